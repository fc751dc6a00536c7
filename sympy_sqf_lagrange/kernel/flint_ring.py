"""FLINT's polynomials in several variables, over Q, a number field Q(theta) or GF(p).

Theta is the last variable, and is kept reduced modulo its minimal polynomial. Such a polynomial is
called flat, since no coefficient is itself a polynomial.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from flint import fmpq_mpoly_ctx, fmpq_poly, fmpz_mod_mpoly_ctx, nmod_mpoly_ctx

Monomial = tuple[int, ...]


def modular_ring(count: int, prime: int) -> Any:
    """FLINT's ring of polynomials in ``count`` variables modulo ``prime``."""
    kind = nmod_mpoly_ctx if prime < 2**63 else fmpz_mod_mpoly_ctx
    return kind.get(("v", count), modulus=prime, ordering="lex")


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

    def divide(self, dividend: Any, divisor: Any) -> Any:
        """The reduced quotient of a division that is exact."""
        if divisor.degrees()[-1] == 0:
            return dividend / divisor
        # With a monic divisor, theta is reduced just as well afterwards.
        scale = self.inverse(self.leading_number(divisor))
        return self.multiply(dividend // self.multiply(divisor, scale), scale)

    def inverse(self, constant: Any) -> Any:
        """The inverse of a non-zero number."""
        (vector,) = self.vectors(constant).values()
        if self.characteristic:
            return self.number([pow(int(vector[0]), -1, self.characteristic)])
        if self.minimal is None:
            return self.number([1 / vector[0]])
        return self.number(fmpq_poly(vector).xgcd(self.minimal)[1].coeffs())


def pseudo_divide(
    dividend: Any, divisor: Any, variable: int, times: Callable[[Any, Any], Any]
) -> tuple[Any, Any, Any]:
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


def by_monomial(flat: Any, count: int) -> dict[Monomial, Any]:
    """The non-zero coefficients in the first ``count`` variables, the leading one first."""
    grouped: dict[Monomial, dict[Monomial, Any]] = {}
    for monomial, c in zip(flat.monoms(), flat.coeffs(), strict=True):
        outer = tuple(map(int, monomial[:count]))
        grouped.setdefault(outer, {})[(0,) * count + monomial[count:]] = c
    return {monomial: flat.context().from_dict(terms) for monomial, terms in grouped.items()}


def merged_parts(poly: Any) -> list[tuple[Any, int]]:
    """The square-free parts over Q or GF(p), one for each multiplicity, rising."""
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
