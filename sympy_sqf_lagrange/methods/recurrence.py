"""A recurrence as its author writes it, such as ``R_k = Q_{k-1}/Q_k``.

The one text is both computed and printed. Its right side is ``P``, ``gcd(A, B)``, ``A/B`` or
``A - B``. A name is a letter, perhaps with an index, and perhaps with a prime for its derivative.
An index is a number, ``k``, ``{k-1}`` or ``{k+1}``.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from ..explain.catalogues import Wording

_NAME = r"[A-Za-z](?:_(?:[0-9]+|k|\{k[-+]1\}))?'?"
_OFFSETS = {"_k": 0, "_{k-1}": -1, "_{k+1}": 1}
_INDEX = re.compile("|".join(map(re.escape, _OFFSETS)))


class Operation(Enum):
    """How a quantity is found. The value is the pattern of a recurrence's right side."""

    START = "(P)"
    GCD = rf"gcd\(({_NAME}), ({_NAME})\)"
    QUOTIENT = f"({_NAME})/({_NAME})"
    DIFFERENCE = f"({_NAME}) - ({_NAME})"
    DERIVATIVE = f"({_NAME})'"


class Definition(NamedTuple):
    """One quantity, as an operation on the quantities with these names."""

    operation: Operation
    sources: tuple[str, ...]


@dataclass(frozen=True)
class Recurrence:
    formula: str
    #: The step's rule, after the method's name. A recurrence without one gets no line of its own,
    #: and is written into the lines that use it.
    rule: str = ""
    #: What is printed beside the formula. By default, the standard sentence for a gcd or a part.
    reason: Wording = "reason.why"

    @cached_property
    def name(self) -> str:
        """The left side."""
        return self.formula.partition(" = ")[0]

    @cached_property
    def right_side(self) -> str:
        return self.formula.partition(" = ")[2]

    @cached_property
    def _general(self) -> Definition:
        for operation in Operation:
            if match := re.fullmatch(operation.value, self.right_side):
                return Definition(operation, match.groups())
        raise ValueError(f"{self.formula} is none of the forms that {__name__} describes")

    @property
    def operation(self) -> Operation:
        return self._general.operation

    def at(self, k: int) -> Definition:
        """The definition with a number for k."""
        operation, sources = self._general
        numbered = (_INDEX.sub(lambda m: f"_{k + _OFFSETS[m[0]]}", name) for name in sources)
        return Definition(operation, tuple(numbered))


def as_template(formula: str, indices: Mapping[str, int]) -> str:
    """A formula in the notation of ``explain.templates``.

    ``indices`` are the step's operands that hold indices, each with its difference from k.
    """
    operands = {offset: operand for operand, offset in indices.items()}
    return _INDEX.sub(lambda m: f"_{{{operands[_OFFSETS[m[0]]]}}}", formula) + " = {result}"


def split_name(name: str) -> tuple[str, int]:
    """The letter and the index of a name such as ``Q_1``. The index of a bare letter is 0."""
    letter, _, index = name.partition("_")
    return letter, int(index or 0)
