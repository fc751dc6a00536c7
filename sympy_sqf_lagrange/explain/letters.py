"""Other letters for a method's quantities, where the user's polynomial has taken the usual ones."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from itertools import chain, count
from string import ascii_lowercase, ascii_uppercase

from sympy import AlgebraicNumber, Basic, CRootOf, Poly, S

from ..kernel.flat import ground_of, parameters_of
from .step import Deferred, Letter

#: The substitutes, likeliest first. Those that look like a number or a constant are left out.
_LOWER, _UPPER, _GREEK = "uvwsghmnbcdfkjpqrtyz", "UVWFGHKLMNSTXYZ", "theta psi gamma eta xi omega"
_NAME = re.compile(r"([A-Za-z]+)(_?[0-9]+|_\w+)?")


def user_names(value: object) -> Iterator[str]:
    """The names of the user's symbols in a value, a step or a sequence of them."""
    if isinstance(value, Poly):
        ground = ground_of(value.domain)
        yield from user_names((*value.gens, *parameters_of(value.domain)))
        yield from user_names(ground.ext) if ground.is_AlgebraicField else ()
    elif isinstance(value, Basic) and not isinstance(value, CRootOf):
        yield from (str(s) for s in value.free_symbols if not isinstance(s, Letter))
        yield from _constants(value)
    elif isinstance(value, (tuple, list)):
        for item in value:
            yield from user_names(item)
    elif is_dataclass(value) and not isinstance(value, Deferred):
        yield from user_names([getattr(value, field.name) for field in fields(value)])


def _constants(expr: Basic) -> Iterator[str]:
    """The names of e and of a field's generator, where they occur."""
    if expr is S.Exp1:
        yield "E"
    elif isinstance(expr, AlgebraicNumber):
        yield from [str(expr.alias)] if expr.is_aliased else _constants(expr.root)
    elif not isinstance(expr, CRootOf):  # which builds its polynomial for each look at its parts
        yield from (name for argument in expr.args for name in _constants(argument))


class Letters:
    """The letters that a document's method uses, and what is printed for each."""

    def __init__(self, renamed: Mapping[str, str] | None = None) -> None:
        self.renamed = dict(renamed or {})
        #: Each letter that was asked for, and whether it had an index.
        self.used: dict[tuple[str, bool], None] = {}

    def shown(self, letter: str, indexed: bool) -> str:
        """What to print for one of the method's letters."""
        self.used[letter, indexed] = None
        return self.renamed.get(letter, letter)

    def avoiding(self, names: Iterable[str], reserved: Iterable[str]) -> "Letters | None":
        """Letters that keep clear of these names; ``None`` if the ones used so far do.

        A letter clashes with the same letter, and an indexed one with any index: a is not a_2.
        """
        matches = filter(None, map(_NAME.fullmatch, names))
        taken = {(match[1], bool(match[2])) for match in matches}
        clashes = [letter for letter, indexed in self.used if (letter, indexed) in taken]
        # Where a proof speaks of x, it means the polynomial's own variable.
        clashes = [c for c in dict.fromkeys(clashes) if c != "x" and c not in self.renamed]
        if not clashes:
            return None
        busy, renamed = {letter for letter, _ in (*taken, *self.used)}, dict(self.renamed)
        busy |= {*reserved, *renamed.values()}
        for letter in clashes:
            renamed[letter] = next(other for other in _substitutes(letter) if other not in busy)
            busy.add(renamed[letter])
        return Letters(renamed)


def _substitutes(letter: str) -> Iterator[str]:
    own = _GREEK.split() if len(letter) > 1 else _UPPER if letter.isupper() else _LOWER
    doubled = (letter[0] * k for k in count(2))
    return chain(
        own, (c for c in ascii_uppercase + ascii_lowercase if c not in "EIOeilox"), doubled
    )
