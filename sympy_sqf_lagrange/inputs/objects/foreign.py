"""Polynomials of other types than ``Poly``: SymPy's ring elements, and python-flint's."""

from typing import Any

import flint
from sympy import Poly
from sympy.polys.rings import PolyElement

from ...kernel.convert import to_fmpq
from ..text.scope import Scope
from ..tree import ZERO, Atom, Number, Power, Product, Sum, Tree, from_coefficients

_DENSE = (flint.fmpz_poly, flint.fmpq_poly, flint.nmod_poly, flint.fmpz_mod_poly)
_SPARSE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
_RESIDUES = (flint.nmod, flint.fmpz_mod)
#: FLINT's dense polynomials do not name their variable. This is Magma's sign for such a variable,
#: which ``inputs.reading`` later replaces by a name.
_UNNAMED = "$.1"


def as_poly(given: object) -> object:
    """An element of ``sympy.ring`` as a ``Poly`` over the same domain; anything else as it is."""
    if not isinstance(given, PolyElement):
        return given
    return Poly.from_dict(dict(given), *given.ring.symbols, domain=given.ring.domain)


def has_unnamed(given: object) -> bool:
    """Whether an object, or a list of factors, may hold a polynomial whose variable has no name."""
    if isinstance(given, (list, tuple, dict)):
        return any(has_unnamed(item) for item in given if not isinstance(item, (int, float)))
    return isinstance(given, _DENSE)


def flint_modulus(value: object) -> int:
    """The modulus of one of python-flint's polynomials, or 0."""
    if isinstance(value, (flint.nmod_poly, flint.fmpz_mod_poly)):
        return int(value.modulus())
    if isinstance(value, (flint.nmod_mpoly, flint.fmpz_mod_mpoly)):
        return int(value.context().modulus())
    return 0


def flint_tree(value: object, scope: Scope) -> Tree | None:
    """The tree of one of python-flint's polynomials or residues; ``None`` for anything else."""
    if isinstance(value, _RESIDUES):
        return _number(value)
    if isinstance(value, _DENSE):
        falling = [_number(c) for c in reversed(value.coeffs())] or [ZERO]
        return from_coefficients(falling, scope.symbol(_UNNAMED))
    if not isinstance(value, _SPARSE):
        return None
    gens = [Atom(scope.symbol(name)) for name in value.context().names()]
    terms = [
        Product((_number(c), *(Power(g, int(k)) for g, k in zip(gens, powers, strict=True) if k)))
        for powers, c in value.terms()
    ]
    return Sum((ZERO, *terms))


def _number(value: Any) -> Tree:
    """A coefficient of any of the eight types of polynomial, whose stubs share no exact type."""
    return Number(to_fmpq(int(value) if isinstance(value, _RESIDUES) else value))
