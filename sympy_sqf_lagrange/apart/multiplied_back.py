"""An expansion of floats, put back over one denominator from its own rounded numbers."""

from collections.abc import Sequence
from math import inf, isfinite, log
from typing import NamedTuple, TypeVar

from flint import acb_poly, arb_poly, ctx
from sympy import Expr, Poly, S

from ..engines.allowance import Allowance, absolute
from ..kernel.arithmetic import lowest_power
from ..kernel.balls import to_ball, to_ball_poly
from ..kernel.convert import DOUBLE
from ..kernel.logarithms import log_size
from ..results.sharing import Sharing
from ..results.structure import Structure, allowance_of

P = TypeVar("P", acb_poly, arb_poly)


class RoundedBlock(NamedTuple):
    """A monic factor, and the numerators over its powers from the highest down."""

    factor: Poly
    numerators: Sequence[Poly]


def expansion_error(
    sharing: Sharing,
    structure: Structure,
    quotient: Poly,
    blocks: Sequence[RoundedBlock],
    log_slack: float = -inf,
) -> Expr:
    """The largest relative change of a coefficient, above or below the line.

    The expansion must match the fraction in lowest terms, but for its rounding and for a relative
    change of exp(``log_slack``) in each term. The figure is for the fraction as it was given.
    """
    recovery, precision = structure.recovery, sharing.precision
    assert recovery is not None and precision is not None
    top, bits = sharing.found.cofactors[0], recovery.allowance.bits
    if top.is_zero:
        return S.Zero
    constant, common = sharing.output((structure.constant, sharing.found.gcd))
    powers = [(block.factor, len(block.numerators)) for block in blocks]
    with ctx.workprec(2 * bits):
        whole, lead, shared = to_ball_poly(quotient), to_ball(constant), to_ball_poly(common)
        kept = [(to_ball_poly(b.factor), list(map(to_ball_poly, b.numerators))) for b in blocks]
    below = recovery.allowance
    below.of_powers(constant, powers)
    above = _for_numerator(allowance_of(top, precision), below)
    with ctx.workprec(DOUBLE):
        unsigned = [(absolute(factor), list(map(absolute, tops))) for factor, tops in kept]
        sizes = _numerator(absolute(whole), unsigned) * abs(lead)
    spread = log(len(below.errors) + 1) + max(log_slack, -bits * log(2))
    rounding = [spread + log_size(sizes[k]) for k in range(len(above.errors))]
    above.of(lambda: _numerator(whole, kept) * lead, rounding)

    given = sharing.found.allowances or [allowance_of(p.poly, precision) for p in sharing.problems]
    below = (below if common.is_ground else given[1]).without_limit()
    above = _for_numerator(given[0], below).without_limit()
    return max(
        below.of_powers(constant, [(common, 1), *powers]),
        above.of(lambda: _numerator(whole, kept) * shared * lead, above.errors),
    )


def _numerator(whole: P, blocks: Sequence[tuple[P, Sequence[P]]]) -> P:
    """The numerator of a polynomial plus these blocks, over the product of their factors."""
    one = whole**0
    fractions = [(whole, one)]
    for factor, numerators in blocks:
        above = one * 0
        for numerator in reversed(numerators):
            above = above * factor + numerator
        fractions.append((above, factor ** len(numerators)))
    while len(fractions) > 1:  # in pairs, so that long polynomials are seldom multiplied
        pairs = zip(fractions[::2], fractions[1::2], strict=False)
        added = [(a * d + c * b, b * d) for (a, b), (c, d) in pairs]
        fractions = added + fractions[2 * len(added) :]
    return fractions[0][0]


def _for_numerator(own: Allowance, below: Allowance) -> Allowance:
    """The numerator's allowance, over all the powers that its terms reach.

    Where the numerator has no coefficients, the terms must cancel. There the denominator's Newton
    polygon gives the sizes, moved to meet the numerator's at its nearest end.
    """
    low, high = lowest_power(own.poly), own.poly.degree()
    heights = []
    for k in range(max(high, len(below.heights) - 2) + 1):
        end = min(max(k, low), high)
        is_known = max(k, end) < len(below.heights)
        slope = below.heights[k] - below.heights[end] if is_known else 0
        heights.append(own.heights[end] + (slope if isfinite(slope) else 0))
    errors = [*own.errors, *[-inf] * (len(heights) - len(own.errors))]
    return own._replace(errors=errors, sizes=heights, heights=heights)
