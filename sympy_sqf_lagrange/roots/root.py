"""A root and a list of roots as results, and a ball as a root's value and error."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, Context, Decimal
from typing import Any

from flint import acb, arb
from sympy import Expr, Float, Rational, S
from sympy.core.evalf import pure_complex

from ..explain.layout import decimals
from ..explain.result import Listing, Result
from ..explain.step import Factored, Step, Table, step
from ..kernel.balls import to_float, to_number
from ..kernel.sympy_internals import raw_float
from ..public import lazy
from ..results.decomposition import Doubtable
from .discs import Discs
from .forms import Site, form_at, numbered_at
from .newton import newton_steps


@dataclass(frozen=True, repr=False)
class Root(Result):
    """One distinct root. The true root lies within ``error`` of ``value``.

    For exact input that bound and ``is_real`` are certain; for floats they are estimates,
    and ``radius`` is what can be proved.
    SymPy takes a root for its exact form, or else its value: ``f.subs(x, root)`` works.
    """

    #: ``value``, ``is_real`` and ``error`` are ``None`` for a root with symbols.
    value: Expr
    multiplicity: int
    is_real: bool | None
    error: Expr
    #: The exact form where it came with the root, and otherwise where to look it up.
    _known: Expr | None = None
    _site: Site | None = field(default=None, compare=False)
    #: The values of names in the known form, which are put in when it is asked for.
    _values: tuple[tuple[Expr, Expr], ...] = ()
    #: For floats, the discs from which ``radius`` is taken.
    _discs: Discs | None = field(default=None, compare=False)
    #: Whether ``error`` is proved. A root from a pickle of 0.2.0 may have neither this nor discs.
    _is_certified: bool = field(default=True, compare=False)
    kind = "root"

    @lazy
    def radius(self) -> Expr | None:
        """A proved radius around ``value``, whether or not the multiplicities are right.

        The discs of all the roots hold all roots of the coefficients as given, and each connected
        group of discs holds as many as its multiplicities add up to. It is at least ``error``.
        """
        if self._discs is not None:
            return max(self._discs.radii[self.value], self.error)
        return self.error if self._is_certified else None

    @lazy
    def _form(self) -> Expr | None:
        """``exact``, without the ``CRootOf`` of a root that is not real, which is slow."""
        if self._site is not None:
            return form_at(self._site)
        return None if self._known is None else self._known.xreplace(dict(self._values))

    @lazy
    def exact(self) -> Expr | None:
        """A short closed form or a ``CRootOf``; ``None`` if there is none, and for floats."""
        return numbered_at(self._site) if self._form is None and self._site else self._form

    @property
    def _formula(self) -> Expr:
        """The root as it is printed among roots with symbols, with its letters left in."""
        form = self._known if self._values else self._form
        return self.value if form is None else form

    @property
    def short(self) -> Expr:
        """The exact form if both its parts are rational, and otherwise the value."""
        return (
            self._form if self._form is not None and pure_complex(self._form, True) else self.value
        )

    def _as_printed(self, bound: Expr) -> Expr:
        """A bound on the distance from ``value`` as one from its printed decimals, rounded up."""
        printed = _printed(self.value)
        if self._known is not None and self._known == printed[0] + S.ImaginaryUnit * printed[1]:
            return S.Zero
        parts = zip(_parts(self.value), printed, strict=True)
        return _rounded_up(bound + sum(abs(Rational(part) - shown) for part, shown in parts))

    def _sympy_(self) -> Expr:
        return self.value if self.exact is None else self.exact

    def __complex__(self) -> complex:
        return complex(self.value)

    def __float__(self) -> float:
        return float(self.value)

    def _shown(self) -> Sequence[Step]:
        if self._form is None:
            rule = "root.value"
        elif self._form.is_Rational or self.value in (None, self._form):
            rule = "root.form"
        else:
            rule = "root.both"
        return [step(rule, self.value, form=self._form, m=self.multiplicity)]

    def _data(self) -> dict[str, Any]:
        return {**super()._data(), "exact": self._form}


@dataclass(frozen=True, repr=False)
class Roots(Doubtable, Listing[Root]):
    """The distinct roots: real ones first, rising; then the others by real and imaginary part."""

    roots: tuple[Root, ...]
    _notes: tuple[Step, ...] = field(default=(), compare=False)
    #: The exact decomposition, and the bits of float input.
    _parts: tuple[Factored, int] | None = field(default=None, compare=False)
    _with_steps: bool = field(default=False, compare=False)
    _with_radii: bool = field(default=False, compare=False)
    _listed = "roots"
    kind = "roots"
    _stores_certainty = True

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """Newton's method on the whole polynomial, beside Newton's method on a root's part."""
        if self._parts is None or not self.roots:
            return ()
        return tuple(newton_steps(self.roots, *self._parts))

    def _stored_steps(self) -> Sequence[Step]:
        return self._shown()

    def as_dict(self) -> dict[Expr, int]:
        """``{root: multiplicity}``, like ``sympy.roots``, with exact roots where possible."""
        found: dict[Expr, int] = {}
        for root in self.roots:
            found[root._sympy_()] = found.get(root._sympy_(), 0) + root.multiplicity
        return found

    def _shown(self) -> Sequence[Step]:
        if not self.roots:
            return [step("roots.none")]
        if any(root.value is None for root in self.roots):
            header = step("column.root"), step("column.multiplicity")
            table = Table(header, tuple((root._formula, root.multiplicity) for root in self))
            letters = dict(item for root in self for item in root._values)
            return [
                step("roots.generic", table, n=len(self.roots)),
                *(step("roots.resolvent", value, name=name) for name, value in letters.items()),
                *self._notes,
            ]
        columns: dict[str, list[Expr | int | None]] = {
            "root": [root.value for root in self],
            "multiplicity": [root.multiplicity for root in self],
            "error": [root._as_printed(root.error) for root in self],
        }
        notes = self._notes
        if len({_printed(root.value) for root in self}) < len(self.roots):
            notes += (step("roots.alike"),)
        if any(root._form is not None for root in self):
            columns["exact"] = [root._form for root in self]
        if self._with_radii:
            columns["radius"] = [root._as_printed(root.radius) for root in self]
            notes += (step("note.radius"),)
        names = tuple(step(f"column.{name}") for name in columns)
        table = Table(names, tuple(zip(*columns.values(), strict=True)))
        real = sum(bool(root.is_real) for root in self.roots)
        summary = step("roots.table", table, n=len(self.roots), real=real)
        return [summary, *notes, *(self.steps if self._with_steps else ())]


def _parts(value: Expr) -> tuple[Expr, Expr]:
    """The real and the imaginary part of a float."""
    real, rest = value.as_coeff_Add()
    return real, rest.as_coeff_Mul()[0]


def _printed(value: Expr) -> tuple[Expr, ...]:
    """Both parts of a float as they are printed, in rationals."""
    return tuple(
        Rational(*Decimal(decimals(part)).as_integer_ratio()) if part.is_Float else part
        for part in _parts(value)
    )


def _rounded_up(bound: Expr) -> Expr:
    """A bound to two digits, which still holds."""
    if bound.is_zero:
        return S.Zero
    exact, digits = Rational(bound), Context(2, ROUND_CEILING, MIN_EMIN, MAX_EMAX)
    return Float(str(digits.divide(int(exact.p), int(exact.q))), 2)


def in_order(roots: Sequence[tuple[acb, Root]]) -> tuple[Root, ...]:
    """Real roots first, rising; then the others by real and imaginary part.

    Real parts count as equal if they are equal once rounded, so conjugates stay together.
    """

    def position(entry: tuple[acb, Root]) -> tuple[int, arb, arb]:
        ball, root = entry
        if root.is_real:
            return 0, ball.real.mid(), arb(0)
        shown = root.value.as_coeff_Add()[0]
        return 1, as_ball(shown), ball.imag.mid()

    return tuple(root for _, root in sorted(roots, key=position))


def as_ball(number: Expr) -> arb:
    """A float, or the integer 0, as an exact ball."""
    if not number.is_Float:
        return arb(0)
    negative, mantissa, exponent, _ = raw_float(number)
    return arb((-int(mantissa) if negative else int(mantissa), exponent))


def numerical(ball: acb, bits: int, uncertainty: arb) -> tuple[Expr, Expr]:
    """A ball as a SymPy number, and a bound on that number's distance from the root."""
    value = to_number(ball, bits)
    real, rest = value.as_coeff_Add()
    miss = ball - acb(as_ball(real), as_ball(rest.as_coeff_Mul()[0]))
    bound = miss.abs_upper() + uncertainty
    return value, S.Zero if bound.is_zero() else to_float((bound * 1.01).upper(), 53)
