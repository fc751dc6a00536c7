"""Which roots of f are roots of g too, where g's own roots are too crowded to be matched.

A closed loop G/(1 + G) is N D/(D (D + N)), and the roots of D + N lie beside those of D. The data
then holds the roots of f = N D well, and those of g hardly at all. But whether g vanishes at given
roots z of f is, to first order, a linear condition on the changes of the coefficients:

    g(z) + dg(z) - df(z) g'(z)/f'(z) = 0

So the *distance* of a set of roots, the least change that makes them all common, in units of the
errors, takes one linear solve. Roots are left out, the most costly first, until the rest fit.
"""

from collections.abc import Callable, Sequence
from math import comb, inf, log
from typing import NamedTuple

import numpy as np
from flint import acb, acb_mat, acb_poly, arb, ctx

from ...kernel.enclose import enclose
from ...kernel.logarithms import from_log, log_size
from .chance import ACCIDENT
from .cloud import log_distances, neighbours
from .data import FloatData
from .fit import pinned
from .least_change import newton, taylor_row
from .tied import Half, Match, mirror_images, tied_fit

#: The conditions are linearised anew this many times. Each time doubles the correct digits.
_ROUNDS = 3
#: A shared root and its partner in a closed loop are two. More roots than that make a crowd.
_CROWD = 3

#: Indices of roots of f. With real data, conjugates are kept or left out together.
Group = tuple[int, ...]


class _Conditions(NamedTuple):
    """The conditions A d = r at some points, where d holds the changes of g and then of f."""

    rows: acb_mat
    values: list[acb]


class Sieve:
    """The search for one pair. The roots of ``known`` are simple, and none is loose."""

    def __init__(
        self,
        known: Half,
        data: FloatData,
        errors: Sequence[float],
        crowd: Sequence[acb],
        spend: Callable[[float], object],
    ) -> None:
        self.known, self.data, self.errors, self.spend = known, data, errors, spend
        #: The roots of g, as far as a solver finds them.
        self.crowd = crowd
        self.ratio = known.data.scale / data.scale
        self.points = [z for z, _ in known.roots]
        self.sizes = [list(map(from_log, pinned(own))) for own in (errors, known.errors)]
        #: The square of the distance of a change that uses up every coefficient's error.
        self.most = arb(len(errors) + len(known.errors))

    def match(self, beyond: int) -> Match | None:
        """The largest set of roots that fits, if it has over ``beyond`` and is no accident."""
        with ctx.workprec(4 * self.data.bits + 3 * self.data.degree):
            groups = self._groups()
            every = self._conditions(self.points)
            self.spend(len(self.points) ** 2 * (self.data.degree + len(self.points)) * 20)
            self.gram = (every.rows * every.rows.conjugate().transpose()).mid()
            self.values = every.values
            possible = [group for group in groups if self._square(group) <= self.most]
            kept = self._sifted(possible)
            chosen = [k for group in kept for k in group]
            if len(chosen) <= beyond or self._has_rival(kept, possible):
                return None
            if (chance := self._log_chance(chosen, sum(map(len, possible)))) > ACCIDENT:
                return None
            halves = self._halves(chosen)
        ties = [(k, place) for place, k in enumerate(chosen)]
        fits = halves and tied_fit(halves, ties, self.spend)
        found = Match(halves, ties, fits, chance) if halves and fits else None
        return found if found and found.misfit() <= 1 else None

    def _groups(self) -> list[Group]:
        if not (self.data.is_real and self.known.data.is_real):
            return [(k,) for k in range(len(self.points))]
        images = mirror_images(self.known.roots)
        return sorted({tuple(sorted({k, image})) for k, image in enumerate(images)})

    def _conditions(
        self, points: Sequence[acb], polys: tuple[acb_poly, acb_poly] | None = None
    ) -> _Conditions:
        """The conditions at roots of f. ``polys`` are g and f, if they are not the data."""
        g, f = polys or (self.data.poly, self.known.data.poly)
        self.spend(len(points) * (g.degree() + f.degree()) * 300)
        g_slope, f_slope, rows, values = g.derivative(), f.derivative(), [], []
        for z in points:
            w = z * self.ratio
            pull = (-g_slope(w) * self.ratio / f_slope(z)).mid()
            rows.append(taylor_row(w, 0, self.sizes[0]))
            rows[-1] += [entry * pull for entry in taylor_row(z, 0, self.sizes[1])]
            values.append(-g(w).mid())
        return _Conditions(acb_mat(rows).mid(), values)

    def _solved(self, chosen: Sequence[int]) -> tuple[acb_mat, acb_mat]:
        """For the conditions at these roots, (A A*)^-1 and its product with r."""
        self.spend(len(chosen) ** 3 * 30)
        gram = acb_mat([[self.gram[i, j] for j in chosen] for i in chosen])
        inverse = _solve(gram, acb_mat(len(chosen), len(chosen), 1))
        return inverse, (inverse * acb_mat([[self.values[k]] for k in chosen])).mid()

    def _square(self, chosen: Sequence[int], solution: acb_mat | None = None) -> arb:
        """The square of these roots' distance, r* (A A*)^-1 r."""
        solution = self._solved(chosen)[1] if solution is None else solution
        terms = (self.values[k].conjugate() * solution[i, 0] for i, k in enumerate(chosen))
        return sum(terms, acb(0)).real.mid()

    def _without_each(self, groups: list[Group]) -> tuple[arb, list[arb]]:
        """The square of the distance, and what is left of it without each one of the groups."""
        chosen = [k for group in groups for k in group]
        inverse, solution = self._solved(chosen)
        whole, left = self._square(chosen, solution), []
        for group in groups:
            places = [chosen.index(k) for k in group]
            own = acb_mat([[solution[i, 0]] for i in places])
            block = acb_mat([[inverse[i, j] for j in places] for i in places])
            left.append(
                (whole - (own.conjugate().transpose() * _solve(block, own))[0, 0].real).mid()
            )
        return whole, left

    def _sifted(self, groups: list[Group]) -> list[Group]:
        kept = list(groups)
        while kept:
            whole, left = self._without_each(kept)
            if whole <= self.most:
                break
            del kept[left.index(min(left))]
        return kept

    def _has_rival(self, kept: list[Group], possible: list[Group]) -> bool:
        """Whether roots that were left out fit too, beside the kept ones or in place of as many."""
        for other in (group for group in possible if group not in kept):
            whole, left = self._without_each([*kept, other])
            swaps = (
                own for own, group in zip(left, kept, strict=False) if len(group) <= len(other)
            )
            if min([whole, *swaps]) <= self.most:
                return True
        return False

    def _log_chance(self, chosen: list[int], possible: int) -> float:
        """The log of the chance that g vanishes at so many of f's roots by accident.

        An accident does not depend on just where these roots are. So they are moved by half the way
        to their neighbours, and the conditions there are made orthonormal. One that is then missed
        by t times the error would have held with a chance of about 1/t.
        """
        gaps = [
            min(gap, log_size(z))
            for (gap, _), z in zip(neighbours(self.known.roots), self.points, strict=True)
        ]
        # Among a crowd of g's roots, g is small all around. There the move must stay in the crowd.
        table = log_distances([*(z * self.ratio for z in self.points), *self.crowd])
        reaches = np.sort(table[: len(gaps), len(gaps) :], axis=1)[:, :_CROWD][:, -1]
        gaps = np.minimum(gaps, reaches - log_size(self.ratio)).tolist()
        moved = [(self.points[k] + from_log(gaps[k]) * acb(0.3, 0.4)).mid() for k in chosen]
        rows, values = self._conditions(moved)
        self.spend(len(chosen) ** 3 * 30)
        gram = np.array((rows * rows.conjugate().transpose()).mid().tolist(), object)
        right, chance = np.array(values, object), log(comb(possible, len(chosen)))
        while len(right):  # Cholesky's elimination
            chance -= max(
                0, log_size(right[0]) - log_size(gram[0, 0]) / 2 - log_size(self.most) / 2
            )
            shares = _centres(gram[1:, 0] / gram[0, 0])
            right = _centres(right[1:] - shares * right[0])
            gram = _centres(gram[1:, 1:] - np.outer(shares, gram[0, 1:]))
        return chance

    def _halves(self, chosen: list[int]) -> list[Half] | None:
        """The roots of the nearest pair that shares these. The shared ones come first in g."""
        given = self.data.poly, self.known.data.poly
        (g, f), points = given, list(self.points)
        change = acb_mat(sum(map(len, self.sizes)), 1)
        for _ in range(_ROUNDS):
            rows, values = self._conditions([points[k] for k in chosen], (g, f))
            self.spend(len(chosen) ** 2 * (self.data.degree + len(chosen)) * 20)
            adjoint, right = rows.conjugate().transpose(), acb_mat([[v] for v in values])
            change = (adjoint * _solve(rows * adjoint, right + rows * change)).mid()
            entries = iter(change.entries())
            g, f = (
                poly + acb_poly([(next(entries) * size).mid() for size in sizes])
                for poly, sizes in zip(given, self.sizes, strict=True)
            )
            points = [newton(f, f.derivative(), z) for z in points]
        shared = [points[k] * self.ratio for k in chosen]
        quotient = acb_poly([c.mid() for c in divmod(g, acb_poly.from_roots(shared))[0].coeffs()])
        self.spend(2000 * quotient.degree() ** 2)
        bits = 2 * self.data.bits
        rest = enclose(lambda: quotient, False, bits, 4 * ctx.prec) if quotient.degree() else []
        if rest is None:
            return None
        theirs = [(w.mid(), 1) for w in (*shared, *rest)]
        ours = self.known._replace(roots=[(z, 1) for z in points])
        return [ours, Half(self.data, theirs, self.errors, [inf] * len(theirs))]


def _solve(matrix: acb_mat, right: acb_mat) -> acb_mat:
    return matrix.mid().solve(right.mid(), algorithm="approx").mid()


_centres = np.frompyfunc(acb.mid, 1, 1)
