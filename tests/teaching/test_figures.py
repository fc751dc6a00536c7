"""What each figure draws."""

import sys

import numpy as np
import pytest
from helpers import LAGRANGE, command, x, y
from matplotlib.figure import Figure
from sympy import I, Symbol

from sympy_sqf_lagrange import (
    SqfError,
    plot_complex_roots,
    plot_polynomial,
    plot_quartic,
    plot_regions,
)


def marked(ax):
    return {c.get_label(): np.round(c.get_offsets(), 9).tolist() for c in ax.collections}


def test_a_graph_with_its_roots():
    ax = Figure().subplots()
    assert plot_polynomial(LAGRANGE, ax=ax) is ax
    assert marked(ax) == {"multiplicity 1": [[2, 0]], "multiplicity 3": [[-1, 0]]}
    xs, ys = ax.lines[-1].get_data()
    assert np.allclose(ys, np.polyval([1, 1, -3, -5, -2], xs))


def test_the_roots_beside_the_cloud():
    points = marked(plot_complex_roots((x - 1) ** 12 * (x - I), ax=Figure().subplots()))
    assert points["multiplicity 12"] == [[1, 0]] and points["multiplicity 1"] == [[0, 1]]
    assert len({tuple(point) for point in points["numpy.roots, in doubles"]}) == 13


def test_a_quartic_beside_its_resolvent():
    quartic = x**4 - 7 * x**2 - 4 * x + 20
    left, right = plot_quartic(quartic, ax=Figure().subplots(1, 2), language="fr")
    assert marked(left) == {"multiplicité 2": [[2, 0]]}
    assert marked(right) == {"multiplicité 1": [[16, 0]], "multiplicité 2": [[-1, 0]]}
    assert len(plot_quartic(quartic, ax=Figure().subplots()).collections) == 3


def test_a_curve_with_its_bands():
    ax = plot_regions((x**2 + y**2) ** 2 - 2 * (x**2 - y**2), x, y, ax=Figure().subplots())
    assert [patch.get_label()[:6] for patch in ax.patches] == [
        "case 2",
        "case 3",
        "case 3",
        "case 2",
    ]
    assert [line.get_ydata()[0] for line in ax.lines] == [-0.5, 0, 0.5]


@pytest.mark.parametrize(
    "given", [3, x**2 + 1, (x + 1) ** 900, (Symbol(r"$\bad{") - 1) ** 2], ids=str
)
def test_awkward_polynomials_still_draw(given):
    figure = Figure()
    ax = plot_polynomial(given, ax=figure.subplots())
    figure.draw_without_rendering()
    assert np.isfinite(ax.get_ylim()).all()


def test_without_matplotlib_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(SqfError, match="pip install matplotlib"):
        plot_polynomial(x)


@pytest.mark.slow
def test_the_plot_option(tmp_path):
    assert command("roots", "x^2 + 1", "--plot", tmp_path / "a.png")[0] == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert (
        command("quartic", "x^4 + y^4 - 1", "--parameter", "y", "--plot", tmp_path / "b.svg")[0]
        == 0
    )
    assert "<svg" in (tmp_path / "b.svg").read_text()
    status, _, errors = command("trace", "x", "--plot", tmp_path / "c.doc")
    assert status == 2 and ".png" in errors and len(list(tmp_path.iterdir())) == 2


def test_every_turn_between_two_roots_can_be_seen():
    ax = plot_polynomial(
        "(x + 3)^7 (x + 1)^2 (x - 1/2)^3 (x - 1)^4 (x - 2)", ax=Figure().subplots()
    )
    xs, ys = ax.lines[-1].get_data()
    heights = (ax.transData + ax.transAxes.inverted()).transform(np.c_[xs, ys])[:, 1]
    axis = heights[np.argmin(abs(ys))]
    for low, high in ((-3, -1), (-1, 0.5), (0.5, 1), (1, 2)):
        assert abs(heights - axis)[(xs > low) & (xs < high)].max() > 0.04
