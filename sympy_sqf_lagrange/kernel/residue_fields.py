"""A number field modulo primes: the finite fields that it falls into, and the way back."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from flint import (
    fmpq_poly,
    fmpz_mod_poly_ctx,
    fq_default_ctx,
    fq_default_poly_ctx,
    nmod_mat,
    nmod_poly,
)

from ..errors import LimitError
from .flint_ring import Monomial, modular_ring
from .modular import WORD, primes_below

#: How many primes are tried for one that splits completely, before making do without.
_PATIENCE = 200
#: The same in several variables, where FLINT has arithmetic over prime fields only.
_SEARCH_LIMIT = 200_000


class Residues:
    """Q(theta) modulo a prime: one finite field for each factor of the minimal polynomial."""

    def __init__(self, minimal: nmod_poly) -> None:
        self.prime = int(minimal.modulus())
        self.factors = [factor for factor, _ in minimal.factor()[1]]
        self.size = minimal.degree()
        powers = [nmod_poly([0] * k + [1], self.prime) for k in range(self.size)]
        rows = []
        for factor in self.factors:
            reduced = [power % factor for power in powers]
            rows += [[power[j] for power in reduced] for j in range(factor.degree())]
        #: Takes coordinates on the powers of theta to those in all the finite fields.
        self.forward = nmod_mat(rows, self.prime)
        self.backward = self.forward.inv()
        self._rings = [self._extension(f) if f.degree() > 1 else None for f in self.factors]

    def _extension(self, factor: nmod_poly) -> Any:
        modulus = fmpz_mod_poly_ctx(self.prime)(list(map(int, factor.coeffs())))
        return fq_default_poly_ctx(fq_default_ctx(modulus=modulus))

    def reduce(self, support: Sequence[Monomial], integers: Any) -> list[Any] | None:
        """A polynomial's monic image in each field; ``None`` if its leading term vanishes in one.

        ``integers`` has a column of coordinates for each monomial of ``support``, the leading one
        last. In one variable the support is every power.
        """
        rows = iter((self.forward * nmod_mat(integers, self.prime)).tolist())
        images = []
        for factor, ring in zip(self.factors, self._rings, strict=True):
            own = list(islice(rows, factor.degree()))
            if not any(row[-1] for row in own):
                return None
            if ring is not None:
                field = ring.base_field()
                images.append(
                    ring([field(list(map(int, c))) for c in zip(*own, strict=True)]).monic()
                )
            elif len(support[0]) == 1:
                images.append(nmod_poly(own[0], self.prime) * (1 / own[0][-1]))
            else:
                terms = dict(zip(support, map(int, own[0]), strict=True))
                image = modular_ring(len(support[0]), self.prime).from_dict(terms)
                images.append(image * int(1 / own[0][-1]))
        return images

    def combine(self, images: Sequence[Any]) -> tuple[list[Monomial], nmod_poly]:
        """The support of the polynomial with these images, and its coordinates, row after row."""
        entries: list[Any] = []
        if hasattr(images[0], "monoms"):
            terms = [image.to_dict() for image in images]
            support = sorted({monomial for found in terms for monomial in found})
            entries = [found.get(monomial, 0) for found in terms for monomial in support]
        else:
            support = [(k,) for k in range(images[0].length())]
            for image, ring in zip(images, self._rings, strict=True):
                if ring is None:
                    entries += image.coeffs()
                else:
                    columns = [c.to_list() for c in image.coeffs()]
                    entries += [int(c) for row in zip(*columns, strict=True) for c in row]
        matrix = self.backward * nmod_mat(self.size, len(support), entries, self.prime)
        return support, nmod_poly(matrix.entries(), self.prime)


def residues_of(minimal: fmpq_poly, split: bool) -> Iterator[Residues]:
    """The field modulo one prime after another; with ``split``, as prime fields only."""
    integers, bound = tuple(map(int, minimal.numer().coeffs())), WORD
    while True:
        residues = _next_residues(integers, bound, split)
        bound = residues.prime
        yield residues


@lru_cache(maxsize=512)
def _next_residues(integers: tuple[int, ...], bound: int, split: bool) -> Residues:
    unramified = None
    for prime in islice(primes_below(bound), _SEARCH_LIMIT if split else _PATIENCE):
        minimal, x = nmod_poly(list(integers), prime), nmod_poly([0, 1], prime)
        if minimal.length() < len(integers):
            continue
        if x.pow_mod(prime, minimal) == x % minimal:
            return Residues(minimal)
        if unramified is None and minimal.gcd(minimal.derivative()).degree() == 0:
            unramified = minimal
    if split or unramified is None:
        raise LimitError(
            "this number field is too large for work in several variables or with symbols: "
            f"none of {_SEARCH_LIMIT:,} primes splits in it"
        )
    return Residues(unramified)
