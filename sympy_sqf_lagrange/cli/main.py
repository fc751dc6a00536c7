"""The ``sqf-lagrange`` command.

The work runs in a child process. This one never imports SymPy: it shows progress, writes what
the child sends, and answers Ctrl-C at once even while the child is deep inside FLINT.
"""

import io
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress

from ..isolation import child
from .arguments import PROGRAM, parse_arguments
from .commands import COMMANDS
from .job import Message, Send
from .output import Output, ProgressLine, UsageError, check_destinations, to_standard_error
from .record import Command, Input

BAD_INPUT, INTERNAL_FAULT = 2, 3
#: A shell's status for a process that a signal has ended is 128 plus its number, 13 for SIGPIPE.
SIGNALLED, BROKEN_PIPE = 128, 141
#: The signals that ask a run to stop. Windows has only some.
_STOPS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")]
#: One byte more than an input may have, so that a longer one is refused and not cut short.
_MOST_INPUT = 100_000_001


class _Stopped(BaseException):
    """A signal asked the run to stop. The argument is its number."""


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    line = ProgressLine()
    try:
        with _stopping_on_signals():
            arguments = _parse(sys.argv[1:] if argv is None else argv)
            command = COMMANDS[arguments.command]
            reads_stdin = _reads_standard_input(command, arguments)
            check_destinations(command, arguments, reads_stdin)
            arguments.stdin = _read_standard_input() if reads_stdin else None
            return _supervise(arguments, line)
    except _Stopped as stop:
        line.say(f"{PROGRAM}: interrupted")
        return SIGNALLED + int(stop.args[0])
    except UsageError as error:
        line.say(f"{PROGRAM}: error: {error}")
        return BAD_INPUT
    except BrokenPipeError:  # the reader has gone
        return BROKEN_PIPE


@contextmanager
def _stopping_on_signals() -> Iterator[None]:
    """Raise ``_Stopped`` at the first signal only, so that a second cannot cut the tidying short.

    A signal that is ignored, as under ``nohup``, or that the caller handles, stays so.
    """
    parent, is_stopping = os.getpid(), False

    def stop(number: int, _: object) -> None:
        nonlocal is_stopping
        if os.getpid() != parent:  # a forked child inherits this handler
            os._exit(SIGNALLED + number)
        if not is_stopping:
            is_stopping = True
            raise _Stopped(number)

    with ExitStack() as stack:
        for number in _STOPS:
            if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                with suppress(ValueError):  # only the main thread may set a handler
                    stack.callback(signal.signal, number, signal.signal(number, stop))
        yield


def _parse(argv: Sequence[str]) -> Namespace:
    """The arguments. What argparse prints is written here, since it overlooks a failed write."""
    help_text, errors = io.StringIO(), io.StringIO()
    try:
        with redirect_stdout(help_text), redirect_stderr(errors):
            return parse_arguments(argv)
    finally:
        to_standard_error(errors.getvalue())
        if help_text.getvalue():
            Output(None).write(help_text.getvalue().encode())


def _reads_standard_input(command: Command, arguments: Namespace) -> bool:
    """Whether one of the command's inputs is to come from standard input."""
    if command.batch and arguments.batch:
        if "-" not in (arguments.batch, arguments.polynomial, arguments.file):
            return False
        asked = True
    else:
        readers = [
            source
            for source in command.inputs
            if _is_dash(source, arguments) or _is_missing(source, arguments)
        ]
        if not readers:
            return False
        if len(readers) > 1:
            names = " and the ".join(source.name for source in readers)
            raise UsageError(f"give the {names}; standard input can hold only one")
        asked = _is_dash(readers[0], arguments)
    # Wait for typing at a terminal only if "-" asked for that.
    if sys.stdin is None or (not asked and sys.stdin.isatty()):
        raise UsageError(
            "an input is missing: give it as an argument, in a file, or on standard input"
        )
    return True


def _read_standard_input() -> bytes:
    stream = getattr(sys.stdin, "buffer", None)
    try:
        return stream.read(_MOST_INPUT) if stream else sys.stdin.read().encode()
    except OSError as error:
        raise UsageError(f"cannot read standard input: {error.strerror}; name a file") from None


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
        output = stack.enter_context(Output(arguments.output, arguments.stdin))
        pipe = stack.enter_context(child(_work, arguments))
        while True:
            line.draw()
            if not pipe.poll(0.1):
                continue
            try:
                message: Message = pipe.recv()
            except (EOFError, OSError):  # the second if it died within a message
                line.say(f"{PROGRAM}: error: the computation died, perhaps for lack of memory")
                return INTERNAL_FAULT
            if message[0] == "progress":
                _, line.done, line.total = message
                continue
            line.clear()
            if message[0] == "text":
                output.write(message[1].encode("utf-8", "replace"))
            elif message[0] == "picture":
                with Output(arguments.plot, arguments.stdin) as picture:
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
