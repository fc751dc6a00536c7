"""Todorov's theorem: how many roots have each multiplicity, in terms of the gcds' degrees.

Those degrees are read off the square-free parts that the engines find. The gcds themselves are
computed only for the substeps.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..engines.exact import Factors
from ..errors import LimitError
from ..explain.document import Names
from ..explain.letters import user_names
from ..explain.rounding import rounded
from ..explain.step import Deferred, Step, step, title
from ..inputs.options import Options, Unpack, whole_number
from ..inputs.problem import prepare
from ..kernel import arithmetic
from ..public import lazy, public
from ..results.condition import Conditional
from ..results.decomposition import Doubtable
from ..results.engine_choice import nonzero_structure
from .gcds import remainder_steps
from .registry import METHODS
from .size import MAX_ROUNDS, check_chain
from .trace import check_characteristic


def _gcds(factors: Factors, degrees: tuple[int, ...], bits: int) -> tuple[Step, ...]:
    """The monic chain, with each gcd's degree."""
    powers = [(arithmetic.monic(factor.to_field()), m) for factor, m in factors]
    poly = arithmetic.product(powers[0][0].one, powers)
    check_chain(poly, degrees)
    gcds = METHODS["hermite"].run(poly).gcds
    steps = [step("counts.start", poly, n=degrees[0])]
    for j, gcd in enumerate(gcds[1:], 1):
        detail = remainder_steps("euclid" if bits else "primitive", gcds[j - 1])
        steps.append(step("counts.gcd", gcd, detail=detail, j=j, i=j - 1, n=degrees[j]))
    return tuple(rounded(item, bits) if bits else item for item in steps)


@dataclass(frozen=True, repr=False)
class Counts(Doubtable, Conditional):
    """The ``degrees`` n_0, ..., n_s of the chain of gcds, and what follows from them."""

    degrees: tuple[int, ...]
    _notes: tuple[Step, ...] = field(default=(), compare=False)
    #: The parts, from which the gcds are formed if they are asked for; for floats, their bits.
    _factors: Factors = field(default=(), compare=False)
    _bits: int = field(default=0, compare=False)
    kind = "counts"
    _stores_certainty = True
    abridges = True

    def _degree(self, r: int) -> int:
        return self.degrees[r] if r < len(self.degrees) else 0

    @property
    def counts(self) -> dict[int, int]:
        """For each r from 1 to s, the number k_r of distinct roots of multiplicity r."""
        n = self._degree
        return {r: n(r - 1) - 2 * n(r) + n(r + 1) for r in range(1, len(self.degrees))}

    @property
    def distinct(self) -> int:
        """The number of distinct roots."""
        return self._degree(0) - self._degree(1)

    def up_to(self, r: int) -> int:
        """The number of distinct roots of multiplicity at most ``r``, by Todorov's corollary."""
        r = whole_number("r", r, 0, 10**18)
        return self.distinct - self._degree(r) + self._degree(r + 1)

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """The arithmetic of the theorem and of its corollary."""
        n, highest = self._degree, len(self.degrees) - 1
        if highest > MAX_ROUNDS:
            raise LimitError(f"the steps would have more than {MAX_ROUNDS:,} rounds")
        detail = (
            Deferred(_gcds, (self._factors, self.degrees, self._bits), False)
            if self._factors
            else ()
        )
        steps = [*self._notes, step("counts.degrees", self.degrees, detail=detail, s=highest)]
        for r, count in self.counts.items():
            values: dict[str, Any] = {"a": n(r - 1), "b": n(r), "c": n(r + 1)}
            steps.append(
                step("counts.count", count, key=count > 0, r=r, i=r - 1, j=r + 1, **values)
            )
        for r in range(2, highest):
            values = {"a": n(0), "b": n(1), "c": n(r), "d": n(r + 1)}
            rule = "counts.up_to_two" if r == 2 else "counts.up_to"
            steps.append(step(rule, self.up_to(r), r=r, j=r + 1, **values))
        return (*steps, step("counts.distinct", self.distinct, a=n(0), b=n(1)))

    def _shown(self) -> Sequence[Step]:
        return [title("title.counts"), *self.steps]

    def _names(self, shown: Sequence[Step]) -> Names:
        return Names(set(user_names(self._factors)))

    def _data(self) -> dict[str, Any]:
        return {**super()._data(), "counts": self.counts, "distinct": self.distinct}


@public
def multiplicity_counts(
    f: Any, *gens: Any, language: str = "en", **options: Unpack[Options]
) -> Counts:
    """How many distinct roots have each multiplicity. No root is computed.

    Parameters
    ----------
    {f}
    {gens}
    {language}
    {options}

    Returns
    -------
    Counts
        With ``counts`` by multiplicity, the gcds' ``degrees``, ``distinct`` and ``steps``.

    Raises
    ------
    DomainError
        For the zero polynomial, and for a multiplicity that reaches the modulus.
    {errors}

    See Also
    --------
    sqf_trace, find_roots, proof

    References
    ----------
    P. G. Todorov, On the Hermite method for the factorization of algebraic polynomials,
    Mathematica Balkanica.

    Examples
    --------
    >>> from sympy_sqf_lagrange import multiplicity_counts
    >>> found = multiplicity_counts("4z^7 - 8z^6 - 3z^5 + 15z^4 - 6z^3 - 6z^2 + 5z - 1")
    >>> found.degrees, found.counts, found.up_to(2)
    ((7, 4, 1, 0), {1: 0, 2: 2, 3: 1}, 2)
    """
    structure = nonzero_structure(prepare(f, gens, options))
    check_characteristic(structure)
    bits = structure.problem.precision.bits if structure.problem.precision else 0
    condition = structure.condition()
    return Counts(
        structure.degrees,
        structure.notes(condition),
        structure.factors,
        bits,
        _condition=condition,
        **structure.doubt_fields(language),
    )
