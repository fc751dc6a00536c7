"""The one family of errors that the library raises, and the check on an option's word."""

from collections.abc import Collection

from sympy.polys import polyerrors

from .stored import reduced


def _reduce(error: BaseException) -> tuple[object, ...]:
    """Pickle as any exception does, but under the stored name."""
    return *reduced(type(error), args=error.args), vars(error)


class SqfError(ValueError, polyerrors.PolynomialError):
    """Base of every error raised here: a ``ValueError`` and a ``sympy.PolynomialError``.

    A subclass is also the error that SymPy raises for the same cause. Since ``InternalError`` is
    one of them, catch the subclasses to let a bug through.
    """

    __reduce__ = _reduce


class ParseError(SqfError):
    """Text that cannot be read. ``position`` is the offset of the fault, where there is one."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


class NotPolynomialError(SqfError):
    """The input is readable, but is not a polynomial with finite coefficients."""


class VariableError(SqfError, polyerrors.GeneratorsError):
    """The variable is unclear, or is not one that can be used."""


class DomainError(SqfError, polyerrors.DomainError, polyerrors.CoercionFailed):
    """The request is undefined for this polynomial or for these coefficients."""


class OptionError(SqfError, polyerrors.FlagError):
    """An option is unknown, or has a value that makes no sense."""


class LimitError(SqfError):
    """The input or the work would pass a documented limit."""


class UndecidedError(SqfError):
    """An answer exists but could not be established. It is never guessed."""


class InternalError(SqfError):
    """One of the library's checks on its own answer failed: a bug to report."""


class AmbiguityWarning(UserWarning):
    """Float data fits more than one multiplicity structure about equally well, or better."""

    __reduce__ = _reduce


class ReadingWarning(UserWarning):
    """A text could have meant something else. The message shows the whole input as it was read."""

    __reduce__ = _reduce


def choice(name: str, value: object, allowed: Collection[str]) -> str:
    """``value``, if it is one of the ``allowed`` words for the option ``name``."""
    if not isinstance(value, str) or value not in allowed:
        raise OptionError(f"unknown {name} {value!r}; choose from {', '.join(allowed)}")
    return value
