"""The discriminant sequence of a polynomial with symbols, and its gcd with its derivative.

Both are minors of the Bezout matrix of P and P'. If D_r is the last leading minor that is not
zero, P has r distinct roots, and the signs of D_1, ..., D_r tell how many are real: L. Yang,
X. Hou and Z. Zeng, Science in China E 39 (1996).
"""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from flint import fmpq_mpoly

from ..errors import LimitError
from ..kernel.flat import FlatRing

#: The most terms of a product. Factoring a longer one takes seconds, and nobody would read it.
_MOST_TERMS = 5000


class Bezout:
    """The Bezout matrix of a polynomial and its derivative, with the highest powers first."""

    def __init__(self, ring: FlatRing, falling: Sequence[fmpq_mpoly]) -> None:
        self.ring, self.degree = ring, len(falling) - 1
        self._zero = 0 * ring.one
        # The coefficients of P and of P', rising and of equal length.
        self._f = list(reversed(falling))
        self._g = [k * c for k, c in enumerate(self._f)][1:] + [self._zero]
        self._entries: dict[tuple[int, int], fmpq_mpoly] = {}
        self._minors: dict[tuple[int, ...], fmpq_mpoly] = {(): ring.one}

    def _times(self, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
        product = self.ring.multiply(left, right)
        if len(product) > _MOST_TERMS:
            raise LimitError(
                f"a condition would have more than {_MOST_TERMS:,} terms; use fewer symbols or "
                "simpler coefficients"
            )
        return product

    def _entry(self, row: int, column: int) -> fmpq_mpoly:
        if (row, column) not in self._entries:
            f, g, times = self._f, self._g, self._times
            i, j = self.degree - 1 - row, self.degree - 1 - column
            pairs = ((i + 1 + k, j - k) for k in range(min(j, row) + 1))
            terms = (times(f[a], g[b]) - times(f[b], g[a]) for a, b in pairs)
            self._entries[row, column] = sum(terms, self._zero)
        return self._entries[row, column]

    def _minor(self, columns: tuple[int, ...]) -> fmpq_mpoly:
        """The minor of the first rows and these columns, expanded along its last row."""
        if columns not in self._minors:
            row = len(columns) - 1
            terms = (
                (-1) ** (row + k)
                * self._times(self._entry(row, column), self._minor(columns[:k] + columns[k + 1 :]))
                for k, column in enumerate(columns)
            )
            self._minors[columns] = sum(terms, self._zero)
        return self._minors[columns]

    def leading_minor(self, size: int) -> fmpq_mpoly:
        """D_size, the determinant of the first ``size`` rows and columns."""
        return self._minor(tuple(range(size)))

    def gcd(self, distinct: int) -> list[fmpq_mpoly]:
        """The coefficients of gcd(P, P'), wherever P has this many distinct roots."""
        first = tuple(range(distinct - 1))
        falling = [self._minor((*first, k)) for k in range(distinct - 1, self.degree)]
        content = reduce(lambda a, b: a.gcd(b), falling)
        return [c / content for c in falling]


def conjugate_pairs(signs: Sequence[int]) -> int:
    """The distinct conjugate pairs, from the signs of D_1, ..., D_r, of which the last is not 0.

    They are the changes of sign, once the zeros after a sign s are read as -s, -s, s, s, ...
    """
    revised, last, zeros = [], 1, 0
    for sign in signs:
        last, zeros = (sign, 0) if sign else (last, zeros + 1)
        revised.append(last * (-1) ** ((zeros + 1) // 2))
    return sum(a != b for a, b in pairwise(revised))
