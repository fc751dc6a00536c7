"""The marker of partial fractions.

Letters that have no value yet are unknowns. The first equation in which they stand, most often
the form A/(x - 1) + B/(x + 2), settles their true values, and later lines are judged by those.
"""

from collections.abc import Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from ...apart.cover_up import blocks
from ...engines.factoring import irreducible_powers
from ...errors import ParseError
from ...explain.step import Fractions, step
from ...inputs.tree import Atom
from ...kernel.polynomial import Polynomial
from .exact_values import ExactField, Ratio, division_holds, relation_holds
from .lines import Assertion
from .marker import RIGHT, Mark, Marker, Status, worst
from .sides import Side

Bindings = Mapping[str, Ratio]
#: The names that stand for the given fraction, unless the work gives them another value.
_GIVEN = ("f", "F", "G", "H", "R", "y")


class ExpansionMarker(Marker):
    def __init__(self, field: ExactField, solution: Fractions) -> None:
        super().__init__()
        self.field, self.solution = field, solution
        self.above, self.below = field.given
        self.given = Ratio(self.above, self.below)
        self.zero = Ratio.of(field.one * 0)
        #: Each letter's true value, and the value that was last written for it.
        self.true: dict[str, Ratio] = {}
        self.stated: dict[str, Ratio] = {}
        #: The unknowns of the form, and those of a form that has no solution.
        self.unknowns: list[str] = []
        self.unsolvable: set[str] = set()
        #: The links with unknowns so far, each with whether it was true.
        self.equations: list[tuple[Side, Side, bool]] = []
        self.has_slip = False
        #: The last value that was put in for the variable.
        self.point: Polynomial | None = None
        #: The last sum given for the fraction: its line, its mark, and whether it is complete.
        self.last_sum: tuple[int, Status, bool] | None = None

    def _value(self, side: Side, bindings: Bindings) -> Ratio:
        def lookup(name: str) -> Ratio:
            if name not in bindings and name not in _GIVEN:
                raise ParseError(f"{name} has not been given a value")
            return bindings.get(name, self.given)

        return self.field.value(side, lookup)

    def _difference(self, left: Side, right: Side, bindings: Bindings) -> Ratio:
        a, b = self._value(left, bindings), self._value(right, bindings)
        return Ratio(a.above * b.below - b.above * a.below, a.below * b.below)

    def judge(self, assertion: Assertion) -> Mark | None:
        sides = assertion.sides
        if len(sides) > 1 and sides[0].tree == Atom(self.field.variable):
            self.point = self._value(sides[-1], self.true).polynomial()
            return RIGHT  # any value may be put in
        if assertion.clause.continues and self._is_a_sum_of_fractions(sides[-1]):
            is_after_a_number = not sides[0].holds(self.field.variable) and sides[0].is_worked_out
            sides = sides[1:] if is_after_a_number and len(sides) == 2 else sides
        if not sides or (len(sides) == 1 and not self._is_a_sum_of_fractions(sides[0])):
            return self._lone(sides[0]) if sides else None
        if len(sides) == 1:
            assertion = assertion.with_sides((Side.named("F"), *sides), ("=",))
        elif (defined := self._definition(assertion)) is not None:
            return defined
        self._solve(assertion.sides)
        mark = self._links(assertion)
        if assertion.sides[0].name in {*self.unknowns, *self.unsolvable}:
            return self._unknown(assertion.sides[0].name, assertion.sides[-1], mark)
        return self._sum(assertion, mark)

    def _lone(self, side: Side) -> Mark | None:
        if not side.is_worked_out or side.tree == Atom(self.field.variable):
            return None
        if not self._is_met(self._value(side, {})):
            raise ParseError("it is not said what this is; write it as an equation")
        return RIGHT

    def _definition(self, assertion: Assertion) -> Mark | None:
        """A new name for a polynomial or a fraction, such as D = x(x^2 + 4)."""
        first, *rest = assertion.sides
        name, known = first.name, {*self.true, *_GIVEN}
        if not name or name in self.unknowns or name in self.unsolvable:
            return None
        if any(own not in known for side in rest for own in side.names()):
            return None
        value = self._value(rest[-1], self.true)
        if name in _GIVEN and name not in self.true and value.below.degree() > 0:
            return None
        links = self._links(assertion.with_sides(rest, assertion.clause.relations[1:]))
        self.true[name] = value
        self.stated.pop(name, None)
        is_met = not all(side.is_worked_out for side in rest) or self._is_met(value)
        if not is_met and value.above.degree() < 1 and value.below.degree() < 1:
            raise ParseError(
                f"it is not said what {name} is; write the form with {name} in it first"
            )
        return worst([links, RIGHT if is_met else Mark("wrong", step("hint.unknown"))])

    def _is_met(self, value: Ratio) -> bool:
        """Whether it is the fraction, a piece of its division, a factor, a term or a numerator."""
        poly = value.polynomial()
        is_polynomial = poly is not None and poly.degree() > 0
        if poly and is_polynomial and any((own % poly).is_zero() for own in self.field.given):
            return True
        return any(map(value.equals, self._pieces))

    @cached_property
    def _pieces(self) -> list[Ratio]:
        quotient, remainder = divmod(self.above, self.below)
        pieces = [self.given, Ratio(remainder, self.below)]
        polys = [self.above, quotient, remainder]
        powers = [(Polynomial.of(q), m) for q, m in irreducible_powers(self.below.to_poly())]
        for block in blocks(remainder, powers, self.below, Polynomial.inverse_modulo):
            polys += block.numerators
            rising = enumerate(reversed(block.numerators), 1)
            pieces += [Ratio(numerator, block.factor**k) for k, numerator in rising]
        return [*pieces, *map(Ratio.of, polys)]

    # Unknowns

    def _solve(self, sides: Sequence[Side]) -> None:
        """Find the true values of the letters that are new in the first link that has any."""
        for left, right in zip(sides, sides[1:], strict=False):
            names = dict.fromkeys([*left.names(), *right.names()])
            known = {*self.true, *self.unsolvable, *_GIVEN}
            # F, G and H are unknowns too where they stand in a sum of other unknowns.
            new = [name for name in names if name not in known]
            if new:
                new += [
                    n for n in names if n in "FGH" and n not in (left.name, right.name, *self.true)
                ]
                self._solve_for(new, left, right)

    def _solve_for(self, names: list[str], left: Side, right: Side) -> None:
        one = Ratio.of(self.field.one)
        base = {**self.true, **dict.fromkeys(self.unsolvable | set(names), self.zero)}
        values = [
            self._difference(left, right, base | own) for own in ({}, *({n: one} for n in names))
        ]
        below = values[0].below
        for value in values:
            below = below * (value.below // below.gcd(value.below))
        constant, *columns = (value.above * (below // value.below) for value in values)
        solution = _solve_linear([column - constant for column in columns], -constant)
        if solution is None:
            self.unsolvable.update(names)
            return
        self.true |= {name: Ratio.of(value) for name, value in zip(names, solution, strict=True)}
        self.unknowns += names
        # Only an equation for the given fraction, or for its numerator, is a needed step.
        targets = [*self._pieces[:2], *(Ratio.of(own.above) for own in self._pieces[:2])]
        if any(self._value(left, self.true).equals(own, up_to_a_constant=True) for own in targets):
            self.account.right.add("form")

    def _links(self, assertion: Assertion) -> Mark:
        sides, relations = assertion.sides, assertion.clause.relations
        if assertion.remainder is not None:
            values = [self._value(side, self.true) for side in sides]
            holds = division_holds(assertion, values, self._value(assertion.remainder, self.true))
            return RIGHT if holds else Mark("wrong", step("hint.link"))
        return worst([self._link(*link) for link in zip(sides, relations, sides[1:], strict=False)])

    def _link(self, left: Side, relation: str, right: Side) -> Mark:
        names = {*left.names(), *right.names()}
        is_true = names.isdisjoint(self.unsolvable) and relation_holds(
            self._value(left, self.true), relation.replace("~", "="), self._value(right, self.true)
        )
        mark = RIGHT
        if not is_true:
            is_form = bool(names & self.unsolvable) and not any(not e[2] for e in self.equations)
            hint = step("hint.form" if is_form else "hint.link")
            mark = Mark("follows" if self._follows(left, right) else "wrong", hint)
        self.has_slip |= not is_true
        if names - set(_GIVEN):
            self.equations.append((left, right, is_true))
        return mark

    def _follows(self, left: Side, right: Side) -> bool:
        """Whether a false equation holds for the stated values, or comes from an earlier one."""
        names = [name for name in {*left.names(), *right.names()} if name not in _GIVEN]
        stated = {**dict.fromkeys(self.unsolvable, self.zero), **self.true, **self.stated}
        slipped = {
            n for n, v in self.stated.items() if n not in self.true or not v.equals(self.true[n])
        }
        if left.name in names and right.is_worked_out:
            stated[left.name] = self._value(right, {})
            if self._solves_the_slip(left.name, stated[left.name]):
                return True
            earlier = (e for e in self.equations if left.name in {*e[0].names(), *e[1].names()})
            return any(
                self._holds(a, b, stated)
                for a, b, is_true in earlier
                if not is_true or (slipped - {left.name}) & {*a.names(), *b.names()}
            )
        if slipped and names and self._difference(left, right, stated).above.is_zero():
            return True
        if (slipped or self.has_slip) and not names:
            return any(self._repeats_the_form(side, stated) for side in (left, right))
        wrong = [(a, b) for a, b, is_true in self.equations if not is_true]
        return bool(names) and any(
            self._is_consequence((left, right), earlier) for earlier in wrong
        )

    def _solves_the_slip(self, name: str, value: Ratio) -> bool:
        """Whether the value solves the last few equations, of which one is false."""
        equations = [e for e in self.equations if not (e[0].name and e[1].is_worked_out)]
        zeros, one = self.true | dict.fromkeys(self.unknowns, self.zero), Ratio.of(self.field.one)
        trials = [zeros, *(zeros | {own: one} for own in self.unknowns)]
        # Each equation takes its own powers of x, so that one polynomial holds the whole system.
        system, shift, has_slip = [self.zero.above] * len(trials), 0, False
        for left, right, is_true in (
            equations[: -len(trials) - 1 : -1] if name in self.unknowns else ()
        ):
            values = [self._difference(left, right, trial).polynomial() for trial in trials]
            polys = [own for own in values if own is not None]
            if len(polys) < len(values):
                return False
            system = [a + b.shifted(shift) for a, b in zip(system, polys, strict=True)]
            shift, has_slip = shift + max(p.degree() for p in polys) + 1, has_slip or not is_true
            with suppress(ParseError):  # there are too few equations so far
                solution = _solve_linear([own - system[0] for own in system[1:]], -system[0])
                if has_slip and solution:
                    return value.equals(Ratio.of(solution[self.unknowns.index(name)]))
        return False

    def _holds(self, left: Side, right: Side, bindings: Bindings) -> bool:
        """Whether an equation holds for all x, or at the value of x that was put in."""
        difference = self._difference(left, right, bindings)
        rest = difference.above // difference.above.gcd(difference.below)
        return rest.is_zero() or (
            self.point is not None and (rest % (self.field.x - self.point)).is_zero()
        )

    def _is_consequence(self, new: tuple[Side, Side], old: tuple[Side, Side]) -> bool:
        """Whether it is a multiple of the old equation, of its value, or of a coefficient."""
        names = sorted({*self.unknowns, *self.unsolvable})
        zeros, one = {**self.true, **dict.fromkeys(names, self.zero)}, Ratio.of(self.field.one)
        trials = [zeros, *(zeros | {name: one} for name in names)]
        own, before = ([self._difference(*pair, trial) for trial in trials] for pair in (new, old))
        candidates = [before]
        if all(value.below.degree() == 0 for value in before):
            polys = [value.above // value.below for value in before]
            shifts = range(max(poly.degree() for poly in polys) + 1)
            x = self.field.x
            candidates += [[Ratio.of(p // x**k % x) for p in polys] for k in shifts]
            if self.point is not None:
                candidates.append([Ratio.of(p % (x - self.point)) for p in polys])
        return any(_are_proportional(own, candidate) for candidate in candidates)

    def _repeats_the_form(self, side: Side, stated: Bindings) -> bool:
        """Whether a sum is the form with the student's own values put in."""
        value, forms = self._value(side, {**self.true}), (s for e in self.equations for s in e[:2])
        quotient = self.above // self.below
        rest = Ratio(value.above - quotient * value.below, value.below)
        sums = (self._value(form, stated) for form in forms if len(form.names()) > 1)
        return any(value.equals(own) or rest.equals(own) for own in sums)

    def _unknown(self, name: str, side: Side, mark: Mark) -> Mark:
        if side.is_worked_out:
            self.stated[name] = self._value(side, {})
            if name in self.unsolvable and self._is_met(self.stated[name]):
                return RIGHT  # a true coefficient, though the form lacks a term
            if mark.status in ("right", "follows"):
                (self.account.right if mark.status == "right" else self.account.following).add(name)
        true = self.true.get(name)
        answer = None if true is None else (true.above // true.below).to_poly()
        return mark if mark.status == "right" else mark._replace(name=name, answer=answer)

    # The answer

    def _is_a_sum_of_fractions(self, side: Side) -> bool:
        """Whether it has several terms, of which one divides by the variable."""
        terms = list(side.terms())
        divisors = (base for term in terms for base, exponent in term.powers() if exponent < 0)
        return len(terms) > 1 and any(base.holds(self.field.variable) for base in divisors)

    def _is_complete(self, side: Side) -> bool:
        """Whether each term is a polynomial, or N/q^k with q irreducible and N of lower degree."""
        for term in (self._value(own, self.true) for own in side.terms()):
            common = term.above.gcd(term.below)
            if (below := term.below // common).degree() > 0:
                (factor, _), *others = irreducible_powers(below.to_poly())
                if others or (term.above // common).degree() >= factor.degree():
                    return False
        return True

    def _sum(self, assertion: Assertion, mark: Mark) -> Mark:
        """Note a sum of fractions that is given for the whole fraction."""
        first, last = assertion.sides[0], assertion.sides[-1]
        if not last.is_worked_out or not {*first.names()}.isdisjoint(self.unsolvable):
            return mark
        is_sum, start = self._is_a_sum_of_fractions(last), self._value(first, self.true)
        is_given = start.equals(self.given) or (
            mark.status != "right" and is_sum and not first.names()
        )
        is_copy = not is_sum and (self.last_sum is not None or not self._is_complete(last))
        if is_given and not is_copy:
            self.last_sum = self.line, mark.status, self._is_complete(last)
            return mark if mark.status == "right" else mark._replace(name="F", answer=self.solution)
        return mark

    def routes(self) -> list[Collection[Hashable]]:
        return [["form", *(self.unknowns if "form" in self.account.right else ())]]

    def conclude(self) -> dict[int, Mark]:
        if self.last_sum is not None:
            _, status, is_complete = self.last_sum
            self.account.answer = status if is_complete else None
        return {}


def _are_proportional(left: Sequence[Ratio], right: Sequence[Ratio]) -> bool:
    """Whether two lists differ by one factor, which is not zero."""
    pairs = [
        (a, b)
        for a, b in zip(left, right, strict=True)
        if not (a.above.is_zero() and b.above.is_zero())
    ]
    if not pairs or any(a.above.is_zero() or b.above.is_zero() for a, b in pairs):
        return False
    first, *others = (Ratio(a.above * b.below, a.below * b.above) for a, b in pairs)
    return all(map(first.equals, others))


def _solve_linear(columns: list[Polynomial], target: Polynomial) -> list[Polynomial] | None:
    """The constants c_k with sum c_k columns[k] = target, by Gaussian elimination."""
    zero, one = target * 0, target**0
    pivots: dict[int, tuple[Polynomial, list[Polynomial]]] = {}

    def reduced(
        value: Polynomial, weights: list[Polynomial]
    ) -> tuple[Polynomial, list[Polynomial]]:
        while value.degree() in pivots:
            pivot, own = pivots[value.degree()]
            factor = value.leading_coefficient() / pivot.leading_coefficient()
            value = value - pivot * factor
            weights = [w - v * factor for w, v in zip(weights, own, strict=True)]
        return value, weights

    for k, column in enumerate(columns):
        value, weights = reduced(column, [one if j == k else zero for j in range(len(columns))])
        if value.is_zero():
            raise ParseError("this equation does not settle its unknowns; write the form first")
        pivots[value.degree()] = value, weights
    rest, weights = reduced(target, [zero] * len(columns))
    return [-weight for weight in weights] if rest.is_zero() else None
