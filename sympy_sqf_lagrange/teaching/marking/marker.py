"""What every marker is: it judges one assertion after another, and keeps the account of credit."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple

from ...explain.step import Letter, Step, step
from .lines import Assertion

Status = Literal["right", "follows", "unread", "wrong"]
#: From the best to the worst. A line with several assertions gets the worst of their marks.
STATUSES: tuple[Status, ...] = ("right", "follows", "unread", "wrong")

#: The answer's share of the score. The needed steps share the rest equally.
_ANSWER_SHARE = 0.4
#: What is right only after a slip earns this share of its credit.
_FOLLOWING = 0.5


class Mark(NamedTuple):
    status: Status
    hint: Step | None = None
    #: The name that the assertion is about, and its right value, where those are known.
    name: str = ""
    answer: object = None


RIGHT = Mark("right")


def worst(marks: Iterable[Mark]) -> Mark:
    """The first of the worst marks."""
    return max(marks, key=lambda mark: STATUSES.index(mark.status), default=RIGHT)


def shown(name: str) -> Step:
    """A name as it is printed."""
    return (
        step("mark.primed", shown(name[:-1])) if name.endswith("'") else step("value", Letter(name))
    )


@dataclass
class Account:
    """The steps that some work has shown, and its answer."""

    right: set[Hashable] = field(default_factory=set)
    following: set[Hashable] = field(default_factory=set)
    #: The mark of the answer, if the work reaches one.
    answer: Status | None = None

    def score(self, routes: Iterable[Collection[Hashable]], wrong_lines: int) -> float:
        """The credit from 0 to 1. Each of the ``routes`` holds the steps that one way needs."""
        answer = {"right": 1, "follows": _FOLLOWING}.get(self.answer or "", 0)
        steps = max(
            (self._share(needed, wrong_lines) for needed in routes if needed), default=answer
        )
        return round(_ANSWER_SHARE * answer + (1 - _ANSWER_SHARE) * steps, 3)

    def _share(self, needed: Collection[Hashable], wrong_lines: int) -> float:
        """A wrong line counts as a step that was missed, so guessing many values does not pay."""
        right = len(self.right.intersection(needed))
        following = min(len(self.following), max(len(needed) - right - 1, 0))
        return (right + _FOLLOWING * following) / max(len(needed), right + following + wrong_lines)


class Marker(ABC):
    #: Whether "r = 1" defines r, so that a formula before it on its line must wait for it.
    defines_names: ClassVar[bool] = False

    def __init__(self) -> None:
        self.account = Account()
        #: The number of the line that is being marked.
        self.line = 0

    @abstractmethod
    def judge(self, assertion: Assertion) -> Mark | None:
        """The mark; ``None`` if nothing is asserted. An ``SqfError`` makes the line unread."""

    @abstractmethod
    def routes(self) -> list[Collection[Hashable]]:
        """For each way to do the exercise, the steps that it needs."""

    def conclude(self) -> dict[int, Mark]:
        """Settle the answer after the last line. That may add a mark to some lines, by number."""
        return {}
