"""Descartes's method and Viher's theorems."""

import itertools
import random

import numpy as np
import pytest
import sympy
from flint import fmpq, fmpq_poly, fmpz_poly
from helpers import a, x, y
from sympy import FiniteSet, I, Interval, Poly, Rational, Symbol, cos, expand, oo, pi, sin, sqrt

from sympy_sqf_lagrange import (
    DomainError,
    UndecidedError,
    classify_quartic,
    descartes_quartic,
    quartic_conditions,
    quartic_regions,
    render,
)
from sympy_sqf_lagrange.quartic.theorems import CLAUSES

EXAMPLES = [
    ((0, -1, -1), "1a", (1, 1), (1, 1)),
    ((-7, -4, 20), "1b", (2,), (1, 1)),
    ((6, -16, 9), "1c", (2,), (1, 1)),
    ((4, 1, 1), "2a", (), (1, 1, 1, 1)),
    ((2, 0, 1), "2b", (), (2, 2)),
    ((-4, 1, 1), "3", (1, 1, 1, 1), ()),
    ((-14, 0, 0), "3", (1, 1, 2), ()),
    ((-12, 0, 36), "3", (2, 2), ()),
    ((-6, -8, -3), "3", (1, 3), ()),
    ((0, 0, 0), "3", (4,), ()),
]


def summary(found):
    return found.clause, found.real_multiplicities, found.complex_multiplicities


def coefficients_of(expr, values=None):
    expr = expr.subs(values or {})
    return np.array([complex(c) for c in Poly(expr.evalf(40), x).all_coeffs()])


def assert_multiplies_back(found, expr, values=None, pairings=True):
    expected = coefficients_of(expr, values)
    for first, second in found.pairings if pairings else [found.factors]:
        product = np.convolve(coefficients_of(first, values), coefficients_of(second, values))
        assert np.allclose(expected[0] * product, expected, rtol=1e-11, atol=1e-11)


@pytest.mark.sample(3)
@pytest.mark.parametrize(("reduced", "clause", "real", "others"), EXAMPLES)
def test_each_clause_and_pattern(reduced, clause, real, others):
    expr = Poly([1, 0, *reduced], x).as_expr()
    for given in (expr, -3 * expr.subs(x, x + Rational(2, 3)), expr.subs(x, sqrt(2) * x + 1)):
        found = classify_quartic(given)
        assert (found.case, *summary(found)) == (int(clause[0]), clause, real, others)
        assert "Theorem 1" in str(found) and f"clause {clause}" in str(found)
        resolution = descartes_quartic(given)
        assert resolution.classification == found
        assert not any(factor.has(I) for factor in resolution.factors)
        assert sorted(r.multiplicity for r in set(resolution.roots)) == sorted(real + others)
        assert sum(root.is_real for root in resolution.roots) == sum(real)
        assert_multiplies_back(resolution, given)
        assert "théorème 2 de Viher" in render(resolution, language="fr")


def case_by_theorem_1(resolvent):
    """The case from the resolvent's own certified roots."""
    roots = [z for z, m in resolvent.complex_roots() for _ in range(m)]
    real = sorted(float(z.real) for z in roots if z.imag.is_zero())
    if len(real) == 1 or real[0] == real[1] < 0:
        return 1
    return 3 if real[0] >= 0 else 2


@pytest.mark.slow
def test_an_integer_grid_against_certified_roots():
    for a2, a1, a0 in itertools.product(range(-8, 9), range(0, 9), range(-6, 13)):
        roots = fmpz_poly([a0, a1, a2, 0, 1]).complex_roots()
        real, others = (
            tuple(sorted(m for z, m in roots if z.imag.is_zero() == kind)) for kind in (True, False)
        )
        found = classify_quartic([1, 0, a2, a1, a0])
        assert summary(found)[1:] == (real, others)
        resolvent = fmpz_poly([-(a1**2), a2**2 - 4 * a0, 2 * a2, 1])
        assert found.case == case_by_theorem_1(resolvent)
        values = {
            "a2": a2,
            "a1": a1,
            "E": resolvent[1],
            "D1": resolvent.resultant(resolvent.derivative()),  # 108 D1, of the same sign
        }
        signs = {name: (value > 0) - (value < 0) for name, value in values.items()}
        holding = [
            clause
            for clause, conditions in CLAUSES.items()
            if any(all(signs[name] in c[name] for name in c) for c in conditions)
        ]
        assert holding == [found.clause]


@pytest.mark.sample(4)
@pytest.mark.parametrize("unit", [0, sqrt(2), I, pi], ids=str)
def test_random_quartics_multiply_back(unit):
    generator = random.Random(str(unit))
    for _ in range(30 if unit == 0 else 8):
        rest = [generator.randint(-4, 4) + unit * generator.randint(-1, 1) for _ in range(4)]
        expr = Poly([generator.choice([1, -2, 3]), *rest], x).as_expr()
        found = descartes_quartic(expr)
        assert_multiplies_back(found, expr, pairings=unit == 0)
        assert unit == I or not any(factor.has(I) for factor in found.factors)
        assert np.allclose(
            np.poly([complex(r) for r in found.roots]) * complex(found.coeff), coefficients_of(expr)
        )
        for root in found.roots:
            assert complex(root.exact.evalf(30)) == pytest.approx(complex(root))
            assert root.is_real == root.value.is_real and not (
                root.is_real and root.exact.has(I) and unit != I
            )
        y_ = found.reduced.gen
        assert expand(expr.subs(x, y_ + found.shift) - found.coeff * found.reduced.as_expr()) == 0


@pytest.mark.parametrize(
    ("expr", "rule"),
    [
        (x**4 - x - 1, "branch.one_real"),
        (x**4 + 4 * x**2 + x + 1, "branch.three_real"),
        (x**4 - 7 * x**2 - 4 * x + 20, "branch.rational_root"),
        (expand((x - 2) ** 2 * (x + 1) * (x + 3)), "branch.rational_root"),
        (expand((x - 1) ** 2 * (x - 5) * (x + 7)), "branch.rational_root"),
        (x**4 - 6 * x**2 - 8 * x - 3, "branch.rational_root"),
        (x**4 - 2, "branch.even_nonnegative"),
        (x**4 + 2, "branch.even_negative"),
        (x**4 - 3 * x**2 + 1, "branch.even_shorter"),
        (expand((x**2 + x + 3) * (x**2 - x + 5)), "branch.rational_root"),
        (x**4 - 3 * x**2 + 2 * x + 5, "branch.quadratic_root"),
        (expand((x**2 + sqrt(2) * x + 3) * (x**2 - x + 5)), "branch.field_root"),
    ],
    ids=str,
)
def test_the_branch_taken(expr, rule):
    found = descartes_quartic(expr)
    assert rule in [step.rule for step in found.steps]
    assert_multiplies_back(found, expr)


def test_a_short_root_of_the_resolvent_is_taken():
    assert descartes_quartic(x**4 + 5 * x + 5).t == 5
    assert descartes_quartic(x**4 - 3 * x**2 + 2 * x + 5).t == (7 + sqrt(65)) / 2


@pytest.mark.parametrize(
    "expr", [x**4 + x**3 + 2 * 10**30 * x**2 - 2 * x + 3, (x - pi) ** 2 * (x**2 + sqrt(2) * x + 1)]
)
def test_heavy_cancellation_and_mixed_fields(expr):
    found = descartes_quartic(expr, check=True)
    assert sum(root.is_real for root in found.roots) == sum(
        found.classification.real_multiplicities
    )


@pytest.mark.sample(3)
@pytest.mark.parametrize("digits", [8, 30, 120])
def test_quartics_just_off_every_border(digits):
    for reduced, *_ in EXAMPLES:
        for k, sign in itertools.product(range(3), (1, -1)):
            moved = [c + sign * Rational(int(k == j), 10**digits) for j, c in enumerate(reduced)]
            found = descartes_quartic([1, 0, *moved])
            real = sum(
                m
                for z, m in fmpq_poly(
                    [fmpq(c.p, c.q) for c in moved[::-1]] + [0, 1]
                ).complex_roots()
                if z.imag.is_zero()
            )
            assert sum(root.is_real for root in found.roots) == real
            assert not any(factor.has(I) for factor in found.factors)


@pytest.mark.parametrize("surd", [I, sqrt(2), sqrt(-3)])
def test_roots_in_a_quadratic_field_come_out_denested(surd):
    generator = random.Random(4)
    for _ in range(20):
        roots = [generator.randint(-3, 3) + surd * generator.randint(-3, 3) for _ in range(4)]
        found = descartes_quartic(expand(sympy.prod(x - root for root in roots)))
        assert {root.exact for root in found.roots} == set(roots)


def test_a_long_t_is_named_once():
    assert str(descartes_quartic(x**4 - x - 1)).count("cbrt") == 2


@pytest.mark.slow
def test_reported_quartics():
    roots = [root.exact for root in descartes_quartic("x^4/2 + x^2 - 1").roots]
    real, imaginary = sqrt(sqrt(3) - 1), I * sqrt(sqrt(3) + 1)
    assert roots == [-real, real, -imaginary, imaginary]

    found = descartes_quartic("x^4 - 6x^3 - 13x^2 + 12x - 4")
    assert found.classification.case == 1
    assert [float(r) for r in found.roots if r.is_real] == pytest.approx([-2.2913918, 7.5250373])

    expr = x**4 - (3 + 5 * I) * x**2 + 2 * (-1 + I) * x - 1 + 3 * I
    found = descartes_quartic(expr)
    assert found.classification is None
    assert_multiplies_back(found, expr)
    with pytest.raises(DomainError, match="complex"):
        classify_quartic(expr)

    for given in ("x^4 + 4x^3 + 14.01x^2 + 20.02x + 25.05", [1, 4, 14.01, 20.02, 25.05]):
        found = descartes_quartic(given)
        factors = sorted(coefficients_of(factor).real.tolist() for factor in found.factors)
        assert np.allclose(sorted(factors, key=lambda f: f[2]), [[1, 2, 5], [1, 2, 5.01]])
        assert found.classification.case == 2

    assert set(descartes_quartic(x**4 + 1).factors) == {x**2 + k * sqrt(2) * x + 1 for k in (1, -1)}


def test_signs_are_exact():
    tiny = Rational(1, 10**200)
    for change, case in ((tiny, 2), (-tiny, 3), (0, 3)):
        assert classify_quartic((x**2 - sqrt(2)) ** 2 + change).case == case
        assert descartes_quartic((x**2 - sqrt(2)) ** 2 + change).classification.case == case
    assert classify_quartic(x**4 + sin(1) ** 2 + cos(1) ** 2 - 1).real_multiplicities == (4,)
    with pytest.raises(UndecidedError, match="relation"):
        classify_quartic(x**4 + sympy.atan(2) + sympy.atan(3) - 3 * pi / 4)


@pytest.mark.parametrize("given", ["x^3 + 1", "x^5", "0"])
def test_other_degrees(given):
    for function in (classify_quartic, descartes_quartic):
        with pytest.raises(DomainError, match="degree 4"):
            function(given)


@pytest.mark.parametrize("small", [1e-8, 1e-15, 1e-40])
def test_floats_stay_accurate_near_a_border(small):
    for data in ([1, 0, 5, small, 4], [1, 0, -5, small, 4], [1, 0, -2, 0.0, 1 + 1e-9 + small]):
        found = descartes_quartic(data)
        product = np.convolve(*map(coefficients_of, found.factors))
        assert np.allclose(product, data, rtol=0, atol=1e-14)
        assert all(factor.has(sympy.Float) and not factor.has(I) for factor in found.factors)


def test_a_float_quartic_on_a_border_says_so():
    data = np.poly([0.1, 0.1, 0.7, -1.3])
    for found in (classify_quartic(data), descartes_quartic(data).classification):
        assert found.real_multiplicities == (1, 1, 2) and "border" in str(found)
    assert classify_quartic(np.poly([0.3 + 1.1j, 0.3 - 1.1j] * 2)).clause == "2b"
    assert descartes_quartic(np.poly([0.3j, 0.3j, 1, 2.1])).classification is None


@pytest.mark.sample(3)
@pytest.mark.parametrize("assumptions", [{}, {"real": True}, {"positive": True}])
def test_formulas_with_symbols_hold_for_every_value(assumptions):
    s = Symbol("s", **assumptions)
    values = [1, 2, Rational(7, 2)] + [0, -1, -2, -4] * ("positive" not in assumptions)
    values += [I, 1 - I] * (not assumptions)
    family = [x**4 + s * x + 3, x**4 + s * x**2 + 1, x**4 - 6 * x**2 + 8 * x + s - 3]
    family += [x**4 + s * x**3 + s, (x**2 + s) * (x**2 + s * x + 1), x**4 + s]
    for expr in family:
        found = descartes_quartic(expr, x)
        for value in values:
            assert_multiplies_back(found, expr, {s: value}, pairings=False)
            if assumptions:
                assert not any(coefficients_of(f, {s: value}).imag.any() for f in found.factors)


def test_assumptions_decide_signs_or_the_error_names_one():
    positive = Symbol("p", positive=True)
    assert classify_quartic(x**4 + positive, x).case == 2
    assert descartes_quartic(positive * x**4 - 1, x).classification.case == 1
    assert descartes_quartic(x**4 + a, x).classification is None
    with pytest.raises(UndecidedError, match="sign of D1"):
        classify_quartic(x**4 + Symbol("r", real=True), x)
    with pytest.raises(UndecidedError, match="leading coefficient a may be zero"):
        descartes_quartic(a * x**4 + 1, x)


def test_conditions_agree_with_classification():
    expr = a * x**4 + y * x**2 + (a - 1) * x + y - 2 * a
    conditions = quartic_conditions(expr, x)
    for values in itertools.product(range(-2, 3), repeat=2):
        point = dict(zip((a, y), values, strict=True))
        holding = [case for case, condition in conditions.items() if condition.subs(point)]
        assert holding == ([classify_quartic(expr.subs(point)).case] if point[a] else [])


def cases(regions):
    return [(r.set, r.classification and r.classification.real_multiplicities) for r in regions]


def test_the_lemniscate():
    half = Rational(1, 2)
    assert cases(quartic_regions((x**2 + y**2) ** 2 - 2 * (x**2 - y**2), x, y)) == [
        (Interval.open(-oo, -half), ()),
        (FiniteSet(-half), (2, 2)),
        (Interval.open(-half, 0), (1, 1, 1, 1)),
        (FiniteSet(0), (1, 1, 2)),
        (Interval.open(0, half), (1, 1, 1, 1)),
        (FiniteSet(half), (2, 2)),
        (Interval.open(half, oo), ()),
    ]


@pytest.mark.parametrize(
    "curve",
    [
        (x**2 + y**2 - 2 * x) ** 2 - 4 * (x**2 + y**2),  # cardioid
        (x**2 + y**2) ** 2 - x**3 + 3 * x * y**2,  # trifolium
        y**2 * (y**2 - 4) - x**2 * (x**2 - 5),  # devil's curve
        y * x**4 + sqrt(2) * x**2 + 1 / (y - 1),
    ],
    ids=str,
)
def test_regions_cover_the_line_and_agree_with_classification(curve):
    regions = quartic_regions(curve, x, y)
    assert sympy.Union(*(region.set for region in regions)) == sympy.Reals
    ends = [region.set.sup for region in regions[:-1] if not region.set.sup.has(sympy.CRootOf)]
    for value in [*ends, *(Rational(k, 4) for k in range(-12, 13))]:
        (region,) = [region for region in regions if region.set.contains(value)]
        if region.classification is None:
            assert value in (0, 1)
        else:
            assert summary(region.classification) == summary(classify_quartic(curve.subs(y, value)))


def test_a_reported_family():
    regions = quartic_regions("-x^4 + 9x^3/4 + a x^2 - 3x^2/2 - 2a x + a", "x", "a")
    assert [region.classification.case for region in regions] == [2, 1, 1, 3, 3]
    assert regions[1].set == FiniteSet(0)
    assert float(regions[3].set.inf) == pytest.approx(3.2709998)
