"""The commands that check an answer."""

import json
from argparse import Namespace
from typing import Any

import sympy_sqf_lagrange as sqf

from ..flags import (
    BATCH,
    BATCH_FORMATS,
    DOCUMENT,
    FORMATS,
    FROM,
    FULL,
    MODULUS,
    OUTPUT,
    TOLERANCES,
    WHERE,
    Flag,
    Section,
    file_flag,
    format_flag,
    output_flags,
    polynomial_flags,
    switch,
)
from ..job import Job
from ..record import POLYNOMIAL, Batch, BatchRow, Command, Group, Input, Judgement

_OF_ROOTS = ("roots", "digits")
_REMARKS_ON_ROOTS = ("roots.ring", "roots.in_balls", "roots.in_samples")


def _verify(job: Job) -> int:
    arguments = job.arguments
    claim = job.text(arguments.claim, arguments.claim_file, "--claim-file")
    verdict = _verdict(job.polynomial, claim, job.variables, job.options(*_OF_ROOTS))
    passed = verdict.canonical if arguments.canonical else verdict.valid
    return job.show(verdict, failed=not passed)


def _verdict(
    polynomial: object, claim: object, variables: list[str], options: dict[str, Any]
) -> "sqf.Verdict | sqf.RootsVerdict":
    shared = {name: value for name, value in options.items() if name != "roots"}
    if "roots" in options:
        return sqf.verify_roots(polynomial, claim, *variables, **shared)
    if "digits" in options:
        raise sqf.OptionError("--digits is for a claim of roots; add --roots")
    return sqf.verify_sqf(polynomial, claim, *variables, **shared)


def _verify_row(row: BatchRow) -> Judgement:
    verdict = _verdict(row.cells["polynomial"], row.cells["claim"], row.variables, row.options)
    remarks = [check.step for check in verdict.checks if not check._plain]
    if isinstance(verdict, sqf.RootsVerdict):
        remarks += [item for item in verdict.steps if item.rule in _REMARKS_ON_ROOTS]
    if verdict.valid:
        remarks += verdict._where_it_holds.notes()
    right = verdict.correct
    shown = right._pairs if isinstance(right, sqf.Roots) else right.shown
    return Judgement(verdict.valid, remarks, shown, verdict.canonical)


def _lone_argument_is_the_claim(arguments: Namespace) -> None:
    if arguments.file and arguments.claim is None and not arguments.claim_file:
        arguments.polynomial, arguments.claim = None, arguments.polynomial


VERIFY = Command(
    name="verify",
    group=Group.CHECK,
    summary="check another system's square-free decomposition, or its roots",
    examples=(
        '"x^3 - 3x + 2" "{{1,1},{2+x,1},{-1+x,2}}"',
        '"-x^2 + 2x - 1" "-(x-1)^2" --format json',
        '"x^2 - 2 sqrt(5) x + 5" "(x - a)^2" --where "a^2 = 5"',
        '--roots "x^3 - 3x + 2" "{1: 2, -2: 1}"',
        "--batch claims.csv --jobs 2 -o verdicts.csv",
    ),
    flags=(
        *polynomial_flags(*TOLERANCES, MODULUS, *BATCH),
        output_flags(FULL, formats=BATCH_FORMATS),
        Flag("claim", nargs="?", help="what the other system printed; if left out, standard input"),
        Flag("--claim", dest="claim_text", metavar="TEXT", help="the same, as an option"),
        Flag("--claim-file", protected=True, metavar="FILE", help="read the claim from a file"),
        switch("--roots", "the claim is a list of roots"),
        Flag("--digits", type=int, metavar="N", help="the digits that each root must have (6)"),
        switch("--canonical", "fail unless each multiplicity has one factor, or is stated"),
    ),
    action=_verify,
    inputs=(POLYNOMIAL, Input("claim", argument="claim", file="claim_file", option="claim_text")),
    batch=Batch(_verify_row, "verify_sqf", good="valid", bad="invalid", options=_OF_ROOTS),
    rearrange=_lone_argument_is_the_claim,
)


def _check(job: Job) -> int:
    table = job.call(sqf.cross_check)
    return job.show(table, failed=not table.agrees)


def _check_row(row: BatchRow) -> Judgement:
    table = sqf.cross_check(row.cells["polynomial"], *row.variables, **row.options)
    return Judgement(table.agrees, table.remarks, table.rows[0].answer)


CHECK = Command(
    name="check",
    group=Group.CHECK,
    summary="cross-check every method and SymPy against the definition",
    examples=('"x^4 + x^3 - 3x^2 - 5x - 2"', "--batch claims.csv"),
    flags=(
        *polynomial_flags(*TOLERANCES, MODULUS, *BATCH),
        output_flags(FULL, formats=BATCH_FORMATS),
    ),
    action=_check,
    batch=Batch(_check_row, "cross_check", good="agree", bad="disagree"),
)


def _certify(job: Job) -> int:
    # One line for each key. Indenting every number could exceed the checker's limit on size.
    certificate = job.call(sqf.certify)
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in certificate.items())
    job.write("{\n" + ",\n".join(lines) + "\n}")
    return 0


CERTIFY = Command(
    name="certify",
    group=Group.CHECK,
    summary="write a certificate that can be checked without this library",
    examples=('"(x - sqrt(2))^2 (x + 1)" -o certificate.json',),
    flags=(
        *polynomial_flags(),
        Section(
            "output",
            OUTPUT,
            Flag("--format", choices=["json"], help="a certificate is always JSON"),
        ),
    ),
    action=_certify,
)


def _check_certificate(job: Job) -> int:
    given = job.arguments.polynomial or job.arguments.file or "-"
    data = given if given.lstrip().startswith("{") else job.read(given)
    verdict = sqf.check_certificate(data, job.arguments.about, *job.variables, **job.options())
    if verdict.malformed:
        raise sqf.ParseError(verdict.statement)
    return job.show(verdict, failed=not verdict.valid)


CHECK_CERTIFICATE = Command(
    name="check-certificate",
    group=Group.CHECK,
    summary="check a certificate",
    examples=("certificate.json", 'certificate.json --polynomial "x^2 - 1"'),
    flags=(
        Flag(
            "polynomial", protected=True, nargs="?", metavar="FILE", help="default: standard input"
        ),
        file_flag("the same, as an option"),
        Section(
            "input",
            Flag("--polynomial", dest="about", metavar="TEXT", help="what it must be about"),
            Flag("--var", action="append", metavar="X", help="that polynomial's variable"),
            switch("--rational", "read decimals exactly: 0.9 is 9/10"),
            WHERE,
            FROM,
        ),
        Section("output", OUTPUT, format_flag(FORMATS), DOCUMENT),
    ),
    action=_check_certificate,
)
