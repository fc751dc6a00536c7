"""Write a release's pickles to data/pickles, each beside what that release said of its values.

    PYTHONPATH=<a checkout of the release> python tests/keep_pickles.py

Each release has one file of compressed JSON Lines, with the keys ``call``, ``ground_types``,
``said`` and ``pickle``. A release adds calls for what it brings, and never rewrites an older file.
"""

import base64
import json
import lzma
import os
import pickle
import subprocess
import sys
import warnings
from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path
from unittest import mock

import numpy
import sympy
from sympy.external import gmpy
from sympy.printing.repr import ReprPrinter

import sympy_sqf_lagrange as library

FOLDER = Path(__file__).parent / "data" / "pickles"
GROUND_TYPES = ("flint", "python")
#: A setting, and what is only read off ``as_expr()``.
UNKEPT = ("abridges", "free_symbols", "real", "imag")

EXACT = [
    "'2x^4 + 2x^3 - 6x^2 - 10x - 4'",
    "'(x - 1/2)^2 (x + 2/3)'",
    "'(x - I)^2 (2x + 1)'",
    "'(x - I/2)^2 (x + 1)'",
    "'(x - sqrt(2))^2 (x + sqrt(3))'",
    "'(x - a)^2 (b x + 1)', 'x'",
    "'(x - 1/a)^2 (x + sqrt(2))', 'x'",
    "'(x - pi)^2 (x + 1)'",
    "'(x + 3)^2 (x^2 + 1)', modulus=7",
]
REAL, COMPLEX = "[1, -2.7, 2.43, -0.729]", "[1, -1 - 2.2j, -1.21 + 2.2j, 1.21]"
FLOATS = [REAL, COMPLEX, "CLOSE"]
METHODS = ["lagrange", "hermite", "chang", "yun"]
QUARTICS = [
    "'x^4 + 4'",
    "'x^4 - 5x^2 + 3'",
    "'2x^4 + x + 1'",
    "'x^4 - 4x^2 + x + 1'",
    "'(x - 1)^2 (x^2 + x + 3)'",
    "'x^4 + I x + 1'",
    "[1, 0.5, -3.1, 0.2, 1.3]",
    "CLOSE_QUARTIC",
    "'x^4 + a x + 1', 'x'",
    "x**4 + r*x + 1, x",
    "x**4 + r*x**2 + 1, x",
]
PROOFS = {
    "lagrange": "'(x - 1)^3 (x + 2)'",
    "todorov-differences": "'(x - 1)^3 (x + 2)'",
    "todorov-induction": "'(x - 1)^3 (x + 2)^2'",
    "todorov-matrix": "'(x - 1)^3 (x + 2)'",
    "descartes": "'x^4 + 4x - 1'",
    "viher-1": "'x^4 - 5x^2 + 4'",
    "viher-2": "'x^4 + 4'",
}
LATER_PROOFS = {
    **dict.fromkeys(["parts", "yun", "monic-subtraction", "sturm"], "'(x - 1)^3 (x + 2)'"),
    "quartic-patterns": "'(x - 1)^3 (x + 3)'",
}

GCD_METHODS = ["euclid", "monic_subtraction"]
GF9 = "modulus=3, where='a^2 + 1 = 0'"

#: The calls that each release added. A release keeps its own and all earlier ones.
CALLS = {
    "0.1.0": [
        *(f"sqf_decompose({given})" for given in EXACT + FLOATS),
        "sqf_decompose('(x + y)^2 (x - y)')",
        "sqf_decompose('0', 'x')",
        "sqf_decompose((x - Float('1.1', 30))**2)",
        *(f"sqf_trace({given})" for given in EXACT[1:] + FLOATS[1:]),
        *(f"sqf_trace({f}, method={m!r})" for f in (EXACT[0], REAL) for m in METHODS),
        "sqf_trace('x^3 - 3x + 2', language='fr')",
        "sqf_trace('x^3 - 3x + 2').steps[1]",
        "gcd_trace('x^3 - 3x + 2', '2x^2 - 2')",
        "gcd_trace('x^4 - x^2', 'x^3 - x^2', method='monic_subtraction')",
        *(f"multiplicity_counts({given})" for given in (EXACT[0], EXACT[5], REAL, "CLOSE")),
        *(f"find_roots({given})" for given in (EXACT[2], EXACT[4], EXACT[7], *FLOATS)),
        "find_roots('(x^5 - x - 1)(x^2 - 2)^2', language='fr')",
        "find_roots('x^5 - x - 1', digits=40)[1]",
        "find_roots('x^5 - x - 1')[0]",
        "find_roots('x^18 - x - 1')[:3]",
        "sturm_trace('(x^3 - 3x + 1)(x - 3)^2')",
        "sturm_trace('x^3 - x', interval=Interval.Ropen(0, 1), language='fr')",
        "sturm_trace('x^2 - sqrt(2)', interval=(0, 2))",
        "sturm_trace([1, -0.3, -1.7, 0.2])",
        "sturm_trace('x^2 - 1', interval=(1, 1))",
        "sturm_trace(CLOSE)",
        *(f"descartes_quartic({given})" for given in QUARTICS),
        "descartes_quartic('y^4 + y^3 - 2', language='fr')",
        "descartes_quartic('t^4 + p t^2 + 1', 't')",
        *(f"classify_quartic({given})" for given in (QUARTICS[0], QUARTICS[4], "CLOSE_QUARTIC")),
        "quartic_regions('x^4 + a x + 1', 'x', 'a')",
        "quartic_regions('a x^4 + x^2 + x + a', 'x', 'a', language='fr')",
        "quartic_regions('x^4 + a x^2 + x + 1', 'x', 'a')",
        "quartic_regions('x^4 + a', 'x', 'a')[1]",
        "quartic_conditions('x^4 + a x^2 + b', 'x')",
        "verify_sqf('x^3 - 3x + 2', '(x - 1)^2 (x + 2)')",
        "verify_sqf('x^3 - x^2 - x + 1', '(x - 1)(x^2 - 1)', language='fr')",
        "verify_sqf('4x^2 - 4', '(x^2 - 1)')",
        "verify_sqf('(x^2 - 1)(2x + 1)^2', '[x - 1, 1; x + 1, 1; 2*x + 1, 2]')",
        "verify_sqf('(x - 1)^2', '(x^2 - 2x + 1)').checks[1]",
        f"verify_sqf({REAL}, '(x - 0.9)^3')",
        "cross_check('x^3 - 3x + 2')",
        "cross_check('I (x + 1)^2')",
        f"cross_check({REAL})",
        "cross_check('x^3 - 3x + 2').rows[1]",
        "without_fork(cross_check, '(x - sqrt(2))^2')",
        "check_certificate(certify('(x - sqrt(2))^2 (x + 1)'))",
        "check_certificate('{}')",
        *(f"proof({name!r}, {example})" for name, example in PROOFS.items()),
        "proof('viher-2', language='fr')",
        *(
            f"worksheet(1, topic={topic!r})"
            for topic in ("trace", "counts", "gcd", "sturm", "quartic", "classify")
        ),
        "worksheet(3, seed=5, key=False, language='fr')",
        "worksheet(1, method='yun').exercises[0]",
        "raised(sqf_list, 'x^2 + * 1')",
        "raised(sqf_list, '1/x + x')",
        "raised(sqf_trace, 'a b')",
        "raised(descartes_quartic, 'x^3')",
        "raised(sqf_trace, 'x', method='mine')",
        "raised(sqf_list, 'x^10000000000')",
        "raised(classify_quartic, x**4 + r, x)",
        "raised(sqf_list, CLOSE)",
        "SqfError('a message')",
        "{kind.__name__: kind for kind in SqfError.__subclasses__()}['InternalError']('a bug')",
    ],
    "0.2.0": [
        "sqf_decompose('x^2 - 2.2x + 1.2100001')",
        "sqf_decompose('x^2 - 2.2x + 1.2100001', tol='auto')",
        "sqf_decompose('(x - a)^2', where='a^2 - 5 = 0')",
        "sqf_trace('(x - Q_1)^2 (x - P)', 'x')",
        "gcd_trace('2x^3 - 3x + 1', '3x^2 - 3', method='primitive')",
        "gcd_trace('x^3 - 3x + 2', 'x^2 - 1').steps[1].substeps[0]",
        "multiplicity_counts('x^3 - 3x + 2').steps",
        "find_roots('(x - a)^2 (x^2 - 2)', 'x')",
        "find_roots('x^3 - 3x + 2', steps=True)",
        "nearby_structures('x^3 - 3.1x^2 + 3.2x - 1.1')",
        "partial_fractions('(x^5 + 1)/(x (x^2 + 1)^2)')",
        "partial_fractions('1/(x (x - a)^2)', 'x', language='fr')",
        "partial_fractions('1/(x^3 - 2)', full=True)",
        "partial_fractions(([1.0, 0.4], [1.0, -2.2, 1.21]))",
        "partial_fractions('1/(x^2 - 1)').terms[0]",
        "root_regions('x^2 - 2k x + k + 2', 'x', 'k', Interval.open(0, oo))",
        "root_regions('x^4 + k x^2 + x + 1', 'x', 'k', language='fr')",
        "root_regions('x^2 - k', 'x', 'k')[1]",
        "special_values('s (s + 1)(s + 2) + K', 's', 'K')",
        "special_values('x^4 + k x^2 + x + 1', 'x', 'k')[0]",
        "root_conditions('x^3 + p x + q', 'x')",
        "mark_work('x^3 - 3x + 2', ['Q_1 = x + 1', 'R_1 = x^2 + x - 2'], answers=True)",
        "mark_work('x^4 + 4', ['t = 4', 'A = -2', 'B = D = 2'], 'descartes', language='fr')",
        "mark_work('x^3 - 3x + 2', ['Q_1 = x + 1']).lines[0]",
        *(f"proof({name!r}, {example})" for name, example in LATER_PROOFS.items()),
        "worksheet(1, topic='parameters')",
        "worksheet(1, topic='partial_fractions')",
        "worksheet(9, level=2, key='short')",
        "worksheet(1, topic='quartic', level=3)",
    ],
    "0.3.0": [
        "common_factor('x^3 - 3x + 2', '2x^2 - 2')",
        f"common_factor({REAL}, [1, -1.8, 0.8100000001])",
        *(f"gcd_trace({REAL}, [1, -0.8, -0.99, 0.81], method={m!r})" for m in GCD_METHODS),
        "reduce_fraction('(x^2 - a^2)/(2x - 2a)', 'x', language='fr')",
        f"reduce_fraction(([1, -1.8, 0.81], {REAL}))",
        f"partial_fractions(([1, -1.9, 0.9], {REAL}))",
        "partial_fractions('1/(x^4 + 1)', real=True)",
        "special_values('1 + K/(s (s + 1)(s + 2))', 's', 'K')",
        "root_regions('1 + K/(s (s + 1)(s + 2))', 's', 'K')",
        f"sqf_decompose('(x + a)^3 (x + 1)', {GF9})",
        *(f"sqf_trace('(x + a)^4 (x + 1)^2', method={m!r}, {GF9})" for m in ("lagrange", "yun")),
        f"sqf_list('(x + a)^3 (x + 1)', {GF9})",
        f"find_roots('(x^2 + 1)(x^3 - x + 1)', {GF9})",
        f"verify_sqf('x^3 + a', '(x - a)^3', {GF9})",
        "proof('pth-root', '(x + 1)^4 x', modulus=3)",
        "worksheet(1, topic='finite_field')",
        "mark_work('1/(x^2 - 1)', ['f = A/(x - 1) + B/(x + 1)', 'A = 1/2', 'B = (('])",
    ],
    "0.4.0": [
        "sqf_trace('(x - exp(-2 pi I/7))^2 (x - cos(pi/7))(x - sqrt(2))')",
        "find_roots('(x^3 + sqrt(2) x + 1)(x^5 - 1)')",
        "descartes_quartic('x^4 + x - 2')",
        "partial_fractions('(x^3 + 2)/((x - 1)(x^2 + 1)(x^2 + x + 1))')",
        "mark_work('x^3 - 3x + 2', ['My work', 'I think Q_1 = x - 1', 'P = (x + 2)(x - 1)^2'])",
        "worksheet(1, seed=1, typing_note=True, language='fr')",
    ],
    "0.5.0": [
        "verify_roots('x^3 - 3x + 2', {1: 2, -2: 1})",
        "verify_roots('(x - 1)^3', [1.00001, 0.99999, 1.0], language='fr')",
        "verify_roots('x^5 + a x + 1', [0], 'x')",
        "partial_fractions('1/(x^3 - 10^6 x^2 + x + 1)', full=True)",
        "descartes_quartic('x^4 + 10^5 x + 1')",
        "reduce_fraction('(x^2 - tan(a)^2)/(b x - b tan(a))', 'x')",
        "sqf_trace(CLOSE)",
    ],
}


def raised(function, *arguments, **options):
    """The error or the warning of a call."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", library.AmbiguityWarning)
        try:
            function(*arguments, **options)
        except (library.SqfError, library.AmbiguityWarning) as error:
            return error
    raise AssertionError(f"{function.__name__}{arguments} raised nothing")


def without_fork(function, *arguments):
    """A cross-check as it runs on macOS and Windows."""
    with mock.patch.object(sys.modules[function.__module__], "CAN_FORK", False):
        return function(*arguments)


def evaluate(call):
    """What a call gives in the release that is imported."""
    names = {name: getattr(library, name) for name in library.__all__}
    names |= {"raised": raised, "without_fork": without_fork}
    names |= {"Float": sympy.Float, "Interval": sympy.Interval, "oo": sympy.oo}
    names |= {"x": sympy.Symbol("x"), "r": sympy.Symbol("r", real=True)}
    names["CLOSE"] = numpy.poly([1, 1 + 1e-7])
    names["CLOSE_QUARTIC"] = numpy.poly([1, 1 + 1e-7, -2, 3])
    return eval(call, names)


class _Printer(ReprPrinter):
    def _print_ComplexRootOf(self, root):
        """Without its letter, which is whichever SymPy's cache met first."""
        return f"CRootOf({root.poly.all_coeffs()}, {root.index})"


def public_names(value):
    """The public fields and computed attributes of a dataclass. A step's own are the documented."""
    if hasattr(value, "rule"):
        return ["rule", "result", "operands", *["substeps"] * isinstance(value.detail, tuple)]
    names = {field.name for field in fields(value)}
    names |= {name for name in dir(value) if not callable(getattr(type(value), name, len))}
    return sorted(name for name in names if not name.startswith("_") and name not in UNKEPT)


def describe(value):
    """A value as JSON, with the full precision of floats and the assumptions of symbols."""
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, numpy.ndarray):
        return describe(value.tolist())
    if isinstance(value, Enum):
        return value.name
    if isinstance(value, sympy.Poly):
        terms = [[list(monomial), describe(c)] for monomial, c in value.terms()]
        return {"gens": describe(value.gens), "domain": str(value.domain), "terms": terms}
    if isinstance(value, sympy.Basic):
        return _Printer().doprint(value)
    if isinstance(value, BaseException):
        return {"type": type(value).__name__, "message": str(value), **vars(value)}
    if is_dataclass(value):
        return {name: describe(getattr(value, name)) for name in public_names(value)}
    if isinstance(value, dict):
        return {str(key): describe(item) for key, item in value.items()}
    return [describe(item) for item in (sorted(value) if isinstance(value, frozenset) else value)]


def record(call):
    value = evaluate(call)
    stored = base64.b64encode(pickle.dumps(value)).decode()
    return {
        "call": call,
        "ground_types": gmpy.GROUND_TYPES,
        "said": describe(value),
        "pickle": stored,
    }


def print_records():
    releases = list(CALLS)
    for release in releases[: releases.index(library.__version__) + 1]:
        for call in CALLS[release]:
            print(json.dumps(record(call)))


def write():
    """SymPy chooses its ground types when it is imported, so each gets a process."""
    lines = b""
    for name in GROUND_TYPES:
        environment = {**os.environ, "SYMPY_GROUND_TYPES": name}
        lines += subprocess.check_output([sys.executable, __file__, "--print"], env=environment)
    with lzma.open(FOLDER / f"{library.__version__}.jsonl.xz", "xb") as file:
        file.write(lines)
    print(f"Kept {len(lines.splitlines())} pickles by {library.__file__}")


if __name__ == "__main__":
    print_records() if sys.argv[1:] == ["--print"] else write()
