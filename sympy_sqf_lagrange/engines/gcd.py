"""The common factor of two polynomials, as exact polynomials."""

from typing import NamedTuple

from sympy import Expr, Poly, S

from ..kernel.polynomial import Polynomial


class SharedFactor(NamedTuple):
    """The monic ``gcd``, and what it leaves of each. For floats they are near the data."""

    gcd: Poly
    cofactors: tuple[Poly, Poly]
    #: The largest relative change of a coefficient.
    backward_error: Expr = S.Zero
    #: Whether the data leaves the gcd's degree in doubt.
    ambiguous: bool = False
    #: Whether the size of the error was inferred, as ``tol="auto"`` does.
    is_inferred: bool = False
    #: How many leading coefficients of the first polynomial were dropped as noise.
    dropped: int = 0


def exact_gcd(f: Poly, g: Poly) -> SharedFactor:
    """The common factor of two polynomials over one field, which are not both zero."""
    first, second = Polynomial.of(f), Polynomial.of(g)
    gcd = first.gcd(second)
    left, right = (poly.exact_quotient(gcd).to_poly() for poly in (first, second))
    return SharedFactor(gcd.to_poly(), (left, right))
