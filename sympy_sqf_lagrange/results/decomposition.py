"""The decomposition as an answer, and the exact structure behind it that other methods use."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from flint import ctx
from sympy import Expr, Mul, Poly, Pow, S

from ..engines.exact import Factors, decompose, pattern_of
from ..engines.independence import may_be_related
from ..engines.relations import with_relations
from ..errors import AmbiguityWarning, DomainError, UndecidedError
from ..explain.result import Result
from ..explain.rounding import float_poly, rounded
from ..explain.step import Factored, Step, step
from ..inputs.agreement import check_agreement
from ..inputs.problem import Problem
from ..inputs.tree import Tree, from_powers
from ..kernel import arithmetic
from ..kernel.balls import ball_product
from ..kernel.convert import to_rational
from ..public import public
from .notes import generic_notes, may_be_undefined, symbol_notes

if TYPE_CHECKING:
    from ..engines.floats.recover import Recovery

_RIVALS_SHOWN = 4
#: The frames from a warning up to the caller of a public function.
_CALLER = 4


@dataclass(frozen=True, repr=False)
class Doubtable(Result):
    """A result whose multiplicities may rest on floats."""

    #: Whether the data leaves the multiplicities in doubt.
    ambiguous: bool = field(default=False, kw_only=True)
    #: What ``tol="auto"`` would give, if no error was stated and it would answer otherwise.
    suggestion: "Decomposition | None" = field(default=None, kw_only=True)

    #: Whether JSON has ``ambiguous`` even when it is false, as the first release's had.
    _stores_certainty: ClassVar[bool] = False

    def _data(self) -> dict[str, Any]:
        data = super()._data()
        del data["ambiguous"], data["suggestion"]
        return data | self._doubts()

    def _doubts(self) -> dict[str, Any]:
        doubts = {"ambiguous": self.ambiguous, "suggestion": self.suggestion}
        kept = ("ambiguous",) if self._stores_certainty else ()
        return {name: value for name, value in doubts.items() if value or name in kept}


@dataclass(frozen=True, repr=False)
class Decomposition(Doubtable):
    """``coeff`` times each of ``factors``, a ``Poly``, to its multiplicity.

    For float input this is the nearest polynomial with the fewest distinct roots, and
    ``backward_error`` is the largest relative change of a coefficient. ``ambiguous`` tells that
    the data does not settle the multiplicities; ``alternatives`` lists other patterns that fit.
    """

    coeff: Expr
    factors: Factors
    #: The input's leading coefficient, as a constant polynomial over the input's domain.
    _lead: Poly = field(compare=False)
    backward_error: Expr = S.Zero
    alternatives: tuple[tuple[int, ...], ...] = ()
    _notes: tuple[Step, ...] = field(default=(), compare=False)
    kind = "decomposition"
    _stores_certainty = True

    @public
    def expand(self) -> Poly:
        """The product, multiplied out."""
        domain = self._lead.domain
        if domain.is_Exact:
            powers = [
                (arithmetic.monic(factor.set_domain(domain.get_field())), m)
                for factor, m in self.factors
            ]
            return arithmetic.product(self._lead.to_field(), powers).set_domain(domain)
        degree = sum(m * factor.degree() for factor, m in self.factors)
        with ctx.workprec(domain.precision + 2 * degree + 64):
            product = ball_product(self.coeff, self.factors)
            return float_poly(product.coeffs(), domain, self._lead.gen)

    def as_expr(self) -> Expr:
        """The product as an expression, not multiplied out."""
        powers = [Pow(_monic_expr(factor), m, evaluate=m == 1) for factor, m in self.factors]
        return Mul(*[self.coeff] * (not (self.coeff - 1).is_zero), *powers, evaluate=False)

    @property
    def shown(self) -> Factored:
        """The product as it is printed."""
        return Factored(self.coeff, self.factors)

    def _shown(self) -> Sequence[Step]:
        notes = self._notes or (symbol_notes(self._lead, self.factors) if self.factors else ())
        return [step("value", self.shown), *(note for note in notes if note.rule != "note.always")]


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
        precision = self.problem.precision
        return value if precision is None else rounded(value, precision.bits)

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


def _monic_expr(factor: Poly) -> Expr:
    """A factor as an expression. A float one is monic, and is written without its 1.0."""
    if factor.domain.is_Exact:
        return factor.as_expr()
    return factor.gen ** factor.degree() + factor.slice(0, factor.degree()).as_expr()


def brief(number: Expr) -> Expr:
    """An error, to the two digits that are worth showing."""
    return number.evalf(2)


def structure_of(problem: Problem) -> Structure:
    """Decompose a problem with the engine that suits it."""
    if problem.precision is None:
        return _exact_structure(problem)
    # The float engine needs NumPy, which exact input need not wait for.
    from ..engines.floats.accuracy import likelier, recover

    recovery = recover(problem.poly, problem.precision)
    other = likelier(recovery) if problem.precision.suggests else None
    suggestion = float_structure(problem, other) if other and other.is_inferred else None
    return float_structure(problem, recovery, suggestion)


def _exact_structure(problem: Problem) -> Structure:
    """If a relation among the coefficients matters, the structure's problem is a rewritten one."""
    try:
        structure = Structure(problem, *decompose(problem.poly, problem.domain), None)
    except UndecidedError:
        if not may_be_related(problem.poly.domain):
            raise
        (other,) = with_relations([problem])
        structure = Structure(other, *decompose(other.poly, other.domain), None)
    if problem.is_rewritten or structure.problem is not problem:
        product = from_powers(structure.constant, structure.factors)
        check_agreement(problem.given, product, problem.poly.gens)
    return structure


def float_structure(
    problem: Problem, recovery: "Recovery", suggestion: Structure | None = None
) -> Structure:
    """The structure that was recovered from a problem's floats."""
    return Structure(problem, recovery.constant, recovery.factors, recovery, suggestion)


def warned_structure(problem: Problem) -> Structure:
    """The structure, for an answer that has no room for doubt, which becomes a warning."""
    structure = structure_of(problem)
    if message := doubts_in_words(structure):
        warnings.warn(message, AmbiguityWarning, stacklevel=_CALLER)
    return structure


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


def refuse_zero(problem: Problem) -> None:
    """Refuse the zero polynomial, which has too many roots to speak of."""
    if problem.poly.is_zero:
        raise DomainError(
            "the polynomial is zero: every number is a root, of no finite multiplicity"
        )


def nonzero_structure(problem: Problem) -> Structure:
    """The structure, for the methods that speak of roots."""
    refuse_zero(problem)
    return structure_of(problem)
