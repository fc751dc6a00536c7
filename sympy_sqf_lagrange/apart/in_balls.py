"""Partial fractions in balls, at the poles that the float engine or the root finder gives."""

import random
from collections.abc import Sequence
from math import inf, prod
from typing import NamedTuple

from flint import acb, acb_poly, arb, ctx
from sympy import Expr, Poly

from ..engines.doubts import Doubt
from ..errors import UndecidedError
from ..explain.rounding import float_poly
from ..explain.step import Factored, step
from ..kernel.balls import to_ball, to_ball_poly
from ..kernel.certainty import precisions
from ..kernel.convert import DOUBLE, float_domain, to_fmpq
from ..kernel.logarithms import log_size
from ..results.condition import ALWAYS
from ..results.sharing import Sharing
from ..results.structure import Structure
from ..roots.isolate import isolate
from .cancel import fraction_doubts
from .cover_up import Block, blocks
from .multiplied_back import RoundedBlock, expansion_error
from .terms import Working

#: The data is perturbed within its error ``_TRIALS`` times. A term counts as zero if one of the
#: trials changes it by at least 1/``_MARGIN`` of its size.
_TRIALS, _MARGIN = 3, 4


class Pole(NamedTuple):
    point: acb
    order: int
    #: How far the data's error could move it.
    error: arb


class Expansion(NamedTuple):
    quotient: acb_poly
    remainder: acb_poly
    denominator: acb_poly
    poles: list[Pole]
    blocks: list[Block[acb_poly]]
    precision: int


def _inverse(value: acb_poly, factor: acb_poly) -> acb_poly:
    """The inverse modulo a monic factor of degree 1 or 2."""
    if factor.degree() == 1:
        return acb_poly([1 / value[0]])
    (v, u), (c, b) = (value[0], value[1]), (factor[0], factor[1])
    return acb_poly([v - u * b, -u]) * (1 / (v * v - u * v * b + u * u * c))


def _expand(top: acb_poly, leading: acb, poles: list[Pole], paired: bool) -> Expansion:
    """The expansion of top/(leading * prod (x - pole)^order), at the current precision.

    With ``paired``, a pole that is not real stands for itself and its conjugate, and the two give
    one real quadratic factor.
    """
    powers = []
    for z, order, _ in poles:
        pair = paired and not z.imag.is_zero()
        rising: list[acb | arb | int] = [z.real**2 + z.imag**2, -2 * z.real, 1] if pair else [-z, 1]
        powers.append((acb_poly(rising), order))
    denominator = prod((factor**m for factor, m in powers), start=acb_poly([leading]))
    quotient, remainder = divmod(top, denominator)
    found = list(blocks(remainder, powers, denominator, _inverse))
    return Expansion(quotient, remainder, denominator, poles, found, ctx.prec)


def _poles(structure: Structure, bits: int) -> list[Pole]:
    if structure.recovery is not None:
        return [Pole(z.mid(), m, error) for z, m, error in structure.recovery.roots()]
    roots = ((root, m) for part, m in structure.factors for root in isolate(part.to_field(), bits))
    return [Pole(root.ball, m, arb(0)) for root, m in roots]


def _position(pole: Pole) -> tuple[bool, float, float]:
    """A sort key: real poles first, then by rising real part and falling imaginary part."""
    point = complex(pole.point)
    return not pole.point.imag.is_zero(), point.real, -point.imag


def expansion(numerator: Poly, structure: Structure, bits: int, paired: bool) -> Expansion:
    """The terms, each with ``bits`` correct bits or too small to matter beside its neighbours."""
    degree, poles = structure.problem.poly.degree(), list[Pole]()
    for precision in precisions(2 * bits + 4 * degree + 32):
        if not poles or structure.recovery is None:
            poles = [p for p in _poles(structure, precision) if not (paired and p.point.imag < 0)]
            poles.sort(key=_position)
        with ctx.workprec(precision):
            leading = to_ball(structure.constant)
            leading *= prod(to_ball(part.LC()) ** m for part, m in structure.factors)
            found = _expand(to_ball_poly(numerator), leading, poles, paired)
            groups = [[found.quotient], *(block.numerators for block in found.blocks)]
            if all(_is_settled(group, bits) for group in groups):
                return found
    raise UndecidedError("the residues could not be computed to the precision of the data")


def _is_settled(polys: Sequence[acb_poly], bits: int) -> bool:
    """Whether each coefficient has ``bits`` correct bits, or is negligible beside the largest.

    If every ball holds 0, they must all lie far below the smallest double.
    """
    balls = [c for poly in polys for c in poly.coeffs()]
    size = max((abs(c).lower() for c in balls), default=arb(0))
    tiny = size * arb(2) ** (-2 * bits) if size > 0 else arb(2) ** -(2200 + bits)
    return all(c.rel_accuracy_bits() > bits + 8 or c.abs_upper() < tiny for c in balls)


def _negligible(
    found: Expansion, top: acb_poly, error: arb, atol: arb, paired: bool
) -> set[tuple[int, int]]:
    """The pairs (i, j) for which numerator j of block i is zero within the data's error.

    Such a term must also be small beside the whole function near its pole, since ill-conditioned
    poles can leave every term uncertain.
    """
    small = set()
    for i, (pole, block) in enumerate(zip(found.poles, found.blocks, strict=True)):
        z, others = pole.point, [p.point for p in found.poles if p is not pole]
        gaps = [abs(z - w).mid() for w in (*others, z.conjugate()) if w != z]
        near = z + acb(0.3, 0.4) * min(gaps, default=abs(z).mid() or 1)
        whole = abs(top(near) / found.denominator(near))
        for j, numerator in enumerate(block.numerators):
            size = abs(numerator(near) / block.factor(near) ** (pole.order - j))
            if size < error.sqrt() * whole:
                small.add((i, j))
    rng, zero = random.Random(0), set()

    def perturbed(value: acb, by: arb) -> acb:
        return value + by * rng.choice((-1, 1)) * rng.uniform(0.5, 1)

    for _ in range(_TRIALS if small else 0):
        moved = acb_poly([perturbed(c, error * abs(c) + atol) for c in top.coeffs()])
        poles = [p._replace(point=perturbed(p.point, p.error)) for p in found.poles]
        leading = found.denominator[found.denominator.degree()]
        other = _expand(moved, leading, poles, paired)
        for i, j in small:
            own, size = found.blocks[i].numerators[j], abs(found.poles[i].point)
            change = own - other.blocks[i].numerators[j]
            if not _norm(own, size) > _MARGIN * _norm(change, size):
                zero.add((i, j))
    return zero


def _norm(poly: acb_poly, size: arb) -> arb:
    """A bound on a polynomial of degree at most 1, where |x| = ``size``."""
    return abs(poly[0]) + size * abs(poly[1])


def float_working(
    sharing: Sharing, structure: Structure, full: bool
) -> tuple[Working[acb_poly], Expr]:
    """The expansion of a fraction of floats, without the terms that are zero within the error.

    ``structure`` is that of the denominator once the common factor is cancelled. The second result
    is the backward error.
    """
    numerator = sharing.found.cofactors[0]
    recovery, x = structure.recovery, numerator.gen
    assert recovery is not None
    bits = max(recovery.precision.bits, DOUBLE)
    paired = bool(numerator.domain.is_QQ) and not full
    found = expansion(numerator, structure, bits, paired)
    real = bool(numerator.domain.is_QQ) and (
        paired or all(p.point.imag.is_zero() for p in found.poles)
    )
    domain = float_domain(bits, real)

    def shown(poly: acb_poly) -> Poly:
        return float_poly(poly.coeffs(), domain, x)

    def multiplied_back(without: set[tuple[int, int]], log_slack: float = -inf) -> Expr:
        rounded = [
            RoundedBlock(
                shown(block.factor),
                [shown(top * int((i, j) not in without)) for j, top in enumerate(block.numerators)],
            )
            for i, block in enumerate(found.blocks)
        ]
        return expansion_error(sharing, structure, shown(found.quotient), rounded, log_slack)

    with ctx.workprec(found.precision):
        backward_error = max(structure.change, sharing.found.backward_error)
        top, atol = to_ball_poly(numerator), arb(to_fmpq(recovery.precision.atol))
        error = arb(recovery.precision.tol).max(to_ball(backward_error).real) * max(1, top.degree())
        zero = _negligible(found, top, error, atol, paired)
        try:
            change = multiplied_back(zero, log_size(error * _MARGIN) if zero else -inf)
        except UndecidedError:  # without those terms the sum misses the data
            zero, change = set(), multiplied_back(set())
        visible = [
            (i, j) for i, j in zero if not _norm(found.blocks[i].numerators[j], arb(1)).contains(0)
        ]
        for i, j in zero:
            found.blocks[i].numerators[j] = acb_poly()
        total = sum(
            (block.times_denominator() for block in found.blocks),
            found.quotient * found.denominator,
        )

    powers = tuple((shown(block.factor), len(block.numerators)) for block in found.blocks)
    doubts = structure.doubts | fraction_doubts(sharing)
    if sharing.found.gcd.degree() > 0 or sharing.found.dropped:
        notes = [*sharing.notes(ALWAYS, change), *structure.doubt_notes()]
    else:
        notes = [*structure.float_notes(change), *sharing.doubt_notes()]
    if Doubt.LOSSY in doubts:
        notes.append(step("note.lossy"))
    if visible:
        doubts |= {Doubt.DROPPED_TERMS}
        notes.append(step("apart.dropped", n=len(visible)))
    working = Working(
        given=tuple(problem.shown for problem in sharing.problems),
        common=sharing.output(sharing.found.gcd),
        reduced=sharing.output(sharing.found.cofactors),
        quotient=shown(found.quotient),
        remainder=shown(found.remainder),
        factored=Factored(structure.output(structure.constant), powers),
        blocks=found.blocks,
        shown=shown,
        notes=tuple(notes),
        doubts=doubts,
        total=shown(total),
    )
    return working, change
