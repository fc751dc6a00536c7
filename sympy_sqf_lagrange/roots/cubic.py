"""The roots of z^3 + pz + q by Cardano's formula, and by cosines where all three are real."""

from typing import NamedTuple

from sympy import Expr, I, Rational, acos, atan, cos, pi, sqrt
from sympy.polys.domains import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..kernel.radicals import polar, short_sqrt, some_root
from .isolate import sign_in

THIRD = Rational(1, 3)


class Angle(NamedTuple):
    """The largest of three real roots is 2 ``radius`` cos(``phi``/3)."""

    radius: Expr
    phi: Expr
    #: cos(phi), which is -q/(2 radius^3).
    cosine: Expr

    def root(self, turn: int = 0) -> Expr:
        """The largest root, or for ``turn`` 1 and -1 the middle and the smallest one."""
        # SymPy's search for a familiar angle takes longer than all the rest.
        is_familiar = not self.phi.has(acos, atan)
        angle = pi / 3 + turn * self.phi / 3 if turn else self.phi / 3
        return (-2 if turn else 2) * self.radius * cos(angle, evaluate=is_familiar)


class Cubic(NamedTuple):
    """z^3 + ``p`` z + ``q`` over ``field``, where ``d`` is q^2/4 + p^3/27."""

    field: Domain
    p: DomainElement
    q: DomainElement
    d: DomainElement

    @classmethod
    def of(cls, field: Domain, p: DomainElement, q: DomainElement) -> "Cubic":
        return cls(field, p, q, q * q / 4 + p * p * p / 27)

    def real_cube_roots(self) -> tuple[Expr, Expr]:
        """For d > 0, the real cube roots of -q/2 +- sqrt(d), whose sum is the real root.

        The radicands multiply to -p^3/27, which tells their signs.
        """
        half = -self.field.to_sympy(self.q) / 2
        p, q = (sign_in(self.field, getattr(self, name), name) for name in "pq")
        if p == 0:
            return _real_cube_root(2 * half, -q), half * 0
        radical, signs = sqrt(self.field.to_sympy(self.d)), (1, -1) if p > 0 else (-q, -q)
        return _real_cube_root(half + radical, signs[0]), _real_cube_root(half - radical, signs[1])

    def angle(self, has_symbols: bool = False) -> Angle:
        """For d < 0, the quantities of the formula with cosines."""
        field, p, q, d = self
        radius, half = sqrt(field.to_sympy(-p / 3)), field.to_sympy(-q / 2)
        cosine = half / radius**3
        if not has_symbols and sign_in(field, q * q + 10**6 * d) > 0:
            # SymPy takes the arccos of a number very near 1 for zero. This is the same small angle.
            small = atan(sqrt(field.to_sympy(-d)) / half)
            return Angle(radius, small if sign_in(field, q) < 0 else pi + small, cosine)
        # Over the rationals the angle can be familiar only if 4 cos(phi)^2 is an integer.
        familiar = not field.is_QQ or (27 * q * q / (p * p * p)).denominator == 1
        return Angle(radius, acos(cosine, evaluate=familiar), cosine)

    def complex_cube_root(self) -> Expr:
        """For p other than 0, a cube root u of -q/2 + sqrt(d). Then u - p/(3u) is a root."""
        q, d = map(self.field.to_sympy, (self.q, self.d))
        return some_root(-q / 2 + short_sqrt(d), 3)

    def complex_root(self) -> Expr:
        """That root."""
        u = self.complex_cube_root()
        return u - self.field.to_sympy(self.p) / (3 * u)

    def roots(self, is_real: bool) -> list[Expr]:
        """The three roots, which must be distinct. The coefficients are numbers."""
        turns = [polar(Rational(1), k * 2 * THIRD) for k in (0, 1, -1)]
        if not self.p:
            return [turn * some_root(self.field.to_sympy(-self.q), 3) for turn in turns]
        if not is_real:
            u, third = self.complex_cube_root(), self.field.to_sympy(self.p) / 3
            return [turn * u - third * turn.conjugate() / u for turn in turns]
        if sign_in(self.field, self.d) > 0:
            u, v = self.real_cube_roots()
            return [u + v, *(-(u + v) / 2 + k * sqrt(3) * I * (u - v) / 2 for k in (1, -1))]
        return list(map(self.angle().root, (0, 1, -1)))


def _real_cube_root(number: Expr, sign: int) -> Expr:
    """The real cube root. SymPy's own is complex for a negative number."""
    return sign * (sign * number) ** THIRD
