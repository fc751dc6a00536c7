"""The root t = A^2 of the resolvent that Descartes's method goes on with."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from sympy import Dummy, Expr, Poly, acos, atan
from sympy.polys.domains.domainelement import DomainElement

from ..engines.factoring import irreducible_factors
from ..explain.step import Letter, Step, step
from ..kernel import arithmetic
from ..kernel.balls import approximate, decimal_value, sign_of
from ..kernel.radicals import some_root
from ..kernel.root_forms import formulas
from ..kernel.sympy_internals import make_poly
from ..roots.isolate import is_real, sign_in
from .reduced import Reduced


class Choice(NamedTuple):
    """A root of the resolvent."""

    t: Expr
    #: The root as an element of the field, if it is one.
    element: DomainElement | None = None
    #: 1/t with no root in its denominator, where there is a short one.
    inverse: Expr | None = None


def _distinct_factors(poly: Poly, roots: list[DomainElement]) -> list[Poly]:
    """The irreducible factors, each once. Guesses at ``roots`` spare a search in a number field.

    Repeated ones are removed by a plain gcd, with no search for relations among the coefficients.
    """
    field, radical = poly.domain, arithmetic.divide(poly, arithmetic.gcd(poly, poly.diff()))
    return irreducible_factors(
        radical, [make_poly([field.one, -r], field, poly.gen) for r in roots]
    )


def _pair_sums(quartic: Reduced) -> Iterator[DomainElement]:
    """The values of A in the field that the quartic's own factors show, up to their signs."""
    rows = [factor.rep.to_list() for factor, m in quartic.factors for _ in range(m)]
    linear = [row[1] for row in rows if len(row) == 2]
    sums = [
        *(row[1] for row in rows if len(row) == 3),
        *(a + b for a, b in combinations(linear, 2)),
    ]
    return (total + 2 * quartic.shift for total in sums)


def square_root_in(quartic: Reduced, element: DomainElement) -> DomainElement | None:
    """A square root of ``element`` that lies in the quartic's field, or ``None``."""
    field = quartic.field
    if field.is_QQ:
        return field.exsqrt(element)
    if (known := next((a for a in _pair_sums(quartic) if a * a == element), None)) is not None:
        return known
    factor = _distinct_factors(make_poly([field.one, field.zero, -element], field, Dummy()), [])[0]
    return factor.rep.to_list()[1] if factor.degree() == 1 else None


def short_roots(quartic: Reduced) -> list[Choice]:
    """The resolvent's distinct roots that lie in the field or in a square root of it."""
    found, known = [], [] if quartic.field.is_QQ else [a * a for a in _pair_sums(quartic)]
    for factor in _distinct_factors(quartic.resolvent, known):
        one, *rest = factor.rep.to_list()
        if len(rest) == 1:
            found.append(Choice(quartic.expr(-rest[0]), -rest[0]))
        elif len(rest) == 2:
            # The two roots multiply to rest[1], which gives each one's inverse.
            low, high = formulas(factor)
            scale = quartic.expr(arithmetic.quotient_in(quartic.field, one, rest[1]))
            found += [
                Choice(low, None, (scale * high).expand()),
                Choice(high, None, (scale * low).expand()),
            ]
    return found


def largest_real_root(quartic: Reduced) -> tuple[Expr, list[Step]]:
    """The largest root of a real resolvent that has no repeated one, by Viher's formulas."""
    if sign_in(quartic.field, quartic.D1, "D1") > 0:
        z = sum(quartic.cubic.real_cube_roots())
        steps = [step("branch.one_real", z)]
    else:
        angle = quartic.cubic.angle()
        z, phi = angle.root(), angle.phi
        steps = [step("branch.angle", phi), step("branch.three_real", z)]
        if phi.has(acos, atan):
            near, letter = decimal_value(phi), Letter("phi")
            steps[0] = step("branch.cosine", phi, cosine=angle.cosine, near=near, defines=letter)
    return _unshifted(quartic, z, steps, "branch.largest")


def any_root(quartic: Reduced) -> tuple[Expr, list[Step]]:
    """A root of an irreducible resolvent, over the complex numbers."""
    if quartic.are_real(quartic.a2, quartic.a0, quartic.a1 * quartic.a1):
        return largest_real_root(quartic)
    z = quartic.cubic.complex_root() if quartic.p else some_root(-quartic.value("q"), 3)
    return _unshifted(quartic, z, [step("branch.complex", z)], "branch.any")


def _unshifted(quartic: Reduced, z: Expr, steps: list[Step], rule: str) -> tuple[Expr, list[Step]]:
    """The root t that belongs to z, and the steps from p and q to it."""
    t = z - quartic.expr(2 * quartic.a2 / 3)
    last = step(rule, t, t=quartic.resolvent.gen, value=approximate(t))
    return t, [*quartic.cubic_steps(), *steps, last]


def is_positive(quartic: Reduced, choice: Choice) -> bool:
    """Whether a short root of a real quartic's resolvent is a positive number."""
    field, d1 = quartic.field, sign_in(quartic.field, quartic.D1, "D1")
    if choice.element is not None:
        return (d1 <= 0 or is_real(field, choice.element)) and sign_in(
            field, choice.element, "t"
        ) > 0
    # With D1 > 0 a quadratic factor has a root that is not real.
    return d1 < 0 and sign_of(choice.t, "t") > 0
