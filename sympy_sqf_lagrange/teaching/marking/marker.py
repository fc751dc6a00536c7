"""What every marker is: it judges one assertion after another, and keeps the account of credit."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from copy import copy
from typing import ClassVar, Literal, NamedTuple, TypeVar

from ...causes import cause
from ...errors import REFUSALS, ParseError
from ...explain.step import Letter, Step, step
from .lines import Assertion
from .sides import Side

Status = Literal["right", "follows", "unread", "wrong"]
#: From the best to the worst. A line with several assertions gets the worst of their marks.
STATUSES: tuple[Status, ...] = ("right", "follows", "unread", "wrong")
#: The steps that one way to do an exercise needs, each with its name.
Route = Mapping[Hashable, str]
Own = TypeVar("Own", bound="Marker")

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


def judged(is_true: bool, follows: Callable[[], object], hint: Step | str) -> Mark:
    """The one choice among the marks. ``follows`` tells whether earlier slips lead to this."""
    if is_true:
        return RIGHT
    return Mark("follows" if follows() else "wrong", step(hint) if isinstance(hint, str) else hint)


def right_if(is_true: bool, hint: str) -> Mark:
    """The mark of a statement that no earlier slip can excuse."""
    return RIGHT if is_true else Mark("wrong", step(hint))


def unclear(name: str = "") -> Mark:
    """The mark of a name, or of a lone formula, whose meaning the work does not settle."""
    return Mark("unread", step("unread.name", shown(name)) if name else step("unread.lone"))


def unsolved() -> Mark:
    """The mark of what may be an equation to solve, and so is neither true nor false."""
    return Mark("unread", step("unread.equation"))


def worst(marks: Iterable[Mark]) -> Mark:
    """The first of the worst marks."""
    return max(marks, key=lambda mark: STATUSES.index(mark.status), default=RIGHT)


def shown(name: str) -> Step:
    """A name as it is printed."""
    if name.endswith("'"):
        return step("mark.primed", shown(name[:-1]))
    return step("mark.form") if name == "form" else step("value", Letter(name))


class Final(NamedTuple):
    """What the work gives as its answer."""

    status: Status
    #: Whether it has the form that the exercise asks for.
    is_complete: bool = True


class Marker(ABC):
    #: Whether "r = 1" defines r, so that a formula before it on its line must wait for it.
    defines_names: ClassVar[bool] = False
    #: Whether a decimal stands for all that rounds to it, so that ≈ can be judged.
    allows_rounding: ClassVar[bool] = False

    def __init__(self) -> None:
        #: The needed steps that the work has shown, and those that follow from a slip.
        self.shown_steps: set[Hashable] = set()
        self.following: set[Hashable] = set()
        self.final: Final | None = None
        #: The number of the line that is being marked.
        self.line = 0
        #: Whether an earlier line was unread, so that what the work is speaking of is not known.
        self.is_adrift = False

    def mark(self, assertion: Assertion) -> Mark:
        """The mark. A refusal makes the line unread, and so does a rough value that is not true."""
        sides, relations = assertion.sides, assertion.clause.relations
        exact = assertion.with_sides(sides, [own.replace("≈", "=") for own in relations])
        is_whole = bool(sides) and sides[-1].is_a_whole_number  # its rounding does not show
        is_rounded = "≈" in relations and (is_whole or not self.allows_rounding)
        if not (is_rounded or any(side.is_rough for side in sides)):
            return self._up_to_constants(exact)
        if self.tried()._up_to_constants(exact).status != "wrong":
            return self._up_to_constants(exact)
        pieces = assertion.cut_at("≈") if is_rounded else []
        if (mark := worst(map(self.mark, pieces))).status == "wrong":
            return mark
        raise ParseError(cause("rounded-in-work", "work"))

    def _up_to_constants(self, assertion: Assertion) -> Mark:
        """The mark of a chain that may hold ~.

        It gives its name the last value if it can, as it can for a gcd and cannot for P'.
        Otherwise it is cut at each ~, and the pieces are judged apart.
        """
        sides, relations = assertion.sides, assertion.clause.relations
        if "~" not in relations:
            return self.judge(assertion)
        pieces = assertion.cut_at("~")
        links = (
            assertion.with_sides(sides[k : k + 2], "~")
            for k, relation in enumerate(relations)
            if relation == "~"
        )
        are_apart = False
        with suppress(*REFUSALS):
            trial = self.tried()
            are_apart = worst(map(trial.judge, pieces)).status == "wrong" or (
                all(map(trial.is_multiple, links)) and not self._is_right_whole(assertion)
            )
        return worst(map(self.judge, pieces)) if are_apart else self.judge(assertion)

    def _is_right_whole(self, assertion: Assertion) -> bool:
        with suppress(*REFUSALS):
            return self.tried().judge(assertion).status == "right"
        return False

    @abstractmethod
    def judge(self, assertion: Assertion) -> Mark:
        """The mark of a chain that is taken whole."""

    @abstractmethod
    def is_multiple(self, link: Assertion) -> bool:
        """Whether the two sides are polynomials that differ at most by a constant factor."""

    @abstractmethod
    def routes(self) -> list[Route]:
        """Each way to do the exercise, with the exercise's own method first."""

    @abstractmethod
    def has_key_step(self) -> bool:
        """Whether the work shows the step without which it has not followed the method."""

    def varies(self, side: Side) -> bool:
        """Whether a name in a side may stand for something that holds the variable."""
        return bool(side.references)

    def tried(self: Own) -> Own:
        """A copy, which can judge an assertion without changing this one."""
        other = copy(self)
        vars(other).update(
            (k, copy(v)) for k, v in vars(self).items() if type(v) in (dict, list, set)
        )
        return other

    def score(self, wrong_lines: int) -> tuple[float, list[str]]:
        """The credit from 0 to 1 by the route that suits the work best, and its missing steps."""

        def share(needed: Route) -> float:
            """A wrong line counts as a missed step, so guessing many values does not pay."""
            right = len(self.shown_steps.intersection(needed))
            following = min(len(self.following - self.shown_steps), max(len(needed) - right - 1, 0))
            most = max(len(needed), right + following + wrong_lines)
            return (right + _FOLLOWING * following) / most if most else 1

        status = self.final.status if self.final and self.final.is_complete else ""
        answer, route = (
            {"right": 1, "follows": _FOLLOWING}.get(status, 0),
            max(self.routes(), key=share),
        )
        missing = [name for key, name in route.items() if key not in self.shown_steps]
        return round(_ANSWER_SHARE * answer + (1 - _ANSWER_SHARE) * share(route), 3), missing
