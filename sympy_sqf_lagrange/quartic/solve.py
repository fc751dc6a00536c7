"""Which branch of Descartes's method a quartic takes, and the pairing that it ends with."""

from typing import NamedTuple

from sympy import Expr, Rational, sqrt

from ..explain.step import Step, step
from ..kernel.balls import check_nonzero
from ..roots.isolate import sign_in
from .pairing import Pairing, from_root, from_values, in_field, pairing_of, short_sqrt
from .reduced import Reduced
from .resolvent import Choice, any_root, is_positive, largest_real_root, short_roots, square_root_in


class Solution(NamedTuple):
    pairing: Pairing
    #: The same pairing as it is shown: in terms of the symbol t where t's formula is long.
    shown: Pairing
    steps: list[Step]
    #: The symbol t with its value, where even ``pairing`` holds it. Putting it in is slow.
    values: tuple[tuple[Expr, Expr], ...] = ()


def values_steps(pairing: Pairing, rule: str, t: Expr) -> list[Step]:
    """A, B and D, with the formulas of one branch."""
    return [step(f"{rule}.{name}", getattr(pairing, name), t=t) for name in "ABD"]


def named_root(quartic: Reduced, t: Expr, steps: list[Step]) -> Solution:
    """The solution for a long t other than 0, which is named once."""
    symbol = quartic.resolvent.gen
    shown = from_root(quartic, symbol)
    steps = steps + values_steps(shown, "general", symbol)
    if quartic.symbols:
        return Solution(from_root(quartic, t), shown, steps)
    return Solution(shown, shown, steps, ((symbol, t),))


def _short_root(quartic: Reduced, choice: Choice, real: bool, steps: list[Step]) -> Solution:
    pairing, symbol = pairing_of(quartic, choice, real), quartic.resolvent.gen
    where = (
        "quadratic" if choice.element is None else "rational" if quartic.field.is_QQ else "field"
    )
    steps = [*steps, step(f"branch.{where}_root", choice.t, t=symbol)]
    return Solution(pairing, pairing, steps + values_steps(pairing, "general", symbol))


def _is_square(quartic: Reduced, choice: Choice) -> bool:
    """Whether the root is a square in the field, so that the quartic factors over that field."""
    return choice.element is not None and square_root_in(quartic.field, choice.element) is not None


def _shortest(quartic: Reduced, choices: list[Choice]) -> Choice:
    return min(choices, key=lambda c: (not _is_square(quartic, c), c.element is None, _length(c.t)))


def _length(expr: Expr) -> int:
    return sum(r.p.bit_length() + r.q.bit_length() for r in expr.atoms(Rational))


def even(quartic: Reduced, real: bool) -> tuple[Pairing, list[Step]]:
    """The pairing with A = 0 of a quartic that is a quadratic in y^2."""
    pairing = in_field(quartic, quartic.field.zero, real)
    return pairing, values_steps(pairing, "even", quartic.resolvent.gen)


def conjugate_squares(quartic: Reduced) -> tuple[Pairing, list[Step]]:
    """The pairing with B = D of a real quartic with a1 = 0 and E < 0."""
    field = quartic.field
    root = None if quartic.symbols else square_root_in(field, quartic.a0)
    if root is not None:
        pairing = in_field(quartic, 2 * root * sign_in(field, root) - quartic.a2, True)
    else:
        b = sqrt(quartic.value("a0"))
        t = 2 * b - quartic.value("a2")
        pairing = from_values(quartic, t, short_sqrt(t), b, b)
    steps = values_steps(pairing, "squares", quartic.resolvent.gen)
    return pairing, [steps[1], steps[0]]


def solve_real(quartic: Reduced, floats: bool) -> Solution:
    """Real factors of a quartic with real numbers as coefficients."""
    field = quartic.field
    d1 = sign_in(field, quartic.D1, "D1")
    # Rounded data has no short roots to speak of, but a repeated root must stay exact.
    short = [] if floats and d1 else short_roots(quartic)
    usable = [choice for choice in short if is_positive(quartic, choice)]
    if sign_in(field, quartic.a1, "a1") == 0:
        if sign_in(field, quartic.E, "E") < 0:
            pairing, steps = conjugate_squares(quartic)
            return Solution(pairing, pairing, [step("branch.even_negative"), *steps])
        squares = [choice for choice in usable if _is_square(quartic, choice)]
        if squares and square_root_in(field, quartic.E) is None:
            return _short_root(quartic, squares[0], True, [step("branch.even_shorter")])
        pairing, steps = even(quartic, True)
        return Solution(pairing, pairing, [step("branch.even_nonnegative"), *steps])
    steps = [step("branch.general")]
    if d1 == 0 or not usable:
        t, formula = largest_real_root(quartic)
        if not usable:
            return named_root(quartic, t, steps + formula)
        steps += formula
    else:
        steps.append(step("branch.count_one" if d1 > 0 else "branch.count_three"))
    return _short_root(quartic, _shortest(quartic, usable), True, steps)


def solve_complex(quartic: Reduced) -> Solution:
    """Factors of a quartic with complex numbers as coefficients."""
    if not quartic.a1:
        pairing, steps = even(quartic, False)
        return Solution(pairing, pairing, [step("branch.even_complex"), *steps])
    if quartic.field.is_Composite:
        check_nonzero(quartic.value("a1"), "a1")
    steps = [step("branch.general_complex")]
    if short := short_roots(quartic):
        return _short_root(quartic, _shortest(quartic, short), False, steps)
    t, formula = any_root(quartic)
    return named_root(quartic, t, steps + formula)
