"""Real partial fractions, and the equations for the unknowns, against SymPy and numbers."""

from random import Random

import pytest
import sympy
from sympy.abc import x

import sympy_sqf_lagrange as sqf

RADICALS = [x**2 - 2, x**4 + 1, (x - 3) ** 4 + sympy.S.Half, x**3 - 2, x**5 - 2, x**8 + 1]
RADICALS += [x**4 + 3 * x**2 + 1, x**5 - 1, (x**4 - 2) ** 2 * (2 * x - 1), x**2 - sympy.sqrt(2)]
RADICALS += [x**3 - 3 * x + 1, x**7 - 1, x**2 + sympy.pi * x + 1]
NAMED = [x**3 - 4 * x + 1, x**4 + x + 1, x**5 - x - 1]


@pytest.mark.parametrize("below", RADICALS + NAMED, ids=str)
def test_real_factors_add_up(below):
    found = sqf.partial_fractions((x + 5) / below, real=True)
    total = found.as_expr()
    assert total.has(sympy.CRootOf) == (below in NAMED) and not total.has(sympy.I)
    numbers = total.xreplace({root: root.evalf(50) for root in total.atoms(sympy.CRootOf)})
    assert abs((numbers - (x + 5) / below).evalf(30, subs={x: sympy.Rational(3, 7)})) < 1e-25
    for term in found.terms:
        a, *rest = (float(c) for c in term.factor.all_coeffs())
        assert len(rest) == 1 or rest[0] ** 2 < 4 * a * rest[1]


@pytest.mark.parametrize("text", ["1/(x^2+I)", "1/(x^2+a)", "1/(x^30+x+1)", "1/(x^12+x+3)"])
def test_refusals(text):
    with pytest.raises((sqf.DomainError, sqf.LimitError)):
        sqf.partial_fractions(text, "x", real=True)


@pytest.mark.parametrize("seed", range(6))
def test_the_equations_have_the_printed_solution(seed):
    pick = Random(seed).randint
    below = (2 * x - pick(1, 5)) ** pick(1, 2) * (x**2 + x + pick(1, 5)) ** pick(1, 2)
    steps = sqf.partial_fractions((x**2 + pick(1, 9)) / below).steps
    rules = ("apart.coefficients", "apart.constants")
    equations = [s.operands["left"] - s.result for s in steps if s.rule in rules]
    values = [s for s in steps if s.rule == "apart.at_pole"]
    values += next(s.result for s in steps if s.rule == "apart.solved")
    assert sympy.solve(equations) == {s.operands["name"]: s.result for s in values}


def test_what_does_not_split_says_so():
    text = str(sqf.partial_fractions("1/(x^4+1)"))
    assert "nothing to split" in text and "--real" in text
    assert "--real" not in str(sqf.partial_fractions("1/(x^2+1)"))
    assert "D = 2" in str(sqf.partial_fractions("(x^2+x)/(2x+2)"))


def test_with_symbols_the_advice_is_to_give_them_values():
    with pytest.raises(sqf.DomainError, match="formulas; give the symbols values"):
        sqf.partial_fractions("1/(x^4 + a)", "x", real=True)


@pytest.mark.parametrize("below", ["x^4 + a^2", "x^4 + a^2 + 1"])
def test_factors_that_cannot_be_made_real_are_refused(below):
    with pytest.raises(sqf.DomainError, match="give any symbols a sign"):
        sqf.partial_fractions(f"1/({below})", "x", real=True)
