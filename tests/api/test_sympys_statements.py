"""The calls of sqf, sqf_list and sqf_part in the installed SymPy's own tests, made on ours too."""

import inspect
from pathlib import Path

import pytest
import sympy

import sympy_sqf_lagrange as ours

NAMES = ("sqf", "sqf_list", "sqf_part")
DIFFERENCES = (Path(__file__).parents[2] / "docs" / "differences.md").read_text("utf-8")


def outcome(function, arguments, options):
    try:
        return function(*arguments, **options)
    except sympy.polys.polyerrors.BasePolynomialError as error:
        return error


def listed_row(name, arguments, theirs, found):
    """The words by which the manual lists this difference, or ``None``."""
    f = sympy.sympify(arguments[0])
    if isinstance(found, ours.LimitError):
        return "a degree beyond the [limit]"
    if name == "sqf_part" and f.is_number:
        return "`sqf_part` of a number"
    if name == "sqf" and isinstance(theirs, sympy.Poly) and sympy.expand(found) == theirs.as_expr():
        return "`sqf` of a `Poly`"
    return None


@pytest.mark.slow
def test_each_call_agrees_or_is_listed(monkeypatch):
    tests = pytest.importorskip("sympy.polys.tests.test_polytools")
    calls, unlisted = [], []

    def beside(name):
        def call(*arguments, **options):
            theirs = outcome(getattr(sympy, name), arguments, options)
            found = outcome(getattr(ours, name), arguments, options)
            calls.append(name)
            both_refuse = isinstance(theirs, Exception) and isinstance(found, Exception)
            if not both_refuse and found != theirs:
                row = listed_row(name, arguments, theirs, found)
                if row is None or row not in DIFFERENCES:
                    unlisted.append((name, arguments, options, theirs, found))
            if isinstance(theirs, Exception):
                raise theirs
            return theirs

        return call

    for name in NAMES:
        monkeypatch.setattr(tests, name, beside(name))
    for name, test in inspect.getmembers(tests, inspect.isfunction):
        if name.startswith("test_") and set(test.__code__.co_names) & set(NAMES):
            test()
    assert len(calls) > 30 and set(calls) == set(NAMES)
    assert not unlisted
