"""The roots of an exact square-free polynomial as certified balls, each certainly real or not."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from flint import acb, arb, ctx, fmpz_poly
from sympy import QQ, Dummy, Expr, Poly
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..causes import cause
from ..errors import DomainError, LimitError, UndecidedError
from ..kernel import trager
from ..kernel.balls import sign_of, to_ball, to_ball_poly
from ..kernel.certainty import is_accurate, on_the_axis, precisions
from ..kernel.convert import is_rational_univariate, to_integer_poly
from ..kernel.flat import FlatRing, characteristic_of, is_gaussian, parameters_of
from ..kernel.root_balls import ball_roots, certified_roots, enclosed_roots
from ..kernel.sympy_internals import make_poly

#: The highest degree whose roots are isolated, which takes about a minute.
MAX_ROOT_DEGREE = 25_000
#: The same where the polynomial must be factored. Over a number field the norm's degree counts.
MAX_FACTORED_DEGREE = 2000


class Located(NamedTuple):
    """A root, in a ball that holds no other."""

    ball: acb
    is_real: bool
    #: For an algebraic root, its minimal polynomial over Z, lowest power first.
    minimal: tuple[int, ...] = ()
    #: Its place among that polynomial's roots, of which the real ones come first and rise.
    place: int = 0


def has_symbols(poly: Poly) -> bool:
    """Whether a coefficient is something other than a number."""
    return not all(parameter.is_number for parameter in parameters_of(poly.domain))


def check_numerical(poly: Poly, what: str) -> None:
    """Refuse coefficients that are not complex numbers."""
    if characteristic_of(poly.domain):
        raise DomainError(cause("needs-complex", "modulus", what=what))
    if unknown := [str(p) for p in parameters_of(poly.domain) if not p.is_number]:
        raise DomainError(cause("needs-numbers", what=what, symbols=", ".join(unknown)))


def check_root_degree(degree: int, most: int) -> None:
    """Refuse a part whose roots would take too long."""
    if degree > most:
        raise LimitError(cause("root-degree", most=most, degree=degree))


def isolate(part: Poly, bits: int) -> list[Located]:
    """Every root of ``part``, with ``bits`` correct bits in each component that is not zero."""
    factors = None if part.domain.is_Composite else _rational_factors(part)
    for precision in precisions(bits + 16, max(2**17, 16 * bits)):
        with ctx.workprec(precision):
            found = _in_balls(part) if factors is None else list(_algebraic(part, factors))
        if _is_complete(found, part, bits):
            return found
    raise UndecidedError("the roots could not be separated, or told from the real axis")


def locate(part: Poly, bits: int) -> list[Located]:
    """The same, but over a number field without the minimal polynomials, if balls suffice.

    They do not where a root is real and the coefficients are not written as real numbers.
    """
    for precision in precisions(bits + 16, 2 * bits) if part.domain.is_AlgebraicField else ():
        with ctx.workprec(precision):
            if _is_complete(found := _in_balls(part), part, bits):
                return found
    return isolate(part, bits)


def _is_complete(found: list[Located], part: Poly, bits: int) -> bool:
    return len(found) == part.degree() and all(is_accurate(root.ball, bits) for root in found)


def norm_degree(part: Poly) -> int:
    """A bound on the degree of the rational polynomial that has all the roots of ``part``."""
    if not part.domain.is_AlgebraicField:
        return int(part.degree()) * (2 if is_gaussian(part.domain) else 1)
    ring = FlatRing(part.domain, part.gens)
    return int(part.degree()) * prod(ring.subfield(ring.flatten(part)[0]))


def _rational_factors(part: Poly) -> list[fmpz_poly]:
    """The irreducible polynomials over Z among whose roots are those of ``part``."""
    check_root_degree(norm_degree(part), MAX_FACTORED_DEGREE)
    if is_rational_univariate(part):
        whole = to_integer_poly(part)
    else:
        ring = FlatRing(part.domain, part.gens)
        rational = FlatRing(QQ, part.gens)
        terms = ring.vectors(trager.norm(ring, ring.flatten(part)[0])).items()
        whole = to_integer_poly(rational.unflatten(rational.from_vectors(terms)))
    return [factor for factor, _ in whole.factor()[1]]


def _algebraic(part: Poly, factors: list[fmpz_poly]) -> Iterator[Located]:
    """The roots of ``factors`` at which ``part`` may vanish.

    At a high enough precision these are exactly the roots of ``part``.
    """
    own = None if is_rational_univariate(part) else to_ball_poly(part)
    for factor in factors:
        minimal = tuple(map(int, factor.coeffs()))
        for place, ball in enumerate(certified_roots(factor)):
            if own is None or own(ball).contains(0):
                yield Located(ball, ball.imag.is_zero(), minimal, place)


def _in_balls(part: Poly) -> list[Located]:
    """The roots that the current precision shows to be real, or not to be."""
    if not part.rep.to_list()[-1]:
        rest = make_poly(part.rep.to_list()[:-1], part.domain, part.gen)
        return [Located(acb(0), True), *_in_balls(rest)]
    poly = to_ball_poly(part)
    real = all(c.imag.is_zero() for c in poly.coeffs())
    check_root_degree(part.degree(), MAX_ROOT_DEGREE)
    balls = (
        enclosed_roots(lambda: to_ball_poly(part), real, ctx.prec) if part.degree() > 1 else None
    )
    if balls is None:
        balls = ball_roots(poly, arb(2) ** -(ctx.prec // 2))
    if real:
        return [Located(ball, ball.imag.is_zero()) for ball in on_the_axis(balls) or []]
    return [Located(ball, False) for ball in balls if not ball.imag.contains(0)]


def is_real(domain: Domain, element: DomainElement) -> bool:
    """Whether an element of a field of numbers is real."""
    if domain.is_QQ or domain.is_ZZ or not element:
        return True
    number: Expr = domain.to_sympy(element)
    with ctx.workprec(128):
        imaginary = to_ball(number).imag
    if imaginary.is_zero() or not imaginary.contains(0):
        return bool(imaginary.is_zero())
    return isolate(make_poly([domain.one, -element], domain, Dummy()), 32)[0].is_real


def sign_in(domain: Domain, element: DomainElement, name: str = "") -> int:
    """The sign of a real element of a field of numbers. An error message calls it ``name``."""
    if domain.is_QQ:
        return int(element > 0) - int(element < 0)
    return sign_of(domain.to_sympy(element), name) if element else 0
