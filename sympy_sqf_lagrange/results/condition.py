"""``Condition``: the values of its symbols for which a result holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from sympy import Expr, Mul, Poly, S, default_sort_key

from ..engines.discriminants import exceptions, with_zeros_of
from ..engines.exact import Factors
from ..explain.step import Step, step
from ..inputs.tree import Tree, atoms_in, divisors_in, from_poly
from ..kernel import arithmetic
from ..kernel.flat import parameters_of
from ..kernel.portable import Portable
from ..kernel.unknowns import is_always_defined, names_in, singular_parts
from ..public import lazy


@dataclass(frozen=True)
class Condition(Portable):
    """A result holds where ``zero`` is not 0 and none of the ``functions`` has a pole."""

    symbols: tuple[Expr, ...] = ()
    #: ``None`` if it was too costly to find. The result then holds for generic values.
    zero: Expr | None = S.One
    functions: tuple[Expr, ...] = ()

    def notes(self) -> tuple[Step, ...]:
        """The condition as one remark, or none if the result always holds."""
        symbols, zero, functions = self.symbols, self.zero, self.functions
        if zero is None:
            return (step("note.generic", symbols),)
        if not functions:
            return () if zero == 1 else (step("note.unless", symbols, zero=zero),)
        if zero == 1:
            return (step("note.defined", symbols, functions=functions, n=len(functions)),)
        rule = "note.defined_unless"
        return (step(rule, symbols, functions=functions, n=len(functions), zero=zero),)


ALWAYS = Condition()


@dataclass(frozen=True, repr=False, eq=False)
class Conditional:
    """A mixin for a result that may hold only for generic values of its symbols."""

    #: ``None`` leaves it to ``_find_condition``, when it is first needed.
    _condition: Condition | None = field(default=None, kw_only=True, compare=False)

    def _find_condition(self) -> Condition:
        return ALWAYS

    @lazy
    def _where_it_holds(self) -> Condition:
        return self._condition or self._find_condition()

    @lazy
    def unless(self) -> tuple[Expr, ...] | None:
        """The expressions that must not be 0 for this result to hold.

        There are none if it always holds. ``None`` means that they were too costly to find. A
        function that must have no pole counts as its reciprocal.
        """
        condition = self._where_it_holds
        if condition.zero is None:
            return None
        factors = (factor for factor in Mul.make_args(condition.zero) if not factor.is_Number)
        finite = (1 / part for own in condition.functions for part in singular_parts(own))
        return tuple(dict.fromkeys((*sorted(factors, key=default_sort_key), *finite)))


def may_be_undefined(tree: Tree) -> bool:
    """Whether an input divides by symbols, or holds a function of them that may have a pole."""
    return any(True for _ in divisors_in(tree)) or not all(map(is_always_defined, atoms_in(tree)))


def parts_condition(poly: Poly, factors: Factors, given: Sequence[Tree] = ()) -> Condition:
    """Where ``factors`` are the square-free parts of ``poly``."""
    return condition_of(poly, lambda: exceptions(arithmetic.leading_poly(poly), factors), given)


def defined_condition(poly: Poly) -> Condition:
    """Where the coefficients are defined."""
    return condition_of(poly, lambda: S.One, [from_poly(poly)])


def generic_condition(poly: Poly) -> Condition:
    """Generic values, with no search for the exceptions."""
    return condition_of(poly, lambda: None, ())


def condition_of(poly: Poly, find: Callable[[], Expr | None], given: Sequence[Tree]) -> Condition:
    """The condition on the symbols in the coefficients of ``poly``.

    ``find`` gives the product that is zero where the result fails. ``given`` are the inputs as
    they were written. They may have poles that have since cancelled.
    """
    found = {s for parameter in parameters_of(poly.domain) for s in names_in(parameter)}
    if not found:
        return ALWAYS
    symbols, zero = tuple(sorted(found, key=str)), find() if len(poly.gens) == 1 else None
    if zero is not None and (divisors := [d for tree in given for d in divisors_in(tree)]):
        zero = with_zeros_of(zero, divisors, poly.gens)
    if zero is None or (zero.is_number and zero != 1):
        return Condition(symbols, None)
    atoms = atoms_in(*given) - set(poly.gens) if given else set(parameters_of(poly.domain))
    singular = (atom for atom in atoms if not is_always_defined(atom))
    return Condition(symbols, zero, tuple(sorted(singular, key=default_sort_key)))
