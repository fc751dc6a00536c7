"""``mark_work``: whether each of a student's lines is right, wrong, or follows from a slip."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from flint import ctx
from sympy import Expr, Poly

from ...errors import DomainError, ParseError, choice
from ...explain.document import Names
from ...explain.result import Result
from ...explain.step import Step, Table, step, title
from ...inputs.limits import check_size
from ...inputs.options import Options, Unpack
from ...inputs.problem import Problem, nesting_limit, prepare
from ...inputs.text.pipeline import read_expression
from ...inputs.text.scope import Scope
from ...inputs.tree import Tree, symbols_in
from ...inputs.where import read_where, substituted
from ...inputs.written import Written
from ...kernel.flat import parameters_of
from ...methods.registry import METHODS
from ...methods.trace import check_traceable
from ...public import public
from ...quartic.reduced import Reduced, check_quartic
from ...results.engine_choice import nonzero_structure
from ...roots.isolate import check_numerical
from . import descartes_values
from .chains import example_names, shown
from .lines import Reader, WorkLine, texts_of
from .markers import ChainMarker, QuarticMarker

_DESCARTES = "descartes"
#: From the best to the worst. A line with several statements gets the worst of their marks.
_STATUSES = ("right", "follows", "wrong")


@dataclass(frozen=True, repr=False)
class MarkedLine(Result):
    """A line's ``number`` and ``text``, and its ``status``: "right", "wrong" or "follows".

    The first slip has a ``hint``. ``answer`` is the right value, if answers were asked for.
    """

    number: int
    text: str
    status: str
    hint: Step | None = None
    answer: Any = None
    _name: str = field(default="", compare=False)
    kind = "marked-line"

    @property
    def steps(self) -> tuple[Step, ...]:
        """The mark, the hint and the answer."""
        return (step("mark.line", step(f"mark.{self.status}"), n=self.number), *self._remarks())

    def _remarks(self) -> Iterator[Step]:
        if self.hint is not None:
            yield step("mark.hint", self.hint, n=self.number)
        if self.answer is not None:
            yield step("mark.answer", self.answer, name=shown(self._name), n=self.number)

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names()  # the letters are those that the student wrote

    def _shown(self) -> Sequence[Step]:
        return self.steps


@dataclass(frozen=True, repr=False)
class Marking(Result):
    """The marked ``lines`` of some work on a ``polynomial``, and whether all are ``correct``."""

    polynomial: Poly
    method: str
    lines: tuple[MarkedLine, ...]
    correct: bool
    kind = "marking"

    @property
    def steps(self) -> tuple[Step, ...]:
        """Each line with its mark, then the hint and any answers."""
        header = (step("column.line"), step("column.work"), step("column.mark"))
        rows = tuple((line.number, line.text, step(f"mark.{line.status}")) for line in self.lines)
        counts: dict[str, Any] = {
            s: sum(line.status == s for line in self.lines) for s in _STATUSES
        }
        rule = "mark.all_right" if self.correct else "mark.summary"
        remarks = (item for line in self.lines for item in line._remarks())
        return (
            step("family.given", self.polynomial),
            step(rule, Table(header, rows), **counts),
            *remarks,
        )

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names()  # the letters are those that the student wrote

    def _shown(self) -> Sequence[Step]:
        return [title("title.marking", step(f"method.{self.method}")), *self.steps]


def _knows(method: str, name: str) -> bool:
    return METHODS[method].knows(name) if method in METHODS else descartes_values.knows(name)


def _examples(method: str) -> str:
    if method not in METHODS:
        return "x, Q, a_2, E, P_3, p, q, D_1, z, t, A, B, D or x_1"
    *names, last = example_names(METHODS[method])
    return f"{', '.join(names)} or {last}"


def _read(problem: Problem, method: str, texts: list[str], where: Any) -> list[WorkLine]:
    poly, own = problem.poly, list[Expr]()
    if method not in METHODS:
        quartic = Reduced(poly)
        own = [quartic.reduced.gen, quartic.resolvent.gen]
    symbols = {
        str(s): s for p in (poly.gen, *parameters_of(poly.domain), *own) for s in p.free_symbols
    }

    def read(text: str) -> Tree:
        scope = Scope.of(symbols, [poly.gen, *own])
        if where is not None:
            scope = read_where(where, scope)[0]
        tree = substituted(read_expression(text, scope)[0], scope.values)
        check_size(tree)
        if others := sorted(set(map(str, symbols_in(tree))) - set(symbols)):
            raise ParseError(
                f"{others[0]} is no letter of the polynomial, whose variable is {poly.gen}"
            )
        if own and len(symbols_in(tree)) > 1:
            raise ParseError("the value has more than one variable; put in the numbers")
        # Whatever is no polynomial is refused here, where the line's number is known.
        descartes_values.in_balls(tree) if own else prepare(
            Written(tree, []), (poly.gen,), {"rational": True}
        )
        return tree

    def advice(name: str) -> str:
        fitting = [other for other in (*METHODS, _DESCARTES) if _knows(other, name)]
        hint = f', and {name} is one of method="{fitting[0]}" (--method)' if fitting else ""
        return f"{method} has names such as {_examples(method)}{hint}"

    reader = Reader(lambda name: _knows(method, name), read, set(symbols))
    with nesting_limit():
        lines = list(reader.lines(texts, advice))
    if not lines:
        raise ParseError("the work has no lines to mark")
    return lines


def _marked(
    marker: Any, lines: list[WorkLine], answers: bool, language: str
) -> Iterator[MarkedLine]:
    hinted = False
    for line in lines:
        worst = MarkedLine(line.number, line.text, "right", language=language)
        for names, trees in line.statements:
            values: list[Any] = [(marker.value(tree), tree) for tree in trees]
            if not values:
                *names, last = names
                values = [(marker.recalled(last), None)]
            marks = [
                (name, value, *marker.judge(name, value, tree))
                for name in names
                for value, tree in values
            ]
            for name, _, status, hint in marks:
                if _STATUSES.index(status) > _STATUSES.index(worst.status):
                    remarks = None if hinted else hint, marker.answer(name) if answers else None
                    worst = MarkedLine(
                        line.number, line.text, status, *remarks, name, language=language
                    )
            for name, value, status, _ in marks:
                marker.record(name, value, status)
        hinted = hinted or worst.hint is not None
        yield worst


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
    """Mark each line of a student's work as right, wrong, or following from an earlier slip.

    Lines may be left out. A gcd or a part is right up to a constant. The first slip gets a hint.

    Parameters
    ----------
    {f}
    lines : str, sequence of str or path
        Lines such as ``Q_1 = x^2 + 2x + 1``, in the notation of the method's trace. They are
        never evaluated.
    method : {"lagrange", "hermite", "chang", "yun", "descartes"}
        The method that the student follows.
    answers : bool
        Also give the right value for each line that lacks it.
    {language}
    {options}

    Returns
    -------
    Marking
        With ``lines``, each of which has a ``status``, and with ``correct``.

    Raises
    ------
    ParseError
        With its number, for a line that cannot be read.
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
    choice("method", method, (*METHODS, _DESCARTES))
    if options.get("tol") is not None or options.get("atol") is not None:
        raise DomainError("work is marked against exact coefficients, so leave out tol and atol")
    problem = prepare(f, (), {**options, "rational": True})
    traced = METHODS.get(method)
    if traced is None:
        check_quartic(problem.poly)
        check_numerical(problem.poly, "marking Descartes's method")
    else:
        check_traceable(nonzero_structure(problem), traced)
    with ctx.workprec(descartes_values.BITS):
        read = _read(problem, method, texts_of(lines), options.get("where"))
        marker = ChainMarker(problem, traced, read) if traced else QuarticMarker(problem)
        marked = tuple(_marked(marker, read, answers, language))
    correct = all(line.status == "right" for line in marked)
    return Marking(problem.poly, method, marked, correct, language=language)
