"""The fast engines against FLINT and known products, with inputs that make primes unlucky."""

import random
import subprocess
import sys
from itertools import islice
from math import prod

import pytest
import sympy
from flint import fmpq_poly, fmpz_poly, nmod_poly
from helpers import METHODS, pairs, random_product, small_integer, x, y, z
from sympy import I, Poly, Rational, expand, sqrt, symbols

from sympy_sqf_lagrange import (
    multiplicity_counts,
    sqf_decompose,
    sqf_list,
    sqf_trace,
    verify_sqf,
)
from sympy_sqf_lagrange.engines import rational
from sympy_sqf_lagrange.kernel.convert import from_flint, to_flint
from sympy_sqf_lagrange.kernel.residue_fields import residues_of
from sympy_sqf_lagrange.kernel.tower import Tower


def assert_agrees_with_flint(flat):
    constant, factors = sqf_list(from_flint(flat, sympy.ZZ, x))
    expected = flat.factor_squarefree()
    assert (constant, [(to_flint(f), m) for f, m in factors]) == (int(expected[0]), expected[1])


@pytest.fixture
def always_modular(monkeypatch):
    monkeypatch.setattr(rational, "flint_is_faster", lambda poly, distinct=0: poly.degree() < 1)


def random_flat(generator):
    def factor():
        bits, degree = generator.choice([2, 20, 150]), generator.randint(1, 6)
        return fmpz_poly(
            [generator.randint(-(2**bits), 2**bits) for _ in range(degree)]
            + [generator.randint(1, 2**bits)]
        )

    flat = prod(
        factor() ** generator.choice([1, 1, 2, 3, 17]) for _ in range(generator.randint(1, 4))
    )
    return flat.inflate(generator.choice([1, 1, 3])).left_shift(
        generator.choice([0, 0, 2])
    ) * generator.choice([1, -6])


def test_random_inputs_by_whichever_routine_is_chosen():
    generator = random.Random(1)
    for _ in range(60):
        assert_agrees_with_flint(random_flat(generator))


def test_random_inputs_by_the_modular_routine(always_modular):
    generator = random.Random(2)
    for _ in range(60):
        assert_agrees_with_flint(random_flat(generator))


@pytest.mark.parametrize("chosen", [[0], [1], [0, 1, 2, 3, 4], [0, 2, 4], [1, 2, 3]])
def test_unlucky_primes_cost_time_and_never_the_answer(chosen, always_modular):
    primes = list(islice(rational.primes_for(100), 5))
    bad = prod(primes[k] for k in chosen)
    one, near, far = (fmpz_poly([-c, 1]) for c in (1, 1 + bad, 1 + 2 * bad))
    assert_agrees_with_flint(one * near)  # square-free, but not modulo these primes
    assert_agrees_with_flint(one**20 * near**30 * far)
    assert_agrees_with_flint(one**40 + bad)
    assert_agrees_with_flint(fmpz_poly([1, bad]) ** 7 * one**2)  # the degree drops
    # Each prime merges a different pair of roots.
    roots = [1, *(1 + prime for prime in primes)]
    assert_agrees_with_flint(prod(fmpz_poly([-r, 1]) ** m for m, r in enumerate(roots, 1)))


@pytest.mark.parametrize(("unit", "minimal"), [(sqrt(2), [-2, 0, 1]), (I, [1, 0, 1])])
@pytest.mark.parametrize("other", [1, y])
def test_unlucky_primes_over_a_number_field(unit, minimal, other):
    residues = list(islice(residues_of(Tower.simple(unit, fmpq_poly(minimal)), other == y), 2))
    bad = prod(found.prime for found in residues)
    half_bad = unit + int(residues[0].factors[0][0])  # zero in one residue field only
    for gap in (bad * unit, half_bad):
        first, second = x - other, expand(x - other - gap)
        for powers in ((1, 1), (2, 3)):
            poly = expand(first ** powers[0] * second ** powers[1] * (bad * x + unit) ** 4)
            found = sqf_decompose(poly)
            assert [m for _, m in found.factors] == [*sorted(set(powers)), 4]
            assert expand(found.expand().as_expr()) == poly


WITH_32_BITS = """
import sys
import flint, sympy

real, sys.maxsize = sys.maxsize, 2**31 - 1
from sympy_sqf_lagrange.kernel import flint_ring, modular
sys.maxsize = real

from sympy_sqf_lagrange import sqf_list

assert modular.WORD == 2**30
assert isinstance(flint_ring.modular_ring(2, 2**31 - 1), flint.nmod_mpoly_ctx)
assert isinstance(flint_ring.modular_ring(2, 2**61 - 1), flint.fmpz_mod_mpoly_ctx)
x, y = sympy.symbols("x y")
root, large = sympy.sqrt(2), 10**30
for factor, power, options in [
    (x + large, 40, {}),
    (x + large * root, 3, {}),
    (x + large * root * y, 3, {}),
    (x + 5, 3, {"modulus": 2**61 - 1}),
]:
    found = sqf_list(sympy.expand((x + 1) * factor**power), **options)
    assert found == (1, [(x + 1, 1), (factor, power)]), found
"""


def test_the_primes_fit_the_word_of_a_32_bit_platform():
    subprocess.run([sys.executable, "-c", WITH_32_BITS], check=True)


def test_large_inputs():
    assert sqf_list("(x+1)^5000") == sqf_list((x + 1) ** 5000) == (1, [(x + 1, 5000)])
    assert sqf_list((x**50000 - 1) ** 2) == (1, [(x**50000 - 1, 2)])
    assert multiplicity_counts("(x+1)^5000 x").up_to(4999) == 1
    assert sqf_list((x + sqrt(2)) ** 300 * x) == (1, [(x, 1), (x + sqrt(2), 300)])


@pytest.mark.parametrize("prime", [2, 3, 7, 2**61 - 1, 2**89 - 1])
def test_prime_fields_with_multiplicities_that_p_divides(prime):
    generator = random.Random(prime)
    for _ in range(20):
        poly = random_product(generator, small_integer, most=15, modulus=prime)
        assert sqf_list(poly) == sympy.sqf_list(poly)
        assert verify_sqf(poly, sqf_list(poly)).canonical
        if prime < 10:
            flat = nmod_poly([int(c) for c in poly.all_coeffs()[::-1]], prime)
            assert [m for _, m in sqf_list(poly)[1]] == sorted(
                m for _, m in flat.factor_squarefree()[1]
            )


@pytest.mark.parametrize("method", METHODS)
def test_a_trace_modulo_p_is_right(method):
    found = sqf_trace("(x+1)^4 (x+2)^3 (x^5 - x + 1)", modulus=5, method=method).decomposition
    assert pairs(found.factors) == [(x**5 - x + 1, 1), (x + 2, 3), (x + 1, 4)]
    for power in (5, 6):
        found = sqf_trace((x + 1) ** power, modulus=5, method=method).decomposition
        assert pairs(found.factors) == [(x + 1, power)]


@pytest.mark.parametrize("unit", [0, Rational(1, 2), sqrt(2)], ids=str)
def test_several_variables_agree_with_sympy(unit):
    generator = random.Random(str(unit))

    def factor():
        return sum(
            (small_integer(generator) + unit * generator.randint(0, 1)) * t
            for t in generator.sample([1, x, y, z, x * y], 2)
        )

    for _ in range(10):
        expr = expand(prod(factor() ** m for m in (1, 2, generator.randint(1, 3))))
        poly = Poly(expr, x, y, z, extension=True)
        assert sqf_list(poly) == poly.sqf_list()
        assert verify_sqf(poly, str(sqf_decompose(poly))).valid


@pytest.mark.parametrize("prime", [3, 2**89 - 1])
def test_several_variables_over_a_prime_field(prime):
    expr = 2 * (x + y) ** 3 * (x * y + 1) ** 4 * (x**3 + y)
    constant, factors = sqf_list(expand(expr), modulus=prime)
    assert constant % prime == 2 and factors == [(x**3 + y, 1), (x + y, 3), (x * y + 1, 4)]
    assert verify_sqf(expand(expr), expr, modulus=prime).canonical


def test_reported_multivariate_inputs():
    assert sqf_list("2x^2 - 2 sqrt(2) x y + y^2") == (2, [(x - sqrt(2) * y / 2, 2)])
    assert sqf_list(expand((y - 2) ** 2 * (y + 2) * (x + 1))) == (
        1,
        [(x * y + 2 * x + y + 2, 1), (y - 2, 2)],
    )
    text = (
        "c0^9 c1^7 c2^9 c3^5 + c0^4 c1^8 c2^7 + c0^3 c2^5 c3^6 + c0 c1^4 c2^7 c3^9 + c0 c2 c3^6 + 1"
    )
    found = sqf_decompose(text, *symbols("c:3"))
    assert found.coeff == 1 and [m for _, m in found.factors] == [1]


def test_importing_loads_no_more_than_it_must():
    program = (
        "import sys, sympy_sqf_lagrange; assert 'sympy' not in sys.modules; "
        "sympy_sqf_lagrange.sqf_list([1, 2, 1]); "
        "assert not {'numpy', 'matplotlib', 'sympy_sqf_lagrange.verify'} & set(sys.modules); "
        "sympy_sqf_lagrange.sqf_trace('x^2', check=True); assert 'numpy' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
