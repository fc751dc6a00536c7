"""Exercises on parameters and on partial fractions, built from what their answers are to be."""

from math import prod
from random import Random

from flint import fmpz_poly
from sympy import Poly, Symbol

from .small_polynomials import Powers, X, expand

K = Symbol("k")
#: A partial fraction numerator/factor^power, as those three.
KnownTerm = tuple[fmpz_poly, fmpz_poly, int]


def random_family(generator: Random, level: int, reach: int) -> Poly:
    """A polynomial with the parameter k whose real critical values are rational."""
    u, v, w = generator.sample(range(-reach, reach + 1), 3)
    if level == 1:
        return _with_turning_points(u, v)
    if level == 2 and generator.random() < 0.5:  # the degree drops at k = 0
        c = u or w
        return Poly(K * X**2 + 4 * c * X + K + c * generator.choice([0, 3, -3]), X)
    if level == 2:
        return Poly(abs(w or v) * X**3 + K * X + 2 * abs(w or v) * (u or v) ** 3, X)
    return _with_turning_points(u, v, w)


def _with_turning_points(*points: int) -> Poly:
    """p(x) + k, where p has integer coefficients and p' has these roots."""
    p = Poly(prod(X - point for point in points), X).integrate().clear_denoms()[1]
    return Poly(p.as_expr() + K, X)


def random_terms(generator: Random, powers: Powers) -> list[KnownTerm]:
    """Small numerators, none of them zero, over each power of each factor."""

    def numerator(degree: int) -> fmpz_poly:
        return fmpz_poly([generator.choice([-3, -2, -1, 1, 2, 3]) for _ in range(degree)])

    return [(numerator(f.degree()), f, k) for f, m in powers for k in range(1, m + 1)]


def numerator_of(terms: list[KnownTerm], powers: Powers, whole: int) -> fmpz_poly:
    """The numerator of ``whole`` plus the terms, whose denominator is the product of ``powers``."""
    below = expand(powers)
    return sum((top * (below // factor**k) for top, factor, k in terms), whole * below)
