"""One self-contained page: MathML and ``details`` elements, with no script and no other file."""

import re
from html import escape
from itertools import pairwise

from ..document import Line
from ..notation import Faint, Node, Sentence, breakable, is_tall, may_break, width
from ..paper import Grid
from . import text as plain

#: About as many characters of mathematics as fit across a phone.
_LINE = 26
#: The same for the columns of a table, side by side.
_TABLE = 32
#: The cells to the right of a potence's upright.
_UPRIGHT = 'style="border-left: 1px solid; padding-left: .4em; text-align: left"'
_STYLE = """
:root { color-scheme: light dark; }
body { font: 17px/1.55 Georgia, serif; max-width: 52em; margin: 0 auto; padding: 1em; }
h1 { font-size: 1.35em; } h2 { font-size: 1.15em; margin-top: 1.5em; } h3 { font-size: 1em; }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math; margin: .15em 0; }
p { margin: .6em 0; }
.step, summary { padding: .25em 0 .25em 1.1em; }
.step, summary, p, .table { overflow-wrap: anywhere; }
.table { overflow-x: auto; }
summary { cursor: pointer; list-style: none; position: relative; }
summary::-webkit-details-marker { display: none; }
summary::before { content: "\\25B8"; position: absolute; left: 0; }
details[open] > summary::before { content: "\\25BE"; }
.formula { margin-right: 1.5em; }
.reason { display: inline-block; font-size: .88em; opacity: .78; }
.inner { margin: .2em 0 .5em 1.1em; padding-left: .4em; border-left: 2px solid #8885; }
table { border-collapse: collapse; margin: .6em 0; overflow-wrap: normal; }
th, td { padding: .25em .7em; text-align: left; border-bottom: 1px solid #8885; }
.faint { color: #888; }
.tied { white-space: nowrap; } .label { display: none; }
.mark { font-size: .8em; opacity: .78; margin-left: 1em; }
.paper td { border: 0; padding: .1em .12em; text-align: right; white-space: nowrap; }
.paper td.ruled { border-bottom: 1px solid; }
@media (max-width: 40em) {
  .reason { display: block; } .inner { margin-left: .2em; } .inner p { margin-left: .3em; }
  th, td { padding: .25em .3em; font-size: .94em; } ul { padding-left: 1.3em; }
  .paper { font-size: .85em; } .divisor, .wide th, .wide td:empty { display: none; }
  .wide table, .wide tbody, .wide tr, .wide td { display: block; overflow-wrap: anywhere; }
  .wide td { border: 0; padding: 0; } .wide tr { border-bottom: 1px solid #888; padding: .4em 0; }
  .wide .label { display: inline; opacity: .78; margin-right: .6em; }
  .wide .label::after { content: ":"; }
}
@media print {
  body { font-size: 11pt; max-width: none; padding: 0; }
  .step, summary, tr { break-inside: avoid; } h1, h2, h3 { break-after: avoid; }
  .new-page { break-before: page; } summary::before { content: none !important; }
}
"""


def _element(tag: str, *inner: str, attributes: str = "") -> str:
    return f"<{tag}{attributes and ' '}{attributes}>{''.join(inner)}</{tag}>"


def _mathml(node: Node) -> str:
    kind, text = node.kind, node.text
    inner = [_mathml(child) for child in node.children]
    if kind == "row":
        return _element("mrow", *_items(list(node.children)))
    if kind == "fence":
        stretch = f'stretchy="{str(is_tall(node)).lower()}"'
        left, right = (_element("mo", bracket, attributes=stretch) for bracket in text)
        return _element("mrow", left, inner[0], right)
    if kind == "root":
        return _element("msqrt", *inner) if text == "2" else _element("mroot", *inner, "<mn>3</mn>")
    if kind == "sup" and node.children[0].kind == "sub":
        return _element("msubsup", *map(_mathml, node.children[0].children), inner[1])
    if inner:
        return _element({"sub": "msub", "sup": "msup", "fraction": "mfrac"}[kind], *inner)
    if kind == "number":
        if match := re.fullmatch(r"(.+)e\+?(-?\d+)", text):
            scale = f"<msup><mn>10</mn><mn>{match[2].replace('-', '−')}</mn></msup>"
            return _element("mrow", _element("mn", match[1]), "<mo>·</mo>", scale)
        return _element("mn", text)
    if kind == "link":
        return _element("mtext", f"&#160;{escape(text)}&#160;")
    if kind in ("name", "word"):
        constant = kind == "word" and text in "IE"
        shown = text.lower() if constant else escape(plain.printable(plain.greek(text)))
        return _element("mi", shown)
    if kind == "text":
        return _element("mtext", escape(plain.printable(text)).replace(" ", "&#160;"))
    return _operator(kind, escape(text.replace("-", "−").replace("'", "′")))


def _operator(kind: str, text: str) -> str:
    if kind == "operator":
        return _element("mo", text, attributes='form="infix"')
    after = {",": "0.25em", ";": "1em"}.get(text, "0")
    shown = "&#8290;" if kind == "times" else text.replace(";", ",")
    return _element("mo", shown, attributes=f'stretchy="false" lspace="0" rspace="{after}"')


def _items(items: list[Node]) -> list[str]:
    """Each item's markup. A product is shown by a dot before a number or a fraction."""
    out = list(map(_mathml, items))
    for k, item in enumerate(items[:-1]):
        if item.kind == "times" and re.match(r"<mfrac|(<msup>)?<mn", out[k + 1]):
            out[k] = _operator("operator", "·")
    return out


def _break_points(items: list[Node]) -> list[int]:
    """The indices of a formula's items before which a line may break.

    These are its binary operators, and the places that ``may_break`` allows. In a condition with
    words, as "a > 0 and b = 1", and among several equations, an operator counts only half a line
    after the last break, so that a short relation stays whole.
    """
    least_width = (
        _LINE // 2 if any(item.kind == "link" or item.text == ";" for item in items) else 0
    )
    breaks, width_since_break = [], 0
    for index, (previous, item) in enumerate(pairwise(items), 1):
        width_since_break += width(previous)
        at_operator = item.kind == "operator" and width_since_break >= least_width
        if at_operator or may_break(previous, item):
            breaks.append(index)
            width_since_break = 0
    return breaks


def _math_elements(node: Node, attributes: str = "") -> list[str]:
    """A formula as consecutive ``math`` elements, one from each break point to the next.

    Browsers wrap a line between such elements, but never inside one. A formula of up to half a
    line stays whole.
    """
    items = list(breakable(node, _LINE))
    breaks = _break_points(items) if width(node) > _LINE // 2 else []
    mathml = _items(items)
    return [
        _element("math", *mathml[start:end], attributes=attributes)
        for start, end in pairwise([0, *breaks, len(items)])
    ]


def _formula(node: Node, attributes: str = "") -> str:
    return "".join(_math_elements(node, attributes))


def _words(words: Sentence) -> str:
    """A sentence, in which no line starts with the punctuation after a formula."""
    out: list[str] = []
    for piece in words:
        if not isinstance(piece, str):
            out += _math_elements(piece)
            continue
        if isinstance(piece, Faint):
            out.append(_element("span", escape(plain.printable(piece)), attributes='class="faint"'))
            continue
        if out and piece[:1] in (".", ",", ":", ";"):
            out[-1] = _element("span", out[-1], piece[0], attributes='class="tied"')
            piece = piece[1:]
        out.append(escape(plain.printable(piece)))
    return "".join(out)


def _line(line: Line) -> str:
    words = _words(line.words)
    math = "" if line.formula is None else _formula(line.formula, 'displaystyle="true"')
    children = "".join(map(_line, line.children))
    inner = _element("div", children, attributes='class="inner"') if children else ""
    if line.level:
        page = 'class="new-page"' * line.new_page
        return _element(f"h{line.level}", words, attributes=page) + inner
    if line.prose:
        if line.mark:
            math += " " + _element("span", _words(line.mark), attributes='class="mark"')
        shown = _element("div", math, attributes='class="step"') if math else ""
        items = "".join(_element("li", _words(item)) for item in line.items)
        opening = (_element("p", words) if words else "") + (items and _element("ul", items))
        return opening + shown + _table(line.table) + _grid(line.grid) + inner
    content = _element("span", math, attributes='class="formula"')
    content += " " + _element("span", words, attributes='class="reason"') if words else ""
    if children:
        return _element("details", _element("summary", content), inner)
    return _element("div", content, attributes='class="step"')


def _least_width(words: Sentence) -> int:
    """The characters of the longest piece of a cell that cannot be broken."""
    sizes: list[int] = []
    for piece in words:
        if isinstance(piece, str):
            sizes += map(len, piece.split())
        elif width(piece) <= _LINE // 2:
            sizes.append(width(piece))
        else:
            sizes += (width(item) + 3 for item in breakable(piece, _LINE))
    return max(sizes, default=0)


def _table(table: list[list[Sentence]]) -> str:
    """On a phone, each row of a table that is too wide becomes a block with its headings."""
    if not table:
        return ""
    header, *body = [list(map(_words, cells)) for cells in table]
    wide = sum(max(map(_least_width, cells)) + 1 for cells in zip(*table, strict=True)) > _TABLE
    labels = [_element("span", cell, attributes='class="label"') if wide else "" for cell in header]
    rows = [_element("tr", *(_element("th", cell) for cell in header))]
    for cells in body:
        labelled = (cell and label + cell for label, cell in zip(labels, cells, strict=True))
        rows.append(_element("tr", *(_element("td", cell) for cell in labelled)))
    return _element("div", _element("table", *rows), attributes=f'class="table{" wide" * wide}"')


def _grid(grid: Grid | None) -> str:
    if grid is None:
        return ""
    rows = []
    for k, line in enumerate(grid.rows):
        divisor = _element("math", _mathml(grid.divisor)) + " )" if k == 1 else ""
        cells = [
            _element(
                "td",
                _element("math", _mathml(cell)) if cell else "",
                attributes='class="ruled"' * (j in line.ruled),
            )
            for j, cell in enumerate(line.cells)
        ]
        if grid.quotient is None:
            cells.insert(0, _element("td", divisor, attributes='class="divisor"'))
        else:
            right = "" if (node := grid.beside(k)) is None else _element("math", _mathml(node))
            cells.append(_element("td", right, attributes='class="ruled" ' * (k == 0) + _UPRIGHT))
        rows.append(_element("tr", *cells))
    return _element("div", _element("table", *rows), attributes='class="table paper"')


def write(lines: list[Line], language: str) -> str:
    """A document as a page."""
    title = next((plain.sentence(line.words, True) for line in lines if line.level), "sqf-lagrange")
    head = [
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        _element("title", escape(title)),
        _element("style", _STYLE),
    ]
    body = _element("main", "\n", "\n".join(map(_line, lines)), "\n")
    page = "\n".join(["", _element("head", *head), _element("body", body), ""])
    return "<!DOCTYPE html>\n" + _element("html", page, attributes=f'lang="{language}"')
