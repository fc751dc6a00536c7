"""What the names of one call mean, and what reading a text finds beside its value."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from flint import fmpq_poly
from sympy import Expr, Symbol

from ...errors import ParseError
from ..tree import Tree


@dataclass(frozen=True)
class Scope:
    """The names that are settled before a text is parsed."""

    #: The caller's own symbols by name, and then those of the texts that were read.
    symbols: Mapping[str, Expr] = field(default_factory=dict)
    #: The names that were given as variables.
    variables: frozenset[str] = frozenset()
    #: Names that are symbols for certain: never split into letters, and never read as constants.
    known: frozenset[str] = frozenset()
    #: The names that occur on their own in some text. With a and x among them, ax is a product.
    lone: frozenset[str] = frozenset()
    #: What ``where`` says that a name stands for.
    values: Mapping[str, Tree] = field(default_factory=dict)
    #: Whether the call wants a fraction, so that the variable may be in a denominator.
    wants_fraction: bool = False

    @classmethod
    def of(cls, symbols: Mapping[str, Expr], variables: Iterable[Expr] = ()) -> "Scope":
        """The scope of a caller's symbols and variables."""
        return cls(symbols, frozenset(map(str, variables)), frozenset(symbols))

    def knowing(self, names: Iterable[str]) -> "Scope":
        """The same scope, in which these names are whole symbols."""
        return replace(self, known=self.known.union(names))

    def spelling(self, names: Iterable[str]) -> "Scope":
        """The scope with a symbol for each name. α and alpha share one, in the first spelling."""
        by_latin = dict(self._by_latin)
        new = {n: by_latin.setdefault(_in_latin(n), Symbol(n)) for n in dict.fromkeys(names)}
        return replace(self, symbols={**new, **self.symbols})

    @cached_property
    def _by_latin(self) -> dict[str, Expr]:
        return {_in_latin(name): symbol for name, symbol in self.symbols.items()}

    def symbol(self, name: str) -> Expr:
        """The symbol of this name. A Greek letter and its name in Latin letters are one symbol."""
        if name in self.symbols:
            return self.symbols[name]
        return self._by_latin.get(_in_latin(name), Symbol(name))

    def is_variable(self, name: str) -> bool:
        """Whether a name was given as a variable or, where none was, is x."""
        return name in (self.variables or {"x"})


class Note(NamedTuple):
    """Something that was skipped, split, joined or chosen."""

    text: str
    #: Whether the text could well have meant something else. Python then issues a warning.
    is_choice: bool = False


class Findings(NamedTuple):
    """What a step of reading finds beside its value."""

    notes: tuple[Note, ...] = ()
    #: The symbols that stand for some root of a monic irreducible polynomial, with that polynomial.
    generators: tuple[tuple[Expr, fmpq_poly], ...] = ()
    #: The modulus of the coefficients, or 0.
    modulus: int = 0
    #: The variables that the text itself names, as ``P(t) = ...`` does.
    variables: tuple[str, ...] = ()
    #: The number of elements of the finite field that the text sets up, or 0.
    field_order: int = 0
    #: What was left out of the tree on purpose: its kind, and its text or its token's position.
    asides: tuple[tuple[Enum, str | int], ...] = ()
    #: The name before an equals sign, if it was taken as a label.
    label: str = ""

    def joined(self, other: "Findings") -> "Findings":
        """These findings and some later ones, which must not contradict them."""
        if 0 != self.modulus != other.modulus != 0:
            raise ParseError("the text has residues for two different moduli")
        generators = dict(self.generators)
        for symbol, minimal in other.generators:
            if generators.setdefault(symbol, minimal) != minimal:
                raise ParseError(f"{symbol} is given as a root of two different polynomials")
        return Findings(
            tuple(dict.fromkeys(self.notes + other.notes)),
            tuple(generators.items()),
            self.modulus or other.modulus,
            self.variables or other.variables,
            self.field_order or other.field_order,
            self.asides + other.asides,
            self.label or other.label,
        )


def noted(*notes: Note) -> Findings:
    """Findings that are only notes."""
    return Findings(tuple(dict.fromkeys(notes)))


def _in_latin(name: str) -> str:
    def spelled(letter: str) -> str:
        *kind, word = unicodedata.name(letter, "?").lower().replace("lamda", "lambda").split()
        if kind[:1] != ["greek"]:
            return letter
        return word.capitalize() if "capital" in kind else word

    return name if name.isascii() else "".join(map(spelled, name))
