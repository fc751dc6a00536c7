"""The marker of Descartes's method. The answer is the real factors, or all the roots.

A formula with names in it is true if it is for some choice of the resolvent's root and of A that
agrees with the lines before it.
"""

from flint import acb_poly

from ...explain.step import step
from ...inputs.tree import Atom
from .descartes_values import Scenario, is_rounded, is_same, knows, roots_in_balls
from .lines import Assertion
from .marker import (
    RIGHT,
    Final,
    Mark,
    Route,
    Status,
    judged,
    right_if,
    shown,
    unclear,
    unsolved,
    worst,
)
from .quartic_names import VARIABLES, QuarticNames, X
from .sides import Side

#: Other books' letters for the reduced quartic's coefficients.
_COEFFICIENTS = {"p": "a_2", "q": "a_1", "r": "a_0"}
#: The names whose values depend on the root of the resolvent that is chosen. A new value
#: for one of them takes back those after it, unless it is B or D, which fix each other.
_CHOSEN = ("t", "z", "A", "B", "D")


def _is_multiple(left: acb_poly, _: str, right: acb_poly) -> bool:
    n = left.degree()
    return n == right.degree() > 0 and is_same(left * right[n], right * left[n])


class DescartesMarker(QuarticNames):
    def _links(self, assertion: Assertion) -> Mark:
        is_true = len(assertion.sides) < 2 or self._holds(assertion, {})
        mark = judged(
            is_true, lambda: self.slips and self._holds(assertion, self.slips), "hint.link"
        )
        if not is_true:
            self.false_links = [assertion, *self.false_links[:2]]
        return mark

    def _follows(self, name: str, value: acb_poly, right: Scenario) -> bool:
        """Whether earlier slips lead to a value, or it solves one of the last false equations."""
        constants = {k: v for k, v in right.items() if k in "BD"}
        others = {k: v for k, v in right.items() if k in "QABD" and k != name}
        for own in self.false_links if name == "P" else ():  # a factor was worked out wrongly
            if own.sides[0].is_worked_out and own.sides[-1].is_worked_out:
                true, false = self._literal(own.sides[0]), self._literal(own.sides[-1])
                if is_same(value * true, self.quartics.given * false):
                    return True
        return any(
            (self.slips and self.quartics.fits(name, value, stated, right))
            or any(
                self._holds(own, stated | {name: value}) and not self._holds(own, stated)
                for own in self.false_links
            )
            for stated in (self.slips, constants | self.slips, others | self.slips)
        )

    def judge(self, assertion: Assertion) -> Mark:
        """The mark. A false line is unread if the lines before it leave a doubt."""
        has_rounded = any(map(is_rounded, self.right.values()))
        may_doubt = self.is_adrift or has_rounded
        if not may_doubt or self.tried()._by_choices(assertion).status != "wrong":
            return self._by_choices(assertion)
        if has_rounded:  # the rounding of earlier values may have been carried into this one
            loose = self.tried()
            loose.is_loose = True
            if loose._by_choices(assertion).status == "right":
                return Mark("unread", step("unread.digits"))
        if self.is_adrift:  # an unread line may have given letters a meaning, or rejected a choice
            if names := self.other_letters & {n for side in assertion.sides for n in side.names()}:
                return unclear(min(names))
            free = self.tried()
            free.right = {k: v for k, v in self.right.items() if k not in _CHOSEN}
            if free._by_choices(assertion).status == "right":
                return Mark("unread", step("unread.uses", shown("t")))
        return self._by_choices(assertion)

    def is_multiple(self, link: Assertion) -> bool:
        return self._holds(link, {}, _is_multiple)

    def _by_choices(self, assertion: Assertion) -> Mark:
        """The mark, given the values that the work has chosen so far."""
        sides, relations = assertion.sides, assertion.clause.relations
        if assertion.clause.multiplicity is not None:
            return self._root(assertion, assertion.clause.multiplicity)
        if assertion.clause.topic == "point":
            return RIGHT  # any value may be put in
        if assertion.clause.topic == "all roots":
            listed, true = list(map(self._literal, sides)), self.quartics.candidates("x_1", {}, {})
            has_all = all(any(is_same(value, own) for value in listed) for own in true)
            return RIGHT if has_all else Mark("unread", step("unread.roots"))
        if (equation := self._in_t(assertion)) is not None:
            name, value = (
                ("t", -acb_poly([equation[0]])) if len(equation) == 2 else ("P_3", equation)
            )
            return self._named(name, value, sides[-1], assertion.clause.is_one_of_several)
        if len(sides) < 2:
            return self._lone(assertion) if sides else unclear()
        if relations[-1] == "=" and sides[-1].is_zero and self._is_an_equation(sides[-2]):
            rest = assertion.with_sides(sides[:-1], relations[:-1])
            if len(rest.sides) > 1:
                return self._by_choices(rest)
            return RIGHT if sides[0].name else self._polynomial(sides[0], is_equation=True)
        if not all(relation in "=~" for relation in relations):
            return self._links(assertion)
        names = [self._subject(side) for side in sides[:-1] if self._subject(side)]
        if not self._subject(sides[0]):
            return self._identity(assertion)
        last = sides[-1]
        has_t = not {"t", "z"}.isdisjoint(map(self._name, last.names()))
        if not self._is_literal(last) or (has_t and names[0] not in ("P", "Q", "P_3")):
            return self._formula(assertion)
        value = self._literal(last)
        others = [side for side in sides if not self._subject(side) or side is last]
        links = self._links(assertion.with_sides(others, relations[-len(others) + 1 :]))
        several = assertion.clause.is_one_of_several
        return worst([*(self._named(name, value, last, several) for name in names), links])

    def _root(self, assertion: Assertion, claimed: range) -> Mark:
        """A sentence about a root of P."""
        side = assertion.sides[-1]
        value = self._literal(side)
        count = sum(is_same(value, own) for own in self.quartics.candidates("x_1", {}, {}))
        if self._subject(assertion.sides[0]) != "x" or (not count and self._fits("t", value)):
            return unclear()
        mark = self._named("x", value, side, True)
        return mark if mark.status != "right" else right_if(count in claimed, "hint.root")

    def _lone(self, assertion: Assertion) -> Mark:
        """A product of factors, the form of two quadratics, Q or the resolvent, with no name."""
        (side,) = assertion.sides
        if self._is_literal(side):
            value = self._literal(side)
            is_resolvent = "t" in map(self._name, side.names()) and value.degree() == 3
            is_product = len(self._bases(side)) > 1 and value.degree() == 4
            is_stated = is_resolvent or is_product or self._fits("Q", value)
            return self._polynomial(side, is_equation=False) if is_stated else unclear()
        if {*"ABD"} <= set(map(self._name, side.names())) and len(list(side.powers())) > 1:
            return self._links(assertion.with_sides((Side.named("Q"), side), ("=",)))
        return unclear()

    def _formula(self, assertion: Assertion) -> Mark:
        """A name that is given by other names, as in t = A^2, which may define a new letter."""
        name = self._subject(assertion.sides[0])
        formula = assertion.sides[1]
        is_free = name not in ("t", "A", "B", "D", *self.own) and len(name) == 1
        is_in_a = is_free and set(map(self._name, formula.names())) == {"A"}
        if is_in_a and is_same(self._value(formula, {"A": X}), X * X):
            self.spellings[name] = "t"
            return self.judge(assertion)
        if not knows(name) and name not in self.own:
            scenario = self.quartics.scenarios(self.slips, self.right)[0]
            self.own[name] = self._value(assertion.sides[1], next(self._readings(scenario)))
        if name[:2] in ("x_", "y_"):
            scenario = self.quartics.scenarios(self.slips, self.right)[0]
            value = self._value(assertion.sides[-1], next(self._readings(scenario)))
            return self._named(name, value, assertion.sides[-1], False)
        mark = self._links(assertion)
        if name == "P" and mark.status != "right":
            return mark._replace(hint=self.quartics.hint("P"))
        return mark

    def _is_an_equation(self, side: Side) -> bool:
        """Whether "side = 0" is an equation to be solved, and not a value."""
        if self._subject(side):
            return self._subject(side) in ("P", "Q", "P_3")
        names = set(map(self._name, side.names()))
        if len(side.references) > len(side.names()) or not names <= {*VARIABLES, *self.own}:
            return False
        return self._literal(side).degree() > 0

    def _identity(self, assertion: Assertion) -> Mark:
        """A chain with no name at its start: an identity, or an equation such as x^2 = 4."""
        sides, mark = assertion.sides, self._links(assertion)
        first, last = sides[0], sides[-1]
        if not self._is_literal(last):
            return mark
        is_equation = len(sides) == 2 and self._is_an_equation(first)
        if mark.status != "right" and is_equation and self._literal(last).degree() < 1:
            return self._solved(self._literal(first) - self._literal(last), first)
        is_form = {*"ABD"} <= set(map(self._name, first.names()))
        is_quartic = is_form or (self._is_literal(first) and self._literal(first).degree() == 4)
        if is_quartic and len(self._bases(last)) > 1:
            return worst([mark, self._polynomial(last, is_equation=False)])
        return mark

    def _polynomial(self, side: Side, is_equation: bool) -> Mark:
        """A polynomial with no name, which may be P, Q or the resolvent, or have their roots."""
        value = self._literal(side)
        if is_equation and side.is_worked_out:
            self.equation = self.line, value
        in_x = side.holds(self.variable) or bool(self.own and not self._is_literal(side))
        names = {4: ["P", "Q"] if in_x else ["Q"], 3: ["P_3"]}.get(value.degree(), [])
        for slips in ({}, self.slips):
            for name in names:
                for own in self.quartics.candidates(name, slips, self.right):
                    scaled = value * (own[value.degree()] / value[value.degree()])
                    if is_same(scaled if is_equation or name != "P" else value, own):
                        if name == "P_3" and side.names()[:1] == ["z"]:
                            self.spellings |= {"z": "t", "t": "τ"}  # z is the student's t
                        return self._named(name, scaled, side, False)
        if value.degree() == 4 and not is_equation:
            return self._named(names[0], value, side, False)
        return self._solved(value, side)

    def _solved(self, equation: acb_poly, side: Side) -> Mark:
        """An equation is right if each solution is a value that its variable may have."""
        names = ["x_1"] if side.holds(self.variable) else []
        names += [{"y": "y_1"}.get(own, own) for own in map(self._name, side.names())]
        name = next((own for own in names if own not in self.own), "x_1")
        solutions = [acb_poly([z]) for z in roots_in_balls(equation)]

        def holds(slips: Scenario) -> bool:
            allowed = self.quartics.candidates(name, slips, {})
            return all(any(is_same(z, own) for own in allowed) for z in solutions)

        mark = judged(holds({}), lambda: holds(self.slips), "hint.link")
        is_resolvent = name == "t" and equation.degree() == 3
        if is_resolvent and mark.status != "right":
            self.slips["P_3"] = equation * (1 / equation[3])
        return unsolved() if mark.status == "wrong" and not is_resolvent else mark

    def _named(self, name: str, value: acb_poly, side: Side, is_one_of_several: bool) -> Mark:
        """A name with a value that is worked out."""
        if name in ("x", "y") and value.degree() < 1:
            line, equation = self.equation
            if (name, line) == ("x", self.line) and not is_same(equation(value), acb_poly()):
                return Mark("wrong", step("hint.link"))  # it does not solve this line's equation
            name, is_one_of_several = f"{name}_1", True
        elif name == "P" and "y" in map(self._name, side.names()):  # P after the shift
            name, value = "Q", value * (1 / self.quartics.given[4])
        elif name[:2] == "t_":
            name, is_one_of_several = "t", True
        if name in ("P", "Q", "P_3") and value.degree() < 1:
            return unclear(name)  # it seems to be a value at some point
        may_be_coefficient = name in _COEFFICIENTS and not (knows(name) and self._fits(name, value))
        if may_be_coefficient and self._fits(_COEFFICIENTS[name], value):
            self.own[name], name = value, _COEFFICIENTS[name]
        if not knows(name) or (name == "y" and value.degree() > 1):
            return self._own(name, value, side)
        # Where values are listed, none of them is chosen, and a root may be named again.
        right = {k: v for k, v in self.right.items() if not (is_one_of_several and k[0] == name[0])}
        starts_again = name in _CHOSEN and name in right and not is_same(right[name], value)
        dropped = _CHOSEN[_CHOSEN.index(name) :] if starts_again and name != "B" else ()
        right = {k: v for k, v in right.items() if k not in dropped}
        mark = judged(
            self.quartics.fits(name, value, {}, right)
            and (name not in ("P", "Q") or self.quartics.are_factors(self._bases(side), name)),
            lambda: self._follows(name, value, right),
            self.quartics.hint(name),
        )
        if mark.status == "wrong" and name == "z" and self._fits("t", value):
            return unclear(name)  # other books call the resolvent's variable z
        if mark.status == "right":
            self.right = {k: v for k, v in self.right.items() if k not in dropped}
        answer = None if mark == RIGHT else self.quartics.answer(name, self.right)
        self._record(name, value, side, mark.status, is_one_of_several)
        return mark._replace(name=name, answer=answer)

    def _fits(self, name: str, value: acb_poly) -> bool:
        return self.quartics.fits(name, value, {}, self.right)

    def _own(self, name: str, value: acb_poly, side: Side) -> Mark:
        """A letter of the student's: a substitution such as u = x^2, or a number of the method."""
        if name in self.own and self.own[name].degree() > 0 and value.degree() < 1:
            return self._solved(self.own[name] - value, Side(Atom(self.variable)))
        scenarios = self.quartics.scenarios({}, self.right)
        if value.degree() < 1 and not any(is_same(value, v) for s in scenarios for v in s.values()):
            return unclear(name)
        if name in self.own and not is_same(self.own[name], value):
            return unclear(name)
        self.own[name] = value
        return RIGHT

    def _record(
        self, name: str, value: acb_poly, side: Side, status: Status, is_listed: bool
    ) -> None:
        if name != "P" and not (is_listed and status == "right"):
            for kept in (self.right, self.slips):
                kept.pop(name, None)
            if status == "right" or name[:2] not in ("x_", "y_"):
                (self.right if status == "right" else self.slips)[name] = value
        if name[:2] == "x_":
            self.roots.append((value, status))
            self._note_roots()
        bases = self._bases(side)
        is_split = len(bases) > 1 and all(base.degree() <= 2 for base in bases)
        is_p = name == "P" or (name == "Q" and self._fits("Q", self.quartics.given))  # no shift
        if is_p and is_split and all(c.imag.contains(0) for b in bases for c in b.coeffs()):
            self.final = Final(status)
        elif name == "P" and len(bases) > 1:
            self.final = Final(status, False)
        shown = {"a_0": ["Q"], "z": ["t"], "A": ["t", "A"]}.get(name, [name])
        shown += ["A", "B", "D"] * (name == "Q" and is_split)
        if status in ("right", "follows") and name in ("Q", "a_0", "P_3", *"ztABD"):
            (self.shown_steps if status == "right" else self.following).update(shown)

    def _note_roots(self) -> None:
        """The roots are an answer once all four are there, rightly or not."""
        true = self.quartics.candidates("x_1", {}, {})
        status = worst(Mark(own) for _, own in self.roots).status
        has_all = all(any(is_same(z, own) for z, _ in self.roots) for own in true)
        if has_all or (len(self.roots) >= len(true) and status != "right"):
            self.final = Final(status)

    def routes(self) -> list[Route]:
        names = ["Q"] * (not self.quartics.given[3].is_zero()) + ["P_3", "t", "A", "B", "D"]
        return [{name: name for name in names}]

    def has_key_step(self) -> bool:
        return not self.shown_steps.isdisjoint(("P_3", "t"))
