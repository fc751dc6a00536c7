"""Run pytest inside Pyodide: sample.py FOLDER_WITH_PYTEST [TESTS...]"""

import os
import sys
from importlib.machinery import PathFinder
from pathlib import Path

TESTS = Path(__file__).resolve().parents[2] / "tests"
SAMPLE = [
    "web/test_word_size.py",
    "engines/test_engines.py",
    "engines/test_exact_domains.py",
    "methods/test_worked_examples.py",
    "roots/test_roots.py",
    "apart/test_real_factors.py",
    "teaching/test_untidy_work.py",
]
#: The tests among those that need NumPy or a child process.
LEFT_OUT = ["32_bit_platform", "importing_loads", "a_float_root"]


class Borrowed:
    """Finds pytest and what it needs, and nothing else, in the host's environment."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        wanted = name in ("pytest", "_pytest", "py", "pluggy", "iniconfig", "packaging", "pygments")
        return PathFinder.find_spec(name, [sys.argv[1]]) if wanted else None


if __name__ == "__main__":
    assert sys.maxsize == 2**31 - 1
    sys.meta_path.append(Borrowed)
    import pytest

    os.chdir(TESTS)
    options = "-q --noconftest --assert=plain --capture=sys --tb=short".split()
    options += ["-p", "no:cacheprovider", "-p", "no:faulthandler", "-o", "addopts="]
    options += ["-o", "pythonpath=tests", "-m", "not slow", "-k", f"not ({' or '.join(LEFT_OUT)})"]
    if pytest.main([*options, *(sys.argv[2:] or SAMPLE)]):
        raise AssertionError("tests failed in Pyodide")
