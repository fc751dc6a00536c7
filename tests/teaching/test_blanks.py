"""Guided practice: the blanks of an exercise."""

import pickle
import random

import pytest
import sympy
from helpers import METHODS

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange.teaching.worksheets import TOPICS

KINDS = [
    *((topic, None) for topic in TOPICS[1:]),
    *((topic, method) for topic in ("trace", "finite_field") for method in METHODS[1:]),
    ("gcd", "monic_subtraction"),
]


def exercise(topic, level=1, seed=1, **options):
    return sqf.worksheet(1, topic=topic, level=level, seed=seed, **options).exercises[0]


def blanks(*given, **options):
    return {blank.label: blank for blank in exercise(*given, **options).blanks}


def check_every_blank(topic, method, level, seed):
    own = exercise(topic, level, seed, method=method, language=["en", "fr"][seed % 2])
    answers = [blank.answer for blank in own.blanks]
    copied = str(own.question.result.as_expr() if topic != "partial_fractions" else own.polynomial)
    assert len(answers) > 1
    for k, blank in enumerate(own.blanks):
        assert blank.check(blank.answer) == blank.check(blank.answer, answers[:k])
        assert blank.check(blank.answer)[:2] == ("right", "")
        assert blank.answer_after(answers[:k]) == blank.answer and len(blank.answer) < 120
        for wrong in (f"{blank.answer} + 1/7 + x^11", "", blank.label, copied):
            found = blank.check(wrong.replace("1/7", "1" if topic == "finite_field" else "1/7"))
            assert found.status != "right" and found.hint, (blank, wrong)


@pytest.mark.sample(6)
@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize(("topic", "method"), KINDS)
def test_every_blank_takes_its_answer_and_not_the_question(topic, method, level):
    check_every_blank(topic, method, level, random.Random(f"{topic}{method}{level}").randrange(999))


@pytest.mark.slow
@pytest.mark.parametrize(("topic", "method"), KINDS)
def test_the_blanks_of_many_exercises(topic, method):
    for seed in range(24):
        check_every_blank(topic, method, 1 + seed % 3, seed)


def statuses(blank, *texts, earlier=()):
    return "".join(blank.check(text, earlier).status[0] for text in texts)


def test_a_trace():
    found = blanks("trace", 2, 4)  # (3x + 2)(x - 2)^3
    assert list(found) == ["Q_1", "Q_2", "Q_3", "R_1", "R_2", "R_3", "P_1", "P_2", "P_3", "P"]
    assert statuses(found["Q_1"], "(x-2)^2", "Q1 = 3x²-12x+12", r"\frac{(2-x)^{2}}{5}") == "rrr"
    assert statuses(found["Q_1"], "x - 2", "0", "gcd(P, P')", "(x-2)^3/(x-2)", "x +") == "wwuuu"
    assert "higher degree" in found["Q_1"].check("x - 2").hint
    products = "(x-2)^3 (3x+2)", "3(x+2/3)(x-2)(x-2)^2", "(x-2)^3 (x+2/3)", "(3x^2-4x-4)(x-2)^2"
    assert statuses(found["P"], *products) == "rrww"


def test_a_quotient_carries_the_constant_of_the_students_gcd():
    found = blanks("trace", 1, 7)  # (x^2 + 2)(x - 2)^2
    quotient, earlier = "(x^2 + 2)(x - 2)", ["2x - 4", "1"]
    assert statuses(found["R_1"], f"{quotient}/2", f"5{quotient}", earlier=earlier) == "rw"


def test_later_blanks_follow_the_students_root_of_the_resolvent():
    own = exercise("quartic", pattern="1,1,1,1", clause="3")
    found = {blank.label: blank for blank in own.blanks}
    earlier = [blank.answer for blank in own.blanks[: list(found).index("t")]]
    roots = sympy.roots(own.solution.resolvent)
    assert len(roots) == 3
    for t in roots:
        assert found["t"].check(str(t), earlier).status == "right"
        chosen = [*earlier, str(t), f"- sqrt({t})"]
        others = [f"sqrt({other})" for other in roots if other != t]
        assert statuses(found["A"], chosen[-1], *others, earlier=chosen[:-1]) == "rww"
        for name in "BD":
            chosen.append(found[name].answer_after(chosen))
            assert found[name].check(chosen[-1], chosen[:-1]).status == "right"
        a, b, d = map(sympy.sympify, chosen[-3:])
        y = own.solution.reduced.gen
        product = sympy.Poly(
            (y**2 + a * y + b) * (y**2 - a * y + d) - own.solution.reduced.as_expr(), y
        )
        assert product.is_zero


def test_a_root_of_the_resolvent_must_give_real_factors():
    own = exercise("quartic", clause="2a")
    blank = next(blank for blank in own.blanks if blank.label == "t")
    negative = min(sympy.roots(own.solution.resolvent))
    assert "not real" in blank.check(str(negative)).hint


def test_a_list_may_come_in_any_order():
    found = list(blanks("parameters", 1, 4).values())  # x^3 - 12x + k
    texts = "16, -16", "k = -16 or k = 16", "±16", "{16; -16}", "16", "16, -16, 0", "none"
    assert statuses(found[1], *texts) == "rrrrwww"
    assert statuses(found[3], "2, 1", "1 2", "1, 1", "3") == "rrww"


def test_sturms_sequence_keeps_its_signs_and_any_isolating_intervals_will_do():
    found = blanks("sturm", 2, 3)  # 2x^3 + 2x^2 - 2x + 3, with one root near -1.93
    assert statuses(found["S_2"], "16x - 29", "x - 29/16", "29 - 16x") == "rrw"
    texts = "[-5, 0]", "-2 < x < -1.5", "]-2; -1[", "(0, 1)", "(-3, 0), (-2, -1)", "about -2"
    assert statuses(found["the intervals"], *texts) == "rrrwwu"


def test_partial_fractions_must_be_split():
    found = blanks("partial_fractions", 2, 3)
    whole = "(51x^3 + 78x^2 - x - 5)/((x + 1)^2 (25x^2 - 2))"
    rest = " + (x + 1)/(25x^2 - 2)"
    texts = f"1/(x+1)^2 + 2/(1+x){rest}", f"(2x + 3)/(x+1)^2{rest}", whole
    assert statuses(found["F"], *texts) == "rww"


def test_french():
    found = blanks("trace", 2, 4, language="fr")
    assert statuses(found["Q_2"], "0,5X - 1") == "r"
    assert "pas fermée" in found["Q_1"].check("(x - 2").hint


def test_an_exercise_still_pickles_after_its_blanks_were_made():
    own = exercise("gcd")
    assert own.blanks == pickle.loads(pickle.dumps(own)).blanks


def test_a_blank_says_no_to_near_misses():
    found = blanks("partial_fractions", 2, 3)
    assert statuses(found["D"], "(x+1)^2 (25x^2-2)", "(x+1)^2 (5x-sqrt2)(5x+sqrt2)") == "rw"
    assert statuses(found["A"], "A = 2", "B = 2", "±2", "about 2") == "ruuu"
    found = blanks("classify", 2, 3)
    assert statuses(found["p"], "-100/3", "-33.3") == "rw"


def test_a_blank_takes_what_a_student_adds():
    assert statuses(blanks("finite_field", 2, 3)["G"], "x² + x + 1 (mod 2)") == "r"
    assert statuses(blanks("quartic", 2, 3, language="fr")["A"], "racine(3)") == "r"
    assert statuses(blanks("counts", 2, 3, language="fr")["k_2"], "aucune") == "r"
    last = exercise("parameters", 2, 3, language="fr").blanks[-1]
    assert statuses(last, "1", "1,1,1") == "rw"
