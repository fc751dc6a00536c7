"""A fraction as it may be given: an expression, a pair or a transfer function."""

import re
from collections.abc import Mapping

from sympy import Add, Mul, Poly, S

from ..causes import cause
from ..errors import LimitError, NotPolynomialError, OptionError
from ..explain.step import Factored, Fractions
from ..inputs.objects.systems import transfer_function
from ..inputs.problem import Problem, factor_domain, prepare_all
from ..inputs.rational_function import prepare_fraction
from ..kernel.flat import ground_of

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
        raise NotPolynomialError(cause("zero-denominator"))
    return above, below


def read_fraction(
    f: object, gens: tuple[object, ...], options: Mapping[str, object]
) -> tuple[Problem, Problem]:
    """The numerator and the denominator of a fraction that is to be expanded."""
    problems = read_pair(f, gens, options)
    if (degree := max(problem.poly.degree() for problem in problems)) > MAX_DEGREE:
        raise LimitError(f"partial fractions are found up to degree {MAX_DEGREE}, not {degree}")
    return problems


def as_given(above: Problem, below: Problem) -> Fractions:
    """The fraction as it is printed, with each product as the user wrote it."""
    top, bottom = (_as_product(problem) for problem in (above, below))
    return Fractions(None, ((top if above.as_written() else above.shown, bottom),))


def _as_product(problem: Problem) -> Factored:
    if (written := problem.as_written()) is None:
        return Factored(S.One, ((problem.shown, 1),))
    powers = [(problem.output(factor), m) for factor, m in written.factors]
    constant = Mul(*(factor.as_expr() ** m for factor, m in powers if factor.is_ground))
    return Factored(constant, tuple(power for power in powers if not power[0].is_ground))


def with_written_numbers(above: Problem, below: Problem) -> tuple[Problem, Problem]:
    """The fraction over the field of all the numbers in the denominator's written factors.

    Those of (x - sqrt(2))(x + sqrt(2)) cancel in the product, and the user wants them kept apart.
    """
    written, own = below.as_written(), ground_of(below.poly.domain).get_field()
    if written is None or not own.is_QQ or ground_of(written.whole.domain).get_field() == own:
        return above, below
    domain = factor_domain(written.whole.domain, False)
    top = above.poly.set_domain(written.whole.domain)
    return above._replace(poly=top, domain=domain), below._replace(
        poly=written.whole, domain=domain
    )
