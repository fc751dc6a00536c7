"""Two polynomials with some roots of the one tied to roots of the other, and their real fit."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from flint import ctx

from ...kernel.logarithms import log_size
from .cloud import log_distances
from .data import FloatData, Structured
from .fit import Start, Tie, refine_tied
from .model import Fit, made_real, working_precision


class Half(NamedTuple):
    """One of the two polynomials: its data, its distinct roots, and its coefficients' errors."""

    data: FloatData
    roots: Structured
    errors: Sequence[float]
    #: The logarithm of how far those errors can move each root.
    reaches: Sequence[float]


class Match(NamedTuple):
    """Two polynomials with their ties, and the fit of each."""

    halves: Sequence[Half]
    ties: Sequence[Tie]
    fits: Sequence[Fit]
    #: The logarithm of the chance that all the tied roots lie this near by accident.
    chance: float = 0.0

    @property
    def degree(self) -> int:
        first, second = self.halves
        return sum(min(first.roots[i][1], second.roots[j][1]) for i, j in self.ties)

    @property
    def coincidences(self) -> int:
        """How many roots of the two polynomials together equal an earlier one."""
        return sum(m - 1 for half in self.halves for _, m in half.roots) + len(self.ties)

    def misfit(self, errors: Sequence[Sequence[float]] | None = None) -> float:
        return max(map(Fit.misfit, self.fits, errors or [half.errors for half in self.halves]))


def tied_fit(
    halves: Sequence[Half], ties: Sequence[Tie], spend: Callable[[float], object]
) -> list[Fit] | None:
    """The nearest two polynomials with these ties; ``None`` if real data gets no real factor."""
    is_real = all(half.data.is_real for half in halves)
    with ctx.workprec(max(working_precision(half.data, half.roots) for half in halves)):
        pairs = zip(halves, _started(halves[0], halves[1], ties), strict=True)
        fits = refine_tied([Start(h.data, roots, h.errors) for h, roots in pairs], ties, spend)
    if not is_real:
        return fits
    real = [own for h, fit in zip(halves, fits, strict=True) if (own := made_real(h.data, fit))]
    if len(real) < 2:
        return None
    partners = dict(ties)
    ours, theirs = (mirror_images(fit.roots) for fit in real)
    return real if all(partners.get(ours[i]) == theirs[j] for i, j in ties) else None


def mirror_images(roots: Structured) -> list[int]:
    """For each root of a real polynomial, the index of its conjugate. A real root has its own."""
    points = [z for z, _ in roots]
    table = log_distances([*points, *(z.conjugate() for z in points)])
    found: list[int] = np.argmin(table[: len(points), len(points) :], axis=1).tolist()
    return found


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
