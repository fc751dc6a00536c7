"""Figures of a quartic with its resolvent, and of a plane quartic curve."""

from typing import TYPE_CHECKING, Any

import numpy as np
from sympy import Expr, Poly, Symbol

from ..explain.step import step
from ..inputs.options import Options, Unpack
from ..inputs.problem import Problem, prepare
from ..public import public
from ..quartic.along_parameter import Regions, quartic_regions
from ..quartic.classify import real_classification
from ..quartic.reduced import Reduced, exact_quartic
from ..results.engine_choice import structure_of
from ..roots.find import roots_of
from ..roots.isolate import check_numerical
from .canvas import COLOURS, Floats, draw_graph, finish, new_axes, words

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CASE_COLOURS = {1: COLOURS[4], 2: COLOURS[5], 3: COLOURS[2]}


@public
def plot_quartic(
    f: Any, *gens: Any, ax: Any = None, language: str = "en", **options: Unpack[Options]
) -> Any:
    """A real quartic beside its resolvent, as in Viher's figures.

    Parameters
    ----------
    {f}
    {gens}
    ax : pair of matplotlib.axes.Axes, optional
        Where to draw; or one that both graphs share.
    {language}
    {options}

    Returns
    -------
    pair of matplotlib.axes.Axes

    Raises
    ------
    SqfError
        If matplotlib is not installed.
    {errors}

    See Also
    --------
    descartes_quartic, plot_regions

    Examples
    --------
    >>> from sympy_sqf_lagrange import plot_quartic
    >>> left, right = plot_quartic("x^4 - 4x^2 + x + 1")  # doctest: +SKIP
    """
    problem = prepare(f, gens, options)
    check_numerical(problem.poly, "a figure")
    found = real_classification(problem)
    quartic = Reduced(exact_quartic(problem)[0])
    ax = new_axes(ax, 2)
    left, right = (ax, ax) if hasattr(ax, "plot") else ax
    leading = complex(quartic.value("leading"))
    graphs = (
        (right, quartic.resolvent, 1.0, step("figure.resolvent"), "--" if left is right else "-"),
        (left, quartic.poly, 1.0 if leading.imag else leading.real, step("figure.quartic"), "-"),
    )
    views = []
    for axes, poly, scale, name, dashes in graphs:
        roots = roots_of(structure_of(Problem(poly, poly.domain)))
        draw_graph(axes, scale, roots, language, linestyle=dashes, label=words(name, language))
        views += axes.get_ylim()
    right.axvline(0, color="0.6", linewidth=0.8)
    if left is right:
        left.set_ylim(min(views), max(views))
    finish(
        right,
        step("figure.clause", found.case, clause=found.clause),
        quartic.resolvent.gen,
        language,
    )
    finish(left, found.summary, quartic.poly.gen, language)
    return ax


def _values(poly: Poly, parameter: Symbol, heights: Floats) -> Floats:
    """A row for each coefficient: its values where the parameter is each of ``heights``."""

    def at(expr: Expr) -> Floats:
        coefficients = [complex(c).real for c in Poly(expr, parameter).all_coeffs()]
        return np.asarray(np.polyval(coefficients, heights), dtype=np.float64)

    with np.errstate(all="ignore"):
        fractions = (c.as_numer_denom() for c in poly.all_coeffs())
        return np.array([at(above) / at(below) for above, below in fractions])


def _draw_bands(ax: "Axes", regions: Regions, low: float, high: float, language: str) -> None:
    for region in regions:
        start, stop = max(float(region.set.inf), low), min(float(region.set.sup), high)
        found = region.classification
        colour = "0.4" if found is None else _CASE_COLOURS[found.case]
        if region.set.is_FiniteSet:
            ax.axhline(start, color=colour, linewidth=1.2, linestyle="--")
        elif found is not None:
            label = words(step(f"figure.case_{found.case}"), language)
            ax.axhspan(start, stop, color=colour, alpha=0.22, linewidth=0, label=label)


@public
def plot_regions(
    f: Any,
    x: Any,
    parameter: Any,
    *,
    ax: Any = None,
    language: str = "en",
    **options: Unpack[Options],
) -> Any:
    """The curve f = 0, with each horizontal band coloured by its case as a quartic in ``x``.

    Parameters
    ----------
    {f}
    {family}
    {ax}
    {language}
    {options}

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    SqfError
        If matplotlib is not installed.
    {errors}

    See Also
    --------
    quartic_regions

    Examples
    --------
    >>> from sympy_sqf_lagrange import plot_regions
    >>> plot_regions("x^4 + y^4 - 1", "x", "y").figure.savefig("figure.png")  # doctest: +SKIP
    """
    regions = quartic_regions(f, x, parameter, **options)
    ax = new_axes(ax)
    ends = [float(region.set.sup) for region in regions[:-1]] or [0.0]
    margin = 0.35 * (ends[-1] - ends[0]) or 1.5
    heights = np.linspace(ends[0] - margin, ends[-1] + margin, 601)
    rows = _values(regions.polynomial, regions.parameter, heights)
    roots = [z for column in rows.T[::6] if np.isfinite(column).all() for z in np.roots(column)]
    real = [z.real for z in roots if abs(z.imag) <= 1e-6 * abs(z)] or [0.0]
    # A branch that runs off to infinity must not set the view.
    left, right = np.percentile(real, [2, 98])
    spare = 0.2 * (right - left) or 1.5
    across = np.linspace(left - spare, right + spare, 601)
    with np.errstate(all="ignore"):
        surface = np.ma.masked_invalid([np.polyval(column, across) for column in rows.T])
    _draw_bands(ax, regions, heights[0], heights[-1], language)
    if surface.min() < 0 < surface.max():
        ax.contour(across, heights, surface, levels=[0], colors="0.1", linewidths=1.6)
    ax.set(xlim=across[[0, -1]], ylim=heights[[0, -1]], ylabel=words(regions.parameter, language))
    finish(ax, step("figure.curve", regions.polynomial), regions.polynomial.gen, language)
    return ax
