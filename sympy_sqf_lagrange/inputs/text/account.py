"""The check at the end of reading: no part of a text is dropped unnoticed.

Each part is in the tree, or a step has set it aside as one of the kinds in ``Aside``. What is left
is refused if it lies inside the formula, and is otherwise a warning. So a step that leaves
something out and says nothing causes a warning too.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from enum import Enum, auto

from ...causes import cause
from .page import Page
from .scope import Findings, Note, noted
from .tokens import Token, as_typed

#: Signs that group or separate the parts of a text, and say nothing themselves.
_PUNCTUATION = frozenset([*"()[]{}<>,;:=↦", ":="])
_LONGEST_QUOTE = 60


class Aside(Enum):
    """The closed list of what need not be in the tree. docs/input.md gives it to the user."""

    #: A system's prompt, its label for a result, or a remark that it prints beside one.
    FRAME = auto()
    #: A line typed above the result. ``rings`` and ``orders`` judge what it can change.
    COMMAND = auto()
    #: What an earlier command printed under a label, or the roots that a solver printed.
    OUTPUT = auto()
    COMMENT = auto()
    #: The polynomial's name, an equation's number, or the name of a solver around the polynomial.
    LABEL = auto()
    #: A modulus, a variable or a subscript, which the reading holds outside the tree.
    UNDERSTOOD = auto()
    #: What a note of its own warns of.
    WARNED = auto()


def aside(kind: Aside, parts: Iterable[str | Token]) -> Findings:
    """The record that a step has left out these pieces of text, or these tokens."""
    return Findings(
        asides=tuple((kind, p if isinstance(p, str) else p.position) for p in parts if p)
    )


def accounted(page: Page, findings: Findings, parsed: Collection[int]) -> Findings:
    """The findings, with a warning for what is neither parsed nor set aside.

    ``parsed`` holds the positions of the tokens that the tree was made of.
    """
    places = {part for _, part in findings.asides if isinstance(part, int)}
    left = [
        token
        for token in (*page.tokens, *page.words)
        if not (token.position in parsed or token.position in places or token.text in _PUNCTUATION)
    ]
    inside = {token.position for token in page.tokens} if left else set()
    if ignored := next((token for token in left if token.position in inside), None):
        raise page.fault(ignored, cause("unread-part"))
    texts = [part for _, part in findings.asides if isinstance(part, str)]
    skipped = [*_unexplained(page.given, [page.text, *texts]), *[as_typed(left)] * bool(left)]
    notes = (Note(f"skipped {piece[:_LONGEST_QUOTE]!r}", is_choice=True) for piece in skipped)
    return findings._replace(asides=()).joined(noted(*notes))


def _unexplained(given: str, pieces: list[str]) -> list[str]:
    """The lines, or else the words, of the given text whose letters and digits no piece has.

    They are counted, and not placed, since a drawing or a wrapped line moves them.
    """
    if given == pieces[0]:
        return []
    missing, found = _letters(given) - _letters("".join(pieces)), []
    for part in (*given.split("\n"), *re.findall(r"\w+", given)) if missing else ():
        if (own := _letters(part)) and own <= missing:
            missing -= own
            found.append(part.strip())
        if not missing:
            break
    return [*found, "".join(missing.elements())] if missing else found


def _letters(text: str) -> Counter[str]:
    return Counter({letter: n for letter, n in Counter(text).items() if letter.isalnum()})
