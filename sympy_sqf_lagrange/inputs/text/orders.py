"""The order of a printed vector of coefficients, from the command that printed it.

A command is known exactly, or it is harmless and the system's usual order is taken with a warning,
or it may list or reorder coefficients in a way of its own, and then the vector is refused.
"""

import re
from collections.abc import Sequence

from .page import Order
from .statements import Statement, masked, resolved
from .system import System, Vector

#: A function, attribute or index that may list coefficients, drop some, or change their order.
_REARRANGES = re.compile(
    r"(?:\.|\b(?=\w+ *[(\[@]))\w*(?:coef|list|revers|flip|sort|rot90|rotate|shift|permut|recip"
    r"|vec|col|seq|term|monom|dict|rules|drop|take|rest|most|select|cases|filter|unique|union"
    r"|nonzero|find|cheb|leg(?:f|m|2)|herm|lag(?:f|m|2)|2(?:cheb|leg|herm|lag))"
    r"|// *\w|/@|[\w)\]]\[\[?[^\[\]]*(?:::|:|;;|\.\.)|\w\([^()]*(?:\bend\b|:-1:)|\bO\(|\bSer\("
    r"|\b(?!np\b|numpy\b)\w+\.poly[a-z]+\(|\bfor\b",
    re.IGNORECASE,
)
#: An earlier command that changes a list in place, or gives NumPy's usual names the other order.
_CHANGES_A_LIST = re.compile(
    r"\A\w+\.(?:reverse|sort|pop|insert|append|remove|extend)\(|\A\w+!\(|\(~\w|\Adel\b"
    r"|polynomial\.polynomial +import\b.*(?:\*|\bpoly(?:fit|mul|add|sub|der|int)\b)"
)
#: A command whose vector holds roots or the like, and no coefficients at all.
_SOLVES = re.compile(
    r"(?:^|\.)(?:\w*(?<!from)roots?|\w*solve\w*|eig\w*|poles?|zeros?|residuez?) *[(\[]",
    re.IGNORECASE,
)
#: Reversals and the like are followed to this depth.
_DEEPEST = 8
_ADVICE = (
    "print the polynomial itself, or paste the vector without that command, with all its zeros "
    "and from the highest power down"
)


def order_of(statements: Sequence[Statement], system: System) -> Order:
    """How to read a bare vector that stands under these statements."""
    if not statements:
        return _unprompted(system)
    *earlier, last = statements
    vector = _vector_of(last.value, earlier, system)
    shown = last.text if len(last.text) <= 60 else f"{last.text[:57]}..."
    if _SOLVES.search(masked(resolved(last.value, earlier))):
        return Order(refusal=f"{shown} prints no coefficients; paste the polynomial itself")
    if changing := next((s for s in earlier if _CHANGES_A_LIST.search(s.text)), None):
        vector, shown = Vector.UNKNOWN, changing.text[:60]
    if vector is Vector.UNKNOWN:
        return Order(
            refusal=f"{shown} may list coefficients in another order, or leave out zeros; {_ADVICE}"
        )
    if vector is Vector.RISING:
        return Order(
            True, "took the coefficients from the lowest power up, as that command lists them"
        )
    if vector is Vector.FALLING:
        return Order()
    if re.fullmatch(r"[\[{][^\[\]{}]*[\]}]", masked(resolved(last.value, earlier))):
        return _unprompted(system)  # the user's own list, printed back
    direction = "lowest power up" if system.vectors_rise else "highest power down"
    usual = "" if system.name == "plain" else f", as is usual in {system.name}"
    return Order(system.vectors_rise, f"took the coefficients from the {direction}{usual}")


def _unprompted(system: System) -> Order:
    """The order of a vector that no command made: from the highest power down.

    That gets a warning if the system's own vectors start at the lowest power.
    """
    note = "took the coefficients from the highest power down"
    return Order(note=note) if system.vectors_rise else Order()


def _vector_of(command: str, earlier: Sequence[Statement], system: System) -> Vector | None:
    """``FALLING``, ``RISING`` or ``UNKNOWN``; ``None`` for a command that seems harmless."""
    reversals = 0
    for _ in range(_DEEPEST):
        command = resolved(command.strip(), earlier)
        found = ((re.fullmatch(p, masked(command)), vector) for p, vector in system.vectors)
        match, vector = next((pair for pair in found if pair[0]), (None, None))
        if match is None:
            return Vector.UNKNOWN if reversals or _REARRANGES.search(command) else None
        inner = command[slice(*match.span(1))] if match.groups() else ""
        if vector in (Vector.SAME, Vector.REVERSED):
            command, reversals = inner, reversals + (vector is Vector.REVERSED)
        elif vector is Vector.UNKNOWN or _REARRANGES.search(resolved(inner.strip(), earlier)):
            return Vector.UNKNOWN
        else:
            rises, is_reversed = vector is Vector.RISING, reversals % 2 == 1
            return Vector.RISING if rises != is_reversed else Vector.FALLING
    return Vector.UNKNOWN
