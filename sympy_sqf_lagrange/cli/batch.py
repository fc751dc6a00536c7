"""``--batch``: one result for each row of a file, in order, from the command's own judge."""

import csv
import io
import json
import os
import re
from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy_sqf_lagrange as sqf

from .. import progress
from ..errors import OptionError
from ..explain.catalogues import catalogue_of
from ..explain.formats import text
from ..explain.layout import Layout
from ..explain.templates import Writer
from ..inputs.batch.tables import Record, is_json, read_table
from ..inputs.options import whole_number
from ..inputs.report import readings
from ..isolation import Unfinished, each_in_time
from .faults import describe
from .flags import ROW_SECONDS, tolerance
from .job import Job
from .record import POLYNOMIAL, Batch, BatchRow, Input

if TYPE_CHECKING:
    from ..teaching.marking.marking import Marking

FORMAT, VERSION = "sympy-sqf-lagrange/batch-row", 1
_FORMATS = {
    ".csv": "csv",
    ".jsonl": "json",
    ".json": "json",
    ".txt": "text",
    ".html": "html",
    ".htm": "html",
}


class _Outcome(NamedTuple):
    """One row of the output. The fields are its columns."""

    line: int
    id: object
    status: str
    canonical: bool | None = None
    detail: str = ""
    correct: str | None = None
    score: float | None = None
    answer: str | None = None
    review: Sequence[str] = ()
    #: How many rows so far have had this id.
    attempt: int | None = None

    def cells(self, batch: Batch) -> dict[str, object]:
        return {name: getattr(self, name) for name in _columns(batch)}

    @property
    def who(self) -> str:
        name = "" if self.id is None else str(self.id)
        return f"{name}, attempt {self.attempt}" if (self.attempt or 1) > 1 else name


def _columns(batch: Batch) -> Sequence[str]:
    """The score, and the columns after it, are only for students' work."""
    return _Outcome._fields[: None if batch.grades else _Outcome._fields.index("score")]


class _Judged(NamedTuple):
    row: _Outcome
    #: Whether the row leaves the exit status at 0.
    passes: bool = False
    #: How the row was read, if there was a choice.
    notes: Sequence[str] = ()
    marking: "Marking | None" = None


def _error(record: Record, detail: str) -> _Outcome:
    return _Outcome(record.line, record.cells.get("id"), "error", detail=detail, review=["error"])


@dataclass(frozen=True)
class _Judge:
    """Judges one row after another in a worker process, with the command line's values."""

    batch: Batch
    #: Held so that a worker has imported it by the time it is ready, forked or spawned.
    function: object
    polynomial: str | None
    variables: list[str]
    options: dict[str, Any]
    language: str

    def __call__(self, record: Record) -> _Judged:
        notes: list[str] = []
        if record.error:
            return _Judged(_error(record, record.error))
        quiet = progress.listener.set(None)
        try:
            with readings(notes.append):
                return self._result(record)._replace(notes=notes)
        except Exception as error:  # nothing that goes wrong in a row may stop the others
            return _Judged(_error(record, describe(error)[1]), notes=notes)
        finally:
            progress.listener.reset(quiet)

    def _result(self, record: Record) -> _Judged:
        cells = record.cells
        if self.polynomial is not None and not cells.get("polynomial"):
            cells = {**cells, "polynomial": self.polynomial}
        variables = str(cells.get("variable") or "").replace(",", " ").split() or self.variables
        found = self.batch.judge(BatchRow(cells, variables, self.options | _own_options(record)))
        writer = Writer(catalogue_of(self.language), Layout(abridge=True))
        row = _Outcome(
            record.line,
            cells.get("id"),
            found.status or (self.batch.good if found.good else self.batch.bad),
            found.canonical,
            " ".join(text.sentence(writer.sentence(remark)) for remark in found.remarks),
            None if found.correct is None else text.formula(Layout().of(found.correct)),
            found.score,
            found.marking.answer if found.marking else "none",
            found.marking.review if found.marking else (),
        )
        return _Judged(row, found.good, marking=found.marking)


def _own_options(record: Record) -> dict[str, object]:
    """The options that a row sets in its own cells."""
    cells = record.cells
    options: dict[str, object] = {"where": cells["where"]} if cells.get("where") else {}
    if modulus := cells.get("modulus"):
        # A spreadsheet or a data frame writes 2.0 for 2 once its column has an empty cell.
        if not (whole := re.fullmatch(r"\+?([0-9]{1,1300})(?:[.,]0*)?", str(modulus).strip())):
            raise OptionError(f"the modulus {modulus!r} is not a whole number written in digits")
        options["modulus"] = int(whole[1])
    for name, convert in (("tol", tolerance), ("atol", float)):
        if cell := cells.get(name):
            try:  # a tolerance is small, so a comma in it is a decimal comma
                options[name] = convert(str(cell).replace(",", "."))
            except ValueError:
                raise OptionError(f"the {name} {cell!r} is not a number such as 1e-6") from None
    return options


def _as_text_cell(value: object) -> str:
    """A spreadsheet reads a cell as a formula, a number or a date unless a letter starts it.

    It shows a whole number of up to 11 digits just as it was written, so such an id can stay.
    """
    if value is None or isinstance(value, (int, float)):
        return "" if value is None else str(value).lower()
    cell = text.printable(str(value))
    is_safe = not cell or cell[0].isalpha() or re.fullmatch(r"[1-9][0-9]{0,10}", cell)
    return cell if is_safe else "'" + cell


def _line(row: _Outcome, form: str, batch: Batch) -> str:
    cells = row.cells(batch)
    if form == "json":
        return json.dumps({"format": FORMAT, "version": VERSION, **cells})
    if form == "text":
        who = f" ({row.who})" if batch.grades and row.who else ""
        return text.printable(f"line {row.line}{who}: {row.status}. {row.detail}".rstrip())
    if batch.grades:
        cells["review"] = " ".join(row.review)
    buffer = io.StringIO()
    # Quoting every cell keeps it whole also where the spreadsheet's delimiter is a semicolon.
    quote_all = any(";" in str(value) for value in row)
    writer = csv.writer(
        buffer, lineterminator="", quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    )
    writer.writerow(map(_as_text_cell, cells.values()))
    return buffer.getvalue()


def run_batch(job: Job, batch: Batch, inputs: Sequence[Input]) -> int:
    """Exit with 2 if a row was unreadable or not finished, else 1 if one failed, else 0."""
    arguments = job.arguments

    def is_given(source: Input) -> bool:
        return bool(getattr(arguments, source.argument) or getattr(arguments, source.file))

    polynomial = None
    if batch.shares_polynomial and is_given(POLYNOMIAL):
        polynomial, inputs = job.polynomial, [source for source in inputs if source != POLYNOMIAL]
    if any(map(is_given, inputs)):
        raise OptionError("--batch takes the rows from its file; give no other input")
    jobs = whole_number("--jobs", arguments.jobs, 1, 256)
    seconds = ROW_SECONDS if arguments.timeout is None else arguments.timeout
    if not 0 <= seconds <= 10**6:
        raise OptionError("--timeout must be from 0, for no limit, to 1,000,000 seconds")
    content = job.read(arguments.batch)
    form = _format_of(arguments, content, batch)
    wanted = [source.name for source in inputs]
    table = read_table(content, wanted, arguments.column or (), may_be_empty=["work"])
    records = table.records
    for note in table.notes:
        job.send(("remark", text.printable(note)))
    judge = _Judge(
        batch,
        getattr(sqf, batch.function),
        polynomial,
        job.variables,
        job.options(*batch.options),
        arguments.language or "en",
    )
    if form == "csv":
        job.write(",".join(_columns(batch)))
    tally, attempts = Counter[str](), Counter[str]()
    students, failed = [], False
    progress.report(0, len(records))
    outcomes = each_in_time(judge, records, jobs, seconds or None)
    for done, (record, outcome) in enumerate(zip(records, outcomes, strict=True), 1):
        stopped = isinstance(outcome, Unfinished)
        if isinstance(outcome, Unfinished):
            outcome = _Judged(_error(record, _why(outcome, seconds)))
        row, notes = outcome.row, list(outcome.notes)
        if row.id not in (None, ""):
            attempts[str(row.id)] += 1
            row = row._replace(attempt=attempts[str(row.id)])
        tally["not finished" if stopped else row.status] += 1
        tally["review"] += batch.grades and bool(row.review)
        failed |= not outcome.passes or bool(vars(arguments).get("canonical") and not row.canonical)
        if form == "html":
            name = row.who or f"line {row.line}"
            students.append((name, row.status, row.score, outcome.marking or row.detail))
        else:
            job.write(_line(row, form, batch))
        # An error also goes to standard error, unless the user is already reading it as text.
        if row.status == "error" and (form != "text" or arguments.output):
            notes.append(row.detail)
        for note in notes:
            job.send(("remark", f"line {row.line}: {note}"))
        progress.report(done, len(records))
    if form == "html":
        from ..teaching.class_marks import ClassMarks

        job.write(sqf.render(ClassMarks(students), "html", language=arguments.language))
    rows = "1 row" if len(records) == 1 else f"{len(records)} rows"
    job.send(("remark", f"{rows}: {_summary(tally, batch)} ({table.account()})"))
    return 2 if tally["error"] or tally["not finished"] else int(failed)


def _format_of(arguments: Namespace, content: str, batch: Batch) -> str:
    """The format that was asked for, or that the output's name implies, or else the input's own."""
    ending = os.path.splitext(arguments.output or "")[1].lower()
    implied = _FORMATS.get(ending, "json" if is_json(content) else "csv")
    form: str = arguments.format or implied
    if form not in ("csv", "json", "text") and not (form == "html" and batch.grades):
        raise OptionError(f"--batch writes csv, json{', html' * batch.grades} or text")
    return form


def _summary(tally: Counter[str], batch: Batch) -> str:
    counts = [f"{tally[status]} {status}" for status in (batch.good, batch.bad)]
    counts += [f"{tally['incomplete']} incomplete"] * bool(tally["incomplete"])
    counts.append(f"{tally['error']} unreadable")
    counts += [f"{tally['not finished']} not finished"] * bool(tally["not finished"])
    return ", ".join(counts) + f"; {tally['review']} to be reviewed" * bool(tally["review"])


def _why(outcome: Unfinished, seconds: float) -> str:
    if outcome is Unfinished.LATE:
        return f"stopped at the time limit of {seconds:g} s; raise it with --timeout"
    return "the computation died, perhaps for lack of memory"
