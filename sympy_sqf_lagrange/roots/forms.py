"""The exact form of a root, looked up when it is asked for, since that takes factoring."""

from functools import lru_cache
from typing import NamedTuple

from flint import acb, arb, ctx, fmpz_poly
from sympy import ZZ, Dummy, Expr, I

from ..errors import UndecidedError
from ..kernel.balls import exact
from ..kernel.certainty import precisions
from ..kernel.convert import from_flint, to_rational
from ..kernel.root_forms import complex_root_of, indexed_root, matching, rational_formulas
from ..stored import reduced
from .isolate import Located, isolate

#: Above this degree factoring can take minutes, so no exact form is looked for.
MAX_EXACT_DEGREE = 2000


class Site(NamedTuple):
    """Where a root of an integer polynomial lies, in plain numbers that pickle."""

    rising: tuple[int, ...]
    #: The mantissas and exponents of the midpoints and radii of a box that holds no other root.
    box: tuple[tuple[int, int], ...]
    #: For a real root, its place among the real ones, which rise.
    place: int | None

    def __reduce__(self) -> tuple[object, ...]:
        return reduced(Site, **self._asdict())


def site_of(rising: tuple[int, ...], ball: acb, place: int | None) -> Site:
    """The site of the root in a ball."""
    numbers = (n for part in (ball.real, ball.imag) for n in (part.mid(), part.rad()))
    return Site(rising, tuple((int(m), int(e)) for m, e in map(arb.man_exp, numbers)), place)


def _ball(site: Site) -> acb:
    x, width, y, height = map(arb, site.box)
    return acb(arb(x, width), arb(y, height))


@lru_cache(maxsize=8)
def _is_irreducible(rising: tuple[int, ...]) -> bool:
    return len(fmpz_poly(list(rising)).factor()[1]) == 1


@lru_cache(maxsize=8)
def _factored_roots(rising: tuple[int, ...], bits: int) -> list[Located]:
    return isolate(from_flint(fmpz_poly(list(rising)), ZZ, Dummy()), bits)


def _located(site: Site) -> Located:
    """The root at a site, with its minimal polynomial."""
    with ctx.workprec(64 + max(abs(m).bit_length() for m, _ in site.box)):
        ball = _ball(site)
    if _is_irreducible(site.rising):
        return Located(ball, site.place is not None, site.rising, site.place or 0)
    for bits in precisions():
        found = [root for root in _factored_roots(site.rising, bits) if root.ball.overlaps(ball)]
        if len(found) == 1:
            return found[0]
    raise UndecidedError("a root cannot be told from the roots of another factor")


_short_forms = lru_cache(maxsize=64)(rational_formulas)


def form_of(root: Located, own: list[Expr]) -> Expr | None:
    """A short closed form, or else a real root's ``CRootOf``.

    ``own`` are formulas for the roots of the polynomial that this root came from. They are tried
    beside the formulas for its minimal polynomial.
    """
    simple = _short_forms(root.minimal) if root.minimal else []
    for candidates in (simple, own) if len(root.minimal) < 4 else (own, simple):
        if candidates and (found := matching(candidates, root.ball)) is not None:
            return found
    return indexed_root(root.minimal, root.place) if root.minimal and root.is_real else None


def form_at(site: Site) -> Expr | None:
    """:func:`form_of` for a root whose polynomial has not been factored yet."""
    return form_of(_located(site), []) if len(site.rising) <= MAX_EXACT_DEGREE + 1 else None


def numbered_at(site: Site) -> Expr | None:
    """The ``CRootOf`` of a root that is not real, if SymPy can number it."""
    if len(site.rising) > MAX_EXACT_DEGREE + 1:
        return None
    root = _located(site)
    real, imaginary = (to_rational(exact(part)) for part in (root.ball.real, root.ball.imag))
    return complex_root_of(root.minimal, real + I * imaginary)
