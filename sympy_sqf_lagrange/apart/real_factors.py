"""The real linear and quadratic factors of an irreducible polynomial over the rationals.

Each factor lies over its own field Q(theta), so the splitting field is never built. For a real
root, theta is that root. For a conjugate pair r and s it is r + s, or (r + c)(s + c) if other pairs
of roots have the same sum. The factor is then a gcd over that field.
"""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

import sympy
from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz_poly
from sympy import QQ, Expr, Poly

from ..errors import LimitError, UndecidedError
from ..kernel.certainty import precisions
from ..kernel.convert import from_flint, to_integer_poly, to_rational
from ..kernel.fields import simple_field
from ..kernel.flat import element_of
from ..kernel.polynomial import Polynomial
from ..kernel.radicals import short_sqrt
from ..kernel.root_balls import certified_roots
from ..kernel.root_forms import formulas, indexed_root, matching, rational_formulas
from ..kernel.sympy_internals import make_poly
from ..quartic.pairing import from_root
from ..quartic.reduced import Reduced
from ..roots.of_factor import short_formulas

#: The highest degree of a factor that is split, and of a number theta.
MAX_SPLIT_DEGREE, MAX_FIELD_DEGREE = 24, 28
#: The bits of a factor's coefficients times its degree, once it is monic with integers.
_MOST_BITS = 2000


def _refusal(what: str) -> LimitError:
    return LimitError(
        f"exact real factors are out of reach: {what}; write a coefficient as a decimal, such as "
        "1.0, to get them in floats"
    )


def real_factors(factor: Poly) -> list[Polynomial]:
    """The monic real factors: the linear ones by rising root, and then the quadratic ones."""
    flat, x = fmpq_poly(to_integer_poly(factor)), factor.gen
    degree = flat.degree()
    if degree > MAX_SPLIT_DEGREE:
        raise _refusal(f"a factor has degree {degree}, and the limit is {MAX_SPLIT_DEGREE}")
    # Moving the mean of the roots to 0 uncovers binomials and biquadratics.
    mean = -flat[degree - 1] / (degree * flat[degree])
    centred = flat(fmpq_poly([mean, 1])).numer()
    centred //= centred.content()
    if degree > 2 and centred.height_bits() * degree > _MOST_BITS:
        raise _refusal("the coefficients of a factor are too long")
    return list(_RealFactorer(centred, mean, x).factors())


def _radicals(flat: fmpz_poly, x: Expr) -> list[Expr]:
    """Closed forms among which may be a real root, or the sum of a conjugate pair."""
    degree, (inner, _) = flat.degree(), flat.deflation()
    if inner.degree() == 1:
        size = sympy.root(abs(to_rational(fmpq(flat[0], flat[degree]))), degree)
        cosines = (sympy.cos(sympy.pi * k / degree) for k in range(1, degree))
        return [sympy.expand(2 * size * c) for c in cosines if not c.has(sympy.cos)]
    if degree != 4:
        return []
    # Descartes's method, where a positive root of the resolvent needs at most a square root.
    quartic = Reduced(from_flint(flat, sympy.ZZ, x).to_field())
    pieces = sorted(to_integer_poly(quartic.resolvent).factor()[1], key=lambda p: p[0].degree())
    for piece, _ in pieces:
        for t in formulas(from_flint(piece, sympy.ZZ, x).to_field()):
            if t.is_positive:
                roots = from_root(quartic, t, sympy.radsimp(1 / t)).roots([None, None])
                return list(map(sympy.expand, roots))
    return []


class _RealFactorer:
    """Splits ``flat``, whose roots are those of the factor minus their ``mean``."""

    def __init__(self, flat: fmpz_poly, mean: fmpq, x: Expr) -> None:
        self.flat, self.mean, self.x = flat, mean, x
        self.radicals = _radicals(flat, x)

    def factors(self) -> Iterator[Polynomial]:
        degree, lead = self.flat.degree(), int(self.flat.leading_coefficient())
        # Enough bits to round the polynomial of all pairs to integers, as a rule.
        start = 128 + degree * degree * (self.flat.height_bits() + 4)
        with ctx.workprec(start):
            roots = certified_roots(self.flat)
            real = [root for root in roots if root.imag.is_zero()]
            upper = sorted((r for r in roots if r.imag > 0), key=lambda r: r.real.mid())
            for root in real:
                y, theta = self._field(self.flat, root)
                yield y - theta
            if degree == 3 and upper:
                yield (self._at(y, y**0) // (y - theta)).monic()
                return
            for root in upper:
                yield self._quadratic(root, lead)

    def _at(self, above: Polynomial, below: Polynomial) -> Polynomial:
        """The polynomial at above/below, times below to its degree."""
        total, power = above * 0, below**0
        for coefficient in reversed(self.flat.coeffs()):
            total, power = total * above + power * int(coefficient), power * below
        return total

    def _quadratic(self, root: acb, lead: int) -> Polynomial:
        """The factor whose roots are this one and its conjugate."""
        for c in (None, *range(self.flat.degree() ** 2)):
            value = partial(_of_pair, c)
            ball = acb(value(root, root.conjugate()).real)
            y, theta = self._field(self._minimal(value, lead * lead, ball), ball)
            one = y**0
            # The partner of a root y, as a function of y.
            partner = (theta - y, one) if c is None else (theta - (y + one * c) * c, y + one * c)
            found = self._at(y, one).gcd(self._at(*partner))
            if found.degree() == 2:
                return found.monic()
        raise UndecidedError("no number was found that tells a pair of roots from the others")

    def _minimal(self, value: partial[acb], scale: int, ball: acb) -> fmpz_poly:
        """The minimal polynomial of the value in ``ball``. ``scale`` makes each value integral."""
        for precision in precisions(ctx.prec):
            with ctx.workprec(precision):
                pairs = combinations(certified_roots(self.flat), 2)
                whole = acb_poly.from_roots([value(r, s) * scale for r, s in pairs])
                if (rounded := whole.unique_fmpz_poly()) is not None:
                    pieces = rounded(fmpz_poly([0, scale])).factor()[1]
                    found = [f for f, _ in pieces if acb_poly(f)(ball).contains(0)]
                    if len(found) == 1:
                        return found[0]
                    break
        raise UndecidedError("the pairs of roots of a factor could not be told apart")

    def _field(self, minimal: fmpz_poly, ball: acb) -> tuple[Polynomial, Polynomial]:
        """x - mean and theta over Q(theta), for the real root theta of ``minimal`` in ``ball``."""
        degree, rising = minimal.degree(), tuple(map(int, minimal.coeffs()))
        if degree > MAX_FIELD_DEGREE:
            raise _refusal(
                f"they need a number of degree {degree}, and the limit is {MAX_FIELD_DEGREE}"
            )
        if degree == 1:
            field, theta = QQ, [fmpq(-rising[0], rising[1])]
        else:
            modulus, shift = fmpq_poly(minimal) / rising[-1], fmpq(0)
            form = matching(_short_roots(rising), ball) or matching(self.radicals, ball)
            form = form or matching(short_formulas(from_flint(modulus, QQ, self.x)), ball)
            if form is None:
                # A named root is one of the factor as the user knows it.
                shift = self.mean if minimal == self.flat else shift
                modulus = modulus(fmpq_poly([-shift, 1]))
                form = _named(modulus.numer(), ball.real + shift)
            # The field is made on the positive form, so that mirror factors are written alike.
            sign = -1 if form.as_coeff_Mul()[0] < 0 else 1
            field = simple_field(modulus(fmpq_poly([0, sign])) * sign**degree, sign * form)
            theta = [-shift, fmpq(sign)]

        def poly(*falling: list[fmpq]) -> Polynomial:
            vectors = ([*vector, *[fmpq(0)] * degree][:degree] for vector in falling)
            return Polynomial.of(make_poly([element_of(field, v) for v in vectors], field, self.x))

        return poly([fmpq(1)], [-self.mean]), poly(theta)


def _of_pair(c: int | None, r: acb, s: acb) -> acb:
    return r + s if c is None else (r + c) * (s + c)


def _short_roots(minimal: tuple[int, ...]) -> Iterator[Expr]:
    """The roots of a quadratic, a biquadratic or a binomial, denested where they can be."""
    for root in rational_formulas(minimal):
        sign, size = root.as_coeff_Mul()
        is_nested = size.is_Pow and size.exp is sympy.S.Half and size.base.is_positive
        yield sign * short_sqrt(size.base) if is_nested else root


def _named(minimal: fmpz_poly, ball: arb) -> Expr:
    """The real root in ``ball``, as a ``CRootOf``."""
    real = [root.real for root in certified_roots(minimal) if root.imag.is_zero()]
    places = [place for place, root in enumerate(real) if root.overlaps(ball)]
    if len(places) != 1:
        raise UndecidedError("the real roots of a factor could not be told apart")
    return indexed_root(tuple(map(int, minimal.coeffs())), places[0])
