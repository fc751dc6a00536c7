"""A quartic's resolution against its roots, found without Descartes's method."""

from ..errors import InternalError
from ..inputs.agreement import check_agreement
from ..inputs.problem import Problem
from ..inputs.tree import Atom, Product, Sum, negated
from ..quartic.descartes import Resolution
from ..results.engine_choice import structure_of
from ..roots.find import roots_of
from .cross import check_own


def check_resolution(problem: Problem, resolution: Resolution) -> None:
    """Raise if the factors, the roots or the classification are wrong."""
    structure = structure_of(problem)
    check_own(structure)
    if resolution.roots[0].value is None:
        _check_at_samples(problem, resolution)
        return
    true = roots_of(structure)
    unmatched = [root for root in true for _ in range(root.multiplicity)]
    for root in resolution.roots:
        match = min(
            unmatched,
            key=lambda other: (abs(other.value - root.value), other.is_real != root.is_real),
        )
        unmatched.remove(match)
        slack = 2 * (match.error + root.error)
        if abs(match.value - root.value) > slack or match.is_real != root.is_real:
            raise InternalError("a root by Descartes's method is not a root of the quartic")
    found = resolution.classification
    real, others = (
        tuple(sorted(root.multiplicity for root in true if root.is_real == kind))
        for kind in (True, False)
    )
    if found and (real, others) != (found.real_multiplicities, found.complex_multiplicities):
        raise InternalError("the classification does not match the quartic's roots")


def _check_at_samples(problem: Problem, resolution: Resolution) -> None:
    """Formulas with symbols must give the quartic's roots at values that the assumptions allow."""
    poly = problem.poly
    factors = (Sum((Atom(poly.gen), negated(Atom(root.exact)))) for root in resolution.roots)
    check_agreement(problem.given, Product((Atom(resolution.coeff), *factors)), poly.gens)
