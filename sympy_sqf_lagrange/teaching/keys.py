"""What a worksheet's key shows of each solution: the work that is asked for, or just the answer."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from ..explain.step import Role, Step, step
from ..methods.trace import Trace, with_conclusion
from .maker import Exercise

#: For each topic, the rules of the steps that are its answer.
_ANSWERS = {
    "trace": ("trace.result", "trace.cleared"),
    "finite_field": ("trace.result",),
    "counts": ("counts.count",),
    "gcd": ("euclid.end", "subtraction.end", "subtraction.end_power"),
    "sturm": ("sturm.total",),
    "quartic": ("quartic.factors", "quartic.root", "quartic.root_form"),
    "classify": ("classification.result",),
    "parameters": ("family.table",),
    "partial_fractions": ("apart.sum",),
}


def full_key(exercise: Exercise) -> Iterator[Step]:
    """The solution with each gcd opened, and with each heading made a plain line."""
    steps = exercise.solution.steps
    if exercise.topic == "quartic":
        steps = list(takewhile(lambda item: item.rule != "heading.classification", steps))
    if isinstance(exercise.solution, Trace):
        steps = with_conclusion(steps)
    for item in steps:
        if item.rule == "apart.try_real":  # the exercise asks for rational factors
            continue
        if item.role is Role.HEADING:
            yield step("sheet.label", item)
        else:
            # A long division stays folded, as it is in a gcd's own substeps.
            opens = not item.rule.startswith(("euclid", "primitive", "sturm", "apart")) and not any(
                inner.rule == "division.long" for inner in item.substeps
            )
            yield replace(item, detail=item.substeps) if opens else item


def short_key(exercise: Exercise) -> Iterator[Step]:
    """The answer alone."""
    answers = [item for item in exercise.solution.steps if item.rule in _ANSWERS[exercise.topic]]
    if exercise.topic == "trace":
        answers = answers[-1:]
    for item in answers:
        if item.rule == "counts.count":
            if item.result:
                yield step("sheet.count", item.result, r=item.operands["r"])
        elif item.rule == "sturm.total" or item.rule.startswith(("classification", "family")):
            yield item
        elif item.rule.startswith("quartic.root"):
            yield step(
                "sheet.root", item.operands["form"], x=item.operands["x"], k=item.operands["k"]
            )
        else:
            name = {"gcd": "gcd", "partial_fractions": "fraction"}.get(exercise.topic, "product")
            yield step(f"sheet.{name}", item.result)
