"""Yun's algorithm, which never goes back to a polynomial of the input's degree after one gcd.

D. Y. Y. Yun, On square-free decomposition algorithms, SYMSAC 1976.
"""

from collections.abc import Mapping

from ...explain.step import Deferred
from ...kernel.polynomial import Polynomial
from ...results.structure import Structure
from ..method import Method, Run, Values, ValueTable
from ..recovered import recovered_chain, recovered_remainders
from ..recurrence import Recurrence
from ..size import check_chain

_EVERY_ROOT = {"en": "every root, once each", "fr": "toutes les racines, une fois chacune"}
_AT_THOSE_ROOTS = {
    "en": "of the roots of $b_{m}$, vanishes at those of multiplicity {m} only",
    "fr": "parmi les racines de $b_{m}$, ne s'annule qu'à celles de multiplicité {m}",
}


class Yun(Method):
    """c_1/b_1 is f'/f in lowest terms, which is the sum of m a_m'/a_m over the parts a_m."""

    name = "yun"
    recurrences = (
        Recurrence("f = P", "start", "reason.given"),
        Recurrence("a_0 = gcd(f, f')", "first_gcd", "reason.gcd"),
        Recurrence("b_1 = f/a_0", "first_b", _EVERY_ROOT),
        Recurrence("c_1 = f'/a_0"),
        Recurrence("d_1 = c_1 - b_1'", "first_d", _AT_THOSE_ROOTS),
        Recurrence("b_k = b_{k-1}/a_{k-1}", "b", "reason.at_least"),
        Recurrence("c_k = d_{k-1}/a_{k-1}"),
        Recurrence("d_k = c_k - b_k'", "d", _AT_THOSE_ROOTS),
        Recurrence("a_k = gcd(b_k, d_k)", "part"),
    )
    gcd_letter, quotient_letter, part_letter = "a", "b", "a"
    starts_monic = True
    counts_modulo_p = True
    title = {
        "en": "Square-free decomposition by Yun's algorithm",
        "fr": "Décomposition sans facteur carré par l'algorithme de Yun",
    }
    mention = {"en": "Yun's algorithm", "fr": "l'algorithme de Yun"}

    def indices(self, recurrence: Recurrence) -> Mapping[str, int]:
        fewer: dict[str, dict[str, int]] = {"first_gcd": {}, "part": {"m": 0}}
        return fewer.get(recurrence.rule, super().indices(recurrence))

    def check_size(self, structure: Structure) -> None:
        is_exact = structure.recovery is None
        check_chain(structure.problem.poly, structure.degrees, first_only=is_exact)

    def run_on_floats(self, structure: Structure) -> Run:
        """The rounds run exactly from b_1 and c_1, which the recovered parts give.

        The exact f and a_0 would have far longer coefficients, so those two are formed in floats.
        """
        b = one = Polynomial.of(structure.problem.poly.one)
        c = one * 0
        for factor, m in structure.factors:
            part = Polynomial.of(factor)
            b, c = b * part, c * part + b * part.derivative() * m
        values = Values(self, {"P": one, "b_1": b, "c_1": c})
        rounds = values.rounds(structure.degrees[0])
        exact = values.table(rounds, structure.constant, "euclid")
        gcds = recovered_chain(structure).gcds
        rounded = {name: structure.output(poly) for name, poly in exact.values.items()}

        def remainders(name: str) -> Deferred:
            if name == "a_0":
                return recovered_remainders(structure)(0)
            later: Deferred = structure.output(exact.remainders(name))
            return later

        shown = rounded | {"f": gcds[0], "a_0": gcds[min(rounds, 1)]}
        leading = structure.output(structure.constant)
        return self.written_out(ValueTable(shown, remainders, rounds, leading))


METHOD = Yun()
