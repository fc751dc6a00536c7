"""``nearby_structures``: how far a polynomial is from each smaller number of distinct roots."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..engines.exact import pattern_of
from ..engines.floats.ladder import ladder
from ..errors import DomainError
from ..explain.result import Listing, Result
from ..explain.step import Step, Table, step, title
from ..inputs.options import Options, Unpack
from ..inputs.problem import prepare
from ..public import public
from .decomposition import Decomposition
from .engine_choice import float_structure, refuse_zero
from .structure import brief


@dataclass(frozen=True, repr=False)
class NearbyStructures(Result, Listing[Decomposition]):
    """Decompositions with ever fewer distinct roots, and a rising ``backward_error``.

    The first is the data as given. ``likeliest`` is what ``tol="auto"`` gives.
    """

    structures: tuple[Decomposition, ...]
    likeliest: Decomposition
    steps: tuple[Step, ...] = field(compare=False)
    _listed = "structures"
    kind = "nearby"
    abridges = True

    @property
    def doubts(self) -> frozenset[str]:
        """Those of the ``likeliest`` structure."""
        return self.likeliest.doubts

    def _shown(self) -> Sequence[Step]:
        return [title("title.nearby"), *self.steps]


def _row(rung: Decomposition) -> tuple[Any, ...]:
    pattern = pattern_of(rung.factors)
    multiple: list[Step] = []
    for m, count in Counter(m for m in pattern if m > 1).items():
        many = step("nearby.repeated", m, count=count)
        multiple += [many] if count > 3 else [step("note.verbatim", m)] * count
    return len(pattern), tuple(multiple) or None, brief(rung.backward_error)


@public
def nearby_structures(
    f: Any, *gens: Any, language: str = "en", **options: Unpack[Options]
) -> NearbyStructures:
    """For ever fewer distinct roots, the nearest polynomial that was found, and its distance.

    The data's accuracy lies in the widest gap between distances. Exact input is taken as floats.

    Parameters
    ----------
    {f}
    {gens}
    {language}
    {options}

    Returns
    -------
    NearbyStructures
        A sequence of ``Decomposition`` objects with a rising ``backward_error``.

    Raises
    ------
    DomainError
        For the zero polynomial.
    {errors}

    See Also
    --------
    sqf_decompose, plot_nearby

    Examples
    --------
    >>> from sympy_sqf_lagrange import nearby_structures
    >>> [f"{float(rung.backward_error):.0e}" for rung in nearby_structures("x^2 - 2.1x + 1.1")]
    ['0e+00', '9e-04']
    """
    problem = prepare(f, gens, options)
    if problem.precision is None:
        if options.get("rational") or options.get("modulus") or options.get("domain"):
            raise DomainError("a distance needs floats; leave out rational, modulus and domain")
        problem = prepare(f, gens, {**options, "domain": "CC"})
    refuse_zero(problem)
    assert problem.precision is not None
    recoveries, likeliest = ladder(problem.poly, problem.precision)
    rungs = []
    for recovery in recoveries:
        # A row is as far from the data as it is, which allows it no shorter decimals.
        structure = float_structure(problem, recovery.inferred())
        distance = structure.backward_error(by_heights=True)
        rung = structure.decomposition(language)
        rungs.append(replace(rung, backward_error=distance, _notes=(), _doubts=frozenset()))
    chosen = float_structure(problem, likeliest)
    best = chosen.decomposition(language)
    header = tuple(step(f"column.{name}") for name in ("distinct", "multiplicities", "distance"))
    table = step("nearby.table", Table(header, tuple(map(_row, rungs))))
    steps = (table, step("nearby.likeliest", best.shown), *chosen.doubt_notes())
    return NearbyStructures(tuple(rungs), best, steps, language=language)
