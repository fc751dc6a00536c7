"""The marker of a square-free decomposition. The last product given for P is the answer."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from math import prod

from ...errors import REFUSALS
from ...explain.step import step
from ...inputs.tree import Atom, Sum
from ...kernel.polynomial import Polynomial
from .exact_values import Ratio, may_be_an_equation, relation_holds
from .lines import Assertion
from .marker import RIGHT, Final, Mark, judged, right_if, unclear, unsolved, worst
from .sides import Side
from .square_free_names import SquareFreeNames


class SquareFreeMarker(SquareFreeNames):
    defines_names = True

    def judge(self, assertion: Assertion) -> Mark:
        sides, topic = assertion.sides, assertion.clause.topic
        if topic == "square-free":
            return self._no_repeated_root()
        if topic == "point":
            return RIGHT  # any value may be put in
        if topic == "all roots":
            return self._all_roots(sides)
        variable = self.field.variable
        inner = (name for side in sides if not side.name for name in side.names())
        self.unknowns.update(n for n in inner if not (self._in_method(n) or n in self.own))
        if len(sides) > 1 and (
            sides[0].tree == Atom(variable) or sides[0].name[:2] == f"{variable}_"
        ):
            return self._root(assertion)
        if len(sides) > 1 and (equation := self._equation(assertion)) is not None:
            self.equation = equation
            before = assertion.with_sides(sides[:-1], assertion.clause.relations[:-1])
            mark = self._chain(before) if len(sides) > 2 else RIGHT
            return unsolved() if mark == RIGHT else mark
        return self._lone(assertion) if len(sides) == 1 else self._chain(assertion)

    def is_multiple(self, link: Assertion) -> bool:
        return self.tried()._links(link, (0, 1)) == RIGHT

    def _equation(self, assertion: Assertion) -> Polynomial | None:
        """What must vanish, if a chain may end in an equation to solve, as P' = 3x^2 = 0 does."""
        *earlier, left, right = assertion.sides
        is_of_p = self._in_method(left.name).rstrip("'") == "P"
        is_plain = (left.is_worked_out or is_of_p) and right.is_worked_out
        if assertion.clause.relations[-1] != "=" or not is_plain:
            return None
        values = self._as_stated(left), self._as_stated(right)
        if values[0].equals(values[1]):
            return None
        if is_of_p or earlier:
            is_number = not right.holds(self.field.variable) and (right.is_zero or not earlier)
            is_one = is_number and values[0].above.degree() > 0 >= values[0].below.degree()
        else:
            is_one = may_be_an_equation((left, right), values, self.given)
        return (
            values[0].above * values[1].below - values[1].above * values[0].below
            if is_one
            else None
        )

    def _root(self, assertion: Assertion) -> Mark:
        """``x = 1``, perhaps with a multiplicity. After an equation it may be a root of that."""
        subject, relations = assertion.sides[0], assertion.clause.relations
        values = [self._as_stated(side) for side in assertion.sides[1:]]
        point = values[-1].polynomial()
        if point is None or point.degree() > 0 or set(relations) != {"="}:
            return unclear(str(self.field.variable))
        if not all(map(values[-1].equals, values)):
            return Mark("wrong", step("hint.link"))
        linear, rest, count = self.field.x - point, self.given, 0
        while (rest % linear).is_zero():
            rest, count = rest // linear, count + 1
        claimed = assertion.clause.multiplicity
        if claimed is None and self.equation is not None:
            return RIGHT if (self.equation % linear).is_zero() else unsolved()
        if subject.name:  # x_1, x_2, ... name a root at most as often as it occurs
            self.roots[subject.name] = linear
            claimed = range(list(self.roots.values()).count(linear), self.given.degree() + 1)
        is_true = count in claimed if claimed else bool(count)
        if not is_true and self.is_adrift:
            return Mark("unread", step("unread.root"))
        earlier = [slip for slip in self.slips if slip.degree() > 0]
        self.slips += [linear] * (not count and linear not in self.slips)
        return judged(is_true, lambda: any((s % linear).is_zero() for s in earlier), "hint.root")

    def _all_roots(self, sides: Sequence[Side]) -> Mark:
        """A list that lacks a root may be meant for the real ones, or for another polynomial."""
        rest = self.given // self.quantities.gcds[0]
        for value in map(self._as_stated, sides):
            rest //= rest.gcd(self.field.x * value.below - value.above)
        if rest.degree() < 1:
            return RIGHT
        has_enough = len(sides) >= (self.given // self.quantities.gcds[0]).degree()
        if has_enough and not self.is_adrift:
            return Mark("wrong", step("hint.root"))
        return Mark("unread", step("unread.roots"))

    def _lone(self, assertion: Assertion) -> Mark:
        """A formula alone: an answer if it is a product of P's degree, or else a true value."""
        (side,) = assertion.sides
        value = self._as_stated(side).polynomial() if self._is_explicit(side) else None
        if value is None or value.degree() < 1:
            return unclear()
        is_product = len(self._factors(side)) > 1 and value.degree() >= self.given.degree()
        if is_product or value == self.given or assertion.clause.topic == "answer":
            return self._as_answer(self._given(side, value), assertion)
        return RIGHT if self.quantities.has(value) else unclear()

    def _chain(self, assertion: Assertion) -> Mark:
        sides, relations = assertion.sides, assertion.clause.relations
        if sides[0].name == "f" and self._is_explicit(sides[-1]) and self._factors(sides[-1])[1:]:
            # In Yun's algorithm f is P made monic. Its product may also be an answer for P that
            # has lost its constant.
            is_monic = self._as_stated(sides[-1]).equals(Ratio.of(monic := self.given.monic()))
            if self._in_method("f") != "P" and monic != self.given and is_monic:
                return unclear("f")
            sides = Side.named("P"), *sides[1:]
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
        marks = [self._name(name, value, links, is_defined, side, len(names) > 1) for name in names]
        if "gcd" not in names and any(own.is_gcd for own in values):
            self._note_gcd(value, worst([*marks, links]))
        if links.status == "wrong" and not names and isinstance(side.tree, Sum):
            # The last term of a false division is a slip, from which a gcd may follow.
            self.slips.append(self._as_stated(side.part(side.tree.children[-1])).above.monic())
        if equal == len(relations) and any(map(self._is_the_given, sides)):
            return worst(
                [
                    *marks,
                    self._as_answer(self._product_in(sides, value, assertion), assertion),
                    links,
                ]
            )
        mark = worst([*marks, links])
        return self._credited(mark, value) if names or is_defined else mark

    def _links(self, assertion: Assertion, places: Sequence[int]) -> Mark:
        """Whether each of these sides stands in its relation to the one before."""
        sides = [assertion.sides[k] for k in places]
        relations = [assertion.clause.relations[k - 1] for k in places[1:]]

        def hold(values: list[Ratio]) -> bool:
            return all(map(relation_holds, values, relations, values[1:]))

        def is_true(known: dict[str, Polynomial]) -> bool:
            with suppress(*REFUSALS):  # an own name that is wrong has no true value
                lookup = self._lookup(known)
                return hold([self.field.value(side, lookup) for side in sides])
            return False

        def follows() -> bool:
            # After a slip a division need not come out, and its quotient is what follows.
            whole = [v._replace(above=v.above // v.below, below=self.field.one) for v in stated]
            holds = hold(stated) or hold(whole)
            return holds and any(value.is_tainted for value in stated)

        stated = list(map(self._as_stated, sides))
        # The student's constant factors will do, or the author's. Yun's f need not be made monic.
        constants = [self.right, {}, {"f": self.given} | self.right]
        mark = judged(any(map(is_true, constants)), follows, "hint.link")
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

    def _as_answer(self, mark: Mark, assertion: Assertion) -> Mark:
        """A true product that is no decomposition is wrong only if it is called the answer."""
        if assertion.clause.topic != "answer":
            return mark
        if mark.status == "wrong":
            return self._answered(Mark("wrong", step("hint.product")), True)
        if mark == RIGHT and self.final == ("right", False):
            return self._answered(Mark("wrong", step("hint.not_square_free")), False)
        return mark

    def _is_the_given(self, side: Side) -> bool:
        if side.name:
            return self._in_method(side.name) == "P"
        return self._is_explicit(side) and self._as_stated(side).equals(Ratio.of(self.given))

    def _product_in(self, sides: Sequence[Side], value: Polynomial, assertion: Assertion) -> Mark:
        """A chain about P. After an answer, a chain that multiplies it out only checks it."""
        explicit = list(filter(self._is_explicit, sides))
        products = [side for side in explicit if len(self._factors(side)) > 1]
        ends_expanded = bool(products) and products[-1] is not explicit[-1]
        is_answered = self.final == ("right", True)
        if value == self.given and self.final and (ends_expanded or is_answered):
            return RIGHT
        if "~" in assertion.clause.relations and self.given != value:
            return right_if(value.monic() == self.given.monic(), "hint.product")
        side = products[0] if ends_expanded else explicit[-1]
        found = self._as_stated(side)
        return self._given(side, found.above // found.below)

    def _given(self, side: Side, value: Polynomial) -> Mark:
        """A value for P: a copy of the question, or a product."""
        factors = self._factors(side)
        if len(factors) < 2 and value != self.given:
            return Mark("wrong", step("hint.given"), "P", self.given.to_poly())
        if len(factors) < 2:
            if self._says_square_free and not self.final:
                self._no_repeated_root()  # the line is true, but it is the answer too
            return RIGHT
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
        self.final = Final(mark.status, is_complete)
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
