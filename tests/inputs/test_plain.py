"""The quick ways in give just what the general one does."""

import pytest
from sympy import Add, Function, IndexedBase, Rational, Symbol, pi, sqrt
from sympy.abc import x, y

from sympy_sqf_lagrange.inputs import problem
from sympy_sqf_lagrange.inputs.plain import plain_sum


@pytest.mark.parametrize(
    "given",
    [
        *(3 * x**4 - x + 5, x**3 / 2 + Rational(1, 3), x**2 + x, Symbol("p", positive=True) + 1),
        *([1.0, -2.5, 0.0], [0.0, 1e-300, 3.0], [0.0]),
    ],
)
def test_the_same_problem(given, monkeypatch):
    quick = problem.prepare(given, (), {})
    monkeypatch.setattr(problem, "plain_sum", lambda given: None)
    monkeypatch.setattr(problem, "plain_doubles", lambda *given: None)
    general = problem.prepare(given, (), {})
    assert quick[:-1] == general[:-1] and quick.poly.domain == general.poly.domain


@pytest.mark.parametrize(
    "given",
    [
        *(x + y, x + pi, pi + 1, x + sqrt(x), x + 1 / x, x + 0.5, x + (x + 1) ** 2, x * y + 1),
        *(x**10**9 + 1, Add(x, x, evaluate=False), Function("f")(x) + 1, 2**x + 1),
        *(Symbol("z", zero=True) + 1, IndexedBase("A")[1] + x),
    ],
)
def test_anything_else_takes_the_general_way(given):
    assert plain_sum(given) is None
