"""What a command's action works with: its inputs as the library takes them, and its output.

The parent process imports this file too, so the library is imported only inside the methods.
"""

import os
from argparse import Namespace
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, TypeVar

import sympy_sqf_lagrange as sqf

T = TypeVar("T")
#: What the child process sends to its parent. A "remark" goes to standard error. The last
#: message is "done" or "error", with the exit status.
Message = (
    tuple[Literal["text"], str]
    | tuple[Literal["remark"], str]
    | tuple[Literal["picture"], bytes]
    | tuple[Literal["progress"], int, int]
    | tuple[Literal["done"], int]
    | tuple[Literal["error"], int, str]
)
Send = Callable[[Message], None]

_FORMATS = {".tex": "latex", ".md": "markdown", ".html": "html", ".htm": "html", ".json": "json"}
_FILE_ENDINGS = (".txt", ".csv", ".tex", ".json", ".jsonl", ".dat", ".md")


class Job:
    """One run of a command, in the child process."""

    def __init__(self, arguments: Namespace, send: Send) -> None:
        self.arguments = arguments
        self.send = send

    def read(self, path: str) -> str:
        """The text of a file, or of standard input for ``-``."""
        from ..inputs.files import decode, read_file

        return decode(self.arguments.stdin) if path == "-" else read_file(path)

    def text(self, inline: str | None, path: str | None, flag: str) -> str:
        """An input that was given as an argument, with ``flag``, or on standard input."""
        if inline is not None and path is not None:
            raise sqf.OptionError(f"give the input as an argument or with {flag}, not both")
        if inline is None or inline == "-":
            return self.read(path or "-")
        if inline.lower().endswith(_FILE_ENDINGS):
            raise sqf.OptionError(f"{inline} looks like the name of a file; read it with {flag}")
        return inline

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

    def call(self, function: Callable[..., T], *names: str) -> T:
        """Call a public function on the polynomial, with the options of ``names`` as well."""
        return function(self.polynomial, *self.variables, **self.options(*names))

    def plot(self, figure: str, *symbols: object, panels: int = 1) -> None:
        """Draw the public figure of this name, if one was asked for."""
        if not self.arguments.plot:
            return
        from ..teaching.canvas import picture

        options = self.options("language")
        function = getattr(sqf, figure)
        ending = os.path.splitext(self.arguments.plot)[1].lower()[1:]
        data = picture(
            lambda ax: function(self.polynomial, *symbols, ax=ax, **options), ending, panels
        )
        self.send(("picture", data))

    def write(self, text: str) -> None:
        self.send(("text", text + "\n"))

    def show(self, result: object, failed: bool = False) -> int:
        """Render a result in the format asked for, or implied by the output file's name.

        Return the exit status, which is 1 if a claim or check has ``failed``.
        """
        given = vars(self.arguments)
        implied = _FORMATS.get(os.path.splitext(given["output"] or "")[1].lower(), "text")
        text = sqf.render(
            result,
            given["format"] or implied,
            language=given.get("language"),
            full=given.get("full", False),
            substeps=given.get("substeps") or None,
            document=given["document"] or (implied == "latex" and not given["format"]),
        )
        self.write(text)
        return int(failed)
