"""Limits on an input, checked on its tree before anything is expanded."""

from math import comb, log2, prod
from typing import NamedTuple

from sympy import Expr, Rational

from ..causes import cause
from ..errors import LimitError
from ..kernel.galois import Generator
from .tree import MAX_NUMBER_BITS, Fold, Number, Tree

MAX_DEGREE = 1_000_000
MAX_NESTING = 100
MAX_SYMBOLS = 200
#: SymPy searches what stands under a root for factors, which is slow for longer numbers.
MAX_ARGUMENT_BITS = 4000
MAX_TEXT_LENGTH = 100_000_000
#: The largest expanded size: the bits of all coefficients, with a fixed charge for each term.
MAX_EXPANDED_BITS = 4 * 10**9
_TERM_BITS = 1000


class _Size(NamedTuple):
    """Upper bounds for a tree once it is expanded."""

    degrees: dict[Expr, int]
    terms: int
    #: log2 of the sum of the coefficients' sizes, which bounds each of them.
    bits: float


def check_degree(degree: int) -> None:
    """Refuse a degree above the limit."""
    if degree > MAX_DEGREE:
        shown = f"{degree:,}" if degree < 10**18 else "more than 10^18"
        raise LimitError(cause("degree-limit", degree=shown, most=MAX_DEGREE))


def check_size(tree: Tree, modulus: int = 0) -> float:
    """Refuse a tree whose expansion could pass a limit; return a bound on a coefficient's bits."""
    return _Estimate(modulus).of(tree).bits


def count_terms(tree: Tree) -> int:
    """A bound on the number of terms that a tree has once it is expanded."""
    return _Estimate(0).of(tree).terms


class _Estimate(Fold[_Size]):
    """Upper bounds on each subtree, and a running total of what expanding them all costs."""

    def __init__(self, modulus: int) -> None:
        #: Modulo a prime, no coefficient has more bits than the prime.
        self.cap = float(modulus.bit_length() or "inf")
        self.spent = 0.0

    def number(self, number: Number) -> _Size:
        value = number.value
        return _Size({}, 1, log2(max(abs(int(value.p)), 1)) + log2(int(value.q)))

    def atom(self, expr: Expr) -> _Size:
        if not expr.is_Symbol and expr.is_number and expr.is_algebraic:
            heights = (log2(abs(r.p) + r.q) for r in expr.atoms(Rational))
            return _Size({}, 1, max(heights, default=0.5) / 2)
        return _Size({} if isinstance(expr, Generator) else {expr: 1}, 1, 0.0)

    def sum(self, terms: list[_Size]) -> _Size:
        degrees: dict[Expr, int] = {}
        for size in terms:
            for symbol, degree in size.degrees.items():
                degrees[symbol] = max(degrees.get(symbol, 0), degree)
        if len(degrees) > MAX_SYMBOLS:
            raise LimitError(f"the input has {len(degrees)} symbols; the limit is {MAX_SYMBOLS}")
        # log2 of the sum of all 2^bits, with the largest taken out so that no float overflows.
        top = max(size.bits for size in terms)
        bits = top + log2(sum(2 ** (size.bits - top) for size in terms))
        return _Size(degrees, sum(size.terms for size in terms), bits)

    def product(self, factors: list[_Size]) -> _Size:
        degrees: dict[Expr, int] = {}
        for size in factors:
            for symbol, degree in size.degrees.items():
                degrees[symbol] = degrees.get(symbol, 0) + degree
        terms, bits = prod(size.terms for size in factors), sum(size.bits for size in factors)
        if terms > 1 and sum(size.terms > 1 for size in factors) > 1:
            return self._checked(degrees, terms, bits)
        # A sum times single terms gains no terms, so it is charged as one.
        return self._checked(degrees, 1, bits)._replace(terms=terms)

    def power(self, base: _Size, exponent: int) -> _Size:
        exponent = abs(exponent)
        degrees = {symbol: degree * exponent for symbol, degree in base.degrees.items()}
        check_degree(max(degrees.values(), default=0))
        exponent = min(exponent, 10**18)
        terms = 1
        if base.terms > 1:
            # The n-th power of a sum of t terms has at most binomial(n + t - 1, n) terms.
            few = min(base.terms - 1, exponent) < 100
            terms = comb(exponent + base.terms - 1, exponent) if few else 10**100
        return self._checked(degrees, terms, base.bits * exponent)

    def _checked(self, degrees: dict[Expr, int], terms: int, bits: float) -> _Size:
        check_degree(max(degrees.values(), default=0))
        bits = min(bits, self.cap)
        if bits > MAX_NUMBER_BITS:
            raise LimitError(cause("number-limit", digits=bits * 0.30103, most=MAX_NUMBER_BITS))
        if terms > 1:
            terms = min(terms, prod(degree + 1 for degree in degrees.values()), 10**100)
        self.spent += terms * bits + (terms - 1) * _TERM_BITS
        if self.spent > MAX_EXPANDED_BITS:
            raise LimitError(
                f"the expanded polynomial could take {self.spent / 8e6:.3g} MB; "
                f"the limit is {MAX_EXPANDED_BITS // 8_000_000} MB"
            )
        return _Size(degrees, terms, bits)
