"""LaTeX through pdflatex, and HTML in headless Chromium."""

import html
import json
import os
import re
import subprocess

import pytest
from helpers import CHANG, LAGRANGE, a, need, x
from sympy import Symbol, latex

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import render
from sympy_sqf_lagrange.explain.formats.latex_symbols import symbol

pytestmark = pytest.mark.slow

NAMES = ["<b>", "a_%", r"\input{nowhere}", "$&#~^{", "θ", "ж"]
RESULTS = {
    "long trace": lambda: sqf.sqf_trace(CHANG, method="chang"),
    "long numbers": lambda: sqf.sqf_decompose(f"(x - {'7' * 400}/3)^2"),
    "floats": lambda: sqf.sqf_trace([1e-20, -2.7e-20j, -2.43e-20, 0.729e-20j]),
    "quartic": lambda: sqf.descartes_quartic("x^4 - 6x^3 - 13x^2 + 12x - 4"),
    "cases": lambda: sqf.descartes_quartic(x**4 + a * x + 1, x),
    "regions": lambda: sqf.quartic_regions("x^4 + a x + a - 3", x, a),
    "root regions": lambda: sqf.root_regions("a x^5 + x^2 - a^2 + 1/2", x, a, (0, None)),
    "special values": lambda: sqf.special_values("x^4 + a x + a - 3", x, a, language="fr"),
    "conditions": lambda: sqf.root_conditions("x^5 + p x^3 + q x^2 + r x + s", "x"),
    "partial fractions": lambda: sqf.partial_fractions("x^9/((2x-1)^2 (x^2+1)^2 (x^3-x-1))"),
    "linear factors": lambda: sqf.partial_fractions("1/((x^2+1)^2 (x^3-x-1))", full=True),
    "newton": lambda: sqf.find_roots("(x^2 + x + 1)^3 (x - 2)^2", steps=True),
    "sturm": lambda: sqf.sturm_trace("(x^5 - 4x + 2)(x - 2)^2", language="fr"),
    "textbook quartic": lambda: sqf.descartes_quartic("x^4 + p x^2 + q x + r", "x"),
    "clauses": lambda: sqf.proof("viher-2", "x^4 - 4x + 3"),
    "marking": lambda: sqf.mark_work(
        LAGRANGE, "Q_1 = x + 1 # \\input{f} <b>$\nR_1 = x^3", answers=True
    ),
    "harder sheet": lambda: sqf.worksheet(9, level=3),
    "roots": lambda: sqf.find_roots("(x - 5)(x^5 - x^4 + 10)"),
    "verdict": lambda: sqf.verify_sqf(LAGRANGE, "(x+1)(x+1)^2"),
    "cross-check": lambda: sqf.cross_check(LAGRANGE),
    "proof": lambda: sqf.proof("todorov-matrix", LAGRANGE, language="fr"),
    "worksheet": lambda: sqf.worksheet(7, language="fr"),
    "names": lambda: sqf.sqf_trace((x - sum(map(Symbol, NAMES))) ** 2, x),
}


def compiled(source, folder):
    need("pdflatex")
    (folder / "page.tex").write_text(source, encoding="utf-8")
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    done = subprocess.run(["pdflatex", *options, "page.tex"], cwd=folder, capture_output=True)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0 and (folder / "page.pdf").exists(), log[-1500:]
    return log


@pytest.mark.parametrize("name", RESULTS)
def test_a_document_compiles_and_fits_its_page(name, tmp_path):
    assert "Overfull" not in compiled(render(RESULTS[name](), "latex", document=True), tmp_path)


@pytest.mark.parametrize("name", ["sturm", "harder sheet", "partial fractions"])
def test_long_divisions_fit_their_page(name, tmp_path):
    source = render(RESULTS[name](), "latex", document=True, substeps=True)
    assert r"\cline" in source
    assert "Overfull" not in compiled(source, tmp_path)


def test_fragments_and_formulas_need_only_amsmath(tmp_path):
    results = [RESULTS[name]() for name in ("quartic", "regions", "proof", "names")]
    body = [render(result, "latex") + f"\n\\[{latex(result)}\\]\n" for result in results]
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    assert "Output written" in compiled(start + "".join(body) + r"\end{document}", tmp_path)


def test_every_symbol_compiles_with_only_amsmath(tmp_path):
    symbols = "".join(filter(symbol, map(chr, range(0x1F000))))
    lines = [f"{symbols[k : k + 30]}'" for k in range(0, len(symbols), 30)]
    marking = sqf.mark_work("x^2", ["P = x^2", *lines])
    body = render(marking, "latex") + f"\n\\[{latex(marking)}\\]\n"
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    compiled(start + body + r"\end{document}", tmp_path)
    assert "Missing character" not in (tmp_path / "page.log").read_text(errors="replace")


#: Measures each page in a frame as wide as a phone, and opens its first fold.
PROBE = """<script>onload = () => {
  document.title = JSON.stringify([...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument, root = page.documentElement, before = root.scrollHeight;
    page.querySelector("summary")?.click();
    const [above, below] = [...page.querySelector("mfrac")?.children ?? []];
    const tables = [...page.querySelectorAll(".table:not(.paper)")];
    const spills = [root, ...tables].map(box => box.scrollWidth - box.clientWidth);
    return {spill: Math.max(...spills), grew: root.scrollHeight > before,
      stacked: above && above.getBoundingClientRect().top < below.getBoundingClientRect().top,
      foreign: page.querySelectorAll("b, script, link, img").length, text: page.body.textContent};
  }));
}</script>"""


def test_pages_in_a_browser(tmp_path):
    need("chromium")
    pages = {name: render(make(), "html") for name, make in RESULTS.items()}
    assert not any(re.search(r"https?:|src=|href=|url\(", page) for page in pages.values())
    frames = (
        f'<iframe width=360 height=200 srcdoc="{html.escape(p)}"></iframe>' for p in pages.values()
    )
    (tmp_path / "all.html").write_text("<meta charset=utf-8>" + PROBE + "".join(frames), "utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update"]
    flags += [f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    address = (tmp_path / "all.html").as_uri()
    dom = subprocess.run(["chromium", *flags, address], capture_output=True, timeout=120).stdout
    title = re.search(r"<title>(.*?)</title>", dom.decode(), re.DOTALL)[1]
    seen = dict(zip(pages, json.loads(html.unescape(title)), strict=True))
    assert {name: page["spill"] for name, page in seen.items()} == dict.fromkeys(pages, 0)
    assert not any(page["foreign"] for page in seen.values())
    assert seen["long trace"]["grew"] and seen["quartic"]["stacked"]
    assert all(name in seen["names"]["text"] for name in NAMES)
