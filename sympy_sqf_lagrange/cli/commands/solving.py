"""The commands that find repeated roots, and those that show the work."""

from collections.abc import Sequence
from dataclasses import replace

import sympy_sqf_lagrange as sqf

from ...methods.authors import method_names
from ..flags import (
    FULL,
    GCD_METHODS,
    INTERVAL,
    MODULUS,
    PLOT,
    SUBSTEPS,
    TOLERANCES,
    Flag,
    output_flags,
    polynomial_flags,
    switch,
)
from ..job import Job
from ..record import Command, Group


def _trace(job: Job) -> int:
    result = job.call(sqf.sqf_trace, "method")
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


TRACE = Command(
    name="trace",
    group=Group.WORK,
    summary="show a square-free decomposition step by step",
    examples=(
        '"x^4 + x^3 - 3x^2 - 5x - 2"',
        '"[4 -8 -3 15 -6 -6 5 -1]" --method hermite --substeps',
        '"(x - sqrt(2))^2 (x + a)" --var x --format latex',
    ),
    flags=(
        *polynomial_flags(*TOLERANCES, MODULUS),
        output_flags(FULL, PLOT),
        SUBSTEPS,
        Flag("--method", choices=method_names(), help="default: lagrange"),
    ),
    action=_trace,
)


def _factor(job: Job) -> int:
    result = job.call(sqf.sqf_decompose)
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


FACTOR = Command(
    name="factor",
    group=Group.FIND,
    summary="give the square-free decomposition alone, quickly",
    examples=('"-x^3 + 3x - 2"', '"x^7 + y^7" --modulus 7', '"x^3 - 2.7x^2 + 2.43x - 0.729"'),
    flags=(*polynomial_flags(*TOLERANCES, MODULUS), output_flags(PLOT)),
    action=_factor,
)


def _counts(job: Job) -> int:
    result = job.call(sqf.multiplicity_counts)
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


COUNTS = Command(
    name="counts",
    group=Group.WORK,
    summary="count the roots of each multiplicity by Todorov's theorem",
    examples=('"4z^7 - 8z^6 - 3z^5 + 15z^4 - 6z^3 - 6z^2 + 5z - 1"',),
    flags=(*polynomial_flags(*TOLERANCES, MODULUS), output_flags(FULL, PLOT), SUBSTEPS),
    action=_counts,
)


def _gcd(job: Job) -> int:
    pair = job.polynomial, job.arguments.other
    return job.show(sqf.gcd_trace(*pair, *job.variables, **job.options("method")))


GCD = Command(
    name="gcd",
    group=Group.WORK,
    summary="find the greatest common divisor of two polynomials, step by step",
    examples=(
        '"x^3 - 3x + 2" "2x^2 + x - 3" --method primitive --substeps',
        '"[1 -2.7 2.43 -0.729]" "[1 -0.8 -0.99 0.81]"',
    ),
    flags=(
        *polynomial_flags(*TOLERANCES, MODULUS),
        output_flags(FULL),
        SUBSTEPS,
        Flag("other", help="the second polynomial"),
        Flag("--method", choices=GCD_METHODS, help="default: euclid; primitive clears constants"),
    ),
    action=_gcd,
)


def _roots(job: Job) -> int:
    result = job.call(sqf.find_roots, "digits", "steps")
    job.plot("plot_complex_roots", *job.variables)
    return job.show(result)


ROOTS = Command(
    name="roots",
    group=Group.FIND,
    summary="find all the roots with their multiplicities",
    examples=(
        '"(x - 5)(x^5 - x^4 + 10)" --digits 30',
        '"[1 -4.243 6.000 -2.828]" --tol auto',
        '"x^3 - 3x + 2" --steps',
        '"x^5 + x^2" --modulus 2 --where "a^2 + a + 1 = 0"',
    ),
    flags=(
        *polynomial_flags(*TOLERANCES, MODULUS),
        output_flags(PLOT),
        Flag("--digits", type=int, metavar="N", help="significant digits (15)"),
        switch("--steps", "compare Newton's method on P and on its parts"),
    ),
    action=_roots,
)


def _nearby(job: Job) -> int:
    result = job.call(sqf.nearby_structures)
    job.plot("plot_nearby", *job.variables)
    return job.show(result)


NEARBY = Command(
    name="nearby",
    group=Group.FIND,
    summary="show how far floats are from each smaller number of distinct roots",
    examples=(
        '"[1 -5.2426 10.2426 -8.8284 2.8284]"',
        '"x^3 - 3.1x^2 + 3.2x - 1.1" --plot ladder.png',
    ),
    flags=(*polynomial_flags(*TOLERANCES), output_flags(PLOT)),
    action=_nearby,
)


def _sturm(job: Job) -> int:
    result = job.call(sqf.sturm_trace, "interval")
    job.plot("plot_polynomial", *job.variables)
    return job.show(result)


STURM = Command(
    name="sturm",
    group=Group.WORK,
    summary="count and isolate the real roots by Sturm's theorem",
    examples=('"(x^3 - 3x + 1)(x - 1)^2"', '"x^3 - 2x" --interval -1 "sqrt(2)"'),
    flags=(*polynomial_flags(*TOLERANCES), output_flags(FULL, PLOT), SUBSTEPS, INTERVAL),
    action=_sturm,
)


def _quartic(job: Job) -> int:
    if job.arguments.parameter is None:
        resolution = job.call(sqf.descartes_quartic)
        job.plot("plot_quartic", *job.variables, panels=2)
        return job.show(resolution)
    symbols = job.variables or None, job.arguments.parameter
    regions = sqf.quartic_regions(job.polynomial, *symbols, **job.options())
    job.plot("plot_regions", *symbols)
    return job.show(regions)


QUARTIC = Command(
    name="quartic",
    group=Group.WORK,
    summary="factor and classify a quartic by Descartes's method and Viher's theorems",
    examples=('"x^4 + 1"', '"(x^2 + y^2)^2 = 2(x^2 - y^2)" --parameter y'),
    flags=(
        *polynomial_flags(*TOLERANCES),
        output_flags(PLOT),
        Flag("--parameter", metavar="A", help="classify for each real value of A"),
    ),
    action=_quartic,
)


def _variable(job: Job) -> tuple[object, Sequence[object], bool]:
    """The variable, the symbols beside it, and whether a usual letter was taken unasked."""
    from ...inputs.options import ANY, PARAMETER
    from ...parameters.family import usual_variable, variable_and_symbols

    text, options = job.polynomial, {**job.options(), PARAMETER: ANY}
    if job.variables:
        return *variable_and_symbols(text, job.variables, options), False
    try:
        x, symbols = variable_and_symbols(text, None, options)
    except sqf.VariableError:
        if (usual := usual_variable(text, options)) is None:
            raise
    else:
        # 1 + K G(s) is a polynomial in K, but it is an equation in s.
        if (usual := usual_variable(text, options)) not in symbols:
            return x, symbols, False
    return *variable_and_symbols(text, usual, options), True


def _regions(job: Job) -> int:
    from ...explain.step import step
    from ...parameters.family import other_symbol

    arguments, options = job.arguments, job.options()
    x: object = job.variables or None
    parameter, notes = arguments.parameter, []
    if parameter is None:
        x, symbols, is_assumed = _variable(job)
        notes = [step("note.variable", x)] if is_assumed else []
        parameter = symbols[0] if len(symbols) == 1 else None
    if parameter is None or arguments.conditions:
        if arguments.interval or arguments.plot or arguments.complex:
            raise sqf.OptionError(
                "--interval, --plot and --complex follow one parameter; name it with --parameter, "
                "and give any other symbol a value with --where"
            )
        if x is None and parameter is not None:
            x = other_symbol(job.polynomial, parameter, options)
        found = sqf.root_conditions(job.polynomial, x, **options)
        return job.show(replace(found, steps=(*notes, *found.steps)))
    if arguments.complex and arguments.interval:
        raise sqf.OptionError(
            "--interval counts real roots, and --complex counts none; give only one"
        )
    result: object
    if arguments.complex:
        special = sqf.special_values(job.polynomial, x, parameter, **options)
        result = replace(special, _working=(*notes, *special._working))
    else:
        regions = sqf.root_regions(job.polynomial, x, parameter, arguments.interval, **options)
        result = replace(regions, steps=(*notes, *regions.steps))
    job.plot("plot_root_regions", x, parameter, arguments.interval)
    return job.show(result)


REGIONS = Command(
    name="regions",
    group=Group.FIND,
    summary="find the values of a parameter at which roots meet, and the roots in between",
    examples=(
        '"2x^3 - 9x^2 + 12x - k" --parameter k --plot roots.png',
        '"x^2 - 2k x + k + 2" --parameter k --interval 0 oo',
        '"s^2 (s + 3.6) + K (s + 1)" --parameter K --complex',
        '"x^3 + p x + q" --var x',
    ),
    flags=(
        *polynomial_flags(),
        output_flags(FULL, PLOT),
        Flag("--parameter", metavar="A", help="the parameter; with several, conditions are given"),
        INTERVAL,
        switch("--complex", "list the special values, complex ones too"),
        switch("--conditions", "give the condition for each pattern"),
    ),
    action=_regions,
)


_DENOMINATOR = Flag("denominator", nargs="?", help="if the first argument is only the numerator")


def _fraction(job: Job) -> str | tuple[str, str]:
    denominator = job.arguments.denominator
    return job.polynomial if denominator is None else (job.polynomial, denominator)


def _cancel(job: Job) -> int:
    return job.show(sqf.reduce_fraction(_fraction(job), *job.variables, **job.options()))


CANCEL = Command(
    name="cancel",
    group=Group.FIND,
    summary="put a fraction in lowest terms, and cancel poles against zeros",
    examples=('"(x^2 - 1)/(x^3 - 3x + 2)"', '"[1 1.8 0.81]" "[1 3.8 4.41 1.62]" --var s'),
    flags=(*polynomial_flags(*TOLERANCES, MODULUS), output_flags(), _DENOMINATOR),
    action=_cancel,
)


def _apart(job: Job) -> int:
    options = {"full": job.arguments.complex, **job.options("square_free", "real")}
    return job.show(sqf.partial_fractions(_fraction(job), *job.variables, **options))


APART = Command(
    name="apart",
    group=Group.WORK,
    summary="split a rational function into partial fractions, step by step",
    examples=(
        '"(x^3 + 1)/(x^2 (x - 1))"',
        '"1/(x^4 + 1)" --real',
        '"[768.]" "[1 12 86 300 625]" --complex',
    ),
    flags=(
        *polynomial_flags(*TOLERANCES, MODULUS),
        output_flags(FULL),
        SUBSTEPS,
        _DENOMINATOR,
        switch("--square-free", "do not factor the square-free parts"),
        switch("--real", "use real linear and quadratic factors"),
        switch("--complex", "use linear factors over the complex numbers"),
    ),
    action=_apart,
)
