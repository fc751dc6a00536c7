"""The commands for teachers: proofs, worksheets and marking."""

from argparse import Namespace

import sympy_sqf_lagrange as sqf

from ...methods.authors import method_names
from ..flags import (
    BATCH,
    BATCH_FORMATS,
    FROM,
    GCD_METHODS,
    MODULUS,
    SUBSTEPS,
    WHERE,
    Flag,
    OneOf,
    file_flag,
    output_flags,
    polynomial_flags,
    switch,
)
from ..job import Job
from ..record import POLYNOMIAL, Batch, BatchRow, Command, Group, Input, Judgement

# These repeat the library's lists, which cannot be imported without SymPy. A test compares them.
PROOFS = (
    *("lagrange", "parts", "yun", "pth-root", "monic-subtraction", "sturm"),
    *("todorov-differences", "todorov-induction", "todorov-matrix"),
    *("descartes", "viher-1", "viher-2", "quartic-patterns"),
)
TOPICS = (
    *("mixed", "trace", "counts", "gcd", "sturm", "quartic", "classify"),
    *("parameters", "partial_fractions", "finite_field"),
)
CLAUSES = ("1a", "1b", "1c", "2a", "2b", "3")


def _proof(job: Job) -> int:
    given = job.arguments.example, job.arguments.file
    example = None if given == (None, None) else job.text(*given, "--file")
    return job.show(sqf.proof(job.arguments.name, example, *job.variables, **job.options()))


PROOF = Command(
    name="proof",
    group=Group.TEACH,
    summary="give the proof of a theorem, with an example's values if there is one",
    examples=("descartes", 'lagrange "x^3 - 3x + 2" --language fr -o preuve.html'),
    flags=(
        Flag("name", choices=PROOFS, metavar="NAME", help=", ".join(PROOFS)),
        Flag("example", nargs="?", help="a polynomial, or - for standard input"),
        Flag("--example", dest="example_text", metavar="TEXT", help="the same"),
        file_flag("read the example from a file"),
        Flag("--var", action="append", metavar="X", help="the variable"),
        switch("--rational", "read decimals exactly"),
        MODULUS,
        WHERE,
        FROM,
        output_flags(),
        SUBSTEPS,
    ),
    action=_proof,
    inputs=(
        Input("example", argument="example", file="file", option="example_text", required=False),
    ),
)


def _worksheet(job: Job) -> int:
    options = job.options(
        "count", "seed", "topic", "method", "pattern", "clause", "level", "typing_note"
    )
    options["key"] = "short" if job.arguments.short_key else not job.arguments.no_key
    job.arguments.document = True  # a sheet is for printing
    return job.show(sqf.worksheet(**options))


WORKSHEET = Command(
    name="worksheet",
    group=Group.TEACH,
    summary="make seeded exercises with a verified answer key",
    examples=(
        "--count 4 --seed 7 -o sheet.tex",
        "--topic trace --method hermite --pattern 1,2,3 --format markdown",
        "--topic classify --clause 2b --no-key",
        "--level 2 --count 9 --short-key",
    ),
    flags=(
        output_flags(),
        SUBSTEPS,
        Flag("--count", type=int, metavar="N", help="the number of exercises (6)"),
        Flag("--seed", type=int, metavar="N", help="the same seed gives the same sheet (0)"),
        Flag("--topic", choices=TOPICS, help="default: mixed"),
        Flag("--method", choices=(*method_names(), *GCD_METHODS), help="for trace or gcd"),
        Flag("--pattern", metavar="M,M,...", help="the multiplicity of each distinct root"),
        Flag("--clause", choices=CLAUSES, help="of Viher's Theorem 2"),
        Flag("--level", type=int, choices=(1, 2, 3), help="how hard the exercises are (1)"),
        switch("--typing-note", "add a note on how to type work that is to be marked"),
        OneOf(
            switch("--no-key", "leave the answer key out"),
            switch("--short-key", "give the answers alone"),
        ),
    ),
    action=_worksheet,
    inputs=(),
)


def _mark(job: Job) -> int:
    work = job.text("\n".join(job.arguments.lines) or None, job.arguments.work, "--work")
    options = {**job.options("method", "answers", "language"), "gens": job.variables}
    marking = sqf.mark_work(job.polynomial, work, **options)
    return job.show(marking, failed=not (marking.correct and marking.score))


def _mark_row(row: BatchRow) -> Judgement:
    """One student's marks."""
    from ...explain.step import step
    from ...inputs.batch.essay import lines_of_cell

    work, options = row.cells.get("work") or "", {**row.options, "gens": row.variables}
    if method := row.cells.get("method"):
        options["method"] = str(method).strip().lower()
    lines = lines_of_cell(work) if isinstance(work, str) else work
    if lines in ([""], ["-"]):  # Moodle writes a dash for no response
        return Judgement(False, [step("mark.no_work")], status="incomplete", score=0.0)
    marking = sqf.mark_work(row.cells["polynomial"], lines, **options)
    remarks = [item for line in marking.lines if line.status != "right" for item in line.steps]
    has_slip = any(line.status in ("wrong", "follows") for line in marking.lines)
    is_done = marking.correct and marking.complete
    return Judgement(
        good=marking.correct and bool(marking.score),
        remarks=[*remarks, *([] if marking.complete else marking.verdict), *marking._reasons()],
        status="wrong" if has_slip else "right" if is_done else "incomplete",
        score=marking.score,
        marking=marking,
    )


def _all_arguments_are_work(arguments: Namespace) -> None:
    if arguments.file and arguments.polynomial is not None:
        arguments.polynomial, arguments.lines = None, [arguments.polynomial, *arguments.lines]


MARK = Command(
    name="mark",
    group=Group.TEACH,
    summary="mark a student's work line by line, with a hint at the first slip",
    examples=(
        '"x^3 - 3x + 2" "Q_1 = x - 1" "R_1 = x^2 + x - 2"',
        '"x^4 + 4" "t = 4" "A = 2" "B = D = 2" --method descartes',
        '"1/(x^2 - 1)" "A/(x - 1) + B/(x + 1)" "A = 1/2, B = -1/2"',
    ),
    flags=(
        *polynomial_flags(MODULUS, *BATCH),
        output_flags(formats=BATCH_FORMATS),
        Flag("lines", nargs="*", metavar="LINE", help="the work; if left out, standard input"),
        Flag("--work", protected=True, metavar="FILE", help="read the work from a file"),
        Flag(
            "--method",
            choices=(*method_names(), "descartes", "partial_fractions"),
            help="default: lagrange",
        ),
        switch("--answers", "also give the right values"),
    ),
    action=_mark,
    inputs=(POLYNOMIAL, Input("work", argument="lines", file="work")),
    batch=Batch(
        _mark_row,
        "mark_work",
        good="right",
        bad="wrong",
        options=("method", "answers", "language"),
        shares_polynomial=True,
        grades=True,
    ),
    rearrange=_all_arguments_are_work,
)
