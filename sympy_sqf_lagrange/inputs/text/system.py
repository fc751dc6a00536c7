"""What one system's way of printing consists of. Each file in ``systems`` has one such record."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any

from flint import fmpz_poly

from ..written import Claim, Written
from .parser import CallReader, Parser
from .scope import Scope
from .tokens import Spelling

#: A pattern that matches nothing.
NEVER = r"(?!)"
#: In a command's pattern: the arguments of a call, and a name or call with attributes and indices.
#: All brackets inside other brackets are masked before such a pattern is tried.
ARGS = r"[^()\[\]{}]*"
OPERAND = rf"(?:[\w.]|\({ARGS}\)|\[{ARGS}\])+"
#: In a field rule: a ring that an earlier rule has understood, and has replaced by ``_known_``.
KNOWN = r"\s*_known_\s*"
#: In a field rule: the order of a finite field.
ORDER = r"(?P<q>[0-9]+(?: *(?:\^|\*\*|,) *[0-9]+)?)"
PYTHON_PROMPT = r"(?:>>>|\.\.\.:?|In \[\d+\]:)(?: |$)"


class Vector(Enum):
    """What a command's vector holds."""

    FALLING = "all coefficients, from the highest power down"
    RISING = "all coefficients, from the lowest power up"
    SAME = "the entries of the command in the pattern's first group"
    REVERSED = "those entries in reverse"
    UNKNOWN = "coefficients in an unknown order, or without the zeros"


@dataclass(frozen=True)
class FieldRule:
    """A piece of a command that says something of the coefficients' field.

    The pattern's group ``p`` is the characteristic; an empty one means 0. A group ``q`` is the
    order of a finite field, and counts only with the field's equation. From the match,
    ``minimal`` makes a generator's name and the text of its polynomial.
    """

    pattern: str
    minimal: Callable[[re.Match[str]], tuple[str, str]] | None = None
    #: Whether the piece stays in force for later commands, even if it assigns to no name.
    lasts: bool = False
    #: A pattern that some typed line must match, or else the characteristic is ignored.
    needs: str = ""


def by_equation(match: re.Match[str]) -> tuple[str, str]:
    """The generator in a match's group ``name``, with the polynomial in its group ``poly``."""
    return match["name"], match["poly"]


def by_square(match: re.Match[str]) -> tuple[str, str]:
    """The generator ``name``, by default a, whose square is the group ``square``."""
    return match["name"] or "a", f"x^2 - ({match['square']})"


def by_order(match: re.Match[str]) -> tuple[str, str]:
    """The generator ``name`` as a primitive root of unity of the group ``order``."""
    return match["name"], str(fmpz_poly.cyclotomic(int(match["order"])))


@dataclass(frozen=True, eq=False)
class System:
    """One system's way of printing. The strings after ``name`` are regular expressions."""

    name: str
    #: Anything that only this system would write, beside its prompts and labels.
    signs: str = NEVER
    #: What starts a line that the user typed, and the same where another system has it too.
    prompt: str = NEVER
    shared_prompt: str = NEVER
    #: What starts a result.
    label: str = NEVER
    #: A whole line that is printed beside a result, and is no part of it.
    chatter: str = NEVER
    comment: str = NEVER
    #: In a skipped line or comment: the length of the printed vector, as the last group.
    length: str = NEVER
    #: Whether ``#`` starts a comment.
    hash_comments: bool = True
    #: Names that are constants in plain text, and ordinary symbols in this system's results.
    ordinary_names: tuple[str, ...] = ()

    #: The commands that are known to print a vector, each as a pattern for the whole command.
    vectors: tuple[tuple[str, Vector], ...] = ()
    #: Whether the system's usual vectors of coefficients start at the lowest power.
    vectors_rise: bool = False
    field_rules: tuple[FieldRule, ...] = ()
    #: In a typed line: the part that declares names.
    declares: str = NEVER
    #: Whether one ring is current at a time, so that the last one defined is the one that counts.
    has_current_ring: bool = False

    #: Tests that recognise the system where a pattern in ``signs`` cannot.
    recognises: tuple[Callable[[str, Scope], bool], ...] = ()
    #: Repairs to the whole text before it is cut into commands and results.
    tidiers: tuple[Callable[[str], str], ...] = ()
    #: What those repairs may take away.
    decoration: str = NEVER
    #: Repairs to a labelled result, which remove line breaks inside a number or a name.
    unwrappers: tuple[Callable[[str], str], ...] = ()
    #: The system's own ways to write numbers, names and operators in a result.
    spellings: tuple[Callable[[str, Scope], Iterable[Spelling]], ...] = ()
    #: The readers of the system's own functions, by name.
    calls: Mapping[str, CallReader] = field(default_factory=dict)
    #: The readers of its own forms of a polynomial and of a claim. Each may give ``None``.
    polynomials: tuple[Callable[[Parser], Written | None], ...] = ()
    claims: tuple[Callable[[Parser], Claim | None], ...] = ()


def together(name: str, *systems: System) -> System:
    """One record for libraries that share an interpreter, and so may all print in one session."""
    values: dict[str, Any] = {}
    for key in (item.name for item in fields(System)):
        first, *_ = own = [getattr(system, key) for system in systems]
        if isinstance(first, str):
            values[key] = "|".join(dict.fromkeys(own))
        elif isinstance(first, tuple):
            values[key] = tuple(dict.fromkeys(item for items in own for item in items))
        elif isinstance(first, Mapping):
            values[key] = {k: v for mapping in own for k, v in mapping.items()}
        else:
            values[key] = first
    values["name"] = name
    return System(**values)
