"""The terms of an expansion, and its working as steps."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic

from sympy import Expr, Poly, S

from ..engines.doubts import Doubt
from ..explain.result import Result
from ..explain.step import Factored, Fractions, Letter, Step, as_fraction, heading, step
from ..methods.gcds import remainder_steps
from ..methods.long_division import long_division
from ..results.condition import ALWAYS, Condition
from ..results.expression import StandsForExpr, fraction_input, without_unit_floats
from .comparison import Piece, comparison
from .cover_up import Block, P

#: Above this degree the steps leave out each cofactor and remainder, which would fill the memory.
_DETAILED_DEGREE = 60
#: Above this degree the equations for the unknowns are too many to read, and cover-up stands in.
_MOST_UNKNOWNS = 30


@dataclass(frozen=True, repr=False)
class Term(Result, StandsForExpr):
    """``numerator / factor**power``, where both are ``Poly`` objects."""

    numerator: Poly
    factor: Poly
    power: int
    kind = "term"

    def as_expr(self) -> Expr:
        """The term as an expression."""
        return without_unit_floats(self.numerator) / without_unit_floats(self.factor) ** self.power

    def _as_input(self) -> Expr:
        return fraction_input(self, self.factor)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The term as its one step."""
        return (step("value", as_fractions(None, [self])),)

    def _shown(self) -> Sequence[Step]:
        return self.steps


def as_fractions(polynomial: Poly | None, terms: Sequence[Term]) -> Fractions:
    """A sum as it is printed, with the numerators' own denominators moved below the line."""
    shown = []
    for term in terms:
        numerator, scale = term.numerator, S.One
        if numerator.domain.is_QQ:
            scale, numerator = numerator.clear_denoms()
        shown.append((numerator, Factored(scale, ((term.factor, term.power),))))
    return Fractions(None if polynomial is None or polynomial.is_zero else polynomial, tuple(shown))


@dataclass(frozen=True)
class Working(Generic[P]):
    """All that was computed on the way from a fraction to its terms."""

    #: The numerator and the denominator, their gcd, and both again with the gcd cancelled.
    given: tuple[Poly, ...]
    common: Poly
    reduced: tuple[Poly, ...]
    quotient: Poly
    remainder: Poly
    factored: Factored
    blocks: list[Block[P]]
    #: From a block's polynomial to a ``Poly``.
    shown: Callable[[P], Poly]
    #: The remarks, which also put the ``condition`` and the ``doubts`` in words.
    notes: tuple[Step, ...]
    condition: Condition = ALWAYS
    doubts: frozenset[Doubt] = frozenset()
    #: For floats, the sum of the terms times the denominator.
    total: Poly | None = None
    #: The terms over linear factors and the steps to them, if they were asked for.
    split: tuple[tuple[Term, ...], tuple[Step, ...]] | None = None
    #: The steps to ``factored``, if it takes more than one.
    factoring: tuple[Step, ...] = ()
    #: A closing remark on the factors that would split over the reals.
    hint: Step | None = None

    def terms_of(self, block: Block[P]) -> list[Term]:
        """The terms of a block that are not zero, by rising power."""
        factor, numerators = self.shown(block.factor), map(self.shown, block.numerators[::-1])
        return [Term(top, factor, k) for k, top in enumerate(numerators, 1) if not top.is_zero]

    def steps(self, terms: Sequence[Term], written: Fractions) -> Iterator[Step]:
        """From the given fraction, as it was ``written``, to the sum of ``terms``, checked."""
        exact, (top, bottom) = self.total is None, self.reduced
        yield from self.notes
        yield step("apart.given", as_fraction(*self.given), shown=written)
        if self.common.degree() > 0:
            pair = sorted(self.given, key=lambda p: -p.degree())
            detail = remainder_steps("primitive", *pair) if exact else ()
            rule = "apart.cancelled" if exact else "apart.cancelled_floats"
            yield step(rule, as_fraction(top, bottom), detail=detail, common=self.common)
        if not self.quotient.is_zero:
            rest = as_fraction(self.remainder, bottom).terms if not self.remainder.is_zero else ()
            division = long_division(top, bottom) if exact else ()
            yield step("apart.divided", Fractions(self.quotient, rest), detail=division)
        if self.blocks:
            yield from self._numerators()
        else:
            yield step("apart.denominator", bottom)
        if self.split is not None and self.split[1]:
            yield from (heading("heading.linear"), step("apart.roots"), *self.split[1])
        yield heading("heading.result")
        yield step("apart.sum" if exact else "apart.sum_floats", as_fractions(self.quotient, terms))
        yield step("apart.checked", top) if exact else step("apart.checked_floats", self.total)
        if self.hint is not None:
            yield self.hint

    def _numerators(self) -> Iterator[Step]:
        """From the proper fraction to the numerator of each term."""
        rule = "apart.factored" if self.total is None else "apart.factored_floats"
        factoring = self.factoring or (step(rule, self.factored),)
        degrees = [factor.degree() for factor in (self.shown(b.factor) for b in self.blocks)]
        if len(degrees) == 1 and self.remainder.degree() < degrees[0]:
            yield from factoring
            if self.quotient.is_zero and not (self.split and self.split[1]):
                yield step("apart.already")
            return
        yield from (step("apart.remainder", self.remainder), *factoring)
        if max(degrees) > 1 and self.reduced[1].degree() <= _MOST_UNKNOWNS:
            yield from comparison(self.remainder, self._in_order(), list(self._pieces()))
        else:
            yield from self._cover_up()

    def _in_order(self) -> Factored:
        """The denominator, with one factor for each block."""
        powers = tuple((self.shown(block.factor), len(block.numerators)) for block in self.blocks)
        return Factored(self.factored.constant, powers)

    def _pieces(self) -> Iterator[Piece]:
        for place, block in enumerate(self.blocks):
            count = len(block.numerators)
            for power, numerator in enumerate(reversed(block.numerators), 1):
                multiplier = block.cofactor * block.factor ** (count - power)
                yield Piece(place, power, self.shown(numerator), self.shown(multiplier))

    def _cover_up(self) -> Iterator[Step]:
        """The form of the expansion with unknown numerators A_k, and then the steps to each."""
        form: list[tuple[Expr, Factored]] = []
        steps, x = [], self.remainder.gen
        detailed = self.reduced[1].degree() <= _DETAILED_DEGREE
        for block in self.blocks:
            factor, count = self.shown(block.factor), len(block.numerators)
            letters = [Letter(f"A_{len(form) + k + 1}") for k in range(count)]
            form += [(a, Factored(S.One, ((factor, k),))) for k, a in enumerate(letters, 1)]
            if not detailed:
                continue
            covered = Factored(S.One, ((factor, count),))
            steps.append(heading("heading.factor", factor=covered))
            steps.append(step("apart.cofactor", self.shown(block.cofactor), factor=covered))
            for k, letter in enumerate(reversed(letters)):
                if k:
                    rest = self.shown(block.remainders[k])
                    steps.append(step("apart.next", rest, j=k, i=k - 1, name=letters[-k], q=factor))
                value = self.shown(block.numerators[k])
                if factor.degree() == 1:
                    root = -factor.TC() / factor.LC()
                    steps.append(step("apart.value", value, root=root, x=x, name=letter, k=k))
                else:
                    steps.append(step("apart.modulo", value, q=factor, name=letter, k=k))
        yield step("apart.form", Fractions(None, tuple(form)))
        yield from steps if detailed else [step("apart.omitted")]
