"""One run of a command: its inputs as the library takes them, and its way out."""

import os
from argparse import Namespace
from collections.abc import Callable
from functools import cached_property
from typing import Any

import sympy_sqf_lagrange

from ..errors import OptionError
from ..explain.result import render
from ..inputs.files import decode, read_file

_ENDINGS = {".tex": "latex", ".md": "markdown", ".html": "html", ".htm": "html", ".json": "json"}
_FILE_ENDINGS = (".txt", ".csv", ".tex", ".json", ".jsonl", ".dat", ".md")


class Job:
    def __init__(self, arguments: Namespace, send: Callable[[Any], None]) -> None:
        self.arguments = arguments
        self.send = send

    def read(self, path: str) -> str:
        """The text of a file, or of standard input for ``-``."""
        return decode(self.arguments.stdin) if path == "-" else read_file(path)

    def text(self, inline: str | None, path: str | None, flag: str) -> str:
        """An input that was given as an argument, with ``flag``, or on standard input."""
        if inline is not None and path is not None:
            raise OptionError(f"give the input as an argument or with {flag}, not both")
        if inline in (None, "-"):
            return self.read(path or "-")
        if str(inline).lower().endswith(_FILE_ENDINGS):
            raise OptionError(f"{inline} looks like the name of a file; read it with {flag}")
        return str(inline)

    @cached_property
    def polynomial(self) -> str:
        return self.text(self.arguments.polynomial, self.arguments.file, "--file")

    @property
    def variables(self) -> list[str]:
        return [name.strip() for names in self.arguments.var or [] for name in names.split(",")]

    def options(self, *names: str) -> dict[str, Any]:
        """The shared options and those of ``names``, as far as they were given."""
        given = vars(self.arguments)
        wanted = ("modulus", "tol", "atol", "rational", "where", "system", *names)
        return {n: given[n] for n in wanted if given.get(n) is not None and given[n] is not False}

    def call(self, function: Callable[..., Any], *names: str) -> Any:
        """A public function on the polynomial."""
        return function(self.polynomial, *self.variables, **self.options(*names))

    def plot(self, figure: str, *symbols: Any, panels: int = 1) -> None:
        """Draw the public figure of this name, if one was asked for."""
        if not self.arguments.plot:
            return
        from ..teaching.canvas import picture

        options = self.options("language")
        function = getattr(sympy_sqf_lagrange, figure)
        ending = os.path.splitext(self.arguments.plot)[1].lower()[1:]
        data = picture(
            lambda ax: function(self.polynomial, *symbols, ax=ax, **options), ending, panels
        )
        self.send(("picture", data))

    def write(self, text: str) -> None:
        self.send(("text", text + "\n"))

    def show(self, result: Any, status: int = 0) -> int:
        """Render a result in the format asked for, or implied by the output file's name."""
        given = vars(self.arguments)
        implied = _ENDINGS.get(os.path.splitext(given["output"] or "")[1].lower(), "text")
        style = {
            "language": given.get("language"),
            "full": given.get("full", False),
            "substeps": given.get("substeps") or None,
            "document": given["document"] or (implied == "latex" and not given["format"]),
        }
        self.write(render(result, given["format"] or implied, **style))
        return status
