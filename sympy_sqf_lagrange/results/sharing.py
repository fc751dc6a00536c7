"""``Sharing``: the exact common factor behind an answer, with all that is in doubt about it."""

from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from sympy import Poly

from ..engines.discriminants import gcd_exceptions
from ..engines.gcd import SharedFactor, exact_gcd
from ..engines.relations import showing_common_factor
from ..errors import DomainError, UndecidedError
from ..explain.step import Step, step
from ..inputs.agreement import check_agreement
from ..inputs.precision import Precision
from ..inputs.problem import Problem
from ..inputs.tree import Product, from_poly
from ..kernel import arithmetic
from ..kernel.convert import to_rational
from .notes import condition_notes, domain_notes
from .structure import brief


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

    def notes(self) -> tuple[Step, ...]:
        """What the answer assumes, and for floats how far it can be trusted."""
        if self.precision is None:
            poly, given = self.problems[0].poly, [problem.given for problem in self.problems]
            find = partial(gcd_exceptions, self.found.gcd, self.found.cofactors)
            return *condition_notes(poly, find, given), *domain_notes(poly)
        found, tol = self.found, brief(to_rational(self.precision.tol))
        error, notes = brief(found.backward_error), []
        if self.precision.atol:
            notes.append(step("note.atol", brief(to_rational(self.precision.atol))))
        if found.is_inferred:
            notes.append(step("note.common_auto", error))
        elif error != 0:
            notes.append(step("note.common_nearby", error, tol=tol))
        elif found.gcd.degree() > 0:
            notes.append(step("note.common_exact", tol=tol))
        elif not found.ambiguous:
            notes.append(step("note.common_as_given", tol=tol))
        if found.dropped:
            notes.append(step("note.noisy_lead", n=found.dropped))
        return (*notes, *self.doubts())

    def doubts(self) -> tuple[Step, ...]:
        """For floats: why the degree of the common factor is not settled, if it is not."""
        notes = [step("note.common_ambiguous")] * self.found.ambiguous
        if self.declined:
            notes.append(step("note.declined", self.declined))
        if self.suggestion is not None:
            other = self.suggestion.found
            shares_more = other.gcd.degree() > self.found.gcd.degree()
            rule = "note.common_suggestion" if shares_more else "note.lead_suggestion"
            notes.append(step(rule, brief(other.backward_error), n=other.gcd.degree()))
        return tuple(notes)


def sharing_of(f: Problem, g: Problem, *, is_fraction: bool = False) -> Sharing:
    """The common factor, by the engine that suits it. With ``is_fraction``, f is over g."""
    if f.precision is None:
        return _exact_sharing(f, g)
    if f.poly.is_zero or g.poly.is_zero:
        return Sharing((f, g), _exact_factor(f.poly, g.poly))
    found = _float_factor(f.poly, g.poly, f.precision, is_fraction)
    if f.precision.auto and not found.ambiguous:
        # "auto" keeps the default's mark, unless it finds more.
        with suppress(UndecidedError):
            plain = _float_factor(f.poly, g.poly, f.precision._replace(auto=False), is_fraction)
            found = found._replace(
                ambiguous=plain.ambiguous and plain.gcd.degree() >= found.gcd.degree()
            )
    elif f.precision.suggests:
        with suppress(UndecidedError):
            other = _float_factor(f.poly, g.poly, f.precision._replace(auto=True), is_fraction)
            if other.gcd.degree() > found.gcd.degree() or other.dropped:
                return Sharing((f, g), found, Sharing((f, g), other))
    return Sharing((f, g), found)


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


def _float_factor(f: Poly, g: Poly, precision: Precision, is_fraction: bool) -> SharedFactor:
    """The float engine's answer, unless the numbers as they stand share as much."""
    from ..engines.floats.common import shared_factor  # exact input need not wait for NumPy

    exact = exact_gcd(f, g)
    if exact.gcd.degree() == min(f.degree(), g.degree()):
        return exact
    try:
        found = shared_factor(f, g, precision, is_fraction)
    except UndecidedError:
        if exact.gcd.degree() == 0:
            raise
        return exact._replace(ambiguous=True)
    if exact.gcd.degree() >= max(found.gcd.degree(), 1) and not found.dropped:
        return exact._replace(ambiguous=found.ambiguous)
    rest = exact_gcd(*found.cofactors)
    return found._replace(gcd=found.gcd * rest.gcd, cofactors=rest.cofactors)
