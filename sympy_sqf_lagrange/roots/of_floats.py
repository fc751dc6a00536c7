"""The roots of float data as results. Numbers and remarks are made when they are read."""

from collections.abc import Callable
from functools import partial

from flint import acb, arb, ctx
from sympy import Expr

from ..engines.doubts import names_of
from ..errors import choice
from ..explain.catalogues import LANGUAGES
from ..explain.step import Factored
from ..kernel.balls import rounded_ball, to_ball, to_number
from ..results.structure import Structure
from .discs import Discs
from .root import Root, Roots, numerical

#: Above this degree a proved radius can take seconds, and is not printed unasked.
_PRINTED_RADII = 200


def float_roots(structure: Structure, bits: int, language: str) -> Roots:
    """The recovered roots, rounded to ``bits`` bits and multiplied back."""
    recovery, given = structure.recovery, structure.problem.poly
    assert recovery is not None
    rows = [(rounded_ball(z, bits), z, m, error) for z, m, error in recovery.roots()]
    rows.sort(key=lambda row: (not row[1].imag.is_zero(), row[0].real, row[1].imag.mid()))
    allowance = recovery.allowance
    with ctx.workprec(2 * allowance.bits):
        leading = to_ball(structure.constant)
    points = [point for point, _, m, _ in rows for _ in range(m)]
    change = allowance.of_roots(rounded_ball(leading, allowance.bits), points, bits)

    def centres() -> tuple[tuple[Expr, int], ...]:
        return tuple((to_number(point, bits), m) for point, _, m, _ in rows)

    discs = Discs.deferring({"centres": centres}, given=given, bits=max(bits, allowance.bits))
    later: dict[str, Callable[[], object]] = {
        "_notes": partial(structure.float_notes, change),
        "_doubts": lambda: names_of(structure.doubts),
        "suggestion": lambda: structure.doubt_fields(language)["suggestion"],
    }
    return Roots.deferring(
        later,
        roots=tuple(_root(*row, bits, discs) for row in rows),
        _parts=(Factored(structure.constant, structure.factors), recovery.precision.bits),
        _with_radii=recovery.has_merged and given.degree() <= _PRINTED_RADII,
        backward_error=change,
        ambiguous=structure.ambiguous,
        language=choice("language", language, LANGUAGES),
    )


def _root(point: acb, ball: acb, multiplicity: int, error: arb, bits: int, discs: Discs) -> Root:
    later: dict[str, Callable[[], Expr]] = {
        "value": partial(to_number, point, bits),
        "error": lambda: numerical(ball, bits, error)[1],
    }
    is_real = ball.imag.is_zero()
    return Root.deferring(
        later, multiplicity=multiplicity, is_real=is_real, _discs=discs, _point=point
    )
