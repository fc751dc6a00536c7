"""The nearest polynomial with given multiplicities, by Gauss-Newton on its distinct roots.

With the multiplicities fixed, a multiple root is well conditioned (Z. Zeng, Computing multiple
roots of inexact polynomials, Math. Comp. 74, 2005). Each coefficient's residual is computed in
balls, and measured in units of the error that it is allowed.
"""

from collections.abc import Callable, Sequence
from math import log

from flint import ctx

from ...kernel.logarithms import log_size
from .data import FloatData, Structured
from .model import Fit, measure, working_precision
from .slopes import slopes_at

#: Near the solution each step doubles the digits. From a poor guess the first dozens gain little.
_MAX_STEPS = 60
#: A step that does not bring the fit nearer is divided by 4, and tried this many times in all.
_MAX_CUTS = 5
#: A fit is hopeless if its residuals are, in the root mean square, over 30 times their errors.
_HOPELESS = log(30)
#: A hopeless fit stops when a step shrinks its distance by under 5%. Any other goes on until that
#: is under 0.1%, since it could still be accepted or be a rival.
_SLOW_GAIN, _NO_GAIN = 0.05, 1e-3
#: Roots are fitted to a relative accuracy of u^FIT_ACCURACY, where u is the data's rounding unit.
FIT_ACCURACY = 1.4
#: The fit stops when its next step is predicted to be below a thousandth of that accuracy.
_SAFETY = log(1e-3)
#: ``pinned`` divides the leading coefficient's error by 10^8.
_PINNED = log(1e8)


def pinned(errors: Sequence[float]) -> list[float]:
    """The errors with almost none for the leading coefficient, so that a fit keeps it as given."""
    return [*errors[:-1], errors[-1] - _PINNED]


def refine(
    data: FloatData,
    roots: Structured,
    errors: Sequence[float],
    spend: Callable[[float], object] = float,
) -> Fit:
    """The least-squares fit that Gauss-Newton reaches from ``roots``.

    ``spend`` is told the work of each step beforehand, and may raise to end the search.
    """
    with ctx.workprec(working_precision(data, roots)):
        best = measure(data, data.coefficients[-1], roots)
        distance = best.log_distance(errors)
        for _ in range(_MAX_STEPS):
            if distance < -data.bits * log(2) / 2:
                break
            slopes, before = slopes_at(data, best, errors, spend), distance
            if not (steps := slopes.step()):
                break
            for _ in range(_MAX_CUTS):
                spend(data.degree * (400 + 10 * len(roots)))
                moved = [
                    ((z + z * s).mid(), m) for (z, m), s in zip(best.roots, steps, strict=False)
                ]
                trial = measure(data, (best.leading + best.leading * steps[-1]).mid(), moved)
                if (nearer := trial.log_distance(errors)) < distance:
                    best, distance = trial, nearer
                    break
                steps = [s / 4 for s in steps]
            size = max(map(log_size, steps[:-1]))
            # The next step is about this one squared, or this one times its own relative error.
            if size + max(size, slopes.log_accuracy) < FIT_ACCURACY * data.log_unit + _SAFETY:
                break
            is_hopeless = before > _HOPELESS + log(len(errors)) / 2
            if before - distance < (_SLOW_GAIN if is_hopeless else _NO_GAIN):
                break
    return best


def root_errors(data: FloatData, fit: Fit, errors: Sequence[float]) -> list[float]:
    """The logarithm of how far each root can move, to first order, within ``errors``."""
    with ctx.workprec(working_precision(data, fit.roots)):
        moves = slopes_at(data, fit, errors).log_moves()
    return [move + log_size(z) for move, (z, _) in zip(moves, fit.roots, strict=False)]
