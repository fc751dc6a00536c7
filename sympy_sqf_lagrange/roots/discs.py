"""Discs around the roots that were reported for floats, proved to hold those of the data."""

from dataclasses import dataclass

from flint import ctx
from sympy import Expr, Poly, S

from ..inputs.precision import binary_precision
from ..kernel.balls import to_ball, to_float
from ..kernel.portable import Portable
from ..public import OnRequest, lazy


@dataclass(frozen=True)
class Discs(Portable, OnRequest):
    """The proved radii of all the roots of one answer, computed once and on first use."""

    #: The coefficients as given, exactly, and the precision to work at.
    given: Poly
    bits: int
    #: Each reported value with its multiplicity.
    centres: tuple[tuple[Expr, int], ...]

    @lazy
    def radii(self) -> dict[Expr, Expr]:
        """The radius around each value. Roots that were rounded to one value share their disc."""
        from ..engines.floats.given import radii
        from ..engines.floats.recover import Recovery

        balls = Recovery(self.given, binary_precision(self.bits)).enclosures()
        found: dict[Expr, Expr] = {}
        with ctx.workprec(3 * self.bits):
            centres = [(to_ball(value), m) for value, m in self.centres]
            for (value, _), radius in zip(self.centres, radii(centres, balls), strict=True):
                # The factor 1.01 keeps this an upper bound after rounding to a double.
                rounded = to_float((radius * 1.01).upper(), 53) if radius > 0 else S.Zero
                found[value] = max(found.get(value, rounded), rounded)
        return found
