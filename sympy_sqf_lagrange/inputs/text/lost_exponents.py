"""Signs that copying has dropped a text's exponents, or has put them on the line.

Each check applies only to a text in which no power is written at all.
"""

from collections.abc import Iterator

from ...causes import cause
from .page import Page
from .scope import Note, noted
from .tokens import CLOSING, OPENING, Token, joined, split

_TYPESET_MINUS = "−"


def checked_for_lost_exponents(page: Page) -> Page:
    """The page, with a warning if it may have lost an exponent. Where that is likely, an error."""
    tokens = page.tokens
    if any(token.text == "^" for token in tokens) or all(t.kind != "name" for t in tokens):
        return page
    if page.printed and not page.length:
        _check_like_terms(page)
    for base, sign, power in _lowered_exponents(page):
        typed = f"{base.text}-{power.text}"
        if base.kind == "number" or page.text[sign.position] == _TYPESET_MINUS:
            raise page.fault(sign, cause("power-or-difference", base=base.text, power=power.text))
        if base.text == "z":  # the one letter whose negative powers are common
            note = Note(f"took {typed} as a difference, and not as a power", is_choice=True)
            return page.with_tokens(tokens, noted(note))
    return page


def _check_like_terms(page: Page) -> None:
    """A program collects like terms, so a printed ``x - 2 x + 1`` has lost a row of exponents."""
    if len(split(page.tokens, (",", ";", "="))) > 1 or any(t.text in OPENING for t in page.tokens):
        return
    seen = set()
    for term in split(page.tokens, ("+", "-")):
        names = joined([t for t in term if t.kind == "name" and t.value is None and t.text != "i"])
        if names in seen and not any(t.text == "/" or t.value is not None for t in page.tokens):
            advice = "copy the row above it too, or print the polynomial on one line"
            raise page.fault(term[0], f"this term seems to have lost its exponent ({advice})")
        if names:
            seen.add(names)


def _lowered_exponents(page: Page) -> Iterator[tuple[Token, Token, Token]]:
    """Each ``×10−5``, and each ``z−1`` in a sum whose other signs have spaces around them."""
    tokens = page.tokens
    sums, open_sums = [], [0]  # for each token, where the inside of its bracket starts
    for k, token in enumerate(tokens):
        if token.text in CLOSING and len(open_sums) > 1:
            open_sums.pop()
        sums.append(open_sums[-1])
        if token.text in OPENING:
            open_sums.append(k + 1)
    spaced = {
        sums[k]
        for k in range(1, len(tokens) - 1)
        if tokens[k].text in ("+", "-") and tokens[k].gap and tokens[k + 1].gap
    }
    for k in range(1, len(tokens) - 1):
        base, sign, power = tokens[k - 1 : k + 2]
        if sign.text != "-" or sign.gap or power.gap or not power.text.isdigit():
            continue
        scales = k > 1 and base.text == "10" and page.text[tokens[k - 2].position] in "×·⋅"
        if scales or (base.kind == "name" and sums[k] in spaced):
            yield base, sign, power
