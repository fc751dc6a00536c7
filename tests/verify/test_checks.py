"""The four checks, each on the claims that a slip in it would judge wrongly."""

import pytest
from helpers import x
from sympy import Symbol, cos, expand, sin

from sympy_sqf_lagrange import UndecidedError, verify_sqf

t = Symbol("t")


def faults(verdict):
    return {check.name: check.witness for check in verdict.checks if not check.passed}


@pytest.mark.parametrize(
    ("poly", "claim", "expected"),
    [
        # The two factors that share a root are not neighbours.
        ("(x-1)^4 (x+2)^2", "(x-1)(x+2)^2(x-1)^3", {"coprime": x - 1}),
        ("(x-1)^5 (x+2)^2 x^3", "(x-1)(x+2)^2 x^3 (x-1)^4", {"coprime": x - 1}),
        ("(x-1)^4 (x+2)^2", "(x-1.0)(x+2)^2(x-1)^3", {"coprime": x - 1.0}),
        ("0", "3", {"product": -3}),
        ("x", "0", {"product": x}),
        ("0", "0.0", {}),
        ("0", "1.5", {"product": -1.5}),
        ("x^2", "1.0 x", {"product": x**2 - x}),
        ("x^2 + 3", "x^2 + 2.5", {"product": 0.5}),
        # Sage leaves out a sign, and nothing else. A product leaves out nothing.
        ("-2x", "[(2, 1), (x, 1)]", {}),
        ("4x", "[(2, 1), (x, 1)]", {"product": 2}),
        ("-x", "x", {"product": -1}),
    ],
)
def test_the_faults_of_a_claim(poly, claim, expected):
    found = faults(verify_sqf(poly, claim, x))
    assert found.keys() == expected.keys()
    assert all(expand(found[name] - expected[name]).is_zero for name in found)


def test_a_check_has_more_to_say_only_if_it_failed_or_made_an_allowance():
    sage, wrong = verify_sqf("3x", "[(x, 1)]"), verify_sqf("x^2", "x")
    assert "Sage drops" in str(sage) and "PARI/GP drops" in str(verify_sqf("3x", "Mat([x, 1])"))
    for verdict in (sage, wrong):
        assert [check._plain for check in verdict.checks] == [False, True, True, True]
    assert len({*sage.checks, *wrong.checks}) == 5


@pytest.mark.parametrize(
    ("claim", "name"),
    [
        ([(x**2 - 2 * sin(t) * x + 1 - cos(t) ** 2, 1)], "square_free"),
        ([(x**2 - 2 * sin(t) * x + (1 - cos(2 * t)) / 2, 1)], "square_free"),
        ([(x - sin(t), 1), (x + 1, 2), (x - (1 - cos(t) ** 2) / sin(t), 3)], "coprime"),
    ],
)
def test_a_repeated_root_that_a_relation_hides(claim, name):
    given = 1
    for factor, m in claim:
        given *= factor**m
    found = faults(verify_sqf(given, claim, x))
    assert list(found) == [name] and found[name].as_poly(x).degree() == 1
    assert abs(found[name].subs({x: sin(t)}).subs(t, 0.7)) < 1e-12


def test_related_coefficients_need_not_be_a_fault():
    assert verify_sqf("(x - sin(t)) (x - cos(t))^2", "(x - sin(t)) (x - cos(t))^2", x)


@pytest.mark.parametrize(
    ("poly", "claim"),
    [("x + atan(2) + atan(3)", "x + 3 pi/4"), ("(atan(2) + atan(3) + pi) x", "7 pi x/4")],
)
def test_a_true_claim_is_not_failed_for_a_relation_that_cannot_be_proved(poly, claim):
    with pytest.raises(UndecidedError):
        verify_sqf(poly, claim)


@pytest.mark.parametrize(
    ("poly", "claim", "distance"),
    [
        # A miss is measured against the terms that went into the coefficient: here they sum to 20.
        ("(x^2 - 1)^3 + x^3/1000", "(x - 1.0)^3 (x + 1)^3", 0.001 / 20),
        ("(x^2 - 1)^3 + x^3/1000", "(x - 1.0)^3 (x + 1)^3 (x + 5)^0", 0.001 / 20),
        # Or against its neighbours, but not below the lowest term.
        ("x^2 + x/1000 + 10^4", "x^2 + 10000.0", 0.001 / 100),
        ("x^4 + x^3/1000 + 10^8 x^2", "x^2 (x^2 + 100000000.0)", 0.001 / 10**4),
        ("x^3 + x^2/1000 + 10^6", "x^3 + 1000000.0", 0.001 / 100),
        ("x^2", "x^2 + 0.001", 1),
        ("x^3 + x^2", "x^3 + x^2 + 0.001", 1),
        ("x + 1", "1e-20 x^2 + x + 1", 1),
        # It is the claim as written that is measured, and not its best multiple.
        ("x + 1", "4.0 x + 5", 0.8),
    ],
)
def test_the_distance_of_a_claim_in_floats(poly, claim, distance):
    product = verify_sqf(poly, claim).checks[0]
    assert not product.passed
    assert float(product.step.operands["distance"]) == pytest.approx(distance, rel=0.02)


@pytest.mark.parametrize(
    ("poly", "claim", "options", "expected"),
    [
        ("(x - 1)(x - 1.01)^2", "(x - 1)(x - 1.01)^2", {}, set()),
        ("(x - 1)(x - 1.01)", "x^2 - 2.01x + 1.01", {}, set()),
        ("x^2 - 2x + 1.0005", "(x - 1)^2", {"atol": 1e-3}, set()),
        ("x^2 - 2x + 1.005", "(x - 1)^2", {"atol": 1e-3}, {"product"}),
        # The claim misses by more than tol, so its factors are no better than that.
        ("(x - 1)(x - 1.005) + 2.5e-6", "(x - 1)(x - 1.005)", {"tol": 1e-6}, {"coprime"}),
        ("(x - 1)(x - 1.005)", "(x - 1)(x - 1.005)", {"tol": 1e-6}, set()),
    ],
)
def test_the_error_within_which_floats_are_judged(poly, claim, options, expected):
    assert set(faults(verify_sqf(poly, claim, **options))) == expected
