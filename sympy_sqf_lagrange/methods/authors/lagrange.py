"""Lagrange's method.

R. Ven and N. Boulenguez, Lagrange's factorization for multiple polynomial roots (2020).
"""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Poly

from ...explain.catalogues import Wording
from ...explain.step import Step
from ..chain import ChainMethod
from ..method import ValueTable
from ..recovered import Chain
from ..recurrence import Recurrence


class Lagrange(ChainMethod):
    """The gcds are monic. So the leading coefficient c of P stays in Q_0 and R_1 alone."""

    name = "lagrange"
    recurrences = (
        Recurrence("Q_0 = P", "start", "reason.given"),
        Recurrence("Q_k = gcd(Q_{k-1}, Q_{k-1}')", "gcd"),
        Recurrence("R_k = Q_{k-1}/Q_k", "quotient", "reason.at_least"),
        Recurrence("P_k = R_k/R_{k+1}", "part"),
    )
    gcd_letter, quotient_letter, part_letter = "Q", "R", "P"
    title = {
        "en": "Square-free decomposition by Lagrange's method",
        "fr": "Décomposition sans facteur carré par la méthode de Lagrange",
    }
    mention = {"en": "Lagrange's method", "fr": "la méthode de Lagrange"}

    def rules(self) -> Iterator[tuple[str, str, Wording]]:
        yield from super().rules()
        yield "part_scaled", "P_{m} = R_{m}/({c:f}*R_{j}) = {result}", "reason.why"
        yield "last_part_scaled", "P_{m} = R_{m}/{c:d} = {result}", "reason.why"

    def step_for(self, name: str, recurrence: Recurrence, table: ValueTable) -> Step:
        line = super().step_for(name, recurrence, table)
        divides_by_c = name == "P_1" and not table.is_monic
        return replace(line, rule=f"{line.rule}_scaled") if divides_by_c else line

    def with_leading_coefficient(self, monic: Chain, leading: Poly) -> Chain:
        gcds, quotients = (
            (*(first * leading for first in polys[:1]), *polys[1:]) for polys in monic[:2]
        )
        return Chain(gcds, quotients, monic.parts)


METHOD = Lagrange()
