"""The one line that says what was read, wherever a text could have been read otherwise."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..explain.formats import text
from ..explain.layout import Layout
from ..explain.rounding import rounded
from ..inputs.problem import Problem
from ..inputs.reading import listener

_MOST_NOTES, _LONGEST_FORMULA = 8, 200


@contextmanager
def readings(say: Callable[[str], None]) -> Iterator[None]:
    """Say how the input was read. A figure reads it again, which is not said again."""
    said = False

    def hear(problem: Problem, notes: list[str]) -> None:
        nonlocal said
        if not said:
            said = True
            say(_line(problem, notes))

    token = listener.set(hear)
    try:
        yield
    finally:
        listener.reset(token)


def _line(problem: Problem, notes: list[str]) -> str:
    poly = problem.poly
    if problem.precision is not None:
        poly = rounded(poly, problem.precision.bits)
    formula = text.formula(Layout(abridge=True).of(poly))
    if len(formula) > _LONGEST_FORMULA:
        formula = f"{formula[: _LONGEST_FORMULA // 2]} ... {formula[-_LONGEST_FORMULA // 2 :]}"
    if len(notes) > _MOST_NOTES:
        notes = [*notes[: _MOST_NOTES - 1], f"and {len(notes) - _MOST_NOTES + 1} more"]
    return text.printable(f"read {formula} ({'; '.join(notes)})")
