"""The page's exercises, with their blanks."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from excerpts import Excerpt, as_html

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.explain.step import Role, Step, step
from sympy_sqf_lagrange.teaching.keys import full_key
from sympy_sqf_lagrange.teaching.practice.blank import as_text

#: For each topic whose exercises can be marked, the marker's method.
MARKED_BY = {"trace": "lagrange", "quartic": "descartes", "partial_fractions": "partial_fractions"}
#: How many numbers are tried for an exercise that the student has not had.
MOST_TRIES = 25
LAST_SEED = 2**63


@lru_cache(maxsize=8)
def exercise_of(topic: str, level: int, seed: int, language: str) -> sqf.Exercise:
    return sqf.worksheet(1, seed=seed, level=level, topic=topic, language=language).exercises[0]


def _paragraph(words: Step) -> list[Step]:
    return [step("sheet.question", words, role=Role.PARAGRAPH)]


def _blanks(exercise: sqf.Exercise, question: dict[str, Any]) -> Iterator[dict[str, str]]:
    """The blanks up to the first that is not done, and any later ones that have a text."""
    typed, revealed, language = (
        question.get("typed", []),
        question.get("revealed", []),
        question["language"],
    )
    last = max((k for own in (typed, revealed) for k, item in enumerate(own) if item), default=0)
    earlier: list[str] = []
    for k, blank in enumerate(exercise.blanks):
        text, is_revealed = (own[k] if k < len(own) else None for own in (typed, revealed))
        checked = blank.check(text, earlier) if text else None
        status, steps = checked.status if checked else "", []
        if is_revealed:
            answer = blank.answer_after(earlier)
            steps = list(blank.steps)
            if answer != blank.answer:  # the student chose otherwise than the solution
                steps = [step("note.verbatim", f"{blank.label} = {answer}")]
            status, text = ("right", text) if status == "right" else ("revealed", answer)
        earlier.append(text or "")
        has_hint = status in ("wrong", "unread") and checked and checked.step
        yield {
            "given": as_html(blank.given, language),
            "prompt": as_html(_paragraph(blank.prompt), language),
            "words": as_text(blank.prompt, language),
            "status": status,
            "hint": as_html(_paragraph(step("blank.hint", checked.step)), language)
            if has_hint
            else "",
            "steps": as_html(steps, language),
        }
        if status not in ("right", "revealed") and k >= last:
            return


def _next_seed(topic: str, level: int, seed: int, seen: list[str]) -> int:
    """The next number with a new question. If none is near, the question at least changes."""
    own, others = as_text(exercise_of(topic, level, seed, "en").question), []
    for later in ((seed + k) % LAST_SEED for k in range(1, MOST_TRIES + 1)):
        asked = as_text(exercise_of(topic, level, later, "en").question)
        if asked != own and asked not in seen:
            return later
        others += [later] * (asked != own)
    return (others or [later])[0]


def practise(question: dict[str, Any], level: int, seed: int) -> dict[str, Any]:
    """One exercise with its blanks and its solution; or, given those ``seen``, another's number."""
    topic, language = question.get("topic", "trace"), question["language"]
    if "seen" in question:
        return {"seed": str(_next_seed(topic, level, seed, question["seen"]))}
    exercise = exercise_of(topic, level, seed, language)
    asked, solution = _paragraph(exercise.question), list(full_key(exercise))
    found = {
        "asked": as_text(exercise.question),
        "html": as_html(asked, language),
        "blanks": list(_blanks(exercise, question)),
        "total": len(exercise.blanks),
        "solution": as_html(solution, language),
        "latex": sqf.render(Excerpt([*asked, *solution]), "latex", language=language),
    }
    if exercise.topic in MARKED_BY:
        text = as_text(exercise.question.result).replace("*", "")
        found["marking"] = {"command": "mark", "input": text, "method": MARKED_BY[exercise.topic]}
    return found
