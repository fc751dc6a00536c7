"""The marker of Descartes's method. The answer is the real factors, or all the roots.

A formula with names in it is true if it is for some choice of the resolvent's root and of A that
agrees with the lines before it.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from itertools import permutations

from flint import acb_poly

from ...errors import ParseError, SqfError
from ...inputs.tree import Atom
from ...quartic.reduced import Reduced
from .descartes_values import Quartics, Scenario, in_balls, is_same, knows, roots_in_balls
from .lines import Assertion, WorkLine
from .marker import RIGHT, Final, Mark, Marker, Route, Status, judged, unclear, worst
from .sides import Side

_X = acb_poly([0, 1])
#: The letters that may stand for a polynomial's variable, besides the quartic's own.
_VARIABLES = ("y", "t", "z")
#: Other books' letters for the reduced quartic's coefficients.
_COEFFICIENTS = {"p": "a_2", "q": "a_1", "r": "a_0"}


class DescartesMarker(Marker):
    def __init__(self, quartic: Reduced, lines: Sequence[WorkLine]) -> None:
        super().__init__()
        self.quartics, self.variable = Quartics(quartic), quartic.poly.gen
        self.spellings = {str(quartic.reduced.gen): "y", str(quartic.resolvent.gen): "t"}
        self.spellings |= dict.fromkeys("fF", "P")
        self.right: dict[str, acb_poly] = {}
        self.slips: dict[str, acb_poly] = {}
        #: The student's own letters.
        self.own: dict[str, acb_poly] = {}
        #: The roots that were given, with their marks.
        self.roots: list[tuple[acb_poly, Status]] = []
        #: The last equation in x, with its line.
        self.equation = 0, _X
        self.false_links: list[Assertion] = []
        work = [own for line in lines for own in line.assertions]
        self._bind_shift(work)
        self._bind_unknowns(work)

    def _bind_shift(self, work: Sequence[Assertion]) -> None:
        """Take the letter in x = u + 1, or in u = x - 1, as y."""
        for sides in (own.sides for own in work if own.clause.relations == ("=",)):
            names = {name for side in sides for name in side.names()}
            if len(names) == 1 and any(side.holds(self.variable) for side in sides):
                with suppress(SqfError):
                    values = [self._value(s, {self._name(min(names)): _X}) for s in sides]
                    if all(value.degree() == 1 and value[1] == 1 for value in values):
                        self.spellings[min(names)] = "y"
                        return

    def _bind_unknowns(self, work: Sequence[Assertion]) -> None:
        """Find the student's letters for A, B and D: in the form, or else from their equations."""
        for side in (side for assertion in work for side in assertion.sides):
            with suppress(SqfError):
                if self._learn_letters(side):
                    return
        letters = [
            {name for side in own.sides for name in side.names() if not knows(self._name(name))}
            for own in work
        ]
        unknowns = next((own for own in letters if len(own) == 3), set())
        equations = [a for a, own in zip(work, letters, strict=True) if own and own <= unknowns]
        spellings = self.spellings

        def true_ones(order: Sequence[str]) -> int:
            self.spellings, count = spellings | dict(zip(order, "ABD", strict=False)), 0
            for equation in (own for own in equations if len(own.sides) > 1):
                with suppress(SqfError):
                    count += self._holds(equation, {})
            return count

        if true_ones(max(permutations(sorted(unknowns)), key=true_ones)) < 2:
            self.spellings = spellings  # one true equation may be an accident
        for assertion, names in zip(work, letters, strict=True):
            trial = copy(self)  # the one letter of a cubic in k^2 is A
            trial.spellings = self.spellings | dict.fromkeys(names, "A")
            with suppress(SqfError):
                if len(names) == 1 and (trial._in_t(assertion) or _X).degree() == 3:
                    self.spellings = trial.spellings
                    return

    def _name(self, written: str) -> str:
        """The method's name for a written one, or that one if the method has none."""
        letter, line, index = written.partition("_")
        if letter == str(self.variable) and index:
            return f"x_{index}"
        spelled = self.spellings.get(letter, letter)
        name = written if index and spelled in "ABD" else spelled + line + index
        return name if knows(name) or not knows(name.swapcase()) or not index else name.swapcase()

    def _subject(self, side: Side) -> str:
        return "x" if side.tree == Atom(self.variable) else self._name(side.name)

    def _is_literal(self, side: Side) -> bool:
        """Whether it has no name but a variable's."""
        names = set(map(self._name, side.names()))
        return len(side.names()) == len(side.references) and names <= set(_VARIABLES) - set(
            self.own
        )

    def _value(self, side: Side, values: Mapping[str, acb_poly]) -> acb_poly:
        leaves = {self.variable: values.get("variable", _X)}
        for symbol, (written, arguments) in side.references.items():
            name = self._name(written)
            if written == "at":
                leaves[symbol] = self._value(arguments[0], values)(
                    self._value(arguments[1], values)
                )
            elif arguments or not (name in self.own or name in values):
                raise ParseError(f"{written} has not been given a value")
            else:
                leaves[symbol] = self.own[name] if name in self.own else values[name]
        return in_balls(side.tree, leaves)

    def _literal(self, side: Side) -> acb_poly:
        """A side as a polynomial in its variable. Beside x or y, t and z are numbers."""
        names = set(map(self._name, side.names()))
        values = dict.fromkeys(_VARIABLES, _X)
        if "y" in names or side.holds(self.variable):
            scenario = self.quartics.scenarios(self.slips, self.right)[0]
            values |= {name: scenario[name] for name in names & {"t", "z"}}
        return self._value(side, values)

    def _readings(self, scenario: Scenario) -> Iterator[Scenario]:
        """A scenario's values as polynomials: in y, then in t, then in whatever is written."""
        shift = scenario["x"]
        in_y = scenario | {"variable": shift, "x": shift, "y": _X, "P": scenario["P"](shift)}
        yield in_y
        in_t = in_y | {"t": _X, "z": _X + 2 * scenario["a_2"][0] / 3}
        yield in_t
        yield in_t | {"variable": _X, "z": _X, "P": scenario["P"]}

    def _holds(self, assertion: Assertion, slips: Mapping[str, acb_poly]) -> bool:
        """Whether every link of a chain is true in some reading."""
        sides, relations = assertion.sides, assertion.clause.relations
        for scenario in self.quartics.scenarios(slips, self.right):
            for values in self._readings(scenario):
                found = [self._value(side, values) for side in sides]
                if all(map(_relation_holds, found, relations, found[1:])):
                    return True
        return False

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
        return any(
            (self.slips and self.quartics.fits(name, value, stated, right))
            or any(
                self._holds(own, stated | {name: value}) and not self._holds(own, stated)
                for own in self.false_links
            )
            for stated in (self.slips, constants | self.slips, others | self.slips)
        )

    def judge(self, assertion: Assertion) -> Mark:
        sides, relations = assertion.sides, assertion.clause.relations
        if assertion.clause.multiplicity is not None:
            return self._root(assertion, assertion.clause.multiplicity)
        if assertion.clause.topic == "absent":
            is_absent = self.quartics.given[self._literal(sides[0]).degree()].is_zero()
            return RIGHT if is_absent else unclear()  # it may be said of Q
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
                return self.judge(rest)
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
        mark = self._named("x", value, side, True) if 0 not in claimed else RIGHT
        return mark if mark.status != "right" else judged(count in claimed, bool, "hint.root")

    def _in_t(self, assertion: Assertion) -> acb_poly | None:
        """An equation in A^2 alone, such as k^2 = 4 or the resolvent, as a monic one in t."""
        names = {self._name(name) for side in assertion.sides for name in side.names()}
        has_x = any(side.holds(self.variable) for side in assertion.sides)
        if names != {"A"} or assertion.clause.relations != ("=",) or has_x:
            return None
        left, right = (self._value(side, {"A": _X}) for side in assertion.sides)
        rising = (left - right).coeffs()
        if len(rising) not in (3, 7) or not all(c.is_zero() for c in rising[1::2]):
            return None
        return acb_poly(rising[::2]) * (1 / rising[-1])

    def _learn_letters(self, side: Side) -> bool:
        """Take the letters in (y^2 + ky + m)(y^2 - ky + n) as A, B and D, if it has that form."""
        bases = [base for base, _ in side.powers() if base.references]
        if len(bases) != 2:
            return False
        first, second = ({n for n in b.names() if n not in ("y", "t")} for b in bases)
        if not len(first) == len(second) == 2 or len(first & second) != 1:
            return False
        (linear,), (ours,), (theirs,) = first & second, first - second, second - first
        self.spellings |= {linear: "A", ours: "B", theirs: "D"}
        trial = {"y": _X, "t": _X, "A": acb_poly([1]), "B": acb_poly()}
        if self._value(bases[0], trial)[1].real < 0:
            self.spellings |= {ours: "D", theirs: "B"}
        return True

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
        if is_in_a and is_same(self._value(formula, {"A": _X}), _X * _X):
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
        if len(side.references) > len(side.names()) or not names <= {*_VARIABLES, *self.own}:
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
        """An equation is true if each of its solutions is a value that its variable may have."""
        names = ["x_1"] if side.holds(self.variable) else []
        names += [{"y": "y_1"}.get(own, own) for own in map(self._name, side.names())]
        name = next((own for own in names if own not in self.own), "x_1")
        solutions = [acb_poly([z]) for z in roots_in_balls(equation)]

        def holds(slips: Scenario) -> bool:
            allowed = self.quartics.candidates(name, slips, {})
            return all(any(is_same(z, own) for own in allowed) for z in solutions)

        return judged(holds({}), lambda: holds(self.slips), "hint.link")

    def _named(self, name: str, value: acb_poly, side: Side, is_one_of_several: bool) -> Mark:
        """A name with a value that is worked out."""
        if name in ("x", "y") and value.degree() < 1:
            line, equation = self.equation
            if (name, line) == ("x", self.line) and not is_same(equation(value), acb_poly()):
                return judged(False, bool, "hint.link")  # it does not solve this line's equation
            name, is_one_of_several = f"{name}_1", True
        elif name == "P" and "y" in map(self._name, side.names()):  # P after the shift
            name, value = "Q", value * (1 / self.quartics.given[4])
        elif name[:2] == "t_":
            name, is_one_of_several = "t", True
        may_be_coefficient = name in _COEFFICIENTS and not (knows(name) and self._fits(name, value))
        if may_be_coefficient and self._fits(_COEFFICIENTS[name], value):
            self.own[name], name = value, _COEFFICIENTS[name]
        if not knows(name) or (name == "y" and value.degree() > 1):
            return self._own(name, value, side)
        # Where values are listed, none of them is chosen, and a root may be named again.
        right = {k: v for k, v in self.right.items() if not (is_one_of_several and k[0] == name[0])}
        mark = judged(
            self.quartics.fits(name, value, {}, right),
            lambda: self._follows(name, value, right),
            self.quartics.hint(name),
        )
        if mark.status == "wrong" and name == "z" and self._fits("t", value):
            return unclear(name)  # other books call the resolvent's variable z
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
        if name == "P" and is_split and all(c.imag.contains(0) for b in bases for c in b.coeffs()):
            self.final = Final(status)
        elif name == "P" and len(bases) > 1:
            self.final = Final(status, False)
        shown = {"a_0": ["Q"], "z": ["t"], "A": ["t", "A"]}.get(name, [name])
        shown += ["A", "B", "D"] * (name == "Q" and is_split)
        if status in ("right", "follows") and name in ("Q", "a_0", "P_3", *"ztABD"):
            (self.shown_steps if status == "right" else self.following).update(shown)

    def _bases(self, side: Side) -> list[acb_poly]:
        """A product's factors that are not constant, each at most twice."""
        if not self._is_literal(side):
            return []
        values = ((self._literal(base), exponent) for base, exponent in side.powers())
        return [v for v, exponent in values if v.degree() > 0 for _ in range(min(exponent, 2))]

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

    def conclude(self) -> dict[int, Mark]:
        self.following -= self.shown_steps
        return {}


def _relation_holds(left: acb_poly, relation: str, right: acb_poly) -> bool:
    if relation in "=~≠":
        return is_same(left, right) != (relation == "≠")
    if (left - right).degree() > 0:
        return False
    return (
        (relation in "≤≥")
        if is_same(left, right)
        else bool((left - right)[0].real > 0) == (relation in ">≥")
    )
