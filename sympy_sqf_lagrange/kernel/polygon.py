"""The Newton polygon, which tells the sizes of the roots from those of the coefficients."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf, pi, sin

#: A circle with at most this many points ignores the coefficients' arguments. It is rotated by 2.4
#: radians, the golden angle, for each earlier point, which spreads the points of nearby circles
#: evenly.
_FEW = 8


def upper_hull(logs: Sequence[float]) -> list[int]:
    """The indices k of the corners of the upper convex hull of the points (k, log |c_k|)."""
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

    A side from i to j stands for j - i roots of modulus |c_i/c_j|^(1/(j - i)). Given the
    coefficients' arguments ``angles``, the points are put near the roots of c_i x^i + c_j x^j. From
    midway between such evenly spaced roots, the first step would throw a point far off.
    """
    points: list[complex] = []
    for i, j in pairwise(upper_hull(logs)):
        radius = (logs[i] - logs[j]) / (j - i)
        turn = 0.7 + 2.4 * len(points)  # no symmetry of the input may trap the iteration
        if angles is not None and j - i > _FEW:
            turn = (angles[i] - angles[j] + pi + 0.5 + 0.3 * sin(turn)) / (j - i)
        points += [complex(radius, turn + 2 * pi * k / (j - i)) for k in range(j - i)]
    return points
