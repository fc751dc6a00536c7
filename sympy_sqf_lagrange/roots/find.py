"""``find_roots``: every distinct root once, with its multiplicity and its error."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from flint import acb, arb, ctx, fmpz_poly
from mpmath.libmp import dps_to_prec
from sympy import Poly, Rational, S

from ..engines.factoring import irreducible_factors
from ..engines.relations import for_factoring
from ..errors import DomainError
from ..explain.step import Factored
from ..inputs.options import Options, Unpack, whole_number
from ..inputs.problem import prepare
from ..kernel import arithmetic
from ..kernel.certainty import is_accurate, precisions
from ..kernel.convert import DOUBLE, is_rational_univariate, to_fmpq, to_integer_poly
from ..kernel.flat import FlatRing, ground_of, is_gaussian
from ..kernel.galois import is_finite_univariate
from ..kernel.root_balls import certified_roots
from ..kernel.root_forms import formulas
from ..public import public
from ..results.engine_choice import nonzero_structure, structure_of
from ..results.structure import Structure
from .discs import Discs
from .forms import form_of, site_of
from .generic import Abbreviations, named_roots
from .in_field import roots_in_field
from .isolate import (
    MAX_FACTORED_DEGREE,
    MAX_ROOT_DEGREE,
    check_numerical,
    check_root_degree,
    has_symbols,
    isolate,
)
from .root import Root, Roots, as_ball, in_order, numerical

MAX_DIGITS = 100_000
#: Above this degree a root's exact form is looked up only when it is asked for.
_FORMS_AT_ONCE = 16
#: Above this degree a proved radius can take seconds, and is not printed unasked.
_PRINTED_RADII = 200
#: A coefficient counts as long if it has more bits than this, and than the degree.
_LONG_BITS = 64
#: The working precision starts this many bits above what was asked for.
_GUARD_BITS = 12


def _pieces(part: Poly) -> list[Poly]:
    """A part with transcendental coefficients, split into factors whose roots are easier.

    Such roots have no minimal polynomial. Factoring finds their formulas, and with complex
    coefficients the real roots can be proved real only in a factor that has real coefficients.
    """
    ground, whole = ground_of(part.domain), part.to_field()
    if not part.domain.is_Composite or ground.is_AlgebraicField:
        return [whole]
    if not is_gaussian(ground):
        return irreducible_factors(whole) if 2 < part.degree() <= 12 else [whole]
    # A real root of P is also a root of conj(P), and gcd(P, conj(P)) has real coefficients.
    ring = FlatRing(whole.domain, whole.gens)
    mirrored = (
        (monomial, (a, -b)) for monomial, (a, b) in ring.vectors(ring.flatten(whole)[0]).items()
    )
    real = arithmetic.gcd(whole, ring.unflatten(ring.from_vectors(mirrored)))
    return [piece for piece in (real, arithmetic.divide(whole, real)) if piece.degree() > 0]


def _integer_pieces(part: Poly) -> list[fmpz_poly]:
    """A rational part as one primitive integer polynomial, or as its irreducible factors.

    It is factored if its coefficients are long. Those mean ill-conditioned roots, which are far
    easier to find in each factor alone.
    """
    check_root_degree(part.degree(), MAX_ROOT_DEGREE)
    flat = to_integer_poly(part)
    if part.degree() <= MAX_FACTORED_DEGREE and flat.height_bits() > max(_LONG_BITS, part.degree()):
        return [factor for factor, _ in flat.factor()[1]]
    return [flat // (flat.content() * (1 if flat.leading_coefficient() > 0 else -1))]


def _roots_without_forms(
    flat: fmpz_poly, multiplicity: int, bits: int
) -> Iterator[tuple[acb, Root]]:
    """The certified roots, each with the ``Site`` from which its exact form can be looked up."""
    rising = tuple(map(int, flat.coeffs()))
    for precision in precisions(max(bits, 53) + _GUARD_BITS):
        with ctx.workprec(precision):
            balls = certified_roots(flat)
        if all(is_accurate(ball, bits + 4) for ball in balls):
            break
    for place, ball in enumerate(balls):
        real = ball.imag.is_zero()
        value, error = numerical(ball, bits, arb(0))
        # The error is 0 if the rounded value is itself the root. The cheap test comes first: the
        # denominator of a rational root divides the leading coefficient.
        point = to_fmpq(Rational(value)) if real else None
        if point is not None and rising[-1] % point.q == 0 and flat(point) == 0:
            error = S.Zero if ball.contains(acb(as_ball(value))) else error
        site = site_of(rising, ball, place if real else None)
        yield ball, Root(value, multiplicity, real, error, None, site)


def _exact_roots(structure: Structure, bits: int) -> Iterator[tuple[acb, Root]]:
    for part, multiplicity in structure.factors:
        if is_rational_univariate(part) and part.degree() > _FORMS_AT_ONCE:
            for flat in _integer_pieces(part):
                yield from _roots_without_forms(flat, multiplicity, bits)
            continue
        for piece in _pieces(part):
            own = [] if piece.domain.is_QQ else formulas(piece)
            for root in isolate(piece, max(bits, 53) + 16):
                found, site = form_of(root, own), None
                value, error = numerical(root.ball, bits, arb(0))
                if found is None and root.minimal:
                    site = site_of(root.minimal, root.ball, None)
                elif found is not None and found.is_Rational and (Rational(value) == found):
                    error = S.Zero
                yield root.ball, Root(value, multiplicity, root.is_real, error, found, site)


def roots_of(structure: Structure, digits: int = 15, language: str = "en") -> Roots:
    """The roots of a polynomial whose structure is known."""
    bits = dps_to_prec(digits)
    if structure.recovery is None:
        parts = Factored(structure.constant, structure.factors), 0
        return Roots(in_order(list(_exact_roots(structure, bits))), (), parts, language=language)
    recovery, given = structure.recovery, structure.problem.poly
    rows = [(z, m, *numerical(z, bits, error)) for z, m, error in recovery.roots()]
    centres = tuple((value, m) for _, m, value, _ in rows)
    discs = Discs(given, max(bits, recovery.precision.bits, DOUBLE), centres)
    found = [
        (z, Root(value, m, z.imag.is_zero(), error, _discs=discs)) for z, m, value, error in rows
    ]
    return Roots(
        in_order(found),
        structure.float_notes(),
        (Factored(structure.constant, structure.factors), recovery.precision.bits),
        _with_radii=recovery.has_merged and given.degree() <= _PRINTED_RADII,
        **structure.doubt_fields(language),
    )


def _roots_with_symbols(structure: Structure, digits: int) -> tuple[Root, ...]:
    """The roots that are numbers, in their usual order, and then those that have a formula."""
    numbers: list[tuple[acb, Root]] = []
    others: list[Root] = []
    names: Abbreviations = {}
    for part, m in structure.factors:
        for factor in irreducible_factors(part.to_field()):
            if not factor.as_expr().free_symbols - factor.gen.free_symbols:
                own = structure_of(prepare(factor.all_coeffs(), (), {}))
                found = _exact_roots(own, dps_to_prec(digits))
                numbers += [(ball, replace(root, multiplicity=m)) for ball, root in found]
            elif forms := named_roots(factor, names):
                values = tuple(names.items())
                others += [Root(None, m, None, None, form, None, values) for form in forms]
            else:
                raise DomainError(
                    f"a factor of degree {factor.degree()} with symbols has no formula for its "
                    'roots; give the symbols values, as in where="a = 2" (--where)'
                )
    return (*in_order(numbers), *others)


@public
def find_roots(
    f: Any,
    *gens: Any,
    digits: int = 15,
    steps: bool = False,
    language: str = "en",
    **options: Unpack[Options],
) -> Roots:
    """All the roots, each once with its multiplicity.

    For exact input each root is certified. With symbols the roots are generic formulas, which exist
    for factors up to degree 4 and for binomials. With a modulus they are the roots in that field,
    and the result's ``degree_left`` is the degree of the factors that have none.

    {floats}

    Parameters
    ----------
    {f}
    {gens}
    digits : int
        The number of significant digits.
    steps : bool
        Also print Newton's method on the whole polynomial, beside that on a root's part.
    {language}
    {options}

    Returns
    -------
    Roots
        A sequence of ``Root`` objects with ``value``, ``multiplicity``, ``is_real``, ``error``,
        ``radius`` and ``exact``. Real roots come first, rising; the rest by real and imaginary
        part.

    Raises
    ------
    DomainError
        For the zero polynomial, and for symbols in a factor that has no formula.
    {errors}

    See Also
    --------
    sturm_trace, sqf_decompose, plot_complex_roots

    References
    ----------
    O. Aberth, Iteration methods for finding all zeros of a polynomial simultaneously, Math. Comp.
    27 (1973).

    Examples
    --------
    >>> from sympy_sqf_lagrange import find_roots
    >>> find_roots("(x^2 - 2)^2 (x^2 + 1)").as_dict()
    {-sqrt(2): 2, sqrt(2): 2, -I: 1, I: 1}
    >>> [(root.value, root.multiplicity) for root in find_roots([1.0, -9.0, 27.0, -27.0])]
    [(3.00000000000000, 3)]
    """
    digits = whole_number("digits", digits, 1, MAX_DIGITS)
    (problem,) = for_factoring(prepare(f, gens, options))
    structure = nonzero_structure(problem)
    if is_finite_univariate(structure.problem.poly) and not steps:
        return roots_in_field(structure, bool(options.get("symmetric")), language)
    if has_symbols(structure.problem.poly) and not steps:
        return Roots(_roots_with_symbols(structure, digits), structure.notes(), language=language)
    check_numerical(structure.problem.poly, "Newton's method" if steps else "finding roots")
    found = roots_of(structure, digits, language)
    return replace(found, _with_steps=True) if steps else found
