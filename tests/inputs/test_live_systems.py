"""Round trips: real programs print seeded polynomials in their own displays, and we read them."""

import random
import re
import subprocess

import flint
import numpy as np
import pytest
import sympy
from helpers import need, random_product, small_integer, x
from sympy import I, Poly, Rational, sqrt

from sympy_sqf_lagrange import read_polynomial, verify_sqf

pytestmark = pytest.mark.slow

MARK = "NEXT"


def scientific(generator, spread):
    return generator.choice([-1, 1]) * generator.uniform(1, 10) * 10.0 ** generator.randint(*spread)


#: How one coefficient of each kind is drawn. Long integers and high degrees make lines wrap.
KINDS = {
    "integers": lambda g: sympy.Integer(g.randint(-9, 9)),
    "long integers": lambda g: sympy.Integer(g.randint(-(10**30), 10**30)),
    "fractions": lambda g: Rational(g.randint(-999, 999), g.randint(1, 99)),
    "floats": lambda g: sympy.Float(scientific(g, (0, 1))),
    "tiny and huge floats": lambda g: sympy.Float(scientific(g, (-30, 30))),
    "complex integers": lambda g: g.randint(-9, 9) + I * g.randint(-9, 9),
    "complex floats": lambda g: scientific(g, (0, 1)) + I * scientific(g, (0, 1)),
    "surds": lambda g: Rational(g.randint(-9, 9), g.randint(1, 3)) + g.randint(-9, 9) * sqrt(2),
    "residues": lambda g: sympy.Integer(g.randint(0, 100)),
}
FLOATS = ["floats", "tiny and huge floats", "complex floats"]
PRIME = 101


def samples(name, kind):
    generator = random.Random(name + kind)
    for degree in (2, 3, 4, 5, 7, 11, 16, 23):
        coefficients = [KINDS[kind](generator) for _ in range(degree + 1)]
        yield [coefficients[0] or sympy.S.One, *coefficients[1:]]


def assert_reads_as(text, coefficients, kind, digits=15):
    found = read_polynomial(text, "x")
    if kind not in FLOATS:
        modulus = {"modulus": PRIME} if kind == "residues" else {}
        wanted = Poly(coefficients, x, **modulus)
        assert found.get_modulus() == PRIME if modulus else found.domain.is_Exact, text
        assert sympy.expand(found.as_expr() - wanted.as_expr()) == 0, text
        return
    assert found.degree() == len(coefficients) - 1, text
    for ours, theirs in zip(found.all_coeffs(), coefficients, strict=True):
        assert abs(complex(ours) - complex(theirs)) <= 10 ** (1 - digits) * abs(complex(theirs)), (
            text
        )


def written(coefficients, **spellings):
    terms = []
    for power, value in enumerate(reversed(coefficients)):
        number = str(value)
        for ours, theirs in (("sqrt(2)", "surd"), ("I", "unit")):
            number = number.replace(ours, spellings.get(theirs, ours))
        terms.append(f"({number})*x^{power}")
    return "+".join(terms)


def run(program, lines):
    """What a program prints between the marks."""
    need(program[0])
    script = "\n".join([*lines, ""])
    done = subprocess.run(program, input=script, capture_output=True, text=True, timeout=120)
    return re.split(rf"^.*{MARK}.*\n", done.stdout, flags=re.M)[1:-1]


def round_trip(program, first, mark, command, kind, digits=15, shown=""):
    lists = list(samples(program[0], kind))
    lines = [first, mark, *(line for c in lists for line in (command(c), mark))]
    for coefficients, output in zip(lists, run(program, lines), strict=True):
        assert_reads_as(shown + output, coefficients, kind, digits)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "residues"])
@pytest.mark.parametrize("display", ["true", "false"])
@pytest.mark.parametrize("flag", ["--quiet", "--very-quiet"])
def test_maxima(kind, display, flag):
    def command(coefficients):
        return f"expand({written(coefficients, unit='%i')});"

    round_trip(["maxima", flag], f"display2d:{display}$", f'print("{MARK}")$', command, kind, 14)


def test_maximas_bigfloats():
    def command(coefficients):
        return f"bfloat({written(coefficients)});"

    kind = "tiny and huge floats"
    round_trip(["maxima", "--quiet"], "", f'print("{MARK}")$', command, kind, 14)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("width", [0, 60])
def test_pari(kind, width):
    def command(coefficients):
        scale = f"Mod(1,{PRIME})" if kind == "residues" else "1"
        return f"{scale}*({written(coefficients, surd='Mod(y,y^2-2)')})"

    # Only a terminal gets labels. Where gp breaks a line, the label says that it goes on.
    program = ["gp", "-q", "-f", "-D", f"linewrap={width}"]
    round_trip(program, "", f'print("{MARK}")', command, kind, 14, "%1 = " * bool(width))


RINGS = {
    **dict.fromkeys(["integers", "long integers", "fractions"], "ring r=0,x,dp;"),
    **dict.fromkeys(["floats", "tiny and huge floats"], "ring r=real,x,dp;"),
    "complex floats": "ring r=complex,x,dp;",
    "surds": "ring r=(0,a),x,dp; minpoly=a2-2;",
    "residues": f"ring r={PRIME},x,dp;",
}


@pytest.mark.parametrize("kind", RINGS)
@pytest.mark.parametrize("short", [0, 1])
def test_singular(kind, short):
    def command(coefficients):
        return written(coefficients, surd="a", unit="i") + ";"

    # Its text does not show the field, so the line that defines one is pasted with it.
    shown = f"> {RINGS[kind]}\n" if kind in ("surds", "residues") else ""
    first = f"{RINGS[kind]} short={short};"
    round_trip(["Singular", "-q"], first, f'print("{MARK}");', command, kind, 4, shown)


@pytest.mark.parametrize("kind", ["integers", *FLOATS, "complex integers"])
@pytest.mark.parametrize("form", ["p = [{}]", "[{}].'", "format long, p = [{}]"])
def test_octave(kind, form):
    def command(coefficients):
        return form.format(", ".join(str(c).replace("I", "1i") for c in coefficients))

    round_trip(["octave-cli", "-q", "-f"], "", f'disp("{MARK}")', command, kind, 4)


def test_octave_scales_its_vectors_as_matlab_does():
    def command(coefficients):
        return f"p = 1e5 * [{', '.join(map(str, coefficients))}]"

    lists = list(samples("scaled", "floats"))
    lines = [line for c in lists for line in (f'disp("{MARK}")', command(c))]
    first, last = "fixed_point_format(true);", f'disp("{MARK}")'
    for coefficients, output in zip(
        lists, run(["octave-cli", "-q", "-f"], [first, *lines, last]), strict=True
    ):
        assert " *\n" in output
        assert_reads_as(output, [c * 10**5 for c in coefficients], "floats", 4)


NUMPY = {
    "repr": (repr, 8),
    "str": (str, 8),
    "list": (lambda array: str(list(array)), 15),
    "poly1d": (lambda array: repr(np.poly1d(array)), 8),
    "printed poly1d": (lambda array: str(np.poly1d(array)), 4),
    "Polynomial": (lambda array: repr(np.polynomial.Polynomial(array[::-1])), 8),
    "printed Polynomial": (lambda array: str(np.polynomial.Polynomial(array[::-1])), 4),
}


@pytest.mark.parametrize("kind", ["integers", *FLOATS])
@pytest.mark.parametrize("display", NUMPY)
def test_numpy(kind, display):
    show, digits = NUMPY[display]
    number = {"integers": int, "complex floats": complex}.get(kind, float)
    for coefficients in samples("numpy", kind):
        text = show(np.array(list(map(number, coefficients))))
        exact = kind == "integers" and "Polynomial" not in display
        assert_reads_as(text, coefficients, kind if exact else "floats", digits)


SYMPY = {
    "Poly": str,
    "str": lambda poly: str(poly.as_expr()),
    "latex": lambda poly: sympy.latex(poly.as_expr()),
    "pprint": lambda poly: sympy.pretty(poly.as_expr(), use_unicode=True, wrap_line=False),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("display", SYMPY)
def test_sympy(kind, display):
    for coefficients in samples("sympy", kind):
        modular = kind == "residues" and display == "Poly"
        poly = Poly(coefficients, x, **({"modulus": PRIME} if modular else {}))
        plain = "integers" if kind == "residues" and not modular else kind
        assert_reads_as(SYMPY[display](poly), coefficients, plain, 14)


def test_sympy_cuts_a_wide_display_into_strips():
    for coefficients in samples("strips", "fractions"):
        text = sympy.pretty(Poly(coefficients, x).as_expr(), use_unicode=True, num_columns=60)
        assert_reads_as(text, coefficients, "fractions")


FLINT = {
    "long integers": lambda c: flint.fmpz_poly(list(map(int, c))),
    "fractions": lambda c: flint.fmpq_poly([flint.fmpq(n.p, n.q) for n in c]),
    "residues": lambda c: flint.nmod_poly(list(map(int, c)), PRIME),
    "tiny and huge floats": lambda c: flint.arb_poly(list(map(float, c))),
    "complex floats": lambda c: flint.acb_poly(list(map(complex, c))),
}


@pytest.mark.parametrize("kind", FLINT)
def test_python_flint(kind):
    for coefficients in samples("flint", kind):
        poly = FLINT[kind](coefficients[::-1])
        assert_reads_as(poly.repr(), coefficients, kind, 14)
        assert_reads_as(str(poly), coefficients, kind.replace("residues", "integers"), 14)


MAXIMA, GP, SINGULAR = ["maxima", "--quiet"], ["gp", "-q", "-f"], ["Singular", "-q"]
#: For each use: the program, what comes first, the mark, and the commands for both texts.
CLAIMS = {
    "Maxima sqfr": (MAXIMA, "", 'print("NEXT")$', "expand({});", "sqfr({});"),
    "Maxima factor": (MAXIMA, "display2d:false$", 'print("NEXT")$', "expand({});", "factor({});"),
    "PARI/GP print": (GP, "", 'print("NEXT")', "{}", "print(factor({}))"),
    "PARI/GP matrix": (GP, "", 'print("NEXT")', "{}", "factor({})"),
    "Singular sqrfree": (SINGULAR, RINGS["integers"], 'print("NEXT");', "{};", "sqrfree({});"),
    "Singular monic": (SINGULAR, RINGS["integers"], 'print("NEXT");', "{};", "sqrfree({},2);"),
    "Singular factorize": (SINGULAR, RINGS["integers"], 'print("NEXT");', "{};", "factorize({});"),
}


@pytest.mark.parametrize("name", CLAIMS)
def test_a_systems_polynomial_and_its_claim(name):
    generator = random.Random(name)
    polys = [random_product(generator, small_integer, count=4, degree=4) for _ in range(20)]
    polys = [poly * Rational(1, generator.choice([1, 1, 6])) for poly in polys]
    program, first, mark, *calls = CLAIMS[name]
    commands = [call.format(written(poly.all_coeffs())) for poly in polys for call in calls]
    outputs = run(program, [first, mark, *(line for c in commands for line in (c, mark))])
    for poly, shown, claim in zip(polys, outputs[::2], outputs[1::2], strict=True):
        assert verify_sqf(shown, claim).valid and verify_sqf(poly, claim).valid, claim
        assert not verify_sqf(poly * (x + 1), claim).valid, claim
        assert not verify_sqf(poly + 1, claim).valid, claim
