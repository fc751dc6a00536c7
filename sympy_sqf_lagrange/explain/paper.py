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
    """The quotient, the dividend, and then each product with what is left after it."""

    divisor: Node
    rows: list[GridRow]

    @property
    def width(self) -> int:
        """About how many characters wide the columns are together."""
        columns = zip(*(line.cells for line in self.rows), strict=True)
        return sum(max((width(cell) for cell in cells if cell), default=0) for cells in columns)


def grid_of(division: Division, layout: Layout) -> Grid:
    """Each term of the quotient stands over the same power of the dividend."""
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
            GridRow(cells(product), range(start, start + span + 1), True),
            GridRow(cells(rest), range(0)),
        ]
    return Grid(layout.of(division.divisor), rows)
