"""Repeated roots for SymPy: square-free decomposition that shows its work and proves its answer.

Names are imported on first use, which keeps ``import sympy_sqf_lagrange`` and ``--help`` quick.
``__init__.pyi`` lists them, for this module and for editors alike.
"""

import os
import re
from importlib import import_module
from typing import Any

from .stored import old_imports as _old_imports

__version__ = "0.4.0"

_old_imports.install()


def _homes() -> dict[str, str]:
    """The module of each public name."""
    stub = __spec__.loader.get_data(os.path.join(__path__[0], "__init__.pyi")).decode()
    return {name: home for home, name in re.findall(r"(?m)^from (\S+) import (\w+) as", stub)}


_HOMES = _homes()
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(_HOMES[name], __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
