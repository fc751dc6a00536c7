"""Which of the merges that ``tol="auto"`` makes are to be doubted.

``chance`` scatters roots at random. A designed system does not: filters, close modes and fast
sampling put distinct roots together on purpose. So a merge must also lie within an error that the
data's type or print suggests.
"""

from math import log

import numpy as np

from .data import FloatData, Structured
from .fit import refine
from .search import NEAR_MISS, Candidate

#: Coefficients are computed in doubles or better, and lose up to 19 bits there: 6e-11 in all.
#: Eigenvalues, fits and discretizations were measured to need 4e-12, and false merges 1e-9.
_LOST_IN_COMPUTING = 19 * log(2)
#: Digits that are finer than a float32's hide only roots that are under about 0.03% apart.
_FINE_PRINT = -25 * log(2)
#: Roots are all together if they lie within this share of their mean.
_TOGETHER = 0.1


def log_computing_error(data: FloatData) -> float:
    """The most that a computation is taken to have cost the coefficients, relatively."""
    return _LOST_IN_COMPUTING - data.bits * log(2)


def is_doubtful(found: Candidate, shown: FloatData) -> bool:
    """Whether distinct roots explain the data too. ``shown`` has the errors of type and print."""
    computing = np.add(shown.hull, log_computing_error(shown))
    if found.fit.misfit(computing) <= 1:
        return False
    errors = np.logaddexp(computing, shown.stated).tolist()
    if refine(shown, found.fit.roots, errors).misfit(errors) > NEAR_MISS:
        return True
    return shown.log_level > _FINE_PRINT and _could_be_designed(found)


def _could_be_designed(found: Candidate) -> bool:
    """Whether the merge is one coincidence, of a kind that systems are built to have.

    Close modes are a multiple conjugate pair. Fast sampling brings all the roots together.
    """
    roots = found.fit.roots
    multiple = [z for z, m in roots if m > 1]
    is_pair = found.data.is_real and len(multiple) == 2 and not multiple[0].imag.is_zero()
    return is_pair or _lie_together(roots)


def is_a_crowd(found: Candidate) -> bool:
    """Whether several multiple roots lie together, in data as coarse as float32.

    The poles of a narrow filter do, and rounding alone lets them merge in many ways.
    """
    roots = found.fit.roots
    return found.data.log_level > _FINE_PRINT and len(roots) > 1 and _lie_together(roots)


def _lie_together(roots: Structured) -> bool:
    mean = sum(z for z, _ in roots) / len(roots)
    return all(abs(z - mean) < _TOGETHER * abs(mean) for z, _ in roots)
