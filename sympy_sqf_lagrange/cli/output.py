"""Where a command's output goes: standard output, a file that is whole or absent, and progress."""

import os
import shutil
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from .record import Command

#: A run shows its progress once it has taken this many seconds.
_QUIET_SECONDS = 2
_BAR_WIDTH = 24


class UsageError(Exception):
    """A fault in the arguments, or a file that cannot be written."""


def check_destinations(command: Command, arguments: Namespace) -> None:
    """Refuse, before any work, to write over an input or into a folder that does not exist."""
    given = vars(arguments)
    protected = [
        flag.attribute for entry in command.flags for flag in entry.flags if flag.protected
    ]
    taken = [os.path.realpath(given[name]) for name in protected if given[name]]
    for path in filter(None, (arguments.output, given.get("plot"))):
        real = os.path.realpath(path)
        if real in taken and path != "-":
            raise UsageError(f"writing to {path} would replace another file of this command")
        if os.path.isdir(real) or not os.path.isdir(os.path.dirname(real)):
            raise UsageError(f"cannot write {path}: it is a folder, or its folder does not exist")
        taken.append(real)


class Output:
    """Standard output, or a file that takes the place of ``path`` only when it is kept."""

    def __init__(self, path: str | None) -> None:
        self.path = None if path == "-" else path
        self._file: IO[bytes] | None = None
        #: The temporary file beside ``path`` that is written first.
        self._draft: str | None = None

    def __enter__(self) -> "Output":
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            if self._file is not None:
                self._file.close()
        if self._draft is not None:
            with suppress(OSError):
                os.remove(self._draft)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Turn a failure to write into a ``UsageError``."""
        try:
            yield
        except BrokenPipeError:
            raise
        except OSError as error:
            raise UsageError(
                f"cannot write {self.path or 'the output'}: {error.strerror}"
            ) from None

    def write(self, data: bytes) -> None:
        with self._reporting():
            if self.path is None:
                _to_standard_output(data)
                return
            if self._file is None:
                # A device or a pipe is written in place.
                if os.path.isfile(self.path) or not os.path.exists(self.path):
                    self._draft = f"{os.path.realpath(self.path)}.{os.getpid()}.part"
                self._file = open(self._draft or self.path, "wb")  # noqa: SIM115
            self._file.write(data)

    def keep(self) -> None:
        """Put the finished file in its place."""
        if self._file is None or self.path is None:
            return
        with self._reporting():
            self._file.close()
            if self._draft is not None:
                if os.path.exists(self.path):
                    shutil.copymode(self.path, self._draft)
                os.replace(self._draft, os.path.realpath(self.path))
                self._draft = None


def _to_standard_output(data: bytes) -> None:
    """UTF-8 for a file or a pipe, and the terminal's own encoding for a terminal."""
    stream = sys.stdout
    if hasattr(stream, "buffer") and not stream.isatty():
        stream.flush()
        stream.buffer.write(data)
    else:
        encoding = stream.encoding or "utf-8"
        stream.write(data.decode().encode(encoding, "replace").decode(encoding))
    stream.flush()


class ProgressLine:
    """One line on standard error that is redrawn in place, on a terminal only."""

    def __init__(self) -> None:
        self.done = self.total = 0
        self._start = time.monotonic()
        self._shown = ""

    def draw(self) -> None:
        seconds = time.monotonic() - self._start
        if seconds < _QUIET_SECONDS or not sys.stderr.isatty():
            return
        text = f"working {seconds:.0f} s"
        if self.total:
            filled = min(_BAR_WIDTH, _BAR_WIDTH * self.done // self.total)
            text += f" [{'#' * filled}{'.' * (_BAR_WIDTH - filled)}] {self.done}/{self.total}"
        text += " (Ctrl-C stops)"
        if text != self._shown:
            print("\r" + text.ljust(len(self._shown)), end="", file=sys.stderr, flush=True)
            self._shown = text

    def clear(self) -> None:
        if self._shown:
            print("\r" + " " * (len(self._shown) + 2), end="\r", file=sys.stderr, flush=True)
            self._shown = ""

    def say(self, message: str) -> None:
        """Print a message on a line of its own."""
        self.clear()
        print(message, file=sys.stderr, flush=True)
