"""Harder exercises, the new topics, and what the keys show."""

import hashlib

import pytest

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import worksheet

#: The exercises of ``worksheet(21, seed=...)`` in release 0.1.0.
RELEASED = {0: "2aa9364b5b717c40", 1: "db09594dcfdb7a8c", 2: "1345b4f4bde24c38"}


@pytest.mark.parametrize("seed", RELEASED)
def test_a_seed_gives_the_same_exercises_as_ever(seed):
    text = str([str(e.polynomial.as_expr()) for e in worksheet(21, seed=seed).exercises])
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == RELEASED[seed]


@pytest.mark.parametrize("level", [2, 3])
def test_harder_sheets(level):
    exercises = worksheet(27, level=level, seed=level).exercises
    assert len({exercise.topic for exercise in exercises}) == 8
    assert sum(exercise.polynomial.LC() != 1 for exercise in exercises) > 18
    for exercise in exercises:
        degrees = [factor.degree() for factor, _ in exercise.polynomial.factor_list()[1]]
        if exercise.topic == "sturm":
            assert max(degrees) in (3, 5)
        if exercise.topic == "quartic":
            assert degrees == [4] and exercise.solution.t.is_Rational


@pytest.mark.sample(2)
@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("topic", ["parameters", "partial_fractions", "gcd", "classify"])
def test_each_topic_at_each_level(topic, level):
    sheet = worksheet(12, topic=topic, level=level, language="fr")
    assert len({str(exercise.question) for exercise in sheet.exercises}) == 12
    short = worksheet(12, topic=topic, level=level, key="short", language="fr")
    assert len(str(short)) < len(str(sheet)) / 1.5


def test_a_key_shows_what_is_asked_for():
    assert "D_1 = gcd(D_0, D_0')" in str(worksheet(1, topic="counts"))
    for pattern in (None, "1,1,2"):
        text = str(worksheet(3, topic="quartic", pattern=pattern))
        assert "rational root" in text and "D_1" not in text and "cbrt" not in text


def test_the_short_key_has_an_answer_to_each_exercise_and_no_work():
    key = str(worksheet(9, level=2, key="short")).split("Answer key")[1]
    assert all(len(answer.strip().split("\n")) > 1 for answer in key.split("Exercise ")[1:])
    assert "r_0" not in key and "resolvent" not in key


@pytest.mark.parametrize("options", [{"level": 4}, {"key": "long"}])
def test_bad_requests(options):
    with pytest.raises(sqf.OptionError):
        worksheet(**options)
