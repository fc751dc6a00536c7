"""Each stage of the float search, on an input that is not recovered without it."""

import numpy as np
import pytest
import pywt
from computed import jordan
from helpers import pattern
from published import CASES, build

from sympy_sqf_lagrange import sqf_decompose
from sympy_sqf_lagrange.engines.floats import accuracy, dominant, pade, recover, search
from sympy_sqf_lagrange.engines.floats.clusters import Clusters
from sympy_sqf_lagrange.engines.floats.data import FloatData
from sympy_sqf_lagrange.errors import UndecidedError

AUTO = {"tol": "auto"}
NOISE = np.random.default_rng(6).normal(size=200)


def published(name):
    coefficients, options, true = build(next(case for case in CASES if case["name"] == name))
    return coefficients, options, sorted(m for _, m in true)


def computed(family, seed):
    given, true = family(np.random.default_rng(seed))
    return given, AUTO, true


def nothing(*arguments):
    return []


def no_cancellation(data, *arguments):
    return data.stated


WIDE = np.repeat([-3.3, -2.1, 0.7, 1.9, 3.6], [5, 4, 3, 5, 4])
DOUBLE_AMONG_MANY = np.convolve(NOISE, [1, -1.2, 0.36]), {}, [1] * 199 + [2]
#: For each stage: where it is, what switches it off, and a case with its options and its answer.
STAGES = {
    "guess from P'/P": (pade, "guesses", nothing, published("twin01")),
    "transfers": (search.Search, "_transfers", nothing, published("zeng_elevenths_d4")),
    "last places": (FloatData, "last_places", lambda data: None, published("zeng_elevenths_d4")),
    "cancellation": (
        FloatData,
        "with_cancellation",
        no_cancellation,
        (np.poly(WIDE), {}, [3, 4, 4, 5, 5]),
    ),
    "guess from the solver": (
        search.Cloud,
        "merged",
        lambda *_: [(0 * _[0].points[0], 1)],
        DOUBLE_AMONG_MANY,
    ),
    "one high multiplicity": (
        *(dominant, "guess", lambda *_: None),
        (pywt.Wavelet("db32").rec_lo, {}, [1] * 31 + [32]),
    ),
    "tight clusters": (Clusters, "tight", nothing, (np.poly([1, 1 + 1e-5j, 3]), AUTO, [1, 2])),
    "evident clusters": (Clusters, "evident", lambda _: None, computed(jordan, 0)),
    "printed places": (recover, "printed_errors", nothing, ("1 -2.828 2.000", AUTO, [2])),
    "noisy zeros": (accuracy, "noisy_zeros", lambda *_: 0, ([1, -3, 1e-15, 3e-16], AUTO, [1, 2])),
}


@pytest.mark.sample(5)
@pytest.mark.parametrize("name", STAGES)
def test_each_stage_is_needed(name, monkeypatch):
    owner, attribute, switch, (given, options, true) = STAGES[name]
    assert pattern(sqf_decompose(given, **options)) == true
    monkeypatch.setattr(owner, attribute, switch)
    try:
        assert pattern(sqf_decompose(given, **options)) != true
    except UndecidedError as error:
        assert "could not finish" in str(error)
