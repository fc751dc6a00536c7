"""The numerators as unknowns, such as Bx + C, and the linear equations that give them."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from sympy import Add, Expr, Poly, S

from ..explain.step import Deferred, Factored, Fractions, Letter, Step, Terms, heading, step
from .elimination import elimination

#: D and F name the denominator and the fraction, and E and I would be read as constants.
_LETTERS = "ABCGHJKLMNPQ"
_NO_DENOMINATOR = Factored(S.One, ())


class Piece(NamedTuple):
    """The term ``numerator`` / q^``power``, where q is factor number ``place`` of D."""

    place: int
    power: int
    numerator: Poly
    #: D / q^power.
    multiplier: Poly


def _rising(poly: Poly, count: int) -> list[Expr]:
    """The first ``count`` coefficients, from the constant term up."""
    found = [S.Zero if c.is_Float and c.is_zero else c for c in reversed(poly.all_coeffs())]
    return [*found, *[S.Zero] * count][:count]


def _times(coefficient: Expr, letter: Letter) -> Expr:
    is_unit = coefficient.is_Float and (abs(coefficient) - 1).is_zero
    return (int(coefficient) if is_unit else coefficient) * letter


def _cleared(piece: Piece, unknown: Terms, denominator: Factored) -> Factored:
    """A term times D, as a product."""
    left = (
        (factor, m - piece.power * (place == piece.place))
        for place, (factor, m) in enumerate(denominator.factors)
    )
    return Factored(denominator.constant, ((unknown, 1), *((f, m) for f, m in left if m)))


def comparison(remainder: Poly, denominator: Factored, pieces: Sequence[Piece]) -> Iterator[Step]:
    """The form of ``remainder / denominator``, its equations, and their solution."""
    x = remainder.gen
    factors: list[Poly] = [denominator.factors[piece.place][0] for piece in pieces]
    count = sum(factor.degree() for factor in factors)
    names = _LETTERS if count <= len(_LETTERS) else (f"A_{k + 1}" for k in range(count))
    letters = map(Letter, names)
    unknowns = [Terms(x, tuple(islice(letters, factor.degree()))) for factor in factors]
    rows = list(zip(pieces, factors, unknowns, strict=True))
    form = tuple((unknown, Factored(S.One, ((q, piece.power),))) for piece, q, unknown in rows)
    yield step("apart.form", Fractions(None, form))
    yield heading("heading.unknowns")
    products = tuple((_cleared(p, unknown, denominator), _NO_DENOMINATOR) for p, _, unknown in rows)
    yield step("apart.cleared", Fractions(None, products), left=remainder)
    solution: list[tuple[Letter, Expr]] = []
    covered: dict[Letter, Expr] = {}
    columns: dict[Letter, list[Expr]] = {}
    for piece, q, unknown in rows:
        column, values = _rising(piece.multiplier, count), _rising(piece.numerator, q.degree())
        for shift, letter in enumerate(reversed(unknown.coefficients)):
            columns[letter] = [*[S.Zero] * shift, *column][:count]
        solution += zip(unknown.coefficients, reversed(values), strict=True)
        if q.degree() == 1 and piece.power == denominator.factors[piece.place][1]:
            (letter,), root = unknown.coefficients, -q.TC() / q.LC()
            covered[letter] = values[0]
            yield step("apart.at_pole", values[0], name=letter, x=x, root=root)
    equations = []
    for k, value in reversed(list(enumerate(_rising(remainder, count)))):
        left = Add(*(_times(column[k], letter) for letter, column in columns.items()))
        yield step("apart.coefficients" if k else "apart.constants", value, left=left, power=x**k)
        equations.append((x**k, *(column[k] for column in columns.values()), value))
    solved = tuple(
        step("apart.unknown", v, name=name) for name, v in solution if name not in covered
    )
    # Rounded equations have no common solution, and cannot be solved exactly.
    domains = [poly.domain for poly in (remainder, *factors)]
    arguments = tuple(equations), tuple(columns), tuple(covered.items()), remainder
    cheap = all(domain.is_QQ for domain in domains) and count <= len(_LETTERS)
    exact = all(domain.is_Exact for domain in domains)
    yield step(
        "apart.solved", solved, detail=Deferred(elimination, arguments, cheap) if exact else ()
    )
