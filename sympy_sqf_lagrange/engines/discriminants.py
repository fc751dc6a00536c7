"""Discriminants of polynomials with symbols, which tell where more roots coincide."""

from collections.abc import Iterable, Sequence
from math import prod

from flint import fmpq_mpoly
from sympy import Expr, Mul, Poly

from ..inputs.expand import expand
from ..inputs.tree import Tree, atoms_in, from_expr
from ..kernel.flat import FlatRing, characteristic_of, terms_of
from ..kernel.flint_ring import primitive, pseudo_divide
from ..kernel.unknowns import is_never_zero
from .exact import Factors, flat_parts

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
    # The discriminant has the degree 2n - 2 in the coefficients.
    if not _is_quick(whole, 2 * degree - 2, degree):
        return None
    flats = (*ring.flatten(lead), ring.coefficients(whole)[0], discriminant(ring, whole))
    return _where_one_vanishes(ring, flats)


def gcd_exceptions(gcd: Poly, cofactors: tuple[Poly, Poly]) -> Expr | None:
    """The same for a monic gcd: where the cofactors share a root, or a denominator is zero."""
    degree = sum(max(cofactor.degree(), 0) for cofactor in cofactors)
    if characteristic_of(gcd.domain) or degree > _QUICK_DEGREE:
        return None
    ring = FlatRing(gcd.domain, gcd.gens)
    (left, u), (right, v) = map(ring.flatten, cofactors)
    if len(left) * len(right) > _QUICK_WORK or not _is_quick(left * right, degree, degree):
        return None
    if max(left.degrees()[0], right.degrees()[0]) > 0:
        shared = resultant(ring, left, right)
    else:  # two constants, which must not both be zero
        shared = min((own for own in (left, right) if not own.is_zero()), key=len)
    return _where_one_vanishes(ring, (ring.flatten(gcd)[1], u, v, shared))


def _is_quick(flat: fmpq_mpoly, power: int, degree: int) -> bool:
    """Whether a form of this ``power`` in the coefficients of ``flat`` has few and short terms."""
    bits = max((c.height_bits() for c in flat.coeffs()), default=0)
    terms = prod(power * int(k) + 1 for k in flat.degrees()[1:]) if degree else 1
    return bool(min(terms, len(flat) ** degree) * (1 + bits // 64) <= _QUICK_WORK)


def with_zeros_of(zero: Expr, divisors: Sequence[Tree], gens: tuple[Expr, ...]) -> Expr | None:
    """The result of :func:`exceptions`, widened to the values at which a divisor is zero."""
    trees = [from_expr(zero), *divisors]
    polys = expand(trees, gens, atoms_in(*trees) - set(gens))
    ring = FlatRing(polys[0].domain, gens)
    return _where_one_vanishes(ring, [ring.flatten(poly)[0] for poly in polys])


def _where_one_vanishes(ring: FlatRing, flats: Iterable[fmpq_mpoly]) -> Expr | None:
    """The product of the distinct factors, without those that are never zero, as exp(t) is."""
    found: list[fmpq_mpoly] = []
    for flat in flats:
        if flat.is_zero():
            return None
        for part, _ in flat_parts(ring, flat) if ring.tower else flat.factor_squarefree()[1]:
            if len(part) > _MOST_TERMS:
                return None
            found += (primitive(factor) for factor, _ in part.factor()[1])
    kept = {as_expr(ring, flat): len(flat) for flat in found if not ring.is_number(flat)}
    kept = {e: terms for e, terms in kept.items() if terms > _FEW_TERMS or not is_never_zero(e)}
    return Mul(*kept) if sum(kept.values()) <= _MOST_TERMS else None
