"""A division with remainder, round by round, and with constants cleared as a person clears them."""

from functools import reduce
from typing import Any

from flint import fmpq_poly
from sympy import Poly

from ..explain.step import Deferred, Division, Step, step
from ..kernel.convert import is_rational_univariate
from ..kernel.flint_ring import common_denominator
from ..kernel.polynomial import Ratio, lift, lower

#: A division with more rounds times columns than this is no longer something to read.
_MOST_CELLS = 2000
#: Up to this degree HTML and JSON hold a rational division unasked.
_CHEAP_DEGREE = 12


def _divided(dividend: Poly, divisor: Poly) -> tuple[Step, ...]:
    rest, by, rounds = lift(dividend), lift(divisor), []
    quotient = rest // by
    while (gap := rest.degree() - by.degree()) >= 0:
        product = by.left_shift(gap) * (rest.leading_coefficient() / by.leading_coefficient())
        rest = rest - product
        rounds.append((lower(product, dividend), lower(rest, dividend)))
    work = Division(dividend, divisor, lower(quotient, dividend), tuple(rounds))
    return (step("division.long", work, divisor=divisor),)


def long_division(dividend: Poly, divisor: Poly) -> Deferred | tuple[()]:
    """The substeps that show a division over a field, if there is one to show."""
    rounds = dividend.degree() - divisor.degree() + 1
    if divisor.degree() < 1 or not 0 < rounds * dividend.degree() <= _MOST_CELLS:
        return ()
    cheap = is_rational_univariate(dividend) and dividend.degree() <= _CHEAP_DEGREE
    return Deferred(_divided, (dividend, divisor), cheap)


def denominator_of(value: Any) -> Any:
    """The constant that clears the fractions of a lifted polynomial."""
    if not isinstance(value, Ratio):
        return fmpq_poly([value.denom()])
    ring = value.ring
    scale = 1 if ring.characteristic else common_denominator([value.above, value.below])
    return Ratio(ring, value.below * scale, ring.one)


def content_of(value: Any) -> Any:
    """The constant that leaves a lifted polynomial no fraction, no common factor and no minus."""
    if not isinstance(value, Ratio):
        integers = value.numer()
        return fmpq_poly([integers.content()], value.denom()) * (
            1 if integers[value.degree()] > 0 else -1
        )
    ring = value.ring
    common = ring.one
    if ring.parameters:
        common = reduce(lambda a, b: ring.gcd(a, b), ring.coefficients(value.above))
    rest = Ratio(ring, value.above, common).above
    rest = Ratio(ring, ring.multiply(rest, ring.inverse(ring.leading_number(rest))), ring.one)
    return value.leading_coefficient() / (rest * denominator_of(rest)).leading_coefficient()
