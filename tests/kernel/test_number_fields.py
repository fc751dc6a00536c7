"""The tower, the spelling of its elements and Trager's factors, against SymPy's numbers."""

import random
from itertools import islice

import pytest
import sympy
from sympy import I, Poly, Rational, cbrt, cos, exp, pi, sqrt
from sympy.abc import x

from sympy_sqf_lagrange import read_polynomial
from sympy_sqf_lagrange.engines.factoring import irreducible_factors
from sympy_sqf_lagrange.kernel.fields import basis_of
from sympy_sqf_lagrange.kernel.modular import WORD, primes_below
from sympy_sqf_lagrange.kernel.spelling import length_of

#: Some numbers, and the degree of their field.
FIELDS = [
    ((sqrt(2),), 2),
    ((sqrt(2), sqrt(3), sqrt(6)), 4),
    ((sqrt(2), sqrt(2 + sqrt(2))), 4),
    ((cbrt(2), I), 6),
    ((cos(2 * pi / 7), exp(2 * pi * I / 7)), 6),
    ((sqrt(2), sqrt(3), sqrt(5)), 8),
]


def with_coefficients(*numbers):
    return read_polynomial(x ** len(numbers) + sum(c * x**k for k, c in enumerate(numbers)), x)


def is_near(a, b):
    return abs(sympy.N(a, 40) - sympy.N(b, 40)) < 1e-30


@pytest.mark.parametrize(("numbers", "degree"), FIELDS)
def test_a_tower_has_the_fields_degree_and_its_numbers_obey_their_relations(numbers, degree):
    tower = basis_of(with_coefficients(*numbers).domain).tower
    assert tower.degree == degree == len(set(tower.basis)) and not any(tower.basis[0])
    assert [tower.places[monomial] for monomial in tower.basis] == list(range(degree))
    for level in tower.levels:
        terms = (
            Rational(str(c)) * sympy.prod(map(pow, level.numbers, powers))
            for powers, c in level.relation.items()
        )
        assert is_near(sum(terms), 0)


@pytest.mark.parametrize("numbers", [numbers for numbers, _ in FIELDS])
def test_an_element_is_spelt_with_its_value_and_no_longer_than_it_was_made(numbers):
    generator, poly = random.Random(0), with_coefficients(*numbers)
    pairs = list(zip(numbers, reversed(poly.rep.to_list()), strict=False))
    for _ in range(12):
        (a, own_a), (b, own_b) = generator.choices(pairs, k=2)
        j, k = generator.randint(2, 9), generator.randint(-9, -3)
        made = {
            j * a + k: own_a * j + k,
            j * a * b - a: own_a * own_b * j - own_a,
            (a + j) / (b + k): (own_a + j) / (own_b + k),
        }
        for expr, element in made.items():
            spelt = poly.domain.to_sympy(element)
            assert is_near(spelt, expr) and len(str(spelt)) <= 2 * len(str(expr)) + 10, expr


@pytest.mark.parametrize("expr", [Rational(-12345, 678), 3 * sqrt(2) + 1000, cos(pi / 7) + I])
def test_the_length_of_an_expression_is_near_that_of_its_text(expr):
    assert len(str(expr)) / 2 <= length_of(expr) <= 2 * len(str(expr))


@pytest.mark.parametrize(
    ("given", "numbers", "degrees"),
    [
        (x**4 + 1, [sqrt(2)], [2, 2]),
        (x**4 + 1, [sqrt(2), I], [1, 1, 1, 1]),
        (x**4 + 1, [sqrt(3)], [4]),  # though it splits modulo every prime
        (x**4 - 10 * x**2 + 1, [sqrt(6)], [2, 2]),
        (x**6 - 4, [cbrt(2)], [1, 1, 2, 2]),
        (x**6 - 2, [sqrt(2)], [3, 3]),
        ((x**2 - sqrt(2)) * (x**2 + sqrt(2)) * (x**3 - sqrt(2) * x + 1), [sqrt(2)], [2, 2, 3]),
        (sympy.cyclotomic_poly(7, x), [cos(2 * pi / 7)], [2, 2, 2]),
    ],
)
def test_factors_over_a_field_are_irreducible_and_multiply_back(given, numbers, degrees):
    poly = read_polynomial(sympy.expand(given), x, extension=numbers)
    factors = irreducible_factors(poly)
    assert sorted(map(Poly.degree, factors)) == degrees and sympy.prod(factors) == poly


def test_related_numbers_come_back_as_they_were_combined():
    numbers = exp(2 * pi * I / 7), cos(2 * pi / 7), sqrt(2)
    poly = with_coefficients(*numbers)
    (w, c, r), (own_w, own_c, own_r) = numbers, poly.rep.to_list()[:0:-1]
    made = {
        r * c: own_r * own_c,
        r * c + 3 * w: own_r * own_c + own_w * 3,
        -r * c - 3 * w: -own_r * own_c - own_w * 3,
    }
    for expr, element in made.items():
        spelt = poly.domain.to_sympy(element)
        assert is_near(spelt, expr) and len(str(spelt)) <= len(str(expr)) + 1, expr


def test_a_prime_that_divides_the_leading_coefficient_shows_nothing():
    """Modulo the first primes that are tried, a quadratic is left, which may be irreducible."""
    lead = sympy.prod(islice(primes_below(WORD), 12))
    given = (lead * x + sqrt(2)) * (lead * x**3 + x**2 - sqrt(2) - 3)
    factors = irreducible_factors(read_polynomial(sympy.expand(given), x))
    assert sorted(map(Poly.degree, factors)) == [1, 3]
