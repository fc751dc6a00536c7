"""The field of the coefficients, as far as the typed lines above a result set it up.

Every word in those lines that speaks of a ring or a modulus must be part of a piece that the system
knows. Otherwise the line is not understood, and the field is not guessed.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpz

from .statements import Statement
from .system import KNOWN, System

#: Words that bring in a modulus, those that bring in algebraic numbers, and others about rings.
_KINDS = {
    "modulus": (
        r"\b(?:[GF]F|Zmod|Zp|Qp|Zq|[Ii]ntegers(?=\( *[^) ])|\w*(?:Finite|Galois|finite_)_?[Ff]ield"
        r"|\w*[Rr]esidue(?:Class)?_?(?:[Rr]ing|[Ff]ield)|IntegerModRing|pAdic\w*|[Mm]odulus|[Mm]odp?1?"
        r"|mods|PolynomialMod|factor(?:mod|ff|cantor|padic)\w*|ff(?:gen|init)|nmod\w*|fmpz_mod\w*"
        r"|fq_\w+|q?ring(?= +\w)|setring|gf_\w+|FactorMode)\b|\bZZ/\d"
    ),
    "generator": (
        r"\b(?:\w*(?:Number|Quadratic|Cyclotomic|Splitting|Algebraic)Field|\w*(?:number|quadratic"
        r"|cyclotomic|splitting|algebraic)_field|quadgen|b?nfinit|minpoly|tellrat|alias|ext(?= *<)"
        r"|quo(?= *<)|quotient\w*|quo_?ring)\b|\.extension\b|\.quo\("
    ),
    "ring": r"\b\w*(?:Ring|Field|PolynomialAlgebra|_ring)\b|\bpolygens?\b|<[\w, ]+> *:?=",
}
#: How the systems name the generator of a finite field. Sage's own name is z2, z3 and so on.
_GENERATOR = re.compile(
    r"<(\w+)> *:?= *(?:GF|FiniteField)\([^()]*\)$|\b(?:GF|FiniteField|ffgen)\(.*['\"](\w+)"
    r"|(\w+) *= *ffgen\(|\bring +\w+ *= *\( *[0-9^]+ *, *(\w+)"
)
#: Commands that change the ring without assigning to a name.
_LASTING = r"(?:q?ring|setring|tellrat|alias)\b"


class Ring(NamedTuple):
    """What the typed lines say of the field."""

    modulus: int = 0
    #: The name of each generator, and the text of its polynomial.
    generators: tuple[tuple[str, str], ...] = ()
    #: The lines that were not understood, each with the key in ``_KINDS`` of what it speaks of.
    unread: tuple[tuple[str, str], ...] = ()
    #: The names that are declared, where they might be taken for something else.
    names: tuple[str, ...] = ()
    #: The generator of a finite field whose equation is not shown, if the result uses it.
    unexplained: str = ""
    #: The number of elements of a finite field, where a line states it, or 0.
    order: int = 0


class _Setup(NamedTuple):
    """What one statement says of the field."""

    statement: Statement
    characteristics: set[int]
    generators: list[tuple[str, str]]
    #: The key in ``_KINDS`` of the words that no rule understood, or "".
    unread: str
    #: Whether it stays in force for later commands even if it assigns to no name.
    lasts: bool
    order: int


def ring_of(
    statements: Sequence[Statement], result: str, system: System, has_equation: bool
) -> Ring:
    """The field that ``result`` is over, if it was printed under these statements.

    With ``has_equation`` the caller has given a generator's equation, so GF(9) needs no other.
    """
    lines = _in_force(statements, system, has_equation)
    unread = [(line.statement.text, line.unread) for line in lines if line.unread]
    named = [line for line in lines if line.characteristics]
    moduli = {p for line in named for p in line.characteristics}
    if len(moduli) > 1:
        # Of several moduli the last counts, if it is in the command that printed the result, or if
        # the result uses a name that its line defines.
        last, words = named[-1], set(re.findall(r"[^\W\d]\w*", result))
        decides = last.statement is statements[-1]
        if len(last.characteristics) == 1 and (decides or words & {*last.statement.names}):
            moduli = last.characteristics
        else:
            modular = next(line for line in named if any(line.characteristics))
            unread.append((modular.statement.text, "modulus"))
            moduli = set()
    generators = {name: text for line in lines for name, text in line.generators}
    declared = " ".join(
        m[1] for line in lines if (m := re.search(system.declares, line.statement.text))
    )
    names = re.findall(r"\b(?:[A-Za-z]+[0-9]+|[iIE])\b", declared)
    spelled = [m[m.lastindex or 0] for text, _ in unread for m in _GENERATOR.finditer(text)]
    sought = "|".join([*spelled, *["z[0-9]+"] * any("GF" in text for text, _ in unread)])
    used = re.search(rf"(?<![A-Za-z])(?:{sought})(?![A-Za-z])", result) if sought else None
    return Ring(
        max(moduli, default=0),
        tuple(generators.items()),
        tuple(unread),
        tuple(names),
        used[0] if used else "",
        next((line.order for line in reversed(lines) if line.order), 0),
    )


def _in_force(statements: Sequence[Statement], system: System, has_equation: bool) -> list[_Setup]:
    """The lines that bear on the result. An earlier command that only printed does not."""
    lines: list[_Setup] = []
    rings: set[str] = set()
    whole = "\n".join(statement.text for statement in statements)
    for statement in statements:
        line, is_ring = _line(statement, rings, whole, system, has_equation)
        if is_ring and statement.names:
            rings.add(statement.names[0])
        if line.characteristics and system.has_current_ring:
            lines = []
        if statement.names or line.lasts or statement is statements[-1]:
            lines.append(line)
    return lines


def _line(
    statement: Statement, rings: set[str], whole: str, system: System, has_equation: bool
) -> tuple[_Setup, bool]:
    """What a statement says of the field, and whether its value is a ring.

    Each piece that a rule understands, and each name in ``rings``, is replaced by ``_known_``. Any
    word about rings that is left after that was not understood.
    """
    left = statement.text[: len(statement.text) - len(statement.value)]
    others = rings - set(statement.names)  # a name that is set again is no longer that ring
    rest = left + re.sub(r"\w+", lambda w: "_known_" if w[0] in others else w[0], statement.value)
    lasts, characteristics, generators = bool(re.match(_LASTING, rest)), set(), []
    size = 0
    for rule in system.field_rules:
        for match in list(re.finditer(rule.pattern, rest)):
            if (digits := match.groupdict().get("p")) is not None and re.search(rule.needs, whole):
                prime = fmpz(digits[:1300] or 0)
                if prime and not prime.is_probable_prime():
                    continue  # GF(9) is not the integers modulo 9
                characteristics.add(int(prime))
            if order := match.groupdict().get("q"):
                if not (own := _characteristic(order)) or not (rule.minimal or has_equation):
                    continue
                characteristics.add(own)
                size = _size(order)
            if rule.minimal is not None:
                generators.append(rule.minimal(match))
            rest, lasts = rest.replace(match[0], " _known_ ", 1), lasts or rule.lasts
    unread = next((kind for kind, words in _KINDS.items() if re.search(words, rest)), "")
    is_ring = bool(re.fullmatch(rf"{KNOWN}|{re.escape(left)}{KNOWN}|\w+\.?{KNOWN}", rest))
    return _Setup(statement, characteristics, generators, unread, lasts, size), is_ring


def _characteristic(order: str) -> int:
    """The prime of a field's order, written as 9, 3^2 or 3, 2; 0 if it is no prime's power."""
    base = fmpz(re.split(r"\D", order)[0][:1300])
    roots = (base.root(k) for k in range(1, base.bit_length() + 1) if base.root(k) ** k == base)
    return next((int(root) for root in roots if root.is_probable_prime()), 0)


def _size(order: str) -> int:
    """An order that is written as 9, 3^2 or 3, 2, as a number. An absurd exponent is cut short."""
    base, *exponent = re.findall("[0-9]+", order)
    return int(int(base[:1300]) ** int(exponent[0][:4] if exponent else 1))
