"""Repeated roots for SymPy: square-free decomposition that shows its work and proves its answer.

>>> from sympy_sqf_lagrange import find_roots, sqf_list
>>> sqf_list("x^3 - 3x + 2")
(1, [(x + 2, 1), (x - 1, 2)])
>>> [(root.exact, root.multiplicity) for root in find_roots("x^3 - 3x + 2")]
[(-2, 1), (1, 2)]

``sqf_trace`` shows the steps, ``worksheet`` sets exercises, and ``verify_sqf`` checks another
system's answer. Import the names that you need: ``import *`` would hide SymPy's ``residue``.
"""

import os
import re
from importlib import import_module
from typing import Any

from .stored import old_imports as _old_imports

__version__ = "0.5.0"

_old_imports.install()


def _homes() -> dict[str, str]:
    """The module of each public name, from the list that editors read.

    Names are imported on first use, which keeps ``import sympy_sqf_lagrange`` and ``--help`` quick.
    """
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
