"""Measure the page beside a bare Pyodide, and print the figures of docs/browser.md."""

import statistics
import time

from serving import ROOT, ask, chromium, link, served

RUNS = 5
FIRST = {"command": "trace", "input": "x^3 - 12x + 16"}
LATER = [
    {"command": "trace", "input": "(x - 1)^3 (x + 2)^2 (x^2 + 1)", "method": "yun"},
    {"command": "trace", "input": "x^3 - 3 sqrt(2) x^2 + 6x - 2 sqrt(2)"},
    {"command": "roots", "input": "x^4 - 5x^2 + 6"},
    {"command": "roots", "input": "x^40 - x - 1"},
    {"command": "quartic", "input": "x^4 + 2x^3 - x - 2"},
    {"command": "quartic", "input": "x^4 + x + 1"},
    {"command": "regions", "input": "x^3 - 3x + m"},
    {"command": "apart", "input": "(x + 3)/((x + 1)^2 (x^2 + 4))"},
    {"command": "verify", "input": "x^3 - 12x + 16", "claim": "(x - 2)^2 (x + 4)"},
    {"command": "mark", "input": "x^3 - 12x + 16", "work": "Q_1 = x - 2\nR_1 = x^2 + 2x - 8"},
    {"command": "mark", "input": "x^4 + 64", "work": "t = 16\nA = 4", "method": "descartes"},
    {"command": "worksheet", "topic": "trace", "seed": "5"},
]
#: Pyodide as npm ships it, started in a worker as the page's is.
BARE = """(folder) => new Promise((resolve) => {
    const code = `import { loadPyodide } from "${folder}pyodide.mjs";
        postMessage((await loadPyodide()).runPython("1"));`;
    const script = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    new Worker(script, { type: "module" }).onmessage = () => resolve();
})"""


def until_answered(page, address):
    page.goto(address)
    page.wait_for_selector("#status[data-word=answered]", state="attached", timeout=120_000)


def one_run(browser, address):
    """Each figure in seconds. Every start is in a new profile, whose cache is empty."""
    folder = address + "site-parts/node_modules/pyodide/"
    starts = {
        "bare Pyodide": lambda page: (page.goto(folder), page.evaluate(BARE, folder)),
        "an example": lambda page: until_answered(page, address + "site/"),
        "first answer": lambda page: until_answered(page, address + "site/" + link(**FIRST)),
    }
    for name, start in starts.items():
        with browser.new_context(locale="en-GB") as context:
            page, began = context.new_page(), time.perf_counter()
            start(page)
            yield name, time.perf_counter() - began
            if name == "first answer":
                page.wait_for_timeout(5000)  # as a reader would
                for question in LATER:
                    yield (
                        f"{question['command']} {question.get('input', '')}",
                        ask(page, **question),
                    )
                    assert not page.locator("#error").text_content()


def megabytes(paths):
    return sum(path.stat().st_size for path in paths if path.is_file()) / 1e6


def main():
    site = ROOT / "build/site"
    for path in sorted(site.glob("python/*")):
        print(f"{megabytes([path]):6.2f} MB  {path.name}")
    print(f"{megabytes([*site.glob('*'), *site.glob('python/*')]):6.2f} MB  without the examples")
    print(f"{megabytes(site.rglob('*')):6.2f} MB  in all")
    with served() as address, chromium() as browser:
        runs = [dict(one_run(browser, address)) for _ in range(RUNS)]
        print(f"Chromium {browser.version}: the median of {RUNS} runs, and their range")
    for run in runs:
        run["first answer / bare Pyodide"] = run["first answer"] / run["bare Pyodide"]
    for name in runs[0]:
        figures = [run[name] for run in runs]
        print(
            f"{statistics.median(figures):6.2f} ({min(figures):.2f} to {max(figures):.2f}) {name}"
        )


if __name__ == "__main__":
    main()
