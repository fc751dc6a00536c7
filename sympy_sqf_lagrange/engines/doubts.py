"""The reasons to doubt an answer from floats. docs/floats.md lists them for the user."""

from collections.abc import Iterable
from enum import Enum


class Doubt(Enum):
    """Each value is the stable string in a result's ``doubts``."""

    RIVALS = "other-multiplicities"
    LOOSE = "ill-conditioned"
    MAYBE_DISTINCT = "merged-may-be-distinct"
    UNFINISHED = "search-unfinished"
    CLOSE_ROOTS = "close-roots"
    NOISY_LEAD = "noisy-leading-coefficient"
    ALL_NOISE = "noisy-lower-coefficients"
    BORDER = "on-a-border"
    UNSETTLED_FACTOR = "unsettled-common-factor"
    POSSIBLE_FACTOR = "possible-cancellation"
    DECLINED_FACTOR = "declined-cancellation"
    LOSSY = "rounding-changes-response"
    DROPPED_LEAD = "dropped-leading-coefficient"
    DROPPED_TERMS = "dropped-terms"


#: The reasons that make a result ``ambiguous``.
AMBIGUOUS = frozenset(
    {Doubt.RIVALS, Doubt.LOOSE, Doubt.MAYBE_DISTINCT, Doubt.UNFINISHED, Doubt.UNSETTLED_FACTOR}
)


def names_of(doubts: Iterable[Doubt]) -> frozenset[str]:
    """The reasons as a result holds them."""
    return frozenset(doubt.value for doubt in doubts)
