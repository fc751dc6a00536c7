"""What each name of the four methods should be, given the lines that a student has written."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from sympy import Poly

from ...explain.step import Letter, Step, step
from ...kernel.polynomial import lift, lower

#: For each chain, the letters of its gcds, quotients and parts, and the index of its first gcd.
_CHAINS = {"lagrange": ("QRP", 0), "hermite": ("DfZ", 0), "chang": ("guw", 1)}


class Rule(NamedTuple):
    """A name is ``compute`` of its ``sources``. The ``kind`` says how freely it may be scaled."""

    kind: str
    sources: tuple[str, ...]
    compute: Callable[..., Any]


def rule_of(method: str, name: str) -> Rule | None:
    """How a name is found; ``None`` if the method has no such name."""
    match = re.fullmatch(r"([A-Za-z])(?:_([0-9]+))?('?)", name)
    if match is None:
        return None
    if match[3]:
        known = rule_of(method, name[:-1])
        return known and Rule("derivative", (name[:-1],), lambda f: f.derivative())
    if match[2] is None:
        start = Rule("start", ("P",), lambda p: p) if (method, name) == ("yun", "f") else None
        return Rule("given", (), lambda: None) if name == "P" else start
    letter, k = match[1], int(match[2])
    return _yun(letter, k) if method == "yun" else _chain(method, letter, k)


def _gcd(left: Any, right: Any) -> Any:
    return left.gcd(right)


def _over(dividend: Any, divisor: Any) -> Any:
    return dividend // divisor


def _chain(method: str, letter: str, k: int) -> Rule | None:
    letters, first = _CHAINS[method]
    g, u, w = tuple(letters)
    if letter == g and k == first:
        return Rule("start", ("P",), lambda p: p)
    if letter == g and k > first:
        return Rule("gcd", (f"{g}_{k - 1}", f"{g}_{k - 1}'"), _gcd)
    if letter == u and k:
        return Rule("quotient", (f"{g}_{k - 1 + first}", f"{g}_{k + first}"), _over)
    return Rule("part", (f"{u}_{k}", f"{u}_{k + 1}"), _over) if letter == w and k else None


def _yun(letter: str, k: int) -> Rule | None:
    if letter == "a":
        return Rule("gcd", (f"b_{k}", f"d_{k}") if k else ("f", "f'"), _gcd)
    if letter == "d" and k:
        return Rule("difference", (f"c_{k}", f"b_{k}'"), lambda c, slope: c - slope)
    if letter in "bc" and k:
        above = {"b": ("f", f"b_{k - 1}"), "c": ("f'", f"d_{k - 1}")}[letter][k > 1]
        return Rule("quotient", (above, f"a_{k - 1}"), _over)
    return None


class Chains:
    """The values of one method on one polynomial. A value is a lifted polynomial."""

    def __init__(self, poly: Poly, method: str) -> None:
        self.poly, self.method, self.given = poly, method, lift(poly)

    def _rule(self, name: str) -> Rule:
        rule = rule_of(self.method, name)
        assert rule is not None
        return rule

    def _derived(self, name: str, stated: Mapping[str, Any]) -> tuple[Any, bool]:
        """A name's value from the lines stated, and whether a gcd that was left out scales it."""
        known: dict[str, tuple[Any, bool]] = {n: (v, False) for n, v in stated.items() if n != name}
        waiting = [name]
        while waiting:
            rule = self._rule(current := waiting[-1])
            if missing := [source for source in rule.sources if source not in known]:
                waiting += missing
                continue
            waiting.pop()
            values = [known[source][0] for source in rule.sources]
            free = rule.kind in ("gcd", "start") or any(known[s][1] for s in rule.sources)
            if rule.kind == "given":
                known[current] = self.given, False
            elif rule.compute is _over and values[1].is_zero():
                known[current] = values[1], False
            else:
                known[current] = self._scaled(rule.kind, rule.compute(*values)), free
        return known[name]

    def _scaled(self, kind: str, value: Any) -> Any:
        """A value in the author's normal form."""
        if value.is_zero():
            return value
        if kind == "gcd" and self.method == "hermite":
            return value * self.given.leading_coefficient()
        monic = kind == "start" and self.method in ("chang", "yun")
        return value / value.leading_coefficient() if monic else value

    def expected(self, name: str, stated: Mapping[str, Any]) -> Any:
        """The value that the name has after these lines."""
        value = self._derived(name, stated)[0]
        is_part = self._rule(name).kind == "part" and not value.is_zero()
        return value / value.leading_coefficient() if is_part else value

    def fits(self, name: str, value: Any, stated: Mapping[str, Any]) -> bool:
        """Whether a value is what these lines lead to."""
        expected, free = self._derived(name, stated)
        if value == expected or value.is_zero() or expected.is_zero():
            return bool(value == expected)
        # The parts of a decomposition matter only up to a constant, as gcds do.
        free = free or self._rule(name).kind == "part"
        return (
            free
            and value * expected.leading_coefficient() == expected * value.leading_coefficient()
        )

    def is_right(self, name: str, value: Any, right: Mapping[str, Any]) -> bool:
        """Whether a value follows from the lines that are right, or is the author's own."""
        return self.fits(name, value, right) or value == self.expected(name, {})

    def parts(self, stated: Mapping[str, Any], count: int) -> list[Any]:
        """The first parts, as these lines have them or lead to them."""
        letter = "a" if self.method == "yun" else _CHAINS[self.method][0][2]
        names = (f"{letter}_{m}" for m in range(1, count + 1))
        return [stated[name] if name in stated else self.expected(name, stated) for name in names]

    def hint(self, name: str, value: Any, right: Mapping[str, Any]) -> Step:
        """What to check, without the answer."""
        rule = self._rule(name)
        names: dict[str, Any] = dict(
            zip(("first", "second"), map(shown, rule.sources), strict=False)
        )
        kind = {"part": "quotient", "start": "given"}.get(rule.kind, rule.kind)
        if kind == "gcd":
            kind = "greatest"
            for source in reversed(rule.sources):
                other = right[source] if source in right else self.expected(source, right)
                if value.is_zero() or not (other % value).is_zero():
                    kind, names["first"] = "divides", shown(source)
        return step(f"hint.{kind}", name=shown(name), **names)

    def answer(self, name: str, right: Mapping[str, Any]) -> Poly:
        """The right value."""
        return lower(self.expected(name, right), self.poly)


def shown(name: str) -> Step:
    """A name as it is printed."""
    return step("mark.primed" if name.endswith("'") else "value", Letter(name.rstrip("'")))
