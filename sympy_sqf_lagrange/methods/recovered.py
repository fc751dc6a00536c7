"""The chain of gcds of the polynomial that was recovered from floats.

Its parts are known, so each gcd is a product of their powers. Forming these products in ball
arithmetic gives the values of the exact chain, whose own coefficients would be far too long.
"""

from collections.abc import Callable
from typing import NamedTuple

from flint import acb_poly, ctx
from sympy import Poly

from ..engines.exact import Factors
from ..explain.rounding import balls_of, float_poly, rounded
from ..explain.step import Deferred, Step, step
from ..kernel import arithmetic
from ..results.structure import Structure
from .gcds import remainder_steps

#: The remainders of the exact nearby polynomial are long fractions before they are rounded.
_CHEAP_DEGREE = 12


class Chain(NamedTuple):
    """The gcds from the input down to a constant, their quotients, and the parts."""

    gcds: tuple[Poly, ...]
    quotients: tuple[Poly, ...]
    parts: tuple[Poly, ...]


def recovered_chain(structure: Structure) -> Chain:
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


def recovered_remainders(structure: Structure) -> Callable[[int], Deferred]:
    """For the gcd G at each place in the chain, the substeps of gcd(G, G')."""
    assert structure.problem.precision is not None
    bits, degrees = structure.problem.precision.bits, structure.degrees
    return lambda k: Deferred(
        _remainders, (structure.factors, k, bits), degrees[k] <= _CHEAP_DEGREE
    )
