"""The page's Python: a question as JSON in, and its answer as JSON out.

A question holds texts only, under the names of the page's fields. Each task but the exercise runs
the command of the same name, so the page and the command line agree.
"""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.cli.arguments import parse_arguments
from sympy_sqf_lagrange.cli.commands import COMMANDS
from sympy_sqf_lagrange.cli.faults import describe
from sympy_sqf_lagrange.cli.job import Job
from sympy_sqf_lagrange.errors import choice
from sympy_sqf_lagrange.explain.document import Names
from sympy_sqf_lagrange.explain.result import Result
from sympy_sqf_lagrange.explain.step import Role, Step, as_quotient, step
from sympy_sqf_lagrange.inputs.rational_function import prepare_fraction
from sympy_sqf_lagrange.inputs.report import readings

TASKS = ("trace", "roots", "quartic", "regions", "apart", "verify", "mark", "worksheet")
#: For each topic whose exercises can be marked, the marker's method.
MARKED_BY = {"trace": "lagrange", "quartic": "descartes", "partial_fractions": "partial_fractions"}
FIELDS = {"var": "Variable", "where": "Where", "modulus": "Modulus"}
#: Up to this degree, and without symbols, each division can be unfolded into its long form.
MOST_DIVIDED_DEGREE = 10
NEEDS_NUMPY = "this needs floating-point arithmetic, which only the installed package has"
FOR_FRACTIONS = "For a fraction, choose “Partial fractions” as the task, or as the marker’s method"

Question = dict[str, str]


@dataclass(frozen=True, repr=False)
class Excerpt(Result):
    """Some steps, to be printed as they are."""

    steps: Sequence[Step]

    def _shown(self) -> Sequence[Step]:
        return self.steps

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names()


class PageJob(Job):
    """A command's run that reads no file, and keeps its result."""

    result: object = None

    def text(self, inline: str | None, path: str | None, flag: str) -> str:
        return inline or ""

    def show(self, result: object, failed: bool = False) -> int:
        self.result = result
        return int(failed)


def whole_number(question: Question, name: str, default: int | None = None) -> int | None:
    text = question.get(name, "").strip()
    if text and not re.fullmatch("[0-9]{1,1300}", text):
        raise sqf.OptionError(f"the {name} must be a whole number, written in digits")
    return int(text) if text else default


def job_for(question: Question) -> PageJob:
    """The texts go straight into the parsed arguments, so none can pass for an option."""
    arguments = parse_arguments([question["command"]])
    vars(arguments).update(
        polynomial=question.get("input", ""),
        claim=question.get("claim", ""),
        lines=question.get("work", "").splitlines(),
        method=question.get("method") or None,
        var=[question["var"]] if question.get("var") else None,
        where=[question["where"]] if question.get("where") else None,
        modulus=whole_number(question, "modulus"),
        real=question.get("over") == "real",
        complex=question.get("over") == "complex",
        rational=True,
        language=question.get("language", "en"),
    )
    return PageJob(arguments, lambda message: None)


def as_read(job: PageJob) -> tuple[Excerpt | None, bool]:
    """The input as one formula, unless only its command can read it, and whether it is small."""
    try:
        above, below = prepare_fraction(
            job.polynomial,
            job.variables,
            job.options(),
            several=True,
            likely=False,
            is_equation=True,
        )
    except sqf.SqfError:
        return None, False
    degree = max(above.poly.total_degree(), below.poly.total_degree())
    is_small = degree <= MOST_DIVIDED_DEGREE and not above.poly.domain.is_Composite
    return Excerpt([step("value", as_quotient(above.shown, below.shown))]), is_small


def with_field_names(text: str) -> str:
    """Where the library names a flag of the command, name the page's field."""
    text = text.replace("one, as an argument after the polynomial, with", "one with")
    text = re.sub(r"--(var|where|modulus)\b", lambda flag: f"the field “{FIELDS[flag[1]]}”", text)
    return re.sub(r"; [^;]*\(--\w+\)[^;]*$", "", text)  # advice that needs any other flag


def run(job: PageJob, command: str) -> None:
    """The command's action. Among several letters x is the variable, unless another is named."""
    try:
        COMMANDS[command].action(job)
    except sqf.VariableError:
        if job.variables or "x" not in job.polynomial:
            raise
        job.arguments.var = ["x"]
        COMMANDS[command].action(job)
    except sqf.NotPolynomialError as error:
        if command in ("apart", "regions") or "/" not in job.polynomial:
            raise
        raise sqf.NotPolynomialError(f"{error}. {FOR_FRACTIONS}") from None


def solve(question: Question, language: str) -> dict[str, Any]:
    job, notes = job_for(question), []
    with readings(notes.append):
        run(job, question["command"])
        result = job.result
        # A note that names a flag is left out, since the steps show which letter was taken.
        for note in (s for s in getattr(result, "steps", ()) if s.rule == "note.variable"):
            result = replace(result, steps=tuple(s for s in result.steps if s is not note))
            job.arguments.var = [str(note.result)]
        read, is_small = as_read(job)
    return {
        "read": read and sqf.render(read, "html", language=language),
        "note": with_field_names("".join(notes)),
        "html": sqf.render(result, "html", language=language, substeps=is_small or None),
        "latex": sqf.render(result, "latex", language=language),
    }


def practise(question: Question, language: str) -> dict[str, Any]:
    """One exercise, with its solution apart, and the question that has it marked."""
    from sympy_sqf_lagrange.teaching.keys import full_key

    (exercise,) = sqf.worksheet(
        1,
        seed=whole_number(question, "seed", 1),
        level=whole_number(question, "level", 1),
        topic=question.get("topic", "trace"),
    ).exercises
    asked = step("sheet.question", exercise.question, role=Role.PARAGRAPH)
    solution = list(full_key(exercise))
    found = {
        "html": sqf.render(Excerpt([asked]), "html", language=language),
        "solution": sqf.render(Excerpt(solution), "html", language=language),
        "latex": sqf.render(Excerpt([asked, *solution]), "latex", language=language),
    }
    if exercise.topic in MARKED_BY:
        given = sqf.render(Excerpt([step("value", exercise.question.result)])).strip()
        text = " ".join(given.replace("*", "").split())
        found["marking"] = {"command": "mark", "input": text, "method": MARKED_BY[exercise.topic]}
    return found


def answer(request: str) -> str:
    """The answer's parts as HTML and LaTeX, or else ``error``, as plain text."""
    try:
        question = json.loads(request)
        command = choice("command", question.get("command"), TASKS)
        work = practise if command == "worksheet" else solve
        return json.dumps(work(question, question.get("language", "en")))
    except Exception as error:
        lacks_numpy = isinstance(error, ImportError) and error.name == "numpy"
        message = NEEDS_NUMPY if lacks_numpy else with_field_names(describe(error)[1])
        # The page opens its options if one of them may mend the fault.
        options = isinstance(error, (sqf.VariableError, sqf.OptionError))
        return json.dumps({"error": message, "options": options})
