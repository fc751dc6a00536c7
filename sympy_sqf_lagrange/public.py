"""What every way into the library shares: one call at a time, and the help on common arguments.

FLINT's and mpmath's precisions belong to the whole process. A lock keeps threads from changing
them under each other, and each call starts from the default and puts back what it found.
"""

import os
import re
from collections.abc import Callable, Mapping
from functools import wraps
from textwrap import indent
from threading import RLock
from typing import TYPE_CHECKING, Generic, ParamSpec, TypeVar, overload

import mpmath
from flint import ctx

if TYPE_CHECKING:
    from typing_extensions import Self

P = ParamSpec("P")
T = TypeVar("T")
Owner = TypeVar("Owner")

_DEFAULT_PRECISION = 53
_lock = RLock()

#: The paragraphs that a docstring takes in with a line such as ``{f}``.
_SHARED = {
    "f": """\
f : str, Expr, Poly, Eq, sequence, array or path
    The polynomial. Text may be typed, or pasted from another system, and is never evaluated.
    A sequence holds the coefficients from the highest power down.""",
    "fraction": """\
f : str, Expr, pair or transfer function
    A rational function, or its numerator and denominator in any form that ``sqf_list`` takes, or
    a transfer function of python-control, SciPy or SymPy with one input and one output.""",
    "gens": """\
*gens : Symbol, Expr or str
    The variables. Other symbols are then coefficients. If none is given, they are found.""",
    "family": """\
x : Symbol, str or None
    The variable. ``None`` takes the one symbol beside the parameter.
parameter : Symbol or str
    The real parameter.""",
    "language": """\
language : {"en", "fr"}
    The language in which the result prints.""",
    "ax": """\
ax : matplotlib.axes.Axes, optional
    Where to draw. By default a new figure is made.""",
    "check": """\
check : bool
    Also run every other method of ours, and raise ``InternalError`` if one is wrong or crashes.""",
    "options": """\
tol : float or "auto", optional
    The relative error of each coefficient. Use "auto" for floats that were computed, fitted or
    printed. By default floats are as accurate as their type.
atol : float, optional
    The absolute error of each coefficient.
rational : bool, optional
    Read decimals exactly, so that 0.9 is 9/10.
where : str or dict, optional
    Values for names, as in "a = sqrt(5)", or a generator's equation, as in "a^2 - 5 = 0".
    With a ``modulus`` p, the equation names the field GF(p^n).
system : str, optional
    The system that printed the text, such as "maxima" or "sage". "plain" turns every guess off.
modulus, domain, extension, gaussian, field, symmetric, gens, wrt, sort : optional
    As in SymPy. The field of the coefficients is found without them.""",
    "errors": """\
ParseError, NotPolynomialError, VariableError
    If the input cannot be read as one polynomial in a clear variable.
OptionError, LimitError
    If an option makes no sense, or the work would pass a documented limit.
UndecidedError
    If the answer cannot be established. It is never guessed.""",
    "floats": """\
Rounding splits a root of multiplicity m into m simple ones, about eps^(1/m) apart, so for floats
the answer is that of the nearest polynomial with the fewest distinct roots. Once the
multiplicities are fixed, the roots are well conditioned again. Where the data cannot settle them,
the answer is marked as ambiguous, or ``UndecidedError`` is raised.""",
}


def _renew_lock() -> None:
    """A forked process has none of the other threads, one of which may hold the lock."""
    global _lock
    _lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


def public(function: Callable[P, T]) -> Callable[P, T]:
    """Mark a function or method that users call, and that computes.

    It then runs under the lock and at the default precision. Each line such as ``{f}`` in its
    docstring is replaced by the shared paragraph of that name.
    """

    @wraps(function)
    def locked(*arguments: P.args, **keywords: P.kwargs) -> T:
        with _lock:
            found = ctx.prec, mpmath.mp.prec
            if found != (_DEFAULT_PRECISION, _DEFAULT_PRECISION):
                ctx.prec = mpmath.mp.prec = _DEFAULT_PRECISION
            try:
                return function(*arguments, **keywords)
            finally:
                if (ctx.prec, mpmath.mp.prec) != found:
                    ctx.prec, mpmath.mp.prec = found

    if function.__doc__:
        locked.__doc__ = re.sub(
            r"(?m)^( *)\{(\w+)\}$", lambda line: indent(_SHARED[line[2]], line[1]), function.__doc__
        )
    return locked


class lazy(Generic[Owner, T]):
    """A result's attribute that is computed on first use.

    Before Python 3.12, ``cached_property`` has a lock of its own, which could deadlock with ours.
    """

    def __init__(self, function: Callable[[Owner], T]) -> None:
        self.function = public(function)
        self.name = function.__name__
        self.__doc__ = function.__doc__

    @overload
    def __get__(self, instance: None, owner: type | None = None) -> "lazy[Owner, T]": ...

    @overload
    def __get__(self, instance: Owner, owner: type | None = None) -> T: ...

    def __get__(self, instance: Owner | None, owner: type | None = None) -> "T | lazy[Owner, T]":
        if instance is None:
            return self
        # Later look-ups find the value in the instance's dictionary, and do not come here.
        value: T = instance.__dict__.setdefault(self.name, self.function(instance))
        return value


class OnRequest:
    """A mixin for a frozen dataclass, whose costly fields can be left until they are read."""

    @classmethod
    def deferring(cls, later: Mapping[str, Callable[[], object]], **known: object) -> "Self":
        """An instance with the ``known`` fields. Those in ``later`` must have no default."""
        instance = object.__new__(cls)
        vars(instance).update(known, _later=later)
        return instance

    if not TYPE_CHECKING:  # or the type checker would accept any attribute

        def __getattr__(self, name):
            if name not in vars(self).get("_later", ()):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            vars(self)[name] = value = public(self._later[name])()
            return value
