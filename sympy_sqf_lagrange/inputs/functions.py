"""The closed list of constants and functions that text may name, and how each is applied."""

from collections.abc import Callable

import sympy
from flint import fmpq
from sympy import Expr, S

from ..errors import LimitError, NotPolynomialError
from ..kernel.algebraic import MAX_FIELD_DEGREE
from ..kernel.balls import accurate_ball
from ..kernel.convert import from_flint
from .algebraic import rational_polynomial
from .limits import MAX_ARGUMENT_BITS, check_size
from .tree import Number, Power, Product, Tree, atoms_in, from_expr, symbols_in, to_expr

#: How many roots and functions one argument may hold; SymPy's work can double with each.
MAX_INNER_FUNCTIONS = 12

CONSTANTS: dict[str, Expr] = {
    **dict.fromkeys(["I", "i", "ⅈ"], S.ImaginaryUnit),
    **dict.fromkeys(["pi", "Pi", "PI", "π"], S.Pi),
    **dict.fromkeys(["E", "ⅇ", "ℯ"], S.Exp1),
    **dict.fromkeys(["nan", "NaN", "NAN", "Nan"], S.NaN),
    **dict.fromkeys(["inf", "Inf", "oo", "zoo", "infty", "infinity", "Infinity", "∞"], S.Infinity),
    "GoldenRatio": S.GoldenRatio,
}


def argument(tree: Tree) -> Expr:
    """A small tree as an expression that a function can be applied to."""
    if check_size(tree) > MAX_ARGUMENT_BITS:
        raise LimitError(
            f"an exponent, or the argument of a root or function, passes {MAX_ARGUMENT_BITS} bits"
        )
    atoms = atoms_in(tree)
    depth = max((len(atom.atoms(sympy.Pow, sympy.Function)) for atom in atoms), default=0)
    if depth > MAX_INNER_FUNCTIONS:
        raise LimitError(f"roots and functions are nested more than {MAX_INNER_FUNCTIONS} deep")
    return to_expr(tree)


def raised(base: Tree, exponent: Tree) -> Tree:
    """``base`` to the power ``exponent``."""
    if isinstance(exponent, Number) and exponent.value.q == 1:
        return Power(base, int(exponent.value))
    power = argument(exponent)
    if power.is_Float:
        power = sympy.nsimplify(power, rational=True)
    if power.is_Integer:
        return Power(base, int(power))
    _check_exponent(base, power)
    return from_expr(argument(base) ** power)


def _check_exponent(base: Tree, power: Expr) -> None:
    """Refuse an exponent on which SymPy would take too long.

    SymPy works out b^n for the whole part n of an exponent, and then searches b for q-th powers,
    where q is the denominator.
    """
    for number in power.atoms(sympy.Number):
        if number.is_finite:
            check_size(Power(base, int(abs(number)) + 1))
    if power.is_Rational and power.q > 4 * MAX_FIELD_DEGREE:
        raise LimitError(f"the index of a root passes the limit of {4 * MAX_FIELD_DEGREE}")


def root(radicand: Tree, index: Tree) -> Tree:
    """A radical sign. As in school, an odd root of a negative number is the real one."""
    order, value = argument(index), argument(radicand)
    if not (order.is_Integer and order > 0):
        raise NotPolynomialError("the index of a root must be a positive integer")
    exponent = Number(fmpq(1, int(order)))
    if order % 2 and value.is_number and _is_negative(value):
        return from_expr(-to_expr(raised(from_expr(-value), exponent)))
    return raised(radicand, exponent)


def _is_negative(number: Expr) -> bool:
    ball = accurate_ball(number, 64)
    return bool(ball.real < 0 and ball.imag.contains(0))


def _indexed_root(poly: Tree, index: Tree) -> Tree:
    expanded, place = rational_polynomial(poly), argument(index)
    if not (place.is_Integer and 0 <= place < expanded.degree()):
        raise NotPolynomialError("the index of a CRootOf must lie between 0 and its degree less 1")
    variable = symbols_in(poly).pop()
    return from_expr(sympy.CRootOf(from_flint(expanded, sympy.QQ, variable), int(place)))


def logarithm(tree: Tree, base: Tree) -> Tree:
    """The logarithm to a base."""
    return from_expr(sympy.log(argument(tree), argument(base)))


def _on_trees(function: Callable[[Expr], Expr]) -> Callable[[Tree], Tree]:
    """One of SymPy's functions of one argument, as a function of trees with a limit on size."""

    def apply(tree: Tree) -> Tree:
        value = argument(tree)
        if any(abs(number) > 10**4 for number in value.atoms(sympy.Number)) and (
            function is not sympy.log
        ):
            raise LimitError(f"the argument of {function.__name__} holds a number above 10,000")
        return from_expr(function(value))

    return apply


_INVERTIBLE = "sin cos tan cot sec csc sinh cosh tanh".split()
#: For each name, its number of arguments and the tree that it makes of them.
FUNCTIONS: dict[str, tuple[int, Callable[..., Tree]]] = {
    "sqrt": (1, lambda tree: root(tree, Number(fmpq(2)))),
    **dict.fromkeys(["cbrt", "cuberoot"], (1, lambda tree: root(tree, Number(fmpq(3))))),
    **dict.fromkeys(["root", "surd", "nthroot"], (2, root)),
    "crootof": (2, _indexed_root),
    "rootof": (2, _indexed_root),
    "rational": (2, lambda above, below: Product((above, Power(below, -1)))),
    "ln": (1, _on_trees(sympy.log)),
    "abs": (1, _on_trees(sympy.Abs)),
    **{name: (1, _on_trees(getattr(sympy, name))) for name in ("exp", "log", *_INVERTIBLE)},
    **{
        f"{prefix}{name}": (1, _on_trees(getattr(sympy, f"a{name}")))
        for name in _INVERTIBLE
        for prefix in ("a", "arc")
    },
}
