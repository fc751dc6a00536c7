"""A traced decomposition: run one method, read the answer off its steps, and multiply back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Poly

from ..errors import DomainError, InternalError
from ..explain.step import Factored, Step, step, title
from ..kernel import arithmetic
from ..kernel.flat import characteristic_of
from ..results.decomposition import Decomposition, Doubtable, Structure, brief
from .chain import Chain, chain_steps, exact_chain, exact_remainders, in_notation
from .chang_floats import THRESHOLD, chang_chain, chang_remainders
from .recovered import nearby_chain, nearby_remainders, nearby_yun
from .size import check_chain, check_remainders
from .yun import yun

METHODS = ("lagrange", "hermite", "chang", "yun")


@dataclass(frozen=True, repr=False)
class Trace(Doubtable):
    """A square-free decomposition with its ``steps``.

    ``parts[j - 1]`` is the monic part of multiplicity j, or 1. In a chain, ``gcds`` runs from the
    input down to a constant, in the author's normal form, and ``quotients`` are the quotients of
    successive gcds. For Yun's method they are his a_0, a_1, ... and b_1, b_2, ...
    """

    method: str
    polynomial: Poly
    gcds: tuple[Poly, ...]
    quotients: tuple[Poly, ...]
    parts: tuple[Poly, ...]
    decomposition: Decomposition
    steps: tuple[Step, ...]
    kind = "trace"
    abridges = True

    def _shown(self) -> Sequence[Step]:
        return [title(f"title.{self.method}", self.polynomial), *self.steps]

    def _data(self) -> dict[str, Any]:
        names = ("method", "polynomial", "parts", "decomposition")
        values = {name: getattr(self, name) for name in names}
        return {"variable": self.polynomial.gen, **values, **self._doubts()}


def check_characteristic(structure: Structure) -> None:
    """Refuse the chain where differentiation fails to lower a multiplicity."""
    prime = characteristic_of(structure.problem.poly.domain)
    highest = max((m for _, m in structure.factors), default=0)
    if prime and highest >= prime:
        raise DomainError(
            f"the gcd chain does not apply modulo {prime}: a root has multiplicity {highest}, and "
            f"the derivative does not lower a multiplicity that {prime} divides. "
            "sqf_decompose (the factor command) handles this case"
        )


def exact_method(poly: Poly, method: str) -> tuple[Chain, list[Step]]:
    """One method on a polynomial over a field, with nothing taken from the fast engines' answer."""
    if method == "yun":
        return yun(poly)
    chain = in_notation(exact_chain(poly, method), poly, method)
    return chain, chain_steps(chain, poly, method, exact_remainders(method, chain))


def check_traceable(structure: Structure, method: str) -> None:
    """Refuse, before the work, a trace that does not apply or would be too large."""
    check_characteristic(structure)
    poly, degrees, exact = structure.problem.poly, structure.degrees, structure.recovery is None
    check_chain(poly, degrees, first_only=method == "yun" and exact)
    if method == "chang" and exact:
        check_remainders(poly, degrees[0] - sum(degrees[1:2]))


def trace_of(structure: Structure, method: str, language: str = "en") -> Trace:
    """The trace of a polynomial that is not zero."""
    check_traceable(structure, method)
    problem, decomposition = structure.problem, structure.decomposition(language)
    notes = structure.notes()
    if problem.precision is None:
        poly = problem.poly.to_field()
        chain, steps = exact_method(poly, method)
        powers = [(part, m) for m, part in enumerate(chain.parts, 1) if part.degree() > 0]
        product = arithmetic.product(arithmetic.leading_poly(poly), powers)
        expected = [(arithmetic.monic(f.set_domain(poly.domain)), m) for f, m in structure.factors]
        if not arithmetic.difference(product, poly).is_zero or powers != expected:
            raise InternalError("the traced parts do not multiply back to the input")
    elif method == "chang":
        poly = structure.output(problem.poly)
        chain, error = chang_chain(structure, poly)
        steps = chain_steps(chain, poly, method, chang_remainders(chain))
        powers = [(part, m) for m, part in enumerate(chain.parts, 1) if part.degree() > 0]
        notes = (step("note.chang", brief(error), threshold=str(THRESHOLD)), *structure.doubts())
        changes = {"factors": tuple(powers), "backward_error": error, "_notes": notes}
        decomposition = replace(decomposition, coeff=poly.LC(), **changes)
        product = decomposition.expand()
    else:
        chain, steps = _nearby_method(structure, method, problem.precision.bits)
        poly, product = structure.output(problem.poly), decomposition.expand()
        powers = list(decomposition.factors)
    constant = poly.LC() if problem.precision is None else decomposition.coeff
    closing = _closing(Factored(constant, tuple(powers)), decomposition, product)
    return Trace(
        method=method,
        polynomial=poly,
        gcds=chain.gcds,
        quotients=chain.quotients,
        parts=chain.parts,
        decomposition=decomposition,
        steps=(*notes, *steps, *closing),
        **structure.doubt_fields(language),
    )


def _nearby_method(structure: Structure, method: str, bits: int) -> tuple[Chain, list[Step]]:
    chain = nearby_chain(structure)
    leading = chain.gcds[0].domain.from_sympy(structure.output(structure.constant))
    poly = chain.gcds[0].mul_ground(leading)
    if method == "yun":
        return nearby_yun(structure, poly, chain.gcds, bits)
    chain = in_notation(chain, poly, method)
    return chain, chain_steps(chain, poly, method, nearby_remainders(structure, bits))


def _closing(monic: Factored, decomposition: Decomposition, product: Poly) -> list[Step]:
    exact = product.domain.is_Exact
    steps = [step("trace.result" if exact else "trace.result_floats", monic)]
    if exact and any(factor.LC() != 1 for factor, _ in decomposition.factors):
        steps.append(step("trace.cleared", decomposition.shown))
    rule = "trace.multiply_back" if exact else "trace.multiply_back_floats"
    return [*steps, step(rule, product, product=decomposition.shown)]
