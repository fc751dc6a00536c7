"""Singular: ``x3-3x+2`` for x^3 - 3x + 2, variables such as ``x(1)``, and numbered lists."""

import re
from collections.abc import Iterable
from itertools import pairwise

from ....errors import ParseError
from ...tree import ONE
from ...written import Claim
from ..names import is_word
from ..parser import Parser
from ..scope import Scope
from ..system import (
    ORDER,
    FieldRule,
    System,
    by_equation,
)
from ..tokens import Spelling, cut, joined, split

_ENTRY = r"\b_\[\d+\] *="
_ASSIGNED = r"^[ \t>]*(?:poly +)?\w+ *="
_FLOAT = r"(?<![\w.])[0-9]+\.[0-9]*e[-+][0-9]+"
#: A printed term, where @ stands for a float or for a coefficient in brackets.
_TERM = re.compile(r"@|(?:@\*?|[0-9]+(?:/[0-9]+)?)?(?:[A-Za-z][0-9]*)*")


def _values(text: str) -> list[str]:
    """The polynomials in a text, with nothing of a list around them."""
    text = re.sub(rf"{_ENTRY}|\[\d\]:|{_ASSIGNED}", "\n", text, flags=re.MULTILINE)
    return [line for line in re.sub(_FLOAT, "1.0", text).split("\n") if re.search("[A-Za-z]", line)]


def _is_short(text: str, scope: Scope) -> bool:
    """Whether a text can be in the short notation, for rings whose names are single letters."""
    values = [value.strip(" ;") for value in _values(text)]
    whole = "\n".join(values)
    if re.search(r"[^A-Za-z0-9+\-*/(). \n]|\*\*|[A-Za-z](?:\(|0|1(?![0-9]))", whole):
        return False
    runs = set(re.findall("[A-Za-z]{2,}", whole))
    if any(is_word(run) or len(set(run)) < len(run) for run in runs) or "sqrt" in whole:
        return False
    # A * follows only a coefficient: i, or a power of a finite field's generator.
    before_a_star = set(re.findall(r"(?<![A-Za-z0-9])([A-Za-hj-z])[0-9]*\*(?![0-9])", whole))
    if before_a_star - (scope.known - scope.variables):
        return False
    return not any(len(name) > 1 and name in whole for name in scope.known | scope.lone)


def _powers(value: str) -> list[dict[str, int]]:
    """The powers of the letters in each term, outside the brackets of a coefficient."""
    terms = re.split("[-+]", re.sub(r"\([^()]*\)", "1", value.replace(" ", "")).lstrip("-"))
    return [
        {letter: int(power[:9] or 1) for letter, power in re.findall("([A-Za-z])([0-9]*)", term)}
        for term in terms
    ]


def _degrees_fall(value: str) -> bool:
    """Whether the terms are in an order that Singular prints.

    They fall by total degree, or else by the powers of one letter. The second order is rare, so it
    counts only if the first term has a power of that letter. Thus p2 in s+p2 is a name.
    """
    powers = _powers(value)
    orders = [[sum(term.values()) for term in powers]]
    letters = [letter for letter, power in powers[0].items() if power > 1]
    orders += [[term.get(letter, 0) for term in powers] for letter in letters]
    return any(all(a >= b for a, b in pairwise(order)) for order in orders)


def _is_printed(value: str) -> bool:
    """Whether Singular could print this: an expanded sum, in which only a bracket precedes a *."""
    inner = [own for own in re.findall(r"\(([^()]*)\)", value) if "*" not in own]
    if not all(map(_is_printed, inner)):
        return False
    flat = re.sub(
        r"(?:[0-9]+/)?\([^()]*\)(?:/\([^()]*\)|/[0-9]+)?|\bi\b|[0-9]*\.[0-9]+", "@", value
    )
    terms = re.split("[-+]", flat.removeprefix("-"))
    monomials = [tuple(sorted(term.items())) for term in _powers(value)]
    return (
        all(term and _TERM.fullmatch(term) for term in terms)
        and len(set(monomials)) == len(monomials)
        and _degrees_fall(value)
    )


def _has_short_result(text: str, scope: Scope) -> bool:
    """Whether a bare polynomial is Singular's: it has a power such as x3, and Singular's form."""
    lines = re.sub(r"(?m)^ *>.*", "", text)
    values = [value.strip(" ;") for value in _values(lines)] if "^" not in lines else []
    if len(values) != 1 or not re.search(r"[A-Za-df-z][0-9]|(?<![0-9.])e[0-9]", values[0]):
        return False
    return _is_printed(values[0]) and _is_short(lines, scope) and any(_powers(values[0]))


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    yield Spelling(r"\bpoly(?= +\w+ *=)", "")
    yield Spelling(_ENTRY, ";")
    if not re.search(r"sqrt\(|log\(|exp\(|[^\w\s]\s[-+]", text):
        yield Spelling(r"(?<![\w.])([a-z])\(([0-9]+)\)", r"\1_\2")
    if _is_short(text, scope):
        yield Spelling(r"(?<![0-9.])[0-9]+/[0-9]+", r"(\g<0>)")
        yield Spelling(r"(?<![0-9.])[0-9]+(?=[eE][0-9])", r"\g<0>")  # a float has a point
        note = "took {} as a power, as Singular prints it"
        yield Spelling(r"([A-Za-z])([0-9]+)(?![\w ]*=)", r"\1^\2", note)
        yield Spelling(r"[A-Za-z](?![A-Za-z0-9]* *=)", r"\g<0>")
    elif "^" not in text and "**" not in text:
        names = set(re.findall(r"\b[A-Za-z][0-9]+\b", text)) - scope.known
        if suspects := sorted(name for name in names if re.search(rf"\b{name[0]}\b", text)):
            note = "took {} as one name, and not as a power"
            yield Spelling(rf"\b(?:{'|'.join(suspects)})\b", r"\g<0>", note)


def _claim(parser: Parser) -> Claim | None:
    tokens = parser.page.tokens
    if tokens[0].text == ";" and "_[" in parser.page.text:
        raise ParseError("this list has no exponents; print sqrfree(f) or factorize(f)")
    if joined(tokens[:4]) != "[1]:":
        return None
    second = [k for k in range(4, len(tokens)) if joined(tokens[k : k + 4]) == "[2]:"]
    if len(second) != 1:
        raise ParseError("Singular's list must have factors under [1] and exponents under [2]")
    factors, exponents = (part[4:] for part in cut(tokens, second))
    parser.accept([*tokens[:4], *tokens[second[0] : second[0] + 4]])
    before, *bases = split(factors, (";",))
    powers = split(exponents, (",",))
    if before or len(bases) != len(powers):
        raise ParseError(f"Singular's list has {len(bases)} factors and {len(powers)} exponents")
    pairs = list(zip(map(parser.parse, bases), map(parser.parse, powers), strict=True))
    return Claim(ONE, pairs, "Singular", omits="constant, unless listed")


SINGULAR = System(
    "Singular",
    signs=(
        rf"{_ENTRY}|(?m:^[ >]*(?:poly|ring) +\w+ *[=;]|^ *> .*\bminpoly *=)"
        r"|(?<![\w ])[a-z]\([0-9]+\)[\^*]\S*[a-z]\([0-9]+\)"
    ),
    shared_prompt=r"\.(?: |$)",
    field_rules=(
        FieldRule(r"\bring +\w+ *= *\(? *(?:ZZ/)?(?P<p>\d+) *(?=,)"),
        FieldRule(r"\bring +\w+ *= *(?:\(? *(?:real|complex)\b|integer *,|QQ\b|ZZ *[,\[])(?P<p>)"),
        FieldRule(rf"\bring +\w+ *= *\( *{ORDER} *(?=, *[a-z])"),
        FieldRule(r"\bminpoly *= *(?P<poly>[^a-z]*(?P<name>[a-z]+).*)", by_equation),
    ),
    declares=r"\bring +\w+ *= *(?:\( *complex[^()]*\))?(.*)",
    has_current_ring=True,
    recognises=(_has_short_result,),
    spellings=(_spellings,),
    claims=(_claim,),
)
