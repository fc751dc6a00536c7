"""Trees expanded, on FLINT's arithmetic, into polynomials over one common domain."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import sympy
from flint import fmpq, fmpq_poly
from sympy import QQ, QQ_I, ZZ, ZZ_I, Expr, I, Poly, default_sort_key
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import DomainError, NotPolynomialError
from ..kernel.convert import from_flint
from ..kernel.fields import degree_bound, number_field
from ..kernel.flat import FlatRing, coordinates, ground_of
from ..kernel.flint_ring import common_denominator
from ..kernel.unknowns import is_named
from .generators import find_generators
from .tree import Atom, Number, Power, Sum, Tree, atoms_in

T = TypeVar("T")
#: A numerator and a denominator in a flat ring.
Fraction = tuple[Any, Any]

#: Up to this degree, dense arithmetic on one variable beats setting up a flat ring.
_DENSE_DEGREE = 64


def expand(
    trees: Sequence[Tree], gens: Sequence[Expr], atoms: set[Expr], requested: Any = None
) -> list[Poly]:
    """The trees as polynomials in ``gens``, over ``requested`` or the smallest domain that fits.

    ``atoms`` are the trees' atoms other than ``gens``; none may depend on ``gens``.
    """
    if not atoms and len(gens) == 1 and requested is None:
        dense = [_dense(tree) for tree in trees]
        if None not in dense:
            domain = ZZ if all(poly.denom() == 1 for poly in dense if poly is not None) else QQ
            return [from_flint(poly, domain, gens[0]) for poly in dense]

    resolved = find_generators(atoms)
    found = atoms_in(*resolved.values())
    numbers = tuple(sorted((g for g in found if degree_bound(g)), key=default_sort_key))
    parameters = order_symbols(found - set(numbers))
    ground, places = _ground(numbers, requested)
    if parameters and ground.is_FiniteField:
        listed = ", ".join(map(str, parameters))
        raise DomainError(f"with a modulus, coefficients are integers; {listed} must be variables")
    ring = FlatRing(ground.poly_ring(*parameters) if parameters else ground, gens)

    values = dict(zip((*gens, *parameters), ring.context.gens(), strict=False))
    values.update(zip(numbers, map(ring.number, places), strict=True))
    base = _Expansion(ring, {key: (value, ring.one) for key, value in values.items()})
    known = {atom: base.of(tree) for atom, tree in resolved.items()}
    expansion = _Expansion(ring, {**base.values, **known})
    fractions = [expansion.of(tree) for tree in trees]

    final = FlatRing(_smallest_domain(ring, fractions), gens)
    polys = [final.unflatten(*fraction) for fraction in fractions]
    return polys if requested is None else [_converted(poly, requested) for poly in polys]


def order_symbols(symbols: set[Expr]) -> tuple[Expr, ...]:
    """Symbols in the order that SymPy gives to a polynomial's generators: x, y, z first."""
    ordered = sorted(symbols, key=default_sort_key)
    if len(ordered) > 1 and all(map(is_named, ordered)):
        return tuple(Poly(sympy.Add(*ordered)).gens)
    return tuple(ordered)


def _dense(tree: Tree) -> fmpq_poly | None:
    """A small rational polynomial in one variable; ``None`` for anything else."""
    if isinstance(tree, Number):
        return fmpq_poly([tree.value])
    if isinstance(tree, Atom):
        return fmpq_poly([0, 1])
    if isinstance(tree, Power):
        base = _dense(tree.base)
        if base is None or not 0 <= tree.exponent * max(base.degree(), 1) <= _DENSE_DEGREE:
            return None
        return base**tree.exponent
    total = fmpq_poly([] if isinstance(tree, Sum) else [1])
    for child in tree.children:
        part = _dense(child)
        if part is None or total.degree() > _DENSE_DEGREE:
            return None
        total = total + part if isinstance(tree, Sum) else total * part
    return total


def _ground(numbers: tuple[Expr, ...], requested: Any) -> tuple[Any, list[Any]]:
    """The field of numbers to expand in, and the coordinates of each of ``numbers`` in it."""
    wanted = QQ if requested is None else ground_of(requested)
    if wanted.is_FiniteField or wanted.is_AlgebraicField:
        try:
            return wanted, [coordinates(wanted, wanted.from_sympy(n)) for n in numbers]
        except BasePolynomialError:
            listed = ", ".join(map(str, numbers))
            raise DomainError(f"the coefficients hold {listed}: not all in {wanted}") from None
    if numbers in ((), (I,)):
        return (QQ_I, [[fmpq(0), fmpq(1)]]) if numbers else (QQ, [])
    field, places = number_field(numbers)
    return field, [place.coeffs() for place in places]


def _smallest_domain(ring: FlatRing, fractions: list[Fraction]) -> Any:
    polys = [poly for fraction in fractions for poly in fraction]
    ground = ring.ground
    if not ring.characteristic and all(poly.degrees()[-1] <= 0 for poly in polys):
        ground = QQ
    has_denominators = not all(denominator.is_one() for _, denominator in fractions)
    if ground in (QQ, QQ_I) and (has_denominators or common_denominator(polys) == 1):
        ground = ZZ if ground == QQ else ZZ_I
    if not ring.parameters:
        return ground
    return (ground.frac_field if has_denominators else ground.poly_ring)(*ring.parameters)


def _converted(poly: Poly, domain: Any) -> Poly:
    try:
        return poly.set_domain(domain)
    except (BasePolynomialError, ValueError):
        raise DomainError(f"the coefficients lie in {poly.domain}, not in {domain}") from None


def _balanced(combine: Callable[[T, T], T], items: list[T]) -> T:
    """Combine in pairs, which keeps a long sum or product from taking quadratic time."""
    while len(items) > 1:
        paired = [combine(items[k], items[k + 1]) for k in range(0, len(items) - 1, 2)]
        items = paired + items[2 * len(paired) :]
    return items[0]


class _Expansion:
    def __init__(self, ring: FlatRing, values: Mapping[Expr, Fraction]) -> None:
        self.ring = ring
        self.values = values

    def of(self, tree: Tree) -> Fraction:
        if isinstance(tree, Number):
            return self._number(tree.value), self.ring.one
        if isinstance(tree, Atom):
            return self.values[tree.expr]
        if isinstance(tree, Power):
            base = self.of(tree.base)
            above, below = self._inverse(base) if tree.exponent < 0 else base
            exponent = abs(tree.exponent)
            return self.ring.power(above, exponent), self.ring.power(below, exponent)
        combine = self._add if isinstance(tree, Sum) else self._multiply
        return _balanced(combine, [self.of(child) for child in tree.children])

    def _number(self, value: fmpq) -> Any:
        prime = self.ring.characteristic
        if not prime:
            return self.ring.context.constant(value)
        if value.q % prime == 0:
            raise DomainError(f"a coefficient divides by a multiple of the modulus {prime}")
        return self.ring.context.constant(int(value.p) * pow(int(value.q), -1, prime) % prime)

    def _add(self, left: Fraction, right: Fraction) -> Fraction:
        if left[1] == right[1]:
            return left[0] + right[0], left[1]
        common, times = left[1].gcd(right[1]), self.ring.multiply
        widen_left, widen_right = right[1] / common, left[1] / common
        return times(left[0], widen_left) + times(right[0], widen_right), times(left[1], widen_left)

    def _multiply(self, left: Fraction, right: Fraction) -> Fraction:
        return self.ring.multiply(left[0], right[0]), self.ring.multiply(left[1], right[1])

    def _inverse(self, fraction: Fraction) -> Fraction:
        above, below = fraction
        if above.is_zero():
            raise NotPolynomialError("the input divides by zero")
        degrees = above.degrees()
        for gen, degree in zip(self.ring.gens, degrees, strict=False):
            if degree:
                raise NotPolynomialError(
                    f"not a polynomial: it divides by {gen} or by an expression in {gen}"
                )
        if any(degrees[:-1]):
            return below, above
        return self.ring.multiply(below, self.ring.inverse(above)), self.ring.one
