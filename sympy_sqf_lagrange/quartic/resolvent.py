"""The root t = A^2 of the resolvent that Descartes's method goes on with."""

from typing import NamedTuple

from sympy import Dummy, Expr, Poly, Rational, S, acos, atan, cos, sqrt
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..engines.factoring import irreducible_factors
from ..explain.step import SHOWN_BITS, Letter, Step, step
from ..kernel import arithmetic
from ..kernel.balls import approximate, sign_of
from ..kernel.root_forms import formulas
from ..kernel.sympy_internals import make_poly
from ..roots.isolate import sign_in
from .reduced import Reduced

THIRD = Rational(1, 3)


class Choice(NamedTuple):
    """A root of the resolvent."""

    t: Expr
    #: The root as an element of the field, if it is one.
    element: DomainElement | None = None
    #: 1/t with no root in its denominator, where there is a short one.
    inverse: Expr | None = None


def _distinct_factors(poly: Poly) -> list[Poly]:
    """The irreducible factors, each once.

    Repeated ones are removed by a plain gcd, with no search for relations among the coefficients.
    """
    radical = arithmetic.divide(poly, arithmetic.gcd(poly, poly.diff()))
    return irreducible_factors(radical)


def square_root_in(field: Domain, element: DomainElement) -> DomainElement | None:
    """A square root of ``element`` that lies in the field, or ``None``."""
    if field.is_QQ:
        return field.exsqrt(element)
    square = make_poly([field.one, field.zero, -element], field, Dummy())
    factors = _distinct_factors(square)
    if factors[0].degree() > 1:
        return None
    lead, constant = factors[0].rep.to_list()
    return constant / lead


def short_roots(quartic: Reduced) -> list[Choice]:
    """The resolvent's distinct roots that lie in the field or in a square root of it."""
    found = []
    for factor in _distinct_factors(quartic.resolvent):
        lead, *rest = factor.rep.to_list()
        if len(rest) == 1:
            found.append(Choice(quartic.expr(-rest[0] / lead), -rest[0] / lead))
        elif len(rest) == 2:
            # The two roots multiply to rest[1]/lead, which gives each one's inverse.
            low, high = formulas(factor)
            scale = quartic.expr(lead / rest[1])
            found += [
                Choice(low, None, (scale * high).expand()),
                Choice(high, None, (scale * low).expand()),
            ]
    return found


def real_cube_root(number: Expr, sign: int) -> Expr:
    """The real cube root. SymPy's own is complex for a negative number."""
    return sign * (sign * number) ** THIRD


def cardano(quartic: Reduced) -> Expr:
    """The real root z of z^3 + pz + q for D1 > 0, by Cardano's formula with real cube roots.

    The radicands -q/2 +- sqrt(D1) multiply to -p^3/27, which tells their signs.
    """
    field, half, radical = quartic.field, -quartic.value("q") / 2, sqrt(quartic.value("D1"))
    p, q = (sign_in(field, getattr(quartic, name), name) for name in "pq")
    if p == 0:
        return real_cube_root(2 * half, -q)
    signs = (1, -1) if p > 0 else (-q, -q)
    return real_cube_root(half + radical, signs[0]) + real_cube_root(half - radical, signs[1])


def trigonometric(quartic: Reduced) -> tuple[Expr, Expr]:
    """The largest root z = 2 sqrt(-p/3) cos(phi/3) of z^3 + pz + q for D1 < 0, and phi."""
    p, q = quartic.p, quartic.q
    radius = sqrt(quartic.expr(-p / 3))
    field = quartic.field
    if not quartic.symbols and sign_in(field, q) < 0 < sign_in(field, q * q + 10**6 * quartic.D1):
        # SymPy takes the arccos of a number very near 1 for zero. This is the same small angle.
        phi = atan(quartic.expr(-2 / q) * sqrt(quartic.expr(-quartic.D1)))
        return 2 * radius * cos(phi / 3), phi
    # SymPy's search for a familiar angle takes longer than all the rest. Over the rationals it can
    # succeed only if 4 cos(phi)^2 is an integer.
    square = -27 * q * q / (4 * p * p * p)
    familiar = not field.is_QQ or (4 * square).denominator == 1
    phi = acos(quartic.expr(-9 * q / (2 * p * p)) * radius, evaluate=familiar)
    return 2 * radius * cos(phi / 3, evaluate=familiar), phi


def largest_real_root(quartic: Reduced) -> tuple[Expr, list[Step]]:
    """The largest root of a resolvent with real coefficients, by Viher's formulas."""
    d1 = sign_in(quartic.field, quartic.D1, "D1")
    if d1 > 0:
        z = cardano(quartic)
        steps = [step("branch.one_real", z)]
    elif d1 < 0:
        z, phi = trigonometric(quartic)
        steps = [step("branch.angle", phi), step("branch.three_real", z)]
        if phi.func in (acos, atan):
            cosine = quartic.expr(-9 * quartic.q / (2 * quartic.p**2)) * sqrt(
                quartic.expr(-quartic.p / 3)
            )
            near = approximate(phi, SHOWN_BITS)
            steps[0] = step("branch.cosine", phi, cosine=cosine, near=near, defines=Letter("phi"))
    else:
        # The roots are 3q/p and, twice, -3q/(2p). With p < 0, the first is the larger if q < 0.
        q = sign_in(quartic.field, quartic.q, "q")
        if q == 0:
            z = S.Zero
        else:
            simple = quartic.q / quartic.p * 3
            z = quartic.expr(simple if q < 0 else -simple / 2)
        steps = [step(f"branch.repeated_{('zero', 'positive', 'negative')[q]}", z)]
    t = z - quartic.expr(2 * quartic.a2 / 3)
    rule = "branch.largest" if d1 else "branch.largest_exact"
    return t, [*steps, step(rule, t, t=quartic.resolvent.gen, value=approximate(t))]


def complex_root(p: Expr, q: Expr, d1: Expr) -> Expr:
    """A root of z^3 + pz + q for p other than 0, with principal radicals."""
    radical = (-q / 2 + sqrt(d1)) ** THIRD
    return radical - p / (3 * radical)


def any_root(quartic: Reduced) -> tuple[Expr, list[Step]]:
    """A root of an irreducible resolvent, over the complex numbers."""
    if quartic.are_real(quartic.a2, quartic.a0, quartic.a1 * quartic.a1):
        return largest_real_root(quartic)
    p, q, d1 = map(quartic.value, ("p", "q", "D1"))
    z = complex_root(p, q, d1) if quartic.p else (-q) ** THIRD
    t = z - quartic.expr(2 * quartic.a2 / 3)
    return t, [
        step("branch.complex", z),
        step("branch.any", t, t=quartic.resolvent.gen, value=approximate(t)),
    ]


def is_positive(quartic: Reduced, choice: Choice) -> bool:
    """Whether a short root of a real quartic's resolvent is a positive number."""
    if choice.element is not None:
        return sign_in(quartic.field, choice.element, "t") > 0
    # A quadratic factor has non-real roots exactly when D1 > 0.
    return sign_in(quartic.field, quartic.D1, "D1") < 0 and sign_of(choice.t, "t") > 0
