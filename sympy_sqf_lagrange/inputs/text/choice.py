"""Which one system reads a text: the one that was named, or else the one that the text shows."""

import re
from dataclasses import replace
from functools import cache

from ...errors import ParseError, choice
from .scope import Scope
from .system import System
from .systems import (
    flint,
    julia,
    magma,
    maple,
    mathematica,
    matlab,
    maxima,
    pari,
    python,
    sage,
    singular,
    sympy,
)

#: Plain notation alone, which every text may use.
PLAIN = System("plain", claims=sympy.SYMPY.claims)
_DETECTED = (
    *(julia.JULIA, magma.MAGMA, maple.MAPLE, mathematica.MATHEMATICA, matlab.MATLAB),
    *(maxima.MAXIMA, pari.PARI, python.PYTHON, sage.SAGE, singular.SINGULAR),
)
_NAMED = {
    **{system.name.lower(): system for system in (PLAIN, *_DETECTED, *python.LIBRARIES)},
    **{"octave": matlab.MATLAB, "pari": pari.PARI, "gp": pari.PARI, "flint": flint.FLINT},
}
#: The prompt of Magma, Maple and Singular, and the mark of a quotation in a message.
_COMMON_PROMPT = r">(?: |$)"
#: For a text that shows no system. Every system's form of a claim is tried, since the shape of a
#: list of factors tells which one printed it.
UNKNOWN = System(
    "plain",
    claims=(
        *(read for s in _DETECTED if s is not sage.SAGE for read in s.claims),
        sage.unit_omitted,
    ),
)


def named_system(name: str) -> System:
    """The system of this name, in either case."""
    return _NAMED[choice("system", name.lower() if isinstance(name, str) else name, _NAMED)]


def shown_system(text: str, scope: Scope) -> System:
    """The system whose prompts or labels a text has, or else whose signs; or ``UNKNOWN``."""
    if re.fullmatch(r"[-0-9/.]*", text):  # a list may hold a million of these
        return UNKNOWN
    evidence = {system: _evidence(system, text, scope) for system in _DETECTED}
    most = max(evidence.values())
    best = [system for system in _DETECTED if evidence[system] == most]
    if not any(most):
        return UNKNOWN
    if len(best) > 1:
        raise ParseError(
            f"the text has marks of both {best[0].name} and {best[1].name}; paste the output of "
            f'one system, or name it, as in system="{best[0].name.lower()}" (--from)'
        )
    return best[0]


def _evidence(system: System, text: str, scope: Scope) -> tuple[bool, bool]:
    """Whether a text has the system's prompts or labels, and whether it has its notation.

    The pairs are compared as tuples, so a prompt counts for more than notation.
    """
    signs = bool(re.search(system.signs, text)) or any(f(text, scope) for f in system.recognises)
    return has_frame(system, text) or (signs and _starts_a_line(system.shared_prompt, text)), signs


def _starts_a_line(pattern: str, text: str) -> bool:
    return bool(re.search(rf"(?m)^[ \t]*(?:{pattern})", text))


def has_frame(system: System, text: str) -> bool:
    """Whether a text has one of the system's own prompts, labels or remarks."""
    return _starts_a_line(rf"{system.prompt}|{system.label}|(?:{system.chatter})[ \t]*$", text)


def with_prompts(system: System, text: str) -> System:
    """The system with every prompt that can occur in this text."""
    if system is PLAIN:
        return system
    return _prompted(system, not has_frame(system, text))


@cache
def _prompted(system: System, common: bool) -> System:
    prompts = [system.prompt, system.shared_prompt, *[_COMMON_PROMPT] * common]
    return replace(system, prompt="|".join(prompts))
