"""Each float answer, multiplied back in exact arithmetic from the numbers that it returns."""

import numpy as np
import pytest
import sympy
from sympy import Float, Poly, Rational, prod
from sympy.abc import x

from sympy_sqf_lagrange import (
    common_factor,
    descartes_quartic,
    find_roots,
    partial_fractions,
    reduce_fraction,
    sqf_decompose,
)

UNIT = 2.0**-53
TOLERANCES = {None: UNIT, "auto": 1e-9, 1e-10: 1e-10, 1e-3: 1e-3}
SHAPES = {"real": [-0.7], "pair": [-0.5 + 0.9j, -0.5 - 0.9j]}


def exact(value):
    expr = value.as_expr() if isinstance(value, Poly) else sympy.sympify(value)
    return Poly(expr.xreplace({n: Rational(n) for n in expr.atoms(Float)}), x, domain="QQ_I")


def change(given, product):
    """The largest relative change of a coefficient. No given one is small by cancellation."""
    data = Poly([Rational(c) for c in given], x, domain="QQ_I")
    assert product.degree() <= data.degree()
    misses = (product - data).all_coeffs()[::-1]
    return max(abs(complex(miss)) / abs(c) for miss, c in zip(misses, given[::-1], strict=False))


def check(found, true, tol):
    """The figure is the true one. A widened fit is measured against heights, which are larger."""
    stated = float(found.backward_error)
    assert true / 1.5 <= stated <= true * 1.001
    assert true <= (1e-4 if tol == "auto" else 3 * TOLERANCES[tol] + 200 * UNIT)


def neighbours(shape, gap):
    """Some roots, and the same moved by a relative ``gap``."""
    return SHAPES[shape], [z * (1 + gap) for z in SHAPES[shape]]


def sweep(test):
    test = pytest.mark.parametrize("shape", SHAPES)(test)
    return pytest.mark.parametrize("tol", TOLERANCES)(test)


def gaps(tol, power=1):
    """From well inside the tolerance to well outside it."""
    return np.minimum(np.geomspace(0.1, 100, 10) * TOLERANCES[tol], 0.05) ** power


@pytest.mark.sample(4)
@sweep
def test_gcds_and_cancelled_fractions(shape, tol):
    degrees = []
    for gap in gaps(tol):
        ours, theirs = neighbours(shape, gap)
        f, g = np.poly([*ours, -3.1]).real, np.poly([*theirs, -1.9, -5.3]).real
        found, reduced = common_factor(f, g, tol=tol), reduce_fraction((f, g), tol=tol)
        for result, gcd, rests in (
            (found, found.gcd, found.cofactors),
            (reduced, reduced.common, (reduced.numerator, reduced.denominator)),
        ):
            products = (exact(gcd) * exact(rest) for rest in rests)
            check(result, max(map(change, (f, g), products)), tol)
            assert gcd.degree() in (0, len(ours))
        degrees.append(found.gcd.degree())
    assert degrees[0] and (tol == "auto" or not degrees[-1])


@sweep
def test_decompositions_and_roots(shape, tol):
    merged = []
    for gap in gaps(tol, 0.5):
        f = np.poly([*sum(neighbours(shape, gap), []), -3.1]).real * 1.7
        parts, roots = sqf_decompose(f, tol=tol), find_roots(f, tol=tol)
        product = exact(parts.coeff) * prod(exact(part) ** m for part, m in parts.factors)
        check(parts, change(f, product), tol)
        product = exact(parts.coeff) * prod(exact(x - r.value) ** r.multiplicity for r in roots)
        check(roots, change(f, product), tol)
        merged.append(len(roots) < len(f) - 1)
    assert merged[0]


@sweep
def test_quartics(shape, tol):
    for gap in gaps(tol, 0.5)[::3]:
        f = np.poly([*sum(neighbours(shape, gap), []), -3.1, -1.9][:4]).real
        found = descartes_quartic(f, tol=tol)
        check(found, change(f, exact(found.coeff) * prod(map(exact, found.factors))), tol)


@sweep
def test_expansions(shape, tol):
    for gap in gaps(tol, 0.5)[::3]:
        a = np.poly([*sum(neighbours(shape, gap), []), -3.1]).real
        b = np.poly(-np.arange(4.0, len(a) + 2))
        found = partial_fractions((b, a), tol=tol)
        powers = {}
        for term in found.terms:
            powers[term.factor] = max(term.power, powers.get(term.factor, 0))
        below = prod(exact(factor) ** m for factor, m in powers.items())
        above = sum(
            (exact(t.numerator) * below.quo(exact(t.factor) ** t.power) for t in found.terms),
            exact(found.polynomial) * below,
        )
        true = max(change(a, below), change(b, above))
        assert true / 1.5 <= float(found.backward_error) <= true * 1.001
        # The terms at close poles are huge, and their rounding shows once they cancel.
        largest = max(abs(c) for term in found.terms for c in term.numerator.coeffs())
        assert true <= (1e-4 if tol == "auto" else 3 * TOLERANCES[tol]) + 200 * UNIT * largest


@pytest.mark.parametrize(("last", "tol"), [(1.000000000000001, None), (1.005, 1e-3)])
def test_half_a_conjugate_pair_is_never_shared(last, tol):
    assert common_factor([1, 1, 1], [1, 1, last], tol=tol).gcd.degree() in (0, 2)
    found = reduce_fraction(([1, 3, 3, 2], [1, 4, 4.008, 3.024]), tol=1e-3)
    assert found.common.degree() in (0, 2)


def test_text_with_parts_that_print_in_full_is_not_changed():
    assert sqf_decompose("x^3 - 2.7x^2 + 2.43x - 0.729").backward_error == 0
    assert 0 < sqf_decompose("3x + 0.1").backward_error < 3 * UNIT
