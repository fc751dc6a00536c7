"""A row or column of coefficients, cut into cells that must each hold one whole number."""

import re

from ...causes import cause
from ...errors import ParseError
from ..functions import CONSTANTS, FUNCTIONS
from ..tree import symbols_in
from ..written import MATRIX_ADVICE
from .page import Page
from .parser import Parser
from .tokens import Token, breaks, cut, enclosed, ends_operand, joined, outermost, split

#: Spaces that group the digits of one number more often than they separate two.
_NARROW = re.compile(r"[\u00a0\u2007\u2009\u200b\u202f\u2060]|\\,")
#: No system wraps a vector at fewer characters than this, so shorter rows are a matrix's.
_WRAPPED_WIDTH = 40
#: A longer list is not searched for the shape of a matrix.
_LARGEST_MATRIX = 20_000
_ONE_KIND = "the coefficients must form one row or one column, with one kind of separator"


def free_names(parser: Parser, tokens: list[Token]) -> set[str]:
    """The names of the symbols among some tokens."""
    names = {token.text for token in tokens if token.kind == "name" and token.value is None}
    names |= {token.text for token in tokens if token.value and symbols_in(token.value)}
    own = parser.scope.known | parser.page.ordinary_names
    fixed = {n for n in names if n in CONSTANTS or n.lower() in FUNCTIONS or n in parser.calls}
    return (names - fixed) | (names & own)


def line_starts(page: Page, tokens: list[Token]) -> list[int]:
    """Where a new line starts a new operand, and does not plainly go on with the line before."""

    def column(token: Token) -> int:
        return token.position - page.text.rfind("\n", 0, token.position)

    def continues(k: int) -> bool:
        if page.length:
            return False
        # Beside "s + 2", an indented "-s + 1" is more likely a denominator that has lost its bar.
        indented = tokens[k].text == "-" and column(tokens[k]) > column(tokens[0])
        return page.labelled or tokens[k].text == "+" or (indented and not spaced)

    starts = [k for k in breaks(tokens) if "\n" in tokens[k].gap]
    spaced = bool(starts) and bool(re.search(r"\S [-+] \S", page.text))
    return [k for k in starts if not continues(k)]


def _is_square(tokens: list[Token]) -> bool:
    """Whether the inside of a list is a square matrix, in any system's way of writing one."""
    starts = [k for k in outermost(tokens) if k and "\n" in tokens[k].gap]
    narrow = bool(starts) and tokens[starts[0]].position - tokens[0].position < _WRAPPED_WIDTH
    shapes = [split(tokens, (";",)), cut(tokens, starts if narrow else [])]
    for rows in (split(tokens, (",",)), cut(tokens, breaks(tokens))):
        if all(row and row[0].text in "[{" and enclosed(row) for row in rows):
            shapes.append([row[1:-1] for row in rows])
    return any(
        len(rows) > 1 and all(len(rows) == _count_entries(row) for row in rows) for rows in shapes
    )


def _count_entries(row: list[Token]) -> int:
    commas = split(row, (",",))
    return len(commas) if len(commas) > 1 else len(breaks(row)) + 1


def cells_of(parser: Parser, tokens: list[Token]) -> list[list[Token]] | None:
    """The entries of a row or column of coefficients; ``None`` if the tokens are no list."""
    bracket = ""
    for _ in range(3):
        if (inside := enclosed(tokens)) is not None:
            bracket, tokens = tokens[0].text, inside
    if bracket and not tokens:
        raise ParseError("the list of coefficients is empty")
    if tokens and tokens[-1].text in (",", ";"):
        tokens = tokens[:-1]
    names = free_names(parser, tokens)
    # Without brackets, a comma between digits is more likely a decimal one.
    may_be_matrix = bracket or not (names or re.search(r"[0-9],[0-9]", parser.page.text))
    if may_be_matrix and len(tokens) < _LARGEST_MATRIX and _is_square(tokens):
        raise parser.page.fault(tokens[0], MATRIX_ADVICE)
    cells = split(tokens, (",", ";"))
    if len(cells) == 1:
        cells = _by_white_space(parser, tokens, bracket, names)
    elif names and not bracket:
        return None
    else:
        _check_punctuation(parser, tokens, cells)
    length = parser.page.length
    if length and len(cells) != length:
        raise ParseError(
            f"the display announces {length} entries, but there are {len(cells)}; "
            "paste the whole of one row or one column"
        )
    if len(cells) == 1:
        return None
    for cell in cells:
        if not bracket and len(cell) == 3 and cell[0].text == "(" and cell[1].kind == "number":
            raise parser.page.fault(
                cell[0], "brackets could mean a negative number; write the sign"
            )
        if not bracket and cell[0].text == "[":
            raise parser.page.fault(
                cell[0], "this could be an index or a coefficient; leave it out"
            )
        if _adds_plain_numbers(cell):
            parser.note(f"took {joined(cell)[:30]} as one coefficient", is_choice=True)
    return cells


def _by_white_space(
    parser: Parser, tokens: list[Token], bracket: str, names: set[str]
) -> list[list[Token]]:
    """The cells of a list without commas, which spaces, tabs or line breaks separate."""
    gaps = [k for k in outermost(tokens) if k and tokens[k].gap]
    rows = [k for k in gaps if "\n" in tokens[k].gap]
    tabs = [k for k in gaps if "\t" in tokens[k].gap and "\n" not in tokens[k].gap]
    spaces = breaks(tokens)
    if names and not _is_symbolic_row(parser, tokens, bracket, names, spaces):
        return [tokens]
    if bracket != "[" and not (rows or tabs) and all(tokens[k].kind == "name" for k in spaces):
        return [tokens]  # a product, such as 2 pi
    _check_digit_groups(parser, tokens, spaces)
    places = sorted({*spaces, *rows, *tabs})
    if rows and len(places) > len(rows):
        _check_wrapped(parser, tokens, bracket, rows, places)
    elif tabs and len(places) > len(tabs):
        raise parser.page.fault(tokens[next(k for k in places if k not in tabs)], _ONE_KIND)
    for k in tabs:
        if tokens[k].gap.count("\t") > 1:
            raise parser.page.fault(tokens[k], "a cell before this one is empty; write 0 in it")
    cells = cut(tokens, places)
    for cell in cells if places else ():
        if not ends_operand(cell[-1]):
            raise parser.page.fault(cell[0], "this cell does not hold a whole number")
        if _adds_plain_numbers(cell):
            advice = "write a sign next to its number, after a space"
            raise parser.page.fault(cell[0], f"this could be one coefficient or two ({advice})")
    spacing = {tokens[k].gap.count("\n") for k in rows}
    if len(rows) == len(places) and len(spacing) > 1:
        parser.note(
            "skipped a blank line in the column, which may be an empty cell", is_choice=True
        )
    return cells


def _is_symbolic_row(
    parser: Parser, tokens: list[Token], bracket: str, names: set[str], spaces: list[int]
) -> bool:
    """Whether ``[1 -2a a^2]`` or the like lists coefficients, and is not one expression."""
    if not spaces or any(map(parser.scope.is_variable, names)):
        return False
    starts = {tokens[k].text for k in spaces}
    if bracket != "[":
        return any("\t" in tokens[k].gap for k in spaces) or bool(parser.page.length)
    if "+" in starts:
        return False
    if starts in ({"-"}, {"("}) and free_names(parser, tokens[: spaces[0]]):
        advice = "put commas between coefficients, or leave out the brackets"
        raise parser.page.fault(
            tokens[spaces[0]], f"this could be a list or one formula ({advice})"
        )
    parser.note("took the spaces in the brackets as separators")
    return True


def _adds_plain_numbers(cell: list[Token]) -> bool:
    """Whether a cell is like 11-6, which is more likely two cells run together than a sum."""
    plain = all(t.text in "+-/" or (t.kind == "number" and t.text[-1] not in "jm") for t in cell)
    signs = (k for k in range(1, len(cell)) if cell[k].text in ("+", "-"))
    return plain and any(cell[k - 1].kind == "number" for k in signs)


def _check_digit_groups(parser: Parser, tokens: list[Token], spaces: list[int]) -> None:
    """Refuse a space that may group the digits of one number, as in 1 000."""
    for k in spaces:
        before, token = tokens[k - 1], tokens[k]
        grouped = before.text.isdigit() and re.match(r"[0-9]{3}(?![0-9])", token.text)
        suspect = token.text[0] == "0" or _NARROW.search(token.gap)
        if grouped and suspect and "\n" not in token.gap and "\t" not in token.gap:
            advice = "write each number without spaces, and put commas between them"
            raise parser.page.fault(token, f"this space could be a thousands mark ({advice})")


def _check_wrapped(
    parser: Parser, tokens: list[Token], bracket: str, rows: list[int], places: list[int]
) -> None:
    """Several lines with several entries are one row only if a system wrapped it."""
    if parser.page.length:
        return
    starts = set(places)
    lengths = {
        sum(k in starts or k == 0 for k in range(start, stop))
        for start, stop in zip([0, *rows], [*rows, len(tokens)], strict=True)
    }
    narrow = tokens[rows[0]].position - tokens[0].position < _WRAPPED_WIDTH
    if bracket != "[" or (narrow and len(lengths) == 1):
        raise parser.page.fault(tokens[0], _ONE_KIND)


def _check_punctuation(parser: Parser, tokens: list[Token], cells: list[list[Token]]) -> None:
    """Refuse a list whose commas and semicolons can be read in two ways."""
    marks, index = [], -1
    for cell in cells[:-1]:
        index += len(cell) + 1
        marks.append(index)
        if not cell:
            raise parser.page.fault(tokens[index], "a coefficient is missing before this separator")
    if not cells[-1]:
        raise parser.page.fault(tokens[-1], cause("coefficient-missing"))
    commas = [k for k in marks if tokens[k].text == ","]
    between_digits = [
        k
        for k in commas
        if tokens[k - 1].text.isdigit()
        and tokens[k + 1].kind == "number"
        and not (tokens[k].gap or tokens[k + 1].gap)
    ]
    inner = [cell[k] for cell in cells if len(cell) > 1 for k in _separating(parser, cell)]
    spaced_comma = any(tokens[k + 1].gap and "\n" not in tokens[k + 1].gap for k in commas)
    leading_zero = any(re.fullmatch(r"0\d+", tokens[k + 1].text) for k in between_digits)
    if between_digits and (inner or len(commas) < len(marks) or spaced_comma or leading_zero):
        raise parser.page.fault(
            tokens[between_digits[0]],
            cause("ambiguous-comma"),
        )
    if inner or 0 < len(commas) < len(marks):
        raise parser.page.fault(inner[0] if inner else tokens[0], _ONE_KIND)


def _separating(parser: Parser, cell: list[Token]) -> list[int]:
    """The white space in a cell that separates, and does not multiply as in ``2 a`` or ``2 pi``."""
    symbolic = bool(free_names(parser, cell))
    return [
        k
        for k in breaks(cell)
        if ("\n" in cell[k].gap and not parser.page.framed)
        or "\t" in cell[k].gap
        or not (symbolic or cell[k].kind == "name" or parser.page.framed)
    ]
