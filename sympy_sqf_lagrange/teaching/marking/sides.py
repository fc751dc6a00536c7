"""One side of a student's equation, as a tree with names and calls such as gcd(f, g) as leaves.

The names are taken out before the library's parser sees the text, so the student may use any.
"""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Expr, Float, Symbol

from ...causes import cause
from ...errors import ParseError
from ...inputs.functions import FUNCTIONS
from ...inputs.limits import MAX_NESTING
from ...inputs.tree import Atom, Number, Power, Product, Sum, Tree, leaves, symbols_in
from .words import CALLS

_GREEK = "alpha|beta|gamma|delta|epsilon|lambda|mu|nu|theta|phi|varphi"
#: What the parser knows and is left to it: LaTeX, functions, constants and a number's exponent.
_KEPT = re.compile(
    rf"\\(?!{_GREEK})[a-zA-Z]+|(?i:{'|'.join(sorted(FUNCTIONS, key=len, reverse=True))})"
    r"|pi(?![a-z])|(?<=[0-9.])e[-+]?[0-9]{2}|[iI](?![_0-9'])"
)
_CALL = re.compile(rf"(?i)({'|'.join(CALLS)})(?:\s*(?=[(\[])|\s+(?=[A-Za-z]))")
_BARE_GCD = re.compile("|".join(name for name in CALLS if CALLS[name] == "gcd"), re.IGNORECASE)
_NAME = re.compile(
    rf"(?P<letter>phi|\\(?:{_GREEK})(?![a-z])|[A-Za-zα-ορ-ω])(?P<early>'{{0,4}})"
    r"(?:_?(?:\{(?P<braced>[0-9]{1,4})\}|(?P<index>[0-9]{1,4})(?![0-9.])))?(?P<late>'{0,4})"
)
_NUMBER = r"[-+]? ?(?:[0-9./]+|\\frac\{[0-9]+\}\{[0-9]+\})"


class Reference(NamedTuple):
    """A name such as ``Q_1'``, or a function of ``arguments``.

    The functions are "gcd", "rem", "quo", "deg", "diff", "lim" for a limit at a number, and "at"
    for a value such as P(2).
    """

    name: str
    arguments: tuple["Side", ...] = ()


@dataclass(frozen=True)
class Side:
    tree: Tree
    #: What each stand-in symbol of the tree is.
    references: dict[Expr, Reference] = field(default_factory=dict)

    @classmethod
    def named(cls, name: str) -> "Side":
        symbol = Symbol("Ω_1")
        return cls(Atom(symbol), {symbol: Reference(name)})

    def at(self, point: "Side") -> "Side":
        """Its value where the variable is ``point``."""
        symbol = Symbol("Ω_1")
        return Side(Atom(symbol), {symbol: Reference("at", (self, point))})

    @property
    def is_zero(self) -> bool:
        return isinstance(self.tree, Number) and self.tree.value == 0

    @property
    def is_a_whole_number(self) -> bool:
        """Whether it is an integer, with or without a sign."""
        factors = self.tree.children if isinstance(self.tree, Product) else (self.tree,)
        return all(isinstance(own, Number) and not own.is_float for own in factors)

    @property
    def is_gcd(self) -> bool:
        own = self.references.get(self.tree.expr) if isinstance(self.tree, Atom) else None
        return own is not None and own.name == "gcd" and bool(own.arguments)

    def holds(self, symbol: Expr) -> bool:
        return symbol in symbols_in(self.tree)

    @property
    def name(self) -> str:
        """The name, if the side is nothing else."""
        own = self.references.get(self.tree.expr) if isinstance(self.tree, Atom) else None
        return own.name if own and not own.arguments else ""

    @property
    def is_worked_out(self) -> bool:
        """Whether it has no name and no call left."""
        return not self.references

    @property
    def is_rough(self) -> bool:
        """Whether a root or a function of a decimal stands in it, which is worked out in floats."""
        found = (leaf for side in self.walk() for leaf in leaves(side.tree))
        return any(own.bits if isinstance(own, Number) else own.expr.has(Float) for own in found)

    def walk(self) -> Iterator["Side"]:
        """The side, and every argument within it."""
        yield self
        for reference in self.references.values():
            for argument in reference.arguments:
                yield from argument.walk()

    def names(self) -> list[str]:
        """Every name within it."""
        references = (own for side in self.walk() for own in side.references.values())
        return [reference.name for reference in references if not reference.arguments]

    def part(self, tree: Tree) -> "Side":
        """A branch of the tree, as a side."""
        symbols = symbols_in(tree)
        return Side(tree, {s: own for s, own in self.references.items() if s in symbols})

    def terms(self) -> Iterator["Side"]:
        """The terms of a sum, or of a number times a sum. Anything else is its own only term."""
        children = self.tree.children if isinstance(self.tree, (Sum, Product)) else ()
        numbers = [child for child in children if not symbols_in(child)]
        if isinstance(self.tree, Sum):
            yield from (term for child in children for term in self.part(child).terms())
        elif len(numbers) == len(children) - 1:
            inner = self.part(next(child for child in children if symbols_in(child)))
            yield from (self.part(Product((*numbers, term.tree))) for term in inner.terms())
        else:
            yield self

    def powers(self) -> Iterator[tuple["Side", int]]:
        """The bases and exponents of a product. Anything else is its own only base."""
        if isinstance(self.tree, Product):
            for child in self.tree.children:
                yield from self.part(child).powers()
        elif isinstance(self.tree, Power):
            for base, exponent in self.part(self.tree.base).powers():
                yield base, exponent * self.tree.exponent
        else:
            yield self, 1


class SideReader:
    """``parse`` reads a text in which the given further symbols may stand.

    A name in ``composed`` is a function of any bracket after it, as in P(y - 1).
    """

    def __init__(
        self,
        variable: str,
        symbols: Collection[str],
        composed: Collection[str],
        parse: Callable[[str, list[Expr]], Tree],
    ) -> None:
        self.variable, self.symbols, self.composed, self.parse = variable, symbols, composed, parse
        #: Those of i, I and X that are names here, and not the imaginary unit or the variable.
        self.unknowns: set[str] = set()

    def read(self, text: str, depth: int = 0) -> Side:
        if depth > MAX_NESTING // 5:
            raise ParseError(cause("nested", "work", most=MAX_NESTING // 5))
        if len(operands := _split(text, r"(?<=[\s)])mod(?=[\s(])")) == 2:
            text = f"rem({operands[0]}, {operands[1]})"
        references: dict[Expr, Reference] = {}
        plain, k = "", 0
        while k < len(text):
            found, end = self._next(text, k, depth)
            if isinstance(found, Reference):
                symbol = Symbol(f"Ω_{len(references) + 1}")
                references[symbol], found = found, f"({symbol})"
            plain, k = plain + found, end
        return Side(self.parse(plain, list(references)), references)

    def _next(self, text: str, k: int, depth: int) -> tuple[str | Reference, int]:
        """What starts at position k, and where it ends."""
        own = max((name for name in self.symbols if text.startswith(name, k)), key=len, default="")
        if len(own) > 1:
            return own, k + len(own)
        if call := _CALL.match(text, k):
            return self._call(CALLS[call[1].lower()], text, call.end(), depth)
        if bare := _BARE_GCD.match(text, k):
            return Reference("gcd"), bare.end()
        if text[k] in "([" and text[(end := _after_bracket(text, k)) :].startswith("'"):
            return Reference("diff", (self.read(text[k:end], depth + 1),)), end + 1
        if (kept := _KEPT.match(text, k)) and kept[0] not in self.unknowns:
            return kept[0], kept.end()
        if not (match := _NAME.match(text, k)):
            return text[k], k + 1
        letter = re.sub(r"\\(?:var)?", "", match["letter"]).replace("φ", "phi")
        index, primes = match["braced"] or match["index"], match["early"] + match["late"]
        is_variable = letter.swapcase() == self.variable == "x" and letter not in self.unknowns
        if not (index or primes) and (own or is_variable):
            return own or self.variable, match.end()
        name = Reference(letter + (f"_{int(index)}" if index else "") + primes)
        if of_variable := re.compile(r"\( ?[A-Za-z] ?\)").match(text, match.end()):
            is_notation = of_variable[0].strip("( )").lower() in (self.variable.lower(), *"tyz")
            return name, of_variable.end() if is_notation else match.end()
        start = match.end()
        is_value = re.compile(rf"\((?:{_NUMBER}|- ?{re.escape(self.variable)})\)").match(
            text, start
        )
        if is_value or (match[0] in self.composed and text.startswith("(", start)):
            end = _after_bracket(text, start)
            arguments = self.read(match[0], depth + 1), self.read(text[start:end], depth + 1)
            return Reference("at", arguments), end
        return name, start

    def _call(self, function: str, text: str, start: int, depth: int) -> tuple[Reference, int]:
        if text[start] in "([":
            end = _after_bracket(text, start)
            pieces = _split(text[start + 1 : end - 1], "[,;]")
        else:  # deg P
            end = self._next(text, start, depth)[1]
            pieces = [text[start:end]]
        count = 1 if function in ("deg", "diff") else 2
        if len(pieces) == count + 1 and pieces[-1].strip() == self.variable:
            pieces.pop()
        if len(pieces) != count:
            raise ParseError(cause("argument-count", "work", name=function, count=count))
        return Reference(function, tuple(self.read(piece, depth + 1) for piece in pieces)), end


def _after_bracket(text: str, start: int) -> int:
    depth = 0
    for k in range(start, len(text)):
        depth += (text[k] in "([{") - (text[k] in ")]}")
        if depth == 0:
            return k + 1
    raise ParseError(cause("bracket-in-work", "work"))


def _split(text: str, separator: str) -> list[str]:
    """The pieces between the separators that lie outside all brackets."""
    pieces, start = [], 0
    for match in re.finditer(separator, text):
        before = text[: match.start()]
        if sum(map(before.count, "([{")) == sum(map(before.count, ")]}")):
            pieces.append(text[start : match.start()])
            start = match.end()
    return [*pieces, text[start:]]
