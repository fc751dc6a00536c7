"""What a sentence puts around a formula: a full stop, or a closing "(mod 5)"."""

import re

from flint import fmpz

from .account import Aside, aside
from .scope import Findings
from .screen import blank

#: What may close a formula in LaTeX.
_CLOSERS = r"(?:\s|\$|\\[\])]|\\end\{[a-z]+\*?\})*"
_STOP = re.compile(rf"(?<!\.)\.(?=\}}?{_CLOSERS}\Z)")
_SPACE = r"(?:\s|~|\\[,;: ]|\\q?quad)"
_MOD = rf"(?:mod(?:ulo)?|\\b?mod|\\(?:mathrm|text|operatorname)\{{ ?mod ?\}}){_SPACE}*"
_PRIME = r"\{?([0-9]{1,1300})\}?"
_MODULUS = re.compile(
    rf"(?:\({_SPACE}*{_MOD}{_PRIME} *\)|\\pmod *{_PRIME}|(?:(?<=\s)|(?=\\)){_MOD}{_PRIME})"
    rf"(?=[.;]?{_CLOSERS}\Z)"
)
#: The head of an anonymous function in MATLAB, Python, Maple or Julia, and Mathematica's f[x_] :=.
_FUNCTION = re.compile(
    r"\s*(?:(?:\w+ *:?= *)?(?:@\((\w+)\)|lambda +(\w+) *:|(\w+) *->)|\w+\[([^\W_]+)_\] *:?=)"
)
#: Only the end of a text is searched, which keeps a long one quick.
_TAIL = 1500


def without_markup(text: str, printed: bool) -> tuple[str, Findings]:
    """A result without its closing modulus and full stop, and with ``x ↦`` for a function's head.

    A last point after a digit is a decimal point if a program ``printed`` it, or if another number
    has one, as in "0.5 x + 2.".
    """
    findings = Findings()
    if head_of_function := _FUNCTION.match(text):
        variable = head_of_function[head_of_function.lastindex or 0]
        end = head_of_function.end()
        findings = aside(Aside.LABEL, [text[:end].replace(variable, "", 1)])
        text = blank(".", text[: end - len(variable) - 1]) + f"{variable}↦{text[end:]}"
    cut = max(len(text.rstrip()) - _TAIL, 0)
    head, tail, modulus = text[:cut], text[cut:].rstrip(), 0
    if match := _MODULUS.search(tail):
        modulus = int(fmpz(match[match.lastindex or 0]))
        tail = blank(_MODULUS, tail)
        findings = findings.joined(
            aside(Aside.UNDERSTOOD, [match[0], *re.findall(r"\\equiv", text)])
        )
        head, tail = (re.sub(r"≡|\\equiv", lambda m: "=".ljust(len(m[0])), t) for t in (head, tail))
    if stop := _STOP.search(tail):
        before = head + tail[: stop.start()]
        floats = printed or re.search(r"[0-9]\.|\.[0-9]", before)
        if not (floats and before[-1:].isdigit()):
            tail = f"{tail[: stop.start()]} {tail[stop.end() :]}"
    return head + tail, findings._replace(modulus=modulus)
