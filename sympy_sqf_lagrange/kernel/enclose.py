"""Disjoint balls around all roots of a square-free polynomial, to any accuracy.

``secular`` gives most roots at once. More digits come from Newton's method, and roots too close
for doubles from a shift to their centre: D. Bini and G. Fiorentino, Numer. Algorithms 23 (2000).
A disc of radius n |P/P'| holds a root, so n such discs that do not meet hold one each.
"""

from collections.abc import Callable, Sequence
from math import factorial

from flint import acb, acb_poly, arb, ctx

from .certainty import is_accurate, on_the_axis, overlapping_pairs
from .groups import groups_of
from .secular import approximations, values

#: The least constant term of a cluster's scaled polynomial, so that its roots fit in doubles.
_FLOOR = 2.0**-200
#: The most rounds at one precision. Clusters can be nested, and each round separates one level.
_ROUNDS = 3


def _newton(poly: acb_poly, points: list[acb]) -> list[acb | None]:
    """For each point the smallest disc of radius n |P/P'| on its path under Newton's method.

    A point moves on while each step shrinks its disc eightfold. ``None`` stands for a point at
    which P' may vanish.
    """
    slope, points = poly.derivative(), list(points)
    discs: list[acb | None] = [None] * len(points)
    radii: dict[int, arb] = {}
    moving = list(range(len(points)))
    while moving:
        chosen, still_moving = [points[k] for k in moving], []
        rows = zip(moving, values(poly, chosen), values(slope, chosen), strict=True)
        for k, value, derivative in rows:
            step = value / derivative
            finite = step.is_finite()
            radius = (poly.degree() * step.abs_upper() if finite else abs(points[k]) + 1).upper()
            if k in radii and not radius < radii[k]:
                continue
            discs[k] = points[k] + acb(arb(0, radius), arb(0, radius)) if finite else None
            quick = k not in radii or 8 * radius < radii[k]
            radii[k], points[k] = radius, (points[k] - step.mid()).mid()
            if quick and finite and step.rel_accuracy_bits() > 8 and not step.is_zero():
                still_moving.append(k)
        moving = still_moving
    return discs


def _separated(poly: acb_poly, points: list[acb]) -> list[acb]:
    """New points for a cluster of m roots: those of P's Taylor polynomial of degree m there."""
    count, derivatives = len(points), [poly]
    for _ in range(count):
        derivatives.append(derivatives[-1].derivative())
    # The derivative of order m - 1 has a simple root amid m close ones.
    mean = (sum(points, acb(0)) / count).mid()
    centre = (_newton(derivatives[-2], [mean])[0] or mean).mid()
    taylor = [d(centre) / factorial(k) for k, d in enumerate(derivatives)]
    sizes = [(c / taylor[-1]).abs_upper() for c in taylor[:-1]]
    if not all(size.is_finite() for size in sizes):
        return points
    scale = max(size.root(count - k).mid() if size > 0 else size for k, size in enumerate(sizes))
    scaled = [(c / taylor[-1] / scale ** (count - k)).mid() for k, c in enumerate(taylor)]
    if not abs(scaled[0]) > _FLOOR:
        scaled[0] = acb(_FLOOR)
    found = approximations(lambda: acb_poly(scaled), real=False) if scale > 0 else None
    return points if found is None else [(centre + scale * z).mid() for z in found.balls]


def enclose(
    make: Callable[[], acb_poly], real: bool, bits: int, most: int, near: Sequence[acb] = ()
) -> list[acb] | None:
    """The roots of what ``make`` gives at any precision, of which none is 0, to ``bits`` bits.

    For a ``real`` polynomial a real root is exactly real. ``None`` means that the sizes of the
    roots are beyond doubles, or that ``most`` bits of precision did not separate them.
    """
    if (found := approximations(make, real, near)) is None:
        return None
    balls = found.balls
    waiting = [k for k, z in enumerate(balls) if not (found.certified[k] and is_accurate(z, bits))]
    if real and not waiting:
        if (settled := on_the_axis(balls)) is not None:
            return settled
        waiting = [k for k, z in enumerate(balls) if z.imag.contains(0)]
    precision = 128
    while waiting and precision < most:
        # Newton's method doubles the digits, so only its last step needs them all.
        precision = min(4 * precision, bits + 64) if precision < bits + 64 else 2 * precision
        with ctx.workprec(precision):
            poly = make()
            for _ in range(_ROUNDS):
                discs = _newton(poly, [balls[k].mid() for k in waiting])
                for k, disc in zip(waiting, discs, strict=True):
                    balls[k] = balls[k].mid() if disc is None else disc
                critical = {k for k, disc in zip(waiting, discs, strict=True) if disc is None}
                clusters = _clusters(balls, critical)
                for group in clusters:
                    separated = _separated(poly, [balls[k].mid() for k in group])
                    for k, z in zip(group, separated, strict=True):
                        balls[k] = z
                unsure = critical.union(*clusters)
                waiting = [
                    k for k, z in enumerate(balls) if k in unsure or not is_accurate(z, bits)
                ]
                if not clusters:
                    break
            if not waiting and real and on_the_axis(balls) is None:
                waiting = [k for k, z in enumerate(balls) if z.imag.contains(0)]
    if waiting:
        return None
    return on_the_axis(balls) if real else balls


def _clusters(balls: list[acb], critical: set[int]) -> list[list[int]]:
    """The groups of balls that meet. A ``critical`` point, where P' may be 0, joins the nearest."""
    links = list(overlapping_pairs(balls))
    for k in critical:
        others = ((abs(z - balls[k]).mid(), j) for j, z in enumerate(balls) if j != k)
        links.append((k, min(others)[1]))
    return [group for group in groups_of(len(balls), links) if len(group) > 1]
