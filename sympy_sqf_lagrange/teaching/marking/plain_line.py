"""A student's line in one spelling: without markup, numbering or loop counters."""

import re
from collections.abc import Collection

from ...errors import ParseError

_SPELLINGS = (
    (r"#.*|(?<!\\)%.*|(?<=\s)[:;]-?[()DP](?!\S)|(?<=\s)(?:<-+|←)\s+[^\W\d]{2}[^=]*$", ""),
    (r"(?<!\S)\*\*(?=[^\W\d])([^*]*[^*\s])\*\*(?!\w)", r"\1"),
    (r"\(?\b[0-9]+ ?(?:d\.p|s\.f)\b\.?\)?", ""),
    (
        r"\\?\blim(?:\\limits)?[_ ]*[{(]? ?[a-z] ?"
        r"(?:→|->|\\to|\\rightarrow) ?(-?[0-9./]+)[})]?([^=;]+)",
        r"lim(\2, \1) ",
    ),
    (r"([A-Za-z][\w']*|\([^()]*\)) ?(?:∧|\\wedge) ?([A-Za-z][\w']*|\([^()]*\))", r"gcd(\1, \2)"),
    (r"\\(?:mathrm|operatorname|mathit|mathbf|boxed|underline)\{([^{}]*)\}", r" \1"),
    (r"\\(?:text\w*|mbox|emph)\{([^{}]*)\}", r" \1 "),
    (r"\\(?:begin|end|tag|label)\{[^{}]*\}|\\(?:left|right|[bB]igg?|displaystyle)\b|[$&`]", ""),
    (
        r"\\\\|\\q?quad|\\(?:[Rr]ight|[Ll]ong(?:left)?right|[Ll]eftright)arrow|\\(?:implies|iff|to)\b",
        ";",
    ),
    (r"\\therefore|<?=+>|-+>|[⇒⟹→⇔⟺∴✓✔]|\\checkmark", ";"),
    (r"\\[\[\]()]|\\[,;:! ]|\\item|\\boxed|\u00a0", " "),
    (r"\^\{?\\prime\}?|[′’]", "'"),
    (r"″", "''"),
    (r"\\(gcd|deg)\b|\\b(mod)\b", r" \1\2"),
    (r"\\frac\{d\}\{d[a-z]\}|\bd/d[a-z]\b", " diff"),
    (r"\\frac\{d([A-Za-z](?:_?[0-9]+)?)\}\{d[a-z]\}|\bd([A-Za-z](?:_?[0-9]+)?)/d[a-z]\b", r"\1\2'"),
    (r"\\pm|\+/-|\+-(?=\s*[\w(√\\])(?<==\+-)|(?<== )\+-", "±"),
    (r"\\mp", "∓"),
    (r"\\neq?\b|!=|=/=", "≠"),
    (r"\\(?:approx|sim|simeq|propto)\b|[≈∝≃]|~=?", "~"),
    (r"\\leq?\b|<=", "≤"),
    (r"\\geq?\b|>=", "≥"),
    (r":=|==|≡|\\equiv", "="),
    (r"(?<= )times(?= )", "*"),
    (r"[−–](?=[^\s]|\s+[^\s]{1,2}\b|\s+[0-9(\\])", "-"),
    (r"(?i)\b(?:greatest|highest) common (?:divisor|factor)|\bg\.c\.d\.?", "gcd"),
)
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
#: A number or bullet that only counts the lines.
_NUMBERING = re.compile(
    r"^(?:(?:step|étape|line|part|q(?=[0-9]+[.):]))\s*[0-9]+\s*[.):-]?"
    r"|\(?(?:[0-9]{1,3}|[a-h]|[ivx]{1,4})\)(?=\s+[^\s=+*/^-]|(?<=[0-9]\))[^\W\dx])"
    r"|[0-9]{1,3}[.:](?=\s|[^\W\d])|[*•|>]\s|-\s+(?=[^\W\d]\S*\s*=|[^\W\d]{2}))\s*",
    re.IGNORECASE,
)
#: The counter of a loop, as in "i = 2:" or "for m = 1,".
_COUNTER = re.compile(r"^(?:(?i:for|pour|step) ([i-n]) ?= ?[0-9]+ ?[:,]?|([i-n]) ?= ?[0-9]+ ?:)\s*")
#: A value that is only tried, on a line that does not go on to say that it works.
_TRIAL = re.compile(
    r"(?i)\b(?:try|trying|test|testing|essayons|essai) [a-z] ?= ?-?[0-9/]+ ?[:,;]"
    r"(?!.*(?:= ?0(?![.,]?[0-9])|works|yes|oui))"
)
#: Where the number of "-2 is a double root" starts.
_IS_A_ROOT = re.compile(
    r"(^|[^\W\d]{2} |[,;:] ?)(?=-?[0-9]+(?:/[0-9]+)? (?:(?:is|est) (?:an? |une |also |a )*"
    r"(?:\w+ )?(?:root|racine|zero)|has multiplicity))"
)
#: The end of a value that only a space parts from the next result, as in "A = 1 B = 2".
_RUN_TOGETHER = re.compile(r"(=[^=]*(?:(?<![\w_])[0-9]+|\)(?= P))) (?=[A-Z]_?[0-9]*'? ?=)")


def plain_line(line: str, variable: str, symbols: Collection[str], comma: bool) -> str:
    """The line, respelled. ``symbols`` are the exercise's; ``comma`` is for decimal commas."""
    text = line.translate(_LOWERED).strip()
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    text = _NUMBERING.sub("", re.sub(r"^\*\*(.*)\*\*$", r"\1", text.strip()))
    if (counter := _COUNTER.match(text)) and (counter[1] or counter[2]) not in symbols:
        text = text[counter.end() :]
    text = _TRIAL.sub(";", text)
    text = re.sub(r"(?<=[\w)])\.(?=\(|[a-z]\b(?!\.))", "*", text)
    text = _IS_A_ROOT.sub(rf"\1{variable} = ", _RUN_TOGETHER.sub(r"\1; ", text))
    if comma:
        text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    else:  # only a root has several values, so after any other letter the comma is a decimal one
        unknown = rf"\b(?![txyz]|{re.escape(variable)})([A-Za-z] ?= ?-?[0-9]+),(?=[0-9]+(?:$|[ ;]))"
        text = re.sub(unknown + r"(?![0-9]+ ?[-+*/=])", r"\1.", text)
        if re.search(r"= ?-?0,[0-9]+ *(?:$|;)", text):
            raise ParseError("write a decimal with a point, or put a space between two values")
    return text
