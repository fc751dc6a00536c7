"""Exercises with their solutions, each checked against the factors that it was built from."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle
from random import Random
from typing import Any

from flint import fmpz_poly
from sympy import ZZ, Poly

from ..apart.fractions import partial_fractions
from ..errors import InternalError, OptionError
from ..explain.step import Step, step
from ..inputs.problem import Problem
from ..kernel.convert import from_flint, to_integer_poly
from ..kernel.portable import Portable
from ..methods import gcds, trace
from ..methods.counts import multiplicity_counts
from ..parameters.regions import root_regions
from ..quartic.descartes import resolve
from ..results.engine_choice import structure_of
from ..roots.sturm import sturm_trace
from ..verify.resolution import check_resolution
from ..verify.verdict import verify_sqf
from .families import K, KnownTerm, numerator_of, random_family, random_terms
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
    harder_powers,
    quartics,
    random_powers,
    random_quartic,
)

#: How far from zero roots and shifts may go before a request is found to have run dry.
_REACHES = range(2, 13)
_TRIES_AT_EACH_REACH = 12


@dataclass(frozen=True)
class Exercise(Portable):
    """A ``question`` about a ``polynomial``, and its ``solution``, which is a result with steps."""

    topic: str
    polynomial: Poly
    question: Step
    solution: Any


def _poly(flat: fmpz_poly) -> Poly:
    return from_flint(flat, ZZ, X)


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
        real = [m for f, m in powers for z, _ in f.complex_roots() if z.imag.is_zero()]
        right = sorted(m for *_, m in solution.intervals) == sorted(real)
    else:
        first, second, common = _gcd_pair(powers)
        poly, other = _poly(first), _poly(second)
        solution = gcds.gcd_trace(poly, other, method=method)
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
        roots = to_integer_poly(Poly(poly.as_expr().subs(K, inside), X)).complex_roots()
        if tuple(sorted(m for z, m in roots if z.imag.is_zero())) != region.real_multiplicities:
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


class Maker:
    """Makes one exercise after another, none twice."""

    def __init__(self, seed: int, pattern: Pattern | None, clause: str | None, level: int) -> None:
        self.generator, self.level = Random(seed), level
        self.pattern, self.clause = pattern, clause
        self.used: set[str] = set()
        self.turns: dict[str, Iterator[Any]] = {}

    def _next(self, name: str, options: Sequence[Any]) -> Any:
        """Each option in turn, in an order that the seed decides."""
        if name not in self.turns:
            self.turns[name] = cycle(self.generator.sample(options, len(options)))
        return next(self.turns[name])

    def _fresh(self, draw: Callable[[int], Any], cost: Callable[[Any], int]) -> Any:
        """The least laborious of a few draws that are new, from as near zero as there are any."""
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
        # Left to itself the sheet factors quartics with distinct roots, and skips (x - a)^4.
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

        source = random_powers if self.level == 1 else harder_powers
        powers = self._fresh(partial(source, self.generator, pattern), cost)
        if topic == "partial_fractions":
            whole = self.generator.randint(1, 2) if self.level == 3 else 0
            return _from_terms(random_terms(self.generator, powers), powers, whole)
        return _from_powers(topic, powers, method)


def _name(item: Any) -> str:
    return str(expand(item) if isinstance(item, list) else item)
