"""Which part of a real polynomial's graph is shown. It needs no NumPy, which the page lacks."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Poly

from ..errors import DomainError, LimitError
from ..roots.isolate import is_real
from ..roots.root import Roots

#: Each root with its multiplicity.
Points = list[tuple[complex, int]]
#: An extremum between two roots looks flat if it is below this share of the graph's height.
_FLAT = 0.04


class Heights(NamedTuple):
    bottom: float
    top: float
    #: If not 0, the scale is asinh(y / this): linear near the axis, and then logarithmic.
    linear_width: float = 0


def as_floats(roots: Roots) -> Points:
    """Each root as a complex double, with its multiplicity."""
    points = [(complex(root), root.multiplicity) for root in roots]
    if not all(abs(z) < 1e150 for z, _ in points):
        raise LimitError("a root is too large to draw")
    return points


def leading_float(poly: Poly) -> float:
    """The leading coefficient of a polynomial whose graph can be drawn."""
    poly = poly.to_field()
    if not all(is_real(poly.domain, c) for c in poly.rep.to_list()):
        raise DomainError("a graph needs real coefficients; the figure of the roots takes any")
    leading = complex(poly.LC()).real
    if not 1e-300 < abs(leading) < 1e300:
        raise LimitError("the leading coefficient is too large or too small to draw")
    return leading


def real_roots(points: Points) -> list[float]:
    return sorted(z.real for z, _ in points if z.imag == 0)


def _span(points: Points) -> tuple[float, float]:
    parts = [z.real for z, _ in points] or [0.0]
    return min(parts), max(parts)


def samples(points: Points, count: int) -> list[float]:
    """About ``count`` values of x around the roots, in order.

    Close roots get samples of their own, so that no extremum between them is missed.
    """

    def spaced(low: float, high: float, count: int) -> list[float]:
        return [*(low + (high - low) * k / count for k in range(count)), high]

    low, high = _span(points)
    margin = max(0.18 * (high - low), 0.8 * max((abs(z.imag) for z, _ in points), default=0)) or 1
    real = real_roots(points)
    gaps = (x for pair in pairwise(real) for x in spaced(*pair, count // 20))
    return sorted({*spaced(low - margin, high + margin, count), *gaps, *real})


def heights(points: Points, xs: Sequence[float], ys: Sequence[float]) -> Heights:
    """The view is set by the extrema between the roots; the ends of the graph may leave it."""

    def between(low: float, high: float) -> Sequence[float]:
        return ys[bisect_left(xs, low) : bisect_right(xs, high)]

    low, high = _span(points)
    inner = (between(low, high) if high > low else ys) or ys
    top, bottom = max(*inner, 0), min(*inner, 0)
    extrema = (max(map(abs, between(*pair))) for pair in pairwise(real_roots(points)))
    least = min((height for height in extrema if height > 1e-290), default=top - bottom)
    if least < _FLAT * (top - bottom):
        # To show the smallest extremum, the scale is linear only well below it.
        spread = (top - bottom) / least
        reach = min(max(top, -bottom) * 2 * spread**0.1, 1e300)
        width = least / max(3, min(spread**0.2, 1e4))
        return Heights(max(min(*ys, -least), -reach), min(max(*ys, least), reach), width)
    spare = 0.45 * (top - bottom) or 1
    return Heights(
        max(bottom - spare, min(*ys, 0) - spare / 3), min(top + spare, max(*ys, 0) + spare / 3)
    )
