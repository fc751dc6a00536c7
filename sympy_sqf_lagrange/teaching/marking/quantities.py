"""The polynomials that true work on a square-free decomposition may meet, under any name."""

from collections.abc import Iterator
from functools import cached_property

from ...kernel.polynomial import Polynomial
from ...methods.method import Method, Values
from ...methods.registry import METHODS

#: Euclid's remainders grow long, and above this degree nobody finds them by hand.
_BY_HAND = 40


class Quantities:
    """The true values for one polynomial. They are monic, as a constant changes nothing."""

    def __init__(self, given: Polynomial) -> None:
        self.given = given
        #: gcd(P, P'), and each further gcd of the chain down to 1.
        self.gcds = [given.gcd(given.derivative())]
        while self.gcds[-1].degree() > 0:
            self.gcds.append(self.gcds[-1].gcd(self.gcds[-1].derivative()))
        self.is_square_free = len(self.gcds) == 1

    def _printed(self, method: Method) -> list[Polynomial]:
        values = Values(method, {"P": self.given}, own_gcd=False)
        return [values[name].monic() for name in method.printed_names(len(self.gcds))]

    @cached_property
    def routes(self) -> list[list[Polynomial]]:
        """For each method, the steps that it needs: P', and its distinct values other than P and 1.

        For a square-free P they are P' and the gcd 1.
        """
        first, given = [self.given.derivative().monic(), self.gcds[0]], self.given.monic()
        return [
            _distinct(
                [*first, *(v for v in self._printed(method) if v.degree() > 0 and v != given)]
            )
            for method in METHODS.values()
        ]

    @cached_property
    def steps(self) -> list[Polynomial]:
        """The steps of all the routes."""
        return _distinct([value for route in self.routes for value in route])

    def _divisions(self) -> Iterator[tuple[Polynomial, Polynomial]]:
        """Each quotient and remainder of Euclid's algorithm on the gcds of the methods."""
        known = [self.given, *self.steps] if self.given.degree() <= _BY_HAND else []
        pairs = [(f, f.derivative()) for f in known]
        pairs += [(f, g) for f in known for g in known if f.degree() >= g.degree() and f != g]
        for f, g in pairs:
            while g.degree() > 0:
                quotient, rest = divmod(f, g)
                yield quotient.monic(), rest.monic()
                f, g = g, rest.monic()

    @cached_property
    def remainders(self) -> list[Polynomial]:
        """The members of those remainder sequences, from the two first on."""
        first = [v.monic() for f in (self.given, *self.gcds) for v in (f, f.derivative())]
        return [*first, *(rest for _, rest in self._divisions())]

    @cached_property
    def quotients(self) -> list[Polynomial]:
        return [quotient for quotient, _ in self._divisions()]

    @cached_property
    def derivatives(self) -> list[Polynomial]:
        """The derivatives of the steps, and P' over the first gcd, which Yun's algorithm uses."""
        slope = self.given.derivative()
        return [v.monic() for v in (slope // self.gcds[0], *(s.derivative() for s in self.steps))]

    def has(self, value: Polynomial) -> bool:
        """Whether a polynomial that is not constant is one of all these, or a factor of P."""
        monic = value.monic()
        if (self.given % value).is_zero() or monic in self.steps or monic in self.derivatives:
            return True
        return monic in self.remainders or monic in self.quotients or self._is_later_quotient(monic)

    def _is_later_quotient(self, monic: Polynomial) -> bool:
        """Yun's c_k is a quotient of two steps that is not printed."""
        return any((monic * g).monic() in self.steps for g in self.steps)


def follows_from(value: Polynomial, slips: list[Polynomial], known: list[Polynomial]) -> bool:
    """Whether one derivative, gcd, quotient or remainder of a slip and a known value gives this."""
    monic = value.monic()
    for slip in (own for own in slips if not own.is_zero()):
        found = [slip.derivative()]
        for other in (own for own in (slip.derivative(), *known) if not own.is_zero()):
            found += [slip.gcd(other), *divmod(other, slip), *divmod(slip, other)] * (other != slip)
        if any(monic == own.monic() for own in found if not own.is_zero()):
            return True
    return False


def _distinct(values: list[Polynomial]) -> list[Polynomial]:
    return [value for k, value in enumerate(values) if value not in values[:k]]
