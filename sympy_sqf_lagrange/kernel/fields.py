"""The number field that some algebraic numbers generate, as a tower and as SymPy's domain.

SymPy's ``primitive_element`` takes minutes for five square roots. Here each number is adjoined by
factoring its minimal polynomial with FLINT.
"""

from collections.abc import Mapping, Sequence
from copy import copy
from functools import lru_cache
from math import gcd

import sympy
from flint import acb, ctx, fmpq, fmpq_mpoly, fmpq_poly, fmpz
from sympy import QQ, Expr, I, S, Symbol, default_sort_key
from sympy.polys.domains import AlgebraicField, Domain

from ..errors import SqfError, UndecidedError
from . import trager
from .algebraic import MAX_FIELD_DEGREE, minimal_polynomial, too_large
from .balls import to_ball, value_at
from .certainty import precisions
from .convert import from_flint, to_fmpq
from .flint_ring import FlintRing
from .power_basis import PowerBasis, Vectors, evaluated, numbers_in, power_basis
from .spelling import Speller
from .sympy_internals import converter_of, set_converter
from .tower import Coordinate, Tower

_Z = sympy.Dummy("z")
#: The basis 1, i of SymPy's Gaussian numbers.
GAUSSIAN = power_basis(Tower.over(None, I, fmpq_poly([1, 0, 1])))


@lru_cache(maxsize=32)
def number_field(numbers: tuple[Expr, ...]) -> tuple[Domain, Vectors]:
    """The field Q(``numbers``), and each number's coordinates on its primitive element's powers."""
    tower, vectors = _tower_of(numbers)
    if tower is None:
        return QQ, vectors
    basis = power_basis(tower)
    field, vectors = simple_field(basis.minimal, basis.theta), basis.from_tower(vectors)
    return knowing(field, dict(zip(numbers, vectors, strict=True))), vectors


def simple_field(minimal: fmpq_poly, theta: Expr, name: Symbol | None = None) -> AlgebraicField:
    """The field Q(``theta``), from that number's minimal polynomial."""
    return knowing(QQ.algebraic_field((from_flint(minimal, QQ, _Z), theta), alias=name), {})


def knowing(field: AlgebraicField, numbers: Mapping[Expr, Sequence[Coordinate]]) -> AlgebraicField:
    """An equal field, which writes its elements in the numbers of its generator, and in these.

    Each number comes with its coordinates on the powers of the generator.
    """
    basis, known = basis_of(field), known_numbers(field)
    if any([number] != [*numbers_in(number)] for number in basis.tower.numbers):
        return field  # only SymPy's own expansion can write the powers of such a generator
    new = {n: tuple(v) for n, v in numbers.items() if n not in basis.tower.numbers} | known
    if new == known and isinstance(converter_of(field), Speller):
        return field
    field = copy(field)
    set_converter(field, Speller(basis, new))
    return field


def known_numbers(field: AlgebraicField) -> dict[Expr, tuple[Coordinate, ...]]:
    """The numbers that :func:`knowing` has added to a field."""
    converter = converter_of(field)
    return converter.others if isinstance(converter, Speller) else {}


def basis_of(field: AlgebraicField) -> PowerBasis:
    """The powers of a field's generator, in the tower of the numbers that it is written with.

    Equal fields have the same tower, whoever made them, so their elements can be mixed.
    """
    return _basis_of(field.ext.root, tuple(field.mod.to_list()))


@lru_cache(maxsize=64)
def _basis_of(theta: Expr, falling: tuple[fmpq, ...]) -> PowerBasis:
    numbers = _sorted_numbers(theta)
    try:
        tower = _tower_of(numbers)[0] if len(numbers) > 1 else None
    except SqfError:
        tower = None
    # The numbers may generate more than theta does, as I and sqrt(3) do for theta = sqrt(3) I.
    if (
        tower is not None
        and tower.degree == len(falling) - 1
        and len(tower.numbers) == len(numbers)
    ):
        own = power_basis(tower)
        return own if own.theta == theta else PowerBasis.of(tower, theta)
    minimal = fmpq_poly([to_fmpq(c) for c in reversed(falling)])
    return power_basis(Tower.over(None, theta, minimal / minimal.leading_coefficient()))


def _tower_of(numbers: Sequence[Expr]) -> tuple[Tower | None, Vectors]:
    """The tower of those numbers that enlarge the field, and every number's coordinates in it."""
    _check_square_roots(numbers)
    tower, vectors = None, []
    for number in numbers:
        tower, vector = _adjoined(tower, number)
        vectors.append(vector)  # the basis of a field starts with that of the field below
    return tower, vectors


def _check_square_roots(numbers: Sequence[Expr]) -> None:
    """Each square root doubles the degree, unless it is a multiple of a product of the others."""
    products = [fmpz(1)]
    for number in numbers:
        if (square := number**2).is_Rational and not any(
            (product * square.p * square.q).is_square() for product in products
        ):
            products += [product * square.p * square.q for product in products]
            if len(products) > MAX_FIELD_DEGREE:
                raise too_large(len(products))


@lru_cache(maxsize=256)
def _adjoined(below: Tower | None, number: Expr) -> tuple[Tower | None, Sequence[Coordinate]]:
    """The field with one more number, and that number's coordinates in it."""
    own = _minimal_polynomial(number)
    if own.degree() == 1:
        return below, [-own[0]]
    if below is None:
        return Tower.over(None, number, own), [0, 1]
    if below.degree * own.degree() > 2 * MAX_FIELD_DEGREE:
        raise too_large(below.degree * own.degree())
    ring = FlintRing(1, below)
    relation = ring.from_vectors(((k,), [c]) for k, c in enumerate(own.coeffs()))
    if gcd(below.degree, own.degree()) > 1:
        factors = trager.factors(ring, relation)
        relation = ring.monic(_vanishing(factors, (number, *below.numbers)))
    if relation.degrees()[0] == 1:
        return below, ring.vector(ring.context.gen(0) - relation)
    terms = {tuple(map(int, monomial)): c for monomial, c in relation.to_dict().items()}
    tower = Tower(below, number, terms, own)
    if tower.degree > MAX_FIELD_DEGREE:
        raise too_large(tower.degree)
    return tower, [*[0] * below.degree, 1]


def _minimal_polynomial(number: Expr) -> fmpq_poly:
    """The monic minimal polynomial over the rationals.

    For an expression in several numbers, or a root of one, SymPy's takes seconds. It is a factor
    of a norm from the tower of those numbers.
    """
    base, exponent = number.as_base_exp() if number.is_Pow else (number, S.One)
    inner = _sorted_numbers(base)
    if not exponent.is_Rational or exponent.q > MAX_FIELD_DEGREE or inner in ((), (base,)):
        return minimal_polynomial(number)
    tower, vectors = _tower_of(inner)
    ring = FlintRing(1, tower)
    if exponent.q * (tower.degree if tower else 1) > 2 * MAX_FIELD_DEGREE:
        raise too_large(exponent.q * (tower.degree if tower else 1))
    values = dict(zip(inner, map(ring.number, vectors), strict=True))
    power = evaluated(sympy.Pow(base, exponent.p, evaluate=False), ring, values)
    factors = trager.norm(ring, ring.context.gen(0) ** exponent.q - power).factor()[1]
    zeros = [S.Zero] * (len(ring.context.gens()) - 1)
    own = ring.vectors(ring.monic(_vanishing([factor for factor, _ in factors], [number, *zeros])))
    return fmpq_poly([own.get((k,), [0])[0] for k in range(max(own)[0] + 1)])


def _sorted_numbers(expr: Expr) -> tuple[Expr, ...]:
    return tuple(sorted(set(numbers_in(expr)), key=default_sort_key))


def _vanishing(factors: list[fmpq_mpoly], numbers: Sequence[Expr]) -> fmpq_mpoly:
    """The one of some coprime factors that is zero where its variables are these numbers."""
    for precision in precisions():
        if len(factors) == 1:
            return factors[0]
        with ctx.workprec(precision):
            balls: list[acb] = list(map(to_ball, numbers))
            factors = [factor for factor in factors if value_at(factor, balls).contains(0)]
    raise UndecidedError("an algebraic coefficient cannot be told from its conjugates")
