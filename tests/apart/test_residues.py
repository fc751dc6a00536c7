"""``residue`` and ``residuez`` against SciPy, and against residues that are known exactly."""

import warnings

import designs
import numpy as np
import poles
import pytest
import scipy.signal

import sympy_sqf_lagrange as sqf

#: Fractions of the kinds in SciPy's documentation and tests, where its answer is right.
PAIRS = [
    ([5, 3, -2, 7], [-4, 0, 8, 3]),
    ([-4, 8], [1, 6, 8]),
    ([4, 1], [1, -1, -2]),
    ([4, 3], [2, -3.4, 1.98, -0.406]),
    ([2, 1], [1, 5, 8, 4]),
    ([3, -1.1, 0.88, -2.396, 1.348], [1, -0.7, -0.14, 0.048]),
    ([1], [1, 2, -3]),
    ([1], [1, 0, -1]),
    ([1, 0, -5], [1, 0, 0, 0, -1]),
    ([3, 8, 6], [1, 3, 3, 1]),
    ([7, 2, 3, -1], [1, -3, 2]),
    ([1, 2, 1], [1, -1, 0.3561]),
    ([1, 6, 6, 2], [1, -(2 + 1j), 1 + 2j, -1j]),
    ([0, 0, 1, 2], [1, 3, 2, 0, 0]),
    ([1, 2], [4]),
    (2.0, [1, 1]),
]


@pytest.mark.parametrize("name", ["residue", "residuez"])
@pytest.mark.parametrize(("b", "a"), PAIRS)
def test_layout_and_order_are_scipys(name, b, a):
    for ours, theirs in zip(
        getattr(sqf, name)(b, a), getattr(scipy.signal, name)(b, a), strict=True
    ):
        assert ours.shape == theirs.shape
        assert np.allclose(ours, theirs, atol=1e-5)
        assert np.iscomplexobj(theirs) or not np.iscomplexobj(ours)


@pytest.mark.parametrize("seed", range(30))
def test_repeated_poles(seed):
    b, a, known = poles.fraction(seed)
    found = sqf.residue(b, a)
    assert poles.score(found, known) == (True, True)
    assert np.allclose(scipy.signal.invres(*found)[1], a)


def test_the_fractions_that_scipys_users_reported():
    r, p, k = sqf.residue([768.0], [1.0, 12, 86, 300, 625])
    assert (r.tolist(), p.tolist(), k.size) == (
        [-3j, -12, 3j, -12],
        [-3 + 4j] * 2 + [-3 - 4j] * 2,
        0,
    )
    r, p, _ = sqf.residuez([2, 3, 4], [1, 3, 3, 1])
    assert (r.tolist(), p.tolist()) == ([4, -5, 3], [-1] * 3)


def test_close_poles_stay_apart_and_are_rounded_once():
    r, p, _ = sqf.residue([1], [10**12, -2 * 10**12 - 1, 10**12 + 1])
    assert (r.tolist(), p.tolist()) == ([-1, 1], [1, 1.000000000001])


def test_a_zero_numerator_and_a_common_factor_keep_their_poles():
    assert sqf.residue([0], [1, 3, 2])[0].tolist() == [0, 0]
    assert sqf.residue([1, 0, -2], [1, -1, -2, 2])[0].tolist() == [1, 0, 0]


def test_doubt_is_a_warning_at_the_callers_line():
    a = np.round(np.poly([2**0.5] * 3 + [-1]), 7)
    with pytest.warns(sqf.AmbiguityWarning) as caught:
        sqf.residue([1], a)
    assert caught[0].filename == __file__
    assert len(set(sqf.residue([1], a, tol="auto")[1])) == 2


def test_refusals():
    with pytest.raises(sqf.NotPolynomialError, match="denominator is zero"):
        sqf.residue([1], [0.0])
    with pytest.raises(sqf.DomainError, match="first coefficient"):
        sqf.residuez([1], [0, 1, 2])


@pytest.mark.parametrize("design", designs.DESIGNS)
@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_no_design_is_expanded_worse_than_by_scipy(design, kind):
    generator = np.random.default_rng(8)
    for b, a, digital in (designs.DESIGNS[design](generator) for _ in range(8)):
        if designs.is_stable(a.astype(kind), digital):
            assert not designs.is_worse_than_scipy(b.astype(kind), a.astype(kind), digital)


@pytest.mark.filterwarnings("ignore::sympy_sqf_lagrange.AmbiguityWarning")
@pytest.mark.parametrize(
    ("b", "a"),
    [
        scipy.signal.cheby2(2, 60, [0.2, 0.4], "bandpass"),
        np.float32(scipy.signal.cheby2(2, 60, [0.1, 0.12], "bandpass")),
        np.float32(scipy.signal.butter(8, 0.1)),
        scipy.signal.ellip(16, 1, 60, 0.1),  # rounding has made it unstable
    ],
)
@pytest.mark.parametrize("tol", [None, "auto"])
def test_a_merge_is_kept_only_if_it_reproduces_the_fraction(b, a, tol):
    assert designs.miss(b, a, True, sqf.residuez(b, a, tol)) < 1e-6


def test_scipys_tol_draws_a_warning_where_it_means_something_else():
    with pytest.warns(sqf.AmbiguityWarning, match="SciPy would keep apart"):
        assert len(set(sqf.residue([1.0], [1.0, 2.1, 1.1], 1e-3, "avg")[1])) == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(set(sqf.residue([1.0], np.poly([0.3] * 5), 1e-3)[1])) == 1
        assert len(set(sqf.residue([1.0], np.poly([0.3] * 5), 0)[1])) == 5


class Series:
    """What pandas and its like have in common."""

    def to_numpy(self):
        return np.array([1.0, 2.0])


@pytest.mark.parametrize("name", ["residue", "residuez"])
@pytest.mark.parametrize(
    "b", [range(1, 3), [], np.array(2.0), np.poly1d([1.0, 2]), np.array([1, 2], complex), Series()]
)
def test_scipys_kinds_of_array(name, b):
    same = b.to_numpy() if isinstance(b, Series) else b
    expected = getattr(scipy.signal, name)(same, [1, 4, 3])
    for ours, theirs in zip(getattr(sqf, name)(b, [1, 4, 3])[:2], expected, strict=False):
        assert np.allclose(ours, theirs)
    assert np.iscomplexobj(getattr(sqf, name)(b, [1, 4, 3])[0]) == np.iscomplexobj(same)


def test_the_upper_pole_of_a_pair_comes_first():
    assert sqf.residue([1], [1, 3, 7, 5, 0])[1].tolist() == [0, -1, -1 + 2j, -1 - 2j]
    poles = sqf.residue(*scipy.signal.butter(8, 3.0, analog=True))[1]
    assert (poles[::2].imag > 0).all() and (poles[::2] == poles[1::2].conj()).all()
