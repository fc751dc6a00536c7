"""Square-free parts in one variable over GF(p).

FLINT's routine divides the whole polynomial once for each unit of multiplicity. Yun's algorithm
does not, but it sees multiplicities only modulo p. What it leaves over is a p-th power, whose
root is decomposed in turn.
"""

from typing import Any

from flint import fmpz_mod_poly_ctx, nmod_poly

from ..kernel.flat import FlatRing
from ..kernel.modular import WORD, yun_modulo


def square_free_parts(ring: FlatRing, flat: Any) -> list[tuple[Any, int]]:
    """The parts of a flat polynomial that is not constant, by rising multiplicity."""
    prime, rising = ring.characteristic, [0] * (flat.degrees()[0] + 1)
    for (power, _), coefficient in zip(flat.monoms(), flat.coeffs(), strict=True):
        rising[power] = int(coefficient)
    poly = nmod_poly(rising, prime) if prime < WORD else fmpz_mod_poly_ctx(prime)(rising)
    parts = _parts(poly * pow(rising[-1], -1, prime), prime)
    return [
        (ring.from_vectors(((k,), [int(c)]) for k, c in enumerate(parts[m].coeffs())), m)
        for m in sorted(parts)
    ]


def _parts(poly: Any, prime: int) -> dict[int, Any]:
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
