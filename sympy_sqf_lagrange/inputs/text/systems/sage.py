"""Sage: ``1.414213562373095?`` for a number known to its last digit, rings, and ``list(F)``."""

import re
from collections.abc import Iterable
from functools import partial

import sympy
from flint import fmpq

from ...decimals import read_number, with_error
from ...tree import ONE, Atom, Number, Tree, from_expr
from ...written import Claim
from ..claims import pairs_in
from ..parser import Parser
from ..scope import Scope
from ..system import (
    ARGS,
    KNOWN,
    OPERAND,
    ORDER,
    PYTHON_PROMPT,
    FieldRule,
    System,
    Vector,
    by_equation,
    by_order,
    by_square,
)
from ..tokens import DECIMAL, Spelling

#: The order of a root of unity that is not rational.
_ORDER = r"([3-9]|[1-9][0-9]{1,2})"
_UNCERTAIN = rf"({DECIMAL})\?(?:e([-+]?[0-9]+))?"


def _uncertain(match: re.Match[str]) -> Number:
    number = read_number(f"{match[1]}e{match[2] or 0}")
    return with_error(number, fmpq(10) ** number.place)


def roots_of_unity(prefix: str, scope: Scope) -> Iterable[Spelling]:
    """The generator of a cyclotomic field, such as zeta6, is exp(2 pi i/6)."""

    def root(match: re.Match[str]) -> Tree:
        if match[0] in scope.known:
            return Atom(scope.symbol(match[0]))
        return from_expr(sympy.exp(2 * sympy.pi * sympy.I / int(match[1])))

    yield Spelling(rf"\b{prefix}{_ORDER}\b", root, "took {} as a root of unity")


def _has_root_of_unity(text: str, scope: Scope) -> bool:
    """Whether there is just one name such as zeta6. Beside zeta1 or zeta2 it is a symbol."""
    names = set(re.findall(r"\bzeta[0-9]+\b", text)) if "**" not in text else set()
    return (
        len(names) == 1 and bool(re.fullmatch(f"zeta{_ORDER}", *names)) and not names & scope.known
    )


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(_UNCERTAIN, _uncertain)
    if _has_root_of_unity(text, scope):
        yield from roots_of_unity("zeta", scope)


def unit_omitted(parser: Parser, form: str = "list") -> Claim | None:
    """``[(f, m), ...]``, which leaves out the unit."""
    tokens = parser.page.tokens
    pairs = pairs_in(parser, tokens) if [token.text for token in tokens[:2]] == ["[", "("] else None
    return None if pairs is None else Claim(ONE, pairs, form, omits="unit")


_NAMED = r"<(?P<name>\w+)> *= *"
_LETTER = r"""(?:, *(?:names? *= *)?['"](?P<name>\w+)['"])"""
_FINITE = rf"\b(?:GF|FiniteField)\({ORDER}"
_MODULUS = r"modulus *= *(?P<poly>[^(),'\"\[]*(?:\^|\*\*)[^(),]*)"
_VARIABLES = r"(?:<[\w, ]+> *= *)?"
SAGE = System(
    "Sage",
    signs=r"\.[0-9]*\?|\w\.<[\w, ]+> *=",
    prompt=r"(?:sage|\.\.\.\.):",
    shared_prompt=PYTHON_PROMPT,
    vectors=(
        (rf"({OPERAND})\.(?:list\(\)|coefficients\(sparse *= *False\))", Vector.RISING),
        (r"list\((\w+)\)", Vector.RISING),
        (rf"({OPERAND})\[::-1\]", Vector.REVERSED),
        (rf"reversed\(({ARGS})\)", Vector.REVERSED),
        (rf"(?:list|print)\(({ARGS})\)", Vector.SAME),
    ),
    vectors_rise=True,
    field_rules=(
        FieldRule(r"\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing)\((?P<p>\d+)\)"),
        FieldRule(rf"{_NAMED}{_FINITE}, *{_MODULUS}\)", by_equation),
        FieldRule(rf"{_FINITE}{_LETTER}, *{_MODULUS}\)", by_equation),
        FieldRule(rf"{_FINITE}, *{_MODULUS}{_LETTER}\)", by_equation),
        FieldRule(rf"{_NAMED}{_FINITE}\)$"),
        FieldRule(rf"{_FINITE}{_LETTER}?\)"),
        FieldRule(r"\b(?:QQ|ZZ|RR|CC|QQbar|AA|RDF|CDF|RIF|CIF|RBF|CBF|SR)\b(?!\()(?P<p>)"),
        FieldRule(r"\b(?:(?:Real|Complex|Rational)Field\(\d*\)|Integer(?:s|Ring)\(\))(?P<p>)"),
        FieldRule(rf"{_NAMED}NumberField\((?P<poly>[^(),]*)\)(?P<p>)", by_equation),
        FieldRule(rf"\bNumberField\((?P<poly>[^(),]*){_LETTER}\)(?P<p>)", by_equation),
        FieldRule(rf"{_NAMED}QuadraticField\((?P<square>-?\d+)\)(?P<p>)", by_square),
        FieldRule(rf"\bQuadraticField\((?P<square>-?\d+){_LETTER}?\)(?P<p>)", by_square),
        FieldRule(rf"{_NAMED}CyclotomicField\((?P<order>[1-9]\d{{0,2}})\)(?P<p>)", by_order),
        FieldRule(r"\bCyclotomicField\(\d+\)(?P<p>)"),
        FieldRule(rf"{_VARIABLES}{KNOWN}\[[^\[\]]*\]"),
        FieldRule(rf"{_VARIABLES}\b(?:PolynomialRing|polygens?)\({KNOWN}(?:,[^()]*)?\)"),
        FieldRule(rf"\b(?:change_ring|FractionField)\({KNOWN}\)"),
    ),
    recognises=(_has_root_of_unity,),
    spellings=(_spellings,),
    claims=(partial(unit_omitted, form="Sage"),),
)
