"""``verify_roots`` on true claims, and on each way to corrupt them."""

import json
import pickle
import random
from collections import Counter

import numpy
import pytest
import sympy
from printed_roots import IN_PYTHON, PRINTERS, PROGRAMS
from sympy import I, Rational, cbrt, expand, pi, sqrt
from sympy.abc import a, b, c, x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import verify_roots
from sympy_sqf_lagrange.cli.main import main

NUMBERS = [1, -3, Rational(2, 7), sqrt(2), 1 - sqrt(3), 2 + I, cbrt(2), sqrt(5) * I - 1, pi, 40]


def true_roots(seed, pool=NUMBERS):
    """Roots and multiplicities. The first is a multiple one, and is not real."""
    generator = random.Random(seed)
    roots = [generator.randint(1, 4) + generator.randint(2, 3) * I, *generator.sample(pool, 2)]
    counts = [generator.randint(2, 3), generator.randint(1, 2), 1]
    return dict(zip(map(sympy.S, roots), counts, strict=True))


def corruptions(roots, step):
    """For each fault, the claim's pairs and the checks that must fail."""
    (first, m), (second, n), last = roots.items()
    yield [(first, m), (second, n)], {"complete"}
    yield [(first, m), (second, n), last, last], {"multiplicities"}
    yield [(first, m), (second * (1 + step), n), last], {"roots"}
    yield [(first, m), (-second, n), last], {"roots", "complete"}
    yield [(first.conjugate(), m), (second, n), last], {"roots", "complete"}
    yield [(first, m + 1), (second, n), last], {"multiplicities"}
    yield [(first, m), (second, n), last, (sympy.S(1000), 1)], {"roots"}


def failed(verdict):
    return {check.name for check in verdict.checks if not check.passed}


def repeated(pairs):
    return [value for value, m in pairs for _ in range(m)]


@pytest.mark.sample(4)
@pytest.mark.parametrize("kind", ["exact", "symbols", "decimals", "floats"])
@pytest.mark.parametrize("seed", range(9))
def test_no_corrupted_claim_is_valid(seed, kind):
    roots = true_roots(seed, [a, a + b, sqrt(a), 1 / b] if kind == "symbols" else NUMBERS)
    f = expand(sympy.prod((x - root) ** m for root, m in roots.items()))
    is_exact = kind in ("exact", "symbols")
    if kind == "floats":
        f = numpy.poly([complex(root) for root in repeated(roots.items())])

    def verdicts(pairs):
        own = [(value if is_exact else complex(value), m) for value, m in pairs]
        return [verify_roots(f, claim, x) for claim in (own, repeated(own))]

    assert all(verdict.canonical and verdict.proved for verdict in verdicts(roots.items()))
    for pairs, faults in corruptions(roots, Rational(1, 10**60 if is_exact else 10**4)):
        assert all(not verdict and failed(verdict) >= faults for verdict in verdicts(pairs)), pairs


@pytest.mark.parametrize(
    "f",
    [x**3 - 3 * x + 1, (x**4 + x + 1) * (x - 1) ** 2, x**8 - 1, (a * x**2 + b * x + c) ** 2],
    ids=str,
)
def test_sympys_own_answers_are_proved(f):
    f = expand(f)
    verdict = verify_roots(f, sympy.roots(f, x), x)
    assert verdict.canonical and verdict.proved
    assert verify_roots(f, sympy.solve(f, x, dict=True)).valid


def test_roots_that_sympy_drops_are_missed():
    f = (x - 5) * (x**5 - x**4 + 10)
    verdict = verify_roots(f, sympy.roots(f))
    assert failed(verdict) == {"complete"} and "5 roots are missing" in str(verdict)
    assert abs(f.subs(x, verdict.checks[1].witness)) < 1e-12 and verdict.correct == sqf.find_roots(
        f
    )
    assert "No real root is missing" in str(verify_roots(f, sympy.real_roots(f)))
    assert "5 roots of x^5 + a*x + b are" in str(verify_roots(x**5 + a * x + b, [], x))


def test_each_root_once_is_valid_and_not_canonical():
    f = (x - 1) ** 3 * (x + 2)
    for claim in ([1, -2], {1, -2}, sympy.solveset(f), numpy.array([1.0, -2.0])):
        verdict = verify_roots(f, claim)
        assert verdict.valid and not verdict.canonical
    assert not verify_roots(f, {1: 1, -2: 1}) and not verify_roots(f, [1, 1, -2])
    assert not verify_roots(f, {1: 3, -2: 1, 7: 0}) and not verify_roots(f, [(1, 2.5), (-2, 1)])
    assert verify_roots(f, sqf.find_roots(f)).canonical and verify_roots(5, []).canonical


def test_equal_values_in_other_forms_are_one_root():
    assert verify_roots((x - sqrt(2) - sqrt(3)) ** 2, [sqrt(2) + sqrt(3), sqrt(5 + 2 * sqrt(6))])
    assert not verify_roots(x**4 - 10 * x**2 + 1, [sqrt(2) + sqrt(3), sqrt(5 + 2 * sqrt(6))] * 2)


def test_beyond_exact_arithmetic_balls_decide_and_say_so():
    disguised = (16 * sympy.atan(Rational(1, 5)) - 4 * sympy.atan(Rational(1, 239))) / pi  # Machin
    verdict = verify_roots(x - 1, [disguised])
    assert verdict.valid and not verdict.proved and "balls of 3" in str(verdict)
    assert not verify_roots(x - 1, [disguised + Rational(1, 10**2000)])


def test_a_value_that_depends_on_a_sign_is_not_guessed():
    assert verify_roots(x**2 - a**2, [sqrt(a**2), -sqrt(a**2)], x)
    with pytest.raises(sqf.UndecidedError, match="depends on the values"):
        verify_roots(x**2 - a**2, [sqrt(a**2), a], x)


def test_a_ring_is_explained():
    claim = numpy.roots(numpy.poly([1] * 5))
    verdict = verify_roots((x - 1) ** 5, claim)
    assert failed(verdict) == {"roots"} and set(verdict.digits) <= {3, 4}
    assert "5 values lie round the one root 1.0" in str(verdict)
    assert verify_roots((x - 1) ** 5, claim, digits=2).canonical
    assert "round" not in str(verify_roots((x - 1) ** 2, [1.01, 1.02]))


def test_digits_are_counted_as_in_rounding():
    assert verify_roots(x**2 - 2, [1.41421, -1.4142135]).digits == (6, 7)
    assert verify_roots(x**2 - 2, [1.41421, -1.41421]) and not verify_roots(x**2 - 2, [1.41422] * 2)
    assert not verify_roots(x**2 - 2, [1.41421, -1.41421], digits=7)
    assert verify_roots(x**2 - 2, ["1.41", "-1.414"]) and not verify_roots(
        x**2 - 2, ["1.42", "-1.41"]
    )
    assert not verify_roots(x - Rational(104, 100), ["1.0"])
    assert verify_roots(x**2 - x, [1e-17, 1.0]) and not verify_roots(x**2 - x, [1e-4, 1.0])
    assert not verify_roots((x - 1) * (x**2 - 2), [1 + Rational(1, 10**9), 2**0.5, -(2**0.5)])
    assert min(verify_roots(x**2 - 2, sympy.nroots(x**2 - 2, n=50), digits=45).digits) >= 50


def test_values_are_matched_one_to_one():
    close = (x - 1) * (x - 1 - Rational(8, 10**6))
    assert verify_roots(close, [1.000004, 0.999998]).canonical  # the first is near both
    assert failed(verify_roots(close, [0.999998, 0.999999])) == {"complete", "multiplicities"}
    assert not verify_roots(close, {1.000004: 2})


def test_floats_have_two_sets_of_roots():
    data = numpy.poly([0.9] * 3)
    own = sympy.Poly(map(sympy.Rational, data), x).nroots(n=30, maxsteps=200)
    assert "nearby polynomial" in str(verify_roots(data, {0.9: 3}))
    assert verify_roots(data, own, digits=12).canonical and not verify_roots(data, {0.9001: 3})


def test_numpys_roots_at_a_high_degree():
    data = numpy.random.default_rng(0).normal(size=201)
    claim = numpy.roots(data)
    assert min(verify_roots(data, claim).digits) > 10
    claim[0] = claim[1]
    assert failed(verify_roots(data, claim)) == {"complete", "multiplicities"}


@pytest.mark.parametrize(
    "arguments, options, words",
    [
        ((x**2 - 3 * x + 2, (1, 2)), {}, "could be a root with its multiplicity"),
        ((x**2 - 1, [x - 1, x + 1]), {}, "use verify_sqf"),
        ((x**2 - 1, [a, 1]), {}, "What is a"),
        ((x**2 - 1, [sympy.Eq(a, 1)]), {}, "solves for a"),
        ((x**2 - 1, [1, 4]), {"modulus": 5}, "finite field"),
        ((x**2 - a**2, [1.5 * a], x), {}, "rational=True"),
        ((0, [1]), {}, "zero"),
        ((x - 1, [1.0]), {"digits": 0}, "digits"),
    ],
)
def test_what_cannot_be_judged_is_refused(arguments, options, words):
    with pytest.raises(sqf.SqfError, match=words):
        verify_roots(*arguments, **options)


@pytest.mark.parametrize("claim", [{1: 2, -2: 1}, [1, -2], [1.001, 0.999, 7.0], {1: 0}])
def test_a_verdict_prints_in_every_format_and_is_stored(claim):
    verdict = verify_roots(x**3 - 3 * x + 2, claim, language="fr")
    assert "racine" in str(verdict) and pickle.loads(pickle.dumps(verdict)) == verdict
    for form in ("latex", "markdown", "html"):
        assert "racine" in sqf.render(verdict, form)
    assert sqf.load_json(sqf.render(verdict, "json"))["data"]["valid"] == verdict.valid


def test_the_command_and_a_batch(tmp_path, capfd):
    assert main(["verify", "--roots", "x^2 - 2", "[1.414, -1.414]"]) == 0
    assert main(["verify", "--roots", "x^2 - 2", "[1.414, -1.414]", "--digits", "6"]) == 1
    assert main(["verify", "--roots", "(x - 1)^2", "[1]", "--canonical"]) == 1
    assert main(["verify", "x^2 - 2", "x^2 - 2", "--digits", "6"]) == 2
    rows, out = tmp_path / "claims.csv", tmp_path / "verdicts.jsonl"
    rows.write_text('polynomial,roots\nx^2-1,"[1, -1]"\nx^2-1,[1]\nx^2-1,"(1, 2)"\n')
    assert main(["verify", "--roots", "--batch", str(rows), "-o", str(out)]) == 2
    found = list(map(json.loads, out.read_text().splitlines()))
    assert Counter(row["status"] for row in found) == {"valid": 1, "invalid": 1, "error": 1}
    assert found[1]["correct"] == "(-1, 1), (1, 1)" and "missing: -1" in found[1]["detail"]


@pytest.mark.parametrize(
    "name", [*IN_PYTHON, *(pytest.param(name, marks=pytest.mark.slow) for name in PROGRAMS)]
)
def test_what_a_program_prints_is_valid_for_its_own_polynomial_alone(name):
    f = (x**2 + x + 3) * (x**2 - x - 1) * (2 * x - 41) * x
    text = PRINTERS[name](f)
    assert verify_roots(f, text), text
    for other in (f * (x - 7), f.subs(x, -x), f / x, f + x):
        assert not verify_roots(other, text), text


@pytest.mark.parametrize(
    "f, text, is_valid",
    [
        ("x^3 - 3x + 2", "(%o1) [x = - 2, x = 1]\n(%i2) multiplicities;\n(%o2) [1, 2]", True),
        ("x^3 - 3x + 2", "(%o1) [x = - 2, x = 1]\n(%i2) multiplicities;\n(%o2) [2, 1]", False),
        ("x^3 - 3x + 2", "{{x -> -2}, {x -> 1}, {x -> 1}}", True),
        ("x^3 - 3x + 2", "sage: f.roots()\n[(-2, 1), (1, 2)]", True),
        ("x^3 - 3x + 2", "x1 = 1, x2 = 1, x3 = -2", True),
        ("10^7 x - 3/2", "{{x -> 1.5*10^-7}}", True),
        ("10^7 x - 3/2", "{{x -> 1.6*10^-7}}", False),
        ("(50x - 77)(x - 2)", "array([1.5, 2. ])", False),
    ],
)
def test_transcripts(f, text, is_valid):
    assert verify_roots(f, text).canonical == is_valid


def test_what_a_solver_left_unsolved_is_missing():
    verdict = verify_roots("(x - 1)(x^5 - x + 1)", "[x = 1,0 = x^5-x+1]")
    assert failed(verdict) == {"complete"} and "5 roots are missing" in str(verdict)


def test_mathematica_multiplies_by_a_space():
    text = "{{x -> -2 (-2)^(1/3)}, {x -> 2 2^(1/3)}, {x -> 2 (-1)^(2/3) 2^(1/3)}}"
    assert verify_roots("x^3 - 16", text).canonical


def test_a_short_claim_is_shown_beside_the_true_digits():
    assert "1.4142135623731 " in str(verify_roots("x^2 - 2", "[1.41, -1.41]"))


def test_a_product_may_stand_before_its_polynomial():
    assert sqf.verify_sqf("x^3 - 3x + 2", "(x - 1)^2 (x + 2) = x^3 - 3x + 2").canonical


def test_a_rough_value_is_not_called_a_root():
    assert "the root near 1.0 has" in str(verify_roots("x^2 - 2x + 1 + 1/10^8", [1.0, 1.0]))


def test_exact_values_are_judged_as_decimals_where_the_polynomial_has_floats():
    verdict = verify_roots([1, -2.7, 2.43, -0.729], {Rational(9, 10): 3})
    assert verdict.canonical and verdict.digits[0] >= 15


def test_a_multiplicity_may_be_a_whole_float():
    assert verify_roots("(x - 1)^2", {1: 2.0}).canonical
    assert "2.5 of 1 is not a positive integer" in str(verify_roots("(x - 1)^2", {1: 2.5}))


def test_a_verdict_names_three_missing_roots_and_counts_the_rest():
    assert "and 2 more" in str(verify_roots("x^6 - 1", [1]))
    assert "more" not in str(verify_roots("x^4 - 1", [1]))


def test_a_whole_decimal_is_not_a_rounded_one():
    assert not verify_roots("(25x - 26)(x - 3)", "[1.0, 3.0]")
    assert not verify_roots("(25x - 26)(x - 3)", "[1., 3.]")
    assert verify_roots("(100x - 114)(x - 3)", "[1.1, 3.0]")


def test_a_value_far_from_every_root_has_no_correct_digit():
    assert verify_roots("(x - 1)(x + 2)", [1.0, 7.0]).digits[1] == 0


@pytest.mark.parametrize("claim", [[(1.0, 1), (1.0, 2)], [(1.0, 2), (1.0, 1)]])
def test_among_close_roots_a_value_takes_one_of_its_own_multiplicity(claim):
    assert verify_roots("(x - 1)^2 (x - 1 - 10^-8)", claim).canonical
    assert verify_roots("(x - 1) (x - 1 - 10^-8)^2", claim).canonical


def test_a_verdict_shows_multiplicities_and_doubt_only_where_there_are_some():
    stated, unstated = (str(verify_roots("(x - 1)^2", claim)) for claim in ({1: 2}, {1}))
    assert "claimed multiplicity" in stated and "claimed multiplicity" not in unstated
    assert stated.startswith("Valid: ") and unstated.startswith("Valid, but not canonical")
    assert "lie round" not in str(verify_roots("(x - 1)^3", [1.001, 0.999]))


def test_values_without_multiplicities_each_take_a_root_of_their_own():
    assert verify_roots("(x - 1)^2 (x - 1 - 10^-8)", {1.0, 1.000000001}).valid
