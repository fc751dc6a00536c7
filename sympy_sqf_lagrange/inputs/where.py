"""``where=``: values for the names in an input or a claim, and roots for a field's generators."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from math import prod

import sympy
from flint import fmpq_poly
from sympy import Expr, default_sort_key

from ..causes import cause
from ..errors import OptionError, ParseError, VariableError, about
from ..kernel.algebraic import degree_bound
from ..kernel.convert import from_flint
from ..kernel.fields import number_field
from .algebraic import check_irreducible, conjugates, monic_equation, rational_polynomial
from .functions import argument, raised
from .objects.values import ObjectReader
from .text.names import plain_name
from .text.pipeline import Request, open_texts, parser_of
from .text.scope import Findings, Scope
from .text.tokens import split
from .tree import (
    Atom,
    Number,
    Sum,
    Tree,
    atoms_in,
    from_expr,
    leaves,
    map_leaves,
    negated,
    symbols_in,
)

#: How many ways to choose the generators' roots are tried for a claim.
_MOST_CHOICES = 64
#: This covers the binary fields of cryptography. Over the rationals the limit is lower.
_MOST_EQUATION_DEGREE = 600
_FORMS = 'write where as "a = sqrt(5)" or "a^2 - 5 = 0", with ; between several'
_NAME = re.compile(r"(?:^|[,;\n])\s*(\\?[^\W\d][\w{}]*|\$\.\d+)\s*=")


@about("where")
def read_where(where: object, scope: Scope) -> tuple[Scope, Findings]:
    """The scope with the values that ``where`` gives, and the generators that it defines.

    ``a = sqrt(5)`` gives a value, and ``a^2 - 5 = 0`` defines a generator. A definition may use the
    names of the others.
    """
    reader = ObjectReader(scope)
    if isinstance(where, Mapping):
        reader.scope = scope.knowing(map(str, where))
        equations: list[tuple[Tree, Tree]] = [
            (Atom(scope.symbol(str(name))), reader.scalar(value)) for name, value in where.items()
        ]
    else:
        items = where if isinstance(where, (list, tuple)) else [where]
        equations = [equation for item in items for equation in _equations(item, reader)]
    scope, findings, values = reader.scope, reader.findings, dict[str, Tree]()
    for left, right in equations:
        left, right = (substituted(side, values) for side in (left, right))
        if isinstance(left, Atom) and left.expr.is_Symbol and left == right:
            continue  # this only says which symbol, with which assumptions, the name means
        if isinstance(left, Atom) and left.expr.is_Symbol and left.expr not in symbols_in(right):
            symbol, value = left.expr, {left.expr.name: right}
            values = {name: substituted(tree, value) for name, tree in values.items()} | value
        elif len(symbols := symbols_in(difference := Sum((left, negated(right))))) == 1:
            symbol = symbols.pop()
            minimal = monic_equation(rational_polynomial(difference, _MOST_EQUATION_DEGREE))
            if isinstance(where, Mapping) and minimal.degree() == 1:
                raise OptionError(
                    f"the value of {symbol} holds {symbol} itself; give it in another letter, or "
                    "use subs first"
                )
            findings = findings.joined(Findings(generators=((symbol, minimal),)))
        elif symbols & {generator for generator, _ in findings.generators}:
            raise OptionError(
                "a generator's equation must have rational coefficients; give its value in the "
                'other generator instead, as in "u^3 = u + 1; v = sqrt(u)"'
            )
        else:
            raise OptionError(cause("where-name"))
        if symbol.name in scope.variables:
            raise VariableError(cause("where-variable", symbol=symbol))
        scope = scope.knowing([symbol.name])
    return replace(scope, values=values), findings


def _equations(item: object, reader: ObjectReader) -> Iterator[tuple[Tree, Tree]]:
    if isinstance(item, sympy.Eq):
        yield from_expr(item.lhs), from_expr(item.rhs)
        return
    if not isinstance(item, str):
        raise OptionError(f"a {type(item).__name__} is no definition; {_FORMS}")
    scope = reader.scope.knowing(plain_name(name) for name in _NAME.findall(item))
    try:
        (text,), reader.scope = open_texts(
            [(item.replace("\n", ";"), "expression")], scope, Request()
        )
        parser = parser_of(text, reader.scope)
        for definition in filter(None, split(text.page.tokens, (",", ";"))):
            sides = split(definition, ("=", ":="))
            if len(sides) != 2:
                raise OptionError(cause("where-equals"))
            yield parser.parse(sides[0]), parser.parse(sides[1])
        reader.findings = reader.findings.joined(parser.findings)
    except ParseError as error:
        error.values = error.values or {"message": str(error)}
        error.args = (f"in where: {error}",)
        raise


def substituted(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    """``tree`` with values in place of the symbols of those names."""

    def change(leaf: Number | Atom) -> Tree:
        if isinstance(leaf, Number):
            return leaf
        expr = leaf.expr
        found = {s: values[str(s)] for s in expr.free_symbols if str(s) in values}
        if expr in found or not found:
            return found.get(expr, leaf)
        if expr.is_Pow:  # which checks the size of the power before it is worked out
            return raised(*(substituted(from_expr(part), values) for part in expr.args))
        return from_expr(expr.xreplace({symbol: argument(v) for symbol, v in found.items()}))

    return map_leaves(tree, change) if values else tree


def root_choices(
    minimal: Mapping[Expr, fmpq_poly], own: Sequence[Tree], claimed: Sequence[Tree]
) -> Iterator[dict[str, Expr]]:
    """Ways to replace each generator by a root of its minimal polynomial, the likeliest first.

    ``own`` are the polynomial's trees, and ``claimed`` the claim's. Conjugate roots are
    interchangeable unless the field also holds a number that tells them apart, as sqrt(2) does for
    a^2 = 2. A polynomial with such a number is refused. A generator that only the claim has is
    tried with each of its roots where the choice can matter.
    """
    for symbol, poly in minimal.items():
        check_irreducible(symbol, poly)
    in_own = {symbol for tree in own for symbol in symbols_in(tree)}
    in_claim = {symbol for tree in claimed for symbol in symbols_in(tree)} - in_own
    fixed = {s: next(_values(s, minimal[s])) for s in minimal if s in in_own}
    numbers = {atom for atom in atoms_in(*own) if degree_bound(atom)}
    # The generators are independent of the numbers, and of each other, if the degrees multiply.
    full_degree = _degree(numbers) * prod(minimal[symbol].degree() for symbol in fixed)
    if len(fixed) + len(numbers) > 1 and _degree({*numbers, *fixed.values()}) < full_degree:
        raise ParseError(cause("where-root", "where", letters=" and ".join(map(str, fixed))))
    free = [symbol for symbol in minimal if symbol in in_claim]
    floats = any(isinstance(n, Number) and n.is_float for tree in own for n in leaves(tree))
    matters = fixed or numbers or floats or len(free) > 1
    options = [list(islice(_values(s, minimal[s]), None if matters else 1)) for s in free]
    for roots in islice(product(*options), _MOST_CHOICES):
        yield {str(s): root for s, root in (*fixed.items(), *zip(free, roots, strict=True))}


def _values(symbol: Expr, minimal: fmpq_poly) -> Iterator[Expr]:
    """The values that a generator may have. One without a formula keeps the generator's name."""
    for root in conjugates(minimal):
        if isinstance(root, sympy.CRootOf):
            equation = from_flint(minimal, sympy.QQ, sympy.Dummy("z"))
            root = sympy.AlgebraicNumber((equation, root), alias=str(symbol))
        yield root


def _degree(numbers: set[Expr]) -> int:
    """The degree over QQ of the field that the numbers generate."""
    field = number_field(tuple(sorted(numbers, key=default_sort_key)))[0]
    return int(field.mod.degree()) if field.is_AlgebraicField else 1
