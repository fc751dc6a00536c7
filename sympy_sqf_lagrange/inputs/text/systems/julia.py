"""Julia: ``2im``, ``1//2``, ``1.5f0``, typed vectors, Polynomials.jl and ControlSystems.jl."""

import re
from collections.abc import Iterable

import sympy

from ...decimals import in_binary, read_number
from ...tree import Atom, Product, Tree
from ...written import Written
from ..lists import cells_of
from ..parser import Parser, sole_argument
from ..scope import Scope
from ..system import (
    ARGS,
    KNOWN,
    OPERAND,
    FieldRule,
    System,
    Vector,
    by_equation,
)
from ..tokens import DECIMAL, Spelling, joined

_TYPE = r"\b(?:Complex|Rational|Float|Int|BigInt|BigFloat|Any|Real|Number)[\w{}]*(?=\[)"
_IMAGINARY = r"(?<![A-Za-z_])im\b"
_SINGLE = r"(?<![\w.])([0-9]+\.[0-9]+)f(-?[0-9]+)(?=im\b|\b)"
_WRAPPERS = ("Polynomial", "ImmutablePolynomial", "SparsePolynomial", "LaurentPolynomial")


def _imaginary(match: re.Match[str]) -> Tree:
    return Product((read_number(match[1]), Atom(sympy.I)))


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(_TYPE, "")
    yield Spelling(r"(?<![0-9.])([0-9]+)//([0-9]+)", r"\1/\2")
    if not re.search(r"(?<![\w.])f[0-9]*\b(?! *=)", text):
        note = "took {} as Julia's 32-bit float"
        yield Spelling(_SINGLE, lambda m: in_binary(read_number(f"{m[1]}e{m[2]}"), 24), note)
    # Beside a symbol m, 2im is a product.
    if scope.known.isdisjoint(("m", "im")) and not re.search(r"(?<![A-Za-z_])m\b", text):
        note = "took im as the imaginary unit"
        yield Spelling(rf"({DECIMAL}(?:e-?[0-9]+)?)im\b", _imaginary, note)
        yield Spelling(_IMAGINARY, "ⅈ", note)


def _polynomial(parser: Parser) -> Written | None:
    """``Polynomial([1, 0, 3])``, as it is typed, lists the lowest power first."""
    arguments = parser.arguments_of(parser.page.tokens, _WRAPPERS[:2])
    if not arguments or len(arguments) > 1 or joined(arguments[0][:1]) != "[":
        return None
    cells = cells_of(parser, arguments[0]) or [arguments[0]]
    return Written(None, [parser.parse(cell) for cell in reversed(cells)])


JULIA = System(
    "Julia",
    signs=rf"{_IMAGINARY}|[0-9]//[0-9]|{_TYPE}|{_SINGLE}|Polynomial\((?!\[)",
    prompt=r"julia>",
    chatter=(
        r"(?:\d+-element|\d+×\d+) \w.*:|TransferFunction\{.*\}|Sample Time: .*"
        r"|(?:Continuous|Discrete)-time transfer function model"
    ),
    length=r"(\d+)-element|\b1×(\d+) [A-Z]",
    vectors=(
        (rf"(?:Polynomials\.)?coeff(?:icient)?s\(({ARGS})\)", Vector.RISING),
        (rf"({OPERAND})\.coeffs", Vector.RISING),
        (rf"collect\(({ARGS})\)", Vector.SAME),
        (rf"reverse!?\(({ARGS})\)", Vector.REVERSED),
        (rf"({OPERAND})\[end:-1:1\]", Vector.REVERSED),
    ),
    vectors_rise=True,
    field_rules=(
        FieldRule(r"\bGF\((?P<p>\d+)\)"),
        FieldRule(r"\b(?:residue_ring|ResidueRing)\(ZZ, *(?P<p>\d+)\)"),
        FieldRule(r"\b(?:QQ|ZZ)\b(?!\()(?P<p>)"),
        FieldRule(r'\bnumber_field\((?P<poly>[^(),]*), *[":](?P<name>\w+)"?\)', by_equation),
        FieldRule(rf"\b(?:polynomial_ring|PolynomialRing)\({KNOWN},[^()]*\)"),
    ),
    spellings=(_spellings,),
    calls=dict.fromkeys(_WRAPPERS, sole_argument),
    polynomials=(_polynomial,),
)
