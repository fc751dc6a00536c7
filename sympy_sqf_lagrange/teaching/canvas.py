"""What the figures share: matplotlib if it is there, words, and a polynomial's graph."""

import io
import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..errors import OptionError, SqfError
from ..explain.catalogues import catalogue_of
from ..explain.formats import text
from ..explain.layout import Layout
from ..explain.step import step
from ..explain.templates import Writer
from ..roots.root import Roots
from .window import as_floats, heights, samples

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Floats = NDArray[np.float64]

#: Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_MARKERS = "osD^vP"
_LONGEST_TITLE = 70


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
    xs = samples(points, 1200)
    ys = _values(np.array(xs), leading, points).tolist()
    view = heights(points, xs, ys)
    ax.axhline(0, color="0.6", linewidth=0.8)
    ax.plot(xs, ys, **{"color": "0.15", **style})
    if view.linear_width:
        ax.set_yscale("asinh", linear_width=view.linear_width)
        ax.yaxis.get_major_locator().set_params(numticks=7)
        ax.tick_params(axis="y", which="minor", left=False)
        ax.set_ylabel(words(step("figure.compressed"), language))
    ax.set_ylim(view.bottom, view.top)
    mark_roots(ax, [(z, m) for z, m in points if z.imag == 0], language)


def finish(ax: "Axes", title: object, across: object, language: str) -> None:
    """The title, the horizontal axis's name, and a legend without repeats."""
    ax.set_title(words(title, language))
    ax.set_xlabel(words(across, language))
    handles, labels = ax.get_legend_handles_labels()
    entries = dict(zip(labels, handles, strict=True))
    if entries:
        ax.legend(entries.values(), entries.keys(), fontsize="small")
