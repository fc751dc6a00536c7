"""Errors as data, and their catalogues."""

import pickle
import re
from pathlib import Path

import pytest
from helpers import command

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.causes import en, fr, worded


def raised(function, *arguments, **options):
    with pytest.raises(sqf.SqfError) as caught:
        function(*arguments, **options)
    return pickle.loads(pickle.dumps(caught.value))


def test_an_error_carries_its_cause_its_input_and_its_position():
    error = raised(sqf.verify_sqf, "x^2", "x*(x + 1")
    assert (error.cause, error.input, error.position) == ("bracket-missing", "claim", 8)
    assert error.worded() == str(error) and "il manque" in error.worded("fr")


def test_advice_suits_its_audience():
    error = raised(sqf.sqf_list, "x^2", modulus=4)
    assert 'where="a^2 + 1 = 0"' in str(error) and "--" not in str(error)
    assert "the field “Where”" in error.worded("en", "page")
    assert '--where "a^2 + 1 = 0"' in command("factor", "x^2", "--modulus", "4")[2]


@pytest.mark.parametrize("audience", ["python", "command", "page"])
def test_each_cause_is_worded_in_both_languages_from_the_same_values(audience):
    assert list(en.CAUSES) == list(fr.CAUSES)
    for key in en.CAUSES:
        key = key.partition("@")[0]
        values = dict.fromkeys(re.findall(r"\{(\w+)", en.CAUSES[key]), 7) | {"excerpt": "x"}
        words = [worded(key, values, own, audience) for own in ("en", "fr")]
        assert all(words) and not re.search(r"[{}]|\[[a-z]", "".join(words))


def test_every_cause_that_is_raised_is_in_the_catalogues():
    sources = "".join(path.read_text("utf-8") for path in Path(sqf.__file__).parent.rglob("*.py"))
    used = set(re.findall(r'\bcause\(\s*"([a-z-]+)"', sources))
    assert len(used) > 70 and used <= set(en.CAUSES)
