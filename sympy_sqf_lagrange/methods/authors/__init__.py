"""One file for each traced method. A file's name is the method's, and its ``METHOD`` the method."""

from functools import cache
from pkgutil import iter_modules

#: The order in which the methods are listed. Any other follows these.
_ORDER = ("lagrange", "hermite", "chang", "yun")


@cache
def method_names() -> tuple[str, ...]:
    """The names of all methods. None is imported, so that the command's help stays quick."""
    others = sorted(module.name for module in iter_modules(__path__) if module.name not in _ORDER)
    return (*_ORDER, *others)
