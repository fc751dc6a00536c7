"""``--batch`` for ``verify``, ``check`` and ``mark``: one result for each row, in order."""

import csv
import io
import json
import os
import re
from collections import Counter
from functools import partial
from typing import Any

from .. import progress
from ..errors import OptionError
from ..explain.catalogues import catalogue_of
from ..explain.formats import text
from ..explain.layout import Layout
from ..explain.step import Step
from ..explain.templates import Writer
from ..inputs.batch.tables import Record, is_json_lines, read_table
from ..inputs.options import whole_number
from ..inputs.report import readings
from ..isolation import Unfinished, each_in_time
from ..teaching.marking.mark import mark_work
from ..verify.cross import cross_check
from ..verify.verdict import verify_sqf
from .arguments import ROW_SECONDS, tolerance
from .faults import describe
from .job import Job

FORMAT, VERSION = "sympy-sqf-lagrange/batch-row", 1
_FIELDS = ("line", "id", "status", "canonical", "detail", "correct")
_GOOD = {"verify": ("valid", "invalid"), "check": ("agree", "disagree"), "mark": ("right", "wrong")}


def _failed_row(record: Record, detail: str) -> dict[str, Any]:
    known = {"line": record.line, "id": record.cells.get("id"), "status": "error", "detail": detail}
    return {**dict.fromkeys(_FIELDS), **known}


def _judge_and_note(*arguments: Any) -> tuple[dict[str, Any], list[str]]:
    """One row's result, and how the row was read if there was a choice."""
    notes: list[str] = []
    with readings(notes.append):
        return _judge(*arguments), notes


def _judge(
    command: str, variables: list[str], shared: dict[str, Any], language: str, record: Record
) -> dict[str, Any]:
    """One row's result. Nothing that goes wrong in a row may stop the others."""
    cells = record.cells
    row = _failed_row(record, record.error)
    if record.error:
        return row
    writer = Writer(catalogue_of(language), Layout(abridge=True))
    quiet = progress.listener.set(None)
    try:
        options = {**shared, **_own_options(cells)}
        names = str(cells.get("variable") or "").replace(",", " ").split() or variables
        remarks: list[Step]
        if command == "mark":
            return {**row, **_marks(cells, {**options, "gens": names}, writer)}
        if command == "verify":
            verdict = verify_sqf(cells["polynomial"], cells["claim"], *names, **options)
            good, right, row["canonical"] = verdict.valid, verdict.correct.shown, verdict.canonical
            remarks = [c.step for c in verdict.checks if not c._plain]
        else:
            table = cross_check(cells["polynomial"], *names, **options)
            good, right, remarks = table.agrees, table.rows[0].answer, table.remarks
        row["detail"] = " ".join(text.sentence(writer.sentence(remark)) for remark in remarks)
        return {
            **row,
            "status": _GOOD[command][not good],
            "correct": text.formula(Layout().of(right)),
        }
    except Exception as error:
        return {**row, "detail": describe(error)[1]}
    finally:
        progress.listener.reset(quiet)


def _marks(cells: dict[str, Any], options: dict[str, Any], writer: Writer) -> dict[str, Any]:
    """One student's marks. In a cell, a semicolon ends a line as a line break does."""
    given, work = options.pop("polynomial", None), cells["work"]
    if cells.get("method"):
        options["method"] = str(cells["method"]).strip().lower()
    lines = re.split(r"\r\n|[\r\n;]", work) if isinstance(work, str) else work
    marking = mark_work(cells.get("polynomial") or given, lines, **options)
    slips = [item for line in marking.lines if line.status != "right" for item in line.steps]
    detail = " ".join(text.sentence(writer.sentence(item)) for item in slips)
    return {"status": _GOOD["mark"][not marking.correct], "detail": detail}


def _own_options(cells: dict[str, Any]) -> dict[str, Any]:
    options = {"where": cells["where"]} if cells.get("where") else {}
    if modulus := cells.get("modulus"):
        # A spreadsheet or a data frame writes 2.0 for 2 once its column has an empty cell.
        if not (whole := re.fullmatch(r"\+?([0-9]{1,1300})(?:[.,]0*)?", str(modulus).strip())):
            raise OptionError(f"the modulus {modulus!r} is not a whole number written in digits")
        options["modulus"] = int(whole[1])
    for name, convert in (("tol", tolerance), ("atol", float)):
        if text := cells.get(name):
            try:  # an error is small, so its comma is no thousands mark
                options[name] = convert(str(text).replace(",", "."))
            except ValueError:
                raise OptionError(f"the {name} {text!r} is not a number such as 1e-6") from None
    return options


def _as_text_cell(value: Any) -> str:
    """A spreadsheet reads a cell as a formula, a number or a date unless a letter starts it."""
    if value is None or isinstance(value, int):
        return "" if value is None else str(value).lower()
    cell = text.printable(str(value))
    return cell if not cell or cell[0].isalpha() else "'" + cell


def _line(row: dict[str, Any], form: str) -> str:
    if form == "json":
        return json.dumps({"format": FORMAT, "version": VERSION, **row})
    if form == "text":
        return text.printable(
            f"line {row['line']}: {row['status']}. {row['detail'] or ''}".rstrip()
        )
    buffer = io.StringIO()
    # Quoting every cell keeps it whole also where the spreadsheet's delimiter is a semicolon.
    quoting: Any = (
        csv.QUOTE_ALL if any(";" in str(value) for value in row.values()) else csv.QUOTE_MINIMAL
    )
    csv.writer(buffer, lineterminator="", quoting=quoting).writerow(
        map(_as_text_cell, row.values())
    )
    return buffer.getvalue()


def run_batch(job: Job) -> int:
    """Exit with 2 if a row was unreadable, else 1 if one failed, else 0."""
    arguments = job.arguments
    shared, wanted = job.options("method", "answers"), ["polynomial"]
    others = ["lines", "work", "claim", "claim_file"]
    wanted += {"verify": ["claim"], "mark": ["work"]}.get(arguments.command, [])
    if arguments.command != "mark":
        others += ["polynomial", "file"]
    elif arguments.polynomial or arguments.file:  # the whole class had the same exercise
        shared["polynomial"], wanted = job.polynomial, ["work"]
    if any(vars(arguments).get(name) for name in others):
        raise OptionError("--batch takes the rows from its file; give no other input")
    jobs = whole_number("--jobs", arguments.jobs, 1, 256)
    seconds = ROW_SECONDS if arguments.timeout is None else arguments.timeout
    if not 0 <= seconds <= 10**6:
        raise OptionError("--timeout must be from 0, for no limit, to 1,000,000 seconds")
    content = job.read(arguments.batch)
    ending = os.path.splitext(arguments.output or "")[1].lower()
    implied = {".csv": "csv", ".jsonl": "json", ".json": "json", ".txt": "text"}.get(ending)
    form = arguments.format or implied or ("json" if is_json_lines(content) else "csv")
    if form not in ("csv", "json", "text"):
        raise OptionError("--batch writes csv, json or text")
    table = read_table(content, wanted)
    records = table.records
    for note in table.notes:
        job.send(("remark", text.printable(note)))
    language = arguments.language or "en"
    judge = partial(_judge_and_note, arguments.command, job.variables, shared, language)
    if form == "csv":
        job.write(",".join(_FIELDS))
    good, bad = _GOOD[arguments.command]
    tally: Counter[str] = Counter()
    progress.report(0, len(records))
    outcomes = each_in_time(judge, records, jobs, seconds or None)
    for done, (record, outcome) in enumerate(zip(records, outcomes, strict=True), 1):
        stopped = isinstance(outcome, Unfinished)
        row, notes = (_failed_row(record, _why(outcome, seconds)), []) if stopped else outcome
        tally["unfinished" if stopped else row["status"]] += 1
        tally["failed"] += bool(vars(arguments).get("canonical") and not row["canonical"])
        job.write(_line(row, form))
        if row["status"] == "error" and (form != "text" or arguments.output):
            notes.append(row["detail"])
        for note in notes:
            job.send(("remark", f"line {row['line']}: {note}"))
        progress.report(done, len(records))
    summary = f"{tally[good]} {good}, {tally[bad]} {bad}, {tally['error']} unreadable"
    if tally["unfinished"]:
        summary += f", {tally['unfinished']} not finished"
    rows = "1 row" if len(records) == 1 else f"{len(records)} rows"
    job.send(("remark", f"{rows}: {summary} ({table.account()})"))
    return 2 if tally["error"] or tally["unfinished"] else int(tally[bad] + tally["failed"] > 0)


def _why(outcome: Unfinished, seconds: float) -> str:
    if outcome is Unfinished.LATE:
        return f"stopped at the time limit of {seconds:g} s; raise it with --timeout"
    return "the computation died, perhaps for lack of memory"
