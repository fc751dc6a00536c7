r"""Mathematica: ``Out[1]=``, precision marks, ``\[Alpha]``, ``Root[...]`` and lists in braces."""

import re
from collections.abc import Iterable, Sequence

from flint import fmpq
from sympy import Symbol

from ....explain.notation import GREEK
from ...algebraic import numbered_root, rational_polynomial
from ...decimals import read_number, with_error
from ...tree import ONE, Atom, Number, Tree, from_expr
from ...written import Claim
from ..claims import pairs_in
from ..parser import Parser
from ..scope import Scope
from ..system import (
    ARGS,
    OPERAND,
    FieldRule,
    System,
    Vector,
)
from ..tokens import DECIMAL, Spelling, Token, joined

_SLOT = Symbol("#1")
_CHARACTER = r"\\\[([A-Z][A-Za-z]+)\]"
_CHARACTERS = {"Pi": "π", "ImaginaryI": "ⅈ", "ExponentialE": "ⅇ", "Times": "*", "Minus": "-"}
#: A number with a mark: `20 for its correct digits, ``20 for its correct decimals, *^ for 10^.
_MARKED = rf"({DECIMAL})(?=`|\*\^)(?:(``?)(-?[0-9.]*))?(?:\*\^([-+]?[0-9]+))?"


def _character(match: re.Match[str]) -> str:
    word = re.sub("^(?:Curly|Capital)", "", match[1]).lower()
    if word in GREEK:
        return word.capitalize() if match[1].startswith("Capital") else word
    return _CHARACTERS.get(match[1], match[1])


def _number(match: re.Match[str]) -> Number:
    size, mark, digits, exponent = match.groups()
    number = read_number(f"{size}e{exponent or 0}")
    if not mark:
        return number if "." in size else Number(number.value)
    if not (number.value and re.fullmatch(r"[0-9]{1,6}(?:\.[0-9]*)?", digits)):
        return number
    error = 1 / fmpq(10) ** round(float(digits))
    return with_error(number, error * number.value if mark == "`" else error)


def _real_first(roots: Sequence[complex]) -> list[complex]:
    """Real roots rise; conjugate pairs follow by their real parts, the lower root first."""
    return sorted(roots, key=lambda z: (z.imag != 0, float(f"{z.real:.12g}"), abs(z.imag), z.imag))


def _root(parser: Parser, arguments: list[list[Token]]) -> Tree | None:
    index = parser.integer(arguments[1]) if len(arguments) in (2, 3) else None
    if index is None or not any(token.text.startswith("#") for token in arguments[0]):
        return None
    parser.integer(arguments[-1])  # a third argument only says how the root was isolated
    poly = rational_polynomial(parser.parse(arguments[0]))
    return from_expr(numbered_root(poly, _real_first, index))


def _subscript(parser: Parser, arguments: list[list[Token]]) -> Tree:
    parser.accept(token for run in arguments for token in run)
    return Atom(parser.scope.symbol("_".join(map(joined, arguments))))


def _tidied(text: str) -> str:
    """Blank out the > that starts each later line of a long result, which looks like a prompt."""
    return re.sub(r"(?m)^>(?= {3})", " ", text)


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(_CHARACTER, _character)
    yield Spelling(_MARKED, _number)
    yield Spelling(r"#1?(?![0-9])", lambda match: Atom(_SLOT))
    yield Spelling(r"(?<=[0-9.]) (?=10\^)", "*")


def _claim(parser: Parser) -> Claim | None:
    pairs = pairs_in(parser, parser.page.tokens) if parser.page.tokens[0].text == "{" else None
    return None if pairs is None else Claim(ONE, pairs, "Mathematica")


MATHEMATICA = System(
    "Mathematica",
    signs=rf"{_CHARACTER}|[0-9.](?:`(?!``\s*\Z)|\*\^)|\b(?:Root|Subscript)\[",
    prompt=r"In ?\[\d+\] ?:=",
    label=r"Out ?\[\d+\](?://\w+)? ?=",
    comment=r"\(\*.*?\*\)",
    hash_comments=False,
    ordinary_names=("i", "pi"),
    vectors=(
        (rf"CoefficientList\[({ARGS})\]", Vector.RISING),
        (rf"Reverse\[({ARGS})\]", Vector.REVERSED),
        (r"(.*?) *// *Reverse", Vector.REVERSED),
        (r"(.*?) *// *(?:N|InputForm|Simplify|Expand)", Vector.SAME),
        (rf"Reverse *@ *({OPERAND})", Vector.REVERSED),
        (rf"(?:N|InputForm|Simplify|Expand)\[({ARGS})\]", Vector.SAME),
    ),
    vectors_rise=True,
    field_rules=(
        FieldRule(r"\bModulus *(?:->|→) *(?P<p>\d+)(?= *[\],])"),
        FieldRule(r"\bPolynomialMod\[.*, *(?P<p>\d+)\]"),
    ),
    tidiers=(_tidied,),
    spellings=(_spellings,),
    calls={"Root": _root, "Subscript": _subscript},
    claims=(_claim,),
)
