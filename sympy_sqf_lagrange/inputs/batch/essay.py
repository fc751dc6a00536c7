"""A student's answer as a learning platform exports it: one cell of text.

Moodle turns an essay into plain text: italics become _x_, a paragraph ends with two line breaks,
and in versions 4.0 to about 4.3 each line break is three spaces. Other platforms keep simple HTML.
"""

import re
from html import unescape

_BREAKS = "br|p|div|li|tr|h[1-6]|pre"
_OTHER_TAGS = "b|i|u|em|strong|span|ol|ul|code|font|table|tbody|td|sub|sup"
_ATTRIBUTES = r"(?:\s+[\w-]+=[^<>]*)?\s*/?"
#: The first of these that a cell has ends its lines. Spaces beside an operator end none.
_LINE_ENDS = (r"(?:\r\n|[\r\n]){1,2}", r"(?<![-+*/^= ]) {3,}(?![ +^]|- )", r"(?<!\\);(?![^()]*\))")


def lines_of_cell(cell: str) -> list[str]:
    """The lines that the student saw. In a cell with no line breaks, a semicolon ends a line."""
    text = cell
    if re.search(rf"(?i)</?(?:{_BREAKS}){_ATTRIBUTES}>|</(?:{_OTHER_TAGS})>", text):
        text = re.sub(r"(?is)<sup>(.{1,200}?)</sup>", r"^(\1)", text)
        text = re.sub(r"(?is)<sub>(.{1,200}?)</sub>", r"_\1", text)
        text = re.sub(rf"(?i)(?:</?(?:{_BREAKS}){_ATTRIBUTES}>\s*)+", "\n", text)
        text = re.sub(rf"(?i)</?(?:{_OTHER_TAGS}){_ATTRIBUTES}>", "", text)
    text = re.sub(r"&#?\w{1,20};", lambda entity: unescape(entity[0]), text)
    text = re.sub(r"(?<![A-Za-z])_([A-Za-z][^_\n]*)_", r"\1", text).strip()
    for end in _LINE_ENDS:
        if len(lines := re.split(end, text)) > 1:
            break
    return lines
