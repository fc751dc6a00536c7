"""The chain of gcds that Lagrange, Hermite and Chang share, and its three notations.

With P = c P_1 P_2^2 ... P_q^q, the gcd of P and P' lowers each multiplicity by one. Successive
gcds have quotients that hold each root of at least some multiplicity once, and successive
quotients have the parts P_j as theirs.
"""

from collections import deque
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

from sympy import Poly

from .. import progress
from ..explain.step import Deferred, Step, step
from ..kernel import arithmetic
from ..kernel.polynomial import lower
from .gcds import remainder_steps, subtractions


class Chain(NamedTuple):
    """All monic: the gcds from the input down to 1, their quotients, and the parts."""

    gcds: tuple[Poly, ...]
    quotients: tuple[Poly, ...]
    parts: tuple[Poly, ...]


#: The index of the first gcd in each notation.
FIRST_INDEX = {"lagrange": 0, "hermite": 0, "chang": 1}


def exact_chain(poly: Poly, method: str) -> Chain:
    """The chain of a polynomial over a field."""
    gcds = [arithmetic.monic(poly)]
    while (last := gcds[-1]).degree() > 0:
        slope = arithmetic.derivative(last)
        if method == "chang" and not slope.is_zero:
            gcds.append(lower(deque(subtractions(last, slope), 1)[0], last))
        else:
            gcds.append(arithmetic.gcd(last, slope))
        progress.report(poly.degree() - gcds[-1].degree(), poly.degree())
    quotients = [arithmetic.divide(*pair) for pair in pairwise(gcds)]
    parts = [arithmetic.divide(*pair) for pair in pairwise([*quotients, gcds[-1]])]
    return Chain(tuple(gcds), tuple(quotients), tuple(parts))


def in_notation(chain: Chain, poly: Poly, method: str) -> Chain:
    """The chain with the leading coefficient of ``poly`` where each author keeps it."""
    leading = arithmetic.leading_coefficient(poly)
    if method == "chang" or leading == poly.domain.one:
        return chain
    gcds, quotients, _ = chain
    if method == "hermite":
        return chain._replace(gcds=(poly, *(gcd.mul_ground(leading) for gcd in gcds[1:])))
    first = [quotient.mul_ground(leading) for quotient in quotients[:1]]
    return chain._replace(gcds=(poly, *gcds[1:]), quotients=(*first, *quotients[1:]))


def exact_remainders(method: str, chain: Chain) -> Callable[[int], Deferred]:
    """For each gcd of an exact chain, its substeps."""
    algorithm = "monic_subtraction" if method == "chang" else "primitive"
    return lambda index: remainder_steps(algorithm, chain.gcds[index])


def _followed_by(substeps: Deferred, last: Step) -> tuple[Step, ...]:
    return (*substeps.function(*substeps.arguments), last)


def chain_steps(
    chain: Chain, poly: Poly, method: str, remainders: Callable[[int], Deferred]
) -> list[Step]:
    """A chain, already in an author's notation, as that author's steps."""
    first, rounds = FIRST_INDEX[method], len(chain.parts)
    leading = poly.LC()
    monic = (leading - 1).is_zero
    start = f"{method}.start" if monic or method == "lagrange" else f"{method}.start_scaled"
    steps = [step(start, chain.gcds[0], c=leading)]
    for m, gcd in enumerate(chain.gcds[1:], 1):
        why = step("reason.chain_end" if m == rounds else "reason.gcd", m=m)
        indices: dict[str, Any] = {"j": m + first, "i": m + first - 1}
        detail = remainders(m - 1)
        if method == "hermite" and not monic:
            last = step("hermite.scaled", gcd, c=leading, j=m)
            detail = Deferred(_followed_by, (detail, last), detail.cheap)
        steps.append(step(f"{method}.gcd", gcd, detail=detail, why=why, **indices))
    for m, quotient in enumerate(chain.quotients, 1):
        steps.append(step(f"{method}.quotient", quotient, m=m, i=m + first - 1, j=m + first))
    for m, part in enumerate(chain.parts, 1):
        found = part.degree() > 0
        rule = f"{method}.last_part" if m == rounds else f"{method}.part"
        if method == "lagrange" and m == 1 and not monic:
            rule += "_scaled"
        why = step("reason.part" if found else "reason.no_part", m=m)
        steps.append(step(rule, part, key=found, m=m, j=m + 1, c=leading, why=why))
    return steps
