"""``reduce_fraction``: a rational function in lowest terms."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from sympy import Expr, Poly, S

from ..causes import cause
from ..engines.doubts import Doubt, names_of
from ..engines.gcd import SharedFactor
from ..errors import DomainError, NotPolynomialError, UndecidedError
from ..explain.result import Result
from ..explain.step import Step, as_quotient, step
from ..inputs.options import Options, Unpack
from ..inputs.problem import Problem
from ..inputs.tree import Power, Tree, from_poly
from ..kernel.convert import to_rational
from ..kernel.flat import characteristic_of, ground_of, parameters_of
from ..kernel.polynomial import Polynomial
from ..public import lazy, public
from ..results.condition import Conditional
from ..results.decomposition import Doubting
from ..results.expression import StandsForExpr, fraction_input, without_unit_floats
from ..results.sharing import Sharing, sharing_of
from .fraction_input import as_given, read_pair

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True, repr=False)
class ReducedFraction(Result, StandsForExpr, Conditional, Doubting):
    """``numerator / denominator`` in lowest terms. Times ``common``, each is as it was given.

    For floats ``backward_error`` is the largest relative change of a coefficient that this needs.
    """

    numerator: Poly
    denominator: Poly
    common: Poly
    backward_error: Expr = S.Zero
    #: Whether the data leaves in doubt how much cancels.
    ambiguous: bool = False
    #: What ``tol="auto"`` would give, if no error was stated and it would take out more.
    suggestion: "ReducedFraction | None" = None
    steps: tuple[Step, ...] = field(default=(), compare=False)
    kind = "reduced-fraction"

    @lazy
    def coefficients(self) -> "tuple[NDArray[np.generic], NDArray[np.generic]]":
        """The arrays ``(b, a)``, from the highest power down.

        They hold doubles, or expressions if the coefficients have symbols or a modulus.
        """
        import numpy as np  # exact input need not wait for it

        polys = self.numerator, self.denominator
        if len(self.common.gens) > 1:
            raise DomainError("arrays need one variable; name it, or use numerator and denominator")
        if characteristic_of(self.common.domain) or any(p.free_symbols_in_domain for p in polys):
            b, a = (np.array(poly.all_coeffs(), object) for poly in polys)
            return b, a
        b, a = (np.array([complex(c) for c in poly.all_coeffs()]) for poly in polys)
        return (b, a) if b.imag.any() or a.imag.any() else (b.real.copy(), a.real.copy())

    def as_expr(self) -> Expr:
        """The fraction as an expression."""
        return without_unit_floats(self.numerator) / without_unit_floats(self.denominator)

    def _as_input(self) -> Expr:
        return fraction_input(self, self.common)

    def _shown(self) -> Sequence[Step]:
        return self.steps


def cancelled(above: Problem, below: Problem) -> Sharing:
    """The common factor of a fraction. For floats, none that changes the response unasked."""
    sharing = sharing_of(above, below, is_fraction=True)
    if sharing.problems[1].poly.is_zero:
        raise NotPolynomialError(cause("zero-denominator"))
    return _checked(sharing)


def _checked(sharing: Sharing) -> Sharing:
    found, precision = sharing.found, sharing.precision
    if sharing.suggestion is not None:
        other = _checked(sharing.suggestion)
        sharing = sharing._replace(suggestion=None if other.declined else other)
    if precision is None or found.allowances is None:
        return sharing
    is_stated = bool(precision.stated or precision.atol)
    from .response import keeps_response  # exact input need not wait for NumPy

    above, below = (problem.poly for problem in sharing.problems)
    error = max(float(found.backward_error), float(to_rational(precision.tol)))
    rounding = float(to_rational(precision.tol)) if found.is_evident and not is_stated else 0.0
    if keeps_response((above, below), found, error, rounding):
        return sharing
    if is_stated:
        return sharing._replace(found=found.unsettled())
    return _uncancelled(*sharing.problems)._replace(declined=found.gcd.degree())


def _uncancelled(above: Problem, below: Problem, ambiguous: bool = True) -> Sharing:
    as_given = SharedFactor(below.poly.one, (above.poly, below.poly)).unsettled(ambiguous)
    return Sharing((above, below), as_given)


def cancelled_if_sure(above: Problem, below: Problem) -> Sharing:
    """For floats, the common factor. By default there is none if it is in doubt."""
    if above.poly.degree() < 1:
        return _uncancelled(above, below, ambiguous=False)
    try:
        sharing = cancelled(above, below)
    except UndecidedError:
        return _uncancelled(above, below)
    if sharing.found.ambiguous and sharing.precision and sharing.precision.suggests:
        return sharing._replace(found=_uncancelled(above, below).found)
    return sharing


def _without_fractions(found: SharedFactor, like: Poly) -> tuple[Poly, Poly, Poly]:
    """The numerator, denominator and common factor over the ring of ``like``, with no content."""
    common, top, bottom = map(Polynomial.of, (found.gcd, *found.cofactors))
    scale = bottom.content()
    if not top.is_zero():
        scale /= (top.content() / scale).denominator()
    if scale.to_poly().LC().could_extract_minus_sign() and not top.is_zero():
        scale = -scale
    is_number = found.gcd.is_ground and scale.to_poly().LC().is_number
    if is_number and ground_of(like.domain).is_Field:  # as without symbols, a number stays
        scale = scale**0
    above, below, factor = (
        own.to_poly().set_domain(like.domain)
        for own in (top / scale, bottom / scale, common * scale)
    )
    return above, below, factor


def _normalised(sharing: Sharing) -> tuple[Poly, ...]:
    """The numerator, the denominator and the common factor, with their constants shared out."""
    found, given = sharing.found, sharing.problems[0].poly
    if sharing.precision is not None:
        return tuple(sharing.output((*found.cofactors, found.gcd)))
    if given.domain.get_field() != given.domain:
        return _without_fractions(found, given)
    common, top, bottom = map(Polynomial.of, (found.gcd, *found.cofactors))
    scale = bottom**0 if found.gcd.is_ground else bottom.leading_coefficient()
    return tuple(own.to_poly() for own in (top / scale, bottom / scale, common * scale))


def fraction_doubts(sharing: Sharing) -> frozenset[Doubt]:
    """Those of the common factor, and one more if rounding the data to its type moves the roots.

    Binary data can have more digits than its type, as when zeros and poles were multiplied out
    exactly.
    """
    if sharing.precision is None or sharing.precision.printing:
        return sharing.doubts
    from .response import rounding_moves_roots  # exact input need not wait for NumPy

    moved = (rounding_moves_roots(problem.poly, problem.shown) for problem in sharing.problems)
    return sharing.doubts | {Doubt.LOSSY} if any(moved) else sharing.doubts


def _must_be_defined(top: Poly, bottom: Poly) -> list[Tree]:
    """The answer's coefficients, and 1/c for the factor c that all those below the line share."""
    if not parameters_of(bottom.domain):
        return []
    content = Polynomial.of(bottom).content().to_poly()
    return [from_poly(top), from_poly(bottom), Power(from_poly(content), -1)]


def _reduced(sharing: Sharing, language: str) -> ReducedFraction:
    found, (top, bottom, common) = sharing.found, _normalised(sharing)
    given = as_quotient(*(problem.shown for problem in sharing.problems))
    written = given if isinstance(given, Poly) else as_given(*sharing.problems)
    steps = [step("apart.given", given, shown=written)]
    shown = as_quotient(top, bottom)
    if not (common.is_ground and (common.LC() - 1).is_zero):
        rule = "apart.cancelled" if sharing.precision is None else "apart.cancelled_floats"
        steps.append(step(rule, shown, common=common))
    elif found.dropped:
        steps.append(step("cancel.trimmed", shown))
    else:
        steps.append(step("cancel.nothing" if sharing.precision is None else "cancel.none_found"))
    condition, doubts = sharing.condition(_must_be_defined(top, bottom)), fraction_doubts(sharing)
    steps += sharing.notes(condition)
    if Doubt.LOSSY in doubts:
        steps.append(step("note.lossy"))
    return ReducedFraction(
        top,
        bottom,
        common,
        found.backward_error,
        found.ambiguous,
        sharing.suggestion and _reduced(sharing.suggestion, language),
        tuple(steps),
        _condition=condition,
        _doubts=names_of(doubts),
        language=language,
    )


@public
def reduce_fraction(
    f: Any, *gens: Any, language: str = "en", **options: Unpack[Options]
) -> ReducedFraction:
    """A rational function in lowest terms, and the factor that was cancelled.

    For floats this is pole-zero cancellation: the common factor is that of ``common_factor``. With
    ``tol="auto"``, leading coefficients of the numerator that are only noise are dropped first.

    Parameters
    ----------
    {fraction}
    {gens}
    {language}
    {options}

    Returns
    -------
    ReducedFraction
        With the ``numerator``, the ``denominator`` and the ``common`` factor, each a ``Poly``, and
        the ``coefficients`` as arrays. For floats see also ``ambiguous`` and ``suggestion``.

    Raises
    ------
    NotPolynomialError
        If the denominator is zero.
    {errors}

    See Also
    --------
    common_factor, partial_fractions

    Examples
    --------
    >>> from sympy_sqf_lagrange import reduce_fraction
    >>> reduce_fraction("(2x^2 - 2)/(4x - 4)").as_expr()
    x/2 + 1/2
    >>> reduce_fraction(([1, 1.8, 0.81], [1, 3.8, 4.41, 1.62])).coefficients
    (array([1.]), array([1., 2.]))
    """
    return _reduced(cancelled(*read_pair(f, gens, options, several=True)), language)
