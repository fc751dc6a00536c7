"""An expansion rounded to doubles, and laid out as SciPy's three arrays."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from flint import acb, ctx
from numpy.typing import NDArray
from sympy import Poly

from ..errors import LimitError
from ..kernel.convert import DOUBLE
from ..results.structure import Structure
from .in_balls import expansion
from .response import RoundedPole

Array = NDArray[np.float64 | np.complex128]
#: SciPy's r, p and k: the residues, the poles and the polynomial part.
Arrays = tuple[Array, Array, Array]

#: Poles whose absolute values differ by less than this share count as equally large.
_TIE = 1e-9


class Rounded(NamedTuple):
    poles: list[RoundedPole]
    #: The polynomial part, rising.
    direct: list[complex]


def rounded_expansion(numerator: Poly, structure: Structure, in_z: bool) -> Rounded:
    """The expansion over linear factors, computed in balls and rounded to doubles.

    With ``in_z`` the variable is 1/z, and the poles are those in z.
    """
    found, poles = expansion(numerator, structure, DOUBLE, paired=False), []
    with ctx.workprec(found.precision):
        for pole, block in zip(found.poles, found.blocks, strict=True):
            # With w = 1/z and p = 1/pole, c/(w - pole)^k is c (-p)^k/(1 - p w)^k.
            point = 1 / pole.point if in_z else pole.point
            rising = enumerate(reversed(block.numerators), 1)
            residues = [_rounded(c[0] * (-point) ** k if in_z else c[0]) for k, c in rising]
            error = pole.error * abs(point) ** 2 if in_z else pole.error
            poles.append(RoundedPole(_rounded(point), residues, float(error)))
    return Rounded(poles, [_rounded(c) for c in found.quotient.coeffs()])


def arrays(found: Rounded, falling: list[complex], in_z: bool, real: bool) -> Arrays:
    """The expansion in SciPy's order and types.

    ``falling`` are the coefficients, highest power first, of the polynomial whose roots are the
    poles. ``real`` says that b and a are of a real type; the arrays are then real where they can
    be.
    """
    order = _order(np.array([pole.point for pole in found.poles]), falling)
    poles = [found.poles[k] for k in order]
    r = np.array([value for pole in poles for value in pole.residues], complex)
    p = np.array([pole.point for pole in poles for _ in pole.residues], complex)
    direct = np.array(found.direct if in_z else found.direct[::-1], complex)
    if not real:
        return r, p, direct
    r[p.imag == 0] = r[p.imag == 0].real
    if p.imag.any():
        return r, p, direct.real.copy()
    return r.real.copy(), p.real.copy(), direct.real.copy()


def _rounded(ball: acb) -> complex:
    value = complex(*(0.0 if part.contains(0) else float(part) for part in (ball.real, ball.imag)))
    if not np.isfinite(value):
        raise LimitError("a result is too large for a double; partial_fractions has no such limit")
    return value


def _order(poles: NDArray[np.complex128], falling: list[complex]) -> list[int]:
    """The poles' indices, by rising absolute value.

    SciPy sorts the output of ``numpy.roots``, so its rounding errors order the poles that are
    equally large. To agree with SciPy, such poles are sorted by their values from ``numpy.roots``.
    """
    order = sorted(range(len(poles)), key=lambda k: (abs(poles[k]), -poles[k].imag))
    runs = [order[:1]]
    for before, k in pairwise(order):
        if abs(poles[k]) > abs(poles[before]) * (1 + _TIE):
            runs.append([])
        runs[-1].append(k)
    tied = [run for run in runs if len({(z.real, abs(z.imag)) for z in poles[run]}) > 1]
    if tied and np.isfinite(falling).all():
        rough = np.roots(falling if np.any(np.imag(falling)) else np.real(falling))
        owners = abs(rough[:, None] - poles).argmin(axis=1).tolist()
        for run in (run for run in tied if set(run) <= set(owners)):
            run.sort(key=lambda k: (np.abs(rough[np.equal(owners, k)].mean()), owners.index(k)))
    return [k for run in runs for k in run]
