"""Chang's method.

F. C. Chang, Factoring a polynomial with multiple-roots (2008).
"""

from collections import deque

from ...explain.step import step
from ...kernel.polynomial import Polynomial
from ...results.structure import Structure, brief
from ..chain import ChainMethod
from ..chang_floats import THRESHOLD, chang_chain, chang_remainders
from ..gcds import subtractions
from ..method import Run
from ..recurrence import Recurrence
from ..size import check_remainders


class Chang(ChainMethod):
    """Everything is monic, and each gcd is found by monic subtraction, with no division."""

    name = "chang"
    recurrences = (
        Recurrence("g_1 = P", "start", "reason.given"),
        Recurrence("g_k = gcd(g_{k-1}, g_{k-1}')", "gcd"),
        Recurrence("u_k = g_k/g_{k+1}", "quotient", "reason.at_least"),
        Recurrence("w_k = u_k/u_{k+1}", "part"),
    )
    gcd_letter, quotient_letter, part_letter = "g", "u", "w"
    first_index = 1
    starts_monic = True
    gcd_algorithm = "monic_subtraction"
    float_tolerance = THRESHOLD
    title = {
        "en": "Square-free decomposition by Chang's method",
        "fr": "Décomposition sans facteur carré par la méthode de Chang",
    }
    mention = {"en": "Chang's method", "fr": "la méthode de Chang"}

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return f.monic() if g.is_zero() else deque(subtractions(f, g), maxlen=1)[0]

    def check_size(self, structure: Structure) -> None:
        super().check_size(structure)
        if structure.recovery is None:
            degrees = structure.degrees
            check_remainders(structure.problem.poly, degrees[0] - sum(degrees[1:2]))

    def run_on_floats(self, structure: Structure) -> Run:
        """His own routine on the floats as they are, checked against the recovered structure."""
        poly = structure.output(structure.problem.poly)
        found, error = chang_chain(structure, poly)
        run = self.chain_written_out(found, poly.LC(), chang_remainders(found))
        remark = step("note.chang", brief(error), threshold=str(THRESHOLD))
        return run._replace(own_error=(error, remark))


METHOD = Chang()
