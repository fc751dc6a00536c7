"""The pickle format: each of our values is pickled as a call of ``restore``.

Pickles hold the path ``sympy_sqf_lagrange.stored.restore``, so that function never moves. Every
import of the package runs this folder, so it imports SymPy only once a pickle needs it.
"""

from collections.abc import Callable
from typing import Any

from .homes import find, name_of
from .migrations import migrated

#: Raise this when a released pickle needs a migration. Pickles that carry no version are at 0.
VERSION = 3


def reduced(maker: Callable[..., object], /, **values: object) -> tuple[object, ...]:
    """What ``__reduce__`` returns for the value that ``maker(**values)`` gives."""
    return restore, (VERSION, name_of(maker), values)


def restore(version: int, name: Any, values: dict[str, Any]) -> Any:
    """One stored value. ``name`` is a key of ``HOMES``, or a user's own subclass."""
    if version > VERSION:
        raise find("ParseError")(
            f"this pickle has version {version}, and this release of sympy-sqf-lagrange reads up "
            f"to version {VERSION}; upgrade the package to open it"
        )
    maker, values = find(name), migrated(version, name, values)
    if isinstance(maker, type) and issubclass(maker, BaseException):
        return maker(*values["args"])
    return maker(**values)
