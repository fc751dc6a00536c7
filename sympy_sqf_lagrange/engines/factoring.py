"""Irreducible factors over a field."""

from collections.abc import Sequence

from sympy import Poly

from ..kernel import arithmetic, trager
from ..kernel.flat import FlatRing
from ..kernel.galois import is_finite_univariate
from ..kernel.polynomial import OverFiniteField
from .exact import Factors, decompose


def irreducible_powers(poly: Poly, given: Sequence[Poly] = ()) -> Factors:
    """The monic factors of a polynomial in one variable over a field, with their exponents."""
    parts = decompose(poly, poly.domain)[1]
    return tuple((factor, m) for part, m in parts for factor in irreducible_factors(part, given))


def irreducible_factors(part: Poly, given: Sequence[Poly] = ()) -> list[Poly]:
    """The monic factors of a square-free polynomial.

    ``given`` are polynomials that may share factors with it, such as those that the user wrote.
    Where algebraic numbers meet many symbols, a long factor that is not among them may stay whole.
    """
    if is_finite_univariate(part):
        factors = OverFiniteField.from_poly(part).irreducible_factors()
        return sorted((factor.to_poly() for factor in factors), key=Poly.degree)
    if part.degree() == 1:
        return [arithmetic.monic(part)]
    ring = FlatRing(part.domain, part.gens)
    flats = [ring.flatten(part)[0]]
    if ring.tower is None:
        flats = [flat for flat, _ in flats[0].factor()[1]]
    else:
        for hint in given:
            known = FlatRing(hint.domain, hint.gens).flatten(hint)[0]
            common = [(flat, ring.gcd(flat, known)) for flat in flats]
            flats = [piece for flat, gcd in common for piece in (gcd, ring.divide(flat, gcd))]
            flats = [flat for flat in flats if flat.degrees()[0] > 0]
        flats = [factor for flat in flats for factor in trager.factors(ring, flat)]
    found = (ring.unflatten(flat) for flat in flats if flat.degrees()[0] > 0)
    return sorted(map(arithmetic.monic, found), key=Poly.degree)
