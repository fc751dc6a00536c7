"""Which values of a parameter its assumptions allow, as in ``Symbol("k", positive=True)``."""

from collections.abc import Iterable

from sympy import Dummy, Expr, I, S, sqrt
from sympy.core.assumptions import check_assumptions

from ..explain.step import Step, step
from ..roots.isolate import Located

_OF_INTERVALS = ("real", "positive", "negative", "zero")


class Assumed:
    """The assumptions of some symbols, which all stand for one parameter."""

    def __init__(self, *symbols: Expr) -> None:
        self.parameter = symbols[0]
        self.facts: dict[str, bool] = {}
        for symbol in symbols:
            self.facts |= symbol.assumptions0 if symbol.is_Symbol else {}
        self.is_integer = bool(self.facts.get("integer"))

    def allows(self, value: Expr) -> bool | None:
        """Whether a value meets the assumptions; ``None`` if SymPy cannot tell."""
        verdict: bool | None = check_assumptions(value, **self.facts)
        return verdict

    def allows_root(self, root: Located) -> bool:
        """Whether an algebraic number does. A simple number of its kind is asked in its place."""
        return self.allows(_of_the_kind_of(root)) is not False

    def allows_sign(self, sign: int) -> bool:
        """Whether some real value of this sign does."""
        if not sign:
            return self.allows(S.Zero) is not False
        return self.allows(sign * Dummy(positive=True)) is not False

    def by_sign_and_wholeness(self) -> "Assumed":
        """The same without what cuts out no intervals, as being prime or even does not."""
        kept = {name: self.facts[name] for name in _OF_INTERVALS if name in self.facts}
        coarse = Assumed(self.parameter)
        coarse.facts = kept | ({"integer": True} if self.is_integer else {})
        return coarse

    @property
    def is_by_sign_and_wholeness(self) -> bool:
        """Whether those assumptions imply all the others."""
        implied = Dummy(**{"real": True, **self.by_sign_and_wholeness().facts}).assumptions0
        return all(implied.get(name) == holds for name, holds in self.facts.items())

    @property
    def tells_signs_apart(self) -> bool:
        return not all(map(self.allows_sign, (-1, 0, 1)))

    def note(self, is_settled: bool = True) -> Step:
        """The remark for a result that leaves values out, or that may hold some too many."""
        return step("note.assumed" if is_settled else "note.assumed_open", self.parameter)


def assumed_of(parameter: Expr, symbols: Iterable[Expr]) -> Assumed:
    """The assumptions of the caller's ``parameter``, and of the input's own symbol of that name."""
    return Assumed(next((s for s in symbols if str(s) == str(parameter)), parameter), parameter)


def _of_the_kind_of(root: Located) -> Expr:
    """A number of which every assumption is true or false just as it is of ``root``."""
    if len(root.minimal) == 2:
        return -S(root.minimal[0]) / root.minimal[1]
    if root.is_real:
        return sqrt(2) if root.ball.real > 0 else -sqrt(2)
    is_imaginary = root.ball.real.contains(0) and not any(root.minimal[1::2])
    return I if is_imaginary else 1 + I
