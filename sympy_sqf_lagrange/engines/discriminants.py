"""Discriminants of polynomials with symbols, which tell where more roots coincide."""

from collections.abc import Iterable, Sequence
from math import prod

from flint import fmpq_mpoly
from sympy import Expr, Poly

from ..inputs.expand import expand
from ..inputs.tree import Tree, atoms_in, from_expr
from ..kernel.flat import FlatRing, characteristic_of, terms_of
from ..kernel.flint_ring import primitive, pseudo_divide
from ..kernel.unknowns import is_never_zero
from .exact import Factors

#: The condition only adds a remark to the answer, so it is skipped above this degree or this
#: estimate of the discriminant's size. Within them it takes a few milliseconds.
_QUICK_DEGREE, _QUICK_WORK = 12, 5000
#: Nobody reads a longer condition.
_MOST_TERMS = 60
#: SymPy is asked whether the assumptions keep a factor from zero only if it is this short.
_FEW_TERMS = 4


def discriminant(ring: FlatRing, flat: fmpq_mpoly) -> fmpq_mpoly:
    """The discriminant in the first variable; 1 below degree 2."""
    degree = int(flat.degrees()[0])
    if degree < 2:
        return ring.one
    if _is_quick_in_flint(ring, flat):
        return ring.reduced(flat.discriminant("v0"))
    product = resultant(ring, flat, flat.derivative(0)) * (-1) ** (degree * (degree - 1) // 2 % 2)
    return ring.divide(product, ring.coefficients(flat)[0])


def resultant(ring: FlatRing, left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
    """The resultant in the first variable."""
    if _is_quick_in_flint(ring, left) and _is_quick_in_flint(ring, right):
        return ring.reduced(left.resultant(right, "v0"))
    # Collins's subresultants, as in H. Cohen, A Course in Computational Algebraic Number Theory,
    # Algorithm 3.3.7.
    x, sign, g, h = ring.context.gen(0), 1, ring.one, ring.one
    while (n := int(right.degrees()[0])) >= 0:
        m = int(left.degrees()[0])
        if n == 0:
            return sign * ring.divide(ring.multiply(ring.power(right, m), h), ring.power(h, m))
        sign *= -1 if m % 2 and n % 2 else 1
        if m < n:
            left, right = right, left
            continue
        lead = right // x**n
        rest, scale = pseudo_divide(left, right, 0, ring.multiply)[1:]
        rest = ring.multiply(rest, ring.divide(ring.power(lead, m - n + 1), scale))
        left, right = right, ring.divide(rest, ring.multiply(g, ring.power(h, m - n)))
        g, h = lead, ring.divide(ring.multiply(ring.power(lead, m - n), h), ring.power(h, m - n))
    return ring.one * 0


def _is_quick_in_flint(ring: FlatRing, flat: fmpq_mpoly) -> bool:
    """FLINT takes the field's numbers for variables. With several, their powers grow too far."""
    return sum(k > 0 for k in flat.degrees()[ring.width :]) < 2 or flat.degrees()[0] < 4


def as_expr(ring: FlatRing, flat: fmpq_mpoly) -> Expr:
    """A flat polynomial without the variable, as an expression in the symbols."""
    field = ring.ground.get_field()
    symbols = FlatRing(field.poly_ring(*ring.parameters) if ring.parameters else field, ring.gens)
    return symbols.unflatten(flat).LC()


def exceptions(lead: Poly, factors: Factors) -> Expr | None:
    """An expression in the symbols that is zero wherever the decomposition does not hold.

    That is where roots of ``factors`` coincide, the leading coefficient ``lead`` vanishes, or a
    denominator is zero. ``None`` means that it would be slow to find or long to read.
    """
    degree = sum(factor.degree() for factor, _ in factors)
    if characteristic_of(lead.domain) or degree > _QUICK_DEGREE or not terms_of(lead):
        return None
    ring = FlatRing(lead.domain, lead.gens)
    parts = [FlatRing(factor.domain, factor.gens).flatten(factor)[0] for factor, _ in factors]
    if prod(map(len, parts)) > _QUICK_WORK:
        return None
    whole = ring.reduced(prod(parts, start=ring.one))
    bits = max(c.height_bits() for c in whole.coeffs())
    # The discriminant has the degree 2n - 2 in the coefficients, which bounds its terms.
    terms = prod((2 * degree - 2) * int(k) + 1 for k in whole.degrees()[1:]) if degree else 1
    if min(terms, len(whole) ** degree) * (1 + bits // 64) > _QUICK_WORK:
        return None
    flats = (*ring.flatten(lead), ring.coefficients(whole)[0], discriminant(ring, whole))
    return _where_one_vanishes(ring, flats)


def with_zeros_of(zero: Expr, divisors: Sequence[Tree], gens: tuple[Expr, ...]) -> Expr | None:
    """The result of :func:`exceptions`, widened to the values at which a divisor is zero."""
    trees = [from_expr(zero), *divisors]
    polys = expand(trees, gens, atoms_in(*trees) - set(gens))
    ring = FlatRing(polys[0].domain, gens)
    return _where_one_vanishes(ring, [ring.flatten(poly)[0] for poly in polys])


def _where_one_vanishes(ring: FlatRing, flats: Iterable[fmpq_mpoly]) -> Expr | None:
    """The product of the distinct factors, without those that are never zero, as exp(t) is."""
    found = ring.one
    for flat in flats:
        if flat.is_zero():
            return None
        for part, _ in flat.factor_squarefree()[1]:
            never = len(part) <= _FEW_TERMS and is_never_zero(as_expr(ring, part))
            if not ring.is_number(part) and not never:
                found *= part / part.gcd(found)
    for place, parameter in enumerate(ring.parameters, len(ring.gens)):
        if is_never_zero(parameter):
            found /= found.gcd(ring.context.gen(place))
    found = ring.reduced(found)
    return as_expr(ring, primitive(found)) if 0 < len(found) <= _MOST_TERMS else None
