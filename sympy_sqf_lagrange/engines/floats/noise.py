"""Coefficients at either end that are nothing but noise, which no relative error can describe.

With R the largest root, a computation leaves the coefficient k places below the leading one with an
error of about eps C(n, k) R^k |c_n|. A true zero there comes out as a number of that size. A
coefficient's *share* is its size over C(n, k) R^k |c_n|, so noise has shares of about eps
throughout: it is *level*. With truly tiny roots, the shares fall steeply towards the constant term.

``logs`` are the log |c_k| from the constant term up, and the *last* coefficients are those of the
lowest powers. ``log_unit`` is the log of the rounding unit.
"""

from collections.abc import Sequence
from math import inf, lgamma, log

from .chance import ACCIDENT
from .data import MAX_CANCELLATION

#: The largest share that can be noise. Above what cancellation explains, it must also be level.
_LARGEST_NOISE = log(1e-7)
#: Shares are level if the constant term's is at least a thousandth of the largest.
_LEVEL = log(1e-3)
#: A share of up to about a thousand rounding units is noise, whether it is level or not.
_SURELY_NOISE = log(2**10)


def _log_rounding(log_unit: float) -> float:
    """The log of the largest share that rounding and cancellation explain."""
    return min(log_unit + log(MAX_CANCELLATION), _LARGEST_NOISE)


def is_noise(log_share: float, log_unit: float) -> bool:
    """Whether a number that is this share of those it was computed from could stand for 0."""
    return log_share <= _log_rounding(log_unit)


def log_scales(logs: Sequence[float]) -> list[float]:
    """The log of each C(n, k) R^k |c_n|. R is estimated as the least that keeps all shares <= 1."""
    n = len(logs) - 1
    choose = [lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) for k in range(n + 1)]
    radius = max((logs[k] - logs[n] - choose[k]) / (n - k) for k in range(n))
    return [logs[n] + choose[k] + (n - k) * radius for k in range(n)] + [logs[n]]


def _shares(logs: Sequence[float]) -> list[float]:
    """The log of each coefficient's share."""
    return [size - scale for size, scale in zip(logs, log_scales(logs), strict=True)]


def _log_inner(logs: Sequence[float], count: int) -> float:
    """The log of the largest modulus among the smallest ``count`` roots, by the Newton polygon."""
    return max((logs[k] - logs[count]) / (count - k) for k in range(count))


def log_radius_dropped(logs: Sequence[float], count: int) -> float:
    """A radius for the roots that move to 0 when the last ``count`` coefficients are dropped.

    By Fujiwara's bound it holds those of the dropped terms and the next one. The rest of the
    polynomial moves them a little further, and is allowed another factor of 2.
    """
    return _log_inner(logs, count) + log(4)


def _gap(logs: Sequence[float], count: int) -> float:
    """The log of that modulus over the next root's. It is very negative if they are far apart."""
    return _log_inner(logs, count) - min(
        (logs[count] - logs[k]) / (k - count) for k in range(count + 1, len(logs))
    )


def share_dropped(logs: Sequence[float], count: int) -> float:
    """The log of the largest share among the last ``count`` coefficients."""
    return max(_shares(logs)[:count]) if max(logs[:count], default=-inf) > -inf else -inf


def noisy_zeros(logs: Sequence[float], log_unit: float) -> int:
    """How many of the last coefficients are the noise of a multiple root 0.

    Their shares must be noise, and the roots that they give must be so much smaller than the others
    that this is no accident.
    """
    if len(logs) < 4 or max(logs[:-1]) == -inf:
        return 0
    shares, found, largest = _shares(logs), 0, -inf
    rounding = _log_rounding(log_unit)
    for count in range(1, len(logs) - 1):
        largest = max(largest, shares[count - 1])
        if largest > _LARGEST_NOISE:
            break
        noise = largest <= rounding or shares[0] >= largest + _LEVEL
        if count > 1 and noise and largest > -inf and logs[count] > -inf:
            chance = log(len(logs)) + (count - 1) * _gap(logs, count)
            found = count if chance < ACCIDENT else found
    return found


def are_surely_zeros(logs: Sequence[float], count: int, log_unit: float, most: float) -> bool:
    """Whether those coefficients are rounding's own noise, or level and at most ``most``."""
    shares = _shares(logs)[:count]
    is_level = shares[0] >= max(shares) + _LEVEL
    return max(shares) <= max(log_unit + _SURELY_NOISE, most if is_level else -inf)


def is_all_noise(logs: Sequence[float], log_unit: float) -> bool:
    """Whether all coefficients but the leading one are tiny and level: x^n plus noise."""
    sizes = [size - logs[-1] for size in logs[:-1] if size > -inf]
    return len(sizes) > 1 and is_noise(max(sizes), log_unit) and sizes[0] >= max(sizes) + _LEVEL


def noisy_lead(logs: Sequence[float], log_unit: float) -> bool:
    """Whether the leading coefficient could be noise, so that the degree is in doubt.

    It is judged as the constant term of the reversed polynomial.
    """
    falling = list(logs[::-1])
    while falling and falling[-1] == -inf:
        falling.pop()
    rounding = _log_rounding(log_unit)
    if len(falling) < 2 or falling[0] - max(falling) > rounding:
        return False
    if len(falling) == 2:
        return True
    return (_shares(falling)[0] <= rounding and _gap(falling, 1) < rounding / 2) or bool(
        noisy_zeros(falling, log_unit)
    )
