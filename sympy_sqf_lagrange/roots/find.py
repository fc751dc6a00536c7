"""``find_roots``: every distinct root once, with its multiplicity and its error."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from flint import acb
from mpmath.libmp import dps_to_prec
from sympy import Poly

from ..causes import cause
from ..engines.factoring import irreducible_factors
from ..engines.relations import for_factoring
from ..errors import DomainError
from ..explain.step import Factored
from ..inputs.options import Options, Unpack, whole_number
from ..inputs.problem import prepare
from ..kernel import arithmetic
from ..kernel.convert import is_rational_univariate
from ..kernel.flat import FlatRing, ground_of, is_gaussian
from ..kernel.galois import is_finite_univariate
from ..public import public
from ..results.engine_choice import nonzero_structure
from ..results.structure import Structure
from .generic import Abbreviations, named_roots
from .in_field import roots_in_field
from .isolate import (
    MAX_FACTORED_DEGREE,
    check_numerical,
    check_root_degree,
    has_symbols,
    norm_degree,
)
from .of_factor import roots_of_factor
from .of_floats import float_roots
from .root import Root, Roots, in_order

MAX_DIGITS = 100_000
#: Above this degree a part with constants such as pi is not factored.
_MOST_FACTORED_WITH_CONSTANTS = 12


def _pieces(part: Poly, given: Sequence[Poly]) -> list[Poly]:
    """A part, unless its coefficients are rational, split into factors whose roots are easier.

    Factoring finds the roots' formulas. With transcendental complex coefficients, the real roots
    can also be proved real only in a factor that has real coefficients.
    """
    if is_rational_univariate(part):
        return [part]
    whole = part.to_field()
    if not part.domain.is_Composite:
        check_root_degree(norm_degree(whole), MAX_FACTORED_DEGREE)
    if not part.domain.is_Composite or part.degree() <= _MOST_FACTORED_WITH_CONSTANTS:
        return irreducible_factors(whole, given)
    if not is_gaussian(ground_of(part.domain)):
        return [arithmetic.monic(whole)]
    # A real root of P is also a root of conj(P), and gcd(P, conj(P)) has real coefficients.
    ring = FlatRing(whole.domain, whole.gens)
    mirrored = (
        (monomial, (a, -b)) for monomial, (a, b) in ring.vectors(ring.flatten(whole)[0]).items()
    )
    real = arithmetic.gcd(whole, ring.unflatten(ring.from_vectors(mirrored)))
    pieces = real, arithmetic.monic(arithmetic.divide(whole, real))
    return [piece for piece in pieces if piece.degree() > 0]


def _exact_roots(structure: Structure, bits: int) -> Iterator[tuple[acb, Root]]:
    for part, multiplicity in structure.factors:
        for piece in _pieces(part, structure.problem.given_factors()):
            yield from roots_of_factor(piece, multiplicity, bits)


def roots_of(structure: Structure, digits: int = 15, language: str = "en") -> Roots:
    """The roots of a polynomial whose structure is known."""
    bits = dps_to_prec(digits)
    if structure.recovery is None:
        parts = Factored(structure.constant, structure.factors), 0
        return Roots(in_order(list(_exact_roots(structure, bits))), (), parts, language=language)
    return float_roots(structure, bits, language)


def roots_with_symbols(structure: Structure, digits: int = 15) -> tuple[Root, ...]:
    """The roots that are numbers, in their usual order, and then those that have a formula."""
    numbers: list[tuple[acb, Root]] = []
    others: list[Root] = []
    names: Abbreviations = {}
    for part, m in structure.factors:
        for factor in irreducible_factors(part.to_field(), structure.problem.given_factors()):
            if all(c.is_number for c in factor.all_coeffs()):
                for piece in _pieces(prepare(factor.all_coeffs(), (), {}).poly, ()):
                    numbers += roots_of_factor(piece, m, dps_to_prec(digits))
            elif forms := named_roots(factor, names):
                values = tuple(names.items())
                others += [Root(None, m, None, None, form, None, values) for form in forms]
            else:
                raise DomainError(cause("no-formula", degree=factor.degree()))
    return (*in_order(numbers), *others)


def generic_roots_of(structure: Structure, digits: int = 15, language: str = "en") -> Roots:
    """The roots of a polynomial with symbols, and the values of those for which they hold."""
    roots, condition = roots_with_symbols(structure, digits), structure.condition()
    return Roots(roots, structure.notes(condition), _condition=condition, language=language)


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

    For exact input each root is certified. With symbols the roots are generic formulas. A factor
    has them if its degree is at most 4, or if a shift and a scale turn it into a binomial or into a
    polynomial with numbers. With a modulus they are the roots in that field, and the result's
    ``degree_left`` is the degree of the factors that have none.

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
        ``radius``, ``exact`` and ``formula``. Real roots come first, rising; the rest by real and
        imaginary part.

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
        return generic_roots_of(structure, digits, language)
    check_numerical(structure.problem.poly, "Newton's method" if steps else "finding roots")
    found = roots_of(structure, digits, language)
    return replace(found, _with_steps=True) if steps else found
