"""The ``sqf-lagrange`` command.

The work runs in a child process. This one never imports SymPy: it shows progress, writes what
the child sends, and answers Ctrl-C at once even while the child is deep inside FLINT.
"""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import ExitStack

from ..isolation import child
from .arguments import PROGRAM, parse_arguments
from .commands import COMMANDS
from .job import Message, Send
from .output import Output, ProgressLine, UsageError, check_destinations
from .record import Command, Input

BAD_INPUT, INTERNAL_FAULT = 2, 3
#: A shell's status for a process that a signal has ended: 128 plus SIGINT or SIGPIPE.
INTERRUPTED, BROKEN_PIPE = 130, 141
#: One byte more than an input may have, so that a longer one is refused and not cut short.
_MOST_INPUT = 100_000_001


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    line = ProgressLine()
    try:
        arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
        command = COMMANDS[arguments.command]
        check_destinations(command, arguments)
        arguments.stdin = _read_standard_input(command, arguments)
        return _supervise(arguments, line)
    except KeyboardInterrupt:
        line.say(f"{PROGRAM}: interrupted")
        return INTERRUPTED
    except UsageError as error:
        line.say(f"{PROGRAM}: error: {error}")
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has gone. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE


def _read_standard_input(command: Command, arguments: Namespace) -> bytes | None:
    """The bytes of standard input, if the command is to read them."""
    if command.batch and arguments.batch:
        if "-" not in (arguments.batch, arguments.polynomial, arguments.file):
            return None
        asked = True
    else:
        readers = [
            source
            for source in command.inputs
            if _is_dash(source, arguments) or _is_missing(source, arguments)
        ]
        if not readers:
            return None
        if len(readers) > 1:
            names = " and the ".join(source.name for source in readers)
            raise UsageError(f"give the {names}; standard input can hold only one")
        asked = _is_dash(readers[0], arguments)
    # Wait for typing at a terminal only if "-" asked for that.
    if sys.stdin is None or (not asked and sys.stdin.isatty()):
        raise UsageError(
            "an input is missing: give it as an argument, in a file, or on standard input"
        )
    stream = getattr(sys.stdin, "buffer", None)
    return stream.read(_MOST_INPUT) if stream else sys.stdin.read().encode()


def _is_dash(source: Input, arguments: Namespace) -> bool:
    """Whether an input is given as ``-``, which stands for standard input."""
    text, path = getattr(arguments, source.argument), getattr(arguments, source.file)
    return text == ["-"] or "-" in ((text, path) if source.required else (text or path,))


def _is_missing(source: Input, arguments: Namespace) -> bool:
    text, path = getattr(arguments, source.argument), getattr(arguments, source.file)
    return source.required and text in (None, []) and path is None


def _work(send: Send, arguments: Namespace) -> None:
    """The child's entry. The import is here because it brings in the library."""
    from .worker import run

    run(send, arguments)


def _supervise(arguments: Namespace, line: ProgressLine) -> int:
    """Start the child, and act on its messages until one gives the exit status."""
    with ExitStack() as stack:
        output = stack.enter_context(Output(arguments.output))
        pipe = stack.enter_context(child(_work, arguments))
        while True:
            line.draw()
            if not pipe.poll(0.1):
                continue
            try:
                message: Message = pipe.recv()
            except EOFError:
                line.say(f"{PROGRAM}: error: the computation died, perhaps for lack of memory")
                return INTERNAL_FAULT
            if message[0] == "progress":
                _, line.done, line.total = message
                continue
            line.clear()
            if message[0] == "text":
                output.write(message[1].encode("utf-8", "replace"))
            elif message[0] == "picture":
                with Output(arguments.plot) as picture:
                    picture.write(message[1])
                    picture.keep()
            elif message[0] == "remark":
                line.say(message[1])
            elif message[0] == "error":
                line.say(f"{PROGRAM}: error: {message[2]}")
                return message[1]
            elif message[0] == "done":
                output.keep()
                return message[1]
