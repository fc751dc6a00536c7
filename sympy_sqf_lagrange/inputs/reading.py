"""The inputs of one call, read together, so that each can explain the others' names."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any

from sympy import Expr, Symbol

from ..errors import VariableError
from .expand import order_symbols
from .files import decode, read_file
from .objects.values import read_claim_object, read_object
from .text.claims import read_claim_text
from .text.context import Context
from .text.polynomials import read_polynomial_text
from .text.source import Source, systems_of
from .tree import Atom, Tree, from_expr, symbols_in
from .where import read_where, root_choices, substituted
from .written import Claim, Written

if TYPE_CHECKING:
    from .problem import Problem

#: Is told the polynomial that was read and the choices made, if there were any.
listener: ContextVar[Callable[["Problem", list[str]], None] | None]
listener = ContextVar("reading", default=None)
#: Stands for the claim of a call that has none.
NO_CLAIM: Any = object()


class Reading:
    """Some polynomials and perhaps a claim, as they were written."""

    def __init__(
        self,
        inputs: Sequence[Any],
        symbols: Mapping[str, Expr],
        variables: tuple[Expr, ...],
        where: Any = None,
        claim: Any = NO_CLAIM,
    ) -> None:
        self.context = context = Context(symbols, variables)
        if where is not None:
            read_where(where, context)
        *items, claim = _opened([*inputs, claim], context)
        self.written = [_polynomial(item, variables, context) for item in items]
        self.claim: Claim | None = None
        if isinstance(claim, Source):
            self.claim = read_claim_text(claim)
        elif claim is not NO_CLAIM:
            self.claim = read_claim_object(claim, context)
        self._substitute(context.values)
        self._name_the_unnamed(variables)
        if self.claim is not None and not variables:
            self._name_a_lists_variable()
        self._root_notes: list[str] = []

    def _substitute(self, values: Mapping[str, Tree]) -> None:
        self.written, self.claim = self._with(values)

    def _with(self, values: Mapping[str, Tree]) -> tuple[list[Written], Claim | None]:
        if not values:
            return self.written, self.claim

        def change(tree: Tree) -> Tree:
            return substituted(tree, values)

        written = [
            item.mapped(change)._replace(
                variables=tuple(v for v in item.variables if str(v) not in values)
            )
            for item in self.written
        ]
        return written, self.claim and self.claim.mapped(change)

    def _trees(self) -> tuple[list[Tree], list[Tree]]:
        own = [tree for item in self.written for tree in item.trees]
        return own, self.claim.trees if self.claim else []

    def _symbols(self) -> tuple[set[Expr], set[Expr]]:
        """The symbols of the polynomials and those of the claim, apart from generators."""
        own, claimed = (
            {symbol for tree in trees for symbol in symbols_in(tree)} - set(self.context.generators)
            for trees in self._trees()
        )
        return own, claimed

    def _name_the_unnamed(self, variables: tuple[Expr, ...]) -> None:
        """``$.1`` is the variable that the other text, or the caller, calls by name."""
        if not any(name.startswith("$.") for name in self.context.symbols):
            return
        own, claimed = self._symbols()
        unnamed = sorted((s for s in own | claimed if str(s).startswith("$.")), key=_its_number)
        if not unnamed:
            return
        if own.isdisjoint(unnamed):
            names = [s for s in variables or order_symbols(own) if s not in claimed]
            if not own and not names and self.written[0].tree is None:
                names = [Symbol("x")]
        else:
            names = [s for s in variables or order_symbols(claimed - {*unnamed}) if s not in own]
            if not claimed.isdisjoint(unnamed) or len(names) != len(unnamed):
                taken = {str(symbol) for symbol in own | claimed}
                letters = [*map(str, names if variables else ()), *"xyztuvw"]
                names = [Symbol(n) for n in dict.fromkeys(letters) if n not in taken]
        if len(names) < len(unnamed):
            raise VariableError(
                f"{unnamed[-1]} has no name, and is none of the polynomial's variables; "
                f'give its value, as in where="{unnamed[-1]} = sqrt(2)" (--where)'
            )
        for old, new in zip(unnamed, names, strict=False):
            self.context.note(f"took {old} as {new}")
        self._substitute({str(old): Atom(new) for old, new in zip(unnamed, names, strict=False)})

    def _name_a_lists_variable(self) -> None:
        """A list of coefficients is in whichever variable the claim uses."""
        first = self.written[0]
        own, claimed = self._symbols()
        if first.tree is None and not first.variables and len(new := claimed - own) == 1:
            self.written[0] = first._replace(variables=tuple(new))

    def choices(self) -> Iterator[tuple[list[Written], Claim | None]]:
        """The inputs, for each way in which their generators' roots may have been meant."""
        for roots in root_choices(self.context, *self._trees()):
            self._root_notes = [f"took {name} as {root}" for name, root in roots.items()]
            yield self._with({name: from_expr(root) for name, root in roots.items()})

    def report(self, problem: "Problem") -> None:
        """Tell the listener what was read, unless there was only one way to read it."""
        notes, callback = [*self.context.notes, *self._root_notes], listener.get()
        if notes and callback is not None:
            callback(problem, notes)


def _its_number(symbol: Expr) -> tuple[int, str]:
    return len(str(symbol)), str(symbol)


def _opened(items: list[Any], context: Context) -> list[Any]:
    """The inputs, of which the last is the claim, with each text as a ``Source``."""
    for k, item in enumerate(items):
        if isinstance(item, (os.PathLike, bytes)):
            items[k] = decode(item) if isinstance(item, bytes) else read_file(item)
    texts = {k: item for k, item in enumerate(items) if isinstance(item, str)}
    shown = {k: systems_of(text, context) for k, text in texts.items()} if len(texts) > 1 else {}
    for k, text in texts.items():
        borrowed = [system for j, systems in shown.items() if j != k for system in systems]
        items[k] = Source(text, context, "claim" if k == len(items) - 1 else "polynomial", borrowed)
    return items


def _polynomial(item: Any, variables: tuple[Expr, ...], context: Context) -> Written:
    if isinstance(item, Source):
        return read_polynomial_text(item)
    return item if isinstance(item, Written) else read_object(item, variables, context)
