"""Square-free parts in one variable over GF(p) or GF(p^n).

FLINT's routine divides the whole polynomial once for each unit of multiplicity. Yun's algorithm
does not, but it sees multiplicities only modulo p. What it leaves over is a p-th power, whose
root is decomposed in turn.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..kernel.modular import yun_modulo
from ..kernel.polynomial import OverFiniteField

Parts = Mapping[int, OverFiniteField]


class Combined(NamedTuple):
    """The roots of multiplicity ``times`` * p + ``remainder``."""

    times: int
    remainder: int
    part: OverFiniteField


def square_free_parts(poly: OverFiniteField) -> Parts:
    """The monic parts of a polynomial that is not constant, by rising multiplicity."""
    field, rest = poly.field, poly.monic()
    low = {
        m % field.prime: OverFiniteField(part, poly.variable, field)
        for part, m in yun_modulo(rest.flint)
    }
    if sum(m * part.degree() for m, part in low.items()) < rest.degree():
        for m, part in low.items():
            rest //= part**m
        found = combined(low, square_free_parts(rest.pth_root()))
        low = {times * field.prime + remainder: part for times, remainder, part in found}
    return dict(sorted(low.items()))


def combined(low: Parts, high: Parts) -> Iterator[Combined]:
    """The parts of P = prod low[r]^r * G^p, where G has the parts ``high``.

    A root of multiplicity q p + r, with 0 <= r < p, lies in ``low[r]`` unless r = 0, and in
    ``high[q]`` unless q = 0.
    """
    left = dict(low)
    for times, part in high.items():
        for remainder in low:
            if (both := part.gcd(left[remainder])).degree() > 0:
                part, left[remainder] = part // both, left[remainder] // both
                yield Combined(times, remainder, both)
        if part.degree() > 0:
            yield Combined(times, 0, part)
    yield from (Combined(0, r, part) for r, part in left.items() if part.degree() > 0)
