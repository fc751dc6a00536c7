"""Flags as values, and those that several commands share."""

from argparse import ArgumentParser
from collections.abc import Callable, Sequence

#: The default time for a batch's row. Seven methods that each use up their ten seconds fit in it.
ROW_SECONDS = 90
FORMATS = ("text", "latex", "markdown", "html", "json")
BATCH_FORMATS = (*FORMATS, "csv")
GCD_METHODS = ("euclid", "primitive", "monic_subtraction")


class Flag:
    """An option or a positional argument, written as for argparse's ``add_argument``.

    A ``protected`` flag names a file that is read, which the output must not replace.
    """

    def __init__(self, *names: str, protected: bool = False, **settings: object) -> None:
        self.names, self.protected, self.settings = names, protected, settings

    @property
    def attribute(self) -> str:
        """The name of the flag's value among the parsed arguments."""
        return str(self.settings.get("dest", self.names[-1].lstrip("-").replace("-", "_")))

    @property
    def flags(self) -> Sequence["Flag"]:
        return (self,)

    def adder(self, parser: ArgumentParser) -> Callable[..., object]:
        return parser.add_argument


class Section:
    """Flags that the help lists under a title of their own."""

    def __init__(self, title: str, *flags: Flag) -> None:
        self.title, self.flags = title, flags

    def adder(self, parser: ArgumentParser) -> Callable[..., object]:
        return parser.add_argument_group(self.title).add_argument


class OneOf:
    """Flags of which at most one may be given."""

    def __init__(self, *flags: Flag) -> None:
        self.flags = flags

    def adder(self, parser: ArgumentParser) -> Callable[..., object]:
        return parser.add_mutually_exclusive_group().add_argument


def add_flags(parser: ArgumentParser, entries: Sequence[Flag | Section | OneOf]) -> None:
    for entry in entries:
        add_argument = entry.adder(parser)
        for flag in entry.flags:
            add_argument(*flag.names, **flag.settings)


def switch(name: str, help: str) -> Flag:
    """An option without a value."""
    return Flag(name, action="store_true", help=help)


def file_flag(help: str) -> Flag:
    return Flag("--file", protected=True, metavar="FILE", help=help)


def format_flag(formats: Sequence[str]) -> Flag:
    return Flag("--format", choices=formats, help="default: by the name after -o, or text")


def tolerance(text: str) -> float | str:
    """The value of ``--tol``."""
    return "auto" if text.strip().lower() == "auto" else float(text)


WHERE = Flag(
    "--where",
    action="append",
    metavar="TEXT",
    help='a name\'s value, "a = sqrt(5)", or its equation, "a^2 - 5 = 0"',
)
FROM = Flag(
    "--from",
    dest="system",
    metavar="SYSTEM",
    help="the system that printed the text, such as maxima; plain turns every guess off",
)
TOLERANCES = (
    Flag("--tol", type=tolerance, help="the relative error of each coefficient, or auto"),
    Flag("--atol", type=float, help="the absolute error of each coefficient"),
)
MODULUS = Flag(
    "--modulus", type=int, metavar="P", help="work modulo a prime; with --where, in GF(p^n)"
)
BATCH = (
    Flag("--batch", protected=True, metavar="FILE", help="a CSV or JSON Lines file of rows"),
    Flag(
        "--column",
        action="append",
        metavar="NAME=TITLE",
        help='a column of --batch that has another title, as in work="Response 2"',
    ),
    Flag("--jobs", type=int, default=1, metavar="N", help="processes for --batch"),
    Flag(
        "--timeout",
        type=float,
        metavar="SECONDS",
        help=f"the time for each row of --batch ({ROW_SECONDS}); 0 for no limit",
    ),
)
OUTPUT = Flag("-o", "--output", metavar="FILE", help="write to a file")
DOCUMENT = switch("--document", "LaTeX as a whole document")
LANGUAGE = Flag("--language", choices=("en", "fr"), help="English (default) or French")
FULL = switch("--full", "never abridge")
PLOT = Flag("--plot", metavar="FILE", help="also draw a figure: .png, .svg or .pdf")
SUBSTEPS = switch("--substeps", "open each gcd, and show each long division")
INTERVAL = Flag("--interval", nargs=2, metavar=("LOW", "HIGH"), help="count here, ends included")


def polynomial_flags(*more: Flag) -> tuple[Flag, Section]:
    """The polynomial, and the help's section on how it is read, which ends in ``more``."""
    return (
        Flag("polynomial", nargs="?", help="as text; if left out, standard input"),
        Section(
            "input",
            file_flag("read the polynomial from a file"),
            Flag("--var", action="append", metavar="X", help="the variable, or several: x,y"),
            switch("--rational", "read decimals exactly: 0.9 is 9/10"),
            WHERE,
            FROM,
            *more,
        ),
    )


def output_flags(*more: Flag, formats: Sequence[str] = FORMATS) -> Section:
    """The flags that ``Job.show`` follows, and ``more``."""
    return Section("output", OUTPUT, format_flag(formats), DOCUMENT, LANGUAGE, *more)
