"""Parts that the grammar would take into the formula, though their place says that they are not.

A text often has an exercise's number before its formula, and marks, a unit or a remark after it.
Each stays in the reading, since it may be a factor after all, and is warned of.
"""

import re
from collections import Counter
from collections.abc import Iterator

from ...causes import cause
from ..functions import FUNCTIONS
from .names import is_word, letters_of, plain_name
from .page import Page
from .scope import Note, Scope, noted
from .tokens import Token, as_typed, cut, enclosed, ends_operand, outermost

#: Typesetting that parts two formulas, and LaTeX's environments that hold only one.
_SEPARATOR = re.compile(r"\\\\|&|quad|\$|\t|^ {4,}$")
_ONE_FORMULA = frozenset("align aligned equation split multline displaymath math eqnarray".split())
_DERIVATIVE = re.compile(r"(?<![\w)])d[A-Za-z]?/d[a-z]\b|\\frac\{d[A-Za-z]?\}\{d[a-z]\}")
#: The letters by which functions go.
_FUNCTION_LETTERS = "fghpFGHP"
_LONGEST_QUOTE = 30


def with_strays_noted(page: Page, scope: Scope) -> Page:
    """The page, with a warning for each such part. Its tokens are still words."""
    words = page.tokens
    if page.printed or page.role == "expression":
        return page
    environments = set(re.findall(r"\\begin\{([a-z]+)", page.text)) - _ONE_FORMULA
    texts = [f"took the cells of {name} as one polynomial" for name in sorted(environments)]
    if any(word.kind == "word" for word in words):
        texts += _in_a_formula(page, scope)
    return page.with_tokens(words, noted(*(Note(text, is_choice=True) for text in texts)))


def _in_a_formula(page: Page, scope: Scope) -> list[str]:
    words = page.tokens
    if derivative := _DERIVATIVE.search(page.text, words[0].position):
        start = words[0]._replace(position=derivative.start())
        raise page.fault(start, cause("derivative"))
    parts = (as_typed(part) for part in (*_at_the_ends(words), *_Words(page, scope).strays()))
    texts = [f"took {part[:_LONGEST_QUOTE]} as part of the formula" for part in parts]
    # Where the variable is absent, tabs part the cells of a list.
    is_formula = any(scope.is_variable(word.text) for word in words)
    gaps = (k for k in range(1, len(words)) if is_formula or "\t" not in words[k].gap)
    if any(_parts_two_formulas(words, k) for k in gaps):
        texts.append("multiplied what stands on both sides of a wide gap")
    return texts


def _parts_two_formulas(words: list[Token], k: int) -> bool:
    starts = words[k].kind != "operator" or words[k].text in ("(", "\\frac")
    return starts and ends_operand(words[k - 1]) and bool(_SEPARATOR.search(words[k].gap))


def _at_the_ends(words: list[Token]) -> Iterator[list[Token]]:
    """A number such as "3." at the start, and a needless bracket at either end of a side."""
    groups = cut(words, list(outermost(words))[1:])
    if len(groups) < 2:
        return
    first, second, before, last = groups[0], groups[1], groups[-2], groups[-1]
    has_floats = any(word.kind == "number" and "." in word.text for word in words[1:])
    is_numbered = re.fullmatch(r"[0-9]{1,2}\.", first[0].text) and not has_floats
    if (is_numbered or _is_needless(first)) and second[0].gap and second[0].text not in "*/^=":
        yield first
    is_argument = before[-1].text.lower() in (*FUNCTIONS, "*", "/", "^", "=", "\\sqrt", "√")
    if _is_needless(last) and last[0].gap and not is_argument:
        yield last
    # A left side such as f(x + 1) or (f + g)(x) is a function's value.
    equals = next((k for k, group in enumerate(groups) if group[0].text == "="), 0)
    if equals > 1 and groups[equals - 1][0].text == "(" and as_typed(words[-2:]) != "= 0":
        is_call = equals == 2 and first[0].text in _FUNCTION_LETTERS
        is_argument = groups[equals - 2][-1].text.lower() in (*FUNCTIONS, "*", "/", "^")
        if is_call or (_is_needless(groups[equals - 1]) and not is_argument):
            yield [word for group in groups[:equals] for word in group]


def _is_needless(group: list[Token]) -> bool:
    """Whether these are brackets that group nothing, as in (ii), [3] and (3 marks)."""
    inside = enclosed(group) if group[0].text in "([" else None
    return bool(inside) and all(word.kind in ("word", "number") for word in inside or ())


class _Words:
    """Finds the runs of letters that are a call, a differential, a unit or a word of a sentence.

    One that occurs twice, or whose meaning is known, is none of these.
    """

    def __init__(self, page: Page, scope: Scope) -> None:
        self.page, self.scope, self.words = page, scope, page.tokens
        self.lone = scope.lone | scope.known

    def strays(self) -> Iterator[list[Token]]:
        counts = Counter(word.text for word in self.words if word.kind == "word")
        known = {*self.scope.known, *self.page.functions}
        for k, word in enumerate(self.words):
            name = plain_name(word.text) if counts[word.text] == 1 else ""
            is_plain = len(name) > 1 and name.isalpha() and not (is_word(name) or name in known)
            if is_plain and self._is_stray(k, name):
                yield [word]

    def _is_stray(self, k: int, name: str) -> bool:
        words, letters = self.words, letters_of(name)
        after = words[k + 1] if k + 1 < len(words) else None
        is_apart = k > 0 and bool(words[k].gap) and ends_operand(words[k - 1])
        if self.page.text.startswith("\\text", words[k].position):
            return True
        if after and after.text in ("(", "["):
            is_whole = k == 0 and enclosed(words[1:]) is not None
            is_explained = letters[-1] in self.lone - {name} or is_word(letters[-1])
            return not is_explained and (len(name) > 2 or is_whole)
        if after and after.text in ("/", "}") and len(name) == 2 and name[0] == "d":
            return self.scope.wants_fraction and "d" not in self.lone
        if k == 0:
            if after is None or not after.gap:
                return after is None and len(name) > 3
            if after.kind == "operator":  # a heading, as in "Example - x^2"
                return name.istitle() and len(name) > 4 and after.text == "-"
            is_long = len(name) > 2 and (name.istitle() or letters == [name])
            return is_long or name.lower() in ("if", "so", "si", "et")
        if letters != [name]:  # a unit, as in 80 ft, must not bring in the variable unnoticed
            is_unit = is_apart and after is None and words[k - 1].kind == "number"
            is_unit = is_unit and not self.lone.issuperset(letters)
            return is_unit and any(map(self.scope.is_variable, letters))
        is_coefficient = words[k - 1].kind == "number" and after and len(after.text) == 1
        return is_apart and not (is_coefficient and after and after.kind == "word")
