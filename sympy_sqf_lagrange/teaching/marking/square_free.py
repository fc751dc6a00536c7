"""The marker of a square-free decomposition.

A name of the method means what it does in the method. Any other name is the student's own, and is
right if its value is one that true work meets. The last product given for P is the answer.
"""

from collections.abc import Collection, Hashable, Sequence
from contextlib import suppress
from math import prod
from typing import NamedTuple

from ...errors import ParseError, SqfError
from ...explain.step import Factored, step
from ...inputs.tree import Atom, Sum
from ...kernel.polynomial import Polynomial
from ...methods.method import Method
from .chains import Chains
from .exact_values import ExactField, Lookup, Ratio, division_holds, relation_holds
from .lines import Assertion
from .marker import RIGHT, Mark, Marker, Status, worst
from .quantities import Quantities, follows_from
from .sides import Side


class _GivenProduct(NamedTuple):
    """A product that was given for P."""

    line: int
    status: Status
    is_decomposition: bool
    #: How many needed steps the work had shown by then.
    progress: int


class SquareFreeMarker(Marker):
    defines_names = True

    def __init__(self, field: ExactField, method: Method, solution: Factored) -> None:
        super().__init__()
        self.field, self.method, self.solution = field, method, solution
        (self.given,) = field.given
        self.chains, self.quantities = Chains(self.given, method), Quantities(self.given)
        #: The method's names as they were last written, and those among them that were right.
        self.stated: dict[str, Polynomial] = {}
        self.right: dict[str, Polynomial] = {}
        #: The student's own names, each tainted if it was not right.
        self.own: dict[str, Ratio] = {}
        #: The monic values that were not right.
        self.slips: list[Polynomial] = []
        self.gcds_given = 0
        #: Whether the work has said that gcd(P, P') is a constant.
        self.says_square_free = False
        #: The polynomial whose roots a line "x = ..." gives, besides those of P.
        self.equation = self.given
        self.products: list[_GivenProduct] = []
        #: The letters that have stood for P within a formula.
        self.names_for_p: set[str] = set()
        #: The last assertion, whose chain the next line may continue.
        self.last: Assertion | None = None

    # Names

    def _in_method(self, name: str) -> str:
        """The method's name that this one spells, in either case; f and p are P, and y' is P'."""
        base = name.rstrip("'")
        if base in self.own:
            return ""
        spellings = (base, "P" if base in "fFp" or name[:2] == "y'" else base.swapcase())
        return next((own + name[len(base) :] for own in spellings if self.method.knows(own)), "")

    def _lookup(self, known: dict[str, Polynomial] | None) -> Lookup:
        """Names with the values that follow from ``known`` ones, or else as they were stated."""

        def value(name: str) -> Ratio:
            if own := self._in_method(name):
                true = self.right.get(own) or self.chains.value(own, self.right)
                found = self.chains.value(own, self.stated if known is None else known)
                return Ratio.of(found, known is None and found != true)
            if name in self.own and (known is None or not self.own[name].is_tainted):
                return self.own[name]
            if not name.endswith("'"):
                raise ParseError(f"{name} has not been given a value")
            base = value(name[:-1])
            return base._replace(
                above=(base.above // base.below).derivative(), below=self.field.one
            )

        return value

    def _is_stated(self, name: str) -> bool:
        return name in self.own or self._in_method(name) in self.stated

    def _as_stated(self, side: Side) -> Ratio:
        return self.field.value(side, self._lookup(None), self.slips)

    # Assertions

    def judge(self, assertion: Assertion) -> Mark | None:
        clause, sides = assertion.clause, assertion.sides
        if clause.topic == "square-free":
            return self._no_repeated_root()
        if clause.topic == "repeated":
            is_false = self.quantities.is_square_free
            return (
                Mark("follows" if self.slips else "wrong", step("hint.repeated"))
                if is_false
                else RIGHT
            )
        used = (name for side in sides for name in side.names() if name != side.name or "'" in name)
        self.names_for_p |= {n.rstrip("'") for n in used if self._in_method(n).rstrip("'") == "P"}
        last = self.last if clause.continues else None
        if last and last.sides[0].name and not any(side.is_worked_out for side in last.sides):
            # The name of the line before gets its value only now.
            sides = (*last.sides[:-1], *sides)
            assertion = assertion.with_sides(sides, (*last.clause.relations, *clause.relations))
        if not clause.is_aside:
            self.last = assertion
        if len(sides) > 1 and self._names_a_root(sides[0]):
            return self._root(assertion)
        if (equation := self._without_zero(assertion)) is not None:
            assertion, self.equation = equation, self._as_stated(equation.sides[-1]).above
        if len(assertion.sides) == 1:
            return self._lone(assertion)
        return self._chain(assertion)

    def _names_a_root(self, side: Side) -> bool:
        variable = self.field.variable
        return side.tree == Atom(variable) or side.name.startswith(f"{variable}_")

    def _root(self, assertion: Assertion) -> Mark | None:
        """``x = 1``, perhaps with a multiplicity."""
        point = self._as_stated(assertion.sides[-1]).polynomial()
        if point is None or point.degree() > 0 or assertion.clause.relations[0] != "=":
            raise ParseError("the variable is given a value that is no number")
        linear, rest, count = self.field.x - point, self.given, 0
        while (rest % linear).is_zero():
            rest, count = rest // linear, count + 1
        claimed, is_chosen = assertion.clause.multiplicity, assertion.clause.topic == "chosen"
        if (
            count == claimed
            if claimed
            else count or is_chosen or (self.equation % linear).is_zero()
        ):
            return (
                RIGHT
                if claimed or count or self.equation.monic() not in self.slips
                else Mark("follows")
            )
        follows = any(s.degree() > 0 and (s % linear).is_zero() for s in self.slips)
        self.slips += [linear] * (not count and linear not in self.slips)
        return Mark("follows" if follows else "wrong", step("hint.root"))

    def _without_zero(self, assertion: Assertion) -> Assertion | None:
        """An equation to be solved, such as P' = 3x^2 - 3 = 0, without its "= 0"."""
        *sides, last = assertion.sides
        relations = assertion.clause.relations
        if not sides or relations[-1] != "=" or not last.is_zero or assertion.remainder:
            return None
        solved = sides[-1]
        if not (solved.is_worked_out or self._in_method(solved.name).rstrip("'") == "P"):
            return None
        value = self._as_stated(solved)
        return assertion.with_sides(sides, relations[:-1]) if value.above.degree() > 0 else None

    def _lone(self, assertion: Assertion) -> Mark | None:
        """A formula alone, which only the words before it explain."""
        (side,), topic = assertion.sides, assertion.clause.topic
        if not side.is_worked_out or side.tree == Atom(self.field.variable):
            return None
        value = self._as_stated(side).polynomial()
        if value is None:
            return None
        if value == self.given or (topic == "answer" and value.degree() > 0):
            return self._given(side, value)
        if topic == "gcd":
            return self._credited(self._gcd(value), value)
        is_slope = value.monic() == self.given.derivative().monic()
        if topic == "derivative" and (is_slope or not self.account.right):
            return self._credited(self._method_name("P'", value), value)
        is_product = len(self._factors(side)) > 1
        if is_product and not self._is_met(value) or value.monic() == self.given.monic():
            return self._given(side, value)
        if self._is_met(value):
            return RIGHT
        if value.monic() in self.slips or follows_from(value, self.slips, self._known()):
            return Mark("follows")
        raise ParseError("it is not said what this polynomial is; give it a name")

    def _chain(self, assertion: Assertion) -> Mark:
        sides, relations = assertion.sides, assertion.clause.relations
        if (sides[0].name == "f" and self._is_a_product_for_p(sides[-1])) or self._restates_p(
            sides
        ):
            return self._chain(assertion.with_sides((Side.named("P"), *sides[1:]), relations))
        subjects = self._subjects(assertion)
        others = [k for k in range(len(sides)) if k not in subjects]
        links = self._links(assertion, others)
        if not all(relation in "=~" for relation in relations):
            end = next(k for k, relation in enumerate(relations) if relation not in "=~")
            subjects, others = [k for k in subjects if k < end], [k for k in others if k <= end]
        side = sides[max(others, key=lambda k: (sides[k].is_worked_out, k))]
        found = self._as_stated(side)
        value = found.polynomial()
        if value is None and side.is_worked_out and not subjects:
            return links
        names = [sides[k].name for k in subjects]
        if not side.is_worked_out and not self._is_product_of_stated(side):
            return worst([links, *(self._definition(name, side, found) for name in names)])
        if value is None:
            return Mark("wrong", step("hint.no_polynomial"))
        is_defined = len(others) > 1 and any(self._is_an_operation(sides[k]) for k in others)
        marks = [self._name(name, value, links, is_defined) for name in names]
        if not names and any(side.is_gcd for side in sides):
            self._note_gcd(value)
        if links.status == "wrong" and not names and isinstance(side.tree, Sum):
            self._note_remainder(side.part(side.tree.children[-1]))
        if any(self._is_the_given(side) for side in sides) and all(r in "=~" for r in relations):
            return worst([self._product_in(assertion, value, links), links])
        mark = worst([*marks, links])
        return self._credited(mark, value) if names or is_defined else mark

    def _is_a_product_for_p(self, side: Side) -> bool:
        """Whether "f = product" is an answer. In Yun's algorithm f may also be P made monic."""
        if "f" in self.own or not side.is_worked_out or len(self._factors(side)) < 2:
            return False
        value = self._as_stated(side)
        is_monic_p = value.equals(Ratio.of(self.given.monic())) and self.method.knows("f")
        return value.equals(Ratio.of(self.given)) or (
            value.above.degree() >= self.given.degree() and not is_monic_p
        )

    def _restates_p(self, sides: Sequence[Side]) -> bool:
        """Whether f or p is given a product, or any value once it has stood for P."""
        name, values = sides[0].name, sides[1:]
        if name in ("", "P") or self._in_method(name) != "P":
            return False
        if any(map(self._is_an_operation, values)):
            return False
        return name in self.names_for_p or len(self._factors(values[-1])) > 1

    def _note_remainder(self, side: Side) -> None:
        """The last term of a false division is a slip, from which a gcd may follow."""
        value = self._as_stated(side).above
        if value.degree() > 0 and not self._is_met(value):
            self.slips.append(value.monic())

    def _subjects(self, assertion: Assertion) -> list[int]:
        """The places of the names to which a chain gives a value."""
        sides, relations = assertion.sides, assertion.clause.relations
        equal = next((k for k, r in enumerate(relations) if r not in "=~"), len(relations))
        named = [k for k, side in enumerate(sides[: equal + 1]) if side.name]
        if len(named) == equal + 1:  # in "P_2 = R_2" the last name is the value
            named.pop()
        return [k for k in named if k == 0 or not self._is_stated(sides[k].name)]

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

        stated = list(map(self._as_stated, sides))
        for known in (self.right, {}):  # the student's constant factors, or the author's
            with suppress(SqfError):  # an own name that is wrong has no true value
                lookup = self._lookup(known)
                if hold([self.field.value(side, lookup) for side in sides], lookup):
                    return RIGHT
        # After a slip a division need not come out, and its quotient is what follows.
        quotients = [v._replace(above=v.above // v.below, below=self.field.one) for v in stated]
        follows = hold(stated, self._lookup(None)) or hold(quotients, self._lookup(None))
        is_tainted = any(value.is_tainted for value in stated)
        return Mark("follows" if follows and is_tainted else "wrong", step("hint.link"))

    def _is_an_operation(self, side: Side) -> bool:
        return not side.is_worked_out or any(exponent < 0 for _, exponent in side.powers())

    def _definition(self, name: str, side: Side, found: Ratio) -> Mark:
        """A name that is given by a formula alone, as in Q_1 = gcd(P, P')."""
        own = self._in_method(name)
        true = found
        with suppress(SqfError):
            true = self.field.value(side, self._lookup(self.right))
        value = true.polynomial()
        if own and value is not None and self.chains.is_right(own, value, self.right):
            is_a_copy = side.name and not found.is_tainted and own != "P"  # as in Q_0 = P
            return self._method_name(own, value) if is_a_copy else RIGHT
        is_taken = own.rstrip("'") == "P" or self._is_stated(name)
        if (own or is_taken) and (
            own == "P" or value is None or value.is_zero() or not self._is_met(value)
        ):
            return Mark("follows" if found.is_tainted else "wrong", step("hint.link"))
        if is_taken and name in self.own and self.own[name].equals(found):
            return RIGHT
        self._define(name, found)
        return RIGHT

    def _define(self, name: str, value: Ratio) -> None:
        self.own = {k: v for k, v in self.own.items() if not k.startswith(f"{name}'")}
        self.own[name] = value._replace(is_free=False)

    def _name(self, name: str, value: Polynomial, links: Mark, is_defined: bool) -> Mark:
        """A name that is given a value that is worked out."""
        own = self._in_method(name)
        if own == "P" and (name == "P" or value.degree() >= self.given.degree()):
            return RIGHT  # it is judged as a product
        if own and own != "P" and not self._has_another_meaning(name, value, links, is_defined):
            return self._method_name(own, value)
        mark = self._own_name(name, value, links if is_defined else None)
        if value.degree() == 0 and not self._has_begun() and not name.endswith("'"):
            self.says_square_free = True
        self._define(name, Ratio.of(value, mark.status != "right"))
        return mark

    def _own_name(self, name: str, value: Polynomial, links: Mark | None) -> Mark:
        """A name of the student's own. ``links`` is the mark of a formula that defines it."""
        if name.endswith("'"):
            base = self._lookup(None)(name[:-1])
            if (base.above // base.below).derivative() != value:
                return Mark("wrong", step("hint.link"))
            return Mark("follows") if base.is_tainted else RIGHT
        if links is not None:
            return RIGHT if links.status == "follows" and self._is_step(value) else links
        is_start = value.monic() in self.quantities.remainders[:2]
        if name[0] in "gG" and not (self._has_begun() or self.gcds_given or is_start):
            return self._gcd(value)
        if self._is_met(value):
            return RIGHT
        follows = value.monic() in self.slips or follows_from(value, self.slips, self._known())
        return Mark("follows" if follows else "wrong", step("hint.unknown"))

    def _has_another_meaning(
        self, name: str, value: Polynomial, links: Mark, is_defined: bool
    ) -> bool:
        """Whether a name that the method has is plainly used for something else that is true."""
        own = self._in_method(name)
        if name.endswith("'") or self.chains.is_right(own, value, self.right):
            return False
        if is_defined:
            return links.status == "right" and value.degree() > 0 and self._is_met(value)
        if name[0] == "r":  # Euclid's remainders, and below his quotients
            may_be_constant = value.is_zero() or self.quantities.is_square_free or name > "r_1"
            return value.monic() in self.quantities.remainders and (
                value.degree() > 0 or may_be_constant
            )
        return (
            name[0] == "q"
            and value.degree() > 0
            and value.monic() in self.quantities.quotients
            and not self._is_step(value)
        )

    def _method_name(self, name: str, value: Polynomial) -> Mark:
        chains = self.chains
        if chains.is_right(name, value, self.right):
            mark = RIGHT
        else:
            status: Status = "follows" if chains.fits(name, value, self.stated) else "wrong"
            answer = chains.expected(name, self.right).to_poly()
            mark = Mark(status, chains.hint(name, value, self.right), name, answer)
        self.stated[name] = value
        self.right.pop(name, None)
        if mark.status == "right":
            self.right[name] = value
        if chains.is_gcd(name):
            self._note_gcd(value, chains.is_first_gcd(name))
        return mark

    def _note_gcd(self, value: Polynomial, is_first: bool | None = None) -> None:
        if self.gcds_given == 0 if is_first is None else is_first:
            self.says_square_free = value.degree() == 0
        self.gcds_given += 1

    def _gcd(self, value: Polynomial) -> Mark:
        """ "The gcd" is the next of the chain, or one of Yun's after the first."""
        is_first, first = not self.gcds_given, self.quantities.gcds[0]
        self._note_gcd(value)
        if value.monic() == first or (
            not is_first and (value.degree() == 0 or self._is_step(value))
        ):
            return RIGHT
        follows = follows_from(value, self.slips, self._known())
        return Mark("follows" if follows else "wrong", step("hint.gcd"))

    # True values, and credit

    def _known(self) -> list[Polynomial]:
        return [self.given, *self.stated.values(), *(own.above for own in self.own.values())]

    def _is_step(self, value: Polynomial) -> bool:
        return value.monic() in self.quantities.steps

    def _has_begun(self) -> bool:
        """Whether the work has shown a needed step beyond P'."""
        return bool(self.account.right - {0})

    def _is_met(self, value: Polynomial) -> bool:
        """Whether true work meets this value. It meets 1 only after it has found something."""
        if value.degree() > 0:
            return self.quantities.has(value)
        is_leading = value == self.given.leading_coefficient() != self.field.one
        return value.is_zero() or is_leading or self.quantities.is_square_free or self._has_begun()

    def _credited(self, mark: Mark, value: Polynomial) -> Mark:
        monic, steps = value.monic(), self.quantities.steps
        if mark.status == "right" and monic in steps:
            if value.degree() > 0 or self.says_square_free:
                self.account.right.add(steps.index(monic))
            if monic == self.quantities.gcds[0] and steps.index(monic) in self.account.right:
                self.account.right.add(0)  # the first gcd shows that P' was found
        elif mark.status != "right" and monic not in self.slips:
            self.slips.append(monic)
            if mark.status == "follows" and monic != self.given.monic():
                self.account.following.add(len(self.slips))
        return mark

    def routes(self) -> list[Collection[Hashable]]:
        return [list(map(self.quantities.steps.index, route)) for route in self.quantities.routes]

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

    def _is_product_of_stated(self, side: Side) -> bool:
        names = side.names()
        is_plain = len(names) == len(side.references) and all(map(self._is_stated, names))
        return is_plain and len(self._factors(side)) > 1

    def _is_the_given(self, side: Side) -> bool:
        if side.name:
            return self._in_method(side.name) == "P"
        if not (side.is_worked_out or self._is_product_of_stated(side)):
            return False
        return self._as_stated(side).equals(Ratio.of(self.given))

    def _product_in(self, assertion: Assertion, value: Polynomial, links: Mark) -> Mark:
        """A chain about P. One that ends multiplied out only checks its first product."""
        sides = [s for s in assertion.sides if s.is_worked_out or self._is_product_of_stated(s)]
        products = [side for side in sides if len(self._factors(side)) > 1]
        is_check = bool(products) and products[-1] is not sides[-1]
        if is_check and self.products and value == self.given:
            if assertion.clause.continues and self.products[-1].line != self._answer_line():
                self.products = [
                    p for p in self.products if p.line <= self._answer_line()
                ] or self.products
            return RIGHT
        side = products[0] if is_check else sides[-1]
        mark = self._given(side, self._as_stated(side).above // self._as_stated(side).below)
        has_another_name = assertion.sides[0].name and not self._is_the_given(assertion.sides[0])
        return links if has_another_name and mark.status != "right" and not products else mark

    def _answer_line(self) -> int:
        """The line of the last right decomposition, or 0."""
        right = (p.line for p in self.products if p.status == "right" and p.is_decomposition)
        return max(right, default=0)

    def _given(self, side: Side, value: Polynomial) -> Mark:
        """A value for P: a copy of the question, or a product."""
        factors = self._factors(side)
        if len(factors) < 2:
            if value != self.given:
                return Mark("wrong", step("hint.given"), "P", self.given.to_poly())
            return (
                self._no_repeated_root() if self.says_square_free and not self.products else RIGHT
            )
        bases = [self._as_stated(base).above for base, exponent in side.powers() if exponent > 0]
        radical = prod(bases, start=self.field.one)
        is_decomposition = radical.gcd(radical.derivative()).degree() < 1
        status: Status = "right"
        if value != self.given:
            status = "follows" if self._product_follows(value, factors) else "wrong"
        self.products.append(
            _GivenProduct(self.line, status, is_decomposition, len(self.account.right))
        )
        return (
            RIGHT if status == "right" else Mark(status, step("hint.product"), "P", self.solution)
        )

    def _product_follows(self, value: Polynomial, factors: list[Polynomial]) -> bool:
        """Whether a false product is made of the student's own parts, of which one was a slip."""
        if not self.slips or value.is_zero():
            return False
        parts = enumerate(self.chains.parts(self.stated), 1)
        powers = (part**m for m, part in parts if 0 < part.degree() * m <= value.degree())
        if (
            len(self.stated) > len(self.right)
            and prod(powers, start=self.field.one).monic() == value.monic()
        ):
            return True
        own = [known.above.monic() for known in self.own.values()]
        monic = [factor.monic() for factor in factors]
        are_known = all(f in own or f in self.slips or (self.given % f).is_zero() for f in monic)
        return are_known and any(f in self.slips and not (self.given % f).is_zero() for f in monic)

    def _no_repeated_root(self) -> Mark:
        """The answer that P is its own decomposition."""
        status: Status = "right"
        if not self.quantities.is_square_free:
            status = "follows" if self.says_square_free and self.slips else "wrong"
        self.products.append(_GivenProduct(self.line, status, True, len(self.account.right)))
        return (
            RIGHT if status == "right" else Mark(status, step("hint.repeated"), "P", self.solution)
        )

    def conclude(self) -> dict[int, Mark]:
        if not self.products:
            return {}
        last = self.products[-1]
        if last.is_decomposition or last.status == "follows":
            self.account.answer = last.status
        elif last.status == "right" and last.progress == len(self.account.right):
            # It is true, but the work ends with it, so it stands as the answer.
            return {last.line: Mark("wrong", step("hint.not_square_free"), "P", self.solution)}
        return {}
