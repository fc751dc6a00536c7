"""Which of the merges that ``tol="auto"`` makes are to be marked as doubtful.

``chance`` assumes that distinct roots are scattered at random. In a designed system they are not:
filters, close modes and fast sampling put distinct roots together on purpose. So a merge is trusted
only if it also lies within the error that the data's float type or printed digits suggest.
"""

from math import log

import numpy as np
from flint import acb

from .data import FloatData, Structured
from .fit import refine
from .search import NEAR_MISS, Candidate

#: Computing the coefficients is assumed to lose up to 19 bits, which in doubles is a relative error
#: of 6e-11. As measured, true merges in eigenvalues, fits and discretizations need up to 4e-12, and
#: false ones about 1e-9.
_LOST_IN_COMPUTING = 19 * log(2)
#: Data with a relative error above 2^-25, such as float32, is coarse. Finer data can hide only
#: distinct roots that are under about 0.03% apart.
_COARSE = -25 * log(2)
#: The roots lie together if each has |z - mean| < _TOGETHER |mean|.
_TOGETHER = 0.1


def log_computing_error(data: FloatData) -> float:
    """The log of the largest relative error that computing the coefficients is assumed to leave."""
    return _LOST_IN_COMPUTING - data.bits * log(2)


def is_doubtful(found: Candidate, shown: FloatData) -> bool:
    """Whether the merged roots could well be distinct.

    ``shown`` is the data with the errors of its float type and its last printed place.
    """
    computing = np.add(shown.hull, log_computing_error(shown))
    if found.fit.misfit(computing) <= 1:
        return False
    errors = np.logaddexp(computing, shown.stated).tolist()
    if refine(shown, found.fit.roots, errors).misfit(errors) > NEAR_MISS:
        return True
    return shown.log_level > _COARSE and _could_be_designed(found)


def _could_be_designed(found: Candidate) -> bool:
    """Whether the merge is of a kind that designed systems imitate with distinct roots.

    Two close modes look like one multiple conjugate pair, and fast sampling brings all the roots
    together.
    """
    roots = found.fit.roots
    multiple = [z for z, m in roots if m > 1]
    is_pair = found.data.is_real and len(multiple) == 2 and not multiple[0].imag.is_zero()
    return is_pair or _lie_together(roots)


def is_a_crowd(found: Candidate) -> bool:
    """Whether the data is coarse, and the fit has several distinct roots that all lie together.

    The poles of a narrow filter do, and rounding alone lets them merge in many ways.
    """
    roots = found.fit.roots
    return found.data.log_level > _COARSE and len(roots) > 1 and _lie_together(roots)


def _lie_together(roots: Structured) -> bool:
    mean = sum((z for z, _ in roots), acb(0)) / len(roots)
    return all(abs(z - mean) < _TOGETHER * abs(mean) for z, _ in roots)
