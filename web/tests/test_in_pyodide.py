"""A sample of the package's tests, run on the 32-bit FLINT and the bytecode that the page ships."""

import subprocess
import sysconfig

from serving import ROOT


def test_the_exact_tests_pass_in_pyodide():
    # pytest is pure Python, so Pyodide can import it from this environment.
    arguments = [ROOT / "web/tests/sample.py", "--library", sysconfig.get_path("purelib")]
    subprocess.run(["node", ROOT / "web/run.js", *arguments], check=True, timeout=900)
