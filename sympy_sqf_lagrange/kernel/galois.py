"""GF(p^n) as a SymPy domain, and any finite field as one of FLINT's.

Its elements are the polynomials in the generator a over GF(p) of degree below n, so the domain is
SymPy's ring GF(p)[a], which in addition knows a's equation. SymPy's own arithmetic does not reduce
by that equation, and ``Polynomial`` does. SymPy's ``FiniteExtension`` is converted on the way in.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import SupportsIndex

from flint import (
    fmpq_poly,
    fmpz_mod_poly_ctx,
    fmpz_poly,
    fq_default,
    fq_default_ctx,
    fq_default_poly,
    fq_default_poly_ctx,
)
from sympy import GF, AtomicExpr, Expr, Poly, Symbol
from sympy.polys.domains import Domain, PolynomialRing
from sympy.polys.domains.domainelement import DomainElement

from ..causes import cause
from ..errors import DomainError
from ..stored import reduced
from .sympy_internals import make_poly, poly_of_terms

#: So many of a field's elements are kept in both forms, which covers all of a small field.
_KEPT_ELEMENTS = 2**14


class FieldPoly(Poly):
    """A ``Poly`` over GF(p^n). SymPy's own would lose its domain when it is copied or pickled."""

    __slots__ = ()

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[object, ...]:
        domain = self.domain
        if not is_galois(domain):
            usual: tuple[object, ...] = super().__reduce_ex__(protocol)
            return usual
        terms = {m: {k: int(c) for k, c in own.items()} for m, own in self.rep.to_dict().items()}
        field = int(domain.domain.mod), domain.minimal, domain.symbols[0], domain.domain.sym
        return reduced(_field_poly, terms=terms, field=field, gens=self.gens)


def _field_poly(
    terms: dict[tuple[int, ...], dict[tuple[int], int]],
    field: tuple[int, tuple[int, ...], Symbol, bool],
    gens: tuple[Expr, ...],
) -> Poly:
    domain = galois_field(*field)
    elements = {monomial: domain.ring.from_dict(own) for monomial, own in terms.items()}
    return poly_of_terms(elements, domain, gens)


class GaloisField(PolynomialRing):
    """GF(p)[a], where a is a root of the monic ``minimal``, whose coefficients rise."""

    minimal: tuple[int, ...]
    poly_class = FieldPoly

    def get_field(self) -> "GaloisField":
        return self

    @property
    def equation(self) -> Poly:
        """The generator's polynomial."""
        return Poly(self.minimal[::-1], self.symbols[0], domain=self.domain)


def is_galois(domain: Domain) -> bool:
    """Whether a domain is GF(p^n) for n > 1. SymPy's own arithmetic may have lost the equation."""
    return hasattr(domain, "minimal")


@cache
def galois_field(
    prime: int, minimal: tuple[int, ...], name: Symbol, symmetric: bool
) -> GaloisField:
    """The field of a monic irreducible polynomial, and always the same object for it."""
    field = GaloisField(GF(prime, symmetric), (name,))
    field.minimal = minimal
    return field


def field_of_equation(ground: Domain, name: Symbol, equation: fmpq_poly) -> GaloisField:
    """The field in which ``name`` is a root of a monic ``equation``, over the prime field given."""
    prime = int(ground.mod)
    if equation.denom() % prime == 0:
        raise DomainError(f"the equation of {name} loses its leading term modulo {prime}")
    reduced = fmpz_mod_poly_ctx(prime)([*equation.numer().coeffs()]).monic()
    if not reduced.is_irreducible():
        factor = min((own for own, _ in reduced.factor()[1]), key=lambda own: own.degree())
        shown = Poly([int(c) for c in factor.coeffs()[::-1]], name, domain=ground).as_expr()
        raise DomainError(
            cause(
                "where-reducible",
                "where",
                name=name,
                factor=str(shown).replace("**", "^"),
                prime=prime,
            )
        )
    return galois_field(prime, tuple(map(int, reduced.coeffs())), name, ground.sym)


def field_of_context(context: fq_default_ctx) -> Domain:
    """The domain for one of python-flint's fields. Its generator keeps any name but x."""
    prime = int(context.prime())
    if context.degree() == 1:
        return GF(prime)
    name = str(context.gen())
    minimal = tuple(map(int, context.modulus().monic().coeffs()))
    return galois_field(prime, minimal, Symbol("a" if name == "x" else name), True)


class Generator(AtomicExpr):
    """A field's generator as a constant in an input's tree. A symbol would count as a variable."""

    is_commutative = True

    def __new__(cls, field: GaloisField) -> "Generator":
        generator: Generator = super().__new__(cls)
        generator.field = field
        return generator

    def _hashable_content(self) -> tuple[object, ...]:
        return int(self.field.domain.mod), self.field.minimal, self.field.symbols

    def _sympystr(self, printer: object) -> str:
        return str(self.field.symbols[0])


@cache
def polynomials_over(prime: int, minimal: tuple[int, ...]) -> fq_default_poly_ctx:
    """FLINT's polynomials over a field. Without an equation it is the prime field.

    No ring may ever leave this cache: python-flint 0.9 crashes when Python's garbage collector
    frees a ring together with one of its polynomials.
    """
    if not minimal:
        return fq_default_poly_ctx(fq_default_ctx(prime, 1, check_prime=False))
    modulus = fmpz_mod_poly_ctx(prime)(list(minimal))
    return fq_default_poly_ctx(
        fq_default_ctx(modulus=modulus, check_modulus=False, check_prime=False)
    )


class FlintField:
    """A finite domain in FLINT's ``fq_default`` types, with the conversions both ways."""

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.prime = int((domain.domain if is_galois(domain) else domain).mod)
        self.ring = polynomials_over(self.prime, getattr(domain, "minimal", ()))
        self.field = self.ring.base_field()
        self._to_flint = lru_cache(_KEPT_ELEMENTS)(self._flint_element)
        self._of_vector = lru_cache(_KEPT_ELEMENTS)(self.element_of_vector)

    def _flint_element(self, element: DomainElement) -> fq_default:
        if not is_galois(self.domain):
            return self.field(int(element) % self.prime)
        rising = [0] * (max(element, default=(0,))[0] + 1)
        for (power,), c in element.items():
            rising[power] = int(c) % self.prime
        return self.field(fmpz_poly([*rising]))

    def element_of_vector(self, rising: Sequence[int]) -> DomainElement:
        """The domain's element with these coordinates on 1, a, a^2, ..."""
        if not is_galois(self.domain):
            return self.domain(rising[0])
        ground = self.domain.domain
        return self.domain.ring.dtype({(k,): ground(c) for k, c in enumerate(rising) if c})

    def element(self, value: fq_default) -> DomainElement:
        return self._of_vector(tuple(map(int, value.to_list())))

    def polynomial(self, rising: Sequence[fq_default]) -> fq_default_poly:
        return self.ring(rising)  # type: ignore[arg-type]  # the stub omits lists of elements

    def to_flint(self, poly: Poly) -> fq_default_poly:
        return self.polynomial([self._to_flint(c) for c in reversed(poly.rep.to_list())])

    def to_poly(self, poly: fq_default_poly, variable: Expr) -> Poly:
        return make_poly([self.element(c) for c in reversed(poly.coeffs())], self.domain, variable)

    def reduced(self, poly: Poly) -> Poly:
        """``poly`` with its generator's equation applied, which SymPy's arithmetic leaves out."""
        highest = max((max(c) for c in poly.rep.to_list() if c), default=(0,))[0]
        is_reduced = highest < self.field.degree()
        return poly if is_reduced else self.to_poly(self.to_flint(poly), poly.gen)

    def pth_root(self, poly: fq_default_poly) -> fq_default_poly:
        """The g with g^p = poly, for a polynomial in x^p: (sum c_k x^k)^p is sum c_k^p x^(kp)."""
        return self.polynomial(
            [c.pth_root() for c in poly.coeffs()[:: min(self.prime, len(poly) + 1)]]
        )


def flint_field(domain: Domain) -> FlintField:
    """FLINT's field for GF(p) or GF(p^n)."""
    # Fields with one prime and one generator's name compare equal, whatever their equations.
    is_symmetric = (domain.domain if is_galois(domain) else domain).sym
    return _flint_field(domain, getattr(domain, "minimal", ()), is_symmetric)


@lru_cache(maxsize=32)
def _flint_field(domain: Domain, minimal: tuple[int, ...], is_symmetric: bool) -> FlintField:
    return FlintField(domain)


def is_finite_univariate(poly: Poly) -> bool:
    """Whether ``poly`` has one variable, and its coefficients are in a finite field."""
    return len(poly.gens) == 1 and bool(poly.domain.is_FiniteField or is_galois(poly.domain))
