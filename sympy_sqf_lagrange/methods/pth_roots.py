"""A traced method over a finite field, where the derivative does not see every multiplicity.

In characteristic p the derivative lowers a multiplicity only until p divides it. So a method leaves
a p-th power, and the next pass runs the same method on the p-th root. If it finds each multiplicity
modulo p, the passes give the digits in base p. Another method, such as Musser's, finds the whole of
each multiplicity that p does not divide.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sympy import Expr, Poly

from ..engines.finite_field import Parts, combined
from ..errors import InternalError
from ..explain.step import Factored, Step, Table, Weighted, heading, step
from ..kernel.polynomial import OverFiniteField
from .method import Method, Run, Values
from .recurrence import Operation, split_name


class _Pass(NamedTuple):
    run: Run
    #: The parts other than 1, by the multiplicity that this pass finds.
    parts: Parts
    #: The monic p-th power that the parts leave.
    left: OverFiniteField
    leading: Expr


def run_with_roots(method: Method, poly: Poly) -> Run:
    """The method on a polynomial over a finite field, in as many passes as it needs.

    The run's gcds and quotients are those of the first pass.
    """
    passes = [_one_pass(method, OverFiniteField.from_poly(poly), is_first=True)]
    steps = [heading("heading.first_pass"), *passes[0].run.steps]
    prime = passes[0].left.field.prime
    while passes[-1].left.degree() > 0:
        root = passes[-1].left.pth_root()
        steps += _root_steps(passes[-1], root)
        passes.append(_one_pass(method, root, is_first=False))
        steps += [heading("heading.pass", k=len(passes)), *passes[-1].run.steps]
    # Each part by its multiplicity, and what each pass found of that multiplicity.
    parts = passes[-1].parts
    digits: dict[int, tuple[int, ...]] = {m: (m,) for m in parts}
    for earlier in reversed(passes[:-1]):
        found, none = list(combined(earlier.parts, parts)), (0,) * max(map(len, digits.values()))
        parts = {times * prime + r: part for times, r, part in found}
        digits = {times * prime + r: (r, *digits.get(times, none)) for times, r, _ in found}
    table = _table([(parts[m], m, digits[m]) for m in sorted(parts)], prime)
    steps += [heading("heading.result"), step("pth.combined", table, p=prime, key=True)]
    listed = (parts[m].to_poly() if m in parts else poly.one for m in range(1, max(parts) + 1))
    return passes[0].run._replace(parts=tuple(listed), steps=steps)


def _one_pass(method: Method, given: OverFiniteField, is_first: bool) -> _Pass:
    """Find the parts until what they leave has the derivative zero."""
    values, left, rounds = Values(method, {"P": given}), given.monic(), 0
    parts = {}
    while not left.derivative().is_zero():
        rounds += 1
        part = values[f"{method.part_letter}_{rounds}"]
        if rounds > given.degree() or not isinstance(part, OverFiniteField):
            raise InternalError("the traced parts do not leave a p-th power")
        if part.degree() > 0:
            parts[rounds], left = part, left.exact_quotient(part**rounds)
    leading = given.leading_coefficient().to_poly().LC()
    run = method.written_out(values.table(rounds, leading, method.gcd_algorithm))
    steps = []
    for name, line in zip(method.printed_names(rounds), run.steps, strict=True):
        if values.definition(name).operation is Operation.START:
            why = None if is_first else step("pth.start")
        else:
            why = _reason(values, name, line, given.field.prime) if left.degree() > 0 else None
        steps.append(line if why is None else line.also(instead=why))
    return _Pass(run._replace(steps=steps), parts, left, leading)


def _reason(values: Values, name: str, line: Step, prime: int) -> Step:
    """What a line means in a pass that leaves a p-th power."""
    (letter, m), (operation, sources) = split_name(name), values.definition(name)
    if operation is Operation.GCD and sources[1] == f"{sources[0]}'":
        return step("pth.stops" if values[name].derivative().is_zero() else "pth.gcd", p=prime)
    own = step("note.verbatim", instead=line)
    if not values.method.counts_modulo_p:
        return step("pth.aside", own=own)
    if values.method.is_part(name):
        return step("pth.part" if values[name].degree() > 0 else "pth.no_part", m=m, p=prime)
    if letter == values.method.quotient_letter:
        return step("pth.at_least", m=m, p=prime)
    return step("pth.modulo", own=own, p=prime)


def _root_steps(done: _Pass, root: OverFiniteField) -> Iterator[Step]:
    """From what a pass leaves to its p-th root."""
    prime, left = root.field.prime, done.left.to_poly()
    if done.parts:
        found = tuple((part.to_poly(), m) for m, part in done.parts.items())
        yield step("pth.left", left, found=Factored(done.leading, found))
    else:
        yield step("pth.all_left", left)
    yield step("pth.in_powers", left, power=left.gen**prime, p=prime)
    rule = "pth.root" if root.field.field.degree() == 1 else "pth.root_in_field"
    yield step(rule, root.to_poly(), x=left.gen, p=prime, key=True)


def _table(rows: Sequence[tuple[OverFiniteField, int, tuple[int, ...]]], prime: int) -> Table:
    """Each part, with its multiplicity in each pass and in all."""
    passes = (step("column.pass", k + 1) for k in range(len(rows[0][2])))
    cells = []
    for part, m, digits in rows:
        terms = Weighted(tuple((digit, prime**k) for k, digit in enumerate(digits)))
        cells.append((part.to_poly(), *digits, step("pth.sum", m, terms=terms)))
    return Table((step("column.part"), *passes, step("column.multiplicity")), tuple(cells))
