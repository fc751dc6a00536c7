"""A student's work as numbered lines of statements. A line that cannot be read spoils no other."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Poly

from ...causes import cause, worded
from ...errors import REFUSALS, LimitError, OptionError, ParseError, SqfError
from ...explain.step import Step, step
from ...inputs.files import decode, read_file
from ...inputs.limits import check_size
from ...inputs.problem import nesting_limit
from ...inputs.text.pipeline import read_expression
from ...inputs.text.scope import Scope
from ...inputs.tree import Tree, symbols_in
from ...inputs.where import read_where, substituted
from ...kernel.flat import parameters_of
from ...kernel.galois import is_galois
from .grammar import Clause, parsed
from .plain_line import plain_line
from .sides import Side, SideReader

#: No exercise has more lines than this, or longer ones.
MAX_LINES, _LONGEST_LINE = 1000, 20_000
#: A formula in an unread line with one of these words earns no credit.
_DENIAL = r"(?i)\bnot\b|n't|\bpas\b"
#: In partial fractions, i or I is an unknown in work that gives it a value. X is one in work that
#: has it as a numerator or a coefficient, in a side that also has x.
_UNKNOWNS = (
    r"(?:^|[,;:$>]|[a-z]{2} ) *([iI]) *=",
    r"=(?=[^=,;:]*(?<![a-z])x)[^=,;:]*(?<![\w^])(X) ?[/(}x]",
)


class Assertion(NamedTuple):
    """A ``clause`` with its sides read. A continued one starts with the last one's end."""

    clause: Clause
    sides: tuple[Side, ...]

    @property
    def is_a_plain_value(self) -> bool:
        """Whether it only gives a name a value that is worked out, as r = 1 does."""
        return len(self.sides) == 2 and bool(self.sides[0].name) and self.sides[1].is_worked_out

    def with_sides(self, sides: Sequence[Side], relations: Sequence[str]) -> "Assertion":
        """The same with another chain."""
        return Assertion(replace(self.clause, relations=tuple(relations)), tuple(sides))

    def cut_at(self, relation: str) -> list["Assertion"]:
        """The chains that are left when the links with this relation are taken out."""
        relations = self.clause.relations
        cuts = [k + 1 for k, own in enumerate(relations) if own == relation]
        ends = pairwise((0, *cuts, len(self.sides)))
        return [
            self.with_sides(self.sides[a:b], relations[a : b - 1]) for a, b in ends if b > a + 1
        ]


class WorkLine(NamedTuple):
    number: int
    text: str
    assertions: list[Assertion]
    #: Why it is not read whole, if so. Its assertions are then only what is in sight in it.
    fault: Step | None = None
    #: The words that are not judged: a remark beside the work, or a line with no mathematics.
    remark: str = ""
    has_lost_power: bool = False
    has_doubtful_comma: bool = False
    #: The names to which it gives a value that could not be read.
    unread_names: tuple[str, ...] = ()


def texts_of(lines: object) -> list[str]:
    """The lines of a text, a file or a sequence."""
    if isinstance(lines, (os.PathLike, bytes)):
        lines = decode(lines) if isinstance(lines, bytes) else read_file(lines)
    if isinstance(lines, str):
        lines = re.split(r"\r\n|\r|\n", lines)
    if not isinstance(lines, Sequence) or not all(isinstance(line, str) for line in lines):
        raise OptionError('the work is a text or a list of lines, such as ["Q_1 = x + 1"]')
    if len(lines) > MAX_LINES:
        raise LimitError(cause("work-limit", "work", most=MAX_LINES))
    return list(lines)


class WorkReader:
    """Reads work on an exercise about ``poly``. ``where`` is the option of that name."""

    def __init__(self, poly: Poly, where: object, language: str, method: str) -> None:
        letters = poly.domain.symbols if is_galois(poly.domain) else parameters_of(poly.domain)
        found = (s for p in (poly.gen, *letters) for s in p.free_symbols)
        scope = Scope.of({str(symbol): symbol for symbol in found}, [poly.gen])
        self.scope = replace(scope, wants_fraction=method == "partial_fractions")
        if where is not None and not is_galois(poly.domain):  # there it named the field
            self.scope = read_where(where, self.scope)[0]
        self.variable, self.language = str(poly.gen), language
        self.powered = [self.variable, *("yt" if method == "descartes" else "")]
        self.symbols = {*scope.symbols, *self.scope.values}
        composed = {"descartes": "PfFQ", "partial_fractions": ""}.get(method, "PpfF")
        self.sides = SideReader(self.variable, self.symbols, {*composed}, self._parse)

    def _parse(self, text: str, stand_ins: list[Expr]) -> Tree:
        symbols = {**self.scope.symbols, **{str(symbol): symbol for symbol in stand_ins}}
        scope = replace(self.scope, symbols=symbols).knowing(symbols)
        tree = substituted(read_expression(text, scope)[0], scope.values)
        check_size(tree)
        if others := sorted(set(map(str, symbols_in(tree))) - set(symbols)):
            raise ParseError(cause("no-meaning", "work", name=others[0]))
        return tree

    def lines(self, texts: list[str]) -> list[WorkLine]:
        """Each line that is not blank. If none has mathematics, each line of words is unread."""
        if not any(text.split("#")[0].strip() for text in texts):
            raise ParseError(cause("no-work", "work"))
        if self.scope.wants_fraction:
            self.sides.unknowns = {
                name
                for text in texts
                for own in _UNKNOWNS
                for name in re.findall(own, text[:_LONGEST_LINE])
            }
        lines, previous = list[WorkLine](), None
        for number, text in ((n, text) for n, text in enumerate(texts, 1) if text.strip()):
            try:
                line = self._line(WorkLine(number, text.strip(), []), previous)
            except REFUSALS as error:
                line = WorkLine(number, text.strip(), [], why_unread(error, self.language))
            lines.append(line)
            if line.fault or line.assertions:
                previous = None if line.fault else line.assertions[-1]
        if any(line.assertions or line.fault for line in lines):
            return lines
        return [own._replace(fault=step("unread.words_alone"), remark="") for own in lines]

    def _line(self, line: WorkLine, previous: Assertion | None) -> WorkLine:
        if len(line.text) > _LONGEST_LINE:
            raise ParseError(cause("line-limit", "work", most=_LONGEST_LINE))
        plain = plain_line(line.text, self.powered, self.language == "fr")
        clauses, is_read = parsed(plain.text, self.variable, self.symbols)
        if not (is_read or re.search(r"[0-9=^²³+*/]", plain.text)):
            return line._replace(remark=line.text)
        assertions, names, fault = [], [], None if is_read else step("unread.words")
        for clause in clauses if is_read or not re.search(_DENIAL, plain.text) else ():
            try:
                assertions.append(previous := self._assertion(clause, previous))
            except REFUSALS as error:
                fault, previous = fault or why_unread(error, self.language), None
                with suppress(*REFUSALS):
                    names += [self.sides.read(side).name for side in clause.sides[:1]]
        return WorkLine(line.number, line.text, assertions, fault, *plain[1:], tuple(names))

    def _assertion(self, clause: Clause, previous: Assertion | None) -> Assertion:
        texts, relations = clause.sides, clause.relations
        if len(texts) > 1 and not texts[-1]:  # the next line goes on with it
            texts, relations = texts[:-1], relations[:-1]
        with nesting_limit():
            sides = tuple(map(self.sides.read, texts))
        if clause.continues:
            before = self._continued(previous, sides[0])
            links = previous.clause.relations if previous and len(before) > 1 else ()
            sides, relations = (*before, *sides), (*links, *relations[not before :])
            clause = replace(clause, continues=bool(before))
        return Assertion(replace(clause, relations=relations), sides)

    def _continued(self, previous: Assertion | None, side: Side) -> tuple[Side, ...]:
        """The sides from which a line that starts with "=" goes on."""
        if previous is None or not previous.sides:
            return ()
        last, (x,) = previous.sides[-1], map(self.scope.symbol, self.scope.variables)
        if previous.sides[0].name and not any(own.is_worked_out for own in previous.sides):
            return previous.sides  # that name gets its value only now
        is_number = last.is_worked_out and not last.holds(x)
        return () if is_number and side.holds(x) else (last,)


def why_unread(error: SqfError, language: str) -> Step:
    """The parser's positions and quotations are left out, as they are of a text with stand-ins."""
    values = {k: v for k, v in (error.values or {"message": error}).items() if k != "column"}
    words = worded(error.cause or "uncatalogued", values, language, "python")
    return step("note.verbatim", re.sub(r" \([^()]*Ω.*", "", words))
