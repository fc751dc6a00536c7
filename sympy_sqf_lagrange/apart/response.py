"""How well an expansion or a reduced fraction reproduces the frequency response of b/a."""

from collections.abc import Sequence
from math import inf, prod
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, arb, ctx
from sympy import Poly

from ..engines.allowance import absolute
from ..engines.exact import decompose
from ..engines.gcd import SharedFactor
from ..kernel.balls import to_ball_poly
from ..roots.isolate import isolate

#: A pole counts as lying on the axis if its distance from it is at most ``_ERRORS`` times its
#: error, and also at most ``_MOST_DISTANCE`` times its size.
_ERRORS, _MOST_DISTANCE = 10, 1e-6
#: Rounding can move the poles of a stable sampled system out to about this radius.
_NEARLY_STABLE = 1.25
#: A root that moves by this share of the way to the next one changes a plot of the response.
_VISIBLE = 0.01


class RoundedPole(NamedTuple):
    point: complex
    #: The residue of each power, rising.
    residues: list[complex]
    #: How far the data's error could move the pole.
    error: float


def sample_lines(poles: Sequence[RoundedPole], in_z: bool, strict: bool) -> list[list[complex]]:
    """Points on the imaginary axis or the unit circle: at each resonance, beside it, and far off.

    An unstable system has no response there, so the axis is moved past each pole that is on it or
    beyond it, by the pole's size. With ``strict`` the axis itself is sampled too, unless a pole is
    on it: the system may be one that only rounding has made unstable.
    """
    sizes = [abs(pole.point) for pole in poles if pole.point] or [1.0]
    # The logarithm takes the unit circle to the imaginary axis.
    places = np.array([np.log(p.point) if in_z else p.point for p in poles], complex)
    scales = np.ones(len(poles)) if in_z else np.maximum(abs(places), min(sizes))
    margins = np.minimum([_ERRORS * pole.error for pole in poles], _MOST_DISTANCE * scales)
    far = np.pi if in_z else 10 * max(sizes)

    def points_on(line: float) -> list[complex]:
        widths = line - places.real
        heights = np.concatenate(
            [places.imag, places.imag + widths, places.imag - widths, [0, far]]
        )
        points: list[complex] = (
            np.exp(line + 1j * heights) if in_z else line + 1j * heights
        ).tolist()
        return points

    lines = {(places.real + scales)[places.real + margins >= 0].max(initial=0)}
    if strict and (abs(places.real) > margins).all():
        lines.add(0)
    return list(map(points_on, lines))


def miss(
    fraction: tuple[Poly, Poly],
    poles: Sequence[RoundedPole],
    direct: Sequence[complex],
    points: Sequence[complex],
    in_z: bool,
) -> float:
    """max |expansion - b/a| divided by max |b/a|, both taken over the points.

    With ``in_z`` the fraction's variable is 1/z. ``direct`` is the polynomial part, rising.
    """
    differences, values = [], []
    with ctx.workprec(256 + 4 * fraction[1].degree()):
        top, bottom = map(to_ball_poly, fraction)
        whole = acb_poly(list(direct))
        terms = [(acb(pole.point), acb_poly([0, *pole.residues])) for pole in poles]
        for point in map(acb, points):
            x = 1 / point if in_z else point
            parts = (powers(1 / (1 - p * x if in_z else x - p)) for p, powers in terms)
            values.append(top(x) / bottom(x))
            differences.append(sum(parts, whole(x)) - values[-1])
        if not all(difference.is_finite() for difference in differences):
            return inf
        peak = max(value.abs_upper() for value in values)
        return float(max(d.abs_upper() for d in differences) / peak) if peak > 0 else 0.0


def keeps_response(
    given: tuple[Poly, Poly], reduced: SharedFactor, error: float, rounding: float = 0.0
) -> bool:
    """Whether cancelling leaves b/a as it was, to within the square root of the data's ``error``.

    With crowded roots, as in a narrow filter, a tiny change of the coefficients can give a common
    factor and quite another response. A system is taken to be sampled if its variable is z, or if
    its poles are stable in the unit circle and not in the left half-plane.

    What a relative error ``rounding`` in each step of computing b and a could do to b/a is no
    change. In a sampled loop that is most of the response, which cancelling restores.
    """
    factors = reduced.gcd, reduced.cofactors[1]
    parts = (part for poly in factors for part, _ in decompose(poly, poly.domain)[1])
    points = [complex(root.ball) for part in parts for root in isolate(part, 53)]
    in_z = str(given[1].gen) == "z" or (
        max(map(abs, points), default=0) <= _NEARLY_STABLE
        and any(point.real > 0 for point in points)
    )
    poles = [RoundedPole(point, [], abs(point) * error) for point in points if point or not in_z]
    lines = sample_lines(poles, in_z, strict=reduced.ambiguous)
    with ctx.workprec(256 + 4 * given[1].degree()):
        b, a, top, bottom = map(to_ball_poly, (*given, *reduced.cofactors))
        sizes = absolute(b), absolute(a)

        def blur(x: acb, value: acb) -> arb:
            above, below = (size(abs(x)) * rounding * a.length() ** 0.5 for size in sizes)
            return arb((above + abs(value) * below) / abs(a(x))).mid()

        for line in lines:
            values = [(x, b(x) / a(x), top(x) / bottom(x)) for x in map(acb, line)]
            allowed = max(before.abs_upper() for _, before, _ in values) * error**0.5
            if not all(abs(old - new) <= allowed + blur(x, new) for x, old, new in values):
                return False
    return True


def rounding_moves_roots(poly: Poly, rounded: Poly) -> bool:
    """Whether rounding a polynomial moves a root by a visible share of the way to the next one."""
    with ctx.workprec(256 + 64 * max(poly.degree(), 0)):
        near = to_ball_poly(rounded)
        if poly.degree() < 2 or near == to_ball_poly(poly):
            return False
        parts = decompose(poly, poly.domain)[1]
        roots = [(root.ball.mid(), m) for part, m in parts for root in isolate(part, 106)]
        for k, (z, m) in enumerate(roots):
            gaps = [(abs(z - w), n) for w, n in roots[:k] + roots[k + 1 :]]
            rest = prod((gap**n for gap, n in gaps), start=abs(near[near.degree()]))
            if gaps and abs(near(z)) > rest * (_VISIBLE * min(gap.mid() for gap, _ in gaps)) ** m:
                return True
    return False
