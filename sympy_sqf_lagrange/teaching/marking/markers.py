"""The two markers. Each judges one statement after another, and remembers what was written."""

from collections.abc import Iterator
from typing import Any

from sympy import Poly

from ...explain.step import Factored, Step, step
from ...inputs.problem import Problem, prepare_all
from ...inputs.tree import Power, Product, Tree
from ...inputs.written import Written
from ...kernel import arithmetic
from ...kernel.polynomial import Polynomial
from ...methods.method import Method
from ...quartic.reduced import Reduced
from ...results.engine_choice import nonzero_structure
from . import descartes_values
from .chains import Chains
from .lines import WorkLine


class ChainMarker:
    """Marks one statement after another of a square-free decomposition."""

    def __init__(self, problem: Problem, method: Method, lines: list[WorkLine]) -> None:
        self.problem = problem
        trees = [t for line in lines for statement in line.statements for t in statement.values]
        poly, *values = self._polys(trees)
        self.values = dict(zip(trees, map(Polynomial.of, values), strict=True))
        self.chains = Chains(poly, method)
        self.right: dict[str, Polynomial] = {}
        self.stated: dict[str, Polynomial] = {}

    def _polys(self, trees: list[Tree]) -> list[Poly]:
        poly, inputs = self.problem.poly, [Written(tree, []) for tree in trees]
        return [
            p.poly.to_field() for p in prepare_all([poly, *inputs], poly.gens, {"rational": True})
        ]

    def value(self, tree: Tree) -> Any:
        return self.values[tree]

    def recalled(self, name: str) -> Any:
        return self.stated[name] if name in self.stated else self.chains.expected(name, self.stated)

    def judge(self, name: str, value: Any, tree: Tree | None) -> tuple[str, Step]:
        chains = self.chains
        if name == "P":
            return self._product(value, tree)
        if chains.is_right(name, value, self.right):
            return "right", step("mark.right")
        status = "follows" if chains.fits(name, value, self.stated) else "wrong"
        return status, chains.hint(name, value, self.right)

    def _product(self, value: Any, tree: Tree | None) -> tuple[str, Step]:
        """After some working, a product is the answer, and must be a decomposition too."""
        chains, bases = self.chains, list(_bases(tree)) if tree else []
        if value == chains.given:
            if not self.stated or bases == [tree]:
                return "right", step("mark.right")
            one, *factors = self._polys(bases)
            radical = arithmetic.product(one.one, [(factor, 1) for factor in factors])
            if arithmetic.gcd(radical, arithmetic.derivative(radical)).degree() < 1:
                return "right", step("mark.right")
            hint = step("hint.not_square_free")
        else:
            hint = step("hint.product")
        product = chains.given**0
        for m, part in enumerate(chains.parts(self.stated), 1):
            product = product * part**m if 0 < part.degree() * m <= value.degree() else product
        same = product * value.leading_coefficient() == value * product.leading_coefficient()
        slipped = len(self.stated) > len(self.right) and not value.is_zero()
        return "follows" if same and slipped else "wrong", hint

    def record(self, name: str, value: Any, status: str) -> None:
        if name != "P":
            self.stated[name] = value
            self.right.pop(name, None)
            if status == "right":
                self.right[name] = value

    def answer(self, name: str) -> Any:
        if name != "P":
            return self.chains.expected(name, self.right).to_poly()
        structure = nonzero_structure(self.problem)
        return Factored(structure.constant, structure.factors)


def _bases(tree: Tree) -> Iterator[Tree]:
    if isinstance(tree, Product):
        yield from (base for child in tree.children for base in _bases(child))
    elif isinstance(tree, Power) and tree.exponent > 0:
        yield from _bases(tree.base)
    else:
        yield tree


class QuarticMarker:
    """The same for Descartes's method."""

    def __init__(self, problem: Problem) -> None:
        self.quartics = descartes_values.Quartics(Reduced(problem.poly))
        self.right: dict[str, Any] = {}
        self.slips: dict[str, Any] = {}
        self.value = descartes_values.in_balls

    def recalled(self, name: str) -> Any:
        known = self.right | self.slips
        return (
            known[name]
            if name in known
            else self.quartics.candidates(name, self.slips, self.right)[0]
        )

    def judge(self, name: str, value: Any, tree: Tree | None) -> tuple[str, Step]:
        fits, hint = self.quartics.fits, self.quartics.hint(name)
        if fits(name, value, {}, self.right):
            return "right", hint
        return "follows" if self.slips and fits(
            name, value, self.slips, self.right
        ) else "wrong", hint

    def record(self, name: str, value: Any, status: str) -> None:
        for kept in (self.right, self.slips):
            kept.pop(name, None)
        if name != "P":
            (self.right if status == "right" else self.slips)[name] = value

    def answer(self, name: str) -> Any:
        return self.quartics.answer(name, self.right)
