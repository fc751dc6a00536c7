"""Numbers and univariate polynomials between SymPy and FLINT, under any ground types."""

from collections.abc import Sequence
from functools import cache
from typing import SupportsInt

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly
from sympy import CC, QQ, RR, ZZ, Expr, Poly, Rational
from sympy.polys.domains import ComplexField, Domain, RealField
from sympy.polys.domains.domainelement import DomainElement

from .sympy_internals import make_poly

#: The bits of a double's mantissa.
DOUBLE = 53
#: Whether SymPy's own integers are FLINT's, so that coefficients cross without conversion.
SHARED_TYPES = isinstance(ZZ(1), fmpz)


def digits_of(number: SupportsInt) -> str:
    """An integer in decimal. Python's own ``str`` refuses more than 4,300 digits."""
    return str(fmpz(int(number)))


def to_fmpq(number: int | fmpz | fmpq | Rational | DomainElement) -> fmpq:
    """Any exact rational (of Python, SymPy or a SymPy domain) as FLINT's."""
    if isinstance(number, fmpq):
        return number
    return fmpq(int(number.numerator), int(number.denominator))


def to_rational(number: fmpq) -> Rational:
    """A FLINT rational as a SymPy number."""
    return Rational(int(number.p), int(number.q))


def to_qq(number: int | fmpz | fmpq) -> DomainElement:
    """A FLINT integer or rational as an element of ``QQ``."""
    if SHARED_TYPES:
        return fmpq(number)
    return QQ(int(number.numerator), int(number.denominator))


def to_zz(number: int | fmpz | fmpq) -> DomainElement:
    """A FLINT integer, or a rational that is one, as an element of ``ZZ``."""
    return fmpz(number.numerator) if SHARED_TYPES else ZZ(int(number.numerator))


def float_domain(bits: int, real: bool) -> Domain:
    """SymPy's domain of floats of this precision, and always the same object for it."""
    return _float_domain(bits, real)  # a cache would tell keywords from positional arguments


@cache
def _float_domain(bits: int, real: bool) -> Domain:
    if bits == RR.precision:
        return RR if real else CC
    return (RealField if real else ComplexField)(bits)


def is_rational_univariate(poly: Poly) -> bool:
    """Whether ``poly`` has one variable and integer or rational coefficients."""
    return len(poly.gens) == 1 and bool(poly.domain.is_ZZ or poly.domain.is_QQ)


def to_flint(poly: Poly) -> fmpz_poly | fmpq_poly:
    """A polynomial over ``ZZ`` as an ``fmpz_poly``, or one over ``QQ`` as an ``fmpq_poly``."""
    rising = poly.rep.to_list()[::-1]
    if poly.domain.is_ZZ:
        return fmpz_poly(rising if SHARED_TYPES else [int(c) for c in rising])
    return rational_poly(rising if SHARED_TYPES else [to_fmpq(c) for c in rising])


def rational_poly(rationals: Sequence[fmpq]) -> fmpq_poly:
    """The polynomial with these coefficients, rising.

    FLINT's constructor rescales the whole polynomial for each coefficient, which is quadratic.
    """
    denominator = fmpz(1)
    for c in rationals:
        if c.q != 1:
            denominator = denominator.lcm(c.q)
    if denominator == 1:
        return fmpq_poly([c.p for c in rationals])
    return fmpq_poly(fmpz_poly([c.p * (denominator // c.q) for c in rationals]), denominator)


def to_integer_poly(poly: Poly) -> fmpz_poly:
    """A polynomial over ``ZZ`` or ``QQ`` with its denominators cleared."""
    converted = to_flint(poly)
    return converted if isinstance(converted, fmpz_poly) else converted.numer()


def from_flint(poly: fmpz_poly | fmpq_poly, domain: Domain, variable: Expr) -> Poly:
    """An ``fmpz_poly`` or ``fmpq_poly`` as a ``Poly`` over ``ZZ`` or ``QQ``."""
    falling: list[DomainElement] = poly.coeffs()[::-1]
    if not (SHARED_TYPES and domain.is_ZZ == isinstance(poly, fmpz_poly)):
        falling = list(map(to_zz if domain.is_ZZ else to_qq, falling))
    return make_poly(falling, domain, variable)
