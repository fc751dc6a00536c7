"""Descartes's method on coefficients with symbols.

A branch is dropped only if the symbols' assumptions rule it out. The others stay, in a
``Piecewise``, so that the formulas hold for every value that the assumptions allow.
"""

import sympy
from sympy import Abs, Eq, Expr, Piecewise, Poly, S
from sympy.logic.boolalg import Boolean

from ..explain.step import Letter, Step, step
from ..roots.generic import zero_condition
from .classify import assumed_sign
from .pairing import Pairing, Quadratic, from_root, from_values
from .reduced import Reduced
from .resolvent import (
    THIRD,
    complex_root,
    trigonometric,
)
from .solve import Solution, conjugate_squares, even, named_root, values_steps


def _holds(value: Expr, *signs: int) -> Boolean:
    """That a real value has one of the signs; true or false if the assumptions settle it."""
    known = assumed_sign(value)
    if known is not None:
        return S(known in signs)
    return {(0,): Eq, (1,): sympy.Gt, (-1,): sympy.Lt, (0, 1): sympy.Ge}[signs](
        sympy.factor(value), 0
    )


def _vanishes(value: Expr) -> Boolean:
    return zero_condition(value, sympy.factor)


def _root(quartic: Reduced) -> Expr:
    """A root of the resolvent: for real symbols the largest real one."""
    p, q, d1 = map(quartic.value, ("p", "q", "D1"))
    if not quartic.is_real:
        cases = [((-q) ** THIRD, _vanishes(p))]
        cases += [(complex_root(p, q, d1), S.true)] if quartic.p else []
    else:
        # The larger of Cardano's two radicands is taken positive, so its cube root is real.
        one_real = -sympy.sign(q) * complex_root(p, -Abs(q), d1)
        repeated = Piecewise((2 * (-q / 2) ** THIRD, _holds(q, -1)), ((q / 2) ** THIRD, True))
        cases = [(one_real, _holds(d1, 1)), (repeated, _holds(d1, 0) if quartic.p else S.true)]
        cases += [(trigonometric(quartic)[0], S.true)] if quartic.p else []
    return Piecewise(*cases) - quartic.expr(2 * quartic.a2 / 3)


def _formulas(quartic: Reduced) -> list[Step]:
    """The cases of ``_root`` that can occur, in the letters p, q and D_1."""
    if not quartic.is_real:
        return [step("cardano.pure"), *([step("cardano.general")] if quartic.p else [])]
    d1, q = quartic.value("D1"), quartic.value("q")
    cases = {
        "one_real": _holds(d1, 1),
        "repeated_negative": _holds(d1, 0) & _holds(q, -1),
        "repeated_positive": _holds(d1, 0) & _holds(q, 0, 1),
        "three_real": _holds(d1, -1),
    }
    return [step(f"cardano.{name}") for name, holds in cases.items() if holds is not S.false]


def _even_cases(quartic: Reduced) -> list[tuple[Pairing, Boolean]]:
    """The pairings where a1 = 0, each with its condition."""
    if not quartic.is_real:
        return [(even(quartic, False)[0], S.true)]
    return [
        (even(quartic, False)[0], _holds(quartic.value("E"), 0, 1)),
        (conjugate_squares(quartic)[0], S.true),
    ]


def _joined(quartic: Reduced, cases: list[tuple[Pairing, Boolean]]) -> Pairing:
    t, a, b, d = (Piecewise(*((pairing[k], when) for pairing, when in cases)) for k in range(4))
    return from_values(quartic, t, a, b, d)


def _from_factors(quartic: Reduced, pair: tuple[Poly, Poly]) -> Pairing:
    """The pairing into two given quadratics."""
    s, expr = quartic.shift, quartic.expr
    rows = [factor.rep.to_list()[1:] for factor in pair]
    a, (b, d) = rows[0][0] + 2 * s, (s * s + u * s + v for u, v in rows)
    first, second = (
        Quadratic(expr(u), expr(v), sympy.factor(expr(u * u - 4 * v))) for u, v in rows
    )
    return Pairing(expr(a * a), expr(a), expr(b), expr(d), (first, second))


def solve_symbolic(quartic: Reduced, pair: tuple[Poly, Poly] | None) -> Solution:
    """Factors that are right for all allowed values of the symbols, and real if those are.

    ``pair`` are two quadratic factors over the field, if there are such.
    """
    symbol = quartic.resolvent.gen
    if pair and not (quartic.is_real and not quartic.are_real(*pair[0].rep.to_list())):
        pairing = _from_factors(quartic, pair)
        steps = [
            step("branch.field_root", pairing.t, t=symbol),
            *values_steps(pairing, "cases", symbol),
        ]
        return Solution(pairing, pairing, steps)
    vanishes = _vanishes(quartic.value("a1"))
    if vanishes is S.true:
        pairing = _joined(quartic, _even_cases(quartic))
        steps = [step("branch.even_cases" if quartic.is_real else "branch.even_complex")]
        steps += values_steps(pairing, "cases", symbol)
        return Solution(pairing, _named(quartic, pairing), steps)
    t = _root(quartic)
    root = step("branch.largest_cases" if quartic.is_real else "branch.any_cases", t, t=symbol)
    if vanishes is S.false:
        opening = step("branch.general" if quartic.is_real else "branch.general_complex")
        return named_root(quartic, t, [opening, *_formulas(quartic), root])
    special = [(pairing, vanishes & when) for pairing, when in _even_cases(quartic)]
    pairing, shown = (
        _joined(quartic, [*special, (from_root(quartic, value), S.true)]) for value in (t, symbol)
    )
    steps = [step("branch.cases"), *_formulas(quartic), root, *values_steps(shown, "cases", symbol)]
    return Solution(pairing, _named(quartic, shown), steps)


def _named(quartic: Reduced, pairing: Pairing) -> Pairing:
    """A pairing that has cases, shown by the letters A, B and D."""
    if not pairing.B.has(Piecewise):
        return pairing
    a, b, d = map(Letter, "ABD")
    return from_values(quartic, a**2, a, b, d)
