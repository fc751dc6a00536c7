"""Inputs over GF(p^n): the field that a call names, and trees expanded in it."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import add, mul

from flint import fmpq_poly, fq_default_poly
from sympy import Expr, Poly
from sympy.polys.domains import Domain

from ..causes import cause
from ..errors import DomainError, NotPolynomialError
from ..kernel.galois import GaloisField, Generator, field_of_equation, flint_field, is_galois
from .tree import Fold, Number, Tree


def named_field(ground: Domain, generators: Mapping[Expr, fmpq_poly]) -> GaloisField | None:
    """The field that a generator's equation names over a finite ``ground``, if there is one."""
    named = [(symbol, poly) for symbol, poly in generators.items() if poly.degree() > 1]
    if len(named) > 1:
        listed = " and ".join(str(symbol) for symbol, _ in named)
        raise DomainError(f"a finite field has one generator; give the equation of one of {listed}")
    if not named:
        return None
    field = field_of_equation(ground.domain if is_galois(ground) else ground, *named[0])
    if is_galois(ground) and Generator(ground) != Generator(field):
        raise DomainError("the input is over another field than the one that the equation names")
    return field


def expand_in_field(trees: Sequence[Tree], gens: Sequence[Expr], field: GaloisField) -> list[Poly]:
    """The trees as polynomials in one variable over the field."""
    if len(gens) > 1:
        listed = ", ".join(map(str, gens))
        raise DomainError(f"over GF(p^n) there is one variable, and here are {listed}")
    fold = _InField(field, gens[0])
    return [fold.flint.to_poly(fold.of(tree), gens[0]) for tree in trees]


class _InField(Fold[fq_default_poly]):
    def __init__(self, field: GaloisField, variable: Expr) -> None:
        self.flint = flint_field(field)
        generator = self.flint.polynomial([self.flint.field.gen()])
        self.values = {variable: self.flint.ring.gen(), Generator(field): generator}
        self.values.setdefault(field.symbols[0], generator)

    def number(self, number: Number) -> fq_default_poly:
        above, below = (
            self.flint.field(int(n) % self.flint.prime) for n in (number.value.p, number.value.q)
        )
        if below.is_zero():
            raise DomainError(
                f"a coefficient divides by a multiple of the modulus {self.flint.prime}"
            )
        return self.flint.polynomial([above / below])

    def atom(self, expr: Expr) -> fq_default_poly:
        if expr not in self.values:
            raise DomainError(
                f"{expr} is not in the finite field; write each coefficient in its generator "
                f"{self.flint.domain.symbols[0]}"
            )
        return self.values[expr]

    def power(self, base: fq_default_poly, exponent: int) -> fq_default_poly:
        if base.is_zero() and exponent < 0:
            raise NotPolynomialError(cause("division-by-zero"))
        if base.degree() == 0:
            return self.flint.polynomial([base[0] ** exponent])
        if exponent < 0:
            raise NotPolynomialError(
                "not a polynomial: it divides by an expression in the variable"
            )
        return self.flint.ring.one().left_shift(exponent) if base.is_gen() else base**exponent

    def sum(self, terms: list[fq_default_poly]) -> fq_default_poly:
        return reduce(add, terms)

    def product(self, factors: list[fq_default_poly]) -> fq_default_poly:
        return reduce(mul, factors)
