"""The roots of the coefficients as given, in balls, and discs that are proved to hold them."""

from collections.abc import Sequence

import numpy as np
from flint import acb, acb_poly, arb, ctx
from sympy import Poly

from ...errors import UndecidedError
from ...kernel.certainty import on_the_axis, precisions
from ...kernel.convert import DOUBLE
from ...kernel.enclose import enclose
from ...kernel.flat import pairs_of
from ...kernel.root_balls import ball_roots
from .cloud import log_distances
from .data import FloatData, Structured
from .fit import FIT_ACCURACY
from .model import symmetric

#: Roots that are not separated at this multiple of the data's bits are given up.
_MOST_PRECISION = 48
#: ``sharpened_roots`` takes two steps, which must be at most these multiples of |z|.
_NEWTON_STEPS = (2.0**-30, 2.0**-52)
#: Above this degree, certified roots cost little more than those steps.
_MOST_SHARPENED_DEGREE = 40


def enclosed_roots(data: FloatData, part: Poly, near: Sequence[acb] = ()) -> list[acb]:
    """A ball around each root of an exactly square-free part, in the scaled variable."""
    pairs = pairs_of(part)

    def scaled() -> acb_poly:
        return acb_poly([acb(*c) * data.scale**k for k, c in enumerate(pairs)])

    bits, most = round(FIT_ACCURACY * data.bits), _MOST_PRECISION * data.bits
    if balls := enclose(scaled, data.is_real, bits, most, near):
        return balls
    for precision in precisions(3 * data.bits, most):
        with ctx.workprec(precision):
            balls = ball_roots(scaled(), arb(2) ** -(precision // 2))
            if not balls or any(z.rel_accuracy_bits() <= bits for z in balls):
                continue
            if balls := on_the_axis(balls) if data.is_real else balls:
                return balls
    raise UndecidedError("the roots could not be separated")


def sharpened_roots(data: FloatData, points: list[acb]) -> Structured | None:
    """Well separated roots from doubles, by Newton's method. It is quicker, and proves nothing.

    ``None`` means that a step was not tiny, or that the roots of real data did not pair up.
    """
    if data.degree > _MOST_SHARPENED_DEGREE or data.bits > DOUBLE:
        return None
    roots = []
    with ctx.workprec(3 * data.bits):
        poly, slope = data.poly, data.poly.derivative()
        for z in points:
            for most in _NEWTON_STEPS:
                step = (poly(z) / slope(z)).mid()
                if not abs(complex(step / z)) <= most:
                    return None
                z = (z - step).mid()
            roots.append((z, 1))
        return symmetric(roots) if data.is_real else roots


def radii(centres: Structured, balls: list[acb]) -> list[arb]:
    """For each centre of multiplicity m, the radius of a disc around it that holds m balls.

    Each ball is assigned to one centre, whose disc is made to hold it. A connected group of discs
    then holds exactly the balls assigned to it: any other ball's own disc would belong to the
    group. That is true for any assignment, and taking the nearest balls keeps the discs small.
    """
    table = log_distances([z for z, _ in centres] + balls)[: len(centres), len(centres) :]
    free, found = np.ones(len(balls), bool), [arb(0)] * len(centres)
    for i in np.lexsort((table.min(axis=1), [m for _, m in centres])).tolist():
        z, m = centres[i]
        order = np.argsort(table[i])
        assigned = order[free[order]][:m]
        free[assigned] = False
        found[i] = max((balls[k] - z).abs_upper() for k in assigned.tolist())
    return found
