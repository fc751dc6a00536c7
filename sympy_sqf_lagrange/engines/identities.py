"""The identities that are known among a polynomial's atoms, each as power = simpler value.

Each holds for all values that the symbols' assumptions allow, on the principal branch. Products of
powers need none, since ``inputs.generators`` has already written them in common generators.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import reduce
from itertools import product
from typing import NamedTuple

import sympy
from sympy import Expr, I, Rational, S, default_sort_key

from ..inputs.generators import find_generators
from ..inputs.powers import (
    Unit,
    base_and_exponent,
    factors_of_base,
    over_coprime_bases,
    terms_of_sum,
)
from ..inputs.tree import atoms_in, from_expr
from ..kernel.algebraic import degree_bound

#: An identity's value may bring atoms with identities of their own, to this depth.
_MOST_ROUNDS = 12
#: The sine of a higher multiple of an angle, or a longer sum of angles, is too long to work with.
_HIGHEST_MULTIPLE, _MOST_ANGLES = 48, 4
#: The highest order that is looked for in a root of unity such as exp(2 pi I n/3).
_HIGHEST_ORDER = 24


class Identity(NamedTuple):
    """``atom ** power`` equals ``value``."""

    atom: Expr
    power: int
    value: Expr


class _Relatives(NamedTuple):
    """The circular or the hyperbolic functions. exp(``unit`` t) is cosine(t) + ``unit`` sine(t)."""

    sine: type
    cosine: type
    unit: Expr
    #: Tangent, cotangent, secant and cosecant.
    quotients: tuple[type, ...]

    def in_terms_of(self, function: type, sine: Expr, cosine: Expr) -> Expr:
        values = (sine, cosine, sine / cosine, cosine / sine, 1 / cosine, 1 / sine)
        return values[(self.sine, self.cosine, *self.quotients).index(function)]


_FAMILIES = (
    _Relatives(sympy.sin, sympy.cos, I, (sympy.tan, sympy.cot, sympy.sec, sympy.csc)),
    _Relatives(sympy.sinh, sympy.cosh, S.One, (sympy.tanh, sympy.coth, sympy.sech, sympy.csch)),
)


def find_identities(atoms: set[Expr]) -> list[Identity]:
    """The identities among these atoms, and among those that the identities bring in."""
    found: list[Identity] = []
    for _ in range(_MOST_ROUNDS):
        ordered = sorted(atoms, key=default_sort_key)
        generators = sorted(atoms_in(*find_generators(atoms).values()), key=default_sort_key)
        found = [identity for generator in generators for identity in _of_power(generator)]
        found += [*_of_logarithms(ordered), *_of_cases(ordered)]
        found += [
            identity for family in _FAMILIES for identity in _of_trigonometric(ordered, family)
        ]
        new = atoms_in(*(from_expr(identity.value) for identity in found)) - atoms
        if not new:
            break
        atoms = atoms | new
    return found


def _of_power(generator: Expr) -> Iterator[Identity]:
    """Roots, and the generators whose powers SymPy knows from the assumptions."""
    base, exponent = base_and_exponent(generator)
    if exponent.is_Rational and exponent.q > 1 and not degree_bound(generator):
        yield Identity(generator, exponent.q, base**exponent.p)
    elif isinstance(generator, (sympy.Abs, sympy.sign)) and not (generator**2).has(generator):
        yield Identity(generator, 2, generator**2)
    elif any(symbol.is_integer for symbol in exponent.free_symbols):
        orders = (k for k in range(2, _HIGHEST_ORDER + 1) if (generator**k).is_Rational)
        if order := next(orders, 0):
            yield Identity(generator, order, generator**order)


def _of_cases(atoms: list[Expr]) -> Iterator[Identity]:
    """SymPy writes the power of a ``Piecewise`` as another one, with each case raised."""
    cases = [atom for atom in atoms if isinstance(atom, sympy.Piecewise)]
    for atom, k in product(cases, range(2, _HIGHEST_ORDER + 1) if len(cases) > 1 else ()):
        if (power := atom**k) != atom and power in cases:
            yield Identity(power, 1, sympy.Pow(atom, k, evaluate=False))


def _of_logarithms(atoms: list[Expr]) -> Iterator[Identity]:
    """log(6 p) is log(2) + log(3) + log(p), if some other logarithm shares one of these."""
    products = over_coprime_bases(
        {
            atom: {Unit(base): multiple for base, multiple in factors_of_base(atom.args[0])}
            for atom in atoms
            if isinstance(atom, sympy.log)
        }
    )
    counts = Counter(unit for exponents in products.values() for unit in exponents)
    for atom, exponents in products.items():
        value = sympy.Add(*(k * sympy.log(unit.base) for unit, k in exponents.items()))
        if any(counts[unit] > 1 for unit in exponents) and value != atom:
            yield Identity(atom, 1, value)


def _of_trigonometric(atoms: list[Expr], family: _Relatives) -> Iterator[Identity]:
    """Identities for the circular or hyperbolic functions among the atoms.

    If an exponential of one of their angles occurs too, they are written by Euler's formula.
    Otherwise they are written in sin(t) and cos(t), where t is the gcd of the multiples of an angle
    that occur, and sin(t)^2 is written in cos(t).
    """
    kinds = (family.sine, family.cosine, *family.quotients)
    calls = {atom: terms_of_sum(atom.args[0]) for atom in atoms if atom.func in kinds}
    multiples: dict[Expr, list[Rational]] = defaultdict(list)
    for multiple, angle in (term for terms in calls.values() for term in terms):
        multiples[angle].append(multiple)
    exponents = [power for base, power in map(base_and_exponent, atoms) if base is S.Exp1]
    turned = {angle for power in exponents for _, angle in terms_of_sum(power / family.unit)}
    by_exponentials = not turned.isdisjoint(multiples)
    steps = {angle: reduce(sympy.gcd, map(abs, own)) for angle, own in multiples.items()}

    for call, terms in calls.items():
        counts = {steps[angle] * angle: int(k / steps[angle]) for k, angle in terms}
        if by_exponentials:
            turn = sympy.exp(family.unit * call.args[0])
            sine, cosine = (turn - 1 / turn) / (2 * family.unit), (turn + 1 / turn) / 2
        elif all(len(multiples[angle]) == 1 for _, angle in terms) or not (
            sum(map(abs, counts.values())) <= _HIGHEST_MULTIPLE and len(counts) <= _MOST_ANGLES
        ):
            continue
        else:
            sine, cosine = _added(counts, family)
        if (value := family.in_terms_of(call.func, sine, cosine)) != call:
            yield Identity(call, 1, value)
        elif call.func is family.sine:
            yield Identity(call, 2, (cosine**2 - 1) * family.unit**2)


def _added(counts: dict[Expr, int], family: _Relatives) -> tuple[Expr, Expr]:
    """The sine and cosine of a sum of multiples of angles, by the addition formulas."""
    sine, cosine = S.Zero, S.One
    for angle, count in counts.items():
        s, c, k = family.sine(angle), family.cosine(angle), abs(count)
        z = sympy.Dummy()
        # Chebyshev's polynomials: cos(k t) = T_k(cos t), and sin(k t) = U_(k-1)(cos t) sin t.
        own_cosine = sympy.chebyshevt_poly(k, z).xreplace({z: c})
        own_sine = sympy.chebyshevu_poly(k - 1, z).xreplace({z: c}) * s * (count // k)
        sine, cosine = (
            sine * own_cosine + cosine * own_sine,
            cosine * own_cosine + sine * own_sine * family.unit**2,
        )
    return sine, cosine
