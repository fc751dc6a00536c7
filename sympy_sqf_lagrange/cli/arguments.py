"""The parser and the help, built from the commands' records. Nothing here imports SymPy."""

import re
import shutil
import textwrap
from argparse import SUPPRESS, ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence

from .. import __version__
from .commands import COMMANDS
from .flags import add_flags
from .record import Command, Group

PROGRAM = "sqf-lagrange"

_PURPOSE = "Find a polynomial's repeated roots, show the work, and prove the answer."
#: What the help says below a group's commands.
_NOTES = {
    Group.CHECK: "Use verify if you have an answer and want to know whether it is right. Use check "
    "if you have only the polynomial and want to know whether the methods agree on it. Use certify "
    "if someone else must be convinced: it writes our answer with its proof, which "
    "check-certificate or their own program can check later."
}
_EPILOG = f"""examples:
  {PROGRAM} trace "x^4 + x^3 - 3x^2 - 5x - 2"
  {PROGRAM} trace --help

exit status: 0 success, 1 a claim or check failed, 2 bad input, 3 internal fault"""
_NOT_TEXT = (".pdf", ".png", ".svg", ".jpg", ".docx", ".xlsx")
#: Put before an argument such as ``-x^2 + 1``, so that argparse does not take it for an option.
_MASK = "\0"
#: The words that need no mask: those without a leading minus, options, and negative numbers.
_UNAMBIGUOUS = re.compile(
    r"(?!-)|(-[oh]?|--|--[a-z][a-z-]*(=.*)?|-[0-9]+|-[0-9]*\.[0-9]+)$", re.DOTALL
)


def parse_arguments(argv: Sequence[str]) -> Namespace:
    """The arguments. As is usual, bad ones end the process with status 2."""
    if not argv or argv[0] not in COMMANDS:
        _program_parser().parse_args(argv)  # prints the help, the version or an error, and exits
    command = COMMANDS[argv[0]]
    parser = command_parser(command)
    # The value of a tolerance is converted by argparse itself, so it cannot carry a mask.
    masked = [
        word if _UNAMBIGUOUS.match(word) or before in ("--tol", "--atol") else _MASK + word
        for before, word in zip(argv, argv[1:], strict=False)
    ]
    found, extra = parser.parse_known_intermixed_args(masked)
    if extra:
        hint = "" if extra[0].startswith("--") else " (put a polynomial in quotes)"
        words = " ".join(word.removeprefix(_MASK) for word in extra)
        parser.error(f"unrecognized arguments: {words}{hint}")
    given = {key: _unmasked(value) for key, value in vars(found).items()}
    if str(given.setdefault("output", None)).lower().endswith(_NOT_TEXT):
        parser.error(
            "-o writes text: use .tex or .html and print that as a PDF, or --plot for a figure"
        )
    if command.batch and found.timeout is not None and not found.batch:
        parser.error("--timeout limits each row of --batch; without a batch, Ctrl-C stops the work")
    for source in command.inputs:
        if source.option and (text := given.pop(source.option)) is not None:
            if given[source.argument] is not None:
                parser.error(f"the {source.name} is given twice")
            given[source.argument] = text
    arguments = Namespace(command=command.name, **given)
    if command.rearrange:
        command.rearrange(arguments)
    return arguments


def _unmasked(value: object) -> object:
    if isinstance(value, list):
        return list(map(_unmasked, value))
    return value.removeprefix(_MASK) if isinstance(value, str) else value


def command_parser(command: Command) -> ArgumentParser:
    """The parser of what follows a command's name."""
    name, summary = f"{PROGRAM} {command.name}", command.summary
    parser = ArgumentParser(
        name,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog="\n".join(["examples:", *(f"  {name} {line}" for line in command.examples)]),
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add_flags(parser, command.flags)
    return parser


def _program_parser() -> ArgumentParser:
    """The parser of a command line that does not start with a command's name."""
    parser = ArgumentParser(
        PROGRAM,
        usage="%(prog)s [-h] [--version] COMMAND ...",
        description=_overview(),
        epilog=_EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    # argparse cannot group commands, so its own list is hidden and the description has ours.
    subparsers = parser.add_subparsers(
        prog=PROGRAM, dest="command", metavar="COMMAND", required=True, help=SUPPRESS
    )
    for command in COMMANDS.values():
        own = command_parser(command)
        subparsers.add_parser(
            command.name,
            parents=[own],
            add_help=False,
            description=own.description,
            epilog=own.epilog,
            formatter_class=own.formatter_class,
            allow_abbrev=False,
        )
    return parser


def _overview() -> str:
    """The commands with their summaries, under the heading of each group."""
    column = max(map(len, COMMANDS)) + 4
    width = max(shutil.get_terminal_size().columns - 2, column + 20)

    def wrapped(start: str, text: str) -> str:
        return textwrap.fill(
            text,
            width,
            initial_indent=start,
            subsequent_indent=" " * len(start),
            break_on_hyphens=False,
        )

    lines = [_PURPOSE]
    for group in Group:
        lines += ["", f"{group.value}:"]
        for command in COMMANDS.values():
            if command.group is group:
                lines.append(wrapped(f"  {command.name}".ljust(column), command.summary))
        if group in _NOTES:
            lines += ["", wrapped("  ", _NOTES[group])]
    return "\n".join(lines)
