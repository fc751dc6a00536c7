"""The Newton polygon, which tells the sizes of the roots from those of the coefficients."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf, pi, sin

#: A circle with no more points than this is spread among its neighbours instead.
_FEW = 8


def upper_hull(logs: Sequence[float]) -> list[int]:
    """The corners of the Newton polygon over the logarithms of the coefficients' sizes."""
    corners: list[int] = []
    for k, size in enumerate(logs):
        if size == -inf:
            continue
        while len(corners) > 1:
            i, j = corners[-2:]
            if (logs[j] - logs[i]) * (k - i) > (size - logs[i]) * (j - i):
                break
            corners.pop()
        corners.append(k)
    return corners


def circles(logs: Sequence[float], angles: Sequence[float] | None = None) -> list[complex]:
    """The logarithms of starting points, on the circles where the Newton polygon puts the roots.

    With the coefficients' ``angles``, the points lie near the roots of each side's two terms.
    Points midway between evenly spaced roots would be thrown far off.
    """
    points: list[complex] = []
    for i, j in pairwise(upper_hull(logs)):
        radius = (logs[i] - logs[j]) / (j - i)
        turn = 0.7 + 2.4 * len(points)  # no symmetry of the input may trap the iteration
        if angles is not None and j - i > _FEW:
            turn = (angles[i] - angles[j] + pi + 0.5 + 0.3 * sin(turn)) / (j - i)
        points += [complex(radius, turn + 2 * pi * k / (j - i)) for k in range(j - i)]
    return points
