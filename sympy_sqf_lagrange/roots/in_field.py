"""The roots that lie in a finite field."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sympy import Add, Expr, Poly, S

from ..errors import LimitError
from ..explain.step import Step, Table, step
from ..kernel.flat import characteristic_of
from ..kernel.galois import is_galois
from ..kernel.polynomial import OverFiniteField
from ..results.notes import domain_notes
from ..results.structure import Structure
from .isolate import MAX_ROOT_DEGREE, check_root_degree
from .root import Root, Roots

#: The work grows as a part's degree times the square of the bits in the field's size.
_MOST_WORK = 10**9


@dataclass(frozen=True, repr=False)
class FieldRoots(Roots):
    """The roots in a finite field. The factors without a root there have the ``degree_left``."""

    degree_left: int = field(default=0, kw_only=True)

    def _shown(self) -> Sequence[Step]:
        header = step("column.root"), step("column.multiplicity")
        table = Table(header, tuple((root.value, root.multiplicity) for root in self))
        if not self.roots:
            return [step("roots.none_in_field", self.degree_left), *self._notes]
        left = step("roots.left", self.degree_left) if self.degree_left else step("roots.split")
        return [step("roots.in_field", table, n=len(self)), left, *self._notes]


def roots_in_field(structure: Structure, symmetric: bool, language: str) -> FieldRoots:
    """The roots in the order of their coordinates, which start at 0 unless ``symmetric``."""
    poly = structure.problem.poly
    found: list[tuple[tuple[int, ...], int]] = []
    for part, m in structure.factors:
        over_field = OverFiniteField.from_poly(part)
        _check_work(over_field)
        found += [(rising[::-1], m) for rising in over_field.roots()]
    values = ((_element(falling, poly, symmetric), m) for falling, m in sorted(found))
    roots = tuple(Root(value, m, None, S.Zero, value, language=language) for value, m in values)
    left = poly.degree() - sum(m for _, m in found)
    return FieldRoots(roots, domain_notes(poly), degree_left=left, language=language)


def _check_work(part: OverFiniteField) -> None:
    check_root_degree(part.degree(), MAX_ROOT_DEGREE)
    most = max(_MOST_WORK // int(part.field.field.order()).bit_length() ** 2, 1)
    if part.degree() > most:
        raise LimitError(
            f"in a field of this size, roots are found for a square-free part up to degree {most}, "
            f"not {part.degree()}"
        )


def _element(falling: Sequence[int], like: Poly, symmetric: bool) -> Expr:
    """The element with these coordinates on the powers of the generator."""
    prime = characteristic_of(like.domain)
    generator = like.domain.symbols[0] if is_galois(like.domain) else S.One
    rising = (c - prime if symmetric and 2 * c > prime else c for c in reversed(falling))
    return Add(*(c * generator**k for k, c in enumerate(rising)))
