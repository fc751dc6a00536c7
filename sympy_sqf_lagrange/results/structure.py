"""``Structure``: the exact parts behind an answer, with all that is in doubt about them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from sympy import Expr, Poly

from ..engines.exact import Factors, pattern_of
from ..explain.step import Step, step
from ..inputs.problem import Problem
from ..inputs.tree import Tree
from ..kernel import arithmetic
from ..kernel.convert import to_rational
from .notes import generic_notes, may_be_undefined, symbol_notes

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
    suggestion: "Structure | None" = None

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

    def doubt_fields(self, language: str) -> dict[str, Any]:
        """The fields that every ``Doubtable`` has, for a result that rests on this structure."""
        suggestion = self.suggestion and self.suggestion.decomposition(language)
        return {"ambiguous": self.ambiguous, "suggestion": suggestion, "language": language}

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

    def float_notes(self) -> tuple[Step, ...]:
        """For floats: how near the recovered polynomial is, and what else would fit."""
        recovery = self.recovery
        if recovery is None:
            return ()
        tol, error = brief(to_rational(recovery.precision.tol)), brief(recovery.backward_error)
        notes = []
        if recovery.precision.atol:
            notes.append(step("note.atol", brief(to_rational(recovery.precision.atol))))
        if recovery.is_inferred:
            notes.append(step("note.auto", error))
        elif error == 0 and not recovery.is_unfinished:
            repeated = any(m > 1 for _, m in self.factors)
            notes.append(step("note.floats_exact" if repeated else "note.floats_simple", tol=tol))
        elif error != 0:
            rule = "note.nearby_cancelled" if recovery.needs_cancellation else "note.nearby"
            notes.append(step(rule, error, tol=tol))
        if recovery.precision.auto and not recovery.is_inferred:
            notes.append(step("note.auto_same"))
        return (*notes, *self.doubts())

    def doubts(self) -> tuple[Step, ...]:
        """For floats: why the multiplicities or the degree are not settled, if they are not."""
        recovery, notes = self.recovery, []
        if recovery is None:
            return ()
        if patterns := [" ".join(map(str, rival)) for rival in recovery.rivals[:_RIVALS_SHOWN]]:
            notes.append(step("note.rivals", "; ".join(patterns)))
        if recovery.is_doubtful:
            notes.append(step("note.doubtful"))
        if recovery.is_unfinished:
            notes.append(step("note.unfinished"))
        elif recovery.vague:
            notes.append(step("note.vague"))
        if self.suggestion is not None and (other := self.suggestion.recovery) is not None:
            multiple = tuple(m for m in other.pattern if m > 1)
            error = brief(other.backward_error)
            rule = "note.suggestion_doubtful" if other.ambiguous else "note.suggestion"
            notes.append(step(rule, error, multiplicities=multiple, n=len(multiple)))
        if recovery.degree_in_doubt:
            notes.append(step("note.degree"))
        if recovery.could_be_all_noise:
            notes.append(step("note.all_noise"))
        return tuple(notes)

    @property
    def _written(self) -> list[Tree]:
        return [] if self.problem.written is None else [self.problem.written]

    def notes(self) -> tuple[Step, ...]:
        """Everything that a derivation from this structure assumes."""
        return generic_notes(self.problem.poly, self.factors, self._written) + self.float_notes()

    def decomposition(self, language: str = "en") -> Decomposition:
        poly, recovery = self.problem.poly, self.recovery
        lead = arithmetic.leading_poly(poly)
        if recovery is None:
            # The remark is left until it is printed, unless it depends on how the input is written.
            needed = self.factors and any(map(may_be_undefined, self._written))
            notes = symbol_notes(poly, self.factors, self._written) if needed else ()
            return Decomposition(self.constant, self.factors, lead, _notes=notes, language=language)
        constant, factors, lead = self.output((self.constant, self.factors, lead))
        return Decomposition(
            constant,
            factors,
            lead,
            backward_error=recovery.backward_error,
            alternatives=recovery.rivals,
            _notes=self.float_notes(),
            **self.doubt_fields(language),
        )


def brief(number: Expr) -> Expr:
    """An error, to the two digits that are worth showing."""
    return number.evalf(2)


def doubts_in_words(structure: Structure) -> str:
    """The text of that warning; empty if there is no doubt."""
    doubts = []
    if structure.ambiguous:
        doubts.append("the float data does not settle the multiplicities")
    if structure.suggestion is not None:
        doubts.append(
            "some roots are very close: they are kept apart, which is right if they are distinct; "
            'if they are one root that errors have split, tol="auto" joins them'
        )
    return "; ".join([*doubts, "sqf_decompose tells more"]) if doubts else ""
