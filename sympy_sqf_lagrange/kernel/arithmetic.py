"""Single operations on SymPy's ``Poly``, for code that takes and gives those.

The arithmetic is that of ``Polynomial``. Code that chains operations should use that type itself.
"""

from collections.abc import Iterable
from math import prod

from sympy import QQ, Dummy, Poly
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from .flat import FlatRing, from_terms, ground_of
from .polynomial import Polynomial
from .sympy_internals import make_poly

_X = Dummy()


def gcd(left: Poly, right: Poly) -> Poly:
    """The monic gcd over a field; zero only for two zeros."""
    return Polynomial.of(left).gcd(Polynomial.of(right)).to_poly()


def monic(poly: Poly) -> Poly:
    """A polynomial over a field divided by its leading coefficient; zero stays zero."""
    is_monic = leading_coefficient(poly) == poly.domain.one
    return poly if is_monic else Polynomial.of(poly).monic().to_poly()


def derivative(poly: Poly, variable: int = 0) -> Poly:
    """The derivative of a polynomial over a field, by the variable with this index."""
    return Polynomial.of(poly).derivative(variable).to_poly()


def divide(dividend: Poly, divisor: Poly) -> Poly:
    """The quotient over a field, of a division that must be exact."""
    return Polynomial.of(dividend).exact_quotient(Polynomial.of(divisor)).to_poly()


def difference(left: Poly, right: Poly) -> Poly:
    """``left - right`` over a field."""
    return (Polynomial.of(left) - Polynomial.of(right)).to_poly()


def product(first: Poly, factors: Iterable[tuple[Poly, int]]) -> Poly:
    """``first`` times the powers of ``factors``, over the domain of ``first``."""
    powers = (Polynomial.of(factor.set_domain(first.domain)) ** m for factor, m in factors)
    return prod(powers, start=Polynomial.of(first)).to_poly().set_domain(first.domain)


def leading_ratio(left: Poly, right: Poly) -> DomainElement:
    """The quotient of the leading coefficients, as an element of their field."""
    above, below = (Polynomial.of(leading_poly(poly)) for poly in (left, right))
    return leading_coefficient((above / below).to_poly())


def quotient_in(field: Domain, above: DomainElement, below: DomainElement) -> DomainElement:
    """A quotient of two elements. In a large number field SymPy's own takes seconds."""
    if not ground_of(field).is_AlgebraicField or not above:
        return above / below if above else above
    return leading_ratio(*(make_poly([c], field, _X) for c in (above, below)))


def centred(monic: Poly) -> tuple[DomainElement, Poly]:
    """The mean of a polynomial's roots, and the polynomial of their distances from it."""
    field, x, falling = monic.domain, monic.gen, monic.rep.to_list()
    mean = -falling[1] / monic.degree()
    linear = Polynomial.of(make_poly([field.one, mean], field, x))
    total = linear * 0
    for c in falling:
        total = total * linear + Polynomial.of(make_poly([c], field, x))
    return mean, total.to_poly()


def over_rationals_if_possible(poly: Poly) -> Poly:
    """A polynomial in one variable over a field, moved to QQ if its coefficients are rational."""
    if poly.domain.is_QQ:
        return poly
    ring, rational = FlatRing(poly.domain, poly.gens), FlatRing(QQ, poly.gens)
    above, below = ring.flatten(poly)
    if any(above.degrees()[1:]) or not below.is_constant():
        return poly
    terms = (above / below).to_dict().items()
    return rational.unflatten(rational.from_vectors(((int(m[0]),), [c]) for m, c in terms))


def lowest_power(poly: Poly) -> int:
    """The multiplicity of the root 0; for the zero polynomial, 0."""
    return next((k for k, c in enumerate(reversed(poly.rep.to_list())) if c), 0)


def shifted(poly: Poly, power: int) -> Poly:
    """``poly`` times a power of its variable; a negative power drops the lowest terms."""
    if power == 0:
        return poly
    falling = poly.rep.to_list()
    moved = falling + [poly.domain.zero] * power if power > 0 else falling[:power]
    return make_poly(moved, poly.domain, poly.gen)


def leading_coefficient(poly: Poly) -> DomainElement:
    """The leading coefficient as an element of the domain, not as an expression."""
    return poly.rep.LC()


def leading_poly(poly: Poly) -> Poly:
    """The leading coefficient as a constant polynomial over the same domain."""
    if poly.is_zero:
        return poly
    return from_terms({(0,) * len(poly.gens): leading_coefficient(poly)}, poly.domain, poly.gens)


def leading_in(field: Domain, poly: Poly) -> DomainElement:
    """The leading coefficient as an element of a field that holds the polynomial's domain.

    SymPy would convert even from a number field to itself, by a slow numerical search.
    """
    leading = leading_coefficient(poly)
    return leading if poly.domain == field else field.convert(leading, poly.domain)
