"""What each command does. Each returns its exit status."""

import json
from collections.abc import Callable

import sympy_sqf_lagrange as sqf

from ..errors import OptionError, ParseError
from ..parameters.family import other_symbol, variable_and_symbols
from .batch import run_batch
from .job import Job


def _trace(job: Job) -> int:
    result = job.call(sqf.sqf_trace, "method")
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


def _factor(job: Job) -> int:
    result = job.call(sqf.sqf_decompose)
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


def _counts(job: Job) -> int:
    result = job.call(sqf.multiplicity_counts)
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


def _gcd(job: Job) -> int:
    pair = job.polynomial, job.arguments.other
    return job.show(sqf.gcd_trace(*pair, *job.variables, **job.options("method")))


def _roots(job: Job) -> int:
    result = job.call(sqf.find_roots, "digits", "steps")
    job.plot("plot_complex_roots", *job.variables)
    return job.show(result)


def _nearby(job: Job) -> int:
    result = job.call(sqf.nearby_structures)
    job.plot("plot_nearby", *job.variables)
    return job.show(result)


def _sturm(job: Job) -> int:
    result = job.call(sqf.sturm_trace, "interval")
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


def _quartic(job: Job) -> int:
    if job.arguments.parameter is None:
        resolution = job.call(sqf.descartes_quartic)
        job.plot("plot_quartic", *job.variables, panels=2)
        return job.show(resolution)
    symbols = job.variables or None, job.arguments.parameter
    regions = sqf.quartic_regions(job.polynomial, *symbols, **job.options())
    job.plot("plot_regions", *symbols)
    return job.show(regions)


def _regions(job: Job) -> int:
    arguments, options = job.arguments, job.options()
    x, parameter = job.variables or None, arguments.parameter
    if parameter is None and not arguments.conditions:
        x, symbols = variable_and_symbols(job.polynomial, x, options)
        parameter = symbols[0] if len(symbols) == 1 else None
    if parameter is None or arguments.conditions:
        if arguments.interval or arguments.plot or arguments.complex:
            raise OptionError(
                "--interval, --plot and --complex follow one parameter; name it with --parameter, "
                "and give any other symbol a value with --where"
            )
        if x is None and parameter is not None:
            x = other_symbol(job.polynomial, parameter, options)
        return job.show(sqf.root_conditions(job.polynomial, x, **options))
    if arguments.complex and arguments.interval:
        raise OptionError("--interval counts real roots, and --complex counts none; give only one")
    result: object
    if arguments.complex:
        result = sqf.special_values(job.polynomial, x, parameter, **options)
    else:
        result = sqf.root_regions(job.polynomial, x, parameter, arguments.interval, **options)
    job.plot("plot_root_regions", x, parameter, arguments.interval)
    return job.show(result)


def _apart(job: Job) -> int:
    below = job.arguments.denominator
    given = job.polynomial if below is None else (job.polynomial, below)
    options = {"full": job.arguments.complex, **job.options("square_free")}
    return job.show(sqf.partial_fractions(given, *job.variables, **options))


def _verify(job: Job) -> int:
    arguments = job.arguments
    if arguments.batch:
        return run_batch(job)
    claim = job.text(arguments.claim, arguments.claim_file, "--claim-file")
    verdict = sqf.verify_sqf(job.polynomial, claim, *job.variables, **job.options())
    return job.show(verdict, int(not (verdict.canonical if arguments.canonical else verdict.valid)))


def _check(job: Job) -> int:
    if job.arguments.batch:
        return run_batch(job)
    table = job.call(sqf.cross_check)
    return job.show(table, int(not table.agrees))


def _certify(job: Job) -> int:
    # One line for each part: readable, and no larger than what the checker was sized for.
    parts = (f" {json.dumps(k)}: {json.dumps(v)}" for k, v in job.call(sqf.certify).items())
    job.write("{\n" + ",\n".join(parts) + "\n}")
    return 0


def _check_certificate(job: Job) -> int:
    given = job.arguments.polynomial or job.arguments.file or "-"
    verdict = sqf.check_certificate(given if given.lstrip().startswith("{") else job.read(given))
    if verdict.malformed:
        raise ParseError(verdict.statement)
    return job.show(verdict, int(not verdict.valid))


def _proof(job: Job) -> int:
    given = job.arguments.example, job.arguments.file
    example = None if given == (None, None) else job.text(*given, "--file")
    return job.show(sqf.proof(job.arguments.name, example, *job.variables, **job.options()))


def _worksheet(job: Job) -> int:
    options = job.options("count", "seed", "topic", "method", "pattern", "clause", "level")
    job.arguments.document = True  # a sheet is for printing
    return job.show(
        sqf.worksheet(
            key="short" if job.arguments.short_key else not job.arguments.no_key, **options
        )
    )


def _mark(job: Job) -> int:
    arguments = job.arguments
    if arguments.batch:
        return run_batch(job)
    work = job.text("\n".join(arguments.lines) or None, arguments.work, "--work")
    options = job.options("method", "answers")
    options["gens"] = job.variables
    marking = sqf.mark_work(job.polynomial, work, **options)
    return job.show(marking, int(not marking.correct))


COMMANDS: dict[str, Callable[[Job], int]] = {
    "trace": _trace,
    "factor": _factor,
    "counts": _counts,
    "gcd": _gcd,
    "roots": _roots,
    "nearby": _nearby,
    "sturm": _sturm,
    "quartic": _quartic,
    "regions": _regions,
    "apart": _apart,
    "verify": _verify,
    "check": _check,
    "certify": _certify,
    "check-certificate": _check_certificate,
    "proof": _proof,
    "worksheet": _worksheet,
    "mark": _mark,
}
