"""``tol="auto"``: the structure that is least likely to be an accident, whatever the error.

Candidates come from tight clusters of the roots, from one high multiplicity, and from the last
printed place. Each is fitted, and ``chance`` says how far it is to be believed.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import inf, log
from typing import NamedTuple

from sympy import Poly

from ...errors import UndecidedError
from ...inputs.precision import Precision
from ...kernel.logarithms import log_size
from ..doubts import Doubt
from . import dominant
from .budget import QUICK_DEGREE, WORK_LIMIT, out_of_work
from .chance import ACCIDENT
from .clusters import ROUGHEST, Clusters
from .data import Structured
from .doubt import is_a_crowd, is_doubtful, log_computing_error
from .fit import refine
from .model import made_real
from .noise import are_surely_zeros, noisy_zeros
from .recover import Recovery
from .search import Candidate, Search

#: A structure within the last printed place is believed if its chance of being an accident is below
#: 1 in 20. The bar is low because the text is known to have been rounded there.
_ACCIDENT_IN_PRINT = log(0.05)
#: A second structure that is at least a twentieth as likely makes the answer ambiguous.
_RIVAL = log(20)
#: The relative errors at which one high multiplicity is looked for: doubles that have lost about
#: five digits, and eight.
_DOMINANT_LEVELS = (log(1e-11), log(1e-8))
#: A fit's residual understates the data's error, since the fit absorbs the part that only moves the
#: roots. With c = n - K conditions, the error is taken as 3 * 10^(1/c) times the residual. That is
#: too little in only a few cases out of a hundred.
_UNSEEN_ERROR, _UNSEEN_PER_CONDITION = log(3), log(10)
#: These searches also run when only a suggestion is wanted, so they get less work than the main
#: one.
_SUGGESTION_WORK = WORK_LIMIT / 4


class _Rated(NamedTuple):
    #: The logarithm of the chance that the fit is an accident.
    chance: float
    #: The fit is believed if ``chance`` is below this.
    threshold: float
    candidate: Candidate


def recover(poly: Poly, precision: Precision) -> Recovery:
    """The structure of float data: within its error, or for ``tol="auto"`` the likeliest one."""
    return concluded(searched(Recovery(poly, precision)))


def searched(given: Recovery) -> Recovery:
    """The structure within the error. If the search runs out of work, the data as given, marked."""
    try:
        return _within_error(given)
    except UndecidedError:
        return given.marked(Doubt.UNFINISHED)


def concluded(plain: Recovery) -> Recovery:
    """The answer for the precision of ``plain``, which ``searched`` has given."""
    precision, degree = plain.precision, plain.poly.degree()
    if plain.has(Doubt.UNFINISHED):
        if precision.auto and (found := likelier(plain)) is not None and found.is_inferred:
            return found
        if degree > QUICK_DEGREE:
            raise out_of_work(degree)
        return plain  # The search was short, and the data as given is still worth having.
    is_unstated = precision.auto or precision.suggests
    if is_unstated and plain.found is not None and is_a_crowd(plain.found):
        plain = plain.marked(Doubt.LOOSE).doubted([plain.given_pattern])
    return (likelier(plain) or plain) if precision.auto else plain


def _within_error(plain: Recovery) -> Recovery:
    """Last coefficients within ``atol`` may be zeros, if that leaves fewer distinct roots."""
    floor = log_size(plain.precision.atol)
    zeros = next(k for k, size in enumerate([*plain.logs[:-1], inf]) if size > floor)
    if zeros < 2 or zeros == plain.zeros:
        return plain.searched()
    cut = Recovery(plain.poly, plain.precision, zeros).searched()
    with suppress(UndecidedError):
        return min(cut, plain.searched(), key=lambda recovery: len(recovery.pattern))
    return cut


def likelier(plain: Recovery) -> Recovery | None:
    """The answer for ``tol="auto"`` from the default answer ``plain``; ``None`` if they agree.

    It is a structure with fewer distinct roots that is too near to be an accident, or the same
    structure with rivals that fit the printed digits.
    """
    base = _without_noisy_zeros(plain)
    rated = sorted(_rated(base), key=lambda r: r.chance)
    if believed := [r for r in rated if r.chance < r.threshold]:
        best = believed[0]
        rivals = [r.candidate.pattern for r in believed if r.chance < best.chance + _RIVAL]
        found = base.adopting(best.candidate, rivals)
        is_sure = best.chance < ACCIDENT
    else:
        printed = [r.candidate.pattern for r in rated if r.threshold == _ACCIDENT_IN_PRINT]
        found, is_sure = base, False
        if printed:
            found = base.doubted(base.adopting(None, printed).rivals)
    evident = _evident_clusters(found)
    if evident is not None:
        found = found.adopting(evident)
    if found.found is base.found and base is plain:
        return None if found is plain else found
    doubtful = base.has(Doubt.MAYBE_DISTINCT) or (
        found.found is not None
        and found.found is not base.found
        and is_doubtful(found.found, base.shown)
    )
    found = found.inferred().marked(*[Doubt.MAYBE_DISTINCT] * doubtful, without=[Doubt.UNFINISHED])
    if doubtful or (plain.ambiguous and not is_sure):
        return found.doubted([plain.given_pattern, plain.pattern, *plain.rivals])
    return found


def _without_noisy_zeros(plain: Recovery) -> Recovery:
    """The data with a multiple root 0 in place of last coefficients that are only noise."""
    log_unit = -plain.precision.bits * log(2)
    zeros = noisy_zeros(plain.logs, log_unit)
    # Beside the huge root that a noisy leading coefficient makes, all others look like noise.
    if zeros <= plain.zeros or plain.degree_in_doubt:
        return plain
    cut = Recovery(plain.poly, plain.precision, zeros)
    with suppress(UndecidedError):
        cut = cut.searched()
    most = log_computing_error(plain.search.data)
    is_sure = are_surely_zeros(plain.logs, zeros, log_unit, most)
    return cut if is_sure else cut.marked(Doubt.MAYBE_DISTINCT)


def _evident_clusters(base: Recovery) -> Candidate | None:
    """A fit that also merges the clusters of ``base`` that are each too tight for an accident.

    The error can be far larger at one root than at another, so that no single level of error finds
    all the merges.
    """
    if base.data is None or not 1 < base.distinct < base.data.degree:
        return None
    with suppress(UndecidedError):
        if guess := Clusters(base.data, base.rough_roots).evident():
            return nearest_fit(Search(base.data, _SUGGESTION_WORK), guess, ROUGHEST)
    return None


def _rated(base: Recovery) -> Iterator[_Rated]:
    """The candidates with fewer distinct roots than ``base``, as far as the work allows."""
    if base.data is None or base.distinct < 2:
        return
    with suppress(UndecidedError):  # the work is used up; what was found so far still counts
        for candidate, threshold in _candidates(base, Search(base.data, _SUGGESTION_WORK)):
            if len(candidate.pattern) < base.distinct:
                yield _Rated(base.log_chance(candidate), threshold, candidate)


def _candidates(base: Recovery, search: Search) -> Iterator[tuple[Candidate, float]]:
    """Fits, each with the chance of an accident below which it is believed."""
    data = search.data
    clusters = None if _stand_well_apart(base) else Clusters(data, base.rough_roots)
    for guess in clusters.tight() if clusters else ():
        if found := nearest_fit(search, guess, ROUGHEST):
            yield found, ACCIDENT
    if base.shown is not data and (
        found := Search(base.shown, _SUGGESTION_WORK).run(base.distinct)
    ):
        yield found, _ACCIDENT_IN_PRINT
    if clusters and base.distinct == data.degree:
        for level in _DOMINANT_LEVELS:
            groups, errors = clusters.at(level), [level + height for height in data.hull]
            one = dominant.guess(data, clusters.points, groups, errors, search.spend)
            if one and (found := nearest_fit(search, one, ROUGHEST)):
                yield found, ACCIDENT
                return


def _stand_well_apart(base: Recovery) -> bool:
    """Whether the roots are simple, and no error that is ever inferred could join two of them."""
    search = base.search
    return base.distinct == search.data.degree and search.cloud.log_least_error() > ROUGHEST


def nearest_fit(search: Search, guess: Structured, most: float = inf) -> Candidate | None:
    """The nearest polynomial with the multiplicities of ``guess``, and the errors it implies.

    ``None`` means that it needs a relative error above exp(``most``), or that the guess is
    unusable: it has a root 0, or gives no real fit for real data.
    """
    data = search.data
    if any(z.is_zero() for z, _ in guess):
        return None
    # Errors as small as rounding keep the fit going for as long as it improves.
    fit = made_real(data, refine(data, guess, [data.log_unit + h for h in data.hull], search.spend))
    if fit is None:
        return None
    level = max(data.log_unit, *(r - h for r, h in zip(fit.residuals, data.hull, strict=True)))
    unseen = _UNSEEN_ERROR + _UNSEEN_PER_CONDITION / (data.degree - len(guess))
    errors = [level + unseen + height for height in data.hull]
    return Candidate(data, fit, errors, widened=True) if level <= most else None
