"""A ball around each root of a polynomial, from FLINT's solver or from ours."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from math import inf
from typing import cast

from flint import acb, acb_poly, arb, ctx, fmpz_poly

from .certainty import MAX_PRECISION, is_accurate, on_the_axis, overlapping_pairs, precisions
from .polygon import circles

#: Within this degree and this height no two roots are very close, and FLINT's solver is quicker.
_SMALL_DEGREE, _SMALL_BITS = 10, 64


@cache
def _has_numpy() -> bool:
    """Whether NumPy can be imported. The page for browsers comes without it."""
    try:
        import_module("numpy")
    except ImportError:
        return False
    return True


def certified_roots(poly: fmpz_poly) -> list[acb]:
    """Disjoint balls around the roots of a square-free polynomial, at the current precision.

    The real roots come first, rising and exactly real.
    """
    balls = None
    zeros = int(poly[0] == 0)
    if poly.degree() > _SMALL_DEGREE or (
        poly.degree() > 1 + zeros and poly.height_bits() > _SMALL_BITS
    ):
        rest = poly.right_shift(zeros)
        balls = enclosed_roots(lambda: acb_poly(rest), True, ctx.prec)
    if balls is None:
        # FLINT's stub leaves out the multiplicity that comes with each root.
        pairs = cast("list[tuple[acb, int]]", poly.complex_roots())
        balls, zeros = [ball for ball, _ in pairs], 0
    real = [acb(0)] * zeros + [ball for ball in balls if ball.imag.is_zero()]
    real.sort(key=lambda ball: ball.real.mid())
    return real + [ball for ball in balls if not ball.imag.is_zero()]


def enclosed_roots(
    make: Callable[[], acb_poly], real: bool, bits: int, most: int = 0
) -> list[acb] | None:
    """``enclose``, up to ``most`` bits. It is imported on demand, since it needs NumPy."""
    most = most or max(MAX_PRECISION, 16 * bits)
    if not _has_numpy():
        return _enclose_in_balls(make, real, bits, most)
    from .enclose import enclose

    return enclose(make, real, bits, most)


def _enclose_in_balls(
    make: Callable[[], acb_poly], real: bool, bits: int, most: int
) -> list[acb] | None:
    """What ``enclose`` gives, by Aberth's iteration in Arb alone. It suits low degrees.

    A disc of radius n |P/P'| holds a root, so n such discs that do not meet hold one each.
    """
    points: list[acb] = []
    for precision in precisions(bits + 64, most):
        with ctx.workprec(precision):
            poly = make()
            points = _aberth(poly, points or _starting_points(poly))
            slope = poly.derivative()
            radii = (poly.degree() * (poly(z) / slope(z)).abs_upper() for z in points)
            balls = [z + acb(arb(0, r), arb(0, r)) for z, r in zip(points, radii, strict=True)]
            accurate = all(ball.is_finite() and is_accurate(ball, bits) for ball in balls)
            if len(balls) < poly.degree() or not accurate or any(overlapping_pairs(balls)):
                continue
            if (settled := on_the_axis(balls) if real else balls) is not None:
                return settled
    return None


def _starting_points(poly: acb_poly) -> list[acb]:
    sizes = (abs(c.mid()).mid() for c in poly.coeffs())
    logs = [float(size.log()) if size > 0 else -inf for size in sizes]
    return [acb(z).exp().mid() for z in circles(logs)]


def _aberth(poly: acb_poly, points: list[acb]) -> list[acb]:
    """The points, moved until the current precision cannot tell them from roots."""
    slope, points = poly.derivative(), list(points)
    moving = set(range(len(points)))
    # Points close in on a cluster by only a few bits in each round.
    for _ in range(ctx.prec + 4 * len(points)):
        for k in sorted(moving):
            z = points[k]
            value = poly(z)
            pull = sum((1 / (z - other) for j, other in enumerate(points) if j != k), acb(0))
            step = value.mid() / (slope(z) - value.mid() * pull).mid()
            if not abs(value.mid()) > 2 * value.rad() or not step.is_finite():
                moving.remove(k)
            else:
                points[k] = (z - step).mid()
                if abs(step) < abs(z) * arb(2) ** (8 - ctx.prec):
                    moving.remove(k)
        if not moving:
            break
    return points


def ball_roots(poly: acb_poly, tol: arb | None = None) -> list[acb]:
    """Disjoint balls around all roots; none if the current precision does not separate them.

    FLINT's iteration can get caught on the real axis between two close conjugate roots, at every
    precision. Turning the plane a little takes the axis away.
    """
    for turn in (acb(1, 0.25), acb(1, 0.5)):
        with ctx.workprec(2 * ctx.prec), suppress(ValueError):
            turned = poly(acb_poly([0, turn]))
            return [ball * turn for ball in turned.roots(tol=tol, maxprec=ctx.prec)]
    return []
