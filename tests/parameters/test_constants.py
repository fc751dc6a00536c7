"""Special values with further symbols, and the assumptions of a parameter."""

import random

import pytest
import sympy
from sympy import Eq, FiniteSet, Interval, Range, Symbol, oo, pi, sqrt, symbols

import sympy_sqf_lagrange as sqf

x, c, g, k, m, p, w = symbols("x c g k m p w")


def values(f, parameter):
    return [special.value for special in sqf.special_values(f, x, parameter)]


def test_critical_damping():
    found = sqf.special_values(m * x**2 + c * x + k, x, c)
    assert [s.value for s in found] == [-2 * sqrt(k * m), 2 * sqrt(k * m)]
    assert found.unless == (k, m) and found[0].equation == Eq(c**2 - 4 * k * m, 0)
    assert [(r.exact, r.multiplicity) for r in found[1].roots] == [(-sqrt(k * m) / m, 2)]
    assert set(values(x**2 + 2 * g * x + w**2, g)) == {w, -w}
    assert values(x**2 + pi * x + k, k) == [pi**2 / 4]
    assert len(str(found)) < 800


def test_values_without_a_formula_have_their_equation():
    f = x**6 + p * x**2 + x + k
    (special,) = sqf.special_values(f, x, k)
    assert (
        special.value is None and sympy.expand(special.equation.lhs + sympy.discriminant(f, x)) == 0
    )
    assert "= 0" in str(special)
    with pytest.raises(sqf.DomainError, match="no formula"):
        special.decomposition  # noqa: B018


@pytest.mark.parametrize("seed", range(12))
def test_the_values_are_those_at_any_constant_that_unless_allows(seed):
    own = random.Random(seed)
    terms = [own.choice([0, 1, -2, k, p, k + p, k * p, k - 1]) * x**n for n in range(4)]
    f = sum(terms) + (k - p) * x + x**2
    found = sqf.special_values(f, x, k)
    for constant in range(-2, 4):
        if found.unless is None or any(e.subs(p, constant) == 0 for e in found.unless):
            continue
        product = sympy.prod({s.equation.lhs for s in found}).subs(p, constant)
        wanted = sympy.prod({s.equation.lhs for s in sqf.special_values(f.subs(p, constant), x, k)})
        assert sympy.Poly(product, k).monic() == sympy.Poly(wanted, k).monic()


def test_what_is_no_constant_is_refused():
    with pytest.raises(sqf.DomainError, match="rational functions of k"):
        sqf.special_values(x**2 + sqrt(k) * x + 1, x, k)
    with pytest.raises(sqf.SqfError, match="relation"):
        sqf.special_values(x**2 + k * (sympy.sin(p) ** 2 + sympy.cos(p) ** 2 - 1) * x + 1, x, k)
    with pytest.raises(sqf.LimitError, match="so many symbols"):
        sqf.special_values(sum(s * x**n for n, s in enumerate(symbols("a:10"))), x, "a0")
    with pytest.raises(sqf.DomainError, match="special_values"):
        sqf.root_regions(m * x**2 + k, x, k)


@pytest.mark.parametrize(
    "assumed, expected",
    [
        ({}, [-2, -sqrt(2), 0, sqrt(2), 2, -sympy.I, sympy.I]),
        ({"real": True}, [-2, -sqrt(2), 0, sqrt(2), 2]),
        ({"positive": True}, [sqrt(2), 2]),
        ({"nonpositive": True}, [-2, -sqrt(2), 0]),
        ({"integer": True}, [-2, 0, 2]),
        ({"prime": True}, [2]),
        ({"imaginary": True}, [-sympy.I, sympy.I]),
    ],
    ids=str,
)
def test_special_values_respect_assumptions(assumed, expected):
    a = Symbol("a", **assumed)
    f = x**2 - a * (a**2 - 4) * (a**2 - 2) * (a**2 + 1)
    assert set(values(f, a)) == set(values(str(f), a)) == set(expected)
    assert ("assumptions" in str(sqf.special_values(f, x, a))) == bool(assumed)


def test_assumptions_choose_among_formulas():
    m, c, k = symbols("m c k", positive=True)
    found = sqf.special_values(m * x**2 + c * x + k, x, c)
    assert [s.value for s in found] == [2 * sqrt(k * m)] and found.unless == ()
    assert values(x**2 + c**2 - pi, c) == [sqrt(pi)]
    assert "only where it meets" in str(sqf.special_values(x**2 + c * x + p, x, c))


@pytest.mark.parametrize(
    "assumed, sets",
    [
        ({"positive": True}, [Interval.open(0, 2), FiniteSet(2), Interval.open(2, oo)]),
        ({"nonnegative": True}, [Interval.Ropen(0, 2), FiniteSet(2), Interval.open(2, oo)]),
        ({"negative": True}, [Interval.open(-oo, -2), FiniteSet(-2), Interval.open(-2, 0)]),
        ({"integer": True, "positive": True}, [FiniteSet(1), FiniteSet(2), Range(3, oo)]),
    ],
    ids=str,
)
def test_regions_respect_assumptions(assumed, sets):
    a = Symbol("a", **assumed)
    assert [r.set for r in sqf.root_regions(x**3 - 3 * x + a, x, a)] == sets
    assert [r.set for r in sqf.quartic_regions((x**3 - 3 * x + a) * x, x, a)][-1].sup == sets[
        -1
    ].sup


def test_regions_of_integers_agree_with_each_integer():
    a = Symbol("a", integer=True)
    f = (10**30 * a - 4 * 10**30 + 1) * x**3 - 7 * x**2 + (2 * a - 9) * (3 * a + 1)
    regions = sqf.root_regions(f, x, a)
    for value in range(-8, 9):
        (region,) = (r for r in regions if value in r.set)
        assert len(region.real_multiplicities) == sympy.Poly(f.subs(a, value)).count_roots()


def test_a_gap_parts_two_regions():
    a = Symbol("a", nonzero=True)
    sets = [r.set for r in sqf.root_regions(x - a, x, a)]
    assert sets == [Interval.open(-oo, 0), Interval.open(0, oo)]
    with pytest.raises(sqf.DomainError, match="not to be real"):
        sqf.root_regions("x^2 + a", "x", Symbol("a", imaginary=True))


def test_an_integer_is_no_multiple_of_pi():
    a = Symbol("a", integer=True)
    assert values(x**2 + a - pi, a) == values(x**3 - pi * x + a, a) == []


def test_finer_assumptions_leave_a_remark():
    a = Symbol("a", prime=True)
    assert "Some that are listed may not" in str(sqf.root_regions(x**3 - 3 * x + a, x, a))


def test_a_value_satisfies_its_equation_in_the_decomposition():
    assert sqf.special_values(x**2 + k**3 - 3 * k - pi, x, k)[0].decomposition == x**2
    assert values((x - k) * (x - sympy.log(4)) * (x - 2 * sympy.log(2)), k) == [sympy.log(4)]


def test_complex_values_of_high_degree_share_their_equation():
    f = x**8 + sqrt(2) * x**2 + x + k
    *real, others = sqf.special_values(f, x, k)
    assert others.value is None and sympy.degree(others.equation.lhs, k) == 7
    assert [abs(others.equation.lhs.subs(k, v.value.evalf(30))) < 1e-20 for v in real] == [True]


def test_a_real_cube_root_of_a_negative_constant_has_no_i():
    r, p = sympy.Symbol("r", real=True), sympy.Symbol("p", positive=True)
    (found,) = sqf.special_values(x**3 + r * x + p, x, r)
    assert found.value.is_negative and sympy.expand(4 * found.value**3 + 27 * p**2) == 0


@pytest.mark.parametrize("assumed", ["integer", "positive"])
def test_a_text_means_the_callers_own_symbols(assumed):
    k = sympy.Symbol("k", **{assumed: True})
    for function, text, expr in (
        (sqf.root_regions, "2x^2 + 3x + k", 2 * x**2 + 3 * x + k),
        (sqf.root_regions, ["2", "3", "k"], 2 * x**2 + 3 * x + k),
        (sqf.quartic_regions, "x^4 + 2k - 1", x**4 + 2 * k - 1),
        (sqf.special_values, "x^3 - 3x + k", x**3 - 3 * x + k),
    ):
        found, expected = function(text, x, k), function(expr, x, k)
        assert found == expected and str(found) == str(expected) and found.parameter == k
    assert sqf.sqf("(x - a)(x - k)", x, where={"a": k}) == (x - k) ** 2
    assert sqf.sqf("exp(2k) - 2exp(k) + 1", sympy.exp(k)) == (sympy.exp(k) - 1) ** 2


def test_a_name_may_have_its_own_symbol_as_its_value():
    a = sympy.Symbol("a", positive=True)
    assert sqf.sqf("x^2 - 2 sqrt(a^2) x + a^2", x, where={"a": a}) == (x - a) ** 2


def test_a_substitution_in_where_is_not_solved_as_an_equation():
    for value in (-k, 2 * k, "1 - k"):
        with pytest.raises(sqf.OptionError, match="holds k itself"):
            sqf.sqf("(x - k)^2", x, where={"k": value})
    assert sqf.sqf("(x - k)^2", x, where="k = 1 - k") == (2 * x - 1) ** 2 / 4
