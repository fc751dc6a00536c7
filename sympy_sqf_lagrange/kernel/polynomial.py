"""Division with remainder over every exact field, on FLINT.

Over the rationals that is FLINT's own ``fmpq_poly``. ``Ratio`` offers the same few methods for
the other fields, where SymPy's fractions of polynomials take minutes to cancel.
"""

from math import prod
from operator import getitem
from typing import Any

from flint import acb, fmpq_poly
from sympy import QQ, Poly, S

from .balls import ball_sign, to_ball
from .convert import from_flint, is_rational_univariate, to_flint
from .flat import FlatRing, generator_of


class Ratio:
    """A polynomial in one variable over a field, as a fraction of two flat polynomials."""

    def __init__(self, ring: FlatRing, above: Any, below: Any) -> None:
        self.ring = ring
        self.above, self.below = (above, below) if below.is_one() else ring.cancelled(above, below)

    def _like(self, other: Any) -> "Ratio":
        ring = self.ring
        return other if isinstance(other, Ratio) else Ratio(ring, ring.one * other, ring.one)

    def degree(self) -> int:
        return int(self.above.degrees()[0])

    def is_zero(self) -> bool:
        return bool(self.above.is_zero())

    def __eq__(self, other: Any) -> bool:
        other = self._like(other)
        return bool(self.above == other.above and self.below == other.below)

    def __neg__(self) -> "Ratio":
        return self * -1

    def __add__(self, other: Any) -> "Ratio":
        other, times = self._like(other), self.ring.multiply
        if self.below == other.below:
            return Ratio(self.ring, self.above + other.above, self.below)
        above = times(self.above, other.below) + times(other.above, self.below)
        return Ratio(self.ring, above, times(self.below, other.below))

    def __sub__(self, other: Any) -> "Ratio":
        return self + -other

    def __mul__(self, other: Any) -> "Ratio":
        other, times = self._like(other), self.ring.multiply
        return Ratio(self.ring, times(self.above, other.above), times(self.below, other.below))

    def __pow__(self, exponent: int) -> "Ratio":
        ring = self.ring
        return Ratio(ring, ring.power(self.above, exponent), ring.power(self.below, exponent))

    def __truediv__(self, constant: Any) -> "Ratio":
        other, times = self._like(constant), self.ring.multiply
        return Ratio(self.ring, times(self.above, other.below), times(self.below, other.above))

    def __divmod__(self, divisor: "Ratio") -> tuple["Ratio", "Ratio"]:
        """Without fractions until the end: scale * above = quotient * divisor.above + rest."""
        ring, times, x = self.ring, self.ring.multiply, self.ring.context.gen(0)
        if not any(_top(divisor.above).degrees()[:-1]):
            inverse = ring.inverse(_top(divisor.above))
            monic, below, lead = times(divisor.above, inverse), times(divisor.below, inverse), None
        else:
            monic, below, lead = divisor.above, divisor.below, _top(divisor.above)
        quotient, rest, scale = 0 * x, self.above, self.below
        while (gap := int(rest.degrees()[0]) - divisor.degree()) >= 0:
            term = _top(rest) * x**gap
            if lead is not None:
                quotient, rest, scale = (times(flat, lead) for flat in (quotient, rest, scale))
            quotient, rest = quotient + term, rest - times(term, monic)
        return Ratio(ring, times(quotient, below), scale), Ratio(ring, rest, scale)

    def __floordiv__(self, divisor: "Ratio") -> "Ratio":
        return divmod(self, divisor)[0]

    def __mod__(self, divisor: "Ratio") -> "Ratio":
        return divmod(self, divisor)[1]

    def leading_coefficient(self) -> "Ratio":
        return Ratio(self.ring, _top(self.above), self.below)

    def gcd(self, other: "Ratio") -> "Ratio":
        """The monic gcd; zero only for two zeros."""
        common = self.ring.gcd(self.above, other.above)
        return Ratio(self.ring, common, self.ring.one if common.is_zero() else _top(common))

    def sign(self, point: Any = 0) -> int:
        """The sign of a real value at a rational point, if the parameters are numbers."""
        ring, above = self.ring, self.above.subs({"v0": point})
        if above.is_zero():
            return 0
        names = [S.Zero, *ring.parameters, generator_of(ring.ground)]

        def value() -> acb:
            balls = list(map(to_ball, names))
            return _at(above, balls) / _at(self.below, balls)

        return ball_sign(value, lambda: "a value in Sturm's sequence")

    def derivative(self) -> "Ratio":
        return Ratio(self.ring, self.above.derivative(0), self.below)

    def right_shift(self, power: int) -> "Ratio":
        return Ratio(self.ring, self.above // self.ring.context.gen(0) ** power, self.below)

    def left_shift(self, power: int) -> "Ratio":
        return Ratio(self.ring, self.above * self.ring.context.gen(0) ** power, self.below)


def _top(flat: Any) -> Any:
    """The leading coefficient in the variable."""
    return flat // flat.context().gen(0) ** max(flat.degrees()[0], 0)


def _at(flat: Any, balls: list[acb]) -> acb:
    powers = [
        [ball**k for k in range(top + 1)] for ball, top in zip(balls, flat.degrees(), strict=True)
    ]
    terms = zip(flat.monoms(), flat.coeffs(), strict=True)
    return sum((prod(map(getitem, powers, m), start=acb(c)) for m, c in terms), acb(0))


def lift(poly: Poly) -> Any:
    """A ``Poly`` over a field as an ``fmpq_poly`` or a ``Ratio``."""
    if is_rational_univariate(poly):
        return fmpq_poly(to_flint(poly))
    ring = FlatRing(poly.domain, poly.gens)
    return Ratio(ring, *ring.flatten(poly))


def lower(value: Any, like: Poly) -> Poly:
    """The inverse of :func:`lift`, in the variable of ``like``."""
    if not isinstance(value, Ratio):
        return from_flint(fmpq_poly(value), QQ, like.gen)
    return value.ring.unflatten(value.above, value.below)


def inverse(value: Any, modulus: Any) -> Any:
    """The inverse modulo a polynomial that has no factor in common with ``value``."""
    if not isinstance(value, Ratio):
        return value.xgcd(modulus)[1]
    before, current, earlier, factor = modulus, value, value * 0, value**0
    while current.degree() > 0:
        quotient, remainder = divmod(before, current)
        before, current, earlier, factor = current, remainder, factor, earlier - quotient * factor
    return factor / current
