"""``mark_work``: whether each of a student's lines is right, wrong, or follows from a slip."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from flint import ctx
from sympy import Poly

from ...apart.fraction_input import read_fraction
from ...apart.fractions import partial_fractions
from ...apart.terms import as_fractions
from ...errors import DomainError, NotPolynomialError, SqfError, choice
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
from .lines import Assertion, WorkLine, WorkReader, texts_of
from .marker import Mark, Marker, worst
from .marking import MarkedLine, Marking
from .quartic_work import DescartesMarker
from .square_free import SquareFreeMarker


class _Task(NamedTuple):
    """What was set. For a fraction, ``poly`` is the denominator."""

    poly: Poly
    marker: Callable[[list[WorkLine]], Marker]
    numerator: Poly | None = None


def _decomposition(f: object, method: str, options: Mapping[str, Any]) -> _Task:
    structure = nonzero_structure(prepare(f, (), options))
    check_characteristic(structure)
    METHODS[method].check_size(structure)
    poly, solution = structure.problem.poly, Factored(structure.constant, structure.factors)
    return _Task(
        poly, lambda lines: SquareFreeMarker(ExactField([poly], lines), METHODS[method], solution)
    )


def _quartic(f: object, method: str, options: Mapping[str, Any]) -> _Task:
    poly = prepare(f, (), options).poly
    check_quartic(poly)
    check_numerical(poly, "marking Descartes's method")
    return _Task(poly, lambda lines: DescartesMarker(Reduced(poly)))


def _fraction(f: object, method: str, options: Mapping[str, Any]) -> _Task:
    above, below = (problem.poly for problem in read_fraction(f, (), options))
    found = partial_fractions((above, below))
    solution = as_fractions(found.polynomial, found.terms)
    return _Task(
        below, lambda lines: ExpansionMarker(ExactField([above, below], lines), solution), above
    )


#: For each method that can be marked, what reads its exercise.
_EXERCISES = {
    **dict.fromkeys(METHODS, _decomposition),
    "descartes": _quartic,
    "partial_fractions": _fraction,
}


def _unread(reason: str) -> Mark:
    return Mark("unread", step("note.verbatim", reason))


def _is_a_plain_value(assertion: Assertion) -> bool:
    sides = assertion.sides
    return len(sides) == 2 and bool(sides[0].name) and sides[1].is_worked_out


def _marks(marker: Marker, line: WorkLine) -> Iterator[Mark]:
    """The marks of one line's assertions. In "f = q g + r, where r = 1" the first waits for r."""
    marker.line, postponed = line.number, list[Assertion]()
    for assertion in line.assertions:
        later = line.assertions[line.assertions.index(assertion) + 1 :]
        given_later = {own.sides[0].name for own in later if _is_a_plain_value(own)}
        used = {name for side in assertion.sides[1:] for name in side.names()}
        if used & given_later and marker.defines_names:
            postponed.append(assertion)
        else:
            yield from _judged(marker, assertion)
    for assertion in postponed:
        yield from _judged(marker, assertion)
    if line.fault:
        yield _unread(line.fault)


def _judged(marker: Marker, assertion: Assertion) -> list[Mark]:
    try:
        mark = marker.judge(assertion)
    except SqfError as error:
        mark = None if assertion.clause.is_aside else _unread(str(error))
    return [] if mark is None else [mark]


def _marked(
    marker: Marker, lines: list[WorkLine], answers: bool, language: str
) -> Iterator[MarkedLine]:
    marks = {line.number: list(_marks(marker, line)) for line in lines}
    for number, late in marker.conclude().items():
        marks[number].append(late)
    if not any(marks.values()):
        marks = {number: [_unread("it states nothing")] for number in marks}
    is_hinted = False
    for line in (line for line in lines if marks[line.number]):
        status, hint, name, answer = worst(marks[line.number])
        if status != "unread":
            hint = None if is_hinted or status == "right" else hint
            is_hinted = is_hinted or hint is not None
        answer = answer if answers and status != "right" else None
        yield MarkedLine(line.number, line.text, status, hint, answer, name, language=language)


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

    A line is "right", "wrong", "follows" from an earlier slip, or is "unread". Words are passed
    over. The method's names keep their meaning, and the student may bring in others. The first slip
    gets a hint.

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
        and ``score``.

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
    reader = WorkReader(
        exercise.poly, options.get("where"), language, exercise.numerator is not None
    )
    work = reader.lines(texts_of(lines))
    with ctx.workprec(BITS):
        marker = exercise.marker(work)
        marked = tuple(_marked(marker, work, answers, language))
    statuses = [line.status for line in marked]
    return Marking(
        exercise.poly,
        method,
        marked,
        correct=set(statuses) == {"right"},
        complete=marker.account.answer is not None,
        score=marker.account.score(marker.routes(), statuses.count("wrong")),
        _numerator=exercise.numerator,
        language=language,
    )
