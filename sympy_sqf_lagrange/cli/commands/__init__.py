"""The commands. To add one, write a ``Command`` at the top level of one of these files.

The parent process imports them for ``--help``, so none may import SymPy at its top, not even
through ``errors``. An action reaches the library and its errors through the lazy
``sympy_sqf_lagrange`` namespace, or imports inside.
"""

from ..record import Command
from . import checking, solving, teaching

COMMANDS: dict[str, Command] = {
    value.name: value
    for module in (solving, checking, teaching)
    for value in vars(module).values()
    if isinstance(value, Command)
}
