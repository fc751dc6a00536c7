"""``sturm_trace``: Sturm's theorem on each square-free part, where all roots are simple."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from flint import fmpq
from sympy import Expr, Interval, S, Set

from ..errors import InternalError
from ..explain.step import Factored, Letter, Sign, Span, Step, Table, heading, step, title
from ..inputs.options import Options, Unpack
from ..kernel import arithmetic
from ..kernel.convert import to_rational
from ..kernel.polynomial import Polynomial
from ..kernel.sympy_internals import interval_as_written
from ..methods.long_division import long_division
from ..public import public
from ..results.decomposition import Doubtable
from ..results.structure import Structure
from .interval import End, prepare_with_ends, snapped_parts
from .isolate import sign_in
from .sequence import SturmSequence, element


@dataclass(frozen=True, repr=False)
class SturmTrace(Doubtable):
    """The ``count`` of distinct real roots in ``interval``, and their ``intervals``.

    Each of those is ``(low, high, multiplicity)``. They are closed, disjoint and rising, and
    ``low == high`` where the root was met exactly.
    """

    interval: Set
    count: int
    intervals: tuple[tuple[Expr, Expr, int], ...]
    steps: tuple[Step, ...]
    kind = "sturm"
    abridges = True

    def _shown(self) -> Sequence[Step]:
        return [title("title.sturm"), *self.steps]


@dataclass
class _IsolatedRoot:
    """A root in (low, high], which is ``exactly`` known if it has been met."""

    sequence: SturmSequence
    multiplicity: int
    low: fmpq
    high: fmpq
    exactly: Expr | None = None

    def halve(self) -> None:
        if self.low < self.high:
            self.low, self.high = self.sequence.halve(self.low, self.high)
            self.settle()

    def settle(self) -> None:
        """Record the root if it is the upper end itself."""
        if self.sequence.vanishes(self.high):
            self.low, self.exactly = self.high, to_rational(self.high)

    def is_loose(self) -> bool:
        """Whether the interval is too wide to print, or its lower end is another root."""
        wide = self.high - self.low > max(fmpq(1), abs(self.high) / 8)
        return bool(wide or (self.low < self.high and self.sequence.vanishes(self.low)))

    def side(self, end: End) -> int:
        """-1, 0 or 1 as the root lies below, at or above ``end``."""
        if isinstance(end.point, float):
            return -1 if end.point > 0 else 1
        field = self.sequence.field
        while True:
            low, high = (
                sign_in(field, element(field, p) - end.point) for p in (self.low, self.high)
            )
            if low == high:
                return low
            if self.sequence.vanishes(end.point):
                self.exactly = end.shown
                return 0
            self.halve()

    def lies_between(self, low: End, high: End) -> bool:
        if self.side(low) < (1 if low.is_open else 0):
            return False
        return self.side(high) <= (-1 if high.is_open else 0)

    def triple(self) -> tuple[Expr, Expr, int]:
        if self.exactly is not None:
            return self.exactly, self.exactly, self.multiplicity
        return to_rational(self.low), to_rational(self.high), self.multiplicity


def _separate(roots: list[_IsolatedRoot]) -> None:
    """Sort the roots of all parts, and narrow their intervals until no two meet."""
    for root in roots:
        root.settle()
        while root.is_loose():
            root.halve()
    while True:
        roots.sort(key=lambda root: (root.low, root.high))
        touching = [pair for pair in pairwise(roots) if pair[0].high >= pair[1].low]
        if not touching:
            return
        for pair in touching:
            max(pair, key=lambda root: root.high - root.low).halve()


def _sequence_steps(structure: Structure, sequence: SturmSequence) -> list[Step]:
    """The steps that compute the sequence. For floats the leading coefficients are 1 or -1."""
    polys, exact = sequence.polys, structure.recovery is None
    if not exact:
        polys = [poly.quo_ground(abs(poly.LC())) for poly in polys]
    slope = arithmetic.derivative(polys[0])
    ratio = polys[0].domain.to_sympy(arithmetic.leading_ratio(slope, polys[1]))
    steps = [step("sturm.first", polys[0])]
    steps.append(step("sturm.second" if ratio == 1 else "sturm.second_scaled", polys[1], c=ratio))
    for k in range(2, len(polys)):
        dividend, divisor = polys[k - 2 : k]
        scaled = None
        if exact and dividend.domain.is_QQ:
            above, below = Polynomial.of(dividend), Polynomial.of(divisor)
            scale = (above // below).denominator()
            dividend = (above * scale).to_poly()
            if (c := scale.to_poly().LC()) != 1:
                scaled = Factored(c, ((Letter(f"S_{k - 2}"), 1),))
        detail = long_division(dividend, divisor, scaled)
        steps.append(step("sturm.next", polys[k], detail=detail, k=k, i=k - 2, j=k - 1))
    return list(map(structure.output, steps))


def _part_steps(
    structure: Structure, sequence: SturmSequence, roots: list[_IsolatedRoot], ends: list[End]
) -> tuple[int, list[Step]]:
    """The number of one part's roots between the ends, with the sequence and its signs."""
    polys, steps = sequence.polys, _sequence_steps(structure, sequence)
    low, high = ends
    inner = {
        to_rational(point): point
        for root in roots
        if root.exactly not in (low.shown, high.shown)
        for point in (root.low, root.high)
    }
    rows = tuple(
        (shown, tuple(map(Sign, sequence.signs(point))), sequence.changes(point))
        for shown, point in {low.shown: low.point, **inner, high.shown: high.point}.items()
    )
    header = (polys[0].gen, step("column.signs", k=len(polys) - 1), step("column.changes"))
    steps.append(step("sturm.table", Table(header, rows)))
    before, after = sequence.changes(low.point), sequence.changes(high.point)
    count = before - after
    # The theorem counts on (low, high].
    span = interval_as_written((low.shown, high.shown, S.true, S(high.shown is S.Infinity)))
    steps.append(
        step("sturm.count", count, a=low.shown, b=high.shown, before=before, after=after, span=span)
    )
    if not low.is_open and sequence.vanishes(low.point):
        count += 1
        steps.append(step("sturm.low_end", count, end=low.shown))
    if high.is_open and sequence.vanishes(high.point):
        count -= 1
        steps.append(step("sturm.high_end", count, end=high.shown))
    return count, steps


@public
def sturm_trace(
    f: Any, *gens: Any, interval: Any = None, language: str = "en", **options: Unpack[Options]
) -> SturmTrace:
    """Count and isolate the distinct real roots by Sturm's theorem, step by step.

    Parameters
    ----------
    {f}
    {gens}
    interval : pair or Interval, optional
        Where to count. The ends of a pair are included; an ``Interval`` may be open.
    {language}
    {options}

    Returns
    -------
    SturmTrace
        With the ``count``, the isolating ``intervals`` and the ``steps``.

    Raises
    ------
    DomainError
        For the zero polynomial, and for coefficients that are not real numbers.
    {errors}

    See Also
    --------
    find_roots

    References
    ----------
    C. Sturm, Mémoire sur la résolution des équations numériques (1835).

    Examples
    --------
    >>> from sympy_sqf_lagrange import sturm_trace
    >>> found = sturm_trace("(x^2 - 2)(x - 3)^2", interval=(0, 3))
    >>> found.count, found.intervals
    (2, ((1, 2, 1), (3, 3, 2)))
    """
    structure, ends = prepare_with_ends(f, gens, options, interval)
    asked = Interval(ends[0].shown, ends[1].shown, ends[0].is_open, ends[1].is_open)
    steps = [
        *structure.notes(structure.condition()),
        step("sturm.parts", structure.decomposition().shown),
    ]
    parts, notes = snapped_parts(structure, ends)
    steps += notes
    sequences = {m: SturmSequence(part) for m, part in parts.items()}
    roots = [_IsolatedRoot(s, m, *bounds) for m, s in sequences.items() for bounds in s.isolate()]
    _separate(roots)
    low, high = ends
    inside = [root for root in roots if root.lies_between(low, high)]
    total = 0
    for m, sequence in sequences.items():
        count, own = _part_steps(
            structure, sequence, [r for r in inside if r.multiplicity == m], ends
        )
        steps += [heading("heading.sturm_part", m=m), *own]
        total += count
    if total != len(inside):
        raise InternalError("Sturm's count differs from the number of isolated roots")
    triples = tuple(root.triple() for root in inside)
    header = step("column.root"), step("column.multiplicity")
    x = structure.problem.poly.gen
    rows = tuple((Span(x, low, high, False, False), m) for low, high, m in triples)
    table = Table(header, rows) if triples else None
    steps += [heading("heading.result"), step("sturm.total", table, count=total, interval=asked)]
    return SturmTrace(asked, total, triples, tuple(steps), **structure.doubt_fields(language))
