"""Exact values against the square-free parts, of which each root is a simple root of one.

A ball that excludes 0 proves that a value is no root. That it is one is proved in the field of the
value and the coefficients. Where that field is out of reach, balls of many digits decide.
"""

from collections.abc import Sequence
from functools import cache

from flint import acb, arb, ctx
from sympy import Dummy, Expr, Rational

from ...engines.independence import may_be_related
from ...engines.relations import vanishes
from ...errors import DomainError, LimitError, UndecidedError
from ...inputs.agreement import AtSample
from ...inputs.problem import prepare
from ...inputs.tree import (
    Atom,
    Number,
    Sum,
    Tree,
    atoms_in,
    from_expr,
    from_poly,
    leaves,
    map_leaves,
    negated,
)
from ...inputs.written import Written
from ...kernel.samples import Sampler
from ...kernel.unknowns import is_analytic
from ...results.structure import Structure
from ...roots.root import Root
from .matching import Claimed, Match, Matching

#: Balls have this many bits at first. To decide, they have the second number and a multiple of the
#: bits that the claim's own numbers have, since a value may miss a root by as little as those.
_FIRST_BITS, _DECIDING_BITS, _PER_BIT_GIVEN = 128, 1024, 4
_SAMPLES = 8


class ExactMatcher:
    """Matches the values of one claim."""

    def __init__(self, structure: Structure, claimed: Sequence[Claimed]) -> None:
        self.structure, self.claimed = structure, claimed
        self.parts = [(from_poly(part), m) for part, m in structure.factors]
        trees = [*(tree for tree, _ in self.parts), *(value.tree for value in claimed)]
        atoms = atoms_in(*trees) - {structure.problem.poly.gen}
        self.sampler = sampler = Sampler(atoms)
        self.samples = [AtSample(sampler.sample(turn)) for turn in sampler.turns(_SAMPLES)]
        self.has_branches = bool(sampler.unknowns) and not all(map(is_analytic, atoms))
        numbers = [
            leaf.value for tree in trees for leaf in leaves(tree) if isinstance(leaf, Number)
        ]
        sizes = [n.height_bits() for n in numbers]
        sizes += [max(abs(n.p), n.q).bit_length() for atom in atoms for n in atom.atoms(Rational)]
        self.bits = _DECIDING_BITS + _PER_BIT_GIVEN * max(sizes, default=0)
        #: Whether some equality was not proved, and rests on balls of ``bits`` bits.
        self.rests_on_balls = False
        self._values = cache(lambda tree: self._balls(tree, _FIRST_BITS))

    def _balls(self, tree: Tree, bits: int) -> list[acb]:
        with ctx.workprec(bits):
            return [sample.of(tree) for sample in self.samples]

    def _vanishing(self, tree: Tree) -> set[bool]:
        """Whether a tree is 0, at each sample that tells."""
        for bits in (_FIRST_BITS, self.bits):
            balls = [ball for ball in self._balls(tree, bits) if ball.is_finite()]
            if balls and not any(ball.contains(0) for ball in balls):
                break
        # A root that is taken on its branch cut leaves a wide ball, which says nothing.
        sharp = (ball for ball in balls if not ball.contains(0) or ball.rad() < 2.0**-_FIRST_BITS)
        return {ball.contains(0) for ball in sharp}

    def _is_zero(self, tree: Tree) -> bool:
        """Whether a tree is 0 for all values of its symbols."""
        if False in (seen := self._vanishing(tree)):
            return False
        try:
            poly = prepare(Written(tree, []), (Dummy(),), {}).poly
            if poly.is_zero or not may_be_related(poly.domain):
                return bool(poly.is_zero)
            if vanishes(poly):
                return True
        except (LimitError, UndecidedError, DomainError):
            pass
        if not seen:
            raise UndecidedError("a claimed value could not be evaluated; simplify it first")
        self.rests_on_balls = True
        return True

    def _at(self, polynomial: Tree, value: Tree) -> Tree:
        variable = Atom(self.structure.problem.poly.gen)
        return map_leaves(polynomial, lambda leaf: value if leaf == variable else leaf)

    def _multiplicity(self, value: Tree) -> int:
        """That of the part which has this root; 0 if none has."""
        for part, m in self.parts:
            if self._is_zero(self._at(part, value)):
                return m
        whole = self._at(from_poly(self.structure.problem.poly), value)
        if self.has_branches and self._vanishing(whole) != {False}:
            raise _by_cases()
        return 0

    def _are_equal(self, first: Tree, second: Tree) -> bool:
        if not any(map(acb.overlaps, self._values(first), self._values(second))):
            return False
        difference = Sum((first, negated(second)))
        if self.has_branches and len(self._vanishing(difference)) > 1:
            raise _by_cases()
        return self._is_zero(difference)

    def matching(self, roots: Sequence[Root]) -> Matching:
        """Each value's root. ``roots`` only serve to name the missing ones, and may be empty."""
        distinct: list[tuple[Tree, int]] = []

        @cache
        def match(value: Tree) -> Match:
            if not (m := self._multiplicity(value)):
                return Match(False)
            same = (
                k
                for k, own in enumerate(distinct)
                if own[1] == m and self._are_equal(own[0], value)
            )
            if (number := next(same, len(distinct))) == len(distinct):
                distinct.append((value, m))
            return Match(True, number, m)

        matches = [match(value.tree) for value in self.claimed]
        count, missing, unsolved = 0, list[Root](), list[Expr]()
        for part, m in self.structure.factors:
            found = [value for value, own in distinct if own == m]
            if lacking := part.degree() - len(found):
                count += lacking
                missing += self._farthest([r for r in roots if r.multiplicity == m], found, lacking)
                unsolved.append(part)
        if not roots:
            return Matching(matches, count, unsolved, is_unsolved=True)
        named = [root._shortest() for root in missing]
        return Matching(matches, count, named, all(root.is_real is False for root in missing))

    def _farthest(self, roots: Sequence[Root], found: Sequence[Tree], count: int) -> list[Root]:
        """So many of a part's roots that are not among those ``found``, in their own order."""
        if not found:
            return list(roots)

        def distance(root: Root) -> arb:
            own = root.as_expr() if root.value is None else root.evalf(30)
            at = self._values(from_expr(own))[0]
            return min(abs(at - self._values(value)[0]).mid() for value in found)

        kept = set(sorted(range(len(roots)), key=lambda k: distance(roots[k]))[-count:])
        return [root for k, root in enumerate(roots) if k in kept]


def _by_cases() -> UndecidedError:
    return UndecidedError(
        "which root a claimed value is depends on the values of the symbols, as with sqrt(a^2); "
        'give them a sign, as in Symbol("a", positive=True), or values with where= (--where)'
    )
