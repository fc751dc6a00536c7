"""Square-free parts of an integer polynomial in one variable.

FLINT's routine takes a gcd over Z, whose size is that of the input. Here one gcd modulo a prime
shows the structure, and only the small parts are lifted. The proof of a result has two halves:
the parts multiply back to the input, and modulo a prime that keeps the degree they are
square-free and coprime, which they could not be if they were not so over Q.
"""

from collections.abc import Iterator
from itertools import chain, takewhile
from math import prod

from flint import fmpz_poly, nmod_poly

from ..kernel.modular import WORD, Image, lift, prime_below, primes_below, yun_modulo

Parts = list[tuple[fmpz_poly, int]]


def flint_is_faster(poly: fmpz_poly, distinct: int = 0) -> bool:
    """The one choice between FLINT's routine and the modular one.

    FLINT wins on a small input, where Python's overhead counts, and at a low degree, where there
    is little to save. Once a prime has shown the number of ``distinct`` roots, it also wins if
    the coefficients fit its word-sized heuristic, or if the gcd is far smaller than the parts.
    """
    degree, height = poly.degree(), poly.height_bits()
    if not distinct:
        return bool(degree < 16 or degree * height < 10_000)
    return bool(height < 64 or 4 * distinct > 3 * degree)


def _flint_parts(poly: fmpz_poly) -> Parts:
    return sorted(poly.factor_squarefree()[1], key=lambda part: part[1])


def square_free_parts(poly: fmpz_poly) -> Parts:
    """The primitive parts, with positive leading coefficients, by rising multiplicity."""
    if flint_is_faster(poly):
        return _flint_parts(poly)
    if poly[0] == 0:
        zeros = next(k for k in range(poly.length()) if poly[k])
        parts = {m: part for part, m in square_free_parts(poly.right_shift(zeros))}
        parts[zeros] = parts.get(zeros, fmpz_poly([1])).left_shift(1)
        return [(parts[m], m) for m in sorted(parts)]
    if poly[1] == 0:
        # With g(0) != 0, the substitution x -> x^k keeps the parts of g square-free.
        deflated, step = poly.deflation()
        if step > 1:
            return [(part.inflate(step), m) for part, m in square_free_parts(deflated)]
    content = poly.content() * (1 if poly.leading_coefficient() > 0 else -1)
    return _modular_parts(poly if content == 1 else poly / content)


def primes_for(degree: int) -> Iterator[int]:
    """One short prime, whose gcd is the quickest test for square-freeness; then full words."""
    return chain([prime_below(max(2**15, 4 * degree))], primes_below(WORD))


def _images(poly: fmpz_poly) -> Iterator[Image[list[tuple[int, int]]]]:
    """The parts modulo one prime after another, ranked by the number of distinct roots."""
    for prime in primes_for(poly.degree()):
        if poly.leading_coefficient() % prime:
            image = nmod_poly(poly, prime)
            parts = yun_modulo(image * (1 / image.leading_coefficient()))
            shape = [(part.degree(), m) for part, m in parts]
            yield Image(prime, (sum(d for d, _ in shape),), shape, [part for part, _ in parts])


def _modular_parts(poly: fmpz_poly) -> Parts:
    images = takewhile(lambda image: image.rank[0] < poly.degree(), _images(poly))
    first = next(images, None)
    if first is not None and flint_is_faster(poly, first.rank[0]):
        return _flint_parts(poly)
    for shape, rows in lift(chain([first], images) if first else ()):
        lifted = (fmpz_poly(numerators) for numerators, _ in rows)
        parts = [(part / part.content(), m) for part, (_, m) in zip(lifted, shape, strict=True)]
        if _ends_fit(poly, parts) and multiply_out(parts) == poly:
            return parts
    return [(poly, 1)]  # the images end only at a prime that proves it square-free


def _ends_fit(poly: fmpz_poly, parts: Parts) -> bool:
    """Whether the product has the right leading and constant coefficients.

    This quick test spares multiplying out a wrong candidate, whose product could be huge.
    """
    return (
        prod(part.leading_coefficient() ** m for part, m in parts) == poly.leading_coefficient()
        and prod(part[0] ** m for part, m in parts) == poly[0]
    )


def multiply_out(parts: Parts) -> fmpz_poly:
    """The product of powers. Many factors share their squarings, one for each exponent bit."""
    if len(parts) == 1:
        return parts[0][0] ** parts[0][1]
    product = fmpz_poly([1])
    for bit in reversed(range(max((m for _, m in parts), default=0).bit_length())):
        product = product * product
        if chosen := [part for part, m in parts if m >> bit & 1]:
            product *= prod(chosen[1:], start=chosen[0])
    return product
