"""Partial fractions over the reals, from the working over the field of the coefficients."""

from collections.abc import Iterator
from dataclasses import replace

import sympy
from sympy import QQ, CRootOf, Expr, I, Poly, S
from sympy.polys.domains import Domain

from ..causes import cause
from ..errors import DomainError, InternalError, LimitError
from ..explain.step import Factored, Step, step
from ..inputs.problem import Problem, prepare_all
from ..kernel import arithmetic
from ..kernel.balls import sign_of
from ..kernel.flat import characteristic_of, ground_of
from ..kernel.polynomial import Polynomial
from ..kernel.root_forms import formulas
from ..kernel.sympy_internals import make_poly
from ..parameters.family import check_real
from ..roots.closed_forms import LONGEST_FORMULA
from ..roots.generic import generic_roots
from ..roots.isolate import has_symbols, is_real
from ..roots.of_factor import SHORT, short_formulas
from .cover_up import Block, blocks
from .fraction_input import with_written_numbers
from .over_fields import split
from .real_factors import MAX_SPLIT_DEGREE, real_factors
from .terms import Working

#: A square root is adjoined to a number field of up to this degree.
_LARGEST_FIELD = 16
_ANGLE = sympy.Wild("angle")
_SINE_SQUARED = sympy.sin(_ANGLE) ** 2


def check_real_input(*polys: Poly) -> None:
    """Refuse coefficients that are not real. Symbols count as real."""
    for poly in polys:
        if characteristic_of(poly.domain):
            raise DomainError(cause("real-modulus", "modulus"))
        try:
            check_real(poly)
        except DomainError:
            raise DomainError(cause("real-complex")) from None


def in_real_numbers(above: Problem, below: Problem) -> tuple[Problem, Problem]:
    """A real fraction over a real field, though it was written with numbers that are not real."""
    kept = with_written_numbers(above, below)
    if _is_real_field(kept[1].poly.domain):
        return kept
    if not _is_real_field(below.poly.domain):
        falling = [[_parts(c)[0] for c in own.poly.all_coeffs()] for own in (above, below)]
        above, below = prepare_all(falling, below.poly.gens, {})
    if not _is_real_field(below.poly.domain):
        raise DomainError(
            "the coefficients are real, but could not be written in real numbers; write them "
            "without I, or use full=True (--complex)"
        )
    return above, below


def _is_real_field(domain: Domain) -> bool:
    field = ground_of(domain).get_field()
    return bool(field.is_QQ or (field.is_AlgebraicField and is_real(field, field.unit)))


def _parts(number: Expr) -> tuple[Expr, Expr]:
    """The real and the imaginary part, for real values of the symbols."""
    real = {s: sympy.Dummy(real=True) for s in number.free_symbols if not s.is_real}
    back = {dummy: symbol for symbol, dummy in real.items()}
    first, second = sympy.expand(number.xreplace(real)).as_real_imag()
    return first.xreplace(back), second.xreplace(back)


def _splits(factor: Poly) -> bool:
    """Whether an irreducible factor splits over the reals, wherever its roots are distinct."""
    if factor.degree() != 2:
        return bool(factor.degree() > 2)
    a, b, c = factor.rep.to_list()
    discriminant = factor.domain.to_sympy(b * b - 4 * a * c)
    if discriminant.is_number:
        return sign_of(discriminant, "a discriminant") > 0
    real = {s: sympy.Dummy(real=True) for s in discriminant.free_symbols if not s.is_real}
    known = sympy.factor(discriminant).xreplace(real)
    if known.has(sympy.sin, sympy.cos) and not (known.is_nonnegative or known.is_nonpositive):
        known = sympy.trigsimp(known)  # which turns cos(t)^2 - 1 into -sin(t)^2
    if not (known.is_nonnegative or known.is_nonpositive):
        raise DomainError(cause("real-sign", factor=factor.as_expr(), discriminant=discriminant))
    return bool(known.is_nonnegative)


def _pieces(factor: Poly) -> list[Poly]:
    """The monic real factors of a factor that splits."""
    monic = Polynomial.of(factor).monic().to_poly()
    falling = monic.all_coeffs()
    if all(c.is_Rational for c in falling):
        return _of_rational(Poly(falling, factor.gen, domain=QQ))
    if factor.degree() > 2 and (found := _from_formulas(monic)):
        return found
    if factor.degree() > 2:
        advice = (
            "give the symbols values with where (--where), or in Python a sign, as in "
            'Symbol("a", positive=True)'
            if has_symbols(factor)
            else "write them as decimals to get real factors in floats"
        )
        raise DomainError(
            f"a factor of degree {factor.degree()} is split over the reals only if its "
            f"coefficients are rational or its real factors have short formulas; {advice}"
        )
    return [make_poly([S.One, -r], sympy.EXRAW, factor.gen) for r in formulas(factor)]


def _of_rational(monic: Poly) -> list[Poly]:
    """The real factors, each over a field of one number, unless formulas give plainer ones."""
    try:
        found = [piece.to_poly() for piece in real_factors(monic)]
    except LimitError:
        if found := _from_formulas(monic):
            return found
        raise
    is_named = any(piece.as_expr().has(CRootOf) for piece in found)
    return (_from_formulas(monic) if is_named else []) or found


def _from_formulas(monic: Poly) -> list[Poly]:
    """x - r for each real root r and x^2 - 2 Re(r) x + |r|^2 for each pair, if those are short."""
    if has_symbols(monic):
        roots = generic_roots(monic) or []
    else:
        # A quartic's quadratic factors are much shorter than its roots.
        longest = LONGEST_FORMULA if monic.degree() == 4 else SHORT
        mean, centred = arithmetic.centred(monic)
        distances = short_formulas(centred, longest) if monic.degree() <= MAX_SPLIT_DEGREE else []
        roots = [monic.domain.to_sympy(mean) + distance for distance in distances]
    found: dict[tuple[Expr, ...], None] = {}
    for root in roots:
        real, imaginary = _parts(root)
        if (real + I * imaginary).has(sympy.re, sympy.im, sympy.atan, sympy.atan2, sympy.arg):
            return []
        size = sympy.expand(real**2 + imaginary**2)
        if size.has(sympy.sin):  # a power of e gives cos(t)^2 + sin(t)^2
            size = sympy.expand(size.replace(_SINE_SQUARED, 1 - sympy.cos(_ANGLE) ** 2))
        found[(S.One, -2 * real, size) if imaginary else (S.One, -real)] = None
    is_whole = sum(len(falling) - 1 for falling in found) == monic.degree()
    return [make_poly(list(falling), sympy.EXRAW, monic.gen) for falling in found if is_whole]


def _together(piece: Poly, *polys: Poly) -> Iterator[Polynomial]:
    """A real factor and the other polynomials, over one field."""
    field, x = piece.domain, piece.gen
    if polys[0].domain.is_QQ and not field.is_EXRAW:
        lists = ([field.convert(c, QQ) for c in poly.rep.to_list()] for poly in polys)
        return map(Polynomial.of, (piece, *(make_poly(own, field, x) for own in lists)))
    problems = prepare_all([poly.all_coeffs() for poly in (piece, *polys)], (x,), {})
    return (Polynomial.of(problem.poly.to_field()) for problem in problems)


def _block(piece: Poly, power: int, remainder: Poly, denominator: Poly) -> Block[Polynomial] | None:
    """The terms for one real factor, checked over its field.

    It is ``None`` if the factor has a root such as sqrt(pi^2 - 4), which no field of ours holds.
    """
    factor, above, below = _together(piece, remainder, denominator)
    whole = factor**power
    if not (below % whole).is_zero():
        return None
    (block,) = blocks(above, [(factor, power)], below, Polynomial.inverse_modulo)
    if not ((block.times_denominator() - above) % whole).is_zero():
        raise InternalError("the terms of a real factor do not match the input")
    return block


def over_reals(working: Working[Polynomial]) -> Working[Polynomial]:
    """The working, with each factor that splits replaced by its real factors."""
    found, splits, bottom = list[Block[Polynomial]](), [], working.reduced[1]
    constant, later = Polynomial.of(bottom).leading_coefficient(), []
    for block in working.blocks:
        factor, power = block.factor.to_poly(), len(block.numerators)
        pieces = _pieces(factor) if _splits(factor) else []
        adjoined = [] if _has_large_field(factor) else pieces
        own = [
            b for p in adjoined if (b := _block(p, power, working.remainder, bottom)) is not None
        ]
        if len(own) < len(pieces) and factor.degree() > 2:
            raise DomainError(
                f"the real factors of {factor.as_expr()} need roots that cannot be computed with "
                'here; give any symbols a sign, as in Symbol("a", positive=True), or values with '
                "where (--where), or write the coefficients as decimals"
            )
        if not pieces or len(own) < len(pieces):
            found.append(block)
            later += [block] * bool(pieces)
            constant /= block.factor.leading_coefficient() ** power
            continue
        product = Factored(factor.LC(), tuple((b.factor.to_poly(), 1) for b in own))
        splits.append(step("apart.real_factors", product, factor=factor))
        found += own
    working = replace(working, hint=None)
    if splits:
        working = _with_real_factors(working, found, splits, constant)
    # These quadratics are expanded around their roots, which needs no field that holds them.
    return split(working, later) if later else working


def _has_large_field(factor: Poly) -> bool:
    ground = ground_of(factor.domain)
    return bool(ground.is_AlgebraicField and ground.mod.degree() > _LARGEST_FIELD)


def _with_real_factors(
    working: Working[Polynomial],
    found: list[Block[Polynomial]],
    splits: list[Step],
    constant: Polynomial,
) -> Working[Polynomial]:
    powers = tuple((block.factor.to_poly(), len(block.numerators)) for block in found)
    factored = Factored(constant.to_poly().LC(), powers)
    before = [step("apart.factored", working.factored), *splits]
    is_alone = len(working.blocks) == 1 and len(working.blocks[0].numerators) == 1
    factoring = (*([] if is_alone else before), step("apart.factored_real", factored))
    return replace(working, factored=factored, blocks=found, factoring=factoring)
