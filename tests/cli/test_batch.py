"""``verify`` and ``check`` as commands, one input at a time and in batches."""

import csv
import io
import json
from unittest.mock import Mock

import pytest
from helpers import command

from sympy_sqf_lagrange import isolation
from sympy_sqf_lagrange.errors import ParseError
from sympy_sqf_lagrange.inputs.batch.tables import read_table
from sympy_sqf_lagrange.inputs.files import decode

WANTED = ("polynomial", "claim")
ROWS = [("-x^2+2x-1", "-(x-1)^2"), ("x^2", "(1, [(x, 2)])")]


@pytest.mark.parametrize(
    "data",
    [
        b'polynomial,claim\n-x^2+2x-1,-(x-1)^2\nx^2,"(1, [(x, 2)])"\n',
        b'-x^2+2x-1,-(x-1)^2\nx^2,"(1, [(x, 2)])"',
        b"\xef\xbb\xbfsep=;\r\nAnswer ;Note;Input\r\n"
        b"'-(x-1)^2;a;=-x^2+2x-1\r\n;;\r\n(1, [(x, 2)]);;x^2\r\n",
        "My claims\t\n\nPolynomial\tClaim\n-x^2+2x-1\t-(x-1)^2\nx^2\t(1, [(x, 2)])\n".encode(
            "utf-16"
        ),
        'Polynôme;Réponse\r-x^2+2x-1;-(x-1)^2\rx^2;"(1, [(x, 2)])"\r'.encode("cp1252"),
        b'Given,Maple output,,\n-x^2+2x-1, -(x-1)^2,,\n# a comment\nx^2, "(1, [(x, 2)])" ,,\n',
        b'{"polynomial": "-x^2+2x-1", "claim": "-(x-1)^2"}\n\n["x^2", "(1, [(x, 2)])"]\n',
    ],
)
def test_files_as_they_are_really_saved(data):
    records = read_table(decode(data), WANTED).records
    assert [(r.cells["polynomial"], r.cells["claim"]) for r in records] == ROWS


def test_a_bad_row_costs_no_other():
    text = 'polynomial,claim\nx,"x\nx^2,"x^2"\nx^3\nx,x,x\n#NAME?,x\n'
    text += 'x^2,"[1]:\n _[1]=x\n[2]:\n 2"\nx,x'
    found = [(r.line, bool(r.error)) for r in read_table(text, WANTED).records]
    assert found == [
        (2, True),
        (3, False),
        (4, True),
        (5, True),
        (6, True),
        (7, False),
        (11, False),
    ]


def test_a_stray_byte_costs_no_other_row():
    data = "polynomial,claim\nx² − 1,x² − 1\n".encode() + b"x\x81,x\x00\n#N/A,x\n"
    status, text, errors = command("verify", "--batch", "-", stdin=data)
    assert [row["status"] for row in csv.DictReader(io.StringIO(text))] == ["valid", *["error"] * 2]
    assert status == 2 and "line 3: unexpected character" in errors


@pytest.mark.slow
def test_one_json_array_gives_a_row_for_each_object():
    array = b'[\n {"polynomial": "x"}, 7,\n {"polynomial":\n "x^2"}\n]'
    _, out, errors = command("check", "--batch", "-", stdin=array)
    rows = [(row["line"], row["status"]) for row in map(json.loads, out.splitlines())]
    assert rows == [(2, "agree"), (2, "error"), (3, "agree")]
    assert "5 lines: 3 in rows, 2 around them" in errors
    status, out, errors = command("check", "--batch", "-", stdin=array[:-1])
    assert (status, out) == (2, "") and "is not JSON" in errors


@pytest.mark.sample(2)
@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_order_and_stay_text(jobs):
    rows = "".join(f"=id{k},-(x-{k})^2,-(x-{k - k % 2})^2\n" for k in range(1, 31))
    data = f"id,polynomial,claim\n{rows}@bad,x^,x\n".encode()
    status, text, errors = command("verify", "--batch", "-", "--jobs", jobs, stdin=data)
    results = list(csv.DictReader(io.StringIO(text)))
    assert status == 2 and "line 32:" in errors and "15 valid, 15 invalid, 1 unreadable" in errors
    assert [row["line"] for row in results] == [str(k) for k in range(2, 33)]
    assert [row["status"] for row in results] == ["invalid", "valid"] * 15 + ["error"]
    assert not any(cell.startswith(tuple("=+-@(")) for row in results for cell in row.values())


def test_json_lines_in_and_out():
    data = b'{"polynomial": [1, 2, 1]}\n{"polynomial": "x^7 + 1", "modulus": 7}\n'
    status, text, _ = command("check", "--batch", "-", "--jobs", 2, stdin=data)
    results = [json.loads(line) for line in text.splitlines()]
    assert status == 0 and [row["correct"] for row in results] == ["(x + 1)^2", "(x + 1)^7"]
    assert all(row["version"] == 1 and row["status"] == "agree" for row in results)


@pytest.mark.slow
def test_exit_codes(tmp_path):
    (tmp_path / "p.txt").write_text("x^2 - 1")
    assert command("verify", "--file", tmp_path / "p.txt", "(x-1)(x+1)")[0] == 0
    assert command("verify", "x^2 - 1", "--canonical", stdin=b"(x-1)(x+1)")[0] == 1
    assert command("verify", "x^2 - 1", "--claim", "-x^2")[0] == 1
    assert command("verify", "x^2 - 1", "(x")[0] == 2
    assert command("verify", "--batch", "-", stdin=b"x^2,x\n")[0] == 1


def batch(text, *options):
    status, rows, errors = command("verify", "--batch", "-", *options, stdin=text.encode())
    if rows.startswith("{"):
        return status, [json.loads(line)["status"] for line in rows.splitlines()], errors
    return status, [row["status"] for row in csv.DictReader(io.StringIO(rows))], errors


@pytest.mark.parametrize("header", ["id", "#", "name"])
def test_an_id_may_start_with_a_hash(header):
    table = read_table(f"{header},polynomial,claim\n#1,x^2,x^3\n# note\n#2,x,x\n#3,x\n", WANTED)
    assert [(r.cells["id"], bool(r.error)) for r in table.records] == [
        ("#1", False),
        ("#2", False),
        ("#3", True),
    ]


def test_the_summary_adds_up_to_the_file():
    text = 'Week 3\n\npolynomial,claim,marks\n# old\nx^2,"x\n*x"\n,,\nx,x\nx^2+,x\n'
    status, found, errors = batch(text)
    assert (status, found) == (2, ["invalid", "valid", "error"])
    assert "the column 'marks' is not used" in errors and "line 5: read x^2 (joined" in errors
    assert errors.endswith(
        "3 rows: 1 valid, 1 invalid, 1 unreadable (9 lines: 4 in rows, 1 header, "
        "1 title on line 1, 1 comment on line 4, 2 blank)\n"
    )


def test_two_keys_for_one_column():
    rows = [
        '{"polynomial":"x^2","claim":"x^3","output":"x^2"}',
        '{"polynomial":"x^2","answer":"x^3","output":"x^2"}',
        '{"polynomial":"x^2","claim":"x^3","claim":"x^2"}',
        '{"polynomial":"x^2+1","claim":"(x+1)^2","modulus":2.0}',
        '{"polynomial":"x^2-2","claim":"(x-a)(x+a)","where":"a^2=2"}',
    ]
    _, found, errors = batch("\n".join(rows))
    assert found == ["invalid", "error", "error", "valid", "valid"]
    assert "'claim' and 'output' could each be the claim; 'claim' is used" in errors


def test_options_as_a_spreadsheet_writes_them():
    text = "polynomial;prime;tol;claim\nx^2+1;2,0;;(x+1)^2\nx^2-2;;0,001;(x-1.414)(x+1.414)\n"
    assert batch(text)[:2] == (0, ["valid", "valid"])


@pytest.mark.parametrize("header", ["answer,question", "Maple output,Given", "id,polynomial,mine"])
def test_a_half_known_header_that_may_mislead_is_refused(header):
    with pytest.raises(ParseError, match="the header has .*(name the columns|--column)"):
        read_table(f"{header}\n(x-1)^2,x^2-2x+1\n", WANTED)


def test_a_half_known_header_in_our_order_is_named():
    table = read_table("polynomial,mine\nx^2,x\n", WANTED)
    assert len(table.records) == 1 and "'mine'" in "".join(table.notes)


def test_a_row_above_the_header_is_not_lost():
    records = read_table("x^2,x^3\npolynomial,claim\nx,x\n", WANTED).records
    assert [(r.line, "above the header" in r.error) for r in records] == [(1, True), (3, False)]


@pytest.mark.sample(2)
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_slow_row_costs_no_other(jobs):
    slow = "(x+y+z+t+1)^60+1"
    text = f"x^2,x^2\n{slow},({slow})(x+y+z+t+2)^9\nx^2,x\n"
    status, found, errors = batch(text, "--timeout", 1, "--jobs", jobs)
    assert (status, found) == (2, ["valid", "error", "invalid"])
    assert "line 2: stopped at the time limit of 1 s" in errors and "1 not finished" in errors


@pytest.mark.parametrize(("platform", "most"), [("win32", 61), ("linux", 64)])
def test_windows_gets_no_more_jobs_than_it_can_wait_on(platform, most, monkeypatch):
    wait = Mock(side_effect=lambda pipes, _: pipes)
    monkeypatch.setattr(isolation, "sys", Mock(platform=platform))
    monkeypatch.setattr(isolation, "_Worker", lambda _: Mock())
    monkeypatch.setattr(isolation, "wait", wait)
    assert len(list(isolation.each_in_time(abs, range(100), 64, None))) == 100
    assert max(len(call.args[0]) for call in wait.call_args_list) == most
