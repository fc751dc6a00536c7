"""All roots to the last bit of a double, however ill-conditioned, each in a certified disc.

At any distinct nodes z_j, P(x) = c prod (x - z_j) (1 + sum W_j/(x - z_j)), where
W_i = P(z_i) / (c prod (z_i - z_j)). Only P(z_i) needs more than doubles, and the nearer the nodes
are to the roots, the better this form is conditioned. So its roots become the next nodes: D. Bini
and L. Robol, J. Comput. Appl. Math. 272 (2014).

The same numbers prove the result. Let g be the distance from z_i to the next node, and
s = 2 sum |W_j|/|z_i - z_j|. If |W_i| < (1 - s) g/2, Rouche's theorem puts exactly one root within
g/2 of z_i, and it lies within |W_i| s/(1 - s) of z_i - W_i.
"""

from collections.abc import Callable, Sequence
from math import inf, isqrt, log
from typing import NamedTuple

import numpy as np
from flint import acb, acb_mat, acb_poly, arb, ctx

from . import aberth
from .aberth import UNIT, Array, row_sums
from .polygon import circles

#: Doubles hold roots and coefficients that span this many e-folds, with room for their squares.
_ROOT_RANGE, _COEFFICIENT_RANGE = 300, 600
#: A node is at its root once W is this share of its size, and in a cluster once a neighbour is.
_AT_ROOT, _IN_CLUSTER = 2.0**-46, 2.0**-36
#: The bits of each W that are worth having, and the share of its node below which it is nothing.
_CORRECTION_BITS, _NOTHING = 44, 2.0**-100
#: Each round gains about a double's worth on the condition number. This many are for any degree.
_SPARE_ROUNDS = 60
_SWEEPS_PER_ROUND = 40
#: Up to this degree Horner's rule loses less to the corners of Arb's boxes than blocks cost.
_HORNER_DEGREE = 130
_POINTS_AT_ONCE = 256


class Approximations(NamedTuple):
    """For each root a ball. A certified one holds exactly one root."""

    balls: list[acb]
    certified: list[bool]


def values(poly: acb_poly, points: Sequence[acb]) -> list[acb]:
    """A polynomial at many points. A box grows with each product, so long runs are avoided."""
    if poly.degree() <= _HORNER_DEGREE:
        return [poly(z) for z in points]
    rising = poly.coeffs()
    width = isqrt(len(rising)) + 1
    rising += [acb(0)] * (-len(rising) % width)
    runs, found = acb_mat(len(rising) // width, width, rising).transpose(), []
    for start in range(0, len(points), _POINTS_AT_ONCE):
        chosen = points[start : start + _POINTS_AT_ONCE]
        columns = [[acb(1)] * len(chosen), list(chosen)]
        for k in range(2, width + 1):
            columns.append(
                [a * b for a, b in zip(columns[k // 2], columns[k - k // 2], strict=True)]
            )
        partial = (acb_mat(columns[:-1]).transpose() * runs).tolist()
        found += [acb_poly(row)(step) for row, step in zip(partial, columns[-1], strict=True)]
    return found


def _products(table: Array, sizes: Array) -> tuple[Array, Array]:
    """The product of each row, as a mantissa and a power of two, by multiplications alone."""
    run = max(1, int(_COEFFICIENT_RANGE / max(1, -log(sizes.min()), log(sizes.max()))))
    exponents = np.zeros(len(table), int)
    while True:
        table = np.multiply.reduceat(table, np.arange(0, table.shape[1], run), axis=1)
        shifts = np.frexp(abs(table))[1]
        table, run = table * np.ldexp(1.0, -shifts), _COEFFICIENT_RANGE
        exponents += shifts.sum(axis=1)
        if table.shape[1] == 1:
            return table[:, 0], exponents


class _Nodes:
    """The nodes of one polynomial, whose variable is divided by ``scale``."""

    def __init__(self, make: Callable[[], acb_poly], scale: arb, real: bool) -> None:
        self.make, self.scale, self.real = make, scale, real
        self.precision, self.poly = 0, acb_poly()
        self.known: dict[complex, acb] = {}

    def _raise_precision(self) -> None:
        self.precision = max(128, 2 * self.precision)
        with ctx.workprec(self.precision):
            rising = self.make().coeffs()
            unit = 1 / (rising[-1] * self.scale ** (len(rising) - 1))
            self.poly, self.unit = acb_poly(rising), unit

    def corrections(self, nodes: Array, own: int) -> tuple[list[acb], Array] | None:
        """W for the first ``own`` nodes, as balls, and the distance from each to the next node."""
        rows, inverses, gaps = np.arange(own), [], list[float]()
        blur = acb(arb(1, 8 * len(nodes) * UNIT), arb(0, 8 * len(nodes) * UNIT))
        for table in aberth.differences(nodes, rows, 1.0):
            sizes = abs(table)
            if not (sizes.min() > 1e-200 and sizes.max() < 1e200):
                return None
            mantissas, exponents = _products(table, sizes)
            pairs = zip((1 / mantissas).tolist(), exponents.tolist(), strict=True)
            inverses += [acb(m) * arb((1, -e)) for m, e in pairs]
            sizes[np.arange(len(table)), rows[len(gaps) : len(gaps) + len(table)]] = inf
            gaps += sizes.min(axis=1).tolist()
        return self._accurate(nodes[:own].tolist(), inverses, blur), np.array(gaps)

    def _accurate(self, points: list[complex], inverses: list[acb], blur: acb) -> list[acb]:
        if not self.precision:
            self._raise_precision()
        found: dict[int, acb] = {}
        waiting = list(range(len(points)))
        while True:
            with ctx.workprec(self.precision):
                new = [z for k in waiting if (z := points[k]) not in self.known]
                at = values(self.poly, [acb(z) * self.scale for z in new])
                self.known.update(zip(new, (value * self.unit for value in at), strict=True))
            for k in waiting:
                w = self.known[points[k]] * inverses[k]
                if w.rel_accuracy_bits() > _CORRECTION_BITS or w.abs_upper() < _NOTHING * abs(
                    points[k]
                ):
                    found[k] = w * blur
                else:
                    del self.known[points[k]]
            if not (waiting := [k for k in waiting if k not in found]):
                return [found[k] for k in range(len(points))]
            self._raise_precision()


def _mirrored(nodes: Array) -> tuple[Array, int]:
    """Nodes made symmetric if they nearly are, and how many are not mirror images of others."""
    flat = abs(nodes.imag) <= _IN_CLUSTER * abs(nodes)
    upper, lower = (np.sort(half[~flat & (half.imag > 0)]) for half in (nodes, nodes.conj()))
    real = np.unique(nodes[flat].real)
    if len(upper) != len(lower) or len(real) < flat.sum():
        return nodes, len(nodes)
    # Sorting can swap nodes of one real part, so each coordinate is compared on its own.
    size = _IN_CLUSTER**0.5 * abs(upper).max(initial=0)
    if any(
        abs(np.sort(part(upper)) - np.sort(part(lower))).max(initial=0) > size
        for part in (np.real, np.imag)
    ):
        return nodes, len(nodes)
    return np.concatenate([real, upper, upper.conj()]), len(real) + len(upper)


def _secular_roots(nodes: Array, corrections: Array, moving: Array) -> Array:
    """The roots of the secular form, by Aberth's iteration from the nodes.

    Near z_i, P is c prod_{j != i} (x - z_j) times v = (x - z_i) r + W_i, where
    r = 1 + sum_{j != i} W_j/(x - z_j). A point stops when v is rounding noise.
    """
    points, sizes = nodes.copy(), abs(corrections)

    def log_derivative(chosen: Array) -> tuple[Array, Array]:
        ratios, unsettled = [], []
        for block in aberth.blocks(chosen, len(nodes)):
            inverses = points[block, None] - nodes
            inverses[np.arange(len(block)), block] = inf
            np.reciprocal(inverses, out=inverses)
            offset, r = points[block] - nodes[block], 1 + row_sums(inverses, corrections)
            v = offset * r + corrections[block]
            slope = r - offset * row_sums(inverses * inverses, corrections)
            noise = abs(offset) * (1 + row_sums(abs(inverses), sizes)) + sizes[block]
            ratios.append(inverses.sum(axis=1) + slope / v)
            unsettled.append(abs(v) > 2.0**-_CORRECTION_BITS * noise)
        return np.concatenate(ratios), np.concatenate(unsettled)

    aberth.iterate(points, moving, log_derivative, _SWEEPS_PER_ROUND, _IN_CLUSTER / 8)
    return points


def _start(make: Callable[[], acb_poly], near: Sequence[acb]) -> tuple[Array, arb] | None:
    """What doubles alone find, and the power of two that brings the roots near 1."""
    with ctx.workprec(64):
        rising = make().coeffs()
        logs = np.array([-inf if c.contains(0) else float(abs(c).mid().log()) for c in rising])
        if -inf in (logs[0], logs[-1]):
            return None
        shift = round((logs[0] - logs[-1]) / (len(logs) - 1) / log(2))
        logs += np.arange(len(logs)) * shift * log(2)
        guesses, scale = np.array(circles(logs.tolist())), arb((1, shift))
        if abs(guesses.real).max() > _ROOT_RANGE:
            return None
        if near:
            return np.array([complex(z / scale) for z in near]), scale
        solved = None
        if logs.max() - min(logs[0], logs[-1]) < _COEFFICIENT_RANGE:
            top = round(logs.max() / log(2))
            doubles = np.array(
                [complex(c * arb((1, k * shift - top))) for k, c in enumerate(rising)]
            )
            solved = aberth.solve(doubles if doubles.imag.any() else doubles.real.copy())
    return np.exp(guesses) if solved is None else solved[0], scale


def approximations(
    make: Callable[[], acb_poly], real: bool, near: Sequence[acb] = ()
) -> Approximations | None:
    """The roots of what ``make`` gives at any precision; ``None`` if doubles cannot hold them.

    Roots that are too close for doubles to part come without a certificate. ``near`` may hold
    a guess at each root.
    """
    with np.errstate(all="ignore"):
        if (start := _start(make, near)) is None:
            return None
        nodes, scale = start
        state, count = _Nodes(make, scale, real), len(nodes)
        for _ in range(_SPARE_ROUNDS + count):
            nodes, own = _mirrored(nodes) if real else (nodes, count)
            if (found := state.corrections(nodes, own)) is None:
                return None
            balls, gaps = found
            mirror = np.r_[:own, 2 * own - count : own]
            corrections = np.array(list(map(complex, balls)))[mirror]
            corrections[own:] = corrections[own:].conj()
            sizes = abs(corrections) / abs(nodes)
            if not np.isfinite(sizes).all():
                return None
            crowded = (gaps[mirror] < _IN_CLUSTER * abs(nodes)) & (sizes < 4 * _IN_CLUSTER)
            moving = np.nonzero((sizes > _AT_ROOT) & ~crowded)[0]
            if not len(moving):
                return _certified(nodes, balls, gaps, mirror, state)
            nodes = _secular_roots(nodes, corrections, moving)
    return None


def _certified(
    nodes: Array, corrections: list[acb], gaps: Array, mirror: Array, state: _Nodes
) -> Approximations:
    """Every bound here has a factor of 2 to spare, which covers its rounding."""
    sizes = np.array([float(w.abs_upper()) for w in corrections]) + 1e-300
    tables = aberth.differences(nodes, np.arange(len(gaps)), inf)
    shares = np.concatenate([row_sums(4 / abs(table), sizes[mirror]) for table in tables])
    alone = ((shares < 0.25) & (32 * sizes < gaps)).tolist()
    balls = []
    with ctx.workprec(128):
        for k, (z, w, share) in enumerate(
            zip(nodes.tolist(), corrections, shares.tolist(), strict=False)
        ):
            ball = z - w * acb(arb(1, 2 * share), arb(0, 2 * share)) if alone[k] else acb(z)
            balls.append(ball * state.scale)
    images = mirror[len(gaps) :].tolist()
    return Approximations(
        balls + [balls[k].conjugate(exact=True) for k in images], alone + [alone[k] for k in images]
    )
