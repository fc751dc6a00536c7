"""A Python session, in which any of four libraries may have printed the result."""

from dataclasses import replace

from ..system import ARGS, Vector, together
from .control import CONTROL
from .flint import FLINT
from .numpy import NUMPY
from .sympy import SYMPY

LIBRARIES = (CONTROL, FLINT, NUMPY, SYMPY)
#: coeffs() gives all coefficients rising in python-flint, but falling and without zeros in SymPy.
#: So in a session it is known only on what a command shows to be python-flint's.
_FLINT = replace(
    FLINT, vectors=((rf"(?:flint\.)?\w+_poly\(({ARGS})\)\.coeffs\(\)", Vector.RISING),)
)
PYTHON = together("Python", CONTROL, _FLINT, NUMPY, SYMPY)
