"""A student's lines, such as ``Q_1 = gcd(P, P') = x^2 + 2x + 1``, as names with their values."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ...errors import LimitError, OptionError, ParseError, SqfError
from ...inputs.files import decode, read_file
from ...inputs.tree import Tree

#: No exercise has more lines than this.
MAX_LINES = 1000

_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉′’", "0123456789''")
_LABEL = r"([A-Za-z])(?:_?\{?([0-9]{1,4})\}?)?('?)(?:\(\s*[^\W\d]\w*\s*\))?"
_EQUALS = r"(?::=|=|≈|~|\\approx)"
#: A number or bullet that only counts the lines, and a reason that stands well apart from a line.
_NUMBERING = re.compile(r"^(?:\(?(?:[0-9]{1,3}|[a-z])[.)]|[-*•|])\s+")
_REASON = re.compile(
    r"\s*#.*|(?<=[^\s=,;+*/-])(?:\s{3,}|\t)[^\W\d]{1,}[\s,:]+.*|\s{3,}[^\W\d]{4,}$"
)


class Equality(NamedTuple):
    """Some ``names`` that are said to equal each of the ``values``, or else the last name."""

    names: list[str]
    values: list[Tree]


class WorkLine(NamedTuple):
    number: int
    text: str
    statements: list[Equality]


def texts_of(lines: Any) -> list[str]:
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


def label_of(text: str) -> str | None:
    """``Q_1`` for Q1, Q_{1}, Q₁ or Q_1(x); ``None`` for anything that is no single name."""
    match = re.fullmatch(_LABEL, text.strip())
    return match and match[1] + (f"_{int(match[2])}" if match[2] else "") + match[3]


class Reader:
    """``knows`` tells the method's names, and ``read`` makes a value of a text."""

    def __init__(
        self, knows: Callable[[str], bool], read: Callable[[str], Tree], symbols: set[str]
    ) -> None:
        self.knows, self.read, self.symbols = knows, read, symbols

    def lines(self, texts: list[str], advice: Callable[[str], str]) -> Iterator[WorkLine]:
        """Every line that is not blank or a comment."""
        for number, text in enumerate(texts, 1):
            plain = _NUMBERING.sub("", _REASON.sub("", text.strip()))
            plain = re.sub(r"\$|&|\\\\\s*$", "", plain.translate(_LOWERED)).strip().rstrip(".,;")
            if not plain:
                continue
            pieces = re.split(rf"[,;]\s*(?=[A-Za-z][\w{{}}']*(?:\(\w+\))?\s*{_EQUALS})", plain)
            try:
                yield WorkLine(number, text.strip(), [self._statement(p, advice) for p in pieces])
            except SqfError as error:
                kind = type(error) if isinstance(error, LimitError) else ParseError
                raise kind(f"line {number}: {error}") from None

    def _statement(self, text: str, advice: Callable[[str], str]) -> Equality:
        first, *rest = re.split(_EQUALS, text)
        name = label_of(first)
        if not rest or name is None:
            raise ParseError(f"expected a name, = and its value; {advice('')}")
        if not self.knows(name):
            raise ParseError(f"{name} is no name of this method; {advice(name)}")
        statement = Equality([name], [])
        for piece in rest:
            other = label_of(piece)
            if other is not None and self._is_ours(other):
                statement.names.append(other)
            elif not self._is_formula(piece):
                statement.values.append(self.read(piece))
        if not statement.values and len(statement.names) == 1:
            raise ParseError(f"{name} is not worked out; end the line with its value")
        return statement

    def _is_ours(self, name: str) -> bool:
        return self.knows(name) and name not in self.symbols

    def _is_formula(self, text: str) -> bool:
        """Whether a piece only says how the value is found, as gcd(P, P') or Q_0/Q_1 does."""
        if re.search(r"gcd|pgcd|[()\s]'|\)'", text, re.IGNORECASE):
            return True
        words = re.findall(r"(?<![A-Za-z\\])[A-Za-z](?:_?\{?[0-9]{1,4}\}?)?'?(?![a-z])", text)
        return any(self._is_ours(label_of(word) or "") for word in words)
