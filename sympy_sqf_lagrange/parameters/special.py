"""``special_values``: where more roots coincide than in general, or the degree drops."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from flint import ctx, fmpz_poly
from sympy import CRootOf, Eq, Expr, Piecewise, Poly, rem
from sympy.core.evalf import pure_complex

from ..engines.relations import for_factoring
from ..errors import DomainError, LimitError, UndecidedError
from ..explain.result import Listing, Result
from ..explain.step import Step, Table, heading, step, title
from ..inputs.options import Options, Unpack
from ..inputs.problem import Problem, factor_domain, prepare
from ..kernel.balls import decimal_value, to_decimal, to_number
from ..kernel.evaluation import count_real
from ..kernel.flat import ground_of, parameters_of, power_basis_of
from ..kernel.guarded import unguarded
from ..kernel.quick_roots import MAX_COMPLEX_CROOTOF_DEGREE, quicken
from ..kernel.root_forms import complex_root_of
from ..kernel.spelling import length_of
from ..kernel.steady import steady
from ..public import lazy, public
from ..results.condition import ALWAYS, Conditional
from ..results.decomposition import Decomposition
from ..results.engine_choice import structure_of
from ..results.expression import StandsForNumber
from ..results.structure import Structure
from ..roots.closed_forms import LONGEST_FORMULA
from ..roots.find import roots_of, roots_with_symbols
from ..roots.isolate import has_symbols
from ..roots.root import Root
from .cells import Point, critical_points, named
from .family import POLE, Family, read_family
from .with_constants import Equation, split

#: The multiple roots at a value are printed if its degree times the polynomial's is at most this.
_QUICK_SIZE = 120
#: Above this degree SymPy takes many seconds to tell which number a non-real ``CRootOf`` is.
_QUICK_COMPLEX_DEGREE = 6
#: With constants, the decomposition at a value is printed up to this degree.
_QUICK_DEGREE = 6
#: A binomial with constants is printed in place of more roots than this.
_MOST_FORMULAS = 4
#: In the table of multiple roots, a longer formula gives way to its decimals.
_WIDEST_CELL = 60


@dataclass(frozen=True, repr=False)
class SpecialValue(StandsForNumber, Result):
    """An exact ``value`` of the ``parameter``, and the polynomial's ``decomposition`` there.

    Where there is no formula, ``value`` is ``None`` and this stands for the roots of ``equation``.
    """

    parameter: Expr
    value: Expr | None
    _poly: Poly
    #: The value's minimal polynomial, rising; empty if the value holds constants.
    _minimal: tuple[int, ...] = field(compare=False)
    #: The irreducible polynomial of a value that holds constants.
    _equation: Poly | None = None
    kind = "special-value"

    @lazy
    def equation(self) -> Eq:
        """The irreducible equation in the parameter that the value satisfies."""
        poly = self._equation
        if poly is None:
            poly = Poly(self._minimal[::-1], self.parameter)
        return Eq(poly.as_expr(), 0, evaluate=False)

    @property
    def _degree(self) -> int:
        return len(self._minimal) - 1 if self._equation is None else int(self._equation.degree())

    @property
    def _is_real(self) -> bool:
        """Whether a value without constants is real. SymPy is slow to tell of a ``CRootOf``."""
        if self.value is None or not _is_unnamed(self.value):
            return self.value is not None and bool(self.value.is_real)
        return bool(self.value.as_coeff_Mul()[1].index < count_real(fmpz_poly(list(self._minimal))))

    @property
    def _has_constants(self) -> bool:
        return any(symbol != self.parameter for symbol in parameters_of(self._poly.domain))

    @lazy
    def decomposition(self) -> Decomposition:
        """The square-free decomposition at this value, over the field that the value generates."""
        return self._structure().decomposition(self.language)

    @lazy
    def roots(self) -> tuple[Root, ...]:
        """The multiple roots at this value. On a root locus they are the break points.

        At a value above degree 6 that is not real, a root has only its ``exact`` form, as a
        polynomial in that value.
        """
        structure = self._structure()
        multiple = tuple((part, m) for part, m in structure.factors if m > 1)
        if has_symbols(structure.problem.poly):
            return roots_with_symbols(structure._replace(factors=multiple))
        if len(self._minimal) - 1 > _QUICK_COMPLEX_DEGREE and not self._is_real:
            if any(part.degree() > 1 for part, _ in multiple):
                raise LimitError("these roots take too long to find; use decomposition instead")
            return tuple(Root(None, m, None, None, -part.TC()) for part, m in multiple)
        return roots_of(structure._replace(factors=multiple), language=self.language).roots

    def _structure(self) -> Structure:
        value = unguarded(self.as_expr())
        if not self._has_constants:
            poly = Family(self._poly, self.parameter).specialised(value, self._minimal)
            return structure_of(Problem(poly, factor_domain(poly.domain, False)))
        # The equation goes first, since SymPy would not see that a formula satisfies it.
        equation, a = self.equation.lhs, self.parameter
        halves = (c.as_numer_denom() for c in self._poly.all_coeffs())
        falling = [
            (rem(above, equation, a) / below).xreplace({a: value}) for above, below in halves
        ]
        with suppress(UndecidedError):
            if not any(c.has(Piecewise) for c in falling):
                return structure_of(for_factoring(prepare(falling, self._poly.gens, {}))[0])
        raise LimitError(
            "this value's formula is too involved for a decomposition; put in algebraic numbers "
            'for the constants, as in where="a = 2", or pass find_roots the polynomial in decimals'
        )

    def as_expr(self) -> Expr:
        """The value."""
        if self.value is None:
            raise DomainError(
                "these values have no formula; find_roots of their equation gives them in "
                "decimals, once any other symbols have values"
            )
        return steady(self.value)

    def _shortest(self) -> Expr | Eq:
        return self.equation if self.value is None else unguarded(self.value)

    @property
    def _is_number(self) -> bool:
        return self.value is not None and bool(self.value.is_number)

    def _data(self) -> dict[str, Any]:
        return {**super()._data(), "equation": self.equation}

    @lazy
    def _is_short(self) -> bool:
        """Whether the value needs at most a square root of the numbers in the coefficients."""
        if self.value is None:
            return False
        if self._has_constants:
            is_brief = _is_readable(self.value) and length_of(self.value) <= LONGEST_FORMULA
            if is_brief and self._degree <= 2 and self._poly.degree() <= _QUICK_DEGREE:
                with suppress(LimitError):
                    return self.decomposition is not None
            return False
        ground = ground_of(self._poly.domain)
        conjugates = basis.tower.degree if (basis := power_basis_of(ground)) else 1
        is_simple = len(self._minimal) <= 2 * conjugates + 1 and not _is_unnamed(self.value)
        return len(self._minimal) <= 3 or (is_simple and length_of(self.value) <= _WIDEST_CELL // 2)

    @property
    def _has_quick_roots(self) -> bool:
        is_quick = self._degree * self._poly.degree() <= _QUICK_SIZE
        return is_quick and (self._is_short or (not self._has_constants and self._is_real))

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """The value, with the decomposition if the value is short."""
        if not _is_readable(self.value):
            return (step("special.equation", self.equation.lhs, a=self.parameter),)
        if not self._is_short:
            return (step("special.value", self.value, a=self.parameter),)
        shown = self.decomposition.shown
        return (step("special.at", shown, a=self.parameter, value=self.value, key=True),)

    def _shown(self) -> Sequence[Step]:
        return self.steps


@dataclass(frozen=True, repr=False)
class SpecialValues(Result, Listing[SpecialValue], Conditional):
    """The special values of a parameter: the real ones first, rising; then the others.

    Values that hold further symbols, or numbers such as pi, come last.
    """

    polynomial: Poly
    parameter: Expr
    values: tuple[SpecialValue, ...]
    _working: tuple[Step, ...] = field(compare=False)
    _listed = "values"
    kind = "special-values"
    abridges = True

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """The discriminant, the values, and the decomposition at those that need no long root."""
        short = [item for value in self if value._is_short for item in value._shown()]
        special = [heading("heading.special"), *short] if short else []
        if long := [value for value in self if not value._is_short]:
            special.append(step("special.at_omitted", n=_count(long)))
        meetings = meeting_steps([(value, value.value) for value in self])
        return (*self._working, *special, *meetings)

    def _shown(self) -> Sequence[Step]:
        return [title("title.special_values"), *self.steps]


def _count(values: Sequence[SpecialValue]) -> int:
    """How many values these are. One without a formula stands for all roots of its equation."""
    return sum(value._degree if value.value is None else 1 for value in values)


def meeting_steps(values: Sequence[tuple[SpecialValue, Expr | None]]) -> list[Step]:
    """A table of the multiple roots at some values, each of which comes with its printed name.

    A remark counts the values at which they would be slow to find.
    """
    quick = [(value, name) for value, name in values if value._has_quick_roots]
    rows = tuple(
        (
            _with_decimals(name, value.as_expr()),
            _with_decimals(root._printed_form, root.value),
            root.multiplicity,
        )
        for value, name in quick
        for root in value.roots
    )
    steps = []
    if rows:
        header = quick[0][0].parameter, quick[0][0]._poly.gen, step("column.multiplicity")
        steps += [heading("heading.meeting"), step("special.meeting", Table(header, rows))]
    if slow := [value for value, _ in values if not value._has_quick_roots]:
        steps.append(step("special.meeting_omitted", n=_count(slow)))
    return steps


def _is_unnamed(number: Expr) -> bool:
    """Whether a number is known only as a root of its polynomial."""
    return isinstance(number.as_coeff_Mul()[1], CRootOf)


def _is_readable(value: Expr | None) -> bool:
    """Whether a value says more than its equation does."""
    if value is None or value.has(Piecewise):
        return False
    return bool(value.is_number) or length_of(value) <= LONGEST_FORMULA


def _with_decimals(form: Expr | None, value: Expr | None) -> Step:
    """A number in its short form if it has one, and in decimals unless it is rational."""
    if value is None or (form is not None and (not value.is_number or pure_complex(form, True))):
        return step("value", form)
    near = decimal_value(value)
    is_long = form is None or _is_unnamed(form) or length_of(form) > _WIDEST_CELL
    return step("value", near) if is_long else step("value", form, near=near)


def _exact(point: Point, family: Family) -> Expr | None:
    """The point as an expression, unless SymPy would take minutes to number it.

    Over the rationals all conjugates of a special value are special too, so it does no harm if
    SymPy numbers the non-real roots of the minimal polynomial in another order.
    """
    if point.form is not None or point.root.is_real or family.field.is_QQ:
        return point.as_expr()
    with ctx.workprec(128):
        return complex_root_of(point.root.minimal, to_number(point.root.ball, 64))


def _values(points: list[Point], family: Family, language: str) -> list[SpecialValue]:
    """One item for each point, except that those without an expression share their equation's."""
    poly, a = family.poly, family.parameter
    forms = [(point, _exact(point, family)) for point in points]
    for point, form in forms:
        if form is not None and len(point.root.minimal) - 1 <= _QUICK_COMPLEX_DEGREE:
            quicken(form)
    unnamed = dict.fromkeys(point.factor for point, form in forms if form is None)
    own = ((form, point.root.minimal, None) for point, form in forms if form is not None)
    rows = (*own, *((None, (), factor) for factor in unnamed))
    return [SpecialValue(a, v, poly, minimal, e, language=language) for v, minimal, e in rows]


def _listed(points: list[Point], parameter: Expr) -> Iterator[Step]:
    real = [point for point in points if point.root.is_real]
    names, naming = named(real, parameter)
    if real:
        values = tuple(names.get(point.as_expr(), point.as_expr()) for point in real)
        yield from (step("special.real", values, a=parameter), *naming)
    for _, group in groupby(points[len(real) :], key=lambda point: point.root.minimal):
        own = list(group)
        is_long = len(own[0].root.minimal) - 1 > MAX_COMPLEX_CROOTOF_DEGREE
        is_own = is_long and not own[0].factor.domain.is_QQ
        why = step("special.roots_of", own[0].factor if is_own else own[0].polynomial(parameter))
        if all(point.form is not None for point in own):
            why = step("reason.complex") if own[0].is_plainer_as_formula else why
            yield step("special.others", tuple(p.form for p in own), a=parameter, why=why, key=True)
        else:
            values = tuple(to_decimal(point.root.ball) for point in own)
            yield step("special.others_near", values, a=parameter, why=why, key=True)


def _solved(equation: Equation, parameter: Expr) -> Iterator[Step]:
    """The roots of an equation with constants: their formulas, or else the equation itself."""
    values = equation.values
    if values is None or not all(map(_is_readable, values)) or len(values) > _MOST_FORMULAS:
        yield step("special.equation", equation.poly, a=parameter, key=True)
        if equation.decimals:
            near = tuple(decimal_value(number) for number in equation.decimals)
            why = step("special.same_roots")
            yield step("special.others_near", near, a=parameter, why=why, key=True)
    elif values:
        why = step("end.root" if len(values) == 1 else "special.all_roots", equation.poly)
        yield step("special.others", tuple(values), a=parameter, why=why, key=True)


@public
def special_values(
    f: Any, x: Any, parameter: Any, *, language: str = "en", **options: Unpack[Options]
) -> SpecialValues:
    """Each value of ``parameter`` at which more roots coincide than usual, or the degree drops.

    Complex values are included. A pole of a coefficient is not, since there is no polynomial
    there. Decimals are read exactly. A fraction such as 1 + K G(s) stands for its numerator.

    Further symbols, and numbers such as pi, are constants. The values are then formulas in them,
    and hold where no expression in the result's ``unless`` is 0. A value that the parameter's
    assumptions rule out is left out.

    Parameters
    ----------
    {f}
    x : Symbol, str or None
        The variable. ``None`` takes the one symbol beside the parameter.
    parameter : Symbol or str
        The parameter.
    {language}
    {options}

    Returns
    -------
    SpecialValues
        A sequence of ``SpecialValue`` objects, each with its exact ``value`` and the ``equation``
        that it satisfies. Where no formula exists, one object with the value ``None`` stands for
        all roots of its equation. The ``decomposition`` and the multiple ``roots`` at a value are
        computed when they are asked for.

    Raises
    ------
    DomainError
        If the coefficients are no rational functions of the parameter.
    {errors}

    See Also
    --------
    root_regions, root_conditions

    Examples
    --------
    >>> from sympy_sqf_lagrange import special_values
    >>> [(s.value, s.decomposition.as_expr()) for s in special_values("x^3 - 3x + a", "x", "a")]
    [(-2, (x - 2)*(x + 1)**2), (2, (x - 1)**2*(x + 2))]
    >>> [s.value for s in special_values("m x^2 + c x + k", "x", "c")]
    [-2*sqrt(k*m), 2*sqrt(k*m)]
    """
    family, _, notes = read_family(f, x, parameter, options)
    parts = family.parts()
    critical = family.critical(parts)
    poly, a, assumed = family.poly, family.parameter, family.assumed
    polys: dict[Hashable, Poly] = {}
    if family.constants:
        plain, equations, product = split(family, critical)
        condition = product.condition()
        assumptions = product.notes(condition)
        polys.update(enumerate(plain))
    else:
        equations, condition, assumptions = [], ALWAYS, ()
        polys.update((cause, family.in_parameter(flat)) for cause, flat in critical.items())
    found = [point for point in critical_points(polys, real=False) if POLE not in point.orders]
    points = [point for point in found if assumed.allows_root(point.root)]
    values = _values(points, family, language)
    working = [*notes, *family.steps(parts, critical), *_listed(points, a)]
    for equation in equations:
        own = [None] if equation.values is None else equation.values
        values += [SpecialValue(a, v, poly, (), equation.poly, language=language) for v in own]
        working += _solved(equation, a)
    if not values:
        working.append(step("special.none", a=a))
    is_settled = all(equation.is_settled for equation in equations)
    if not is_settled or len(points) < len(found) or any(e.has_lost for e in equations):
        working.append(assumed.note(is_settled))
    steps = (*working, *assumptions)
    return SpecialValues(poly, a, tuple(values), steps, _condition=condition, language=language)
