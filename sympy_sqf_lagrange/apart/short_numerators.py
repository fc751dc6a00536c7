"""Numerators over a number field, written with the denominators that covering up gives.

The numerator over x - a in 1/((x - a)(x - b)(x - c)) is 1/((a - b)(a - c)). Multiplied out in a
large field, that number fills a page.
"""

from collections.abc import Sequence

from sympy import Expr, Mul
from sympy.polys.domains import Domain

from ..engines.discriminants import as_expr, resultant
from ..kernel.fields import knowing
from ..kernel.flat import FlatRing, coordinates
from ..kernel.polynomial import Polynomial
from ..kernel.spelling import length_of
from ..kernel.tower import Coordinate
from .cover_up import Block

#: A number of up to this many characters is left as it is.
SHORT = 40


def with_short_numerators(field: Domain, blocks: Sequence[Block[Polynomial]]) -> Domain:
    """An equal field, which writes the coefficients of the blocks' numerators as such quotients.

    For a factor q, the denominator is a product of powers of q's resultants with the other factors.
    """
    if not (field.is_AlgebraicField and len(blocks) > 1):
        return field
    factors = [block.factor.to_poly() for block in blocks]
    ring, forms = FlatRing(field, factors[0].gens), dict[Expr, list[Coordinate]]()
    flats = [ring.flatten(factor)[0] for factor in factors]
    for block, own in zip(blocks, flats, strict=True):
        powers = [
            (resultant(ring, own, flat), len(other.numerators))
            for other, flat in zip(blocks, flats, strict=True)
            if other is not block
        ]
        powers = [(number, m) for number, m in powers if not ring.is_rational(number)]
        for extra, numerator in enumerate(block.numerators):
            below = Mul(*(as_expr(ring, number) ** (m + extra) for number, m in powers))
            poly = numerator.to_poly()
            scaled = ring.flatten(poly)[0]
            for number, m in powers:
                scaled = ring.multiply(scaled, ring.power(number, m + extra))
            above = ring.unflatten(scaled).all_coeffs()
            for element, top in zip(poly.rep.to_list(), above, strict=False):
                usual = length_of(field.to_sympy(element))
                if usual > SHORT and length_of(form := top / below) < usual:
                    forms[form] = coordinates(field, element)
    return knowing(field, forms)
