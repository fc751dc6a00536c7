"""Irreducible factors, as far as they are cheap to find."""

from math import comb, prod

from flint import fmpq_mpoly
from sympy import Poly

from ..kernel import arithmetic
from ..kernel.flat import FlatRing
from ..kernel.galois import is_finite_univariate
from ..kernel.polynomial import OverFiniteField
from .exact import Factors, decompose

#: SymPy's factorization over a number field takes minutes at higher degrees of the field.
_MAX_FIELD_DEGREE = 16
#: A norm that could have more terms than this may take seconds to factor.
_MOST_NORM_TERMS = 100_000
#: Only finitely many shifts fail to make a norm square-free, and nearly always one at most.
_MOST_SHIFTS = 8


def irreducible_powers(poly: Poly) -> Factors:
    """The monic factors of a polynomial in one variable over a field, with their exponents."""
    parts = decompose(poly, poly.domain)[1]
    return tuple((factor, m) for part, m in parts for factor in irreducible_factors(part))


def irreducible_factors(part: Poly) -> list[Poly]:
    """The monic factors of a square-free polynomial.

    In a large number field, or where algebraic numbers meet many symbols, only the factors that
    FLINT finds without the field's relation are split off.
    """
    if is_finite_univariate(part):
        factors = OverFiniteField.from_poly(part).irreducible_factors()
        return sorted((factor.to_poly() for factor in factors), key=Poly.degree)
    ring = FlatRing(part.domain, part.gens)
    small = ring.minimal is not None and ring.minimal.degree() <= _MAX_FIELD_DEGREE
    if part.degree() == 1:
        found = [part]
    elif small and not ring.parameters:
        found = [factor.set_domain(part.domain) for factor, _ in part.factor_list()[1]]
    else:
        flats = [flat for flat, _ in ring.flatten(part)[0].factor()[1] if flat.degrees()[0] > 0]
        if small:
            flats = [factor for flat in flats for factor in _by_norm(ring, flat)]
        found = [ring.unflatten(flat) for flat in flats]
    return sorted(map(arithmetic.monic, found), key=Poly.degree)


def _by_norm(ring: FlatRing, flat: fmpq_mpoly) -> list[fmpq_mpoly]:
    """The factors over a number field, by Trager's method. SymPy's takes minutes with symbols.

    If the norm of f(x + k theta) is square-free, each of its rational factors holds one factor.
    """
    assert ring.minimal is not None
    x, *parameters, theta = ring.context.gens()
    conjugates, relation = ring.minimal.degree(), ring.number(ring.minimal.coeffs())
    dense = prod(conjugates * int(k) + 1 for k in flat.degrees()[:-1])
    sparse = comb(len(flat) * (int(flat.degrees()[0]) + 1) + conjugates, conjugates)
    if flat.degrees()[0] == 1 or min(dense, sparse) > _MOST_NORM_TERMS:
        return [flat]
    for k in range(_MOST_SHIFTS):
        shifted = ring.multiply(flat.compose(x + k * theta, *parameters, theta), ring.one)
        norm = shifted.resultant(relation, f"v{ring.width}")
        factors = [(f, m) for f, m in norm.factor()[1] if f.degrees()[0] > 0]
        if all(m == 1 for _, m in factors):
            back = (f.compose(x - k * theta, *parameters, theta) for f, _ in factors)
            return [ring.gcd(flat, ring.multiply(f, ring.one)) for f in back]
    return [flat]
