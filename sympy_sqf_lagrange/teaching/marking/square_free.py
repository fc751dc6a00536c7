"""The marker of a square-free decomposition. The last product given for P is the answer."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from math import prod

from ...errors import SqfError
from ...explain.step import step
from ...inputs.tree import Atom, Sum
from ...kernel.polynomial import Polynomial
from .exact_values import Lookup, Ratio, division_holds, relation_holds
from .lines import Assertion
from .marker import RIGHT, Final, Mark, judged, unclear, worst
from .sides import Side
from .square_free_names import SquareFreeNames


class SquareFreeMarker(SquareFreeNames):
    defines_names = True

    def judge(self, assertion: Assertion) -> Mark:
        sides, topic = assertion.sides, assertion.clause.topic
        if topic == "square-free":
            return self._no_repeated_root()
        if topic == "repeated":
            return judged(not self.quantities.is_square_free, lambda: self.slips, "hint.repeated")
        if topic == "absent":
            return unclear()
        variable = self.field.variable
        if len(sides) > 1 and (
            sides[0].tree == Atom(variable) or sides[0].name[:2] == f"{variable}_"
        ):
            return self._root(assertion)
        if self._is_to_be_solved(assertion):
            self.equation, self.equation_line = self._as_stated(sides[-2]).above, self.line
            assertion = assertion.with_sides(sides[:-1], assertion.clause.relations[:-1])
            if len(sides) == 2 and sides[0].name:
                return RIGHT
        if len(sides) == 2 and all(own.is_worked_out for own in sides) and not assertion.remainder:
            left, right = (self._as_stated(own).polynomial() for own in sides)
            if left is not None and right is not None and left.degree() > 0 >= right.degree():
                self.equation, self.equation_line = left - right, self.line  # as in x^2 = 1
                return RIGHT if self.quantities.has(left - right) else unclear()
        return self._lone(assertion) if len(assertion.sides) == 1 else self._chain(assertion)

    def _root(self, assertion: Assertion) -> Mark:
        """``x = 1``, perhaps with a multiplicity."""
        point = self._as_stated(assertion.sides[-1]).polynomial()
        if point is None or point.degree() > 0 or assertion.clause.relations[0] != "=":
            return unclear(str(self.field.variable))
        linear, rest, count = self.field.x - point, self.given, 0
        while (rest % linear).is_zero():
            rest, count = rest // linear, count + 1
        claimed, solves = assertion.clause.multiplicity, (self.equation % linear).is_zero()
        if claimed is None or (len(claimed) > 1 and 1 in claimed):  # it may be of that equation
            is_true = bool(count) or (solves and self.equation.monic() not in self.slips)
        else:
            is_true = count in claimed
        is_true &= solves or self.equation_line != self.line  # as in "x + 2 = 0, so x = 1"
        earlier = [slip for slip in self.slips if slip.degree() > 0]
        self.slips += [linear] * (not (is_true or count) and linear not in self.slips)
        return judged(is_true, lambda: any((s % linear).is_zero() for s in earlier), "hint.root")

    def _is_to_be_solved(self, assertion: Assertion) -> bool:
        """Whether a chain ends in "= 0" as an equation does, such as P' = 3x^2 - 3 = 0."""
        *sides, last = assertion.sides
        if (
            not (sides and last.is_zero)
            or assertion.clause.relations[-1] != "="
            or assertion.remainder
        ):
            return False
        is_plain = sides[-1].is_worked_out or self._in_method(sides[-1].name).rstrip("'") == "P"
        return is_plain and self._as_stated(sides[-1]).above.degree() > 0

    def _lone(self, assertion: Assertion) -> Mark:
        """A formula alone: an answer if it is a product of P's degree, or else a true value."""
        (side,) = assertion.sides
        value = self._as_stated(side).polynomial() if self._is_explicit(side) else None
        if value is None or value.degree() < 1:
            return unclear()
        is_product = len(self._factors(side)) > 1 and value.degree() >= self.given.degree()
        if is_product or value == self.given or assertion.clause.topic == "answer":
            return self._given(side, value)
        return RIGHT if self.quantities.has(value) else unclear()

    def _chain(self, assertion: Assertion) -> Mark:
        sides, relations = assertion.sides, assertion.clause.relations
        if sides[0].name == "f" and self._is_a_product_for_p(sides[-1]):
            sides = Side.named("P"), *sides[1:]  # in Yun's algorithm f is otherwise P made monic
        equal = next((k for k, r in enumerate(relations) if r not in "=~"), len(relations))
        named = [k for k, side in enumerate(sides[: equal + 1]) if side.name]
        # In "P_2 = R_2" the last name is the value, and so is any later one that has been stated.
        named = named[:equal]
        subjects = [k for k in named if k == 0 or not self._is_stated(sides[k].name)]
        places = [k for k in range(len(sides)) if k not in subjects]
        links, names = self._links(assertion, places), [sides[k].name for k in subjects]
        values = [sides[k] for k in places if k <= equal]
        side = max(reversed(values), key=lambda own: own.is_worked_out)
        found = self._as_stated(side)
        value = found.polynomial()
        if not self._is_explicit(side):
            return worst([links, *(self._definition(name, side, found) for name in names)])
        if value is None:
            return Mark("wrong", step("hint.no_polynomial")) if names else links
        is_defined = len(values) > 1 and any(map(self._is_an_operation, values))
        marks = [self._name(name, value, links, is_defined, side) for name in names]
        if "gcd" not in names and any(own.is_gcd for own in values):
            self._note_gcd(value, worst([*marks, links]))
        if links.status == "wrong" and not names and isinstance(side.tree, Sum):
            # The last term of a false division is a slip, from which a gcd may follow.
            self.slips.append(self._as_stated(side.part(side.tree.children[-1])).above.monic())
        if equal == len(relations) and any(map(self._is_the_given, sides)):
            return worst([*marks, self._product_in(sides, value, assertion), links])
        mark = worst([*marks, links])
        return self._credited(mark, value) if names or is_defined else mark

    def _is_a_product_for_p(self, side: Side) -> bool:
        if not self._is_explicit(side) or len(self._factors(side)) < 2:
            return False
        value = self._as_stated(side)
        return value.equals(Ratio.of(self.given)) or not value.equals(Ratio.of(self.given.monic()))

    def _links(self, assertion: Assertion, places: Sequence[int]) -> Mark:
        """Whether each of these sides stands in its relation to the one before."""
        sides = [assertion.sides[k] for k in places]
        relations = [assertion.clause.relations[k - 1] for k in places[1:]]

        def hold(values: list[Ratio], lookup: Lookup) -> bool:
            triples = list(zip(values, relations, values[1:], strict=False))
            if assertion.remainder is not None:
                rest = self.field.value(assertion.remainder, lookup)
                if not division_holds(assertion, values, rest):
                    return False
                triples.pop()
            return all(relation_holds(*triple) for triple in triples)

        def is_true(known: dict[str, Polynomial]) -> bool:
            with suppress(SqfError):  # an own name that is wrong has no true value
                lookup = self._lookup(known)
                return hold([self.field.value(side, lookup) for side in sides], lookup)
            return False

        def follows() -> bool:
            # After a slip a division need not come out, and its quotient is what follows.
            whole = [v._replace(above=v.above // v.below, below=self.field.one) for v in stated]
            holds = hold(stated, self._lookup(None)) or hold(whole, self._lookup(None))
            return holds and any(value.is_tainted for value in stated)

        stated = list(map(self._as_stated, sides))
        # The student's constant factors will do, or the author's.
        mark = judged(is_true(self.right) or is_true({}), follows, "hint.link")
        if mark != RIGHT and not any(value.above.is_zero() for value in stated):
            self.errors += (
                (self.line, Ratio(a.above * b.below, a.below * b.above))
                for a, b in pairwise(stated)
            )
        is_vague = len(self.gcds) > 1 and any("gcd" in side.names() for side in sides)
        return unclear("gcd") if is_vague and mark.status == "wrong" else mark

    def _is_an_operation(self, side: Side) -> bool:
        return not side.is_worked_out or any(exponent < 0 for _, exponent in side.powers())

    # The answer

    def _is_the_given(self, side: Side) -> bool:
        if side.name:
            return self._in_method(side.name) == "P"
        return self._is_explicit(side) and self._as_stated(side).equals(Ratio.of(self.given))

    def _product_in(self, sides: Sequence[Side], value: Polynomial, assertion: Assertion) -> Mark:
        """A chain about P. After an answer, a chain that multiplies it out only checks it."""
        explicit = list(filter(self._is_explicit, sides))
        products = [side for side in explicit if len(self._factors(side)) > 1]
        ends_expanded = bool(products) and products[-1] is not explicit[-1]
        is_answered = self.final is not None and self.final[:2] == ("right", True)
        if value == self.given and self.final and (ends_expanded or is_answered):
            return RIGHT
        if "~" in assertion.clause.relations and self.given != value:
            return judged(value.monic() == self.given.monic(), bool, "hint.product")
        side = products[0] if ends_expanded else explicit[-1]
        found = self._as_stated(side)
        return self._given(side, found.above // found.below)

    def _given(self, side: Side, value: Polynomial) -> Mark:
        """A value for P: a copy of the question, or a product."""
        factors = self._factors(side)
        if len(factors) < 2 and value != self.given:
            return Mark("wrong", step("hint.given"), "P", self.given.to_poly())
        if len(factors) < 2:
            return self._no_repeated_root() if self._says_square_free and not self.final else RIGHT
        bases = [self._as_stated(base).above for base, exponent in side.powers() if exponent > 0]
        radical = prod(bases, start=self.field.one)
        mark = judged(
            value == self.given, lambda: self._product_follows(value, factors), "hint.product"
        )
        if mark != RIGHT and not value.is_zero():
            self.errors.append((self.line, Ratio(self.given, value)))
        is_decomposition = radical.gcd(radical.derivative()).degree() < 1
        return self._answered(mark, is_decomposition or mark != RIGHT)

    def _answered(self, mark: Mark, is_complete: bool) -> Mark:
        self.final, self.progress = (
            Final(mark.status, is_complete, self.line),
            len(self.shown_steps),
        )
        return mark if mark == RIGHT else mark._replace(name="P", answer=self.solution)

    def _product_follows(self, value: Polynomial, factors: list[Polynomial]) -> bool:
        """Whether a false product has an earlier line's error, or is made of earlier slips."""
        earlier = (own for number, own in self.errors if number < self.line)
        errors = (Ratio(own.above**m, own.below**m) for own in earlier for m in range(1, 5))
        if any(map(Ratio(self.given, value).equals, errors)):
            return True
        if not self.slips or value.is_zero():
            return False
        parts = enumerate(self.chains.parts(self.stated), 1)
        powers = (part**m for m, part in parts if 0 < part.degree() * m <= value.degree())
        has_false_name = len(self.stated) > len(self.right)
        if has_false_name and prod(powers, start=self.field.one).monic() == value.monic():
            return True
        own = [*self.slips, *(known.above.monic() for known in self.own.values())]
        foreign = [factor.monic() for factor in factors if not (self.given % factor).is_zero()]
        return all(f in own for f in foreign) and any(f in self.slips for f in foreign)

    def _no_repeated_root(self) -> Mark:
        """The answer that P is its own decomposition."""
        is_true = self.quantities.is_square_free
        mark = judged(is_true, lambda: self._says_square_free and self.slips, "hint.repeated")
        return self._answered(mark, True)

    def conclude(self) -> dict[int, Mark]:
        if self.final is None or self.final[:2] != ("right", False):
            return {}
        if self.progress < len(self.shown_steps):
            self.final = None  # it was a step on the way
            return {}
        self.final = self.final._replace(status="wrong")  # it is true, but the work ends with it
        return {self.final.line: Mark("wrong", step("hint.not_square_free"), "P", self.solution)}
