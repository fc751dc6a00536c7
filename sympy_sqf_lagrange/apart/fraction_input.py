"""A fraction as it may be given: an expression, a pair or a transfer function."""

import re
from collections.abc import Mapping

from sympy import Add, Poly

from ..errors import LimitError, NotPolynomialError, OptionError
from ..inputs.objects.foreign import transfer_function
from ..inputs.problem import Problem, prepare_all
from ..inputs.rational_function import prepare_fraction

#: The highest degree above or below the line, for partial fractions.
MAX_DEGREE = 1000
_LIST = r"\[[-+.e0-9]+(?:(?:, *| +)[-+.e0-9]+)*\]"
_TWO_LISTS = rf"(?:tf\()?{_LIST} *[/,] *{_LIST}\)?"


def read_pair(
    f: object, gens: tuple[object, ...], options: Mapping[str, object], several: bool = False
) -> tuple[Problem, Problem]:
    """The numerator and the denominator. They have one variable, unless ``several`` is set."""
    if any(isinstance(gen, (Poly, Add, list)) or hasattr(gen, "shape") for gen in gens):
        raise OptionError("give the numerator and the denominator as one pair, (above, below)")
    if (system := transfer_function(f)) is not None:
        f, gens = system[:2], gens or system[2:]
    is_zpk = isinstance(f, tuple) and len(f) == 3 and hasattr(f[0], "shape")
    if is_zpk or len(getattr(f, "shape", ())) == 2:
        raise NotPolynomialError(
            "give the pair (b, a); scipy.signal has zpk2tf and sos2tf to make it from other forms"
        )
    if isinstance(f, str) and re.fullmatch(_TWO_LISTS, f.strip()):
        raise NotPolynomialError(
            "give the two lists of coefficients apart: as a pair (b, a), or as two arguments of "
            "the command"
        )
    if isinstance(f, (tuple, list)) and len(f) == 2:
        # The denominator goes first, since it is the surer to name the variable.
        below, above = prepare_all(f[::-1], gens, options, several)
    else:
        above, below = prepare_fraction(f, gens, options, several)
    if below.poly.is_zero:
        raise NotPolynomialError("the denominator is zero")
    return above, below


def read_fraction(
    f: object, gens: tuple[object, ...], options: Mapping[str, object]
) -> tuple[Problem, Problem]:
    """The numerator and the denominator of a fraction that is to be expanded."""
    problems = read_pair(f, gens, options)
    if (degree := max(problem.poly.degree() for problem in problems)) > MAX_DEGREE:
        raise LimitError(f"partial fractions are found up to degree {MAX_DEGREE}, not {degree}")
    return problems
