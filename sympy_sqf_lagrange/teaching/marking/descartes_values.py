"""What each name of Descartes's method may be, given the lines that a student has written.

Any root of the resolvent will do, with either square root, so a name has several right values.
They are compared as balls, which lets a rounded decimal count as right.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from math import prod

import mpmath
from flint import acb, acb_poly, arb, fmpq
from sympy import Dummy, Expr, Poly

from ...causes import cause
from ...errors import ParseError, UndecidedError
from ...explain.step import Step, Terms, step
from ...inputs.tree import Atom, Number, Power, Sum, Tree, symbols_in
from ...kernel.balls import to_ball, to_ball_poly, to_decimal, to_number
from ...kernel.root_balls import enclosed_roots
from ...quartic.reduced import Reduced
from ...quartic.theorems import cubic_discriminant, quantities, resolvent
from .marker import shown

#: The precision of the comparison. Scenario that agree to a quarter of it are taken as equal.
BITS = 512
#: A difference below this comes from the working precision alone.
_BLUR = arb(2) ** -(BITS // 6)
_NAMES = re.compile(r"P|Q|P_3|[xy](?:_[1-4])?|a_[012]|[EpqztABD]|D_1|phi")
#: What is chosen and not computed, in the order of the choices.
_CHOICES = ("z", "t", "A", "B", "D")
#: A decimal of this many digits may carry the rounding of earlier lines: a few units of its last.
_CARRIED_DIGITS, _CARRIED_UNITS = 4, 5

_MOST_DEGREE = 100
#: Stands for a value that is no polynomial, and equals nothing.
_UNDEFINED = acb_poly([arb("nan")])

#: The value of every name, for one choice of the resolvent's root and of A.
Scenario = dict[str, acb_poly]


def knows(name: str) -> bool:
    """Whether Descartes's method has this name."""
    return bool(_NAMES.fullmatch(name))


def in_balls(tree: Tree, leaves: Mapping[Expr, acb_poly], is_loose: bool = False) -> acb_poly:
    """A tree with these values for its symbols.

    A decimal stands for all that rounds to it. A loose one may have any last digit, if it has
    three or more.
    """
    if isinstance(tree, Number):
        units = _CARRIED_UNITS if tree.digits >= _CARRIED_DIGITS else fmpq(int(tree.digits > 0), 2)
        units = 10 if is_loose and tree.digits > 2 else units
        return acb_poly([arb(tree.value, units * fmpq(10) ** tree.place)])
    if isinstance(tree, Atom):
        if tree.expr in leaves:
            return leaves[tree.expr]
        if any(leaves[symbol].degree() > 0 for symbol in symbols_in(tree)):
            return _UNDEFINED
        return acb_poly([to_ball(tree.expr, {s: leaves[s][0] for s in symbols_in(tree)})])
    if isinstance(tree, Power):
        base = in_balls(tree.base, leaves, is_loose)
        if base.degree() * tree.exponent > _MOST_DEGREE:
            raise ParseError(cause("too-large", "work"))
        if base.degree() < 1:
            return acb_poly([base[0] ** tree.exponent])
        return base**tree.exponent if tree.exponent >= 0 else _UNDEFINED
    pieces = (in_balls(child, leaves, is_loose) for child in tree.children)
    return sum(pieces, acb_poly()) if isinstance(tree, Sum) else prod(pieces, start=acb_poly([1]))


def is_same(left: acb_poly, right: acb_poly) -> bool:
    """Whether two values agree, as far as their decimals and the working precision tell."""
    pairs = ((left[k], right[k]) for k in range(max(len(left), len(right))))
    return all(
        (a - b).is_finite() and (a - b).abs_lower() <= _BLUR * (1 + b.abs_upper()) for a, b in pairs
    )


def is_rounded(value: acb_poly) -> bool:
    """Whether a value was written with decimals."""
    return any(c.rad() > _BLUR for c in value.coeffs())


def roots_in_balls(poly: acb_poly) -> list[acb]:
    """The roots, the real ones first. A tiny change of P(0) separates multiple ones."""
    rising = [c.mid() for c in poly.coeffs()]
    if len(rising) < 2 or not all(c.is_finite() for c in rising):
        return []
    rising[0] = (rising[0] + rising[-1] * acb(3, 1) * arb(2) ** -(BITS * 7 // 8)).mid()
    found = enclosed_roots(lambda: acb_poly(rising), False, BITS // 4)
    if found is None:
        raise UndecidedError("the quartic's numbers are too large or too small to mark")
    return sorted(found, key=lambda z: (abs(z.imag) > _BLUR, -z.real.mid()))


class Quartics:
    """The values of Descartes's method on one quartic with numbers as coefficients."""

    def __init__(self, quartic: Reduced) -> None:
        self.quartic, self.given = quartic, to_ball_poly(quartic.poly)

    def _scenarios(self, stated: Mapping[str, acb_poly]) -> Iterator[Scenario]:
        """All values, for each choice of roots. A stated value replaces the computed one."""
        values: Scenario = {"P": self.given}

        def put(name: str, value: acb | acb_poly | Sequence[acb | int]) -> acb_poly:
            values[name] = (
                stated[name]
                if name in stated
                else acb_poly([value] if isinstance(value, acb) else value)
            )
            return values[name]

        shift = -stated["y"][0] if "y" in stated else -self.given[3] / (4 * self.given[4])
        shift = put("x", [shift, 1])[0]
        put("y", [-shift, 1])
        reduced = put("Q", self.given(acb_poly([shift, 1])) * (1 / self.given[4]))
        a2, a1, a0 = (put(f"a_{k}", reduced[k])[0] for k in (2, 1, 0))
        derived = quantities(a2, a1, a0)
        e, p, q = (put(name, derived[name])[0] for name in "Epq")
        cubic = put("P_3", [resolvent(a2, a1, a0)[2], e, 2 * a2, 1])
        put("D_1", cubic_discriminant(p, q))
        put("phi", (-q / 2 * (-3 / p) ** fmpq(3, 2)).acos())
        slipped = not stated.keys().isdisjoint("pqz")
        zs = [stated["z"][0]] if "z" in stated else roots_in_balls(acb_poly([q, p, 0, 1]))
        ts = [z - 2 * a2 / 3 for z in zs] * slipped + roots_in_balls(cubic)
        for t in [stated["t"][0]] if "t" in stated else ts:
            # A square root is taken away from the cut along the negative axis.
            root = acb(0, 1) * (-t).sqrt() if t.real < 0 else t.sqrt()
            for a in [stated["A"][0]] if "A" in stated else (root, -root):
                square = t if "t" in stated or "A" not in stated else a * a
                pairs = _constants(a, square, a2, a1, e)
                if other := stated.get("B", stated.get("D")):  # from B + D, D - B or BD
                    gap = (pairs[0][1] - pairs[0][0]) * (1 if "B" in stated else -1)
                    pairs += [
                        (v, v) for v in (square + a2 - other[0], other[0] + gap, a0 / other[0])
                    ]
                for b, d in pairs:
                    own = dict(zip(_CHOICES, (t + 2 * a2 / 3, t, a, b, d), strict=True))
                    yield values | {k: stated.get(k, acb_poly([v])) for k, v in own.items()}

    def scenarios(
        self, slips: Mapping[str, acb_poly], right: Mapping[str, acb_poly]
    ) -> list[Scenario]:
        """Those that follow from the slips, and keep the choices that the right lines made."""
        found = (list(self._scenarios(slips)) if slips else []) or self._true
        for choice in (k for k in _CHOICES if k in right and k not in slips):
            found = [s for s in found if is_same(right[choice], s[choice])] or found
        return found

    @cached_property
    def _true(self) -> list[Scenario]:
        return list(self._scenarios({}))

    def candidates(
        self, name: str, slips: Mapping[str, acb_poly], right: Mapping[str, acb_poly]
    ) -> list[acb_poly]:
        """The values that a name may have after these lines."""
        scenarios = self.scenarios(
            *({k: v for k, v in d.items() if k != name} for d in (slips, right))
        )
        if name != "P" and name[:2] not in ("x_", "y_"):
            return [scenario[name] for scenario in scenarios]
        found = []
        for s in scenarios:
            a, shift = s["A"][0], s["x"][0]
            pair = [acb_poly([s["B"][0], a, 1]), acb_poly([s["D"][0], -a, 1])]
            if name == "P":
                found.append((pair[0] * pair[1])(s["y"]) * self.given[4])
            elif slips or not found:
                moved = shift if name[0] == "x" else 0
                found += [acb_poly([z + moved]) for factor in pair for z in roots_in_balls(factor)]
        return found

    def fits(
        self,
        name: str,
        value: acb_poly,
        slips: Mapping[str, acb_poly],
        right: Mapping[str, acb_poly],
    ) -> bool:
        """Whether a value is one of those. A root may be named only as often as it occurs."""
        found = sum(is_same(value, other) for other in self.candidates(name, slips, right))
        siblings = [v for k, v in right.items() if k != name and k[:2] == name[:2] in ("x_", "y_")]
        return found > sum(is_same(value, other) for other in siblings)

    def are_factors(self, bases: Sequence[acb_poly], name: str) -> bool:
        """Whether each of these is a true factor of P, or of Q.

        Their product alone does not tell, since the rounding of its decimals adds up.
        """
        roots = self.candidates("x_1" if name == "P" else "y_1", {}, {}) if bases else []
        linear = [acb_poly([-z[0], 1]) for z in roots]

        def is_factor(base: acb_poly) -> bool:
            leading = acb_poly([base[base.degree()]])
            chosen = combinations(linear, base.degree())
            return any(is_same(base, prod(own, start=leading)) for own in chosen)

        return all(map(is_factor, bases))

    def hint(self, name: str) -> Step:
        """What to check, without the answer."""
        kinds = {
            "P": "product",
            "x": "shift",
            "y": "shift",
            "B": "BD",
            "D": "BD",
            "P_3": "resolvent",
            "phi": "z",
        }
        kind = kinds.get(
            name, {"a_": "coefficient", "x_": "root", "y_": "root"}.get(name[:2], name)
        )
        return step(f"hint.quartic_{kind}", name=shown(name))

    def answer(self, name: str, right: Mapping[str, acb_poly]) -> Terms | Expr:
        """One right value: exactly if that is short, and otherwise in decimals."""
        found = self.candidates(name, {}, right)
        value = next((v for v in found if self.fits(name, v, {}, right)), found[0])
        quartic = self.quartic
        variable = {"P": quartic.poly, "y": quartic.poly, "P_3": quartic.resolvent}.get(
            name, quartic.reduced
        ).gen
        falling = tuple(map(_short, reversed(value.coeffs() or [acb(0)])))
        return Terms(variable, falling) if len(falling) > 1 else falling[0]


def _constants(a: acb, t: acb, a2: acb, a1: acb, e: acb) -> list[tuple[acb, acb]]:
    """B and D."""
    mean = (t + a2) / 2
    if abs(a) > arb(2) ** -(BITS // 8):
        return [(mean - a1 / (2 * a), mean + a1 / (2 * a))]
    spread = (acb(0, 1) * (-e).sqrt() if e.real < 0 else e.sqrt()) / 2
    return [(a2 / 2 + spread, a2 / 2 - spread), (a2 / 2 - spread, a2 / 2 + spread)]


def _short(ball: acb) -> Expr:
    """A real root of a small linear or quadratic polynomial exactly, and any other in decimals."""
    close = to_number(ball, BITS // 4).evalf(30, chop=1e-24)
    with mpmath.workdps(30):
        falling = close.is_real and mpmath.findpoly(
            mpmath.mpf(close), 2, maxcoeff=10**6, maxsteps=999
        )
    for exact in Poly(falling, Dummy()).real_roots() if falling else ():
        if is_same(acb_poly([to_ball(exact)]), acb_poly([ball])):
            return exact
    return to_decimal(to_ball(close))
