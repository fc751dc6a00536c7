"""One line of a two-dimensional display, read from left to right along its baseline.

A box of the drawing holds characters on the baseline, scripts right after them, fractions, tall
brackets and radicals. The last three hold boxes of their own.
"""

import re
from itertools import accumulate
from typing import NamedTuple

BARS = "-─"
#: The top, middle and bottom piece of each tall bracket, with those of its partner.
_BRACKETS = (("⎛⎜⎝", "⎞⎟⎠", "()"), ("⎡⎢⎣", "⎤⎥⎦", "[]"), ("/|\\", "\\|/", "()"))
TALL = "⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦╲╱"
#: A number whose whole powers no program leaves unevaluated: any but the 10 of 1.5 10^6.
_EVALUATED_BASE = re.compile(r"(?<![\w.])(?!10$)[0-9.]+$")
_OPERAND_END = re.compile(r"[\w)\]]")


class Misplaced(Exception):
    """A character or a space stands where no program would draw it."""


class _Box(NamedTuple):
    """The rectangle of the rows ``top:bottom`` and the columns ``left:right``."""

    top: int
    bottom: int
    left: int
    right: int


class _Piece(NamedTuple):
    """A part of the drawing that has been read, as plain text."""

    text: str
    baseline: int
    #: The columns that the formula takes up.
    left: int
    right: int


def is_sympys(text: str) -> bool:
    """Whether a drawing has SymPy's marks. No other program draws a sign between factors."""
    return bool(re.search(rf"[*⋅─{TALL}]", text))


def is_one_bracket(text: str) -> bool:
    """Whether brackets enclose a whole sum. Above or below a bar, they have lost their exponent."""
    depths = list(accumulate((letter == "(") - (letter == ")") for letter in text))
    outside = "".join(letter for letter, depth in zip(text, depths, strict=True) if depth == 1)
    return min(depths[:-1], default=0) > 0 and bool(re.search(" [-+] ", outside))


def read_drawing(rows: list[str], typed: bool) -> str:
    """The formula on one line. A ``typed`` one has ^ for its powers, so its gaps mean nothing."""
    width = max(map(len, rows))
    grid = _Drawing([row.ljust(width + 2) for row in rows], typed)
    return grid.read(_Box(0, len(rows), 0, width)).text


class _Drawing:
    """Reads boxes of a drawing. ``typed`` says that its powers are written with ^."""

    def __init__(self, rows: list[str], typed: bool) -> None:
        self.rows, self.typed = rows, typed
        self.by_sympy = not typed and is_sympys("".join(rows))

    def filled(self, box: _Box, column: int) -> list[int]:
        """The rows of a box that have a character in this column."""
        return [k for k in range(box.top, box.bottom) if self.rows[k][column] != " "]

    def is_empty(self, box: _Box) -> bool:
        return not any(row[box.left : box.right].strip() for row in self.rows[box.top : box.bottom])

    def read(self, box: _Box) -> _Piece:
        """The whole of a box, which must not be empty."""
        cut = [row[box.left : box.right] for row in self.rows[box.top : box.bottom]]
        used = [(len(row) - len(row.lstrip()), len(row.rstrip())) for row in cut if row.strip()]
        if not used:
            raise Misplaced
        left, right = box.left + min(a for a, _ in used), box.left + max(b for _, b in used)
        box, text, baseline, column = box._replace(left=left, right=right), "", None, left
        while column < box.right:
            rest = box._replace(left=column)
            piece = (
                self.radical(rest) or self.brackets(rest) or self.on_the_line(rest, baseline, text)
            )
            if baseline not in (None, piece.baseline):
                raise Misplaced
            text, baseline, column = text + piece.text, piece.baseline, piece.right
        assert baseline is not None
        return _Piece(text.strip(), baseline, left, column)

    def on_the_line(self, box: _Box, baseline: int | None, before: str) -> _Piece:
        """A fraction, a character, or a gap with the scripts in it."""
        filled, column = self.filled(box, box.left), box.left
        if baseline is None:  # a fraction's bar starts no later than its parts, and is the longest
            lengths = {k: self.bar_end(box, k) for k in filled}
            longest = [k for k in filled if lengths[k] == max(lengths.values())]
            inner = [k for k in longest if len(longest) == 1 or box.top < k < box.bottom - 1]
            if len(inner) != 1:
                raise Misplaced
            baseline = inner[0]
        letter, end = self.rows[baseline][column], self.bar_end(box, baseline)
        if letter == " ":
            return self.gap(box, baseline, before)
        above, below = (
            _Box(box.top, baseline, column, end),
            _Box(baseline + 1, box.bottom, column, end),
        )
        if end > column and not (self.is_empty(above) and self.is_empty(below)):
            return self.fraction(above, below)
        if filled != [baseline] or letter in f"─|\\{TALL}" or end > column + 1:
            raise Misplaced
        if letter == "-" and not self.typed and self.is_lone_bar(box, baseline, before):
            raise Misplaced
        return _Piece(letter, baseline, column, column + 1)

    def is_lone_bar(self, box: _Box, baseline: int, before: str) -> bool:
        """Whether a dash stands where an operand must, and so has lost what it divides."""
        after = self.rows[baseline][box.left + 1 : box.right]
        return bool(
            re.match(r" *[+*⋅)]", after) or (before[-2:] in ("+ ", "- ") and after[:1] in " ")
        )

    def bar_end(self, box: _Box, row: int) -> int:
        end = box.left
        while end < box.right and self.rows[row][end] in BARS:
            end += 1
        return end

    def fraction(self, above: _Box, below: _Box) -> _Piece:
        """Both parts are centred on the bar, which is as wide as the wider one."""
        parts, spare = [self.read(above), self.read(below)], []
        for part in parts:
            left, right = part.left - above.left, above.right - part.right
            signed = part.text[0] == "-"  # SymPy leaves a space after -x, to balance the sign
            spare.append(max(left + right - signed, 0))
            centred = -1 <= right - left <= 1 + signed
            if self.by_sympy:
                # SymPy puts a spare space on the right; 1.13 puts it on the left of an odd bar.
                centred = right - left in (0, 1, -((above.right - above.left) % 2))
                if is_one_bracket(part.text):
                    raise Misplaced
            if not (self.typed or centred or (signed and -1 <= right - left <= 2)):
                raise Misplaced
        # Maple gives a short bar one more dash at each end.
        padded = min(spare) == 2 and self.rows[above.bottom][above.left] == "-"
        if not (self.typed or min(spare) == 0 or (padded and re.search(r"[^\W\d]", parts[1].text))):
            raise Misplaced
        return _Piece(
            f"(({parts[0].text})/({parts[1].text}))", above.bottom, above.left, above.right
        )

    def gap(self, box: _Box, baseline: int, before: str) -> _Piece:
        """A space, or a subscript and an exponent with at most a space after them."""
        end = box.left + 1
        while (
            end < box.right
            and self.rows[baseline][end] == " "
            and not self.starts_radical(box, end)
        ):
            end += 1
        scripts = (
            _Box(baseline + 1, box.bottom, box.left, end),
            _Box(box.top, baseline, box.left, end),
        )
        lower, upper = (None if self.is_empty(own) else self.read(own) for own in scripts)
        parts = [part for part in (lower, upper) if part]
        spaces = end - max((part.right for part in parts), default=box.left)
        closes = end < box.right and self.rows[baseline][end] in "*⋅)]"
        after_operand = (
            _OPERAND_END.match(before[-1:]) and self.rows[baseline][box.left - 1] not in BARS
        )
        if not self.typed and (spaces > 1 or (spaces and closes and after_operand)):
            raise Misplaced  # room for an exponent, which must have slipped
        if parts and (self.typed or not after_operand or any(p.left != box.left for p in parts)):
            raise Misplaced
        # Only NumPy puts an exponent right above the space before a sign, and only after its x.
        crowded = parts and not (
            spaces or closes or end >= box.right or self.rows[baseline][end] in ",/"
        )
        if crowded and (lower or self.by_sympy or before[-1] == ")" or not parts[0].text.isdigit()):
            raise Misplaced
        if lower and self.by_sympy:
            raise Misplaced
        if upper and upper.text.isdigit() and _EVALUATED_BASE.search(before):
            raise Misplaced
        text = ""
        if lower:
            index = lower.text.replace(" ", "")
            named = re.search(r"[^\W\d]\w*$", before) and lower.baseline == baseline + 1
            if not (named and re.fullmatch(r"\w+(?:,\w+)*", index)):
                raise Misplaced
            text += "_" + index.replace(",", "_")
        return _Piece(text + (f"^({upper.text})" if upper else "") + " ", baseline, box.left, end)

    def has_bracket(self, column: int, top: int, bottom: int, pieces: str) -> bool:
        """Whether these rows of a column hold one tall bracket."""
        drawn = "".join(row[column] for row in self.rows[top:bottom])
        return drawn == pieces[0] + pieces[1] * (bottom - top - 2) + pieces[2]

    def brackets(self, box: _Box) -> _Piece | None:
        """A pair of tall brackets, with nothing above or below them."""
        filled = self.filled(box, box.left)
        if len(filled) < 2:
            return None
        top, bottom = filled[0], filled[-1] + 1
        for opening, closing, plain in _BRACKETS:
            if not self.has_bracket(box.left, top, bottom, opening):
                continue
            depth = 0
            for end in range(box.left, box.right):
                depth += self.has_bracket(end, top, bottom, opening)
                depth -= self.has_bracket(end, top, bottom, closing)
                if depth == 0:
                    inside = self.read_inner(box, _Box(top, bottom, box.left + 1, end))
                    fills_it = (inside.left, inside.right) == (box.left + 1, end)
                    if self.filled(box, end) != filled or not fills_it:
                        raise Misplaced
                    text = plain[0] + inside.text + plain[1]
                    return _Piece(text, inside.baseline, box.left, end + 1)
            raise Misplaced
        return None

    def read_inner(self, outer: _Box, inner: _Box, margin: int = 0) -> _Piece:
        """Read an inner box, above and below which the outer one must be empty.

        The ``margin`` rows right above the inner box are exempt, for the bar of a radical.
        """
        above = inner._replace(top=outer.top, bottom=inner.top - margin)
        below = inner._replace(top=inner.bottom, bottom=outer.bottom)
        if not (self.is_empty(above) and self.is_empty(below)):
            raise Misplaced
        return self.read(inner)

    def starts_radical(self, box: _Box, column: int) -> int | None:
        """The row of a radical's foot, which is drawn as \\/, if one is in this column."""
        for row in range(box.top + 1, box.bottom):
            foot = self.rows[row][column : column + 2]
            if foot in ("╲╱", "\\/") and self.rows[row - 1][column] not in "/|":
                return row
        return None

    def radical(self, box: _Box) -> _Piece | None:
        """A stroke rises from the foot to a bar of underscores. An index stands above the foot."""
        foot = self.starts_radical(box, box.left)
        if foot is None:
            return None
        index = self.rows[foot - 1][box.left].strip()
        if self.filled(box, box.left) != [foot - 1] * bool(index) + [foot]:
            return None  # it is part of a fraction that starts here
        row, start = foot, box.left + 1
        while row > box.top and self.rows[row][start] in "╱/":
            if self.filled(box, start) != [row]:
                raise Misplaced
            row, start = row - 1, start + 1
        after_stroke = self.rows[row][start : box.right]
        end = start + len(after_stroke) - len(after_stroke.lstrip("_"))
        if end == start:
            raise Misplaced
        inside = self.read_inner(box, _Box(row + 1, foot + 1, start, end), margin=1)
        if (inside.left, inside.right) != (start + 1, end - 1):
            raise Misplaced
        return _Piece(f"(({inside.text})^(1/{index or 2}))", inside.baseline, box.left, end)
