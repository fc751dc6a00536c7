"""The two commonest inputs, which have nothing to expand and so need no tree."""

from sympy import QQ, ZZ, Add, Expr, Poly, Rational

from ..kernel.convert import DOUBLE, to_qq
from ..kernel.sympy_internals import make_poly
from .tree import Number
from .written import Written

#: The most bits in the numerator or denominator of a double. The smallest one is 2^-1074.
_DOUBLE_HEIGHT = 1075
#: A sum with a higher degree, or more bits in a coefficient, takes the usual way with its limits.
_SMALL = 1000


def plain_doubles(written: Written, variable: Expr) -> tuple[Poly, list[Number]] | None:
    """A list of real doubles, as a polynomial and as its numbers."""
    numbers = [c for c in written.coefficients if isinstance(c, Number) and 0 < c.bits <= DOUBLE]
    if not 0 < len(numbers) == len(written.coefficients) or written.modulus:
        return None
    if max(number.value.height_bits() for number in numbers) > _DOUBLE_HEIGHT:
        return None
    return make_poly([to_qq(number.value) for number in numbers], QQ, variable), numbers


def plain_sum(given: object) -> Poly | None:
    """A small sum of rationals times powers of one symbol, as a polynomial."""
    if not isinstance(given, Add):
        return None
    terms, bases = dict[int, Rational](), set()
    for term in given.args:
        number, rest = term.as_coeff_Mul()
        base, power = (rest.base, rest.exp) if rest.is_Pow else (rest, 0 if rest == 1 else 1)
        whole = isinstance(power, int) or power.is_Integer
        if not (number.is_Rational and whole and 0 <= int(power) <= _SMALL) or int(power) in terms:
            return None
        if max(abs(number.p), number.q).bit_length() > _SMALL:
            return None
        terms[int(power)] = number
        bases.add(base)
    bases.discard(1)  # from the constant term
    if len(bases) != 1:
        return None
    symbol = bases.pop()
    if not symbol.is_Symbol or symbol.is_zero or not symbol.is_commutative:
        return None
    falling = [terms.get(k) for k in range(max(terms), -1, -1)]
    if all(number.is_Integer for number in terms.values()):
        return make_poly([ZZ(c.p if c else 0) for c in falling], ZZ, symbol)
    return make_poly([QQ(c.p, c.q) if c else QQ.zero for c in falling], QQ, symbol)
