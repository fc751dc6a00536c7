"""``cross_check``: every method of ours and SymPy's, each judged by the definition."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeVar

import sympy
from sympy import Poly

from ..errors import InternalError, SqfError
from ..explain.result import Result
from ..explain.step import Factored, Step, Table, step
from ..inputs.objects.values import ObjectReader
from ..inputs.options import Options, Unpack
from ..inputs.problem import prepare
from ..inputs.text.scope import Scope
from ..isolation import CAN_FORK, Unfinished, call_in_time
from ..kernel.convert import is_rational_univariate, to_fmpq, to_integer_poly
from ..kernel.galois import is_galois
from ..kernel.portable import Portable
from ..methods.counts import Counts
from ..methods.registry import METHODS
from ..methods.trace import check_characteristic, run_of, trace_of
from ..public import public
from ..results.condition import Conditional
from ..results.engine_choice import nonzero_structure
from ..results.structure import Structure
from .checks import Tolerant
from .stated import state
from .verdict import checker_for, repeated_exponent

SYMPY, ENGINE, TODOROV = "sympy.sqf_list", "sqf_decompose", "todorov"
#: How long one method may run on an input that is not small.
TIME_LIMIT = 10

Answer = TypeVar("Answer", Factored, Counts)


@dataclass(frozen=True)
class Row(Portable):
    """One method's ``answer``, and its ``status``: "right", "wrong" or "skipped"."""

    name: str
    status: str
    answer: Any
    #: Why it is wrong or was skipped.
    remark: Step | None = None


@dataclass(frozen=True, repr=False)
class CrossCheck(Result, Conditional):
    """The ``rows``, one for each method. They ``agree`` if none that ran is wrong."""

    agrees: bool
    rows: tuple[Row, ...]
    _notes: tuple[Step, ...] = ()
    kind = "cross-check"
    abridges = True

    def __bool__(self) -> bool:
        return self.agrees

    def _shown(self) -> Sequence[Step]:
        header = tuple(step(f"column.{name}") for name in ("method", "status", "answer"))
        cells = tuple((row.name, step(f"status.{row.status}"), row.answer) for row in self.rows)
        rule = "cross.agree" if self.agrees else "cross.disagree"
        if any(row.name == SYMPY and row.status == "skipped" for row in self.rows):
            rule = "cross.agree_alone" if self.agrees else "cross.disagree_alone"
        table = step(rule, Table(header, cells))
        return [table, *self.remarks, *self._notes]

    @property
    def remarks(self) -> list[Step]:
        """Who is wrong or was skipped, and why."""
        grouped: dict[Step, list[str]] = {}
        for row in self.rows:
            if row.remark is not None:
                grouped.setdefault(row.remark, []).append(row.name)
        return [step("cross.remark", why, names=", ".join(names)) for why, names in grouped.items()]


def _is_small(poly: Poly) -> bool:
    """Whether every method, SymPy's too, is sure to end in a moment."""
    return (
        is_rational_univariate(poly)
        and poly.degree() <= 40
        and to_integer_poly(poly).height_bits() <= 200
    )


class _Failure(NamedTuple):
    """Why a method gave no answer, and whether that makes it wrong."""

    why: Step
    is_fault: bool = False


def _attempt(compute: Callable[[], Answer], ours: bool) -> Answer | _Failure:
    """An answer or a failure. Our methods may refuse but must not crash; a peer may do both."""
    try:
        return compute()
    except InternalError as error:
        return _Failure(step("cross.fault", str(error)), is_fault=True)
    except SqfError as error:
        return _Failure(step("cross.refused", str(error)))
    except Exception as error:
        cause = f"{type(error).__name__}: {error}".removesuffix(": ")
        return _Failure(step("cross.crashed" if ours else "cross.refused", cause), is_fault=ours)


def _within_time(compute: Callable[[], Answer], poly: Poly, ours: bool = True) -> Answer | _Failure:
    """``_attempt`` in a child process, which is stopped at the time limit.

    Small inputs need none. Without fork only SymPy gets one, since our structures do not pickle.
    """
    if _is_small(poly) or (ours and not CAN_FORK):
        return _attempt(compute, ours)
    outcome: Answer | _Failure | Unfinished
    outcome = call_in_time(partial(_attempt, compute, ours), TIME_LIMIT, CAN_FORK)
    if outcome is Unfinished.LATE:
        return _Failure(step("cross.late", TIME_LIMIT))
    return _Failure(step("cross.died"), is_fault=ours) if outcome is Unfinished.DIED else outcome


def _traced(structure: Structure, method: str) -> Factored:
    """The answer as that method's own parts give it."""
    if structure.recovery is not None:
        return trace_of(structure, method).decomposition.shown
    poly, parts = structure.problem.poly.to_field(), run_of(structure, METHODS[method]).parts
    return Factored(poly.LC(), tuple((part, m) for m, part in enumerate(parts, 1) if part.degree()))


def _todorov(structure: Structure) -> Counts:
    """The counts from the degrees of a chain that was really computed."""
    if structure.recovery is not None:
        return Counts(structure.degrees)
    check_characteristic(structure)
    chain = run_of(structure, METHODS["hermite"])  # the theorem is stated for his chain
    return Counts(tuple(gcd.degree() for gcd in chain.gcds))


def _sympy(packed: Factored) -> Factored:
    """SymPy's answer for the input ``packed.constant``, in the variables that are its factors.

    They are packed in a ``Factored`` because that pickles with any domain, as a child process
    needs.
    """
    constant, factors = sympy.sqf_list(packed.constant, *(gen for gen, _ in packed.factors))
    return Factored(sympy.sympify(constant), tuple((factor, int(m)) for factor, m in factors))


def _fault(structure: Structure, answer: Factored, tolerance: float = 0) -> Step | None:
    """Why an answer is not the canonical decomposition, if it is not."""
    stated = state(structure.problem, ObjectReader(Scope()).claim(answer))
    checker = checker_for(structure, stated)
    if isinstance(checker, Tolerant) and tolerance:
        checker.limit = max(checker.limit, to_fmpq(sympy.Rational(tolerance)))
    failed = [check.step for check in checker.run() if not check.passed]
    twice = repeated_exponent(stated)
    if failed:
        return failed[0]
    return None if twice is None else step("verify.not_canonical", twice)


def _row(name: str, outcome: Answer | _Failure, judge: Callable[[Answer], Step | None]) -> Row:
    if isinstance(outcome, _Failure):
        return Row(name, "wrong" if outcome.is_fault else "skipped", None, outcome.why)
    fault = judge(outcome)
    status = "right" if fault is None else "wrong"
    if isinstance(outcome, Counts):
        counts = tuple(step("cross.count", k, r=r) for r, k in outcome.counts.items() if k)
        return Row(name, status, counts, fault)
    return Row(name, status, outcome, fault)


def own_rows(structure: Structure) -> list[Row]:
    """A row for the fast engine, for each traced method, and for Todorov's counts."""
    poly, judge = structure.problem.poly, partial(_fault, structure)
    rows = [_row(ENGINE, structure.decomposition().shown, judge)]
    if len(poly.gens) > 1:
        return rows + [
            Row(name, "skipped", None, step("cross.several")) for name in (*METHODS, TODOROV)
        ]
    for name, method in METHODS.items():
        outcome = _within_time(partial(_traced, structure, name), poly)
        rows.append(_row(name, outcome, partial(judge, tolerance=method.float_tolerance)))
    proved = next((row.answer for row in rows if row.status == "right"), Factored(1, ()))

    def judge_counts(counts: Counts) -> Step | None:
        found = {r: k for r, k in counts.counts.items() if k}
        return None if found == {m: f.degree() for f, m in proved.factors} else step("cross.counts")

    return [*rows, _row(TODOROV, _within_time(partial(_todorov, structure), poly), judge_counts)]


def check_own(structure: Structure) -> None:
    """Cross-check, and raise if one of our own answers is wrong. SymPy's faults are not ours."""
    if structure.problem.poly.is_zero:
        return
    if wrong := [row.name for row in own_rows(structure) if row.status == "wrong"]:
        raise InternalError(f"the cross-check found a wrong answer from {', '.join(wrong)}")


@public
def cross_check(f: Any, *gens: Any, language: str = "en", **options: Unpack[Options]) -> CrossCheck:
    """Run every method, Todorov's counts and ``sympy.sqf_list``, and say who, if anyone, is wrong.

    SymPy is given a ``Poly``. It is not run on floats, where it may never end, and like every
    method it is stopped after ten seconds.

    Parameters
    ----------
    {f}
    {gens}
    {language}
    {options}

    Returns
    -------
    CrossCheck
        True if it ``agrees``. Its ``rows`` have each method's ``status`` and ``answer``. A crash of
        one of our methods counts as wrong.

    Raises
    ------
    DomainError
        For the zero polynomial.
    {errors}

    See Also
    --------
    verify_sqf, certify

    Examples
    --------
    >>> from sympy_sqf_lagrange import cross_check
    >>> cross_check("x^4 + x^3 - 3x^2 - 5x - 2").agrees
    True
    >>> [row.name for row in cross_check("I (x + 1)^2").rows if row.status == "wrong"]
    ['sympy.sqf_list']
    """
    problem = prepare(f, gens, options, several=True)
    structure, poly = nonzero_structure(problem), problem.poly
    rows, condition = own_rows(structure), structure.condition()
    notes = structure.notes(condition)
    judge = partial(_fault, structure)
    if problem.precision is not None:
        rows.append(Row(SYMPY, "skipped", None, step("cross.floats")))
    elif is_galois(poly.domain):
        rows.append(Row(SYMPY, "skipped", None, step("cross.no_field")))
    else:
        rows.append(
            _row(SYMPY, _within_time(partial(_sympy, Factored(poly, ())), poly, ours=False), judge)
        )
        if isinstance(f, sympy.Mul) and not options and poly.domain.is_ZZ:
            unexpanded = _within_time(
                partial(_sympy, Factored(f, tuple((gen, 1) for gen in poly.gens))), poly, ours=False
            )
            if (row := _row(SYMPY, unexpanded, judge)).status == "wrong":
                notes += (step("cross.unexpanded", row.answer),)
    agrees = all(row.status != "wrong" for row in rows)
    return CrossCheck(agrees, tuple(rows), notes, _condition=condition, language=language)
