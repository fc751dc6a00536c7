"""The record that describes a command. The records themselves are in ``commands/``."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from enum import Enum
from typing import TYPE_CHECKING, Any, NamedTuple

from .flags import Flag, OneOf, Section
from .job import Job

if TYPE_CHECKING:
    from ..explain.step import Step
    from ..teaching.marking.marking import Marking


class Group(Enum):
    """What a user wants to do. The help lists the commands under these headings, in this order."""

    FIND = "find repeated roots"
    WORK = "see the work"
    CHECK = "check an answer"
    TEACH = "teach"


class Input(NamedTuple):
    """A text that may come as an argument, from a file, or on standard input.

    ``argument``, ``file`` and ``option`` are attributes of the parsed arguments.
    """

    #: What messages call it, and its column in a batch.
    name: str
    argument: str
    file: str
    #: An option that may stand for the positional argument.
    option: str | None = None
    #: If it is left out, a required input is read from standard input.
    required: bool = True


POLYNOMIAL = Input("polynomial", argument="polynomial", file="file")


class BatchRow(NamedTuple):
    """One row of a batch, with the command line's values where the row has none of its own."""

    cells: dict[str, Any]
    variables: list[str]
    options: dict[str, Any]


class Judgement(NamedTuple):
    """What a command found for one row of a batch."""

    good: bool
    #: The steps whose sentences fill the column "detail".
    remarks: Sequence["Step"]
    #: The right decomposition, if the command gives one.
    correct: object = None
    canonical: bool | None = None
    #: The row's status, if it is not just the batch's word for good or bad.
    status: str = ""
    score: float | None = None
    marking: "Marking | None" = None


class Batch(NamedTuple):
    """What a command does with ``--batch``. Each of its inputs is a column of the file."""

    judge: Callable[[BatchRow], Judgement]
    #: The public function that ``judge`` calls. It is imported before any row's time starts.
    function: str
    #: The status of a row that passes, and of one that fails.
    good: str
    bad: str
    #: The command's own options that each row gets, besides the shared ones.
    options: Sequence[str] = ()
    #: Whether a polynomial on the command line serves the rows that have none.
    shares_polynomial: bool = False
    #: Whether its rows are students' work, which may be empty, gets a score, and can make a page.
    grades: bool = False


class Command(NamedTuple):
    """Everything about one command."""

    name: str
    group: Group
    #: One line of help, without a capital or a full stop.
    summary: str
    #: The arguments of each example in the help. The tests run them all.
    examples: Sequence[str]
    flags: Sequence[Flag | Section | OneOf]
    #: Does the work in the child process, and returns the exit status.
    action: Callable[[Job], int]
    inputs: Sequence[Input] = (POLYNOMIAL,)
    batch: Batch | None = None
    #: Moves parsed values that argparse, going by position alone, gave to the wrong argument.
    rearrange: Callable[[Namespace], None] | None = None
