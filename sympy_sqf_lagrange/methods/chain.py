"""The chain of gcds that Lagrange, Hermite and Chang share.

With P = c P_1 P_2^2 ... P_q^q, the gcd of P and P' lowers each multiplicity by one. The quotient
of two successive gcds has each root of at least some multiplicity once. The quotient of two
successive such quotients is a part P_j.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import chain

from sympy import Expr, Poly

from ..explain.catalogues import Wording
from ..explain.step import Deferred, Step, step
from ..results.structure import Structure
from .method import Method, Run, ValueTable
from .recovered import Chain, recovered_chain, recovered_remainders
from .recurrence import Operation, Recurrence, split_name


class ChainMethod(Method):
    """A method whose recurrences have the rules "start", "gcd", "quotient" and "part".

    It prints all the gcds, then all the quotients, then the parts.
    """

    counts_modulo_p = True

    def indices(self, recurrence: Recurrence) -> Mapping[str, int]:
        """For each rule, the operands of its printed formula, as their differences from k."""
        first = self.first_index
        return {
            "start": {},
            "gcd": {"j": 0, "i": -1},
            "quotient": {"m": 0, "i": first - 1, "j": first},
            "part": {"m": 0, "j": 1},
        }[recurrence.rule]

    def rules(self) -> Iterator[tuple[str, str, Wording]]:
        yield from super().rules()
        part, quotient = self.part_letter, self.quotient_letter
        yield "last_part", f"{part}_{{m}} = {quotient}_{{m}} = {{result}}", "reason.why"

    def printed_names(self, rounds: int) -> Iterator[str]:
        return chain(*self.result_names(rounds))

    def step_for(self, name: str, recurrence: Recurrence, table: ValueTable) -> Step:
        line, k = super().step_for(name, recurrence, table), split_name(name)[1]
        operands = {key: value for key, value in line.named if key != "why"}
        if recurrence.operation is Operation.GCD:
            m = k - self.first_index
            why = step("reason.chain_end" if m == table.rounds else "reason.gcd", m=m)
            return replace(line, named=(("why", why), *operands.items()))
        if self.is_part(name):
            rule = f"{self.name}.last_part" if k == table.rounds else line.rule
            named = (*operands.items(), ("c", table.leading), ("why", line.operands["why"]))
            return replace(line, rule=rule, named=named)
        return line

    def with_leading_coefficient(self, monic: Chain, leading: Poly) -> Chain:
        """A monic chain of floats, with the input's leading coefficient where the author has it."""
        return monic

    def run_on_floats(self, structure: Structure) -> Run:
        monic = recovered_chain(structure)
        constant = structure.output(structure.constant)
        leading = monic.gcds[-1].mul_ground(monic.gcds[-1].domain.from_sympy(constant))
        scaled = self.with_leading_coefficient(monic, leading)
        return self.chain_written_out(scaled, leading.LC(), recovered_remainders(structure))

    def chain_written_out(
        self, found: Chain, leading: Expr, remainders: Callable[[int], Deferred]
    ) -> Run:
        """A chain of floats as a run. ``remainders(i)`` gives the substeps of the i-th gcd."""
        rounds = len(found.parts)
        values = dict(zip(chain(*self.result_names(rounds)), chain(*found), strict=True))

        def substeps(name: str) -> Deferred:
            return remainders(split_name(name)[1] - self.first_index - 1)

        return self.written_out(ValueTable(values, substeps, rounds, leading))
