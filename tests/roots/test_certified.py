"""The certified solver against FLINT's, and on inputs that are hard for a solver."""

import pickle
import random
from math import prod

import pytest
import sympy
from flint import acb, acb_poly, ctx, fmpq_poly, fmpz_poly
from sympy import ZZ, CRootOf, I, Rational, pi, sqrt
from sympy.abc import x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.kernel.balls import to_ball
from sympy_sqf_lagrange.kernel.convert import from_flint
from sympy_sqf_lagrange.kernel.enclose import enclose

X = fmpz_poly([0, 1])


def dense(rng, degree, bits):
    return fmpz_poly([rng.randint(-(2**bits), 2**bits) or 1 for _ in range(degree + 1)])


def hard(seed):
    """Dense, sparse, graded, ill-conditioned or clustered, by turns."""
    rng = random.Random(seed)
    n, scale = rng.randint(11, 40), 10 ** rng.randint(5, 30)
    return [
        lambda: dense(rng, 2 * n, 20),
        lambda: (
            X ** (3 * n) + rng.randint(1, 9) * X ** rng.randint(1, n) - rng.choice([-3, 1, 10**9])
        ),
        lambda: fmpz_poly([rng.randint(1, 9) * 2 ** rng.randint(0, 200) for _ in range(n)]),
        lambda: prod(7 * X - k for k in rng.sample(range(1, 99), n)) + 1,
        lambda: X**n - 2 * (rng.randint(3, 99) * X - 1) ** rng.randint(2, 4),
        lambda: scale * dense(rng, 4, 4) ** 3 + dense(rng, 3, 2),
        lambda: (scale * (X**2 + 1) ** 2 + 1) * dense(rng, n, 3),
        lambda: fmpz_poly.chebyshev_t(2 * n) * (X**2 + 2),
    ][seed % 8]()


@pytest.mark.parametrize("seed", range(48))
def test_each_ball_holds_one_of_flints_roots(seed):
    poly, bits = hard(seed), (65, 65, 300)[seed % 3]
    ours = enclose(lambda: acb_poly(poly), True, bits, 2**17)
    with ctx.workprec(max(z.rel_accuracy_bits() for z in ours if not z.is_exact()) + 30):
        theirs = [ball for ball, _ in poly.complex_roots()]
    places = [[k for k, other in enumerate(theirs) if ball.overlaps(other)] for ball in ours]
    assert sorted(places) == [[k] for k in range(poly.degree())]
    for ball, (k,) in zip(ours, places, strict=True):
        assert ball.imag.is_zero() == theirs[k].imag.is_zero()
        assert ball.rel_accuracy_bits() >= bits


def test_complex_coefficients():
    rng = random.Random(0)
    roots = [acb(rng.randint(-99, 99), rng.randint(1, 99)) / 64 for _ in range(60)]
    found = enclose(lambda: acb_poly.from_roots(roots), False, 80, 2**17)
    assert [sum(ball.contains(root) for ball in found) for root in roots] == [1] * 60


def test_a_high_degree_is_in_order_with_true_error_bounds():
    poly = dense(random.Random(1), 300, 15)
    found = sqf.find_roots(from_flint(poly, ZZ, x))
    keys = [(not r.is_real, complex(r).real, complex(r).imag) for r in found]
    assert keys == sorted(keys) and len(set(keys)) == 300
    with ctx.workprec(1000):
        for root in found[::10]:
            z = to_ball(root.value)
            assert (
                abs(acb_poly(poly)(z) / acb_poly(poly.derivative())(z))
                < to_ball(root.error).real * 1.001
            )


def test_exact_forms_are_looked_up_when_asked_for():
    legendre = fmpq_poly.legendre_p(20).numer()
    found = sqf.find_roots(from_flint(legendre * X * (X - 2) * (X**2 - 3) * (X**2 + 4), ZZ, x))
    found = pickle.loads(pickle.dumps(found))
    assert [root.exact for root in found[-4:]] == [sqrt(3), 2, -2 * I, 2 * I]
    assert found[1].exact == CRootOf(from_flint(legendre, ZZ, x), 0)
    assert (found[11].exact, found[11].error, found[-3].error) == (0, 0, 0)


@pytest.mark.parametrize("centre", [1, Rational(1, 3), pi])
def test_a_tight_pair(centre):
    low, high = sqf.find_roots((x - centre) ** 2 + Rational(1, 10**800))
    assert (low.is_real, high.is_real) == (False, False)
    assert abs(sympy.im(high.value) * 10**400 - 1) < 1e-14
    assert [root.is_real for root in sqf.find_roots((x - centre) ** 2 - Rational(2, 10**800))] == [
        True
    ] * 2


def test_clusters_inside_clusters():
    poly = (10**50 * (X - 1) - 1) * (10**400 * (X - 1) ** 2 - 2) * (X**20 + X + 3)
    found = sqf.find_roots(from_flint(poly, ZZ, x), digits=210)
    gaps = [(root.value - 1).evalf(5) for root in found if root.is_real]
    assert list(map(str, gaps)) == ["-1.4142e-200", "1.4142e-200", "1.0000e-50"]


def test_roots_beyond_the_range_of_doubles():
    found = sqf.find_roots("(10^500 x - 1)(x - 10^500)(x^17 + x + 1) + 1")
    assert [round(float(sympy.log(abs(root.value), 10))) for root in found[:3]] == [0, -500, 500]


def test_a_sparse_polynomial_of_high_degree():
    assert sum(root.is_real for root in sqf.find_roots("x^2000 - x - 1")) == 2


def test_sturm_with_transcendental_coefficients():
    f = "x^8 + pi x^5 - E x^2 + sqrt(2) x - 1"
    real = [root.value for root in sqf.find_roots(f) if root.is_real]
    intervals = sqf.sturm_trace(f).intervals
    assert all(low < root < high for root, (low, high, _) in zip(real, intervals, strict=True))


def test_radicals_with_symbols():
    f = "(x - a - sqrt(2) b)^2 (x^2 + sqrt(3) a x + b)^2 (x - 1)"
    assert [part.degree() for part in sqf.sqf_trace(f, "x", method="chang").parts] == [1, 3]
    assert not sqf.verify_sqf(f, f.replace("(x - 1)", "(x/(a + sqrt(2)) - 1)"), "x").valid


def test_many_square_roots():
    total = sum(map(sqrt, sympy.primerange(12)))
    assert sqf.sqf_list(sympy.expand((x - total) ** 2)) == (1, [(x - total, 2)])
    with pytest.raises(sqf.LimitError, match="256"):
        sqf.sqf_list((x - sum(map(sqrt, sympy.primerange(20)))) ** 2)
