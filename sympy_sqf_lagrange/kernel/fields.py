"""The number field that some algebraic numbers generate.

SymPy's ``primitive_element`` factors over each intermediate field, which takes minutes for five
square roots. Here each number is adjoined with one resultant over Q.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property, lru_cache
from math import prod

import sympy
from flint import acb, acb_poly, ctx, fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz
from sympy import QQ, Add, CRootOf, Expr, I, S
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..errors import LimitError, UndecidedError
from .balls import to_ball
from .certainty import precisions
from .convert import from_flint, to_flint, to_fmpq, to_rational
from .sympy_internals import set_converter

#: The largest degree of a number field that is built from several numbers. One number needs no
#: resultant, and may have twice this degree.
MAX_FIELD_DEGREE = 128

#: Up to this degree SymPy writes a field's elements as radicals quickly enough.
_SYMPY_CONVERTS = 8

_Z = sympy.Dummy("z")
_TRIGONOMETRIC = (sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc)


def degree_bound(number: Expr) -> int | None:
    """A bound on the degree of a number that is algebraic by its form; otherwise ``None``."""
    degrees: dict[Expr, int] = {}

    def visit(expr: Expr) -> bool:
        if expr.is_Rational:
            return True
        if expr.is_Add or expr.is_Mul:
            return all(map(visit, expr.args))
        if expr.is_Pow and expr.exp.is_Rational:
            degrees[expr] = _root_of_unity_degree(expr.exp) if expr.base == -1 else expr.exp.q
            return visit(expr.base)
        if isinstance(expr, (CRootOf, sympy.AlgebraicNumber)):
            degrees[expr] = (expr.poly if isinstance(expr, CRootOf) else expr.minpoly).degree()
        elif expr in (I, S.GoldenRatio, S.TribonacciConstant):
            degrees[expr] = 3 if expr is S.TribonacciConstant else 2
        elif isinstance(expr, _TRIGONOMETRIC) and (expr.args[0] / S.Pi).is_Rational:
            degrees[expr] = _root_of_unity_degree(expr.args[0] / S.Pi)
        elif isinstance(expr, sympy.exp) and (expr.args[0] / (I * S.Pi)).is_Rational:
            degrees[expr] = _root_of_unity_degree(expr.args[0] / (I * S.Pi))
        return expr in degrees

    return prod(degrees.values()) if visit(number) else None


def _root_of_unity_degree(half_turns: Expr) -> int:
    """A bound on the degree of exp(pi I half_turns): Euler's phi of twice the denominator."""
    order = 2 * half_turns.q
    return int(sympy.totient(order)) if order < 10**6 else order


def _too_large(degree: int) -> LimitError:
    return LimitError(
        f"the coefficients need a number field of degree up to {min(degree, 10**9)}; "
        f"the limit is {MAX_FIELD_DEGREE}, or {2 * MAX_FIELD_DEGREE} for a single number"
    )


@lru_cache(maxsize=32)
def number_field(numbers: tuple[Expr, ...]) -> tuple[Domain, tuple[fmpq_poly, ...]]:
    """The field Q(``numbers``), and each number as a polynomial in its primitive element."""
    _check_square_roots(numbers)
    theta, minimal = S.Zero, fmpq_poly([0, 1])
    in_theta: list[fmpq_poly] = []
    for number in numbers:
        own = _minimal_polynomial(number)
        if minimal.degree() * own.degree() > 2 * MAX_FIELD_DEGREE:
            raise _too_large(minimal.degree() * own.degree())
        gamma, larger, in_gamma, old = _adjoin(theta, minimal, number, own)
        if larger.degree() == minimal.degree():
            in_theta.append(_in_powers_of(old, in_gamma, larger))
            continue
        in_theta = [*(_compose(earlier, old, larger) for earlier in in_theta), in_gamma]
        theta, minimal = gamma, larger
    if minimal.degree() == 1:
        return QQ, tuple(in_theta)
    field = QQ.algebraic_field((from_flint(minimal, QQ, _Z), theta))
    if theta.is_Add and minimal.degree() > _SYMPY_CONVERTS:
        set_converter(field, _Converter(theta, minimal.degree()))
    return field, tuple(in_theta)


def _check_square_roots(numbers: Sequence[Expr]) -> None:
    """Each square root doubles the degree, unless it is a multiple of a product of the others."""
    products = [fmpz(1)]
    for number in numbers:
        if (square := number**2).is_Rational and not any(
            (product * square.p * square.q).is_square() for product in products
        ):
            products += [product * square.p * square.q for product in products]
            if len(products) > MAX_FIELD_DEGREE:
                raise _too_large(len(products))


class _Converter:
    """A field's elements as sums of radicals. SymPy would expand each power of the sum theta."""

    def __init__(self, theta: Expr, degree: int) -> None:
        self.theta, self.degree = theta, degree

    @cached_property
    def powers(self) -> list[dict[Expr, fmpq]]:
        """1, theta, theta^2, ..., each as a map from radicals to their coefficients."""

        @cache
        def times_theta(radical: Expr) -> list[tuple[Expr, fmpq]]:
            terms = (term.as_coeff_Mul() for term in Add.make_args((radical * self.theta).expand()))
            return [(rest, to_fmpq(c)) for c, rest in terms]

        found = [{S.One: fmpq(1)}]
        while len(found) < self.degree:
            found.append(_combined((c, times_theta(radical)) for radical, c in found[-1].items()))
        return found

    def __call__(self, element: DomainElement) -> Expr:
        rows = zip(reversed(element.to_list()), self.powers, strict=False)
        total = _combined((to_fmpq(c), power.items()) for c, power in rows if c)
        return Add(*(to_rational(c) * radical for radical, c in total.items()))


def _combined(sums: Iterable[tuple[fmpq, Iterable[tuple[Expr, fmpq]]]]) -> dict[Expr, fmpq]:
    """A linear combination of sums of radicals, from each sum's weight and terms."""
    total: dict[Expr, fmpq] = {}
    for scale, terms in sums:
        for radical, c in terms:
            total[radical] = total.get(radical, 0) + scale * c
    return {radical: c for radical, c in total.items() if c}


def _minimal_polynomial(number: Expr) -> fmpq_poly:
    bound = degree_bound(number) or 1
    if bound > 2 * MAX_FIELD_DEGREE:
        raise _too_large(bound)
    try:
        minimal = fmpq_poly(to_flint(sympy.minimal_polynomial(number, _Z, polys=True)))
    except (sympy.polys.polyerrors.NotAlgebraic, NotImplementedError, ZeroDivisionError):
        raise UndecidedError(f"no minimal polynomial of {number} was found") from None
    return minimal / minimal.leading_coefficient()


def _adjoin(
    theta: Expr, minimal: fmpq_poly, alpha: Expr, own: fmpq_poly
) -> tuple[Expr, fmpq_poly, fmpq_poly, fmpq_poly]:
    """A generator gamma of Q(theta, alpha), its minimal polynomial, and alpha and theta in it.

    R(z, c), the product of z - theta' - c alpha' over all conjugates, is a resultant. Where
    R(z, c) is square-free in z, gamma = theta + c alpha generates the field, and
    alpha = -R_c / R_z at z = gamma.
    """
    if minimal.degree() == 1:
        return alpha, own, fmpq_poly([0, 1]) % own, fmpq_poly()
    y, z, c = fmpq_mpoly_ctx.get(("y", "z", "c"), "lex").gens()
    resultant = _horner(own, y).resultant(_horner(minimal, z - c * y), "y")
    weight = 1
    while True:
        whole = _univariate(resultant.subs({"c": weight}))
        if whole.gcd(whole.derivative()).degree() == 0:
            break
        weight += 1
    gamma = theta + weight * alpha
    larger = vanishing_factor(whole, lambda: to_ball(gamma))
    if larger.degree() > MAX_FIELD_DEGREE:
        raise _too_large(larger.degree())
    slope = _univariate(resultant.derivative("c").subs({"c": weight}))
    in_gamma = -slope * (whole.derivative() % larger).xgcd(larger)[1] % larger
    return gamma, larger, in_gamma, (fmpq_poly([0, 1]) - weight * in_gamma) % larger


def vanishing_factor(poly: fmpq_poly, root: Callable[[], acb]) -> fmpq_poly:
    """The monic irreducible factor of ``poly`` that has the given root of ``poly``."""
    factors = [fmpq_poly(factor) for factor, _ in poly.factor()[1]]
    for precision in precisions():
        with ctx.workprec(precision):
            ball = root()
            factors = [factor for factor in factors if acb_poly(factor)(ball).contains(0)]
        if len(factors) == 1:
            return factors[0] / factors[0].leading_coefficient()
    raise UndecidedError("an algebraic coefficient cannot be told from its conjugates")


def _horner(poly: fmpq_poly, argument: fmpq_mpoly) -> fmpq_mpoly:
    total = argument * 0
    for coefficient in reversed(poly.coeffs()):
        total = total * argument + coefficient
    return total


def _univariate(poly: fmpq_mpoly) -> fmpq_poly:
    """A multivariate polynomial in which only one variable occurs, as a univariate one."""
    terms = {int(sum(monomial)): c for monomial, c in poly.to_dict().items()}
    return fmpq_poly([terms.get(k, 0) for k in range(max(terms, default=0) + 1)])


def _compose(outer: fmpq_poly, inner: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    total = fmpq_poly()
    for coefficient in reversed(outer.coeffs()):
        total = (total * inner + coefficient) % modulus
    return total


def _in_powers_of(generator: fmpq_poly, element: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """``element`` as a polynomial in ``generator``, which generates Q[z]/(modulus)."""
    size = modulus.degree()
    powers = [fmpq_poly([1])]
    while len(powers) < size:
        powers.append(powers[-1] * generator % modulus)
    basis = fmpq_mat([[power[k] for power in powers] for k in range(size)])
    return fmpq_poly(basis.solve(fmpq_mat([[element[k]] for k in range(size)])).entries())


def norm(vectors: Sequence[Sequence[int | fmpz | fmpq]], minimal: fmpq_poly) -> fmpq_poly:
    """The product of a polynomial's conjugates; ``vectors`` are its coefficients, rising."""
    context = fmpq_mpoly_ctx.get(("y", "z"), "lex")
    poly = context.from_dict(
        {(j, k): c for k, vector in enumerate(vectors) for j, c in enumerate(vector) if c}
    )
    return _univariate(_horner(minimal, context.gen(0)).resultant(poly, "y"))
