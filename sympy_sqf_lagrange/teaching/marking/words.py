"""A student's line, cut into formulas, words and punctuation."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...explain.notation import GREEK
from ...inputs.functions import FUNCTIONS

#: The functions of polynomials that a student may write, under each of their names.
CALLS = {
    **dict.fromkeys(["gcd", "pgcd", "hcf", "gcf", "mcd", "ggt"], "gcd"),
    **{"rem": "rem", "quo": "quo", "deg": "deg", "diff": "diff", "lim": "lim"},
}
RELATION = re.compile(r"([=≈~≠<>≤≥])")
_LETTERS = re.compile(
    r"(?<![\\A-Za-z])(?:(?i:[cdjlnms]|qu)'(?=[A-Za-zà-ÿ]{2}|a pas))?[A-Za-zÀ-ÖØ-öø-ÿ]+"
    r"(?:(?<=[a-z]{3})-[a-z]{2,}|'[st]\b)*"
)


class Item(NamedTuple):
    text: str
    is_formula: bool


def _is_word(match: re.Match[str], symbols: Collection[str], known: Collection[str]) -> bool:
    """Whether a run of letters is a word, and not a name, a function or a product such as Bx."""
    run, name = match[0], match[0].lower()
    before, after = match.string[: match.start()], match.string[match.end() :]
    if run in symbols or (name != "root" and name in (*FUNCTIONS, *GREEK, "pi")) or "sqrt" in name:
        return False
    if len(run) == 1:
        follows_a_word = run == "a" and re.search(r"[A-Za-z]{2} $", before)
        is_article = follows_a_word and re.match(r" ?:| [\w(]", after)
        return run == "à" or bool(is_article)
    touches = re.search(r"[-+*/^=≈~]\s*$|[0-9_)]$", before) or re.match(
        r"[_^(0-9]|\s*[-+*/=]", after
    )
    if name in CALLS:
        return not (touches or name == "deg" or re.match(r"\s*[(\[]", after))
    if name in known:
        return not re.search(r"[-+*/^=0-9]$", before)
    return len(run) > 3 or not run.isascii() or not (touches or run.isupper() or name == "mod")


def items_of(text: str, symbols: Collection[str], known: Collection[str]) -> Iterator[Item]:
    """The words, the punctuation and the formulas between them. ``known`` are the grammar's words.

    Brackets are punctuation if they hold a word or a relation.
    """
    ends = {m.start(): m.end() for m in _LETTERS.finditer(text) if _is_word(m, symbols, known)}
    marks, opened = dict[int, int](), list[int]()
    for k, letter in enumerate(text):
        if letter in "([{":
            opened.append(k)
        elif letter in ")]}":
            start = opened.pop() if opened else k
            if start == k or any(start < j < k for j in ends) or RELATION.search(text, start, k):
                ends |= {start: start + 1, k: k + 1}
            else:
                marks = {j: end for j, end in marks.items() if j < start}
        elif letter in ',;:!?"' or (letter == "." and not text[k + 1 : k + 2].isdigit()):
            marks[k] = k + 1
    done = 0
    for start, end in (*sorted((ends | marks).items()), (len(text), len(text))):
        pieces = Item(text[done:start].strip(), True), Item(text[start:end], False)
        yield from (piece for piece in pieces if piece.text)
        done = end
