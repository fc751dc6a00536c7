"""Maple: ``RootOf(_Z^2-2)``, and the list ``[c, [[f, m], ...]]``."""

import cmath
from collections.abc import Sequence

from sympy import Symbol

from ....kernel.balls import approximate
from ...algebraic import numbered_root, rational_polynomial
from ...functions import argument
from ...tree import Atom, Tree, from_expr
from ...written import Claim
from ..claims import constant_and_pairs
from ..parser import Parser
from ..system import (
    ARGS,
    FieldRule,
    System,
    Vector,
    by_equation,
)
from ..tokens import Token, integer, joined, keywords


def _counter_clockwise(roots: Sequence[complex]) -> list[complex]:
    """The order of Maple's help page RootOf/indexed: from the smallest argument, then by size."""

    def angle(root: complex) -> float:
        return round(cmath.phase(root), 12)

    first = angle(min(roots, key=lambda root: (abs(angle(root)), angle(root) < 0)))
    return sorted(roots, key=lambda root: (angle(root) < first, angle(root), abs(root)))


def _root_of(parser: Parser, arguments: list[list[Token]]) -> Tree | None:
    """A root chosen by an index or by a number near it; or else any one root, always the same."""
    if not any(token.text == "_Z" for token in arguments[0]) or len(arguments) > 2:
        return None
    poly = rational_polynomial(parser.parse(arguments[0]))
    options = keywords(arguments)
    if "index" in options or "label" in options:
        parser.accept(arguments[1])
    if "index" in options:
        index = integer(options["index"])
        return None if index is None else from_expr(numbered_root(poly, _counter_clockwise, index))
    if len(arguments) == 2 and "label" not in options:
        near = complex(approximate(argument(parser.parse(arguments[1]))))
        return from_expr(numbered_root(poly, lambda z: sorted(z, key=lambda r: abs(r - near)), 1))
    symbol = Symbol(f"RootOf({', '.join(map(joined, arguments))})")
    parser.find_generator(symbol, poly)
    return Atom(symbol)


def _claim(parser: Parser) -> Claim | None:
    return constant_and_pairs(parser, "[", "Maple")


_LIST = r"(?:PolynomialTools(?::-|\[))?Coefficient(?:List|Vector)\]?"
MAPLE = System(
    "Maple",
    signs=r"\b_Z\b|(?m:^ *> .*(?:Coefficient(?:List|Vector)\b|\) *mod +|\bRootOf\())",
    chatter=r"(?:memory|bytes) used=.*",
    vectors=(
        (rf"{_LIST}\(({ARGS}), *'?termorder'? *= *'?reverse'?\)", Vector.FALLING),
        (rf"{_LIST}\(((?:(?!termorder)[^()])*)\)", Vector.RISING),
        (rf"(?:ListTools(?::-|\[))?Reverse\]?\(({ARGS})\)", Vector.REVERSED),
    ),
    vectors_rise=True,
    field_rules=(
        FieldRule(r"\bmod +(?P<p>\d+)$"),
        FieldRule(r"\balias\((?P<name>\w+) *= *RootOf\((?P<poly>[^(),]*)\)\)", by_equation),
    ),
    calls={"RootOf": _root_of},
    claims=(_claim,),
)
