"""A long division as a grid with one column for each power, as it is laid out on paper."""

from typing import NamedTuple

from sympy import Poly

from ..kernel.flat import from_terms, terms_of
from .layout import Layout
from .notation import Node, as_later_term, row, width
from .step import Division


class GridRow(NamedTuple):
    #: One for each power, falling; ``None`` where the row has no term.
    cells: list[Node | None]
    #: The columns under which a rule is drawn.
    ruled: range
    #: Whether it is subtracted from the row above.
    subtracted: bool = False


class Grid(NamedTuple):
    """The quotient, the dividend, and then each product with what is left after it.

    In the French *potence* the divisor stands to the right of the dividend, with the ``quotient``
    under it. The rows then start with the dividend, and each product has its signs changed.
    """

    divisor: Node
    rows: list[GridRow]
    quotient: Node | None = None

    def beside(self, place: int) -> Node | None:
        """What a potence has to the right of its upright, in this row."""
        return {0: self.divisor, 1: self.quotient}.get(place)

    @property
    def width(self) -> int:
        """About how many characters wide the columns are together."""
        columns = zip(*(line.cells for line in self.rows), strict=True)
        right = 0 if self.quotient is None else max(width(self.divisor), width(self.quotient))
        return right + sum(max((width(c) for c in cells if c), default=0) for cells in columns)


def grid_of(division: Division, layout: Layout) -> Grid:
    """The layout of the catalogue's language. In a column, all terms have the same power."""
    is_potence = layout.words.get("word.division") == "potence"
    top, span = division.dividend.degree(), division.divisor.degree()

    def cells(poly: Poly) -> list[Node | None]:
        found: list[Node | None] = [None] * (top + 1)
        terms = sorted(terms_of(poly), key=lambda term: term[0], reverse=True)
        for k, (monomial, coefficient) in enumerate(terms):
            term = layout.of(from_terms({monomial: coefficient}, poly.domain, poly.gens))
            found[top - monomial[0]] = row(as_later_term(term) if k else [term])
        if not terms:
            found[top] = Node("number", "0")
        return found

    rows = [
        GridRow(cells(division.quotient), range(top + 1)),
        GridRow(cells(division.dividend), range(0)),
    ]
    for product, rest in division.rounds:
        start = top - product.degree()
        rows += [
            GridRow(
                cells(-product if is_potence else product), range(start, start + span + 1), True
            ),
            GridRow(cells(rest), range(0)),
        ]
    if is_potence:
        return Grid(layout.of(division.divisor), rows[1:], layout.of(division.quotient))
    return Grid(layout.of(division.divisor), rows)
