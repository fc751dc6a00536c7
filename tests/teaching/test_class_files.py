"""A class's work as platforms export it.

The Moodle files follow Moodle's source: an essay passes through ``html_to_text``, and each attempt
is a row. They were not taken from a live site.
"""

import csv
import io
import json

import pytest
from helpers import command

from sympy_sqf_lagrange.inputs.batch.essay import lines_of_cell

RUN = "mark", "x^3 - 3x + 2", "--batch", "-"
TITLES = ["Last name", "First name", "ID number", "Email address", "State", "Response 1"]
TYPED = "Q_1 = x - 1\n\nR_1 = x^2 + x - 2\n\nP_1 = x + 2\n\nP = (x + 2)(x - 1)^2"
SUPERSCRIPTS = "_P_' = 3_x_2 - 3\n\n\t* Q1 = x - 1\n\t* R1 = x2 + x - 2\n\nP = (X + 2)(X - 1)2"
ATTEMPTS = [
    ["Ash", "Ana", "20231234", "ana@example.org", "Finished", "P' = 3x^2 - 3\n\nQ_1 = x + 1"],
    ["Ash", "Ana", "20231234", "ana@example.org", "Finished", TYPED],
    ["Birch", "Bo", "0042", "bo@example.org", "Finished", TYPED.replace("\n\n", "   ")],
    ["Cedar", "Cy", "", "cy@example.org", "Finished", SUPERSCRIPTS],
    ["Dale", "<b>Di</b>", "", "", "In progress", "-"],
    ["Elm", "Ed", "", "", "Finished", "I like <script>alert(1)</script>\n\n" + TYPED],
]


def as_csv():
    buffer = io.StringIO()
    csv.writer(buffer).writerows([TITLES, *ATTEMPTS])
    return ("\ufeff" + buffer.getvalue()).encode()


def as_json():
    keys = [title.lower().replace(" ", "") for title in TITLES]
    return json.dumps([[dict(zip(keys, row, strict=True)) for row in ATTEMPTS]], indent=4).encode()


@pytest.mark.parametrize("export", [as_csv, as_json, lambda: b"```json\n%b\n```" % as_json()])
def test_a_moodle_export(export):
    out = command(*RUN, "--format", "json", stdin=export())[1]
    rows = list(map(json.loads, out.splitlines()))
    assert [[row[key] for key in ("id", "attempt", "answer", "review")] for row in rows] == [
        ["20231234", 1, "none", ["no-answer"]],
        ["20231234", 2, "right", []],
        ["0042", 1, "right", []],
        ["cy@example.org", 1, "right", ["lost-exponent"]],
        ["<b>Di</b> Dale", 1, "none", []],
        ["Ed Elm", 1, "right", ["unread-line"]],
    ]
    assert rows[0]["detail"].startswith("Line 2: WRONG")
    assert rows[1]["score"] == rows[2]["score"] == 1 and rows[3]["status"] == "right"


def test_an_id_stays_as_it_is_unless_a_spreadsheet_would_alter_it():
    rows = list(csv.DictReader(io.StringIO(command(*RUN, stdin=as_csv())[1])))
    assert [row["id"] for row in rows[:3]] == ["20231234", "20231234", "'0042"]
    assert list(rows[0])[-4:] == ["score", "answer", "review", "attempt"]
    assert (rows[0]["review"], rows[1]["review"]) == ("no-answer", "")


def test_text_names_each_student_and_attempt():
    _, out, errors = command(*RUN, "--format", "text", stdin=as_csv())
    assert "(20231234, attempt 2): right." in out and "3 to be reviewed" in errors


def test_the_page_puts_those_to_review_first_and_shows_all_that_they_wrote(tmp_path):
    command(*RUN, "-o", tmp_path / "marks.html", stdin=as_csv())
    page = (tmp_path / "marks.html").read_text()
    assert "&lt;script&gt;" in page and "&lt;b&gt;Di" in page and "<script" not in page
    assert page.index("Ed Elm") < page.index("attempt 2") and page.count("<h2") == len(ATTEMPTS)


@pytest.mark.parametrize(
    ("cell", "lines"),
    [
        ("A = 1; B = 2", ["A = 1", " B = 2"]),
        ("A = 1; B = 2\r\n\r\nC = 3", ["A = 1; B = 2", "C = 3"]),
        ("Q_1 =   x   + 1   R_1 = x", ["Q_1 =   x   + 1", "R_1 = x"]),
        ("<p>Q<sub>1</sub> = x&nbsp;</p><p>P = x<sup>2</sup></p>", ["Q_1 = x\xa0", "P = x^(2)"]),
    ],
)
def test_a_cell_has_the_lines_that_the_student_saw(cell, lines):
    assert lines_of_cell(cell) == lines
