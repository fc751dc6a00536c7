"""Square-free parts in several variables over the integers, through FLINT."""

from math import prod

from flint import fmpz_mpoly, fmpz_mpoly_ctx
from sympy import ZZ, Expr, Integer, Poly
from sympy.polys.domains.domainelement import DomainElement

from ..kernel.convert import SHARED_TYPES, to_zz
from ..kernel.flint_ring import merged_parts
from ..kernel.sympy_internals import poly_of_terms


def integer_parts(poly: Poly) -> tuple[Expr, tuple[tuple[Poly, int], ...]]:
    """The constant and the parts over ZZ, with as little conversion as there can be."""
    # SymPy nests one list for each variable. Each row is a list with the exponents that lead to it.
    rows: list[tuple[tuple[int, ...], list[DomainElement]]] = [((), poly.rep.to_list())]
    for _ in poly.gens[1:]:
        rows = [((*m, k), inner) for m, row in rows for k, inner in enumerate(reversed(row))]
    ends = [(k,) for k in range(max(len(row) for _, row in rows))]
    terms = {m + end: c for m, row in rows for end, c in zip(ends, row[::-1], strict=False) if c}
    context = fmpz_mpoly_ctx.get(("v", len(poly.gens)), "lex")
    flat = context.from_dict(terms if SHARED_TYPES else {m: int(c) for m, c in terms.items()})
    parts = merged_parts(flat)
    constant = flat.leading_coefficient() // prod(p.leading_coefficient() ** m for p, m in parts)

    def as_poly(part: fmpz_mpoly) -> Poly:
        own = {tuple(map(int, m)): to_zz(c) for m, c in part.to_dict().items()}
        return poly_of_terms(own, ZZ, poly.gens)

    return Integer(int(constant)), tuple((as_poly(part), m) for part, m in parts)
