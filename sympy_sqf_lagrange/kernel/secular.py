"""All roots to the last bit of a double, however ill-conditioned, each in a certified disc.

For a polynomial P of degree n with leading coefficient c, and any n distinct nodes z_j, Lagrange's
interpolation gives the secular form

    P(x) = c prod (x - z_j) (1 + sum W_j/(x - z_j)),   W_i = P(z_i) / (c prod_{j != i} (z_i - z_j)).

W_i is the Weierstrass correction: z_i - W_i is the next step towards a root. Only P(z_i) needs more
precision than doubles have, and the nearer the nodes are to the roots, the better the form is
conditioned. So each round finds the roots of the secular form in doubles, and takes them as the
next nodes: D. Bini and L. Robol, J. Comput. Appl. Math. 272 (2014).

The same numbers prove the result. Let g be the distance from z_i to the nearest other node, and s =
2 sum_{j != i} |W_j|/|z_i - z_j|. If |W_i| < (1 - s) g/2, Rouche's theorem puts exactly one root
within g/2 of z_i, and it lies within |W_i| s/(1 - s) of z_i - W_i.
"""

from collections.abc import Callable, Sequence
from math import inf, isqrt, log
from typing import NamedTuple

import numpy as np
from flint import acb, acb_mat, acb_poly, arb, ctx

from . import aberth
from .aberth import UNIT, Complexes, Flags, Indices, Reals, row_sums
from .polygon import circles

#: The largest |log |z|| of a scaled root. Doubles reach e^709, so they also hold its square.
_ROOT_RANGE = 300
#: The largest logarithm of a ratio of coefficients, or of a product, that is trusted to doubles.
_COEFFICIENT_RANGE = 600
#: A node has converged once |W_i| <= _AT_ROOT |z_i|.
_AT_ROOT = 2.0**-46
#: Nodes within _IN_CLUSTER |z_i| of each other form a cluster, which doubles cannot separate.
_IN_CLUSTER = 2.0**-36
#: The precision of P(z_i) is raised until W_i has more correct bits than this.
_CORRECTION_BITS = 44
#: A correction with |W_i| < _NEGLIGIBLE |z_i| needs no correct bits. At an exact root it has none.
_NEGLIGIBLE = 2.0**-100
#: At most n + _SPARE_ROUNDS rounds are made. Each overcomes about 53 bits of ill-conditioning.
_SPARE_ROUNDS = 60
_SWEEPS_PER_ROUND = 40
#: Up to this degree ``values`` uses Horner's rule, whose loss of bits costs less than its matrices.
_HORNER_DEGREE = 130
#: ``values`` takes this many points at a time, which bounds the size of its matrices.
_POINTS_AT_ONCE = 256


class Approximations(NamedTuple):
    """For each root a ball. A certified one holds exactly one root."""

    balls: list[acb]
    certified: list[bool]


def values(poly: acb_poly, points: Sequence[acb]) -> list[acb]:
    """A polynomial at many points, by baby steps and giant steps as in ``aberth.values``.

    Arb's complex balls are rectangles, so each product can widen one by a factor of sqrt(2).
    Horner's rule chains n products and may lose n/2 bits; here the chains are about sqrt(n) long.
    """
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


def _products(table: Complexes, sizes: Reals) -> tuple[Complexes, Indices]:
    """The product of each row, as a mantissa and an exponent of 2. ``sizes`` is ``abs(table)``.

    The entries are multiplied in runs that are too short to overflow, and each run's exponent is
    split off exactly. Summing logarithms instead would lose accuracy.
    """
    run = max(1, int(_COEFFICIENT_RANGE / max(1, -log(sizes.min()), log(sizes.max()))))
    exponents = np.zeros(len(table), int)
    while True:
        table = np.multiply.reduceat(table, np.arange(0, table.shape[1], run), axis=1)
        shifts = np.frexp(abs(table))[1]
        table, run = table * np.ldexp(1.0, -shifts), _COEFFICIENT_RANGE
        exponents += shifts.sum(axis=1)
        if table.shape[1] == 1:
            return table[:, 0], exponents


class _Corrections:
    """Computes the W_i of one polynomial, raising the precision of P(z_i) as far as they need.

    ``make`` gives the polynomial at FLINT's current precision. A node z stands for the point z *
    ``scale``.
    """

    def __init__(self, make: Callable[[], acb_poly], scale: arb) -> None:
        self.make, self.scale = make, scale
        self.precision, self.poly = 0, acb_poly()
        #: P(z)/c at the nodes so far. A node that has converged is not evaluated again.
        self.known: dict[complex, acb] = {}

    def _raise_precision(self) -> None:
        self.precision = max(128, 2 * self.precision)
        with ctx.workprec(self.precision):
            rising = self.make().coeffs()
            inverse_leading = 1 / (rising[-1] * self.scale ** (len(rising) - 1))
            self.poly, self.inverse_leading = acb_poly(rising), inverse_leading

    def corrections(self, nodes: Complexes, own: int) -> tuple[list[acb], Reals] | None:
        """W_i for the first ``own`` nodes, and the distance from each to the nearest other node.

        ``None`` means that some distance is too small or too large for doubles.
        """
        rows, inverses, gaps = np.arange(own), [], list[float]()
        # A factor that covers the rounding of n differences and products in doubles.
        rounding = acb(arb(1, 8 * len(nodes) * UNIT), arb(0, 8 * len(nodes) * UNIT))
        for table in aberth.differences(nodes, rows, 1.0):
            sizes = abs(table)
            if not (sizes.min() > 1e-200 and sizes.max() < 1e200):
                return None
            mantissas, exponents = _products(table, sizes)
            pairs = zip((1 / mantissas).tolist(), exponents.tolist(), strict=True)
            inverses += [acb(m) * arb((1, -e)) for m, e in pairs]
            sizes[np.arange(len(table)), rows[len(gaps) : len(gaps) + len(table)]] = inf
            gaps += sizes.min(axis=1).tolist()
        return self._accurate(nodes[:own].tolist(), inverses, rounding), np.array(gaps)

    def _accurate(self, points: list[complex], inverses: list[acb], rounding: acb) -> list[acb]:
        """Each W_i to ``_CORRECTION_BITS`` bits. ``inverses`` are the 1/prod (z_i - z_j)."""
        if not self.precision:
            self._raise_precision()
        found: dict[int, acb] = {}
        waiting = list(range(len(points)))
        while True:
            with ctx.workprec(self.precision):
                new = [z for k in waiting if (z := points[k]) not in self.known]
                at = values(self.poly, [acb(z) * self.scale for z in new])
                self.known.update(
                    zip(new, (value * self.inverse_leading for value in at), strict=True)
                )
            for k in waiting:
                w = self.known[points[k]] * inverses[k]
                if w.rel_accuracy_bits() > _CORRECTION_BITS or _is_negligible(w, points[k]):
                    found[k] = w * rounding
                else:
                    del self.known[points[k]]
            if not (waiting := [k for k in waiting if k not in found]):
                return [found[k] for k in range(len(points))]
            self._raise_precision()


def _is_negligible(correction: acb, node: complex) -> bool:
    return correction.abs_upper() < _NEGLIGIBLE * abs(node)


def _mirrored(nodes: Complexes) -> tuple[Complexes, int]:
    """Nodes made exactly symmetric about the real axis, and how many need their own W_i.

    The order is: real nodes, those above the axis, and their conjugates. For a real polynomial the
    last have conjugate corrections, which halves the work. Nodes that are not nearly symmetric are
    returned as they are, and all count.
    """
    on_axis = abs(nodes.imag) <= _IN_CLUSTER * abs(nodes)
    upper, lower = (np.sort(half[~on_axis & (half.imag > 0)]) for half in (nodes, nodes.conj()))
    real = np.unique(nodes[on_axis].real)
    if len(upper) != len(lower) or len(real) < on_axis.sum():
        return nodes, len(nodes)
    # Sorting can swap nodes of one real part, so each coordinate is compared on its own.
    size = _IN_CLUSTER**0.5 * abs(upper).max(initial=0)
    if any(
        abs(np.sort(part(upper)) - np.sort(part(lower))).max(initial=0) > size
        for part in (np.real, np.imag)
    ):
        return nodes, len(nodes)
    return np.concatenate([real, upper, upper.conj()]), len(real) + len(upper)


def _secular_roots(nodes: Complexes, corrections: Complexes, moving: Indices) -> Complexes:
    """The roots of the secular form, by Aberth's iteration from the nodes.

    Near z_i, P is c prod_{j != i} (x - z_j) times v = (x - z_i) r + W_i, where
    r = 1 + sum_{j != i} W_j/(x - z_j). A point stops when v is rounding noise.
    """
    points, sizes = nodes.copy(), abs(corrections)

    def log_derivative(chosen: Indices) -> tuple[Complexes, Flags]:
        ratios, unsettled = [], []
        for block in aberth.blocks(chosen, len(nodes)):
            inverses = points[block, None] - nodes
            inverses[np.arange(len(block)), block] = inf
            np.reciprocal(inverses, out=inverses)
            offset, r = points[block] - nodes[block], 1 + row_sums(inverses, corrections)
            v = offset * r + corrections[block]
            slope = r - offset * row_sums(inverses * inverses, corrections)
            noise = abs(offset) * (1 + row_sums(np.abs(inverses), sizes)) + sizes[block]
            ratios.append(inverses.sum(axis=1) + slope / v)
            unsettled.append(abs(v) > 2.0**-_CORRECTION_BITS * noise)
        return np.concatenate(ratios), np.concatenate(unsettled)

    aberth.iterate(points, moving, log_derivative, _SWEEPS_PER_ROUND, _IN_CLUSTER / 8)
    return points


def _start(make: Callable[[], acb_poly], near: Sequence[acb]) -> tuple[Complexes, arb] | None:
    """The first nodes, and their scale: a power of two near the geometric mean of the |roots|.

    The nodes are ``near`` if that is given, or else the roots that Aberth's iteration finds in
    doubles, or else points on the Newton polygon's circles. ``None`` means that the roots do not
    fit in doubles, or that the first or last coefficient may be zero.
    """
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

    Roots that are too close for doubles to separate come without a certificate. ``near`` may hold
    a guess at each root.
    """
    with np.errstate(all="ignore"):
        if (start := _start(make, near)) is None:
            return None
        nodes, scale = start
        state, count = _Corrections(make, scale), len(nodes)
        for _ in range(_SPARE_ROUNDS + count):
            nodes, own = _mirrored(nodes) if real else (nodes, count)
            if (found := state.corrections(nodes, own)) is None:
                return None
            balls, gaps = found
            # For each node, the index of the node whose W it has, or whose W it conjugates.
            mirror = np.r_[:own, 2 * own - count : own]
            corrections = np.array(list(map(complex, balls)))[mirror]
            corrections[own:] = corrections[own:].conj()
            sizes = abs(corrections) / abs(nodes)
            if not np.isfinite(sizes).all():
                return None
            # Nodes that have reached a cluster stop, and ``enclose`` separates them.
            crowded = (gaps[mirror] < _IN_CLUSTER * abs(nodes)) & (sizes < 4 * _IN_CLUSTER)
            moving = np.nonzero((sizes > _AT_ROOT) & ~crowded)[0]
            if not len(moving):
                return _certified(nodes, balls, gaps, mirror, scale)
            nodes = _secular_roots(nodes, corrections, moving)
    return None


def _certified(
    nodes: Complexes, corrections: list[acb], gaps: Reals, mirror: Indices, scale: arb
) -> Approximations:
    """The balls that Rouche's theorem proves, as at the top of this module.

    Every bound has a factor of 2 to spare, which covers its rounding in doubles: ``s_bounds`` are
    2s. A node that fails the test is returned as a point, without a certificate.
    """
    sizes = np.array([float(w.abs_upper()) for w in corrections]) + 1e-300
    tables = aberth.differences(nodes, np.arange(len(gaps)), inf)
    s_bounds = np.concatenate([row_sums(4 / abs(table), sizes[mirror]) for table in tables])
    isolated = ((s_bounds < 0.25) & (32 * sizes < gaps)).tolist()
    balls = []
    with ctx.workprec(128):
        for k, (z, w, s_bound) in enumerate(
            zip(nodes.tolist(), corrections, s_bounds.tolist(), strict=False)
        ):
            ball = z - w * acb(arb(1, 2 * s_bound), arb(0, 2 * s_bound)) if isolated[k] else acb(z)
            balls.append(ball * scale)
    images = mirror[len(gaps) :].tolist()
    return Approximations(
        balls + [balls[k].conjugate(exact=True) for k in images],
        isolated + [isolated[k] for k in images],
    )
