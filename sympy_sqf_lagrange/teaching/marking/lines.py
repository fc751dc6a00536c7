"""A student's work as numbered lines of statements. A line that cannot be read spoils no other."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, Poly

from ...errors import LimitError, OptionError, ParseError, SqfError
from ...inputs.files import decode, read_file
from ...inputs.limits import check_size
from ...inputs.problem import nesting_limit
from ...inputs.text.pipeline import read_expression
from ...inputs.text.scope import Scope
from ...inputs.tree import Tree, symbols_in
from ...inputs.where import read_where, substituted
from ...kernel.flat import parameters_of
from ...kernel.galois import is_galois
from .clauses import Clause, clauses_of
from .sides import Side, SideReader

#: No exercise has more lines than this, or longer ones.
MAX_LINES, _LONGEST_LINE = 1000, 20_000


class Assertion(NamedTuple):
    """A ``clause`` with its sides read. A continued one starts with the last one's end."""

    clause: Clause
    sides: tuple[Side, ...]
    remainder: Side | None = None

    def with_sides(self, sides: Sequence[Side], relations: Sequence[str]) -> "Assertion":
        """The same with another chain."""
        return Assertion(
            replace(self.clause, relations=tuple(relations)), tuple(sides), self.remainder
        )


class WorkLine(NamedTuple):
    number: int
    text: str
    assertions: list[Assertion]
    #: Why some of it could not be read, if so.
    fault: str = ""


def texts_of(lines: object) -> list[str]:
    """The lines of a text, a file or a sequence."""
    if isinstance(lines, (os.PathLike, bytes)):
        lines = decode(lines) if isinstance(lines, bytes) else read_file(lines)
    if isinstance(lines, str):
        lines = re.split(r"\r\n|\r|\n", lines)
    if not isinstance(lines, Sequence) or not all(isinstance(line, str) for line in lines):
        raise OptionError('the work is a text or a list of lines, such as ["Q_1 = x + 1"]')
    if len(lines) > MAX_LINES:
        raise LimitError(f"the work has more than {MAX_LINES:,} lines")
    return list(lines)


class WorkReader:
    """Reads work on an exercise about ``poly``. ``where`` is the option of that name."""

    def __init__(self, poly: Poly, where: object, language: str, has_fractions: bool) -> None:
        letters = poly.domain.symbols if is_galois(poly.domain) else parameters_of(poly.domain)
        found = (s for p in (poly.gen, *letters) for s in p.free_symbols)
        scope = Scope.of({str(symbol): symbol for symbol in found}, [poly.gen])
        self.scope = replace(scope, wants_fraction=has_fractions)
        if where is not None and not is_galois(poly.domain):  # there it named the field
            self.scope = read_where(where, self.scope)[0]
        self.variable, self.has_decimal_comma = str(poly.gen), language == "fr"
        self.symbols = {*scope.symbols, *self.scope.values}
        self.sides = SideReader(self.variable, self.symbols, self._parse)

    def _parse(self, text: str, stand_ins: list[Expr]) -> Tree:
        symbols = {**self.scope.symbols, **{str(symbol): symbol for symbol in stand_ins}}
        scope = replace(self.scope, symbols=symbols).knowing(symbols)
        tree = substituted(read_expression(text, scope)[0], scope.values)
        check_size(tree)
        if others := sorted(set(map(str, symbols_in(tree))) - set(symbols)):
            raise ParseError(f"{others[0]} has no meaning here")
        return tree

    def lines(self, texts: list[str]) -> list[WorkLine]:
        """Each line that has mathematics in it. If none has, each line of words is unread."""
        lines = list(self._lines(texts))
        worded = [
            (n, text.strip()) for n, text in enumerate(texts, 1) if text.split("#")[0].strip()
        ]
        if not worded:
            raise ParseError("the work has no lines to mark")
        return lines or [WorkLine(n, text, [], "it holds no mathematics") for n, text in worded]

    def _lines(self, texts: list[str]) -> Iterator[WorkLine]:
        previous: Side | None = None
        for number, text in enumerate(texts, 1):
            assertions, fault = [], ""
            try:
                if len(text) > _LONGEST_LINE:
                    raise ParseError(f"it is longer than {_LONGEST_LINE:,} characters")
                clauses = clauses_of(text, self.variable, self.symbols, self.has_decimal_comma)
            except SqfError as error:
                clauses, fault, previous = [], str(error), None
            for clause in clauses:
                try:
                    assertions.append(self._assertion(clause, previous))
                    if not clause.is_aside and assertions[-1].sides:
                        previous = assertions[-1].sides[-1]
                except SqfError as error:
                    if not clause.is_aside:
                        fault, previous = fault or _without_position(error), None
            if assertions or fault:
                yield WorkLine(number, text.strip(), assertions, fault)

    def _assertion(self, clause: Clause, previous: Side | None) -> Assertion:
        texts, relations = clause.sides, clause.relations
        if len(texts) > 1 and not texts[-1]:  # the next line goes on with it
            texts, relations = texts[:-1], relations[:-1]
        with nesting_limit():
            sides = tuple(map(self.sides.read, texts))
            remainder = self.sides.read(clause.remainder) if clause.remainder else None
        if clause.continues and previous is not None:
            sides = (previous, *sides)
        elif clause.continues:
            clause, relations = replace(clause, continues=False), relations[1:]
        return Assertion(replace(clause, relations=relations), sides, remainder)


def _without_position(error: SqfError) -> str:
    """The parser's positions and quotations are those of a text with stand-ins for the names."""
    return re.sub(r", at (?:position|line) .*| \([^()]*Ω.*", "", str(error))
