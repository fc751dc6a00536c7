"""The marker of partial fractions.

Letters that have no value yet are unknowns. The first equation in which they stand, most often
the form A/(x - 1) + B/(x + 2), settles their true values, and later lines are judged by those.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, reduce

from ...apart.cover_up import blocks
from ...causes import cause
from ...engines.factoring import irreducible_powers
from ...errors import REFUSALS, ParseError
from ...explain.step import Fractions
from ...inputs.tree import Atom
from ...kernel.polynomial import Polynomial
from .exact_values import ExactField, Ratio, may_be_an_equation, relation_holds
from .lines import Assertion
from .marker import RIGHT, Final, Mark, Marker, Route, judged, unclear, unsolved, worst
from .sides import Side

Bindings = Mapping[str, Ratio]
_FRACTION = "the fraction"
#: The names that stand for the given fraction, unless the work gives them another value.
_GIVEN = ("f", "F", "G", "H", "R", "y", _FRACTION)
#: A line is taken to follow only from this many equations before it.
_MOST_EQUATIONS = 12


class ExpansionMarker(Marker):
    def __init__(self, field: ExactField, solution: Fractions) -> None:
        super().__init__()
        self.field, self.solution = field, solution
        self.above, self.below, *self.factors = field.given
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

    def _value(self, side: Side, bindings: Bindings) -> Ratio:
        def lookup(name: str) -> Ratio:
            if name.endswith("'") and name not in bindings:
                above, below, *_ = lookup(name[:-1])
                return Ratio(above.derivative() * below - above * below.derivative(), below**2)
            if name not in bindings and name not in _GIVEN:
                raise ParseError(cause("no-value", "work", name=name))
            return bindings.get(name, self.given)

        return self.field.value(side, lookup)

    def _difference(self, left: Side, right: Side, bindings: Bindings) -> Ratio:
        a, b = self._value(left, bindings), self._value(right, bindings)
        return Ratio(a.above * b.below - b.above * a.below, a.below * b.below)

    def judge(self, assertion: Assertion) -> Mark:
        sides = assertion.sides
        is_of_roots = assertion.clause.multiplicity or assertion.clause.topic == "all roots"
        if not sides or is_of_roots:
            return unclear()
        x = self.field.variable
        is_number = len(sides) > 1 and sides[-1].is_worked_out and not sides[-1].holds(x)
        if is_number and sides[0].tree == Atom(x):
            self.point = self._value(sides[-1], self.true).polynomial()
            return RIGHT  # any value may be put in
        if self._ends_in_an_equation(assertion):
            return unsolved()
        is_answer = assertion.clause.topic == "answer"
        if len(sides) == 1 and not (is_answer or self._is_a_sum_of_fractions(sides[0])):
            is_met = sides[0].is_worked_out and self._is_met(self._value(sides[0], {}))
            return RIGHT if is_met else unclear()
        inner = (own for side in sides if not side.name for own in side.names())
        if "R" in inner and "R" not in self.true and not self._solves_for("R", sides):
            return unclear("R")  # most often a remainder that is yet to be found
        if len(sides) == 1:
            assertion = assertion.with_sides((Side.named(_FRACTION), *sides), ("=",))
        elif sides[0].name in (*self.unknowns, *sides[1].names()) and self._is_for_f(sides):
            assertion = assertion._replace(sides=(Side.named(_FRACTION), *sides[1:]))
        elif (defined := self._definition(assertion)) is not None:
            return defined
        settled = {
            n: v for n, v in self.true.items() if n in self.stated and v.equals(self.stated[n])
        }
        if self._is_a_sum_of_fractions(form := assertion.sides[-1]):
            self._take_new_form(assertion.sides[0], form)
        self._solve(assertion.sides)
        mark = self._links(assertion)
        for name in (own for own in form.names() if own in settled):
            if not settled[name].equals(self.true.get(name, self.given)):
                return unclear(name)  # a new form, or a slip in putting the values in
        *named, last = assertion.sides
        unknowns = {*self.unknowns, *self.unsolvable}
        if named[0].name in unknowns:
            return worst([self._unknown(s.name, last, mark) for s in named if s.name in unknowns])
        return self._sum(assertion, mark)

    def is_multiple(self, link: Assertion) -> bool:
        left, right = (self._value(side, self.true).polynomial() for side in link.sides)
        if left is None or right is None:
            return False
        return left.degree() > 0 and left.monic() == right.monic()

    def varies(self, side: Side) -> bool:
        values = (
            self.true.get(name.rstrip("'"), self.given)
            for name in side.names()
            if name.rstrip("'") in {*self.true, *_GIVEN}
        )
        return any(max(own.above.degree(), own.below.degree()) > 0 for own in values)

    def _ends_in_an_equation(self, assertion: Assertion) -> bool:
        last = assertion.sides[-2:]
        if assertion.clause.relations[-1:] != ("=",) or not all(s.is_worked_out for s in last):
            return False
        values = [self._value(side, {}) for side in last]
        return not values[0].equals(values[1]) and may_be_an_equation(last, values, self.below)

    def _is_for_f(self, sides: Sequence[Side]) -> bool:
        """Whether a line is about the fraction F, although the sixth unknown is F too."""
        return sides[0].name in ("f", "F") and sides[-1].holds(self.field.variable)

    def _definition(self, assertion: Assertion) -> Mark | None:
        """A new name for a polynomial or a fraction, such as D = x(x^2 + 4)."""
        first, *rest = assertion.sides
        name, known = first.name, {*self.true, *_GIVEN}
        if not name or name in self.unknowns or name in self.unsolvable:
            return None
        if any(own.rstrip("'") not in known for side in rest for own in side.names()):
            return None
        if any(map(self._has_two_names_of_f, rest)):
            return None
        value = self._value(rest[-1], self.true)
        is_made_of_f = any(own in _GIVEN for own in rest[0].names() if own not in self.true)
        is_f = name in _GIVEN and name not in self.true and not is_made_of_f
        if is_f and value.below.degree() > 0:
            return None
        links = self._links(assertion.with_sides(rest, assertion.clause.relations[1:]))
        if name in self.true and not self.true[name].equals(value):
            return unclear(name)
        self.true[name] = value
        is_met = not all(side.is_worked_out for side in rest) or self._is_met(value)
        return links if is_met else unclear(name)

    def _is_met(self, value: Ratio) -> bool:
        """Whether it is the fraction, a piece of its division, a factor, a term or a numerator."""
        poly = value.polynomial()
        is_polynomial = poly is not None and poly.degree() > 0
        if (
            poly
            and is_polynomial
            and any((own % poly).is_zero() for own in (self.above, self.below))
        ):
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

    def _take_new_form(self, left: Side, form: Side) -> None:
        """A form that has a solution takes over the letters of an earlier, different one.

        It must be for the fraction, or for a part of it, which has a smaller denominator.
        """
        letters = {*self.unknowns, *self.unsolvable}
        if letters.isdisjoint(form.names()):
            return
        trial = self.tried()
        trial._forget(letters)
        trial.shown_steps.discard("form")
        with suppress(*REFUSALS):
            trial._solve((left, form))
            is_same = all(
                name in self.true and self.true[name].equals(trial.true[name])
                for name in trial.unknowns
            )
            if trial.unsolvable or is_same:
                return
            if trial.has_key_step():
                self._forget(letters)
            elif letters.isdisjoint(left.names()):
                part = self._value(left, self.true)
                below = part.below // part.above.gcd(part.below)
                if below.degree() < self.below.degree() and (self.below % below).is_zero():
                    self._forget({*trial.unknowns})

    def _forget(self, letters: set[str]) -> None:
        self.true = {name: own for name, own in self.true.items() if name not in letters}
        self.stated = {name: own for name, own in self.stated.items() if name not in letters}
        self.unknowns = [name for name in self.unknowns if name not in letters]
        self.unsolvable, self.equations = self.unsolvable - letters, []

    def _has_two_names_of_f(self, side: Side) -> bool:
        """Whether it has, like G/(x - 1) + H/(x + 2), letters that cannot all be the fraction."""
        return len({*side.names()} & {*_GIVEN} - {*self.true}) > 1

    def _solves_for(self, name: str, sides: Sequence[Side]) -> bool:
        """Whether a chain is a form that has a solution, with this letter as an unknown."""
        trial = self.tried()
        with suppress(*REFUSALS):
            trial._solve((Side.named(_FRACTION), *sides) if len(sides) == 1 else sides)
        return name in trial.unknowns

    def _solve(self, sides: Sequence[Side]) -> None:
        """Find the true values of the letters that are new in the first link that has any."""
        for left, right in zip(sides, sides[1:], strict=False):
            names = dict.fromkeys(name.rstrip("'") for name in (*left.names(), *right.names()))
            known = {*self.true, *self.unsolvable, *_GIVEN}
            # The fraction's names are unknowns too where they stand in a sum of other unknowns.
            new = [name for name in names if name not in known]
            if new or self._has_two_names_of_f(right):
                alone = left.name, right.name, *self.true
                apart = left.names() if {*new}.isdisjoint(left.names()) else ()
                new += [name for name in names if name in _GIVEN and name not in (*alone, *apart)]
                self._solve_for(new, left, right)

    def _columns(self, names: Sequence[str], left: Side, right: Side) -> list[Polynomial]:
        """An equation with its denominators cleared: its constant part, then each name's factor."""
        one = Ratio.of(self.field.one)
        base = {**self.true, **dict.fromkeys([*self.unsolvable, *names], self.zero)}
        trials = (base, *(base | {name: one} for name in names))
        values = [self._difference(left, right, trial) for trial in trials]
        below = self.field.one
        for value in values:
            below = below * (value.below // below.gcd(value.below))
        constant, *others = (value.above * (below // value.below) for value in values)
        columns = [constant, *(own - constant for own in others)]
        common = reduce(lambda a, b: a.gcd(b), columns)
        return columns if common.is_zero() else [own // common for own in columns]

    def _rows(self, columns: list[Polynomial], point: Polynomial | None = None) -> list[Polynomial]:
        """The equations between numbers: at the point if there is one, and for each power of x.

        The row c_0 + c_1 x + c_2 x^2 stands for c_0 + c_1 A + c_2 B = 0.
        """
        x, powers = self.field.x, range(max(own.degree() for own in columns) + 1)
        rows = [[own // x**k % x for own in columns] for k in powers]
        rows += [[own % (x - point) for own in columns]] if point is not None else []
        return [sum((c.shifted(k) for k, c in enumerate(row)), x * 0) for row in reversed(rows)]

    def _solve_for(self, names: list[str], left: Side, right: Side) -> None:
        columns = self._columns(names, left, right)
        rows = self._rows(columns)
        pivots = _pivots(rows)
        if len(pivots) < len(names):
            raise ParseError(cause("form-first", "work"))
        # Only an equation for the given fraction, or for its numerator, is a needed step.
        targets = [*self._pieces[:2], *(Ratio.of(own.above) for own in self._pieces[:2])]
        zeros = self.true | dict.fromkeys([*self.unsolvable, *names], self.zero)
        is_form = any(self._value(left, zeros).equals(own, True) for own in targets)
        # In the numerator, each unknown stands with a power of x and factors of the denominator.
        multiple = self.below.shifted(self.below.degree())
        is_cleared = is_form and self._difference(left, right, zeros).below.degree() == 0
        is_foreign = is_cleared and any(not (multiple % own).is_zero() for own in columns[1:])
        if is_foreign or not _implies(pivots, rows):
            self.unsolvable.update(names)
            return
        for k, name in enumerate(names, 1):
            self.true[name] = Ratio.of(_reduced(self.field.x**k, pivots))
        self.unknowns += names
        if is_form or any(self._value(left, self.true).equals(own) for own in targets):
            self.shown_steps.add("form")

    def _links(self, assertion: Assertion) -> Mark:
        sides, relations = assertion.sides, assertion.clause.relations
        return worst([self._link(*link) for link in zip(sides, relations, sides[1:], strict=False)])

    def _link(self, left: Side, relation: str, right: Side) -> Mark:
        names = {*left.names(), *right.names()}
        is_true = False
        if names.isdisjoint(self.unsolvable):
            a, b = self._value(left, self.true), self._value(right, self.true)
            is_true = relation_holds(a, relation.replace("~", "="), b)
            poly = a.polynomial()
            if relation == "~" and not is_true and (poly is None or poly.degree() < 1):
                raise ParseError(cause("rounded-in-work", "work"))
        is_form = bool(names & self.unsolvable) and all(e[2] for e in self.equations)
        hint = "hint.form" if is_form else "hint.link"
        mark = judged(is_true, lambda: self._follows(left, right), hint)
        self.has_slip |= not is_true
        if names - set(_GIVEN):
            self.equations.append((left, right, is_true))
        return mark

    def _follows(self, left: Side, right: Side) -> bool:
        """Whether a false equation can be derived from some earlier ones that agree together.

        Those are any one of them, then the false ones, then the true ones, the latest first.
        """
        if {*left.names(), *right.names()} <= {*_GIVEN}:
            return self.has_slip and any(map(self._repeats_the_form, (left, right)))
        if not self.equations:
            return self.has_slip  # the form is built on a slip in the factors or in the division
        names = sorted({*self.unknowns, *self.unsolvable})
        earlier = sorted(self.equations[: -_MOST_EQUATIONS - 1 : -1], key=lambda own: own[2])
        rows = [
            r for a, b, _ in earlier for r in self._rows(self._columns(names, a, b), self.point)
        ]
        new = self._rows(self._columns(names, left, right))
        is_restated = all(own.is_zero() or own.monic() in (r.monic() for r in rows) for own in new)
        return is_restated or any(_implies(_pivots([first, *rows]), new) for first in rows)

    def _repeats_the_form(self, side: Side) -> bool:
        """Whether a sum, or its numerator, is the form with the student's own values put in."""
        stated = {**dict.fromkeys(self.unsolvable, self.zero), **self.true, **self.stated}
        value, forms = self._value(side, self.true), (s for e in self.equations for s in e[:2])
        quotient = self.above // self.below
        rest = Ratio(value.above - quotient * value.below, value.below)
        sums = (self._value(form, stated) for form in forms if len(form.names()) > 1)
        numerator = Ratio.of(rest.above // rest.above.gcd(rest.below))
        return any(
            value.equals(own) or rest.equals(own) or numerator.equals(own, up_to_a_constant=True)
            for own in sums
        )

    def _unknown(self, name: str, side: Side, mark: Mark) -> Mark:
        if side.is_worked_out:
            self.stated[name] = self._value(side, {})
            if name in self.unsolvable and self._has_true_term(name):
                return RIGHT  # a true coefficient, though the form lacks a term
            if mark.status in ("right", "follows"):
                (self.shown_steps if mark.status == "right" else self.following).add(name)
        true = self.true.get(name)
        answer = None if true is None else (true.above // true.below).to_poly()
        return mark if mark.status == "right" else mark._replace(name=name, answer=answer)

    def _has_true_term(self, name: str) -> bool:
        """Whether a letter's stated value makes its term of the form one of the expansion."""
        terms = (term for own in self.equations for side in own[:2] for term in side.terms())
        own = (term for term in terms if term.names() == [name] and not term.name)
        return any(self._is_met(self._value(term, self.stated)) for term in own)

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
                factor, *others = (Polynomial.of(q) for q, _ in irreducible_powers(below.to_poly()))
                if own := next((q for q in self.factors if (q % factor).is_zero()), None):
                    # The work's own numbers, such as i, split no factor of the exercise.
                    is_power = below.monic() == own.monic() ** (below.degree() // own.degree())
                    factor, others = (own, []) if is_power else (factor, others)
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
        is_single = self._is_complete(last) and all(q.degree() <= 2 for q in self.factors)
        is_copy = not is_sum and (self.final is not None or not is_single)
        if is_given and not is_copy:
            self.final = Final(mark.status, self._is_complete(last))
            return mark if mark.status == "right" else mark._replace(name="F", answer=self.solution)
        return mark

    def routes(self) -> list[Route]:
        return [{name: name for name in ("form", *(self.unknowns * self.has_key_step()))}]

    def has_key_step(self) -> bool:
        return "form" in self.shown_steps


def _reduced(row: Polynomial, pivots: Mapping[int, Polynomial]) -> Polynomial:
    while (pivot := pivots.get(row.degree())) is not None:
        row = row - pivot * row.leading_coefficient()
    return row


def _pivots(rows: Sequence[Polynomial]) -> dict[int, Polynomial]:
    """Gaussian elimination. A row that contradicts those before it is left out."""
    pivots: dict[int, Polynomial] = {}
    for row in rows:
        if (rest := _reduced(row, pivots)).degree() > 0:
            pivots[rest.degree()] = rest.monic()
    return pivots


def _implies(pivots: Mapping[int, Polynomial], rows: Sequence[Polynomial]) -> bool:
    return all(_reduced(row, pivots).is_zero() for row in rows)
