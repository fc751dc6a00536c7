"""A student's answer as a learning platform exports it: one cell, perhaps with simple HTML."""

import re
from html import unescape

_BREAKS = "br|p|div|li|tr|h[1-6]|pre"
_OTHER_TAGS = "b|i|u|em|strong|span|ol|ul|code|font|table|tbody|td|sub|sup"
_ATTRIBUTES = r"(?:\s+[\w-]+=[^<>]*)?\s*/?"


def lines_of_cell(cell: str) -> list[str]:
    """The lines of a cell. A semicolon ends a line too. Any other tag than these stays as text."""
    text = cell
    if re.search(rf"(?i)</?(?:{_BREAKS}){_ATTRIBUTES}>|</(?:{_OTHER_TAGS})>", text):
        text = re.sub(r"(?is)<sup>(.{1,200}?)</sup>", r"^(\1)", text)
        text = re.sub(r"(?is)<sub>(.{1,200}?)</sub>", r"_\1", text)
        text = re.sub(rf"(?i)(?:</?(?:{_BREAKS}){_ATTRIBUTES}>\s*)+", "\n", text)
        text = re.sub(rf"(?i)</?(?:{_OTHER_TAGS}){_ATTRIBUTES}>", "", text)
    text = re.sub(r"&#?\w{1,20};", lambda entity: unescape(entity[0]), text)
    return re.split(r"\r\n|[\r\n]|(?<!\\);", text.strip())
