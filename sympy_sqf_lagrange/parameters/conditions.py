"""``root_conditions``: for each pattern of roots, the condition on any number of real symbols.

The discriminant sequence counts the distinct real roots and conjugate pairs. Where several
patterns have the same counts, the same is done for the gcd with the derivative, as in Todorov's
theorem. See S. Liang and D. Jeffrey, Automatic computation of the complete root classification
for a parametric polynomial.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import sympy
from flint import fmpq_mpoly
from sympy import And, Expr, Or, Poly
from sympy.logic.boolalg import Boolean
from sympy.utilities.iterables import ordered_partitions

from ..engines.discriminants import as_expr
from ..errors import LimitError
from ..explain.result import Result
from ..explain.step import Letter, Step, Table, heading, step, title
from ..inputs.options import ANY, Options, Unpack
from ..kernel.flat import FlatRing
from ..public import lazy, public
from .bezout import Bezout, conjugate_pairs
from .family import Family, check_real, read_exactly, with_parameter
from .patterns import Pattern, in_words
from .regions import Survey
from .signs import Signed, SignLetters, written_out

MAX_DEGREE = 8
#: The most that the degree and the number of symbols may add up to.
MAX_DEGREE_AND_SYMBOLS = 11

Patterns = tuple[Pattern, Pattern]


@dataclass(frozen=True, repr=False, eq=False)
class RootConditions(Result, Mapping[Patterns, Boolean]):
    """A mapping from ``(real_multiplicities, complex_multiplicities)`` to a SymPy Boolean."""

    polynomial: Poly
    #: Each pattern with its condition, in which letters stand for polynomials in the symbols.
    _lettered: tuple[tuple[Patterns, Boolean], ...]
    #: Each letter with its polynomial.
    _values: tuple[tuple[Expr, Expr], ...]
    #: The factors of the leading coefficient and of the denominators, which must not vanish.
    _nonzero: tuple[Expr, ...]
    steps: tuple[Step, ...] = field(compare=False)
    kind = "root-conditions"
    __eq__ = Mapping.__eq__

    @property
    def unless(self) -> tuple[Expr, ...]:
        """The expressions that must not be 0 for any of the conditions to hold."""
        return self._nonzero

    @lazy
    def _conditions(self) -> dict[Patterns, Boolean]:
        exists = [sympy.Ne(factor, 0, evaluate=False) for factor in self._nonzero]
        values = dict(self._values)
        return {found: And(*exists, written_out(c, values)) for found, c in self._lettered}

    def __len__(self) -> int:
        return len(self._lettered)

    def __iter__(self) -> Iterator[Patterns]:
        return (found for found, _ in self._lettered)

    def __getitem__(self, patterns: Patterns) -> Boolean:
        return self._conditions[patterns]

    def _shown(self) -> Sequence[Step]:
        return [title("title.root_conditions"), *self.steps]

    def _data(self) -> dict[str, Any]:
        keys = ("real_multiplicities", "complex_multiplicities", "condition")
        rows = [dict(zip(keys, (*found, c), strict=True)) for found, c in self._lettered]
        names = {"names": dict(self._values), "nonzero": self._nonzero}
        return {"polynomial": self.polynomial, **names, "conditions": rows}


def _all_patterns(degree: int) -> Iterator[Patterns]:
    """Every pattern of a real polynomial: the most distinct roots first, then the most real."""
    found = [
        (tuple(real), tuple(sorted(pairs * 2)))
        for half in range(degree // 2 + 1)
        for real in ordered_partitions(degree - 2 * half)
        for pairs in ordered_partitions(half)
    ]
    return iter(sorted(found, key=lambda p: (-len(p[0]) - len(p[1]), len(p[1]), p)))


def _counts(patterns: Patterns, depth: int) -> tuple[int, int]:
    """The numbers of distinct roots and of distinct conjugate pairs of G_depth.

    G_0 is the polynomial and G_(k+1) = gcd(G_k, G_k'), so these are the roots of multiplicity above
    ``depth``.
    """
    real, others = (sum(m > depth for m in pattern) for pattern in patterns)
    return real + others, others // 2


def _with_pairs(minors: list[Signed], last: int, wanted: int, rivals: list[int]) -> Boolean:
    """The condition on ``minors``, D_2, ..., D_(r-1), for ``wanted`` conjugate pairs.

    ``last`` is the sign of D_r, and ``rivals`` are all the numbers of pairs that are still
    possible.
    """

    def after(signs: tuple[int, ...]) -> Boolean:
        if len(signs) == len(minors):
            pairs = conjugate_pairs((1, *signs, last))
            # Signs that give a number outside ``rivals`` cannot occur. Counting them for the
            # nearest rival makes the condition shorter.
            return sympy.S(min(rivals, key=lambda rival: abs(rival - pairs)) == wanted)
        minor, groups = minors[len(signs)], dict[Boolean, list[int]]()
        for sign in minor.possible:
            groups.setdefault(after((*signs, sign)), []).append(sign)
        sure = groups.pop(sympy.true, [])
        rest = (And(minor.has(own + sure), then) for then, own in groups.items())
        return Or(minor.has(sure), *rest)

    return after(())


class _Classifier:
    def __init__(self, ring: FlatRing) -> None:
        self.ring, self.names, self.numbers = ring, SignLetters(ring), count(1)

    def split(
        self,
        falling: list[fmpq_mpoly],
        candidates: list[Patterns],
        nonzero: list[fmpq_mpoly],
        depth: int = 0,
    ) -> Iterator[tuple[Patterns, Boolean]]:
        """The condition for each candidate, given that one of them is the polynomial's pattern.

        ``falling`` are the coefficients of G_depth (see ``_counts``), and ``nonzero`` are factors
        that are known not to vanish. Candidates with equal counts are told apart at the next depth.
        """
        if len(candidates) == 1:
            yield candidates[0], sympy.true
            return
        matrix, known = Bezout(self.ring, falling), dict[int, Signed]()

        def minor(k: int) -> Signed:
            if k not in known:
                name = f"E_{next(self.numbers)}" if depth else f"D_{k}"
                known[k] = self.names.signed(matrix.leading_minor(k), nonzero, name)
            return known[k]

        groups: dict[tuple[int, int], list[Patterns]] = {}
        for candidate in candidates:
            groups.setdefault(_counts(candidate, depth), []).append(candidate)
        for (distinct, pairs), group in groups.items():
            higher = range(distinct + 1, max(r for r, _ in groups) + 1)
            own = And(*(minor(k).has([0]) for k in higher))
            last = (-1) ** pairs
            if any(r < distinct or (r == distinct and (v - pairs) % 2) for r, v in groups):
                own &= minor(distinct).has([last])
            rivals = [v for r, v in groups if r == distinct and (v - pairs) % 2 == 0]
            if len(rivals) > 1 and own is not sympy.false:
                own &= _with_pairs(list(map(minor, range(2, distinct))), last, pairs, rivals)
            if matrix.leading_minor(distinct).is_zero() or not self.names.may_hold(own):
                continue
            if len(group) == 1:
                yield group[0], own
                continue
            more = nonzero + self.names.factors(matrix.leading_minor(distinct))
            for found, then in self.split(matrix.gcd(distinct), group, more, depth + 1):
                if self.names.may_hold(own & then):
                    yield found, own & then


def _candidates(poly: Poly, symbols: tuple[Expr, ...]) -> list[Patterns]:
    """The patterns to find conditions for. With one symbol, just those that really occur."""
    found = list(_all_patterns(poly.degree()))
    if len(symbols) == 1 and symbols[0].is_Symbol:
        with suppress(LimitError):
            occurring = set(Survey(Family(poly, symbols[0])).found.values())
            return [patterns for patterns in found if patterns in occurring]
    return found


def _check_size(degree: int, symbols: int) -> None:
    if degree > MAX_DEGREE or degree + symbols > MAX_DEGREE_AND_SYMBOLS:
        raise LimitError(
            f"conditions are found up to degree {MAX_DEGREE}, and while the degree and the number "
            f"of symbols add up to at most {MAX_DEGREE_AND_SYMBOLS}; here they are {degree} and "
            f"{symbols}. root_regions (--parameter) takes one symbol in a higher degree"
        )


@public
def root_conditions(
    f: Any, x: Any = None, *, language: str = "en", **options: Unpack[Options]
) -> RootConditions:
    """For each pattern of roots, the condition on the symbols, all taken as real, for it to hold.

    Wherever the degree holds, exactly one condition is true. Patterns that are plainly impossible
    are left out; with several symbols, one that is listed may still never occur. The degree is at
    most 8, and the degree and the number of symbols add up to at most 11.

    Parameters
    ----------
    {f}
    x : Symbol or str, optional
        The variable.
    {language}
    {options}

    Returns
    -------
    RootConditions
        A mapping from ``(real_multiplicities, complex_multiplicities)`` to a SymPy Boolean.

    Raises
    ------
    DomainError
        If the coefficients are not real.
    {errors}

    See Also
    --------
    root_regions, quartic_conditions

    References
    ----------
    L. Yang, X. Hou and Z. Zeng, A complete discrimination system for polynomials, Science in
    China E 39 (1996).

    Examples
    --------
    >>> from sympy_sqf_lagrange import root_conditions
    >>> root_conditions("x^2 + b x + c", "x")[(2,), ()]
    Eq(b**2 - 4*c, 0)
    """
    (problem,), notes = read_exactly([f], x, with_parameter(ANY, f, options))
    poly = problem.poly
    ring = FlatRing(poly.domain, poly.gens)
    _check_size(poly.degree(), len(ring.parameters))
    check_real(poly)
    above, below = ring.flatten(poly)
    falling, classifier = ring.coefficients(above), _Classifier(ring)
    names = classifier.names
    nonzero = names.factors(falling[0] * below)
    found = list(classifier.split(falling, _candidates(poly, ring.parameters), nonzero))

    used = {letter for _, condition in found for letter in condition.free_symbols}
    first = sorted((letter for letter in used if letter.name[0] == "D"), key=str)
    later = [letter for letter in names.powers if letter in used and letter not in first]
    renamed = {letter: Letter(f"E_{k}") for k, letter in enumerate(later, 1)}
    values = tuple((renamed.get(letter, letter), names.value(letter)) for letter in first + later)
    found = [(patterns, condition.xreplace(renamed)) for patterns, condition in found]
    divisors = tuple(as_expr(ring, factor) for factor in nonzero)
    return RootConditions(
        polynomial=poly,
        _lettered=tuple(found),
        _values=values,
        _nonzero=divisors,
        steps=(*notes, *_steps(poly, found, values, divisors)),
        language=language,
    )


def _steps(
    poly: Poly,
    found: Sequence[tuple[Patterns, Boolean]],
    values: Sequence[tuple[Expr, Expr]],
    divisors: tuple[Expr, ...],
) -> Iterator[Step]:
    yield step("family.given", poly)
    if divisors:
        yield step("conditions.nonzero", And(*(sympy.Ne(d, 0, evaluate=False) for d in divisors)))
    for start, rule in (("D", "conditions.sequence"), ("E", "conditions.chain")):
        if own := [(letter, value) for letter, value in values if letter.name[0] == start]:
            yield step(rule)
            yield from (step("conditions.name", value, name=letter) for letter, value in own)
    header = (step("column.real"), step("column.not_real"), step("column.condition"))
    rows = tuple(
        (*map(in_words, patterns), step("conditions.always") if holds is sympy.true else holds)
        for patterns, holds in found
    )
    yield heading("heading.result")
    yield step("family.table", Table(header, rows))
