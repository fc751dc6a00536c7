"""Hermite's method.

P. G. Todorov, On the Hermite method for the factorization of algebraic polynomials, Mathematica
Balkanica.
"""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Poly

from ...explain.catalogues import Wording
from ...explain.step import Deferred, Step, step
from ...kernel.polynomial import Polynomial
from ..chain import ChainMethod
from ..method import ValueTable
from ..recovered import Chain
from ..recurrence import Operation, Recurrence

_KEEPS_LEADING = {
    "en": "every $D_r$ keeps the leading coefficient $a_0 = {c}$",
    "fr": "chaque $D_r$ garde le coefficient dominant $a_0 = {c}$",
}
_TIMES_LEADING = {
    "en": "times the leading coefficient of $P$",
    "fr": "fois le coefficient dominant de $P$",
}


class Hermite(ChainMethod):
    """Every D_k keeps the leading coefficient of P. So the f_k and Z_k are monic."""

    name = "hermite"
    recurrences = (
        Recurrence("D_0 = P", "start", "reason.given"),
        Recurrence("D_k = gcd(D_{k-1}, D_{k-1}')", "gcd"),
        Recurrence("f_k = D_{k-1}/D_k", "quotient", "reason.at_least"),
        Recurrence("Z_k = f_k/f_{k+1}", "part"),
    )
    gcd_letter, quotient_letter, part_letter = "D", "f", "Z"
    title = {
        "en": "Square-free decomposition by Hermite's method",
        "fr": "Décomposition sans facteur carré par la méthode d'Hermite",
    }
    mention = {"en": "Hermite's method", "fr": "la méthode d'Hermite"}

    def normal_form(self, name: str, value: Polynomial, given: Polynomial) -> Polynomial:
        if name.startswith("D") and not name.endswith("'"):
            return value.monic() * given.leading_coefficient()
        return super().normal_form(name, value, given)

    def with_leading_coefficient(self, monic: Chain, leading: Poly) -> Chain:
        return monic._replace(gcds=tuple(gcd * leading for gcd in monic.gcds))

    def rules(self) -> Iterator[tuple[str, str, Wording]]:
        yield from super().rules()
        yield "start_scaled", "D_0 = P = {result}", _KEEPS_LEADING
        yield "scaled", "D_{j} = {c:f}·gcd = {result}", _TIMES_LEADING

    def step_for(self, name: str, recurrence: Recurrence, table: ValueTable) -> Step:
        line = super().step_for(name, recurrence, table)
        if recurrence.operation is Operation.START and not table.is_monic:
            return replace(line, rule="hermite.start_scaled")
        is_gcd = recurrence.operation is Operation.GCD
        if is_gcd and isinstance(line.detail, Deferred) and not table.is_monic:
            last = step("hermite.scaled", line.result, c=table.leading, j=line.operands["j"])
            return replace(
                line, detail=Deferred(_followed_by, (line.detail, last), line.detail.cheap)
            )
        return line


def _followed_by(substeps: Deferred, last: Step) -> tuple[Step, ...]:
    return (*substeps.function(*substeps.arguments), last)


METHOD = Hermite()
