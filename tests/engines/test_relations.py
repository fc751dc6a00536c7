"""Assumptions, and relations among the coefficients."""

import random

import pytest
import sympy
from helpers import a, pattern, x, y
from sympy import (
    Abs,
    I,
    Rational,
    Symbol,
    cos,
    cosh,
    expand,
    log,
    pi,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
)

from sympy_sqf_lagrange import (
    UndecidedError,
    cross_check,
    find_roots,
    sqf_decompose,
    sqf_list,
    sqf_trace,
    verify_sqf,
)

b, c, t = symbols("b c t")
n, r, j = Symbol("n", integer=True), Symbol("r", real=True), Symbol("j", imaginary=True)


def value_at(expr):
    values = {x: Rational(3, 7), a: Rational(5, 3), b: 2, c: 7, t: Rational(2, 5), n: 3, r: -2}
    return complex(expr.subs({**values, y: 4, j: 2 * I}))


SQUARES = [
    *(expand((x - root) ** 2) for root in (sqrt(a + b), sqrt(a**2 + 1), Abs(r), Abs(j), (-1) ** n)),
    *(
        expand((x - root) ** 2)
        for root in (sqrt(a + sqrt(b + 1)), sqrt(a / (b + 1)), 1 / sqrt(a + b))
    ),
    a * x**2 - 2 * sqrt(a * c) * x + c,
    x**2 - 2 * cos(pi * n) * x + 1,
    x**2 - log(4) * x + log(2) ** 2,
    x**2 - 2 * log(6) * x + expand((log(2) + log(3)) ** 2),
    x**2 - 2 * cos(t) * x + (1 + cos(2 * t)) / 2,
    x**2 - 2 * sin(t / 2) * x + (1 - cos(t)) / 2,
    x**2 - 2 * sin(a + b) * x + expand((sin(a) * cos(b) + cos(a) * sin(b)) ** 2),
    x**2 - 2 * tan(t) * x + 1 / cos(t) ** 2 - 1,
    x**2 - 2 * sinh(t) * x + cosh(t) ** 2 - 1,
    x**2 - sin(1) ** 2 - cos(1) ** 2 + 1,
    x**2 + Symbol("o", zero=True),
]


@pytest.mark.sample(3)
@pytest.mark.parametrize("square", SQUARES, ids=lambda square: str(square)[:40])
def test_a_hidden_square(square):
    found = sqf_decompose(square, x)
    assert pattern(found) == [2] and pattern(sqf_trace(square, x).decomposition) == [2]
    assert verify_sqf(square, found, x).canonical and not verify_sqf(square, [(square, 1)], x)
    (root,) = find_roots(square, x)
    assert root.multiplicity == 2
    if not square.has(Symbol("o", zero=True)):
        assert value_at(found.as_expr()) == pytest.approx(value_at(square))
        assert value_at(square.subs(x, root)) == pytest.approx(0)


def test_random_products_of_known_factors():
    generator = random.Random(12)
    atoms = [sqrt(a + b), sqrt(a**2 + 1), sqrt(a * c), sqrt(2), a, 1]
    for _ in range(12):
        roots = {sum(generator.sample(atoms, 2)) for _ in range(2)}
        powers = {root: generator.randint(1, 3) for root in sorted(roots, key=str)}
        given = expand(sympy.prod((x - root) ** m for root, m in powers.items()))
        found = sqf_decompose(given, x)
        assert pattern(found) == sorted(powers.values())
        assert value_at(found.as_expr()) == pytest.approx(value_at(given))


def test_a_rotations_characteristic_polynomial():
    turn = sympy.Matrix([[cos(t), -sin(t)], [sin(t), cos(t)]])
    twice = sympy.diag(turn * turn, turn.subs(t, 2 * t))
    given = expand((x * sympy.eye(4) - twice).det(method="berkowitz"))
    assert (
        pattern(sqf_decompose(given, x)) == [2, 2]
        and cross_check(given, x).rows[0].status == "right"
    )


def test_several_variables():
    assert [m for _, m in sqf_list(expand((x + y - sqrt(a + b)) ** 2 * x))[1]] == [1, 2]


@pytest.mark.parametrize(
    "given",
    [
        (x - Abs(r)) * (x - r),
        (x - (-1) ** n) * (x - 1),
        (x - cos(2 * pi * n / 3)) * (x - 1),
        (x - sympy.floor(n + Rational(1, 2)) - Abs(a - b)) * (x - n - b + a),
        x**2 + sympy.atan(2) + sympy.atan(3) - 3 * pi / 4,
    ],
    ids=str,
)
def test_a_relation_that_cannot_be_decided_is_refused(given):
    with pytest.raises(UndecidedError, match="relation"):
        sqf_list(expand(given), x)


def test_a_claim_is_judged_with_the_relations():
    given = expand((x - sqrt(a + b)) ** 2)
    assert verify_sqf(given, "(x - sqrt(a + b))^2") and not verify_sqf(given, "(x + sqrt(a + b))^2")
    shared = verify_sqf(expand((x - cos(2 * t)) ** 2), "(x - cos(2t))(x - 1 + 2 sin(t)^2)")
    assert [check.name for check in shared.checks if not check.passed] == ["coprime"]
