"""The proof in balls that related coefficients hide no repeated root, piece by piece."""

from contextlib import nullcontext

import pytest
from flint import acb, acb_poly, arb, ctx
from helpers import a, x, y
from sympy import (
    QQ,
    Abs,
    Derivative,
    E,
    Function,
    IndexedBase,
    Poly,
    Symbol,
    cos,
    exp,
    pi,
    sin,
    sqrt,
)

from sympy_sqf_lagrange import UndecidedError
from sympy_sqf_lagrange.engines import independence
from sympy_sqf_lagrange.kernel.flat import FlatRing

f, r, n = Function("f"), Symbol("r", real=True), Symbol("n", integer=True)
NAN, NEAR_ZERO = acb("nan"), acb(arb(0, 1e-30))
SIN, COS = sin(a), cos(a)
ZERO = SIN**2 + COS**2 - 1


@pytest.mark.parametrize(
    ("parameters", "related"),
    [
        *((own, False) for own in [(a, y), (a, pi), (E,), (sqrt(a), y), (f(a), f(2))]),
        ((f(IndexedBase("A")[1]), a), False),
        ((Derivative(f(a + y), a, evaluate=False), y), False),
        *((own, True) for own in [(pi, E), (a, sqrt(a)), (SIN,), (f(SIN), a), (a**y,)]),
    ],
    ids=str,
)
def test_which_parameters_may_be_related(parameters, related):
    assert independence.may_be_related(QQ.frac_field(*parameters)) is related


def with_roots(*roots):
    return acb_poly.from_roots(roots)


def cyclic(degree):
    """x^degree - 1."""
    return acb_poly([-1, *[0] * (degree - 1), 1])


@pytest.mark.parametrize("degree", [2, 26])  # by a resultant, and by the roots
def test_only_what_is_certain_counts_as_square_free_or_coprime(degree):
    simple, shifted = cyclic(degree), cyclic(degree).left_shift(1)
    with ctx.workprec(128):
        for poly in (simple, shifted, simple + 2, with_roots(3), acb_poly([5])):
            assert independence.is_square_free(poly)
        for poly in (
            simple * with_roots(1),
            shifted.left_shift(1),
            shifted * with_roots(NEAR_ZERO),
            simple + NAN,
            acb_poly([1, arb("inf")]),
            *(simple + acb_poly([top]).left_shift(degree + 1) for top in (NAN, NEAR_ZERO)),
            *(acb_poly([*[1] * k, top]) for top in (NAN, NEAR_ZERO) for k in (0, 1)),
        ):
            assert not independence.is_square_free(poly)
        for first, second, expected in [
            (simple, with_roots(2, 3), True),
            (simple, with_roots(0), True),
            (simple, acb_poly([3]), True),
            (acb_poly([3]), simple, True),
            (simple, with_roots(-1, 3), False),
            (simple, with_roots(1), False),
            (with_roots(1), simple, False),
            (shifted, with_roots(0), False),
            (simple, acb_poly([NEAR_ZERO]), False),
            (with_roots(1), acb_poly([NEAR_ZERO]), False),
            (acb_poly([NEAR_ZERO]), simple, False),
            (simple, acb_poly([]), False),
        ]:
            assert independence.are_coprime(first, second) is expected


def refused(unless):
    return nullcontext() if unless else pytest.raises(UndecidedError, match="relation")


def over(parameters, *exprs, gens=(x,)):
    return [Poly(expr, *gens, domain=QQ.frac_field(*parameters)) for expr in exprs]


@pytest.mark.parametrize(
    ("lead", "parts", "other", "holds"),
    [
        (SIN, [x - SIN, x - COS], x - 1, True),
        (1, [x - SIN], x - COS, True),
        (1, [x**2 - ZERO - 1], None, True),
        (ZERO, [x - SIN], None, False),
        (1, [x**2 - ZERO], None, False),
        (1, [x - 1, x + 2, x - 1 - ZERO], None, False),
        (1, [x - 1], x - 1 - ZERO, False),
        (1, [ZERO * x + 1], None, False),
        (1, [ZERO * x**2 + x + 1], None, False),
        (1, [x + y * SIN, x + y * COS], None, True),
        (1, [x + y, x + y + y * ZERO], None, False),
        (1, [x + 1, y + 1, y + 1 + ZERO], None, False),
    ],
    ids=str,
)
def test_what_is_confirmed_as_square_free(lead, parts, other, holds):
    gens = (x, y) if any(part.has(y) for part in parts) else (x,)
    lead, other, *parts = over((SIN, COS), lead, other or 0, *parts, gens=gens)
    with refused(unless=holds):
        independence.confirm_square_free(lead, parts, other or None)


@pytest.mark.parametrize(
    ("parameters", "part", "holds"),
    [
        ((r, Abs(r)), x**2 - Abs(r) + 2 * r, True),
        # It takes many digits to tell these roots apart, at every sample.
        ((r, Abs(r)), (x - Abs(r)) * (x - Abs(r) - QQ(1, 10**60)), True),
        # Each of these has a double root at some samples only.
        ((r, Abs(r)), x**2 - Abs(r) + r, False),
        ((r, Abs(r)), x**2 - Abs(r) - r, False),
        (((-1) ** n,), x**2 - (-1) ** n + 1, False),
        # The leading coefficient is exactly zero there.
        (((-1) ** n,), ((-1) ** n + 1) * x**2 + x + 1, False),
    ],
    ids=str,
)
def test_a_relation_that_holds_at_some_samples_only(parameters, part, holds):
    one, part = over(parameters, 1, part)
    with refused(unless=holds):
        independence.confirm_square_free(one, [part])


@pytest.mark.parametrize(
    ("expr", "holds"), [(ZERO * x + 1, True), (SIN * x + ZERO, True), (ZERO * (x + 1), False)]
)
def test_what_is_confirmed_as_not_zero(expr, holds):
    with refused(unless=holds):
        independence.confirm_not_zero(*over((SIN, COS), expr))


def trial_of(generator):
    (poly,) = over((generator,), x + generator)
    ring = FlatRing(poly.domain, poly.gens)
    return independence.Trial(ring, [ring.flatten(poly)[0]])


def test_a_test_must_pass_once_even_if_no_failure_counts():
    trial = trial_of(Abs(r))
    trial._is_ordinary = lambda sample: False
    assert not trial.holds_everywhere(lambda evaluate: False)
    assert trial.holds_everywhere(lambda evaluate: ctx.prec > 2000)


@pytest.mark.parametrize(
    ("ball", "ordinary"),
    [
        *((acb(value), True) for value in (0, 1, -3, 2.0**250, 2.0**-250, arb(0, 2.0**-110))),
        *((acb(value), False) for value in (2.0**260, 2.0**-260, arb(0, 2.0**-90), arb(1, 0.01))),
        (NAN, False),
    ],
    ids=str,
)
def test_at_which_samples_a_failure_counts(ball, ordinary):
    trial = trial_of(exp(a))
    sample = trial.sampler.sample(0)
    sample.ball = lambda name: ball
    assert trial._is_ordinary(sample) is ordinary
