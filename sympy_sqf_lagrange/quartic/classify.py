"""``classify_quartic``: which roots of a real quartic are real, from signs alone."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy
from sympy import Expr, Poly

from ..causes import cause
from ..engines.doubts import Doubt, names_of
from ..errors import DomainError, UndecidedError
from ..explain.document import Names
from ..explain.rounding import rounded
from ..explain.step import Sign, Step, step, title
from ..inputs.options import Options, Unpack
from ..inputs.problem import Problem, prepare
from ..kernel.balls import check_nonzero
from ..public import lazy, public
from ..results.condition import Condition, Conditional, defined_condition
from ..results.decomposition import Doubtable
from ..results.structure import Structure
from ..roots.isolate import sign_in
from .reduced import Reduced, exact_quartic
from .theorems import Pattern, decide


@dataclass(frozen=True, repr=False)
class Classification(Doubtable, Conditional):
    """Viher's ``case`` (1, 2 or 3) and ``clause``, and the multiplicity of each distinct root.

    ``complex_multiplicities`` is for the roots that are not real.
    """

    case: int
    clause: str
    real_multiplicities: Pattern
    complex_multiplicities: Pattern
    #: The exact quartic, from which the steps are made when they are asked for.
    _poly: Poly
    #: The signs that decided, in the order in which they were needed.
    _signs: tuple[tuple[str, int], ...] = field(compare=False)
    _notes: tuple[Step, ...] = field(default=(), compare=False)
    #: For floats, their precision.
    _bits: int = field(default=0, compare=False)
    kind = "classification"

    @property
    def summary(self) -> Step:
        """The root pattern in words."""
        real, others = (
            "".join(map(str, m)) for m in (self.real_multiplicities, self.complex_multiplicities)
        )
        return step(f"pattern.{real}_{others}")

    @lazy
    def verdict(self) -> tuple[Step, ...]:
        """The steps from the signs to the root pattern."""
        quartic = Reduced(self._poly)
        steps = [step(f"sign.{n}", Sign(s), value=quartic.value(n)) for n, s in self._signs]
        steps += [
            step(f"clause.{self.clause}", self.clause),
            step(f"resolvent_roots.{self.clause}"),
        ]
        if self.case == 3:
            steps.append(step("refinement." + "".join(map(str, self.real_multiplicities))))
        steps.append(step("classification.result", self.case, pattern=self.summary))
        return self._output(steps)

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """The reduction, each sign, and both theorems."""
        quartic = Reduced(self._poly)
        working = self._output(
            [*quartic.opening_steps(), *quartic.resolvent_steps(), *quartic.cubic_steps()]
        )
        return (*self._where_it_holds.notes(), *self._notes, *working, *self.verdict)

    def _output(self, steps: list[Step]) -> tuple[Step, ...]:
        return tuple(rounded(item, self._bits) if self._bits else item for item in steps)

    def _find_condition(self) -> Condition:
        return defined_condition(self._poly)

    def _names(self, shown: Sequence[Step]) -> Names:
        return Reduced(self._poly).names()

    def _shown(self) -> Sequence[Step]:
        return [title("title.classification"), *self.steps]


def assumed_sign(value: Expr) -> int | None:
    """The sign that an expression has for all values that its symbols' assumptions allow."""
    sign = _evident_sign(value)
    return _evident_sign(sympy.factor(value)) if sign is None else sign


def _evident_sign(value: Expr) -> int | None:
    if value.is_zero:
        return 0
    if value.is_positive:
        return 1
    return -1 if value.is_negative else None


def sign_of_quantity(quartic: Reduced, name: str) -> int:
    """The sign of a named quantity, or an error that names it."""
    value = quartic.value(name) if quartic.symbols else None
    if value is None or value.is_number:
        return sign_in(quartic.field, getattr(quartic, name), name)
    sign = assumed_sign(value)
    if sign is None:
        raise UndecidedError(cause("sign-undecided", name=name, value=value))
    return sign


def check_leading(poly: Poly) -> None:
    """Refuse a leading coefficient that could vanish, since every formula divides by it."""
    if not poly.domain.is_Composite:
        return
    leading = poly.LC().as_numer_denom()[0]
    if leading.is_number:
        check_nonzero(leading, "the leading coefficient")
    elif leading.is_zero is not False and sympy.factor(leading).is_zero is not False:
        raise UndecidedError(
            f"the leading coefficient {leading} may be zero, and the degree would drop; declare "
            "its symbols nonzero, or use quartic_regions (--parameter)"
        )


def _doubts(structure: Structure) -> frozenset[Doubt]:
    """Those of the float data. A repeated root also puts it on a border between cases."""
    on_border = any(m > 1 for _, m in structure.factors)
    return structure.doubts | {Doubt.BORDER} if on_border else structure.doubts


def float_notes(structure: Structure | None, error: Expr | None = None) -> tuple[Step, ...]:
    """For floats: which polynomial is worked on, and what is in doubt."""
    if structure is None:
        return ()
    border = (step("note.border"),) if Doubt.BORDER in _doubts(structure) else ()
    return *structure.float_notes(error), *border


def doubt_fields(structure: Structure | None, language: str) -> dict[str, Any]:
    """The fields of a ``Doubtable``, which an exact quartic leaves as they are."""
    if structure is None:
        return {"language": language}
    return structure.doubt_fields(language) | {"_doubts": names_of(_doubts(structure))}


def classification_of(
    quartic: Reduced, structure: Structure | None = None, language: str = "en"
) -> Classification:
    """Classify a real quartic, which for floats is the one recovered in ``structure``."""
    signs: dict[str, int] = {}

    def sign(name: str) -> int:
        if name not in signs:
            signs[name] = sign_of_quantity(quartic, name)
        return signs[name]

    clause, real, others = decide(sign)
    precision = structure.problem.precision if structure else None
    return Classification(
        case=int(clause[0]),
        clause=clause,
        real_multiplicities=real,
        complex_multiplicities=others,
        _poly=quartic.poly,
        _signs=tuple(signs.items()),
        _notes=float_notes(structure),
        _bits=precision.bits if precision else 0,
        **doubt_fields(structure, language),
    )


@public
def classify_quartic(
    f: Any, *gens: Any, language: str = "en", **options: Unpack[Options]
) -> Classification:
    """The case and clause of a real quartic by Viher's Theorem 2, and its root pattern.

    Every sign is decided exactly. One that cannot be is an error, never a guess.

    Parameters
    ----------
    {f}
    {gens}
    {language}
    {options}

    Returns
    -------
    Classification
        With ``case``, ``clause``, ``real_multiplicities`` and ``complex_multiplicities``.

    Raises
    ------
    DomainError
        If the degree is not 4, or a coefficient is not real.
    {errors}

    See Also
    --------
    descartes_quartic, quartic_regions, quartic_conditions

    References
    ----------
    R. Viher, The consequences of Descartes's method for factorization of 4th degree polynomial
    (2001).

    Examples
    --------
    >>> from sympy_sqf_lagrange import classify_quartic
    >>> found = classify_quartic("x^4 - 6x^3 - 13x^2 + 12x - 4")
    >>> found.case, found.clause, found.real_multiplicities, found.complex_multiplicities
    (1, '1a', (1, 1), (1, 1))
    """
    return real_classification(prepare(f, gens, options), language)


def real_classification(problem: Problem, language: str = "en") -> Classification:
    """Classify a problem, or say why the theorems do not apply to it."""
    poly, structure = exact_quartic(problem)
    quartic = Reduced(poly)
    check_leading(poly)
    if not (quartic.field.is_QQ or quartic.is_real):
        if quartic.symbols:
            raise UndecidedError(
                "the signs of D1, E and a2 cannot be decided: the coefficients are not known to be "
                f"real. Declare {', '.join(sorted(map(str, quartic.symbols)))} real, or use "
                "quartic_regions (--parameter) or quartic_conditions"
            )
        raise DomainError(
            "Viher's theorems compare signs, so they apply to real coefficients only, and these "
            "are complex; descartes_quartic still factors the quartic"
        )
    return classification_of(quartic, structure, language)
