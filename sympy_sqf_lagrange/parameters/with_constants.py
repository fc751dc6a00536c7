"""The special values of a family whose coefficients hold further symbols, or numbers such as pi.

They are the roots of the same critical polynomials as ever, whose coefficients now hold those
constants. The pattern at each value stays the same as long as the values neither meet nor escape,
by Zariski's criterion of equisingularity (Amer. J. Math. 87, 1965). So the condition under which
the answer holds is that of the square-free decomposition of the critical polynomials' product.
"""

from collections.abc import Mapping
from math import prod
from typing import NamedTuple

from flint import fmpq_mpoly
from sympy import Dummy, Expr, Poly

from ..engines.factoring import irreducible_powers
from ..engines.relations import for_factoring
from ..errors import DomainError
from ..inputs.problem import prepare
from ..kernel.convert import DOUBLE
from ..kernel.flat import parameters_of
from ..results.engine_choice import structure_of
from ..results.structure import Structure
from ..roots.generic import generic_roots
from ..roots.of_factor import roots_of_factor
from ..roots.root import Root, in_order
from .assumed import Assumed
from .family import POLE, Degeneracy, Family, without_fractions


class Equation(NamedTuple):
    """An irreducible polynomial in the parameter that holds constants, and its special roots."""

    poly: Poly
    #: A formula for each root that the assumptions may allow; ``None`` if there is no formula.
    values: list[Expr] | None
    #: Those roots in decimals, if the constants are numbers.
    decimals: list[Expr]
    #: Whether the assumptions were asked and answered, and whether they ruled out a root.
    is_settled: bool
    has_lost: bool


def split(
    family: Family, critical: Mapping[Degeneracy, fmpq_mpoly]
) -> tuple[list[Poly], list[Equation], Structure]:
    """The critical factors without constants, the others, and the structure of their product."""
    owned = {
        cause: [factor for factor, _ in irreducible_powers(family.in_parameter(flat).to_field())]
        for cause, flat in critical.items()
    }
    factors = list(dict.fromkeys(factor for own in owned.values() for factor in own))
    product = _product(family, critical, sum(factor.degree() for factor in factors))
    plain, equations = [], []
    for factor in sorted((f for f in factors if f not in owned[POLE]), key=Poly.degree):
        alone = prepare(factor.all_coeffs(), (family.parameter,), {}).poly.to_field()
        if not parameters_of(alone.domain):
            plain.append(alone)
        elif all(constant.is_number for constant in parameters_of(alone.domain)):
            equations.append(_of_numbers(alone, family.assumed))
        else:
            equations.append(_of_symbols(factor, family.assumed))
    return plain, equations, product


def _product(family: Family, critical: Mapping[Degeneracy, fmpq_mpoly], distinct: int) -> Structure:
    """The critical polynomials' product. With independent constants it has ``distinct`` roots."""
    ring = family.ring
    product = family.in_parameter(ring.reduced(prod(critical.values(), start=ring.one)))
    structure = structure_of(for_factoring(prepare(product, (), {}))[0])
    found = sum(part.degree() for part, _ in structure.factors)
    if found != distinct or structure.constant == 0:
        raise DomainError(
            f"a relation among {', '.join(map(str, family.constants))} changes the special "
            "values; simplify the coefficients, or write them in independent symbols"
        )
    return structure


def _of_symbols(monic: Poly, assumed: Assumed) -> Equation:
    values = generic_roots(monic)
    verdicts = [assumed.allows(value) for value in values or [Dummy()]]
    kept = values and [v for v, fits in zip(values, verdicts, strict=True) if fits is not False]
    return Equation(without_fractions(monic), kept, [], None not in verdicts, False in verdicts)


def _of_numbers(monic: Poly, assumed: Assumed) -> Equation:
    roots = in_order(list(roots_of_factor(monic, 1, DOUBLE)))
    kept = [root for root in roots if assumed.allows(_of_the_kind_of(root)) is not False]
    values = [root.exact if root.formula is None else root.formula for root in kept]
    return Equation(
        without_fractions(monic),
        None if None in values else values,
        [root.value for root in kept],
        True,
        len(kept) < len(roots),
    )


def _of_the_kind_of(root: Root) -> Expr:
    """A symbol that is just as real, positive or negative as the root, which is irrational."""
    if not root.is_real:
        return Dummy(real=False, complex=True)
    return Dummy(positive=True, irrational=True) * (1 if root.value > 0 else -1)
