"""Floats that only look as if they had a multiple root, and the radius that is proved anyway."""

import numpy as np
import pytest
import scipy.special
from computed import FAMILIES
from designs import DESIGNS, FORMS, merges_unmarked, radius_holds
from helpers import pattern
from scipy import signal

from sympy_sqf_lagrange import find_roots, sqf_decompose
from sympy_sqf_lagrange.engines.floats import slopes


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("tol", [None, "auto"])
def test_no_design_in_doubles_is_merged_without_a_mark(design, tol):
    generator = np.random.default_rng(3)
    assert not any(merges_unmarked(DESIGNS[design](generator)[1], tol) for _ in range(15))


@pytest.mark.parametrize(
    "given",
    [
        np.convolve([1, 0.04, 100], [1, 0.04, 102.01]),
        signal.cheby2(2, 60, [0.2, 0.4], "bandpass")[1],
        np.poly(np.exp(-1e-3 * np.arange(1, 6))),
        signal.ellip(8, 1, 60, 0.03)[1].astype(np.float32),
    ],
)
def test_a_doubtful_merge_names_the_unmerged_structure(given):
    found = sqf_decompose(given, tol="auto")
    assert max(pattern(found)) > 1 and found.ambiguous
    assert found.alternatives[0] == (1,) * (len(given) - 1)


def test_the_default_says_both_sides_of_a_doubtful_merge():
    found = sqf_decompose(np.convolve([1, 0.04, 100], [1, 0.04, 102.01]))
    assert pattern(found) == [1] * 4 and found.suggestion.ambiguous
    assert "distinct" in str(found)


@pytest.mark.parametrize("given", [np.poly(range(1, 16)), signal.ellip(10, 1, 60, 0.03)[1]])
def test_a_crowd_in_float32_is_ambiguous_by_default(given):
    assert sqf_decompose(given.astype(np.float32)).ambiguous


def test_roots_that_are_moved_to_zero_keep_an_error_and_a_mark():
    roots = find_roots(np.poly([-1e-6, -1e-6, -1e6]), tol="auto")
    assert roots.ambiguous and (roots[1].value, roots[1].multiplicity) == (0, 2)
    assert 1e-6 <= roots[1].error < 1e-4


@pytest.mark.parametrize("given", [[1e-17, 1, 6, 11, 6], signal.firwin(31, 0.2)])
def test_a_noisy_leading_coefficient_moves_no_root_to_zero(given):
    found = sqf_decompose(given, tol="auto")
    assert max(pattern(found)) == 1 and "degree" in str(found)


def test_a_root_that_could_be_zero_has_an_error_that_covers_zero():
    cycle = np.roll(np.eye(4), 1, axis=0)
    given = np.poly(2 * np.eye(4) - cycle - cycle.T)
    smallest = find_roots([*given[:-1], 7e-15], tol="auto")[0]
    assert 0 < abs(smallest.value) <= smallest.error * (1 + 1e-9)


@pytest.mark.parametrize("tol", [None, "auto"])
def test_a_deadbeat_design_points_to_atol(tol):
    assert "atol" in str(find_roots([1, -1.006e-15, 1.431e-15, -1.506e-15], tol=tol))


def test_under_auto_the_error_covers_the_last_printed_place():
    true = np.roots(signal.butter(4, 0.1)[1])
    for root in find_roots("1 -3.18064 3.86119 -2.11216 0.438265", tol="auto"):
        assert abs(true - complex(root)).min() <= root.error < 1e-2


@pytest.mark.slow
def test_a_search_that_cannot_finish_gives_the_data_with_a_mark():
    found = sqf_decompose(scipy.special.legendre(50).coeffs)
    assert found.ambiguous and sum(pattern(found)) == 50


@pytest.mark.sample(3)
@pytest.mark.parametrize("form", FORMS)
def test_the_discs_hold_the_roots_of_the_data(form):
    generator = np.random.default_rng(4)
    cases = [make(generator)[1] for make in DESIGNS.values() for _ in range(4)]
    cases += [np.poly(np.repeat(generator.normal(size=3), [1, 3, 4])) for _ in range(4)]
    assert all(radius_holds(FORMS[form](a), tol) for a in cases for tol in (None, "auto"))


def test_the_discs_hold_complex_roots_and_those_of_a_wrong_structure():
    assert radius_holds(np.poly([0.3 + 1j] * 4 + [2j, 1]), None)
    assert radius_holds(np.poly([1, 1.01, 1.02, 5]), 1e-3)


def test_the_radius_of_a_simple_root_is_near_its_error():
    for root in find_roots([1.0, 0.3, -2.7, 0.9]):
        assert root.error <= root.radius <= 10 * root.error


def test_steps_in_doubles_reach_the_fit_that_steps_in_balls_do(monkeypatch):
    generator = np.random.default_rng(5)
    cases = [make(generator)[0] for make, _ in FAMILIES.values()]
    quick = [find_roots(given, tol="auto") for given in cases]
    monkeypatch.setattr(slopes, "MOST_BITS_IN_DOUBLES", 0)
    for given, roots in zip(cases, quick, strict=True):
        for one, other in zip(roots, find_roots(given, tol="auto"), strict=True):
            assert one.multiplicity == other.multiplicity
            assert abs(one.value - other.value) <= one.error
