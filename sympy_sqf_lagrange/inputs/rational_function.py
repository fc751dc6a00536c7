"""A rational function as a numerator and a denominator, with nothing cancelled."""

from collections.abc import Mapping
from typing import Any

from sympy import Expr, S

from ..errors import NotPolynomialError
from ..explain.step import Factored, Fractions
from .problem import Call, Problem, nesting_limit
from .report import report
from .tree import ONE, Power, Product, Sum, Tree, symbols_in
from .written import Written

#: The bases of a denominator, with their exponents.
Powers = dict[Tree, int]


def prepare_fraction(
    given: Any,
    gens: tuple[Any, ...],
    options: Mapping[str, Any],
    several: bool = False,
    likely: bool = True,
) -> tuple[Problem, Problem]:
    """Read one rational function. Only what holds a variable goes below the line.

    ``likely`` tells that the input is more likely a fraction than a polynomial.
    """
    call = Call([given], gens, options, several)
    with nesting_limit():
        reading = call.read(wants_fraction=likely)
        (written,), _ = next(reading.choices())
        below: Powers = {}
        if written.tree is not None:
            variables = {*(call.variables or written.variables or symbols_in(written.tree))}
            above, below = _split(written.tree, variables)
            # With several variables the first tree names them all, so it gets the other's too.
            unused = (Power(base, 0) for base in below)
            written = written._replace(tree=Product((above, *unused)))
        top, bottom = call.problems([written, Written(_product(below), [])])
    if bottom.poly.is_zero:
        raise NotPolynomialError("the denominator is zero")
    report(reading.all_notes(), lambda: [_shown(top, bottom)])
    return top, bottom


def _shown(top: Problem, bottom: Problem) -> Any:
    if bottom.poly.is_one:
        return top.shown
    return Fractions(None, ((top.shown, Factored(S.One, ((bottom.shown, 1),))),))


def _product(powers: Powers) -> Tree:
    return Product((ONE, *(Power(base, exponent) for base, exponent in powers.items())))


def _split(tree: Tree, variables: set[Expr]) -> tuple[Tree, Powers]:
    if isinstance(tree, Power) and not symbols_in(tree).isdisjoint(variables):
        above, below = _split(tree.base, variables)
        if tree.exponent < 0:
            return Power(_product(below), -tree.exponent), {above: -tree.exponent}
        return Power(above, tree.exponent), {base: k * tree.exponent for base, k in below.items()}
    if not isinstance(tree, (Sum, Product)):
        return tree, {}
    pieces = [_split(child, variables) for child in tree.children]
    common: Powers = {}
    for base, k in (power for _, below in pieces for power in below.items()):
        known = common.get(base, 0)
        common[base] = known + k if isinstance(tree, Product) else max(known, k)
    if isinstance(tree, Product) or not common:
        return type(tree)(tuple(above for above, _ in pieces)), common
    missing = [{base: k - below.get(base, 0) for base, k in common.items()} for _, below in pieces]
    terms = (
        Product((above, _product(rest))) for (above, _), rest in zip(pieces, missing, strict=True)
    )
    return Sum(tuple(terms)), common
