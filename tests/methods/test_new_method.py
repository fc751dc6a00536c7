"""A method is added by one file, and everything that uses methods then knows it."""

import json
import subprocess
import sys
from unittest.mock import patch

import pytest

from sympy_sqf_lagrange import render, sqf_trace
from sympy_sqf_lagrange.explain import catalogues
from sympy_sqf_lagrange.methods import authors
from sympy_sqf_lagrange.methods.registry import METHODS

MUSSER = """
from ..method import Method
from ..recurrence import Recurrence


class Musser(Method):
    name = "musser"
    recurrences = (
        Recurrence("f = P", "start", "reason.given"),
        Recurrence("c_0 = gcd(f, f')", "first_gcd", "reason.gcd"),
        Recurrence("w_0 = f/c_0", "first_w", {"en": "every root, once each"}),
        Recurrence("w_k = gcd(w_{k-1}, c_{k-1})", "w", {"en": "multiplicity above {m}"}),
        Recurrence("c_k = c_{k-1}/w_k", "c", "reason.gcd"),
        Recurrence("z_k = w_{k-1}/w_k", "part"),
    )
    gcd_letter, quotient_letter, part_letter = "c", "w", "z"
    starts_monic = True
    title = {"en": "Square-free decomposition by Musser's method"}
    mention = {"en": "Musser's method"}


METHOD = Musser()
"""
SESSION = """
import json, sys
from sympy_sqf_lagrange.methods import authors
authors.__path__.append(sys.argv[1])
from sympy_sqf_lagrange import *
from sympy_sqf_lagrange.cli.main import main

P = "2x^3 - 6x + 4"
marked = mark_work(P, ["c_0 = x + 1", "w_0 = x^2 - x - 2", "w_1 = x - 1"], "musser")
print(json.dumps({
    "trace": str(sqf_trace(P, method="musser")),
    "french": render(sqf_trace(P, method="musser"), language="fr"),
    "floats": [part.degree() for part in sqf_trace("x^3 - 0.03x + 0.002", method="musser").parts],
    "marks": [line.status for line in marked.lines],
    "check": {row.name: row.status for row in cross_check(P).rows},
    "sheet": str(worksheet(1, topic="trace", method="musser")),
    "command": main(["trace", P, "--method", "musser", "-o", sys.argv[1] + "/out.txt"]),
}))
"""


def test_one_file_adds_a_method(tmp_path):
    (tmp_path / "musser.py").write_text(MUSSER)
    found = json.loads(subprocess.check_output([sys.executable, "-c", SESSION, tmp_path]))
    assert "w_1 = gcd(w_0, c_0) = x - 1" in found["trace"]
    assert "z_1 = w_0/w_1 = x + 2" in found["trace"]
    assert "les racines de multiplicité 2" in found["french"]
    assert found["floats"] == [1, 1]
    assert found["marks"] == ["wrong", "follows", "right"]
    assert found["check"]["musser"] == "right"
    assert "Musser's method" in found["sheet"]
    assert found["command"] == 0 and "z_2 = w_1/w_2 = x - 1" in (tmp_path / "out.txt").read_text()


@pytest.fixture
def musser():
    """Musser's method in this process, for one test."""
    with patch.dict(catalogues._added), patch.dict(catalogues.FORMULAS), patch.dict(METHODS):
        names = {"__package__": authors.__name__, "__name__": f"{authors.__name__}.musser"}
        exec(MUSSER, names)
        METHODS["musser"] = names["METHOD"]
        yield
    catalogues._load.cache_clear()


@pytest.mark.parametrize("given", ["(x + 2)(x - 1)^3", "x^2 - 2", "x^2 (x + 1)^2"])
def test_its_quotients_are_those_of_every_method(given, musser):
    found, expected = sqf_trace(given, method="musser"), sqf_trace(given, method="yun")
    assert found.quotients == expected.quotients and found.parts == expected.parts


def test_its_reasons_are_true_modulo_p(musser):
    # It finds the multiplicity 4 whole, where the other methods find 4 modulo 3.
    given = "x^4 (x + 1)^3 (x + 2)^2"
    trace = sqf_trace(given, modulus=3, method="musser")
    assert trace.parts == sqf_trace(given, modulus=3, method="yun").parts
    text = " ".join(str(trace).split())
    assert "modulo 3 is" not in text and "multiplicities modulo" not in text
    aside = "(leaving aside the factor L below)"
    for reason in ("every root, once each", "no root has multiplicity 3", "of multiplicity 4"):
        assert f"{reason} {aside}" in text
    assert "sans compter le facteur L" in render(trace, language="fr")
    assert "leaving aside" not in str(sqf_trace("x^4 (x + 1)", modulus=3, method="musser"))
