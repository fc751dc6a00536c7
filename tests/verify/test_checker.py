"""The stand-alone checker, on certificates that are each forged to get past all rules but one."""

import json
import pickle
import random
import runpy
import sys
from math import prod
from pathlib import Path

import pytest
from flint import fmpz, nmod_poly

from sympy_sqf_lagrange.verify import checker

DATA = Path(__file__).parents[1] / "data"


def coefficients(text):
    """Falling, with spaces between them. Over Q(t), "2,3" is 2t + 3."""
    return [entry.split(",") if "," in entry else entry for entry in text.split()]


def certificate(poly, factors=None, constant=None, minimal="1 0", prime=7, root=0, **changes):
    """A signed certificate. By default it says that the polynomial is square-free."""
    size = len(minimal.split()) - 1
    data = {
        "format": checker.FORMAT,
        "version": 1,
        "variable": "x",
        "field": {"generator": "g", "minimal_polynomial": minimal.split()},
        "polynomial": coefficients(poly),
        "constant": coefficients(constant or "0," * (size - 1) + "1")[0],
        "factors": [
            {"polynomial": coefficients(factor), "multiplicity": m}
            for factor, m in ([(poly, 1)] if factors is None else factors)
        ],
        "witness": {"prime": str(prime), "root": str(root)},
        **changes,
    }
    return {**data, "sha256": checker.checksum(data)}


#: Fields, each with a root of M modulo 7.
ROOT_2 = {"minimal": "1 0 -2", "root": 3}
PLUS_MINUS_1 = {"minimal": "1 0 -1", "root": 6}
SPARE = prod(checker.SPARE_PRIMES)

NOT_VALID = [
    # 9x^3 + 15x^2 + 7x + 1 is (3x + 1)^2 (x + 1), and x + 1 modulo 3.
    ("not square-free modulo p", certificate("9 15 7 1", prime=3)),
    ("not square-free modulo p", certificate("1 -2 1")),
    ("the product of the factors", certificate("1 -2 5", [("1 -1", 2)])),
    ("leading coefficients differ", certificate("2 -4 2", [("1 -1", 2)])),
    ("degrees do not add up", certificate("1 -2 1", [("1 -1", 1)])),
    ("degrees do not add up", certificate("1 -2 1", [("1 -1", 3)])),
    ("positive and rising", certificate("1 0 -1", [("1 -1", 1), ("1 1", 1)])),
    ("positive and rising", certificate("1 0", [("1 1", 0), ("1 0", 1)])),
    ("positive and rising", certificate("1 1 0 0", [("1 0", 2), ("1 1", 1)])),
    ("constant or unfit", certificate("1 0", [("1 0", 1), ("1", 2)])),
    ("constant or unfit", certificate("1,1 0,1", **ROOT_2)),
    ("constant or unfit", certificate("1,0 0,1", **ROOT_2)),
    ("a leading coefficient is zero", certificate("0 1 1", [("1 1", 1)])),
    ("a leading coefficient is zero", certificate("0", [], "0")),
    ("a leading coefficient is zero", certificate("1 1", witness={"u": ["0", "0"], "v": ["1"]})),
    ("constant is zero for some root", certificate("1,1", [], "1,1", **PLUS_MINUS_1)),
    ("Bezout identity", certificate("1 1", witness={"u": ["1"], "v": []})),
    *(("p is not a prime", certificate("1 1", prime=n)) for n in (1, 4, 9, 35, 65521**2)),
    *(("prime is unfit", certificate("1 1", prime=n)) for n in (0, "7/1", 2**32, 2**32 + 15)),
    *(("prime is unfit", certificate("1 1", root=n)) for n in (-7, 7, "0/1")),
    ("r is not a root of M", certificate("0,1 1,0", minimal="1 0 -2", root=2)),
    ("p divides a denominator of M", certificate("0,1 1,0", minimal="1 1/7 0")),
    # The roots 1 and t are equal for t = 1.
    ("but not for all", certificate("0,1 -1,-1 1,0", **PLUS_MINUS_1)),
]
REFUSED = [
    ("must be a list", certificate("1 1", polynomial="11")),
    ("must be a list", certificate("1 1", polynomial=[])),
    ("a bad coefficient", certificate("0,1 10", **ROOT_2)),
    ("a bad coefficient", certificate("0,1 0,0,1", **ROOT_2)),
    ("a bad coefficient", certificate("0,1 0,1", polynomial=[["0", "1"], ["1"]], **ROOT_2)),
    ("a number must be a string", certificate("1 1", polynomial=[1, 1])),
    ("a number must be a string", certificate("1 1/0")),
    *(("M must be monic", certificate("1 1", minimal=m)) for m in ("2 0", "1/2 0", "1")),
    ("multiplicity must be an integer", certificate("1 1", [("1 1", 1.0)])),
    ("no known kind", certificate("1 1", witness={"u": []})),
    ("no known kind", certificate("1 1", witness={"prime": "7"})),
    ("no known kind", certificate("1 1", witness={"prime": "7", "root": "0", "u": [], "v": []})),
    ("no certificate", certificate("1 1", format="another")),
    ("no certificate", certificate("1 1", format="z")),
    ("no certificate", []),
    *(("version is unknown", certificate("1 1", version=v)) for v in (0, 2, 1.0, True)),
    ("missing or unknown", certificate("1 1", more=1)),
    ("missing or unknown", {k: v for k, v in certificate("1 1").items() if k != "sha256"}),
    *(("a bad name", certificate("1 1", variable=name)) for name in ("", "x" * 2001, "x\n")),
    ("it is too large", certificate("9" * 200_001, [])),
    ("it is too large", certificate("1/" + "9" * 200_001, [])),
    ("it is too large", certificate(f"1/{'9' * 3900} {'9' * 199_000}", [])),
    ("not JSON", "{"),
    ("it is malformed", certificate("1 1", factors=[("1 1", 1)], field=None)),
    ("power is too large", certificate("1" + " 0" * 2000, [(f"{2**1000} 0", 2000)])),
    ("power is too large", certificate("1" + " 0" * 2000, [(f"{3**300}/{2**500} 0", 2000)])),
]
VALID = [
    certificate("9 15 7 1", [("1 1", 1), ("3 1", 2)], prime=5),
    certificate("1 1", prime=2),
    certificate("1 1", prime=2**32 - 5),
    certificate("1 1", variable="x" * 2000),
    certificate(f"{2**1000} 0", [(f"{2**1000} 0", 1)]),
    certificate(f"{2**10_000}" + " 0" * 100, [(f"{2**100} 0", 100)]),
    certificate("1 1", witness={"u": [], "v": ["1"]}),
    # (x - t)^2 where t^2 = 1 - t, and where t^2 = 1/2.
    certificate("0,1 -2,0 -1,1", [("0,1 -1,0", 2)], minimal="1 1 -1", prime=11, root=3),
    certificate("0,1 -2,0 0,1/2", [("0,1 -1,0", 2)], minimal="1 0 -1/2", root=2),
    # The constant is zero modulo the first spare prime, and then modulo the first two.
    *(certificate(f"0,{c}", [], f"0,{c}", **ROOT_2) for c in (2**31 - 1, SPARE // (2**89 - 1))),
    certificate(f"{SPARE}", [], f"{SPARE}"),
    # The first spare prime divides a denominator of M.
    certificate("1,0", [], "1,0", minimal=f"1 0 -1/{2**31 - 1}", root=1),
]


@pytest.mark.parametrize(
    ("reason", "data", "malformed"),
    [(*row, False) for row in NOT_VALID] + [(*row, True) for row in REFUSED],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_rule_rejects_what_only_it_can(reason, data, malformed):
    verdict = checker.check_certificate(data)
    assert not verdict and reason in verdict.statement and verdict.malformed is malformed
    assert verdict.statement.startswith("Refused" if malformed else "Not valid")


@pytest.mark.parametrize("data", VALID)
def test_what_lies_just_within_the_rules_is_valid(data):
    verdict = checker.check_certificate(data)
    assert verdict.valid and not verdict.malformed


def test_a_text_is_measured_before_it_is_read(monkeypatch):
    text = json.dumps(certificate("1 1"))
    monkeypatch.setattr(checker, "MAX_BYTES", len(text))
    assert checker.check_certificate(text)
    assert "too large" in checker.check_certificate(text + " ").statement


def test_the_spare_primes_are_primes():
    assert [fmpz(p).is_prime() for p in checker.SPARE_PRIMES] == [1, 1, 1]
    assert min(checker.SPARE_PRIMES) > 10**9


@pytest.mark.parametrize("prime", [2, 3, 5, 7])
def test_the_arithmetic_modulo_a_prime_against_flint(prime):
    generator = random.Random(prime)

    def drawn(length):
        return [generator.randrange(prime) for _ in range(length)]

    def own(poly):
        return [int(c) for c in poly.coeffs()]

    for _ in range(60):
        f, g = drawn(generator.randint(1, 6)) + [1], drawn(generator.randint(0, 3)) + [prime - 1]
        first, second = nmod_poly(f, prime), nmod_poly(g, prime)
        assert checker.divide(f, g, prime) == tuple(map(own, divmod(first, second)))
        assert checker.coprime_modulo(f, g, prime) == first.gcd(second).is_one()
        # M has distinct roots in F_p, so the answer is that for each of them in turn.
        roots = generator.sample(range(prime), min(prime, 4))
        minimal = own(prod(nmod_poly([-r, 1], prime) for r in roots))
        f = [drawn(len(roots)) for _ in range(generator.randint(1, 4))] + [[1]]
        g = [drawn(len(roots)) for _ in range(generator.randint(1, 4))]
        images = (
            [nmod_poly([nmod_poly(c, prime)(r) for c in h], prime) for h in (f, g)] for r in roots
        )
        expected = all(a.gcd(b).is_one() for a, b in images)
        assert checker.coprime_at_each_root(f, g, minimal, prime) == expected


def test_no_prime_counts_at_which_the_degree_falls():
    # (3x + 1)^2 (x + 1), and a multiple of 3x + 1 whose own degree does not fall.
    f = {(3, 0): 9, (2, 0): 15, (1, 0): 7, (0, 0): 1}
    for g in ({(1, 0): 3, (0, 0): 1}, checker.derivative(f)):
        assert not checker.coprime_for_all_roots(f, g, [-2, 0, 1], (3,))
    assert checker.coprime_for_all_roots(
        {(2, 0): 1, (0, 0): 1}, {(1, 0): 3, (0, 0): 1}, [0, 1], (3,)
    )


def test_the_statement_is_the_certificates_own():
    data = certificate("0,-1 2,2 -2,-3", [("0,1 -1,-1", 2)], "0,-1", variable="t", **ROOT_2)
    assert repr(checker.check_certificate(data)).splitlines() == [
        "Valid. Proved:",
        "  -t^2 + (2*theta + 2)*t - 2*theta - 3",
        "  = (-1) * (t - theta - 1)^2,",
        "and these factors are square-free and pairwise coprime.",
        "Nothing is assumed: this holds for every root theta of theta^2 - 2. "
        "The certificate calls one of them g.",
    ]
    statement = checker.check_certificate(certificate("1 0 -3 1")).statement
    assert "  x^3 - 3*x + 1\n" in statement and statement.endswith("the field is Q.")
    assert checker.written([["0", "1"], ["0", "0"], ["1", "0"]], "y") == "y^2 + t"
    assert checker.written(["1" + "0" * 599], "x") == "1" + "0" * 599
    assert checker.written(["1" + "0" * 599 + "2"], "x") == f"1{'0' * 199} ... {'0' * 199}2"


def test_a_verdict_can_be_kept():
    verdict = checker.check_certificate(certificate("1 1"))
    assert {pickle.loads(pickle.dumps(verdict))} == {verdict}
    assert b"sympy_sqf_lagrange.stored" in pickle.dumps(verdict)


def test_the_checksum_ignores_the_order_of_keys_and_nothing_else():
    data = certificate("1 1")
    assert checker.check_certificate(json.dumps(data, sort_keys=True, indent=1))
    for digest in ("0" * 64, "f" * 64):
        assert "changed" in checker.check_certificate({**data, "sha256": digest}).statement


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ([DATA / "certificate-v1.json"], 0, "Valid"),
        ([DATA / "certificate-v1-prime.json"], 0, "Valid"),
        (["false.json"], 1, "Not valid"),
        (["empty.json"], 2, "Refused"),
        (["absent.json"], 2, "Usage"),
        ([], 2, "Usage"),
    ],
)
def test_the_file_as_a_program(arguments, status, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("false.json").write_text(json.dumps(certificate("1 -2 1")))
    Path("empty.json").write_text("{}")
    monkeypatch.setattr(sys, "argv", ["checker.py", *map(str, arguments)])
    with pytest.raises(SystemExit) as stop:
        runpy.run_path(checker.__file__, run_name="__main__")
    assert stop.value.code == status and capsys.readouterr().out.startswith(said)


def test_euclids_algorithm_stops_where_sparse_factors_fill_in(monkeypatch):
    monkeypatch.setattr(checker, "MAX_WORK", 30_000)
    generator, prime = random.Random(1), 2**31 - 1

    def dense(length):
        return [generator.randrange(1, prime) for _ in range(length)]

    assert checker.coprime_modulo(dense(80), dense(79), prime)
    assert checker.coprime_modulo([1] + [0] * 99 + [1], [0] * 99 + [1], prime)
    with pytest.raises(checker.Malformed, match="too large"):
        checker.coprime_modulo(dense(90), dense(89), prime)


def ones(count, size=1):
    return " ".join([",".join("1" * size)] * count)


def field(size, last="1"):
    return "1 " + "0 " * (size - 1) + last


#: Ways for a certificate to grow, each with about the largest n that is checked.
GROWTH = {
    "dense": (lambda n: certificate(ones(n)), 6100),
    "many factors": (lambda n: certificate("1", [(ones(n), m) for m in range(12)]), 690),
    "sparse factors": (lambda n: certificate("1", [(ones(n) + " 0" * 9000, 1)] * 2), 92),
    "Bezout": (lambda n: certificate(ones(n), witness={"u": ["1"] * n, "v": ["1"] * n}), 790),
    "long witness": (
        lambda n: certificate("1", witness={"u": ["9" * n] + ["1"] * 599, "v": []}),
        140_000,
    ),
    "digits of all": (
        lambda n: certificate(f"{'9' * n} " * 40, witness={"u": ["9" * n], "v": []}),
        1400,
    ),
    "digits of P": (lambda n: certificate(f"{'9' * n} {ones(599)}", [("1 1", 1)]), 140_000),
    "one number": (lambda n: certificate("9" * n, []), 200_000),
    "denominators": (
        lambda n: certificate(" ".join(f"1/{10**40 + k}" for k in range(n)), [("1 1", 1)]),
        1900,
    ),
    "wide field": (lambda n: certificate(ones(10, n), minimal=field(n)), 220),
    "long over a field": (
        lambda n: certificate("0 " * n, [("1" + " 0" * n, 1)], minimal=field(100)),
        15_000,
    ),
    "large root": (lambda n: certificate(ones(20, 4), minimal=field(4, "9" * n)), 6800),
    "fraction in M": (lambda n: certificate(ones(20, 4), minimal=field(4, "1/" + "9" * n)), 280),
}


@pytest.mark.parametrize("name", GROWTH)
def test_the_largest_certificate_of_each_shape(name):
    grown, most = GROWTH[name]
    checker.check_size(grown(most * 9 // 10))
    with pytest.raises(checker.Malformed, match="too large"):
        checker.check_size(grown(most * 11 // 10))
