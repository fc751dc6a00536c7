"""The scale of a polynomial's roots, as b is that of the roots of y^3 - 2 b^2 y - b^3."""

from fractions import Fraction

from flint import fmpq_mpoly
from sympy import Poly
from sympy.polys.domains.domainelement import DomainElement

from ..kernel.flat import FlatRing
from ..kernel.sympy_internals import make_poly


def without_scale(monic: Poly) -> tuple[DomainElement, Poly]:
    """The s, and the monic polynomial, whose roots times s are those of one with symbols.

    s is the largest product of polynomials in the symbols such that s^k divides the coefficient of
    y^(n-k). A factor may also stand below the line.
    """
    field, x, falling = monic.domain, monic.gen, monic.rep.to_list()
    ring = FlatRing(field, monic.gens)
    fractions = {
        k: ring.flatten(make_poly([c], field, x)) for k, c in enumerate(falling) if k and c
    }
    above, below = ring.one, ring.one
    for factor in _repeated_factors(ring, fractions[max(fractions)]):
        orders = (
            Fraction(_order(factor, a) - _order(factor, b), k) for k, (a, b) in fractions.items()
        )
        exponent = int(min(orders))  # towards zero
        above, below = above * factor ** max(exponent, 0), below * factor ** max(-exponent, 0)
    scale = ring.unflatten(ring.reduced(above), ring.reduced(below)).rep.LC()
    if scale == field.one:
        return scale, monic
    whole, y = ring.one * 0, ring.context.gen(0)
    for k, c in enumerate(ring.coefficients(ring.flatten(monic)[0])):  # Horner's rule at s y
        whole = ring.reduced(whole * above * y + c * below**k)
    return scale, ring.unflatten(whole, ring.leading(whole))


def _repeated_factors(ring: FlatRing, fraction: tuple[fmpq_mpoly, fmpq_mpoly]) -> list[fmpq_mpoly]:
    """The irreducible polynomials in the symbols whose squares divide one half of a fraction."""
    parts = (part for flat in fraction for part, m in flat.factor_squarefree()[1] if m > 1)
    return [
        factor for part in parts for factor, _ in part.factor()[1] if not ring.is_number(factor)
    ]


def _order(factor: fmpq_mpoly, flat: fmpq_mpoly) -> int:
    """How often a factor divides a polynomial that is not zero."""
    order = 0
    while (flat % factor).is_zero():
        flat, order = flat / factor, order + 1
    return order
