"""FLINT's polynomials in several variables, over Q, a number field Q(theta) or GF(p).

Theta is the last variable, and is kept reduced modulo its minimal polynomial. Such a polynomial is
called flat, since no coefficient is itself a polynomial. Its type is written ``fmpq_mpoly`` also
over GF(p), where FLINT's modular types have the same methods.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias, TypeVar, cast

from flint import (
    fmpq,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mod_mpoly_ctx,
    fmpz_mpoly,
    nmod_mpoly,
    nmod_mpoly_ctx,
)

from .modular import LARGEST_WORD_MODULUS

Monomial = tuple[int, ...]
#: A coordinate of a number on the basis 1, theta, theta^2, ...
Coordinate: TypeAlias = int | fmpz | fmpq
_Multivariate = TypeVar("_Multivariate", fmpq_mpoly, fmpz_mpoly, nmod_mpoly)


def modular_ring(count: int, prime: int) -> fmpq_mpoly_ctx:
    """FLINT's ring of polynomials in ``count`` variables modulo ``prime``."""
    kind = nmod_mpoly_ctx if prime <= LARGEST_WORD_MODULUS else fmpz_mod_mpoly_ctx
    # FLINT's stubs have no type for the arithmetic that its rings share.
    return cast(fmpq_mpoly_ctx, kind.get(("v", count), modulus=prime, ordering="lex"))


class FlintRing:
    """The ring in ``width`` variables and theta, whose exponent comes after theirs."""

    def __init__(self, width: int, minimal: fmpq_poly | None, characteristic: int) -> None:
        self.width, self.minimal, self.characteristic = width, minimal, characteristic
        if characteristic:
            self.context = modular_ring(width + 1, characteristic)
        else:
            self.context = fmpq_mpoly_ctx.get(("v", width + 1), "lex")
        self.one = self.context.constant(1)
        self._relation = None if minimal is None else self.number(minimal.coeffs())

    def from_vectors(self, vectors: Iterable[tuple[Monomial, Sequence[Coordinate]]]) -> fmpq_mpoly:
        """A flat polynomial from each monomial's coordinates."""
        return self.context.from_dict(
            {(*monomial, k): c for monomial, vector in vectors for k, c in enumerate(vector) if c}
        )

    def vectors(self, flat: fmpq_mpoly) -> dict[Monomial, list[Coordinate]]:
        """Each monomial's coordinates, the leading monomial first."""
        size = 1 if self.minimal is None else self.minimal.degree()
        found: dict[Monomial, list[Coordinate]] = {}
        for exponents, coefficient in zip(flat.monoms(), flat.coeffs(), strict=True):
            monomial = tuple(map(int, exponents[:-1]))
            found.setdefault(monomial, [0] * size)[exponents[-1]] = coefficient
        return found

    def coefficients(self, flat: fmpq_mpoly, place: int = 0) -> list[fmpq_mpoly]:
        """The coefficients in the ring's variable at ``place``, highest power first."""
        rising: list[dict[Monomial, fmpq]] = [{} for _ in range(flat.degrees()[place] + 1)]
        for monomial, c in zip(flat.monoms(), flat.coeffs(), strict=True):
            rising[monomial[place]][(*monomial[:place], 0, *monomial[place + 1 :])] = c
        return [self.context.from_dict(terms) for terms in reversed(rising)]

    def number(self, vector: Sequence[Coordinate]) -> fmpq_mpoly:
        """The constant with these coordinates."""
        return self.from_vectors([((0,) * self.width, vector)])

    def leading_number(self, flat: fmpq_mpoly) -> fmpq_mpoly:
        """The coefficient of the leading monomial, as an element of the number field."""
        size, top = 1 if self.minimal is None else self.minimal.degree(), flat.monomial(0)[:-1]
        return self.number([flat[(*top, k)] for k in range(size)])

    def multiply(self, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
        """The reduced product."""
        product = left * right
        return product if self._relation is None else product % self._relation

    def power(self, base: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
        """The reduced power, for ``exponent >= 0``."""
        # FLINT's own power is faster for few terms, but it would not reduce the powers of theta.
        if len(base) <= 8 and not self.characteristic and base.degrees()[-1] <= 0:
            return base**exponent
        result = self.one
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result

    def divide(self, dividend: fmpq_mpoly, divisor: fmpq_mpoly) -> fmpq_mpoly:
        """The reduced quotient of a division that is exact."""
        if divisor.degrees()[-1] == 0:
            return dividend / divisor
        # For a monic divisor, reducing theta after the division gives the same quotient.
        scale = self.inverse(self.leading_number(divisor))
        return self.multiply(dividend // self.multiply(divisor, scale), scale)

    def inverse(self, constant: fmpq_mpoly) -> fmpq_mpoly:
        """The inverse of a non-zero number."""
        (vector,) = self.vectors(constant).values()
        if self.characteristic:
            return self.number([pow(int(vector[0]), -1, self.characteristic)])
        if self.minimal is None:
            return self.number([1 / fmpq(vector[0])])
        return self.number(fmpq_poly(vector).xgcd(self.minimal)[1].coeffs())


def pseudo_divide(
    dividend: fmpq_mpoly,
    divisor: fmpq_mpoly,
    variable: int,
    times: Callable[[fmpq_mpoly, fmpq_mpoly], fmpq_mpoly],
) -> tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]:
    """The q, r and s with s * dividend = q * divisor + r, in the variable with this index.

    s is a power of the divisor's leading coefficient. ``times`` is the ring's multiplication.
    """
    x, degree = dividend.context().gen(variable), divisor.degrees()[variable]
    lead, quotient, rest, scale = divisor // x**degree, 0 * x, dividend, x**0
    while (top := rest.degrees()[variable]) >= degree:
        term = rest // x**top * x ** (top - degree)
        if not lead.is_one():
            quotient, rest, scale = (times(flat, lead) for flat in (quotient, rest, scale))
        quotient, rest = quotient + term, rest - times(term, divisor)
    return quotient, rest, scale


def by_monomial(flat: fmpq_mpoly, count: int) -> dict[Monomial, fmpq_mpoly]:
    """The non-zero coefficients in the first ``count`` variables, the leading one first."""
    grouped: dict[Monomial, dict[Monomial, fmpq]] = {}
    for monomial, c in zip(flat.monoms(), flat.coeffs(), strict=True):
        outer = tuple(map(int, monomial[:count]))
        grouped.setdefault(outer, {})[(0,) * count + monomial[count:]] = c
    return {monomial: flat.context().from_dict(terms) for monomial, terms in grouped.items()}


def merged_parts(poly: _Multivariate) -> list[tuple[_Multivariate, int]]:
    """The square-free parts over Q or GF(p), one for each multiplicity, rising."""
    parts: dict[int, _Multivariate] = {}
    for factor, exponent in poly.factor_squarefree()[1]:
        multiplicity = int(exponent)
        parts[multiplicity] = parts[multiplicity] * factor if multiplicity in parts else factor
    return [(parts[multiplicity], multiplicity) for multiplicity in sorted(parts)]


def common_denominator(polys: Iterable[fmpq_mpoly | fmpq_poly]) -> fmpz:
    """The least common denominator of the coefficients of FLINT polynomials over Q."""
    common = fmpz(1)
    for denominator in {c.q for poly in polys for c in poly.coeffs()}:
        common = denominator.lcm(common)
    return common


def primitive(flat: fmpq_mpoly) -> fmpq_mpoly:
    """A flat polynomial with coprime integer coefficients, the first of them positive."""
    monic = flat / flat.leading_coefficient()
    return monic * common_denominator([monic])
