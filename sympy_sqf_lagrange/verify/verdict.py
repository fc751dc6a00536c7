"""``verify_sqf``: is a claim a square-free decomposition, and if not, exactly why not."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import log
from typing import Any

from flint import fmpq
from sympy import Expr, Poly, S, gcd_list

from ..engines.doubts import names_of
from ..engines.independence import may_be_related
from ..explain.result import Result
from ..explain.step import Factored, Step, step, title
from ..inputs.options import Options, Unpack
from ..inputs.precision import Precision
from ..inputs.problem import Call, nesting_limit
from ..inputs.report import report
from ..kernel.convert import to_rational
from ..kernel.galois import is_galois
from ..kernel.logarithms import log_size
from ..public import public
from ..results.condition import Conditional, generic_condition
from ..results.decomposition import Decomposition, Doubting
from ..results.engine_choice import structure_of
from ..results.notes import domain_notes
from ..results.structure import Structure, brief
from .checks import Check, Exact, Tolerant, Unsettled, WithRelations
from .stated import Stated, check_subject, read_factors, state

#: Where no error is stated, a claim may have lost this factor to the arithmetic that produced it.
_FLOAT_SLACK = 100
#: Under ``tol="auto"`` a claim's short decimals still count as this many digits: 0.9 is not 0.94.
_FEWEST_ROUNDED_DIGITS = 4
#: A longer difference is not searched for a forgotten generator.
_SHORT_DIFFERENCE = 200


@dataclass(frozen=True, repr=False)
class Verdict(Result, Conditional, Doubting):
    """A claim is ``valid`` if all its ``checks`` pass, and that is the verdict's truth value.

    It is ``canonical`` if it also has one factor for each multiplicity. ``correct`` is the right
    decomposition, ``form`` the form that the claim was read in, and ``tolerance`` the relative
    tolerance of a float verdict, or 0.
    """

    valid: bool
    canonical: bool
    checks: tuple[Check, ...]
    correct: Decomposition
    form: str
    tolerance: Expr
    steps: tuple[Step, ...] = field(compare=False)
    kind = "verdict"
    abridges = True

    def __bool__(self) -> bool:
        return self.valid

    def _shown(self) -> Sequence[Step]:
        word = "canonical" if self.canonical else "valid" if self.valid else "invalid"
        return [title(f"title.verdict_{word}"), *self.steps]


def checker_for(
    structure: Structure, stated: Stated, tol_given: bool = False, auto: bool = False
) -> Exact:
    """Exact checks, or tolerant ones if either side has floats."""
    problem = structure.problem
    claimed = stated.precision
    if auto and claimed and claimed.printing and not claimed.stated:
        # The claim is as good as its last printed place.
        rounding = 5 / fmpq(10) ** max(claimed.printing.digits, _FEWEST_ROUNDED_DIGITS)
        claimed = max(claimed, Precision(claimed.bits, rounding, stated=True), key=lambda p: p.tol)
    precisions = [p for p in (problem.precision, claimed) if p is not None]
    if not precisions:
        return (WithRelations if may_be_related(stated.poly.domain) else Exact)(stated)
    precision = max(precisions, key=lambda p: p.tol)
    if tol_given and problem.precision is not None:
        precision = problem.precision
    # An error in a factor's coefficient enters the product once for each unit of its exponent.
    weight = 1 + sum(abs(int(power)) for _, power in stated.factors if power.is_Integer)
    errors = [precision] if tol_given else precisions
    limit = weight * max(p.tol * (1 if p.stated else _FLOAT_SLACK) for p in errors)
    allowances = []
    if structure.recovery is not None:
        floor = log_size(structure.recovery.precision.atol)
        allowances = [max(floor, error) + log(2) for error in structure.recovery.allowances()]
    kind = Unsettled if structure.leaves_open(stated.factors) else Tolerant
    return kind(stated, precision, limit, allowances)


def repeated_exponent(stated: Stated) -> Expr | None:
    """An exponent that more than one factor has."""
    powers = [power for factor, power in stated.factors if not factor.is_ground]
    return next((power for k, power in enumerate(powers) if power in powers[:k]), None)


def _judged(call: Call, claim: object) -> tuple[Structure, Exact, tuple[Check, ...]]:
    """The input's structure, the checker and the four checks.

    A claim that does not say which root a generator is can be read in several ways. They are tried
    in turn, until the product is right.
    """
    reading = read_factors(call, claim)
    ready = None if reading.written[0].modulus else call.ready()
    tried = []
    for written, claimed in reading.choices():
        assert claimed is not None
        (problem,) = ready or call.problems(written)
        check_subject(problem, written[0], claimed)
        stated = state(problem, claimed, call.options.rational)
        structure = structure_of(problem)
        checker = checker_for(structure, stated, call.options.tol is not None, call.options.auto)
        checks = checker.run()
        tried.append((structure, checker, checks))
        if checks[0].passed:
            break
    claims = [checker] if any(note.is_choice for note in reading.claim_notes) else []
    report(reading.all_notes(), lambda: [problem.shown, *map(_as_shown, claims)])
    return tried[-1]


def _as_shown(checker: Exact) -> Factored:
    """The claim as it was read."""
    powers = tuple((checker.show(factor), power) for factor, power in checker.stated.factors)
    return Factored(checker.show(checker.stated.constant.LC()), powers)


def _generator_hint(stated: Stated, product: Check) -> list[Step]:
    """A hint that a symbol may stand for an algebraic number, where the product is wrong.

    It is given if an irreducible polynomial in that symbol divides the whole difference.
    """
    difference = product.witness
    if is_galois(stated.poly.domain):
        return []
    if not isinstance(difference, Expr) or len(stated.poly.free_symbols) < 2:
        return []
    symbols = sorted(difference.free_symbols, key=str)
    if len(difference.args) > _SHORT_DIFFERENCE or not difference.is_polynomial(*symbols):
        return []
    for symbol in (s for s in symbols if s != stated.poly.gens[0]):
        others = {*symbols, stated.poly.gens[0]} - {symbol}
        common = Poly(gcd_list(Poly(difference, *others).coeffs()), symbol)
        if common.domain.is_ZZ or common.domain.is_QQ:
            found = [factor for factor, _ in common.factor_list()[1] if factor.degree() > 1]
            return [step("verify.generator", factor, name=symbol) for factor in found[:1]]
    return []


@public
def verify_sqf(
    f: Any, claim: Any, *gens: Any, language: str = "en", **options: Unpack[Options]
) -> Verdict:
    """Check a claimed square-free decomposition of ``f`` against the definition.

    Parameters
    ----------
    {f}
    claim : str, Expr, pair or list
        What another system printed, a SymPy product, or the pair that ``sqf_list`` returns. Its
        factors are taken as written.
    {gens}
    {language}
    {options}

    Returns
    -------
    Verdict
        True if the claim is ``valid``. It also has ``canonical``, the four ``checks`` with their
        witnesses, and the ``correct`` decomposition.

    Raises
    ------
    {errors}

    See Also
    --------
    cross_check, certify

    Examples
    --------
    >>> from sympy_sqf_lagrange import verify_sqf
    >>> verdict = verify_sqf("4x^4 + 4x^3 - 3x^2 - 4x - 1", "(x^2-1)*(x+1/2)^2")
    >>> bool(verdict), [(check.name, check.witness) for check in verdict.checks if not check.passed]
    (False, [('product', 4)])
    """
    with nesting_limit():
        structure, checker, checks = _judged(Call([f], gens, options, several=True), claim)
    problem, stated = structure.problem, checker.stated
    correct = structure.decomposition(language)
    valid, twice = all(check.passed for check in checks), repeated_exponent(stated)

    shown = _as_shown(checker)
    form = (
        step(f"form.{stated.form}") if stated.form.islower() else step("form.system", stated.form)
    )
    steps = [
        step("verify.input", structure.output(problem.poly)),
        step("verify.claim", shown, form=form),
    ]
    tolerance = to_rational(checker.limit).evalf(15) if isinstance(checker, Tolerant) else S.Zero
    if tolerance:
        steps.append(step("verify.tolerance", brief(tolerance)))
    # An invalid claim may hold at special values, and which those are is not sought.
    condition = structure.condition(stated.trees) if valid else generic_condition(stated.poly)
    steps += [*condition.notes(), *domain_notes(problem.poly if valid else stated.poly)]
    steps += [check.step for check in checks]
    if valid and twice is not None:
        steps.append(step("verify.not_canonical", twice))
        steps.append(step("verify.merged", correct.shown))
    elif not valid:
        steps += [*_generator_hint(stated, checks[0]), step("verify.correct", correct.shown)]
    elif stated.omits == "constant" or "constant" in checks[0].step.operands:
        steps.append(step("verify.whole", correct.shown))
    steps += structure.doubt_notes()
    return Verdict(
        valid=valid,
        canonical=valid and twice is None,
        checks=checks,
        correct=correct,
        form=stated.form,
        tolerance=tolerance,
        steps=tuple(steps),
        _condition=condition,
        _doubts=names_of(structure.doubts),
        language=language,
    )
