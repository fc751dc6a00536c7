"""The commands' arguments and help. Nothing here imports SymPy, so ``--help`` is instant."""

import re
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from typing import Any

from .. import __version__
from ..methods.authors import method_names

PROGRAM = "sqf-lagrange"
#: The default time for a batch's row. Seven methods that each use up their ten seconds fit in it.
ROW_SECONDS = 90

#: For each command, what it does and examples of its arguments. The tests run every example.
HELP: dict[str, tuple[str, list[str]]] = {
    "trace": (
        "show a square-free decomposition step by step",
        [
            '"x^4 + x^3 - 3x^2 - 5x - 2"',
            '"[4 -8 -3 15 -6 -6 5 -1]" --method hermite --substeps',
            '"(x - sqrt(2))^2 (x + a)" --var x --format latex',
        ],
    ),
    "factor": (
        "give the square-free decomposition alone, quickly",
        ['"-x^3 + 3x - 2"', '"x^7 + y^7" --modulus 7', '"x^3 - 2.7x^2 + 2.43x - 0.729"'],
    ),
    "counts": (
        "count the roots of each multiplicity by Todorov's theorem",
        ['"4z^7 - 8z^6 - 3z^5 + 15z^4 - 6z^3 - 6z^2 + 5z - 1"'],
    ),
    "gcd": (
        "find the greatest common divisor of two polynomials, step by step",
        ['"x^3 - 3x + 2" "2x^2 + x - 3" --method primitive --substeps'],
    ),
    "roots": (
        "find all the roots with their multiplicities",
        [
            '"(x - 5)(x^5 - x^4 + 10)" --digits 30',
            '"[1 -4.243 6.000 -2.828]" --tol auto',
            '"x^3 - 3x + 2" --steps',
        ],
    ),
    "nearby": (
        "show how far floats are from each smaller number of distinct roots",
        ['"[1 -5.2426 10.2426 -8.8284 2.8284]"', '"x^3 - 3.1x^2 + 3.2x - 1.1" --plot ladder.png'],
    ),
    "sturm": (
        "count and isolate the real roots by Sturm's theorem",
        ['"(x^3 - 3x + 1)(x - 1)^2"', '"x^3 - 2x" --interval -1 "sqrt(2)"'],
    ),
    "quartic": (
        "factor and classify a quartic by Descartes's method and Viher's theorems",
        ['"x^4 + 1"', '"(x^2 + y^2)^2 = 2(x^2 - y^2)" --parameter y'],
    ),
    "regions": (
        "find the values of a parameter at which roots meet, and the roots in between",
        [
            '"2x^3 - 9x^2 + 12x - k" --parameter k --plot roots.png',
            '"x^2 - 2k x + k + 2" --parameter k --interval 0 oo',
            '"s^2 (s + 3.6) + K (s + 1)" --parameter K --complex',
            '"x^3 + p x + q" --var x',
        ],
    ),
    "apart": (
        "split a rational function into partial fractions, step by step",
        ['"(x^3 + 1)/(x^2 (x - 1))"', '"[768.]" "[1 12 86 300 625]" --complex'],
    ),
    "verify": (
        "check another system's square-free decomposition",
        [
            '"x^3 - 3x + 2" "{{1,1},{2+x,1},{-1+x,2}}"',
            '"-x^2 + 2x - 1" "-(x-1)^2" --format json',
            '"x^2 - 2 sqrt(5) x + 5" "(x - a)^2" --where "a^2 = 5"',
            "--batch claims.csv --jobs 2 -o verdicts.csv",
        ],
    ),
    "check": (
        "cross-check every method and SymPy against the definition",
        ['"x^4 + x^3 - 3x^2 - 5x - 2"', "--batch claims.csv"],
    ),
    "certify": (
        "write a certificate that can be checked without this library",
        ['"(x - sqrt(2))^2 (x + 1)" -o certificate.json'],
    ),
    "check-certificate": ("check a certificate", ["certificate.json"]),
    "proof": (
        "give the proof of a theorem, with an example's values if there is one",
        ["descartes", 'lagrange "x^3 - 3x + 2" --language fr -o preuve.html'],
    ),
    "worksheet": (
        "make seeded exercises with a verified answer key",
        [
            "--count 4 --seed 7 -o sheet.tex",
            "--topic trace --method hermite --pattern 1,2,3 --format markdown",
            "--topic classify --clause 2b --no-key",
            "--level 2 --count 9 --short-key",
        ],
    ),
    "mark": (
        "mark a student's work line by line, with a hint at the first slip",
        [
            '"x^3 - 3x + 2" "Q_1 = x - 1" "R_1 = x^2 + x - 2"',
            '"x^4 + 4" "t = 4" "A = 2" "B = D = 2" --method descartes',
        ],
    ),
}
_OVERVIEW = f"""examples:
  {PROGRAM} trace "x^4 + x^3 - 3x^2 - 5x - 2"
  {PROGRAM} trace --help

exit status: 0 success, 1 a claim or check failed, 2 bad input, 3 internal fault"""
_METHODS = method_names()
_GCDS = ("euclid", "primitive", "monic_subtraction")
_TOPICS = (
    *("mixed", "trace", "counts", "gcd", "sturm", "quartic", "classify"),
    *("parameters", "partial_fractions"),
)
_PROOFS = (
    *("lagrange", "parts", "yun", "monic-subtraction", "sturm"),
    *("todorov-differences", "todorov-induction", "todorov-matrix"),
    *("descartes", "viher-1", "viher-2", "quartic-patterns"),
)
#: The commands that read a file of rows, and those whose steps hold gcds or remainders.
_BATCHES = ("verify", "check", "mark")
_DIVIDING = ("trace", "counts", "gcd", "sturm", "apart", "proof", "worksheet")
_FROM = "the system that printed the text, such as maxima; plain turns every guess off"
_WHERE = 'a name\'s value, "a = sqrt(5)", or its equation, "a^2 - 5 = 0"'
_NOT_TEXT = (".pdf", ".png", ".svg", ".jpg", ".docx", ".xlsx")
#: Put before an argument such as ``-x^2 + 1``, so that argparse does not take it for an option.
_MASK = "\0"


def _unmasked(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_unmasked, value))
    return value.removeprefix(_MASK) if isinstance(value, str) else value


def tolerance(text: str) -> float | str:
    """The value of ``--tol``."""
    return "auto" if text.strip().lower() == "auto" else float(text)


def _add_input(parser: ArgumentParser, name: str) -> None:
    if name == "worksheet":
        return
    if name == "proof":
        parser.add_argument("name", choices=_PROOFS, metavar="NAME", help=", ".join(_PROOFS))
        parser.add_argument("example", nargs="?", help="a polynomial, or - for standard input")
        parser.add_argument("--example", dest="example_text", metavar="TEXT", help="the same")
        parser.add_argument("--file", metavar="FILE", help="read the example from a file")
        parser.add_argument("--var", action="append", metavar="X", help="the variable")
        parser.add_argument("--rational", action="store_true", help="read decimals exactly")
        parser.add_argument("--where", action="append", metavar="TEXT", help=_WHERE)
        parser.add_argument("--from", dest="system", metavar="SYSTEM", help=_FROM)
        return
    if name == "check-certificate":
        parser.add_argument("polynomial", nargs="?", metavar="FILE", help="default: standard input")
        parser.add_argument("--file", metavar="FILE", help="the same, as an option")
        return
    parser.add_argument("polynomial", nargs="?", help="as text; if left out, standard input")
    group = parser.add_argument_group("input")
    group.add_argument("--file", metavar="FILE", help="read the polynomial from a file")
    group.add_argument("--var", action="append", metavar="X", help="the variable, or several: x,y")
    group.add_argument("--rational", action="store_true", help="read decimals exactly: 0.9 is 9/10")
    group.add_argument("--where", action="append", metavar="TEXT", help=_WHERE)
    group.add_argument("--from", dest="system", metavar="SYSTEM", help=_FROM)
    if name not in ("certify", "regions", "gcd", "mark"):
        group.add_argument(
            "--tol", type=tolerance, help="the relative error of each coefficient, or auto"
        )
        group.add_argument("--atol", type=float, help="the absolute error of each coefficient")
    if name in ("trace", "factor", "counts", "gcd", "apart", "verify", "check", "mark"):
        group.add_argument("--modulus", type=int, metavar="P", help="work modulo a prime")
    if name in _BATCHES:
        group.add_argument("--batch", metavar="FILE", help="a CSV or JSON Lines file of rows")
        group.add_argument("--jobs", type=int, default=1, metavar="N", help="processes for --batch")
        group.add_argument(
            "--timeout",
            type=float,
            metavar="SECONDS",
            help=f"the time for each row of --batch ({ROW_SECONDS}); 0 for no limit",
        )


def _add_output(parser: ArgumentParser, name: str) -> None:
    group = parser.add_argument_group("output")
    formats = ["text", "latex", "markdown", "html", "json", *(["csv"] if name in _BATCHES else [])]
    group.add_argument("-o", "--output", metavar="FILE", help="write to a file")
    if name == "certify":
        group.add_argument("--format", choices=["json"], help="a certificate is always JSON")
        return
    group.add_argument("--format", choices=formats, help="default: by the name after -o, or text")
    group.add_argument("--document", action="store_true", help="LaTeX as a whole document")
    if name != "check-certificate":
        group.add_argument("--language", choices=("en", "fr"), help="English (default) or French")
    if name in ("trace", "counts", "gcd", "sturm", "regions", "apart", "verify", "check"):
        group.add_argument("--full", action="store_true", help="never abridge")
    if name in ("trace", "factor", "counts", "roots", "nearby", "sturm", "quartic", "regions"):
        group.add_argument("--plot", metavar="FILE", help="also draw a figure: .png, .svg or .pdf")


def _add_own(name: str, parser: ArgumentParser) -> None:
    """The arguments of one command."""
    _add_input(parser, name)
    _add_output(parser, name)
    add = parser.add_argument
    if name in _DIVIDING:
        add("--substeps", action="store_true", help="open each gcd, and show each long division")
    if name == "trace":
        add("--method", choices=_METHODS, help="default: lagrange")
    elif name == "gcd":
        add("other", help="the second polynomial")
        add("--method", choices=_GCDS, help="default: euclid; primitive clears constants")
    elif name == "mark":
        add("lines", nargs="*", metavar="LINE", help="the work; if left out, standard input")
        add("--work", metavar="FILE", help="read the work from a file")
        add("--method", choices=(*_METHODS, "descartes"), help="default: lagrange")
        add("--answers", action="store_true", help="also give the right values")
    elif name == "roots":
        add("--digits", type=int, metavar="N", help="significant digits (15)")
        add("--steps", action="store_true", help="compare Newton's method on P and on its parts")
    elif name == "sturm":
        add("--interval", nargs=2, metavar=("LOW", "HIGH"), help="count here, ends included")
    elif name == "quartic":
        add("--parameter", metavar="A", help="classify for each real value of A")
    elif name == "regions":
        add("--parameter", metavar="A", help="the parameter; with several, conditions are given")
        add("--interval", nargs=2, metavar=("LOW", "HIGH"), help="count here, ends included")
        add("--complex", action="store_true", help="list the special values, complex ones too")
        add("--conditions", action="store_true", help="give the condition for each pattern")
    elif name == "apart":
        add("denominator", nargs="?", help="if the first argument is only the numerator")
        add("--square-free", action="store_true", help="do not factor the square-free parts")
        add("--complex", action="store_true", help="use linear factors over the complex numbers")
    elif name == "worksheet":
        add("--count", type=int, metavar="N", help="the number of exercises (6)")
        add("--seed", type=int, metavar="N", help="the same seed gives the same sheet (0)")
        add("--topic", choices=_TOPICS, help="default: mixed")
        add("--method", choices=(*_METHODS, *_GCDS), help="for trace or gcd")
        add("--pattern", metavar="M,M,...", help="the multiplicity of each distinct root")
        add("--clause", choices=("1a", "1b", "1c", "2a", "2b", "3"), help="of Viher's Theorem 2")
        add("--level", type=int, choices=(1, 2, 3), help="how hard the exercises are (1)")
        keys = parser.add_mutually_exclusive_group()
        keys.add_argument("--no-key", action="store_true", help="leave the answer key out")
        keys.add_argument("--short-key", action="store_true", help="give the answers alone")
    elif name == "verify":
        add("claim", nargs="?", help="what the other system printed; if left out, standard input")
        add("--claim", dest="claim_text", metavar="TEXT", help="the same, as an option")
        add("--claim-file", metavar="FILE", help="read the claim from a file")
        add("--canonical", action="store_true", help="fail unless each multiplicity has one factor")


def parse_arguments(argv: Sequence[str]) -> Namespace:
    """The arguments. As is usual, bad ones end the process with status 2."""
    style: dict[str, Any] = {"formatter_class": RawDescriptionHelpFormatter, "allow_abbrev": False}
    description = "Find a polynomial's repeated roots, show the work, and prove the answer."
    parser = ArgumentParser(PROGRAM, description=description, epilog=_OVERVIEW, **style)
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, (summary, examples) in HELP.items():
        epilog = "\n".join(["examples:", *(f"  {PROGRAM} {name} {line}" for line in examples)])
        sentence = f"{summary[0].upper()}{summary[1:]}."
        _add_own(
            name,
            commands.add_parser(name, help=summary, description=sentence, epilog=epilog, **style),
        )
    if not argv or argv[0] not in HELP:
        parser.parse_args(argv)
    plain = re.compile(
        r"(?!-)|(-[oh]?|--|--[a-z][a-z-]*(=.*)?|-[0-9]+|-[0-9]*\.[0-9]+)$", re.DOTALL
    )
    masked = [
        word if plain.match(word) or before in ("--tol", "--atol") else _MASK + word
        for before, word in zip(argv, argv[1:], strict=False)
    ]
    command = commands.choices[argv[0]]
    found, extra = command.parse_known_intermixed_args(masked)
    if extra:
        hint = "" if extra[0].startswith("--") else " (put a polynomial in quotes)"
        command.error(f"unrecognized arguments: {' '.join(map(_unmasked, extra))}{hint}")
    if (found.output or "").lower().endswith(_NOT_TEXT):
        command.error(
            "-o writes text: use .tex or .html and print that as a PDF, or --plot for a figure"
        )
    if vars(found).get("timeout") is not None and not found.batch:
        command.error(
            "--timeout limits each row of --batch; without a batch, Ctrl-C stops the work"
        )
    given = {key: _unmasked(value) for key, value in vars(found).items()}
    for name in ("claim", "example"):
        if (option := given.pop(f"{name}_text", None)) is not None:
            if given[name] is not None:
                command.error(f"the {name} is given twice")
            given[name] = option
    if argv[0] == "verify" and given["file"] and given["claim"] is None and not given["claim_file"]:
        # With the polynomial in a file, a lone argument is the claim.
        given["polynomial"], given["claim"] = None, given["polynomial"]
    if argv[0] == "mark" and given["file"] and given["polynomial"] is not None:
        given["polynomial"], given["lines"] = None, [given["polynomial"], *given["lines"]]
    return Namespace(command=argv[0], **given)
