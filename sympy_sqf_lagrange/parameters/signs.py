"""Polynomials whose signs make up a condition: each simplified, and named once."""

from collections.abc import Collection
from math import prod
from typing import NamedTuple

import sympy
from flint import fmpq_mpoly
from sympy import And, Expr, Or
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from ..engines.discriminants import as_expr
from ..explain.step import Letter
from ..kernel.balls import sign_of
from ..kernel.flat import FlatRing
from ..kernel.flint_ring import primitive

#: For some signs, the relation to 0 that holds just for them.
RELATIONS: dict[tuple[int, ...], type[Relational]] = {
    (-1,): sympy.Lt,
    (0,): sympy.Eq,
    (1,): sympy.Gt,
    (-1, 0): sympy.Le,
    (0, 1): sympy.Ge,
    (-1, 1): sympy.Ne,
}


class Signed(NamedTuple):
    """A quantity with the sign of ``unit`` times what ``letter`` names, or of ``unit`` alone."""

    unit: int
    letter: Expr | None
    possible: tuple[int, ...]

    def has(self, signs: Collection[int]) -> Boolean:
        """The condition that the sign is one of these."""
        wanted = [sign for sign in self.possible if sign in signs]
        if len(wanted) in (0, len(self.possible)):
            return sympy.true if wanted else sympy.false
        return RELATIONS[tuple(sorted(self.unit * sign for sign in wanted))](self.letter, 0)


class SignLetters:
    """The letters given so far, each for a sign times a product of powers of flat polynomials."""

    def __init__(self, ring: FlatRing) -> None:
        self.ring = ring
        self.powers: dict[Expr, list[tuple[fmpq_mpoly, int]]] = {}
        self.units: dict[Expr, int] = {}

    def factors(self, flat: fmpq_mpoly) -> list[fmpq_mpoly]:
        """The irreducible factors that can vanish."""
        found = (primitive(factor) for factor, _ in flat.factor()[1])
        return [factor for factor in found if not self._fixed_sign(factor)]

    def _fixed_sign(self, factor: fmpq_mpoly) -> int:
        """The sign of a number, or of a constant plus squares; otherwise 0."""
        used = zip(self.ring.parameters, factor.degrees()[1:], strict=False)
        if all(symbol.is_number for symbol, degree in used if degree):
            return sign_of(as_expr(self.ring, factor))
        return int(_is_sum_of_squares(self.ring, factor) and not any(factor.monoms()[-1]))

    def signed(self, flat: fmpq_mpoly, nonzero: list[fmpq_mpoly], name: str) -> Signed:
        """``flat`` without what cannot change its sign, given that ``nonzero`` are not zero."""
        if flat.is_zero():
            return Signed(0, None, (0,))
        unit, powers = (1 if flat.leading_coefficient() > 0 else -1), []
        for factor, power in flat.factor()[1]:
            factor = primitive(factor)
            if fixed := self._fixed_sign(factor):
                unit *= fixed**power
            elif power % 2 or factor not in nonzero:
                powers.append((factor, 2 - power % 2))
        if not powers:
            return Signed(unit, None, (unit,))
        powers.sort(key=lambda entry: (len(entry[0]), str(entry[0])))
        letter = next((known for known, same in self.powers.items() if same == powers), None)
        if letter is None:
            letter = Letter(name)
            self.powers[letter], self.units[letter] = powers, unit
        possible = {unit}
        if not all(power == 2 or _is_sum_of_squares(self.ring, factor) for factor, power in powers):
            possible.add(-unit)
        if not all(factor in nonzero for factor, _ in powers):
            possible.add(0)
        return Signed(unit * self.units[letter], letter, tuple(sorted(possible)))

    def value(self, letter: Expr) -> Expr:
        """What a letter stands for."""
        factors = (as_expr(self.ring, f) ** power for f, power in self.powers[letter])
        return self.units[letter] * sympy.Mul(*factors)

    def may_hold(self, condition: Boolean) -> bool:
        """False only if solving the linear equations among the conditions contradicts the rest."""
        values = {
            letter: prod((f**power for f, power in self.powers[letter]), start=self.ring.one)
            * self.units[letter]
            for letter in condition.free_symbols
        }
        return self._may_hold_at(condition, values)

    def _may_hold_at(self, condition: Boolean, values: dict[Expr, fmpq_mpoly]) -> bool:
        """Solve one equation, put each of its solutions into the letters' ``values``, and go on."""
        signs = {letter: self._constant_sign(flat) for letter, flat in values.items()}
        condition = condition.xreplace({k: sympy.S(s) for k, s in signs.items() if s is not None})
        if condition is sympy.false:
            return False
        for equation in And.make_args(condition):
            if isinstance(equation, sympy.Eq):
                solved = list(map(self._solved, self.factors(values[equation.lhs])))
                if all(solved):
                    for images in solved:
                        left = {k: values[k].compose(*images) for k in condition.free_symbols}
                        reduced = {k: self.ring.multiply(v, self.ring.one) for k, v in left.items()}
                        if self._may_hold_at(condition, reduced):
                            return True
                    return False
        return True

    def _constant_sign(self, flat: fmpq_mpoly) -> int | None:
        if flat.is_zero():
            return 0
        return sign_of(as_expr(self.ring, flat)) if self.ring.is_number(flat) else None

    def _solved(self, factor: fmpq_mpoly) -> list[fmpq_mpoly]:
        """The substitution for the ring's generators that makes ``factor`` zero.

        It is found only for a factor c*s + rest, with a symbol s and a rational c. Otherwise the
        list is empty.
        """
        gens = list(self.ring.context.gens())
        for k, symbol in enumerate(self.ring.parameters, 1):
            slope = factor.derivative(k)
            if symbol.is_Symbol and slope.is_constant() and not slope.is_zero():
                gens[k] -= factor / slope.leading_coefficient()
                return gens
        return []


def _is_sum_of_squares(ring: FlatRing, flat: fmpq_mpoly) -> bool:
    even = all(k % 2 == 0 for monomial in flat.monoms() for k in monomial)
    return even and ring.is_rational(flat) and all(c > 0 for c in flat.coeffs())


def written_out(condition: Boolean, values: dict[Expr, Expr]) -> Boolean:
    """A condition with its letters' values. SymPy is kept from trying to decide each relation."""
    if isinstance(condition, (And, Or)):
        return type(condition)(*(written_out(item, values) for item in condition.args))
    if not condition.is_Relational:
        return condition
    return type(condition)(values.get(condition.lhs, condition.lhs), 0, evaluate=False)
