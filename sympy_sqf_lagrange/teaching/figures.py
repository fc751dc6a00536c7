"""Figures of a polynomial and its roots."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..engines.exact import pattern_of
from ..errors import LimitError
from ..explain.step import step, title
from ..inputs.options import Options, Unpack
from ..inputs.problem import prepare
from ..public import public
from ..results.engine_choice import nonzero_structure
from ..results.nearby import nearby_structures
from ..results.structure import Structure
from ..roots.find import roots_of
from ..roots.isolate import MAX_FACTORED_DEGREE, check_numerical
from .canvas import COLOURS, draw_graph, finish, mark_roots, new_axes, words
from .window import as_floats, leading_float


def _structure(f: object, gens: tuple[object, ...], options: Mapping[str, object]) -> Structure:
    problem = prepare(f, gens, options)
    check_numerical(problem.poly, "a figure")
    return nonzero_structure(problem)


@public
def plot_polynomial(
    f: Any, *gens: Any, ax: Any = None, language: str = "en", **options: Unpack[Options]
) -> Any:
    """The graph of a real polynomial, with its real roots marked by multiplicity.

    Parameters
    ----------
    {f}
    {gens}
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
    plot_complex_roots, find_roots

    Examples
    --------
    >>> from sympy_sqf_lagrange import plot_polynomial
    >>> plot_polynomial("(x - 1)^2 (x + 2)").figure.savefig("figure.png")  # doctest: +SKIP
    """
    structure = _structure(f, gens, options)
    poly = structure.problem.poly
    leading = leading_float(poly)
    ax = new_axes(ax)
    draw_graph(ax, leading, roots_of(structure), language)
    finish(ax, structure.decomposition().shown, poly.gen, language)
    return ax


@public
def plot_complex_roots(
    f: Any, *gens: Any, ax: Any = None, language: str = "en", **options: Unpack[Options]
) -> Any:
    """The roots in the complex plane, beside the cloud that ``numpy.roots`` makes of them.

    Parameters
    ----------
    {f}
    {gens}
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
    plot_polynomial, find_roots

    Examples
    --------
    >>> from sympy_sqf_lagrange import plot_complex_roots
    >>> plot_complex_roots("(x - 1)^20").figure.savefig("figure.png")  # doctest: +SKIP
    """
    structure = _structure(f, gens, options)
    poly = structure.problem.poly
    if poly.degree() > MAX_FACTORED_DEGREE:
        raise LimitError(f"the cloud of numpy.roots is drawn up to degree {MAX_FACTORED_DEGREE}")
    doubles = [complex(c) for c in poly.to_field().monic().all_coeffs()]
    if not all(abs(c) < 1e305 for c in doubles):
        raise LimitError("the coefficients do not fit the doubles that numpy.roots needs")
    ax = new_axes(ax)
    cloud = np.roots(doubles if any(c.imag for c in doubles) else [c.real for c in doubles])
    ax.axhline(0, color="0.8", linewidth=0.8, zorder=0)
    label = words(step("figure.cloud"), language)
    ax.scatter(
        cloud.real,
        cloud.imag,
        s=14,
        marker="x",
        color="0.25",
        linewidths=0.9,
        zorder=4,
        label=label,
    )
    mark_roots(ax, as_floats(roots_of(structure)), language)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_ylabel("Im")
    finish(ax, structure.decomposition().shown, "Re", language)
    return ax


@public
def plot_nearby(
    f: Any, *gens: Any, ax: Any = None, language: str = "en", **options: Unpack[Options]
) -> Any:
    """The distance to the nearest polynomial with each smaller number of distinct roots.

    Parameters
    ----------
    {f}
    {gens}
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
    nearby_structures

    Examples
    --------
    >>> from sympy_sqf_lagrange import plot_nearby
    >>> plot_nearby("[1 -4.243 6 -2.828]").figure.savefig("figure.png")  # doctest: +SKIP
    """
    found = nearby_structures(f, *gens, **options)
    counts = [len(pattern_of(rung.factors)) for rung in found]
    # The first rung is the input itself, at distance 0. A logarithmic axis has no 0, so that
    # rung is drawn at the axis's foot.
    errors = [max(float(rung.backward_error), 1e-300) for rung in found]
    foot = min([*errors[1:], 1e-15]) / 100
    errors[0] = foot
    ax = new_axes(ax)
    ax.semilogy(counts[1:], errors[1:], "o-", color=COLOURS[0])
    ax.scatter(
        counts[0], foot, marker="v", color="0.4", label=words(step("figure.as_given"), language)
    )
    if (best := len(pattern_of(found.likeliest.factors))) in counts:
        ring = {"s": 190, "facecolors": "none", "edgecolors": COLOURS[1], "linewidths": 1.6}
        label = words(step("figure.likeliest"), language)
        ax.scatter(best, errors[counts.index(best)], label=label, **ring)
    ax.invert_xaxis()
    ax.xaxis.get_major_locator().set_params(integer=True)
    ax.set_ylabel(words(step("column.distance"), language))
    ax.grid(axis="y", color="0.9")
    finish(ax, title("title.nearby"), step("column.distinct"), language)
    return ax
