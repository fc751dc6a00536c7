"""What the modular engines share: primes, Yun's algorithm modulo a prime, and lifting to Q.

An unlucky prime makes distinct roots coincide, so its image ranks lower than a lucky one's.
Only the images of the best rank seen are combined. A lifted candidate is no more than a guess
until its caller has multiplied it back; an unlucky prime costs time and never the answer.
"""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from flint import fmpz, fmpz_mod_poly, fmpz_poly, fq_default_poly, nmod_poly

#: The largest modulus that is given to FLINT's ``nmod`` types, which hold it in one machine word.
LARGEST_WORD_MODULUS = sys.maxsize
#: The engines' primes lie just below this: 2^62 on a 64-bit platform, and 2^30 on a 32-bit one.
WORD = (LARGEST_WORD_MODULUS + 1) // 2
#: Rational reconstruction accepts p/q only if |p| q is below about modulus / 2^_MARGIN. A random
#: residue seldom has so short a fraction.
_MARGIN = 20


_Shape = TypeVar("_Shape")
_OverFiniteField = TypeVar("_OverFiniteField", nmod_poly, fmpz_mod_poly, fq_default_poly)


@dataclass(slots=True)
class Image(Generic[_Shape]):
    """A result modulo ``prime``."""

    prime: int
    #: Compared in lexicographic order. It is highest for the lucky primes.
    rank: tuple[int, ...]
    #: What the rows stand for, such as the degree and the multiplicity of each part.
    shape: _Shape
    #: The residues to be lifted, as the coefficients of some polynomials.
    rows: list[nmod_poly]


@lru_cache(maxsize=4096)
def prime_below(bound: int) -> int:
    """The largest prime below ``bound``."""
    candidate = bound - 1 - bound % 2
    while not fmpz(candidate).is_prime():
        candidate -= 2
    return candidate


def primes_below(bound: int) -> Iterator[int]:
    """The primes below ``bound``, falling."""
    while bound > 3:
        bound = prime_below(bound)
        yield bound


def yun_modulo(poly: _OverFiniteField) -> list[tuple[_OverFiniteField, int]]:
    """The monic square-free parts of a monic polynomial over a finite field.

    If the characteristic is not above the degree, the multiplicities are right only modulo it.
    After one gcd, everything has at most the degree of the radical u, where P'/P = v/u.
    """
    derivative = poly.derivative()
    common = poly.gcd(derivative)
    if common.degree() == 0:
        return [(poly, 1)]
    u, v = poly // common, derivative // common
    parts: list[tuple[_OverFiniteField, int]] = []
    remaining, multiplicity = poly.degree(), 1
    while u.degree() > 0:
        slope = u.derivative()
        # If all remaining roots have one multiplicity, v is a multiple of u' and u the last part.
        last, spare = divmod(remaining, u.degree())
        if not spare and v == slope * (last - multiplicity + 1):
            return parts + [(u, last)]
        v -= slope
        part = u.gcd(v)
        if part.degree() > 0:
            parts.append((part, multiplicity))
            remaining -= multiplicity * part.degree()
            u, v = u // part, v // part
        multiplicity += 1
    return parts


def lift(images: Iterable[Image[_Shape]]) -> Iterator[tuple[_Shape, list[tuple[list[int], int]]]]:
    """Candidates over Q, by Chinese remaindering and rational reconstruction.

    Each is a shape, and for each row its numerators with their common denominator. Reconstruction
    is tried whenever the modulus has grown by an eighth of its length.
    """
    best: Image[_Shape] | None = None
    rows: list[fmpz_poly] = []
    modulus, next_try = 1, 0
    for image in images:
        if best is not None and image.rank < best.rank:
            continue
        if best is None or image.shape != best.shape:
            best, rows, modulus, next_try = image, [fmpz_poly()] * len(image.rows), 1, 0
        inverse = pow(modulus, -1, image.prime)
        for k, row in enumerate(image.rows):
            correction = (row - nmod_poly(rows[k], image.prime)) * inverse
            rows[k] = rows[k] + fmpz_poly(list(map(int, correction.coeffs()))) * modulus
        modulus *= image.prime
        if modulus.bit_length() <= max(next_try, _MARGIN):
            continue
        next_try = modulus.bit_length() * 9 // 8
        lifted = []
        for residues in reversed(rows):
            fractions = _reconstruct(list(map(int, residues.coeffs())), modulus)
            if fractions is None:
                break
            lifted.append(fractions)
        else:
            yield best.shape, lifted[::-1]


def _reconstruct(residues: list[int], modulus: int) -> tuple[list[int], int] | None:
    """Short numerators over one denominator that have these residues, if there are such."""
    small, denominator = modulus >> _MARGIN, 1
    for residue in residues:
        scaled = residue * denominator % modulus
        if small < scaled < modulus - small:
            denominator *= _denominator(scaled, modulus)
            if not 0 < denominator <= small:
                return None
    half = modulus >> 1
    return [(residue * denominator + half) % modulus - half for residue in residues], denominator


def _denominator(residue: int, modulus: int) -> int:
    """The denominator at the first large quotient of Euclid's algorithm; 0 if there is none."""
    previous, current, before, cofactor = modulus, residue, 0, 1
    while current:
        quotient, remainder = divmod(previous, current)
        if quotient >> _MARGIN:
            return cofactor
        previous, current = current, remainder
        before, cofactor = cofactor, before + quotient * cofactor
    return 0
