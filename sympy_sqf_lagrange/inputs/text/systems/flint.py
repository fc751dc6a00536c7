"""python-flint: ``fmpz_poly([...])`` from the lowest power up, and balls ``[0.33 +/- 4e-3]``."""

import re
from collections.abc import Iterable

from flint import fmpq, fmpz
from sympy import I

from ...decimals import read_number, with_error
from ...tree import Atom, Number, Power, Product, Tree, negated
from ...written import Written
from ..parser import Parser
from ..scope import Findings, Scope
from ..system import (
    KNOWN,
    OPERAND,
    PYTHON_PROMPT,
    FieldRule,
    System,
    Vector,
)
from ..tokens import DECIMAL, Spelling, Token, items_of, joined

_POLYS = ("fmpz_poly", "fmpq_poly", "nmod_poly", "fmpz_mod_poly", "arb_poly", "acb_poly")
_NUMBER = rf"{DECIMAL}(?:e[-+]?[0-9]+)?"
_BALL = rf"\[(?:(-?)({_NUMBER}) )?\+/- ({_NUMBER})\](j?)"


def _ball(match: re.Match[str]) -> Tree:
    sign, centre, radius, imaginary = match.groups()
    number = with_error(read_number(centre or "0.0"), read_number(radius).value)
    signed = negated(number) if sign else number
    return Product((signed, Atom(I))) if imaginary else signed


def _residue(parser: Parser, arguments: list[list[Token]]) -> Tree | None:
    if len(arguments) != 2 or (modulus := parser.integer(arguments[1])) is None:
        return None
    parser.find(Findings(modulus=modulus))
    return parser.parse(arguments[0])


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(_BALL, _ball)


def _polynomial(parser: Parser) -> Written | None:
    arguments = parser.arguments_of(parser.page.tokens, _POLYS)
    cells = items_of(arguments[0]) if arguments else None
    if not arguments or not cells or len(arguments) > 2:
        return None
    falling = [parser.parse(cell) for cell in reversed(cells)]
    if len(arguments) == 1:
        return Written(None, falling)
    second = re.fullmatch(r"(?:fmpz_mod_poly_ctx\()?([0-9]+)\)?", joined(arguments[1]))
    if second is None:
        return None
    parser.accept(arguments[1])
    if parser.page.tokens[0].text == "fmpq_poly":
        below = Power(Number(fmpq(fmpz(second[1]))), -1)
        return Written(None, [Product((above, below)) for above in falling])
    parser.find(Findings(modulus=int(fmpz(second[1]))))
    return Written(None, falling)


FLINT = System(
    "python-flint",
    signs=rf"\b(?:{'|'.join(_POLYS)}|fmpz_mod)\(|\+/- ",
    prompt=PYTHON_PROMPT,
    vectors=((rf"({OPERAND})\.coeffs\(\)", Vector.RISING),),
    field_rules=(
        FieldRule(r"\bnmod_poly\(.*, *(?P<p>\d+)\)"),
        FieldRule(r"\bfmpz_mod_poly_ctx\((?P<p>\d+)\)"),
        FieldRule(rf"\bfmpz_mod_poly\(.*,{KNOWN}\)"),
    ),
    spellings=(_spellings,),
    calls=dict.fromkeys([*_POLYS, "fmpz_mod_poly_ctx", "fmpz_mod"], _residue),
    polynomials=(_polynomial,),
)
