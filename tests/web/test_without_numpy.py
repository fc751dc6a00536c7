"""Exact work needs no NumPy, which the page for browsers does not have."""

import random
import subprocess
import sys

import pytest
from flint import acb, acb_poly, arb, ctx, fmpz_poly

from sympy_sqf_lagrange.kernel import root_balls

WITHOUT_NUMPY = """
import sys
sys.modules["numpy"] = None  # so that importing it fails

import sympy_sqf_lagrange as sqf

wilkinson = " ".join(f"(x - {k})" for k in range(1, 21))
for text, distinct, real in [
    ("(x^40 - x - 1)(x - 1)^2", 41, 3),
    (wilkinson + " + 1/1000", 20, 20),
    ("x^3 - 10^30 x + 1", 3, 3),
    ("x^20 - 2 (100 x - 1)^2", 20, 4),
    ("x^12 - sqrt(2) x - 1", 12, 2),
    ("x (x^40 - pi x - 1)", 41, 3),
    ("(x^5 - I pi x + 1)^2", 5, 0),
    ("(x - pi)^2 (x - E)", 2, 2),
]:
    roots = sqf.find_roots(text)
    assert (len(roots), sum(root.is_real for root in roots)) == (distinct, real), text

for quartic, work, statuses in [
    ("x^4 + 4", ["t = 4", "A = 2", "B = D = 2", "x_1 = 1 + i"], ["right"] * 4),
    ("x^4 + 4", ["t = 5"], ["wrong"]),
    ("(x - 1)^4", ["t = 0", "x_1 = 1"], ["right"] * 2),
    ("(x - 1)^3 (x + 3)", ["t = 4", "x_1 = -3", "x_2 = 1"], ["right"] * 3),
]:
    assert [line.status for line in sqf.mark_work(quartic, work, "descartes").lines] == statuses

assert [m for _, m in sqf.sqf_list("(x - sin(1))^2 (x^3 - cos(1))", "x")[1]] == [1, 2]
"""


def test_exact_roots_and_the_marking_of_a_quartic():
    subprocess.run([sys.executable, "-c", WITHOUT_NUMPY], check=True, timeout=120)


@pytest.fixture
def enclosed_roots(monkeypatch):
    monkeypatch.setattr(root_balls, "_has_numpy", lambda: False)
    return root_balls.enclosed_roots


def hard_polynomials():
    x, generator = fmpz_poly([0, 1]), random.Random(1)
    yield from (x - 3, x**2 + 1, x**40 + 1, x**12 - 2 * (10**6 * x - 1) ** 2)
    yield from ((x - 1) ** 4 * 10**120 + 1, x**3 - 10**400 * x + 1)
    for degree in (2, 5, 17, 40):
        yield fmpz_poly(
            [generator.randint(1, 99) * generator.choice((1, -1)) for _ in range(degree + 1)]
        )


@pytest.mark.parametrize("poly", [*hard_polynomials()], ids=lambda poly: str(poly.degree()))
def test_the_balls_agree_with_flints(enclosed_roots, poly):
    balls = enclosed_roots(lambda: acb_poly(poly), True, 200)
    assert len(balls) == poly.degree()
    with ctx.workprec(400):
        for root, _ in poly.complex_roots():
            (ball,) = (ball for ball in balls if ball.overlaps(root))
            assert ball.imag.is_zero() == root.imag.is_zero()
            assert ball.rel_accuracy_bits() >= 200


def test_roots_that_cannot_be_parted_give_none(enclosed_roots):
    assert enclosed_roots(lambda: acb_poly([1, -2, 1]), True, 32, 256) is None
    assert enclosed_roots(lambda: acb_poly([acb(arb(1, 0.1)), 0, 1]), False, 32, 256) is None
