"""A polynomial given by its distinct roots, and how far it is from the data."""

from collections.abc import Sequence
from math import log, sqrt
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, ctx

from ...kernel.aberth import Complexes, Reals
from ...kernel.logarithms import log_size
from .data import FloatData, Structured

#: Residuals and steps are computed in doubles for data of up to this many bits. The cube of its
#: rounding unit, 2^-900, does not yet underflow.
MOST_BITS_IN_DOUBLES = 300
#: Up to this degree, allowing for the worst cancellation is cheaper than estimating it.
_LOW_DEGREE = 64


class Fit(NamedTuple):
    """The polynomial ``leading`` * prod (x - z)^m, and its difference from the data."""

    leading: acb
    roots: Structured
    #: The logarithm of each coefficient's distance from the data.
    residuals: Reals
    #: (c_k - the fit's coefficient) / h_k, in doubles, where h_k is the Newton polygon's height.
    misses: Complexes

    def log_distance(self, errors: Sequence[float]) -> float:
        """The logarithm of the residuals' Euclidean norm, in units of ``errors``."""
        return float(np.logaddexp.reduce(2 * (self.residuals - errors))) / 2

    def misfit(self, errors: Sequence[float] | Reals) -> float:
        """How far the fit is from the data in units of ``errors``. It is accepted up to 1.

        With r_k = residual_k / error_k, this is the larger of their root mean square and max r_k /
        2. The true polynomial has every r_k <= 1. Least squares can only lower their mean square,
        but may raise a single r_k, which is why 2 is allowed.
        """
        ratios = np.exp(np.minimum(self.residuals - errors, 300))
        return max(sqrt(ratios @ ratios / len(ratios)), float(ratios.max()) / 2)


def working_precision(data: FloatData, roots: Structured) -> int:
    """The bits for a fit: three times the data's, and those lost in multiplying out the roots.

    The normal equations square the condition number. Cancellation loses the logarithm of the
    largest ratio of the envelope to the Newton polygon, which is taken as at most 2n bits.
    """
    lost = 2 * data.degree
    if data.degree > _LOW_DEGREE:
        excess = np.subtract(data.envelope(roots), data.hull).max()
        lost = min(round(max(excess, 0) / log(2)), lost)
    return 3 * data.bits + 64 + lost


def expand(leading: acb, roots: Structured) -> acb_poly:
    """The polynomial with these roots. Factors share their squarings, one for each exponent bit."""
    product = acb_poly([1])
    for bit in reversed(range(max(m for _, m in roots).bit_length())):
        product = product * product * acb_poly.from_roots([z for z, m in roots if m >> bit & 1])
    return product * leading


def measure(data: FloatData, leading: acb, roots: Structured) -> Fit:
    """How far these roots are from the data, at the current precision."""
    difference = data.poly - expand(leading, roots)
    misses = np.array([complex(difference[k] * w) for k, w in enumerate(data.inverse_heights)])
    if data.bits > MOST_BITS_IN_DOUBLES or not np.isfinite(misses).all():
        residuals = np.array([log_size(difference[k]) for k in range(len(misses))])
    else:
        with np.errstate(divide="ignore"):
            residuals = np.log(abs(misses)) + data.hull
    return Fit(leading, roots, residuals, misses)


def made_real(data: FloatData, fit: Fit) -> Fit | None:
    """For real data, the fit as a real polynomial; ``None`` if its roots do not pair up."""
    if not data.is_real:
        return fit
    with ctx.workprec(working_precision(data, fit.roots)):
        roots = symmetric(fit.roots)
        return None if roots is None else measure(data, acb(fit.leading.real), roots)


def symmetric(roots: Structured) -> Structured | None:
    """The roots made exactly real or exactly conjugate; ``None`` if they do not pair up."""
    points = np.array([complex(z / abs(z)) for z, _ in roots])
    sizes = np.array([log_size(z) for z, _ in roots])
    # Doubles pick out the few candidates, and full precision the nearest of them.
    gaps = abs(points[:, None] - points.conj()) + abs(sizes[:, None] - sizes)
    near = gaps <= 2 * gaps.min(axis=1, keepdims=True) + 1e-9
    partners = gaps.argmin(axis=1).tolist()
    for i in np.nonzero(near.sum(axis=1) > 1)[0].tolist():
        mirror, candidates = roots[i][0].conjugate(), np.nonzero(near[i])[0].tolist()
        partners[i] = min((log_size(roots[k][0] - mirror), k) for k in candidates)[1]
    if any(partners[k] != i or roots[k][1] != roots[i][1] for i, k in enumerate(partners)):
        return None
    pairs = zip(roots, partners, strict=True)
    return [(((z + roots[k][0].conjugate()) / 2).mid(), m) for (z, m), k in pairs]
