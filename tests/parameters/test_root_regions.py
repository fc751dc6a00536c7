"""Regions and special values, against FLINT's certified roots and Viher's theorem."""

import pickle
import random

import pytest
import sympy
from flint import acb_poly, ctx, fmpq, fmpq_poly, fmpz_poly
from sympy import CRootOf, FiniteSet, I, Interval, Poly, Rational, oo, sqrt
from sympy.abc import a, k, x

import sympy_sqf_lagrange as sqf
from sympy_sqf_lagrange import root_regions, special_values
from sympy_sqf_lagrange.kernel.balls import to_ball


def patterns(found):
    return [(r.set, r.real_multiplicities, r.complex_multiplicities) for r in found]


def by_flint(f, value, low=-oo, high=oo):
    poly = fmpq_poly([fmpq(c.p, c.q) for c in Poly(f.subs(a, value), x).all_coeffs()[::-1]])
    if poly.is_zero():
        return None, None
    roots = poly.numer().complex_roots()
    real = [(Rational(str(round(float(z.real), 9))), m) for z, m in roots if z.imag.is_zero()]
    inside = sorted(m for z, m in real if low <= z <= high)
    return tuple(inside), tuple(sorted(m for z, m in roots if not z.imag.is_zero()))


def by_clusters(f, value, low=-oo, high=oo):
    """At a rational within 2^-600 of the value, FLINT's roots cluster by multiplicity."""
    with ctx.workprec(700):
        mantissa, exponent = to_ball(value).real.mid().man_exp()
    near = fmpq(mantissa) * fmpq(2) ** int(exponent)
    rows = (Poly(c, a).all_coeffs()[::-1] for c in Poly(f, x).all_coeffs()[::-1])
    poly = fmpq_poly([fmpz_poly(list(map(int, row)))(near) for row in rows])
    roots = [complex(z) for z, m in poly.numer().complex_roots() for _ in range(m)]
    clusters = sympy.utilities.iterables.multiset(
        complex(round(z.real, 9), round(z.imag, 9)) for z in roots if abs(z) < 1e12
    )
    real = sorted(m for z, m in clusters.items() if not z.imag and low <= z.real <= high)
    return tuple(real), tuple(sorted(m for z, m in clusters.items() if z.imag))


def random_family(rng):
    def factor(degree):
        terms = (
            rng.randint(-3, 3) + rng.choice([0, 0, 1, -1, 2]) * a ** rng.randint(1, 2)
            for _ in range(degree)
        )
        return rng.choice([1, 1, 1, a, a**2 - 2]) * x**degree + sum(
            c * x**j for j, c in enumerate(terms)
        )

    shape = rng.choice([[(4, 1)], [(5, 1)], [(2, 1), (2, 2)], [(1, 3), (3, 1)], [(2, 1), (2, 1)]])
    f = sympy.expand(sympy.prod(factor(degree) ** m for degree, m in shape))
    return f.subs(x, x**2) if len(shape) == 1 and rng.random() < 0.3 else f


@pytest.mark.sample(13)
@pytest.mark.parametrize("seed", range(24))
def test_regions_agree_with_certified_roots(seed):
    rng = random.Random(seed)
    f = random_family(rng)
    ends = rng.choice([(-oo, oo), (0, oo), (-1, 1)])
    found = root_regions(f, x, a, ends)
    for before, after in zip(found, found[1:], strict=False):
        assert patterns([before])[0][1:] != patterns([after])[0][1:]
    for span, *pattern in patterns(found):
        if isinstance(span, FiniteSet):
            values = list(span.args)
        else:
            ends_of = (span.start, span.end)
            values = [
                end for end, is_open in zip(span.args, span.args[2:], strict=False) if not is_open
            ]
            low, high = (float(to_ball(e).real) if e not in (oo, -oo) else None for e in ends_of)
            low = (high or 0) - 50 if low is None else low
            high = low + 100 if high is None else high
            values += [Rational(low + (high - low) * rng.uniform(0.01, 0.99)) for _ in range(3)]
        for value in values:
            oracle = by_flint if value.is_Rational else by_clusters
            if pattern[0] is not None or value.is_Rational:
                assert tuple(pattern) == oracle(f, value, *ends), (f, value)


@pytest.mark.parametrize("seed", range(10))
def test_quartics_agree_with_vihers_second_theorem(seed):
    rng = random.Random(seed)
    f = x**4 + sum((rng.randint(-3, 3) + rng.randint(-1, 1) * a) * x**j for j in range(4))
    viher = [r.classification for r in sqf.quartic_regions(f, x, a)]
    expected = sympy.utilities.iterables.group(
        [(c.real_multiplicities, c.complex_multiplicities) for c in viher], multiple=False
    )
    assert [row[1:] for row in patterns(root_regions(f, x, a))] == [p for p, _ in expected]


def test_the_textbook_cubic():
    found = root_regions("2x^3 - 9x^2 + 12x - k", "x", "k")
    assert patterns(found) == [
        (Interval.open(-oo, 4), (1,), (1, 1)),
        (FiniteSet(4), (1, 2), ()),
        (Interval.open(4, 5), (1, 1, 1), ()),
        (FiniteSet(5), (1, 2), ()),
        (Interval.open(5, oo), (1,), (1, 1)),
    ]
    assert "4 < k < 5  3 simple" in str(found)
    assert pickle.loads(pickle.dumps(found)) == found


def test_when_all_roots_are_positive():
    found = root_regions(x**2 - 2 * k * x + k + 2, x, k, Interval.open(0, oo))
    both = [r.set for r in found if sum(r.real_multiplicities) == 2]
    assert both == [FiniteSet(2), Interval.open(2, oo)]
    assert found[0].set == Interval.open(-oo, -2)


def test_a_root_that_stays_on_an_end_and_an_irrational_end():
    assert patterns(root_regions(x * (x - a), x, a, (0, sqrt(2)))) == [
        (Interval.open(-oo, 0), (1,), ()),
        (FiniteSet(0), (2,), ()),
        (Interval.Lopen(0, sqrt(2)), (1, 1), ()),
        (Interval.open(sqrt(2), oo), (1,), ()),
    ]


def test_poles_a_falling_degree_and_the_zero_polynomial():
    found = patterns(root_regions("(a - 2)(a x^2 + x + 1/(a - 1))", None, "a"))
    assert (FiniteSet(0), (1,), ()) in found
    assert [span for span, real, _ in found if real is None] == [FiniteSet(1), FiniteSet(2)]
    assert [s.value for s in special_values("a x^2 + x + 1/(a - 1)", None, "a")] == [
        Rational(-1, 3),
        0,
    ]


def test_algebraic_coefficients():
    found = root_regions(x**3 - sqrt(2) * x + a, x, a)
    assert [r.real_multiplicities for r in found] == [(1,), (1, 2), (1, 1, 1), (1, 2), (1,)]
    assert abs(float(found[2].set.end) - (4 * 2**1.5 / 27) ** 0.5) < 1e-12
    twice = root_regions((x**2 - sqrt(3)) ** 2 - a**2 + 2, x, a)
    assert [r.real_multiplicities for r in twice if isinstance(r.set, FiniteSet)] == [
        *[(1, 1, 2), (2, 2), (2, 2), (1, 1, 2)]
    ]


def test_irrational_ends_are_named_once_in_the_parameters_letter():
    for found in (root_regions, sqf.quartic_regions):
        text = str(found("x^4 + k x + 1 + k^3", "x", "k"))
        assert "CRootOf" not in text
        assert text.count("a root of 256*k^9") == 1
        assert "k < alpha " in text
        assert "alpha ~ -0.851969" in text


def test_close_ends_get_more_digits():
    text = str(root_regions("(x^2 - a^2 + 2)(x^2 - a^2 + 2 + 1/10^9)", "x", "a"))
    assert "1.41421356237" in text and "1.41421356273" in text


def test_a_root_locus_has_one_real_breakaway_and_decimals_are_exact():
    found = special_values("s^2 (s + 3.6) + K (s + 1)", "s", "K")
    assert [s.value.is_real for s in found] == [True, False, False]
    assert found[0].value == 0
    assert "read as exact" in str(found)


@pytest.mark.parametrize(
    "f",
    [
        x**3 - 3 * x + a,
        x**4 + a * x + a + 1,
        (x - 1) ** 2 * (x**2 + a),
        x**3 + I * a * x + 1,
        a * x**3 + x + sqrt(2),
    ],
)
def test_special_values_are_the_roots_of_sympys_discriminant(f):
    part = Poly(f, x, extension=True).sqf_part() if f.has(x - 1) else Poly(f, x)
    zero = Poly(sympy.discriminant(part.as_expr(), x) * part.LC(), a, extension=True).sqf_part()
    found = special_values(f, x, a)
    assert len(found) == zero.degree()
    for special in pickle.loads(pickle.dumps(found)):
        with ctx.workprec(200):
            value = to_ball(special.value)
            assert acb_poly(list(map(to_ball, zero.all_coeffs()[::-1])))(value).contains(0)
            product = to_ball(special.decomposition.as_expr(), {x: to_ball(sympy.pi)})
            assert product.overlaps(to_ball(f, {x: to_ball(sympy.pi), a: value}))
        assert sum(p.degree() for p, _ in special.decomposition.factors) < part.degree()


def test_a_long_minimal_polynomial_gives_an_indexed_root():
    found = special_values(x**15 + a * x**2 + x + a**2, x, a)
    assert len({s.value for s in found}) == len(found) > 12
    assert isinstance(found[-1].value, CRootOf)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        (("x^2 + a x + b", "x", "a"), sqf.DomainError, "root_conditions"),
        (("x^2 + pi x + a", "x", "a"), sqf.DomainError, "pi"),
        (("x^2 + I a", "x", "a"), sqf.DomainError, "special_values"),
        (("x^2 + a", "x", "x"), sqf.VariableError, "both"),
        (("a + 1", "x", "a"), sqf.VariableError, "does not hold"),
        (("0", "x", "a"), sqf.DomainError, "zero"),
        (("x^2 + a", "x", "a", (2, 1)), sqf.OptionError, "low end"),
        (("x^2 + a", "x", "a", (0, I)), sqf.OptionError, "not a real"),
        (("(x + a)^300 + x", "x", "a"), sqf.LimitError, "limit"),
    ],
)
def test_refusals(arguments, error, words):
    with pytest.raises(error, match=words):
        root_regions(*arguments)


def test_another_degree_is_sent_to_regions():
    with pytest.raises(sqf.DomainError, match="regions command"):
        sqf.quartic_regions("x^3 + a", "x", "a")


@pytest.mark.parametrize("function", [sqf.sqf_trace, sqf.multiplicity_counts, sqf.sqf_decompose])
def test_a_result_with_symbols_says_where_it_fails(function):
    assert "unless (a - 2)*(a + 2) = 0" in str(function(x**3 - 3 * x + a, x))
    assert "unless a*(a - 1) = 0" in str(function(x * (a * x + 1 / (a - 1)) ** 2, x))
    assert "unless" not in str(function((x - a) ** 2, x))


def test_the_figure_marks_where_roots_meet():
    pytest.importorskip("matplotlib")
    from matplotlib.figure import Figure

    ax = sqf.plot_root_regions(x**3 - 2 * x + a, x, a, ax=Figure().subplots())
    marks = [point for dots in ax.collections for point in dots.get_offsets().tolist()]
    assert marks == [pytest.approx([s * (32 / 27) ** 0.5, s * (2 / 3) ** 0.5]) for s in (-1, 1)]
    for line in ax.lines:
        if len(line.get_xdata()) > 2:
            values, roots = line.get_data()
            assert abs(roots**3 - 2 * roots + values).max() < 1e-8


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_printed_decomposition_with_its_remark_reads_back(language):
    f = "(x^2 + a x + 1)(x - 1)^2"
    assert sqf.verify_sqf(f, str(sqf.sqf_decompose(f, "x", language=language)), "x").canonical


def test_a_reason_says_which_polynomial_it_is_about():
    quintic = str(root_regions("x^5 - 5x + k", "x", "k"))
    assert "summed over the square-free parts, V(-oo) - V(oo) = 3 - 1" in quintic
    assert "the degree of R drops" in str(root_regions("x^2 + x/k + 1", "x", "k"))
