"""Expansions against ``sympy.apart``, and against fractions built from known terms."""

import pickle
import random

import numpy as np
import poles
import pytest
import sympy
from sympy import I, Poly, Rational, pi, sqrt
from sympy.abc import a, b, s, x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import partial_fractions
from sympy_sqf_lagrange.kernel.balls import approximate


def shape(found):
    return [(term.factor.degree(), term.power) for term in found.terms]


def same_function(left, right):
    point = {x: Rational(7, 3), s: Rational(7, 3), a: Rational(5, 11), b: Rational(-2, 7)}
    return abs(approximate((left - right).subs(point))) < 1e-30


@pytest.mark.sample(13)
@pytest.mark.parametrize("seed", range(20))
def test_the_terms_are_sympys(seed):
    rng = random.Random(seed)

    def poly(degree):
        return Poly([rng.randint(1, 3), *(rng.randint(-4, 4) for _ in range(degree))], x).as_expr()

    f = poly(rng.randint(0, 9)) / sympy.prod(
        poly(rng.randint(1, 3)) ** rng.randint(1, 3) for _ in range(3)
    )
    found = partial_fractions(f, x)
    theirs = [t for t in sympy.Add.make_args(sympy.apart(f, x)) if not t.is_polynomial(x)]
    assert {sympy.cancel(t.as_expr()) for t in found.terms} == set(map(sympy.cancel, theirs))
    for options in ({}, {"square_free": True}, {"full": True}):
        assert same_function(partial_fractions(f, x, **options).as_expr(), f)


@pytest.mark.parametrize(
    ("f", "options", "expected"),
    [
        (1 / ((x - sqrt(2)) ** 2 * (x**2 - 2)), {}, [(1, 1), (1, 1), (1, 2), (1, 3)]),
        (x / ((x - I) ** 2 * (x**2 + 2)), {}, [(1, 1), (1, 2), (2, 1)]),
        (x**3 / ((x - pi) ** 2 * (x**2 + 1)), {}, [(1, 1), (1, 2), (2, 1)]),
        (1 / ((a * x + b) ** 2 * (x**2 + a)), {}, [(1, 1), (1, 2), (2, 1)]),
        (1 / ((x / a + sqrt(2)) * (x**2 + sqrt(3) * b) ** 2), {}, [(1, 1), (2, 1), (2, 2)]),
        (1 / (x**2 - 2) ** 2, {"extension": sqrt(2)}, [(1, 1), (1, 1), (1, 2), (1, 2)]),
        (1 / (x**2 + a) ** 2, {"full": True}, [(1, 1), (1, 1), (1, 2), (1, 2)]),
        (1 / (x**3 + sqrt(2)), {"full": True}, [(1, 1)] * 3),
        (1 / ((x**2 - 1) * (x**2 - 4) ** 2), {"square_free": True}, [(2, 1), (2, 1), (2, 2)]),
        ((x**2 - 1) / (x - 1), {}, []),
        (sympy.S.Zero, {}, []),
    ],
)
def test_every_exact_domain(f, options, expected):
    found = partial_fractions(f, x, **options)
    assert sorted(shape(found)) == expected
    assert same_function(found.as_expr(), f)
    assert pickle.loads(pickle.dumps(found)) == found
    assert all(sqf.render(found, name, language="fr") for name in ("html", "latex", "json"))


def test_modulo_a_prime():
    found = partial_fractions("1/((x^2 + 1)(x + 1)^5)", modulus=5)
    assert sorted(shape(found))[-1] == (1, 5)
    whole = Poly((x**2 + 1) * (x + 1) ** 5, x, modulus=5)
    assert sum((t.numerator * whole.quo(t.factor**t.power) for t in found.terms), whole.zero) == 1


def test_a_pair_in_any_form():
    expected = partial_fractions("(s + 2)/(s^2 + 2s + 1)")
    assert partial_fractions(([1, 2], "s^2 + 2s + 1")) == expected
    assert partial_fractions((s + 2, Poly((s + 1) ** 2))) == expected


def test_the_steps_show_each_stage():
    text = str(partial_fractions("(x^4 - 1)/((x - 1)(x - 2)^2 x)"))
    for line in ("factor x - 1 cancels", "polynomial part", "D = x*(x - 2)^2", "A_3/(x - 2)^2"):
        assert line in text
    assert "A_3 = R_0(2)/C(2) = 15/2" in text
    assert "c_1(r)/(x - r)" in str(partial_fractions("1/(x^3 - x - 1)", full=True))
    assert "F*D = x^3 + x^2 + x + 1" in text


@pytest.mark.parametrize("seed", range(12))
def test_real_floats_give_real_factors(seed):
    top, bottom, known = poles.fraction(seed)
    found = partial_fractions((top, bottom))
    expected = [
        (1 + (z.imag > 0), k + 1) for z, r in known.items() if z.imag >= 0 for k in range(len(r))
    ]
    if len(known) == 2 and expected[0][0] == 2:  # one quadratic, whose low powers need a long top
        expected = expected[-((len(top) + 1) // 2) :]
    assert sorted(shape(found)) == sorted(expected)
    assert all(term.factor.domain.is_RealField for term in found.terms)
    value = np.polyval(top, 3.5) / np.polyval(bottom, 3.5)
    sizes = [float(term.as_expr().subs(x, 3.5)) for term in found.terms]
    assert abs(sum(sizes) - value) < 1e-9 * max(map(abs, sizes))


def test_a_term_that_is_zero_within_its_error_is_dropped_and_a_small_one_is_not():
    below = np.poly([0.3, 0.3, 1.1])
    cancelled = partial_fractions((np.poly([0.3, -0.7]), below))
    assert shape(cancelled) == [(1, 1), (1, 1)]
    assert "the common factor x - 0.3 cancels" in str(cancelled)
    pure = partial_fractions((np.polyadd(np.poly([0.3, 0.3]), np.poly([1.1])), below))
    assert len(pure.terms) == 2 and "1 term is zero within the error" in str(pure)
    assert len(partial_fractions((np.poly([0.3 + 1e-11, -0.7]), below)).terms) == 3


def test_ill_conditioned_poles_keep_their_terms():
    assert len(partial_fractions(([1.0], np.poly(np.arange(1, 13) / 7.0))).terms) == 12


def test_printed_coefficients_get_a_suggestion_and_auto_takes_it():
    pair = [1.0], np.round(np.poly([2**0.5] * 3 + [-1]), 7)
    assert partial_fractions(pair).suggestion is not None
    assert max(term.power for term in partial_fractions(pair, tol="auto").terms) == 3


@pytest.mark.parametrize(
    ("arguments", "options", "error", "words"),
    [
        (("1/(x - x)",), {}, sqf.NotPolynomialError, "zero"),
        ((([1], [0, 0]),), {}, sqf.NotPolynomialError, "denominator is zero"),
        ((x, x**2 + 1), {}, sqf.OptionError, "one pair"),
        (("1/(x^2 - 0.5)",), {"square_free": True}, sqf.OptionError, "rational=True"),
        (("1/(x^5 + a x + 1)", "x"), {"full": True}, sqf.DomainError, "no short formula"),
        (("x^100000/(x - 2)",), {}, sqf.LimitError, "degree"),
    ],
)
def test_refusals(arguments, options, error, words):
    with pytest.raises(error, match=words):
        partial_fractions(*arguments, **options)
