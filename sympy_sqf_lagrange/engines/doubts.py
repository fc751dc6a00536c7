"""The reasons to doubt an answer from floats. docs/floats.md lists them for the user."""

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
#: The reason that each remark gives.
OF_RULE = {
    "note.rivals": Doubt.RIVALS,
    "note.vague": Doubt.LOOSE,
    "note.doubtful": Doubt.MAYBE_DISTINCT,
    "note.unfinished": Doubt.UNFINISHED,
    "note.suggestion": Doubt.CLOSE_ROOTS,
    "note.suggestion_doubtful": Doubt.CLOSE_ROOTS,
    "note.degree": Doubt.NOISY_LEAD,
    "note.lead_suggestion": Doubt.NOISY_LEAD,
    "note.all_noise": Doubt.ALL_NOISE,
    "note.border": Doubt.BORDER,
    "note.common_ambiguous": Doubt.UNSETTLED_FACTOR,
    "note.common_suggestion": Doubt.POSSIBLE_FACTOR,
    "note.declined": Doubt.DECLINED_FACTOR,
    "note.lossy": Doubt.LOSSY,
    "note.noisy_lead": Doubt.DROPPED_LEAD,
    "apart.dropped": Doubt.DROPPED_TERMS,
}
