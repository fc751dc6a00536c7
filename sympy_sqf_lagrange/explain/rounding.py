"""Rounding for a user who gave floats. Until here, all work is exact or has extra precision."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flint import acb, arb, ctx
from sympy import Expr, Poly
from sympy.polys.domains.domain import Domain

from ..kernel.balls import approximate
from ..kernel.convert import DOUBLE, float_domain
from ..kernel.flat import pairs_of
from ..kernel.sympy_internals import float_element, make_poly
from .step import Deferred, Division, Factored, Step, Terms


def _mantissa_exponent(number: arb) -> tuple[int, int]:
    mantissa, exponent = (0, 0) if number.contains(0) else number.mid().man_exp()
    return int(mantissa), int(exponent)


def float_poly(rising: Sequence[acb], domain: Domain, variable: Expr) -> Poly:
    """Balls as a ``Poly`` over a domain of floats. What cannot be told from zero is zero."""
    parts = ([_mantissa_exponent(c.real), _mantissa_exponent(c.imag)] for c in reversed(rising))
    return make_poly([float_element(domain, pair) for pair in parts], domain, variable)


def balls_of(poly: Poly) -> list[acb]:
    """The coefficients of a polynomial over QQ or QQ_I as balls, rising."""
    return [acb(*pair) for pair in pairs_of(poly)]


def rounded(value: Any, bits: int) -> Any:
    """A polynomial, a number, a step or a tuple of them in floats. Counts and indices stay."""
    if isinstance(value, Poly):
        if not value.domain.is_Exact:
            return value
        with ctx.workprec(max(bits, DOUBLE) + 32):
            domain = float_domain(max(bits, DOUBLE), value.domain.is_QQ or value.domain.is_ZZ)
            return float_poly(balls_of(value), domain, value.gen)
    if isinstance(value, Expr):
        return approximate(value, max(bits, DOUBLE)) if value.is_number else value
    if isinstance(value, tuple):
        return tuple(rounded(item, bits) for item in value)
    if isinstance(value, Step):
        changed = {
            name: rounded(getattr(value, name), bits) for name in ("result", "named", "detail")
        }
        return replace(value, **changed)
    if isinstance(value, Deferred):
        return Deferred(_rounded_later, (value, bits), value.cheap)
    if isinstance(value, Factored):
        return Factored(rounded(value.constant, bits), rounded(value.factors, bits))
    if isinstance(value, Division):
        return Division(
            *rounded((value.dividend, value.divisor, value.quotient, value.rounds), bits)
        )
    if isinstance(value, Terms):
        return Terms(value.variable, rounded(value.coefficients, bits))
    return value


def _rounded_later(deferred: Deferred, bits: int) -> tuple[Step, ...]:
    return tuple(rounded(item, bits) for item in deferred.function(*deferred.arguments))
