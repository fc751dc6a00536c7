"""FLINT's polynomials in several variables, over Q, a number field or GF(p).

The numbers of the field's tower are the last variables, and are kept reduced by their relations.
Such a polynomial is called flat, since no coefficient is itself a polynomial. Its type is written
``fmpq_mpoly`` also over GF(p), where FLINT's modular types have the same methods.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import TypeVar, cast

from flint import (
    fmpq,
    fmpq_mat,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mod_mpoly_ctx,
    fmpz_mpoly,
    nmod_mpoly,
    nmod_mpoly_ctx,
)
from sympy import Expr

from ..errors import InternalError
from .modular import LARGEST_WORD_MODULUS
from .tower import Coordinate, Monomial, Tower

#: Up to this degree Euclid's algorithm inverts a number quicker than a linear system does.
_XGCD_DEGREE = 8
_Multivariate = TypeVar("_Multivariate", fmpq_mpoly, fmpz_mpoly, nmod_mpoly)


def modular_ring(count: int, prime: int) -> fmpq_mpoly_ctx:
    """FLINT's ring of polynomials in ``count`` variables modulo ``prime``."""
    kind = nmod_mpoly_ctx if prime <= LARGEST_WORD_MODULUS else fmpz_mod_mpoly_ctx
    # FLINT's stubs have no type for the arithmetic that its rings share.
    return cast(fmpq_mpoly_ctx, kind.get(("v", count), modulus=prime, ordering="lex"))


class FlintRing:
    """The ring in ``width`` variables and the tower's numbers, whose exponents come after theirs.

    Without a tower there is one such exponent, which is always 0.
    """

    def __init__(self, width: int, tower: Tower | None, characteristic: int = 0) -> None:
        self.width, self.tower, self.characteristic = width, tower, characteristic
        self._basis: list[Monomial] = tower.basis if tower else [(0,)]
        self._places: dict[Monomial, int] = tower.places if tower else {(0,): 0}
        count = width + len(self._basis[0])
        if characteristic:
            self.context = modular_ring(count, characteristic)
        else:
            self.context = fmpq_mpoly_ctx.get(("v", count), "lex")
        self.one = self.context.constant(1)
        #: The relation of each number, by that number's place among the variables.
        self.relations = {
            place: self.context.from_dict({(0,) * place + m: c for m, c in level.relation.items()})
            for place, level in enumerate(tower.levels if tower else (), width)
        }

    def is_number(self, flat: fmpq_mpoly) -> bool:
        """Whether a polynomial holds none of the variables."""
        return all(degree <= 0 for degree in flat.degrees()[: self.width])

    def is_rational(self, flat: fmpq_mpoly) -> bool:
        """Whether a polynomial holds none of the tower's numbers."""
        return all(degree <= 0 for degree in flat.degrees()[self.width :])

    def from_vectors(self, vectors: Iterable[tuple[Monomial, Sequence[Coordinate]]]) -> fmpq_mpoly:
        """A flat polynomial from each monomial's coordinates on the tower's basis."""
        return self.context.from_dict(
            {
                (*monomial, *self._basis[k]): c
                for monomial, vector in vectors
                for k, c in enumerate(vector)
                if c
            }
        )

    def from_rational(self, poly: fmpq_poly) -> fmpq_mpoly:
        """A rational polynomial in the ring's only variable."""
        return self.from_vectors(((k,), [c]) for k, c in enumerate(poly.coeffs()))

    def extended(self, number: Expr, relation: fmpq_mpoly, rational: fmpq_poly) -> Tower:
        """The tower with one more number, a root of a ``relation`` in the ring's only variable."""
        if self.tower is None:
            return Tower.simple(number, univariate(relation))
        terms = {tuple(map(int, monomial)): c for monomial, c in relation.to_dict().items()}
        return Tower(self.tower, number, terms, rational)

    def vectors(self, flat: fmpq_mpoly) -> dict[Monomial, list[Coordinate]]:
        """Each monomial's coordinates, the leading monomial first."""
        width, places = self.width, self._places
        size = len(places)
        if width == 1 and len(flat) == size * ((top := int(flat.degrees()[0])) + 1):
            rising = flat.coeffs()[::-1]  # no exponent need be read, which takes most of the time
            return {(k,): [*rising[k * size : (k + 1) * size]] for k in range(top, -1, -1)}
        found: dict[Monomial, list[Coordinate]] = {}
        for exponents, coefficient in zip(flat.monoms(), flat.coeffs(), strict=True):
            whole = tuple(map(int, exponents))
            if (monomial := whole[:width]) not in found:
                found[monomial] = [0] * len(places)
            found[monomial][places[whole[width:]]] = coefficient
        return found

    def vector(self, number: fmpq_mpoly) -> list[Coordinate]:
        """The coordinates of a number."""
        if len(number) == len(
            self._basis
        ):  # no exponent need be read, which takes most of the time
            return list(reversed(number.coeffs()))
        return next(iter(self.vectors(number).values()), [0] * len(self._basis))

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
        return flat // self.context.from_dict({flat.monomial(0)[: self.width] + self._basis[0]: 1})

    def reduced(self, flat: fmpq_mpoly) -> fmpq_mpoly:
        """The same polynomial, with each number's powers below its degree."""
        for relation in self.relations.values():
            flat = flat % relation
        return flat

    def multiply(self, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
        """The reduced product."""
        return self.reduced(left * right)

    def monic(self, flat: fmpq_mpoly) -> fmpq_mpoly:
        """The multiple whose leading number is 1."""
        return self.multiply(flat, self.inverse(self.leading_number(flat)))

    def power(self, base: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
        """The reduced power, for ``exponent >= 0``."""
        # FLINT's own power is faster for few terms, but it would not reduce the numbers' powers.
        if len(base) <= 8 and not self.characteristic and self.is_rational(base):
            return base**exponent
        result = self.one
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result

    def divide(self, dividend: fmpq_mpoly, divisor: fmpq_mpoly) -> fmpq_mpoly:
        """The reduced quotient of a division that is exact."""
        scale = self.inverse(self.leading_number(divisor))
        quotient = self.quotient(dividend, self.multiply(divisor, scale))
        if quotient is None:
            raise InternalError("a division that must be exact left a remainder")
        return self.multiply(quotient, scale)

    def quotient(self, dividend: fmpq_mpoly, divisor: fmpq_mpoly) -> fmpq_mpoly | None:
        """The quotient by a monic polynomial; ``None`` if there is a remainder.

        FLINT's own division would let the numbers' powers grow with each term of the quotient.
        """
        if self.is_rational(divisor):
            whole, rest = divmod(dividend, divisor)
            return whole if rest.is_zero() else None
        place, degree = next((k, d) for k, d in enumerate(divisor.degrees()) if d)
        x, whole, rest = self.context.gen(place), self.one * 0, dividend
        lead = divisor // x**degree
        while (top := rest.degrees()[place]) >= degree:
            if (coefficient := self.quotient(rest // x**top, lead)) is None:
                return None
            term = coefficient * x ** (top - degree)
            whole, rest = whole + term, rest - self.multiply(term, divisor)
        return whole if rest.is_zero() else None

    def inverse(self, number: fmpq_mpoly) -> fmpq_mpoly:
        """The inverse of a number that is not zero."""
        vector = self.vector(number)
        if self.characteristic:
            return self.number([pow(int(vector[0]), -1, self.characteristic)])
        if self.tower is None or self.is_rational(number):
            return self.number([1 / fmpq(vector[0])])
        if self.tower.below is None and self.tower.degree <= _XGCD_DEGREE:
            return self.number(fmpq_poly(vector).xgcd(self.tower.rational)[1].coeffs())
        # The inverse lies in the same subfield, and solves a linear system on that one's basis.
        degrees = self.subfield(number)
        exponents = list(product(*map(range, degrees)))
        multiples, places = [number], [self._places[monomial] for monomial in exponents]
        for place, degree in reversed(list(enumerate(degrees, self.width))):
            size = len(multiples)
            for k in range(size * (degree - 1)):
                multiples.append(self.multiply(multiples[k], self.context.gen(place)))
        rows = ([vector[place] for place in places] for vector in map(self.vector, multiples))
        unit = fmpq_mat(len(places), 1, [1, *[0] * (len(places) - 1)])
        solution = fmpq_mat(list(rows)).transpose().solve(unit).entries()
        origin = (0,) * self.width
        terms = zip(exponents, solution, strict=True)
        return self.context.from_dict({origin + monomial: c for monomial, c in terms})

    def subfield(self, flat: fmpq_mpoly) -> list[int]:
        """The degree of each number that occurs, or that a relation brings in; for the others 1."""
        needed, degrees = [degree > 0 for degree in flat.degrees()], []
        for place, relation in self.relations.items():
            own = relation.degrees()
            degrees.append(int(own[place]) if needed[place] else 1)
            if needed[place]:
                needed = [known or k > 0 for known, k in zip(needed, own, strict=True)]
        return degrees


def univariate(flat: fmpq_mpoly) -> fmpq_poly:
    """A flat polynomial that holds only its first variable."""
    terms = {int(monomial[0]): c for monomial, c in flat.to_dict().items()}
    return fmpq_poly([terms.get(k, 0) for k in range(max(terms) + 1)])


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
