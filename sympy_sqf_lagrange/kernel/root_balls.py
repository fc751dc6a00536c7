"""A ball around each root of a polynomial, from FLINT's solver or from ours."""

from collections.abc import Callable
from contextlib import suppress
from typing import cast

from flint import acb, acb_poly, arb, ctx, fmpz_poly

from .certainty import MAX_PRECISION

#: Within this degree and this height no two roots are very close, and FLINT's solver is quicker.
_SMALL_DEGREE, _SMALL_BITS = 10, 64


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
    from .enclose import enclose

    return enclose(make, real, bits, most or max(MAX_PRECISION, 16 * bits))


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
