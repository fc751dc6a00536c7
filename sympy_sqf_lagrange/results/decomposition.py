"""The decomposition as a result, and the base of every result that floats may put in doubt."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from flint import ctx
from sympy import Expr, Mul, Poly, S

from ..engines.exact import Factors
from ..explain.result import Result
from ..explain.rounding import float_poly
from ..explain.step import Factored, Step, step
from ..kernel import arithmetic
from ..kernel.balls import ball_product
from ..kernel.flat import characteristic_of
from ..kernel.steady import steady
from ..public import public
from .condition import Condition, Conditional, defined_condition, parts_condition
from .expression import StandsForExpr, exact_expr
from .notes import field_notes, variable_notes


@dataclass(frozen=True, repr=False, eq=False)
class Doubting:
    """A mixin for a result that may rest on floats."""

    #: It has no plain default, so that a subclass can leave it until it is read.
    _doubts: frozenset[str] = field(default_factory=frozenset, kw_only=True, compare=False)

    @property
    def doubts(self) -> frozenset[str]:
        """Each reason to doubt the answer, as a short, stable string."""
        return self._doubts


@dataclass(frozen=True, repr=False)
class Doubtable(Result, Doubting):
    """A result whose multiplicities may rest on floats."""

    #: Whether the data leaves the multiplicities in doubt.
    ambiguous: bool = field(default=False, kw_only=True)
    #: What ``tol="auto"`` would give, if no error was stated and it would answer otherwise.
    #: It has no plain default, so that a subclass can leave it until it is read.
    suggestion: "Decomposition | None" = field(default_factory=lambda: None, kw_only=True)

    #: Whether JSON has ``ambiguous`` even when it is false, as the first release's had.
    _stores_certainty: ClassVar[bool] = False

    def _data(self) -> dict[str, Any]:
        data = super()._data()
        del data["ambiguous"], data["suggestion"]
        return data | self._doubt_data()

    def _doubt_data(self) -> dict[str, Any]:
        doubts = {"ambiguous": self.ambiguous, "suggestion": self.suggestion}
        kept = ("ambiguous",) if self._stores_certainty else ()
        return {name: value for name, value in doubts.items() if value or name in kept}


@dataclass(frozen=True, repr=False)
class Decomposition(Doubtable, StandsForExpr, Conditional):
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
    #: The remarks on floats.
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
        product = Mul(*(_monic_expr(factor) ** m for factor, m in self.factors))
        if self.coeff.is_Number and (self.coeff - 1).is_zero:
            return product
        if self.coeff.is_Number and product.is_Add:  # SymPy would multiply it out
            return Mul(self.coeff, product, evaluate=False)
        return steady(self.coeff) * product

    def _as_input(self) -> Expr | Poly:
        return self.expand() if characteristic_of(self._lead.domain) else self.as_expr()

    @property
    def shown(self) -> Factored:
        """The product as it is printed."""
        return Factored(self.coeff, self.factors)

    def _find_condition(self) -> Condition:
        if not self.factors:
            return defined_condition(self._lead)
        return parts_condition(self._lead, self.factors)

    def _shown(self) -> Sequence[Step]:
        lead, condition = self._lead, self._where_it_holds
        notes = *condition.notes(), *self._notes, *variable_notes(lead), *field_notes(lead)
        return [step("value", self.shown), *notes]


def _monic_expr(factor: Poly) -> Expr:
    """A factor as an expression. A float one is monic, and is written without its 1.0."""
    if factor.domain.is_Exact:
        return exact_expr(factor)
    return factor.gen ** factor.degree() + factor.slice(0, factor.degree()).as_expr()
