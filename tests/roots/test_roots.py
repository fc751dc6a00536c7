"""All roots of exact input, and Sturm's theorem."""

import random

import pytest
import sympy
from helpers import a, random_product, small_integer, x
from sympy import CRootOf, I, Interval, Poly, Rational, oo, pi, sqrt

from sympy_sqf_lagrange import (
    DomainError,
    LimitError,
    OptionError,
    find_roots,
    sturm_trace,
)


def test_roots_agree_with_sympy():
    generator = random.Random(1)
    for _ in range(15):
        poly = random_product(generator, small_integer, degree=3)
        found = find_roots(poly, digits=40)
        assert sum(root.multiplicity for root in found) == poly.degree()
        real = [root for root in found if root.is_real]
        assert real == list(found[: len(real)])
        for root, (true, m) in zip(real, poly.real_roots(multiple=False), strict=True):
            assert root.multiplicity == m
            assert abs(sympy.N(Rational(root.value) - true, 20)) <= root.error <= abs(true) / 10**39
        for root in found[len(real) :]:
            assert abs(complex(poly.sqf_part().as_expr().evalf(50, {x: root.value}))) < 1e-30


def test_all_six_roots_of_a_reported_sextic():
    found = find_roots("(x-5)(x^5-x^4+10)")
    assert [root.is_real for root in found] == [True] * 2 + [False] * 4
    assert set(found.as_dict()) == {5, *(CRootOf(x**5 - x**4 + 10, k) for k in range(5))}
    for root in found:
        number = root.exact if root.exact == 5 else root.exact.eval_approx(15)
        assert complex(number) == pytest.approx(complex(root))


@pytest.mark.parametrize(
    "expr",
    [(x**2 - 2) ** 2 * (x**2 + x + 1), (x**3 - 2) * x**2, x**4 + 1, (1 - x - I) ** 4],
    ids=str,
)
def test_the_dictionary_is_sympys(expr):
    assert find_roots(expr).as_dict() == sympy.roots(Poly(expr, x))


def test_being_real_is_certain():
    tiny = Rational(1, 10**200)
    assert [r.is_real for r in find_roots((x - sqrt(2)) ** 2 + tiny)] == [False, False]
    assert [r.is_real for r in find_roots((x - sqrt(2)) ** 2 - tiny)] == [True, True]
    mixed = find_roots((x - 1 - tiny * I) * (x**3 - 3) * (x - I))
    assert [r.is_real for r in mixed] == [True, False, False, False, False]
    assert [r.is_real for r in find_roots((x - pi) * (x - I) * (x**3 - I * pi))][:2] == [
        True,
        False,
    ]
    assert [r.exact for r in find_roots((x**2 - pi) ** 2 * x)] == [-sqrt(pi), 0, sqrt(pi)]


def test_a_root_serves_as_a_number():
    (root,) = find_roots("(2x - 1)^3")
    assert (x**2).subs(x, root) == Rational(1, 4) and float(root) == 0.5 and root.error == 0
    assert len(find_roots(7)) == 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: find_roots(0), "zero"),
        (lambda: find_roots(x**5 + x + a, x), "give the symbols values"),
        (lambda: find_roots(x, modulus=5, steps=True), "residues"),
        (lambda: find_roots(x, digits=0), "digits"),
        (lambda: find_roots("x^50000 - x - 1"), "up to degree"),
        (lambda: sturm_trace(x - I), "real coefficients"),
        (lambda: sturm_trace(x, interval=(2, 1)), "low end"),
        (lambda: sturm_trace(x, interval=(0, I)), "not a real number"),
        (lambda: sturm_trace(x, interval=3), "pair"),
    ],
)
def test_bad_requests(call, cause):
    with pytest.raises((DomainError, LimitError, OptionError), match=cause):
        call()


def test_sturm_agrees_with_sympy():
    generator = random.Random(2)
    for _ in range(40):
        poly = random_product(generator, small_integer)
        low, high = sorted(Rational(generator.randint(-6, 6), 2) for _ in range(2))
        opened = [low < high and generator.random() < 0.5 for _ in range(2)]
        for interval in (Interval(-oo, oo), Interval(low, high, *opened)):
            found = sturm_trace(poly, interval=interval)
            true = [(r, m) for r, m in poly.real_roots(multiple=False) if r in interval]
            assert found.count == len(true)
            for (start, stop, m), (root, expected) in zip(found.intervals, true, strict=True):
                assert start <= root <= stop and m == expected
                assert start in interval and stop in interval
            for before, after in zip(found.intervals, found.intervals[1:], strict=False):
                assert before[1] < after[0]


def test_sturm_shows_the_sequence_and_its_signs():
    text = str(sturm_trace("x^3 - 3x + 1"))
    assert "S_2 = 2*x - 1" in text and "V(-oo) - V(oo) = 3 - 0 = 3" in text
    assert "-oo  -, +, -, +" in text


def test_sturm_with_irrational_ends_and_coefficients():
    poly = (x**2 - 2) * (x - pi) ** 2
    assert sturm_trace(poly, interval=(-sqrt(2), sqrt(2))).count == 2
    assert sturm_trace(poly, interval=Interval.open(-sqrt(2), pi)).intervals == ((1, 2, 1),)
    assert sturm_trace((x - sqrt(2)) ** 2 - Rational(1, 10**60)).count == 2


def test_a_float_root_on_an_end():
    data, end = [1, -2.7, 2.43, -0.729], Rational(9, 10)
    assert sturm_trace(data, interval=(0.9, 1)).intervals == ((end, end, 3),)
    assert sturm_trace(data, interval=(0, 0.9)).count == 1
    assert sturm_trace(data, interval=Interval.open(0, 0.9)).count == 0
