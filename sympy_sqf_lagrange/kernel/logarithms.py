"""Sizes as natural logarithms, so that no range of exponents overflows a double."""

from collections.abc import Iterable, Sequence
from math import exp, hypot, inf, log

from flint import acb, arb, fmpq


def log_size(number: complex | fmpq | arb | acb) -> float:
    """The logarithm of the absolute value of a Python or FLINT number."""
    if isinstance(number, fmpq):
        return log(abs(int(number.p))) - log(int(number.q)) if number else -inf
    double = complex(number)
    if 1e-300 < (size := hypot(double.real, double.imag)) < 1e300:
        return log(size)
    if isinstance(number, (complex, float, int)):
        return log(size) if size else -inf
    mantissa, exponent = abs(number.mid()).mid().man_exp()
    return log(int(mantissa)) + int(exponent) * log(2) if mantissa else -inf


def log_sum(logs: Iterable[float]) -> float:
    """The logarithm of a sum, from the logarithms of its terms."""
    terms = list(logs)
    top = max(terms)
    return top if abs(top) == inf else top + log(sum([exp(term - top) for term in terms]))


def log_value(logs: Sequence[float], log_radius: float) -> float:
    """The logarithm of a polynomial with positive coefficients at a positive point."""
    return log_sum([size + k * log_radius for k, size in enumerate(logs)])


def from_log(logarithm: float) -> arb:
    """exp(logarithm) as an exact ball, whose exponent cannot overflow."""
    return arb(0) if logarithm == -inf else arb(logarithm).exp().mid()
