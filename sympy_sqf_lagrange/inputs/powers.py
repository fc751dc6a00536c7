"""An atom as a product of simpler powers, by identities that hold on the principal branch.

With b^u = exp(u Log b), these hold for every b and u:

    b^(u + v) = b^u b^v        b^(k u) = (b^u)^k for an integer k
    (p b)^u = p^u b^u          (b^r)^u = b^(r u) for a rational r, if b > 0 or -1 < r < 1

Here p is positive. No other identity is used. In particular (b^u)^(1/2) is not b^(u/2), and
(a b)^u is not a^u b^u.
"""

from collections import defaultdict
from math import gcd
from typing import NamedTuple

import sympy
from sympy import Add, Expr, I, Mul, Rational, S

from ..errors import SqfError
from ..kernel.algebraic import degree_bound
from .limits import count_terms
from .tree import from_expr

#: An exponent or an argument is multiplied out only if that gives at most this many terms.
_MOST_TERMS = 64


class Unit(NamedTuple):
    """The power ``base ** factor``. An atom is a product of rational powers of units."""

    base: Expr
    factor: Expr = S.One


#: A product of units, as the rational number by which each one's exponent is multiplied.
Exponents = dict[Unit, Rational]


def base_and_exponent(atom: Expr) -> tuple[Expr, Expr]:
    """An atom as one power, just as it is written."""
    is_power = atom.is_Pow or isinstance(atom, sympy.exp)
    return (atom.base, atom.exp) if is_power else (atom, S.One)


def multiplied_out(expr: Expr) -> Expr:
    """An expression expanded, also inside functions, if it is short. Equal ones then look alike."""
    try:
        sums = [s for s in expr.atoms(Add, Mul, sympy.Pow) if s.has(Add)]
        short = all(count_terms(from_expr(s)) <= _MOST_TERMS for s in sums)
    except SqfError:
        return expr
    return expr.expand() if short and not expr.is_Atom else expr


def terms_of_sum(expr: Expr) -> list[tuple[Rational, Expr]]:
    """An exponent or an angle multiplied out, as pairs of a rational and what it multiplies."""
    return [term.as_coeff_Mul(rational=True) for term in Add.make_args(multiplied_out(expr))]


def factors_of_base(base: Expr) -> list[tuple[Expr, Rational]]:
    """Bases b_k and rationals r_k with Log(base) = sum of r_k Log(b_k).

    Positive factors come out, and all the others stay together as one base.
    """
    if base is I:
        return [(S.NegativeOne, S.Half)]
    if base.is_Pow and base.exp.is_Rational and (base.base.is_positive or -1 < base.exp < 1):
        return [(inner, power * base.exp) for inner, power in factors_of_base(base.base)]
    content, primitive = multiplied_out(base).primitive()
    found, rest = [(S(content.p), S.One), (S(content.q), S.NegativeOne)], S.One
    for factor in Mul.make_args(primitive):
        inner, exponent = base_and_exponent(factor)
        if exponent.is_Rational and inner.is_positive:
            found.append((inner, exponent))
        else:
            rest *= factor
    return [pair for pair in [*found, (rest, S.One)] if pair[0] != 1]


def exponents_of(atom: Expr) -> Exponents:
    """An atom as a product of units."""
    base, exponent = base_and_exponent(atom)
    if exponent.is_Rational and not base.is_Rational and (exponent == 1 or base.is_number):
        return {Unit(base if degree_bound(base) else multiplied_out(base)): exponent}
    found: Exponents = defaultdict(lambda: S.Zero)
    for multiple, factor in terms_of_sum(exponent):
        own = _with_own_base(factor) if base is S.Exp1 else Unit(base, factor)
        for inner, power in factors_of_base(own.base):
            found[Unit(inner, own.factor)] += multiple * power
    return {unit: multiple for unit, multiple in found.items() if multiple}


def _with_own_base(factor: Expr) -> Unit:
    """exp(I pi u) is (-1)^u, and exp(u log(b)) is b^u."""
    pieces = Mul.make_args(factor)
    if I in pieces and S.Pi in pieces:
        return Unit(S.NegativeOne, factor / (I * S.Pi))
    logs = [piece for piece in pieces if isinstance(piece, sympy.log)]
    return Unit(logs[0].args[0], factor / logs[0]) if len(logs) == 1 else Unit(S.Exp1, factor)


def over_coprime_bases(products: dict[Expr, Exponents]) -> dict[Expr, Exponents]:
    """The same products, where 4^n and 6^n have become powers of 2^n and 3^n."""
    integers: dict[Expr, set[int]] = defaultdict(set)
    for base, factor in (unit for exponents in products.values() for unit in exponents):
        if base.is_Integer and base > 1:
            integers[factor].add(int(base))
    coprime = {factor: coprime_base(sorted(bases)) for factor, bases in integers.items()}

    def refined(exponents: Exponents) -> Exponents:
        found: Exponents = defaultdict(lambda: S.Zero)
        for (base, factor), multiple in exponents.items():
            if base.is_Integer and base > 1:
                for divisor in coprime[factor]:
                    found[Unit(S(divisor), factor)] += multiple * sympy.multiplicity(divisor, base)
            else:
                found[Unit(base, factor)] += multiple
        return {unit: multiple for unit, multiple in found.items() if multiple}

    return {atom: refined(exponents) for atom, exponents in products.items()}


def coprime_base(numbers: list[int]) -> list[int]:
    """Pairwise coprime integers of which each of ``numbers`` is a product, found by gcds alone."""
    base: list[int] = []
    while numbers:  # each split divides the product of both lists by at least 2
        number = numbers.pop()
        other = next((other for other in base if gcd(number, other) > 1), 0)
        if other:
            base.remove(other)
            common = gcd(number, other)
            numbers += [n for n in (common, other // common, number // common) if n > 1]
        else:
            base.append(number)
    return sorted(base)


def as_power_of(atom: Expr, variable: Expr) -> tuple[Rational, Expr]:
    """A rational r and a rest with atom = variable^r * rest; r is 0 if the two are not so related.

    The rest does not hold the variable's units with symbols: 2^(2n + 1) is (2^n)^2 times 2.
    """
    (base, exponent), (own_base, own) = base_and_exponent(atom), base_and_exponent(variable)
    if base == own_base and (exponent / own).is_Rational:
        return exponent / own, S.One
    products = over_coprime_bases({expr: exponents_of(expr) for expr in (atom, variable)})
    ours, theirs = products[variable], products[atom]
    moving = [unit for unit in ours if unit.base.free_symbols or unit.factor.free_symbols]
    shares = {theirs.get(unit, S.Zero) / ours[unit] for unit in moving}
    if len(shares) != 1 or not (share := shares.pop()):
        return S.Zero, atom
    left = {unit: theirs.get(unit, 0) - share * ours.get(unit, 0) for unit in (*ours, *theirs)}
    return share, Mul(*(unit.base ** (unit.factor * k) for unit, k in left.items()))
