"""Lets ``pickle`` import the paths of ``OLD_PATHS``, wherever their classes live today.

``pickle`` imports a module, and then asks it for a name. It imports the package first, which puts
the finder below in place. A module that is gone is then made up, and one that has lost a name gets
it back when asked. Modules that still hold all their old names are left alone.
"""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import TYPE_CHECKING

from .homes import HOMES, PACKAGE, find
from .migrations import OLD_PATHS

if TYPE_CHECKING:  # importing it would slow down every start
    from importlib.abc import Loader


def _moved() -> dict[str, dict[str, str]]:
    """The names that each old module has lost. The packages above such a module are listed too."""
    moved: dict[str, dict[str, str]] = {}
    for module, names in OLD_PATHS.items():
        if lost := {old: name for old, name in names.items() if HOMES[name] != f"{module}.{old}"}:
            moved[f"{PACKAGE}.{module}"] = lost
            while module := module.rpartition(".")[0]:
                moved.setdefault(f"{PACKAGE}.{module}", {})
    return moved


_MOVED = _moved()


class _Loader:
    """Runs a module's own loader, if it has one, and gives the module its lost names."""

    def __init__(self, own: "Loader | None") -> None:
        self.own = own

    def __getattr__(self, name: str) -> object:
        return getattr(self.own, name)  # runpy, for one, asks for the code without importing it

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        path = module.__name__

        def lost(name: str) -> object:
            if name in _MOVED[path]:
                return find(_MOVED[path][name])
            if name == "__path__" and any(old.startswith(f"{path}.") for old in _MOVED):
                return []  # a package that has become one file, or is gone
            raise AttributeError(f"module {path!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = lost
        if self.own is not None and module.__spec__ is not None:
            module.__loader__ = module.__spec__.loader = self.own
            self.own.exec_module(module)


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _MOVED:
            return None
        others = (f for f in sys.meta_path if hasattr(f, "find_spec") and not _is_ours(f))
        found = (finder.find_spec(name, path, target) for finder in others)
        spec = next(filter(None, found), None) or ModuleSpec(name, None)
        # The import system takes any object with these methods, though its stub wants a subclass.
        spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec


def _is_ours(finder: object) -> bool:
    return type(finder).__module__ == __name__


def install() -> None:
    """Put the finder first, in place of any from an earlier import of the package."""
    sys.meta_path[:] = [_Finder(), *(finder for finder in sys.meta_path if not _is_ours(finder))]
