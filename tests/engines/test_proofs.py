"""Inputs on which the first primes all agree on a false answer, which only the proof can reject."""

from itertools import islice
from math import prod

import pytest
from flint import fmpq_poly, fmpz_poly
from helpers import x, y
from sympy import expand, sqrt

from sympy_sqf_lagrange import common_factor, sqf_list
from sympy_sqf_lagrange.engines import rational
from sympy_sqf_lagrange.kernel import residue_fields
from sympy_sqf_lagrange.kernel.tower import Tower

X = fmpz_poly([0, 1])
N = prod(islice(rational.primes_for(40), 5))
ROOT = sqrt(2)


@pytest.mark.parametrize(
    "parts",
    [
        # Modulo N this is (x - 1)^40, and its first and last coefficients are right too.
        [((X - 1) ** 40 + N * X, 1)],
        [((X - 1) ** 40 + N * X, 2)],
        [((X - 1) ** 20 * (X + 1) ** 21 + N * X, 1)],
        [((X - 1) ** 40 + N, 1)],
        [((X - 1) ** 40 + N * X**40, 1)],
    ],
)
def test_rational_parts_are_multiplied_back(parts):
    poly = prod(part**m for part, m in parts)
    assert not rational.flint_is_faster(poly) and not rational.flint_is_faster(poly, 2)
    assert rational.square_free_parts(poly) == parts


def unlucky_gaps(several):
    """Numbers that vanish modulo the first primes, and in one residue field of the first."""
    tower = Tower.simple(ROOT, fmpq_poly([-2, 0, 1]))
    residues = list(islice(residue_fields.residues_of(tower, several), 3))
    halves = [ROOT + int(factor[0]) for factor in residues[0].factors]
    return [prod(found.prime for found in residues), residues[1].prime, *halves]


@pytest.mark.parametrize("other", [1, y])
def test_parts_and_gcds_over_a_number_field_are_proved(other):
    first = x - ROOT * other
    for gap in unlucky_gaps(other == y):
        second = first - gap
        assert sqf_list(expand(first**2 * second**3)) == (1, [(first, 2), (second, 3)])
        assert [m for _, m in sqf_list(expand(first**2 + gap * x))[1]] == [1]
        if other == 1:
            for pair in ((first**2, first * second), (first * second, first**2)):
                assert common_factor(*map(expand, pair)).gcd.as_expr() == first


def test_only_several_variables_need_a_prime_that_splits(monkeypatch):
    # With no search, the first prime is taken, and modulo that one of these is not a square.
    roots = [sqrt(n) for n in (2, 3, 5, 7, 11)]
    monkeypatch.setattr(residue_fields, "_PATIENCE", 0)
    for root in roots:
        assert sqf_list(expand((x + root * y) ** 2)) == (1, [(x + root * y, 2)])
    monkeypatch.setattr(residue_fields, "_SEARCH_LIMIT", 0)
    for root in roots:
        assert sqf_list(expand((x + root) ** 2)) == (1, [(x + root, 2)])
