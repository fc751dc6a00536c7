"""A number field modulo primes.

Modulo a prime that does not ramify, the minimal polynomial of a primitive element theta has
distinct irreducible factors, and each gives a finite field. A polynomial is mapped into all these
fields, and put together again from its images by the Chinese remainder theorem.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import TypeAlias

from flint import (
    fmpz_mat,
    fq_default_poly,
    fq_default_poly_ctx,
    nmod,
    nmod_mat,
    nmod_mpoly,
    nmod_mpoly_ctx,
    nmod_poly,
)

from ..errors import LimitError
from .galois import polynomials_over
from .modular import WORD, primes_below
from .power_basis import power_basis
from .tower import Monomial, Tower

#: A polynomial over one of the finite fields. Only a prime field allows several variables.
FieldImage: TypeAlias = nmod_poly | fq_default_poly | nmod_mpoly

#: How many primes are tried for one at which all the finite fields are prime fields, which are the
#: fastest. If there is none, extension fields are used.
_PATIENCE = 200
#: The same limit in several variables, where FLINT has no extension fields to fall back on.
_SEARCH_LIMIT = 200_000


class Residues:
    """A field modulo a prime: one finite field for each factor of theta's minimal polynomial.

    The rows of ``change`` are the powers of theta on the tower's basis, if that is another one.
    """

    def __init__(self, minimal: nmod_poly, change: nmod_mat | None) -> None:
        self.prime = int(minimal.modulus())
        self.factors = [factor for factor, _ in minimal.factor()[1]]
        self.size = minimal.degree()
        rows: list[list[nmod]] = []
        for factor in self.factors:
            powers = [nmod_poly([1], self.prime)]
            while len(powers) < self.size:
                powers.append(powers[-1].left_shift(1) % factor)
            rows += [[power[j] for power in powers] for j in range(factor.degree())]
        #: Takes coordinates on the tower's basis to those in all the finite fields.
        self.forward = nmod_mat(rows, self.prime)
        if change is not None:
            self.forward *= change.transpose().inv()
        self.backward = self.forward.inv()
        self._rings = [self._extension(f) if f.degree() > 1 else None for f in self.factors]

    def _extension(self, factor: nmod_poly) -> fq_default_poly_ctx:
        return polynomials_over(int(factor.modulus()), tuple(map(int, factor.coeffs())))

    def reduce(self, support: Sequence[Monomial], integers: fmpz_mat) -> list[FieldImage] | None:
        """A polynomial's monic image in each field; ``None`` if its leading term vanishes in one.

        ``integers`` has a column of coordinates for each monomial of ``support``, the leading one
        last. In one variable the support is every power.
        """
        rows = iter((self.forward * nmod_mat(integers, self.prime)).tolist())
        images: list[FieldImage] = []
        for factor, ring in zip(self.factors, self._rings, strict=True):
            own = list(islice(rows, factor.degree()))
            if not any(row[-1] for row in own):
                return None
            if ring is not None:
                field = ring.base_field()
                vectors = (list(map(int, c)) for c in zip(*own, strict=True))
                # FLINT's stubs leave out that both of these can be made from lists.
                images.append(ring(list(map(field, vectors))).monic())  # type: ignore[arg-type]
            elif len(support[0]) == 1:
                images.append(nmod_poly(own[0], self.prime) * (1 / own[0][-1]))
            else:
                terms = dict(zip(support, map(int, own[0]), strict=True))
                variables = ("v", len(support[0]))
                context = nmod_mpoly_ctx.get(variables, modulus=self.prime, ordering="lex")
                image = context.from_dict(terms)
                images.append(image * int(1 / own[0][-1]))
        return images

    def combine(self, images: Sequence[FieldImage]) -> tuple[list[Monomial], nmod_poly]:
        """The inverse of ``reduce``: a support, and the coordinates of its coefficients.

        The coordinates on 1 come first, and then those on each other element of the basis. They are
        packed as the coefficients of one ``nmod_poly``, which is the form that ``lift`` takes.
        """
        entries: list[int | nmod] = []
        if terms := [image.to_dict() for image in images if isinstance(image, nmod_mpoly)]:
            support = sorted({monomial for found in terms for monomial in found})
            entries = [found.get(monomial, 0) for found in terms for monomial in support]
        else:
            support = [(k,) for k in range(len(images[0]))]
            for image in images:
                if isinstance(image, nmod_poly):
                    entries += image.coeffs()
                elif isinstance(image, fq_default_poly):
                    columns = [c.to_list() for c in image.coeffs()]
                    entries += [int(c) for row in zip(*columns, strict=True) for c in row]
        matrix = self.backward * nmod_mat(self.size, len(support), entries, self.prime)
        return support, nmod_poly(matrix.entries(), self.prime)


def residues_of(tower: Tower, split: bool) -> Iterator[Residues]:
    """The field modulo one prime after another; with ``split``, as prime fields only."""
    bound, tries = WORD, _SEARCH_LIMIT if split else _PATIENCE
    while True:
        residues = _next_residues(tower, bound, tries)
        if len(residues.factors) < tower.degree:
            if split:
                raise LimitError(
                    "this number field is too large for work in several variables or with "
                    f"symbols: none of {_SEARCH_LIMIT:,} primes splits in it"
                )
            tries = 0  # the next search would fail too
        bound = residues.prime
        yield residues


@lru_cache(maxsize=512)
def _next_residues(tower: Tower, bound: int, tries: int) -> Residues:
    """The field modulo a prime below ``bound``: one of the first few that splits, or else any.

    A prime splits in the field exactly when it splits each number's own minimal polynomial.
    """
    own = sorted((level.rational.numer() for level in tower.levels), key=lambda f: f.degree())
    for prime in islice(primes_below(bound), tries):
        found = _modulo(tower, prime) if all(_splits(nmod_poly(f, prime)) for f in own) else None
        if found is not None and len(found.factors) == tower.degree:
            return found
    return next(filter(None, (_modulo(tower, prime) for prime in primes_below(bound))))


def _splits(poly: nmod_poly) -> bool:
    """Whether a polynomial has distinct linear factors modulo p, that is, divides x^p - x."""
    x = nmod_poly([0, 1], poly.modulus())
    return bool(x.pow_mod(poly.modulus(), poly) == x % poly)


def _modulo(tower: Tower, prime: int) -> Residues | None:
    """The field modulo a prime; ``None`` if it ramifies, or divides a denominator of a basis."""
    basis = power_basis(tower)
    minimal, change = nmod_poly(basis.minimal.numer(), prime), None
    if minimal.degree() < tower.degree or minimal.gcd(minimal.derivative()).degree() > 0:
        return None
    if not basis.is_same:
        integers, denominator = basis.matrix
        change = nmod_mat(integers, prime)
        if denominator % prime == 0 or change.rank() < tower.degree:
            return None
        change *= pow(int(denominator), -1, prime)
    return Residues(minimal, change)
