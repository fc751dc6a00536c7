"""Gcds, exact quotients and products of ``Poly`` objects over any exact domain, on FLINT."""

from collections.abc import Iterable
from typing import Any

from flint import fmpq_poly
from sympy import QQ, Poly

from ..errors import InternalError
from .convert import from_flint, is_rational_univariate, make_poly, to_flint
from .flat import FlatRing, from_terms
from .polynomial import lift, lower


def gcd(left: Poly, right: Poly) -> Poly:
    """The monic gcd over a field; zero only for two zeros."""
    if is_rational_univariate(left):
        return from_flint(to_flint(left).gcd(to_flint(right)), QQ, left.gen)
    ring = FlatRing(left.domain, left.gens)
    return monic(ring.unflatten(ring.gcd(ring.flatten(left)[0], ring.flatten(right)[0])))


def monic(poly: Poly) -> Poly:
    """A polynomial over a field divided by its leading coefficient; zero stays zero."""
    if poly.is_zero:
        return poly
    if is_rational_univariate(poly):
        flat = to_flint(poly)
        leading = flat.leading_coefficient()
        return poly if leading == 1 else from_flint(flat / leading, QQ, poly.gen)
    if poly.domain.is_Composite:
        ring = FlatRing(poly.domain, poly.gens)
        flat = ring.flatten(poly)[0]
        return ring.unflatten(flat, ring.leading(flat))
    return poly.mul_ground(poly.domain.one / leading_coefficient(poly))


def derivative(poly: Poly, place: int = 0) -> Poly:
    """The derivative of a polynomial over a field, by the variable at ``place``."""
    if poly.domain.is_Composite:
        ring = FlatRing(poly.domain, poly.gens)
        above, below = ring.flatten(poly)
        return ring.unflatten(above.derivative(place), below)
    return poly.diff(poly.gens[place])


def leading_ratio(left: Poly, right: Poly) -> Any:
    """The quotient of the leading coefficients, over a field."""
    domain, (above, below) = left.domain, map(leading_coefficient, (left, right))
    if not domain.is_Composite:
        return above / below
    top, bottom = (lift(make_poly([c], domain, left.gens[0])) for c in (above, below))
    return leading_coefficient(lower(top / bottom, left))


def lowest_power(poly: Poly) -> int:
    """The multiplicity of the root 0; for the zero polynomial, 0."""
    return next((k for k, c in enumerate(reversed(poly.rep.to_list())) if c), 0)


def shifted(poly: Poly, power: int) -> Poly:
    """``poly`` times a power of its variable; a negative power must divide it."""
    if power == 0:
        return poly
    falling = poly.rep.to_list()
    moved = falling + [poly.domain.zero] * power if power > 0 else falling[:power]
    return make_poly(moved, poly.domain, poly.gen)


def leading_coefficient(poly: Poly) -> Any:
    """The leading coefficient as an element of the domain, not as an expression."""
    return poly.rep.LC()


def leading_poly(poly: Poly) -> Poly:
    """The leading coefficient as a constant polynomial over the same domain."""
    if poly.is_zero:
        return poly
    return from_terms({(0,) * len(poly.gens): leading_coefficient(poly)}, poly.domain, poly.gens)


def leading_in(field: Any, poly: Poly) -> Any:
    """The leading coefficient as an element of a field that holds the polynomial's domain.

    SymPy would convert even from a number field to itself, by a slow numerical search.
    """
    leading = leading_coefficient(poly)
    return leading if poly.domain == field else field.convert(leading, poly.domain)


def divide(dividend: Poly, divisor: Poly) -> Poly:
    """The quotient over a field, of a division that must be exact."""
    quotient, remainder = divmod(lift(dividend), lift(divisor))
    if not remainder.is_zero():
        raise InternalError("a division that must be exact left a remainder")
    return lower(quotient, dividend)


def product(first: Poly, factors: Iterable[tuple[Poly, int]]) -> Poly:
    """``first`` times the powers of ``factors``, all over the domain of ``first``."""
    if is_rational_univariate(first):
        total = fmpq_poly(to_flint(first))
        for factor, exponent in factors:
            flat = to_flint(factor)
            # FLINT would raise x to a power by the binomial theorem, with all its coefficients.
            zeros = int(flat.degree() == 1 and not flat[0])
            total = (total * flat.right_shift(zeros) ** exponent).left_shift(zeros * exponent)
        return from_flint(total, first.domain, first.gen)
    ring = FlatRing(first.domain, first.gens)
    above, below = ring.flatten(first)
    for factor, exponent in factors:
        numerator, denominator = ring.flatten(factor.set_domain(first.domain))
        above = ring.multiply(above, ring.power(numerator, exponent))
        below = ring.multiply(below, ring.power(denominator, exponent))
    return ring.unflatten(above, below)


def difference(left: Poly, right: Poly) -> Poly:
    """``left - right`` over one domain."""
    if not (left.domain.is_Composite and left.domain.is_Field):
        return left - right
    ring = FlatRing(left.domain, left.gens)
    (a, b), (c, d) = ring.flatten(left), ring.flatten(right)
    return ring.unflatten(ring.multiply(a, d) - ring.multiply(c, b), ring.multiply(b, d))
