"""Limits on a trace, which holds far more than its input does. They are checked beforehand."""

from sympy import Poly

from ..errors import LimitError
from ..kernel.convert import is_rational_univariate, to_integer_poly
from ..kernel.flat import FlatRing, characteristic_of

#: The bits of all the polynomials that one trace may hold, with a charge for each coefficient.
MAX_TRACE_BITS = 8 * 10**9
_COEFFICIENT_BITS = 300
#: The most rounds of a chain, and so the highest multiplicity that is traced.
MAX_ROUNDS = 100_000


def _height(poly: Poly) -> int:
    """The bits of the longest coefficient."""
    if is_rational_univariate(poly):
        return int(to_integer_poly(poly).height_bits())
    if characteristic_of(poly.domain):
        return 0
    flat = FlatRing(poly.domain, poly.gens).flatten(poly)[0]
    spread = -(-len(flat) // max(poly.length(), 1))
    return spread * max((int(c.height_bits()) for c in flat.coeffs()), default=0)


def _check(bits: float, what: str) -> None:
    if bits > MAX_TRACE_BITS:
        raise LimitError(
            f"{what} would take about {bits / 8e9:.2g} GB, and the limit is "
            f"{MAX_TRACE_BITS / 8e9:.0f} GB; sqf_decompose (the factor command) needs no trace"
        )


def check_chain(poly: Poly, degrees: tuple[int, ...], first_only: bool = False) -> None:
    """Refuse a chain of gcds of these degrees, or only its first gcd, if it would be too large."""
    if len(degrees) > MAX_ROUNDS + 1:
        raise LimitError(f"the trace would have more than {MAX_ROUNDS:,} rounds")
    slope = _height(poly) / max(degrees[0], 1)
    held = degrees[:2] if first_only else degrees
    _check(sum(n * (n * slope + _COEFFICIENT_BITS) for n in held), "the trace")


def check_remainders(poly: Poly, length: int) -> None:
    """Refuse a sequence of up to ``length`` remainders, whose coefficients grow at each one.

    A sparse polynomial usually has a short sequence, so no more are counted than it has terms.
    """
    length = min(length, poly.length())
    growth = length * min(_height(poly), 64)
    _check(length * poly.length() * (growth + _COEFFICIENT_BITS) / 3, "the remainders")


def remainders_are_cheap(poly: Poly) -> bool:
    """Whether a remainder sequence is sure to take no more than a moment."""
    most = 40 if is_rational_univariate(poly) else 5 if poly.domain.is_Composite else 12
    return bool(poly.degree() <= most)
