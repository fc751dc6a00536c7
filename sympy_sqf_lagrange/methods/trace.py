"""A traced decomposition: run one method, read the answer off its steps, and multiply back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Expr, Poly

from ..causes import cause
from ..errors import DomainError, InternalError
from ..explain.step import Factored, Step, heading, step, title
from ..kernel import arithmetic
from ..kernel.flat import characteristic_of
from ..kernel.sympy_internals import make_poly
from ..results.condition import Conditional
from ..results.decomposition import Decomposition, Doubtable
from ..results.expression import StandsForExpr
from ..results.structure import Structure
from .method import Method, Run
from .pth_roots import run_with_roots
from .registry import METHODS


@dataclass(frozen=True, repr=False)
class Trace(Doubtable, StandsForExpr, Conditional):
    """A square-free decomposition with its ``steps``.

    ``parts[j - 1]`` is the monic part of multiplicity j, or 1. In a chain, ``gcds`` runs from the
    input down to a constant, in the author's normal form, and ``quotients`` are the quotients of
    successive gcds. For Yun's method they are his a_0, a_1, ... and b_1, b_2, ... In a finite
    field that needs several passes, those two are the first pass's.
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

    def as_expr(self) -> Expr:
        """The decomposition as an expression."""
        return self.decomposition.as_expr()

    def _as_input(self) -> Expr | Poly:
        return self.decomposition._as_input()

    def _shown(self) -> Sequence[Step]:
        return [title(f"title.{self.method}", self.polynomial), *with_conclusion(self.steps)]

    def _data(self) -> dict[str, Any]:
        names = ("method", "polynomial", "parts", "decomposition")
        values = {name: getattr(self, name) for name in names}
        return {"variable": self.polynomial.gen, **values, **self._doubt_data()}


def with_conclusion(steps: Sequence[Step]) -> list[Step]:
    """A trace's steps as they are printed: its answer under a heading, and then said in words."""
    place = next(k for k, item in enumerate(steps) if item.rule.startswith("trace.result"))
    said = (_in_words(part, m) for part, m in steps[place].result.factors)
    has_heading = any(item.rule == "heading.result" for item in steps)  # after several passes
    return [*steps[:place], *[heading("heading.result")] * (not has_heading), *steps[place:], *said]


def _in_words(part: Poly, m: int) -> Step:
    """Such as "1 is a triple root", for a monic part."""
    kind = {1: "simple", 2: "double", 3: "triple"}.get(m, "higher")
    if part.degree() > 1:
        return step(f"trace.{kind}_roots", part, n=part.degree(), m=m)
    return step(
        f"trace.{kind}_root", make_poly([-part.rep.to_list()[1]], part.domain, part.gen), m=m
    )


def _stalls_at(structure: Structure) -> int:
    """The characteristic, if a multiplicity reaches it; otherwise 0."""
    prime = characteristic_of(structure.problem.poly.domain)
    return prime if any(m >= prime for _, m in structure.factors) else 0


def check_characteristic(structure: Structure) -> None:
    """Refuse work that rests on one chain of gcds, where the derivative fails to lower it."""
    if prime := _stalls_at(structure):
        m = min((m for _, m in structure.factors if m >= prime), key=lambda m: (m % prime, m))
        falls = f", which falls to {m - m % prime}" if m % prime else ""
        raise DomainError(cause("chain-stalls", "modulus", prime=prime, m=m, falls=falls))


def run_of(structure: Structure, method: Method) -> Run:
    """The method on a structure's polynomial, unless its trace would be too large."""
    method.check_size(structure)
    if structure.problem.precision is not None:
        return method.run_on_floats(structure)
    poly = structure.problem.poly.to_field()
    return run_with_roots(method, poly) if _stalls_at(structure) else method.run(poly)


def trace_of(structure: Structure, name: str, language: str = "en") -> Trace:
    """The trace of a polynomial that is not zero, by the method of this name."""
    run = run_of(structure, METHODS[name])
    problem, decomposition = structure.problem, structure.decomposition(language)
    condition = structure.condition()
    notes, is_exact = structure.notes(condition), problem.precision is None
    poly = problem.poly.to_field() if is_exact else structure.output(problem.poly)
    powers = [(part, m) for m, part in enumerate(run.parts, 1) if part.degree() > 0]
    if is_exact:
        product = arithmetic.product(arithmetic.leading_poly(poly), powers)
        expected = [(arithmetic.monic(f.set_domain(poly.domain)), m) for f, m in structure.factors]
        if not arithmetic.difference(product, poly).is_zero or powers != expected:
            raise InternalError("the traced parts do not multiply back to the input")
    else:
        if run.own_error is not None:
            error, remark = run.own_error
            notes = (remark, *structure.doubt_notes())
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
        _condition=condition,
        **structure.doubt_fields(language),
    )


def _closing(monic: Factored, decomposition: Decomposition, product: Poly) -> list[Step]:
    exact = product.domain.is_Exact
    steps = [step("trace.result" if exact else "trace.result_floats", monic)]
    if exact and any(factor.LC() != 1 for factor, _ in decomposition.factors):
        steps.append(step("trace.cleared", decomposition.shown))
    rule = "trace.multiply_back" if exact else "trace.multiply_back_floats"
    return [*steps, step(rule, product, product=decomposition.shown)]
