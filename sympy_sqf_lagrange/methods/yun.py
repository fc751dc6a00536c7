"""Yun's algorithm, which never goes back to a polynomial of the input's degree after one gcd.

D. Y. Y. Yun, On square-free decomposition algorithms, SYMSAC 1976. See also ``chain``.
"""

from sympy import Poly

from .. import progress
from ..explain.step import Deferred, Step, step
from ..kernel import arithmetic
from ..kernel.polynomial import lift, lower
from .chain import Chain
from .gcds import remainder_steps


def yun(poly: Poly) -> tuple[Chain, list[Step]]:
    """Yun's a_0, a_1, ... as the gcds, his b_1, b_2, ... as the quotients, and the steps."""
    f = arithmetic.monic(poly)
    slope = arithmetic.derivative(f)
    common = arithmetic.gcd(f, slope)
    steps = opening(poly, (f, common), remainder_steps("primitive", f))
    quotients, parts, later = rounds(arithmetic.divide(f, common), arithmetic.divide(slope, common))
    return Chain((common, *parts), quotients, parts), steps + later


def opening(poly: Poly, gcds: tuple[Poly, ...], remainders: Deferred) -> list[Step]:
    """The steps that make ``poly`` monic and take the one large gcd; ``gcds`` are their results."""
    leading = poly.LC()
    start = step("yun.start" if (leading - 1).is_zero else "yun.start_scaled", gcds[0], c=leading)
    return [start, step("yun.first_gcd", gcds[1], detail=remainders)] if poly.degree() else [start]


def rounds(
    b: Poly, c: Poly, algorithm: str = "primitive"
) -> tuple[tuple[Poly, ...], tuple[Poly, ...], list[Step]]:
    """The rounds that start from P'/P = c/b in lowest terms: each b_m, each part, the steps."""
    quotients: list[Poly] = []
    parts: list[Poly] = []
    steps: list[Step] = []
    distinct = b.degree()
    while b.degree() > 0:
        m = len(parts) + 1
        d = lower(lift(c) - lift(b).derivative(), b)
        part = arithmetic.gcd(b, d)
        found = part.degree() > 0
        why = step("reason.part" if found else "reason.no_part", m=m)
        steps += [
            step("yun.b" if parts else "yun.first_b", b, m=m, i=m - 1),
            step("yun.d" if parts else "yun.first_d", d, m=m, i=m - 1),
            step(
                "yun.part", part, detail=remainder_steps(algorithm, b, d), key=found, m=m, why=why
            ),
        ]
        quotients.append(b)
        parts.append(part)
        b, c = arithmetic.divide(b, part), arithmetic.divide(d, part)
        progress.report(distinct - b.degree(), distinct)
    return tuple(quotients), tuple(parts), steps
