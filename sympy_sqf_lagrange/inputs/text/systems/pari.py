"""PARI/GP: ``%1 =`` labels, ``1.5 E-5``, residues and polmods, and factor matrices."""

import re
from collections.abc import Iterable

from ...algebraic import rational_polynomial
from ...decimals import read_number
from ...tree import ONE, Tree, symbols_in
from ...written import Claim
from ..parser import Parser
from ..scope import Findings, Scope
from ..system import (
    ARGS,
    ORDER,
    FieldRule,
    System,
    Vector,
    by_equation,
)
from ..tokens import Spelling, Token, cut, enclosed, ends_operand, integer, joined, outermost, split

_SPACED_EXPONENT = r"(?<![0-9])([0-9]\.[0-9]+) E(-?[1-9][0-9]*)(?![\w.])"


def _residue(parser: Parser, arguments: list[list[Token]]) -> Tree | None:
    """``Mod(3, 5)``, or ``Mod(y + 1, y^2 - 2)``, which makes y a root of y^2 - 2."""
    if len(arguments) != 2:
        return None
    if (modulus := parser.integer(arguments[1])) is not None:
        parser.find(Findings(modulus=modulus))
    else:
        minimal = parser.parse(arguments[1])
        poly = rational_polynomial(minimal)
        parser.find_generator(symbols_in(minimal).pop(), poly)
    return parser.parse(arguments[0])


def _unwrapped(result: str) -> str:
    """gp and the terminal break a line at its last column, even inside a number."""
    return re.sub(r"(?<!\n)\n(?!\n)", "", result)


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(r"(?<=\])~", "")
    yield Spelling(r"\bmatrix\(0, ?2\)", "[;]")
    if "E" not in scope.known:
        note = "took {} as one number"
        yield Spelling(_SPACED_EXPONENT, lambda m: read_number(f"{m[1]}e{m[2]}"), note)


def _claim(parser: Parser) -> Claim | None:
    rows = _rows(parser, parser.page.tokens)
    if rows is None:
        return None
    if any(len(row) != 2 for row in rows):
        raise parser.page.fault(parser.page.tokens[0], "expected rows of a factor and its exponent")
    pairs = [(parser.parse(base), parser.parse(exponent)) for base, exponent in rows]
    return Claim(ONE, pairs, "PARI/GP", omits="constant")


def _rows(parser: Parser, tokens: list[Token]) -> list[list[list[Token]]] | None:
    """A matrix, printed as ``[f, 1; g, 2]``, as ``Mat([f, 1])`` or with ``[f 1]`` on each line."""
    if joined(tokens[:4]) == "[;]":
        return []
    wrapped = parser.arguments_of(tokens, ("Mat",))
    if tokens[0].text != "[" and not wrapped:
        return None
    inside = enclosed(wrapped[0] if wrapped else tokens)
    rows = [split(row, (",",)) for row in split(inside or [], (";",))]
    if len(rows) > 1 or wrapped:
        return rows
    if len(rows[0]) == 2 and integer(rows[0][1]) is not None:
        return rows
    lines = [enclosed(line) or [] for line in cut(tokens, list(outermost(tokens))[1:])]
    for line in lines:
        spaced = len(line) > 1 and line[-1].gap and ends_operand(line[-2])
        if not spaced or line[-1].kind != "number" or len(split(line, (",",))) > 1:
            return None
    return [[line[:-1], line[-1:]] for line in lines]


def _quadratic(match: re.Match[str]) -> tuple[str, str]:
    """``quadgen(D)`` is (1 + sqrt(D))/2 or sqrt(D)/2, and prints as w under any name."""
    odd = int(match["d"]) % 2
    return match["name"] or "w", f"x^2 - {odd}*x - ({match['d']} - {odd})/4"


def _finite(match: re.Match[str]) -> tuple[str, str]:
    """``ffgen(T, 'a)`` prints as a, and ``ffgen(T)`` as the variable of T."""
    return match["printed"] or match["name"], match["poly"].replace("'", "")


_PRIME, _PRINTED = r"(?P<p>\d+)", r"(?:, *'?(?P<printed>\w+))?\)"
_POLYNOMIAL = r"(?P<poly>'?(?P<name>[a-z]\w*)\^[^(),]*)"
_EQUATION = r"(?P<poly>(?P<name>[a-z]\w*)\^[^(),]*)"
PARI = System(
    "PARI/GP",
    signs=rf"\bMod\(|\bMat\(|\]~|\bmatrix\(0, ?2\)|{_SPACED_EXPONENT}",
    prompt=r"(?:\?|(?:\([0-9:]+\) )?gp ?>)(?: |$)",
    label=r"%\d+ *=",
    chatter=r"(?:cpu )?time = .*|realprecision = .*",
    comment=r"\\\\ .*",
    ordinary_names=("i", "E", "pi"),
    vectors=(
        (r"(?:Vec|Col)rev\(([^(),]*)\)", Vector.RISING),
        (r"(?:Vec|Col)\(([^(),]*)\)", Vector.FALLING),
        (rf"(?:print|lift|centerlift)\(({ARGS})\)", Vector.SAME),
    ),
    field_rules=(
        FieldRule(rf"\bffgen\(Mod\(1, *{_PRIME}\) *\* *\({_POLYNOMIAL}\){_PRINTED}", _finite),
        FieldRule(rf"\bffgen\(\({_POLYNOMIAL}\) *\* *Mod\(1, *{_PRIME}\){_PRINTED}", _finite),
        FieldRule(rf"\bffgen\(Mod\({_POLYNOMIAL}, *{_PRIME}\){_PRINTED}", _finite),
        FieldRule(rf"\bffgen\((?:ffinit\(|\[)?{ORDER}[\])]?{_PRINTED}"),
        # A residue prints as Mod(1, 5), and so says its own modulus, unless it is lifted.
        FieldRule(r"\bMod\([^(),]*, *(?P<p>\d+)\)", needs="lift"),
        FieldRule(r"\bfactormod(?:SQF)?\((?:[^,]|,(?! *\d))*, *(?P<p>\d+)\)", needs="lift"),
        FieldRule(rf"\bMod\([^(),]*, *{_EQUATION}\)", by_equation),
        FieldRule(rf"\b(?:b?nfinit|nffactor)\({_EQUATION}[,)]", by_equation),
        FieldRule(r"\bquadgen\((?P<d>-?\d{1,99})(?:, *'(?P<name>\w+))?\)", _quadratic),
    ),
    unwrappers=(_unwrapped,),
    spellings=(_spellings,),
    calls={"Mod": _residue, "Mat": lambda parser, arguments: None},
    claims=(_claim,),
)
