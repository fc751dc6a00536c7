"""A student's line in one spelling: without typesetting or numbering, and with its remark apart."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ...causes import cause
from ...errors import ParseError
from ...inputs.text.commas import with_decimal_points

_SPELLINGS = (
    (r"(?<!\S)\*\*(?=[^\W\d])([^*]*[^*\s])\*\*(?!\w)", r"\1"),
    (
        r"\\?\blim(?:\\limits)?[_ ]*[{(]? ?[a-z] ?"
        r"(?:→|->|\\to|\\rightarrow) ?(-?[0-9./]+)[})]?([^=;]+)",
        r"lim(\2, \1) ",
    ),
    (r"([A-Za-z][\w']*|\([^()]*\)) ?(?:∧|\\wedge) ?([A-Za-z][\w']*|\([^()]*\))", r"gcd(\1, \2)"),
    (r"\\(?:mathrm|operatorname|mathit|mathbf|boxed|underline)\{([^{}]*)\}", r" \1"),
    (r"\\(?:text\w*|mbox|emph)\{([^{}]*)\}", r" \1 "),
    (r"\\(?:begin|end|tag|label)\{[^{}]*\}|\\(?:left|right|[bB]igg?|displaystyle)\b|[$&`]", ""),
    (r"\\\\|\\q?quad|\\\w*(?:ight|ong)arrow|\\(?:implies|iff|to|therefore|checkmark)\b", ";"),
    (r"<?=+>|-+>|[⇒⟹→⇔⟺∴✓✔]", ";"),
    (r"\\[\[\]()]|\\[,;:! ]|\\item|\\boxed|\u00a0", " "),
    (r"\^\{?\\prime\}?|[′’]", "'"),
    (r"″", "''"),
    (r"\\(gcd|deg)\b|\\b(mod)\b", r" \1\2"),
    (r"\\frac\{d\}\{d[a-z]\}|\bd/d[a-z]\b", " diff"),
    (r"\\frac\{d([A-Za-z](?:_?[0-9]+)?)\}\{d[a-z]\}|\bd([A-Za-z](?:_?[0-9]+)?)/d[a-z]\b", r"\1\2'"),
    (r"\\pm|\+/-|(?<==)\+-|(?<== )\+-", "±"),
    (r"\\mp", "∓"),
    (r"\\?\bDelta\b|[Δ∆]", "δ"),
    (r"\\neq?\b|!=|=/=", "≠"),
    (r"\\(?:approx|simeq)\b|≃|~=", "≈"),
    (r"\\(?:sim|propto)\b|[∝∼]", "~"),
    (r"\\leq?\b|<=", "≤"),
    (r"\\geq?\b|>=", "≥"),
    (r":=|==|≡|\\equiv", "="),
    (r"[−–]", "-"),
    (r"(?<=[\w)])\.(?=\(|[a-z]\b(?!\.))", "*"),
    # An equation's number, where the line ends with it or refers to it.
    (r"(?<=[\w)])\s+\([1-9]\)$", ""),
    (r"(?<![\w)])\([1-9]\)(?: ?[-+] ?[0-9]?\([1-9]\))*(?= ?(?::|[a-zA-Z]{2}))", ""),
    # Results that only spaces part, as in "A = 1 B = 2".
    (r"(=[^=]*(?:(?<![\w^])[0-9]+|\)(?= P))) (?=[A-Z]_?[0-9]*'? ?=)", r"\1; "),
    (r"(=[^=]*[\w)])\s{2,}(?=[\w(][^=]*=)", r"\1; "),
)
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
#: A number or bullet that only counts the lines.
_NUMBERING = re.compile(
    r"^(?:(?:step|étape|line|part|q(?=[0-9]+[.):]))\s*[0-9]+\s*[.):-]?"
    r"|\(?(?:[0-9]{1,3}|[a-h]|[ivx]{1,4})\)(?=\s+[^\s=+*/^-]|(?<=[0-9]\))[^\W\dx])"
    r"|[0-9]{1,3}[.:](?=\s|[^\W\d])|[*•>]\s|-\s+(?=[^\W\d]\S*\s*=|[^\W\d]{2}))\s*",
    re.IGNORECASE,
)
#: What is written beside the work: after # or an arrow, or in words after a wide gap.
_REMARK = re.compile(
    r"#|(?<!\\)%|\s(?:<-+|←)\s|(?<=\S)(?:\s{3,}|\t\s*)(?=[a-zA-Zà-ÿ]+,? [^=]*$|[a-z]{4})"
)


class PlainLine(NamedTuple):
    text: str
    #: What the line has beside the work. It is not judged.
    remark: str
    #: Whether a digit was taken as an exponent that has lost its place, as in 3x2.
    has_lost_power: bool
    #: Whether a comma was taken as a decimal one where it could part two roots, as in x = -1,1.
    has_doubtful_comma: bool


def plain_line(line: str, variables: Collection[str], has_decimal_comma: bool) -> PlainLine:
    """The line, respelled. The ``variables`` are the letters of which it may have powers."""
    text, remark = line.strip(), ""
    if start := _REMARK.search(text):
        text, remark = text[: start.start()], text[start.start() :].strip()
    text, lost = _with_powers(text, variables)
    text = text.translate(_LOWERED)
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text.strip())
    text = _NUMBERING.sub("", re.sub(r"^\*\*(.*)\*\*$", r"\1", text.strip()))
    in_a_list = rf"(?i)(?:\b[x{''.join(variables)}] ?=|racines)[^=]*[0-9],[0-9]"
    is_doubtful = has_decimal_comma and bool(re.search(in_a_list, text))
    if has_decimal_comma:
        text = with_decimal_points(text)
    else:  # only a root has several values, so after any other letter the comma is a decimal one
        unknown = rf"\b(?![{''.join(variables)}txyz])([A-Za-z] ?= ?-?[0-9]+),(?=[0-9]+(?:$|[ ;]))"
        text = re.sub(unknown + r"(?![0-9]+ ?[-+*/=])", r"\1.", text)
        if re.search(r"= ?-?0,[0-9]+ *(?:$|;)", text):
            raise ParseError(cause("comma-in-work", "work"))
    return PlainLine(text, remark, lost, is_doubtful)


def _with_powers(text: str, variables: Collection[str]) -> tuple[str, bool]:
    """A text in which no power is written, with x2 and (x - 1)2 as powers.

    Beside x1, or alone before = or ≈, x2 is the name of a root.
    """
    if re.search(r"\^|\*\*|[²³⁴-⁹]", text):
        return text, False
    powered = (v for v in variables if len(v) == 1 and not re.search(f"{v}1|^{v}[2-9] ?[=≈]", text))
    letters = "".join(v + v.upper() for v in powered)
    after_letter = rf"|(?<=[{letters}])(?<!sqrt)(?![0-9]+ ?=(?<![-+0-9 ]...=))" * bool(letters)
    raised, count = re.subn(
        rf"(?:(?<=[\w)]\))(?<![0-9]\([0-9]\)){after_letter})([2-9])(?![0-9.])", r"^\1", text
    )
    return raised, count > 0
