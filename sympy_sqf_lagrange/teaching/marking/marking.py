"""The result of marking: each line's mark, and whether the work is correct and complete."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Poly

from ...explain.document import Names
from ...explain.notation import Faint
from ...explain.result import Result
from ...explain.step import Step, Table, as_fraction, step, title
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
    ``answer`` is "right", "wrong" or "none", whatever the working. ``review`` holds the reasons why
    a person should look at the work, and is empty if the marks can stand.

    A marking that was stored by 0.2.0 has ``None`` as ``complete`` and ``score``. One from before
    0.4.0 has ``None`` as ``answer``, and is to be reviewed.
    """

    polynomial: Poly
    method: str
    lines: tuple[MarkedLine, ...]
    correct: bool
    complete: bool | None = None
    score: float | None = None
    _numerator: Poly | None = None
    answer: str | None = None
    review: tuple[str, ...] = ()
    #: Each line with words that were not judged: its number, its text, and those words.
    _remarks: tuple[tuple[int, str, str], ...] = field(default=(), compare=False)
    #: The names of the needed steps that the work does not show.
    _missing: tuple[str, ...] = field(default=(), compare=False)
    kind = "marking"

    @property
    def steps(self) -> tuple[Step, ...]:
        """Each line with its mark, then the hint and any answers."""
        header = (step("column.line"), step("column.work"), step("column.mark"))
        counts: dict[str, Any] = {s: sum(line.status == s for line in self.lines) for s in STATUSES}
        rule = "mark.summary_unread" if counts["unread"] else "mark.summary"
        if self.correct:
            rule = "mark.all_judged_right" if self._remarks else "mark.all_right"
        table = step(rule, Table(header, self._rows()), **counts)
        remarks = (item for line in self.lines for item in line._remarks())
        why = []
        if self.correct and self.complete and (self.score or 0) < 1:
            names = tuple(map(shown, self._missing))
            why = [step("mark.missing", names) if names else step("mark.lacks_steps")]
        return (self._given(), table, *remarks, *self.verdict, *why, *self._reasons())

    def _rows(self) -> tuple[tuple[object, ...], ...]:
        """All that the student wrote, with what was not judged in grey."""
        rows: dict[int, tuple[object, ...]] = {
            n: (n, Faint(text), step("mark.not_judged")) for n, text, _ in self._remarks
        }
        remarks = {number: remark for number, _, remark in self._remarks}
        for line in self.lines:
            text: object = Faint(line.text) if line.status == "unread" else line.text
            if line.status != "unread" and (remark := remarks.get(line.number)):
                text = step("mark.work", line.text.removesuffix(remark), rest=Faint(remark))
            rows[line.number] = line.number, text, step(f"mark.{line.status}")
        return tuple(rows[number] for number in sorted(rows))

    def _reasons(self) -> list[Step]:
        reasons = tuple(step(f"review.{reason}") for reason in self.review)
        return [step("mark.review", reasons)] if reasons else []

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
