"""Whole traces, line by line. After a change of wording, run this file and read the difference."""

from functools import partial
from pathlib import Path

import pytest

from sympy_sqf_lagrange import gcd_trace, multiplicity_counts, render, sqf_trace

FOLDER = Path(__file__).parents[1] / "data" / "traces"
EXACT, MODULAR = "2 (x + 2)(x - 1)^2", "2 x^4 (x + 1)^3 (x + 2)^2"
#: Each result, and whether its substeps are printed.
CASES = {
    "yun": (partial(sqf_trace, EXACT, method="yun"), True),
    "hermite": (partial(sqf_trace, EXACT, method="hermite"), True),
    "lagrange": (partial(sqf_trace, "2 (x^2 + 2)(2x - 1)^3", method="lagrange"), False),
    "chang": (partial(sqf_trace, "2 x^2 (x + 1)^3", method="chang"), False),
    "yun-modulo-3": (partial(sqf_trace, MODULAR, method="yun", modulus=3), False),
    "lagrange-modulo-3": (partial(sqf_trace, "x^5 (x + 1)^9", method="lagrange", modulus=3), False),
    "counts": (partial(multiplicity_counts, EXACT), True),
    "subtraction": (
        partial(gcd_trace, "x^4 - x^2", "2x^3 - 2x^2", method="monic_subtraction"),
        True,
    ),
    "coprime": (partial(gcd_trace, "x^3 + x + 1", "x^2 + 2", method="monic_subtraction"), True),
}


def printed(name):
    compute, substeps = CASES[name]
    return render(compute(), substeps=substeps) + "\n"


@pytest.mark.parametrize("name", CASES)
def test_a_trace_is_printed_as_it_is_kept(name):
    assert printed(name) == (FOLDER / f"{name}.txt").read_text("utf-8")


if __name__ == "__main__":
    for case in CASES:
        (FOLDER / f"{case}.txt").write_text(printed(case), "utf-8")
