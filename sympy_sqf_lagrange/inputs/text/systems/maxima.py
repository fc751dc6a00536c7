"""Maxima: ``(%o1)`` labels, ``%i`` and ``%pi``, and bigfloats such as ``1.5b1``."""

import re
from collections.abc import Iterable

import sympy

from ...decimals import read_number
from ...functions import raised
from ...tree import Tree, from_expr
from ..parser import Parser
from ..scope import Scope
from ..system import (
    FieldRule,
    System,
    by_equation,
)
from ..tokens import Spelling, Token

_CONSTANTS = {
    "i": sympy.I,
    "pi": sympy.pi,
    "e": sympy.E,
    "phi": sympy.GoldenRatio,
    "gamma": sympy.EulerGamma,
}
_CONSTANT = rf"%({'|'.join(_CONSTANTS)})\b"
_BIGFLOAT = r"(?<![\w.])([1-9]\.[0-9]+|0\.0)[bB]([-+]?[0-9]+)(?![\w.])"


def _power(parser: Parser, arguments: list[list[Token]]) -> Tree | None:
    """``expt(f, m)`` is how a power is drawn when its base is wider than a line."""
    return raised(*map(parser.parse, arguments)) if len(arguments) == 2 else None


def _tidied(text: str) -> str:
    """Remove each prompt that has no command after it.

    Maxima does not echo commands from a pipe or a file, so the result follows the prompt.
    """
    return re.sub(r"(?m)^(?:\(%i\d+\) )+(?=(?:  |\(%o)[^;$\n]*$| *$)", "", text)


def _whole_numbers(result: str) -> str:
    """Move the start of each broken number down to its end, and the row of exponents with it."""
    rows = result.split("\n")
    for k in range(len(rows) - 1):
        start = re.fullmatch(r"(.*[-+] | *-?)([0-9]*)\\ *", rows[k])
        has_exponents = rows[k + 1].startswith(" ")
        end = k + 1 + has_exponents
        if start and end < len(rows) and rows[end][:1].isdigit():
            # It keeps its columns, so that no exponent comes to lie under the line above.
            rows[k], rows[end] = start[1], " " * len(start[1]) + start[2] + rows[end]
            rows[k + 1] = " " * start.end(2) * has_exponents + rows[k + 1]
    return "\n".join(rows)


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(_CONSTANT, lambda match: from_expr(_CONSTANTS[match[1]]))
    # Beside a symbol b or b0, 1.5b1 is a product.
    symbols = re.search(r"(?<![\w.])b[0-9]*\b", text)
    if not (symbols or any(re.fullmatch("b[0-9]*", name) for name in scope.known)):
        note = "took {} as Maxima's bigfloat"
        yield Spelling(_BIGFLOAT, lambda match: read_number(f"{match[1]}e{match[2]}"), note)


_EQUATION = r"(?P<poly>(?P<name>[a-z]\w*)\^[^(),]*)"
MAXIMA = System(
    "Maxima",
    signs=f"{_CONSTANT}|{_BIGFLOAT}|expt\\(",
    prompt=r"\(%i\d+\)",
    label=r"\(%o\d+\)(?:/[A-Z]/)?",
    chatter=r"`?rat'?:? replaced .*",
    comment=r"/\*.*?\*/",
    ordinary_names=("i", "I", "E", "pi"),
    field_rules=(
        FieldRule(r"\bmodulus *[:=] *(?:false)?(?P<p>\d*)(?= *(?:$|[,)\]]))"),
        FieldRule(rf"\bfactor\(.*, *{_EQUATION}\)", by_equation),
        FieldRule(rf"\btellrat\({_EQUATION}\)", by_equation),
    ),
    has_current_ring=True,
    decoration=r"\(%i\d+\)",
    tidiers=(_tidied,),
    unwrappers=(_whole_numbers,),
    spellings=(_spellings,),
    calls={"expt": _power},
)
