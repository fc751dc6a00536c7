"""``.unless`` against SymPy at special values, and beside the print and the JSON."""

import itertools
import random

import pytest
import sympy
from sympy import Integral, Piecewise, Sum, exp, sqrt
from sympy.abc import a, b, x, y

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.cli.main import main

POINTS = [{a: u, b: v} for u, v in itertools.product((-1, 0, 1, 2), repeat=2)]


def allowed(result):
    return [at for at in POINTS if all(own.subs(at) != 0 for own in result.unless)]


@pytest.mark.parametrize("seed", range(12))
def test_a_reduced_fraction_is_right_at_each_value_that_is_not_excluded(seed):
    generator = random.Random(seed)
    pool = [a * x + 1 / b, x + a, b * x + b, x / a - 1, x + 2, a * x - b]
    common, top, bottom = generator.sample(pool, 3)
    above, below = sympy.expand(common * top), sympy.expand(common * bottom)
    found = sqf.reduce_fraction((above, below), x)
    assert allowed(found)
    for at in allowed(found):
        parts = (found.numerator.as_expr().subs(at), found.denominator.as_expr().subs(at))
        assert sympy.cancel(parts[0] / parts[1] - above.subs(at) / below.subs(at)) == 0, at
        assert not sympy.gcd(*parts).has(x), at


def test_a_fraction_is_not_given_where_its_denominator_fails():
    assert sqf.reduce_fraction("(x + 1)/((x + 1)(a x + 1/b))", "x").unless == (a, b)
    assert sqf.reduce_fraction("(x + 1)/(b (x + 1))", "x").unless == (b,)
    assert sqf.reduce_fraction("1/(b x + 1)", "x").unless == ()


def test_a_fraction_among_the_coefficients_is_no_common_factor():
    assert sqf.reduce_fraction("(x + 1/2)/(b x + 1)", "x").common.is_one


def test_a_claim_of_roots_holds_only_where_it_is_defined():
    assert sqf.verify_roots(x - a - 1, [(a**2 - 1) / (a - 1)], x).unless == (a - 1,)
    f = x**3 + a * x + b
    verdict = sqf.verify_roots(f, sympy.solve(f, x), x)
    assert verdict.valid and {a: 0, b: -1} not in allowed(verdict)


def test_a_value_that_is_a_root_for_half_of_all_values_is_not_called_no_root():
    with pytest.raises(sqf.UndecidedError, match="depends on the values"):
        sqf.verify_roots(x - a, [sqrt(a**2)], x)
    assert sqf.verify_roots(x**2 - a, [sqrt(a), 2 * sqrt(a)], x).unless is None


@pytest.mark.parametrize(
    "c",
    [
        Piecewise((1 / a, sympy.Ne(a, 0)), (2, True)),
        Integral(exp(-(y**2)), (y, 0, a)),
        Sum(1 / y, (y, 1, a)),
    ],
)
def test_a_coefficient_that_is_no_plain_function_must_be_defined(c):
    assert sqf.sqf_decompose((x - c) ** 2, x).unless == (1 / c,)


@pytest.mark.parametrize(
    ("function", "f"),
    [
        (sqf.descartes_quartic, "x^4 + x^2/a + 1"),
        (sqf.classify_quartic, (x - 1 / sympy.Symbol("a", real=True)) ** 4),
        (sqf.sqf_decompose, 1 / a),
        (sqf.find_roots, "x^2 - a"),
    ],
)
def test_the_condition_is_in_the_print_and_in_json(function, f):
    found = function(f, x)
    assert list(map(str, found.unless)) == ["a"] and "unless a = 0" in str(found)
    assert sqf.load_json(sqf.render(found, "json"))["data"]["unless"] == ["a"]


def test_a_constant_is_its_own_decomposition_at_every_value():
    found = sqf.sqf_decompose(a, x)
    assert found.unless == () and "unless" not in sqf.render(found, "json")


def test_the_list_of_nearby_structures_prints_its_doubts():
    found = sqf.nearby_structures([1, 0.04, 98.7004, 1.974, 2435.3])
    assert "merged-may-be-distinct" in found.doubts and "may well be distinct" in str(found)


@pytest.mark.parametrize("method", ["euclid", "primitive", "monic_subtraction"])
@pytest.mark.parametrize("pair", [(x**3 + a * x + 1, x**2), (x**2 + b, x**4 + a * x**2 + b * x)])
def test_a_gcds_remainders_are_those_at_each_value_that_is_not_excluded(method, pair):
    found = sqf.gcd_trace(*pair, x, method=method)
    assert allowed(found)
    for at in allowed(found):
        special = sqf.gcd_trace(*(own.subs(at) for own in pair), x, method=method)
        ours = [sympy.Poly(own.as_expr().subs(at), x).monic() for own in found.remainders]
        assert ours == [own.monic() for own in special.remainders], at


def test_a_claim_of_factors_holds_only_where_it_is_defined():
    assert sqf.verify_sqf((x - a) ** 2, "(x - (a^2 - a)/(a - 1))^2", x).unless == (a - 1,)


def test_a_batch_row_says_where_a_claim_holds(tmp_path, capfd):
    (path := tmp_path / "rows.csv").write_text("polynomial,claim\n(x-a)^2(x-1),(x-a)^2(x-1)\n")
    assert main(["verify", "--batch", str(path), "--var", "x"]) == 0
    assert "unless a - 1 = 0" in capfd.readouterr().out


@pytest.mark.parametrize(("f", "variable"), [(x**2 * y**2, x * y), (4 * x**2, 2 * x)])
def test_a_polynomial_is_no_constant_in_a_product_of_its_own_symbols(f, variable):
    with pytest.raises(sqf.NotPolynomialError, match="new symbol"):
        sqf.sqf_list(f, variable)
    assert sqf.sqf_list((variable + 1) ** 2, variable)[1] == [(variable + 1, 2)]
