"""``verify_roots``: are these the polynomial's roots, and if not, exactly why not."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import acb, ctx
from mpmath.libmp import dps_to_prec, prec_to_dps
from sympy import Expr, I, S

from ...engines.doubts import Doubt, names_of
from ...errors import DomainError, VariableError
from ...explain.result import Result
from ...explain.step import Step, Table, heading, step, title
from ...inputs.functions import argument
from ...inputs.limits import check_size
from ...inputs.options import Options, Unpack, whole_number
from ...inputs.precision import as_exact
from ...inputs.problem import Call, Problem, nesting_limit
from ...inputs.report import report
from ...inputs.tree import Number, Tree, atoms_in, leaves, map_leaves, symbols_in, to_expr
from ...inputs.written import Claim, OfRoots, Written
from ...kernel.balls import to_number
from ...kernel.convert import DOUBLE
from ...kernel.flat import characteristic_of
from ...kernel.unknowns import names_in
from ...public import public
from ...results.condition import ALWAYS, Condition, Conditional, generic_condition
from ...results.decomposition import Decomposition, Doubting
from ...results.engine_choice import nonzero_structure, structure_of
from ...results.structure import Structure
from ...roots.find import MAX_DIGITS, generic_roots_of, roots_of
from ...roots.isolate import has_symbols
from ...roots.root import Roots
from ..checks import Check
from ..stated import check_subject
from .decimals import DEFAULT_DIGITS, DecimalMatcher, ball_of_tree, digits_needed, floats_in
from .exact import ExactMatcher
from .matching import Claimed, Matching, checks_of


@dataclass(frozen=True, repr=False)
class RootsVerdict(Result, Conditional, Doubting):
    """A claim of roots is ``valid`` if its three ``checks`` pass, and that is its truth value.

    It is ``canonical`` if it also states the multiplicities. ``form`` is the form that it was read
    in. For decimals, ``digits`` has the correct digits of each value, in the claim's order.
    """

    valid: bool
    canonical: bool
    checks: tuple[Check, ...]
    #: The right roots; the decomposition where symbols leave them without a formula.
    correct: Roots | Decomposition
    form: str
    digits: tuple[int, ...]
    #: Whether it is proved, and does not rest on balls that agree to many digits.
    proved: bool
    steps: tuple[Step, ...] = field(compare=False)
    kind = "roots-verdict"
    abridges = True

    def __bool__(self) -> bool:
        return self.valid

    def _shown(self) -> Sequence[Step]:
        word = "canonical" if self.canonical else "valid" if self.valid else "invalid"
        word = "unproved" if self.valid and not self.proved else word
        shown = [title(f"title.roots_{word}"), *self.steps]
        if self.canonical:
            return shown
        right = (item for item in self.correct._shown() if item not in self.steps)
        return [*shown, heading("heading.right_roots"), *right]


class _Judged(NamedTuple):
    checks: tuple[Check, ...]
    correct: Roots | Decomposition
    #: What is printed before the checks, and after them.
    before: list[Step]
    after: list[Step]
    digits: tuple[int, ...] = ()
    proved: bool = True
    condition: Condition = ALWAYS
    doubts: frozenset[Doubt] = frozenset()

    @property
    def failures(self) -> int:
        return sum(not check.passed for check in self.checks)


def _values(problem: Problem, written: Written, claim: Claim, rational: bool) -> list[Claimed]:
    """The claim's values, unless it cannot be about this polynomial."""
    poly = problem.poly
    if characteristic_of(poly.domain) or claim.modulus:
        raise DomainError(
            "verify_roots judges roots in the complex numbers; for a finite field, compare with "
            "find_roots, or check the factors with verify_sqf"
        )
    own = re.compile(rf"{re.escape(str(poly.gen))}(?:_?[0-9]+)?")  # as in x1 = 1, x2 = -2
    if strangers := [str(name) for name in claim.variables if not own.fullmatch(str(name))]:
        raise VariableError(
            f"the claim solves for {min(strangers)}, but the polynomial's variable is {poly.gen}"
        )
    if any(symbols_in(tree) & names_in(poly.gen) for tree in claim.trees):
        raise VariableError(
            f"a root cannot hold the variable {poly.gen}; for factors, use verify_sqf (verify "
            "without --roots). An equation that a solver left unsolved names no root"
        )
    check_subject(problem, written, claim)
    values = []
    for tree, count in claim.pairs:
        if rational:
            tree = map_leaves(tree, lambda n: as_exact(n) if isinstance(n, Number) else n)
        check_size(tree)
        m = argument(count)
        values.append(
            Claimed(tree, _shown(tree), S(int(m)) if m.is_Float and (m % 1).is_zero else m)
        )
    return values


def _shown(tree: Tree) -> Expr:
    """A value as it is printed. SymPy's own arithmetic is slow over thousands of complex floats."""
    numbers = [leaf for leaf in leaves(tree) if isinstance(leaf, Number)]
    if atoms_in(tree) != {I} or not any(number.is_float for number in numbers):
        return to_expr(tree)
    bits = max(DOUBLE, *(n.bits or dps_to_prec(n.digits) for n in numbers))
    with ctx.workprec(2 * bits):
        return to_number(ball_of_tree(tree), bits)


def _exactly(structure: Structure, values: list[Claimed], omits: str, language: str) -> _Judged:
    correct: Roots | Decomposition = structure.decomposition(language)
    if not has_symbols(structure.problem.poly):
        correct = roots_of(structure, language=language)
    else:
        with suppress(DomainError):  # there is no formula
            correct = generic_roots_of(structure, language=language)
    matcher = ExactMatcher(structure, values)
    matching = matcher.matching(correct if isinstance(correct, Roots) else ())
    rows = tuple((value.shown, value.multiplicity) for value in values)
    table = _table(("value", "claimed"), rows, omits)
    checks = checks_of(values, matching, omits)
    if all(check.passed for check in checks):
        condition = structure.condition([value.tree for value in values])
    else:  # it may hold at special values, and which those are is not sought
        condition = generic_condition(structure.problem.poly)
    notes = list(structure.notes(condition))
    if matcher.rests_on_balls:
        rule = "roots.in_samples" if matcher.sampler.unknowns else "roots.in_balls"
        notes.append(step(rule, prec_to_dps(matcher.bits)))
    proved = not matcher.rests_on_balls
    return _Judged(checks, correct, [*table, *notes], [], (), proved, condition, structure.doubts)


def _table(columns: Sequence[str], rows: Sequence[tuple[object, ...]], omits: str) -> list[Step]:
    """The claim's values. The second column is left out if it states no multiplicities."""
    kept = [k for k in range(len(columns)) if k != 1 or omits == "nothing"]
    header = tuple(step(f"column.{columns[k]}") for k in kept)
    cells = tuple(tuple(row[k] for k in kept) for row in rows)
    return [step("roots.claimed", Table(header, cells), n=len(rows))] if rows else []


def _in_decimals(
    structure: Structure, values: list[Claimed], omits: str, digits: int | None, language: str
) -> _Judged:
    if has_symbols(structure.problem.poly):
        raise DomainError(
            "decimals cannot be compared with roots that have symbols; read them as exact with "
            "rational=True (--rational), or give the symbols values with where= (--where)"
        )
    roots = roots_of(structure, digits_needed(values, digits), language)
    matcher = DecimalMatcher(roots, values, digits, structure.problem.precision is None)
    matching = matcher.matching(omits == "nothing")
    shown = [to_number(point, DOUBLE) for point in matcher.points]
    rows = [
        (v.shown, v.multiplicity, None if m.root is None else shown[m.root], m.digits)
        for v, m in zip(values, matching.matches, strict=True)
    ]
    rule = "roots.digits" if digits else "roots.digits_or_place"
    before = [
        *_table(("value", "claimed", "root", "digits"), rows, omits),
        step(rule, digits or DEFAULT_DIGITS),
    ]
    counts = tuple(match.digits or 0 for match in matching.matches)
    after = [*_rings(matcher, matching), *structure.doubt_notes()]
    checks = checks_of(values, matching, omits)
    return _Judged(checks, roots, before, after, counts, doubts=structure.doubts)


def _rings(matcher: DecimalMatcher, matching: Matching) -> Iterator[Step]:
    """A remark on each multiple root that a solver has split into as many different values."""
    groups: dict[int, list[int]] = {}
    for i, match in enumerate(matching.matches):
        if match.root is not None and match.multiplicity > 1:
            groups.setdefault(match.root, []).append(i)
    for j, own in groups.items():
        root = matcher.roots[j]
        if len(own) != root.multiplicity or len({matcher.claimed[i].shown for i in own}) == 1:
            continue
        digits = min(matching.matches[i].digits or 0 for i in own)
        with ctx.workprec(matcher.bits):
            mean = sum((matcher.values[i] for i in own), acb(0)) / len(own)
        # Rounding errors spread the values evenly, so their mean is far better than each.
        if (better := matcher.right_digits(mean, j, 15)) > digits:
            yield step("roots.ring", root.value.evalf(), n=len(own), digits=digits, mean=better)


def _judged(
    problem: Problem, values: list[Claimed], omits: str, digits: int | None, language: str
) -> _Judged:
    structure = nonzero_structure(problem)
    if problem.precision is None and not any(map(floats_in, values)):
        return _exactly(structure, values, omits, language)
    found = _in_decimals(structure, values, omits, digits, language)
    if problem.precision is None:
        return found
    if found.failures:
        given = structure_of(Problem(problem.poly, problem.poly.domain))
        other = _in_decimals(given._replace(problem=problem), values, omits, digits, language)
        if not other.failures:
            return other._replace(before=[*other.before, step("roots.of_the_data")])
    is_changed = structure.recovery is not None and structure.recovery.has_merged
    return found._replace(before=[*found.before, *[step("roots.of_the_nearby")] * is_changed])


@public
def verify_roots(
    f: Any,
    claim: Any,
    *gens: Any,
    digits: int | None = None,
    language: str = "en",
    **options: Unpack[Options],
) -> RootsVerdict:
    """Check claimed roots of ``f``: each is a root, none is missing, and the multiplicities hold.

    Exact values are decided exactly. Decimals are matched one to one with the certified roots.

    Parameters
    ----------
    {f}
    claim : str, dict, sequence, array or set
        What another system printed, ``{root: multiplicity}``, pairs of those, a list that repeats
        each multiple root, or each distinct root once.
    {gens}
    digits : int, optional
        The significant digits that each decimal must have right. By default that is six, or its
        last printed place if that is coarser.
    {language}
    {options}

    Returns
    -------
    RootsVerdict
        True if the claim is ``valid``. It also has ``canonical``, the three ``checks`` with their
        witnesses, each value's correct ``digits``, and the ``correct`` roots.

    Raises
    ------
    DomainError
        For the zero polynomial, and for a finite field.
    {errors}

    See Also
    --------
    verify_sqf, find_roots

    Examples
    --------
    >>> from sympy_sqf_lagrange import verify_roots
    >>> verify_roots("x^3 - 3x + 2", {1: 2, -2: 1}).canonical
    True
    >>> verdict = verify_roots("x^3 - 3x + 2", [1, 1])
    >>> bool(verdict), [(check.name, check.witness) for check in verdict.checks if not check.passed]
    (False, [('complete', -2)])
    """
    digits = None if digits is None else whole_number("digits", digits, 1, MAX_DIGITS)
    call = Call([f], gens, options, several=False)
    with nesting_limit():
        reading = call.read(OfRoots(claim))
        assert reading.claim is not None
        own = symbols_in(tree) if (tree := reading.written[0].tree) is not None else None
        is_one = len(reading.claim.variables) == 1
        if (
            is_one
            and not call.variables
            and (own is None or own.issuperset(reading.claim.variables))
        ):
            call.variables = reading.claim.variables
        ready = None if reading.written[0].modulus else call.ready()
        # A claim that does not say which root a generator is may mean any that makes it right.
        for written, claimed in reading.choices():
            assert claimed is not None
            (problem,) = ready or call.problems(written)
            values = _values(problem, written[0], claimed, call.options.rational)
            judged = _judged(problem, values, claimed.omits, digits, language)
            if not judged.failures:
                break
    shown = [tuple(value.shown for value in values)] * any(n.is_choice for n in reading.claim_notes)
    report(reading.all_notes(), lambda: [problem.shown, *shown])
    form = reading.claim.form
    read_as = step(f"form.{form}") if form.islower() else step("form.system", form)
    opening = step("verify.input", problem.shown), step("roots.read_as", form=read_as)
    steps = (*opening, *judged.before, *(check.step for check in judged.checks), *judged.after)
    return RootsVerdict(
        valid=not judged.failures,
        canonical=not judged.failures and judged.checks[2]._plain,
        checks=judged.checks,
        correct=judged.correct,
        form=form.removeprefix("roots."),
        digits=judged.digits,
        proved=judged.proved,
        steps=steps,
        _condition=judged.condition,
        _doubts=names_of(judged.doubts),
        language=language,
    )
