"""``Structure``: the exact parts behind an answer, with all that is in doubt about them."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from sympy import Expr, Poly, S

from ..engines.allowance import Allowance
from ..engines.doubts import Doubt, names_of
from ..engines.exact import Factors, pattern_of
from ..explain.step import Step, step
from ..inputs.precision import Precision, is_short_decimal
from ..inputs.problem import Problem
from ..inputs.tree import Tree, from_poly
from ..kernel import arithmetic
from ..kernel.convert import DOUBLE, to_fmpq, to_rational
from .condition import Condition, may_be_undefined, parts_condition
from .notes import cancellation_notes, domain_notes

if TYPE_CHECKING:
    from ..engines.floats.recover import Recovery
from .decomposition import Decomposition

_RIVALS_SHOWN = 4


class Structure(NamedTuple):
    """A problem's exact parts: its own, or those of the nearby polynomial for floats."""

    problem: Problem
    constant: Expr
    factors: Factors
    recovery: "Recovery | None"
    #: Finds what ``tol="auto"`` would give, the first time that it is asked.
    suggest: "Callable[[], Structure | None]" = lambda: None
    #: For floats that were changed: the largest relative change, from the rounded parts.
    change: Expr = S.Zero

    @property
    def suggestion(self) -> "Structure | None":
        return self.suggest()

    @property
    def degrees(self) -> tuple[int, ...]:
        """The degrees of the chain of gcds, from the input's down to 0."""
        distinct = {m: factor.degree() for factor, m in self.factors}
        rising, alive = [0], 0
        for multiplicity in range(max(distinct, default=0), 0, -1):
            alive += distinct.get(multiplicity, 0)
            rising.append(rising[-1] + alive)
        return tuple(reversed(rising))

    @property
    def ambiguous(self) -> bool:
        return self.recovery is not None and self.recovery.ambiguous

    @property
    def doubts(self) -> frozenset[Doubt]:
        """For floats: why the multiplicities or the degree are not settled, if they are not."""
        doubts = set(self.recovery.doubts if self.recovery else ())
        if Doubt.UNFINISHED in doubts:  # a fit that was broken off says nothing of its condition
            doubts.discard(Doubt.LOOSE)
        if self.suggestion is not None:
            doubts.add(Doubt.CLOSE_ROOTS)
        return frozenset(doubts)

    def doubt_fields(self, language: str) -> dict[str, Any]:
        """The fields that every ``Doubtable`` has, for a result that rests on this structure."""
        suggestion = self.suggestion and self.suggestion.decomposition(language)
        return {
            "ambiguous": self.ambiguous,
            "suggestion": suggestion,
            "_doubts": names_of(self.doubts),
            "language": language,
        }

    def leaves_open(self, factors: Sequence[tuple[Poly, Any]]) -> bool:
        """Whether the data is ambiguous, and these powers have one of the patterns that fit it."""
        if self.recovery is None or not self.ambiguous:
            return False
        return pattern_of(factors) in (pattern_of(self.factors), *self.recovery.rivals)

    def expanded(self) -> Poly:
        """The exact product of the constant and the parts, over a field."""
        one = self.problem.poly.to_field().one
        return arithmetic.product(one * self.constant, self.factors)

    def output(self, value: Any) -> Any:
        """``value`` as the user gets it: rounded if the input was floats."""
        return self.problem.output(value)

    def backward_error(self, by_heights: bool = False) -> Expr:
        """For floats: the largest relative change of a coefficient, from the rounded parts.

        It is 0 for text whose own parts are short decimals, since those are printed in full.
        """
        recovery = self.recovery
        assert recovery is not None
        if self.problem.poly.is_zero:
            return S.Zero
        is_text = recovery.precision.printing is not None and self.problem.poly.domain.is_QQ
        if is_text and not (recovery.has_merged or recovery.is_shortened):
            numbers = (self.constant, *(c for part, _ in self.factors for c in part.coeffs()))
            if all(is_short_decimal(to_fmpq(number), DOUBLE) for number in numbers):
                return S.Zero
        allowance = recovery.allowance
        if by_heights:
            allowance = allowance._replace(sizes=allowance.heights)
        return allowance.of_powers(*self.output((self.constant, self.factors)))

    def float_notes(self, error: Expr | None = None) -> tuple[Step, ...]:
        """For floats: how near the recovered polynomial is, and what else would fit.

        ``error`` is the backward error of an answer that is not the parts themselves.
        """
        recovery = self.recovery
        if recovery is None:
            return ()
        tol = brief(to_rational(recovery.precision.tol))
        notes = []
        if recovery.has_merged or recovery.is_inferred:
            error = brief(self.change if error is None else error)
        if recovery.precision.atol:
            notes.append(step("note.atol", brief(to_rational(recovery.precision.atol))))
        if recovery.is_inferred:
            notes.append(step("note.auto", error))
        elif recovery.has_merged:
            rule = "note.nearby_cancelled" if recovery.needs_cancellation else "note.nearby"
            notes.append(step(rule, error, tol=tol))
        elif not recovery.has(Doubt.UNFINISHED):
            repeated = any(m > 1 for _, m in self.factors)
            notes.append(step("note.floats_exact" if repeated else "note.floats_simple", tol=tol))
        if recovery.precision.auto and not recovery.is_inferred:
            notes.append(step("note.auto_same"))
        return (*notes, *self.doubt_notes())

    def doubt_notes(self) -> tuple[Step, ...]:
        """The ``doubts`` in words, after any remark on terms that cancelled."""
        recovery, notes = self.recovery, []
        if recovery is None:
            return ()
        if len(recovery.precision.cancellation) == 1:  # of two inputs, their ``Sharing`` tells
            notes += cancellation_notes(recovery.precision)
        doubts = self.doubts
        if Doubt.RIVALS in doubts:
            patterns = (" ".join(map(str, rival)) for rival in recovery.rivals[:_RIVALS_SHOWN])
            notes.append(step("note.rivals", "; ".join(patterns)))
            if (more := len(recovery.rivals) - _RIVALS_SHOWN) > 0:
                notes.append(step("note.more_rivals", n=more))
        if Doubt.MAYBE_DISTINCT in doubts:
            notes.append(step("note.doubtful"))
        if Doubt.UNFINISHED in doubts:
            notes.append(step("note.unfinished"))
        if Doubt.LOOSE in doubts:
            notes.append(step("note.vague"))
        if self.suggestion is not None and (other := self.suggestion.recovery) is not None:
            multiple = tuple(m for m in other.pattern if m > 1)
            error = brief(self.suggestion.change)
            rule = "note.suggestion_doubtful" if other.ambiguous else "note.suggestion"
            notes.append(step(rule, error, multiplicities=multiple, n=len(multiple)))
        if Doubt.NOISY_LEAD in doubts:
            notes.append(step("note.degree"))
        if Doubt.ALL_NOISE in doubts:
            notes.append(step("note.all_noise"))
        return tuple(notes)

    @property
    def _written(self) -> list[Tree]:
        return [] if self.problem.written is None else [self.problem.written]

    def condition(self, defined: Sequence[Tree] = ()) -> Condition:
        """For which values of the symbols these are the parts, and these are ``defined``."""
        own = [from_poly(self.problem.poly)] if defined and not self._written else self._written
        return parts_condition(self.problem.poly, self.factors, [*own, *defined])

    def notes(self, condition: Condition) -> tuple[Step, ...]:
        """Everything that a derivation from this structure assumes, in words."""
        return *condition.notes(), *domain_notes(self.problem.poly), *self.float_notes()

    def decomposition(self, language: str = "en") -> Decomposition:
        poly, recovery = self.problem.poly, self.recovery
        lead = arithmetic.leading_poly(poly)
        if recovery is None:
            # The condition is found on request, unless it depends on how the input is written.
            needed = self.factors and any(map(may_be_undefined, self._written))
            condition = self.condition() if needed else None
            return Decomposition(
                self.constant, self.factors, lead, _condition=condition, language=language
            )
        constant, factors, lead = self.output((self.constant, self.factors, lead))
        return Decomposition(
            constant,
            factors,
            lead,
            backward_error=self.change if recovery.has_merged else self.backward_error(),
            alternatives=recovery.rivals,
            _notes=self.float_notes(),
            **self.doubt_fields(language),
        )


def allowance_of(poly: Poly, precision: Precision) -> Allowance:
    """How far an answer may be from float data that is used as it is."""
    from ..engines.floats.recover import Recovery  # exact input need not wait for NumPy

    return Recovery(poly, precision).allowance


@lru_cache(maxsize=64)
def brief(number: Expr) -> Expr:
    """An error, to the two digits that are worth showing."""
    return number.evalf(2)


def doubts_in_words(structure: Structure) -> str:
    """The text of an ``AmbiguityWarning``; empty if there is no doubt."""
    doubts = []
    if structure.ambiguous:
        doubts.append("the float data does not settle the multiplicities")
    if structure.suggestion is not None:
        doubts.append(
            "some roots are very close: they are kept apart, which is right if they are distinct; "
            'if they are one root that errors have split, tol="auto" joins them'
        )
    recovery = structure.recovery
    if recovery is not None and recovery.precision.auto:
        if recovery.could_be_all_noise:
            doubts.append("all coefficients but the first could be noise; if so, state atol")
        elif recovery.degree_in_doubt:
            doubts.append("the leading coefficient could be noise; if so, leave it out")
    return "; ".join([*doubts, "sqf_decompose tells more"]) if doubts else ""
