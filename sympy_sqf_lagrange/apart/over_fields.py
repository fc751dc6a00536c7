"""Partial fractions over an exact field."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sympy import EXRAW, Add, CRootOf, Expr, Mul, Poly, Pow, S, expand
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..causes import cause
from ..engines.exact import Factors, decompose, normalised
from ..engines.factoring import irreducible_factors
from ..engines.relations import for_factoring
from ..errors import DomainError, InternalError
from ..explain.step import Factored, Letter, Step, Terms, step
from ..inputs.problem import Problem
from ..inputs.tree import Power, Tree, from_poly
from ..kernel.convert import DOUBLE, to_integer_poly
from ..kernel.flat import FlatRing, characteristic_of, parameters_of
from ..kernel.polynomial import Polynomial
from ..kernel.root_forms import formulas, indexed_root, rational_formulas
from ..kernel.spelling import length_of
from ..kernel.steady import steady
from ..kernel.sympy_internals import make_poly, over_equal_domain
from ..results.condition import parts_condition
from ..results.notes import domain_notes
from ..roots.generic import generic_roots
from ..roots.isolate import has_symbols
from ..roots.of_factor import roots_of_factor, short_formulas
from .cancel import cancelled
from .cover_up import Block, blocks
from .short_numerators import SHORT, with_short_numerators
from .terms import Term, Working


def _factors(parts: Factors, below: Problem, square_free: bool) -> list[tuple[Poly, int]]:
    """The factors over the field, without fractions inside them if the input's domain has none."""
    domain, given = below.domain, below.given_factors()
    found = (
        list(parts)
        if square_free
        else [(f, m) for part, m in parts for f in irreducible_factors(part, given)]
    )
    found.sort(key=lambda entry: _position(entry[0]))
    if domain.get_field() == domain or not found:
        return found
    ring, own = (FlatRing(d, found[0][0].gens) for d in (domain, found[0][0].domain))
    return [(normalised(ring, own.flatten(f)[0]).set_domain(f.domain), m) for f, m in found]


def _position(factor: Poly) -> tuple[int, DomainElement]:
    """A sort key: low degrees first, and rational roots rising."""
    linear = factor.degree() == 1 and factor.domain.is_QQ
    return factor.degree(), -factor.rep.to_list()[-1] if linear else 0


def exact_working(
    above: Problem, below: Problem, square_free: bool, full: bool
) -> Working[Polynomial]:
    """Cancel, divide, factor, cover up, and check the sum."""
    sharing = cancelled(*for_factoring(above, below))
    (above, below), (top, bottom) = sharing.problems, sharing.found.cofactors
    given = above.poly.to_field(), below.poly.to_field()
    if full and characteristic_of(above.poly.domain):
        raise DomainError(cause("complex-modulus", "modulus"))
    numerator, denominator = Polynomial.of(top), Polynomial.of(bottom)
    parts = decompose(bottom, bottom.domain)[1]
    factors = _factors(parts, below, square_free)
    quotient, remainder = divmod(numerator, denominator)
    powers = [(Polynomial.of(factor), m) for factor, m in factors]
    found = list(blocks(remainder, powers, denominator, Polynomial.inverse_modulo))
    if sum((block.times_denominator() for block in found), quotient * denominator) != numerator:
        raise InternalError("the partial fractions do not add up to the input")
    constant = denominator.leading_coefficient()
    for factor, m in powers:
        constant /= factor.leading_coefficient() ** m
    field = with_short_numerators(bottom.domain, found)
    condition = parts_condition(bottom, parts, _must_be_defined(above, below))
    working = Working(
        given=given,
        common=sharing.found.gcd,
        reduced=(top, bottom),
        quotient=quotient.to_poly(),
        remainder=remainder.to_poly(),
        factored=Factored(constant.to_poly().LC(), tuple(factors)),
        blocks=found,
        shown=lambda value: _over(field, value.to_poly()),
        notes=(*condition.notes(), *domain_notes(bottom)),
        condition=condition,
        hint=None if full or square_free else _hint([factor for factor, _ in factors]),
    )
    return split(working, found) if full else working


def _over(field: Domain, poly: Poly) -> Poly:
    """A polynomial over this object for its number field. A real factor has a field of its own."""
    is_same = field.is_AlgebraicField and poly.domain == field
    return over_equal_domain(poly, field) if is_same else poly


def _hint(factors: list[Poly]) -> Step | None:
    """A remark on the irreducible rational factors that split over the reals."""
    rational = (factor for factor in factors if factor.domain.is_QQ and factor.degree() > 1)
    found = tuple(f for f in rational if f.degree() > 2 or f.discriminant() > 0)
    return step("apart.try_real", found, n=len(found)) if found else None


def _must_be_defined(above: Problem, below: Problem) -> list[Tree]:
    """The expressions that must be defined for the expansion to hold.

    They are both inputs as written, and 1/c for the denominator's leading coefficient c.
    """
    if not parameters_of(below.poly.domain):
        return []
    leading = Polynomial.of(below.poly).leading_coefficient().to_poly()
    return [above.given, below.given, Power(from_poly(leading), -1)]


def split(working: Working[Polynomial], chosen: Sequence[Block[Polynomial]]) -> Working[Polynomial]:
    """The working, with the chosen blocks rewritten as terms c/(x - r)^k over their roots r."""
    terms: list[Term] = []
    steps: list[Step] = []
    for block in working.blocks:
        factor = block.factor.to_poly()
        if factor.degree() == 1 or not any(block is other for other in chosen):
            terms += working.terms_of(block)
            continue
        roots, x = _roots(block.factor.monic().to_poly()), factor.gen
        laurent = [c.to_poly() for c in reversed(_laurent(block))]
        for power, coefficient in enumerate(laurent, 1):
            below = Factored(S.One, ((Terms(x, (S.One, -Letter("r"))), power),))
            steps.append(
                step("apart.at_root", coefficient, k=power, factor=factor, x=x, below=below)
            )
        for root in roots:
            for power, coefficient in enumerate(laurent, 1):
                if not coefficient.is_zero:
                    value = _value(coefficient, root)
                    if len(laurent) == 1:
                        value = _residue(working, block, root, value)
                    numerator = make_poly([steady(value)], EXRAW, x)
                    linear = make_poly([S.One, steady(-root)], EXRAW, x)
                    terms.append(Term(numerator, linear, power))
    return replace(working, split=(tuple(terms), tuple(steps)))


def _value(poly: Poly, root: Expr) -> Expr:
    value = Add(*(c * root**k for k, c in enumerate(reversed(poly.all_coeffs()))))
    return expand(value) if poly.degree() < 4 and root.is_number else value


def _residue(
    working: Working[Polynomial], block: Block[Polynomial], root: Expr, value: Expr
) -> Expr:
    """The ``value`` at a simple root r of q, or a quotient for it if that is shorter.

    One is N(r)/q'(r) for the block's numerator N. The other comes from covering up x - r in the
    whole fraction.
    """
    if length_of(value) <= SHORT:
        return value

    def at_root(poly: Polynomial) -> Expr:
        return _value((poly % block.factor).to_poly(), root)

    def over(above: Polynomial, *below: tuple[Expr, int]) -> Expr:
        # SymPy would ask whether each sum is 0, which takes seconds for a CRootOf.
        powers = (Pow(base, -m, evaluate=not base.has(CRootOf)) for base, m in below)
        return Mul(at_root(above), *powers)

    slope, constant = (at_root(block.factor.derivative()), 1), Polynomial.of(working.reduced[1])
    others = [(b.factor, len(b.numerators)) for b in working.blocks if b is not block]
    forms, field = [value, over(block.common_numerator(), slope)], working.reduced[1].domain
    if others and all(factor.to_poly().domain == field for factor, _ in others):
        for factor, m in (*others, (block.factor, 1)):
            constant //= factor**m
        rest = ((at_root(factor), m) for factor, m in others)
        forms.append(over(Polynomial.of(working.remainder) / constant, slope, *rest))
    return min(forms, key=length_of)


def _laurent(block: Block[Polynomial]) -> list[Polynomial]:
    """The coefficients of 1/(x - r)^m, ..., 1/(x - r), as polynomials in a root r of the factor.

    The block is N/q^m. Both N and q^m/(x - r)^m are expanded in powers of x - r, and the first m
    terms of the quotient of these two series are the coefficients.
    """
    factor, count = block.factor, len(block.numerators)

    def taylor(poly: Polynomial, terms: int) -> Iterator[Polynomial]:
        for k in range(1, terms + 1):
            yield poly % factor
            poly = poly.derivative() / k

    above = list(taylor(block.common_numerator(), count))
    below = list(taylor(factor**count, 2 * count))[count:]
    reciprocal, found = below[0].inverse_modulo(factor), list[Polynomial]()
    for rest in above:
        for earlier, coefficient in zip(reversed(found), below[1:], strict=False):
            rest = rest - earlier * coefficient
        found.append(rest * reciprocal % factor)
    return found


def _roots(monic: Poly) -> list[Expr]:
    """The exact roots of a monic irreducible factor."""
    if monic.domain.is_QQ:
        minimal = tuple(map(int, to_integer_poly(monic).coeffs()))
        return (
            rational_formulas(minimal)
            or short_formulas(monic)
            or [indexed_root(minimal, k) for k in range(monic.degree())]
        )
    if has_symbols(monic):
        roots = generic_roots(monic)
    else:
        roots = (
            short_formulas(monic)
            or formulas(monic)
            or [root.exact for _, root in roots_of_factor(monic, 1, DOUBLE)]
        )
    if not roots or None in roots:
        raise DomainError(cause("complex-formula", degree=monic.degree()))
    return roots
