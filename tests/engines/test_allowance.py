"""The check at the exit, on answers that miss (x - 1024)^2 by a known amount."""

from math import log

import pytest
from flint import acb, acb_poly
from sympy import Float, Poly, S
from sympy.abc import x

from sympy_sqf_lagrange import UndecidedError
from sympy_sqf_lagrange.engines.allowance import Allowance
from sympy_sqf_lagrange.inputs.problem import prepare

RISING = [2**20, -2048, 1]


def allowing(error):
    problem = prepare([float(c) for c in reversed(RISING)], (), {})
    sizes = [log(abs(c)) for c in RISING]
    return Allowance(problem.poly, problem.precision, [s + log(error) for s in sizes], sizes, sizes)


def by_roots(allowance, root):
    return allowance.of_roots(acb(1), [acb(root)] * 2, 53)


def by_powers(allowance, root):
    return allowance.of_powers(S.One, [(Poly(x - Float(root), x), 2)])


@pytest.mark.parametrize("check", [by_roots, by_powers])
@pytest.mark.parametrize("bits", [20, 44])
def test_a_miss_is_measured_and_refused_beyond_the_error(check, bits):
    miss = 2.0**-bits
    root = 1024 * (1 + miss)
    assert abs(check(allowing(miss), root) / (2 * miss) - 1) < 1e-5
    with pytest.raises(UndecidedError):
        check(allowing(miss / 2), root)


@pytest.mark.parametrize("check", [by_roots, by_powers])
def test_the_answers_own_rounding_is_always_allowed(check):
    assert check(allowing(1e-30), 1024.0) == 0
    assert 0 < check(allowing(1e-30), 1024 * (1 + 2.0**-52)) < 1e-15


def test_the_figure_is_right_where_the_product_cancels_by_more_than_the_first_precision():
    """(x - r)^4 (x + r)^4 has no odd terms. Their sizes are set far below the even ones."""
    problem = prepare([1.0, 0, -4, 0, 6, 0, -4, 0, 1], (), {})
    sizes = [-200.0 if k % 2 else 0.0 for k in range(9)]
    allowance = Allowance(problem.poly, problem.precision, [s - 20 for s in sizes], sizes, sizes)
    root = acb(1 + 2.0**-52)
    figure = allowance.of_roots(acb(1), [root] * 4 + [-root] * 4, 53)
    assert abs(figure / (24 * 2.0**-52) - 1) < 1e-5


def test_an_answer_that_is_right_to_any_precision_has_the_figure_zero():
    allowance = allowing(1e-30)
    figure = allowance.of(lambda: acb_poly(RISING) * (acb(1) / 3) * 3, allowance.errors)
    assert figure is S.Zero
