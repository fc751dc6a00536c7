"""The roots of an irreducible polynomial with symbols, where a formula gives them.

A shift and a scale are taken out first, which often leaves a polynomial with numbers alone. Each
formula is right for all values of the symbols at which the coefficients are defined. Where the
usual formula would divide by zero, a ``Piecewise`` has another one.
"""

from collections.abc import Callable
from math import gcd

import sympy
from sympy import Dummy, Expr, Piecewise, Poly, Rational, S, sqrt
from sympy.polys.domains.domainelement import DomainElement

from ..engines.factoring import irreducible_factors
from ..engines.relations import is_zero_by_identity
from ..explain.step import Letter
from ..inputs.powers import multiplied_out
from ..inputs.problem import prepare
from ..kernel import arithmetic
from ..kernel.convert import DOUBLE
from ..kernel.radicals import polar, short_sqrt
from ..kernel.root_forms import formulas
from ..kernel.sympy_internals import make_poly
from .of_factor import roots_of_factor
from .resolvent import reduced_resolvent
from .root import in_order
from .scale import without_scale

#: The letters in some formulas, with their values.
Abbreviations = dict[Expr, Expr]

#: Formulas are for binomials, and for what is composed of polynomials of degree 4 at most.
_HIGHEST_DEGREE = 64
#: A polynomial with more terms is not searched for such a composition.
_MOST_TERMS = 4
#: The resolvent of a quartic with more terms in its coefficients is not factored.
_MOST_RESOLVENT_TERMS = 60


def generic_roots(factor: Poly) -> list[Expr] | None:
    """The roots of a monic polynomial over a field; ``None`` if there is no formula."""
    names: Abbreviations = {}
    roots = named_roots(factor, names)
    return roots and [root.xreplace(names) for root in roots]


def named_roots(factor: Poly, names: Abbreviations) -> list[Expr] | None:
    """:func:`generic_roots`, with a new letter in ``names`` for each resolvent's root."""
    degree = factor.degree()
    if degree == 1:
        return formulas(factor)
    if degree > _HIGHEST_DEGREE:
        return None
    centre, centred = arithmetic.centred(factor)
    scale, scaled = without_scale(centred)
    field, roots = factor.domain, _numerical_roots(scaled)
    if roots is None:
        general = formulas(scaled) or _by_square_roots(scaled) or _roots(scaled.all_coeffs(), names)
        return general and [field.to_sympy(centre) + field.to_sympy(scale) * z for z in general]
    # The rational term of each number joins the shift.
    return [
        field.to_sympy(centre + scale * field.from_sympy(rational)) + field.to_sympy(scale) * rest
        for rational, rest in (root.as_coeff_Add() for root in roots)
    ]


def safe_resolvent_root(reduced: Poly) -> DomainElement | None:
    """A root t in the field, of the resolvent of y^4 + a2 y^2 + a1 y + a0 with a1 other than 0.

    Descartes's formulas hold a1/t, so it is given only if that quotient has no new pole.
    """
    field, (one, _, a2, a1, a0) = reduced.domain, reduced.rep.to_list()
    if not a1 or sum(len(c.numer) + len(c.denom) for c in (a2, a1, a0)) > _MOST_RESOLVENT_TERMS:
        return None
    resolvent = make_poly([one, 2 * a2, a2 * a2 - 4 * a0, -a1 * a1], field, reduced.gen)
    roots = (-f.rep.to_list()[1] for f in irreducible_factors(resolvent) if f.degree() == 1)
    poles = (a2.denom * a1.denom * a0.denom) ** 2
    return next((t for t in roots if not poles % arithmetic.quotient_in(field, a1, t).denom), None)


def _by_square_roots(reduced: Poly) -> list[Expr] | None:
    """The roots of a reduced quartic whose resolvent has such a root t = A^2."""
    if reduced.degree() != 4 or (t := safe_resolvent_root(reduced)) is None:
        return None
    field, (a2, a1) = reduced.domain, reduced.rep.to_list()[2:4]
    rest, slope = map(field.to_sympy, (-t - 2 * a2, 2 * arithmetic.quotient_in(field, a1, t)))
    halves = _all_roots_of(field.to_sympy(t), 2)
    return [(root - a) / 2 for a in halves for root in _all_roots_of(rest + slope * a, 2)]


def _numerical_roots(monic: Poly) -> list[Expr] | None:
    """The roots, if the coefficients are numbers and each root has an exact form."""
    falling = monic.all_coeffs()
    if not all(c.is_number for c in falling):
        return None
    poly = prepare(falling, (), {}).poly.to_field()
    pairs = [pair for own in irreducible_factors(poly) for pair in roots_of_factor(own, 1, DOUBLE)]
    forms = [root.exact if root.formula is None else root.formula for root in in_order(pairs)]
    return None if None in forms else forms


def _roots(falling: list[Expr], names: Abbreviations) -> list[Expr] | None:
    """The roots of a monic polynomial with these coefficients, from the highest power down."""
    degree = len(falling) - 1
    if degree == 1:
        return [-falling[1]]
    step = gcd(degree, *(k for k, c in enumerate(falling) if c != 0))
    if step > 1:  # a polynomial in x^step
        powers = _roots(falling[::step], names)
        # Cardano's formula reaches a negative number w through complex ones, so rounding could put
        # w on either side of the branch cut of w^(1/step). Taking i^(1/step) (-i w)^(1/step)
        # instead moves the cut off the real axis.
        turn = S.Half if degree > 2 * step else S.Zero
        return powers and [
            polar(S.One, turn / step) * root
            for power in powers
            for root in _all_roots_of(polar(S.One, -turn) * power, step)
        ]
    if degree > 4:
        return _by_composition(falling, names)
    centre, reduced = -falling[1] / degree, list(falling)
    for end in range(degree, 0, -1):  # Horner's scheme moves the centre to 0
        for k in range(1, end + 1):
            reduced[k] += centre * reduced[k - 1]
    if degree == 2:
        roots = _all_roots_of(multiplied_out(-reduced[2]), 2)
    elif degree == 3:
        roots = _cardano(reduced[2], reduced[3])
    else:
        roots = _descartes(reduced[2], reduced[3], reduced[4], names)
    return [centre + root for root in roots]


def _all_roots_of(power: Expr, index: int) -> list[Expr]:
    """The solutions of x^index = power."""
    turns = [Rational(2 * k, index) for k in range(index)]
    units = [polar(S.One, turn if turn <= 1 else turn - 2) for turn in turns]
    if index % 2 and power.is_negative:  # the real root comes first, and has no i
        return [-root for root in _all_roots_of(-power, index)]
    root = short_sqrt(power) if index == 2 else power ** Rational(1, index)
    return [unit * root for unit in (units[::-1] if index == 2 else units)]


def zero_condition(value: Expr, form: Callable[[Expr], Expr] = lambda expr: expr) -> sympy.Basic:
    """The condition ``value = 0``, with its numerator rewritten by ``form``.

    It is plainly true for an identity such as sin(t)^2 + cos(t)^2 - 1, which SymPy could not settle
    even after a number is put in for t.
    """
    return S.true if is_zero_by_identity(value) else sympy.Eq(form(value.as_numer_denom()[0]), 0)


def _cardano(p: Expr, q: Expr) -> list[Expr]:
    """The roots u - p/(3u) of z^3 + pz + q.

    Of the two values of u^3 this takes the larger, which is not zero and loses no digits in floats.
    """
    if is_zero_by_identity(p):
        return _all_roots_of(-q, 3)
    odd = [S.Zero, *_all_roots_of(-p, 2)]
    if q == 0:
        return odd
    cube = -q / 2 * (1 + sqrt(1 + 4 * p**3 / (27 * q**2)))
    general = [u - p / (3 * u) for u in _all_roots_of(cube, 3)]
    return _by_cases(zero_condition(q), odd, general)


def _by_cases(condition: sympy.Basic, special: list[Expr], general: list[Expr]) -> list[Expr]:
    return [Piecewise((a, condition), (b, True)) for a, b in zip(special, general, strict=True)]


def _descartes(a2: Expr, a1: Expr, a0: Expr, names: Abbreviations) -> list[Expr]:
    """The roots of y^4 + a2 y^2 + a1 y + a0 = (y^2 + Ay + B)(y^2 - Ay + D).

    t = A^2 is any root of the resolvent. The three multiply to a1^2, so t is not zero unless a1 is,
    and then the quartic is a quadratic in y^2.
    """
    squares = [-a2 / 2 + root for root in _all_roots_of(a2**2 / 4 - a0, 2)]
    even = [root for square in squares for root in _all_roots_of(square, 2)]
    if is_zero_by_identity(a1):
        return even
    t = Letter(f"t_{len(names) + 1}")
    names[t] = _large_resolvent_root(a2, a1, a0).xreplace(names)
    general = [
        (root - a) / 2
        for a in _all_roots_of(t, 2)
        for root in _all_roots_of(-t - 2 * a2 + 2 * a1 / a, 2)
    ]
    return _by_cases(zero_condition(a1), even, general)


def _large_resolvent_root(a2: Expr, a1: Expr, a0: Expr) -> Expr:
    """t = z - 2 a2/3, where z = 2r cos(phi/3) solves z^3 + pz + q = 0 and r^2 = -p/3.

    cos(phi/3) has a positive real part, and r is taken on the side of -a2. So the two terms of t
    do not cancel, and t is never the root that tends to zero with a1.
    """
    square, q = a2**2 + 12 * a0, reduced_resolvent(a2, a1, a0)[1]

    def with_radius(r: Expr) -> Expr:
        return 2 * r * sympy.cos(sympy.acos(-q / (2 * r**3)) / 3) - 2 * a2 / 3

    cases = [((-q) ** Rational(1, 3) - 2 * a2 / 3, zero_condition(square))]
    if cases[0][1] is not S.true and a0 != 0:
        cases.append((with_radius(sqrt(12 * a0) / 3), zero_condition(a2)))
    if all(condition is not S.true for _, condition in cases):
        cases.append((with_radius(-a2 * sqrt(1 + 12 * a0 / a2**2) / 3), S.true))
    return Piecewise(*cases)


def _by_composition(falling: list[Expr], names: Abbreviations) -> list[Expr] | None:
    """The roots of f(g(x)) are those of g(x) - r for each root r of f."""
    if sum(c != 0 for c in falling) > _MOST_TERMS:
        return None
    letters = {c: c if c.is_Rational else Dummy() for c in falling}
    back = {letter: c for c, letter in letters.items()}
    layers = Poly([letters[c] for c in falling], Dummy()).to_field().decompose()
    if len(layers) == 1:
        return None
    values = [S.Zero]
    for layer in layers:
        lead, *middle, last = (c.xreplace(back) for c in layer.all_coeffs())
        rows = ([c / lead for c in (lead, *middle, last - value)] for value in values)
        found = [_roots(row, names) for row in rows]
        if None in found:
            return None
        values = [root for roots in found for root in roots or ()]
    return values
