"""A rational function as a numerator and a denominator, with nothing cancelled."""

from collections.abc import Mapping, Sequence

from sympy import Expr

from ..causes import cause
from ..errors import NotPolynomialError
from ..explain.step import as_quotient
from .problem import Call, Problem, nesting_limit
from .report import report
from .tree import ONE, Power, Product, Sum, Tree, atoms_in, symbols_in
from .variables import in_variables
from .written import Written

#: A product of powers, as the exponent of each base.
Denominator = dict[Tree, int]


def prepare_fraction(
    given: object,
    gens: Sequence[object],
    options: Mapping[str, object],
    several: bool = False,
    likely: bool = True,
    beside: Sequence[object] = (),
    is_equation: bool = False,
) -> list[Problem]:
    """Read one rational function. Only factors that hold a variable count as its denominator.

    ``likely`` tells that the input is more likely a fraction than a polynomial. The result is the
    numerator, the denominator, and then the polynomials ``beside``, all over one domain. With
    ``is_equation`` the caller wants the fraction's zeros, so the input may have two sides.
    """
    call = Call([given, *beside], gens, options, several)
    with nesting_limit():
        reading = call.read(wants_fraction=likely)
        (written, *others), _ = next(reading.choices())
        below: Denominator = {}
        if written.tree is not None:
            variables = {*(call.variables or written.variables or symbols_in(written.tree))}
            above, below = _split(in_variables(written.tree, variables), variables)
            if written.is_equation and not is_equation and (below or (likely and not several)):
                raise NotPolynomialError(cause("fraction-equation"))
            # The variables are chosen from the numerator alone. Factors base^0 show it the symbols
            # of the denominator, and leave its value as it is.
            unused = (Power(base, 0) for base in below)
            written = written._replace(tree=Product((above, *unused)))
        top, bottom, *rest = call.problems([written, Written(_product(below), []), *others])
    if bottom.poly.is_zero:
        raise NotPolynomialError(cause("zero-denominator"))
    report(reading.all_notes(), lambda: [as_quotient(top.shown, bottom.shown)])
    return [top, bottom, *rest]


def _product(powers: Denominator) -> Tree:
    return Product((ONE, *(Power(base, exponent) for base, exponent in powers.items())))


def _split(tree: Tree, variables: set[Expr]) -> tuple[Tree, Denominator]:
    """A tree as a numerator and a denominator.

    A sum is put over a common denominator, in which each base has its highest exponent. Bases are
    compared as they were written, so no gcd is taken.
    """
    if isinstance(tree, Power) and variables & (symbols_in(tree) | atoms_in(tree)):
        above, below = _split(tree.base, variables)
        if tree.exponent < 0:
            return Power(_product(below), -tree.exponent), {above: -tree.exponent}
        return Power(above, tree.exponent), {base: k * tree.exponent for base, k in below.items()}
    if not isinstance(tree, (Sum, Product)):
        return tree, {}
    pieces = [_split(child, variables) for child in tree.children]
    common: Denominator = {}
    for base, k in (power for _, below in pieces for power in below.items()):
        known = common.get(base, 0)
        common[base] = known + k if isinstance(tree, Product) else max(known, k)
    if isinstance(tree, Product) or not common:
        return type(tree)(tuple(above for above, _ in pieces)), common
    missing = [{base: k - below.get(base, 0) for base, k in common.items()} for _, below in pieces]
    terms = (
        Product((above, _product(rest))) for (above, _), rest in zip(pieces, missing, strict=True)
    )
    return Sum(tuple(terms)), common
