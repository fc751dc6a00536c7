"""Which poles ``residue`` and ``residuez`` merge, and what they warn of."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from sympy import Poly

from ..engines.doubts import Doubt
from ..engines.floats.recover import Recovery
from ..errors import UndecidedError
from ..inputs.precision import Precision
from ..inputs.problem import Problem
from ..kernel.groups import groups_of
from ..results.engine_choice import float_structure, structure_of
from ..results.structure import Structure, doubts_in_words
from .arrays import Rounded, rounded_expansion
from .response import miss, sample_lines

#: An expansion reproduces b/a if, at the sample points, it differs by at most this share of the
#: largest |b/a|. The aim is 1e-6 everywhere, and the error may be larger between the points.
_REPRODUCED = 4e-7

_KEPT_APART = (
    "some poles could be one repeated pole, but merging them would not reproduce b/a, so they are "
    "kept apart; to merge them all the same, state the coefficients' relative error as tol"
)
_MERGED = (
    "some poles are so close that doubles cannot hold their residues, so they are merged into a "
    "repeated pole, which reproduces b/a better; tol=0 keeps them apart"
)
_NOT_SCIPYS = (
    "tol is the relative error of the coefficients here, and has merged poles that are further "
    "apart than tol, which SciPy would keep apart; leave tol out, unless that error is meant"
)


def as_given(below: Problem) -> Structure:
    """The structure in which only exactly equal poles are one."""
    if below.precision is None:
        return structure_of(below)
    return float_structure(below, Recovery(below.poly, below.precision._replace(auto=False)))


def within_stated_error(
    numerator: Poly, below: Problem, unstated: Problem, tol: float | None, in_z: bool
) -> tuple[Rounded, str]:
    """The expansion and the warning, if any.

    ``below`` is the denominator, and ``unstated`` is the same as it is read without ``tol``.
    """
    structure = structure_of(below)
    found = rounded_expansion(numerator, structure, in_z)
    if tol is not None and structure.recovery is not None and structure.recovery.has_merged:
        given = rounded_expansion(numerator, as_given(below), in_z)
        points = np.array([pole.point for pole in given.poles])
        near = [(i, j) for i, j in np.argwhere(abs(points[:, None] - points) <= tol).tolist()]
        # Warn if there are fewer poles than SciPy's reading of tol as a distance would leave,
        # unless they would have been merged without any tol too.
        if len(found.poles) < min(
            len(groups_of(len(points), near)), _distinct_poles(_structure_or_given(unstated))
        ):
            return found, _NOT_SCIPYS
    return found, doubts_in_words(structure)


def reproducing(numerator: Poly, below: Problem, in_z: bool) -> tuple[Rounded, str]:
    """The likeliest expansion that reproduces b/a, or else the nearest; and the warning, if any."""
    first = _structure_or_given(below)
    found, warning = rounded_expansion(numerator, first, in_z), doubts_in_words(first)
    if first.recovery is None or not (first.recovery.has_merged or first.suggestion):
        return found, warning
    lines = sample_lines(found.poles, in_z, strict=first.ambiguous)

    def miss_of(expansion: Rounded) -> float:
        return max(miss((numerator, below.poly), *expansion, points, in_z) for points in lines)

    least = miss_of(found)
    for other in _other_structures(first, first.recovery.precision):
        if least <= _REPRODUCED:
            break
        expanded = rounded_expansion(numerator, other, in_z)
        if (own := miss_of(expanded)) < least:
            found, least = expanded, own
            warning = _KEPT_APART if _distinct_poles(other) > _distinct_poles(first) else _MERGED
    return found, warning


def _other_structures(first: Structure, precision: Precision) -> Iterator[Structure]:
    """The structures to try when the expansion from ``first`` does not reproduce b/a."""
    if precision.auto:
        yield _structure_or_given(first.problem._replace(precision=precision._replace(auto=False)))
    yield as_given(first.problem)
    if first.suggestion is not None:
        yield first.suggestion


def _structure_or_given(below: Problem) -> Structure:
    """The structure of the denominator; if the search fails, the given one, marked unfinished."""
    with suppress(UndecidedError):
        return structure_of(below)
    given = as_given(below)
    return given._replace(recovery=given.recovery and given.recovery.marked(Doubt.UNFINISHED))


def _distinct_poles(structure: Structure) -> int:
    return sum(part.degree() for part, _ in structure.factors)
