"""``.doubts``: each reason that the print gives, as a stable string."""

import json
import pickle
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import signal
from sympy.abc import s

from sympy_sqf_lagrange import (
    AmbiguityWarning,
    classify_quartic,
    common_factor,
    descartes_quartic,
    find_roots,
    gcd_trace,
    multiplicity_counts,
    partial_fractions,
    reduce_fraction,
    render,
    sqf_decompose,
    sqf_list,
    sqf_trace,
)
from sympy_sqf_lagrange.engines.doubts import Doubt
from sympy_sqf_lagrange.stored.migrations import DOUBTS

MODES = np.convolve([1, 0.04, 100], [1, 0.04, 102.01])
DEADBEAT = [1, 2e-15, 3e-15, -6e-15]
NOISY = np.poly([1, 2.1]) + 1e-11, np.poly([1, 0.3])
BAND = tuple(own.astype(np.float32) for own in signal.butter(4, [0.1, 0.11], "bandstop"))
PURE = np.polyadd(np.poly([0.3, 0.3]), np.poly([1.1])), np.poly([0.3, 0.3, 1.1])
CASES = {
    "other-multiplicities": lambda: sqf_decompose(np.poly([1, 1 + 1e-7])),
    "ill-conditioned": lambda: find_roots(np.poly(range(1, 21))),
    "merged-may-be-distinct": lambda: find_roots(MODES, tol="auto"),
    "close-roots": lambda: find_roots(np.poly([1.1] * 3 + [2]) + 1e-11),
    "noisy-leading-coefficient": lambda: find_roots([1e-17, 1, 2.3, 3.1]),
    "noisy-lower-coefficients": lambda: find_roots(DEADBEAT, tol="auto"),
    "on-a-border": lambda: classify_quartic(np.poly([0.3, 0.3, 1.1, 2.7])),
    "unsettled-common-factor": lambda: common_factor([1, 1, 1], [1, 1, 1.005], tol=1e-3),
    "possible-cancellation": lambda: common_factor(*NOISY),
    "declined-cancellation": lambda: reduce_fraction(BAND),
    "dropped-leading-coefficient": lambda: reduce_fraction(
        (1 - 3.3e-12 * s) / (s * (s + 0.13)), tol="auto"
    ),
    "rounding-changes-response": lambda: reduce_fraction(
        signal.ZerosPolesGain(*signal.butter(8, 0.005, output="zpk"), dt=1)
    ),
    "dropped-terms": lambda: partial_fractions(PURE),
}


@pytest.mark.parametrize("reason", CASES)
def test_a_reason_is_in_the_result_its_json_and_its_pickle(reason):
    found = CASES[reason]()
    assert isinstance(found.doubts, frozenset) and reason in found.doubts
    assert json.loads(render(found, "json"))["data"]["doubts"] == sorted(found.doubts)
    assert pickle.loads(pickle.dumps(found)).doubts == found.doubts


@pytest.mark.parametrize("reason", CASES)
def test_the_print_words_every_reason_and_no_other(reason):
    found = CASES[reason]()
    rules = {item["rule"] for item in json.loads(render(found, "json"))["steps"]}
    assert {DOUBTS[rule] for rule in rules & DOUBTS.keys()} == found.doubts


def test_reasons_and_conditions_do_not_depend_on_the_print():
    assert replace(gcd_trace(*NOISY), steps=()).doubts == {"possible-cancellation"}
    assert replace(sqf_trace("x^2 + s", "x"), steps=()).unless == (s,)


def test_changs_routine_reports_a_dropped_leading_coefficient_too():
    pair = [-3.3e-12, 1, 0.5], np.poly([-0.5, -0.13])
    for method in "euclid", "monic_subtraction":
        found = gcd_trace(*pair, method=method, tol="auto")
        assert ("dropped-leading-coefficient" in found.doubts) == ("noise" in str(found))
        assert found.doubts == common_factor(*pair, tol="auto").doubts


def test_the_manual_lists_every_reason():
    page = (Path(__file__).parents[2] / "docs" / "floats.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"(?m)^\| `([a-z-]+)` \|", page))
    assert listed == {doubt.value for doubt in Doubt} == {*CASES, "search-unfinished"}


@pytest.mark.parametrize(
    "function",
    [
        sqf_decompose,
        sqf_trace,
        multiplicity_counts,
        find_roots,
        classify_quartic,
        descartes_quartic,
    ],
)
def test_every_result_of_one_polynomial_has_them(function):
    assert function(np.poly([1.1, 2.3, -3, 4])).doubts == function("x^4 - 2").doubts == frozenset()
    assert "merged-may-be-distinct" in function(MODES, tol="auto").doubts


def test_every_result_of_two_polynomials_has_them():
    for found in gcd_trace(*NOISY), reduce_fraction(NOISY), partial_fractions(NOISY):
        assert found.doubts == {"possible-cancellation"} and not found.ambiguous


def test_a_list_has_no_room_for_them_and_warns():
    with pytest.warns(AmbiguityWarning, match="state atol"):
        sqf_list(DEADBEAT, tol="auto")
