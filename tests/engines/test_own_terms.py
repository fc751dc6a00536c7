"""Algebraic numbers come back as the user wrote them: the form of an answer, beside its value."""

import pickle
import random

import pytest
import sympy
import textbook
from flint import ctx
from sympy import QQ, CRootOf, I, Poly, Rational, cbrt, cos, exp, expand, pi, root, sqrt
from sympy.abc import a, x, y

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.engines.discriminants import discriminant, resultant
from sympy_sqf_lagrange.engines.factoring import irreducible_factors
from sympy_sqf_lagrange.inputs.problem import prepare_all
from sympy_sqf_lagrange.kernel.balls import to_ball
from sympy_sqf_lagrange.kernel.flat import FlatRing
from sympy_sqf_lagrange.kernel.spelling import Speller

QUINTIC = [CRootOf(y**5 - y - 1, k) for k in range(2)]
CUBIC = [CRootOf(y**3 - y - 1, k) for k in range(3)]
#: SymPy takes a CRootOf for a function of the letter that its cache first saw it with.
V = sympy.Dummy("v")
SEVENTH = exp(2 * pi * I / 7)


def are_equal(left, right):
    with ctx.workprec(400):
        point = {x: to_ball(pi), a: to_ball(sympy.E)}
        difference = to_ball(left, point) - to_ball(right, point)
        return difference.contains(0) and difference.rad() < 1e-60


@pytest.mark.parametrize(
    "numbers",
    [
        (sqrt(2), SEVENTH),
        (cbrt(2), cos(pi / 9), root(3, 4)),
        QUINTIC[::-1],
        CUBIC,
        (sqrt(2 - sqrt(2)), sqrt(2 + sqrt(2))),
        (cos(3 * pi / 7), SEVENTH, 1 / SEVENTH),
        (sympy.GoldenRatio, (-1) ** Rational(1, 3), sqrt(5)),
        (exp(2 * pi * I / 5), SEVENTH),
        (1 / (1 + sqrt(2) + cbrt(3)), 2),
    ],
    ids=str,
)
def test_each_number_comes_back_as_itself(numbers):
    powers = [(x - number, m) for m, number in enumerate(numbers, 1)]
    product = sympy.Mul(*(factor**m for factor, m in powers))
    for given in (product, expand(product), Poly(product.subs(x, V), V, domain="EX").replace(V, x)):
        assert sqf.sqf_list(given, x, polys=False) == (1, powers)


@pytest.mark.sample(3)
@pytest.mark.parametrize(
    "seed", [*range(24), *(pytest.param(k, marks=pytest.mark.slow) for k in range(24, 200))]
)
def test_a_part_is_about_as_long_as_it_went_in(seed):
    product = (textbook.mixed if seed % 3 == 0 else textbook.linear)(seed)
    given = [product.expr, expand(product.expr), str(product.expr)][seed // 3 % 3]
    try:
        found = sqf.sqf_decompose(given, x)
    except sqf.LimitError as error:
        assert "the limit is 128" in str(error)
        return
    assert are_equal(found.as_expr(), product.expr)
    for part, m in found.factors:
        own = expand(sympy.Mul(*(factor for factor, k in product.powers if k == m)))
        if are_equal(own, part.monic().as_expr()):  # unless two of the factors share a root
            assert len(str(part.as_expr())) <= 2 * len(str(own)) + 8
    assert str(pickle.loads(pickle.dumps(found))) == str(found)


@pytest.mark.parametrize("seed", range(12))
def test_any_element_keeps_its_value(seed):
    generator = random.Random(seed)
    first, second, *rest = textbook.numbers(generator)
    above, below = (
        sum(generator.randint(-3, 3) * first**j * second**k for j in range(3) for k in range(2))
        for _ in range(2)
    )
    number = above / (below + 100) + sum(rest)
    assert are_equal(sqf.sqf_part((x - number) ** 2, x, field=True), x - number)


def test_the_users_own_field():
    poly = Poly(expand((x - SEVENTH) ** 2 * (x - sqrt(2))), x, extension=True)
    before = poly.as_expr()
    factors = sqf.sqf_list(poly)[1]
    assert [(f.as_expr(), m) for f, m in factors] == [(x - sqrt(2), 1), (x - SEVENTH, 2)]
    assert factors[0][0].domain == poly.domain and factors[0][0] * factors[1][0] ** 2 == poly
    assert poly.as_expr() == before
    ring = QQ.algebraic_field(sqrt(2), exp(2 * pi * I / 5))[a]
    poly = Poly(expand((x - a * exp(2 * pi * I / 5)) ** 2), x, domain=ring)
    assert sqf.sqf_list(poly, polys=False)[1] == [(x - a * exp(2 * pi * I / 5), 2)]


@pytest.mark.parametrize(
    ("field", "name", "equation"),
    [
        (QQ.cyclotomic_field(5, ss=False), "zeta", "zeta^4 + zeta^3 + zeta^2 + zeta + 1 = 0"),
        (QQ.alg_field_from_poly(Poly(y**3 - y - 1), "w"), "w", "w^3 - w - 1 = 0"),
        (QQ.algebraic_field(sqrt(2), sqrt(3), alias="t"), "t", "t^4 - 10*t^2 + 1 = 0"),
    ],
)
def test_a_named_generator_prints_its_name(field, name, equation):
    linear = Poly([field.one, -field.unit], x, domain=field)
    text = str(sqf.sqf_trace(linear**2 * Poly(x + 1, domain=field)))
    assert f"P = (x + 1)*(x - {name})^2" in text and text.count(equation) == 1
    assert "AlgebraicNumber" not in text and "beta" not in text


def test_a_generator_from_where_keeps_its_name():
    found = sqf.sqf_decompose("(x - a)^2 (x + a^2)", where="a^5 - a - 1 = 0")
    assert str(found).startswith("(x + a^2)*(x - a)^2\na ~ 1.1673")
    assert are_equal(found.as_expr(), (x - QUINTIC[0]) ** 2 * (x + QUINTIC[0] ** 2))


def test_each_element_is_converted_once(monkeypatch):
    calls = []
    original = Speller._sum
    monkeypatch.setattr(Speller, "_sum", lambda *given: calls.append(1) or original(*given))
    trace = sqf.gcd_trace("(x^2 - 2)^2", "(x^2 - 7^(1/4) x - b)(x^2 + sqrt(2) x + a)", "x")
    sqf.render(trace, full=True)
    count = len(calls)
    assert all(sqf.render(trace, kind, substeps=False) for kind in ("latex", "html", "json"))
    assert len(calls) == count > 0


@pytest.mark.parametrize(
    ("expr", "numbers"),
    [
        (x**4 + 1, [sqrt(2)]),
        (x**4 + 1, [sqrt(2), I]),
        (x**4 - 10 * x**2 + 1, [sqrt(6)]),
        (x**6 - 2, [cbrt(2), sqrt(3) * I]),
        (x**3 - 3 * x + 1, [cos(pi / 9)]),
        ((x**2 - sqrt(2)) * (x**3 - sqrt(3) * x + 1) * (x**2 - 6), [sqrt(2), sqrt(3)]),
        (x**5 - x - 1, [QUINTIC[0]]),
    ],
    ids=str,
)
def test_factors_over_a_number_field_are_sympys(expr, numbers):
    poly = Poly(expr.subs(x, V), V, extension=numbers)
    found = irreducible_factors(poly)
    assert len(found) == len(theirs := poly.factor_list()[1])
    assert all(factor.monic() in found for factor, _ in theirs)


def test_a_large_field_is_factored_whole():
    numbers = SEVENTH, cbrt(2), root(3, 4)
    known = [x**2 - 3, x**3 - 2, x**2 - 5, x**2 + x + 2, x - sum(numbers)]
    found = irreducible_factors(sqf.read_polynomial(expand(sympy.Mul(*known)), x))
    # The field has sqrt(3), and sqrt(-7) among the seventh roots of unity, but not sqrt(-3).
    assert [factor.degree() for factor in found] == [1, 1, 1, 1, 1, 1, 2, 2]
    assert are_equal(sympy.Mul(*(factor.as_expr() for factor in found)), sympy.Mul(*known))


@pytest.mark.parametrize("seed", range(6))
def test_a_textbook_polynomial_has_a_certificate(seed):
    listed = "(x-1)^2 (x^3-4x-sqrt(6))^2 (x-3^(1/4))^3 (x+sqrt(7))"
    assert sqf.check_certificate(sqf.certify(textbook.mixed(seed).expr if seed else listed)).valid


@pytest.mark.parametrize("seed", range(8))
def test_resultants_over_a_tower(seed):
    generator, numbers = random.Random(seed), [1, 0, sqrt(2), cbrt(3), a * sqrt(2), a]
    f, g = (
        sum(generator.choice(numbers) * x**k for k in range(n)) + (sqrt(2) + cbrt(3)) * x**n
        for n in (generator.randint(4, 5), generator.randint(1, 6))
    )
    first, second = (p.poly for p in prepare_all([f + a, g], (x,), {}))
    ring = FlatRing(first.domain, first.gens)
    left, right = ring.flatten(first)[0], ring.flatten(second)[0]
    assert resultant(ring, left, right) == ring.reduced(left.resultant(right, "v0"))
    assert discriminant(ring, left) == ring.reduced(left.discriminant("v0"))


@pytest.mark.parametrize("number", ["sec(pi/7)", "cot(pi/7)", "csc(pi/9)", "cos(acos(1/3)/3)"])
def test_a_trigonometric_number_is_known_to_be_algebraic(number):
    value = sympy.sympify(number)
    minimal = sympy.Poly(sqf.read_polynomial(f"x - {number}").domain.mod.to_list(), x)
    assert sqf.sqf_list((x - value) * minimal.as_expr())[1][-1] == (x - value, 2)


def test_a_formula_of_ours_is_read_back():
    cubic = x**3 - 7 * x + 7
    for found in sqf.find_roots(cubic):
        assert sqf.sqf_list((x - found.formula) * cubic)[1][-1] == (x - found.formula, 2)


def test_a_named_generator_keeps_its_letter_from_the_method():
    text = str(sqf.sqf_trace("(x - P)^2 (x + 1)", "x", where="P^3 - P - 1 = 0"))
    assert "Q_0 = U = " in text and "= P =" not in text
    text = str(sqf.descartes_quartic("(x - y)^2 (x^2 + 1)", "x", where="y^3 - y - 1 = 0"))
    assert "x = u + y/2" in text


def test_a_special_value_is_written_in_the_named_generator():
    text = str(sqf.special_values("x^2 + k x + w", "x", "k", where="w^3 - w - 1 = 0"))
    assert "k = 2*sqrt(w),  P = (x + sqrt(w))^2" in text


@pytest.mark.parametrize(
    "fraction",
    [
        1 / ((x - root(2, 5)) * (x - root(3, 4)) ** 2 * (x - sqrt(7))),
        1 / (x**2 - 2 * cos(pi / 7) * x + 1),
        x / (x**2 + a * x + 1),
    ],
    ids=str,
)
def test_a_residue_is_left_as_a_quotient_where_that_is_shorter(fraction):
    found = sqf.partial_fractions(fraction, x, full=True)
    assert are_equal(found.as_expr(), fraction)
    assert all(len(str(term.as_expr())) < 130 for term in found.terms)


def test_euclids_algorithm_stays_free_of_large_inverses():
    trace = sqf.sqf_trace("(x - 2^(1/3))^2 (x - 3^(1/3))^3 (x - 5^(1/3))")
    assert len(sqf.render(trace, substeps=True)) < 30_000


@pytest.mark.parametrize(
    "below",
    [
        (x - I) * (x + I),
        (x - I) * (x + I) * (x - sqrt(2)),
        (x - a * I) * (x + a * I),
        (x**2 - I) * (x**2 + I),
        (x - SEVENTH) * (x - 1 / SEVENTH) * (x - 2),
        x**6 + 2,
        x**7 - 2,
        x**3 - sqrt(2),
        x**4 + a**4,
    ],
    ids=str,
)
def test_real_fractions_are_real_and_short(below):
    found = sqf.partial_fractions(1 / below, x, real=True)
    assert are_equal(found.as_expr(), 1 / below) and not found.as_expr().has(I, exp, CRootOf)
    assert all(t.factor.degree() <= 2 and len(str(t.as_expr())) < 110 for t in found.terms)


def test_a_product_of_the_users_numbers_stays_a_product():
    third = exp(2 * pi * I / 3)
    found = sqf.sqf_list(expand((x - third) ** 2 * (x - sqrt(3) * I)))
    assert found[1] == [(x - sqrt(3) * I, 1), (x - third, 2)]


def test_remainders_that_nobody_can_read_are_left_out():
    trace = sqf.sqf_trace("(x^3 + a x + sqrt(2))^2 (x^2 - cbrt(3) a)^2 (x - sqrt(5))", "x")
    text = sqf.render(trace, substeps=True)
    assert "too long to read here" in text and len(text) < 30_000


def test_a_tower_of_equations_is_refused_with_advice():
    with pytest.raises(sqf.SqfError, match="v = sqrt"):
        sqf.sqf_list("(x - u)^2 (x - v)", where="u^3 = u + 1; v^2 = u")
    assert len(sqf.sqf_list("(x - u)^2 (x - v)", where="u^3 = u + 1; v = sqrt(u)")[1]) == 2


def test_a_shown_decimal_is_rounded_once():
    assert "0.62349 + 0.781831*I" in str(sqf.descartes_quartic("(x - exp(2 pi I/7))^2 (x^2 + 1)"))


def test_a_cubic_that_is_real_in_ix_has_cosines():
    formulas = {root.formula for root in sqf.find_roots(x**3 + 3 * x + I)}
    assert formulas == {2 * I * cos(pi / 9), *(-2 * I * cos(k * pi / 9) for k in (2, 4))}


def test_a_root_of_a_fraction_has_each_prime_once():
    values = [found.value for found in sqf.special_values("x^3 - sqrt(2) x + k", "x", "k")]
    assert values[1] == 2 * 2 ** sympy.Rational(3, 4) * sqrt(3) / 9


def test_mirror_terms_are_written_alike():
    first, second = sqf.partial_fractions(1 / (x**4 + x**2 + 2), real=True).terms
    assert first.numerator.LC() == -second.numerator.LC()


@pytest.mark.parametrize(
    ("below", "option", "longest"),
    [
        ((x - sqrt(2)) ** 3 - 2, "real", 100),
        ((x**2 + cbrt(2)) * (x**2 + x + sqrt(3)), "full", 110),
        ((x**2 + cbrt(2) * x + sqrt(3)) * (x**2 + sqrt(5)), "full", 160),
    ],
)
def test_split_fractions_have_short_numerators(below, option, longest):
    found = sqf.partial_fractions(1 / below, **{option: True})
    assert abs(complex((found.as_expr() - 1 / below).subs(x, 0.37).evalf(30))) < 1e-12
    assert max(len(str(term.numerator.as_expr())) for term in found.terms) < longest
