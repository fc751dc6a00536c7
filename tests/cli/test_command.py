"""The command. ``run`` calls it in this process, and ``command`` starts it as a user does."""

import io
import json
import os
import re
import shlex
import signal
import subprocess
import sys

import pytest
from helpers import command

import sympy_sqf_lagrange as library
from sympy_sqf_lagrange import __version__
from sympy_sqf_lagrange.cli import worker
from sympy_sqf_lagrange.cli.arguments import parse_arguments
from sympy_sqf_lagrange.cli.commands import COMMANDS
from sympy_sqf_lagrange.cli.flags import MODULUS, Flag, output_flags, polynomial_flags
from sympy_sqf_lagrange.cli.main import main
from sympy_sqf_lagrange.cli.record import Command, Group
from sympy_sqf_lagrange.isolation import CAN_FORK

SLOW = ["trace", "(x^2+x+3)^700 (x^3-7x+1)^100"]


@pytest.fixture
def run(capfd, monkeypatch, tmp_path):
    """Like ``command``, in ``tmp_path``. A forked child finds the library already imported."""
    for name in library.__all__:
        getattr(library, name)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.StringIO(stdin))
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        text, errors = capfd.readouterr()
        assert "Traceback" not in errors
        return status, text, errors

    return run


@pytest.mark.sample(11)
@pytest.mark.parametrize("name", COMMANDS)
def test_every_help_example_runs(name, run, tmp_path):
    status, text, _ = run(name, "--help")
    examples = [line.strip() for line in text.split("examples:")[1].strip().split("\n")]
    assert status == 0 and examples
    (tmp_path / "claims.csv").write_text("polynomial,claim\nx^2-2x+1,(x-1)^2\n")
    if "certificate.json" in text:
        run("certify", "x^2 - 1", "-o", "certificate.json")
    for example in examples:
        status, _, errors = run(*shlex.split(example)[1:])
        assert status == 0, errors


def listed(help_text):
    """The commands under each heading of the help."""
    sections = re.findall(r"(?m)^(\w[\w ]*):\n((?:  .*\n)+)", help_text)
    return {title: re.findall(r"(?m)^  ([a-z-]+)  ", body) for title, body in sections}


def test_the_help_groups_the_commands(run):
    status, text, _ = run("--help")
    groups = listed(text)
    titles = ["find repeated roots", "see the work", "check an answer", "teach"]
    assert status == 0 and list(groups)[:4] == titles
    assert sorted(name for title in titles for name in groups[title]) == sorted(COMMANDS)
    assert "factor" in groups["find repeated roots"] and "trace" in groups["see the work"]
    assert groups["check an answer"] == ["verify", "check", "certify", "check-certificate"]
    assert all(f"Use {name} if" in " ".join(text.split()) for name in groups["check an answer"][:3])


def test_the_help_imports_no_algebra():
    arguments = [sys.executable, "-X", "importtime", "-m", "sympy_sqf_lagrange", "--help"]
    done = subprocess.run(arguments, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "argparse" in imported and not imported & {"sympy", "flint", "numpy", "mpmath"}


def test_one_record_adds_a_command(run, monkeypatch):
    def count_parts(job):
        factors = job.call(library.sqf_decompose).factors
        job.write(str(sum(m >= job.arguments.least for _, m in factors)))
        return 0

    toy = Command(
        name="parts",
        group=Group.FIND,
        summary="count the square-free parts",
        examples=('"x^3 - x^2"',),
        flags=(*polynomial_flags(MODULUS), output_flags(), Flag("--least", type=int, default=1)),
        action=count_parts,
    )
    monkeypatch.setitem(COMMANDS, toy.name, toy)
    assert "parts" in listed(run("--help")[1])["find repeated roots"]
    assert 'sqf-lagrange parts "x^3 - x^2"' in run("parts", "--help")[1]
    sent = []
    worker.run(sent.append, parse_arguments(["parts", "-x^3-x", "--modulus", "2", "--least", "2"]))
    assert sent[-2:] == [("text", "1\n"), ("done", 0)]
    assert "would replace" in run("parts", "--file", "p.txt", "-o", "p.txt")[2]
    if CAN_FORK:  # a spawned child would not have the record
        assert run("parts", stdin="x^3 - x^2") == (0, "2\n", "")


def test_version():
    assert command("--version") == (0, f"sqf-lagrange {__version__}\n", "")


@pytest.mark.parametrize("arguments", [["-x^2+2x-1"], ["--format", "text", "-(x-1)^2"]])
def test_a_leading_minus(arguments, run):
    assert run("factor", *arguments) == (0, "-(x - 1)^2\n", "")


def test_standard_input_and_files(tmp_path):
    data = "x³ − 3x + 2\r\n".encode("utf-16")
    (tmp_path / "p.txt").write_bytes(data)
    expected = (0, "(x + 2)*(x - 1)^2\n", "")
    assert command("factor", stdin=data) == expected
    assert command("factor", "--file", tmp_path / "p.txt") == expected


def test_the_output_files_name_implies_the_format(run, tmp_path):
    assert run("trace", "x^2", "-o", tmp_path / "t.json") == (0, "", "")
    assert json.loads((tmp_path / "t.json").read_text())["kind"] == "trace"


def test_a_students_symbols_come_through_in_latex_as_text(run):
    lines = "P = (x−√2)(x+√2)", "α⁴ ≠ x₁ → ±½ × 𝑥 ≈ Δ", r"√\input{x} ＼ ｝ ＄"
    text = run("mark", "x^2-2", *lines, "--format", "latex")[1]
    assert r"P = (x\({-}{\surd}\)2)(x+\({\surd}\)2)" in text and r"\input" not in text
    assert set(re.findall(r"U\+(\w+)", text)) == {"FF3C", "FF5D", "FF04"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["x^2 +"], "cut off"),
        (["--file", "absent.txt"], "cannot read absent.txt"),
        (["keep.txt"], "--file"),
        (["x", "-o", "absent/out.txt"], "cannot write"),
        (["--file", "keep.txt", "-o", "keep.txt"], "would replace"),
        (["1/x", "-o", "keep.txt"], "divides by x"),
        (["x", "--methd", "yun"], "unrecognized"),
        (["x^2", "-", "1"], "in quotes"),
        (["x", "-o", "notes.pdf"], "-o writes text"),
        ([], "empty"),
    ],
)
def test_bad_input_exits_2_and_harms_no_file(arguments, cause, run, tmp_path):
    (tmp_path / "keep.txt").write_text("x^2")
    status, text, errors = run("trace", *arguments)
    assert (status, text) == (2, "") and cause in errors
    assert [(f.name, f.read_text()) for f in tmp_path.iterdir()] == [("keep.txt", "x^2")]


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_and_ctrl_c_ends_cleanly(tmp_path):
    ours, theirs = os.openpty()
    arguments = [sys.executable, "-m", "sympy_sqf_lagrange", *SLOW, "-o", "out.txt"]
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    process = subprocess.Popen(arguments, stderr=theirs, cwd=tmp_path, preexec_fn=restore)
    os.close(theirs)
    assert b"working" in os.read(ours, 1000)
    process.send_signal(signal.SIGINT)
    rest = b""
    while b"interrupted" not in rest:
        rest += os.read(ours, 1000)
    assert process.wait() == 130 and b"Traceback" not in rest
    assert not list(tmp_path.iterdir())
    os.close(ours)
