"""The few generators of which an input's atoms are products of integer powers.

``sqrt(2)``, ``sqrt(3)`` and ``sqrt(6)`` need two generators, and ``2^(n+1)`` and ``4^n`` one.
Taking each atom as a variable of its own would hide these relations, and repeated roots with them.
A generator is written as the user wrote its atoms, with only the exponent scaled.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

import sympy
from flint import fmpq_mat
from sympy import Expr, I, Rational, S, default_sort_key

from ..kernel.convert import to_fmpq
from .limits import check_size
from .powers import Exponents, Unit, base_and_exponent, exponents_of, over_coprime_bases
from .tree import ONE, Power, Product, Tree, from_expr

#: The exponent vector of a product of units, scaled so that its first entry is 1. Two atoms with
#: the same direction, such as exp(a+1) and exp(2a+2), are powers of one generator.
Direction = tuple[tuple[Unit, Rational], ...]

#: Up to this degree exp(6t) counts as a power of exp(t), so that x^2 - exp(6t) can be factored.
_SMALL_DEGREE = 64
#: Beyond this degree, gcds would take seconds, so exp(t) and exp(t/10^6) get a generator each.
_HIGHEST_DEGREE = 4000


def find_generators(atoms: Iterable[Expr]) -> dict[Expr, Tree]:
    """Each atom as a tree whose own atoms are the generators."""
    ordered = sorted(atoms, key=default_sort_key)
    products = over_coprime_bases({atom: exponents_of(atom) for atom in ordered})
    whole = _kept_whole({_normalized_exponents(exponents) for exponents in products.values()})

    # Each direction that gets a generator, its multiple in each atom, and how it is written.
    multiples: dict[Direction, dict[Expr, Rational]] = defaultdict(dict)
    written: dict[Direction, Unit] = {}
    for atom, exponents in products.items():
        direction, (base, exponent) = _normalized_exponents(exponents), base_and_exponent(atom)
        if direction in whole:
            multiple = multiples[direction][atom] = exponents[direction[0][0]]
            if len(direction) > 1 or not base.is_Rational:  # or 4^n would make 2^n into 4^(n/2)
                written.setdefault(direction, Unit(base, exponent / multiple))
            continue
        for unit, multiple in exponents.items():
            multiples[((unit, S.One),)][atom] = multiple
            if base is S.Exp1 and not _is_number(unit):
                written.setdefault(((unit, S.One),), Unit(base, unit.factor * sympy.log(unit.base)))

    factors: dict[Expr, list[Tree]] = {atom: [ONE] for atom in ordered}
    for direction, own in multiples.items():
        unit = written.get(direction, direction[0][0])
        for atom, step in _steps(direction, own).items():
            factors[atom].append(Power(_generator(unit, step), int(own[atom] / step)))
    resolved: dict[Expr, Tree] = {atom: Product(tuple(own)) for atom, own in factors.items()}
    for tree in resolved.values():
        check_size(tree)
    return resolved


def _normalized_exponents(exponents: Exponents) -> Direction:
    """The exponent vector of u_1^e_1 ... u_n^e_n as a projective point: (1, e_2/e_1, ..., e_n/e_1).

    Each entry is paired with its unit u_k, in a fixed order. Two products thus get the same result
    exactly when their vectors are proportional. For exp(2a + 6) = exp(a)^2 e^6 the result is
    ((exp(a), 1), (e, 3)).
    """
    units = sorted(exponents, key=_pivot_order)
    return tuple((unit, exponents[unit] / exponents[units[0]]) for unit in units)


def _pivot_order(unit: Unit) -> tuple[bool, object]:
    """A sort key that puts powers such as exp(a) or 2^n before bare bases such as e or 2."""
    return unit.factor == 1, default_sort_key(unit)


def _is_number(unit: Unit) -> bool:
    """Whether a unit is a rational number, whose roots are left to the number field."""
    return bool(unit.base.is_Rational and unit.factor == 1)


def _kept_whole(directions: set[Direction]) -> set[Direction]:
    """The directions whose atoms need not be split into their units.

    A product of several units stays whole if its exponents are linearly independent of all the
    others'. So exp(a+b) and exp(a-b) stay, but not beside exp(a).
    """
    units = {unit for direction in directions for unit, _ in direction}
    single = {d for d in directions if len(d) == 1 and not _is_number(d[0][0])}
    split = {unit for unit in units if _is_number(unit)} | {d[0][0] for d in single}
    compound = {d for d in directions if len(d) > 1}

    def rank(rows: set[Direction]) -> int:
        columns = list(units - split)
        entries = [to_fmpq(dict(row).get(unit, S.Zero)) for row in rows for unit in columns]
        return int(fmpq_mat(len(rows), len(columns), entries).rank())

    while compound and (full := rank(compound)) < len(compound):  # each round splits at least one
        dependent = {d for d in compound if rank(compound - {d}) == full}
        split |= {unit for direction in dependent for unit, _ in direction}
        compound -= dependent
    return single | compound


def _steps(direction: Direction, multiples: dict[Expr, Rational]) -> dict[Expr, Rational]:
    """For each atom, the exponent of its generator, of which the atom's is an integer multiple.

    Usually it is the gcd of all the ``multiples``, so that the atoms share one generator: exp(t/2)
    and exp(t/3) are the cube and the square of exp(t/6).
    """
    unit, sizes = direction[0][0], [abs(multiple) for multiple in multiples.values()]
    step = reduce(sympy.gcd, sizes)
    if len(direction) > 1:
        step *= 1 if any(multiple > 0 for multiple in multiples.values()) else -1
    elif unit != Unit(S.NegativeOne) and (_is_number(unit) or max(sizes) * step.q <= _SMALL_DEGREE):
        return dict.fromkeys(multiples, Rational(1, step.q))
    if max(sizes) > _HIGHEST_DEGREE * abs(step) and not _is_number(unit):
        return {atom: abs(multiple) for atom, multiple in multiples.items()}
    return dict.fromkeys(multiples, step)


def _generator(unit: Unit, step: Rational) -> Tree:
    """A unit to the power ``step``. A power of -1 is written as exp(I pi step)."""
    exponent = unit.factor * step
    is_root_of_unity = unit == Unit(S.NegativeOne)
    return from_expr(sympy.exp(I * S.Pi * step) if is_root_of_unity else unit.base**exponent)
