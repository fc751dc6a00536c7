"""The marker of a square-free decomposition.

A name of the method means what it does in the method. Any other name is bound once: by its formula,
or by a value that true work meets. The last product given for P is the answer.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from math import prod

from ...errors import ParseError, SqfError
from ...explain.step import Factored, step
from ...inputs.tree import Atom, Sum
from ...kernel.polynomial import Polynomial
from ...methods.method import Method
from .chains import Chains
from .exact_values import ExactField, Lookup, Ratio, division_holds, relation_holds
from .lines import Assertion
from .marker import RIGHT, Final, Mark, Marker, Route, judged, unclear, worst
from .quantities import Quantities, follows_from
from .sides import Side


class SquareFreeMarker(Marker):
    defines_names = True

    def __init__(self, field: ExactField, method: Method, solution: Factored) -> None:
        super().__init__()
        self.field, self.method, self.solution = field, method, solution
        (self.given,) = field.given
        self.chains, self.quantities = Chains(self.given, method), Quantities(self.given, method)
        #: The method's names as they were last written, and those among them that were right.
        self.stated: dict[str, Polynomial] = {}
        self.right: dict[str, Polynomial] = {}
        #: The student's own names, each tainted if it was not right, and those that stand for P.
        self.own: dict[str, Ratio] = {}
        self.names_for_p = {*"PpfF"}
        #: The monic values that were not right, and each gcd that was given.
        self.slips: list[Polynomial] = []
        self.gcds: list[Ratio] = []
        #: For each false link between two formulas, its line and the factor by which they differ.
        self.errors: list[tuple[int, Ratio]] = []
        #: The polynomial whose roots a line "x = ..." gives, besides those of P.
        self.equation, self.equation_line = self.given, 0
        #: How many needed steps the work had shown when it gave its last product.
        self.progress = 0

    # Names

    def _in_method(self, name: str) -> str:
        """The method's name that this one spells, in either case; f and p are P, and y' is P'."""
        base = name.rstrip("'")
        spellings = base, "P" if base in self.names_for_p or name[:2] == "y'" else base.swapcase()
        known = (own + name[len(base) :] for own in spellings if self.method.knows(own))
        # Once R_1 is the student's own, so is R_2.
        is_own = base in self.own or any(own[:2] == base[:2] and "_" in own for own in self.own)
        return "" if is_own and base not in self.stated else next(known, "")

    def _lookup(self, known: dict[str, Polynomial] | None) -> Lookup:
        """Names with the values that follow from ``known`` ones, or else as they were stated."""

        def value(name: str) -> Ratio:
            if name == "gcd":
                is_usable = self.gcds and (known is None or not self.gcds[-1].is_tainted)
                return self.gcds[-1] if is_usable else Ratio.of(self.quantities.gcds[0])
            if own := self._in_method(name):
                true = self.right.get(own) or self.chains.value(own, self.right)
                found = self.chains.value(own, self.stated if known is None else known)
                return Ratio.of(found, known is None and found != true)
            if name in self.own and (known is None or not self.own[name].is_tainted):
                return self.own[name]
            if not name.endswith("'"):
                raise ParseError(f"{name} has not been given a value")
            base = value(name[:-1])
            return Ratio.of((base.above // base.below).derivative(), base.is_tainted)

        return value

    def _is_stated(self, name: str) -> bool:
        return name in self.own or self._in_method(name) in self.stated

    def _as_stated(self, side: Side) -> Ratio:
        return self.field.value(side, self._lookup(None), self.slips)

    # Assertions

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

    def _definition(self, name: str, side: Side, found: Ratio) -> Mark:
        """A name that is given by a formula alone, as in Q_1 = gcd(P, P')."""
        own, true = self._in_method(name), found
        with suppress(SqfError):
            true = self.field.value(side, self._lookup(self.right))
        value = true.polynomial()
        if own and value is not None and self.chains.is_right(own, value, self.right):
            is_a_copy = side.name and not found.is_tainted and own != "P"  # as in Q_0 = P
            return self._method_name(own, value) if is_a_copy else RIGHT
        if own and (own == "P" or value is None or not self.quantities.has(value)):
            return judged(False, lambda: found.is_tainted, "hint.link")
        return self._bound(name, found, RIGHT)

    def _bound(self, name: str, value: Ratio, mark: Mark) -> Mark:
        """Give a name its one meaning. Another value for it is then unclear."""
        if name in self.own and not self.own[name].equals(value, up_to_a_constant=True):
            return unclear(name)
        if value.equals(Ratio.of(self.given)):
            self.names_for_p.add(name)
        else:
            self.own[name] = value._replace(
                is_free=False, is_tainted=value.is_tainted or mark != RIGHT
            )
        return mark

    def _name(
        self, name: str, value: Polynomial, links: Mark, is_defined: bool, side: Side
    ) -> Mark:
        """A name that is given a value that is worked out."""
        own, is_met = self._in_method(name), self._is_met(value)
        if name == "gcd":
            return self._gcd(value)
        if own == "P":  # it is judged as a product, unless it seems to name a factor
            is_whole = value.degree() >= self.given.degree() or len(self._factors(side)) > 1
            return RIGHT if name == "P" or is_whole else unclear(name)
        if name.endswith("'") and not own:
            slope = self._lookup(None)(name)
            is_equal = slope.equals(Ratio.of(value))
            return judged(is_equal and not slope.is_tainted, lambda: is_equal, "hint.link")
        if own and (name.endswith("'") or self.chains.is_right(own, value, self.right)):
            return self._method_name(own, value)
        # A formula gives a name of the method another meaning. So does Euclid's q or r.
        is_euclids = name[0] in "qrQR" and value in self.quantities.of_euclid
        if own and not (is_defined and links == RIGHT and is_met and value.degree() > 0):
            if name == own and not is_euclids:
                return self._method_name(own, value)
            if name == own or not is_euclids:
                return (
                    unclear(name)
                    if is_met and value.degree() > 0
                    else self._method_name(own, value)
                )
        if is_defined:
            mark = RIGHT if links.status == "follows" and self.quantities.is_step(value) else links
        elif is_met:
            is_clear = value.monic() not in self.slips and self._fits_its_family(name, value)
            mark = RIGHT if is_clear else unclear(name)
        elif value.monic() in self.slips or follows_from(value, self.slips, self._known()):
            mark = Mark("follows")
        else:  # u = x^2 is a substitution
            mark = RIGHT if value == self.field.x ** max(value.degree(), 2) else unclear(name)
        return self._bound(name, Ratio.of(value), mark)

    def _fits_its_family(self, name: str, value: Polynomial) -> bool:
        """Whether k_2, say, comes after the student's k_1 in some sequence of true values."""
        known = {n: v.above // v.below for n, v in self.own.items() if not v.is_tainted}
        family = {
            int(own[2:]): found
            for own, found in (known | {name: value}).items()
            if own[:2] == name[:2] and own[2:].isdigit()
        }
        return len(family) < 2 or self.quantities.are_in_sequence(family)

    def _method_name(self, name: str, value: Polynomial) -> Mark:
        chains = self.chains
        mark = RIGHT
        if not chains.is_right(name, value, self.right):
            hint, answer = chains.hint(name, value, self.right), chains.expected(name, self.right)
            mark = judged(False, lambda: chains.fits(name, value, self.stated), hint)
            mark = mark._replace(name=name, answer=answer.to_poly())
        self.stated[name] = value
        self.right.pop(name, None)
        if mark == RIGHT:
            self.right[name] = value
        if chains.is_first_gcd(name):
            self.gcds = []
        if chains.is_first_gcd(name) or (self.gcds and chains.is_gcd(name)):
            self._note_gcd(value, mark)
        return mark

    def _note_gcd(self, value: Polynomial, mark: Mark) -> None:
        if not (self.gcds and self.gcds[-1].above == value):
            self.gcds.append(Ratio.of(value, mark != RIGHT))

    def _gcd(self, value: Polynomial) -> Mark:
        """ "The gcd" is the first of the chain, or after that a later one or one of Yun's."""
        is_later = bool(self.gcds) and (value.degree() == 0 or self.quantities.is_step(value))
        is_true = value.monic() == self.quantities.gcds[0] or is_later
        mark = judged(is_true, lambda: follows_from(value, self.slips, self._known()), "hint.gcd")
        self._note_gcd(value, mark)
        return mark

    # True values, and credit

    @property
    def _says_square_free(self) -> bool:
        return bool(self.gcds) and self.gcds[0].above.degree() == 0

    def _known(self) -> list[Polynomial]:
        return [self.given, *self.stated.values(), *(own.above for own in self.own.values())]

    def _is_met(self, value: Polynomial) -> bool:
        """Whether true work meets this value. It meets 1 only after it has found something."""
        if value.degree() > 0:
            return self.quantities.has(value)
        has_begun = self.quantities.is_square_free or bool(self.shown_steps - {0})
        return value.is_zero() or (value == self.field.one and has_begun)

    def _credited(self, mark: Mark, value: Polynomial) -> Mark:
        monic, steps = value.monic(), self.quantities.steps
        if mark == RIGHT and monic in steps and (value.degree() > 0 or self._says_square_free):
            # The first gcd shows that P' was found.
            self.shown_steps |= {steps.index(monic), *[0] * (monic == self.quantities.gcds[0])}
        elif mark != RIGHT and monic not in self.slips:
            self.slips.append(monic)
            if mark.status == "follows" and monic != self.given.monic():
                self.following.add(len(self.slips))
        return mark

    def routes(self) -> list[Route]:
        steps = self.quantities.steps
        return [
            {steps.index(value): name for name, value in own.items()}
            for own in self.quantities.routes
        ]

    def has_key_step(self) -> bool:
        return self.quantities.steps.index(self.quantities.gcds[0]) in self.shown_steps

    # The answer

    def _factors(self, side: Side) -> list[Polynomial]:
        """The factors that are not constant, each at most twice; none if the side is a quotient."""
        factors = []
        for base, exponent in side.powers():
            value = self._as_stated(base).polynomial()
            if value is None or (exponent < 0 and value.degree() > 0):
                return []
            factors += [value] * min(exponent, 2) * (value.degree() > 0)
        return factors

    def _is_explicit(self, side: Side) -> bool:
        """Whether a side is worked out, or is a product of names whose values were written."""
        names = side.names()
        is_plain = len(names) == len(side.references) and all(map(self._is_stated, names))
        return side.is_worked_out or (is_plain and len(self._factors(side)) > 1)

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
