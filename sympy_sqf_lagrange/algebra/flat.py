"""Every exact domain as one FLINT polynomial ring.

A SymPy domain such as ``QQ<sqrt(2)>(a)`` is a tower. Flattened, a polynomial over it is a
fraction of two FLINT polynomials in the variables, the parameters and, last, the field's
primitive element theta, kept reduced modulo theta's minimal polynomial. One representation
then serves expansion, products and gcds in all domains.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz_mod_mpoly_ctx, nmod_mpoly_ctx
from sympy import Expr, I, Poly

from .convert import make_poly, to_fmpq, to_qq, to_zz

Monomial = tuple[int, ...]


def ground_of(domain: Any) -> Any:
    """The numbers under a domain's parameters: ``QQ`` for ``QQ[a]``, and for ``QQ`` itself."""
    return domain.domain if domain.is_Composite else domain


def parameters_of(domain: Any) -> tuple[Expr, ...]:
    """The symbols and transcendental constants of a domain."""
    return tuple(domain.symbols) if domain.is_Composite else ()


def characteristic_of(domain: Any) -> int:
    """The prime of a domain built on GF(p), and 0 for any other."""
    ground = ground_of(domain)
    return int(ground.mod) if ground.is_FiniteField else 0


def is_gaussian(ground: Any) -> bool:
    """Whether ``ground`` is ``ZZ_I`` or ``QQ_I``."""
    return bool(ground.is_GaussianRing or ground.is_GaussianField)


def minimal_polynomial_of(ground: Any) -> fmpq_poly | None:
    """The monic minimal polynomial of a number field's primitive element, else ``None``."""
    if is_gaussian(ground):
        return fmpq_poly([1, 0, 1])
    if not ground.is_AlgebraicField:
        return None
    minimal = fmpq_poly([to_fmpq(c) for c in reversed(ground.mod.to_list())])
    return minimal / minimal.leading_coefficient()


def generator_of(field: Any) -> Expr:
    """The number on whose powers a field's coordinates are taken."""
    return field.ext.root if field.is_AlgebraicField else I


def coordinates(ground: Any, element: Any) -> list[Any]:
    """A ground element on the basis 1, theta, theta^2, ...; final zeros may be left out."""
    if ground.is_AlgebraicField:
        return [to_fmpq(c) for c in reversed(element.to_list())]
    if is_gaussian(ground):
        return [to_fmpq(element.x), to_fmpq(element.y)]
    if ground.is_FiniteField:
        return [int(element) % int(ground.mod)]
    return [to_fmpq(element)]


def pairs_of(poly: Poly) -> list[tuple[fmpq, fmpq]]:
    """The real and imaginary parts of the coefficients over QQ or QQ_I, rising."""
    vectors = (coordinates(poly.domain, c) for c in reversed(poly.rep.to_list()))
    return [(vector[0], vector[1] if len(vector) > 1 else fmpq(0)) for vector in vectors]


def element_of(ground: Any, vector: Sequence[Any]) -> Any:
    """The inverse of :func:`coordinates`."""
    if ground.is_AlgebraicField:
        return ground.new([to_qq(c) for c in reversed(vector)])
    if ground.is_FiniteField:
        return ground(int(vector[0]))
    convert = to_qq if ground.is_Field else to_zz
    return ground(*map(convert, vector)) if is_gaussian(ground) else convert(vector[0])


def modular_ring(count: int, prime: int) -> Any:
    """FLINT's ring of polynomials in ``count`` variables modulo ``prime``."""
    kind = nmod_mpoly_ctx if prime < 2**63 else fmpz_mod_mpoly_ctx
    return kind.get(("v", count), modulus=prime, ordering="lex")


def terms_of(poly: Poly) -> Iterable[tuple[Monomial, Any]]:
    """The non-zero terms of ``poly``, with coefficients as elements of its domain."""
    if len(poly.gens) > 1:
        return [term for term in poly.rep.terms() if term[1]]
    return [((k,), c) for k, c in enumerate(reversed(poly.rep.to_list())) if c]


def from_terms(terms: dict[Monomial, Any], domain: Any, gens: Sequence[Expr]) -> Poly:
    """The inverse of :func:`terms_of`."""
    if len(gens) > 1:
        return Poly.from_dict(terms, *gens, domain=domain)
    falling = [domain.zero] * (max(terms)[0] + 1 if terms else 0)
    for (power,), coefficient in terms.items():
        falling[-1 - power] = coefficient
    return make_poly(falling, domain, gens[0])


class FlatRing:
    """The FLINT ring that holds the polynomials in ``gens`` over ``domain``."""

    def __init__(self, domain: Any, gens: Sequence[Expr]) -> None:
        self.domain = domain
        self.gens = tuple(gens)
        self.ground = ground_of(domain)
        self.parameters = parameters_of(domain)
        self.minimal = minimal_polynomial_of(self.ground)
        self.characteristic = characteristic_of(domain)
        #: The number of variables and parameters; theta's exponent comes after theirs.
        self.width = len(self.gens) + len(self.parameters)
        if self.characteristic:
            self.context = modular_ring(self.width + 1, self.characteristic)
        else:
            self.context = fmpq_mpoly_ctx.get(("v", self.width + 1), "lex")
        self.one = self.context.constant(1)
        self._relation = None if self.minimal is None else self.number(self.minimal.coeffs())

    def from_vectors(self, vectors: Iterable[tuple[Monomial, Sequence[Any]]]) -> Any:
        """A flat polynomial from each monomial's coordinates."""
        return self.context.from_dict(
            {(*monomial, k): c for monomial, vector in vectors for k, c in enumerate(vector) if c}
        )

    def vectors(self, flat: Any) -> dict[Monomial, list[Any]]:
        """Each monomial's coordinates, the leading monomial first."""
        size = 1 if self.minimal is None else self.minimal.degree()
        found: dict[Monomial, list[Any]] = {}
        for exponents, coefficient in zip(flat.monoms(), flat.coeffs(), strict=True):
            monomial = tuple(map(int, exponents[:-1]))
            found.setdefault(monomial, [0] * size)[exponents[-1]] = coefficient
        return found

    def coefficients(self, flat: Any, place: int = 0) -> list[Any]:
        """The coefficients in the ring's variable at ``place``, highest power first."""
        rising: list[dict[Any, Any]] = [{} for _ in range(flat.degrees()[place] + 1)]
        for monomial, c in zip(flat.monoms(), flat.coeffs(), strict=True):
            rising[monomial[place]][(*monomial[:place], 0, *monomial[place + 1 :])] = c
        return [self.context.from_dict(terms) for terms in reversed(rising)]

    def number(self, vector: Sequence[Any]) -> Any:
        """The constant with these coordinates."""
        return self.from_vectors([((0,) * self.width, vector)])

    def leading_number(self, flat: Any) -> Any:
        """The coefficient of the leading monomial, as an element of the number field."""
        size, top = 1 if self.minimal is None else self.minimal.degree(), flat.monomial(0)[:-1]
        return self.number([flat[(*top, k)] for k in range(size)])

    def multiply(self, left: Any, right: Any) -> Any:
        """The reduced product."""
        product = left * right
        return product if self._relation is None else product % self._relation

    def power(self, base: Any, exponent: int) -> Any:
        """The reduced power, for ``exponent >= 0``."""
        # FLINT's own power is the better one for few terms, where theta cannot pile up.
        if len(base) <= 8 and not self.characteristic and base.degrees()[-1] <= 0:
            return base**exponent
        result = self.one
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result

    def inverse(self, constant: Any) -> Any:
        """The inverse of a non-zero number."""
        (vector,) = self.vectors(constant).values()
        if self.characteristic:
            return self.number([pow(int(vector[0]), -1, self.characteristic)])
        if self.minimal is None:
            return self.number([1 / vector[0]])
        return self.number(fmpq_poly(vector).xgcd(self.minimal)[1].coeffs())

    def flatten(self, poly: Poly) -> tuple[Any, Any]:
        """``poly`` as a numerator, and a denominator that holds only parameters."""
        terms = terms_of(poly)
        if not self.parameters:
            return self._from_elements(terms), self.one
        denominator = self.one
        if self.domain.is_Field:
            common = self.domain.field.ring.one
            for other in {c.denom for _, c in terms}:
                common = common.lcm(other)
            terms = [(monomial, c.numer * common.exquo(c.denom)) for monomial, c in terms]
            origin = (0,) * len(self.gens)
            denominator = self._from_elements((origin + m, c) for m, c in common.items())
        spread = ((outer + inner, c) for outer, entry in terms for inner, c in entry.items())
        return self._from_elements(spread), denominator

    def unflatten(self, numerator: Any, denominator: Any = None) -> Poly:
        """The ``Poly`` equal to ``numerator / denominator``, which must lie in the domain."""
        if self.width == 1 and (self.domain.is_ZZ or self.domain.is_QQ):
            convert = to_zz if self.domain.is_ZZ else to_qq
            falling = [self.domain.zero] * (numerator.degrees()[0] + 1)
            for (power, _), c in zip(numerator.monoms(), numerator.coeffs(), strict=True):
                falling[-1 - power] = convert(c)
            return make_poly(falling, self.domain, self.gens[0])
        terms = self._to_elements(numerator)
        if self.domain.is_Composite and self.domain.is_Field:
            field = self.domain.field
            below = self.one if denominator is None else denominator
            # A field over ZZ holds integer polynomials only, above and below the line.
            scale = 1 if self.ground.is_Field else common_denominator([numerator, below])
            (common,) = self._to_elements(below * scale).values()
            terms = terms if scale == 1 else self._to_elements(numerator * scale)
            # Over a number field SymPy is slow to find that nothing cancels against 1.
            new = field.raw_new if self.ground.is_AlgebraicField and below.is_one() else field.new
            terms = {monomial: new(c, common) for monomial, c in terms.items()}
        return from_terms(terms, self.domain, self.gens)

    def from_fractions(self, falling: Sequence[tuple[Any, Any]]) -> Poly:
        """A ``Poly`` from coefficients in lowest terms, which SymPy is kept from cancelling."""
        field, elements = self.domain.field, []
        for pair in falling:
            scale = 1 if self.ground.is_Field else common_denominator(pair)
            halves = (self._to_elements(half * scale).get((0,), field.ring.zero) for half in pair)
            elements.append(field.raw_new(*halves))
        return make_poly(elements, self.domain, self.gens[0])

    def _from_elements(self, terms: Iterable[tuple[Monomial, Any]]) -> Any:
        return self.from_vectors((m, coordinates(self.ground, c)) for m, c in terms)

    def _to_elements(self, flat: Any) -> dict[Monomial, Any]:
        elements = {m: element_of(self.ground, v) for m, v in self.vectors(flat).items()}
        if not self.parameters:
            return elements
        ring = self.domain.field.ring if self.domain.is_Field else self.domain.ring
        split = len(self.gens)
        grouped: dict[Monomial, dict[Monomial, Any]] = {}
        for monomial, element in elements.items():
            grouped.setdefault(monomial[:split], {})[monomial[split:]] = element
        return {outer: ring.from_dict(inner) for outer, inner in grouped.items()}


def nonzero_coefficients(flat: Any, count: int) -> list[Any]:
    """The non-zero coefficients in the first ``count`` variables, the leading one first."""
    grouped: dict[Monomial, dict[Monomial, Any]] = {}
    for monomial, c in zip(flat.monoms(), flat.coeffs(), strict=True):
        grouped.setdefault(monomial[:count], {})[(0,) * count + monomial[count:]] = c
    return [flat.context().from_dict(terms) for terms in grouped.values()]


def merged_parts(poly: Any) -> list[tuple[Any, int]]:
    """The square-free parts over Q or GF(p), one for each multiplicity, rising. FLINT may give several."""
    parts: dict[int, Any] = {}
    for factor, exponent in poly.factor_squarefree()[1]:
        multiplicity = int(exponent)
        parts[multiplicity] = parts[multiplicity] * factor if multiplicity in parts else factor
    return [(parts[multiplicity], multiplicity) for multiplicity in sorted(parts)]


def common_denominator(polys: Iterable[Any]) -> Any:
    """The least common denominator of the coefficients of FLINT polynomials over Q."""
    common = 1
    for denominator in {c.q for poly in polys for c in poly.coeffs()}:
        common = denominator.lcm(common)
    return common


def primitive(flat: Any) -> Any:
    """A flat polynomial with coprime integer coefficients, the first of them positive."""
    monic = flat / flat.leading_coefficient()
    return monic * common_denominator([monic])
