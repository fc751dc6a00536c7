"""The blanks of each topic, taken from the steps of its solution."""

from collections.abc import Iterator, Sequence
from typing import Any

from sympy import Poly

from ...explain.step import Step, step
from ...methods.method import Method
from ...methods.recurrence import split_name
from ...methods.registry import METHODS
from ..marking.marker import shown
from .blank import Blank, Judge, as_text
from .judges import Judges

#: The steps that ask for nothing, but that a student needs before the next blank.
_GIVEN = {
    *("note.modulus", "heading.first_pass", "heading.pass", "counts.start", "gcd.start"),
    *(
        "subtraction.start",
        "heading.sturm_part",
        "sturm.first",
        "quartic.monic",
        "quartic.no_shift",
    ),
    *("quartic.ansatz", "quartic.system", "family.leading", "apart.form"),
}
#: The name that each rule of Descartes's method finds.
_QUARTIC = {
    **{"quartic.shift": "x", "quartic.reduced": "Q", "quartic.E": "E", "quartic.resolvent": "P_3"},
    **{f"{branch}.{name}": name for branch in ("general", "even") for name in "ABD"},
    **{"quartic.factors": "P", "quartic.p": "p", "quartic.q": "q", "quartic.D1": "D_1"},
}
#: The hints of those that depend on no choice, and must be exact.
_EXACT = {name: f"quartic_{name}" for name in ("Q", "E", "p", "q", "D_1")}
_EXACT |= {"x": "quartic_shift", "P_3": "quartic_resolvent"}
_TOWARDS_UNKNOWNS = {
    f"apart.{rule}"
    for rule in ("cofactor", "next", "cleared", "coefficients", "constants", "substituted")
}


class _Blanks:
    """Collects the blanks while the steps go by."""

    def __init__(self, poly: Poly, solution: Any, language: str) -> None:
        self.poly, self.solution, self.language = poly, solution, language
        self.judges = Judges(poly, language)
        self.found: list[Blank] = []
        self.names: list[str] = []
        #: What is shown before the next blank, and what is revealed with it.
        self.given: list[Step] = []
        self.working: list[Step] = []

    def steps(self, steps: Sequence[Step] | None = None) -> Iterator[Step]:
        for own in self.solution.steps if steps is None else steps:
            if own.rule in _GIVEN:
                self.given.append(own)
            yield own

    def add(
        self, label: Step, prompt: Step, answer: str, judge: Judge, *steps: Step, name: str = ""
    ) -> None:
        text, before = as_text(label, self.language), tuple(self.names)
        steps, self.working = (*self.working, *steps), []
        self.found.append(
            Blank(text, answer, prompt, tuple(self.given), steps, judge, self.language, before)
        )
        self.names, self.given = [*self.names, name], []

    def value(
        self, source: Step, name: str, prompt: Step, hint: str, free: str = "", like: object = None
    ) -> None:
        """A blank for a step's result, under a letter. ``like`` gives its variable."""
        answer = as_text(source.result)
        variable = next(own for own in (like, source.result, self.poly) if isinstance(own, Poly))
        judge = Judges(variable, self.language).equal(answer, step(f"hint.{hint}"), free)
        self.add(shown(name), prompt, answer, judge, source)

    def count(self, label: Step, count: int, hint: str, *steps: Step) -> None:
        """A blank for a number of roots."""
        judge = self.judges.equal(str(count), step(f"hint.{hint}"))
        self.add(label, step("ask.plain", label), str(count), judge, *steps)

    def multiplicities(self, source: Step, label: Step, found: Sequence[int], hint: str) -> None:
        answer = ", ".join(map(str, found)) or as_text(step("blank.none"), self.language)
        judge = self.judges.numbers(found, step(f"hint.{hint}"), are_counts=True)
        self.add(label, step("ask.multiplicities", label), answer, judge, source)

    def product(self, source: Step, name: str, prompt: str, hint: str, whole: Poly) -> None:
        """A blank for a product, unless that has only one factor and so copies the question."""
        if sum(m for _, m in source.result.factors) > 1:
            answer = as_text(source.result)
            judge = Judges(whole, self.language).product(answer, step(f"hint.{hint}"), name == "P")
            self.add(shown(name), step(f"ask.{prompt}"), answer, judge, source)


def _is_a_copy(value: Poly, *given: Poly) -> bool:
    return any(value.degree() == own.degree() > 0 and own.rem(value).is_zero for own in given)


def _formula(method: Method, name: str) -> Step:
    """The right side of the formula for one of a method's names."""
    definition = method.definition(name)
    assert definition is not None
    first, second = (
        _formula(method, own) if _has_no_line(method, own) else shown(own)
        for own in definition.sources
    )
    return step(f"formula.{definition.operation.name.lower()}", first=first, second=second)


def _prompt(method: Method, name: str, source: Step) -> Step:
    formula = _formula(method, name)
    if source.rule.endswith("last_part"):  # its divisor is 1, and has no line
        formula = formula.operands["first"]
    is_part = method.is_part(name) and "instead" not in source.operands
    rule = "ask.part" if is_part else "ask.named"
    return step(rule, formula, name=shown(name), m=split_name(name)[1])


def _has_no_line(method: Method, name: str) -> bool:
    recurrence = None if name.endswith("'") else method.recurrence_of(name)
    return recurrence is not None and not recurrence.rule


def _trace(blanks: _Blanks) -> None:
    method, start, names = METHODS[blanks.solution.method], blanks.poly, iter([""])
    steps = blanks.solution.steps
    for k, own in enumerate(blanks.steps()):
        if own.rule.startswith(f"{method.name}.start"):  # each pass starts afresh
            start = blanks.poly if own.result.degree() == blanks.poly.degree() else own.result
            later = [item.rule for item in steps[k + 1 :]]
            end = next(j for j, rule in enumerate(later) if not rule.startswith(method.name))
            rounds = sum(rule.endswith(("part", "part_scaled")) for rule in later[:end])
            names = iter(list(method.printed_names(rounds))[1:])
            blanks.given.append(own)
            blanks.names = [""] * len(blanks.names)
        elif own.rule.startswith(method.name):
            name = next(names)
            if not _is_a_copy(own.result, start):
                judge = Judges(start, blanks.language).in_chain(method, name)
                blanks.add(
                    shown(name),
                    _prompt(method, name, own),
                    as_text(own.result),
                    judge,
                    own,
                    name=name,
                )
        elif own.rule == "pth.all_left":
            blanks.given.append(own)
        elif own.rule == "pth.left":
            blanks.value(own, "L", step("ask.left"), "left", "any")
        elif own.rule == "pth.root":
            blanks.value(own, "G", step("ask.pth_root", p=own.operands["p"]), "pth_root", "any")
    result = [own for own in steps if own.rule in ("trace.result", "trace.cleared")][-1]
    blanks.product(result, "P", "decomposition", "not_square_free", blanks.poly)


def _counts(blanks: _Blanks) -> None:
    for own in blanks.steps():
        for inner in blanks.steps(own.substeps):
            if inner.rule == "counts.gcd":
                name, before = (f"D_{inner.operands[index]}" for index in "ji")
                gcd = step("formula.gcd", first=shown(before), second=shown(f"{before}'"))
                blanks.value(inner, name, step("ask.named", gcd, name=shown(name)), "gcd", "any")
        if own.rule == "counts.count":
            r = own.operands["r"]
            blanks.value(own, f"k_{r}", step("ask.count", r=r), "count")
        elif own.rule == "counts.distinct":
            blanks.count(step("blank.distinct"), own.result, "distinct", own)


def _gcd(blanks: _Blanks) -> None:
    pair = blanks.solution.steps[0].result
    for own in blanks.steps():
        kind = own.rule.partition(".")[2]
        if kind.startswith("end"):
            judge = blanks.judges.equal(as_text(own.result), step("hint.gcd"), "any")
            blanks.add(step("blank.gcd"), step("ask.the_gcd"), as_text(own.result), judge, own)
        elif kind in ("divide", "subtract") and not own.result.is_zero:
            if _is_a_copy(own.result, *pair):
                blanks.given.append(own)
            else:
                prompt = step(f"ask.{kind}", **own.operands)
                blanks.value(own, f"r_{own.operands['k']}", prompt, kind, "any")


def _sturm(blanks: _Blanks) -> None:
    for own in blanks.steps():
        if own.rule == "sturm.parts":
            if len(own.result.factors) > 1 or own.result.factors[0][1] > 1:
                blanks.product(own, "P", "decomposition", "not_square_free", blanks.poly)
        elif own.rule.startswith("sturm.second"):
            blanks.value(own, "S_1", step("ask.sturm_second"), "sturm_second", "positive")
        elif own.rule == "sturm.next":
            prompt = step("ask.sturm_next", **own.operands)
            blanks.value(own, f"S_{own.operands['k']}", prompt, "sturm_next", "positive")
    table = [own for own in blanks.solution.steps if own.rule in ("sturm.table", "sturm.count")]
    counts = [item for item in table if item.rule == "sturm.count"]
    blanks.count(step("blank.real_roots"), blanks.solution.count, "sturm_count", *counts)
    if blanks.solution.count:
        ends = (own[:2] for own in blanks.solution.intervals)
        answer = ", ".join(str(a) if a == b else f"({a}, {b})" for a, b in ends)
        tables = (item for item in table if item.rule == "sturm.table")
        judge = blanks.judges.intervals()
        blanks.add(step("blank.intervals"), step("ask.intervals"), answer, judge, *tables, own)


def _quartic(blanks: _Blanks) -> None:
    solution = blanks.solution

    def add(name: str, value: object, *steps: Step) -> None:
        judge = blanks.judges.descartes(name)
        blanks.add(
            shown(name), step(f"ask.quartic_{name}"), as_text(value), judge, *steps, name=name
        )

    for own in blanks.steps():
        name = _QUARTIC.get(own.rule, "")
        if own.rule.startswith("branch."):
            blanks.working.append(own)
        elif name == "Q" and own.result.all_coeffs() == blanks.poly.all_coeffs():
            blanks.given.append(own)
        elif name:
            if name == "A":
                add("t", solution.t)
            if name in _EXACT:
                poly = Poly(own.result.variable) if name == "x" else own.result
                blanks.value(own, name, step(f"ask.quartic_{name}"), _EXACT[name], like=poly)
            else:
                add(name, own.result, own)
        if name == "P":
            return
    label, found = step("blank.multiplicities"), solution.real_multiplicities
    rules = ("sign.", "clause.", "refinement.", "classification.")
    steps = [own for own in solution.steps if own.rule.startswith(rules)]
    blanks.multiplicities(steps[-1], label, found, "viher")


def _parameters(blanks: _Blanks) -> None:
    for own in blanks.steps():
        if own.rule == "family.discriminant":
            blanks.value(own, "Delta", step("ask.discriminant"), "discriminant", "any")
        elif own.rule == "family.critical":
            label = step("blank.critical", blanks.solution.parameter)
            judge = Judges(Poly(blanks.solution.parameter), blanks.language).numbers(
                own.result, step("hint.critical")
            )
            blanks.add(label, step("ask.plain", label), as_text(own.result), judge, own)
    samples = [own for own in blanks.solution.steps if own.rule == "family.sample"]
    blanks.judges = Judges(Poly(blanks.poly.gen), blanks.language)
    table = blanks.solution.steps[-1].result
    for sample, row, region in zip(samples, table.rows, blanks.solution, strict=True):
        label = step("blank.region", row[0])
        blanks.multiplicities(sample, label, region.real_multiplicities, "sample")


def _fractions(blanks: _Blanks) -> None:
    above = blanks.solution.steps[0].result.terms[0][0]
    for own in blanks.steps():
        if own.rule == "apart.remainder" and above.degree() >= blanks.poly.degree():
            blanks.value(own, "R_0", step("ask.remainder"), "remainder")
        elif own.rule == "apart.factored":
            blanks.product(own, "D", "denominator", "factor_further", blanks.poly)
        elif own.rule in ("apart.at_pole", "apart.value", "apart.solved"):
            for found in own.result if own.rule == "apart.solved" else [own]:
                name = found.operands["name"]
                blanks.value(found, str(name), step("ask.unknown", name), "unknown_value")
        elif own.rule in _TOWARDS_UNKNOWNS:
            blanks.working.append(own)
        elif own.rule == "apart.sum":
            judge = blanks.judges.fractions(above)
            blanks.add(shown("F"), step("ask.sum"), as_text(own.result), judge, own)


_TOPICS = {
    **dict.fromkeys(("trace", "finite_field"), _trace),
    **dict.fromkeys(("quartic", "classify"), _quartic),
    **{"counts": _counts, "gcd": _gcd, "sturm": _sturm},
    **{"parameters": _parameters, "partial_fractions": _fractions},
}


def blanks_of(topic: str, poly: Poly, solution: Any, language: str) -> tuple[Blank, ...]:
    """One blank for each thing that the solution finds, in its order."""
    blanks = _Blanks(poly, solution, language)
    _TOPICS[topic](blanks)
    return tuple(blanks.found)
