"""A division with remainder, round by round."""

from sympy import Poly

from ..explain.step import Deferred, Division, Step, step
from ..kernel.convert import is_rational_univariate
from ..kernel.polynomial import Polynomial

#: A division with more rounds times columns than this is no longer something to read.
_MOST_CELLS = 2000
#: Up to this degree HTML and JSON hold a rational division unasked.
_CHEAP_DEGREE = 12


def _divided(dividend: Poly, divisor: Poly) -> tuple[Step, ...]:
    rest, by, rounds = Polynomial.of(dividend), Polynomial.of(divisor), []
    quotient = rest // by
    while (gap := rest.degree() - by.degree()) >= 0:
        product = by.shifted(gap) * (rest.leading_coefficient() / by.leading_coefficient())
        rest = rest - product
        rounds.append((product.to_poly(), rest.to_poly()))
    work = Division(dividend, divisor, quotient.to_poly(), tuple(rounds))
    return (step("division.long", work, divisor=divisor),)


def long_division(dividend: Poly, divisor: Poly) -> Deferred | tuple[()]:
    """The substeps that show a division over a field, if there is one to show."""
    rounds = dividend.degree() - divisor.degree() + 1
    if divisor.degree() < 1 or not 0 < rounds * dividend.degree() <= _MOST_CELLS:
        return ()
    cheap = is_rational_univariate(dividend) and dividend.degree() <= _CHEAP_DEGREE
    return Deferred(_divided, (dividend, divisor), cheap)
