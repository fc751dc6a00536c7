"""Any claim as a constant and factors over the input's field. Nothing is merged or repaired."""

from collections.abc import Iterator, Sequence
from textwrap import shorten
from typing import NamedTuple

from sympy import Expr, Poly, S

from ..causes import cause
from ..errors import ParseError, SqfError, VariableError
from ..inputs.expand import order_symbols
from ..inputs.functions import argument
from ..inputs.limits import check_size
from ..inputs.objects.values import symbols_of
from ..inputs.precision import Precision
from ..inputs.problem import Call, Problem, prepare_all
from ..inputs.reading import Reading
from ..inputs.tree import ONE, Atom, Power, Product, Tree, from_expr, from_poly, symbols_in
from ..inputs.variables import as_tree
from ..inputs.written import Claim, OfRoots, Written
from ..kernel.convert import is_rational_univariate
from ..kernel.flat import characteristic_of, ground_of
from ..kernel.unknowns import names_in


class Stated(NamedTuple):
    """The input and a claim over one field. ``constant`` is a constant polynomial."""

    poly: Poly
    constant: Poly
    factors: list[tuple[Poly, Expr]]
    form: str
    #: What that form leaves out by design: "constant", "sign" or "nothing".
    omits: str
    #: The precision of the claim's floats, if it has any.
    precision: Precision | None
    #: The constant and the factors as they were written.
    trees: Sequence[Tree] = ()


def _powers(tree: Tree, variables: set[Expr], top: bool = True) -> Iterator[tuple[Tree, Expr]]:
    """A product's factors as written.

    Brackets around some factors make them one, unless they only hold powers together, as in
    Maxima's ((x-2)^2*(3*x+1))/12.
    """
    if isinstance(tree, Product):
        live = [factor for factor in tree.children if symbols_in(factor) & variables]
        if top or len(live) < 2 or any(_is_power(factor) for factor in live):
            for factor in tree.children:
                yield from _powers(factor, variables, top and len(live) == 1)
            return
    if isinstance(tree, Power):
        yield tree.base, S(tree.exponent)
    elif isinstance(tree, Atom) and tree.expr.is_Pow and names_in(tree.expr.base) & variables:
        yield from_expr(tree.expr.base), tree.expr.exp
    else:
        yield tree, S.One


def _is_power(tree: Tree) -> bool:
    return (
        any(map(_is_power, tree.children)) if isinstance(tree, Product) else isinstance(tree, Power)
    )


def check_subject(problem: Problem, written: Written, claim: Claim) -> None:
    """Refuse a claim that cannot be about this polynomial, since one of the two was misread."""
    poly = problem.poly
    claimed = {symbol for tree in claim.trees for symbol in symbols_in(tree)}
    own = symbols_of(poly).union(*map(symbols_in, written.trees))
    moving = claimed.difference(own - {symbol for gen in poly.gens for symbol in names_in(gen)})
    if poly.is_ground and moving:
        raise VariableError(
            cause(
                "claim-on-constant",
                constant=shorten(str(poly.as_expr()), 60, placeholder=" ..."),
                symbol=order_symbols(moving)[0],
            )
        )
    if strangers := order_symbols(claimed - own):
        name = strangers[0]
        if str(name) in map(str, own):
            raise VariableError(
                f"two different symbols are called {name}; they differ in their assumptions"
            )
        raise VariableError(cause("claim-name", "claim", name=name))
    if claim.modulus not in (0, characteristic_of(poly.domain)):
        raise ParseError(cause("claim-modulus", "claim", modulus=claim.modulus))
    check_left_side(problem, written, claim)


def check_left_side(problem: Problem, written: Written, claim: Claim) -> None:
    """Refuse a claim that starts with another polynomial and an equals sign."""
    if claim.left is None:
        return
    poly = problem.poly
    modulus = characteristic_of(poly.domain)
    options = {"domain": ground_of(poly.domain)} if modulus else {"rational": True}
    sides = [Written(tree, []) for tree in (claim.left, as_tree(written, poly.gens))]
    left, own = prepare_all(sides, poly.gens, options, several=True)
    if left.poly != own.poly:
        raise ParseError(cause("claim-left", "claim"))


def read_factors(call: Call, claim: object) -> Reading:
    """A call with a claim of factors. A claim of roots is refused, with where to take it."""
    pointer = ParseError(cause("claim-roots", "claim"))
    if getattr(claim, "kind", None) == "roots":
        raise pointer
    try:
        reading = call.read(claim)
    except SqfError:
        if _roots_in(call, claim) is not None:
            raise pointer from None
        raise
    factors = reading.claim
    assert factors is not None
    own = set().union(*map(symbols_in, reading.written[0].trees))
    claimed = set().union(*map(symbols_in, factors.trees))
    # Only a claim that lacks one of the polynomial's symbols can be roots.
    if (not claimed or own - claimed) and (roots := _roots_in(call, claim)) is not None:
        is_listed = isinstance(claim, str) and claim.lstrip().startswith(("[", "{"))
        is_number = len(roots.pairs) == 1 and not (factors.pairs or roots.variables or is_listed)
        if roots.pairs and not is_number:
            raise pointer
    return reading


def _roots_in(call: Call, claim: object) -> Claim | None:
    """The claim as roots, if it can be read so and its values are free of the first variable."""
    try:
        written, roots = next(call.read(OfRoots(claim)).choices())
        poly = call.problems(written)[0].poly
    except SqfError:
        return None
    assert roots is not None
    variable = set(roots.variables) & set(poly.gens) or names_in(poly.gens[0])
    return None if poly.is_ground or any(symbols_in(t) & variable for t in roots.trees) else roots


def state(problem: Problem, written: Claim, rational: bool = False) -> Stated:
    """A claim about ``problem``, expanded factor by factor."""
    poly, modulus = problem.poly, characteristic_of(problem.poly.domain)
    variables = {symbol for gen in poly.gens for symbol in names_in(gen)}
    powers = list(_powers(written.constant, variables))
    powers += [(base, argument(power)) for base, power in written.pairs]
    constants: list[Tree] = [ONE]
    factors = []
    for base, power in powers:
        power = S(int(power)) if power.is_Float and (power % 1).is_zero else power
        if symbols_in(base) & variables or not power.is_Integer:
            factors.append((base, power))
        else:
            constants.append(Power(base, int(power)))
    whole = [Power(base, abs(int(power))) for base, power in factors if power.is_Integer]
    check_size(Product((*constants, *whole)), modulus)

    trees = [Product(tuple(constants)), *(base for base, _ in factors)]
    # A rational polynomial fits into any field, so it need not be expanded again with the claim.
    own = [] if is_rational_univariate(poly) else [from_poly(poly)]
    options = {"domain": ground_of(poly.domain)} if modulus else {"rational": rational}
    read = prepare_all(
        [Written(tree, []) for tree in trees + own], poly.gens, options, several=True
    )
    constant, *polys = (item.poly.to_field() for item in read)
    given = polys.pop() if own else poly.set_domain(constant.domain)
    pairs = [(factor, power) for factor, (_, power) in zip(polys, factors, strict=True)]
    omits = _omitted(written, variables)
    return Stated(given, constant, pairs, written.form, omits, read[0].precision, trees)


def _omitted(claim: Claim, variables: set[Expr]) -> str:
    """What this claim leaves out by design, where that depends on the factors that it lists."""
    symbols = [symbols_in(base) for base, _ in claim.pairs]
    if claim.omits == "unit":
        return "constant" if all(symbols) else "sign"
    if claim.omits == "constant, unless listed":
        return "constant" if all(found & variables for found in symbols) else "nothing"
    return claim.omits
