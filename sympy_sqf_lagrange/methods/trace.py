"""A traced decomposition: run one method, read the answer off its steps, and multiply back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Poly

from ..errors import DomainError, InternalError
from ..explain.step import Factored, Step, step, title
from ..kernel import arithmetic
from ..kernel.flat import characteristic_of
from ..results.decomposition import Decomposition, Doubtable
from ..results.structure import Structure
from .method import Method
from .registry import METHODS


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


def check_traceable(structure: Structure, method: Method) -> None:
    """Refuse, before the work, a trace that does not apply or would be too large."""
    check_characteristic(structure)
    method.check_size(structure)


def trace_of(structure: Structure, name: str, language: str = "en") -> Trace:
    """The trace of a polynomial that is not zero, by the method of this name."""
    method = METHODS[name]
    check_traceable(structure, method)
    problem, decomposition = structure.problem, structure.decomposition(language)
    notes, is_exact = structure.notes(), problem.precision is None
    poly = problem.poly.to_field() if is_exact else structure.output(problem.poly)
    run = method.run(poly) if is_exact else method.run_on_floats(structure)
    powers = [(part, m) for m, part in enumerate(run.parts, 1) if part.degree() > 0]
    if is_exact:
        product = arithmetic.product(arithmetic.leading_poly(poly), powers)
        expected = [(arithmetic.monic(f.set_domain(poly.domain)), m) for f, m in structure.factors]
        if not arithmetic.difference(product, poly).is_zero or powers != expected:
            raise InternalError("the traced parts do not multiply back to the input")
    else:
        if run.own_error is not None:
            error, remark = run.own_error
            notes = (remark, *structure.doubts())
            changes = {"factors": tuple(powers), "backward_error": error, "_notes": notes}
            decomposition = replace(decomposition, coeff=poly.LC(), **changes)
        product, powers = decomposition.expand(), list(decomposition.factors)
    constant = poly.LC() if is_exact else decomposition.coeff
    closing = _closing(Factored(constant, tuple(powers)), decomposition, product)
    return Trace(
        method=name,
        polynomial=poly,
        gcds=run.gcds,
        quotients=run.quotients,
        parts=run.parts,
        decomposition=decomposition,
        steps=(*notes, *run.steps, *closing),
        **structure.doubt_fields(language),
    )


def _closing(monic: Factored, decomposition: Decomposition, product: Poly) -> list[Step]:
    exact = product.domain.is_Exact
    steps = [step("trace.result" if exact else "trace.result_floats", monic)]
    if exact and any(factor.LC() != 1 for factor, _ in decomposition.factors):
        steps.append(step("trace.cleared", decomposition.shown))
    rule = "trace.multiply_back" if exact else "trace.multiply_back_floats"
    return [*steps, step(rule, product, product=decomposition.shown)]
