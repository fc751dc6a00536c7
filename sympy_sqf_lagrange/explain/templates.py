"""The two small languages in which formulas and sentences are written.

A formula: ``{name}`` is an operand, ``{name:f}`` the same bracketed as a factor, ``{name:d}`` as
a divisor or base, ``{name:s}`` as a term with its + or -, and ``{name:r}`` a sign as a relation
such as "> 0". ``_``, ``^``, ``√`` and ``∛`` take one item.
``[ ]`` groups without being shown, ``[a]/[b]`` is a fraction, ``*`` a product that print leaves
out, and ``;`` separates equations. Two or more letters are a word, such as ``gcd``.

A sentence: ``$...$`` holds a formula, ``{name}`` is an operand, and ``{name|one|many}`` chooses a
word by a count.
"""

import re
from collections.abc import Mapping
from typing import Any

from .catalogues import Catalogue
from .formulas import FORMULAS
from .layout import Layout
from .notation import (
    GREEK,
    TIMES,
    Faint,
    Node,
    Sentence,
    as_later_term,
    factor,
    fence,
    joined,
    power,
    row,
)
from .step import Step

_TOKEN = re.compile(r"\{\w+(?::\w)?\}|[A-Za-z]+|[0-9]+|\S")
_SLOT = re.compile(r"\$([^$]+)\$|\{(\w+)(?:\|([^|}]*)\|([^|}]*))?\}")
_OPERATORS = frozenset("=+-±∓<>≤≥≠≈·")


class Writer:
    """Turns steps into formulas and sentences, in one catalogue's language."""

    def __init__(self, catalogue: Catalogue, layout: Layout) -> None:
        self.catalogue = catalogue
        self.layout = layout
        layout.words = catalogue.words

    def formula(self, step: Step) -> Node | None:
        """The formula of a step, if its rule has one."""
        template = FORMULAS.get(step.rule)
        if template is not None and step.operands.get("near") is not None:
            template += " ≈ {near}"
        return None if template is None else _Formula(self, template, _values(step)).sequence("")

    def sentence(self, step: Step) -> Sentence:
        """The words of a step; none if its rule has only a formula."""
        step = step.operands.get("instead", step)
        if step.rule in FORMULAS and step.rule not in self.catalogue.words:
            return []
        template, values = self.catalogue.words[step.rule], _values(step)
        pieces: Sentence = []
        start = 0
        for match in _SLOT.finditer(template):
            pieces.append(template[start : match.start()])
            start = match.end()
            if match[1]:
                pieces.append(_Formula(self, match[1], values).sequence(""))
            elif match[3] is not None:
                pieces.append(match[3] if values[match[2]] in self.catalogue.singular else match[4])
            else:
                pieces += self.inline(values[match[2]])
        merged: Sentence = []
        for piece in filter(None, (*pieces, template[start:])):
            if merged and type(piece) is str and type(merged[-1]) is str:
                merged[-1] += piece
            else:
                merged.append(piece)
        return merged

    def inline(self, value: object) -> Sentence:
        """A value as part of a sentence or as a table's cell."""
        if isinstance(value, Step):
            formula = self.formula(value)
            return self.sentence(value) if formula is None else [formula]
        if isinstance(value, (str, int)):
            return [value if isinstance(value, Faint) else str(value)]
        if isinstance(value, tuple) and value and isinstance(value[0], Step):
            return [piece for item in value for piece in (", ", *self.inline(item))][1:]
        return [] if value is None else [self.layout.of(value)]


def _values(step: Step) -> dict[str, Any]:
    return {"result": step.operands.get("shown", step.result), **step.operands}


class _Formula:
    """A parser of one formula's template, which fills in the operands as it goes."""

    def __init__(self, writer: Writer, template: str, values: Mapping[str, Any]) -> None:
        self.writer = writer
        self.values = values
        #: A stack with the next token on top, and "" for the end of the template.
        self.tokens = ["", *reversed(_TOKEN.findall(template))]

    def sequence(self, closing: str) -> Node:
        items: list[Node] = []
        while self.tokens[-1] != closing:
            token = self.tokens[-1]
            if token in _OPERATORS:
                unary = not items or items[-1].kind == "operator" or items[-1].text in (",", ";")
                items.append(Node("sign" if unary and token in "-±" else "operator", token))
                self.tokens.pop()
            elif token == "/" and self.tokens[-2] == "[":
                self.tokens.pop()
                items.append(Node("fraction", children=(items.pop(), self.item())))
            elif token in ("_", "^"):
                self.tokens.pop()
                base, script = items.pop(), self.item()
                items.append(
                    power(base, script) if token == "^" else Node("sub", "", (base, script))
                )
            else:
                items.append(self.item())
        self.tokens.pop()
        return row(items)

    def item(self) -> Node:
        token = self.tokens.pop()
        if token in ("(", "["):
            return fence(self.sequence(")")) if token == "(" else self.sequence("]")
        if token in ("√", "∛"):
            return Node("root", "2" if token == "√" else "3", (self.item(),))
        if token.startswith("{"):
            return self.operand(*token[1:-1].split(":"))
        if token.isdigit():
            return Node("number", token)
        if token.isalpha() and token.isascii():
            if len(token) == 1 or token.lower() in GREEK:
                return Node("name", self.writer.layout.letters.shown(token, self.tokens[-1] == "_"))
            return Node("word", self.writer.catalogue.words.get(f"word.{token}", token))
        return TIMES if token == "*" else Node("mark", token)

    def operand(self, key: str, style: str = "") -> Node:
        value = self.values[key]
        if style == "r":
            return row(
                [Node("operator", {-1: "<", 0: "=", 1: ">"}[value.value]), Node("number", "0")]
            )
        if isinstance(value, tuple) and value and isinstance(value[0], Step):
            return joined(filter(None, map(self.writer.formula, value)), Node("mark", ";"))
        if isinstance(value, Step):
            pieces = self.writer.inline(value)
            return row(Node("text", piece) if isinstance(piece, str) else piece for piece in pieces)
        node = self.writer.layout.of(value)
        if style == "s":
            return row(as_later_term(node))
        if style == "d" and node.children:
            return fence(node)
        return factor(node) if style == "f" else node
