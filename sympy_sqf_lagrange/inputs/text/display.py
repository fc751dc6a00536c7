"""A two-dimensional display, with exponents, subscripts, roots and fraction bars, as one line.

Maxima, Maple, Mathematica, SymPy's ``pprint``, NumPy's ``poly1d`` and the control packages all draw
alike. Reading is strict: every character and every space must be where such a program would put it.
So a display that has slipped by a column, or has lost a row, is refused and not misread.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from .drawing import BARS, TALL, Misplaced, is_one_bracket, is_sympys, read_drawing

#: No line of a formula is drawn taller than this, and no display longer than that is read.
_TALLEST, _MOST_ROWS = 40, 5000
#: No program wraps its lines at fewer columns.
_NARROWEST = 20
_NAME = re.compile(r"(?<![0-9.])[^\W\d]")
_DIGITS_ONLY = re.compile(r"[0-9 /]+(?:-[0-9][0-9 /]*)*")
#: A run of dashes that nobody types as signs.
_LONG_BAR = re.compile(r"---|(?<!\S)--(?!\S)|[─━]|[—–]{2}")
#: A bar of one dash, between operators or on a row of its own.
_SHORT_BAR = re.compile(r"[-+*] +-(?: |$)|(?:^| )- +[-+*]|-\*|\*-(?: |$)|^ *- *$", re.MULTILINE)
#: A backslash of LaTeX, of Mathematica or of a broken number, which is no piece of a bracket.
_OTHER_BACKSLASH = re.compile(r"\\[a-z\[\]()]{2}|\\\[|[0-9]\\\n")
#: Pieces of tall brackets or radicals, drawn with slashes, bars and underscores.
_ASCII_BRACKET = re.compile(r"(?<![\w)] )(?<![\w)])/.*\\|\\.*/(?![ \w(])|\\/|\|.*\||___")


class _Flattened(NamedTuple):
    """One line of a wrapped display as plain text, with the columns that its drawing took up."""

    text: str
    indent: int
    width: int


def _rows(text: str) -> list[str]:
    return [row.expandtabs().rstrip() for row in text.split("\n") if row.strip()]


def _has_powers(text: str) -> bool:
    return "^" in text or "**" in text


def looks_drawn(text: str) -> bool:
    """Whether a text has a fraction bar or a row of exponents, and must not be read as plain."""
    rows = _rows(text)
    if _LONG_BAR.search(text) or any(piece in text for piece in TALL):
        return True
    if len(rows) < 2 or _has_powers(text) or not _NAME.search(text):
        return False
    pairs = pairwise(rows[:2] if re.search(r"[,\[<]", text) else rows)
    raised = any(" " in a and _DIGITS_ONLY.fullmatch(a) and _NAME.search(b) for a, b in pairs)
    bracket = not _OTHER_BACKSLASH.search(text) and _ASCII_BRACKET.search(text)
    return bool(raised or bracket or _SHORT_BAR.search("\n".join(rows)))


def is_row_of_exponents(line: str) -> bool:
    """Whether a line holds nothing but whole numbers and fractions."""
    return bool(_DIGITS_ONLY.fullmatch(line))


def has_room_for_exponents(text: str) -> bool:
    """Whether a line has the gaps that are left when the row above it is not copied."""
    gap = re.search(
        r"[^\W\d](?:  +[-+]| [*⋅]\S)|\)  +[-+]|[^\W\d] \)|[^\W\d]  [^\W\d]|\) +[*⋅]\S", text
    )
    return bool(gap) and not _has_powers(text) and not re.search(r"[\[{,\t²³]|[-+]  |\( ", text)


def flattened(text: str, labelled: bool) -> str | None:
    """The display on one line; ``None`` if the text is no display, or can be read in two ways."""
    rows = _rows(text)
    has_bar = _LONG_BAR.search(text)
    if not 1 < len(rows) <= _MOST_ROWS or not (has_bar or _NAME.search(text)):
        return None
    if _has_powers(text) and not has_bar:
        return None
    if len(rows) > 3 and re.fullmatch(r" *\w+(?:\(\w\))? *:?=", rows[0]):
        rest = flattened("\n".join(rows[1:]), labelled)
        return rest and f"{rows[0]} {rest}"
    if len(rows) == 3 and re.fullmatch(rf" *[{BARS}—–]+", rows[1]):
        return _simple_fraction(*rows)
    # SymPy pads its rows to one width, so a column that is blank in all of them has lost a row.
    widths = {len(row) for row in text.rstrip().split("\n")[:-1] if row.strip()}
    if is_sympys(text) and len(widths) == 1 and 0 < min(widths) - max(map(len, rows)) <= 2:
        return None
    readings = _readings(rows, labelled, may_wrap=labelled or not is_sympys(text))
    return readings[0] if len(readings) == 1 else None


def _simple_fraction(above: str, bar: str, below: str) -> str | None:
    """Three rows, of which any may have lost its indent. Transfer functions are printed so."""
    whole = above + below
    (top, bottom, line) = (
        _Flattened(r.strip(), len(r) - len(r.lstrip()), len(r.strip())) for r in (above, below, bar)
    )
    narrow, wide = sorted((top, bottom), key=lambda part: part.width)

    # A lost row of exponents leaves a bar that is too long, or a part that is off centre.
    spare = line.width - wide.width
    fits = spare <= 0 or (spare == 1 and wide.text[0] == "-")
    padded = spare == 2 and _is_centred(wide, line) and _NAME.search(below) and "-" in bar
    placed = _is_centred(narrow, line) or _is_centred(narrow, wide) or narrow.indent == 0
    placed = placed or narrow.indent == line.indent == wide.indent
    if is_sympys(whole + bar) and not _has_powers(whole):
        fits = fits and not any(is_one_bracket(part.text) for part in (top, bottom))
        padded = False
    if not (_has_powers(whole) or ((fits or padded) and placed)):
        return None
    try:
        parts = [read_drawing([part.text], _has_powers(whole)) for part in (top, bottom)]
    except Misplaced:
        return None
    return f"(({parts[0]})/({parts[1]}))"


def _readings(rows: list[str], labelled: bool, may_wrap: bool) -> list[str]:
    """The display as one formula, cut into the fewest wrapped lines; two formulas if cuts tie.

    Nothing marks where one wrapped line ends, so every cut is tried from the bottom up.
    ``found[k]`` holds the best readings of the rows from k on.
    """
    typed = _has_powers("".join(rows))
    found: dict[int, list[list[_Flattened]]] = {len(rows): [[]]}
    for start in reversed(range(len(rows))) if may_wrap else [0]:
        found[start] = []
        for stop in range(start + 1, min(start + _TALLEST, len(rows)) + 1):
            if found.get(stop) and (line := _flattened_line(rows[start:stop], typed)):
                rests = [
                    rest for rest in found[stop] if not rest or _continues(line, rest[0], labelled)
                ]
                ways = [*found[start], *([line, *rest] for rest in rests)]
                fewest = min(map(len, ways), default=0)
                found[start] = [way for way in ways if len(way) == fewest][:2]
    return [" ".join(line.text for line in lines) for lines in found[0] if len(lines) < len(rows)]


def _flattened_line(rows: list[str], typed: bool) -> _Flattened | None:
    try:
        text = read_drawing(rows, typed)
    except Misplaced:
        return None
    indent = min(len(row) - len(row.lstrip()) for row in rows)
    return _Flattened(text, indent, max(map(len, rows)) - indent)


def _continues(line: _Flattened, following: _Flattened, labelled: bool) -> bool:
    """Whether ``following`` goes on with ``line``, and is no denominator that has lost its bar."""
    if _DIGITS_ONLY.fullmatch(line.text):
        return False
    if following.text[0] in "+*/" or line.text[-1] in "+-*/,(":
        return True
    too_long = line.indent + line.width + following.width >= _NARROWEST
    stacked = _is_centred(line, following) and following.indent != 1  # a wrapped line's indent
    if labelled and too_long and line.text[-1].isdigit() and following.text[0].isalpha():
        return following.indent <= 1 < line.width - _NARROWEST  # a coefficient filled its line
    return following.text[0] in "-(" and (labelled or (too_long and not stacked))


def _is_centred(part: _Flattened, on: _Flattened) -> bool:
    return abs(2 * (part.indent - on.indent) + part.width - on.width) <= 1
