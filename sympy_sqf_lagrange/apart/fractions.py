"""``partial_fractions``: a rational function as a polynomial plus simple fractions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Add, Expr, Integral, Poly, S, Symbol

from ..engines.doubts import names_of
from ..errors import OptionError
from ..explain.step import Step, title
from ..inputs.agreement import check_agreement
from ..inputs.options import Options, Unpack
from ..inputs.problem import Problem
from ..inputs.tree import Power, Product, Sum, from_poly, from_powers
from ..public import public
from ..results.condition import Conditional
from ..results.decomposition import Doubtable
from ..results.engine_choice import structure_of
from ..results.expression import StandsForExpr, exact_expr, fraction_input
from .cancel import cancelled_if_sure
from .cover_up import P
from .fraction_input import as_given, read_fraction, with_written_numbers
from .in_balls import float_working
from .over_fields import exact_working
from .over_reals import check_real_input, in_real_numbers, over_reals
from .terms import Term, Working


@dataclass(frozen=True, repr=False)
class PartialFractions(Doubtable, StandsForExpr, Conditional):
    """The ``polynomial`` part plus the ``terms``, of which none is zero."""

    polynomial: Poly
    terms: tuple[Term, ...]
    steps: tuple[Step, ...] = field(compare=False)
    #: For floats, the largest relative change of a coefficient that makes the sum exact.
    backward_error: Expr | None = field(default=S.Zero, compare=False)
    kind = "partial-fractions"
    abridges = True

    def as_expr(self) -> Expr:
        """The sum as an expression."""
        return Add(exact_expr(self.polynomial), *(term.as_expr() for term in self.terms))

    def _eval_Integral(self, *limits: Any, **options: Any) -> Expr:
        """An antiderivative is taken term by term. SymPy would first add the fractions up again."""
        if not limits or not all(isinstance(limit, Symbol) for limit in limits):
            return Integral(self.as_expr(), *limits, **options)
        terms = Add.make_args(self.as_expr())
        return Add(*(Integral(term, *limits, **options) for term in terms))

    def _as_input(self) -> Expr:
        return fraction_input(self, self.polynomial)

    def _shown(self) -> Sequence[Step]:
        return [title("title.apart"), *self.steps]


def _check_sum(above: Problem, below: Problem, quotient: Poly, terms: Sequence[Term]) -> None:
    """Compare the expansion with the input as it was written, in numbers."""
    fractions = (from_powers(S.One, ((t.numerator, 1), (t.factor, -t.power))) for t in terms)
    given = Product((above.given, Power(below.given, -1)))
    check_agreement(given, Sum((from_poly(quotient), *fractions)), quotient.gens)


@public
def partial_fractions(
    f: Any,
    *gens: Any,
    square_free: bool = False,
    full: bool = False,
    real: bool = False,
    language: str = "en",
    **options: Unpack[Options],
) -> PartialFractions:
    """The partial fraction expansion, step by step.

    The factors are irreducible over the field of the coefficients, and common ones cancel. Real
    floats give linear and quadratic factors, and a term that is zero within its error is dropped.

    {floats}

    Parameters
    ----------
    {fraction}
    {gens}
    square_free : bool
        Use the square-free parts as they are, which needs no factoring. For exact input only.
    full : bool
        Use linear factors over the complex numbers, as ``sympy.apart`` does with this option.
    real : bool
        Use real linear and quadratic factors, as integration needs. Their coefficients are
        radicals, or polynomials in a ``CRootOf``.
    {language}
    {options}

    Returns
    -------
    PartialFractions
        With the ``polynomial`` part, the ``terms`` and ``as_expr()``. Each term has a
        ``numerator``, a ``factor`` and a ``power``.

    Raises
    ------
    NotPolynomialError
        If the denominator is zero.
    DomainError
        With ``real``, if a coefficient is not real, or symbols leave the real factors open.
    {errors}

    See Also
    --------
    reduce_fraction, residue, residuez, sqf_decompose

    Examples
    --------
    >>> from sympy_sqf_lagrange import partial_fractions
    >>> partial_fractions("(x^3 + 1)/(x^2 (x - 1))").as_expr()
    1 + 2/(x - 1) - 1/x - 1/x**2
    """
    if sum(map(bool, (square_free, full, real))) > 1:
        raise OptionError("give only one of square_free, full and real")
    above, below = read_fraction(f, gens, options)
    if real:
        check_real_input(above.poly, below.poly)
    if below.precision is None:
        problems = (in_real_numbers if real else with_written_numbers)(above, below)
        working = exact_working(*problems, square_free, full)
        if real:
            working = over_reals(working)
        contents = _contents(working, above, below)
        return PartialFractions(*contents, _condition=working.condition, language=language)
    if square_free:
        raise OptionError(
            "floats are always factored; for the square-free parts alone, read the decimals as "
            "exact with rational=True (--rational)"
        )
    sharing = cancelled_if_sure(above, below)
    structure = structure_of(below._replace(poly=sharing.found.cofactors[1]))
    in_floats, change = float_working(sharing, structure, full)
    doubts = structure.doubt_fields(language)
    doubts["_doubts"] = names_of(in_floats.doubts)
    doubts["ambiguous"] |= sharing.found.ambiguous
    return PartialFractions(*_contents(in_floats, above, below), change, **doubts)


def _contents(
    working: Working[P], above: Problem, below: Problem
) -> tuple[Poly, tuple[Term, ...], tuple[Step, ...]]:
    """The polynomial part, the terms and the steps.

    A rewritten input is checked in numbers, and so are real factors, whose fields differ.
    """
    if working.split is None:
        terms = tuple(term for block in working.blocks for term in working.terms_of(block))
    else:
        terms = working.split[0]
    if above.is_rewritten or below.is_rewritten or working.factoring:
        _check_sum(above, below, working.quotient, terms)
    return working.quotient, terms, tuple(working.steps(terms, as_given(above, below)))
