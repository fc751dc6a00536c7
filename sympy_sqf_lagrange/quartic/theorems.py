"""Viher's Theorem 2 as data, and its refinement to the nine root patterns."""

from collections.abc import Callable

from sympy.polys.domains.domainelement import DomainElement

from ..roots.resolvent import reduced_resolvent

NEGATIVE, ZERO, POSITIVE = (-1,), (0,), (1,)
NOT_POSITIVE, NOT_NEGATIVE, NOT_ZERO = (-1, 0), (0, 1), (-1, 1)

#: The signs that each named quantity may have.
Condition = dict[str, tuple[int, ...]]

#: Each clause holds if one of its conditions does. Exactly one clause holds for a real quartic.
CLAUSES: dict[str, list[Condition]] = {
    "1a": [{"D1": POSITIVE}],
    "1b": [{"D1": ZERO, "E": NEGATIVE}, {"D1": ZERO, "E": POSITIVE, "a2": POSITIVE}],
    "1c": [{"D1": ZERO, "E": ZERO, "a2": POSITIVE, "a1": NOT_ZERO}],
    "2a": [{"D1": NEGATIVE, "E": NEGATIVE}, {"D1": NEGATIVE, "E": NOT_NEGATIVE, "a2": POSITIVE}],
    "2b": [{"a1": ZERO, "E": ZERO, "a2": POSITIVE}],
    "3": [{"D1": NOT_POSITIVE, "E": NOT_NEGATIVE, "a2": NOT_POSITIVE}],
}
#: The quantities whose signs decide the clause and the pattern.
QUANTITIES = ("D1", "E", "a2", "a1", "p")
#: Each condition with its clause. Only that of clause 2b leaves D1 out. It implies D1 = 0, and
#: saying so lets ``decide`` rule the clause out from the first sign.
_CONDITIONS = [
    (clause, {"D1": ZERO, **condition}) for clause in CLAUSES for condition in CLAUSES[clause]
]

Pattern = tuple[int, ...]
_PATTERNS: dict[str, tuple[Pattern, Pattern]] = {
    "1a": ((1, 1), (1, 1)),
    "1b": ((2,), (1, 1)),
    "1c": ((2,), (1, 1)),
    "2a": ((), (1, 1, 1, 1)),
    "2b": ((), (2, 2)),
}


def quantities(a2: DomainElement, a1: DomainElement, a0: DomainElement) -> dict[str, DomainElement]:
    """E, p, q and D1 of y^4 + a2 y^2 + a1 y + a0, for the solver and for the proofs alike."""
    p, q = reduced_resolvent(a2, a1, a0)
    return {"E": a2 * a2 - 4 * a0, "p": p, "q": q, "D1": cubic_discriminant(p, q)}


def cubic_discriminant(p: DomainElement, q: DomainElement) -> DomainElement:
    """D1 of z^3 + pz + q, which is negative if the cubic has three distinct real roots."""
    return q * q / 4 + p * p * p / 27


def resolvent(
    a2: DomainElement, a1: DomainElement, a0: DomainElement
) -> tuple[DomainElement, DomainElement, DomainElement]:
    """The coefficients of the resolvent after its leading 1."""
    return 2 * a2, a2 * a2 - 4 * a0, -a1 * a1


def decide(sign: Callable[[str], int]) -> tuple[str, Pattern, Pattern]:
    """The clause, and the multiplicities of the real and the non-real roots.

    ``sign`` is asked only for the signs that matter.
    """
    fitting = _CONDITIONS
    for name in QUANTITIES:
        if len({clause for clause, _ in fitting}) == 1:
            break
        found = sign(name)
        fitting = [item for item in fitting if found in item[1].get(name, (found,))]
    clause = fitting[0][0]
    return (clause, _real_pattern(sign), ()) if clause == "3" else (clause, *_PATTERNS[clause])


def _real_pattern(sign: Callable[[str], int]) -> Pattern:
    """D1 = 0 means a repeated root; with p = 0, a triple one of both resolvent and quartic."""
    if sign("D1") < 0:
        return (1, 1, 1, 1)
    if sign("p") == 0:
        return (1, 3) if sign("a2") else (4,)
    return (1, 1, 2) if sign("E") or sign("a1") else (2, 2)
