"""The working that a textbook shows: divisions, reasons for counts, and honest errors."""

import subprocess
import sys

import pytest
import sympy
from sympy.abc import k, x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.inputs.batch.tables import read_table


@pytest.mark.parametrize("method", ["lagrange", "hermite", "chang", "yun"])
def test_quotients_open_on_request(method):
    trace = sqf.sqf_trace("3(x-1)^3 (x+2)^2 (x+5)", method=method)
    opened = [(s, t.result) for s in trace.steps for t in s.substeps if t.rule == "division.long"]
    assert opened and all(d.quotient * d.divisor == d.dividend for _, d in opened)
    assert all(d.quotient == s.result for s, d in opened if not s.rule.endswith("d"))
    stored = sqf.load_json(sqf.render(trace, "json"))["steps"]
    assert not any(t["rule"] == "division.long" for s in stored for t in s["substeps"])


def test_layouts_of_a_division():
    found = sqf.gcd_trace("x^3 - 3x + 2", "x^2 - 1")
    assert r"\overline" not in sqf.render(found, "latex", substeps=True)
    marks = {"text": "| x^2 - 1", "latex": "r|l}", "markdown": "r|l}", "html": "left: 1px solid"}
    for form, mark in marks.items():
        assert mark in sqf.render(found, form, language="fr", substeps=True)
    assert "of 7569*S_2 by" in sqf.render(sqf.sturm_trace("x^4-4x^2+x+1"), substeps=True)


@pytest.mark.parametrize("f", [x**3 - 3 * x + k, x**2 + k * x + 4, k * x**3 + x**2 - 1])
def test_the_sign_given_is_the_discriminants(f):
    for item in sqf.root_regions(f, x, k).steps:
        if item.rule == "family.sample":
            (why, *_), value = item.operands["why"].operands["why"], item.operands["value"]
            if why.rule != "count.drops":
                assert why.result.value == sympy.sign(sympy.discriminant(f, x).subs(k, value))


@pytest.mark.parametrize("digits", [1, 3, 6, 15])
def test_the_error_covers_the_printed_root(digits):
    value, _, error, _ = str(sqf.find_roots("(x^2-2)^3", digits=digits)).splitlines()[-1].split()
    assert abs(sympy.Rational(value) - sympy.sqrt(2)) <= sympy.Rational(error)


def test_roots_that_print_alike():
    assert "--digits" in str(sqf.find_roots("10^17 (x^2+x+1)^2 + 1", digits=5))


@pytest.mark.parametrize("level", [2, 3])
def test_harder_gcds_are_not_trivial(level):
    for exercise in sqf.worksheet(12, topic="gcd", level=level).exercises:
        assert exercise.solution.gcd.degree() >= level - 1


def test_definitions_are_not_checked():
    assert "checked" not in {s.result for s in sqf.proof("monic-subtraction").steps}
    assert str(sqf.proof("sturm")).count("[argued]") == 4


def test_an_id_keeps_its_equals_sign():
    (row,) = read_table("id,polynomial\n=1+1,=x^2\n", ["polynomial"]).records
    assert (row.cells["id"], row.cells["polynomial"]) == ("=1+1", "x^2")


@pytest.mark.sample(2)
@pytest.mark.parametrize("flags", [[], ["--complex"], ["--conditions"]])
def test_regions_takes_x_for_the_variable(flags):
    command = [sys.executable, "-m", "sympy_sqf_lagrange", "regions", "x^2+kx+4", *flags]
    assert "so x is taken" in subprocess.run(command, capture_output=True, text=True).stdout


@pytest.mark.parametrize("method", ["lagrange", "hermite", "chang", "yun"])
def test_a_trace_ends_on_the_multiplicities(method):
    trace = sqf.sqf_trace("(2x + 1)(x^2 + 1)^2 (x - 1)^3 (x - 5)^4", method=method)
    assert str(trace).split("\nResult\n")[1].splitlines()[-4:] == [
        "  -1/2 is a simple root.",
        "  The 2 roots of x^2 + 1 are double roots of P.",
        "  1 is a triple root.",
        "  5 is a root of multiplicity 4.",
    ]
    assert "1 est une racine triple." in sqf.render(trace, language="fr")
    assert "and its derivative" in sqf.render(trace, substeps=True)


def test_a_scaled_dividend_has_its_reason():
    text = sqf.render(sqf.sqf_trace("2x^3 - x^2 - 4x + 3"), substeps=True)
    assert "9*r_0 = (6*x - 1)*r_1 - 25*r_2" in text and "the factor 9 avoids fractions" in text


@pytest.mark.parametrize(
    ("given", "options"),
    [
        ("(x^3 + 2)/((x - 1)(x^2 + 1)(x^2 + x + 1))", {}),
        ("1/(x^2 (x^2 + 4)^2)", {}),
        ("(x + a)/((x^2 + a)(x^2 + 1))", {}),
        ("x/((x^2 + sqrt(2))(x + 1))", {}),
        ("1/(x^4 + 1)", {"real": True}),
        ("1/((x^2 + 1)(x^2 + x + 2))", {"modulus": 3}),
        ("1/((x^2 + x + a)(x + 1))", {"modulus": 3, "where": "a^2 + 1 = 0"}),
    ],
)
def test_the_elimination_ends_on_the_solution(given, options):
    found = sqf.partial_fractions(given, "x", **options)
    solved = next(item for item in found.steps if item.rule == "apart.solved")
    last = {s.operands["name"]: s.result for s in solved.substeps if s.rule == "apart.eliminated"}
    stated = {item.operands["name"]: item.result for item in solved.result}
    assert last.keys() == stated.keys()
    assert all(sympy.simplify(last[name] - stated[name]) == 0 for name in stated)


def test_a_fraction_is_shown_as_given():
    text = str(sqf.partial_fractions("2(x + 1)^2/(3x (x^2 + 4))"))
    assert "F = 2*(x + 1)^2/(3*x*(x^2 + 4))   " in text
    assert "F = (x - 1)*x/((x - 1)*(x + 2))   " in str(sqf.reduce_fraction("(x-1)x/((x-1)(x+2))"))
    text = str(sqf.partial_fractions("1/((x - sqrt(2))(x + sqrt(2)))"))
    assert "F = sqrt(2)/(4*(x - sqrt(2))) - sqrt(2)/(4*(x + sqrt(2)))" in text
