"""Repeated roots from rounded coefficients."""

import random

import numpy as np
import pytest
import sympy
from flint import acb_poly, ctx, fmpz_poly
from helpers import CHANG, METHODS, pattern, x, y
from published import CASES, build
from sympy import RR, Float, I, Poly, Rational, expand, prod, sqrt

from sympy_sqf_lagrange import (
    AmbiguityWarning,
    DomainError,
    OptionError,
    UndecidedError,
    find_roots,
    multiplicity_counts,
    sqf_decompose,
    sqf_list,
    sqf_trace,
)
from sympy_sqf_lagrange.kernel.root_balls import ball_roots

OUT_OF_REACH = "zeng_deg1000"
CLEAR = [case for case in CASES if not case.get("ambiguous")]


def doubles(base, power):
    return [float(c) for c in (fmpz_poly(base) ** power).coeffs()[::-1]]


@pytest.mark.sample(6)
@pytest.mark.parametrize("case", CLEAR, ids=lambda case: case["name"])
def test_published_cases(case):
    coefficients, options, true = build(case)
    if case["name"] == OUT_OF_REACH:
        with pytest.raises(UndecidedError, match="could not finish"):
            find_roots(coefficients, **options)
        return
    found = find_roots(coefficients, **options)
    assert len(found) == len(true)
    for z, m in true:
        root = min(found, key=lambda root: abs(complex(root) - z))
        assert root.multiplicity == m
        assert abs(complex(root) - z) <= root.error + 3e-16 * abs(z)
        assert options or m == 1 or abs(complex(root) - z) <= 1e-10 * abs(z)


@pytest.mark.sample(8)
@pytest.mark.parametrize("method", ["lagrange", "chang"])
@pytest.mark.parametrize(
    ("base", "power"), [([1, 1], 500), ([1, 1], 1000), ([-56789, 1234], 60), ([-123456789, 1], 30)]
)
def test_changs_headline_polynomials(method, base, power):
    ((factor, m),) = sqf_trace(doubles(base, power), method=method).decomposition.factors
    assert m == power and float(factor.TC()) == pytest.approx(base[0] / base[1], rel=1e-13)


@pytest.mark.parametrize("method", METHODS)
def test_changs_example_in_doubles(method):
    parts = sqf_trace([float(c) for c in CHANG], method=method).parts
    for part, exact in zip(parts, sqf_trace(CHANG).parts, strict=True):
        assert np.allclose(np.array(part.all_coeffs(), float), np.array(exact.all_coeffs(), float))
    assert parts[4].TC().is_zero


def test_changs_routine_says_when_it_has_broken_down():
    with pytest.raises(UndecidedError, match=r"broke down.*default"):
        sqf_trace(np.poly([0.9] * 10 + [1.0] * 10 + [1.1] * 10), method="chang")


@pytest.mark.slow
def test_products_made_in_floating_point():
    generator = random.Random(4)
    for k in range(120):
        while True:
            roots = sorted(generator.uniform(-4, 4) for _ in range(generator.randint(2, 5)))
            if min(np.diff(roots)) >= 0.3:
                break
        counts = [generator.randint(1, 5) for _ in roots]
        powers = ((x - r) ** m for r, m in zip(roots, counts, strict=True))
        found = find_roots(np.poly(np.repeat(roots, counts)) if k % 4 else expand(prod(powers)))
        assert [root.multiplicity for root in found] == counts and not found.ambiguous
        for root, true in zip(found, roots, strict=True):
            assert root.is_real and abs(root.value - true) <= root.error < 1e-6


@pytest.mark.slow
def test_no_false_merge():
    generator = np.random.default_rng(5)
    for k in range(1000):
        degree = generator.integers(2, 13)
        roots = generator.uniform(-4, 4, degree)
        coefficients = generator.normal(size=degree + 1) if k % 2 else np.poly(roots)
        assert pattern(sqf_decompose(coefficients)) == [1] * degree


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("y^3 - 6y^2 + 11.25y - 6.25", [(1, 1), (2.5, 2)]),
        ("x^3 - 2.7x^2 + 2.43x - 0.729", [(0.9, 3)]),
        ([1, -2.7, 2.43, -0.729], [(0.9, 3)]),
        (np.array([1.0, -9.0, 27.0, -27.0]), [(3, 3)]),
        ("15x^14 + 1e-16 x^15", [(-1.5e17, 1), (0, 14)]),
        (expand((x - 1.1) ** 3 * (x + 2.3) ** 2), [(-2.3, 2), (1.1, 3)]),
        (str(expand((x - 1 / 3) ** 3 * (x + 2 / 7) ** 2)), [(-2 / 7, 2), (1 / 3, 3)]),
        (np.poly([1, 1.00001]), [(1, 1), (1.00001, 1)]),
        (np.poly([1e-200, 1, 1]), [(1e-200, 1), (1, 2)]),
    ],
)
def test_reported_inputs(given, expected):
    found = find_roots(given)
    assert [root.multiplicity for root in found] == [m for _, m in expected]
    assert [float(root) for root in found] == pytest.approx([z for z, _ in expected], 1e-10, 0)
    assert all(root.is_real and root.exact is None for root in found)


@pytest.mark.parametrize("scale", [1e-30, 3.7e-4, 1, 1e25])
@pytest.mark.parametrize("size", [1e-60, 7.3])
def test_scale_does_not_matter(scale, size):
    coefficients = size * np.poly(scale * np.array([0.7, 0.7, 0.7, -1.3, -1.3, 2.1]))
    assert pattern(sqf_decompose(coefficients)) == [1, 2, 3]


def test_the_error_comes_from_the_precision_or_from_tol():
    assert pattern(sqf_decompose(np.poly([0.1, 0.1, 0.7]).astype(np.float32))) == [1, 2]
    close = expand((x - sqrt(2)) ** 2 * (x - sqrt(2) - Rational(1, 10**12)))
    assert pattern(sqf_decompose(close.evalf(15))) == [3]
    precise = sqf_decompose(close.evalf(60))
    assert pattern(precise) == [1, 2] and precise.backward_error < Float("1e-59")
    assert pattern(sqf_decompose("x^2 - 2.828x + 2")) == [1, 1]
    assert pattern(sqf_decompose("x^2 - 2.828x + 2", tol=5e-4)) == [2]
    assert sqf_list([1, -1.8, 0.81], rational=True) == (Rational(1, 100), [(10 * x - 9, 2)])


def test_real_input_gives_real_factors_and_complex_input_complex_ones():
    found = sqf_decompose(np.poly([0.3 + 1.1j, 0.3 - 1.1j] * 3 + [0.7]))
    assert all(factor.domain == RR for factor, _ in found.factors) and found.coeff == 1.0
    ((factor, m),) = sqf_decompose(Poly(expand((x - 0.3 - 1.1 * I) ** 4), x)).factors
    assert m == 4 and complex(factor.TC()) == pytest.approx(-0.3 - 1.1j)


def test_the_backward_error_is_the_distance_to_the_product():
    data = [1, -4.243, 6.0, -2.828]
    found = sqf_decompose(data, tol=5e-4)
    distance = max(abs(a / b - 1) for a, b in zip(found.expand().all_coeffs(), data, strict=True))
    assert float(distance) == pytest.approx(float(found.backward_error), rel=1e-6)


@pytest.mark.parametrize("method", ["lagrange", "hermite", "yun"])
def test_a_trace_says_that_it_works_on_a_nearby_polynomial(method):
    data = 2 * np.poly([1.1] * 3 + [-2.3] * 2)
    trace = sqf_trace(data, method=method)
    assert "nearby polynomial" in str(trace) and "backward error" in str(trace)
    assert [part.degree() for part in trace.parts] == [0, 1, 1]
    assert trace.steps[2].substeps[-1].result.degree() == 3
    assert multiplicity_counts(data).counts == {1: 0, 2: 1, 3: 1}


def test_a_near_tie_is_reported():
    data = np.poly([1, 1 + 1e-7])
    found = sqf_decompose(data)
    assert found.ambiguous and found.alternatives == ((2,),) and "Ambiguous" in str(found)
    with pytest.warns(AmbiguityWarning):
        sqf_list(data)
    assert sqf_decompose(np.poly(range(1, 24))).ambiguous
    assert not sqf_decompose(np.poly([1, 1.00001])).ambiguous


def test_a_double_root_among_many_is_found_or_doubted():
    """Rounding often leaves a close conjugate pair here, on which FLINT's solver can stall."""
    generator = np.random.default_rng(7)
    for _ in range(80):
        roots = generator.uniform(-4, 4, generator.integers(3, 14))
        found = sqf_decompose(np.poly([*roots, roots[0]]))
        assert found.ambiguous or pattern(found) == [1] * (len(roots) - 1) + [2]


def test_close_conjugate_roots_are_separated():
    generator = np.random.default_rng(1)
    for _ in range(40):
        roots = generator.uniform(-4, 4, 8)
        with ctx.workprec(160):
            assert len(ball_roots(acb_poly(np.poly([*roots, roots[0]])[::-1].tolist()))) == 9


def test_cancellation_does_not_excuse_a_chance_meeting():
    roots = [-3.5002718, -3.4822672, -2.8733752, -2.7156403, -2.7153446, -2.3412981, -1.9966102]
    roots += [-1.9836454, -1.0103858, 0.9642523, 3.2824633, 3.3857536, 3.4010334]
    assert pattern(sqf_decompose(np.poly(roots))) == [1] * 13


def test_one_calls_precision_does_not_leak_into_the_next():
    for digits in (100, 30, 100):
        root = sympy.sqrt(2).evalf(digits)
        ((factor, m),) = sqf_list([1, -2 * root, root**2])[1]
        assert m == 2 and abs(factor.subs(x, sympy.sqrt(2)).evalf(digits)) < 10.0 ** (3 - digits)


def test_high_degree():
    noise = np.random.default_rng(6).normal(size=120)
    assert pattern(sqf_decompose(noise)) == [1] * 119
    assert pattern(sqf_decompose(np.convolve(noise, [1, -1.2, 0.36]))) == [1] * 119 + [2]


@pytest.mark.parametrize("tol", [0, 1, -1e-3, float("nan"), float("inf"), "small"])
def test_a_bad_tolerance(tol):
    with pytest.raises(OptionError, match="tol"):
        sqf_list([1.0, 2.0], tol=tol)


def test_floats_with_symbols_point_to_rational():
    with pytest.raises(DomainError, match="rational=True"):
        sqf_list((x + 0.5 * y) ** 2)


def test_a_degree_beyond_the_solver_is_named():
    with pytest.raises(UndecidedError, match="the limit for floats is degree 3000"):
        sqf_list("x^3001 - 1.5")
