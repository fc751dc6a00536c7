"""An exception as an exit status and one line for the user."""

from ..errors import InternalError, ParseError, SqfError
from ..explain.formats.text import printable

_LONGEST_MESSAGE = 600


def describe(error: BaseException) -> tuple[int, str]:
    """The exit status for an error, and one line that names its cause."""
    if isinstance(error, MemoryError):
        return 2, "the input needs more memory than there is"
    expected = isinstance(error, SqfError) and not isinstance(error, InternalError)
    words = error.worded("en", "command") if isinstance(error, SqfError) else str(error)
    is_in_where = isinstance(error, ParseError) and error.input == "where"
    message = printable(" ".join(("in --where: " * is_in_where + words).split()))
    if len(message) > _LONGEST_MESSAGE:
        message = f"{message[: _LONGEST_MESSAGE // 2]} ... {message[-_LONGEST_MESSAGE // 2 :]}"
    if expected:
        return 2, message
    return 3, f"internal fault, please report it: {type(error).__name__}: {message}"
