"""Every use of SymPy's private parts, with its reason. Look here first if a new SymPy fails."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from mpmath.libmp import from_man_exp
from sympy import Add, Basic, CRootOf, Expr, Float, I, Interval, Mul, Poly, PurePoly, S
from sympy.polys import rootoftools
from sympy.polys.domains import AlgebraicField, Domain
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.fields import FracElement, FracField
from sympy.polys.polyclasses import DMP
from sympy.polys.rings import PolyElement
from sympy.polys.rootisolation import ComplexInterval, RealInterval
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.printer import Printer

#: mpmath's form of a float: its sign bit, mantissa, exponent and number of bits.
RawFloat: TypeAlias = tuple[int, int, int, int]


def _class_over(domain: Domain) -> type[Poly]:
    """``Poly``, or the subclass that one of our own domains names."""
    found: type[Poly] = getattr(domain, "poly_class", Poly)
    return found


def make_poly(coefficients: list[DomainElement], domain: Domain, variable: Expr) -> Poly:
    """A ``Poly`` from elements of ``domain``, highest power first.

    The constructor would convert each again, which for algebraic numbers is a numerical search.
    """
    start = next((k for k, c in enumerate(coefficients) if c), len(coefficients))
    return _class_over(domain).new(DMP(coefficients[start:], domain, 0), variable)


def poly_of_terms(
    terms: dict[tuple[int, ...], DomainElement], domain: Domain, variables: Sequence[Expr]
) -> Poly:
    """The same in several variables, from each monomial's coefficient."""
    return _class_over(domain).new(DMP.from_dict(terms, len(variables) - 1, domain), *variables)


def over_equal_domain(poly: Poly, domain: Domain) -> Poly:
    """The same polynomial over another object for its domain. ``set_domain`` would keep the old."""

    def moved(element: DomainElement) -> DomainElement:
        if isinstance(element, FracElement):
            halves = (domain.field.ring.dtype(half) for half in (element.numer, element.denom))
            return uncancelled_fraction(domain.field, *halves)
        return domain.ring.dtype(element) if isinstance(element, PolyElement) else element

    return poly_of_terms({m: moved(c) for m, c in poly.rep.to_dict().items()}, domain, poly.gens)


def uncancelled_fraction(field: FracField, above: PolyElement, below: PolyElement) -> FracElement:
    """A fraction that is known to be in lowest terms. SymPy may take minutes to find that out."""
    return field.raw_new(above, below)


def raw_float(number: Float) -> RawFloat:
    """The bits of a float of SymPy or mpmath, which no public method gives without rounding."""
    raw: RawFloat = number._mpf_
    return raw


def bits_of(number: Float) -> int:
    """The precision of a ``Float``, which has no public name."""
    return int(number._prec)


def make_float(mantissa: int, exponent: int, bits: int) -> Float:
    """mantissa * 2^exponent, rounded to ``bits`` bits. The constructor is several times slower."""
    return Float._new(from_man_exp(mantissa, exponent, bits, "n"), bits)


def complex_float(real: Expr, imaginary: Float) -> Expr:
    """``real + imaginary*I`` in the form that SymPy's own sum has, in a tenth of the time."""
    scaled = Mul._from_args((imaginary, I), True)
    return scaled if real is S.Zero else Add._from_args((real, scaled), True)


def float_element(domain: Domain, parts: Sequence[tuple[int, int]]) -> DomainElement:
    """A float of ``domain`` from the mantissa and exponent of its real and imaginary part.

    It is rounded here, because SymPy 1.13 would round it for whichever domain was made last.
    """
    real, imaginary = (from_man_exp(*part, domain.precision, "n") for part in parts)
    element = object.__new__(domain.tp)
    if domain.is_RealField:
        element._mpf_ = real
    else:
        element._mpc_ = real, imaginary
    return element


def float_parts(element: DomainElement) -> list[tuple[int, int]]:
    """The inverse of :func:`float_element`."""
    raw = element.real._mpf_, element.imag._mpf_
    return [(int(-mantissa if sign else mantissa), exponent) for sign, mantissa, exponent, _ in raw]


def root_of_irreducible(poly: Poly, index: int) -> CRootOf:
    """``CRootOf(poly, index)``, whose constructor would factor the polynomial again."""
    return CRootOf._new(poly, index)


def isolating_interval(root: CRootOf) -> RealInterval | ComplexInterval:
    """The interval or rectangle that SymPy keeps for a root, and refines to evaluate it."""
    return root._get_interval()


def set_isolating_interval(root: CRootOf, interval: RealInterval | ComplexInterval) -> None:
    """Replace it by another that holds the same root."""
    root._set_interval(interval)


def offer_real_intervals(root: CRootOf, find: Callable[[], Sequence[RealInterval]]) -> None:
    """Spare SymPy its search for the real roots of a root's polynomial, unless it has made it.

    ``find`` gives their disjoint intervals, rising. SymPy is slow on long coefficients.
    """
    known = rootoftools._reals_cache  # ``CRootOf.clear_cache`` replaces it
    if root.poly not in known:
        known[root.poly] = list(find())


def bracketed(printer: Printer, expr: Expr) -> prettyForm:
    """A pretty printer's picture of an expression, in brackets. ``doprint`` gives only text."""
    return prettyForm(*printer._print(expr).parens())


def set_converter(field: AlgebraicField, converter: object) -> None:
    """Replace what turns a field's elements into expressions. SymPy's expands each power."""
    field._converter = converter


def converter_of(field: AlgebraicField) -> object:
    """What :func:`set_converter` has set, or SymPy's own, or ``None`` before its first use."""
    return getattr(field, "_converter", None)


def pretty_settings(printer: Printer) -> tuple[bool, bool, int | None]:
    """Whether a pretty printer uses Unicode, whether it wraps lines, and at which column."""
    return printer._use_unicode, printer._settings["wrap_line"], printer._settings["num_columns"]


def interval_as_written(arguments: Sequence[Basic]) -> Interval:
    """An ``Interval`` of its two ends, and of whether each is open.

    The constructor would turn (a, a] into the empty set, and is slow to compare algebraic ends.
    """
    return Basic.__new__(Interval, *arguments)


def as_pure_poly(poly: Poly) -> PurePoly:
    """The same polynomial as a ``PurePoly``, without converting its coefficients again."""
    return PurePoly.new(poly.rep, *poly.gens)
