"""Plain text, in a notation that this library's parser and most algebra systems read back."""

import re
import textwrap
import unicodedata
from itertools import zip_longest
from operator import mul

from ..document import Line
from ..notation import GREEK, Node, Sentence, is_sum, parts
from ..paper import Grid

#: Reasons line up after the longest formula that has at most this many characters.
_MOST_PADDING = 48
_PARAGRAPH_WIDTH = 92
_ASCII = {
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "∓": "-/+", "·": "*"},
    **{"…": "...", "∞": "oo", "∅": "{}"},
}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def formula(node: Node, unicode: bool = False) -> str:
    """A formula on one line."""
    kind, text = node.kind, node.text
    inner = [formula(child, unicode) for child in node.children]
    if kind == "row":
        return "".join(inner)
    if kind == "fence":
        return text[0] + inner[0] + text[1]
    if kind in ("sub", "sup"):
        if unicode and inner[1].isascii() and inner[1].isdigit():
            return inner[0] + inner[1].translate(_RAISED if kind == "sup" else _LOWERED)
        script = inner[1] if inner[1].isalnum() else f"({inner[1].replace(' ', '')})"
        return inner[0] + ("^" if kind == "sup" else "_") + script
    if kind == "fraction":
        above, below = node.children
        compound = below.kind == "fraction" or any(
            item.kind in ("times", "operator", "sign") for item in parts(below)
        )
        return _bracketed(inner[0], is_sum(above)) + "/" + _bracketed(inner[1], compound)
    if kind == "root":
        if unicode:
            return ("∛" if text == "3" else "√") + _bracketed(inner[0], not inner[0].isalnum())
        return ("sqrt(" if text == "2" else "cbrt(") + inner[0] + ")"
    if kind == "times":
        return "·" if unicode else "*"
    if kind == "link":
        return f" {text} "
    if kind == "name" and unicode:
        return printable(greek(text))
    if kind in ("name", "text", "word"):
        return printable(text)
    text = text if unicode else _ASCII.get(text, text)
    if kind == "operator":
        return text if text in "*·" else f" {text} "
    return {",": ", ", ";": ",  "}.get(text, text)


def greek(name: str) -> str:
    """The Greek letter of this name, or else the name."""
    if name.lower() not in GREEK and name != "pi":
        return name
    case = "SMALL" if name.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


def printable(text: str) -> str:
    """Text without the control characters that a terminal would act on."""
    return text if text.isprintable() else re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", text)


def _bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text


def sentence(words: Sentence, unicode: bool = False, space: str = " ") -> str:
    """Words and formulas on one line, with ``space`` for the spaces inside formulas."""
    return "".join(
        printable(piece)
        if isinstance(piece, str)
        else formula(piece, unicode).strip().replace(" ", space)
        for piece in words
    )


def write(lines: list[Line], unicode: bool = False) -> str:
    """A document as text."""
    titled = any(line.level for line in lines)
    return "\n".join(_block(lines, "  " * titled, unicode)).strip("\n")


def narrowed(rows: list[str], columns: int) -> list[str]:
    """Rows fitted into ``columns``: a reason moves under its step, and what is left is wrapped."""
    if max(map(len, rows)) <= columns:
        return rows
    out = []
    for row in rows:
        indent = row[: len(row) - len(row.lstrip())]
        first, *rest = (
            [row.strip()] if len(row) <= columns else re.split(" {3,}", row.strip(), maxsplit=1)
        )
        for piece, start in ((first, indent), *((piece, indent + "      ") for piece in rest)):
            wrapper = textwrap.TextWrapper(max(columns, 20), start, indent + "      ")
            out += wrapper.wrap(piece) or [""]
    return out


def _block(lines: list[Line], indent: str, unicode: bool) -> list[str]:
    formulas = [
        "" if line.formula is None else formula(line.formula, unicode).strip() for line in lines
    ]
    lengths = (len(text) for text, line in zip(formulas, lines, strict=True) if line.words)
    column = max((length for length in lengths if length <= _MOST_PADDING), default=0)
    out: list[str] = []
    for line, text in zip(lines, formulas, strict=True):
        if line.level:
            out += ["", sentence(line.words, unicode), *[""] * (line.level == 1)]
        elif line.prose:
            out += _paragraph(line.words, indent, unicode)
            for item in line.items:
                out += _paragraph(["- ", *item], indent + "    ", unicode)
            mark = sentence(line.mark or [], unicode)
            out += [f"{indent}    {text}   {mark}".rstrip()] if text else []
        else:
            out.append(f"{indent}{text:{column}}   {sentence(line.words, unicode)}".rstrip())
        out += _table(line.table, indent, unicode)
        out += _grid(line.grid, indent + "  ", unicode) if line.grid else []
        out += _block(line.children, indent + ("  | " if line.prose else "    "), unicode)
        out += [""] * line.spaced
    return [text for k, text in enumerate(out) if text or (k and out[k - 1])]


def _paragraph(words: Sentence, indent: str, unicode: bool) -> list[str]:
    """Wrapped words. A formula stays on one line."""
    wrapped = textwrap.wrap(
        sentence(words, unicode, "\0"),
        _PARAGRAPH_WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + "  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [text.replace("\0", " ") for text in wrapped]


def _grid(grid: Grid, indent: str, unicode: bool) -> list[str]:
    rows = [[formula(c, unicode).strip() if c else "" for c in line.cells] for line in grid.rows]
    sizes = [max(map(len, cells)) + 1 for cells in zip(*rows, strict=True)]
    if grid.quotient is not None:
        right = [formula(node, unicode) for node in (grid.divisor, grid.quotient)]
        return [indent + text for text in _potence(grid, rows, sizes, right)]
    divisor, out = formula(grid.divisor, unicode) + " )", []
    for k, (line, cells) in enumerate(zip(grid.rows, rows, strict=True)):
        left = indent + (divisor if k == 1 else " " * len(divisor))
        out.append((left + "".join(map(str.rjust, cells, sizes))).rstrip())
        if line.ruled:
            rule = ("-" if j in line.ruled else " " for j in range(len(sizes)))
            out.append((left + "".join(map(mul, rule, sizes))).rstrip())
    return out


def _potence(grid: Grid, rows: list[list[str]], sizes: list[int], right: list[str]) -> list[str]:
    left = []
    for line, cells in zip(grid.rows, rows, strict=True):
        left.append("".join(map(str.rjust, cells, sizes)))
        if line.ruled:
            left.append("".join(" -"[j in line.ruled] * size for j, size in enumerate(sizes)))
    beside = [f"| {right[0]}", "+" + "-" * (max(map(len, right)) + 1), f"| {right[1]}"]
    return [f"{text} {other}" for text, other in zip_longest(left, beside, fillvalue="|")]


def _table(table: list[list[Sentence]], indent: str, unicode: bool) -> list[str]:
    rows = [[sentence(cell, unicode) for cell in cells] for cells in table]
    widths = [min(max(map(len, cells)), _PARAGRAPH_WIDTH) for cells in zip(*rows, strict=True)]
    if rows:
        rows.insert(1, ["-" * size for size in widths])
    padded = (
        [cell.ljust(size) for cell, size in zip(cells, widths, strict=True)] for cells in rows
    )
    return [(indent + "  ".join(cells)).rstrip() for cells in padded]
