"""Descartes's method for a quartic that is a linear factor times an irreducible cubic.

The resolvent is then irreducible too, and Cardano's formula for it would disguise the simple root.
Each of its roots is the square of a sum of two roots of the reduced quartic, so it is enough to
solve the cubic factor.
"""

from flint import ctx
from sympy import Expr, Poly, S

from ..explain.step import SHOWN_BITS, Factored, Step, step
from ..kernel import arithmetic
from ..kernel.balls import approximate, exact, to_ball
from ..kernel.convert import DOUBLE
from ..kernel.root_forms import matching
from ..kernel.spelling import length_of
from ..roots.cubic import Cubic
from ..roots.isolate import is_real
from ..roots.of_factor import roots_of_factor
from .pairing import Pairing, Quadratic
from .reduced import Reduced

#: A root of up to this many characters is written out wherever it occurs, and a longer one named.
_SHORT = 12


def cubic_roots(monic: Poly) -> list[Expr]:
    """The roots of an irreducible cubic over a field of numbers, however long they are."""
    field, (mean, centred) = monic.domain, arithmetic.centred(monic)
    p, q = centred.rep.to_list()[2:]
    roots = Cubic.of(field, p, q).roots(is_real(field, p) and is_real(field, q))
    return [field.to_sympy(mean) + root for root in roots]


def by_cubic_factor(
    quartic: Reduced,
) -> tuple[Pairing, Pairing, list[Step], tuple[tuple[Expr, Expr], ...]]:
    """The fields of a ``Solution``, in which the simple root s is paired with a root r."""
    (linear, _), (cubic, _) = quartic.factors
    expr, h = quartic.expr, quartic.shift
    s, (_, b, c, _) = -linear.rep.to_list()[1], cubic.rep.to_list()
    value = _partner(cubic, expr(s - 2 * h), quartic.is_real)
    letter = quartic.fresh("r", quartic.reduced.gen, quartic.resolvent.gen)
    r = value if length_of(value) <= _SHORT else letter

    def in_r(*falling: Expr) -> Expr:
        return sum((c * r**k for k, c in enumerate(reversed(falling))), S.Zero).expand()

    # The factors are (x - s)(x - r) and the cubic divided by x - r, and x = y + h.
    own = Quadratic(in_r(-1, expr(-s)), in_r(expr(s), 0), S.Zero)
    rest = Quadratic(in_r(1, expr(b)), in_r(1, expr(b), expr(c)), S.Zero)
    a = in_r(1, expr(s - 2 * h))
    constants = in_r(1, expr(b + h), expr(c + h * b + h * h)), in_r(expr(s - h), expr(h * (h - s)))
    pairing = Pairing(a**2, a, *constants, (rest, own))
    with ctx.workprec(256):
        if to_ball(a, {letter: value}).real < 0:
            pairing = Pairing(a**2, -a, *constants[::-1], (own, rest))
    t = quartic.resolvent.gen
    steps = [
        step("branch.general" if quartic.is_real else "branch.general_complex"),
        step("branch.one_root", Factored(quartic.value("leading"), quartic.factors), root=expr(s)),
        step("branch.cubic_root", value, r=letter, near=approximate(value, SHOWN_BITS)),
        step("branch.pair_sum", pairing.t, t=t, first=expr(s - h), second=in_r(1, expr(-h))),
        *(step(f"general.{name}", getattr(pairing, name), t=t) for name in "ABD"),
    ]
    return pairing, pairing, steps, ((letter, value),) if r is letter else ()


def _partner(cubic: Poly, offset: Expr, real: bool) -> Expr:
    """The root r that makes t = (r + ``offset``)^2 largest. For a real quartic it is real."""
    roots = [pair for pair in roots_of_factor(cubic, 1, DOUBLE) if pair[1].is_real or not real]
    with ctx.workprec(128):
        ball, root = max(roots, key=lambda pair: exact(abs(pair[0] + to_ball(offset))))
    return matching(cubic_roots(cubic), ball) if root.formula is None else root.formula
