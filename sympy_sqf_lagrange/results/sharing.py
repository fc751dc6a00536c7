"""``Sharing``: the exact common factor behind an answer, with all that is in doubt about it."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from sympy import Expr, Poly

from ..engines.discriminants import gcd_exceptions
from ..engines.doubts import Doubt
from ..engines.gcd import SharedFactor, exact_gcd
from ..engines.relations import showing_common_factor
from ..errors import DomainError, UndecidedError
from ..explain.step import Step, step
from ..inputs.agreement import check_agreement
from ..inputs.precision import Precision
from ..inputs.problem import Problem
from ..inputs.tree import Product, Tree, from_poly
from ..kernel import arithmetic
from ..kernel.convert import to_rational
from .condition import Condition, condition_of
from .notes import cancellation_notes, domain_notes
from .structure import brief

if TYPE_CHECKING:
    from ..engines.floats.common import CommonFactors


class Sharing(NamedTuple):
    """Two problems and their common factor: their own, or that of a nearby pair for floats."""

    problems: tuple[Problem, Problem]
    found: SharedFactor
    #: What ``tol="auto"`` would give, if no error was stated and it would take out more.
    suggestion: "Sharing | None" = None
    #: The degree of a common factor that fits the coefficients, but was not taken out.
    declined: int = 0

    @property
    def precision(self) -> Precision | None:
        return self.problems[0].precision

    def recovered(self) -> tuple[Poly, Poly]:
        """The two exact polynomials that have this common factor."""
        f, g = (arithmetic.product(self.found.gcd, [(own, 1)]) for own in self.found.cofactors)
        return f, g

    def output(self, value: Any) -> Any:
        """``value`` as the user gets it: rounded if the input was floats."""
        return self.problems[0].output(value)

    def condition(self, defined: Sequence[Tree] = ()) -> Condition:
        """For which values of the symbols this is the common factor, and these are ``defined``."""
        find = partial(gcd_exceptions, self.found.gcd, self.found.cofactors)
        given = [own.given for own in self.problems]
        return condition_of(self.problems[0].poly, find, [*given, *defined])

    @property
    def doubts(self) -> frozenset[Doubt]:
        """For floats: why the degree of the common factor is not settled, if it is not."""
        found, other = self.found, (self.suggestion or self).found
        reasons = {
            Doubt.DROPPED_LEAD: found.dropped,
            Doubt.DECLINED_FACTOR: self.declined,
            Doubt.POSSIBLE_FACTOR: other.gcd.degree() > found.gcd.degree(),
            Doubt.NOISY_LEAD: self.suggestion and other.dropped,
        }
        return found.doubts.union(doubt for doubt, holds in reasons.items() if holds)

    def notes(self, condition: Condition, error: Expr | None = None) -> tuple[Step, ...]:
        """What the answer assumes, and for floats how far it can be trusted.

        ``error`` is the backward error of an answer that is not the factor itself.
        """
        if self.precision is None:
            return *condition.notes(), *domain_notes(self.problems[0].poly)
        found, tol = self.found, brief(to_rational(self.precision.tol))
        error, notes = brief(found.backward_error if error is None else error), []
        if self.precision.atol:
            notes.append(step("note.atol", brief(to_rational(self.precision.atol))))
        if found.is_inferred:
            notes.append(step("note.common_auto", error))
        elif found.allowances is not None:
            notes.append(step("note.common_nearby", error, tol=tol))
        elif found.gcd.degree() > 0:
            notes.append(step("note.common_exact", tol=tol))
        elif not found.ambiguous:
            notes.append(step("note.common_as_given", tol=tol))
        return (*notes, *self.doubt_notes())

    def doubt_notes(self) -> tuple[Step, ...]:
        """The ``doubts`` in words, with any remark on terms that cancelled."""
        doubts, notes = self.doubts, []
        if Doubt.DROPPED_LEAD in doubts:
            notes.append(step("note.noisy_lead", n=self.found.dropped))
        if Doubt.UNSETTLED_FACTOR in doubts:
            notes.append(step("note.common_ambiguous"))
        if Doubt.NOISY_LEAD in self.found.doubts:
            notes.append(step("note.degree"))
        notes += cancellation_notes(self.precision) if self.precision else []
        if Doubt.DECLINED_FACTOR in doubts:
            notes.append(step("note.declined", self.declined))
        if self.suggestion is not None:
            other = self.suggestion.found
            error, n = brief(other.backward_error), other.gcd.degree()
            if Doubt.POSSIBLE_FACTOR in doubts:
                notes.append(step("note.common_suggestion", error, n=n))
            if other.dropped:
                notes.append(step("note.lead_suggestion", error, n=n))
        return tuple(notes)


def sharing_of(f: Problem, g: Problem, *, is_fraction: bool = False) -> Sharing:
    """The common factor, by the engine that suits it. With ``is_fraction``, f is over g."""
    if f.precision is None:
        return _exact_sharing(f, g)
    if f.poly.is_zero or g.poly.is_zero:
        return Sharing((f, g), _exact_factor(f.poly, g.poly))
    from ..engines.floats.common import CommonFactors  # exact input need not wait for NumPy

    search, precision = CommonFactors(f.poly, g.poly, f.precision, is_fraction), f.precision
    exact = exact_gcd(f.poly, g.poly)
    found = _float_factor(search, exact, precision)
    suggestion = None
    if precision.auto:
        # "auto" keeps the default's mark unless it finds more, and never finds less than is sure.
        with suppress(UndecidedError):
            plain = _float_factor(search, exact, precision._replace(auto=False))
            gain = found.gcd.degree() - plain.gcd.degree()
            if not plain.ambiguous and (gain < 0 or (gain == 0 and not found.dropped)):
                found = plain if gain or plain.is_evident else found
            elif gain <= 0 and plain.ambiguous:
                found = found.unsettled()
    elif precision.suggests:
        with suppress(UndecidedError):
            other = _float_factor(search, exact, precision._replace(auto=True))
            if other.gcd.degree() > found.gcd.degree() or other.dropped:
                suggestion = Sharing((f, g), search.marked(other))
    return Sharing((f, g), search.marked(found), suggestion)


def _exact_factor(f: Poly, g: Poly) -> SharedFactor:
    if f.is_zero and g.is_zero:
        raise DomainError("both polynomials are zero, and they have no greatest common divisor")
    return exact_gcd(f.to_field(), g.to_field())


def _exact_sharing(f: Problem, g: Problem) -> Sharing:
    """The exact gcd. If the coefficients are related, the problems are rewritten first."""
    problems = showing_common_factor(f, g)
    found = _exact_factor(problems[0].poly, problems[1].poly)
    for given, used, cofactor in zip((f, g), problems, found.cofactors, strict=True):
        if given.is_rewritten or used is not given:
            product = Product((from_poly(found.gcd), from_poly(cofactor)))
            check_agreement(given.given, product, given.poly.gens)
    return Sharing(problems, found)


def _float_factor(
    search: "CommonFactors", exact: SharedFactor, precision: Precision
) -> SharedFactor:
    """The float engine's answer, unless the numbers as they stand share as much: ``exact``."""
    found = exact
    if exact.gcd.degree() < min(search.f.degree(), search.g.degree()):
        try:
            found = search.within(precision)
        except UndecidedError:
            if exact.gcd.degree() == 0:
                raise
            found = exact.unsettled()
    if exact.gcd.degree() >= max(found.gcd.degree(), 1) and not found.dropped:
        return search.checked(exact._replace(doubts=found.doubts))
    rest = exact_gcd(*found.cofactors)
    return search.checked(found._replace(gcd=found.gcd * rest.gcd, cofactors=rest.cofactors))
