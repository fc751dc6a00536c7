"""Which symbols of an input are its variables."""

from collections.abc import Iterable, Mapping, Sequence

from sympy import Add, Expr, Poly, Symbol, default_sort_key
from sympy.core.exprtools import decompose_power
from sympy.polys.polyerrors import BasePolynomialError

from ..causes import cause
from ..errors import NotPolynomialError, OptionError, VariableError
from ..kernel.unknowns import is_free, is_named, names_in
from .expand import order_symbols
from .powers import as_power_of
from .tree import (
    Atom,
    Number,
    Power,
    Product,
    Sum,
    Tree,
    from_coefficients,
    from_expr,
    leaves,
    symbols_in,
)
from .written import Written


def choose_variables(written: Sequence[Written], several: bool) -> tuple[Expr, ...]:
    """The variables that an input names, or else the symbols in which it is a polynomial.

    With ``several``, the first input that has symbols decides, and later ones add none.
    """
    for item in written:
        if item.variables:
            return item.variables
        if item.tree is None:
            # A list names no variable, so another input may.
            named = {
                s for other in written if other.tree is not None for s in symbols_in(other.tree)
            }
            if several or len(named) != 1:
                return (Symbol("x"),)
            continue
        if several and symbols_in(item.tree):
            written = [item]
            break
    trees = [item.tree for item in written if item.tree is not None]
    symbols = {symbol for tree in trees for symbol in symbols_in(tree)}
    unfit = {symbol for tree in trees for symbol in _non_polynomial_symbols(tree)}
    if symbols - unfit or not symbols:
        return order_symbols(symbols - unfit) or (Symbol("x"),)
    # No symbol occurs as in a polynomial. As in SymPy, exp(x) or f(t) can then be the variable,
    # unless there are several that could be related, as sin(x) and cos(x) are.
    found = (leaf.expr for tree in trees for leaf in leaves(tree) if isinstance(leaf, Atom))
    bases = {decompose_power(atom)[0] for atom in found if atom.free_symbols}
    functions = several and not any(item.is_text for item in written)
    if (
        functions
        and not any(map(is_named, bases))
        and (len(bases) == 1 or all(map(is_free, bases)))
    ):
        return order_symbols(bases)
    return order_symbols(symbols)[:1]


def in_order(variables: tuple[Expr, ...], order: Mapping[str, object]) -> tuple[Expr, ...]:
    """The variables in the order that SymPy's options ``wrt`` and ``sort`` ask for."""
    try:
        return tuple(Poly(Add(*variables), **order).gens)
    except BasePolynomialError as error:
        raise OptionError(str(error)) from None


def unclear(symbols: Sequence[Expr]) -> VariableError:
    """The error for several candidates where one variable is needed."""
    return VariableError(
        cause(
            "variable-unclear",
            "variable",
            symbols=" or ".join(map(str, symbols[:10])) + ", ..." * (len(symbols) > 10),
            first=symbols[0],
        )
    )


def _non_polynomial_symbols(tree: Tree) -> set[Expr]:
    """The symbols that occur in a denominator, under a root or in a function."""
    if isinstance(tree, Number) or (isinstance(tree, Atom) and is_named(tree.expr)):
        return set()
    if isinstance(tree, Atom) or (isinstance(tree, Power) and tree.exponent < 0):
        return symbols_in(tree)
    children = [tree.base] if isinstance(tree, Power) else tree.children
    return {symbol for child in children for symbol in _non_polynomial_symbols(child)}


def as_tree(written: Written, variables: tuple[Expr, ...]) -> Tree:
    """The tree of an input; a list of coefficients gets its variable here."""
    if written.tree is not None:
        return in_variables(written.tree, variables)
    if len(variables) > 1:
        raise VariableError("a list of coefficients has one variable")
    if any(variables[0] in symbols_in(c) for c in written.coefficients):
        raise VariableError(
            f"the list holds the variable {variables[0]}; a list gives the coefficients of one "
            "polynomial, from the highest power down"
        )
    return from_coefficients(written.coefficients, variables[0])


def in_variables(tree: Tree, variables: Iterable[Expr]) -> Tree:
    """A tree in which each power of a variable, such as exp(x) or sqrt(x), is a ``Power``."""
    compound = [variable for variable in variables if not is_named(variable)]
    return _in_powers_of(tree, compound) if compound else tree


def _in_powers_of(tree: Tree, variables: list[Expr]) -> Tree:
    """A tree with 4^n as the square of a variable 2^n, and x as that of sqrt(x)."""
    if isinstance(tree, (Sum, Product)):
        return type(tree)(tuple(_in_powers_of(child, variables) for child in tree.children))
    atom, times = (tree.base, tree.exponent) if isinstance(tree, Power) else (tree, 1)
    if isinstance(atom, Atom):
        for variable in variables:
            share, rest = as_power_of(atom.expr, variable)
            if share and (power := times * share).is_Integer:
                return Product((Power(Atom(variable), int(power)), Power(from_expr(rest), times)))
    return Power(_in_powers_of(atom, variables), times) if isinstance(tree, Power) else tree


def check_atoms(atoms: set[Expr], variables: tuple[Expr, ...]) -> None:
    """Refuse coefficients that depend on a variable, or that only look like one."""
    for variable in variables:
        under, exponent = variable.as_base_exp()
        is_root = exponent.is_Rational and exponent.q > 1
        inner = names_in(under) if is_root or variable.is_Add or variable.is_Mul else set()
        if inner and inner <= {name for atom in atoms for name in names_in(atom)}:
            raise NotPolynomialError(
                f"not a polynomial in {variable}: the coefficients hold all of its symbols; "
                f"write the input in a new symbol that stands for {variable}"
            )
    for atom in sorted(atoms, key=default_sort_key):
        for variable in variables:
            # A coefficient may hold t beside a variable f(t), but not exp(x/2) beside exp(x).
            holds = variable in names_in(atom) or (not is_named(variable) and atom.has(variable))
            if holds or (not is_named(variable) and as_power_of(atom, variable)[0]):
                raise NotPolynomialError(cause("not-polynomial", variable=variable, part=atom))
            if (
                atom.is_Symbol
                and not (atom.is_Dummy or variable.is_Dummy)
                and str(atom) == str(variable)
            ):
                raise VariableError(
                    f"two different symbols are called {atom}; they differ in their assumptions"
                )
