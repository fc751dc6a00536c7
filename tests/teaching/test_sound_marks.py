"""A true line is never wrong, and a false one never right. The lines are model-written."""

import json
import random
import re
from pathlib import Path
from unittest import mock

import pytest
import sympy
from helpers import METHODS
from sympy.abc import x
from sympy.parsing.sympy_parser import parse_expr

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import mark_work
from sympy_sqf_lagrange.teaching.marking import lines as reading
from sympy_sqf_lagrange.teaching.practice.blank import as_text

P = "x^4 - 2x^3 + 2x - 1"
TOPICS = [
    *(("trace", method) for method in METHODS),
    ("quartic", "descartes"),
    ("partial_fractions", "partial_fractions"),
]


def marks(work, f=P, method="lagrange", **options):
    return "".join(line.status[0] for line in mark_work(f, work, method, **options).lines)


def typed_key(topic, method, seed):
    """An exercise, and the equations of its key without their reasons."""
    own = {"method": method} if topic == "trace" else {}
    sheet = sqf.worksheet(1, seed=seed, topic=topic, level=1 + seed % 3, **own)
    printed = sqf.render(sheet, full=True).partition("Answer key")[2].split("\n")
    lines = [line.strip().split("   ")[0] for line in printed]
    equations = [line for line in lines if " = " in line and not re.search("[a-z]{2} [a-z]", line)]
    assert equations
    return as_text(sheet.exercises[0].question.result), equations


@pytest.mark.sample(8)
@pytest.mark.parametrize("topic, method", TOPICS)
@pytest.mark.parametrize("seed", range(15))
def test_a_worksheets_own_key_has_no_wrong_line(topic, method, seed):
    f, equations = typed_key(topic, method, seed)
    found = mark_work(f, equations, method)
    assert {line.status for line in found.lines} <= {"right", "unread"}, found
    assert found.answer == "right", found


def is_the_same(old, new):
    """Whether two chains end in one polynomial, up to the constant that a gcd or part may have."""
    first, second = (parse_expr(line.split("=")[-1].replace("^", "**")) for line in (old, new))
    return first == second or (first != 0 != second and not sympy.cancel(first / second).has(x))


@pytest.mark.sample(12)
@pytest.mark.parametrize("topic, method", TOPICS)
@pytest.mark.parametrize("seed", range(9))
def test_a_right_line_with_a_number_changed_or_a_word_put_in_is_not_right(topic, method, seed):
    generator, (f, equations) = random.Random(seed), typed_key(topic, method, seed)
    right = [
        own.number - 1 for own in mark_work(f, equations, method).lines if own.status == "right"
    ]
    for k in generator.sample(right, 4):
        line, start = equations[k], equations[k].rindex("=")
        words = line.split(" ")
        word = generator.choice("not no if when or is pas non si pour ou maybe works root".split())
        words.insert(generator.randrange(len(words) + 1), word)
        changed = [" ".join(words)]
        if numbers := list(re.compile(r"(?<![\w.])[0-9]+(?![.\w])").finditer(line, start)):
            at = generator.choice(numbers)
            changed.append(f"{line[: at.start()]}{int(at[0]) + 17}{line[at.end() :]}")
            is_free = topic == "trace" and re.match("[QPDZgwa]_[1-9]|gcd", line)
            if is_free and is_the_same(line, changed[-1]):
                changed.pop()
        for new in changed:
            last = mark_work(f, [*equations[:k], new], method).lines[-1]
            assert last.number == k + 1 and last.status != "right", new


@pytest.mark.parametrize(
    "line",
    [
        "f(x) = 0 when x = 2",
        "f'(x) = 0, so x = -1/2 is a root of f",
        "try x = 3, works",
        "P'(x) = 0 pour x = 0,5",
        "x1 = 1, x2 = 1, x3 = -1, x4 = -1",
        "x = 2: f(x) = 0",
        "f(x) = 0 => x = 2",
        "the roots are 1, 1, 1",
        "the roots are 1, -1, -1",
        "1 is a double root",
        "1 is a triple root of multiplicity 2",
        "P(2) ≈ 7",
        "R_1 = 5x^2 - 5",
        "x = 2 = 1",
        "answer: (x - 1)(x^3 - x^2 - x + 1)",
    ],
)
@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_false_line_is_not_right(line, language):
    assert marks(line, language=language) in "wu"


@pytest.mark.parametrize(
    "line",
    ["-1 is not a repeated root", "if x = 2, f(x) = 3", "12x^2 = 12x", "les racines sont -1,1"],
)
@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_true_line_is_not_wrong(line, language):
    assert marks(line, language=language) in "ru"


@pytest.mark.parametrize(
    "line",
    [
        "2) So Q_1 = (x - 1)^2, Q_2 = x - 1 and Q_3 = 1.",
        "donc P' = 4x^3 - 6x^2 + 2 et P'(1) = 0",
        "x = 2: f(x) = 3",
        "x = 1: P = 0, P' = 0",
        "answer: (x + 1)(x - 1)^3",
        "réponse : P = (x + 1)(x - 1)^3",
        "1 is a triple root and -1 is a simple root",
        "x = 1 is a root of multiplicity 3",
        "1 est racine triple de P",
        "-1 est une racine simple",
        "the roots are 1, 1, 1, -1",
        "les racines de P sont 1 et -1",
        "x1 = 1, x2 = 1, x3 = 1, x4 = -1",
    ],
)
def test_each_form_is_read(line):
    assert marks(line) == "r"


@pytest.mark.parametrize(
    "f, work, expected",
    [
        (P, "P = (x-1)(ax^3+bx^2+cx+d)\na = 1\nb = -1", "uuu"),
        (
            "x^3-x^2-8x+12",
            "r_0 = P\nr_1 = P' = 3x^2-2x-8\nr_2 = rem(r_0, r_1) = 100/9-50x/9",
            "rrr",
        ),
        (P, "g = gcd(P, P') = (x - 1)^2\ng = gcd(g, g') = x - 1\nP/g = x^3 - x^2 - x + 1", "rrr"),
        (P, "Q_1 = (x - 1)^\nR_1 = P/Q_1 = x^2 + 1\nQ_1 = (x - 1)^2\nP/Q_1 = x^2 - 1", "uurr"),
        (P, "P' = 0\nx = -1/2\nx = 5", "uru"),
        (P, "x^2 - 1 = (x - 1)(x + 2)\nx(x - 1) = 2x", "wu"),
        ("(x^2+1)/(x-1)", "(x^2+1)/(x-1) = x+1 remainder 17", "u"),
        ("5/(x^2-x-6)", "x^2 - x - 6 = 0\n5 = A(x+2) + B(x-3)\nx = 3: x + 2 = 5A", "urr"),
        ("x - 1", "P' = 1\nP = x - 1", "rr"),
    ],
)
def test_names_and_equations(f, work, expected):
    assert marks(work, f) == expected


def test_a_true_product_on_the_way_is_right_and_no_answer():
    work = ["P = (x-1)(x^3-x^2-x+1)", "x^3-x^2-x+1 = (x-1)^2(x+1)"]
    found = mark_work(P, work)
    assert found.correct and found.answer == "none" and "no-answer" in found.review
    assert mark_work(P, [*work, "P = (x-1)^3(x+1)"]).answer == "right"


def test_a_second_wrong_line_goes_to_review():
    work = ["P' = 4x^3 - 6x^2 + 2", "Q_1 = x^2 + 1", "P = (x + 7)(x - 1)^3"]
    assert mark_work(P, work).review == ("several-wrong-lines",)
    assert mark_work(P, [work[0], work[2]]).review == ()


def test_an_unread_line_says_how_to_retype_it():
    assert "type the equations alone" in str(mark_work(P, "clearly Q_1 = (x - 1)^2"))


def test_a_constant_is_refused():
    with pytest.raises(sqf.DomainError, match="constant"):
        mark_work("5", "P = 5")


def test_our_own_fault_is_not_charged_to_the_student():
    broken = mock.patch.object(reading, "read_expression", side_effect=sqf.InternalError("ours"))
    with broken, pytest.raises(sqf.InternalError):
        mark_work(P, "Q_2 = x - 1")


def test_a_product_for_yuns_f_may_have_lost_its_constant():
    work = ["f = x^4 - 4x^2 + 4", "f = (x^2 - 2)^2", "P = 3(x^2 - 2)^2"]
    found = mark_work("3x^4 - 12x^2 + 12", work, "yun")
    assert [line.status for line in found.lines] == ["right", "unread", "right"]


@pytest.mark.parametrize("words", ["t = 0 or t = 6 or t = -6", "t = 0 gives no real factors"])
@pytest.mark.parametrize("line", ["t > 0", "A = sqrt(6)"])
def test_a_choice_in_an_unread_line_makes_no_line_wrong(words, line):
    assert mark_work("x^4 + 9", [words, line], "descartes").lines[1].status != "wrong"


def test_what_is_called_the_answer_is_judged_as_one():
    assert mark_work("3x^4 - 12x^2 + 12", ["Answer: 3(x^2 - 2)"]).answer == "wrong"


#: Model-labelled works, written from the manual alone. Seventy keep to the note on typing.
LABELLED = (Path(__file__).parents[1] / "data/labelled-works.jsonl").read_text("utf-8")
#: These lines are unread though they keep to the note.
SHORTFALLS = ("f = (x^2 - 2)^2", "Δ = (-24)^2 - 4*27*(-11) = 1764", "sqrt(Δ) = 42")


@pytest.mark.sample(4)
@pytest.mark.parametrize("work", list(map(json.loads, LABELLED.splitlines())))
def test_no_labelled_line_is_misjudged(work):
    texts, truths = zip(*work["lines"], strict=True)
    found = mark_work(work["polynomial"], texts, work["method"], language=work["language"])
    for line in (own for own in found.lines if own.text not in SHORTFALLS):
        assert (truths[line.number - 1], line.status) not in [("true", "wrong"), ("false", "right")]
        assert line.status != "unread" or not work["follows_note"]
    assert found.answer == work["answer"] or found.review


def test_yuns_f_may_be_p_itself():
    work = ["a_0 = gcd(f, f') = 2x - 1", "b_1 = f/a_0 = 2x^2 + x - 1"]
    assert mark_work("4x^3 - 3x + 1", work, "yun").correct


def test_a_corrected_form_is_right():
    work = ["F = A/(x-2) + B/(x+2)", "F = x + A/(x-2) + B/(x+2)", "A = 2", "B = 3"]
    found = mark_work("x^3/(x^2 - 4)", work)
    assert [line.status for line in found.lines] == ["wrong", "right", "right", "wrong"]


@pytest.mark.parametrize(
    ("later", "statuses"),
    [
        (["F = A/(2x - 2) + B/(x + 1)", "A = 1", "A = 1/2"], ["right", "right", "wrong"]),
        (["F = B/(x - 1) + A/(x + 1)", "A = -1/2", "B = 1/2"], ["right", "right", "right"]),
        (["F = (1/2)/(x - 1) + B/(x + 1)", "A = 1/2"], ["right", "right"]),
        (["F = 2/(x - 1) + B/(x + 1)", "A = 1/2"], ["wrong", "right"]),
        (["F = A/(x - 1) + B/(x + 2)", "A = 1/2"], ["wrong", "right"]),
    ],
)
def test_only_a_form_that_has_a_solution_takes_over_the_letters(later, statuses):
    found = mark_work("1/(x^2 - 1)", ["F = A/(x - 1) + B/(x + 1)", *later])
    assert [line.status for line in found.lines[1:]] == statuses


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("P' ~ x^2 - 1", "right"),
        ("P' = 3x^2 - 3 ~ x^2 - 1", "right"),
        ("P' ~ x^2 + 1", "wrong"),
        ("P' = x^2 - 1 ~ 3x^2 - 3", "wrong"),
        ("P' = 3x^2 - 3 ~ x^2 + 1", "wrong"),
    ],
)
def test_a_name_may_be_given_up_to_a_constant(line, status):
    found = mark_work("x^3 - 3x + 2", [line, "Q_1 = gcd(P, P') = x - 1"])
    assert [own.status for own in found.lines] == [status, "right"]


@pytest.mark.parametrize("names", ["HI", "ei", "IJ"])
def test_i_is_an_unknown_if_it_is_given_a_value(names):
    work = ["F = {0}/x + {1}/(x+1)", "{0} = 1, {1} = -1", "F = 1/x - 1/(x+1)"]
    found = mark_work("1/(x(x+1))", [line.format(*names) for line in work])
    assert found.correct and found.score == 1


def test_i_is_the_imaginary_unit_otherwise():
    work = ["F = A/(x - i) + B/(x + i)", "x = i: 1 = 2 A i", "2 A i = 1", "A = -i/2"]
    assert mark_work("1/(x^2 + 1)", work).correct


QUARTIC, FRACTION = "x^4 - 2x^2 + 8x - 3", "(5x + 1)/((x - 1)^2 (x + 2))"


@pytest.mark.parametrize(
    ("f", "method", "work", "statuses"),
    [
        (P, "lagrange", "2x - 2 ~ x - 1; 2x - 2 ∼ x + 1", "rw"),
        (QUARTIC, "descartes", "2x - 2 ~ x - 1; 2x - 2 ∼ x + 1", "rw"),
        (FRACTION, "partial_fractions", "2x - 2 ~ x - 1; 2x - 2 ∼ x + 1", "rw"),
        (P, "lagrange", "g = P' ~ 2x^3 - 3x^2 + 1; gcd(P, g) = (x - 1)^2", "rr"),
        (P, "lagrange", "g = P' ~ 2x^3 - 3x^2 - 1", "w"),
        (QUARTIC, "descartes", "P ~ (2x^2 + 4x - 2)(x^2 - 2x + 3); t ≈ 4; A ≈ 5.0", "rrw"),
        (QUARTIC, "descartes", "P_3 ~ -t^3 + 4t^2 - 16t + 64; P_3 ~ t^3 + 64", "rw"),
        ("1/(x(x + 3))", "partial_fractions", "F = A/x + B/(x + 3); A ≈ 0.333", "ru"),
    ],
)
def test_a_tilde_allows_a_constant_factor_in_every_method(f, method, work, statuses):
    assert marks(work.split("; "), f, method) == statuses


@pytest.mark.parametrize("names", ["XYZ", "PQR", "RST", "FGH", "fgh", "ρστ"])
def test_an_unknown_may_be_a_letter_that_has_another_use(names):
    work = ["F = {0}/(x-1) + {1}/(x-1)^2 + {2}/(x+2)", "{0} = 1, {1} = 2, {2} = -1", "{2} = 1"]
    assert marks([line.format(*names) for line in work], FRACTION) == "rrw"


def test_a_capital_x_is_otherwise_the_variable():
    work = ["F = A/(X-1) + B/(x+1)", "X + 3 = A(x+1) + B(x-1)", "X = 1: 4 = 2A"]
    assert marks(work, "(x + 3)/(x^2 - 1)") == "rrr"


def test_after_a_false_form_a_value_is_right_only_for_its_own_term():
    form = "F = A/(x-1)^2 + B/(x+2)"
    assert marks([form, "A = 2, B = -1"], FRACTION) == "wr"
    assert marks([form, "B = 1"], FRACTION)[1] != "r"


def test_a_form_for_a_part_of_the_fraction_takes_over_its_own_letters_alone():
    form = "F = (Ax + B)/(x-1)^2 + C/(x+2)"
    part = "(x + 1)/(x-1)^2 = A/(x-1) + B/(x-1)^2"
    assert marks([form, part, "B = 2", "C = -1", "B = 1"], FRACTION) == "rrrrw"
    miscopied = "(5x + 2)/((x-1)^2 (x+2)) = A/(x-1) + B/(x-1)^2 + C/(x+2)"
    assert marks([form, miscopied], FRACTION) == "rw"


@pytest.mark.parametrize(("v", "names"), [("x", "tyz"), ("x", "sty"), ("y", "tuv"), ("y", "ktz")])
def test_descartess_form_may_use_the_methods_letters_for_its_coefficients(v, names):
    work = ["({v}^2 + {0}{v} + {1})({v}^2 - {0}{v} + {2})", "{0} = 2", "{1} = -1", "{2} = 4"]
    assert marks([line.format(*names, v=v) for line in work], QUARTIC, "descartes") == "rrrw"


def test_t_keeps_its_meaning_under_a_root_in_the_form():
    work = ["Q = (y^2 + sqrt(t) y + B)(y^2 - sqrt(t) y + D)", "t = 4", "t = 2"]
    assert marks(work, QUARTIC, "descartes")[1:] == "rw"


def test_a_form_that_changes_values_already_found_may_be_a_slip():
    work = ["F = A/(x-1) + B/(x+2)", "A = 2, B = -1", "F = B/(x-1) + A/(x+2)", "A = -1"]
    assert marks(work, "(x + 5)/((x - 1)(x + 2))") == "rrur"


ROUGH = "x^4 - x - 1"


@pytest.mark.parametrize(
    ("f", "method", "work", "statuses"),
    [
        (ROUGH, "descartes", "t ≈ 0.2463; A = sqrt(0.2463) ≈ 0.4963; A ≈ 0.6", "rrw"),
        (ROUGH, "descartes", "t ≈ 0.2463; A = sqrt(0.2463)", "ru"),
        ("2x^4 - 2x - 2", "descartes", "P ≈ (x^2 + 0.496x + 1.131)(x^2 - 0.496x - 0.884)", "w"),
        ("2x^4 - 2x - 2", "descartes", "P ≈ 2(x^2 + 0.496x + 1.131)(x^2 - 0.496x - 0.884)", "r"),
        ("x^3 - 3x + 2", "lagrange", "P' ≈ x^2 - 1; P' ≈ 3x^2 - 3", "ur"),
        ("(3x - 1)^2", "lagrange", "Q_1 = x - 1/3 ≈ x - 0.333", "u"),
        ("(3x - 1)^2", "lagrange", "Q_1 = x - 2/3 ≈ x - 0.667", "w"),
        ("(x^2 - 2)^2", "lagrange", "P = (x^2 - 2)^2 ≈ (x - 1.414)^2 (x + 1.414)^2", "u"),
        ("1/(x^2 - 2)", "partial_fractions", "F = A/(x - √2) + B/(x + √2); A = sqrt(0.125)", "ru"),
    ],
)
def test_a_rounded_value_is_judged_only_where_its_rounding_is_known(f, method, work, statuses):
    assert marks(work.split("; "), f, method) == statuses


@pytest.mark.parametrize(
    ("product", "answer"),
    [
        ("(x^2 + 0.5x + 1.1)(x^2 - 0.5x - 0.9)", "right"),
        ("(x^2 + 0.5x + 1.2)(x^2 - 0.5x - 0.8)", "wrong"),
        ("(x^2 + 0.5x + 1.1)(x + 0.7)(x - 1.2)", "right"),
        ("(x^2 + 0.5x + 1.1)(x + 0.8)(x - 1.2)", "wrong"),
        ("(2x^2 + 0.99x + 2.26)(0.5x^2 - 0.25x - 0.44)", "right"),
    ],
)
def test_each_rounded_factor_must_be_a_true_one(product, answer):
    assert mark_work(ROUGH, [f"P = {product}"], "descartes").answer == answer


@pytest.mark.parametrize(
    ("f", "work", "statuses"),
    [
        ("x^4 + x^2 + 1", "t = 0; A = 0; t = 1; A = 1; B = 1", "rrrrr"),
        ("x^4 + x^2 + 1", "t = 0; A = 0; t = 1; A = 0", "rrrw"),
        ("x^4 + x^2 + 1", "A = 0; t = 1", "rw"),
        (QUARTIC, "A = 2; B = -1; A = -2; B = 3", "rrrr"),
        (QUARTIC, "A = 2; B = -1; A = 2; B = 3", "rrrw"),
    ],
)
def test_a_new_choice_takes_back_what_was_built_on_the_old_one(f, work, statuses):
    assert marks(work.split("; "), f, "descartes") == statuses


def test_values_alone_do_not_make_letters_those_of_descartess_form():
    work = ["a = -3, b = 6, c = -2", "t^3 + 2a t^2 + (a^2 - 4c) t - b^2 = 0"]
    assert "w" not in marks(work, "x^4 - 3x^2 + 6x - 2", "descartes")


def test_a_form_may_be_for_what_is_left_of_the_fraction():
    work = [
        "F = A/(x-1) + B/(x-1)^2 + C/(x+2)",
        "F + 1/(x+2) = A/(x-1)^2 + B/(x-1)",
        "A = 2, B = 1",
    ]
    assert marks(work, FRACTION) == "rrr"


@pytest.mark.parametrize("names", ["pqrs", "ABCD"])
def test_the_letters_of_an_unread_form_are_not_judged_as_the_methods(names):
    work = ["P = (x^2 + {0}x + {1})(x^2 + {2}x + {3})", "{0} = 3", "{1} = 2"]
    found = marks([line.format(*names) for line in work], "(x^2+3x+2)(x^2+x+5)", "descartes")
    assert found[0] == "u" and "w" not in found


@pytest.mark.parametrize(
    ("f", "work", "statuses"),
    [
        ("x^4 - 10x^2 + 20x - 50", "t ≈ 1.47; A ≈ 1.21; B ≈ -12.53; D ≈ 4.00", "rrru"),
        ("x^4 - 10x^2 + 20x - 50", "t ≈ 1.47; A ≈ 1.21; B ≈ -12.53; D ≈ 4.20", "rrrw"),
        ("x^4 + x + 1", "t ≈ 2.1; A ≈ 1.449", "ru"),
        ("x^4 + x + 1", "A ≈ 1.449", "w"),
        (
            "x^4 + 4x^3 + 3x^2 + x + 2",
            "Q ≈ (y^2 + 2.320y + 0.544)(y^2 - 2.320y + 1.837); "
            "P ≈ (x^2 + 4.320x + 3.864)(x^2 - 0.320x + 0.517)",
            "ru",
        ),
    ],
)
def test_carried_rounding_is_not_a_slip(f, work, statuses):
    assert marks(work.split("; "), f, "descartes") == statuses


def test_a_root_of_a_false_resolvent_follows_from_it():
    work = ["t^3 - 4t^2 - 9 = 0", "t ≈ 4.4537"]
    assert marks(work, "x^4 - 2x^2 + 3x - 1", "descartes") == "wf"


def test_a_line_that_starts_with_a_roots_name_has_no_lost_exponent():
    work = ["x1 ≈ 0.414", "x2 ≈ -2.414", "x3 = 1+i, x4 = 1-i"]
    found = mark_work("x^4 - 3x^2 + 6x - 2", work, "descartes")
    assert found.correct and found.answer == "right" and "lost-exponent" not in found.review


@pytest.mark.parametrize(
    ("f", "line", "status"),
    [
        ("x^4 - 10x^2 + 3x + 5", "x ≈ -3.23, -0.58, 0.92, 2.89", "r"),
        ("x^4 - 10x^2 + 3x + 5", "x ≈ -3.23, -0.58, 0.92, 2.59", "w"),
        ("x^4 - 10x^2 + 3x + 5", "t ≈ 0.116, 5.343, 14.541", "r"),
        ("x^4 - 3x^2 + 6x - 2", "x = -1 ± √2 ≈ 0.414, -2.414", "r"),
        ("x^4 - 3x^2 + 6x - 2", "x = -1 ± √2 ≈ 0.414, -2.914", "w"),
        ("x^4 - 3x^2 + 6x - 2", "x = -1 ± √3 ≈ 0.414, -2.414", "w"),
        ("x^4 + 4x^3 + 3x^2 - x - 5", "B ≈ -4", "u"),
        ("x^4 + 4x^3 + 3x^2 - x - 5", "B = -4", "w"),
    ],
)
def test_rounded_values_may_be_listed_or_whole(f, line, status):
    assert marks([line], f, "descartes") == status


@pytest.mark.parametrize("line", ["x < 1, 2", "x ≠ 5, 6"])
def test_a_list_keeps_its_own_relation(line):
    assert marks([line], "(x - 1)^2 (x - 2)") != "w"
