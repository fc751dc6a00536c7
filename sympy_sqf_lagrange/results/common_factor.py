"""``common_factor``: the gcd of two polynomials and what it leaves of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Expr, Poly, S

from ..engines.doubts import names_of
from ..explain.result import Result
from ..explain.step import Factored, Step, step
from ..inputs.options import Options, Unpack
from ..inputs.problem import prepare_all
from ..kernel.flat import characteristic_of
from ..public import public
from .condition import Conditional
from .decomposition import Doubting
from .expression import StandsForExpr, without_unit_floats
from .sharing import Sharing, sharing_of


@dataclass(frozen=True, repr=False)
class CommonFactor(Result, StandsForExpr, Conditional, Doubting):
    """The monic ``gcd``, and the two ``cofactors`` whose products with it are the inputs.

    For floats ``backward_error`` is the largest relative change of a coefficient that this needs.
    """

    gcd: Poly
    cofactors: tuple[Poly, Poly]
    backward_error: Expr = S.Zero
    #: Whether the data leaves the gcd's degree in doubt.
    ambiguous: bool = False
    #: What ``tol="auto"`` would give, if no error was stated and its gcd is of higher degree.
    suggestion: "CommonFactor | None" = None
    steps: tuple[Step, ...] = field(default=(), compare=False)
    kind = "common-factor"

    def as_expr(self) -> Expr:
        """The gcd as an expression."""
        return without_unit_floats(self.gcd)

    def _as_input(self) -> Expr | Poly:
        return self.gcd if characteristic_of(self.gcd.domain) else self.as_expr()

    def _shown(self) -> Sequence[Step]:
        return self.steps


def factor_of(sharing: Sharing, language: str) -> CommonFactor:
    """A common factor as the user gets it."""
    found, condition = sharing.found, sharing.condition()
    gcd, cofactors = sharing.output((found.gcd, found.cofactors))
    steps = (step("common.gcd", gcd), *product_steps(sharing), *sharing.notes(condition))
    suggestion = sharing.suggestion and factor_of(sharing.suggestion, language)
    return CommonFactor(
        gcd,
        cofactors,
        found.backward_error,
        found.ambiguous,
        suggestion,
        steps,
        _condition=condition,
        _doubts=names_of(sharing.doubts),
        language=language,
    )


def product_steps(sharing: Sharing) -> list[Step]:
    """Each input as the gcd times its cofactor, unless the gcd is 1."""
    gcd, cofactors = sharing.output((sharing.found.gcd, sharing.found.cofactors))
    suffix = "" if sharing.precision is None else "_floats"
    products = [
        Factored(own.LC(), ((gcd, 1),)) if own.is_ground else Factored(S.One, ((gcd, 1), (own, 1)))
        for own in cofactors
    ]
    names = () if gcd.is_ground else ("first", "second")
    return [step(f"common.{n}{suffix}", own) for n, own in zip(names, products, strict=False)]


@public
def common_factor(
    f: Any, g: Any, *gens: Any, language: str = "en", **options: Unpack[Options]
) -> CommonFactor:
    """The greatest common divisor of two polynomials, and their cofactors.

    For floats it is the common factor of highest degree that the two have within their error. Real
    data gives real factors. Roots that are merely close are not common.

    Parameters
    ----------
    f, g : str, Expr, Poly or sequence
        The two polynomials, in any form that ``sqf_list`` takes.
    {gens}
    {language}
    {options}

    Returns
    -------
    CommonFactor
        With the monic ``gcd``, the ``cofactors``, and for floats the ``backward_error``,
        ``ambiguous`` and a ``suggestion``.

    Raises
    ------
    DomainError
        For two zeros.
    {errors}

    See Also
    --------
    gcd_trace, reduce_fraction

    References
    ----------
    Z. Zeng, The numerical greatest common divisor of univariate polynomials (2011).

    Examples
    --------
    >>> from sympy_sqf_lagrange import common_factor
    >>> common_factor("x^3 - 3x + 2", "x^2 - 1").gcd.as_expr()
    x - 1
    >>> common_factor([1, -2.7, 2.43, -0.729], [1, -0.8, -0.99, 0.81]).gcd.all_coeffs()
    [1.00000000000000, -1.80000000000000, 0.810000000000000]
    """
    first, second = prepare_all([f, g], gens, options, several=True)
    return factor_of(sharing_of(first, second), language)
