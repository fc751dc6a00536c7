"""Small products modulo a prime p, in which some multiplicity is p or more."""

from functools import cache
from itertools import product
from math import prod
from random import Random

from flint import nmod_poly

#: Distinct monic irreducible factors, each with its multiplicity.
ModularPowers = tuple[tuple[nmod_poly, int], ...]

_PRIMES = {1: (2, 3), 2: (2, 3, 5), 3: (2, 3, 5)}


@cache
def _irreducibles(prime: int, most: int) -> list[nmod_poly]:
    """The monic irreducible polynomials up to this degree."""
    tails = (tail for n in range(1, most + 1) for tail in product(range(prime), repeat=n))
    polys = (nmod_poly([*tail, 1], prime) for tail in tails)
    return [poly for poly in polys if poly.factor()[1] == [(poly, 1)]]


def multiplied(powers: ModularPowers) -> nmod_poly:
    return prod((factor**m for factor, m in powers), start=powers[0][0] ** 0)


def random_modular_powers(generator: Random, level: int, reach: int) -> ModularPowers:
    """Two or three factors. The degree grows with the level and the ``reach``.

    At level 1 a multiplicity is p, at level 2 it lies between p and 2p, and at level 3 it is 2p or
    more, so that the root has a repeated factor too.
    """
    prime = generator.choice(_PRIMES[level])
    lowest, highest = ((prime, prime), (prime + 1, 2 * prime - 1), (2 * prime, 3 * prime))[
        level - 1
    ]
    pool = _irreducibles(prime, 2 + reach // 4)
    draws = []
    for _ in range(20):
        first, *others = generator.sample(pool, generator.choice((2, 2, 3)))
        rest = ((factor, generator.randint(1, prime if level > 1 else 2)) for factor in others)
        powers = ((first, generator.randint(lowest, highest)), *rest)
        draws.append(tuple(sorted(powers, key=lambda power: str(power[0]))))
        if multiplied(powers).degree() <= 3 * level + 2 + reach:
            return draws[-1]
    return min(draws, key=lambda powers: multiplied(powers).degree())
