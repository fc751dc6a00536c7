"""Two polynomials fitted at once, with some roots of the one tied to roots of the other.

This is the Gauss-Newton fit of ``fit``. A tied pair of roots is one unknown, whose row of the
Jacobian has the coefficients of both polynomials.
"""

from collections.abc import Sequence
from math import inf, log
from typing import NamedTuple

import numpy as np
from flint import acb, acb_mat, ctx

from ...kernel.logarithms import log_size
from .data import FloatData, Structured
from .fit import FIT_ACCURACY
from .model import Fit, measure, symmetric, working_precision
from .slopes import weighted_rows

#: The indices of a root of the first polynomial and of the second, which are to be equal.
Tie = tuple[int, int]

#: From matched roots the iteration converges quadratically, or else not at all.
_MAX_STEPS, _STEPS_WITHOUT_GAIN = 16, 2
#: A step counts as a gain if it shortens the residual by a hundredth.
_GAIN = log(0.99)


class Half(NamedTuple):
    """One of the two polynomials: its data, its distinct roots, and its coefficients' errors."""

    data: FloatData
    roots: Structured
    errors: Sequence[float]
    #: The logarithm of how far those errors can move each root.
    reaches: Sequence[float]


def tied_fit(halves: Sequence[Half], ties: Sequence[Tie]) -> list[Fit] | None:
    """The nearest two polynomials with these ties; ``None`` if real data gets no real fit."""
    first, second = halves
    with ctx.workprec(max(working_precision(half.data, half.roots) for half in halves)):
        roots = _started(first, second, ties)
        fits = [
            measure(h.data, h.data.coefficients[-1], own)
            for h, own in zip(halves, roots, strict=True)
        ]
        best, least, stalled = fits, inf, 0
        for _ in range(_MAX_STEPS):
            squares = [2 * fit.log_distance(h.errors) for fit, h in zip(fits, halves, strict=True)]
            distance = float(np.logaddexp.reduce(squares)) / 2
            stalled = 0 if distance < least + _GAIN else stalled + 1
            if distance < least:
                best, least = fits, distance
            if stalled >= _STEPS_WITHOUT_GAIN or not (steps := _steps(halves, fits, ties)):
                break
            if max(log_size(s) for own in steps for s in own) < FIT_ACCURACY * first.data.log_unit:
                break
            fits = list(map(_moved, (first.data, second.data), fits, steps))
        if not (first.data.is_real and second.data.is_real):
            return best
        mirrored = [symmetric(fit.roots) for fit in best]
        triples = zip(halves, best, mirrored, strict=True)
        real = [measure(h.data, acb(fit.leading.real), own) for h, fit, own in triples if own]
    are_tied = len(real) == 2 and all(
        real[0].roots[i][0].imag.is_zero() == real[1].roots[j][0].imag.is_zero() for i, j in ties
    )
    return real if are_tied else None


def _started(first: Half, second: Half, ties: Sequence[Tie]) -> tuple[Structured, Structured]:
    """The roots, with each tied pair put where the better known of the two lies."""
    ours, theirs = list(first.roots), list(second.roots)
    ratio = first.data.scale / second.data.scale
    for i, j in ties:
        if first.reaches[i] + log_size(ratio) <= second.reaches[j]:
            theirs[j] = ours[i][0] * ratio, theirs[j][1]
        else:
            ours[i] = theirs[j][0] / ratio, ours[i][1]
    return ours, theirs


def _steps(halves: Sequence[Half], fits: Sequence[Fit], ties: Sequence[Tie]) -> list[list[acb]]:
    """For each polynomial, the relative change of each root and then of the leading coefficient."""
    (ours, our_right), (theirs, their_right) = (
        weighted_rows(half.data, fit, half.errors) for half, fit in zip(halves, fits, strict=True)
    )
    partners = dict(ties)
    free = [j for j in range(len(theirs)) if j not in partners.values()]
    our_zeros, their_zeros = [acb(0)] * len(our_right), [acb(0)] * len(their_right)
    rows = [
        row + (theirs[partners[i]] if i in partners else their_zeros) for i, row in enumerate(ours)
    ]
    matrix = acb_mat(rows + [our_zeros + theirs[j] for j in free]).mid()
    right = acb_mat([[own] for own in our_right + their_right]).mid()
    normal, projected = ((matrix.conjugate() * m).mid() for m in (matrix.transpose(), right))
    try:
        solution = [row[0] for row in normal.solve(projected, algorithm="approx").mid().tolist()]
    except ZeroDivisionError:
        return []
    place = {j: i for i, j in ties} | {j: len(ours) + k for k, j in enumerate(free)}
    # A step of a root's own size has left the reach of the linear model.
    if not all(step.is_finite() and abs(step) < 1 for step in solution):
        return []
    return [solution[: len(ours)], [solution[place[j]] for j in range(len(theirs))]]


def _moved(data: FloatData, fit: Fit, steps: list[acb]) -> Fit:
    roots = [((z + z * s).mid(), m) for (z, m), s in zip(fit.roots, steps, strict=False)]
    return measure(data, (fit.leading + fit.leading * steps[-1]).mid(), roots)
