"""The multiplicities of the real and the non-real roots of one real polynomial."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from flint import acb, acb_poly, arb, ctx, fmpq_poly
from sympy import Expr, Poly

from ..errors import UndecidedError
from ..explain.step import Step, step
from ..kernel.balls import to_ball
from ..kernel.certainty import on_the_axis, precisions
from ..kernel.convert import to_integer_poly
from ..kernel.flat import coordinates
from ..kernel.root_balls import ball_roots, certified_roots

Pattern = tuple[int, ...]


class Bound(NamedTuple):
    """A finite end of the interval in which real roots are counted."""

    value: Expr
    #: 1 if the interval lies above it, and -1 if below.
    side: int
    is_open: bool


class Part(NamedTuple):
    """A square-free part, and for each bound whether it is a root."""

    poly: Poly
    multiplicity: int
    on_bounds: tuple[bool, ...]


def patterns(
    parts: Sequence[Part], bounds: Sequence[Bound], theta: Expr
) -> tuple[Pattern, Pattern]:
    """The multiplicities of the real roots within ``bounds``, and of the roots that are not real.

    The generator of the parts' field stands for ``theta``, which may be any real conjugate of it.
    """
    real: list[int] = []
    others: list[int] = []
    for part in parts:
        inside, total = _count(part, bounds, theta)
        real += [part.multiplicity] * inside
        others += [part.multiplicity] * (part.poly.degree() - total)
    return tuple(sorted(real)), tuple(sorted(others))


def _count(part: Part, bounds: Sequence[Bound], theta: Expr) -> tuple[int, int]:
    """The number of the part's real roots within the bounds, and of all its real roots."""
    for precision in precisions():
        with ctx.workprec(precision):
            roots = _real_roots(part.poly, theta)
            if roots is None:
                continue
            inside, settled = set(range(len(roots))), True
            for bound, is_root in zip(bounds, part.on_bounds, strict=True):
                gaps = [bound.side * (root - to_ball(bound.value).real) for root in roots]
                on = {k for k, gap in enumerate(gaps) if gap.contains(0)}
                settled = settled and len(on) == is_root
                inside -= {
                    k for k, gap in enumerate(gaps) if gap < 0 or (k in on and bound.is_open)
                }
            if settled:
                return len(inside), len(roots)
    raise UndecidedError("the roots could not be separated, or told from the interval's ends")


def _real_roots(poly: Poly, theta: Expr) -> list[arb] | None:
    """The real roots; ``None`` if the current precision does not tell which they are."""
    if poly.domain.is_QQ:
        return [b.real for b in certified_roots(to_integer_poly(poly)) if b.imag.is_zero()]
    generator = to_ball(theta)
    vectors = (coordinates(poly.domain, c) for c in reversed(poly.rep.to_list()))
    values = acb_poly([acb(acb_poly(fmpq_poly(v))(generator).real) for v in vectors])
    balls = on_the_axis(ball_roots(values, arb(2) ** -(ctx.prec // 4)))
    return [ball.real for ball in balls if ball.imag.is_zero()] if balls else None


def in_words(pattern: Pattern) -> tuple[Step, ...]:
    """Such as "2 simple, 1 double"."""
    counted = sorted(Counter(pattern).items())
    names = {1: "simple", 2: "double", 3: "triple"}
    found = (step(f"tally.{names.get(m, 'higher')}", n=n, m=m) for m, n in counted)
    return tuple(found) or (step("tally.none"),)
