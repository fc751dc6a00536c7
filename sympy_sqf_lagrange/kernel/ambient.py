"""A ring that holds some numbers and all that they are written with, to find their relations.

Factoring one number's minimal polynomial over the field of others takes a norm whose degree is the
product of theirs, though nested radicals mostly share their parts. Here the parts are adjoined from
the inside out, each by its own short equation, and a relation is a linear dependence.

Beyond some degree the equations are not factored. The ring may then be no field, but it maps onto
the numbers' field, so whatever holds in it is true of them.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import gcd, lcm, prod

import sympy
from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz_poly, nmod_mat
from sympy import CRootOf, Expr, I, S

from . import trager
from .algebraic import (
    MAX_FIELD_DEGREE,
    equation_of,
    half_turns_of,
    minimal_polynomial,
    multiple_angle,
    too_large,
)
from .flint_ring import FlintRing, common_denominator, univariate
from .modular import WORD, primes_below
from .power_basis import evaluated, sorted_numbers
from .tower import Coordinate, Tower

#: Gives the monic irreducible factor of a polynomial that has a number as its root.
FactorAt = Callable[[FlintRing, fmpq_mpoly, Expr], fmpq_mpoly]

#: The largest degree at which equations are factored and numbers inverted.
_FIELD_DEGREE = 2 * MAX_FIELD_DEGREE
#: The largest dimension of the ring, and the most terms of all the products in one search.
_MOST_TERMS = 2 * MAX_FIELD_DEGREE**2


class Ambient:
    """The ring of some ``numbers``. A ``LimitError`` says that it is too large.

    >>> number = sympy.root(2, 13) * sympy.exp(sympy.pi * I / 13)
    >>> unfactored = lambda ring, flat, root: flat
    >>> Ambient([number], unfactored).relation(FlintRing(1, None), number)
    v0^13 + 2
    """

    def __init__(self, numbers: Sequence[Expr], factor_at: FactorAt) -> None:
        self.ring = FlintRing(1, None)
        self._vectors: dict[Expr, Sequence[Coordinate]] = {}
        #: For each radicand, the highest index of its roots so far, and that root's coordinates.
        self._roots: dict[Expr, tuple[int, Sequence[Coordinate]]] = {}
        self._factor_at, self._forms = factor_at, _exponential_forms(numbers)
        parts = _inside_out(sorted_numbers(*(n.xreplace(self._forms) for n in numbers)))
        self._integers = [n.base.p for n in parts if n.is_Pow and n.base.is_Integer]
        self._add_roots_of_unity({n: t for n in parts if (t := half_turns_of(n)) is not None})
        for number in parts:
            if number in self._vectors:
                continue
            if number.is_Pow:
                self._vectors[number] = self._power(*number.args)
            else:
                self._vectors[number] = self._adjoin(number, self._equation(number))

    def _equation(self, number: Expr) -> fmpq_mpoly:
        """A polynomial with this root. That of a ``CRootOf`` loses the roots that are known."""
        ring = self.ring
        outer, value = equation_of(number) or (minimal_polynomial(number), S.Zero)
        flat = ring.from_rational(outer) - self._value(value)
        for other, vector in self._vectors.items() if isinstance(number, CRootOf) else ():
            if (
                isinstance(other, CRootOf)
                and other.poly == number.poly
                and other.index != number.index
            ):
                flat = ring.divide(flat, ring.context.gen(0) - ring.number(vector))
        return flat

    def _adjoin(self, number: Expr, equation: fmpq_mpoly) -> Sequence[Coordinate]:
        """Enlarge the ring by a root of an equation, and give that root's coordinates."""
        flat = self.ring.monic(equation)
        terms = tuple((tuple(m), c) for m, c in flat.to_dict().items())
        tower, vector = _adjoined(self.ring.tower, number, terms, self._factor_at)
        self.ring = FlintRing(1, tower)
        return vector

    def _power(self, base: Expr, exponent: Expr) -> Sequence[Coordinate]:
        """The coordinates of a power. All those of one base are powers of one root of it."""
        for common in (gcd(base.p, n) for n in self._integers) if base.is_Integer else ():
            if 1 < common < base:  # as 6^(1/20) is related to 2^(1/20)
                halves = [self._power(half, exponent) for half in (S(common), base / common)]
                return self.ring.vector(self.ring.multiply(*map(self.ring.number, halves)))
        known, vector = self._roots.get(base) or (1, self.ring.vector(self._value(base)))
        if (index := lcm(known, exponent.q)) > known:
            root = sympy.Pow(base, S.One / index, evaluate=False)
            top = self.ring.context.gen(0) ** (index // known)
            vector = self._adjoin(root, top - self.ring.number(vector))
            self._roots[base] = index, vector
        whole, rest = divmod(int(exponent * index), index)
        fraction = self.ring.power(self.ring.number(vector), rest)
        power = self._value(sympy.Pow(base, whole, evaluate=False))
        return self.ring.vector(self.ring.multiply(power, fraction))

    @property
    def is_field(self) -> bool:
        """Whether the ring is known to be a field, so that a first relation is irreducible."""
        return self.ring.tower is None or self.ring.tower.degree <= _FIELD_DEGREE

    def _add_roots_of_unity(self, half_turns: dict[Expr, Expr]) -> None:
        """Start with one root of unity, in which I and all sines and cosines are written."""
        if not half_turns:
            return
        circular = [n for n in half_turns if n.is_Function and not isinstance(n, sympy.exp)]
        order = lcm(*(2 * turns.q for turns in half_turns.values()), 4 if circular else 2)
        if order > 8 * _FIELD_DEGREE:
            raise too_large(order)
        self.ring = ring = FlintRing(1, _cyclotomic(order))

        def unit(turns: Expr) -> fmpq_mpoly:
            return ring.reduced(ring.context.gen(1) ** int(turns * order / 2 % order))

        for number, turns in half_turns.items():
            value = unit(turns)
            if number in circular:
                cos, sin = ((unit(t) + unit(-t)) / 2 for t in (turns, turns - S.Half))
                above = {sympy.sin: sin, sympy.tan: sin, sympy.cos: cos, sympy.cot: cos}
                below = {sympy.tan: cos, sympy.sec: cos, sympy.cot: sin, sympy.csc: sin}
                value = ring.divide(*(side.get(type(number), ring.one) for side in (above, below)))
            self._vectors[number] = ring.vector(value)

    def _value(self, expr: Expr) -> fmpq_mpoly:
        expr = expr.xreplace(self._forms)
        values = {n: self.ring.number(self._vectors[n]) for n in sorted_numbers(expr)}
        return evaluated(expr, _Guarded(1, self.ring.tower), values)

    def relation(self, below: FlintRing, number: Expr) -> fmpq_mpoly:
        """The monic polynomial of least degree over the field ``below`` that is zero here."""
        levels = below.tower.levels[::-1] if below.tower else ()
        degrees = [level.degrees[0] for level in levels]
        size = prod(degrees)
        values = [self._value(n) for n in (*(level.numbers[0] for level in levels), number)]
        # Modulo a prime no number grows, so the search is made there.
        ring, images = _modulo_a_prime(self.ring, values)
        count = _independent(_products(ring, images, degrees), size, ring.characteristic)
        if count and count % size == 0:
            products = list(islice(_products(self.ring, values, degrees), count + 1))
            echelon, rank = fmpq_mat(_rows(products)).rref()
            if rank == count:
                weights = [*(-echelon[k, count] for k in range(count)), fmpq(1)]
                starts = enumerate(range(0, count + 1, size))
                return below.from_vectors(((k,), weights[j : j + size]) for k, j in starts)
        raise too_large(self.ring.tower.degree if self.ring.tower else 1)


class _Guarded(FlintRing):
    """Refuses an inverse that is slow to find, or that a ring which is no field lacks."""

    def inverse(self, number: fmpq_mpoly) -> fmpq_mpoly:
        degree = prod(self.subfield(number))
        try:
            if degree <= _FIELD_DEGREE:
                return super().inverse(number)
        except ZeroDivisionError:
            pass
        raise too_large(degree)


def _exponential_forms(numbers: Sequence[Expr]) -> dict[Expr, Expr]:
    """Sines and cosines of angles such as arctan(2)/7 by Euler's formula, if there is such a sine.

    Chebyshev's equations would not say how a sine and a cosine are related.
    """
    found = [f for n in numbers for f in n.atoms(sympy.cos, sympy.sin) if multiple_angle(f)]
    forms = {}
    for function in found if any(isinstance(f, sympy.sin) for f in found) else ():
        angle = function.args[0] - (S.Pi / 2 if isinstance(function, sympy.sin) else 0)
        terms = dict(angle.as_coefficients_dict())
        turns, (arc, share) = terms.pop(S.Pi, S.Zero), terms.popitem()
        unit = sympy.cos(arc) + I * sympy.sin(arc)  # its principal logarithm is I arc
        halves = (sympy.exp(k * I * S.Pi * turns) * unit ** (k * share) / 2 for k in (1, -1))
        forms[function] = sympy.Add(*halves)
    return forms


def _inside_out(numbers: Sequence[Expr]) -> list[Expr]:
    """The numbers and all that they are made of, each after its parts.

    Low degrees come first, so that most equations are met while they can still be factored.
    """
    ranks: dict[Expr, tuple[int, int]] = {}

    def rank(number: Expr) -> tuple[int, int]:
        """The highest degree of an equation inside a number, and the depth of its nesting."""
        if number not in ranks:
            outer, value = equation_of(number) or (fmpq_poly(), S.Zero)
            degrees, depths = zip(
                (outer.degree(), 0), *map(rank, sorted_numbers(value)), strict=True
            )
            ranks[number] = max(degrees), 1 + max(depths)
        return ranks[number]

    for number in numbers:
        rank(number)
    return sorted(ranks, key=ranks.__getitem__)


@lru_cache(maxsize=32)
def _cyclotomic(order: int) -> Tower:
    """The same object each time, so that what is built on it is remembered."""
    return Tower.simple(sympy.exp(2 * S.Pi * I / order), fmpq_poly(fmpz_poly.cyclotomic(order)))


@lru_cache(maxsize=256)
def _adjoined(
    below: Tower | None,
    number: Expr,
    terms: tuple[tuple[tuple[int, ...], fmpq], ...],
    factor_at: FactorAt,
) -> tuple[Tower | None, Sequence[Coordinate]]:
    """The ring with a root of the polynomial with these ``terms``, and that root's coordinates."""
    ring, size = FlintRing(1, below), below.degree if below else 1
    flat, rational = ring.context.from_dict(dict(terms)), fmpq_poly()
    if (bound := size * int(flat.degrees()[0])) > _MOST_TERMS:
        raise too_large(bound)
    if bound <= _FIELD_DEGREE:
        flat = factor_at(ring, flat, number)
    if flat.degrees()[0] == 1:
        return below, ring.vector(ring.context.gen(0) - flat)
    if bound <= _FIELD_DEGREE:  # the norm is a power of the minimal polynomial
        norm = univariate(trager.norm(ring, flat))
        rational = norm // norm.gcd(norm.derivative())
    return ring.extended(number, flat, rational), [*[0] * size, 1]


def _modulo_a_prime(ring: FlintRing, flats: list[fmpq_mpoly]) -> tuple[FlintRing, list[fmpq_mpoly]]:
    """The ring and some of its elements, modulo a prime that divides no denominator."""
    denominator = common_denominator([*flats, *ring.relations.values()])
    prime = next(p for p in primes_below(WORD) if denominator % p)

    def residue(c: Coordinate) -> int:
        return int(c.numerator % prime) * pow(int(c.denominator), -1, prime) % prime

    tower = None
    for level in reversed(ring.tower.levels) if ring.tower else ():
        relation = {monomial: residue(c) for monomial, c in level.relation.items()}
        tower = Tower(tower, level.numbers[0], relation, level.rational)
    image = FlintRing(1, tower, prime)
    terms = ({tuple(m): residue(c) for m, c in flat.to_dict().items()} for flat in flats)
    return image, list(map(image.context.from_dict, terms))


def _products(
    ring: FlintRing, values: list[fmpq_mpoly], degrees: list[int]
) -> Iterator[fmpq_mpoly]:
    """The basis of a tower of these ``degrees``, times each power of the last of ``values``."""
    products = [ring.one]
    yield ring.one
    for value, degree in zip(values, [*degrees, MAX_FIELD_DEGREE + 1], strict=True):
        for k in range(len(products) * (degree - 1)):
            products.append(ring.multiply(products[k], value))
            yield products[-1]


def _independent(products: Iterator[fmpq_mpoly], size: int, prime: int) -> int:
    """How many polynomials modulo a prime come before the first that is a sum of earlier ones.

    That is at least ``size``. The answer is 0 if it passes the limits.
    """
    found: list[fmpq_mpoly] = []
    for flat in islice(products, MAX_FIELD_DEGREE + 1):
        found.append(flat)
        if sum(map(len, found)) > _MOST_TERMS:
            break
        if len(found) > min(size, MAX_FIELD_DEGREE):  # look again when there are twice as many
            image, rank = nmod_mat([list(map(int, row)) for row in _rows(found)], prime).rref()
            if rank < len(found):
                return next(k for k in range(rank + 1) if k == rank or not image[k, k])
            size *= 2
    return 0


def _rows(flats: list[fmpq_mpoly]) -> list[list[Coordinate]]:
    """The matrix with each polynomial's coefficients as a column."""
    terms = [flat.to_dict() for flat in flats]
    monomials = {monomial for own in terms for monomial in own}
    return [[own.get(monomial, 0) for own in terms] for monomial in monomials]
