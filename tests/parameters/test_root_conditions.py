"""At each point exactly one condition holds: that of the pattern which FLINT finds there."""

import itertools
import pickle
import random

import pytest
import sympy
from flint import fmpq, fmpq_poly
from sympy import Poly, Rational, pi, sqrt
from sympy.abc import a, b, c, x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import root_conditions


def pattern(falling):
    roots = fmpq_poly([fmpq(k.p, k.q) for k in falling[::-1]]).numer().complex_roots()
    return tuple(
        tuple(sorted(m for z, m in roots if z.imag.is_zero() == real)) for real in (True, False)
    )


def holding(conditions, point):
    return [found for found, holds in conditions.items() if holds.xreplace(point)]


def constructed(rng, real, others):
    roots = rng.sample(range(-4, 5), len(real))
    pairs = rng.sample(list(itertools.product(range(-2, 3), range(1, 4))), len(others) // 2)
    factors = [Poly(x - r, x) ** m for r, m in zip(roots, real, strict=True)]
    factors += [
        Poly((x - u) ** 2 + v, x) ** m for (u, v), m in zip(pairs, others[::2], strict=True)
    ]
    return sympy.prod(factors).all_coeffs()


@pytest.mark.sample(3)
@pytest.mark.parametrize(("degree", "count"), [(1, 1), (2, 3), (3, 4), (4, 9), (5, 12)])
def test_every_pattern_of_the_general_polynomial_is_reached(degree, count):
    rng, letters = random.Random(degree), sympy.symbols(f"a:{degree + 1}")
    conditions = root_conditions(Poly(letters, x), x)
    assert len(conditions) == count
    for found in conditions:
        for _ in range(4):
            lead = rng.choice([-3, -1, 2])
            point = {s: lead * k for s, k in zip(letters, constructed(rng, *found), strict=True)}
            assert holding(conditions, point) == [found]
    assert holding(conditions, {**point, letters[0]: sympy.S.Zero}) == []


@pytest.mark.sample(4)
@pytest.mark.parametrize(
    "f",
    [
        x**6 + a * x**2 + b * x + c,
        x**8 + a * x**4 + b,
        (x**2 + a) ** 2 * (x**2 + b * x + c),
        (x - a) * (x - b) * (x - c) * (x**2 + a),
        a * x**5 + b * x**3 + x / (c + 3),
        x**7 + a * x**3 + b * x**2,
    ],
)
def test_exactly_one_holds_on_a_grid(f):
    conditions, poly = root_conditions(f, x), Poly(f, x)
    for values in random.Random(1).sample(list(itertools.product(range(-2, 3), repeat=3)), 40):
        point = dict(zip((a, b, c), map(sympy.S, values), strict=True))
        falling = [k.xreplace(point) for k in poly.all_coeffs()]
        assert holding(conditions, point) == ([pattern(falling)] if falling[0] else [])


def test_impossible_patterns_are_left_out():
    # The general sextic has 23 patterns.
    assert len(root_conditions(x**6 + a * x**2 + b * x + c, x)) == 10
    assert set(root_conditions(x**4 + a, x)) == {((1, 1), (1, 1)), ((4,), ()), ((), (1, 1, 1, 1))}
    assert root_conditions(x**2 + a**2 + b**2 + 1, x) == {((), (1, 1)): True}


def test_irrational_numbers_and_decimals():
    conditions = root_conditions(x**3 - sqrt(2) * a * x + pi * b, x)
    assert holding(conditions, {a: sympy.S(3), b: Rational(1, 2)}) == [((1, 1, 1), ())]
    assert holding(conditions, {a: sympy.S(3), b: sympy.S(2)}) == [((1,), (1, 1))]
    assert root_conditions("x^2 + 0.2x + a", "x")[(2,), ()].subs(a, Rational(1, 100))


def test_each_polynomial_is_printed_once():
    conditions = root_conditions("x^3 + p x + q", "x")
    assert str(conditions).count("27*q^2") == 1
    assert "D_2 = 0 et D_3 = 0" in sqf.render(conditions, language="fr")
    assert pickle.loads(pickle.dumps(conditions)) == conditions


@pytest.mark.parametrize("f", [x**9 + a * x + b, Poly(sympy.symbols("a:8"), x)])
def test_the_limit_is_stated(f):
    with pytest.raises(sqf.LimitError, match="up to degree 8"):
        root_conditions(f, x)
