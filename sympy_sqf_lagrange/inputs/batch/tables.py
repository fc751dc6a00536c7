"""The rows of a CSV or JSON file, as spreadsheets and scripts really write them.

A row that cannot be read becomes a record with an error, and costs no other row. Every line of
the file is in a record, or is counted as something else.
"""

import csv
import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...errors import ParseError
from ..limits import MAX_TEXT_LENGTH
from ..text.screen import FAILED_CELL, is_title, name_lines
from .columns import Titles, by_position, column_of, missing_column, student_id

_DELIMITERS = "\t;,|"
#: For a file of one column, whose cells may hold commas without quotes.
_NO_DELIMITER = "\x1f"
#: How far down a header is looked for, and how many lines one quoted cell may span.
_HEADER_LINES, _CELL_LINES = 20, 2000
#: A comment in a JSON file, or a fence of Markdown around it.
_COMMENT = re.compile(r"(?m)^[ \t]*(?:#|//|```).*")
#: The start of one JSON array of objects. Moodle puts that array inside another.
_ARRAY = re.compile(r'\s*(?:\[\s*){1,2}(?=\{\s*")')


class Record(NamedTuple):
    """A row: the number of its first line, its cells by column, and why it is unreadable if so."""

    line: int
    cells: dict[str, object]
    error: str = ""


class _CsvRow(NamedTuple):
    lines: range
    #: ``None`` if a stray quotation mark spoils the line.
    cells: list[str] | None
    #: The cells with a leading = still on them.
    written: Sequence[str] = ()


class BatchFile:
    """The ``records`` of a file whose rows must have the ``wanted`` columns."""

    def __init__(self, wanted: Sequence[str], titles: Titles, may_be_empty: Sequence[str]) -> None:
        self.wanted, self.titles = wanted, titles
        self._needed = [name for name in wanted if name not in may_be_empty]
        self.records: list[Record] = []
        #: The numbers of the lines, by what they hold.
        self.lines: defaultdict[str, list[int]] = defaultdict(list)
        #: What the reader of the file should know, each once.
        self.notes: dict[str, None] = {}

    def add(self, lines: range, cells: dict[str, object], error: str = "") -> None:
        missing = [name for name in self._needed if cells.get(name) in (None, "")]
        cells = {**cells, "id": student_id(cells)}
        if missing and not error:
            error = f"the {missing[0]} is missing"
        self.records.append(Record(lines[0], cells, error))
        self.lines["in rows"] += lines

    def account(self) -> str:
        """What each line of the file was, in counts that add up."""
        parts = []
        for kind in ("in rows", "around them", "header", "title", "comment", "blank"):
            if numbers := self.lines[kind]:
                part = f"{len(numbers)} {kind}"
                if kind in ("title", "comment"):
                    part += f"{'s' * (len(numbers) > 1)} on {name_lines(numbers)}"
                parts.append(part)
        total = sum(map(len, self.lines.values()))
        return f"{total} line{'s' * (total > 1)}: {', '.join(parts)}"


def is_json(text: str) -> bool:
    """Whether it is an array of objects, or an early line is an object or an array of cells."""
    lines = islice(filter(str.strip, text.split("\n", 50)), 5)
    starts = (re.match(r'\s*(\{\s*"[^"]*"\s*:|\[\s*["\[])', line) for line in lines)
    return bool(_ARRAY.match(_COMMENT.sub("", text))) or any(starts)


def read_table(
    text: str, wanted: Sequence[str], columns: Sequence[str] = (), may_be_empty: Sequence[str] = ()
) -> BatchFile:
    """Read a batch's file. ``columns`` are the values of ``--column``."""
    lines = re.split(r"\r\n|\r|\n", text.rstrip("\x1a"))
    if not lines[-1]:
        lines.pop()
    table = BatchFile(wanted, Titles(columns), may_be_empty)
    if _ARRAY.match(_COMMENT.sub("", text)):
        _read_array(_COMMENT.sub("", "\n".join(lines)), table)
    elif lines:
        (_read_json if is_json(text) else _read_csv)(lines, table)
    if not table.records:
        raise ParseError("the file has no rows")
    return table


class _Pairs(list[tuple[str, object]]):
    """A JSON object as its pairs, so that a key that is written twice is seen twice."""


# Numbers stay text, so that no digit of a long one is lost.
_DECODER = json.JSONDecoder(
    object_pairs_hook=_Pairs, parse_int=str, parse_float=str, parse_constant=str
)


def _read_json(lines: list[str], table: BatchFile) -> None:
    for number, line in enumerate(lines, 1):
        here, line = range(number, number + 1), line.lstrip("\ufeff").strip()
        if not line or _COMMENT.match(line):
            table.lines["comment" if line else "blank"].append(number)
            continue
        try:
            row = _DECODER.decode(line)
        except (ValueError, RecursionError) as error:
            table.add(here, {}, f"not JSON: {error}")
        else:
            _add_object(row, here, table)


def _read_array(text: str, table: BatchFile) -> None:
    """One array of objects. A fault in it hides the later rows, so it is refused."""
    try:
        _DECODER.decode(text)
    except (ValueError, RecursionError) as error:
        raise ParseError(f"the file starts as one JSON array, but is not JSON: {error}") from None
    end, last = 0, 1
    while found := re.compile(r"[^\s\[\],]").search(text, end):
        first = last + text.count("\n", end, found.start())
        row, end = _DECODER.raw_decode(text, found.start())
        last = first + text.count("\n", found.start(), end)
        _add_object(row, range(first, last + 1), table)
    in_rows = set(table.lines["in rows"])
    table.lines["in rows"] = sorted(in_rows)
    table.lines["around them"] = sorted(set(range(1, text.count("\n") + 2)) - in_rows)


def _add_object(row: object, lines: range, table: BatchFile) -> None:
    wanted = table.wanted
    if isinstance(row, _Pairs):
        try:
            names, notes = table.titles.read([key for key, _ in row], wanted)
        except ParseError as error:
            return table.add(lines, {}, str(error))
        table.notes.update(dict.fromkeys(notes))
        absent = (f"the {name} is missing" for name in wanted if name not in names)
        table.add(lines, dict(zip(names, (v for _, v in row), strict=True)), next(absent, ""))
    elif isinstance(row, list) and len(row) == len(wanted):
        table.add(lines, dict(zip(wanted, row, strict=True)))
    else:
        table.add(lines, {}, f"expected an object with the keys {', '.join(wanted)}")


def _rows(lines: list[str], delimiter: str, start: int = 0) -> Iterator[_CsvRow]:
    """Each row, empty ones too, with the numbers of its lines."""
    csv.field_size_limit(MAX_TEXT_LENGTH)
    while start < len(lines):
        first, mark = lines[start], re.escape(delimiter)
        following = (lines[k] + "\n" for k in range(start, min(start + _CELL_LINES, len(lines))))
        # Spaces between a quoted cell and its delimiter are let through if the quotes pair up.
        spaced = re.search(rf'{mark} +"|" +(?:{mark}|$)', first) and first.count('"') % 2 == 0
        reader = csv.reader(
            following, delimiter=delimiter, skipinitialspace=True, strict=not spaced
        )
        try:
            written = next(reader)
            cells: list[str] | None = [_cell(cell) for cell in written]
        except csv.Error:
            written, cells = [], None
        used = 1 if cells is None else reader.line_num
        while cells and not cells[-1]:
            cells.pop()
        yield _CsvRow(range(start + 1, start + 1 + used), cells, [_cell(c, "'") for c in written])
        start += used


def _cell(text: str, marks: str = "'=") -> str:
    """A cell without a leading ' or =, or the ="..." that makes a spreadsheet keep it as text."""
    if "\n" in text.strip():
        return text.lstrip("'").rstrip()  # exponents on a line above need their indentation
    text = text.strip()
    formula = re.fullmatch(r'="(.*)"|\'(.*)\'', text)
    return (formula[1] or formula[2] or "") if formula else text.lstrip(marks)


def _find_header(lines: list[str], table: BatchFile, start: int) -> tuple[str, _CsvRow | None]:
    """The delimiter, and the header: the widest early row that names every wanted column.

    ``start`` is 1 if the first line is Excel's ``sep=;``, which names the delimiter. Without a
    header, the delimiter is the one that gives the most rows of the wanted width.
    """
    wanted = table.wanted
    delimiters = lines[0].strip('"')[-1] if start else _DELIMITERS
    filled = {d: (row for row in _rows(lines, d, start) if row.cells != []) for d in delimiters}
    heads = {d: list(islice(rows, _HEADER_LINES)) for d, rows in filled.items()}
    headers = [
        (-len(row.cells), row.lines[0], delimiter, row)
        for delimiter, rows in heads.items()
        for row in rows
        if row.cells and set(wanted) <= set(map(table.titles.column_of, row.cells))
    ]
    if headers:
        _, _, delimiter, header = min(headers)
        return delimiter if len(header.cells or ()) > 1 else _NO_DELIMITER, header
    widest = max((rows[0].cells or [] for rows in heads.values() if rows), key=len, default=[])
    is_header = any(column_of(cell) and len(cell) > 1 for cell in widest) or all(
        map(is_title, widest)
    )
    if table.titles.stated or (len(widest) > len(wanted) and is_header):
        found = set(map(table.titles.column_of, widest))
        table.titles.read(widest, wanted)  # it names a stated title that is not there
        raise missing_column(next(name for name in wanted if name not in found), widest)
    if len(wanted) == 1:
        return _NO_DELIMITER, None

    def fit(delimiter: str) -> tuple[int, int]:
        widths = [len(row.cells or ()) for row in heads[delimiter]]
        return widths.count(len(wanted)), sum(widths)

    return max(heads, key=fit), None


def _read_csv(lines: list[str], table: BatchFile) -> None:
    start = int(bool(re.fullmatch(r'"?sep=."?', lines[0])))
    table.lines["header"] += range(1, start + 1)
    delimiter, header = _find_header(lines, table, start)
    names, titles = list(table.wanted), header.cells if header else None
    if header and titles:
        try:
            names, notes = table.titles.read(titles, table.wanted)
        except ParseError as error:
            raise ParseError(f"line {header.lines[0]}: {error}") from None
        table.notes.update(dict.fromkeys(notes))
    for row in _rows(lines, delimiter, start):
        if row.cells == []:
            kind = "blank"
        elif titles and [cell.lower() for cell in row.cells or ()] == [t.lower() for t in titles]:
            kind = "header"  # it comes again in joined files
        elif _is_comment(lines[row.lines[0] - 1].strip(), row, names, table.wanted):
            kind = "comment"
        elif header and row.lines[0] < header.lines[0]:
            kind = _above_header(row, len(names), table)
        else:
            kind = "" if header or table.records else _before_rows(row, table)
            if not kind:
                _add_row(row, names, delimiter, table)
        if kind:
            table.lines[kind] += row.lines


def _is_comment(line: str, row: _CsvRow, names: list[str], wanted: Sequence[str]) -> bool:
    """Whether a line is a comment. In ``#1,x^2,x^2`` the # starts an id, so that is a row."""
    if not line.startswith(("#", "```")) or re.match(FAILED_CELL, line) or len(row.lines) > 1:
        return False
    count = len(row.cells or line.split(","))
    if names[0] in wanted:
        return count <= len(names) or line.startswith("# ")
    return count <= max(map(names.index, wanted)) and not re.search(r"#\w+[,;\t|]", line)


def _above_header(row: _CsvRow, width: int, table: BatchFile) -> str:
    """The kind of a line above the header: "title", or "" for data, which is added as an error."""
    if len(row.cells or ()) < width or is_title(" ".join(row.cells or ())):
        return "title"
    table.add(row.lines, {}, "this row stands above the header; move it below")
    return ""


def _before_rows(row: _CsvRow, table: BatchFile) -> str:
    """The kind of an early line if no header was found: "title", "header", or "" for a row."""
    cells, wanted = row.cells or [], table.wanted
    named = any(column_of(cell) and len(cell) > 1 for cell in cells)
    if not cells or not (named or all(map(is_title, cells))):
        return ""
    if len(cells) == 1 and not named:
        return "title"
    try:
        table.notes[by_position(cells, wanted)] = None
    except ParseError as error:
        raise ParseError(f"line {row.lines[0]}: {error}") from None
    return "header"


def _add_row(row: _CsvRow, names: list[str], delimiter: str, table: BatchFile) -> None:
    lines, cells, written = row
    if cells is None:
        table.add(lines, {}, "a quotation mark is not closed, or stands inside a cell")
    elif len(cells) > len(names):
        advice = f"quote a cell that holds {delimiter!r}, and name every column in a header"
        table.add(lines, {}, f"{len(cells)} cells, not {len(names)}; {advice}")
    elif any(re.fullmatch(FAILED_CELL, cell) for cell in cells):
        table.add(lines, {}, "the spreadsheet took a cell for a formula; format it as text")
    elif set(table.wanted) <= set(map(column_of, cells)) and all(len(c) > 1 for c in cells):
        if list(map(column_of, cells)) != names:
            raise ParseError(f"line {lines[0]}: a second header has other columns; split the file")
        table.lines["header"] += lines
    else:
        # Before a polynomial = starts a spreadsheet's formula, but in an id it is part of the name.
        columns = zip(names, cells, written, strict=False)
        table.add(
            lines, {name: cell if name in table.wanted else own for name, cell, own in columns}
        )
