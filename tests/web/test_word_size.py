"""Numbers on either side of a machine word. ``make test-site`` runs these on a 32-bit FLINT too."""

import pytest
from sympy import I, Poly, cbrt, expand, nextprime, prevprime, sqrt
from sympy.abc import x, y

import sympy_sqf_lagrange as sqf

PRIMES = [
    *(near(2**bits) for bits in (30, 31, 32, 63, 64) for near in (prevprime, nextprime)),
    2**127 - 1,
]


def degrees(decomposition):
    return [(factor.total_degree(), m) for factor, m in decomposition.factors]


@pytest.mark.parametrize("prime", PRIMES)
def test_a_prime_field(prime):
    half = prime // 2
    for given in ((x + half) * (x**2 + 3) ** 2, (x + half) * (x * y + half) ** 2):
        poly = Poly(given, modulus=prime)
        found = sqf.sqf_decompose(poly)
        assert degrees(found) == [(1, 1), (2, 2)]
        assert found.expand() == poly
    text = f"(x + {half}) (x - 1)^3"
    assert degrees(sqf.sqf_trace(text, modulus=prime).decomposition) == [(1, 1), (1, 3)]
    assert sqf.verify_sqf(f"x^2 - 2x + {prime + 1}", "(x - 1)^2", modulus=prime).valid
    assert len(sqf.partial_fractions(f"1/({text})", modulus=prime).terms) == 4


@pytest.mark.parametrize("prime", [3, *(p for p in PRIMES if p % 4 == 3)])
def test_a_field_of_prime_square_order(prime):
    field = {"modulus": prime, "where": "a^2+1=0"}
    assert degrees(sqf.sqf_decompose("(x^2 + 1) (x + a)^2", **field)) == [(1, 1), (1, 3)]
    assert sqf.verify_sqf("x^2 + 2a x - 1", "(x + a)^2", **field).valid


@pytest.mark.parametrize("size", [2**30, 2**31, 2**32 + 1, 2**63, 10**40])
@pytest.mark.parametrize("number", [1, I, sqrt(2) + sqrt(3), cbrt(2)], ids=str)
def test_a_number_field(number, size):
    given = expand((x + 1) * (x + size * number) ** 3)
    assert degrees(sqf.sqf_decompose(given)) == [(1, 1), (1, 3)]
    assert degrees(sqf.sqf_decompose(given.subs(x, x + y))) == [(1, 1), (1, 3)]
    assert sqf.check_certificate(sqf.certify(given)).valid
