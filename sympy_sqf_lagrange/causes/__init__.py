"""The causes of the errors that a student's typing can bring about, in each language.

In a wording, ``{name}`` is a value. ``[where]`` is that option as the audience knows it, and
``[where:a = 2]`` is the option with an example. A key that ends in ``@page`` is for that audience.
"""

import re
from collections.abc import Mapping
from importlib import import_module
from typing import Literal

#: Who is advised: a caller in Python, a user of the command, or a student on the page.
Audience = Literal["python", "command", "page"]


class Cause(str):
    """An error's message in English, with the data from which it is worded."""

    key: str
    input: str
    values: dict[str, object]


def cause(key: str, input: str = "polynomial", /, **values: object) -> Cause:
    """The message of a cause. ``input`` names what is at fault."""
    plain = {name: v if type(v) in (int, float) else str(v) for name, v in values.items()}
    found = Cause(worded(key, plain, "en", "python"))
    found.key, found.input, found.values = key, input, plain
    return found


def worded(key: str, values: Mapping[str, object], language: str, audience: Audience) -> str:
    """A cause in words, with its place in the text if the values hold one."""
    catalogue = import_module(f"{__name__}.{language}")
    options = catalogue.OPTIONS[audience]

    def option(match: re.Match[str]) -> str:
        return str(options[f"{match[1]}:"].format(match[2]) if match[2] else options[match[1]])

    template = catalogue.CAUSES.get(f"{key}@{audience}") or catalogue.CAUSES[key]
    message = re.sub(r"\[([a-z]+)(?::([^]]+))?\]", option, template).format(**values)
    if "column" not in values:
        return message
    place = catalogue.CAUSES["at-line" if "line" in values else "at-position"]
    return str(place.format(**{**values, "message": message}))
