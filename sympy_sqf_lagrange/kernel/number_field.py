"""Square-free parts and gcds over a number field, in any number of variables, prime by prime.

Results are lifted as monic polynomials, and then proved. Parts multiply back, and their images,
which keep the leading terms, are square-free. A gcd divides both inputs, and the gcd of their
images is no larger.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from flint import fmpq, fmpq_mpoly, fmpz_mat, fq_default_poly, nmod_mpoly, nmod_poly

from .flint_ring import FlintRing, common_denominator, merged_parts
from .modular import Image, lift, yun_modulo
from .residue_fields import FieldImage, residues_of
from .tower import Monomial

#: Polynomials, each with a label: its multiplicity if it is a square-free part, and otherwise 0.
Labelled = list[tuple[fmpq_mpoly, int]]
#: A result in one finite field: its rank (see ``modular.Image``), and labelled polynomials.
Outcome = tuple[list[int], Sequence[tuple[FieldImage, int]]]
#: Computes an outcome from the inputs' images in one finite field. It gives ``None`` if the images
#: prove that the answer is trivial: a square-free polynomial, or a gcd of 1.
Operation = Callable[..., Outcome | None]
#: The support and the label of each polynomial of a result.
Shape = list[tuple[list[Monomial], int]]
_Image = TypeVar("_Image", nmod_poly, fq_default_poly, nmod_mpoly)


def square_free_parts(ring: FlintRing, poly: fmpq_mpoly) -> Labelled:
    """The parts of a flat polynomial that is not constant, by rising multiplicity."""
    for parts in _multimodular_candidates(ring, [poly], _image_parts):
        product = ring.leading_number(poly)
        for part, multiplicity in parts:
            product = ring.multiply(product, ring.power(part, multiplicity))
        if product == poly:
            return parts
    return [(poly, 1)]


def gcd(ring: FlintRing, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
    """The monic gcd of two non-zero flat polynomials."""
    for ((common, _),) in _multimodular_candidates(ring, [left, right], _image_gcd):
        if all(ring.quotient(poly, common) is not None for poly in (left, right)):
            return common
    return ring.one


def _leading_monomial(image: FieldImage) -> Monomial:
    return tuple(image.monomial(0)) if isinstance(image, nmod_mpoly) else (image.degree(),)


def _image_parts(image: _Image) -> Outcome | None:
    """The square-free parts, ranked by the leading monomial of their product."""
    parts: Sequence[tuple[FieldImage, int]]
    parts = merged_parts(image) if isinstance(image, nmod_mpoly) else yun_modulo(image)
    if [m for _, m in parts] == [1]:
        return None
    monomials = (_leading_monomial(part) for part, _ in parts)
    return [sum(exponents) for exponents in zip(*monomials, strict=True)], parts


def _image_gcd(left: _Image, right: _Image) -> Outcome | None:
    """The gcd. An unlucky prime makes it larger, and so ranks lower."""
    common = left.gcd(right)
    if common.is_one():
        return None
    return [-k for k in _leading_monomial(common)], [(common, 0)]


def _integer_columns(ring: FlintRing, poly: fmpq_mpoly) -> tuple[list[Monomial], fmpz_mat]:
    """A polynomial without its denominators, in the form that ``Residues.reduce`` takes."""
    vectors = ring.vectors(poly * common_denominator([poly]))
    top = next(iter(vectors))
    support: list[Monomial] = (
        [(k,) for k in range(top[0] + 1)] if ring.width == 1 else sorted(vectors)
    )
    zero = [0] * len(vectors[top])
    columns = [[c.numerator for c in vectors.get(monomial, zero)] for monomial in support]
    return support, fmpz_mat(columns).transpose()


def _images(
    ring: FlintRing, polys: Sequence[fmpq_mpoly], operation: Operation
) -> Iterator[Image[Shape]]:
    """The operation's result modulo each prime at which all the finite fields agree in shape."""
    assert ring.tower is not None
    columns = [_integer_columns(ring, poly) for poly in polys]
    for residues in residues_of(ring.tower, split=ring.width > 1):
        reduced = [residues.reduce(support, integers) for support, integers in columns]
        if any(images is None for images in reduced):
            continue
        outcomes = []
        for images in zip(*reduced, strict=True):
            outcome = operation(*images)
            if outcome is None:
                return
            outcomes.append(outcome)
        patterns = [
            [(_leading_monomial(piece), label) for piece, label in pieces] for _, pieces in outcomes
        ]
        if any(pattern != patterns[0] for pattern in patterns):
            continue
        rank, first = outcomes[0]
        combined = [
            residues.combine([found[k][0] for _, found in outcomes]) for k in range(len(first))
        ]
        shape = [(support, label) for (support, _), (_, label) in zip(combined, first, strict=True)]
        # A prime that divides a coefficient loses its term, so more terms rank higher.
        terms = sum(len(support) for support, _ in shape)
        yield Image(residues.prime, (*rank, terms), shape, [row for _, row in combined])


def _multimodular_candidates(
    ring: FlintRing, polys: Sequence[fmpq_mpoly], operation: Operation
) -> Iterator[Labelled]:
    """Unproved values of ``operation(*polys)``, a gcd or square-free parts, over the number field.

    The operation is done in the residue fields of the primes p_1, p_2, ... Chinese remaindering
    gives each rational coordinate of each coefficient as a residue r modulo M = p_1 ... p_k, and
    rational reconstruction gives the short fraction n/d with n = r d (mod M).

    A candidate may be wrong while M is small or the primes are unlucky, so the caller must check
    it, and take the next if it fails. The sequence ends only if an image proves that the answer is
    trivial: a gcd of 1, or a square-free input.
    """
    modular_images = _images(ring, polys, operation)
    for shape, coordinates in lift(modular_images):
        candidate = []
        for (monomials, label), (numerators, denominator) in zip(shape, coordinates, strict=True):
            candidate.append((_from_row(ring, monomials, numerators, denominator), label))
        yield candidate


def _from_row(
    ring: FlintRing, support: list[Monomial], numerators: list[int], denominator: int
) -> fmpq_mpoly:
    """A polynomial from the lifted coordinates, which are packed as ``Residues.combine`` says."""
    vectors = ((monomial, numerators[k :: len(support)]) for k, monomial in enumerate(support))
    return ring.from_vectors(vectors) * fmpq(1, denominator)
