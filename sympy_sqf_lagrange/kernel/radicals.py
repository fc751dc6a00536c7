"""Roots of numbers, written so that they are short and so that balls can evaluate them."""

import sympy
from flint import ctx
from sympy import QQ, Expr, I, Rational, S, sqrt

from .balls import sign_of, to_ball

#: SymPy's roots look for powers among a number's factors, which is slow in longer numbers.
MAX_RADICAND_BITS = 4000
#: A number of up to this many bits is factored at once.
_FACTORED_BITS = 40


def polar(size: Expr, half_turns: Expr) -> Expr:
    """size * exp(pi I half_turns), in real and imaginary parts if the angle is a familiar one."""
    angle = sympy.pi * half_turns
    if half_turns.q in (1, 2, 3, 4, 6):
        return size * sympy.cos(angle) + size * I * sympy.sin(angle)
    return size * sympy.exp(I * angle)


def is_on_the_cut(number: Expr) -> bool:
    """Whether a number is negative, or too near the negative axis to tell.

    Roots have their branch cut there. A ball cannot settle a root of such a number if it is written
    with complex ones, as exp(6 pi I/7) + exp(-6 pi I/7) is.
    """
    if number.is_Rational or not number.is_number:
        return bool(number.is_Rational and number.p < 0)
    with ctx.workprec(256):
        ball = to_ball(number)
    return bool(ball.real < 0 and ball.imag.contains(0))


def is_principal(root: Expr) -> bool:
    """Whether a number is the principal square root of its square. Zero is."""
    with ctx.workprec(256):
        ball = to_ball(root)
    return not (ball.imag < 0 if ball.real.contains(0) else ball.real < 0)


def some_root(number: Expr, index: int) -> Expr:
    """The principal root, except that an odd root of a negative number is the real one."""
    if is_on_the_cut(number):
        turn = S.One if index % 2 else Rational(1, index)
        return polar(some_root(-number, index), turn)
    if index == 2:
        return short_sqrt(number)
    return rational_root(number, index) if number.is_Rational else number ** Rational(1, index)


def rational_root(number: Rational, index: int) -> Expr:
    """The root of a number that is not negative, with each prime under one radical at most.

    SymPy's own may have several: (128/729)^(1/4) is 2 * 3^(3/4) * 6^(3/4)/27 there.
    """
    own = number ** Rational(1, index)
    if number.is_Integer or max(number.p, number.q).bit_length() > _FACTORED_BITS:
        return own
    powers = (S(p) ** Rational(k, index) for p, k in sympy.factorrat(number).items())
    return min(own, sympy.Mul(*powers), key=sympy.count_ops)


def short_sqrt(number: Expr) -> Expr:
    """A square root, denested if it is that of r + s sqrt(d) and r^2 - s^2 d is a square."""
    if not number.is_Rational and is_on_the_cut(number) and not to_ball(number).imag.is_zero():
        return I * short_sqrt(-number)
    rational, rest = number.as_coeff_Add()
    square = rest**2 if rest.is_number and not rest.is_Add else S.NaN  # others are never rational
    if not rational and square.is_Rational and rest.is_positive:
        return rational_root(square, 4)
    if rational.is_Rational and square.is_Rational and square:
        root = QQ.exsqrt(QQ.from_sympy(rational**2 - square))
        if root and (rational > 0 or square < 0):
            larger, smaller = (sqrt((rational + k * QQ.to_sympy(root)) / 2) for k in (1, -1))
            return larger + sign_of(rest if square > 0 else rest / I) * smaller
    content, primitive = (
        number.as_content_primitive() if number.is_Add and len(number.args) < 4 else (1, number)
    )
    outside = sqrt(content)
    return outside * sqrt(primitive) if outside.is_Rational else sqrt(number)
