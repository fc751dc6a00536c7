"""The one place where bytes become text."""

import codecs
import os

from ..errors import LimitError, ParseError
from .limits import MAX_TEXT_LENGTH

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or from cp1252."""
    if len(data) > MAX_TEXT_LENGTH:
        raise LimitError(f"the file is larger than the limit of {MAX_TEXT_LENGTH:,} bytes")
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings:
        # In UTF-16, every ASCII character has a zero byte, whose side gives the byte order.
        even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
        if max(even, odd) > min(len(data), 4000) // 4:
            encodings = ["utf-16-le" if odd > even else "utf-16-be"]
    text = data.decode(encodings[0] if encodings else _unmarked_encoding(data), "replace")
    # A few bad characters are left for the parser to name, so that they spoil only their own rows.
    text = text.replace("\0", "\ufffd")
    is_zip = data.startswith(b"PK\x03\x04")  # as an .xlsx or .ods file is
    if is_zip or text.count("\ufffd") > max(2, len(text) // 20):
        raise ParseError(
            "the file is not text in UTF-8, UTF-16 or cp1252; save it as plain text or CSV"
        )
    return text.lstrip("\ufeff")


def _unmarked_encoding(data: bytes) -> str:
    """UTF-8 if most of what lies beyond ASCII is valid in it, which cp1252 almost never is."""
    text = data.decode("utf-8", "replace")
    beyond = len(text) - len(text.encode("ascii", "ignore"))
    return "utf-8" if 2 * text.count("\ufffd") <= beyond else "cp1252"


def read_file(path: str | os.PathLike[str]) -> str:
    """The text of a file."""
    try:
        with open(path, "rb") as file:
            return decode(file.read(MAX_TEXT_LENGTH + 1))
    except OSError as error:
        raise ParseError(f"cannot read {os.fspath(path)}: {error.strerror}") from None
