"""What a resolution gives beside its roots, and the check that it makes of itself."""

from itertools import combinations

import pytest
from flint import acb
from helpers import a, x
from sympy import Float, I, Poly, Rational, S, expand, prod, sign, symbols

from sympy_sqf_lagrange import InternalError, UndecidedError, descartes_quartic
from sympy_sqf_lagrange.quartic import descartes, theorems


def with_roots(roots):
    return expand(prod(x - root for root in roots))


@pytest.mark.parametrize(
    "roots", [(1, 2, 4, -7), (0, 1, 3, 8), (I, -I, 1, 2), (1, 1 + Rational(1, 10**170), 4, -7)]
)
def test_the_three_pairings_are_the_three_ways_to_pair_the_roots(roots):
    found = descartes_quartic(with_roots(roots)).pairings
    expected = {
        frozenset(with_roots(own) for own in (pair, set(roots) - set(pair)))
        for pair in combinations(roots, 2)
    }
    assert len(found) == 3 and {frozenset(map(expand, pair)) for pair in found} == expected


def test_the_pairings_of_floats_are_floats():
    for pair in descartes_quartic("x^4 - 35.0x^2 + 90x - 56").pairings:
        assert all(factor.has(Float) for factor in pair)
        rest = Poly(expand(pair[0] * pair[1]) - (x**4 - 35 * x**2 + 90 * x - 56), x)
        assert all(abs(c) < 1e-10 for c in rest.coeffs())


@pytest.mark.parametrize(("lead", "count"), [(1, 2), (-1, 3), (3, 3)])
def test_the_product_has_its_constant_unless_that_is_1(lead, count):
    found = descartes_quartic(lead * (x**4 + 4))
    assert expand(found.as_expr()) == lead * (x**4 + 4) and len(found.as_expr().args) == count
    assert "Resolution(" not in repr(found)


def test_decimals_stand_beside_irrational_numbers_only():
    def decimals(given):
        steps = descartes_quartic(given, x).steps
        near = {s.rule[-1]: s.operands["near"] for s in steps if "near" in s.operands}
        return near, [s.result for s in steps if s.rule == "quartic.decimals"]

    assert decimals(x**4 + 4) == decimals(x**4 + a * x + 1) == ({}, [])
    near, (product,) = decimals(x**4 + 1)
    assert abs(float(near["A"])) == pytest.approx(2**0.5, rel=1e-4)
    for terms, power in product.factors:
        one, middle, last = terms.coefficients
        assert (one, last, power) == (1, 1, 1) and one.is_Integer and middle.is_Float


def test_long_coefficients_are_spelled_out_in_the_result():
    b, c = symbols("b c", positive=True)
    long = expand((b + c + 1) ** 4)
    found = descartes_quartic(long * x**4 + long * (a + b) * x**3, x)
    values = found.shift, found.t, found.coeff, found.reduced.as_expr().subs(found.reduced.gen, 0)
    assert "quartic.letter" in [step.rule for step in found.steps]
    assert expand(found.coeff) == long and all(v.free_symbols <= {a, b, c} for v in values)


@pytest.mark.parametrize("error", [1, Rational(1, 10**15)])
@pytest.mark.parametrize("place", range(4))
def test_a_wrong_root_is_caught_by_multiplying_back(error, place, monkeypatch):
    honest = descartes.four_roots

    def wrong(*arguments):
        roots, paired = honest(*arguments)
        return roots, [root + error * int(k == place) for k, root in enumerate(paired)]

    monkeypatch.setattr(descartes, "four_roots", wrong)
    with pytest.raises(InternalError, match="multiply back"):
        descartes_quartic(x**4 + 4)


def test_an_error_that_cancellation_blurs_is_caught_with_more_digits(monkeypatch):
    honest = descartes.four_roots
    large = 10**70 * S(2) ** S.Half
    small = (large + 1) ** 2 / large - large - 2 - 1 / large + Rational(1, 10**12)

    def wrong(*arguments):
        roots, (first, *others) = honest(*arguments)
        return roots, [first + small, *others]

    monkeypatch.setattr(descartes, "four_roots", wrong)
    with pytest.raises(InternalError, match="multiply back"):
        descartes_quartic(x**4 + 4)


def test_no_sign_is_asked_for_that_does_not_matter():
    assert theorems.decide({"D1": 1}.__getitem__) == ("1a", (1, 1), (1, 1))


@pytest.mark.parametrize(
    ("given", "clause", "real", "others"),
    [
        (x**4 - 1, "1a", (1, 1), (1, 1)),
        ((x - 1) ** 2 * (x**2 + 2 * x + 2), "1b", (2,), (1, 1)),
        (x**2 * (x**2 + 1), "1b", (2,), (1, 1)),
        *(((x - s) ** 2 * (x**2 + 2 * s * x + 9), "1c", (2,), (1, 1)) for s in (1, -1)),
        (x**4 + 1, "2a", (), (1, 1, 1, 1)),
        ((x**2 + 1) * (x**2 + 4), "2a", (), (1, 1, 1, 1)),
        ((x**2 + 1) ** 2, "2b", (), (2, 2)),
        ((x**2 - 1) * (x**2 - 4), "3", (1, 1, 1, 1), ()),
        (x**2 * (x**2 - 1), "3", (1, 1, 2), ()),
        ((x - 1) ** 2 * (x + 2) * x, "3", (1, 1, 2), ()),
        ((x**2 - 1) ** 2, "3", (2, 2), ()),
        ((x - 1) ** 3 * (x + 3), "3", (1, 3), ()),
        (x**4, "3", (4,), ()),
    ],
    ids=str,
)
def test_each_clause_and_pattern(given, clause, real, others):
    values = dict(zip(("a2", "a1", "a0"), Poly(given, x).all_coeffs()[2:], strict=True))
    assert Poly(given, x).all_coeffs()[:2] == [1, 0]
    values |= theorems.quantities(**values)
    signs = {name: sign(value) for name, value in values.items()}
    assert theorems.decide(signs.__getitem__) == (clause, real, others)
    holding = [
        name
        for name, conditions in theorems.CLAUSES.items()
        if any(all(signs[key] in own[key] for key in own) for own in conditions)
    ]
    assert holding == [clause]


def test_the_pairings_with_a_symbol():
    given = with_roots((a, -a, 1, 2))
    found = descartes_quartic(given, x).pairings
    assert all(expand(first * second) == given for first, second in found)
    assert len({frozenset(map(expand, pair)) for pair in found}) == 3


def test_a_square_is_given_as_two_factors():
    assert descartes_quartic((x**2 + 1) ** 2).as_expr().args == (x**2 + 1, x**2 + 1)


def test_only_numbers_that_are_not_real_get_the_note_on_complex_quartics():
    for given, count in ((x**4 + 4 * I, 1), (x**4 - a, 0), (x**4 + 4, 0)):
        rules = [step.rule for step in descartes_quartic(given, x).steps]
        assert rules.count("note.complex_quartic") == count


def test_formulas_that_cannot_be_checked_are_not_given(monkeypatch):
    monkeypatch.setattr(descartes, "to_ball", lambda *arguments: acb("nan"))
    with pytest.raises(UndecidedError, match="cannot be checked"):
        descartes_quartic(x**4 + 4)
