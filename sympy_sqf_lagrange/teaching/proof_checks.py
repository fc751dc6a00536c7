"""The identities of the proofs, checked by SymPy.

What is checked is the very formula that is printed: it is read by our parser, with each letter
given the meaning that the proof's words give it at that step.
"""

import re
from collections.abc import Mapping
from functools import cache
from itertools import pairwise

import sympy
from sympy import Expr, Function, I, Sum, Symbol, sqrt, symbols

from ..errors import InternalError
from ..inputs.text.pipeline import read_expression
from ..inputs.text.scope import Scope
from ..inputs.tree import to_expr
from ..quartic.theorems import quantities, resolvent

Meanings = Mapping[str, Expr]

#: A letter with its subscript, or a value P_3(...) of the resolvent, and then perhaps a prime.
_LETTER = re.compile(r"(P_3\([^)]*\)|[A-Za-z](?:_(?:\w|\[[^\]]*\]))?)('?)")
_X = Symbol("x")


def check_identity(formula: str, meanings: Meanings) -> None:
    """Raise unless every equation of ``formula`` holds. A prime differentiates in x."""
    values: dict[str, Expr] = {}

    def name(match: re.Match[str]) -> str:
        value = meanings.get(match[1], Symbol(match[1]))
        values[f"v{len(values)}"] = value.diff(_X) if match[2] else value
        return f" v{len(values) - 1} "

    for equation in formula.split(";"):
        texts = _LETTER.sub(name, equation).split("=")
        sides = [to_expr(read_expression(text, Scope.of(values))[0]) for text in texts]
        for left, right in pairwise(sides):
            difference = sympy.expand(left - right)
            if difference != 0 and sympy.simplify(difference) != 0:
                raise InternalError(f"the identity {equation.strip()} does not hold")


def _quartic(a2: Expr, a1: Expr, a0: Expr, **more: Expr) -> dict[str, Expr]:
    """The quantities that follow from a reduced quartic's coefficients."""
    derived = quantities(a2, a1, a0)
    points = {"t": more.get("t", Symbol("t")), "-w": -Symbol("w")}
    cubic = sympy.Poly([1, *resolvent(a2, a1, a0)], _X).as_expr()
    values = {f"P_3({name})": cubic.subs(_X, point) for name, point in points.items()}
    return {"a_2": a2, "a_1": a1, "a_0": a0, "D_1": derived["D1"], **derived, **values, **more}


def _with_roots(*roots: Expr) -> dict[str, Expr]:
    """The quantities of the reduced quartic with these roots, whose sum must be 0."""
    _, _, a2, a1, a0 = sympy.Poly(sympy.prod(_X - root for root in roots), _X).all_coeffs()
    return _quartic(a2, a1, a0, i=I, **{f"y_{k}": root for k, root in enumerate(roots, 1)})


def _with_resolvent_roots(t1: Expr, t2: Expr, t3: Expr) -> dict[str, Expr]:
    """The quantities of a reduced quartic whose resolvent has these roots."""
    a2 = -(t1 + t2 + t3) / 2
    return _quartic(a2, sqrt(t1 * t2 * t3), (a2**2 - t1 * t2 - t1 * t3 - t2 * t3) / 4)


@cache
def meanings() -> dict[str, Meanings]:
    """For each step whose formula is an identity, what its letters stand for.

    A formula that only defines one of its letters is left out, since its check could not fail.
    """
    f, g, m = Function("F")(_X), Function("G")(_X), Symbol("m")
    factored = {"F": f, "G": g, "P": f**m * g, "H": m * f.diff(_X) * g + f * g.diff(_X)}
    j, s, n = Symbol("j"), Symbol("s", integer=True, positive=True), Symbol("N")
    # The closed form of the sum; the last branch is the one for N != 1.
    series = sympy.piecewise_fold(Sum((j + 1) * n**j, (j, 0, s - 1)).doit()).args[-1].expr
    a, b, d, a2, a1, a0, z, u, v, w = symbols("A B D a_2 a_1 a_0 z u v w")
    y1, y2, y3, t1, t2, t3, real, imaginary = symbols("y_1 y_2 y_3 t_1 t_2 t_3 g h")
    spread = {"B": (a**2 + a2) / 2 - a1 / (2 * a), "D": (a**2 + a2) / 2 + a1 / (2 * a)}
    zero = sympy.S.Zero
    above, part, later = symbols("U w_m G")
    chain = {"g_[m+2]": later, "g_[m+1]": above * later, "g_m": part * above**2 * later}
    chain |= {"u_m": part * above, "u_[m+1]": above}
    double = _with_roots(u, u, v - u, -v - u)
    found: dict[str, Meanings] = {
        "lagrange.derivative": factored,
        "lagrange.remainder": factored,
        "parts.quotients": chain,
        "parts.ratio": chain,
        "yun.logarithm": factored,
        "yun.next": {"a_m": f, "b_[m+1]": g, "G": g, "d_m": f * g * Symbol("S")},
        "pth.derivative": {"F": f, "U": g, "P": f**m * g},
        "sturm.first": {"S_0": f, "S_1": f.diff(_X), "H": f**2},
        "patterns.simple": _with_roots(y1, y2, y3, -y1 - y2 - y3),
        **dict.fromkeys(["patterns.double", "patterns.triple", "patterns.square"], double),
        "differences.cancel": {},
        "differences.corollary": {},
        "induction.base": {"n_s": zero, "n_[s+1]": zero},
        "induction.cancel": {},
        "induction.first": {},
        "matrix.series": {"M": series, "s": s},
        "matrix.inverse": {},
        "descartes.shift": {},
        "descartes.expand": {},
        "descartes.necessary": _quartic(b + d - a**2, a * (d - b), b * d, t=a**2),
        "descartes.sufficient": _quartic(a2, a1, a0, t=a**2, **spread),
        "descartes.even": _quartic(a2, zero, a0),
        "descartes.squares": {},
        "descartes.cubic": _quartic(a2, a1, a0, t=z - 2 * a2 / 3),
        "viher1.roots": _with_roots(y1, y2, y3, -y1 - y2 - y3),
        "viher1.two": _with_roots(u + v, u - v, -u + w * I, -u - w * I),
        "viher1.none": _with_roots(u + v * I, u - v * I, -u + w * I, -u - w * I),
        "viher2.discriminant": _with_resolvent_roots(t1, t2, t3),
        "viher2.pair": _with_resolvent_roots(t1, real + imaginary * I, real - imaginary * I),
        "viher2.negative": _quartic(a2, a1, a0),
        "viher2.double": _quartic(a2, zero, a2**2 / 4),
    }
    return {f"proof.{name}": value for name, value in found.items()}
