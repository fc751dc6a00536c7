"""The polynomials that true work on a square-free decomposition may meet, under any name."""

from functools import cached_property
from itertools import groupby

from ...kernel.polynomial import Polynomial
from ...methods.method import Method, Values
from ...methods.registry import METHODS

#: Euclid's remainders grow long, and above this degree nobody finds them by hand.
_BY_HAND = 40


class Quantities:
    """The true values for one polynomial. They are monic, as a constant changes nothing."""

    def __init__(self, given: Polynomial, method: Method) -> None:
        self.given, self.method = given, method
        #: gcd(P, P'), and each further gcd of the chain down to 1.
        self.gcds = [given.gcd(given.derivative())]
        while self.gcds[-1].degree() > 0:
            self.gcds.append(self.gcds[-1].gcd(self.gcds[-1].derivative()))
        self.is_square_free = len(self.gcds) == 1

    def _route(self, method: Method) -> dict[str, Polynomial]:
        values, found = Values(method, {"P": self.given}, own_gcd=False), dict[str, Polynomial]()
        for name in ("P'", *method.printed_names(len(self.gcds))):
            value = values[name].monic()
            is_needed = value.degree() > 0 or (value == self.gcds[0] and len(found) == 1)
            if is_needed and value not in (self.given.monic(), *found.values()):
                found[name] = value
        return found

    @cached_property
    def routes(self) -> list[dict[str, Polynomial]]:
        """For each method, the steps that it needs: P', and its distinct values other than P and 1.

        For a square-free P they are P' and the gcd 1.
        """
        return list(map(self._route, dict.fromkeys([self.method, *METHODS.values()])))

    @cached_property
    def steps(self) -> list[Polynomial]:
        """The steps of all the routes."""
        values = [value for route in self.routes for value in route.values()]
        return [value for k, value in enumerate(values) if value not in values[:k]]

    def is_step(self, value: Polynomial) -> bool:
        return value.monic() in self.steps

    @cached_property
    def of_euclid(self) -> list[Polynomial]:
        """Each quotient and remainder of Euclid's algorithm on the chain's gcds, as it comes."""
        found: list[Polynomial] = []
        for f in (self.given, *self.gcds) if self.given.degree() <= _BY_HAND else ():
            g = f.derivative()
            while g.degree() > 0:
                found += divmod(f, g)
                f, g = g, found[-1]
        return found

    @cached_property
    def _sequences(self) -> list[list[Polynomial]]:
        """The values of each letter of each method, and Euclid's quotients and remainders."""
        found = [self.of_euclid[::2], self.of_euclid[1::2]]
        for method in METHODS.values():
            values = Values(method, {"P": self.given}, own_gcd=False)
            names = sorted(method.printed_names(len(self.gcds) + 1), key=lambda name: name[0])
            found += ([values[n] for n in own] for _, own in groupby(names, lambda name: name[0]))
        return [[value.monic() for value in sequence] for sequence in found]

    def are_in_sequence(self, values: dict[int, Polynomial]) -> bool:
        """Whether values with these indices could be k_1, k_2, ... for some letter of true work."""
        first = min(values)
        return any(
            all(own[start + k - first :][:1] == [value.monic()] for k, value in values.items())
            for own in self._sequences
            for start in range(len(own))
        )

    def has(self, value: Polynomial) -> bool:
        """Whether a polynomial is a step, a factor of P or a remainder, up to a constant.

        A quotient or a derivative that arises on the way counts only just as it comes.
        """
        if value.degree() < 1:
            return False
        if (self.given % value).is_zero() or self.is_step(value) or value in self.of_euclid:
            return True
        slopes = [self.given.derivative() // self.gcds[0], *(s.derivative() for s in self.steps)]
        return value in slopes or any(value.monic() == r.monic() for r in self.of_euclid[1::2])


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
