"""Plant faults in a copy of the code that proves answers, and list those that no test notices.

Each group's tests are run once, to learn their times and the lines that they reach. Each mutant
then gets a fork of that process, which spares it the seconds that Python and SymPy take to start.
"""

import argparse
import gc
import hashlib
import os
import resource
import shutil
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import coverage
import pytest
from _pytest.runner import runtestprotocol
from mutants import Mutant, mutants_of

ROOT = Path(__file__).resolve().parents[2]
OUTPUT = ROOT / "build" / "mutation"
PACKAGE = "sympy_sqf_lagrange"
PYTEST = [
    "-p",
    "no:terminal",
    "-p",
    "no:cacheprovider",
    "-o",
    "addopts=",
    "-m",
    "not slow or sample",
]
MOST_MEMORY = 4 * 2**30


class Group(NamedTuple):
    #: Patterns below the package.
    sources: str
    #: Patterns below tests/: the quick tests of just this code, and those that run as time allows.
    own_tests: str
    other_tests: str
    #: The number of mutants that are tried, if not all.
    sample: int | None = None


GROUPS = {
    "checker": Group("verify/checker.py", "verify/test_checker.py", "verify/test_certificates.py"),
    "checks": Group("verify/checks.py", "verify/test_checks.py", "verify/test_[sv]*.py"),
    "verify": Group(
        "verify/certify.py verify/cross.py verify/[rsv]*.py",
        "verify/test_verdicts.py",
        "verify/*.py",
        50,
    ),
    "rational": Group("engines/rational.py", "engines/test_proofs.py", "engines/test_engines.py"),
    "fields": Group(
        "engines/finite_field.py kernel/number_field.py",
        "engines/test_proofs.py",
        "engines/test_e*.py engines/test_finite_fields.py",
    ),
    "independence": Group(
        "engines/independence.py",
        "engines/test_independence.py",
        "engines/test_functions.py engines/test_relations.py",
        50,
    ),
    "methods": Group(
        "methods/**/*.py",
        "methods/*.py",
        "engines/test_finite_fields.py engines/test_floats.py explain/test_[pw]*.py",
        60,
    ),
    "quartic": Group(
        "quartic/theorems.py quartic/descartes.py roots/resolvent.py",
        "quartic/test_descartes.py",
        "quartic/*.py",
        60,
    ),
    "kernel": Group(
        "kernel/tower.py kernel/spelling.py kernel/trager.py",
        "kernel/test_number_fields.py",
        "engines/test_own_terms.py engines/test_exact_domains.py",
        50,
    ),
    "formulas": Group(
        "roots/closed_forms.py roots/cyclotomic.py",
        "roots/test_formulas.py",
        "roots/test_roots.py",
        50,
    ),
    "allowance": Group(
        "engines/allowance.py",
        "engines/test_allowance.py engines/test_multiplied_back.py",
        "engines/test_short_decimals.py",
        50,
    ),
    "roots": Group(
        "verify/roots/*.py verify/about.py",
        "verify/test_root_verdicts.py verify/test_about.py",
        "inputs/test_root_texts.py",
        50,
    ),
}


def matching(folder: str, patterns: str) -> list[Path]:
    return sorted({path.resolve() for own in patterns.split() for path in Path(folder).glob(own)})


def in_child(work: Callable[[], bool]) -> bool:
    """Whether the work succeeds in a fork. Whatever it leaves running is ended."""
    sys.stdout.flush()
    if not (child := os.fork()):
        succeeded = False
        try:
            os.setpgid(0, 0)
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
            succeeded = work()
        finally:
            os._exit(not succeeded)
    try:
        return os.waitpid(child, 0)[1] == 0
    finally:
        with suppress(ProcessLookupError):
            os.killpg(child, signal.SIGKILL)


def passes(item: pytest.Item, seconds: float = 60) -> bool:
    """Run a test that should take about this long. One that takes far longer ends the process."""
    signal.setitimer(signal.ITIMER_PROF, 1 + 3 * seconds)
    signal.alarm(int(30 + 10 * seconds))
    passed = not any(report.failed for report in runtestprotocol(item, log=False))
    signal.setitimer(signal.ITIMER_PROF, 0)
    signal.alarm(0)
    return passed


def code_objects(code: CodeType) -> Iterator[CodeType]:
    yield code
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from code_objects(inner)


def is_ours(module: str) -> bool:
    return str(getattr(sys.modules[module], "__file__", "")).startswith(os.getcwd())


class Rerun:
    """A plugin that runs the tests with these times, in this order."""

    def __init__(self, times: dict[str, float]) -> None:
        self.times, self.passed = times, False

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        items = {item.nodeid: item for item in session.items}
        # A new import has cold caches.
        self.passed = all(passes(items[name], own + 1) for name, own in self.times.items())
        return True


class Trial:
    """A plugin that tries one group's mutants in place of pytest's own loop."""

    def __init__(self, name: str, options: argparse.Namespace) -> None:
        self.name, self.options, self.finished = name, options, False
        self.paths = matching(PACKAGE, GROUPS[name].sources)
        self.own_tests = matching("tests", GROUPS[name].own_tests)
        self.times: dict[pytest.Item, float] = {}
        #: The tests that reach each line of each file. None stands for the import.
        self.reach: dict[tuple[Path, int], set[pytest.Item | None]] = defaultdict(set)
        self.functions: list[FunctionType] = []
        self.tracer = coverage.Coverage(data_file=None, include=list(map(str, self.paths)))

    def run(self) -> bool:
        self.tracer.start()
        for path in self.paths:
            parts = path.relative_to(Path.cwd()).with_suffix("").parts
            import_module(".".join(parts).removesuffix(".__init__"))
        tests = {*self.own_tests, *matching("tests", GROUPS[self.name].other_tests)}
        pytest.main([*PYTEST, *map(str, sorted(tests))], [self])
        return self.finished

    def clear_caches(self) -> None:
        """Make the package's functions forget their results, which would hide a mutant.

        The rings in ``kernel.galois`` stay, since python-flint may crash when one is freed.
        """
        for name in set(filter(is_ours, list(sys.modules))) - {f"{PACKAGE}.kernel.galois"}:
            for value in vars(sys.modules[name]).values():
                if hasattr(type(value), "cache_clear") and value.__module__ == name:
                    value.cache_clear()

    def measure(self, items: list[pytest.Item]) -> None:
        for number, item in enumerate(items):
            self.tracer.switch_context(str(number))
            self.clear_caches()
            start = time.perf_counter()
            if not passes(item):
                raise RuntimeError(f"{item.nodeid} fails without a mutant")
            self.times[item] = time.perf_counter() - start
        self.tracer.stop()
        for path in self.paths:
            for line, contexts in self.tracer.get_data().contexts_by_lineno(str(path)).items():
                self.reach[path, line] = {items[int(own)] if own else None for own in contexts}
        self.clear_caches()
        self.functions = [value for value in gc.get_objects() if type(value) is FunctionType]
        gc.freeze()

    def quickest(self, reaching: set[pytest.Item | None]) -> list[pytest.Item]:
        """The group's own among these tests, and as many others as fit in a mutant's time."""
        chosen, total = [], 0.0
        for item in sorted(filter(None, reaching), key=self.times.__getitem__):
            is_own = item.path in self.own_tests
            total += 0 if is_own else self.times[item]
            if is_own or not chosen or total <= self.options.seconds:
                chosen.append(item)
        return chosen

    def passes_in_place(self, path: Path, items: list[pytest.Item], original: str) -> bool:
        """Give the functions that are loaded the code that is now in the file, and run tests."""
        old, new = (
            code_objects(compile(text, str(path), "exec")) for text in (original, path.read_text())
        )
        # A mutant may drop a comprehension, which has no name. It keeps every named function.
        named = ([code for code in own if code.co_name[0] != "<"] for own in (old, new))
        changed = {before: after for before, after in zip(*named, strict=True) if before != after}
        for function in self.functions:
            if function.__code__.co_filename == str(path) and function.__code__ in changed:
                function.__code__ = changed[function.__code__]
        return all(passes(item, self.times[item]) for item in items)

    def passes_anew(self, items: list[pytest.Item]) -> bool:
        """Import the package again and run tests, for a line that runs during the import."""
        signal.alarm(30)
        with open(os.devnull, "w") as nowhere:  # a mutant may break the import, and loudly
            os.dup2(nowhere.fileno(), 1)
            os.dup2(nowhere.fileno(), 2)
        for module in list(filter(is_ours, list(sys.modules))):
            del sys.modules[module]
        rerun = Rerun({item.nodeid: self.times[item] for item in items})
        pytest.main([*PYTEST, *sorted({str(item.path) for item in items})], [rerun])
        return rerun.passed

    def survives(self, path: Path, lines: range, source: str) -> bool:
        original = path.read_text()
        reaching = set().union(*(self.reach[path, line] for line in lines))
        own_tests = {item for item in self.times if item.path in self.own_tests}
        if None in reaching:
            in_file = (items for (own, _), items in self.reach.items() if own == path)
            work = partial(self.passes_anew, self.quickest(own_tests.union(*in_file)))
        else:
            # A line that runs only in a child process seems to be reached by no test.
            items = self.quickest(reaching or own_tests)
            work = partial(self.passes_in_place, path, items, original)
        try:
            path.write_text(source)
            return in_child(work)
        finally:
            path.write_text(original)

    def control(self) -> None:
        """Make sure that both ways of running tests pass without a mutant."""
        items = self.quickest(set(self.times))
        in_place = partial(self.passes_in_place, self.paths[0], items, self.paths[0].read_text())
        if not (in_child(in_place) and in_child(partial(self.passes_anew, items))):
            raise RuntimeError("the tests fail without a mutant when they are run again")

    def rank(self, found: tuple[Path, Mutant]) -> bytes:
        return hashlib.sha256(f"{self.options.seed} {found[1].name}".encode()).digest()

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise RuntimeError("the tests cannot be collected")
        self.measure(session.items)
        sys.dont_write_bytecode, os.environ["PYTHONDONTWRITEBYTECODE"] = True, "1"
        self.control()
        every = [(path, mutant) for path in self.paths for mutant in mutants_of(path.read_text())]
        tried = sorted(every, key=self.rank)[: self.options.sample or GROUPS[self.name].sample]
        killed = 0
        for path, mutant in sorted(tried, key=lambda found: (found[0], found[1].lines.stop)):
            if self.survives(path, mutant.lines, source := mutant.source()):
                pairs = zip(path.read_text().splitlines(), source.splitlines(), strict=False)
                line, text = next((k, new) for k, (old, new) in enumerate(pairs, 1) if old != new)
                place = path.relative_to(Path.cwd() / PACKAGE)
                report("survivors.txt", f"{place}:{line}: {' '.join(text.split())}")
            else:
                killed += 1
        share = f"{killed} of {len(tried)} killed ({killed / len(tried):.0%})"
        report("shares.txt", f"{self.name}: {share}, of {len(every)} mutants")
        self.finished = True
        return True

    def pytest_internalerror(self, excrepr: object) -> None:
        report("errors.txt", str(excrepr))


def report(name: str, line: str) -> None:
    with (OUTPUT / name).open("a") as file:
        print(line, file=file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--seed", type=int, default=0, help="chooses the samples")
    parser.add_argument("--sample", type=int, help="the most mutants to try in each group")
    parser.add_argument("--seconds", type=float, default=2, help="of other tests for each mutant")
    options = parser.parse_args()
    if unknown := set(options.groups) - set(GROUPS):
        parser.error(f"there is no group {min(unknown)}")
    shutil.rmtree(OUTPUT, ignore_errors=True)
    copy = OUTPUT / "copy"
    for folder in (PACKAGE, "tests"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", copy)
    os.chdir(copy)
    sys.path.insert(0, str(copy))
    os.environ["PYTHONPATH"] = str(copy)
    for name in options.groups or GROUPS:
        print(f"Trying the mutants of {name}")
        if not in_child(Trial(name, options).run):
            report("errors.txt", f"The group {name} could not be run.")
    for name in ("survivors", "shares", "errors"):
        if (path := OUTPUT / f"{name}.txt").exists():
            print(f"\n{name.capitalize()}\n{path.read_text()}", end="")
    sys.exit((OUTPUT / "errors.txt").exists())


if __name__ == "__main__":
    main()
