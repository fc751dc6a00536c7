"""A division with remainder, round by round."""

from sympy import Poly

from ..explain.step import Deferred, Division, Factored, Step, step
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


def _divided_multiple(dividend: Poly, divisor: Poly, scaled: Factored) -> tuple[Step, ...]:
    work = _divided(dividend, divisor)[0].result
    return (step("division.scaled", work, divisor=divisor, dividend=scaled, c=scaled.constant),)


def is_worth_showing(dividend: int, divisor: int) -> bool:
    """Whether a division with these degrees has any round, and few enough to read."""
    return divisor > 0 and 0 < (dividend - divisor + 1) * dividend <= _MOST_CELLS


def long_division(
    dividend: Poly, divisor: Poly, scaled: Factored | None = None, *, folded: bool = False
) -> Deferred | tuple[()]:
    """The substeps that show a division over a field, if there is one to show.

    ``scaled`` names the dividend, if it is a multiple of the polynomial that the reader knows. A
    ``folded`` division is opened only on request, in every format.
    """
    if dividend.is_zero or not is_worth_showing(dividend.degree(), divisor.degree()):
        return ()
    cheap = is_rational_univariate(dividend) and dividend.degree() <= _CHEAP_DEGREE
    if scaled is not None:
        return Deferred(_divided_multiple, (dividend, divisor, scaled), cheap and not folded)
    return Deferred(_divided, (dividend, divisor), cheap and not folded)
