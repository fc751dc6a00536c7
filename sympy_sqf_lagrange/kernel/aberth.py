"""All roots of a polynomial in NumPy's doubles, by Aberth's iteration.

O. Aberth, Math. Comp. 27 (1973); the starting circles and the stopping rule are those of D. Bini,
Numer. Algorithms 13 (1996). The roots are approximate, and whoever needs more must certify them.
"""

from collections.abc import Callable, Iterator
from math import inf, isqrt, sqrt
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from .polygon import circles

Reals: TypeAlias = NDArray[np.floating]
Complexes: TypeAlias = NDArray[np.complexfloating]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
#: FLINT's numbers in an array.
Objects: TypeAlias = NDArray[np.object_]
#: Real or complex doubles.
Doubles: TypeAlias = NDArray[np.inexact]
_Points = TypeVar("_Points", Complexes, Objects)

#: The unit roundoff of a double.
UNIT = 2.0**-53
#: A sweep moves each point once. Convergence to a multiple root is only linear, and takes up to
#: about this many sweeps.
MAX_SWEEPS = 200
#: In this sweep the steps are rotated slightly, to break any symmetry of the points. From a good
#: start the iteration has converged before it.
_TURNED_SWEEP = 2
#: Up to this degree the companion matrix's eigenvalues are a quicker start than circles.
_EIGENVALUE_DEGREE = 48
#: The n by n tables of differences are built in blocks of this many entries, which fit a
#: processor's cache.
_BLOCK = 2**15
#: Matrix products are kept to this many multiplications where possible. For a larger one OpenBLAS
#: wakes its threads, which on a busy machine costs milliseconds.
_ONE_THREAD = 2**15


def blocks(rows: Indices, width: int) -> Iterator[Indices]:
    """The row indices of a table ``width`` wide, in groups of about ``_BLOCK`` entries."""
    height = max(1, _BLOCK // width)
    return (rows[start : start + height] for start in range(0, len(rows), height))


def differences(points: _Points, rows: Indices, diagonal: float) -> Iterator[_Points]:
    """The table of z_i - z_j for i in ``rows``, in blocks, with ``diagonal`` where i = j."""
    for block in blocks(rows, len(points)):
        table = points[block, None] - points
        table[np.arange(len(block)), block] = diagonal
        yield table


def row_sums(table: Doubles, weights: Doubles) -> Doubles:
    """``table @ weights``, on one thread."""
    sums: Doubles = np.einsum("ij,j->i", table, weights)
    return sums


def _powers(points: Doubles, count: int) -> Doubles:
    table = np.empty((len(points), count), points.dtype)
    table[:, 0], table[:, 1:] = 1, points[:, None]
    return np.cumprod(table, axis=1, out=table)


def values(rising: Doubles, points: Doubles) -> Doubles:
    """A polynomial at many points, by baby steps and giant steps.

    The coefficients are cut into runs of w, about sqrt(n). One matrix product evaluates all the
    runs, and Horner's rule in z^w adds them up.
    """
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
    total: Doubles = partial[-1]
    giant_step = powers[:, width]
    for row in partial[-2::-1]:
        total = total * giant_step + row
    return total


def evaluate(rising: Doubles, points: Complexes) -> tuple[Complexes, Reals]:
    """P'/P at each point z, and the relative residual |P(z)| / sum |c_k| |z|^k."""
    degree = len(rising) - 1
    ratios, residuals = np.empty(len(points), complex), np.empty(len(points))
    outside = abs(points) > 1
    # Outside the unit circle the reversed polynomial is evaluated at 1/z, so no power overflows.
    for chosen, coefficients in ((~outside, rising), (outside, rising[::-1])):
        if not chosen.any():
            continue
        z = points[chosen] if coefficients is rising else 1 / points[chosen]
        value = values(coefficients, z)
        ratio = values(coefficients[1:] * np.arange(1, degree + 1), z) / value
        ratios[chosen] = ratio if coefficients is rising else (degree - z * ratio) * z
        residuals[chosen] = np.abs(value) / values(np.abs(coefficients), np.abs(z))
    return ratios, residuals


def _start(rising: Doubles) -> Complexes:
    """Starting points: the companion matrix's eigenvalues, or else ``polygon.circles``."""
    degree = len(rising) - 1
    if degree <= _EIGENVALUE_DEGREE:
        companion = np.eye(degree, k=-1, dtype=rising.dtype)
        companion[0] = -rising[-2::-1] / rising[-1]
        if abs(companion[0]).max() < 1 / UNIT:
            points = np.linalg.eigvals(companion).astype(complex)
            if points.all() and len(set(points.tolist())) == degree:
                return points
    return np.exp(circles(np.log(np.abs(rising)).tolist(), np.angle(rising).tolist()))


def iterate(
    points: _Points,
    moving: Indices,
    log_derivative: Callable[[Indices], tuple[_Points, Flags]],
    sweeps: int,
    least_step: float = 0,
) -> bool:
    """Aberth's iteration, in place: z_i moves by -1/(P'/P(z_i) - sum of 1/(z_i - z_j) over j != i).

    ``moving`` are the indices of the points to move. For such indices ``log_derivative`` gives
    P'/P, and whether the point should still move. A point also stops after a step shorter than
    ``least_step`` * |z_i|. The points are complex doubles, or FLINT's numbers as objects.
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


def solve(rising: Doubles) -> tuple[Complexes, Reals] | None:
    """The roots of a polynomial with no root 0, and the relative residual at each.

    A root stops once its value is rounding noise. ``None`` means that doubles did not suffice.
    """
    degree = len(rising) - 1
    noise, residuals = 2 * sqrt(degree) * UNIT, np.zeros(degree)

    def log_derivative(moving: Indices) -> tuple[Complexes, Flags]:
        ratios, residuals[moving] = evaluate(rising, points[moving])
        # The residual of a sparse polynomial can stay above the noise even at the nearest double,
        # so a point also stops once Newton's step P/P' is within 4 rounding units of it.
        at_last_bit = abs(ratios * points[moving]) * UNIT > 0.25
        return ratios, ~((residuals[moving] <= noise) | at_last_bit)

    with np.errstate(all="ignore"):
        points = _start(rising)
        is_finite = iterate(points, np.arange(degree), log_derivative, MAX_SWEEPS)
    return (points, residuals) if is_finite else None
