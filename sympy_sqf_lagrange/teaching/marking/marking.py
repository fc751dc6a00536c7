"""The result of marking: each line's mark, and whether the work is correct and complete."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Poly

from ...explain.document import Names
from ...explain.result import Result
from ...explain.step import Role, Step, Table, as_fraction, step, title
from .marker import STATUSES, shown


@dataclass(frozen=True, repr=False)
class MarkedLine(Result):
    """A line's ``number`` and ``text``, and its ``status``: "right", "wrong", "follows", "unread".

    The first slip has a ``hint``, and so has each unread line. ``answer`` is the right
    value, if answers were asked for.
    """

    number: int
    text: str
    status: str
    hint: Step | None = None
    answer: Any = None
    _name: str = field(default="", compare=False)
    kind = "marked-line"

    @property
    def steps(self) -> tuple[Step, ...]:
        """The mark, the hint and the answer."""
        return (step("mark.line", step(f"mark.{self.status}"), n=self.number), *self._remarks())

    def _remarks(self) -> Iterator[Step]:
        if self.hint is not None:
            rule = "mark.why_unread" if self.status == "unread" else "mark.hint"
            yield step(rule, self.hint, n=self.number)
        if self.answer is not None:
            yield step("mark.answer", self.answer, name=shown(self._name), n=self.number)

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names()  # the letters are those that the student wrote

    def _shown(self) -> Sequence[Step]:
        return self.steps


@dataclass(frozen=True, repr=False)
class Marking(Result):
    """The marked ``lines`` of some work on a ``polynomial``, and what they come to.

    ``correct`` tells that every line is right, and ``complete`` that the work reaches an answer.
    ``score`` is the credit from 0 to 1. For partial fractions, ``polynomial`` is the denominator.
    A marking that was stored by 0.2.0 has ``None`` as ``complete`` and ``score``.
    """

    polynomial: Poly
    method: str
    lines: tuple[MarkedLine, ...]
    correct: bool
    complete: bool | None = None
    score: float | None = None
    _numerator: Poly | None = None
    kind = "marking"

    @property
    def steps(self) -> tuple[Step, ...]:
        """Each line with its mark, then the hint and any answers."""
        header = (step("column.line"), step("column.work"), step("column.mark"))
        rows = tuple((line.number, line.text, step(f"mark.{line.status}")) for line in self.lines)
        counts: dict[str, Any] = {s: sum(line.status == s for line in self.lines) for s in STATUSES}
        rule = "mark.summary_unread" if counts["unread"] else "mark.summary"
        table = step("mark.all_right" if self.correct else rule, Table(header, rows), **counts)
        remarks = (item for line in self.lines for item in line._remarks())
        lacks_steps = self.correct and self.complete and (self.score or 0) < 1
        why = [step("mark.lacks_steps")] if lacks_steps else []
        return (self._given(), table, *remarks, *self.verdict, *why)

    @property
    def verdict(self) -> tuple[Step, ...]:
        """The score, and that the work reaches no answer if so."""
        if self.score is None:
            return ()
        return (
            step("mark.score" if self.complete else "mark.incomplete", round(100 * self.score)),
        )

    def _given(self) -> Step:
        if self._numerator is None:
            return step("family.given", self.polynomial)
        return step("apart.given", as_fraction(self._numerator, self.polynomial))

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names()  # the letters are those that the student wrote

    def _shown(self) -> Sequence[Step]:
        return [title("title.marking", step(f"method.{self.method}")), *self.steps]


@dataclass(frozen=True, repr=False)
class ClassMarks(Result):
    """A page with a table of a class's scores, and then each student's marked lines."""

    #: For each student: the id, the row's status, the score, and the marking or why there is none.
    students: Sequence[tuple[str, str, float | None, Marking | str]]
    kind = "class-marks"

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names()

    def _shown(self) -> Sequence[Step]:
        header = tuple(step(f"column.{name}") for name in ("student", "mark", "score"))
        rows = tuple(
            (name, step(f"row.{status}"), None if score is None else f"{score:.0%}")
            for name, status, score, _ in self.students
        )
        steps = [title("title.class"), step("mark.class", Table(header, rows), n=len(rows))]
        for name, _, _, marking in self.students:
            steps.append(Step("note.verbatim", name, role=Role.HEADING))
            steps += [step("note.verbatim", marking)] if isinstance(marking, str) else marking.steps
        return steps
