"""What the letters in work by Descartes's method stand for, and so what a formula's value is."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from itertools import permutations

from flint import acb_poly

from ...causes import cause
from ...errors import REFUSALS, ParseError
from ...inputs.tree import Atom
from ...quartic.reduced import Reduced
from .descartes_values import Quartics, Scenario, in_balls, is_same, knows
from .lines import Assertion, WorkLine
from .marker import Marker, Status
from .sides import Side

X = acb_poly([0, 1])
#: The letters that may stand for a polynomial's variable, besides the quartic's own.
VARIABLES = ("y", "t", "z")


def _relation_holds(left: acb_poly, relation: str, right: acb_poly) -> bool:
    if relation in "=≈~≠":
        return is_same(left, right) != (relation == "≠")
    if (left - right).degree() > 0:
        return False
    return (
        (relation in "≤≥")
        if is_same(left, right)
        else bool((left - right)[0].real > 0) == (relation in ">≥")
    )


class QuarticNames(Marker):
    allows_rounding = True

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
        self.equation = 0, X
        self.false_links: list[Assertion] = []
        #: Whether the last digit of each decimal is disregarded.
        self.is_loose = False
        work = [own for line in lines for own in line.assertions]
        self._bind_shift(work)
        self._bind_unknowns(work)
        #: The letters of a form that is not the method's, such as (x^2 + px + q)(x^2 + rx + s).
        self.other_letters = {
            name
            for side in (side for assertion in work for side in assertion.sides)
            if len(list(side.powers())) > 1 and len({*side.names()} - {*VARIABLES}) > 3
            for name in side.names()
        }

    def _bind_shift(self, work: Sequence[Assertion]) -> None:
        """Take the letter in x = u + 1, or in u = x - 1, as y."""
        for sides in (own.sides for own in work if own.clause.relations == ("=",)):
            names = {name for side in sides for name in side.names()}
            if len(names) == 1 and any(side.holds(self.variable) for side in sides):
                with suppress(*REFUSALS):
                    values = [self._value(s, {self._name(min(names)): X}) for s in sides]
                    if all(value.degree() == 1 and value[1] == 1 for value in values):
                        self.spellings[min(names)] = "y"
                        return

    def _bind_unknowns(self, work: Sequence[Assertion]) -> None:
        """Find the student's letters for A, B and D: in the form, or else from their equations."""
        for side in (side for assertion in work for side in assertion.sides):
            with suppress(*REFUSALS):
                if self._learn_letters(side):
                    return
        letters = [
            {name for side in own.sides for name in side.names() if not knows(self._name(name))}
            for own in work
        ]
        first = next((k for k, own in enumerate(letters) if len(own) == 3), 0)
        # Letters that all have values before their first equation are not unknowns.
        valued = {own.sides[0].name for own in work[:first] if own.is_a_plain_value}
        unknowns = next((own for own in letters if len(own) == 3 and not own <= valued), set())
        equations = [a for a, own in zip(work, letters, strict=True) if own and own <= unknowns]
        spellings = self.spellings

        def true_ones(order: Sequence[str]) -> int:
            self.spellings, count = spellings | dict(zip(order, "ABD", strict=False)), 0
            for equation in (own for own in equations if len(own.sides) > 1):
                with suppress(*REFUSALS):
                    count += self._holds(equation, {})
            return count

        if true_ones(max(permutations(sorted(unknowns)), key=true_ones)) < 2:
            self.spellings = spellings  # one true equation may be an accident
        for assertion, names in zip(work, letters, strict=True):
            trial = copy(self)  # the one letter of a cubic in k^2 is A
            trial.spellings = self.spellings | dict.fromkeys(names, "A")
            with suppress(*REFUSALS):
                if len(names) == 1 and (trial._in_t(assertion) or X).degree() == 3:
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
        return len(side.names()) == len(side.references) and names <= set(VARIABLES) - set(self.own)

    def _value(self, side: Side, values: Mapping[str, acb_poly]) -> acb_poly:
        leaves = {self.variable: values.get("variable", X)}
        for symbol, (written, arguments) in side.references.items():
            name = self._name(written)
            if written == "at":
                leaves[symbol] = self._value(arguments[0], values)(
                    self._value(arguments[1], values)
                )
            elif arguments or not (name in self.own or name in values):
                raise ParseError(cause("no-value", "work", name=written))
            else:
                leaves[symbol] = self.own[name] if name in self.own else values[name]
        return in_balls(side.tree, leaves, self.is_loose)

    def _literal(self, side: Side) -> acb_poly:
        """A side as a polynomial in its variable. Beside x or y, t and z are numbers."""
        names = set(map(self._name, side.names()))
        values = dict.fromkeys(VARIABLES, X)
        if "y" in names or side.holds(self.variable):
            scenario = self.quartics.scenarios(self.slips, self.right)[0]
            values |= {name: scenario[name] for name in names & {"t", "z"}}
        return self._value(side, values)

    def _readings(self, scenario: Scenario) -> Iterator[Scenario]:
        """A scenario's values as polynomials: in y, then in t, then in whatever is written."""
        shift = scenario["x"]
        in_y = scenario | {"variable": shift, "x": shift, "y": X, "P": scenario["P"](shift)}
        yield in_y
        in_t = in_y | {"t": X, "z": X + 2 * scenario["a_2"][0] / 3}
        yield in_t
        yield in_t | {"variable": X, "z": X, "P": scenario["P"]}

    def _holds(
        self,
        assertion: Assertion,
        slips: Mapping[str, acb_poly],
        link_holds: Callable[[acb_poly, str, acb_poly], bool] = _relation_holds,
    ) -> bool:
        """Whether every link of a chain is true in some reading."""
        sides, relations = assertion.sides, assertion.clause.relations
        for scenario in self.quartics.scenarios(slips, self.right):
            for values in self._readings(scenario):
                found = [self._value(side, values) for side in sides]
                if all(map(link_holds, found, relations, found[1:])):
                    return True
        return False

    def _in_t(self, assertion: Assertion) -> acb_poly | None:
        """An equation in A^2 alone, such as k^2 = 4 or the resolvent, as a monic one in t."""
        names = {self._name(name) for side in assertion.sides for name in side.names()}
        has_x = any(side.holds(self.variable) for side in assertion.sides)
        if names != {"A"} or assertion.clause.relations != ("=",) or has_x:
            return None
        left, right = (self._value(side, {"A": X}) for side in assertion.sides)
        rising = (left - right).coeffs()
        if len(rising) not in (3, 7) or not all(c.is_zero() for c in rising[1::2]):
            return None
        return acb_poly(rising[::2]) * (1 / rising[-1])

    def _learn_letters(self, side: Side) -> bool:
        """Take the letters in (y^2 + ky + m)(y^2 - ky + n) as A, B and D, if it has that form."""
        bases = [base for base, _ in side.powers() if base.references]
        if len(bases) != 2:
            return False
        names = set(map(self._name, side.names()))
        variable = "" if side.holds(self.variable) else "y" if "y" in names else "t"
        first, second = ({n for n in b.names() if self._name(n) != variable} for b in bases)
        if not len(first) == len(second) == 2 or len(first & second) != 1:
            return False
        (linear,), (ours,), (theirs,) = first & second, first - second, second - first
        trial = copy(self)
        trial.spellings = self.spellings | {linear: "A", ours: "B", theirs: "D"}
        values = {variable: X, "A": acb_poly([4]), "B": acb_poly([1])}
        found = trial._value(bases[0], values)
        is_form = any(is_same(found, acb_poly([1, a, 1])) for a in (4, -4))
        if not is_form and not (names - {variable}).isdisjoint("yt"):
            return False  # they keep their meaning, as t does in y^2 + sqrt(t) y + B
        self.spellings = trial.spellings | ({ours: "D", theirs: "B"} if found[1].real < 0 else {})
        return True

    def _bases(self, side: Side) -> list[acb_poly]:
        """A product's factors that are not constant, each at most twice."""
        if not self._is_literal(side):
            return []
        values = ((self._literal(base), exponent) for base, exponent in side.powers())
        return [v for v, exponent in values if v.degree() > 0 for _ in range(min(exponent, 2))]
