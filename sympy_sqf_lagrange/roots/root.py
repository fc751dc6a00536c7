"""A root and a list of roots as results, and a ball as a root's value and error."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, Context, Decimal
from typing import Any

from flint import acb, arb
from mpmath.libmp import dps_to_prec
from sympy import CRootOf, Expr, Float, Poly, Rational, S, Tuple
from sympy.core.evalf import pure_complex

from ..explain.layout import decimals
from ..explain.result import Listing, Result
from ..explain.step import Factored, Letter, Step, Table, Terms, step
from ..kernel.balls import to_float, to_number
from ..kernel.guarded import unguarded, with_numbers
from ..kernel.quick_roots import quicken
from ..kernel.steady import steady, steady_or_guarded
from ..kernel.sympy_internals import raw_float
from ..public import OnRequest, lazy
from ..results.condition import Conditional
from ..results.decomposition import Doubtable
from ..results.expression import StandsForNumber
from .abbreviations import abbreviated, abbreviations, printed_length
from .closed_forms import LONGEST_FORMULA
from .discs import Discs
from .forms import Site, ball_at, factor_at, form_at, formula_at, numbered_at
from .newton import newton_steps


@dataclass(frozen=True, repr=False)
class Root(StandsForNumber, Result, OnRequest):
    """One distinct root. The true root lies within ``error`` of ``value``.

    For exact input that bound and ``is_real`` are certain; for floats they are estimates,
    and ``radius`` is what can be proved.
    A root stands for its exact form, or else its value: ``root + 1`` and ``f.subs(x, root)`` work.
    """

    #: ``value``, ``is_real`` and ``error`` are ``None`` for a root with symbols.
    value: Expr
    multiplicity: int
    is_real: bool | None
    error: Expr
    #: The exact form where it came with the root, and where to look up the others.
    _known: Expr | None = None
    _site: Site | None = field(default=None, compare=False)
    #: The values of names in the known form, which are put in when it is asked for.
    _values: tuple[tuple[Expr, Expr], ...] = ()
    #: For floats, the discs from which ``radius`` is taken.
    _discs: Discs | None = field(default=None, compare=False)
    #: Whether ``error`` is proved. A root from a pickle of 0.2.0 may have neither this nor discs.
    _is_certified: bool = field(default=True, compare=False)
    #: The root's irreducible polynomial, unless the coefficients are rational.
    _factor: Poly | None = field(default=None, compare=False)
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
        if self._known is None:
            found = self._site and form_at(self._site, self._factor)
        else:
            found = self._known.xreplace(dict(self._values))
        return None if found is None else with_numbers(found, steady_or_guarded)

    @lazy
    def exact(self) -> Expr | None:
        """The form that computes well: a simple radical or a ``CRootOf``. Floats have none."""
        found = self._form
        if found is None and self._site:
            found = numbered_at(self._site, self._factor)
        if found is not None:
            quicken(found)
        return found

    @lazy
    def formula(self) -> Expr | None:
        """A short closed form, as a textbook writes it; ``None`` if none is known.

        It is checked against the root's ball, keeps ten digits in doubles, and has no I if the root
        is real.
        """
        if self.value is None or self._is_rational:
            return self._form
        return None if self._closed_form is None else steady(self._closed_form)

    @lazy
    def _closed_form(self) -> Expr | None:
        """``formula`` for print and for further work, whatever it loses in doubles."""
        if self.value is None or self._is_rational:
            return None if self._form is None else unguarded(self._form)
        if self._site is None:
            is_closed = self._known is not None and not isinstance(
                self._known.as_coeff_Mul()[1], CRootOf
            )
            return self._known if is_closed and not self._values else None
        found = formula_at(self._site, self._factor)
        is_given = self._factor is not None and self._factor.degree() == 1
        return (
            found if found is None or is_given or printed_length(found) <= LONGEST_FORMULA else None
        )

    @property
    def _is_rational(self) -> bool:
        return self._known is not None and bool(self._known.is_Rational)

    @property
    def _is_whole(self) -> bool:
        """Whether both parts are integers, so that decimals would add nothing."""
        parts = None if self._closed_form is None else pure_complex(self._closed_form, True)
        return parts is not None and all(part.is_Integer for part in parts)

    @property
    def _printed_form(self) -> Expr | None:
        """The formula, or else what Descartes's method gave, with its letters left in."""
        return self._known if self._values else self._closed_form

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

    def as_expr(self) -> Expr:
        """The exact form, or else the formula, or else the value."""
        if self.exact is not None:
            return self.exact
        return self.value if self.formula is None else self.formula

    def _in_floats(self, digits: int) -> Expr:
        """From the ball, since a root may have no exact form, or one that is slow to find."""
        if self._site is None:
            return super()._in_floats(digits)
        bits = dps_to_prec(digits) + 4
        return to_number(ball_at(self._site, self._factor, bits), bits)

    @property
    def _is_number(self) -> bool:
        """A root in a finite field has a value, but is no complex number."""
        return self.is_real is not None or (self.value is None and self.as_expr().is_number)

    def _shortest(self) -> Expr:
        if self.value is None or self._values:
            return unguarded(self._form)
        return self.value if self._closed_form is None else self._closed_form

    def __complex__(self) -> complex:
        point = vars(self).get("_point")  # a root of floats has it before its value is built
        if point is not None:
            return complex(point)
        return complex(self.evalf() if self._site or self.value is None else self.value)

    def __float__(self) -> float:
        return complex(self).real if self.is_real else float(self.evalf())

    def _shown(self) -> Sequence[Step]:
        form = unguarded(self._form) if self._values else self._closed_form
        if form is None:
            rule = "root.value"
        elif form.is_Rational or self.value in (None, form) or self._is_whole:
            rule = "root.form"
        else:
            rule = "root.both"
        return [step(rule, self.value, form=form, m=self.multiplicity)]

    def _data(self) -> dict[str, Any]:
        return {**super()._data(), "exact": self._form, "formula": self.formula}


@dataclass(frozen=True, repr=False)
class Roots(Doubtable, Listing[Root], Conditional, OnRequest):
    """The distinct roots: real ones first, rising; then the others by real and imaginary part."""

    roots: tuple[Root, ...]
    _notes: tuple[Step, ...] = field(default_factory=tuple, compare=False)
    #: The exact decomposition, and the bits of float input.
    _parts: tuple[Factored, int] | None = field(default=None, compare=False)
    _with_steps: bool = field(default=False, compare=False)
    _with_radii: bool = field(default=False, compare=False)
    #: For floats, the largest relative change of a coefficient that makes these the exact roots.
    backward_error: Expr | None = field(default=S.Zero, compare=False)
    _listed = "roots"
    kind = "roots"
    _stores_certainty = True

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """Newton's method on the whole polynomial, beside Newton's method on a root's part."""
        if self._parts is None or not self.roots:
            return ()
        return tuple(newton_steps(self.roots, *self._parts))

    @property
    def _pairs(self) -> tuple[Tuple, ...]:
        """Each root in its shortest form with its multiplicity, to be printed on one line."""
        return tuple(Tuple(root._shortest(), root.multiplicity) for root in self)

    def _stored_steps(self) -> Sequence[Step]:
        return self._shown()

    def evalf(self, n: int = 15, **options: Any) -> tuple[Expr, ...]:
        """Each root's ``evalf``."""
        return tuple(root.evalf(n, **options) for root in self)

    def _sympy_(self) -> Tuple:
        return Tuple(*self)

    def as_dict(self) -> dict[Expr, int]:
        """``{root: multiplicity}``, like ``sympy.roots``, with exact roots where possible."""
        keys, digits = [root.as_expr() for root in self], 15
        # Exact roots that have only decimals get as many as tell them apart.
        while len(set(keys)) < len(keys) and all(root._site for root in self):
            digits *= 2
            keys = [r.evalf(digits) if k.has(Float) else k for k, r in zip(keys, self, strict=True)]
        found: dict[Expr, int] = {}
        for key, root in zip(keys, self, strict=True):
            found[key] = found.get(key, 0) + root.multiplicity
        return found

    def _shown(self) -> Sequence[Step]:
        if not self.roots:
            return [step("roots.none"), *(s for s in self._notes if s.rule == "note.terms_cancel")]
        if all(root.value is not None for root in self):
            return [*self._table(), *(self.steps if self._with_steps else ())]
        header = step("column.root"), step("column.multiplicity")
        forms = [root.value if root._printed_form is None else root._printed_form for root in self]
        short = abbreviations(forms)
        forms = [abbreviated(form, short) for form in forms]
        table = Table(header, tuple(zip(forms, (root.multiplicity for root in self), strict=True)))
        letters = dict(item for root in self for item in root._values)
        return [
            step("roots.generic", table, n=len(self.roots)),
            *(step("roots.formula", form, name=name) for form, name in short.items()),
            *(step("roots.resolvent", value, name=name) for name, value in letters.items()),
            *self._without_formulas(),
            *self._notes,
        ]

    def _table(self) -> Iterator[Step]:
        """The roots that are numbers, and under them the letters in their formulas."""
        letters = abbreviations(root._closed_form for root in self if root._closed_form is not None)
        columns: dict[str, list[Expr | int | None]] = {
            "root": [root._closed_form if root._is_whole else root.value for root in self],
            "multiplicity": [root.multiplicity for root in self],
        }
        if not all(root._is_whole for root in self):
            errors = (S.Zero if root._is_whole else root._as_printed(root.error) for root in self)
            columns["error"] = list(errors)
            forms = [root._closed_form for root in self]
            if any(form is not None for form in forms):
                columns["exact"] = [f if f is None else abbreviated(f, letters) for f in forms]
        if self._with_radii:
            columns["radius"] = [root._as_printed(root.radius) for root in self]
        names = tuple(step(f"column.{name}") for name in columns)
        table = Table(names, tuple(zip(*columns.values(), strict=True)))
        real = sum(bool(root.is_real) for root in self.roots)
        yield step("roots.table", table, n=len(self.roots), real=real)
        yield from (step("roots.formula", form, name=name) for form, name in letters.items())
        yield from (*self._without_formulas(), *self._notes)
        if len(
            {root._closed_form if root._is_whole else _printed(root.value) for root in self}
        ) < len(self):
            yield step("roots.alike")
        if self._with_radii:
            yield step("note.radius")
        elif any(root._discs is not None and root.multiplicity > 1 for root in self):
            yield step("roots.radii_omitted")

    def _without_formulas(self) -> Iterator[Step]:
        """One remark on the exact roots that have no formula, and one on each quartic's."""
        missing = [root for root in self if root._site and root._closed_form is None]
        if missing:
            rule = "roots.no_formulas" if len(missing) == len(self) else "roots.some_formulas"
            yield step(rule, n=len(missing))
        factors = (factor_at(root._site, root._factor) for root in missing if root._site)
        quartics = (factor for factor in factors if factor is not None and factor.degree() == 4)
        x = self._parts[0].factors[0][0].gen if self._parts else Letter("x")
        for quartic in dict.fromkeys(quartics):
            whole = quartic.clear_denoms()[1] if quartic.domain.is_QQ else quartic
            yield step("roots.try_quartic", Terms(x, tuple(whole.all_coeffs())))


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
