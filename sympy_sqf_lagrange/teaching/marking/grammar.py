"""The few forms of a student's line. A line is read whole as one of them, or it is not judged.

The forms match the line's *shape*: its words in lower case, and each formula as a capital for its
kind with its number. "So x = 1 is a double root" has the shape ``so R1 is a double root``.

    R   a value for the variable, as x = 1      C   any other chain of relations
    N   a number      G   a name of P           E   any other expression
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from .words import RELATION, items_of

#: "square-free" is the answer that P has no repeated root. "point" is a value that is put in for
#: the variable in the rest of the line. "all roots" says that P has no roots but its sides.
Topic = Literal["", "answer", "square-free", "point", "all roots"]

_MANY = 10**6
_COUNTS = {
    "simple": range(1, 2),
    "double": range(2, 3),
    "triple": range(3, 4),
    "quadruple": range(4, 5),
    "repeated": range(2, _MANY),
    "multiple": range(2, _MANY),
}


@dataclass(frozen=True)
class Clause:
    """Some ``sides`` with a relation between each two: one of = ≈ ~ ≠ < > ≤ ≥."""

    sides: tuple[str, ...]
    relations: tuple[str, ...] = ()
    topic: Topic = ""
    #: Whether it starts with a relation, and so goes on from the last side of the clause before.
    continues: bool = False
    #: The multiplicities that a statement of a root allows, if it is one.
    multiplicity: range | None = None
    #: Whether it is one of several values that are given at once, as in "A = ±2".
    is_one_of_several: bool = False


class Parsed(NamedTuple):
    """A line's clauses. If it has none of the forms, they are just the formulas in sight."""

    clauses: list[Clause]
    is_read: bool


def _pattern(text: str) -> re.Pattern[str]:
    """A pattern for shapes, in which a capital alone stands for any formula of that kind."""
    return re.compile(re.sub(r"\[[A-Z]+\]|\b[A-Z]\b", r"\g<0>\\d+", text))


_AND = "(?:, and|,|;|and|et)"
_OF_P = "(?: (?:of|de) G)?"
_COUNT = f"(?:{'|'.join(_COUNTS)})"
_A_ROOT = (
    f"[RN] (?:is an?|est(?: une)?)(?: {_COUNT} root| root| racine {_COUNT}| racine){_OF_P}"
    "(?: (?:of multiplicity|de multiplicité|d'ordre) N)?"
)
#: What a line may start and end with. Arrows have become semicolons.
_FRAME = re.compile(
    "(?:; )*(?:(?:so|hence|thus|therefore|then|now|and|donc|alors|ainsi|puis|d'où|et) (?:[,:] )?)?"
    "(.*?)(?: [.;,])*"
)
_CHAINS = _pattern(f"[CR](?: {_AND} [CRN])*|[ECG]")
_AT_A_POINT = _pattern(f"R : [CR](?: {_AND} [CR])*")
_ANSWER = _pattern("(?:final )?(?:answer|ans|réponse)(?: finale)?(?: :)? [EC]")
_SQUARE_FREE = _pattern("(?:(?:answer|réponse) : )?G (?:is square[- ]?free|est sans facteur carré)")
_SOME_ROOTS = _pattern(f"{_A_ROOT}(?: {_AND} {_A_ROOT})*")
_ALL_ROOTS = _pattern(f"(?:the roots{_OF_P} are|les racines{_OF_P} sont) [RN](?: {_AND} [RN])*")
_VOCABULARY = {
    word
    for form in (_FRAME, _CHAINS, _ANSWER, _SQUARE_FREE, _SOME_ROOTS, _ALL_ROOTS)
    for word in re.findall("[a-zà-ÿ]{2,}", form.pattern)
} | {"an"}


def _chain(formula: str, topic: Topic = "") -> Clause:
    parts = [part.strip() for part in RELATION.split(formula)]
    continues = len(parts) > 1 and not parts[0]
    return Clause(tuple(parts[::2][continues:]), tuple(parts[1::2]), topic, continues)


class _Line:
    """The formulas of one line, by their numbers in its shape."""

    def __init__(self, texts: list[str], variable: str) -> None:
        self.texts, self.variable = texts, variable

    def formulas(self, shape: str, kinds: str = "A-Z") -> list[str]:
        return [self.texts[int(k)] for k in re.findall(rf"[{kinds}](\d+)", shape)]

    def clauses(self, shape: str) -> list[Clause] | None:
        """What a shape asserts; ``None`` if it is none of the forms."""
        formulas = self.formulas(shape)
        if _CHAINS.fullmatch(shape):
            groups = re.findall(r"[A-Z]\d+(?:[^A-Z]+N\d+)*", shape)
            return [clause for group in groups for clause in self._listed(self.formulas(group))]
        if _AT_A_POINT.fullmatch(shape) and "±" not in formulas[0]:
            return [_chain(formulas[0], "point"), *map(_chain, formulas[1:])]
        if _ANSWER.fullmatch(shape):
            return [_chain(formulas[0].lstrip("= "), "answer")]
        if _SQUARE_FREE.fullmatch(shape):
            return [Clause((), topic="square-free")]
        if _SOME_ROOTS.fullmatch(shape):
            found = [self._root(match[0]) for match in _pattern(_A_ROOT).finditer(shape)]
            return None if None in found else [clause for clause in found if clause]
        if _ALL_ROOTS.fullmatch(shape):
            values = [_chain(own).sides[-1] for own in self.formulas(shape, "RN")]
            each = self._values(f"{self.variable} =", values, range(1, _MANY))
            sides = [own.sides[-1] for clause in each for own in _each_sign(clause)]
            return [*each, Clause(tuple(sides), topic="all roots")]
        return None

    def _listed(self, formulas: list[str]) -> list[Clause]:
        """A chain, or a name with several values."""
        if len(formulas) == 1:
            return [_chain(formulas[0])]
        *start, relation, value = RELATION.split(formulas[0])
        head, values = "".join(start), [value.strip(), *formulas[1:]]
        if "±" in head:  # the list spells out both signs
            return [_chain(head), *self._values(start[0] + relation, values, None)]
        return self._values(head + relation, values, None)

    def _values(self, head: str, values: list[str], claimed: range | None) -> list[Clause]:
        """One clause for each value after a head such as "x =".

        If any is listed twice, the list gives the multiplicities.
        """
        counts = {value: values.count(value) for value in values}
        is_counted = len(counts) < len(values)
        return [
            replace(
                _chain(f"{head} {value}"),
                multiplicity=range(m, m + 1) if is_counted else claimed,
                is_one_of_several=len(counts) > 1,
            )
            for value, m in counts.items()
        ]

    def _root(self, shape: str) -> Clause | None:
        """One statement of a root, unless it gives the multiplicity twice or as no whole number."""
        value, *number = self.formulas(shape, "RN")
        counts = [_COUNTS[word] for word in shape.split() if word in _COUNTS]
        if number and (counts or not re.fullmatch("[1-9][0-9]{0,5}", number[0])):
            return None
        counts += [range(int(m), int(m) + 1) for m in number]
        claimed = counts[0] if counts else range(1, _MANY)
        return self._values(f"{self.variable} =", [_chain(value).sides[-1]], claimed)[0]


def parsed(text: str, variable: str, symbols: Collection[str]) -> Parsed:
    """The clauses of a respelled line. ``symbols`` are the exercise's own."""
    items = list(items_of(text, symbols, _VOCABULARY))
    shape = " ".join(
        _kind(item.text, variable) + str(k) if item.is_formula else item.text.lower()
        for k, item in enumerate(items)
    )
    framed = _FRAME.fullmatch(re.sub(r"(?:[,;] )+;|; ,", ";", shape))
    assert framed is not None  # its middle takes anything
    clauses = _Line([item.text for item in items], variable).clauses(framed[1])
    if clauses is None:
        seen = (_chain(item.text) for item in items if item.is_formula)
        return Parsed([one for clause in seen for one in _each_sign(clause)], False)
    return Parsed(
        [one for clause in _marked_as_several(clauses) for one in _each_sign(clause)], True
    )


def _marked_as_several(clauses: list[Clause]) -> Iterator[Clause]:
    subjects = [clause.sides[:1] for clause in clauses]
    for clause in clauses:
        is_repeated = subjects.count(clause.sides[:1]) > 1
        yield replace(clause, is_one_of_several=True) if is_repeated else clause


def _kind(formula: str, variable: str) -> str:
    """The capital that stands for a formula in the shape."""
    left, *right = RELATION.split(formula)
    last = re.sub(r"\\?(?:sqrt|frac)|i\b|i(?=[√\\s])|\bI\b", "", right[-1] if right else left)
    is_number = not re.search(r"[^\W\d]", last)
    if not right:
        return "G" if re.fullmatch(r"[PpfF](?:\(\w\))?", formula) else "N" if is_number else "E"
    is_of_variable = right[:-1] == ["="] and left.strip().lower() == variable.lower()
    return "R" if is_of_variable and is_number else "C"


def _each_sign(clause: Clause) -> list[Clause]:
    """A clause with ± or with x_{1,2}, as the two clauses that it stands for."""
    sides = [re.sub(r"(?<=[^\W\d])_?\{?[0-9],[0-9]\}?$", "", side) for side in clause.sides]
    count = max((side.count("±") for side in sides), default=0)
    if not count:
        return [clause]
    patterns = ["++", "--", "+-", "-+"][: 2 if count == 1 else 4]

    def signed(side: str, signs: str) -> str:
        other = "+" if signs[0] == "-" else "-"
        return side.replace("±", signs[0], 1).replace("±", signs[1]).replace("∓", other)

    return [
        replace(clause, sides=tuple(signed(s, signs) for s in sides), is_one_of_several=True)
        for signs in patterns
    ]
