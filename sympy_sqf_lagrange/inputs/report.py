"""Saying how an input was read: to the command's listener, or else as a warning in Python."""

import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from ..errors import ReadingWarning
from ..explain.formats import text
from ..explain.layout import Layout
from .text.scope import Note

_MOST_NOTES, _LONGEST_FORMULA = 8, 200
_PACKAGE = __name__.partition(".")[0]
_listener: ContextVar[Callable[[str], None] | None] = ContextVar("reading", default=None)


@contextmanager
def readings(say: Callable[[str], None]) -> Iterator[None]:
    """Within the block, pass the line on how an input was read to ``say``.

    Only the first such line is passed, since a figure reads the same input again.
    """
    said = False

    def hear(line: str) -> None:
        nonlocal said
        if not said:
            said = True
            say(line)

    token = _listener.set(hear)
    try:
        yield
    finally:
        _listener.reset(token)


def report(notes: Sequence[Note], shown: Callable[[], Sequence[object]]) -> None:
    """Tell how the inputs were read: the values that ``shown`` gives, and the notes.

    A listener gets every note. Without one, a warning is issued, and only if some note is a choice
    between meanings.
    """
    hear = _listener.get()
    if hear is not None and notes:
        hear(_line(notes, shown()))
    elif any(note.is_choice for note in notes):
        warnings.warn(_line(notes, shown()), ReadingWarning, stacklevel=_level_of_caller())


def _line(notes: Sequence[Note], values: Sequence[object]) -> str:
    if len(notes) > _MOST_NOTES:
        kept = sorted(notes, key=lambda note: not note.is_choice)[: _MOST_NOTES - 1]
        notes = [*kept, Note(f"and {len(notes) - len(kept)} more")]
    formulas = " and ".join(map(_formula, values))
    return text.printable(f"read {formulas} ({'; '.join(note.text for note in notes)})")


def _formula(value: object) -> str:
    formula = text.formula(Layout(abridge=True).of(value))
    if len(formula) > _LONGEST_FORMULA:
        return f"{formula[: _LONGEST_FORMULA // 2]} ... {formula[-_LONGEST_FORMULA // 2 :]}"
    return formula


def _level_of_caller() -> int:
    """The ``stacklevel`` at which a warning from ``report`` names the user's own line."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
        frame, level = frame.f_back, level + 1
    return level
