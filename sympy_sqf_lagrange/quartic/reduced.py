"""A quartic in reduced form, y^4 + a2 y^2 + a1 y + a0, with the quantities that Viher derives."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, count

from sympy import Expr, Poly, S, Symbol
from sympy.polys.domains.domainelement import DomainElement

from ..causes import cause
from ..engines.exact import Factors
from ..engines.independence import may_be_related
from ..errors import DomainError
from ..explain.document import Names
from ..explain.letters import user_names
from ..explain.step import Step, Terms, step
from ..inputs.problem import Problem
from ..kernel import arithmetic
from ..kernel.flat import characteristic_of, parameters_of
from ..kernel.sympy_internals import make_poly
from ..results.engine_choice import structure_of
from ..results.structure import Structure
from ..roots.cubic import Cubic
from ..roots.isolate import is_real
from .theorems import quantities, resolvent


class Reduced:
    """A quartic made monic and shifted to y^4 + a2 y^2 + a1 y + a0, where x = y + ``shift``.

    All values are elements of ``field``. The resolvent is t^3 + 2 a2 t^2 + E t - a1^2, which t = z
    - 2 a2/3 turns into z^3 + pz + q, and D1 = q^2/4 + p^3/27.
    """

    def __init__(self, poly: Poly, factors: Factors = ()) -> None:
        #: The monic irreducible factors with their exponents, if they are known.
        self.factors = factors
        self.poly = poly if poly.domain.is_Field else poly.to_field()
        self.field = self.poly.domain
        self.leading, *rest = self.poly.rep.to_list()
        inverse = arithmetic.quotient_in(self.field, self.field.one, self.leading)
        b, c, d, e = (coefficient * inverse for coefficient in rest)
        self.monic = (b, c, d, e)
        self.shift = s = -b / 4
        self.a2 = c - 6 * s * s
        self.a1 = d + s * (2 * c - 8 * s * s)
        self.a0 = e + s * (d + s * (c - 3 * s * s))

    def __getattr__(self, name: str) -> DomainElement:
        """E, p, q and D1, worked out on first use, since with many symbols D1 is very long."""
        if name not in ("E", "p", "q", "D1"):
            raise AttributeError(name)
        vars(self).update(quantities(self.a2, self.a1, self.a0))
        return vars(self)[name]

    def expr(self, element: DomainElement) -> Expr:
        """An element of the field as a SymPy expression."""
        return self.field.to_sympy(element)

    def value(self, name: str) -> Expr:
        """One of the named quantities as a SymPy expression."""
        return self.expr(getattr(self, name))

    @cached_property
    def symbols(self) -> set[Symbol]:
        """The symbols in the coefficients."""
        return {symbol for p in parameters_of(self.field) for symbol in p.free_symbols}

    def are_real(self, *elements: DomainElement) -> bool:
        """Whether the elements are real; with symbols, whether their assumptions say so."""
        if not self.symbols:
            return all(is_real(self.field, element) for element in elements)
        return all(part.is_real for e in elements for part in self.expr(e).as_numer_denom())

    @cached_property
    def is_real(self) -> bool:
        """Whether the quartic, once monic, is real."""
        return self.are_real(*self.monic)

    def fresh(self, name: str, *others: Symbol) -> Symbol:
        """A symbol for the working, renamed if the user's quartic already has one of this name."""
        taken = {*user_names((self.poly, *others))}
        names = chain([name], "suvw" if others else "uvw", (f"{name}_{k}" for k in count()))
        return Symbol(next(n for n in names if n not in taken))

    def names(self, *others: Expr, shown: Sequence[Step] = ()) -> Names:
        """The names that a document's own letters keep clear of, and what stands for y and t.

        Steps that an earlier release stored may have another letter for t, and ``shown`` tells it.
        """
        resolvents = (item.result for item in shown if item.rule == "quartic.resolvent")
        own = {"y": str(self.reduced.gen), "t": str(next(resolvents, self.resolvent).gen)}
        renamed = {usual: letter for usual, letter in own.items() if letter != usual}
        taken = {*user_names((self.poly, *others)), *renamed.values()}
        return Names(taken, renamed, frozenset(own.values()))

    @cached_property
    def reduced(self) -> Poly:
        falling = [self.field.one, self.field.zero, self.a2, self.a1, self.a0]
        return make_poly(falling, self.field, self.fresh("y"))

    @cached_property
    def resolvent(self) -> Poly:
        falling = [self.field.one, *resolvent(self.a2, self.a1, self.a0)]
        return make_poly(falling, self.field, self.fresh("t", self.reduced.gen))

    @property
    def cubic(self) -> Cubic:
        """The resolvent without its square term."""
        return Cubic(self.field, self.p, self.q, self.D1)

    @cached_property
    def working_variable(self) -> Expr:
        """The variable of the printed work: y, or the user's own if no shift is needed."""
        return self.reduced.gen if self.shift else self.poly.gen

    def opening_steps(self) -> list[Step]:
        """From the given quartic to the reduced one, which is printed in the working variable."""
        x, y = self.poly.gen, self.reduced.gen
        steps = [step("quartic.given", self.poly)]
        if self.leading != self.field.one:
            steps.append(
                step("quartic.monic", arithmetic.monic(self.poly), c=self.value("leading"))
            )
        values = {name: self.value(name) for name in ("a2", "a1", "a0")}
        substitution = Terms(y, (S.One, self.value("shift")))
        reduction = [
            step("quartic.shift" if self.shift else "quartic.no_shift", substitution, x=x),
            step("quartic.reduced", self.reduced, may_abridge=True),
            step("quartic.coefficients", y=y, may_abridge=True, **values),
        ]
        if not self.shift:
            in_x: tuple[dict[str, object], ...] = (
                {"instead": step("quartic.already_reduced"), "words_alone": True},
                {"shown": make_poly(self.reduced.rep.to_list(), self.field, x)},
                {"instead": reduction[-1].also(y=x)},
            )
            reduction = [item.also(**own) for item, own in zip(reduction, in_x, strict=True)]
        return steps + reduction

    def resolvent_steps(self) -> list[Step]:
        """E and the resolvent."""
        return [
            step("quartic.E", self.value("E"), may_abridge=True),
            step("quartic.resolvent", self.resolvent, t=self.resolvent.gen, may_abridge=True),
        ]

    def cubic_steps(self) -> list[Step]:
        """The quantities that decide the resolvent's roots."""
        return [step(f"quartic.{n}", self.value(n), may_abridge=True) for n in ("p", "q", "D1")]


def in_reduced_variable(item: Step) -> Step:
    """One of the opening steps as a proof needs it: in y, also where there is no shift."""
    if item.rule not in ("quartic.no_shift", "quartic.reduced", "quartic.coefficients"):
        return item
    printed_in_x = ("instead", "words_alone", "shown")
    return replace(item, named=tuple(pair for pair in item.named if pair[0] not in printed_in_x))


def check_quartic(poly: Poly) -> None:
    """Refuse anything but a polynomial of degree 4 in characteristic 0."""
    if characteristic_of(poly.domain):
        raise DomainError(cause("quartic-modulus", "modulus"))
    if poly.rep.degree() != 4:
        found = "is zero" if poly.is_zero else f"has degree {poly.degree()} in {poly.gen}"
        raise DomainError(cause("not-quartic", found=found))


def exact_quartic(problem: Problem) -> tuple[Poly, Structure | None]:
    """The quartic to work on: the given one, or for floats the recovered one with its structure."""
    check_quartic(problem.poly)
    if problem.precision is None:
        if may_be_related(problem.poly.domain):
            problem = structure_of(problem).problem
            check_quartic(problem.poly)
        return problem.poly, None
    structure = structure_of(problem)
    one = problem.poly.one
    return arithmetic.product(one.mul_ground(structure.constant), structure.factors), structure
