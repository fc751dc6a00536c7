"""The page's Python, run here without a browser."""

import json
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

sys.path.append(str(Path(__file__).parents[2] / "web"))
from answers import answer


def asked(command, input, **fields):
    return json.loads(answer(json.dumps({"command": command, "input": input, **fields})))


FAULTS = [
    *(("trace", text, {}, "input") for text in ("(x + 1", "x +", "x 2", "x)", "x2 + x", "x ? 1")),
    *(
        ("trace", text, {}, "input")
        for text in ("1/x", "sin(x)", "x/0", "0", "x = 1 = 2", "foo(x)")
    ),
    *(("trace", text, {}, "input") for text in ("x^99999999999", "1/(x+1)(x+2)", "x^2 over R")),
    ("trace", "a t^2 + b", {}, "var"),
    ("trace", "x^2", {"var": "2"}, "var"),
    ("trace", "x^2 - 2x + 1", {"var": "t"}, "var"),
    ("trace", "x^2", {"modulus": "4"}, "modulus"),
    ("trace", "x^2", {"modulus": "two"}, "modulus"),
    ("trace", "x^2 - a", {"where": "a = (2"}, "where"),
    ("trace", "x^2 - a", {"where": "a"}, "where"),
    ("trace", "x^2 - a", {"where": "a^2 - 1 = 0", "modulus": "3"}, "where"),
    ("quartic", "x^3", {}, "input"),
    ("quartic", "x^4", {"modulus": "5"}, "modulus"),
    ("roots", "x^7 + a x + 1", {}, "input"),
    ("regions", "x^2 + k", {"modulus": "5"}, "input"),
    ("apart", "1/(x^2 + a)", {"over": "real"}, "input"),
    ("apart", "1/(x - x)", {}, "input"),
    ("verify", "x^2", {"claim": "(x"}, "claim"),
    ("verify", "x^2", {"claim": "x ? 1"}, "claim"),
    ("verify", "x^2", {"claim": "(x - a)^2"}, "claim"),
    ("mark", "x^2 + 1", {"work": "Q_1 = 1", "modulus": "2"}, "modulus"),
]


@pytest.mark.parametrize(("command", "input", "fields", "field"), FAULTS)
def test_an_error_is_in_the_students_terms(command, input, fields, field):
    english, french = (asked(command, input, language=own, **fields) for own in ("en", "fr"))
    assert english["field"] == french["field"] == field
    assert not re.search(r"\b(the|is|not|of)\b", french["error"])
    assert not re.search(r"--[a-z]|[a-z]=|sqf_|_regions", english["error"] + french["error"])


def test_advice_in_an_answer_names_the_pages_field():
    assert "“real” under “Factors”" in asked("apart", "1/(x^4 + 1)")["html"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("x^2-x+0,25", "x^2-x+1/4"),
        ("sqrt(0,25) x", "x/2"),
        ("1,0,-1", "x^2-1"),
        ("[1,2,1]", "(x+1)^2"),
    ],
)
def test_a_french_comma_is_decimal_unless_it_could_part_two_numbers(typed, meant):
    assert (
        asked("trace", typed, language="fr")["read"] == asked("trace", meant, language="fr")["read"]
    )


def test_a_french_comma_in_the_other_boxes():
    found = asked("verify", "x^2 - x + a", claim="(x - 0,5)^2", where="a = 0,25", language="fr")
    assert "Valide" in found["html"]


@pytest.mark.parametrize("sign", [1, -1])
def test_the_graph_crosses_at_odd_roots_and_touches_at_even_ones(sign):
    figure = ElementTree.fromstring(asked("roots", f"{sign}(x + 2)(x - 1)^2 (x - 3)^3")["graph"])
    marks = [(float(own.get("cx")), float(own.get("cy"))) for own in figure.iter("circle")]
    points = [
        tuple(map(float, p.split(","))) for p in figure.find(".//polyline").get("points").split()
    ]
    ends = [0, *(x for x, _ in marks), 360]
    for low, high, expected in zip(ends, ends[1:], [1, -1, -1, 1], strict=False):
        heights = [marks[0][1] - y for x, y in points if low < x < high]
        assert (
            max(h * sign * expected for h in heights) > 5
            and min(h * sign * expected for h in heights) >= 0
        )
    assert [own.text for own in figure.iter("text")] == ["−2", "1 (×2)", "3 (×3)"]


@pytest.mark.parametrize("fields", [{"modulus": "5"}, {"where": "a = i"}, {}])
def test_only_a_real_polynomial_has_a_graph(fields):
    found = asked("trace", "x^2 + 1" if "modulus" in fields else "x^2 + a", **fields)
    assert "html" in found and "graph" not in found
