"""``gcd_trace``: one gcd algorithm on two polynomials, exact or floats."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Poly, S

from ..engines.doubts import names_of
from ..errors import choice
from ..explain.result import Result
from ..explain.step import Step, step, title
from ..inputs.options import Options, Unpack
from ..inputs.problem import prepare_all
from ..inputs.tree import Power, Tree, from_poly
from ..kernel import arithmetic
from ..kernel.convert import DOUBLE
from ..kernel.flat import characteristic_of, parameters_of
from ..public import public
from ..results.common_factor import CommonFactor, factor_of, product_steps
from ..results.condition import ALWAYS, Conditional
from ..results.decomposition import Doubting
from ..results.expression import StandsForExpr, without_unit_floats
from ..results.sharing import sharing_of
from .chang_floats import chang_gcd
from .gcds import ALGORITHMS, derive


@dataclass(frozen=True, repr=False)
class GcdTrace(Result, StandsForExpr, Conditional, Doubting):
    """The monic ``gcd``, and the ``remainders``: the two inputs, then each non-zero remainder.

    ``backward_error``, ``ambiguous`` and ``suggestion`` are those of ``CommonFactor``.
    """

    method: str
    gcd: Poly
    remainders: tuple[Poly, ...]
    steps: tuple[Step, ...]
    backward_error: Expr = S.Zero
    ambiguous: bool = False
    suggestion: CommonFactor | None = None
    kind = "gcd"
    abridges = True

    def as_expr(self) -> Expr:
        """The gcd as an expression."""
        return without_unit_floats(self.gcd)

    def _as_input(self) -> Expr | Poly:
        return self.gcd if characteristic_of(self.gcd.domain) else self.as_expr()

    def _shown(self) -> Sequence[Step]:
        return [title(f"title.{self.method}"), *self.steps]


def _must_be_defined(remainders: Sequence[Poly]) -> list[Tree]:
    """The remainders, and 1/c for the leading coefficient c of each one that is a divisor."""
    if not remainders or not parameters_of(remainders[0].domain):
        return []
    leading = (arithmetic.leading_poly(own) for own in remainders[1:] if not own.is_zero)
    return [*map(from_poly, remainders), *(Power(from_poly(c), -1) for c in leading)]


@public
def gcd_trace(
    f: Any,
    g: Any,
    *gens: Any,
    method: str = "euclid",
    language: str = "en",
    **options: Unpack[Options],
) -> GcdTrace:
    """The monic gcd of two polynomials, step by step.

    For floats the steps are those of the nearby pair that ``common_factor`` finds, rounded.
    ``"monic_subtraction"`` runs Chang's own floating-point routine, checked against that pair.

    Parameters
    ----------
    f, g : str, Expr, Poly or sequence
        The two polynomials, in any form that ``sqf_list`` takes.
    {gens}
    method : {"euclid", "primitive", "monic_subtraction"}
        Euclid's divisions; the same with constants cleared, as by hand; or Chang's subtractions.
    {language}
    {options}

    Returns
    -------
    GcdTrace
        With the ``gcd``, the ``remainders`` and the ``steps``.

    Raises
    ------
    DomainError
        For two zeros.
    {errors}

    See Also
    --------
    common_factor, sqf_trace

    References
    ----------
    F. C. Chang, Factoring a polynomial with multiple-roots (2008).

    Examples
    --------
    >>> from sympy_sqf_lagrange import gcd_trace
    >>> gcd_trace("x^3 - 3x + 2", "x^2 - 1").gcd.as_expr()
    x - 1
    """
    choice("method", method, ALGORITHMS)
    sharing = sharing_of(*prepare_all([f, g], gens, options))
    found, condition = sharing.found, ALWAYS
    notes, error = sharing.notes(ALWAYS), found.backward_error
    if sharing.precision is None:
        gcd, remainders, steps = derive(method, *(own.poly.to_field() for own in sharing.problems))
        condition = sharing.condition(_must_be_defined(remainders))
        notes = sharing.notes(condition)
    elif method == "monic_subtraction" and not any(own.is_zero for own in found.cofactors):
        (gcd, remainders, steps), error, remark = chang_gcd(sharing)
        notes = (remark, *sharing.doubt_notes())
    else:
        if method == "primitive":
            method, notes = "euclid", (*notes, step("note.no_fractions"))
        bits = 3 * max(sharing.precision.bits, DOUBLE)
        gcd, remainders, steps = sharing.output(derive(method, *sharing.recovered(), bits))
        steps = (*steps, *product_steps(sharing))
    suggestion = sharing.suggestion and factor_of(sharing.suggestion, language)
    return GcdTrace(
        method,
        gcd,
        remainders,
        (*notes, *steps),
        error,
        found.ambiguous,
        suggestion,
        _condition=condition,
        _doubts=names_of(sharing.doubts),
        language=language,
    )
