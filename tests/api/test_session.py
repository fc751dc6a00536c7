"""Results go back into SymPy, and into this library, as the expressions that they stand for."""

import pickle

import pytest
import sympy
from helpers import a, x, y
from sympy import Eq, Poly, Rational, Symbol, exp, expand, sqrt
from sympy.physics import units

import sympy_sqf_lagrange as sqf

F = expand(3 * (x - a) ** 2 * (x + 1))
RESULTS = {
    "decomposition": lambda: (sqf.sqf_decompose(F, x), F),
    "trace": lambda: (sqf.sqf_trace(F, x), F),
    "gcd": lambda: (sqf.gcd_trace(F, x**2 - a**2, x), x - a),
    "common factor": lambda: (sqf.common_factor(F, x**2 - a**2, x), x - a),
    "quartic": lambda: (sqf.descartes_quartic(x**4 - a**4, x), x**4 - a**4),
    "fractions": lambda: (sqf.partial_fractions(1 / F, x), 1 / F),
    "term": lambda: (sqf.partial_fractions(a / x, x).terms[0], a / x),
    "reduced": lambda: (sqf.reduce_fraction((x**2 - a**2) / F, x), (x**2 - a**2) / F),
    "root": lambda: (sqf.find_roots(x**2 - 2)[1], sqrt(2)),
    "special value": lambda: (sqf.special_values(x**2 + a * x + y, x, y)[0], a**2 / 4),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result_stands_for_its_expression(kind):
    result, meant = RESULTS[kind]()
    own = result.as_expr()
    assert sympy.simplify(own - meant) == 0
    assert sympy.sympify(result) == own and result == own and expand(result) == expand(own)
    assert result.subs(a, 2) == own.subs(a, 2) and sympy.diff(result, x) == own.diff(x)
    assert (result + 1, 2 * result, x - result, result**2) == (own + 1, 2 * own, x - own, own**2)
    assert Eq(own, result) is sympy.true and sympy.Matrix([result])[0] == own
    assert sqf.sqf_list(result, x, frac=True) == sqf.sqf_list(own, x, frac=True)
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_root_does_arithmetic_as_its_number_does():
    low, high = sqf.find_roots("x^2 - x - 1")
    assert expand(low * high) == -1 and low + high == 1 and low < 0 < high
    assert abs(sqf.find_roots([1.0, -0.5])[0] * 4 - 2) < 1e-15
    assert Poly(sqf.sqf_decompose(F, x), x) == Poly(F, x)


def test_a_result_keeps_its_modulus():
    found = sqf.sqf_decompose("x^3 + 1", modulus=3)
    assert sqf.sqf_list(found) == (1, [(x + 1, 3)])
    with pytest.raises(sqf.DomainError, match="modulo 3"):
        sqf.reduce_fraction(sqf.reduce_fraction("1/(x^3 + 1)", modulus=3))


@pytest.mark.parametrize(
    "function", [sqf.sqf_decompose, sqf.sqf_trace, sqf.multiplicity_counts, sqf.find_roots]
)
def test_unless_holds_the_exceptions(function):
    p = Symbol("p", positive=True)
    assert set(function(expand((x - a) ** 2 * (y * x - 1)), x).unless) == {y, a * y - 1}
    assert function((x - 1) ** 2, x).unless == function((x - p) * (x + 1), x).unless == ()


def test_unless_is_none_where_it_is_too_costly():
    assert sqf.sqf_decompose(x**30 + a * x + y, x).unless is None


def test_unless_of_two_polynomials():
    assert sqf.gcd_trace((x - 1) * (x - a), (x - 1) * (x - 2), x).unless == (a - 2,)
    assert sqf.partial_fractions(1 / (x * (x - a)), x).unless == (a,)


n, h = sympy.symbols("n h")


@pytest.mark.parametrize(
    "f, variable, count",
    [
        ((5 * 2**n + 1) / 2**n, 2**n, 1),
        (1 / (h - 1), sqrt(h), 2),
        (exp(-x) / (exp(2 * x) - 1), exp(x), 3),
        (1 / (x * (x - units.eV)), x, 2),
    ],
    ids=str,
)
def test_fractions_take_what_polynomials_take(f, variable, count):
    found = sqf.partial_fractions(f, variable)
    at = {n: 3, h: 4, x: Rational(1, 3), units.eV: 7}
    assert len(found.terms) == count and abs((found - f).subs(at).evalf()) < 1e-12


def test_units_of_one_dimension_are_related():
    assert len(sqf.find_roots((x - units.m) * (x - units.s), x)) == 2
    with pytest.raises(sqf.UndecidedError):
        sqf.sqf_list(expand((x - units.m) * (x - 100 * units.cm)), x)


def test_names_are_typeset_as_sympy_does():
    found = sqf.sqf_decompose((x - Symbol("hbar") - Symbol("varphi")) ** 2, x)
    assert r"\hbar" in sympy.latex(found) and r"\varphi" in sympy.latex(found)


def test_the_cube_root_sign_is_the_real_root():
    assert str(sqf.sqf_decompose("(x - r^(1/3))^2", "x")).startswith("(x - r^(1/3))^2")
    assert "cbrt(p)" in str(sqf.sqf_decompose(x - sympy.cbrt(Symbol("p", positive=True)), x))


@pytest.mark.parametrize(
    "f, variable, roots",
    [
        (4**n - 3 * 2**n + 2, 2**n, {1, 2}),
        (2 ** (n + 1) - 1, 2**n, {Rational(1, 2)}),
        (exp(2 * h + 1) - exp(h + 1), exp(h), {0, 1}),
        (6**n - 3**n, 2**n, {1}),
        (sqrt(x + h) ** 3 - h, sqrt(x + h), 3),
    ],
    ids=str,
)
def test_powers_of_a_compound_variable_are_no_constants(f, variable, roots):
    found = set(sqf.find_roots(f, variable).as_dict())
    assert found == roots or len(found) == roots


@pytest.mark.parametrize("f, variable", [(h - 3 * sqrt(h + 1), sqrt(h + 1)), (4**n - 2**n, 4**n)])
def test_what_is_related_to_the_variable_is_refused(f, variable):
    with pytest.raises(sqf.NotPolynomialError, match="not a polynomial in"):
        sqf.find_roots(f, variable)


def test_a_result_hashes_as_its_expression():
    roots = sqf.find_roots("x^2 - 2")
    assert roots.as_dict()[roots[0]] == 1 and sqf.sqf_decompose(x**2) in {x**2}


def test_a_unit_prints_its_name():
    assert "2*meter" in str(sqf.find_roots(x**2 - 4 * units.m**2, x))
    assert "newton" in str(sqf.find_roots(units.kg * x**2 + units.N / units.m, x))
    with pytest.raises(sqf.DomainError, match="rational=True"):
        sqf.find_roots(x - 0.5 * units.m, x)


def test_a_root_is_formatted_and_indexes_as_its_number_does():
    (seven,), (near,) = sqf.find_roots(x - 7), sqf.find_roots([1, -2.7, 2.43, -0.729])
    assert (f"{near:.3f}", f"{near}") == ("0.900", str(near))
    assert (divmod(seven, 2), len(range(seven)), sympy.isprime(seven)) == ((3, 1), 7, True)
    with pytest.raises(TypeError):
        range(near)


def test_a_pole_inside_a_function_is_a_condition():
    t, k = sympy.symbols("t k")
    assert sqf.sqf_decompose((x - sympy.exp(-a / t)) ** 2, x).unless == (t,)
    assert sqf.root_conditions(a * x**2 + x + k, x).unless == (a,)


def test_two_parameters_of_one_name_are_told_apart():
    plain, positive = sympy.Symbol("k"), sympy.Symbol("k", positive=True)
    with pytest.raises(sqf.VariableError, match="two different symbols are called k"):
        sqf.special_values(x**2 + plain * x + positive, x, positive)


@pytest.mark.parametrize(
    "f",
    [x**3 - 3 * x + 2, x**3 + x**2, 2 * x + 2, -3 * (x**2 + 1) * (x - 1) ** 2, a * x**2 - a * x**3],
)
def test_a_decomposition_equals_the_product_that_sympy_makes(f):
    found = sqf.sqf_decompose(f, x)
    assert found == sympy.factor(f) and {found: 1}[sympy.factor(f)]
