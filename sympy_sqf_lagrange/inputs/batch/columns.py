"""What the columns of a batch mean, from the titles in its header or the keys of its objects."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import ParseError

#: For each column's proper name, the titles that it may have.
_NAMES = {
    "polynomial": "polynomial poly polynome polynôme input expression expr f p",
    "claim": "claim claimed answer output result factorization factorisation decomposition réponse",
    "work": "work working lines travail",
    "method": "method méthode",
    "variable": "variable var variables",
    "modulus": "modulus mod prime characteristic",
    "tol": "tol tolerance",
    "atol": "atol",
    "where": "where",
    "id": "id name label student #",
}
_COLUMNS = {alias: name for name, aliases in _NAMES.items() for alias in aliases.split()}


class Columns(NamedTuple):
    #: For each column, its proper name, or nothing if it is not used.
    names: list[str]
    notes: list[str]


def column_of(title: str) -> str:
    """The proper name of the column with this title, if it is one that we know."""
    title = title.strip().lower()
    return _COLUMNS.get(title) or _COLUMNS.get(title.removeprefix("#").strip(), "")


def read_columns(titles: Sequence[str], wanted: Sequence[str]) -> Columns:
    """The columns of a header. Of two titles for one column, the proper name wins."""
    names, notes = list(map(column_of, titles)), []
    for name in _NAMES:
        places = [k for k, found in enumerate(names) if found == name]
        if len(places) < 2:
            continue
        listed = " and ".join(repr(titles[k]) for k in places)
        proper = [k for k in places if titles[k].strip("# ").lower() == name]
        if len(proper) != 1 and name != "id":
            raise ParseError(f"more than one column could be the {name}: {listed}; keep one")
        used = (proper or places)[0]
        notes.append(f"{listed} could each be the {name}; {titles[used]!r} is used")
        names = ["" if k in places and k != used else found for k, found in enumerate(names)]
    # Unknown columns are unused, and so are those of another command. A method goes with work.
    unused = ("", "claim") if "work" in wanted else ("", "claim", "work", "method")
    for k, title in enumerate(titles):
        if column_of(title) in unused and column_of(title) not in wanted:
            names[k] = ""
            notes.append(f"the column {repr(title[:40]) if title else k + 1} is not used")
    return Columns(names, notes)


def by_position(titles: Sequence[str], wanted: Sequence[str]) -> str:
    """The note that a header's columns are taken as ``wanted``, in that order.

    This is for a header that lacks a wanted name. It is refused if it has another number of
    columns, or if a title suggests a different column from the one at its place.
    """
    named = " and ".join(wanted)
    listed = ", ".join(repr(title[:40]) for title in titles)
    if len(titles) != len(wanted) or any(map(_suggests_another, titles, wanted)):
        raise ParseError(f"the header has {listed}; name the columns {named} in it")
    return f"the header {listed} does not name every column; they are taken as {named}"


def _suggests_another(title: str, name: str) -> bool:
    """Whether a title, or the words in it, name some column but not the column ``name``."""
    words = [word for word in re.findall(r"[^\W\d_]+", title) if len(word) > 1]
    suggested = {column_of(title)} if column_of(title) else set(map(column_of, words)) - {""}
    return bool(suggested) and name not in suggested
