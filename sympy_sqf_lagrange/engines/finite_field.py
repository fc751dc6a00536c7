"""Square-free parts in one variable over GF(p).

FLINT's routine divides the whole polynomial once for each unit of multiplicity. Yun's algorithm
does not, but it sees multiplicities only modulo p. What it leaves over is a p-th power, whose
root is decomposed in turn.
"""

from collections.abc import Mapping, Sequence
from typing import SupportsInt

from flint import fmpq_mpoly, fmpz_mod_poly, fmpz_mod_poly_ctx, nmod_poly

from ..kernel.flat import FlatRing
from ..kernel.modular import WORD, yun_modulo


def square_free_parts(ring: FlatRing, flat: fmpq_mpoly) -> list[tuple[fmpq_mpoly, int]]:
    """The parts of a flat polynomial that is not constant, by rising multiplicity."""
    prime, rising = ring.characteristic, [0] * (flat.degrees()[0] + 1)
    for (power, _), coefficient in zip(flat.monoms(), flat.coeffs(), strict=True):
        rising[power] = int(coefficient)
    scale = pow(rising[-1], -1, prime)
    parts: Mapping[int, nmod_poly | fmpz_mod_poly]
    if prime < WORD:
        parts = _parts(nmod_poly(rising, prime) * scale, prime)
    else:  # No multiplicity reaches such a prime, so Yun's algorithm is enough.
        poly = fmpz_mod_poly_ctx(prime)([*rising]) * scale
        parts = {m: part for part, m in yun_modulo(poly)}
    return [(_flattened(ring, parts[m].coeffs()), m) for m in sorted(parts)]


def _flattened(ring: FlatRing, rising: Sequence[SupportsInt]) -> fmpq_mpoly:
    return ring.from_vectors(((k,), [int(c)]) for k, c in enumerate(rising))


def _parts(poly: nmod_poly, prime: int) -> dict[int, nmod_poly]:
    """The parts of a monic polynomial, by multiplicity.

    A root of multiplicity q p + r, with 0 <= r < p, lies in ``low[r]`` unless r = 0. Dividing those
    powers out leaves g(x)^p = g(x^p), and in g the root has multiplicity q.
    """
    low = {m % prime: part for part, m in yun_modulo(poly)}
    if sum(m * part.degree() for m, part in low.items()) == poly.degree():
        return low
    for m, part in low.items():
        poly //= part**m
    parts = {}
    for times, high in _parts(nmod_poly(poly.coeffs()[::prime], prime), prime).items():
        for m in low:
            both = high.gcd(low[m])
            parts[times * prime + m], high, low[m] = both, high // both, low[m] // both
        parts[times * prime] = high
    return {m: part for m, part in {**low, **parts}.items() if part.degree() > 0}
