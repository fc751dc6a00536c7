"""Magma: ``$.1`` for a variable without a name, and lists of ``<factor, exponent>``."""

import re
from collections.abc import Iterable

from sympy import Symbol

from ...tree import ONE, Atom
from ...written import Claim
from ..claims import pairs_in
from ..parser import Parser
from ..scope import Scope
from ..system import (
    ARGS,
    KNOWN,
    ORDER,
    FieldRule,
    System,
    Vector,
    by_equation,
    by_order,
    by_square,
)
from ..tokens import Spelling, closing
from .sage import roots_of_unity

_UNNAMED = r"\$\.[1-9][0-9]*"


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    if _has_unnamed(text):
        yield Spelling(_UNNAMED, lambda match: Atom(Symbol(match[0])))
    yield from roots_of_unity(r"zeta_", scope)


def _claim(parser: Parser) -> Claim | None:
    """``[ <f, m>, ... ]``, after which Magma may print the leading coefficient."""
    tokens = parser.page.tokens
    if [token.text for token in tokens[:2]] != ["[", "<"]:
        return None
    end = (closing(tokens, 0) or 0) + 1
    pairs = pairs_in(parser, tokens[:end])
    if pairs is None:
        raise parser.page.fault(tokens[0], "expected a complete list of pairs <factor, exponent>")
    if rest := tokens[end:]:
        return Claim(parser.parse(rest), pairs, "Magma")
    return Claim(ONE, pairs, "Magma", omits="constant")


def _has_unnamed(text: str) -> bool:
    """LaTeX's ``$.1x$`` has a dollar that closes it, and Magma's text has not."""
    return 0 < len(re.findall(_UNNAMED, text)) == text.count("$")


_NAMED = r"<(?P<name>\w+)> *:= *"
_COMMANDS = "Coefficients|Eltseq|ElementToSequence|Reverse|Factori[sz]ation|GF|FiniteField"
MAGMA = System(
    "Magma",
    signs=rf"(?m:^\s*\[\s*<|^ *> .*(?:<[\w, ]+> *:=|\bPolynomialRing\(|\b(?:{_COMMANDS})\())",
    prompt=r"Magma>(?: |$)",
    vectors=(
        (rf"(?:Coefficients|Eltseq|ElementToSequence)\(({ARGS})\)", Vector.RISING),
        (rf"Reverse\(({ARGS})\)", Vector.REVERSED),
    ),
    vectors_rise=True,
    field_rules=(
        FieldRule(r"\b(?:GF|FiniteField|GaloisField|Integers|IntegerRing)\((?P<p>\d+)\)"),
        FieldRule(rf"{_NAMED}ext *<{KNOWN}\|(?P<poly>[^<>|]*\^[^<>|]*)>", by_equation),
        FieldRule(rf"(?:<\w+> *:= *)?\b(?:GF|FiniteField|GaloisField)\({ORDER}\)"),
        FieldRule(r"\b(?:Rationals|RationalField|Integers|IntegerRing)\(\)(?P<p>)"),
        FieldRule(r"(?:<[iI]> *:= *)?\b(?:Real|Complex)Field\(\d*\)(?P<p>)"),
        FieldRule(rf"{_NAMED}NumberField\((?P<poly>[^()]*)\)(?P<p>)", by_equation),
        FieldRule(rf"{_NAMED}QuadraticField\((?P<square>-?\d+)\)(?P<p>)", by_square),
        FieldRule(rf"{_NAMED}CyclotomicField\((?P<order>[1-9]\d{{0,2}})\)(?P<p>)", by_order),
        FieldRule(r"\bCyclotomicField\(\d+\)(?P<p>)"),
        FieldRule(
            r"(?:<[\w, ]+> *:= *)?\b(?:Polynomial(?:Ring|Algebra)|(?:Rational)?FunctionField)"
            rf"\({KNOWN}(?:,[^()]*)?\)"
        ),
    ),
    recognises=(lambda text, scope: _has_unnamed(text),),
    spellings=(_spellings,),
    claims=(_claim,),
)
