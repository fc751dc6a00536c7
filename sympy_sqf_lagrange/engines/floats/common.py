"""The common factor of highest degree that two float polynomials have within their error.

Each polynomial's distinct roots are recovered on their own. Roots of the two that their errors
could bring together are matched, and ``tied`` then fits both polynomials at once. If that fit
misses the data, the least likely match is given up, and so on.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from math import inf, log
from typing import NamedTuple

import numpy as np
from flint import acb, ctx
from sympy import I, Poly

from ... import progress
from ...errors import UndecidedError
from ...inputs.precision import Precision
from ...kernel import arithmetic
from ...kernel.balls import exact, to_float
from ...kernel.convert import to_rational
from ...kernel.logarithms import from_log, log_size
from ...kernel.polygon import upper_hull
from ..gcd import SharedFactor
from . import pade
from .accuracy import recover
from .budget import QUICK_DEGREE
from .cloud import log_distances, loose_roots
from .data import FloatData
from .doubt import log_computing_error
from .fit import pinned, root_errors
from .model import Fit, working_precision
from .noise import is_noise, noisy_zeros, share_dropped
from .recover import Recovery, coefficient_logs, monic_with_roots
from .search import NEAR_MISS
from .tied import Half, Tie, tied_fit

#: Two roots are matched within this many times the sum of their first-order errors.
_MATCHING_RADIUS = log(10)
#: The relative errors that "auto" tries beyond what computing loses. A pole and a zero that need
#: more than the last are merely close, as in a lag compensator.
_INFERRED_LEVELS = (log(1e-9), log(1e-7))
#: With an inferred error, a match must be less likely than this to be an accident.
_ACCIDENTAL_MATCH = log(0.05)
#: With an inferred error, all matches together must be less likely than this to leave no doubt.
_SURE_MATCH = log(1e-5)
#: A first or last coefficient is noise if it is under this share of what the next ones suggest.
_NOISY_END = log(1e-7)
#: The work of all fits together, counted as the cube of each one's number of unknowns.
_WORK_LIMIT = 3e7
#: Up to this degree the roots are also matched as they are given, with none merged.
_UNMERGED_DEGREE = 20
#: Beside the other polynomial's roots, up to this many further ones are looked for.
_MOST_OWN_ROOTS = 12
_UNFINISHED = (
    "the search for a common factor could not finish: the coefficients' error lets many roots run "
    "together. Give more digits or another tol, or read them as exact with rational=True"
)


class _Candidate(NamedTuple):
    """Two roots that may be one. Both numbers are logarithms."""

    #: Their distance over the sum of their errors.
    score: float
    tie: Tie
    #: The chance that some two roots lie this near by accident.
    chance: float


class _Match(NamedTuple):
    halves: Sequence[Half]
    ties: Sequence[Tie]
    fits: Sequence[Fit]
    #: The logarithm of the chance that all the tied roots lie this near by accident.
    chance: float = 0.0

    @property
    def degree(self) -> int:
        first, second = self.halves
        return sum(min(first.roots[i][1], second.roots[j][1]) for i, j in self.ties)

    @property
    def coincidences(self) -> int:
        """How many roots of the two polynomials together equal an earlier one."""
        return sum(m - 1 for half in self.halves for _, m in half.roots) + len(self.ties)

    def misfit(self, errors: Sequence[Sequence[float]] | None = None) -> float:
        return max(map(Fit.misfit, self.fits, errors or [half.errors for half in self.halves]))


def shared_factor(
    f: Poly, g: Poly, precision: Precision, is_fraction: bool = False
) -> SharedFactor:
    """The common factor of two polynomials that are not zero. With ``is_fraction``, f is over g."""
    if not precision.auto:
        return _Pair(f, g, precision).shared()
    dropped, level = _noisy_lead(f, g) if is_fraction else (0, -inf)
    found = _Pair(f.slice(0, f.degree() + 1 - dropped) if dropped else f, g, precision).shared()
    if not dropped:
        keeps_noise = is_fraction and Recovery(f, precision).degree_in_doubt
        return found._replace(ambiguous=found.ambiguous or keeps_noise)
    is_sure = is_noise(level - log(NEAR_MISS), -precision.bits * log(2))
    error = max(found.backward_error, to_float(from_log(level), 53))
    ambiguous = found.ambiguous or not is_sure
    return SharedFactor(found.gcd, found.cofactors, error, ambiguous, True, dropped)


def _noisy_lead(above: Poly, below: Poly) -> tuple[int, float]:
    """How many leading coefficients of a numerator are noise, and the logarithm of their share.

    A numerator that comes from a state-space model is a difference of two polynomials like the
    denominator. So its noise is a small multiple of the denominator's coefficients.
    """
    top, bottom = (coefficient_logs(poly) for poly in (above, below))
    corners = upper_hull(bottom)
    if len(top) > len(bottom) or len(corners) < 2:
        return 0, -inf
    heights = np.interp(range(len(top)), corners, [bottom[k] for k in corners])
    falling = (np.array(top) - heights)[::-1].tolist()
    shares = [(max(falling[:count]) - falling[count], count) for count in range(1, len(falling))]
    level, count = max(
        (own for own in shares if own[0] < _NOISY_END), key=lambda own: own[1], default=(-inf, 0)
    )
    return count, level


class _Pair:
    """The search for one pair of polynomials."""

    def __init__(self, f: Poly, g: Poly, precision: Precision) -> None:
        self.polys, self.precision = (f, g), precision
        self.work = 0.0
        #: The highest degree of a match that only just missed the data.
        self.nearly = 0
        # The polynomial of higher degree goes first, so that P guides the search in P'.
        first, second = (f, g) if f.degree() >= g.degree() else (g, f)
        leading = self._structures(first, second)
        is_long = leading and second.degree() > QUICK_DEGREE
        following = (is_long and self._guided(second, leading[0])) or self._structures(
            second, first
        )
        for poly, own, other in ((first, leading, following), (second, following, leading)):
            if other and (not own or own[0].is_unfinished):
                own[:0] = self._guided(poly, other[0])
        self.structures = [leading, following] if first is f else [following, leading]
        if not all(self.structures):
            raise UndecidedError(_UNFINISHED)

    def _structures(self, poly: Poly, other: Poly) -> list[Recovery]:
        """The recovered roots; and the roots as given, in case a merge hides a common one."""
        try:
            recovered = recover(poly, self.precision)
            if not recovered.zeros and self._may_vanish(poly) and self._may_vanish(other):
                recovered = recover(
                    arithmetic.shifted(arithmetic.shifted(poly, -1), 1), self.precision
                )
        except UndecidedError:
            return []
        given = Recovery(poly, self.precision, recovered.zeros)
        is_worth_it = recovered.found is not None and poly.degree() <= _UNMERGED_DEGREE
        return [recovered, given] if is_worth_it else [recovered]

    def _guided(self, poly: Poly, other: Recovery) -> list[Recovery]:
        """The roots of a polynomial that has too many to search, given those of the other one."""
        given = Recovery(poly, self.precision)
        if given.data is None or other.found is None:
            return []
        with suppress(UndecidedError), ctx.workprec(3 * given.data.bits):
            ratio, search = other.found.data.scale / given.data.scale, given.search
            known = [z * ratio for z, _ in other.found.fit.roots]
            for count in range(len(known), min(len(known) + _MOST_OWN_ROOTS, given.distinct)):
                for guess in pade.guesses(given.data, count, search.spend, known=known):
                    if (found := search.judge(guess)) and found.misfit <= 1:
                        return [given.adopting(found)]
        return []

    def _may_vanish(self, poly: Poly) -> bool:
        """Whether the constant term is zero within ``atol``, or under "auto" is noise."""
        logs = coefficient_logs(poly)
        if len(logs) > 1 and logs[0] <= log_size(self.precision.atol):
            return True
        if not self.precision.auto or len(logs) < 3:
            return False
        # Roots that are spread over many decades have a tiny product too. So the smallest root,
        # about c0/c1, must also lie far below the next, about c1/c2.
        is_apart = logs[0] + logs[2] - 2 * logs[1] < _NOISY_END
        log_unit = -self.precision.bits * log(2)
        is_tiny = is_noise(share_dropped(logs, 1), log_unit)
        return (is_tiny and is_apart) or noisy_zeros(logs, log_unit) > 0

    def shared(self) -> SharedFactor:
        likeliest = [own[0] for own in self.structures]
        best, used, level = None, likeliest, -inf
        if all(recovery.data is not None for recovery in likeliest):
            for own_level, recoveries in product(
                self._levels(likeliest), product(*self.structures)
            ):
                found = self._highest(recoveries, own_level, best.degree if best else 0)
                if found is not None and self._explains_less(found, likeliest):
                    self.nearly = max(self.nearly, found.degree)
                elif found is not None:
                    best, used, level = found, list(recoveries), own_level
        zeros = min(recovery.zeros for recovery in likeliest)
        is_open = self.nearly > (best.degree if best else 0)
        if best is None:
            return self._only_zeros(likeliest, zeros)._replace(ambiguous=is_open)
        is_inferred = level > -inf or any(recovery.is_inferred for recovery in used)
        ambiguous = is_open or used != likeliest or self._is_doubtful(best, used)
        return self._exact(best, used, zeros)._replace(ambiguous=ambiguous, is_inferred=is_inferred)

    def _explains_less(self, match: _Match, likeliest: Sequence[Recovery]) -> bool:
        """Whether a match splits multiple roots that are more of a coincidence than it is.

        Within the data's error, a root of multiplicity m can split to reach any root as near
        as the error's m-th root.
        """
        merged = sum(m - 1 for own in likeliest for _, m in own.accurate_fit.roots)
        return match.coincidences < merged

    def _levels(self, recoveries: Sequence[Recovery]) -> list[float]:
        """The logarithms of the relative errors to try, on top of the data's own."""
        if not self.precision.auto:
            return [-inf]
        return [-inf, log_computing_error(recoveries[0].search.data), *_INFERRED_LEVELS]

    def _errors(self, recovery: Recovery, level: float) -> list[float]:
        data, roots = recovery.search.data, recovery.rough_roots
        errors = np.array(data.with_cancellation(data.envelope(roots)))
        if level > -inf:
            errors = np.logaddexp(
                np.logaddexp(errors, recovery.shown.stated), np.add(data.hull, level)
            )
        if recovery.found is not None:  # its own roots must fit, whatever was inferred for them
            errors = np.maximum(errors, recovery.found.errors)
        listed: list[float] = errors.tolist()
        return listed

    def _half(self, recovery: Recovery, level: float) -> Half:
        data, errors = recovery.search.data, self._errors(recovery, level)
        fit = recovery.accurate_fit
        return Half(data, fit.roots, errors, root_errors(data, fit, errors))

    def _highest(self, recoveries: Sequence[Recovery], level: float, beyond: int) -> _Match | None:
        """The match of highest degree that fits, if that degree is above ``beyond``."""
        halves = [self._half(recovery, level) for recovery in recoveries]
        is_inferred = level > -inf or any(recovery.is_inferred for recovery in recoveries)
        are_likeliest = list(recoveries) == [own[0] for own in self.structures]
        is_plausible = level <= max(self._levels(recoveries)[:2])
        near = _candidates(halves[0], halves[1])
        scored = [own for own in near if not is_inferred or own.chance < _ACCIDENTAL_MATCH]
        if is_inferred and are_likeliest:
            reachable = [own.tie for own in near if own.score <= 0 or own in scored]
            if len(reachable) > len(scored):
                self.nearly = max(self.nearly, _Match(halves, reachable, ()).degree)
        ties = [own.tie for own in scored]
        while (degree := _Match(halves, ties, ()).degree) > beyond:
            self._spend((len(halves[0].roots) + len(halves[1].roots) - len(ties)) ** 3)
            fits = tied_fit(halves, ties)
            misfit = inf if fits is None else _Match(halves, ties, fits).misfit()
            if fits is not None and misfit <= 1:
                return _Match(halves, ties, fits, sum(own.chance for own in scored[: len(ties)]))
            # Into which simple roots a multiple one has split says nothing of a match.
            is_within_reach = are_likeliest and scored[len(ties) - 1].score <= 0
            if (misfit <= NEAR_MISS or is_within_reach) and is_plausible:
                self.nearly = max(self.nearly, degree)
            ties.pop()
        return None

    def _spend(self, work: float) -> None:
        self.work += work
        progress.report(int(self.work), int(_WORK_LIMIT))
        if self.work > _WORK_LIMIT:
            raise UndecidedError(_UNFINISHED)

    def _is_doubtful(self, match: _Match, recoveries: Sequence[Recovery]) -> bool:
        """Whether the match needs more error than the data suggests, or rests on loose roots."""
        if any(recovery.ambiguous and recovery.found is not None for recovery in recoveries):
            return True
        if self.precision.auto:
            level = self._levels(recoveries)[1]
            if match.chance > _SURE_MATCH:
                return True
            if match.misfit([self._errors(own, level) for own in recoveries]) > NEAR_MISS:
                return True
        first, second = (set(loose_roots(half.roots, list(half.reaches))) for half in match.halves)
        return any(i in first and j in second for i, j in match.ties)

    def _only_zeros(self, recoveries: Sequence[Recovery], zeros: int) -> SharedFactor:
        """The data as given, apart from a common power of the variable."""
        f, g = (arithmetic.shifted(poly, -zeros) for poly in self.polys)
        shares = (share_dropped(coefficient_logs(poly), zeros) for poly in self.polys)
        error = to_float(from_log(max(shares)), 53)
        gcd = arithmetic.shifted(f.one, zeros)
        return SharedFactor(gcd, (f, g), error, is_inferred=self.precision.auto and error != 0)

    def _exact(self, match: _Match, recoveries: Sequence[Recovery], zeros: int) -> SharedFactor:
        # Monic data should give monic cofactors, if that fits too.
        halves = [half._replace(errors=pinned(half.errors)) for half in match.halves]
        started = [
            half._replace(roots=fit.roots) for half, fit in zip(halves, match.fits, strict=True)
        ]
        polished = match._replace(fits=tied_fit(started, match.ties) or match.fits)
        fits = polished.fits if polished.misfit() <= 1 else match.fits
        first, second = (fit.roots for fit in fits)
        shared = [
            {tie[k]: min(first[tie[0]][1], second[tie[1]][1]) for tie in match.ties} for k in (0, 1)
        ]
        variable, is_real = self.polys[0].gen, bool(self.polys[0].domain.is_QQ)
        cofactors, errors = [], [self._only_zeros(recoveries, zeros).backward_error]
        for half, fit, taken, recovery in zip(halves, fits, shared, recoveries, strict=True):
            data = half.data
            with ctx.workprec(working_precision(data, fit.roots)):
                left = [
                    _tidy(z, data)
                    for k, (z, m) in enumerate(fit.roots)
                    for _ in range(m - taken.get(k, 0))
                ]
                leading = _tidy(fit.leading / data.scale**data.degree, data)
                constant = to_rational(exact(leading.real)) + I * to_rational(exact(leading.imag))
                rest = monic_with_roots(data, left, variable, is_real).mul_ground(constant)
            cofactors.append(arithmetic.shifted(rest, recovery.zeros - zeros))
            errors.append(data.backward_error(fit.residuals, widened=True))
        with ctx.workprec(working_precision(halves[0].data, first)):
            points = [
                _tidy(first[i][0], halves[0].data) for i, m in shared[0].items() for _ in range(m)
            ]
            gcd = monic_with_roots(halves[0].data, points, variable, is_real)
        return SharedFactor(
            arithmetic.shifted(gcd, zeros), (cofactors[0], cofactors[1]), max(errors)
        )


def _tidy(z: acb, data: FloatData) -> acb:
    """A number without a real or imaginary part that lies well below the data's rounding."""
    floor = log_size(z) + data.log_unit - log(16)
    return acb(*(part if log_size(part) > floor else 0 for part in (z.real, z.imag)))


def _candidates(first: Half, second: Half) -> list[_Candidate]:
    """The pairs of roots that their errors could bring together, the likeliest first."""
    count, scales = len(first.roots), [log_size(half.data.scale) for half in (first, second)]
    with ctx.workprec(3 * first.data.bits):
        points = [z * half.data.scale for half in (first, second) for z, _ in half.roots]
        table = log_distances(points)
    gaps = table[:count, count:].copy()
    reaches = np.logaddexp.outer(
        np.add(first.reaches, scales[0]), np.add(second.reaches, scales[1])
    )
    np.fill_diagonal(table, inf)
    ours, theirs = set[int](), set[int]()
    # Nearness alone says which roots belong together. The errors say which match is least sure.
    found = []
    for flat in np.argsort(gaps, axis=None).tolist():
        i, j = divmod(flat, gaps.shape[1])
        if i in ours or j in theirs or gaps[i, j] > reaches[i, j] + _MATCHING_RADIUS:
            continue
        others = np.delete(np.minimum(table[i], table[count + j]), [i, count + j])
        spacing = min(others.min(initial=inf), log_size(points[i]))
        ours.add(i)
        theirs.add(j)
        chance = gaps[i, j] - spacing + log(gaps.size)
        found.append(_Candidate(gaps[i, j] - reaches[i, j], (i, j), chance))
    return sorted(found)
