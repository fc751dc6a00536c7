"""The roots as an ordinary solver finds them, and which of them the data's error could merge.

Aberth's iteration gives n approximations z_i. Changing P by E moves z_i by about
W_i = |E(z_i)| / |c prod (z_i - z_j)|. Two roots can meet only if they are within a few W of each
other: about 4 W for a pair, and 2 pi W for neighbours on the ring into which a multiple root
splits. Linking all such roots leaves groups that no error of that size can join, so their number
bounds the number of distinct roots from below.
"""

from collections.abc import Sequence
from functools import cached_property
from math import inf, log, sqrt

import numpy as np
from flint import acb, ctx

from ...kernel import aberth
from ...kernel.aberth import Doubles as Reals
from ...kernel.aberth import Flags, Indices, Objects
from ...kernel.groups import Link, groups_of
from ...kernel.logarithms import from_log, log_size
from ...kernel.polygon import circles
from .data import FloatData, Structured

#: Two roots are linked if their distance is below this many times the smaller of their W. A ring
#: needs 2 pi; the rest is room to notice a structure that nearly fits.
_LINKING_RADIUS = 40
#: A root is loose if its error exceeds a tenth of its distance to the nearest other root.
_LOOSE_ROOT = log(0.1)
#: Doubles are used if log(largest/smallest coefficient) is below this. They overflow at e^709.
_DOUBLE_RANGE = 600
#: For data with more bits than this, links that are found in doubles may be due to the solver's own
#: rounding, so the roots are found again in Arb.
_DOUBLE_LIKE_BITS = 64


def log_values(logs: Sequence[float], log_radii: Reals) -> Reals:
    """The logarithms of a polynomial with positive coefficients at some positive points."""
    terms = np.outer(log_radii, np.arange(len(logs))) + logs
    top = terms.max(axis=1)
    values: Reals = top + np.log(np.exp(terms - top[:, None]).sum(axis=1))
    return values


def log_distances(points: Sequence[acb]) -> Reals:
    """The logarithm of the distance between each two points, with zeros on the diagonal."""
    with np.errstate(all="ignore"):
        doubles = np.array([complex(z) for z in points])
        gaps = abs(doubles[:, None] - doubles)
        table: Reals = np.log(gaps)
        # Where doubles cancel, overflow or underflow, the balls decide.
        doubtful = ~(gaps > 1e-12 * abs(doubles)) | ~np.isfinite(table)
    np.fill_diagonal(doubtful, False)
    for i, j in zip(*np.nonzero(doubtful), strict=True):
        gap = log_size(points[i] - points[j])
        table[i, j] = table[j, i] = max(gap, log_size(points[i]) - ctx.prec)
    np.fill_diagonal(table, 0)
    return table


def neighbours(roots: Structured) -> list[tuple[float, int]]:
    """For each root, the logarithm of its distance to the nearest other, and that one's index."""
    table = log_distances([z for z, _ in roots])
    np.fill_diagonal(table, inf)
    return list(zip(table.min(axis=1).tolist(), table.argmin(axis=1).tolist(), strict=True))


def loose_roots(roots: Structured, errors: list[float]) -> list[int]:
    """The indices of the roots whose error is over a tenth of the distance to the nearest other."""
    pairs = zip(errors, neighbours(roots), strict=True)
    return [k for k, (error, (gap, _)) in enumerate(pairs) if error > _LOOSE_ROOT + gap]


def spanning_tree(costs: Reals) -> list[tuple[float, int, int]]:
    """The cost and the ends of each edge of a minimum spanning tree, cheapest first (Prim)."""
    count = len(costs)
    best, source, outside = np.full(count, inf), np.zeros(count, int), np.ones(count, bool)
    edges, latest = [], 0
    for _ in range(count - 1):
        outside[latest], best[latest] = False, inf
        closer = outside & (costs[latest] < best)
        best[closer], source[closer] = costs[latest][closer], latest
        latest = int(best.argmin())
        edges.append((float(best[latest]), int(source[latest]), latest))
    return sorted(edges)


def centres(roots: Structured, groups: list[list[int]]) -> Structured:
    """Each group of roots as one root at its centre of mass."""
    merged = []
    for group in groups:
        total = sum(roots[k][1] for k in group)
        merged.append(
            ((sum((roots[k][0] * roots[k][1] for k in group), acb(0)) / total).mid(), total)
        )
    return merged


def _solve_in_doubles(data: FloatData) -> tuple[list[acb], Reals] | None:
    """The roots and a bound on log |P| at each; ``None`` if doubles do not suffice."""
    if max(data.hull) - min(data.hull) >= _DOUBLE_RANGE:
        return None
    unit = from_log(-max(data.logs))
    with ctx.workprec(64):
        rising = np.array([complex(c * unit) for c in data.coefficients])
    solved = aberth.solve(rising.real.copy() if data.is_real else rising)
    if solved is None:
        return None
    points, residuals = solved
    sizes = log_values(data.logs, np.log(abs(points)))
    return [acb(z) for z in points.tolist()], np.log(residuals + aberth.UNIT) + sizes


def _solve_in_balls(data: FloatData) -> tuple[list[acb], Reals]:
    """The same iteration at FLINT's precision, for longer or wider-ranging coefficients."""
    poly, slope = data.poly, data.poly.derivative()
    moved = np.array([acb(z).exp().mid() for z in circles(data.logs)], np.object_)
    noise = log(2 * sqrt(data.degree)) - ctx.prec * log(2)

    def log_derivative(moving: Indices) -> tuple[Objects, Flags]:
        moved[moving] = chosen = [z.mid() for z in moved[moving]]
        floors = noise + log_values(data.logs, np.array(list(map(log_size, chosen))))
        values = [poly(z).mid() for z in chosen]
        ratios = [(slope(z).mid() / value).mid() for z, value in zip(chosen, values, strict=True)]
        return np.array(ratios, np.object_), np.array(list(map(log_size, values))) > floors

    aberth.iterate(moved, np.arange(data.degree), log_derivative, aberth.MAX_SWEEPS + ctx.prec)
    points = [z.mid() for z in moved]
    floors = noise + log_values(data.logs, np.array(list(map(log_size, points))))
    return points, np.logaddexp([log_size(poly(z)) for z in points], floors)


class Cloud:
    """The n approximate ``points``, with the ``links`` between those that could merge."""

    def __init__(self, data: FloatData) -> None:
        self.data = data
        with ctx.workprec(data.bits + 32):
            if solved := _solve_in_doubles(data):
                self._take(*solved)
            if not solved or (self.links and data.bits > _DOUBLE_LIKE_BITS):
                self._take(*_solve_in_balls(data))

    def _take(self, points: list[acb], log_residuals: Reals) -> None:
        self.points, self._log_residuals = points, log_residuals
        self.log_distances = log_distances(points)
        self.log_radii = np.array(list(map(log_size, points)))
        self.envelope = self.data.envelope([(z, 1) for z in points])
        self.links = self._links(self.data.with_cancellation(self.envelope))

    def _links(self, errors: Sequence[float]) -> list[Link]:
        """The links that these errors allow, by rising distance over W. They form a forest."""
        change = np.logaddexp(log_values(errors, self.log_radii), self._log_residuals)
        log_w = change - self.data.logs[-1] - self.log_distances.sum(axis=1)
        costs = self.log_distances - np.minimum.outer(log_w, log_w)
        np.fill_diagonal(costs, inf)
        close = np.nonzero(costs.min(axis=1) < log(_LINKING_RADIUS))[0].tolist()
        edges = spanning_tree(costs[np.ix_(close, close)]) if close else []
        return [(close[i], close[j]) for cost, i, j in edges if cost < log(_LINKING_RADIUS)]

    def log_least_error(self) -> float:
        """The log of the error, relative to the heights h_k, below which no roots are linked."""
        log_w = log_values(self.data.hull, self.log_radii) - self.log_distances.sum(axis=1)
        costs = self.log_distances - np.minimum.outer(log_w, log_w) + self.data.logs[-1]
        np.fill_diagonal(costs, inf)
        return float(costs.min()) - log(_LINKING_RADIUS)

    @property
    def fewest(self) -> int:
        """The least number of distinct roots that any polynomial within the error can have."""
        return len(self.points) - len(self.links)

    @cached_property
    def fewest_as_stated(self) -> int:
        """The same as ``fewest`` without the allowance for cancellation."""
        return len(self.points) - len(self._links(self.data.stated))

    def merged(self, count: int) -> Structured:
        """The structure left by merging the most easily joined roots until ``count`` remain."""
        groups = groups_of(len(self.points), self.links[: len(self.points) - count])
        with ctx.workprec(self.data.bits + 32):
            return centres([(z, 1) for z in self.points], groups)
