"""What stands for an unknown number, and how an expression depends on such unknowns.

An unknown is a symbol, ``A[1]``, a matrix's element, or ``f(t)`` and its derivatives.
"""

import sympy
from sympy import Derivative, Expr, Indexed, Subs, preorder_traversal
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

#: Functions with no singular point and no branch cut.
_ENTIRE = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.erf, sympy.erfc)
#: Functions with poles, but no branch cut.
_MEROMORPHIC = (
    *(sympy.tan, sympy.cot, sympy.sec, sympy.csc, sympy.gamma, sympy.factorial),
    *(sympy.tanh, sympy.coth, sympy.sech, sympy.csch),
)
#: Functions that have a finite value at every complex number, though they are not analytic.
_BOUNDED_NEARBY = (
    *(sympy.Abs, sympy.sign, sympy.re, sympy.im, sympy.conjugate, sympy.floor, sympy.ceiling),
    *(sympy.asin, sympy.acos, sympy.asinh, sympy.acosh),
)


def is_named(expr: Expr) -> bool:
    """Whether an expression is just a name, perhaps with indices."""
    return bool(expr.is_Symbol or isinstance(expr, (Indexed, MatrixElement)))


def is_free(expr: Expr) -> bool:
    """Whether an expression is an unknown, which can take any value."""
    if isinstance(expr, (Derivative, Subs)):
        return is_free(expr.expr) and not expr.expr.is_Symbol
    return is_named(expr) or isinstance(expr, AppliedUndef)


def names_in(expr: Expr) -> set[Expr]:
    """The free symbols of an expression, where ``A[1]`` is one symbol and ``A`` is none."""
    if is_named(expr):
        return {expr}
    if not expr.has(Indexed, MatrixElement):
        return set(expr.free_symbols)
    return {name for argument in expr.args for name in names_in(argument)}


def opaque_in(expr: Expr) -> set[Expr]:
    """The outermost unknowns in an expression."""
    found, walk = set(), preorder_traversal(expr)
    for part in walk:
        if is_free(part):
            found.add(part)
            walk.skip()
    return found & ({*expr.free_symbols} | {part for part in found if not part.is_Symbol})


def is_analytic(expr: Expr) -> bool:
    """Whether an expression is sure to meet no branch cut or jump, wherever its unknowns go."""
    if is_free(expr) or not opaque_in(expr):
        return True
    if expr.is_Pow:
        smooth = expr.exp.is_Integer or expr.base.is_number or expr.base.is_positive
    elif isinstance(expr, sympy.log):
        smooth = expr.args[0].is_positive
    else:
        smooth = isinstance(expr, (sympy.Add, sympy.Mul, *_ENTIRE, *_MEROMORPHIC))
    return bool(smooth) and all(map(is_analytic, expr.args))


def is_always_defined(expr: Expr) -> bool:
    """Whether an expression is sure to have a finite value, wherever its unknowns go."""
    if is_free(expr) or not opaque_in(expr):
        return True
    if expr.is_Pow:
        finite = expr.exp.is_nonnegative or is_never_zero(expr.base)
    elif isinstance(expr, sympy.log):
        finite = is_never_zero(expr.args[0])
    elif isinstance(expr, (sympy.atan, sympy.tanh, sympy.sech)):
        finite = expr.args[0].is_real
    else:
        finite = isinstance(expr, (sympy.Add, sympy.Mul, *_ENTIRE, *_BOUNDED_NEARBY))
    return bool(finite) and all(map(is_always_defined, expr.args))


def singular_parts(expr: Expr) -> list[Expr]:
    """The parts of an expression that may have a pole of their own, as 1/t has in exp(1/t)."""
    if is_always_defined(expr):
        return []
    if not all(isinstance(argument, Expr) for argument in expr.args):  # a Piecewise, or a Sum
        return [expr]
    inner = [part for argument in expr.args for part in singular_parts(argument)]
    is_harmless = isinstance(expr, (sympy.Add, sympy.Mul, *_ENTIRE, *_BOUNDED_NEARBY)) or (
        expr.is_Pow and (expr.exp.is_nonnegative or is_never_zero(expr.base))
    )
    return inner if is_harmless else [*inner, expr]


def is_never_zero(expr: Expr) -> bool:
    """Whether an expression is sure not to be zero where it is defined."""
    if isinstance(expr, sympy.exp):
        return True
    return is_never_zero(expr.base) if expr.is_Pow else expr.is_zero is False
