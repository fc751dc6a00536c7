"""A ``Poly`` over any of SymPy's domains is decomposed, or refused with one of our errors."""

import pytest
import sympy
from helpers import a, x, y
from sympy import CC, EX, GF, QQ, QQ_I, RR, ZZ, ZZ_I, Poly, PurePoly, sqrt
from sympy.polys import domains
from sympy.polys.agca.extensions import FiniteExtension

import sympy_sqf_lagrange as sqf

GROUNDS = [ZZ, QQ, ZZ_I, QQ_I, RR, CC, GF(5), EX, domains.EXRAW, QQ.algebraic_field(sqrt(2))]
EXTENSIONS = [
    FiniteExtension(Poly(a**2 + a + 1, a, modulus=2)),
    FiniteExtension(Poly(a**3 + 2 * a + 1, a, modulus=3)),
    FiniteExtension(Poly(a**2 - 2, a)),
    FiniteExtension(Poly(a**2 + 1, a, domain=QQ)),
    FiniteExtension(Poly(a**5 - a - 1, a, domain=QQ)),
    FiniteExtension(Poly(a - 2, a, domain=QQ)),
]
READ = [
    *GROUNDS,
    QQ.cyclotomic_field(5),
    *EXTENSIONS,
    *(make(a) for g in (ZZ, QQ_I, GF(5), RR) for make in (g.poly_ring, g.frac_field)),
    *(QQ.old_poly_ring(a), QQ.old_frac_field(a), ZZ[a][y]),
]
REFUSED = [
    GF(6),
    FiniteExtension(Poly(a**2 - 1, a)),
    FiniteExtension(Poly(a**2 + 1, a, modulus=2)),
    FiniteExtension(Poly(a**2 + 1, a, modulus=4)),
    FiniteExtension(Poly(a**2 - y, a)),
    FiniteExtension(Poly(a**2 - 2.0, a)),
    EXTENSIONS[2][y],
    QQ.old_poly_ring(a) / [a**2 - 2],
]
FUNCTIONS = (
    "sqf sqf_list sqf_part sqf_decompose sqf_trace multiplicity_counts find_roots sturm_trace "
    "descartes_quartic classify_quartic certify partial_fractions root_conditions read_polynomial"
).split()


def fourth_power(domain):
    return Poly.from_list([domain.convert(c) for c in (1, 4, 6, 4, 1)], x, domain=domain)


def test_the_lists_hold_every_kind_of_domain():
    """The older classes that name their ground types can no longer be made, or are aliases."""
    kinds = {type(domain) for domain in (*READ, *REFUSED)}
    for name in domains.__all__:
        kind = getattr(domains, name)
        if isinstance(kind, type) and issubclass(kind, domains.Domain):
            is_old = "python" in name.lower() or "gmpy" in name.lower()
            assert is_old or any(issubclass(own, kind) for own in kinds), name


@pytest.mark.sample(4)
@pytest.mark.parametrize("domain", READ, ids=str)
def test_a_domain_is_decomposed(domain):
    assert [(f.degree(), m) for f, m in sqf.sqf_list(fourth_power(domain))[1]] == [(1, 4)]
    for name in FUNCTIONS:
        try:
            assert str(getattr(sqf, name)(fourth_power(domain)))
        except sqf.SqfError as error:
            assert len(str(error).split()) > 5


@pytest.mark.parametrize("domain", REFUSED, ids=str)
def test_a_domain_is_refused(domain):
    for name in FUNCTIONS:
        with pytest.raises(sqf.SqfError):
            getattr(sqf, name)(fourth_power(domain))
    with pytest.raises(sqf.SqfError):
        sqf.sqf_list("x^2", domain=domain)


@pytest.mark.parametrize("field", EXTENSIONS, ids=str)
def test_the_parts_over_an_extension_multiply_back(field):
    g, one = field.generator, field.one
    first, second = (
        Poly.from_list(c, x, domain=field)
        for c in ([one, -g], [one, g * g + g * g * g + one + one, g + one])
    )
    f = (first**3 * second).mul_ground(g + one)
    constant, parts = sqf.sqf_list(f)
    whole = parts[0][0].domain
    product = sympy.prod(part**m for part, m in parts).mul_ground(whole.from_sympy(constant))
    assert product.as_expr() == f.as_expr() and parts[-1][1] >= 3
    assert parts[-1][0].as_expr() == first.as_expr()


def test_a_generator_of_an_extension_prints_its_name():
    f = Poly(x**2 - 2 * a * x + 2, x, domain=EXTENSIONS[2])
    assert str(sqf.sqf_decompose(f)).startswith("(x - a)^2\n")
    assert sqf.sqf_list(f)[1][0][0] ** 2 == f and sqf.verify_sqf(f, sqf.sqf(f))


def test_a_pure_poly_prints_no_dummy():
    text = str(sqf.sqf_trace(PurePoly((x - 1) ** 2 * (x + 1))))
    assert "P = (x + 1)*(x - 1)^2" in text
    assert "CRootOf(x^5 - x - 1, 0)" in sqf.render(sqf.find_roots("x^5 - x - 1")[0], "json")


def test_a_foreign_polynomial_gets_advice():
    foreign = type("Poly", (), {"__module__": "galois._polys"})()
    with pytest.raises(sqf.NotPolynomialError, match="Poly of galois.*coefficients as a list"):
        sqf.sqf_list(foreign)
