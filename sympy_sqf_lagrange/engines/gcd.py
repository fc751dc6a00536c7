"""The common factor of two polynomials, as exact polynomials."""

from typing import NamedTuple

from sympy import Expr, Poly, S

from ..kernel.polynomial import Polynomial
from .allowance import Allowance
from .doubts import Doubt


class SharedFactor(NamedTuple):
    """The monic ``gcd``, and what it leaves of each. For floats they are near the data."""

    gcd: Poly
    cofactors: tuple[Poly, Poly]
    #: The largest relative change of a coefficient, once the answer is rounded and multiplied back.
    backward_error: Expr = S.Zero
    doubts: frozenset[Doubt] = frozenset()
    #: Whether the size of the error was inferred, as ``tol="auto"`` does.
    is_inferred: bool = False
    #: How many leading coefficients of the first polynomial were dropped as noise.
    dropped: int = 0
    #: How far each polynomial may have been changed; ``None`` if neither was.
    allowances: tuple[Allowance, Allowance] | None = None
    #: Whether the shared roots were found to be too many for an accident, however crowded they are.
    is_evident: bool = False

    @property
    def ambiguous(self) -> bool:
        """Whether the data leaves the gcd's degree in doubt."""
        return bool(self.doubts & {Doubt.UNSETTLED_FACTOR, Doubt.NOISY_LEAD})

    def unsettled(self, is_so: bool = True) -> "SharedFactor":
        """The same, with or without the doubt about which roots are shared."""
        others = self.doubts - {Doubt.UNSETTLED_FACTOR}
        return self._replace(doubts=others | {Doubt.UNSETTLED_FACTOR} if is_so else others)


def exact_gcd(f: Poly, g: Poly) -> SharedFactor:
    """The common factor of two polynomials over one field, which are not both zero."""
    first, second = Polynomial.of(f), Polynomial.of(g)
    gcd = first.gcd(second)
    left, right = (poly.exact_quotient(gcd).to_poly() for poly in (first, second))
    return SharedFactor(gcd.to_poly(), (left, right))
