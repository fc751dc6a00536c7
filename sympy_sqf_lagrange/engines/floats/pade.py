"""Guesses at a structure with K distinct roots, from P'/P = v/u with u of degree K.

P'u - Pv = 0 is linear in u and v. It is solved by least squares, each equation divided by the
size of the terms that went into it. The multiplicity of a root z of u is v(z)/u'(z).
"""

from collections.abc import Callable, Iterator
from math import log
from typing import Any

from flint import acb_mat, acb_poly, arb, arb_mat, arb_poly, ctx

from ...kernel.logarithms import from_log, log_size, log_sum
from ...kernel.root_balls import ball_roots
from .data import MAX_CANCELLATION, FloatData, Structured

#: The equations must hold to within this many times the coefficients' error. Their weights are
#: only estimates of the terms' sizes, and are seldom off by more.
_SLACK = 30
#: The first solve has weights from a u that is not yet known, so it is held to far less.
_FIRST_SLACK = 1e6


def least_squares(transposed: Any, right: Any) -> Any:
    """The solution of the normal equations, which the working precision is chosen to bear."""
    adjoint = _conjugate(transposed)
    normal = (adjoint * transposed.transpose()).mid()
    return normal.solve((adjoint * right).mid(), algorithm="approx").mid()


def guesses(
    data: FloatData, count: int, spend: Callable[[float], None], level: float | None = None
) -> Iterator[Structured]:
    """A guess with at most ``count`` roots; none if the data rules them out.

    ``level`` is the logarithm of a relative error to allow in place of the stated one.
    """
    errors = [data.log_level if level is None else level, data.log_rounding + log(MAX_CANCELLATION)]
    limit = log(_SLACK) + log_sum(errors)
    system = _System(data, count)
    work = (data.degree + count) * count
    try:
        for allowance in (limit + log(_FIRST_SLACK), limit, limit):
            spend(work * (40 + count))
            if system.solve_weighted() > allowance:
                return
        spend(2000 * count**2)
        if guess := system.structure():
            yield guess
    except ZeroDivisionError:
        return


class _System:
    """The equations for one K, and the current u and v, lowest power first."""

    def __init__(self, data: FloatData, count: int) -> None:
        self.data, self.count = data, count
        self.precision = 4 * data.bits + 4 * count + 32
        self.matrix = arb_mat if data.is_real else acb_mat
        n, top = data.degree, data.hull[-1]
        # Until u is known, take its coefficients to be shaped like those of P.
        self.u = [from_log((data.hull[j * n // count] - top) * count / n) for j in range(count + 1)]
        self.v = [n * c for c in self.u[1:]]
        self.heights = arb_poly(list(map(from_log, data.hull)))

    def _equations(self) -> list[list[Any]]:
        """A weighted column for each unknown, then the right side."""
        data, count = self.data, self.count
        with ctx.workprec(32):
            bound = self.heights.derivative() * _sizes(self.u) + self.heights * _sizes(self.v)
            weights = [(1 / c).mid() if c > 0 else arb(0) for c in bound.coeffs()[:-1]]
        poly = [-(c.real if data.is_real else c) for c in data.coefficients]
        slope = [-k * c for k, c in enumerate(poly)][1:]

        def shifted(column: list[Any], by: int) -> list[Any]:
            terms = [c * w for c, w in zip(column, weights[by:], strict=False)]
            return [0] * by + terms + [0] * (len(weights) - by - len(terms))

        known = zip(shifted(slope, count), shifted(poly, count - 1), strict=True)
        columns = [shifted(slope, j) for j in range(count)]
        columns += [shifted(poly, j) for j in range(count - 1)]
        return [*columns, [-a - data.degree * b for a, b in known]]

    def _solve(self, columns: list[Any]) -> float:
        """Update u and v, and return the logarithm of the residual's root mean square."""
        transposed, right = self.matrix(columns[:-1]), self.matrix(columns[-1:]).transpose()
        solution = least_squares(transposed, right)
        entries = solution.entries()
        self.u = [*entries[: self.count], arb(1)]
        self.v = [*entries[self.count :], arb(self.data.degree)]
        residual = (transposed.transpose() * solution - right).mid()
        square = (_conjugate(residual).transpose() * residual)[0, 0]
        return (log_size(square) - log(right.nrows())) / 2

    def solve_weighted(self) -> float:
        """Solve once, with weights from the last u and v."""
        with ctx.workprec(self.precision):
            return self._solve(self._equations())

    def structure(self) -> Structured | None:
        """The roots of u with their residues rounded."""
        with ctx.workprec(self.precision):
            u, v = acb_poly(self.u), acb_poly(self.v)
            if not (balls := ball_roots(u, arb(2) ** (-2 * self.data.bits))):
                return None
            points, slope = [z.mid() for z in balls], u.derivative()
            residues = [complex(v(z) / slope(z)) for z in points]
        return _rounded(points, residues, self.data.degree)


def _conjugate(number: Any) -> Any:
    return number if isinstance(number, (arb, arb_mat)) else number.conjugate()


def _sizes(coefficients: list[Any]) -> arb_poly:
    """Absolute values, with a zero raised to the geometric mean of its neighbours."""
    sizes = [abs(c).mid() for c in coefficients]
    inner = zip(sizes, sizes[1:], sizes[2:], strict=False)
    middle = [(size + (before * after).sqrt()).mid() for before, size, after in inner]
    return arb_poly([sizes[0], *middle, sizes[-1]][: len(sizes)])


def _rounded(points: list[Any], residues: list[complex], degree: int) -> Structured | None:
    """Whole multiplicities that sum to the degree. A root with almost no residue is spurious."""
    # A residue that rounds to no whole number from 0 to the degree shows a worthless solution.
    if not all(abs(r.imag) < 0.5 + 0.1 * r.real and -0.5 < r.real < 2 * degree for r in residues):
        return None
    counts = [round(r.real) for r in residues]
    while excess := sum(counts) - degree:
        direction = 1 if excess > 0 else -1
        k = max(range(len(counts)), key=lambda k: direction * (counts[k] - residues[k].real))
        counts[k] -= direction
    if min(counts) < 0:
        return None
    return [(z, m) for z, m in zip(points, counts, strict=True) if m]
