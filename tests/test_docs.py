"""Every example in the README and the manual runs, and prints what the page shows."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from sympy.core.cache import clear_cache
from term_order import same_but_for_order

import sympy_sqf_lagrange

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def having(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def shell(line, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["sh", "-c", f"exec 2>&1; {line}"],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        timeout=300,
    )
    return done.stdout.decode()


class AnyOrder(doctest.OutputChecker):
    def check_output(self, want, got, optionflags):
        return super().check_output(want, got, optionflags) or same_but_for_order(
            f"[{want}]".replace("\n", ","), f"[{got}]".replace("\n", ",")
        )


@having("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    clear_cache()  # or a CRootOf prints with the letter that an earlier test gave it
    session = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    failed, tried = doctest.DocTestRunner(AnyOrder(), optionflags=doctest.ELLIPSIS).run(examples)
    assert tried and not failed


@pytest.mark.sample(11)
@having("console")
def test_command_examples(page, tmp_path):
    """A page supplies an input file by showing it with ``cat``."""
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        line, _, shown = example.partition("\n")
        if (file := re.fullmatch(r"cat (\S+)", line)) and not (tmp_path / file[1]).exists():
            (tmp_path / file[1]).write_text(shown, "utf-8")
        printed = shell(line, tmp_path)
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\]\((docs/[^)#]+)", PAGES[0].read_text("utf-8")))
    assert all((ROOT / link).exists() for link in listed)
    assert {f"docs/{page.name}" for page in PAGES[1:]} - listed == {"docs/index.md"}


def test_the_reference_has_every_public_name():
    documented = re.findall(r":: (\w+)(?:\(\))?$", (ROOT / "docs/api.md").read_text("utf-8"), re.M)
    assert set(sympy_sqf_lagrange.__all__) <= set(documented)
