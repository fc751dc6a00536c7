"""Text as tokens. Unicode, LaTeX and other systems' spellings all end in the same few."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from flint import fmpz

from ...causes import Cause, cause
from ...errors import ParseError
from ..functions import FUNCTIONS
from ..tree import Tree
from .scope import Note

ONLY_THE_POLYNOMIAL = "give only the polynomial"
OPENING = {"(": ")", "[": "]", "{": "}", "<": ">"}
CLOSING = frozenset(OPENING.values())

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
#: Unicode counts accents and raised letters, such as ˆ and ⁿ, as letters.
_RAISED_LETTERS = "ªº\u02b0-\u02ff\u1d2c-\u1d61\u1d9b-\u1dbfⁱⁿ"
_LETTER = rf"[^\W\d_{_SUPERSCRIPTS}{_SUBSCRIPTS}{FRACTIONS}{_RAISED_LETTERS}πⅈⅇℯ]"
#: A decimal without its exponent. It starts where a run of digits does, which keeps searches quick.
DECIMAL = r"(?<![0-9])(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_PATTERN = rf"""(?P<space>\s+|[$&\u200b\u2060\u2062\ufeff]|\\[,;:! \n()\[\]]|\\\\
        |\\(?:begin|end)\{{[a-z]+\*?\}}|\\(?:tag|label)\{{(?![^{{}}]*mod\b)[^{{}}]*\}}
        |\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|boxed)(?![a-zA-Z]))
    |(?P<fraction>[0-9]*[{FRACTIONS}])
    |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+|[dD][-+]0[0-9])?(?:j(?!\w))?)
    |(?P<command>\\(?:[dt]?frac|sqrt|cdot|times|mapsto))
    |(?P<power>[{_SUPERSCRIPTS}]+)
    |\\(?:mathrm|operatorname|text|mathit)\{{(?P<upright>[a-zA-Z]+)\}}
    |(?P<word>[πⅈⅇℯ∞]|(?:\\|(?<![\w}}])_)?{_LETTER}+(?:[0-9]+|[{_SUBSCRIPTS}]+)?
        (?:_\{{\w+\}}|_[0-9]+|_{_LETTER}+)*)
    |(?P<quoted>'[^'\n]*'|"[^"\n]*")
    |(?P<ellipsis>\.\.\.|[…⋯⋮]|\[\+\+\+\])
    |(?P<operator>\*\*|:=|==|\\[{{}}]|.)"""
_OPERATORS = {
    **{sign: sign for sign in "+-*/^=,;:()[]{}<>√∛∜"},
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys(["·", "×", "⋅", "∙", "∗", "\\cdot", "\\times", "\\ast"], "*"),
    **dict.fromkeys(["÷", "⁄", "∕", "\\div"], "/"),
    **dict.fromkeys(["\\frac", "\\dfrac", "\\tfrac"], "\\frac"),
    **dict.fromkeys(["↦", "\\mapsto"], "↦"),
    **{"**": "^", "ˆ": "^"},
    **{":=": ":=", "==": "=", "\\{": "{", "\\}": "}", "\\sqrt": "\\sqrt"},
}


class Token(NamedTuple):
    #: "number", "name", "quoted" or "operator"; or "word" for letters that may be several names.
    kind: str
    text: str
    position: int
    #: The white space before the token, as it was written.
    gap: str = ""
    #: What the token stands for, if a system's spelling has settled that.
    value: Tree | None = None


class Spelling(NamedTuple):
    """Text that matches ``pattern`` means a tree, or the same as some plain text."""

    pattern: str
    meaning: str | Callable[[re.Match[str]], str | Tree]
    #: The warning to give, with ``{}`` for the first match, if it could mean something else.
    note: str = ""


def fault(text: str, position: int, message: str) -> ParseError:
    """An error that says where in ``text`` it lies, and quotes that place."""
    line = text.count("\n", 0, position) + 1
    start = text.rfind("\n", 0, position) + 1
    column = position - start + 1
    excerpt = text[max(start, position - 20) : position + 20].split("\n")[0].strip()
    place = {
        "column": column,
        "excerpt": excerpt,
        **({"line": line} if "\n" in text.strip() else {}),
    }
    own = message if isinstance(message, Cause) else cause("uncatalogued", message=message)
    return ParseError(cause(own.key, own.input, **own.values, **place), position)


def tokenize(text: str, spellings: Sequence[Spelling] = ()) -> tuple[list[Token], list[Note]]:
    """The tokens of ``text``, where ``spellings`` go before the plain ones, and their notes."""
    own = [re.compile(spelling.pattern) for spelling in spellings]
    special = "".join(f"(?P<s{k}>{s.pattern})|" for k, s in enumerate(spellings))
    tokens: list[Token] = []
    gap, notes = "", dict[int, Note]()
    for match in re.finditer(f"{special}(?sx:{_PATTERN})", text):
        kind, start = match.lastgroup or "", match.start()
        if kind == "space":
            gap += match[0].replace("\\\n", " ")
            continue
        if kind[1:].isdigit():
            index = int(kind[1:])
            if spellings[index].note and index not in notes:
                notes[index] = Note(spellings[index].note.format(match[0][-30:]), is_choice=True)
            pieces = _spelled(spellings[index], own[index].match(text, start) or match)
        else:
            pieces = _plain(kind, match[kind])
        for piece in pieces:
            if not piece.kind:
                raise fault(text, start, piece.text)
            tokens.append(Token(piece.kind, piece.text, start, gap, piece.value))
            gap = ""
    return tokens, list(notes.values())


def _spelled(spelling: Spelling, match: re.Match[str]) -> Iterator[Token]:
    meaning = spelling.meaning
    found = match.expand(meaning) if isinstance(meaning, str) else meaning(match)
    if not isinstance(found, str):
        yield Token("number" if match[0][0] in "0123456789.[" else "name", match[0], 0, value=found)
        return
    for token in tokenize(found)[0]:
        yield token._replace(kind="name") if token.kind == "word" else token


def _plain(kind: str, text: str) -> Iterator[Token]:
    """The tokens that one match stands for. A token with no kind holds an error message."""
    if kind in ("number", "quoted"):
        yield Token(kind, text, 0)
    elif text in _OPERATORS:
        yield Token("operator", _OPERATORS[text], 0)
    elif kind == "power":
        yield from tokenize(f"^({unicodedata.normalize('NFKC', text)})")[0]
    elif kind == "fraction":
        whole = text[:-1] and f"{text[:-1]}+"
        yield from tokenize(f"({whole}{unicodedata.normalize('NFKC', text[-1])})")[0]
    elif kind == "ellipsis":
        yield Token("", "part of the text is left out; print all of it", 0)
    elif kind != "operator":
        yield Token("word", text, 0)
    elif (plain := unicodedata.normalize("NFKC", text)) in _OPERATORS:
        yield Token("operator", plain, 0)
    else:
        yield Token("", cause("character", found=text), 0)


def outermost(tokens: Sequence[Token]) -> Iterator[int]:
    """The places of the tokens that no bracket encloses, with each outermost opening bracket."""
    depth = 0
    for k, token in enumerate(tokens):
        if depth == 0:
            yield k
        depth += (token.text in OPENING) - (token.text in CLOSING)


def cut(tokens: list[Token], places: Sequence[int]) -> list[list[Token]]:
    """The runs of tokens that start at the beginning and at each of ``places``."""
    return [tokens[a:b] for a, b in zip([0, *places], [*places, len(tokens)], strict=True)]


def split(tokens: list[Token], separators: Collection[str]) -> list[list[Token]]:
    """The runs of tokens between the separators that stand outside all brackets."""
    first, *rest = cut(tokens, [k for k in outermost(tokens) if tokens[k].text in separators])
    return [first, *(run[1:] for run in rest)]


def closing(tokens: Sequence[Token], start: int) -> int | None:
    """The place of the bracket that closes the one at ``start``, if there is such a pair."""
    depth = 0
    for k in range(start, len(tokens)):
        depth += (tokens[k].text in OPENING) - (tokens[k].text in CLOSING)
        if depth <= 0:
            return k if OPENING.get(tokens[start].text) == tokens[k].text else None
    return None


def enclosed(tokens: list[Token]) -> list[Token] | None:
    """What lies inside, if one pair of brackets encloses all the tokens."""
    return tokens[1:-1] if tokens and closing(tokens, 0) == len(tokens) - 1 else None


def items_of(tokens: list[Token]) -> list[list[Token]] | None:
    """The entries of a bracketed list with commas; ``None`` if the tokens are not one."""
    inside = enclosed(tokens)
    if inside is None:
        return None
    items = split(inside, (",",))
    return items if items[-1] else items[:-1]


def ends_operand(token: Token) -> bool:
    """Whether an expression can end with this token."""
    named = token.kind in ("name", "word") and token.text.lower() not in FUNCTIONS
    return named or token.kind == "number" or token.text in CLOSING


def breaks(tokens: list[Token]) -> list[int]:
    """Where white space alone separates two operands, by MATLAB's rule: ``1 -2``, not ``1 - 2``."""
    found = []
    for k in outermost(tokens):
        token = tokens[k]
        if not (k and token.gap and ends_operand(tokens[k - 1])):
            continue
        signed = token.text in ("+", "-") and k + 1 < len(tokens) and not tokens[k + 1].gap
        if signed or token.kind != "operator" or token.text in ("(", "[", "\\frac", "\\sqrt", "√"):
            found.append(k)
    return found


def keywords(arguments: list[list[Token]]) -> dict[str, list[Token]]:
    """The arguments of the form ``name=value``."""
    return {run[0].text: run[2:] for run in arguments if len(run) > 2 and run[1].text == "="}


def integer(tokens: Sequence[Token]) -> int | None:
    """The value of tokens that are just a whole number without a sign."""
    plain = len(tokens) == 1 and tokens[0].text.isascii() and tokens[0].text.isdigit()
    return int(fmpz(tokens[0].text)) if plain else None


def as_typed(tokens: Sequence[Token]) -> str:
    """The tokens as text, with a space wherever there was any."""
    return "".join(" " * bool(token.gap) + token.text for token in tokens).strip()


def joined(tokens: Sequence[Token]) -> str:
    """The tokens as text, without their spaces."""
    return "".join(token.text for token in tokens)
