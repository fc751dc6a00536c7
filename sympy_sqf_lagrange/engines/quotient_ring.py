"""Gcds and exact quotients of flat polynomials, modulo identities among their parameters."""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from flint import fmpq_mpoly

from ..errors import UndecidedError
from ..kernel.flat import FlatRing
from ..kernel.flint_ring import pseudo_divide

#: The limit on products of two terms, summed over all multiplications. That many take about half a
#: second.
_MOST_WORK = 20_000_000
#: The content of a longer polynomial takes seconds to find.
_MOST_TERMS = 20_000
#: The highest degree of a root or of a number field that is cleared from a leading coefficient.
_MOST_CONJUGATES = 8


class Rule(NamedTuple):
    """The parameter at ``place``, raised to ``power``, equals ``above / below``."""

    place: int
    power: int
    above: fmpq_mpoly
    below: fmpq_mpoly


def ordered_rules(rules: Sequence[Rule]) -> list[Rule]:
    """One rule for each parameter, such that no rule brings back a parameter of an earlier one."""
    chosen: dict[int, Rule] = {}
    order: list[int] = []
    for rule in sorted(rules, key=lambda rule: rule.power):
        trial = {rule.place: rule, **chosen}
        needs = {
            place: [k for k in trial if max(own.above.degrees()[k], own.below.degrees()[k]) > 0]
            for place, own in trial.items()
        }
        try:
            order, chosen = list(TopologicalSorter(needs).static_order()), trial
        except CycleError:
            continue
    return [chosen[place] for place in reversed(order)]


class QuotientRing:
    """A flat ring modulo rules. A place is the index of a variable or a parameter in the ring.

    Gcds and quotients are found only up to a factor that is free of the variables.
    """

    def __init__(self, ring: FlatRing, rules: Sequence[Rule]) -> None:
        self.ring, self.rules, self.work = ring, ordered_rules(rules), 0
        self.variables = range(len(ring.gens))

    def times(self, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
        """The product, counted against the limit on work."""
        self.work += len(left) * len(right) + 100
        if self.work > _MOST_WORK or len(product := self.ring.multiply(left, right)) > _MOST_TERMS:
            raise UndecidedError(
                "the relations among the coefficients take too long to apply; give the input as a "
                "product of smaller factors, or rewrite it with independent symbols"
            )
        return product

    def reduced(self, flat: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """A numerator and a denominator equal to ``flat``. No rule applies to the numerator."""
        scale = self.ring.one
        for place, power, above, below in self.rules:
            if flat.degrees()[place] >= power:
                flat, *lower = _digits(flat, self.ring.context.gen(place) ** power)[::-1]
                weight = self.ring.one
                for digit in lower:  # Horner's rule, with the denominators cleared
                    weight = self.times(weight, below)
                    flat = self.times(flat, above) + self.times(digit, weight)
                scale = self.times(scale, weight)
        return flat, scale

    def is_zero(self, flat: fmpq_mpoly) -> bool:
        """Whether the rules make a polynomial zero."""
        return bool(self.reduced(flat)[0].is_zero())

    def leading(self, flat: fmpq_mpoly, places: Sequence[int]) -> fmpq_mpoly:
        """The leading coefficient in the variables at these places."""
        for place in places:
            flat = flat // self.ring.context.gen(place) ** max(flat.degrees()[place], 0)
        return flat

    def common_factor(self, older: fmpq_mpoly, newer: fmpq_mpoly, x: int) -> fmpq_mpoly:
        """A common factor in the variable at place ``x``, which is 1 only if there is none.

        FLINT's gcd finds it if applying the rules once is enough, and else Euclid's algorithm.
        """
        older, newer = self.reduced(older)[0], self.reduced(newer)[0]
        if (plain := self.ring.gcd(older, newer)).degrees()[x] > 0:
            return self._normal(plain, [x])
        older, newer = self._normal(older, [x]), self._normal(newer, [x])
        while newer.degrees()[x] > 0:  # the degree falls in each round after the first
            older, newer = newer, self._normal(pseudo_divide(older, newer, x, self.times)[1], [x])
        return older if newer.is_zero() else self.ring.one

    def quotient(self, dividend: fmpq_mpoly, divisor: fmpq_mpoly, x: int) -> fmpq_mpoly | None:
        """The quotient of a division that should be exact; ``None`` if it is not."""
        dividend, divisor = self.reduced(dividend)[0], self.reduced(divisor)[0]
        quotient, remainder, scale = pseudo_divide(dividend, divisor, x, self.times)
        quotient = self.reduced(quotient)[0]
        if quotient.is_zero() or not self.is_zero(remainder):
            return None
        common = quotient.gcd(self.reduced(scale)[0])
        return self._normal(quotient / common, self.variables)

    def _normal(self, flat: fmpq_mpoly, places: Sequence[int]) -> fmpq_mpoly:
        """A primitive multiple, in the variables at ``places``.

        Where possible, radicals are cleared from its leading coefficient by multiplying with their
        conjugates.
        """
        flat = self.reduced(flat)[0]
        if not any(flat.degrees()[place] > 0 for place in places):
            return flat if flat.is_zero() else self.ring.one
        flat = self._primitive(flat, places)
        for place, traces in self._roots():
            lead = self.leading(flat, places)
            if lead.degrees()[place] > 0:
                other = self.reduced(self.times(flat, self._cofactor(lead, place, traces)))[0]
                # With divisors of zero, as in (|r| - r)(|r| + r), the first term can vanish.
                if all(other.degrees()[k] == flat.degrees()[k] for k in places):
                    flat = self._primitive(other, places)
        return flat

    def _roots(self) -> Iterator[tuple[int, Sequence[int | fmpq_mpoly]]]:
        """The place of each root g of degree n, and the traces of 1, g, ..., g^(n-1)."""
        for rule in self.rules:
            if 1 < rule.power <= _MOST_CONJUGATES:
                yield rule.place, [rule.power] + [0] * (rule.power - 1)
        ring = self.ring
        if ring.tower is None or ring.tower.degree > _MOST_CONJUGATES:
            return
        for place, relation in ring.relations.items():
            falling = ring.coefficients(relation, place)
            sums = [ring.one * (len(falling) - 1)]
            for k in range(1, len(falling) - 1):  # Newton's identities
                terms = (falling[j] * sums[k - j] for j in range(1, k))
                sums.append(ring.reduced(-sum(terms, k * falling[k])))
            yield place, sums

    def _cofactor(
        self, element: fmpq_mpoly, place: int, traces: Sequence[int | fmpq_mpoly]
    ) -> fmpq_mpoly:
        """A multiple of the product of an element's other conjugates (Faddeev and LeVerrier)."""
        cofactor = self.ring.one
        for k in range(1, len(traces)):
            product = self.reduced(self.times(element, cofactor))[0]
            digits = _digits(product, self.ring.context.gen(place))
            terms = (d * t for d, t in zip(digits, traces, strict=False))
            cofactor = product - sum(terms, self.ring.one * 0) / k
        return cofactor

    def _primitive(self, flat: fmpq_mpoly, places: Sequence[int]) -> fmpq_mpoly:
        """``flat`` without its content as a polynomial in the variables at these places."""
        coefficients = [flat]
        for place in places:
            variable = self.ring.context.gen(place)
            coefficients = [digit for c in coefficients for digit in _digits(c, variable)]
        content = flat * 0
        for coefficient in sorted(coefficients, key=len):
            if not (content := content.gcd(coefficient)).is_one():
                self.work += 20 * len(coefficient)
        quotient = flat / content
        return quotient / quotient.leading_coefficient()


def _digits(flat: fmpq_mpoly, monomial: fmpq_mpoly) -> list[fmpq_mpoly]:
    """The coefficients of ``flat`` in powers of a monomial, rising."""
    digits: list[fmpq_mpoly] = []
    while not digits or not flat.is_zero():
        flat, digit = divmod(flat, monomial)
        digits.append(digit)
    return digits
