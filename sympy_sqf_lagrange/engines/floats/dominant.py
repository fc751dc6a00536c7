"""One root of high multiplicity among many simple ones, as in a wavelet filter.

Rounding spreads such a root over a ring so wide that it takes in simple roots, which defeats
merging, and P'/P has too many poles for ``pade``. But z is a root of multiplicity at least m
exactly when sum c_k z^k q(k) = 0 for every polynomial q of degree below m. Take q_0, q_1, ...
orthonormal with the weights (error_k |z|^k)^2. Then the first m sums are the components of the
least change of P, in units of its errors, that makes z such a root. So only z and m are searched,
in doubles, and the other roots come from the quotient by (x - z)^m.
"""

from collections.abc import Callable, Sequence
from math import log

import numpy as np
from flint import acb, acb_poly, ctx

from ...kernel.logarithms import from_log, log_size
from ...kernel.root_balls import ball_roots
from .data import FloatData, Structured
from .fit import pinned
from .least_change import least_change, precision_for
from .model import expand

#: A component counts as zero if it is at most this, in units of the errors. Any value would do that
#: is well above 1, and well below the first component beyond the true multiplicity.
_NOISE = 100
#: A component also counts as zero below this share of the largest term, since doubles cannot
#: compute it more accurately.
_DOUBLE_NOISE = 1e-13
#: The search for z starts from about _STARTS points of the ring, and ends after _IDLE_STEPS steps
#: in a row that do not raise the multiplicity.
_STARTS, _IDLE_STEPS = 8, 3
#: The least multiplicity that is looked for. A lower one has a small ring, which merging finds.
_LOWEST = 8
#: The time of ``least_change`` grows as the fourth power of the degree, to seconds at this one.
_HIGHEST_DEGREE = 300
#: The largest |log |z||, so that z fits in a double.
_LARGEST_LOG = 300


class _Conditions:
    """The sums for q_0, q_1, ... at ``z``, of which the first ``vanishing`` count as zero.

    ``first`` holds the weighted values of the first q whose sum does not.
    """

    def __init__(self, data: FloatData, errors: Sequence[float], z: complex) -> None:
        powers = np.arange(data.degree + 1)
        sizes = np.array(data.logs) - errors
        self.z, self.powers = z, powers - data.degree / 2
        self.terms = data.phases * np.exp(sizes - sizes.max() + 1j * np.angle(z) * powers)
        noise = max(_NOISE * np.exp(-sizes.max()), _DOUBLE_NOISE)
        weights = errors + powers * np.log(abs(z))
        basis, row = np.zeros((len(powers), len(powers))), np.exp(weights - weights.max())
        for self.vanishing in range(len(powers)):  # Arnoldi's process, orthogonalized twice
            for _ in range(2):
                row -= basis[: self.vanishing].T @ (basis[: self.vanishing] @ row)
            basis[self.vanishing] = self.first = row / np.linalg.norm(row)
            if not abs(self.first @ self.terms) <= noise:
                break
            row = self.first * self.powers

    def step(self) -> complex:
        """Schröder's step, in log z, for a multiple zero of the first condition that fails."""
        f, slope, bend = ((self.first * self.powers**k) @ self.terms for k in range(3))
        return complex(self.z * np.exp(-f * slope / (slope * slope - f * bend)))


def guess(
    data: FloatData,
    points: Sequence[acb],
    groups: list[list[int]],
    errors: Sequence[float],
    spend: Callable[[float], None],
) -> Structured | None:
    """A structure with one high multiplicity, if one of the ``groups`` is large enough for it.

    ``groups`` are the indices of the solver's ``points`` that could merge. The largest must hold
    over half of all points that could. For real data it may share them with its mirror image, and
    the multiple root is then a conjugate pair.
    """
    sizes = sorted(map(len, groups), reverse=True)
    merging = sum(size for size in sizes if size > 1)
    main = sum(sizes[:2]) if data.is_real and sizes[1:2] == sizes[:1] else sizes[0]
    if sizes[0] < _LOWEST or 2 * main <= merging or data.degree > _HIGHEST_DEGREE:
        return None
    ring = [points[k] for k in max(groups, key=len)]
    if not all(abs(log_size(z)) < _LARGEST_LOG for z in ring):
        return None
    z, highest = _locate(data, ring, errors)
    # Doubles can overestimate the multiplicity in more precise data, so one less is tried too.
    for m in range(highest, max(highest - 2, _LOWEST - 1), -1):
        if roots := _completed(data, z, m, errors, spend):
            return roots
    return None


def _locate(data: FloatData, ring: Sequence[acb], errors: Sequence[float]) -> tuple[acb, int]:
    """The point near a ring of roots that allows the highest multiplicity, and that number."""
    points = np.array([complex(z) for z in ring])
    with np.errstate(all="ignore"):
        some = points[:: len(points) // _STARTS + 1]
        starts = [points.mean(), *(some + points.mean()) / 2]
        if data.is_real:
            starts = [*np.real([*starts, *some]), *starts]
        tried = (_Conditions(data, errors, complex(z)) for z in starts)
        best = current = max(tried, key=lambda conditions: conditions.vanishing)
        idle = 0
        while idle < _IDLE_STEPS and np.isfinite(z := current.step()):
            current, idle = _Conditions(data, errors, z), idle + 1
            if current.vanishing > best.vanishing:
                best, idle = current, 0
        # A real polynomial's multiple root is real, or else far from its mirror image.
        on_axis = _Conditions(data, errors, complex(best.z.real)).vanishing > best.vanishing // 2
    return acb(best.z.real if data.is_real and on_axis else best.z), best.vanishing


def _completed(
    data: FloatData, z: acb, m: int, errors: Sequence[float], spend: Callable[[float], None]
) -> Structured | None:
    """The roots of the nearest polynomial with this multiple root, if that is within the errors."""
    with ctx.workprec(precision_for(data)):
        pair = data.is_real and not z.imag.is_zero()
        merged = [(z, m), (z.conjugate(), m)] if pair else [(z, m)]
        if m * len(merged) > data.degree:
            return None
        try:
            poly, merged = least_change(data, merged, pinned(errors), spend)
        except ZeroDivisionError:
            return None
        changes = zip(poly.coeffs(), data.coefficients, errors, strict=False)
        if not all(log_size(new - old) <= error + log(_NOISE) for new, old, error in changes):
            return None
        quotient = divmod(poly, expand(acb(1), merged))[0]
    spend(2000 * quotient.degree() ** 2)
    with ctx.workprec(3 * data.bits + 64):
        rest = ball_roots(
            acb_poly([c.mid() for c in quotient.coeffs()]), from_log(2 * data.log_unit)
        )
    return merged + [(w.mid(), 1) for w in rest] if len(rest) == quotient.degree() else None
