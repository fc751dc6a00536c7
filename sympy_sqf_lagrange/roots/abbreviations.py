"""How formulas stand in a table of roots: each cube root and each angle is named once."""

from collections.abc import Iterable

import sympy
from sympy import Expr, Rational, default_sort_key

from ..explain.step import Letter
from ..kernel.spelling import length_of

#: A cube root or an angle of up to this many characters needs no name.
_SHORT = 14


def abbreviations(formulas: Iterable[Expr]) -> dict[Expr, Letter]:
    """A letter for each long cube root and each angle that Cardano's formulas repeat."""
    radicals: dict[Expr, None] = {}
    angles: dict[Expr, None] = {}
    for formula in formulas:
        roots = (
            p for p in formula.atoms(sympy.Pow) if p.is_number and abs(p.exp) == Rational(1, 3)
        )
        own = sorted({sympy.cbrt(p.base) for p in roots}, key=default_sort_key, reverse=True)
        # Only the outer ones: an inner cube root is one of the user's own numbers.
        outer = (root for root in own if not any(other.base.has(root) for other in own))
        radicals |= dict.fromkeys(root for root in outer if length_of(root) > _SHORT)
        cosines = (c for c in formula.atoms(sympy.cos) if c.is_number)
        angles |= dict.fromkeys(a for c in cosines for a in c.atoms(sympy.acos, sympy.atan))
    return _named(list(radicals), "uv", "u") | _named(list(angles), ["phi"], "phi")


def _named(values: list[Expr], letters: Iterable[str], indexed: str) -> dict[Expr, Letter]:
    names = list(letters)
    if len(values) > len(names):
        names = [f"{indexed}_{k}" for k in range(1, len(values) + 1)]
    return dict(zip(values, map(Letter, names), strict=False))


def abbreviated(formula: Expr, letters: dict[Expr, Letter]) -> Expr:
    """A formula in those letters."""
    inverses = {1 / value: 1 / letter for value, letter in letters.items()}
    # SymPy would turn cos(pi/3 - phi/3) into a sine.
    angles = {c: c.args[0].xreplace(letters) for c in formula.atoms(sympy.cos) if c.has(*letters)}
    cosines = {cosine: sympy.cos(angle, evaluate=False) for cosine, angle in angles.items()}
    return formula.xreplace(inverses | cosines | letters)


def printed_length(formula: Expr) -> int:
    """About how many characters a formula takes, with each of its letters' values once."""
    letters = abbreviations([formula])
    return length_of(abbreviated(formula, letters)) + sum(map(length_of, letters))
