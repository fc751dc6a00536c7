"""python-control and SciPy: a transfer function, drawn or as its two arrays."""

import re
from collections.abc import Iterable

from ...tree import Power, Product, from_coefficients
from ...written import Written
from ..lists import cells_of
from ..parser import Parser
from ..scope import Findings, Scope
from ..system import PYTHON_PROMPT, System
from ..tokens import Spelling, joined

_CLASSES = ("TransferFunction", "TransferFunctionContinuous", "TransferFunctionDiscrete")


def _spellings(text: str, scope: Scope) -> Iterable[Spelling]:
    if _CLASSES[0] in text:
        yield Spelling(r"\b(?:dt|name|inputs|outputs|None|True)\b", r"\g<0>")


def _polynomial(parser: Parser) -> Written | None:
    """``TransferFunction(array([...]), array([...]), dt=0.1)``, in z if it has a time step."""
    arguments = parser.arguments_of(parser.page.tokens, _CLASSES)
    if not arguments:
        return None
    arrays = [parser.arguments_of(run, ("array",)) for run in arguments[:2]]
    rows = [array[0] for array in arrays if array and len(array) == 1]
    if len(rows) != 2:
        raise parser.page.fault(arguments[0][0], "expected one input and one output, as two arrays")
    name = "s"
    for argument in arguments[2:]:
        if step := re.fullmatch(r"(?:dt[=:])?(None|True|[0-9.e-]+)", joined(argument)):
            name = "s" if step[1] in ("None", "0") else "z"
        if step or re.fullmatch(r"(?:name|inputs|outputs)=.*", joined(argument)):
            parser.accept(argument)
    parser.find(Findings(variables=(name,)))
    above, below = (
        from_coefficients(
            [*map(parser.parse, cells_of(parser, row) or [row])], parser.scope.symbol(name)
        )
        for row in rows
    )
    return Written(Product((above, Power(below, -1))), [])


CONTROL = System(
    "python-control",
    signs=r"\bTransferFunction\w*\(",
    prompt=PYTHON_PROMPT,
    chatter=r"<TransferFunction>: .*|(?:In|Out)puts \(1\): \[.*\]|dt = (?:True|None|[0-9.e-]+)",
    spellings=(_spellings,),
    calls=dict.fromkeys([*_CLASSES, "array"], lambda parser, arguments: None),
    polynomials=(_polynomial,),
)
