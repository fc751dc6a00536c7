"""A text's one result, as the steps of reading hand it on."""

from typing import Literal, NamedTuple

from ...errors import ParseError
from .scope import Findings
from .tokens import Token, fault

#: An expression is one coefficient or value, with no screen around it.
Role = Literal["polynomial", "claim", "expression"]


class Order(NamedTuple):
    """How a bare vector is read, going by the command that printed it."""

    rises: bool = False
    #: What to say of that order, if it was a choice.
    note: str = ""
    #: Why no bare vector can be read here.
    refusal: str = ""


class Page(NamedTuple):
    role: Role
    #: The result, with all else blanked out, so that an error can say where it lies.
    text: str
    #: At first words, and later the names that those stand for.
    tokens: list[Token]
    findings: Findings
    #: Whether a prompt, a label or a drawing shows that this is a program's text.
    framed: bool = False
    #: Whether a program printed it, and nobody typed it.
    printed: bool = False
    #: Whether a label marks where the result starts, so that all its lines are one.
    labelled: bool = False
    #: Whether its system was named, or is shown by another text, which settles what x2 is.
    settled: bool = False
    #: The functions that its system prints, and the constants' names that are symbols there.
    functions: frozenset[str] = frozenset()
    ordinary_names: frozenset[str] = frozenset()
    #: The number of entries that a display announces, or 0.
    length: int = 0
    order: Order = Order()
    #: The p of a closing "(mod p)", or 0.
    closing_modulus: int = 0

    def fault(self, token: Token, message: str) -> ParseError:
        """An error at ``token``."""
        return fault(self.text, token.position, message)

    def with_tokens(self, tokens: list[Token], findings: Findings) -> "Page":
        """The page after a step that gave these tokens and findings."""
        return self._replace(tokens=tokens, findings=self.findings.joined(findings))
