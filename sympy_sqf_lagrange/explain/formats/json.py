"""The versioned JSON form of a result. docs/formats.md describes it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from ...errors import ParseError
from ..document import Names, Style, opened, worded
from ..layout import Layout
from ..step import Factored, Fractions, Sign, Span, Step, Terms, Weighted
from ..templates import Writer
from . import text

FORMAT = "sympy-sqf-lagrange/result"
VERSION = 1
#: The dataclasses that are stored as the text of a formula, and not field by field.
_AS_FORMULAS = (Factored, Fractions, Span, Terms, Weighted)


def write(
    kind: str, data: Mapping[str, object], steps: Sequence[Step], style: Style, names: Names
) -> str:
    """A result with every step and every value whole."""
    head = {"format": FORMAT, "version": VERSION, "kind": kind, "language": style.language}
    body = {"data": data, "steps": steps}
    encoded, _ = worded(lambda writer: _Encoder(style, writer).mapping(body), style, True, names)
    return json.dumps({**head, **encoded}, indent=1)


def load_json(stored: str | bytes) -> dict[str, Any]:
    """Open what ``render(..., "json")`` wrote in this or any earlier release, as plain data.

    Parameters
    ----------
    stored : str or bytes
        The JSON text.

    Returns
    -------
    dict
        With the keys ``format``, ``version``, ``kind``, ``language``, ``data`` and ``steps``.

    Raises
    ------
    ParseError
        If the text is no stored result, or is from a later release.

    See Also
    --------
    render

    Examples
    --------
    >>> from sympy_sqf_lagrange import load_json, render, sqf_trace
    >>> stored = load_json(render(sqf_trace("x^3 - 3x + 2"), "json"))
    >>> stored["version"], stored["steps"][1]["rule"], stored["steps"][1]["result"]
    (1, 'lagrange.gcd', 'x - 1')
    """
    try:
        data = json.loads(stored)
    except (ValueError, TypeError, RecursionError) as error:
        raise ParseError(f"not JSON: {error}") from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise ParseError(f"not a stored result: its format must be {FORMAT!r}")
    if data.get("version") != VERSION:
        raise ParseError(f"version {data.get('version')!r} is unknown; a newer release may read it")
    if not (isinstance(data.get("data"), dict) and isinstance(data.get("steps"), list)):
        raise ParseError("the stored result lacks its data or its steps")
    return data


class _Encoder:
    def __init__(self, style: Style, writer: Writer) -> None:
        self.style, self.writer = style, writer

    def value(self, value: object) -> object:
        if value is None or isinstance(value, (str, int)):
            return value
        if isinstance(value, Step):
            return self.step(value)
        if isinstance(value, Sign):
            return value.value
        if isinstance(value, Mapping):
            return self.mapping(value)
        if isinstance(value, (tuple, list)):
            return list(map(self.value, value))
        if hasattr(value, "_data"):
            return self.value(value._data())
        if is_dataclass(value) and not isinstance(value, _AS_FORMULAS):
            return {field.name: self.value(getattr(value, field.name)) for field in fields(value)}
        return text.formula(Layout().of(value))

    def mapping(self, values: Mapping[str, object]) -> dict[str, object]:
        return {str(key): self.value(item) for key, item in values.items()}

    def step(self, step: Step) -> dict[str, object]:
        formula = self.writer.formula(step)
        return {
            "rule": step.rule,
            "operands": self.value(step.operands),
            "result": self.value(step.result),
            "formula": None if formula is None else text.formula(formula),
            "reason": text.sentence(self.writer.sentence(step)),
            "substeps": self.value(opened(step, self.style.substeps)),
        }
