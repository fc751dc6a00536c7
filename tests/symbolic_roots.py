"""Products with known roots, drawn from a small grammar, and their judges in numbers.

The judges use mpmath and none of the library's arithmetic. Run this file for a long
sweep, with a time cap on each call: ``python tests/symbolic_roots.py FIRST_SEED COUNT``.
"""

import random
import sys
import time
from collections import Counter
from functools import partial

import mpmath
import sympy
from sympy import Abs, Float, I, Rational, Symbol, cos, exp, log, pi, sin, sqrt

from sympy_sqf_lagrange import (
    InternalError,
    SqfError,
    find_roots,
    partial_fractions,
    sqf_list,
    verify_sqf,
)
from sympy_sqf_lagrange.isolation import Unfinished, call_in_time

x, a, b = sympy.symbols("x a b")
t, n, p = Symbol("t", real=True), Symbol("n", integer=True), Symbol("p", positive=True)
DIGITS = 120
MPMATH_NAMES = {"Pow": "power", "Abs": "fabs", "conjugate": "conj"}
#: A call that takes longer has hung.
TIME_CAP = 10


def _argument(generator, symbols):
    multiple = generator.choice(
        [1, 1, 1, 2, 3, -1, Rational(1, 2), Rational(-1, 2), Rational(2, 3)]
    )
    extra = generator.choice([0, 0, 0, 0, 1, Rational(1, 2), generator.choice(symbols)])
    return multiple * generator.choice(symbols) + extra


def _atom(generator, symbols, depth=0):
    u, choice = _argument(generator, symbols), generator.choice
    if depth == 0 and generator.random() < 0.12:
        u = _atom(generator, symbols, 1)
    return choice(
        [
            lambda: u,
            lambda: exp(u),
            lambda: exp(I * u),
            lambda: exp(I * pi * u),
            lambda: choice([2, 4, 6, -1, -2, Rational(1, 2), I, *symbols]) ** u,
            lambda: u ** choice([Rational(1, 2), Rational(1, 2), Rational(1, 3), Rational(-3, 2)]),
            lambda: sqrt(choice([u**2 + 1, u * choice(symbols), 2, 3, -u])),
            lambda: log(choice([u, u**2, 2, 4, 6])),
            lambda: choice([sin, cos, sin, cos, sympy.tan])(u),
            lambda: choice([sympy.sinh, sympy.cosh, sympy.tanh, Abs, sympy.atan])(u),
        ]
    )()


def _root(generator, symbols):
    first, second = _atom(generator, symbols), _atom(generator, symbols)
    scale = generator.choice([1, 1, 1, -1, 2, Rational(1, 2), I])
    return (
        generator.choice([first, first, first, first + 1, first + second, first * second]) * scale
    )


def _disguised(root, generator):
    """The same root in another form."""
    return generator.choice([sympy.expand, sympy.expand_trig, lambda r: r.rewrite(exp)])(root)


def points(generator):
    """Values that the assumptions allow, far enough out to cross branch cuts."""

    def real():
        return Float(generator.choice([-1, 1]) * generator.uniform(0.3, 9), DIGITS)

    return [
        {
            **{symbol: real() + I * real() for symbol in (x, a, b)},
            **{t: real(), p: abs(real()), n: sympy.Integer(generator.choice([-7, -5, 5, 7, 11]))},
        }
        for _ in range(3)
    ]


def value(expr, point):
    """An expression's value by mpmath, whose principal branches are SymPy's."""
    known = {symbol: number._to_mpmath(400) for symbol, number in point.items()}

    def walk(part):
        if part not in known:
            known[part] = evaluate(part)
        return known[part]

    def evaluate(part):
        if not part.free_symbols:
            return part.evalf(DIGITS)._to_mpmath(400)
        if isinstance(part, sympy.Piecewise):
            return walk(next(e for e, c in part.args if c is sympy.true or not walk(c.lhs - c.rhs)))
        if isinstance(part, exp) and (turns := part.exp.as_coefficient(I * pi)) is not None:
            return mpmath.expjpi(walk(turns))
        arguments = list(map(walk, part.args))
        if part.is_Add or part.is_Mul:
            return (mpmath.fsum if part.is_Add else mpmath.fprod)(arguments)
        name = type(part).__name__
        return getattr(mpmath, MPMATH_NAMES.get(name, name))(*arguments)

    return walk(sympy.sympify(expr))


def close(left, right):
    return abs(left - right) <= mpmath.mpf(10) ** -40 * max(abs(left), abs(right), 1e-30)


class Case:
    """A product of powers of x - root, multiplied out or not, and a fraction over it."""

    def __init__(self, seed):
        generator = random.Random(seed)
        self.points = points(generator)
        symbols = generator.sample([a, b, t, t, n, p], 2)
        self.powers = []
        while len(self.powers) < generator.choice([1, 2, 2, 3]):
            root = _root(generator, symbols)
            if self._is_moderate(root):
                self.powers.append((root, generator.choice([1, 1, 2, 2, 3])))
        if generator.random() < 0.3:
            self.powers.append((_disguised(self.powers[0][0], generator), 1))
        self.product = sympy.Mul(*((x - root) ** m for root, m in self.powers))
        self.given = sympy.expand(self.product) if generator.random() < 0.6 else self.product
        self.above = generator.choice([1, x, x - _disguised(self.powers[0][0], generator)])

    def _is_moderate(self, root):
        if root.has(sympy.nan, sympy.zoo):
            return False
        sizes = (abs(root.evalf(15, subs=point)) for point in self.points)
        return all(size.is_Float and 1e-12 < size < 1e12 for size in sizes)

    def classes(self):
        """The roots that differ at some point, each with its multiplicity."""
        found = []
        for root, m in self.powers:
            same = (
                c for c in found if all(close(value(c[0], q), value(root, q)) for q in self.points)
            )
            if (known := next(same, None)) is None:
                found.append([root, m])
            else:
                known[1] += m
        return found

    def equal(self, left, right):
        return all(close(value(left, point), value(right, point)) for point in self.points)


def judge_sqf_list(case, timed):
    constant, factors = timed(sqf_list, case.given, x)
    pattern = sorted(m for factor, m in factors for _ in range(sympy.degree(factor, x)))
    product = sympy.Mul(constant, *(factor**m for factor, m in factors), evaluate=False)
    return case.equal(product, case.product) and pattern == sorted(m for _, m in case.classes())


def judge_verify_sqf(case, timed):
    """The true claim must pass. With sqrt(r^2) for a root r it must fail, if that differs."""
    (root, m), *others = classes = case.classes()
    other = -root if case.equal(sqrt(root**2), root) else sqrt(root**2)
    true, false = ([(x - r, k) for r, k in roots] for roots in (classes, [(other, m), *others]))
    return timed(verify_sqf, case.given, true, x) and not timed(verify_sqf, case.given, false, x)


def judge_find_roots(case, timed):
    roots = timed(find_roots, case.given, x)
    if any(root.exact is None for root in roots):  # a decimal, for constants such as log(2)
        return sorted(r.multiplicity for r in roots) == sorted(m for _, m in case.classes())
    product = sympy.Mul(*((x - root.exact) ** root.multiplicity for root in roots), evaluate=False)
    return len(roots) == len(case.classes()) and case.equal(product, case.product)


def judge_partial_fractions(case, timed):
    found = timed(partial_fractions, (case.above, case.given), x)
    return case.equal(found.as_expr(), case.above / case.product)


JUDGES = {
    "sqf_list": judge_sqf_list,
    "verify_sqf": judge_verify_sqf,
    "find_roots": judge_find_roots,
    "partial_fractions": judge_partial_fractions,
}


def outcome(name, case):
    """ "right", "wrong" or "refused", and the seconds of the longest call."""
    seconds = [0.0]

    def timed(function, *arguments):
        start = time.process_time()
        try:
            return function(*arguments)
        finally:
            seconds.append(time.process_time() - start)

    try:
        with mpmath.workdps(DIGITS):
            word = "right" if JUDGES[name](case, timed) else "wrong"
    except InternalError:
        raise
    except SqfError:
        word = "refused"
    return word, max(seconds)


def sweep(first, count):
    tally = Counter()
    sqf_list((x - sqrt(2) * sin(a)) ** 2, x)  # the imports, once for all the child processes
    for seed in range(first, first + count):
        case = Case(seed)
        for name in JUDGES:
            found = call_in_time(partial(outcome, name, case), TIME_CAP)
            word, seconds = (found.name.lower(), 0) if isinstance(found, Unfinished) else found
            tally[name, word] += 1
            tally[name, "over 1 s"] += seconds > 1
            if word != "right" or seconds > 1:
                print(seed, name, word, f"{seconds:.1f} s", case.product, flush=True)
    for (name, word), number in sorted(tally.items()):
        print(f"{name:18} {word:10} {number}")


if __name__ == "__main__":
    sweep(*map(int, sys.argv[1:]))
