"""Exercises with their solutions, each checked against the factors that it was built from."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import cycle
from random import Random
from typing import Any, TypeVar, cast

from flint import acb, fmpz_poly
from sympy import GF, ZZ, Poly

from ..apart.fractions import partial_fractions
from ..errors import InternalError, OptionError
from ..explain.step import Step, step
from ..inputs.problem import Problem
from ..kernel.convert import from_flint, to_integer_poly
from ..kernel.portable import Portable
from ..methods import trace
from ..methods.counts import multiplicity_counts
from ..methods.gcd_trace import gcd_trace
from ..parameters.regions import root_regions
from ..public import lazy
from ..quartic.descartes import resolve
from ..results.engine_choice import structure_of
from ..roots.sturm import sturm_trace
from ..verify.resolution import check_resolution
from ..verify.verdict import verify_sqf
from .families import K, KnownTerm, numerator_of, random_family, random_terms
from .modular_powers import ModularPowers, multiplied, random_modular_powers
from .practice.blank import Blank
from .practice.topics import blanks_of
from .small_polynomials import (
    GCD_PATTERNS,
    HARDER_PATTERNS,
    PATTERNS,
    POLE_PATTERNS,
    STURM_PATTERNS,
    Pattern,
    Powers,
    X,
    effort,
    expand,
    harder_pair,
    harder_powers,
    quartics,
    random_powers,
    random_quartic,
)

T = TypeVar("T")

#: A reach bounds the size of the random roots and shifts. It grows when no new exercise is found.
_REACHES = range(2, 13)
_TRIES_AT_EACH_REACH = 12


@dataclass(frozen=True)
class Exercise(Portable):
    """A ``question`` about a ``polynomial``, and its ``solution``, which is a result with steps."""

    topic: str
    polynomial: Poly
    question: Step
    solution: Any
    _language: str = field(default="en", compare=False, repr=False)

    @lazy
    def blanks(self) -> tuple[Blank, ...]:
        """One ``Blank`` for each thing that the solution finds, in its order."""
        return blanks_of(self.topic, self.polynomial, self.solution, self._language)


def _poly(flat: fmpz_poly) -> Poly:
    return from_flint(flat, ZZ, X)


def _real_multiplicities(poly: fmpz_poly) -> list[int]:
    """The multiplicities of the real roots, sorted, by FLINT alone."""
    # FLINT's stub gives a list of roots, but each comes with its multiplicity.
    roots = cast(list[tuple[acb, int]], poly.complex_roots())
    return sorted(m for z, m in roots if z.imag.is_zero())


def _from_powers(topic: str, powers: Powers, method: str) -> Exercise:
    """An exercise whose key is checked against the factors that it was built from."""
    poly = _poly(expand(powers))
    solution: Any
    if topic == "trace":
        solution = trace.trace_of(structure_of(Problem(poly, ZZ)), method)
        right = verify_sqf(poly, solution.decomposition).canonical
        question = step("question.trace", poly, method=step(f"method.{method}"))
    elif topic == "counts":
        solution, question = multiplicity_counts(poly), step("question.counts", poly)
        found = [r for r, k in solution.counts.items() for _ in range(k)]
        right = found == sorted(m for factor, m in powers for _ in range(factor.degree()))
    elif topic == "sturm":
        solution, question = sturm_trace(poly), step("question.sturm", poly)
        real = [m for factor, m in powers for _ in _real_multiplicities(factor)]
        right = sorted(m for *_, m in solution.intervals) == sorted(real)
    else:
        first, second, common = _gcd_pair(powers)
        poly, other = _poly(first), _poly(second)
        solution = gcd_trace(poly, other, method=method)
        right = solution.gcd == _poly(common).to_field().monic()
        question = step("question.gcd", poly, other=other, method=step(f"method.{method}"))
    if not right:
        raise InternalError("an answer key failed its check")
    return Exercise(topic, poly, question, solution)


def _gcd_pair(powers: Powers) -> tuple[fmpz_poly, fmpz_poly, fmpz_poly]:
    """Two polynomials that share all but the first two factors, and their gcd."""
    common = expand(powers[2:])
    return common * expand(powers[:1]), common * expand(powers[1:2]), common


def _from_quartic(topic: str, flat: fmpz_poly) -> Exercise:
    problem = Problem(_poly(flat), ZZ)
    resolution = resolve(problem)
    check_resolution(problem, resolution)
    solution = resolution if topic == "quartic" else resolution.classification
    return Exercise(topic, problem.poly, step(f"question.{topic}", problem.poly), solution)


def _from_family(poly: Poly) -> Exercise:
    """The key is checked against the roots at one value in each region."""
    solution = root_regions(poly, X, K)
    for region in solution:
        low, high = region.set.inf, region.set.sup
        finite = [end for end in (low, high) if end.is_finite]
        inside = sum(finite) / 2 if len(finite) == 2 else sum(finite) + (1 if low.is_finite else -1)
        member = to_integer_poly(Poly(poly.as_expr().subs(K, inside), X))
        if tuple(_real_multiplicities(member)) != region.real_multiplicities:
            raise InternalError("an answer key failed its check")
    return Exercise("parameters", poly, step("question.parameters", poly), solution)


def _from_terms(terms: list[KnownTerm], powers: Powers, whole: int) -> Exercise:
    above, below = _poly(numerator_of(terms, powers, whole)), _poly(expand(powers))
    solution = partial_fractions((above, below))
    known = {(_poly(top).to_field(), _poly(factor).to_field(), k) for top, factor, k in terms}
    if {(term.numerator, term.factor, term.power) for term in solution.terms} != known:
        raise InternalError("an answer key failed its check")
    question = step("question.partial_fractions", solution.steps[0].result)
    return Exercise("partial_fractions", below, question, solution)


def _from_residues(powers: ModularPowers, method: str) -> Exercise:
    """A trace modulo a prime, whose key is checked against the factors that it was built from."""
    prime = int(powers[0][0].modulus())
    residues = GF(prime, symmetric=False)

    def product(chosen: ModularPowers) -> Poly:
        return Poly([int(c) for c in multiplied(chosen).coeffs()[::-1]], X, domain=residues)

    poly = product(powers)
    solution = trace.trace_of(structure_of(Problem(poly, residues)), method)
    known = {m: product(tuple((f, 1) for f, k in powers if k == m)) for _, m in powers}
    if {m: part for part, m in solution.decomposition.factors} != known:
        raise InternalError("an answer key failed its check")
    question = step("question.finite_field", poly, p=prime, method=step(f"method.{method}"))
    return Exercise("finite_field", poly, question, solution)


class Maker:
    """Makes one exercise after another, none twice."""

    def __init__(self, seed: int, pattern: Pattern | None, clause: str | None, level: int) -> None:
        self.generator, self.level = Random(seed), level
        self.pattern, self.clause = pattern, clause
        self.used: set[str] = set()
        self.turns: dict[str, Iterator[int]] = {}

    def _next(self, topic: str, options: Sequence[T]) -> T:
        """Each of a topic's options in turn, in an order that the seed decides."""
        if topic not in self.turns:
            self.turns[topic] = cycle(self.generator.sample(range(len(options)), len(options)))
        return options[next(self.turns[topic])]

    def _fresh(self, draw: Callable[[int], T], cost: Callable[[T], int]) -> T:
        """The cheapest of a few unused results of ``draw(reach)``, at the least reach with any."""
        for reach in _REACHES:
            drawn = [draw(reach) for _ in range(_TRIES_AT_EACH_REACH)]
            if new := [item for item in drawn if _name(item) not in self.used]:
                best = min(new[:4], key=cost)
                self.used.add(_name(best))
                return best
        raise OptionError(
            f"only about {len(self.used)} different exercises with small numbers fit this request; "
            "lower the count or drop a condition"
        )

    def _quartic(self, topic: str) -> Exercise:
        pools = quartics() if self.level == 1 else quartics() | quartics(harder=True)
        kinds = [k for k in pools if self.clause in (None, k[0]) and self.pattern in (None, k[1])]
        if not kinds:
            where = f" in clause {self.clause}" if self.clause else ""
            listed = ", ".join(map(str, self.pattern or ()))
            raise OptionError(f"no real quartic{where} has roots of the multiplicities {listed}")
        # A kind is a clause and a pattern. Unless the request leaves no other, a quartic to factor
        # has distinct roots, and one to classify is not of a rare kind such as (x - a)^4.
        usual = [k for k in kinds if (len(k[1]) == 4 if topic == "quartic" else len(pools[k]) > 5)]
        draw = partial(
            random_quartic, self.generator, pools[self._next(topic, usual or kinds)], self.level
        )
        return _from_quartic(topic, self._fresh(draw, lambda poly: poly[0] == 0))

    def make(self, topic: str, method: str) -> Exercise:
        if topic in ("quartic", "classify"):
            return self._quartic(topic)
        if topic == "parameters":
            draw = partial(random_family, self.generator, self.level)
            return _from_family(self._fresh(draw, lambda poly: len(str(poly))))
        if topic == "finite_field":
            drawn = partial(random_modular_powers, self.generator, self.level)
            return _from_residues(self._fresh(drawn, lambda powers: -len(powers)), method)
        usual = {
            "gcd": GCD_PATTERNS,
            "sturm": STURM_PATTERNS,
            "partial_fractions": POLE_PATTERNS[self.level],
        }
        patterns = HARDER_PATTERNS.get((topic, self.level)) or usual.get(topic, PATTERNS)
        pattern = self.pattern or self._next(topic, patterns)

        def cost(powers: Powers) -> int:
            whole = expand(powers)
            return effort(
                *(_gcd_pair(powers)[:2] if topic == "gcd" else (whole, whole.derivative()))
            )

        harder = harder_pair if topic == "gcd" else harder_powers
        source = random_powers if self.level == 1 else harder
        powers = self._fresh(partial(source, self.generator, pattern), cost)
        if topic == "partial_fractions":
            whole = self.generator.randint(1, 2) if self.level == 3 else 0
            return _from_terms(random_terms(self.generator, powers), powers, whole)
        return _from_powers(topic, powers, method)


def _name(item: object) -> str:
    """The text by which a polynomial, or a list of powers, is known to have been used."""
    return str(expand(item)) if isinstance(item, list) else repr(item)
