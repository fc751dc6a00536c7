"""Exercises on parameters and on partial fractions, built from what their answers are to be."""

from random import Random

from flint import fmpz_poly
from sympy import Poly, Symbol

from .small_polynomials import Powers, X, expand

K = Symbol("k")
#: A term of an expansion: its numerator, its factor and its power.
KnownTerm = tuple[fmpz_poly, fmpz_poly, int]


def random_family(generator: Random, level: int, reach: int) -> Poly:
    """A polynomial with the parameter k whose real critical values are rational."""
    u, v, w = generator.sample(range(-reach, reach + 1), 3)
    if level == 1:  # the turning points are u and v, and k moves the graph up and down
        turning = Poly((X - u) * (X - v), X).integrate().clear_denoms()[1]
        return Poly(turning.as_expr() + K, X)
    if level == 2 and generator.random() < 0.5:  # the degree drops at k = 0
        c = u or w
        return Poly(K * X**2 + 4 * c * X + K + c * generator.choice([0, 3, -3]), X)
    if level == 2:
        return Poly(abs(w or v) * X**3 + K * X + 2 * abs(w or v) * (u or v) ** 3, X)
    turning = Poly((X - u) * (X - v) * (X - w), X).integrate().clear_denoms()[1]
    return Poly(turning.as_expr() + K, X)


def random_terms(generator: Random, powers: Powers) -> list[KnownTerm]:
    """Small numerators, none of them zero, over each power of each factor."""

    def numerator(degree: int) -> fmpz_poly:
        return fmpz_poly([generator.choice([-3, -2, -1, 1, 2, 3]) for _ in range(degree)])

    return [(numerator(f.degree()), f, k) for f, m in powers for k in range(1, m + 1)]


def numerator_of(terms: list[KnownTerm], powers: Powers, whole: int) -> fmpz_poly:
    """The terms and a constant, added up over the product of the powers."""
    below = expand(powers)
    return sum((top * (below // factor**k) for top, factor, k in terms), whole * below)
