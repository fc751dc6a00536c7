"""A number field as a tower Q(a_1)(a_2)...(a_k), in which a simple number has short coordinates.

SymPy takes coordinates on the powers of one primitive element. There sqrt(2) has thousands of
digits once two more numbers are in the field. So we compute on the products of powers of the
numbers themselves, and ``power_basis`` converts between the two.
"""

from collections.abc import Mapping
from functools import cached_property
from itertools import product
from typing import TypeAlias

from flint import fmpq, fmpq_poly, fmpz
from sympy import Expr

Monomial = tuple[int, ...]
#: A coordinate of a number on a field's basis.
Coordinate: TypeAlias = int | fmpz | fmpq


class Tower:
    """The field ``below`` with one more number, or Q(``number``) if there is none below.

    ``relation`` is the number's monic minimal polynomial over the field below. It maps the
    exponents of the numbers, the newest first, to coefficients. ``rational`` is the number's
    minimal polynomial over Q.
    """

    def __init__(
        self,
        below: "Tower | None",
        number: Expr,
        relation: Mapping[Monomial, Coordinate],
        rational: fmpq_poly,
    ) -> None:
        self.below, self.relation, self.rational = below, relation, rational
        #: This field and each one below it.
        self.levels: tuple[Tower, ...] = (self, *(below.levels if below else ()))
        #: The numbers, the newest first, and the degree of each over the older ones.
        self.numbers: tuple[Expr, ...] = (number, *(below.numbers if below else ()))
        self.degrees: tuple[int, ...] = (max(relation)[0], *(below.degrees if below else ()))
        #: The degree over Q.
        self.degree: int = self.degrees[0] * (below.degree if below else 1)

    @classmethod
    def simple(cls, number: Expr, minimal: fmpq_poly) -> "Tower":
        """The field Q(``number``), given the number's monic ``minimal`` polynomial."""
        relation: dict[Monomial, Coordinate] = {
            (k,): c for k, c in enumerate(minimal.coeffs()) if c
        }
        return cls(None, number, relation, minimal)

    @cached_property
    def basis(self) -> list[Monomial]:
        """The exponents of the numbers in each element of the basis, which starts with 1."""
        return list(product(*map(range, self.degrees)))

    @cached_property
    def places(self) -> dict[Monomial, int]:
        """The place of each of those in the basis."""
        return {monomial: place for place, monomial in enumerate(self.basis)}
