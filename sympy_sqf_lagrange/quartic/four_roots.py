"""The four roots of a factored quartic: each one's formula, value and kind."""

import re
from collections.abc import Sequence

from flint import acb, arb, ctx
from mpmath.libmp import prec_to_dps
from sympy import Expr
from sympy.core.evalf import pure_complex

from ..engines.exact import Factors, decompose
from ..errors import UndecidedError
from ..explain.step import Letter, Step, step
from ..kernel.balls import accurate_ball, to_ball
from ..kernel.certainty import precisions
from ..kernel.convert import DOUBLE
from ..results.structure import Structure
from ..roots.find import roots_of
from ..roots.generic import generic_roots
from ..roots.isolate import Located, isolate
from ..roots.root import Root, in_order, numerical
from .reduced import Reduced

#: The value of each letter in the roots' formulas.
Values = dict[Expr, Expr]


def four_roots(
    quartic: Reduced,
    structure: Structure | None,
    paired: list[Expr],
    signs: list[int | None],
    values: Values,
) -> tuple[Root, ...]:
    """The roots whose formulas are ``paired``; ``signs`` are those of the real discriminants."""
    if structure is None:
        return _exact_roots(paired, signs, quartic, values)
    precision = structure.problem.precision
    digits = prec_to_dps(max(DOUBLE, precision.bits if precision else 0))
    return tuple(root for root in roots_of(structure, digits) for _ in range(root.multiplicity))


def symbolic_roots(factors: Factors, paired: list[Expr]) -> tuple[Root, ...]:
    """The factors' own roots if the quartic factors, and otherwise the pairing's."""
    if factors[0][0].degree() == 4:
        return tuple(Root(None, 1, None, None, form) for form in paired)
    forms = [(form, m) for factor, m in factors for form in generic_roots(factor) or ()]
    return tuple(Root(None, m, None, None, form) for form, m in forms for _ in range(m))


def _exact_roots(
    paired: list[Expr], signs: list[int | None], quartic: Reduced, values: Values
) -> tuple[Root, ...]:
    """The four roots with their values. Repeated ones are told by the exact decomposition."""
    with ctx.workprec(2 * DOUBLE + 16):
        shared = {name: to_ball(value) for name, value in values.items()}
        balls = [to_ball(root, shared) for root in paired]
    if min(ball.rel_accuracy_bits() for ball in balls) < DOUBLE + 20:
        balls = [accurate_ball(root, DOUBLE + 16, values) for root in paired]
    if quartic.D1 and None not in signs:
        facts = [(1, sign is not None and sign >= 0) for sign in signs for _ in range(2)]
    else:
        known = [
            (root, m)
            for part, m in decompose(quartic.poly, quartic.field)[1]
            for root in isolate(part, DOUBLE + 16)
        ]
        facts = [_identify(root, known, values) for root in paired]
    found = []
    for form, ball, (multiplicity, real) in zip(paired, balls, facts, strict=True):
        ball = acb(ball.real) if real else ball
        value, error = numerical(ball, DOUBLE, arb(0))
        found.append(
            (ball, Root(value, multiplicity, real, error, form, None, tuple(values.items())))
        )
    return in_order(found)


def _identify(form: Expr, known: list[tuple[Located, int]], values: Values) -> tuple[int, bool]:
    """The multiplicity of the located root that ``form`` is, and whether that root is real."""
    for precision in precisions(128):
        with ctx.workprec(precision):
            ball = to_ball(form, values)
        facts = {(m, root.is_real) for root, m in known if root.ball.overlaps(ball)}
        if len(facts) == 1:
            return facts.pop()
    raise UndecidedError("a root's formula cannot be told from another root")


def root_steps(roots: Sequence[Root], names: Values, quartic: Reduced) -> list[Step]:
    """A step for each root, with its formula replaced by the shorter one in ``names``."""
    steps, x = [], quartic.poly.gen
    indexed = re.compile(rf"{re.escape(str(x))}_?[0-9]")
    if not str(x).isalpha() or any(indexed.match(str(symbol)) for symbol in quartic.symbols):
        x = Letter("r")
    for k, root in enumerate(roots, 1):
        form = names.get(root._known, root._known)
        if form is None:
            rule = "root_value"
        elif root.value is None or pure_complex(form, or_real=True):
            rule = "root_form"
        else:
            rule = "root"
        kind = "unknown" if root.is_real is None else "real" if root.is_real else "complex"
        steps.append(
            step(f"quartic.{rule}", root.value, form=form, x=x, k=k, why=step(f"reason.{kind}"))
        )
    return steps
