"""The traced methods on the polynomial that was recovered from floats.

Its parts are known, so each gcd is a product of their powers. Forming these products in ball
arithmetic gives the values of the exact chain, whose own coefficients would be far too long.
"""

from collections.abc import Callable

from flint import acb_poly, ctx
from sympy import Poly

from ..engines.exact import Factors
from ..explain.rounding import balls_of, float_poly, rounded
from ..explain.step import Deferred, Step, step
from ..kernel import arithmetic
from ..results.decomposition import Structure
from .chain import Chain
from .gcds import remainder_steps
from .yun import opening, rounds

#: The remainders of the exact nearby polynomial are long fractions before they are rounded.
_CHEAP_DEGREE = 12


def nearby_chain(structure: Structure) -> Chain:
    """The monic chain, in floats."""
    one = structure.output(structure.problem.poly.one)
    parts = {m: factor for factor, m in structure.factors}
    with ctx.workprec(one.domain.precision + 2 * structure.problem.poly.degree() + 64):
        gcd = quotient = acb_poly([1])
        gcds, quotients = [one], []
        for multiplicity in range(max(parts, default=0), 0, -1):
            if multiplicity in parts:
                quotient *= acb_poly(balls_of(parts[multiplicity]))
            gcd *= quotient
            quotients.append(float_poly(quotient.coeffs(), one.domain, one.gen))
            gcds.append(float_poly(gcd.coeffs(), one.domain, one.gen))
    shown = [structure.output(parts[m]) if m in parts else one for m in range(1, len(gcds))]
    return Chain(tuple(gcds[::-1]), tuple(quotients[::-1]), tuple(shown))


def _remainders(factors: Factors, index: int, bits: int) -> tuple[Step, ...]:
    powers = [(factor, m - index) for factor, m in factors if m > index]
    deferred = remainder_steps("euclid", arithmetic.product(factors[0][0].one, powers))
    return tuple(rounded(step("value", detail=deferred), bits).substeps)


def nearby_remainders(structure: Structure, bits: int) -> Callable[[int], Deferred]:
    """For each gcd of the chain, its substeps."""
    degrees = structure.degrees
    return lambda k: Deferred(
        _remainders, (structure.factors, k, bits), degrees[k] <= _CHEAP_DEGREE
    )


def nearby_yun(
    structure: Structure, poly: Poly, gcds: tuple[Poly, ...], bits: int
) -> tuple[Chain, list[Step]]:
    """Yun's rounds, run exactly on P'/P, the sum of m P_m'/P_m over the recovered parts."""
    steps = opening(poly, gcds[:2], nearby_remainders(structure, bits)(0))
    b = structure.problem.poly.one
    c = b - b
    for factor, m in structure.factors:
        b, c = b * factor, c * factor + b * factor.diff() * m
    quotients, parts, later = rounds(b, c, "euclid")
    quotients, parts = structure.output((quotients, parts))
    chain = Chain((gcds[:2][-1], *parts), quotients, parts)
    return chain, steps + [structure.output(item) for item in later]
