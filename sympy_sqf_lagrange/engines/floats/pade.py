"""Guesses at a structure with K distinct roots, from P'/P = v/u with u of degree K.

P'u - Pv = 0 is linear in u and v. It is solved by least squares, each equation divided by the
size of the terms that went into it. The multiplicity of a root z of u is v(z)/u'(z).
"""

from collections.abc import Callable, Iterator, Sequence
from math import log
from typing import TypeVar

from flint import acb, acb_mat, acb_poly, arb, arb_mat, arb_poly, ctx

from ...kernel.logarithms import from_log, log_size, log_sum
from ...kernel.root_balls import ball_roots
from .data import MAX_CANCELLATION, FloatData, Structured

#: The equations must hold to within this many times the coefficients' error. Their weights are
#: only estimates of the terms' sizes, and are seldom off by more.
_SLACK = 30
#: The first solve is allowed this factor more, since its weights come from a mere guess at u.
_FIRST_SLACK = 1e6


_Ball = TypeVar("_Ball", arb, acb)
_Matrix = TypeVar("_Matrix", arb_mat, acb_mat)


def _least_squares(transposed: _Matrix, right: _Matrix) -> tuple[list[arb | acb], float]:
    """The x that minimises |A x - b|, and the log of the residual's root mean square.

    It solves the normal equations, for which the working precision must leave room.
    """
    adjoint = _conjugate(transposed)
    normal = (adjoint * transposed.transpose()).mid()
    solution: _Matrix = normal.solve((adjoint * right).mid(), algorithm="approx").mid()
    residual = (transposed.transpose() * solution - right).mid()
    square = (_conjugate(residual).transpose() * residual)[0, 0]
    return [*solution.entries()], (log_size(square) - log(right.nrows())) / 2


def guesses(
    data: FloatData,
    count: int,
    spend: Callable[[float], None],
    level: float | None = None,
    known: Sequence[acb] = (),
) -> Iterator[Structured]:
    """A guess with at most ``count`` roots; none if the data rules them out.

    ``level`` is the logarithm of a relative error to allow in place of the stated one.
    ``known`` are points that are taken to be among the roots of u. For real data they must include
    their conjugates.
    """
    errors = [data.log_level if level is None else level, data.log_rounding + log(MAX_CANCELLATION)]
    limit = log(_SLACK) + log_sum(errors)
    system = _Equations(data, count, known)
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


class _Equations:
    """The equations for one K, and the current u and v, lowest power first."""

    def __init__(self, data: FloatData, count: int, known: Sequence[acb]) -> None:
        self.data, self.count = data, count
        self.precision = 4 * data.bits + 4 * count + 32
        with ctx.workprec(self.precision):
            #: u is this times a monic polynomial of degree ``free``, which is what is solved for.
            self.fixed, self.free = acb_poly.from_roots(list(known)), count - len(known)
        n, top = data.degree, data.hull[-1]
        # Until u is known, take its coefficients to be shaped like those of P.
        self.u: list[arb | acb] = [
            from_log((data.hull[j * n // count] - top) * count / n) for j in range(count + 1)
        ]
        self.v = [n * c for c in self.u[1:]]
        self.heights = arb_poly(list(map(from_log, data.hull)))

    def _equations(self, coefficients: list[_Ball], slope: list[_Ball]) -> list[list[_Ball | int]]:
        """The weighted columns of P'u - Pv = 0: one for each unknown, then the right side.

        The leading coefficients are known: 1 in u, and n in v. ``slope`` is P' times the fixed
        factor of u.
        """
        data, count = self.data, self.count
        with ctx.workprec(32):
            bound = self.heights.derivative() * _sizes(self.u) + self.heights * _sizes(self.v)
            weights = [(1 / c).mid() if c > 0 else arb(0) for c in bound.coeffs()[:-1]]
        poly = [-c for c in coefficients]

        def shifted(column: list[_Ball], by: int) -> list[_Ball | int]:
            terms = [c * w for c, w in zip(column, weights[by:], strict=False)]
            return [0] * by + terms + [0] * (len(weights) - by - len(terms))

        known = zip(shifted(slope, self.free), shifted(poly, count - 1), strict=True)
        columns: list[list[_Ball | int]] = [shifted(slope, j) for j in range(self.free)]
        columns += [shifted(poly, j) for j in range(count - 1)]
        return columns + [[-a - data.degree * b for a, b in known]]

    def solve_weighted(self) -> float:
        """Solve for u and v, with weights from their last values. The result is log(residual)."""
        with ctx.workprec(self.precision):
            coefficients = self.data.coefficients
            slope = (self.data.poly.derivative() * self.fixed).coeffs()
            if self.data.is_real:
                real = self._equations([c.real for c in coefficients], [c.real for c in slope])
                found = _least_squares(arb_mat(real[:-1]), arb_mat(real[-1:]).transpose())
            else:
                columns = self._equations(coefficients, slope)
                found = _least_squares(acb_mat(columns[:-1]), acb_mat(columns[-1:]).transpose())
            entries, log_residual = found
            self.u = [*(acb_poly([*entries[: self.free], arb(1)]) * self.fixed).coeffs()]
        self.v = [*entries[self.free :], arb(self.data.degree)]
        return log_residual

    def structure(self) -> Structured | None:
        """The roots of u with their residues rounded."""
        with ctx.workprec(self.precision):
            u, v = acb_poly(self.u), acb_poly(self.v)
            if not (balls := ball_roots(u, arb(2) ** (-2 * self.data.bits))):
                return None
            points, slope = [z.mid() for z in balls], u.derivative()
            residues = [complex(v(z) / slope(z)) for z in points]
        return _rounded(points, residues, self.data.degree)


def _conjugate(matrix: _Matrix) -> _Matrix:
    return matrix if isinstance(matrix, arb_mat) else matrix.conjugate()


def _sizes(coefficients: Sequence[arb | acb]) -> arb_poly:
    """Absolute values, each inner one plus the geometric mean of its neighbours, to avoid zeros."""
    sizes = [abs(c).mid() for c in coefficients]
    inner = zip(sizes, sizes[1:], sizes[2:], strict=False)
    middle = [(size + (before * after).sqrt()).mid() for before, size, after in inner]
    return arb_poly([sizes[0], *middle, sizes[-1]][: len(sizes)])


def _rounded(points: list[acb], residues: list[complex], degree: int) -> Structured | None:
    """Whole multiplicities that sum to the degree. A root with almost no residue is spurious."""
    # A residue that is far from real, negative or far above the degree is no multiplicity.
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
