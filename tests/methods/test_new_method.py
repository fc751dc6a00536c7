"""A method is added by one file, and everything that uses methods then knows it."""

import json
import subprocess
import sys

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
