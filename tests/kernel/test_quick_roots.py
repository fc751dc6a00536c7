"""A ``CRootOf`` that takes its digits from Arb is the number that SymPy means by it."""

import random

import pytest
from sympy import CRootOf, Poly, prod
from sympy.abc import x

from sympy_sqf_lagrange.kernel.quick_roots import quicken
from sympy_sqf_lagrange.kernel.sympy_internals import root_of_irreducible


@pytest.mark.parametrize("seed", range(8))
def test_real_roots_keep_sympys_order(seed, monkeypatch):
    generator = random.Random(seed)
    real = prod(x - n for n in generator.sample(range(-30, 30), 2 + seed % 4))
    poly = Poly(100 * real * (x**2 + 1) + 1, x)
    assert poly.is_irreducible
    CRootOf.clear_cache()
    expected = [root.evalf(20) for root in poly.real_roots(radicals=False)]
    CRootOf.clear_cache()
    roots = [root_of_irreducible(poly, k) for k in range(poly.degree())]
    with monkeypatch.context() as patch:
        patch.delattr("sympy.polys.rootoftools.dup_isolate_real_roots_sqf")  # SymPy's own search
        quicken(roots[0])
    assert [root.is_real for root in roots] == [True] * len(expected) + [False] * 2
    assert all(abs(a.evalf(20) - b) < 1e-17 for a, b in zip(roots, expected, strict=False))
    mixed = Poly(poly.as_expr() * (x**3 - x - 1), x).real_roots()
    values = [root.evalf(20) for root in mixed]
    assert values == sorted(values) and len(values) == len(expected) + 1
