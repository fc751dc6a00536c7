"""A quartic as two quadratics, with its roots and the whole derivation."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from flint import acb, acb_poly, ctx
from sympy import Expr, Float, Mul, Poly, S, Symbol
from sympy.core.evalf import pure_complex

from ..engines.exact import Factors
from ..engines.factoring import irreducible_powers
from ..errors import InternalError, UndecidedError
from ..explain.document import Names
from ..explain.rounding import rounded
from ..explain.step import Factored, Step, Terms, heading, step, title
from ..inputs.problem import Problem
from ..kernel.balls import decimal_value, to_ball
from ..kernel.certainty import precisions
from ..kernel.convert import DOUBLE, float_domain
from ..kernel.steady import fits_numpy, has_kept_digits, steady
from ..public import lazy
from ..results.condition import Condition, Conditional, defined_condition
from ..results.decomposition import Doubtable
from ..results.expression import StandsForExpr
from ..results.structure import Structure
from ..roots.isolate import has_symbols
from ..roots.root import Root
from .classify import Classification, check_leading, classification_of, doubt_fields, float_notes
from .factored import abbreviated, spelled_out, spelled_out_polys
from .four_roots import four_roots, root_steps, symbolic_roots
from .pairing import Pairing, Quadratic, from_root, pairing_of
from .reduced import Reduced, exact_quartic
from .resolvent import short_roots
from .rewriting import rewritten
from .short_decimals import in_short_decimals
from .solve import solve


@dataclass(frozen=True, repr=False)
class Resolution(Doubtable, StandsForExpr, Conditional):
    """The quartic is ``coeff`` times the two monic ``factors``, which are real if it is.

    With x = y + ``shift`` it becomes ``reduced``, and ``t`` is the root of ``resolvent`` that was
    used. ``roots`` are the four roots, a repeated one as often as it counts, in the order of
    ``find_roots``. With symbols they have no ``value``, and their multiplicities are the generic
    ones. ``classification`` is ``None`` for complex coefficients, and where the assumptions on
    symbols do not decide it.
    """

    variable: Expr
    shift: Expr
    reduced: Poly
    resolvent: Poly
    t: Expr
    coeff: Expr
    _factors: tuple[Expr, Expr]
    roots: tuple[Root, ...]
    classification: Classification | None
    _steps: tuple[Step, ...] = field(compare=False)
    _poly: Poly = field(compare=False)
    #: The exact roots, those of the first factor first.
    _paired: tuple[Expr, ...] = field(compare=False)
    _bits: int = field(compare=False)
    #: The steps from the choice of a branch to A, B and D.
    _branch: tuple[Step, ...] = field(compare=False)
    #: The value of the letter in ``_factors`` and ``_paired``, where they hold it.
    _values: tuple[tuple[Expr, Expr], ...] = ()
    #: For floats, the largest relative change of a coefficient that makes the factors exact.
    backward_error: Expr | None = field(default=S.Zero, compare=False)
    kind = "quartic"

    @lazy
    def factors(self) -> tuple[Expr, ...]:
        """The two monic quadratics."""
        return tuple(self._handed_out(factor) for factor in self._factors)

    @lazy
    def steps(self) -> tuple[Step, ...]:
        """The whole derivation, with decimals beside A, B, D and the factors."""
        working = (new for item in self._steps for new in _with_decimals(item, dict(self._values)))
        return (*self._where_it_holds.notes(), *working)

    @lazy
    def pairings(self) -> tuple[tuple[Expr, ...], ...]:
        """The three factorizations into monic quadratics over C, ``factors`` first."""
        quartic, x = Reduced(self._poly), self.variable
        a, b, c, d = (root.xreplace(dict(self._values)) for root in self._paired)
        others: list[Sequence[Quadratic]] = [
            tuple(Quadratic(-r - s, r * s, S.Zero) for r, s in pairs)
            for pairs in (((a, c), (b, d)), ((a, d), (b, c)))
        ]
        if not (self._bits or quartic.symbols):
            quartic = Reduced(self._poly, irreducible_powers(self._poly))
            short = [pairing_of(quartic, choice, False).factors for choice in short_roots(quartic)]
            others = [_shorter(pair, short) for pair in others]
        return self.factors, *(
            tuple(self._handed_out(_factor(q, x, self._bits)) for q in pair) for pair in others
        )

    def _handed_out(self, factor: Expr) -> Expr:
        whole = factor.xreplace(dict(self._values))
        return whole if has_symbols(self._poly) else steady(whole)

    def as_expr(self) -> Expr:
        """The product of ``coeff`` and the two factors."""
        return Mul(*[self.coeff] * (not (self.coeff - 1).is_zero), *self.factors, evaluate=False)

    def _as_input(self) -> Expr:
        """The quartic itself, since the radicals in its factors cancel."""
        return self.as_expr() if self._bits else self._poly.as_expr()

    def _find_condition(self) -> Condition:
        return defined_condition(self._poly)

    def _names(self, shown: Sequence[Step]) -> Names:
        return Reduced(self._poly).names(shown=shown)

    def _shown(self) -> Sequence[Step]:
        return [title("title.descartes"), *self.steps]

    def _data(self) -> dict[str, Any]:
        return {**super()._data(), "factors": self.factors}


def _with_decimals(item: Step, values: dict[Expr, Expr]) -> list[Step]:
    """A step with decimals added, if it gives A, B, D or the factors as irrational numbers."""

    def is_known(number: Expr) -> bool:
        return all(letter in values and is_known(values[letter]) for letter in number.free_symbols)

    def is_long(*numbers: Expr) -> bool:
        known = all(is_known(n) and not n.has(Float) for n in numbers)
        return known and not all(pure_complex(n, or_real=True) for n in numbers)

    def decimal(number: Expr) -> Expr:
        return number if number.is_Integer else decimal_value(number, values)

    if item.rule.endswith((".A", ".B", ".D")) and is_long(item.result):
        return [item.also(near=decimal(item.result))]
    if item.rule == "quartic.factors":
        product = item.result
        if is_long(*(c for terms, _ in product.factors for c in terms.coefficients)):
            factors = tuple(
                (Terms(terms.variable, tuple(map(decimal, terms.coefficients))), 1)
                for terms, _ in product.factors
            )
            return [item, step("quartic.decimals", Factored(product.constant, factors))]
    return [item]


def _shorter(
    pair: Sequence[Quadratic], candidates: Sequence[Sequence[Quadratic]]
) -> Sequence[Quadratic]:
    """``pair`` in a shorter form: the one candidate with the same value, if there is just one."""
    with ctx.workprec(512):
        own = [to_ball(value) for value in pair[0][:2]]
        same = [
            candidate
            for candidate in candidates
            if any(
                all(to_ball(v).overlaps(w) for v, w in zip(q[:2], own, strict=True))
                for q in candidate
            )
        ]
    return same[0] if len(same) == 1 else pair


def _factor(quadratic: Quadratic, x: Expr, bits: int) -> Expr:
    return (Quadratic(*rounded((*quadratic[:2], S.Zero), bits)) if bits else quadratic).as_expr(x)


def _multiply_back(
    quartic: Reduced, pairing: Pairing, roots: list[Expr], values: dict[Expr, Expr]
) -> bool:
    """Check the finished formulas, radicals and all, against the input in ball arithmetic.

    The answer tells whether they lost so few bits on the way that doubles will do for them too.
    """
    for precision in precisions(256):
        with ctx.workprec(precision):
            known = {name: to_ball(value) for name, value in values.items()}
            first, second = (
                [to_ball(q.constant, known), to_ball(q.linear, known), acb(1)]
                for q in pairing.factors
            )
            balls = [to_ball(root, known) for root in roots]
            products = acb_poly(first) * acb_poly(second), acb_poly.from_roots(balls)
            given = acb_poly([*(to_ball(quartic.expr(c)) for c in reversed(quartic.monic)), 1])
            misses = [(product[k] - given[k], given[k]) for product in products for k in range(4)]
            if not all(miss.contains(0) or not miss.is_finite() for miss, _ in misses):
                raise InternalError("the factors or the roots do not multiply back to the quartic")
            if all(miss.rad() < (1 + abs(size)) * 2.0**-64 for miss, size in misses):
                return all(
                    map(has_kept_digits, (to_ball(pairing.t, known), *first, *second, *balls))
                )
    raise UndecidedError("a radical lies on a branch cut, so the factors cannot be checked")


def _classified(
    quartic: Reduced, structure: Structure | None, language: str
) -> Classification | None:
    """The classification; ``None`` if the quartic is not real, or its symbols leave a sign open."""
    if not quartic.is_real:
        return None
    try:
        return classification_of(quartic, structure, language)
    except UndecidedError:
        if quartic.symbols:
            return None
        raise


def resolve(problem: Problem, language: str = "en") -> Resolution:
    """Descartes's method on one problem."""
    poly, structure = exact_quartic(problem)
    given, x = poly, poly.gen
    factors: Factors = ()
    letters: dict[Symbol, Expr] = {}
    check_leading(poly)
    bits = problem.precision.bits if problem.precision else 0
    if has_symbols(poly):
        poly, factors, letters = abbreviated(poly)
    elif not bits:
        factors = irreducible_powers(poly.to_field(), problem.given_factors())
    quartic = Reduced(poly, factors)
    pairing, shown, branch, pairs = solve(quartic, bool(bits))
    if bits and pairs:
        pairing, pairs = from_root(quartic, pairs[0][1]), ()
    if structure is not None and bits:
        shown = in_short_decimals(pairing, structure)
    names = dict(pairs)

    if quartic.symbols:
        paired = pairing.roots([None, None])
        roots = symbolic_roots(factors, paired, pairs)
        short = dict(zip(paired, shown.roots([None, None]), strict=True))
    else:
        (roots, paired), short = four_roots(quartic, structure, pairing, names), {}
        is_steady = _multiply_back(quartic, pairing, paired, names)
        is_steady = is_steady and all(map(fits_numpy, names.values()))
    classification = _classified(quartic, structure, language)

    product = Factored(quartic.value("leading"), tuple((q.terms(x), 1) for q in shown.factors))
    working = (
        *quartic.opening_steps(),
        step("quartic.ansatz", y=quartic.working_variable),
        step("quartic.system", t=quartic.resolvent.gen),
        *quartic.resolvent_steps(),
        *branch,
        *_factor_steps(quartic, shown, product),
        step("quartic.multiply_back", quartic.poly),
    )
    values = {
        "shift": quartic.value("shift"),
        "reduced": quartic.reduced,
        "resolvent": quartic.resolvent,
        "t": pairing.t.xreplace(names),
        "coeff": product.constant,
    }
    root_working = root_steps(roots, short, quartic)
    if not (bits or quartic.symbols or is_steady):
        pairing, pairs, forms = rewritten(quartic, pairing, names)
        paired = [forms.get(form, form) for form in paired]
        roots = tuple(
            replace(root, _known=forms[root._known], _values=pairs) if not root._site else root
            for root in roots
        )
        _multiply_back(quartic, pairing, paired, dict(pairs))
        values["t"] = steady(pairing.t.xreplace(dict(pairs)))
    if bits:
        working = rounded(tuple(_with_value(item, quartic, pairing.t) for item in working), bits)
        values = {name: rounded(value, bits) for name, value in values.items()}
    steps = [step("quartic.letter", value, name=name) for name, value in letters.items()]
    returned = shown if bits else pairing
    first, second = (spelled_out(_factor(q, x, bits), letters) for q in returned.factors)
    change = S.Zero
    if structure is not None and structure.recovery is not None:
        domain = float_domain(max(bits, DOUBLE), False)
        powers = [(Poly(factor, x, domain=domain), 1) for factor in (first, second)]
        change = structure.recovery.allowance.of_powers(values["coeff"], powers)
    steps += [*float_notes(structure, change), *working]
    steps += [heading("heading.roots"), *root_working]
    if classification is not None:
        is_shown = any(item.rule == "quartic.D1" for item in branch)
        needed = () if is_shown else tuple(quartic.cubic_steps())
        needed = rounded(needed, bits) if bits else needed
        steps += [heading("heading.classification"), *needed, *classification.verdict]
    elif not quartic.symbols:
        steps.append(step("note.complex_quartic"))
    if letters:
        for name in ("shift", "t", "coeff"):
            values[name] = spelled_out(values[name], letters)
        values["reduced"], values["resolvent"] = spelled_out_polys(given, quartic)
        roots = tuple(replace(root, _known=spelled_out(root.exact, letters)) for root in roots)
    return Resolution(
        variable=x,
        _factors=(first, second),
        _paired=tuple(spelled_out(root, letters) for root in paired),
        roots=roots,
        classification=classification,
        _steps=tuple(steps),
        _poly=given.to_field(),
        _bits=bits,
        _values=pairs,
        backward_error=change,
        _branch=tuple(branch),
        **values,
        **doubt_fields(structure, language),
    )


def _factor_steps(quartic: Reduced, pairing: Pairing, product: Factored) -> list[Step]:
    """The factors of the reduced quartic, if it is another one, and then those of the given."""
    x, y = quartic.poly.gen, quartic.working_variable
    back = Terms(x, (S.One, -quartic.value("shift")))
    if not quartic.shift:
        return [
            step("quartic.factors", product, x=x, y=y, back=back, instead=step("quartic.put_in"))
        ]
    pair = Terms(y, (S.One, pairing.A, pairing.B)), Terms(y, (S.One, -pairing.A, pairing.D))
    return [
        step("quartic.reduced_factors", Factored(S.One, tuple((terms, 1) for terms in pair))),
        step("quartic.factors", product, x=x, y=y, back=back),
    ]


def _with_value(item: Step, quartic: Reduced, t: Expr) -> Step:
    """For floats a number is shorter than its name, so A, B and D are shown as numbers."""
    symbol = quartic.resolvent.gen
    if not (isinstance(item.result, Expr) and item.result.has(symbol)):
        return item
    return replace(item, result=item.result.xreplace({symbol: t}))
