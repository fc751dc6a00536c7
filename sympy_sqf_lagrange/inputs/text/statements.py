"""The lines that were typed above a result, taken apart into statements. None is ever run."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .system import OPERAND

_ASSIGNMENT = re.compile(
    r"\s*(?P<left>(?:(?:poly|def|list|int) +)?[\w.<>,\[\] ]+?)\s*(?::=|=(?!=)|:(?![-:]))\s*(?=\S)"
)


class Statement(NamedTuple):
    text: str
    #: The names that it assigns to, and their value. With no names the value is the whole text.
    names: tuple[str, ...]
    value: str


def masked(text: str) -> str:
    """A text with its nested brackets hidden: ``f(g(x), y)`` becomes ``f(g§§§, y)``.

    The length stays the same, so a match in the masked text has the same place in the real one.
    """
    depth, letters = 0, []
    for letter in text:
        depth += letter in "([{"
        letters.append("§" if depth > 1 else letter)
        depth -= letter in ")]}" and depth > 0
    return "".join(letters)


def statements_of(commands: Sequence[str]) -> list[Statement]:
    """The statements of some typed lines, which ``;`` or ``$`` separates."""
    found = []
    for command in commands:
        outer = re.sub(r"[(\[{][^)\]}]*[)\]}]", lambda match: "_" * len(match[0]), masked(command))
        for match in re.finditer(r"(?:[^;$]|\$\.)+", outer):
            if text := command[match.start() : match.end()].strip().rstrip(":"):
                found.append(_statement(text))
    return found


def _statement(text: str) -> Statement:
    match = _ASSIGNMENT.match(text)
    if not match or match["left"].count("[") != match["left"].count("]"):
        return Statement(text, (), text)
    return Statement(text, tuple(re.findall(r"\w+", match["left"])), text[match.end() :])


def resolved(command: str, earlier: Sequence[Statement]) -> str:
    """A command whose first name is replaced by the value that an earlier statement gave it."""
    for statement in reversed(earlier):
        name = re.match(r"\w+(?=$|[.\['])", command)
        if name and name[0] in statement.names:
            is_operand = re.fullmatch(OPERAND, masked(statement.value)) or command == name[0]
            value = statement.value if is_operand else f"({statement.value})"
            command = value + command[name.end() :]
    return command
