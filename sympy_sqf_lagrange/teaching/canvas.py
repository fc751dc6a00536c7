"""What the figures share: matplotlib if it is there, words, and a polynomial's graph."""

import io
import math
from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..errors import LimitError, OptionError, SqfError
from ..explain.catalogues import catalogue_of
from ..explain.formats import text
from ..explain.layout import Layout
from ..explain.step import step
from ..explain.templates import Writer
from ..roots.root import Roots

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Floats = NDArray[np.float64]

#: Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_MARKERS = "osD^vP"
_LONGEST_TITLE = 70
_SAMPLES_PER_GAP = 60
#: An extremum between two roots looks flat if it is below this share of the graph's height.
_FLAT = 0.04


def _require_matplotlib() -> None:
    """Raise an error that says how to get matplotlib, if it is missing."""
    try:
        import matplotlib.figure  # noqa: F401
    except ImportError:
        raise SqfError(
            "figures need matplotlib: run 'pip install matplotlib', or install this package with "
            "its plot extra (pip install '.[plot]' in its folder)"
        ) from None


def new_axes(ax: "Axes | None", count: int = 1) -> "Axes":
    """``ax``, or the axes of a new pyplot figure: an array of them if ``count`` is above 1."""
    _require_matplotlib()
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.subplots(1, count, figsize=_size(count), layout="constrained")[1]


def _size(count: int) -> tuple[float, float]:
    return 6.4 if count == 1 else 10, 4.4


def picture(draw: Callable[["Axes"], object], ending: str, count: int = 1) -> bytes:
    """The file of a figure that ``draw`` makes on new axes. It needs no screen."""
    _require_matplotlib()
    from matplotlib.figure import Figure

    figure = Figure(figsize=_size(count), layout="constrained")
    if ending not in ("png", "svg", "pdf"):
        raise OptionError("the name of a figure's file must end in .png, .svg or .pdf")
    draw(figure.subplots(1, count))
    buffer = io.BytesIO()
    figure.savefig(buffer, format=ending, dpi=130)
    return buffer.getvalue()


def words(value: object, language: str) -> str:
    """A step or a value as a label. A dollar sign would start matplotlib's own markup."""
    writer = Writer(catalogue_of(language), Layout(abridge=True))
    label = text.sentence(writer.inline(value), unicode=True)
    label = label if len(label) <= _LONGEST_TITLE else label[: _LONGEST_TITLE - 1] + "…"
    return label.replace("$", r"\$")


def as_floats(roots: Roots) -> list[tuple[complex, int]]:
    """Each root as a complex double, with its multiplicity."""
    points = [(complex(root), root.multiplicity) for root in roots]
    if not all(abs(z) < 1e150 for z, _ in points):
        raise LimitError("a root is too large to draw")
    return points


def mark_roots(ax: "Axes", points: list[tuple[complex, int]], language: str) -> None:
    """Each multiplicity has its own colour, shape and entry in the legend."""
    for multiplicity in sorted({m for _, m in points}):
        lap, k = divmod(multiplicity - 1, len(COLOURS))
        own = [z for z, m in points if m == multiplicity]
        ax.scatter(
            [z.real for z in own],
            [z.imag for z in own],
            s=40 + 18 * min(multiplicity - 1, 3),
            color=COLOURS[k],
            marker=_MARKERS[(k + lap) % len(_MARKERS)],
            edgecolors="white",
            zorder=3,
            label=words(step("figure.multiplicity", multiplicity), language),
        )


def _values(xs: Floats, leading: float, points: list[tuple[complex, int]]) -> Floats:
    """leading * prod (x - z)^m at each x, by logarithms, and capped so that none overflows."""
    logs, signs = np.full(xs.shape, math.log(abs(leading))), np.sign(leading)
    for z, m in points:
        logs = logs + m * np.log(np.maximum(abs(xs - z), 1e-300))
        signs = signs * (np.sign(xs - z.real) ** m if z.imag == 0 else 1)
    values: Floats = signs * np.exp(np.minimum(logs, 690))
    return values


def draw_graph(ax: "Axes", leading: float, roots: Roots, language: str, **style: str) -> None:
    """A real polynomial's graph, from its factors: the expanded form would drown in rounding."""
    points = as_floats(roots)
    low = min((z.real for z, _ in points), default=0.0)
    high = max((z.real for z, _ in points), default=0.0)
    margin = max(0.18 * (high - low), 0.8 * max((abs(z.imag) for z, _ in points), default=0)) or 1
    real = sorted(z.real for z, _ in points if z.imag == 0)
    # Close roots get samples of their own, so that no extremum between them is missed.
    gaps = [np.linspace(*pair, _SAMPLES_PER_GAP) for pair in pairwise(real)]
    xs = np.unique(np.concatenate([np.linspace(low - margin, high + margin, 1200), *gaps]))
    ys = _values(xs, leading, points)
    # The view is set by the extrema between the roots; the ends of the graph may leave it.
    inner = ys[(xs >= low) & (xs <= high)] if high > low else ys
    inner = inner if inner.size else ys
    top, bottom = max(inner.max(), 0), min(inner.min(), 0)
    spare = 0.45 * (top - bottom) or 1
    ax.axhline(0, color="0.6", linewidth=0.8)
    ax.plot(xs, ys, **{"color": "0.15", **style})
    extrema = [abs(ys[(xs >= a) & (xs <= b)]).max() for a, b in pairwise(real)]
    least = min((height for height in extrema if height > 1e-290), default=top - bottom)
    if least < _FLAT * (top - bottom):
        # To show the smallest extremum, the scale is linear only well below it, then logarithmic.
        spread = (top - bottom) / least
        ax.set_yscale("asinh", linear_width=least / max(3, min(spread**0.2, 1e4)))
        ax.yaxis.get_major_locator().set_params(numticks=7)
        ax.tick_params(axis="y", which="minor", left=False)
        ax.set_ylabel(words(step("figure.compressed"), language))
        reach = min(max(top, -bottom) * 2 * spread**0.1, 1e300)
        ax.set_ylim(max(min(ys.min(), -least), -reach), min(max(ys.max(), least), reach))
    else:
        ax.set_ylim(
            max(bottom - spare, min(ys.min(), 0) - spare / 3),
            min(top + spare, max(ys.max(), 0) + spare / 3),
        )
    mark_roots(ax, [(z, m) for z, m in points if z.imag == 0], language)


def finish(ax: "Axes", title: object, across: object, language: str) -> None:
    """The title, the horizontal axis's name, and a legend without repeats."""
    ax.set_title(words(title, language))
    ax.set_xlabel(words(across, language))
    handles, labels = ax.get_legend_handles_labels()
    entries = dict(zip(labels, handles, strict=True))
    if entries:
        ax.legend(entries.values(), entries.keys(), fontsize="small")
