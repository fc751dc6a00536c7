"""A real polynomial's graph as a small SVG, with each real root and its multiplicity."""

import math
from html import escape

from sympy import Poly

from ..explain.catalogues import catalogue_of
from ..explain.formats import text
from ..explain.layout import Layout
from ..explain.step import Step, step
from ..explain.templates import Writer
from ..roots.find import find_roots
from ..roots.isolate import check_numerical, check_root_degree
from .window import Points, as_floats, heights, leading_float, real_roots, samples

_WIDTH, _HEIGHT, _MARGIN = 360, 200, 26
_SAMPLES, _MOST_DEGREE = 240, 40
#: The room that one root's label takes.
_LABEL_WIDTH = 48


def _value(x: float, leading: float, points: Points) -> float:
    """leading * prod (x - z)^m, by logarithms, and capped so that it cannot overflow."""
    size = math.log(abs(leading)) + sum(m * math.log(abs(x - z) or 1e-300) for z, m in points)
    crossings = sum(m for z, m in points if z.imag == 0 and x < z.real)
    return math.copysign(math.exp(min(size, 690)), leading * (-1) ** crossings)


def _numbers(xs: list[float], language: str) -> list[str]:
    """The roots to as few digits as tell them apart."""
    for digits in range(3, 16):
        if len(set(shown := [f"{x + 0:.{digits}g}".replace("-", "−") for x in xs])) == len(xs):
            break
    return [own.replace(".", ",") for own in shown] if language == "fr" else shown


def _words(own: Step, language: str) -> str:
    return escape(text.sentence(Writer(catalogue_of(language), Layout()).inline(own), True))


def sketch(poly: Poly, language: str) -> str:
    """An HTML figure with a caption. It raises an ``SqfError`` if there is no graph."""
    check_numerical(poly, "a graph")
    check_root_degree(poly.degree(), _MOST_DEGREE)
    leading, points = leading_float(poly), as_floats(find_roots(poly))
    xs = samples(points, _SAMPLES)
    ys = [_value(x, leading, points) for x in xs]
    view = heights(points, xs, ys)

    def across(x: float) -> float:
        return _WIDTH * (x - xs[0]) / (xs[-1] - xs[0] or 1)

    def down(y: float) -> float:
        low, high, own = (
            math.asinh(v / view.linear_width) if view.linear_width else v for v in (*view[:2], y)
        )
        share = min(max((high - own) / (high - low or 1), -1), 2)
        return _MARGIN + (_HEIGHT - 2 * _MARGIN) * share

    axis, real = down(0), real_roots(points)
    path = " ".join(f"{across(x):.1f},{down(y):.1f}" for x, y in zip(xs, ys, strict=True))
    parts = [f'<path class="axis" d="M0 {axis:.1f}H{_WIDTH}"/><polyline points="{path}"/>']
    counts, sentences = {z.real: m for z, m in points if z.imag == 0}, []
    last = {axis + 19: -math.inf, axis - 10: -math.inf}
    for x, number in zip(real, _numbers(real, language), strict=True):
        m, place = counts[x], across(x)
        parts.append(f'<circle cx="{place:.1f}" cy="{axis:.1f}" r="{3 + min(m, 3)}"/>')
        # A label goes to the side of the axis that is free just after its root, if there is room.
        rows = sorted(last, reverse=_value(x, leading, points) > 0)
        if row := next((y for y in rows if place - last[y] >= _LABEL_WIDTH), None):
            last[row], label = place, number + f" (×{m})" * (m > 1)
            half = 4 * len(label)
            middle = min(max(place + (half + 2) * (m % 2), half), _WIDTH - half)
            parts.append(f'<text x="{middle:.1f}" y="{row:.1f}">{label}</text>')
        kind = "simple" if m == 1 else "flat" if m % 2 else "touches"
        sentences.append(step(f"sketch.{kind}", number, m=m))
    caption = [step("sketch.graph", tuple(sentences)) if real else step("sketch.no_root")]
    caption += [step("sketch.compressed")] * bool(view.linear_width)
    words = " ".join(_words(own, language) for own in caption)
    return (
        f'<figure><svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{words}">'
        f'{"".join(parts)}</svg><figcaption aria-hidden="true">{words}</figcaption></figure>'
    )
