"""Gcds of flat polynomials, and fractions of them in lowest terms.

SymPy cancels fractions of polynomials with algebraic coefficients by remainder sequences, which
take minutes with three symbols. So those are cancelled here, and handed over as they are.
"""

from typing import Any

from . import number_field
from .flat import FlatRing


def flat_gcd(ring: FlatRing, left: Any, right: Any) -> Any:
    """A monic gcd of flat polynomials, with the parameters counted as variables."""
    if left.is_zero() or right.is_zero():
        return left + right
    if ring.minimal is None or left.degrees()[-1] == right.degrees()[-1] == 0:
        return left.gcd(right)
    return number_field.gcd(ring, left, right)


def cancelled(ring: FlatRing, above: Any, below: Any) -> tuple[Any, Any]:
    """A fraction in lowest terms, with a monic denominator that holds only parameters."""
    if above.is_zero():
        return above, ring.one
    if any(below.degrees()[:-1]):
        common = flat_gcd(ring, above, below)
        if common.degrees()[-1] == 0:
            above, below = above / common, below / common
        else:  # with a monic divisor, theta is reduced just as well afterwards
            above, below = (ring.multiply(flat // common, ring.one) for flat in (above, below))
    scale = ring.inverse(ring.leading_number(below))
    return ring.multiply(above, scale), ring.multiply(below, scale)
