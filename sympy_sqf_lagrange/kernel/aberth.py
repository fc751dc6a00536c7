"""All roots of a polynomial in NumPy's doubles, by Aberth's iteration.

O. Aberth, Math. Comp. 27 (1973); the starting circles and the stopping rule are those of D. Bini,
Numer. Algorithms 13 (1996). The roots are approximate, and whoever needs more must certify them.
"""

from collections.abc import Callable, Iterator
from math import inf, isqrt, sqrt
from typing import Any

import numpy as np

from .polygon import circles

Array = Any

UNIT = 2.0**-53
#: A multiple root draws its ring in only linearly, which takes up to about this many sweeps.
MAX_SWEEPS = 200
#: The sweep whose steps are turned a little. A good start has converged before it.
_TURNED_SWEEP = 2
#: Up to this degree the companion matrix's eigenvalues are a quicker start than circles.
_EIGENVALUE_DEGREE = 48
#: The entries of one block of a table of all pairs. It fits a processor's cache.
_BLOCK = 2**15
#: OpenBLAS wakes its threads for a larger product, which on a busy machine costs milliseconds.
_ONE_THREAD = 2**15


def blocks(rows: Array, width: int) -> Iterator[Array]:
    """The rows of a table of all pairs, a few at a time, so that memory stays linear."""
    height = max(1, _BLOCK // width)
    return (rows[start : start + height] for start in range(0, len(rows), height))


def differences(points: Array, rows: Array, diagonal: float) -> Iterator[Array]:
    """The table of ``points[rows]`` minus each point, in blocks."""
    for block in blocks(rows, len(points)):
        table = points[block, None] - points
        table[np.arange(len(block)), block] = diagonal
        yield table


def row_sums(table: Array, weights: Array) -> Array:
    """``table @ weights``, on one thread."""
    return np.einsum("ij,j->i", table, weights)


def _powers(points: Array, count: int) -> Array:
    table = np.empty((len(points), count), points.dtype)
    table[:, 0], table[:, 1:] = 1, points[:, None]
    return np.cumprod(table, axis=1, out=table)


def values(rising: Array, points: Array) -> Array:
    """A polynomial at many points: a matrix product for each run of coefficients, then Horner."""
    if len(rising) <= _EIGENVALUE_DEGREE:
        return _powers(points, len(rising)) @ rising
    width = isqrt(len(rising)) + 1
    if len(points) * width > 4 * _BLOCK:
        return np.concatenate([values(rising, half) for half in np.array_split(points, 2)])
    runs = np.concatenate([rising, np.zeros(-len(rising) % width)]).reshape(-1, width)
    powers = _powers(points, width + 1)
    few = _ONE_THREAD // runs.size if runs.size < _ONE_THREAD / 8 else len(points)
    pieces = (powers[k : k + few, :width].T for k in range(0, len(points), few))
    partial = np.concatenate([runs @ piece for piece in pieces], axis=1)
    total, step = partial[-1], powers[:, width]
    for row in partial[-2::-1]:
        total = total * step + row
    return total


def evaluate(rising: Array, points: Array) -> tuple[Array, Array]:
    """P'/P at each point, and |P| as a share of the sum of its terms' sizes."""
    degree = len(rising) - 1
    ratios, shares = np.empty(len(points), complex), np.empty(len(points))
    outside = abs(points) > 1
    # Outside the unit circle the reversed polynomial is evaluated at 1/z, so no power overflows.
    for chosen, coefficients in ((~outside, rising), (outside, rising[::-1])):
        if not chosen.any():
            continue
        z = points[chosen] if coefficients is rising else 1 / points[chosen]
        value = values(coefficients, z)
        ratio = values(coefficients[1:] * np.arange(1, degree + 1), z) / value
        ratios[chosen] = ratio if coefficients is rising else (degree - z * ratio) * z
        shares[chosen] = abs(value) / values(abs(coefficients), abs(z))
    return ratios, shares


def _start(rising: Array) -> Array:
    degree = len(rising) - 1
    if degree <= _EIGENVALUE_DEGREE:
        companion = np.eye(degree, k=-1, dtype=rising.dtype)
        companion[0] = -rising[-2::-1] / rising[-1]
        if abs(companion[0]).max() < 1 / UNIT:
            points = np.linalg.eigvals(companion).astype(complex)
            if points.all() and len(set(points.tolist())) == degree:
                return points
    return np.exp(circles(np.log(abs(rising)).tolist(), np.angle(rising).tolist()))


def iterate(
    points: Array,
    moving: Array,
    log_derivative: Callable[[Array], tuple[Array, Array]],
    sweeps: int,
    least_step: float = 0,
) -> bool:
    """Aberth's iteration, in place: z_i moves by -1/(P'/P(z_i) - sum of 1/(z_i - z_j) over j != i).

    ``moving`` are the indices of the points to move. For such indices ``log_derivative`` gives
    P'/P, and whether the point should still move. A point also stops after a step that is under
    ``least_step`` of its size. The points are complex doubles, or FLINT's numbers as objects.
    The result tells whether every step was finite.
    """
    all_finite = True
    for sweep in range(sweeps):
        if len(moving):
            ratios, unsettled = log_derivative(moving)
            moving, ratios = moving[unsettled], ratios[unsettled]
        if not len(moving):
            break
        pulls = [np.reciprocal(t, out=t).sum(axis=1) for t in differences(points, moving, inf)]
        steps = 1 / (ratios - np.concatenate(pulls))
        finite = abs(steps) < inf
        moving, steps, all_finite = moving[finite], steps[finite], all_finite and finite.all()
        # Points that start symmetric about the real axis could not otherwise leave it, or reach it.
        points[moving] -= steps * (1 + 0.01j) if sweep == _TURNED_SWEEP else steps
        if least_step:
            moving = moving[abs(steps) > least_step * abs(points[moving])]
    return bool(all_finite)


def solve(rising: Array) -> tuple[Array, Array] | None:
    """The roots of a polynomial with no root 0, and the share of ``evaluate`` at each.

    A root stops once its value is rounding noise. ``None`` means that doubles did not suffice.
    """
    degree = len(rising) - 1
    noise, residuals = 2 * sqrt(degree) * UNIT, np.zeros(degree)

    def log_derivative(moving: Array) -> tuple[Array, Array]:
        ratios, residuals[moving] = evaluate(rising, points[moving])
        # In a sparse polynomial the last bit of a root can outweigh the noise of the sum.
        at_last_bit = abs(ratios * points[moving]) * UNIT > 0.25
        return ratios, ~((residuals[moving] <= noise) | at_last_bit)

    with np.errstate(all="ignore"):
        points = _start(rising)
        is_finite = iterate(points, np.arange(degree), log_derivative, MAX_SWEEPS)
    return (points, residuals) if is_finite else None
