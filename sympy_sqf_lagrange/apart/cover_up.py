"""The cover-up method, on polynomials of any kind that can be divided.

With R/D = ... + A_m/q^m and D = C q^m, the numerator A_m is R/C modulo q. Taking that term away
leaves (R - A_m C)/q over C q^(m-1), and the same step gives A_(m-1).
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

P = TypeVar("P", bound="Divisible")


class Divisible(Protocol):
    """A polynomial that divides with remainder: an exact ``Polynomial``, or an ``acb_poly``."""

    def __add__(self: P, other: P, /) -> P: ...
    def __sub__(self: P, other: P, /) -> P: ...
    def __mul__(self: P, other: P, /) -> P: ...
    def __pow__(self: P, exponent: int, /) -> P: ...
    def __floordiv__(self: P, divisor: P, /) -> P: ...
    def __mod__(self: P, divisor: P, /) -> P: ...


@dataclass(frozen=True)
class Block(Generic[P]):
    """The terms A_m/q^m + ... + A_1/q that belong to one ``factor`` q of the denominator D."""

    factor: P
    #: C = D/q^m.
    cofactor: P
    #: A_m, ..., A_1, and the remainder R from which each was computed.
    numerators: list[P]
    remainders: list[P]

    def common_numerator(self) -> P:
        """A_m + A_(m-1) q + ... + A_1 q^(m-1), which is the sum of the terms times q^m."""
        total = self.numerators[-1]
        for numerator in self.numerators[-2::-1]:
            total = total * self.factor + numerator
        return total

    def times_denominator(self) -> P:
        """The sum of the terms times D."""
        return self.common_numerator() * self.cofactor


def blocks(
    remainder: P,
    powers: Sequence[tuple[P, int]],
    denominator: P,
    inverse: Callable[[P, P], P],
) -> Iterator[Block[P]]:
    """The terms of ``remainder / denominator``, whose coprime factors are ``powers``.

    ``inverse(a, q)`` must give the inverse of a modulo q.
    """
    for factor, power in powers:
        cofactor = denominator // factor**power
        reciprocal, rest = inverse(cofactor % factor, factor), remainder
        block = Block(factor, cofactor, [], [])
        for left in range(power, 0, -1):
            block.remainders.append(rest)
            block.numerators.append(rest % factor * reciprocal % factor)
            if left > 1:
                rest = (rest - block.numerators[-1] * cofactor) // factor
        yield block
