"""An element of a number field as a short expression in the user's own numbers.

The element is written as a sum of products of those numbers. Where the numbers are related, as
cos(2 pi/7) and exp(2 pi I/7) are, there are many such sums, and we look for a short one. A number
that is far shorter as a quotient of two sums is written as that quotient.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import groupby
from math import prod
from operator import attrgetter
from typing import NamedTuple

import sympy
from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly, nmod_mat
from sympy import Add, CRootOf, Expr, I, S
from sympy.polys.domains.domainelement import DomainElement

from .algebraic import degree_bound
from .convert import to_fmpq, to_rational
from .flint_ring import common_denominator
from .modular import WORD, prime_below
from .power_basis import PowerBasis, numbers_in
from .tower import Coordinate

#: A sum of products, as the coefficient of each product's place in ``Speller._products``.
Sum = dict[int, fmpq]

#: The most products that one related number adds to the basis, and the highest power in them.
_MOST_PRODUCTS, _HIGHEST_POWER = 100, 3
#: A sum of up to this many characters is not worth trying as a quotient.
_SHORT = 24
#: A sum of more characters than this is not one that relations will make readable.
_WORTH_SHORTENING = 1000
#: The inverse of a longer sum than this is slow to find.
_WORTH_INVERTING = 5000
#: The most terms above or below the line of a quotient.
_MOST_TERMS = 16


def length_of(expr: Expr) -> int:
    """About how many characters an expression takes in print."""
    if expr.is_Rational:
        return _digits(to_fmpq(expr))
    if isinstance(expr, (CRootOf, sympy.AlgebraicNumber)):
        return 6  # a letter with an index
    joint = 3 if expr.is_Add else 1
    name = 0 if expr.is_Add or expr.is_Mul else 3 if expr.args else len(str(expr))
    return name + sum(map(length_of, expr.args)) + joint * max(len(expr.args) - 1, 0)


def _digits(number: fmpq) -> int:
    above, below = (int(part.bit_length()) * 3 // 10 + 1 for part in (number.p, number.q))
    return above if number.q == 1 else above + 1 + below


class _Product(NamedTuple):
    """A product of powers of the user's numbers."""

    expr: Expr
    value: fmpq_mpoly
    #: The numbers that it is made of.
    numbers: frozenset[Expr]
    length: int
    #: The length, except that a number which the user wrote is never too long to give back.
    cost: int


_BY_COST = attrgetter("cost")


class Speller:
    """Turns the elements of one field into expressions, each element once.

    ``others`` are numbers of the user's that the tower does not need, with their coordinates on
    the powers of the field's generator.
    """

    def __init__(self, basis: PowerBasis, others: dict[Expr, tuple[Coordinate, ...]]) -> None:
        self.basis, self.others, self.ring = basis, others, basis.ring
        #: Whether elements are simply polynomials in the generator, which may be of a high degree.
        self._is_plain = basis.is_compound or (
            basis.is_same and not others and isinstance(basis.theta, CRootOf)
        )
        #: Those of the ``others`` that are sums, products or quotients. They are given back whole.
        self._compound = {_trimmed(v): n for n, v in others.items() if [n] != [*numbers_in(n)]}
        self._remembered = lru_cache(maxsize=2048)(self._of_coordinates)

    def __call__(self, element: DomainElement) -> Expr:
        falling = element.to_list()
        if len(falling) <= 1:
            return to_rational(to_fmpq(falling[0])) if falling else S.Zero
        return self._remembered(tuple((int(c.numerator), int(c.denominator)) for c in falling))

    def __reduce__(self) -> tuple[object, ...]:
        """A pickled domain cannot hold FLINT's values, and makes SymPy's own converter again."""
        return type(None), ()

    def _of_coordinates(self, falling: tuple[tuple[int, int], ...]) -> Expr:
        rising = tuple(fmpq(*pair) for pair in reversed(falling))
        if rising in self._compound:
            return self._compound[rising]
        if self._is_plain:
            return Add(
                *(to_rational(to_fmpq(c)) * self.basis.theta**k for k, c in enumerate(rising))
            )
        (vector,) = self.basis.to_tower([rising])
        value = self.ring.number(vector)
        whole = min([self._sum(value), *self._alone(value)], key=self._length)
        for number, own in zip(self.basis.tower.numbers, self.ring.context.gens(), strict=True):
            if (
                len(whole) > 1
                and number.is_Pow
                and (above := self.ring.multiply(value, own)).is_constant()
            ):
                return to_rational(above.leading_coefficient()) / number
        length = self._length(whole)
        for below in self._denominators(value, length) if length > _SHORT else ():
            above = self.ring.multiply(value, below)
            scale = common_denominator([above, below])
            sums = self._sum(above * scale), self._sum(below * scale)
            if 2 * sum(map(self._length, sums)) <= length:
                top, bottom = map(self._expr, sums)
                return -top / -bottom if bottom.could_extract_minus_sign() else top / bottom
        return self._expr(whole)

    def _expr(self, total: Sum) -> Expr:
        return Add(*(to_rational(c) * self._products[place].expr for place, c in total.items()))

    def _cost(self, total: Sum) -> int:
        """About how many characters a sum takes, with those of the user's numbers left out."""
        terms = ((self._products[place].cost, c) for place, c in total.items() if c)
        return sum(3 + cost + (0 if cost and abs(c) == 1 else _digits(c)) for cost, c in terms)

    def _length(self, total: Sum) -> int:
        products = (self._products[place] for place in total)
        return self._cost(total) + sum(product.length - product.cost for product in products)

    # The products that sums are made of

    @cached_property
    def _products(self) -> list[_Product]:
        """Products that span the field, shortest first. None is a rational multiple of another."""
        tower, found = self.basis.tower, dict[str, _Product]()

        def add(expr: Expr, value: fmpq_mpoly, numbers: frozenset[Expr]) -> None:
            if value.is_zero():
                return
            scale, expr = expr.as_coeff_Mul()
            length = 0 if expr is S.One else 1 + length_of(expr)
            cost = 1 if expr in self.others else 2 if expr in tower.numbers else length
            new = _Product(expr, value / to_fmpq(scale), numbers, length, cost)
            known = found.setdefault(key := _direction(value), new)
            # Of two ways to write one number, the user's own is kept, and otherwise the shorter.
            if cost < known.cost:
                found[key] = new

        for monomial in tower.basis:
            powers = [(number, k) for number, k in zip(tower.numbers, monomial, strict=True) if k]
            value = self.ring.context.from_dict({monomial: 1})
            add(prod((n**k for n, k in powers), start=S.One), value, frozenset(dict(powers)))
        for number, value, degree in self._numbers():
            size = len(found)
            add(number, value, frozenset([number]))
            if degree == 1 and len(found) == size:
                continue  # only another way to write a product that is there
            others = sorted((p for p in found.values() if number not in p.numbers), key=_BY_COST)
            exponents = range(degree, _reach(number, degree))
            for k in exponents:
                power = self.ring.power(value, k)
                for other in others[: max(_MOST_PRODUCTS // len(exponents), 1)]:
                    whole = self.ring.multiply(other.value, power)
                    add(other.expr * number**k, whole, other.numbers | {number})
        return sorted(found.values(), key=_BY_COST)

    def _numbers(self) -> Iterator[tuple[Expr, fmpq_mpoly, int]]:
        """Each number, its value, and how many of its powers the tower's basis has.

        The number under a root is among them, as sqrt(2) is for sqrt(2 + sqrt(2)).
        """
        tower, ring = self.basis.tower, self.ring
        own = list(zip(tower.numbers, ring.context.gens(), tower.degrees, strict=True))
        others = {n: v for n, v in self.others.items() if [n] == [*numbers_in(n)]}
        values = map(ring.number, self.basis.to_tower(list(others.values())))
        own += [(number, value, 1) for number, value in zip(others, values, strict=True)]
        for number, value, degree in own:
            yield number, value, degree
            while number.is_Pow and number.exp.is_Rational and number.exp.p == 1:
                constant, rest = number.base.as_coeff_Add()
                scale, inner = rest.as_coeff_Mul()
                if [inner] != [*numbers_in(inner)]:
                    break
                value = (ring.power(value, number.exp.q) - to_fmpq(constant)) / to_fmpq(scale)
                yield (number := inner), value, 1

    @cached_property
    def _echelon(self) -> tuple[list[int], fmpq_mat, list[Sum]]:
        """The shortest products that form a basis, and the matrix from the tower's basis to it.

        Each other product gives a relation, which is a sum that is zero. The basis is chosen modulo
        a prime, which is quick: products that are independent there are so over the rationals.
        """
        size, count = self.basis.tower.degree, len(self._products)
        vectors = [self.ring.vector(product.value) for product in self._products]
        columns = fmpq_mat(vectors).transpose()
        integers, prime, rank = columns.numer_denom()[0], WORD, 0
        while rank < size:
            image, rank = nmod_mat(integers, prime := prime_below(prime)).rref()
        pivots = [next(k for k in range(j, count) if image[j, k]) for j in range(size)]
        inverse = fmpq_mat([vectors[k] for k in pivots]).transpose().inv()
        rows = (inverse * columns).tolist()
        relations = [
            {k: fmpq(-1)}
            | {pivot: row[k] for pivot, row in zip(pivots, rows, strict=True) if row[k]}
            for k in sorted(set(range(count)) - set(pivots))
        ]
        return pivots, inverse, relations

    # The search for a short form

    def _sum(self, value: fmpq_mpoly) -> Sum:
        """A number on that basis, and then shortened by one relation at a time."""
        if value.leading_coefficient() < 0:  # so that a number and its negative look alike
            return {place: -c for place, c in self._sum(-value).items()}
        pivots, matrix, relations = self._echelon
        column = matrix * fmpq_mat(len(pivots), 1, self.ring.vector(value))
        total = {place: c for place, c in zip(pivots, column.entries(), strict=True) if c}
        cost = self._cost(total)
        while cost <= _WORTH_SHORTENING:
            for relation in relations:
                total = self._shortened(total, relation)
            before, cost = cost, self._cost(total)
            if cost == before:
                break
        return total

    def _alone(self, value: fmpq_mpoly) -> Iterator[Sum]:
        """A number as a rational multiple of one product, if it is one."""
        if (place := self._places.get(_direction(value))) is not None:
            yield {
                place: value.leading_coefficient()
                / self._products[place].value.leading_coefficient()
            }

    @cached_property
    def _places(self) -> dict[str, int]:
        return {_direction(product.value): place for place, product in enumerate(self._products)}

    def _shortened(self, total: Sum, relation: Sum) -> Sum:
        """A sum minus the multiple of a relation that shortens it most, if any does."""
        ratios = sorted(total[place] / c for place, c in relation.items() if place in total)
        old = best = {place: total.get(place, fmpq(0)) for place in relation}
        for ratio, cancelled in groupby(ratios):
            if len(list(cancelled)) >= len(relation) - len(ratios):  # no more terms than before
                new = {place: old[place] - ratio * c for place, c in relation.items()}
                best = min(best, new, key=self._cost)
        return total if best is old else {place: c for place, c in (total | best).items() if c}

    def _denominators(self, value: fmpq_mpoly, length: int) -> Iterator[fmpq_mpoly]:
        """Sums of short products whose multiple of ``value`` is 1, or is such a sum too."""
        products = [self._products[place].value for place in self._echelon[0]]
        inverse = [(self.ring.one, False), *((p, True) for p in products[: 2 * _MOST_TERMS])]
        half = products[: min(len(products) // 2, _MOST_TERMS)]
        quotient = [(p, is_below) for p in half for is_below in (False, True)]
        for terms in (inverse, quotient) if length <= _WORTH_INVERTING else (quotient,):
            if (below := self._dependence(value, terms)) is not None:
                yield below

    def _dependence(
        self, value: fmpq_mpoly, terms: list[tuple[fmpq_mpoly, bool]]
    ) -> fmpq_mpoly | None:
        """The denominator in the first linear relation among some products, if there is one.

        The products that are marked as below the line enter it multiplied by ``value``. Mostly
        there is no relation, which one rank modulo a prime shows.
        """

        def columns(number: fmpq_mpoly, count: int) -> fmpq_mat:
            flats = (self.ring.multiply(p, number) if below else p for p, below in terms[:count])
            return fmpq_mat(list(map(self.ring.vector, flats))).transpose()

        prime, scale = prime_below(WORD), common_denominator([value])
        residues = [(c * scale).numerator % prime for c in self.ring.vector(value)]
        integers = columns(self.ring.number(residues), len(terms)).numer_denom()[0]
        image, rank = nmod_mat(integers, prime).rref()
        last = next(k for k in range(rank + 1) if k == rank or not image[k, k])
        if last == len(terms) or sum(bool(image[k, last]) for k in range(last)) > _MOST_TERMS:
            return None
        exact, rank = columns(value, last + 1).rref()
        weights = [*(exact[k, last] for k in range(rank)), fmpq(-1)]
        own = (c * p for c, (p, below) in zip(weights, terms, strict=False) if below)
        total = sum(own, value * 0)
        return None if rank != last or total.is_zero() else total


def _direction(value: fmpq_mpoly) -> str:
    """A key that a number shares with its rational multiples."""
    return str(value / value.leading_coefficient())


def _trimmed(vector: tuple[Coordinate, ...]) -> tuple[fmpq, ...]:
    return tuple(fmpq_poly(list(vector)).coeffs())


def _reach(number: Expr, degree: int) -> int:
    """The exponent below which a number's powers are worth having, given ``degree`` of them."""
    if isinstance(number, sympy.exp):
        return int((number.exp / (I * S.Pi)).q)
    return max(degree, min(degree_bound(number) or 1, _HIGHEST_POWER + 1))
