"""The search for the fewest distinct roots that fit the data.

For K = 1, 2, ... two guesses are fitted: one from P'/P = v/u, good for few roots of high
multiplicity, and one from merging an ordinary solver's roots, good for many roots. The solver's
roots also tell at which K to start, and prove most inputs square-free at once. If no small K
fits, one high multiplicity among simple roots is tried before the larger ones.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, log

from flint import ctx

from ... import progress
from ...kernel.groups import groups_of
from ...kernel.logarithms import log_size
from . import dominant, pade
from .budget import MOST_SOLVED_DEGREE, WORK_LIMIT, Budget, out_of_work
from .chance import is_accidental
from .cloud import Cloud, centres, loose_roots, neighbours
from .data import FloatData, Structured
from .fit import refine, root_errors
from .model import Fit, made_real, measure, working_precision

Pattern = tuple[int, ...]

#: A structure with a misfit up to this fits "about as well", and is reported as a rival. The size
#: of the error is seldom known more closely than that.
NEAR_MISS = 3
#: A transfer moves one unit of multiplicity from a root to its neighbour. Transfers are tried on a
#: fit whose misfit is below this; the wrong number of roots gives a far larger one.
_MISS_OF_ONE_TRANSFER = 1e4
#: About this many transfers are tried: five steps in each direction, for each of three gaps.
_MOST_TRANSFERS = 30
#: The safety factor in ``_transfers``, whose first-order estimate is rough for close roots.
_TRANSFER_MARGIN = 1000
#: P'/P gives no usable guess for more roots than this: u is then as ill-conditioned as P.
_MOST_PADE_ROOTS = 64
#: Up to this degree a fit is cheap enough to be given to every guess.
CHEAP_FIT_DEGREE = 100
#: Structures with up to this many distinct roots are tried before one high multiplicity is.
_FEW_ROOTS = 6
#: At a high degree, guesses from P'/P cost less than the solver. So those with up to
#: min(n/_DEGREE_PER_EARLY_GUESS, _FEW_ROOTS) roots are tried before it is run.
_DEGREE_PER_EARLY_GUESS = 64
#: A guess for K roots has fewer if a multiplicity rounds to 0. When that happens for this many K in
#: a row, the data has too few digits to show more roots, and a long search is given up.
_MOST_SHORT_GUESSES = 3


@dataclass
class Candidate:
    """A fit, judged against the ``errors`` that suit it best."""

    data: FloatData
    fit: Fit
    errors: list[float]
    #: Whether those errors are larger than the stated ones, to allow for cancellation or as
    #: inferred.
    widened: bool
    #: Whether it is known that none of its roots is loose (see ``cloud.loose_roots``).
    held: bool = False

    @cached_property
    def misfit(self) -> float:
        return self.fit.misfit(self.errors)

    @cached_property
    def root_errors(self) -> list[float]:
        """The logarithm of each root's uncertainty."""
        errors = self.errors if self.widened else self.data.likely(self.fit.roots)
        return root_errors(self.data, self.fit, errors)

    @property
    def pattern(self) -> Pattern:
        return tuple(sorted(m for _, m in self.fit.roots))


class Search:
    """One search. Afterwards ``rivals`` holds the other patterns that fit about as well."""

    def __init__(self, data: FloatData, limit: float = WORK_LIMIT) -> None:
        self.data = data
        self.rivals: list[Pattern] = []
        self.spend = Budget(data, limit).spend

    @cached_property
    def cloud(self) -> Cloud:
        if self.data.degree > MOST_SOLVED_DEGREE:
            raise out_of_work(self.data.degree)
        return Cloud(self.data)

    def run(self, most: int) -> Candidate | None:
        """The best structure with fewer than ``most`` distinct roots, if one fits."""
        early = min(self.data.degree // _DEGREE_PER_EARLY_GUESS, _FEW_ROOTS)
        short_in_a_row = 0
        for count in range(1, most):
            if count > early and count < self.cloud.fewest:
                continue
            if count > _FEW_ROOTS and self._dominant and len(self._dominant.pattern) < most:
                return self._dominant
            progress.report(count, most)
            sizes = []
            for guess in self._guesses(count, count > early):
                if self._keeps_the_product(guess):
                    sizes.append(len(guess))
                # A guess that lost a spurious root repeats an earlier one; small ones are cheap.
                worth_a_fit = len(guess) == count or most <= CHEAP_FIT_DEGREE
                found = self.judge(guess) if worth_a_fit else None
                if found is not None and found.misfit < _MISS_OF_ONE_TRANSFER:
                    found = self._best_neighbour(found)
                    if found.misfit <= 1:
                        return found
                    if found.misfit <= NEAR_MISS:
                        self.rivals.append(found.pattern)
            short_in_a_row = short_in_a_row + 1 if sizes and min(sizes) < count else 0
            if short_in_a_row >= _MOST_SHORT_GUESSES and most - count > CHEAP_FIT_DEGREE:
                self.spend(inf)
        return None

    def _keeps_the_product(self, guess: Structured) -> bool:
        """Whether the geometric mean of the guess's |roots| is within about 10% of the data's."""
        return abs(self.data.envelope(guess)[0] - self.data.logs[0]) < self.data.degree / 10

    @cached_property
    def _dominant(self) -> Candidate | None:
        """One high multiplicity, if it fits and leaves no other roots that could merge."""
        groups = groups_of(self.data.degree, self.cloud.links)
        guess = dominant.guess(self.data, self.cloud.points, groups, self.data.stated, self.spend)
        for _ in range(2):
            found = self._as_it_is(guess) or self.judge(guess) if guess else None
            if found is None or found.misfit > 1:
                return None
            roots = found.fit.roots
            if not (loose := loose_roots(roots, root_errors(self.data, found.fit, found.errors))):
                return replace(found, held=True)
            nearest = neighbours(roots)
            links = [(k, nearest[k][1]) for k in loose]
            with ctx.workprec(2 * self.data.bits):
                guess = centres(roots, groups_of(len(roots), links))
        return None

    def _as_it_is(self, guess: Structured) -> Candidate | None:
        """The guess, if it fits without Gauss-Newton, which is slow at a high multiplicity."""
        data = self.data
        with ctx.workprec(working_precision(data, guess)):
            fit = measure(data, data.coefficients[-1], guess)
        found = self._candidate(fit, data.stated, False)
        return found if found and found.misfit <= 1 else None

    def _guesses(self, count: int, with_cloud: bool) -> Iterator[Structured]:
        """The guesses with ``count`` roots: the solver's roots merged, and that from P'/P."""
        data = self.data
        if not with_cloud or (2 * count <= data.degree and count > self.cloud.fewest):
            yield from pade.guesses(data, count, self.spend)
            return
        merged = self.cloud.merged(count)
        if 2 * count > data.degree and count < self.cloud.fewest_as_stated:
            # Only cancellation could explain this, and only for groups that stand well apart.
            loose = data.with_cancellation(data.envelope(merged))
            if data.degree <= CHEAP_FIT_DEGREE or not is_accidental(data, merged, loose):
                yield merged
            return
        yield merged
        if count <= _MOST_PADE_ROOTS:
            yield from pade.guesses(data, count, self.spend)

    def judge(self, guess: Structured) -> Candidate | None:
        """Fit a guess against the stated errors and, failing that, allowing for cancellation."""
        data = self.data
        if any(z.is_zero() for z, _ in guess):
            return None
        loose = data.with_cancellation(data.envelope(guess))
        fit = refine(data, guess, loose, self.spend)
        loose = data.with_cancellation(data.envelope(fit.roots))
        wide = self._candidate(fit, loose, True)
        if wide is None or wide.misfit > NEAR_MISS:
            return wide
        if fit.misfit(data.stated) > 1:
            fit = refine(data, fit.roots, data.stated, self.spend)
        strict = self._candidate(fit, data.stated, False)
        if strict is not None and (strict.misfit <= 1 or strict.misfit <= wide.misfit):
            return strict
        if not is_accidental(data, wide.fit.roots, loose):
            return wide
        if wide.misfit <= 1:
            self.rivals.append(wide.pattern)
        return strict

    def _candidate(self, fit: Fit, errors: list[float], widened: bool) -> Candidate | None:
        """The fit as a candidate. A near one must be real for real data, or the result is None."""
        kept = made_real(self.data, fit) if fit.misfit(errors) <= NEAR_MISS else fit
        return kept and Candidate(self.data, kept, errors, widened)

    def _best_neighbour(self, found: Candidate) -> Candidate:
        """The best fit that transfers lead to from ``found``. Other near ones become rivals."""
        seen = {_in_order(found.fit.roots): found}
        waiting, tried = [found], set(seen)
        while waiting and len(tried) < _MOST_TRANSFERS:
            current = waiting.pop()
            for guess in self._transfers(current):
                if _in_order(guess) in tried:
                    continue
                tried.add(_in_order(guess))
                other = self.judge(guess)
                if other is None or _in_order(other.fit.roots) in seen:
                    continue
                seen[_in_order(other.fit.roots)] = other
                if other.misfit <= max(NEAR_MISS, min(f.misfit for f in seen.values())):
                    waiting.append(other)
            waiting.sort(key=lambda f: -f.misfit)
        fitting = [f for f in seen.values() if f.misfit <= 1]
        if not fitting:
            return min(seen.values(), key=lambda f: f.misfit)
        best = fitting[0] if len(fitting) == 1 else min(fitting, key=self._rank)
        close = sorted((f for f in seen.values() if f is not best), key=lambda f: f.misfit)
        self.rivals += [other.pattern for other in close if other.misfit <= NEAR_MISS]
        return best

    def _rank(self, found: Candidate) -> tuple[bool, float]:
        """The order of preference among accepted fits.

        Those within the stated errors come first. Then the nearest wins, in units of the last
        decimal place if the data is short decimals.
        """
        errors = self.data.last_places()
        if errors is None:
            return found.widened, found.misfit
        return found.widened, refine(self.data, found.fit.roots, errors).misfit(errors)

    def _transfers(self, found: Candidate) -> Iterator[Structured]:
        """The structures with one transfer between nearest neighbours that could still fit.

        After the roots are fitted again, a transfer across a gap d changes P by about d^3, as
        moving a root by d^2 does. So it is tried where the root's error could reach d^2/|z|.
        """
        roots = found.fit.roots
        if len(roots) == 1:
            return
        rows = zip(roots, found.root_errors, neighbours(roots), strict=True)
        for i, ((z, m), error, (gap, j)) in enumerate(rows):
            if error + log(_TRANSFER_MARGIN * m * max(found.misfit, 1)) > 2 * gap - log_size(z):
                for source, target in ((i, j), (j, i)):
                    if roots[source][1] > 1:
                        change = {source: -1, target: 1}
                        yield [(w, n + change.get(k, 0)) for k, (w, n) in enumerate(roots)]


def _in_order(roots: Structured) -> Pattern:
    """The multiplicities by the roots' positions, which tells two structures apart."""
    return tuple(
        m for _, m in sorted(roots, key=lambda root: (root[0].real + root[0].imag / 3).mid())
    )
