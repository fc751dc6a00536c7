"""SymPy: ``Poly(...)``, ``Eq(...)``, ``S(1)/4``, and the pair that ``sqf_list`` returns."""

import re
from collections.abc import Iterable

from flint import fmpz

from ....errors import ParseError
from ...tree import Sum, Tree, negated
from ...written import Claim, Written, equation
from ..claims import constant_and_pairs
from ..parser import Parser, sole_argument
from ..polynomials import read_plain
from ..scope import Findings, Scope
from ..system import (
    ARGS,
    OPERAND,
    PYTHON_PROMPT,
    FieldRule,
    System,
    Vector,
)
from ..tokens import Spelling, Token, enclosed, items_of, joined

#: The symbols of a domain, as in ZZ[a,b] or QQ(t).
_OVER = r"(?:\[.*\]|\([^0-9].*\))?"
_MODULUS = rf"modulus=([0-9]+)|(?:domain=)?['\"]?[GF]F\(([0-9]+)\){_OVER}['\"]?"
#: Arguments of Poly that leave the polynomial's value as it is written.
_HARMLESS = (
    rf"domain=['\"]?(?:(?:ZZ|QQ)(?:_I|<.*>|\.\w+\(.*\))?|RR|CC|EX|EXRAW){_OVER}['\"]?"
    r"|(?:extension|gaussian|field|symmetric|expand|greedy|composite|order)=.*"
)
_STRIPS = r"(?m:↪| >$(?=(?:\n.* >$)*\n *\n>))"


def _poly(parser: Parser, arguments: list[list[Token]]) -> Tree:
    """``Poly(x**2 - 1, x, domain='ZZ')``. An argument that is not known here stays unread."""
    body, names = joined(arguments[0]), []
    for argument in arguments[1:]:
        text, listed = joined(argument), items_of(argument) or [argument]
        if match := re.fullmatch(_MODULUS, text):
            parser.find(Findings(modulus=int(fmpz(match[1] or match[2]))))
        elif all(len(run) == 1 and run[0].kind == "name" for run in listed):
            names += [run[0].text for run in listed]
        elif not (re.fullmatch(_HARMLESS, text) or joined(enclosed(argument) or argument) in body):
            continue  # the last is a generator such as sqrt(2), which is read as what it is
        parser.accept(argument)
    parser.scope = parser.scope.knowing(name for name in names if name != "pi")
    parser.find(Findings(variables=tuple(names)))
    return parser.parse(arguments[0])


def _equation(parser: Parser, arguments: list[list[Token]]) -> Tree | None:
    sides = list(map(parser.parse, arguments))
    return Sum((sides[0], *map(negated, sides[1:]))) if len(sides) <= 2 else None


def _joined_strips(text: str) -> str:
    """``pprint`` cuts a wide display into strips, and marks each cut row with ↪ or >."""
    cut = re.search(_STRIPS, text)
    if not cut:
        return text
    start = text.rfind("\n", 0, cut.start()) + 1
    rest, *later = re.split(r"(?=\n(?:>>>|In \[))", text[start:])
    strips = [strip.split("\n") for strip in re.split(r"\n *\n", rest.strip("\n"))]
    whole = len({len(strip) for strip in strips}) == 1 and all(
        len({len(row.rstrip()) for row in strip}) == 1 for strip in strips[:-1]
    )
    marked = all(re.match("[↪>](?: |$)", row) for strip in strips[1:] for row in strip)
    if len(strips) < 2 or not (whole and marked):
        raise ParseError(
            "this display is cut into strips that do not fit together; copy all of it with its "
            "leading spaces, or print it with wrap_line=False"
        )
    strips = [[row[2:] if k else row for row in strip] for k, strip in enumerate(strips)]
    strips[:-1] = [[row.rstrip()[:-2] for row in strip] for strip in strips[:-1]]
    return text[:start] + "\n".join(map("".join, zip(*strips, strict=True))) + "".join(later)


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    if "S" not in scope.known:
        yield Spelling(r"\bS(?=\(-?[0-9]+\))", "")
    yield Spelling(r"\b(?:sympy|sym|sp)\.(?=[A-Za-z])", "")
    yield Spelling(r"\b(domain|modulus)(?==)", r"\1")
    if "Poly" in text:
        yield Spelling(r"(?<=[,=])\s*([GF]F)(?=\()", r"\1")


def _polynomial(parser: Parser) -> Written | None:
    if len(sides := parser.arguments_of(parser.page.tokens, ("Eq",)) or []) == 2:
        return equation(*map(parser.parse, sides))
    arguments = parser.arguments_of(parser.page.tokens, ("Matrix",))
    return read_plain(parser, arguments[0]) if arguments else None


def _claim(parser: Parser) -> Claim | None:
    return constant_and_pairs(parser, "(", "SymPy")


SYMPY = System(
    "SymPy",
    signs=(
        rf"{_STRIPS}|\b(?:(?:Pure)?Poly|Eq|Matrix|Integer|Float) ?\("
        r"|\bS\(-?[0-9]+\)|\b(?:sympy|sp)\.[A-Za-z]"
    ),
    prompt=PYTHON_PROMPT,
    label=r"Out ?\[\d+\] ?:",
    vectors=(
        (rf"({OPERAND})\.all_coeffs\(\)", Vector.FALLING),
        (rf"({OPERAND})\[::-1\]", Vector.REVERSED),
        (rf"reversed\(({ARGS})\)", Vector.REVERSED),
        (rf"(?:list|print|pprint)\(({ARGS})\)", Vector.SAME),
    ),
    field_rules=(
        FieldRule(r"^(?:from \S+ )?import .*"),
        FieldRule(r"\bmodulus *= *(?P<p>\d+)(?= *[,)])"),
        FieldRule(r"\b[GF]F\((?P<p>\d+)\)"),
        FieldRule(r"\bQQ\.algebraic_field\("),  # its numbers print as they are
    ),
    tidiers=(_joined_strips,),
    spellings=(_spellings,),
    calls={
        **dict.fromkeys(["Poly", "PurePoly"], _poly),
        **dict.fromkeys(["Integer", "Float", "Matrix"], sole_argument),
        "Eq": _equation,
    },
    polynomials=(_polynomial,),
    claims=(_claim,),
)
