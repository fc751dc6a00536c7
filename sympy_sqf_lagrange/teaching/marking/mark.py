"""``mark_work``: whether each of a student's lines is right, wrong, or follows from a slip."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from flint import ctx
from sympy import Expr, Poly

from ...apart.fraction_input import read_fraction
from ...apart.fractions import partial_fractions
from ...apart.terms import as_fractions
from ...errors import REFUSALS, DomainError, NotPolynomialError, choice
from ...explain.step import Factored, step
from ...inputs.options import Options, Unpack
from ...inputs.problem import prepare
from ...methods.registry import METHODS
from ...methods.trace import check_characteristic
from ...public import public
from ...quartic.reduced import Reduced, check_quartic
from ...results.engine_choice import nonzero_structure
from ...roots.isolate import check_numerical
from .descartes_values import BITS
from .exact_values import ExactField
from .expansions import ExpansionMarker
from .lines import Assertion, WorkLine, WorkReader, texts_of, why_unread
from .marker import Mark, Marker, shown, worst
from .marking import MarkedLine, Marking
from .quartic_work import DescartesMarker
from .review import reasons_to_review
from .sides import Side
from .square_free import SquareFreeMarker

#: These names keep their meaning, whatever is written of them.
_GIVEN = {"", *"PpfF"}


class _Task(NamedTuple):
    """What was set. For a fraction, ``poly`` is the denominator."""

    poly: Poly
    marker: Callable[[list[WorkLine]], Marker]
    numerator: Poly | None = None


def _sides(lines: list[WorkLine]) -> list[Side]:
    return [side for line in lines for assertion in line.assertions for side in assertion.sides]


def _decomposition(f: object, method: str, options: Mapping[str, Any]) -> _Task:
    structure = nonzero_structure(prepare(f, (), options))
    if structure.problem.poly.degree() < 1:
        raise DomainError("a constant has no roots, so there is no work on it to mark")
    check_characteristic(structure)
    METHODS[method].check_size(structure)
    poly, solution = structure.problem.poly, Factored(structure.constant, structure.factors)
    return _Task(
        poly,
        lambda lines: SquareFreeMarker(
            ExactField([poly], _sides(lines)), METHODS[method], solution
        ),
    )


def _quartic(f: object, method: str, options: Mapping[str, Any]) -> _Task:
    poly = prepare(f, (), options).poly
    check_quartic(poly)
    check_numerical(poly, "marking Descartes's method")
    return _Task(poly, lambda lines: DescartesMarker(Reduced(poly), lines))


def _fraction(f: object, method: str, options: Mapping[str, Any]) -> _Task:
    above, below = (problem.poly for problem in read_fraction(f, (), options))
    found = partial_fractions((above, below))
    solution = as_fractions(found.polynomial, found.terms)
    polys = [above, below, *dict.fromkeys(term.factor for term in found.terms)]
    return _Task(
        below, lambda lines: ExpansionMarker(ExactField(polys, _sides(lines)), solution), above
    )


#: For each method that can be marked, what reads its exercise.
_EXERCISES = {
    **dict.fromkeys(METHODS, _decomposition),
    "descartes": _quartic,
    "partial_fractions": _fraction,
}


def _in_order(marker: Marker, line: WorkLine) -> list[Assertion]:
    """A line's assertions. In "f = q g + r, where r = 1" the first waits for r."""

    def waits(k: int) -> bool:
        later = {own.sides[0].name for own in line.assertions[k + 1 :] if own.is_a_plain_value}
        used = {name for side in line.assertions[k].sides[1:] for name in side.names()}
        return marker.defines_names and bool(used & later)

    return [line.assertions[k] for k in sorted(range(len(line.assertions)), key=waits)]


def _mark_of(marker: Marker, assertion: Assertion, language: str) -> Mark:
    try:
        return marker.mark(assertion)
    except REFUSALS as error:
        return Mark("unread", why_unread(error, language))


def _at_the_point(marker: Marker, assertions: list[Assertion], x: Expr) -> list[Assertion]:
    """The assertions of a line. After "x = 1:" each side is its value there."""
    if not assertions or assertions[0].clause.topic != "point":
        return assertions
    point = assertions[0].sides[-1]

    def there(side: Side) -> Side:
        return side.at(point) if side.holds(x) or marker.varies(side) else side

    rest = (own._replace(sides=tuple(map(there, own.sides))) for own in assertions[1:])
    return [assertions[0], *rest]


def _line_mark(
    marker: Marker, line: WorkLine, unread: set[str], language: str
) -> tuple[Marker, Mark]:
    """A line's mark, and the marker after it. ``unread`` holds the names whose values are unknown.

    What an unread line has in sight counts if it is right.
    """
    marker.line, marks, fault = line.number, [], line.fault
    unread.update(line.unread_names)
    for assertion in _in_order(marker, line):
        subject = assertion.sides[0].name if len(assertion.sides) > 1 else ""
        used = (name for side in assertion.sides[bool(subject) :] for name in side.names())
        if name := next((own for own in used if own.rstrip("'") in unread - _GIVEN), None):
            fault = fault or step("unread.uses", shown(name))
        if not fault:
            marks.append(mark := _mark_of(marker, assertion, language))
        elif (mark := _mark_of(trial := marker.tried(), assertion, language)).status == "right":
            marker = trial
        else:
            marker.final, mark = trial.final, Mark("unread")
        (unread.add if mark.status == "unread" else unread.discard)(subject)
    mark = worst(marks)
    if fault:
        return marker, Mark("unread", fault)
    if any(own.status == "unread" for own in marks):  # then the line was not read whole
        return marker, next(own for own in marks if own.status == "unread")
    if mark.status == "wrong" and (line.has_lost_power or line.has_doubtful_comma):
        return marker, Mark(
            "unread", step("unread.power" if line.has_lost_power else "unread.comma")
        )
    return marker, mark


def _marked(
    marker: Marker, lines: list[WorkLine], x: Expr, answers: bool, language: str
) -> tuple[Marker, list[MarkedLine]]:
    marked, unread, is_hinted = [], set[str](), False
    for line in (own for own in lines if own.assertions or own.fault):
        line = line._replace(assertions=_at_the_point(marker, line.assertions, x))
        marker, (status, hint, name, answer) = _line_mark(marker, line, unread, language)
        marker.is_adrift |= status == "unread"
        if status != "unread":
            hint = None if is_hinted or status == "right" else hint
            is_hinted = is_hinted or hint is not None
        answer = answer if answers and status != "right" else None
        marked.append(
            MarkedLine(line.number, line.text, status, hint, answer, name, language=language)
        )
    return marker, marked


@public
def mark_work(
    f: Any,
    lines: Any,
    method: str = "lagrange",
    *,
    answers: bool = False,
    language: str = "en",
    **options: Unpack[Options],
) -> Marking:
    """Mark each line of a student's work, say whether it reaches an answer, and give a score.

    A line is "right", "wrong", "follows" from an earlier slip, or is "unread". It is judged only if
    it has one of the manual's few forms. The method's names keep their meaning, and the
    student may bring in others. The first slip gets a hint.

    Parameters
    ----------
    {f}
    lines : str, sequence of str or path
        Lines such as ``Q_1 = x^2 + 2x + 1``, in plain text or LaTeX. They are never run.
    method : {"lagrange", "hermite", "chang", "yun", "descartes", "partial_fractions"}
        The method that the student follows. A fraction needs none.
    answers : bool
        Also give the right value for each line that lacks it.
    {language}
    {options}

    Returns
    -------
    Marking
        With ``lines``, each of which has a ``status``, and with ``correct``, ``complete``
        and ``score``. ``answer`` judges the final answer alone, and ``review`` gives the reasons
        why a person should look at the work.

    Raises
    ------
    ParseError
        If the work has no lines at all.
    {errors}

    See Also
    --------
    sqf_trace, descartes_quartic, worksheet

    Examples
    --------
    >>> from sympy_sqf_lagrange import mark_work
    >>> work = ["Q_1 = x + 1", "R_1 = x^2 - x - 2", "Q_2 = 1"]
    >>> [line.status for line in mark_work("x^3 - 3x + 2", work).lines]
    ['wrong', 'follows', 'right']
    """
    choice("method", method, _EXERCISES)
    if options.get("tol") is not None or options.get("atol") is not None:
        raise DomainError("work is marked against exact coefficients, so leave out tol and atol")
    exact = {**options, "rational": True}
    try:
        exercise = _EXERCISES[method](f, method, exact)
    except NotPolynomialError:
        if method != "lagrange":  # the default
            raise
        method, exercise = "partial_fractions", _fraction(f, method, exact)
    work = WorkReader(exercise.poly, options.get("where"), language, method).lines(texts_of(lines))
    with ctx.workprec(BITS):
        marker, marked = _marked(exercise.marker(work), work, exercise.poly.gen, answers, language)
    statuses, final = [line.status for line in marked], marker.final
    score, missing = marker.score(statuses.count("wrong"))
    answer = "none"
    if final is not None and (final.is_complete or final.status != "right"):
        answer = "right" if final.status == "right" else "wrong"
    return Marking(
        exercise.poly,
        method,
        tuple(marked),
        correct=set(statuses) == {"right"},
        complete=final is not None and final.is_complete,
        score=score,
        _numerator=exercise.numerator,
        answer=answer,
        review=reasons_to_review(work, statuses, answer, score, marker.has_key_step()),
        _remarks=tuple((line.number, line.text, line.remark) for line in work if line.remark),
        _missing=tuple(missing),
        language=language,
    )
