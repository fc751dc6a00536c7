"""Polynomials written again, so that relations among their coefficients hide no common factor.

The other engines take a domain's parameters as independent. In x^2 - 2sx + a^2 + 1, with
s = sqrt(a^2 + 1), that hides a square. Here each polynomial becomes a product of pieces that are
square-free and coprime modulo the known identities, and is multiplied out again: x^2 - 2sx + s^2.
That is the same polynomial, in a form on which every engine and trace finds the repeated roots.
A piece that no relation touches keeps the form that the user gave it.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from flint import ctx, fmpq_mpoly
from sympy import Dummy, Expr, Poly

from ..errors import NotPolynomialError, SqfError, UndecidedError
from ..inputs.agreement import check_agreement
from ..inputs.expand import expand
from ..inputs.limits import check_size
from ..inputs.problem import Problem, factor_domain
from ..inputs.tree import Tree, atoms_in, from_expr, from_poly
from ..kernel import arithmetic
from ..kernel.flat import FlatRing, parameters_of
from ..kernel.samples import Sampler
from ..kernel.unknowns import is_named
from .exact import flat_parts
from .identities import find_identities
from .independence import (
    Trial,
    are_coprime,
    confirm_square_free,
    is_square_free,
    keeps_degree,
    may_be_related,
    undecided,
)
from .quotient_ring import QuotientRing, Rule

#: A factor, and its exponent in each polynomial, keyed by the polynomial's index.
Piece = tuple[fmpq_mpoly, Counter[int]]
#: A numerator and a denominator.
_Fraction = tuple[fmpq_mpoly, fmpq_mpoly]

#: FLINT can take seconds to factor a polynomial with more terms.
_MOST_FACTORED_TERMS = 3000
#: The most times that pieces are split. Each split lowers a degree, so few are ever needed.
_MOST_SPLITS = 500


def _in_quotient_ring(polys: Sequence[Poly]) -> tuple[QuotientRing, list[_Fraction]]:
    """The ring K[x, g]/I, and each polynomial as a numerator and a denominator in K[x, g].

    K is the field of numbers, x are the variables, and g the generators of the coefficients'
    atoms. The ideal I has a relation for each known identity atom^n = value among those atoms,
    such as s^2 = a^2 + 1 for s = sqrt(a^2 + 1). The fractions are not yet reduced modulo I.
    """
    variables, trees = polys[0].gens, list(map(from_poly, polys))
    identities = find_identities(atoms_in(*trees) - set(variables))
    sides = [from_expr(side) for identity in identities for side in (identity.atom, identity.value)]
    for side in sides:
        check_size(side)
    ring, fractions = _over_common_generators(trees + sides, variables)
    flat_polys, flat_sides = fractions[: len(trees)], fractions[len(trees) :]
    rules = [
        rule
        for identity, atom, value in zip(identities, flat_sides[::2], flat_sides[1::2], strict=True)
        if (rule := _rewrite_rule(ring, atom, identity.power, value))
    ]
    return QuotientRing(ring, rules), flat_polys


def _over_common_generators(
    trees: list[Tree], variables: Sequence[Expr]
) -> tuple[FlatRing, list[_Fraction]]:
    """One polynomial ring for all the trees, and each tree expanded to a fraction in it."""
    expanded = expand(trees, variables, atoms_in(*trees) - set(variables))
    ring = FlatRing(expanded[0].domain, variables)
    return ring, list(map(ring.flatten, expanded))


def _rewrite_rule(ring: FlatRing, atom: _Fraction, power: int, value: _Fraction) -> Rule | None:
    """The identity atom^power = value as the rule g^(d power) -> value, if atom = g^d.

    Here g is a single generator. Usually d is 1, but beside g = sqrt(sin(t)), sin(t) is g^2.
    """
    numerator, denominator = atom
    degrees = [(place, int(d)) for place, d in enumerate(numerator.degrees()) if d > 0]
    if len(degrees) != 1 or not denominator.is_one():
        return None
    place, degree = degrees[0]
    is_number = place >= ring.width  # the last places are those of the number field
    if is_number or numerator != ring.context.gen(place) ** degree:
        return None
    return Rule(place, degree * power, *value)


class _Pieces:
    """Some polynomials as products of the same pieces, which are split until they are coprime."""

    def __init__(self, field: QuotientRing, flats: Sequence[fmpq_mpoly]) -> None:
        self.field, self.ring = field, field.ring
        self.done: list[Piece] = []
        self.waiting = [
            (factor, Counter({number: exponent}))
            for number, flat in enumerate(flats)
            for factor, exponent in self._factors(flat)
        ]

    def _variables(self, flat: fmpq_mpoly) -> list[int]:
        return [place for place in self.field.variables if flat.degrees()[place] > 0]

    def _factors(self, flat: fmpq_mpoly) -> Iterator[tuple[fmpq_mpoly, int]]:
        """The factors that show without any relation."""
        for part, m in flat_parts(self.ring, flat) if self._variables(flat) else ():
            short = len(part) <= _MOST_FACTORED_TERMS
            yield from ((f, m * int(k)) for f, k in (part.factor()[1] if short else [(part, 1)]))

    def simplify(self) -> None:
        """Replace each piece by its reduced form, where that has fewer terms or splits further."""
        pieces, self.waiting = self.waiting, []
        for flat, exponents in pieces:
            reduced = self.field.reduced(flat)[0]
            factors = [(f, m) for f, m in self._factors(reduced) if self._variables(f)]
            if len(factors) < 2 and len(reduced) >= len(flat):
                factors = [(flat, 1)]
            self.waiting += [
                (factor, Counter({k: m * own for k, own in exponents.items()}))
                for factor, m in factors
            ]

    def refined(self) -> list[Piece]:
        """Square-free, coprime pieces. Samples in numbers tell which gcds are worth taking."""
        for _ in range(_MOST_SPLITS):
            if not self.waiting:
                return self.done
            flat, exponents = self.waiting.pop()
            if self._variables(flat) and not (
                self._split_alone(flat, exponents) or self._split_by_others(flat, exponents)
            ):
                self.done.append((flat, exponents))
        raise undecided(self.ring.domain)

    def _split_alone(self, flat: fmpq_mpoly, exponents: Counter[int]) -> bool:
        """Split a piece by its gcd with a derivative, and tell whether that succeeded."""
        if Trial(self.ring, [flat]).holds_somewhere(lambda at: is_square_free(at(flat)), True):
            return False
        for x in self._variables(flat):
            common = self.field.common_factor(flat, flat.derivative(x), x)
            if self._variables(common) and (rest := self.field.quotient(flat, common, x)):
                self.waiting += [(rest, exponents), (common, exponents)]
                return True
        return False

    def _split_by_others(self, flat: fmpq_mpoly, exponents: Counter[int]) -> bool:
        """Split a piece by its gcd with a finished one, and tell whether that succeeded."""
        for k, (other, others) in enumerate(self.done):
            if self._are_coprime(flat, other):
                continue
            for x in sorted({*self._variables(flat)} & {*self._variables(other)}):
                common = self.field.common_factor(flat, other, x)
                if not self._variables(common):
                    continue
                rest, other_rest = (self.field.quotient(f, common, x) for f in (flat, other))
                if rest and other_rest:
                    # If the common factor is one of the two, the user's form of it is kept.
                    pairs = ((flat, rest), (other, other_rest))
                    own = [piece for piece, left in pairs if not self._variables(left)]
                    common = min(own, key=len, default=common)
                    del self.done[k]
                    self.waiting += [(rest, exponents), (other_rest, others)]
                    self.waiting.append((common, exponents + others))
                    return True
        return False

    def _are_coprime(self, left: fmpq_mpoly, right: fmpq_mpoly) -> bool:
        trial = Trial(self.ring, [left, right])
        return trial.holds_somewhere(lambda at: are_coprime(at(left), at(right)), True)


def _with_true_degree(
    field: QuotientRing, above: fmpq_mpoly, below: fmpq_mpoly
) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """The same fraction, without leading terms that an identity makes zero."""
    if field.is_zero(below):
        raise NotPolynomialError("the input divides by zero, by an identity among its coefficients")
    lead = field.leading(above, field.variables)
    if Trial(field.ring, [lead]).holds_somewhere(lambda at: keeps_degree(at(lead)), True):
        return above, below
    above, scale = field.reduced(above)
    return above, field.times(below, scale)


def _rewritten(polys: Sequence[Poly], simplest: bool) -> list[Poly]:
    """The same polynomials, each as a constant times powers of square-free, coprime pieces."""
    field, fractions = _in_quotient_ring(polys)
    ring, fractions = field.ring, [_with_true_degree(field, *fraction) for fraction in fractions]
    found = _Pieces(field, [above for above, _ in fractions])
    if simplest:
        found.simplify()
    pieces = found.refined()
    results = []
    for number, (given, below) in enumerate(fractions):
        product = ring.one
        for piece, exponents in pieces:
            product = field.times(product, ring.power(piece, exponents[number]))
        own, lead = (field.leading(flat, field.variables) for flat in (given, product))
        common = own.gcd(lead)
        above, lead = field.times(product, own / common), lead / common
        # Where a relation has divisors of zero, as |r|^2 = r^2 has, a gcd can go astray.
        if not field.is_zero(above - field.times(given, lead)) or field.is_zero(lead):
            raise undecided(ring.domain)
        below = field.times(below, lead)
        common = above.gcd(below)
        results.append((above / common, below / common))
    domain = ring.domain.get_field() if parameters_of(ring.domain) else ring.domain
    return [FlatRing(domain, ring.gens).unflatten(*fraction) for fraction in results]


def with_relations(problems: Sequence[Problem], simplest: bool = False) -> list[Problem]:
    """The same problems, in a form that shows their repeated and their common factors."""
    polys = _rewritten([problem.poly for problem in problems], simplest)
    return [
        problem._replace(poly=poly, domain=factor_domain(poly.domain, problem.domain.is_Field))
        for problem, poly in zip(problems, polys, strict=True)
    ]


def for_factoring(*problems: Problem) -> list[Problem]:
    """The problems in a form that shows more of their factors, if the identities give one.

    A rotation's characteristic polynomial has the factor x - 1 only because sin^2 + cos^2 = 1.
    """
    domain = problems[0].poly.domain
    if may_be_related(domain) and find_identities(set(parameters_of(domain))):
        with suppress(UndecidedError):
            return _checked(problems, with_relations(problems, simplest=True))
    return list(problems)


def _checked(given: Sequence[Problem], rewritten: list[Problem]) -> list[Problem]:
    for old, new in zip(given, rewritten, strict=True):
        check_agreement(old.given, from_poly(new.poly), old.poly.gens)
    return rewritten


def showing_common_factor(left: Problem, right: Problem) -> tuple[Problem, Problem]:
    """Two problems in one variable, in a form that hides no common root.

    Nor does it hide a repeated root of ``right``, outside of their gcd.
    """
    if may_be_related(left.poly.domain):
        try:
            _confirm_apart(left.poly.to_field(), right.poly.to_field())
        except UndecidedError:
            left, right = _checked((left, right), with_relations((left, right)))
            _confirm_apart(left.poly.to_field(), right.poly.to_field())
    return left, right


def _confirm_apart(left: Poly, right: Poly) -> None:
    """Prove that no hidden relation lowers a degree, or adds a common or a repeated root."""
    for poly in (left, right):
        if not poly.is_zero:
            confirm_square_free(arithmetic.leading_poly(poly), [])
    if not (left.is_zero or right.is_zero):
        common = arithmetic.gcd(left, right)
        left, right = (arithmetic.divide(poly, common) for poly in (left, right))
        radical = arithmetic.divide(right, arithmetic.gcd(right, arithmetic.derivative(right)))
        confirm_square_free(right.one, [radical], coprime_to=left)


def is_zero_by_identity(value: Expr) -> bool:
    """Whether an expression is zero as it stands, or by the known identities."""
    tree, variable = from_expr(value), Dummy()
    if all(map(is_named, atoms_in(tree))):
        return bool(value == 0)
    try:
        with ctx.workprec(128):
            if not Sampler([value]).sample(0).ball(value).contains(0):
                return False
        check_size(tree)
        return vanishes(expand([tree], [variable], atoms_in(tree))[0])
    except SqfError:
        return False


def vanishes(poly: Poly) -> bool:
    """Whether a polynomial is zero by the known identities among its coefficients."""
    with suppress(UndecidedError):
        field, ((above, _),) = _in_quotient_ring([poly])
        return field.is_zero(above)
    return False
