"""A ``Poly`` over any of SymPy's domains, and its ``FiniteExtension`` as one of our fields."""

from functools import lru_cache

from flint import fmpq_poly
from sympy import QQ, CRootOf, Expr, Poly, Rational
from sympy.polys.agca.extensions import FiniteExtension
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from ...errors import DomainError
from ...kernel.convert import from_flint, to_fmpq
from ...kernel.fields import simple_field
from ...kernel.flat import characteristic_of, coordinates, element_of, from_terms, terms_of
from ...kernel.galois import field_of_equation, flint_field, is_galois
from ...kernel.sympy_internals import poly_of_terms
from ...kernel.tower import Coordinate
from ..algebraic import check_irreducible
from ..options import check_known, check_prime_field


def over_known_domain(poly: Poly) -> Poly:
    """The same polynomial over a domain that this library computes in, or else a refusal."""
    if not isinstance(poly.domain, FiniteExtension):
        check_known(poly.domain)
        return poly
    if poly.domain.symbol in poly.gens:
        raise DomainError(f"{poly.domain.symbol} is the field's generator, and no variable")
    field = _field_of(poly.domain)
    vectors = ((monomial, _rising(c.rep.to_list(), field)) for monomial, c in terms_of(poly))
    if is_galois(field):
        make = flint_field(field).element_of_vector
        return from_terms({m: make(list(map(int, v))) for m, v in vectors}, field, poly.gens)
    return from_terms({m: element_of(field, v) for m, v in vectors}, field, poly.gens)


@lru_cache(maxsize=32)
def _field_of(extension: FiniteExtension) -> Domain:
    """Our field for K[a]/(m), where K is the integers, the rationals or a prime field."""
    ground, name = extension.domain, extension.symbol
    if not (ground.is_ZZ or ground.is_QQ or ground.is_FiniteField):
        raise DomainError(
            f"a FiniteExtension must lie over ZZ, QQ or GF(p), and this one is over {ground}; "
            f"write the polynomial with a formula for {name}"
        )
    check_prime_field(ground)
    minimal = fmpq_poly(_rising(extension.modulus.rep.to_list(), ground))
    if minimal.degree() == 1:
        return ground.get_field()
    if ground.is_FiniteField:
        return field_of_equation(ground, name, minimal)
    check_irreducible(name, minimal)
    return simple_field(minimal, CRootOf(from_flint(minimal, QQ, name), -1), name)


def _rising(falling: list[DomainElement], domain: Domain) -> list[Coordinate]:
    is_finite = characteristic_of(domain)
    return [int(c) if is_finite else to_fmpq(c) for c in reversed(falling)]


def back_over(extension: FiniteExtension, poly: Poly) -> Poly:
    """A polynomial over our field for ``extension``, as one over that, or over its fractions."""
    name, field = extension.symbol, poly.domain

    def written(element: DomainElement) -> Expr:
        if not field.is_AlgebraicField:
            return field.to_sympy(element)
        return from_flint(fmpq_poly(coordinates(field, element)), QQ, name).as_expr()

    values = {monomial: written(c) for monomial, c in terms_of(poly)}
    if any(number.q != 1 for value in values.values() for number in value.atoms(Rational)):
        extension = extension.set_domain(extension.domain.get_field())
    terms = {monomial: extension.from_sympy(value) for monomial, value in values.items()}
    return poly_of_terms(terms, extension, poly.gens)
