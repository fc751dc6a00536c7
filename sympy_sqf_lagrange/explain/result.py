"""The base of every result, and ``render``."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from functools import wraps
from shutil import get_terminal_size
from typing import Any, ClassVar, TypeVar, overload

from sympy import Symbol
from sympy.printing.defaults import Printable
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.printer import Printer

from ..errors import OptionError, choice
from ..kernel.portable import Portable
from ..kernel.sympy_internals import pretty_settings
from ..public import lazy, public
from ..stored.homes import find
from .catalogues import LANGUAGES, catalogue_of
from .document import Line, Names, Style, compose
from .formats import html, json, latex, markdown, text
from .formulas import FORMULAS
from .letters import user_names
from .step import Step, in_language, language_of, step

FORMATS = ("text", "latex", "markdown", "html", "json")

Item = TypeVar("Item")
_Steps = Callable[["Result"], tuple[Step, ...]]
#: MathJax 2, which nbconvert uses, may refuse a formula of more than 5 KB.
_LONGEST_FORMULA = 5000


def _in_own_language(compute: _Steps) -> _Steps:
    return wraps(compute)(lambda result: in_language(compute(result), result.language))


@dataclass(frozen=True, repr=False)
class Result(Portable, Printable):
    """An immutable answer that compares by value, pickles and prints through SymPy's printers."""

    #: The language in which the result prints unless ``render`` is told another.
    language: str = field(default="en", kw_only=True, compare=False)

    #: The result's name in JSON.
    kind: ClassVar[str]
    #: Whether a long result is abridged in print. A derivation is, but an answer never is.
    abridges: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if isinstance(steps := vars(cls).get("steps"), (lazy, property)):
            compute: Any = steps.function if isinstance(steps, lazy) else steps.fget
            setattr(cls, "steps", lazy(_in_own_language(compute)))  # noqa: B010

    def __post_init__(self) -> None:
        choice("language", self.language, LANGUAGES)
        if "steps" in vars(self):
            object.__setattr__(self, "steps", in_language(vars(self)["steps"], self.language))

    def _shown(self) -> Sequence[Step]:
        """The steps that are printed, with their title."""
        raise NotImplementedError

    def _data(self) -> dict[str, Any]:
        """What JSON holds beside the steps: by default, the public fields."""
        names = (field.name for field in fields(self) if field.name not in ("language", "steps"))
        return {name: getattr(self, name) for name in names if not name.startswith("_")}

    def _names(self, shown: Sequence[Step]) -> Names:
        """The user's names, which the method's letters in ``shown`` must keep clear of."""
        return Names(set(user_names(shown)))

    def _stored_steps(self) -> Sequence[Step]:
        """The steps that JSON holds."""
        return getattr(self, "steps", None) or self._shown()

    @public
    def _lines(self, style: Style | None = None) -> list[Line]:
        shown = self._shown()
        return compose(shown, style or Style(self.language), self.abridges, self._names(shown))

    def _sympystr(self, printer: Printer) -> str:
        return text.write(self._lines())

    def _pretty(self, printer: Printer) -> prettyForm:
        use_unicode, wraps, columns = pretty_settings(printer)
        rows = text.write(self._lines(), use_unicode).split("\n")
        if wraps:
            # SymPy would cut a wide block into vertical strips, which tears reasons from steps.
            rows = text.narrowed(rows, (columns or get_terminal_size()[0]) - 1)
        longest = max(map(len, rows))
        return prettyForm("\n".join(row.ljust(longest) for row in rows))

    def _latex(self, printer: Printer) -> str:
        return latex.math_mode(self._lines())

    def _repr_latex_(self) -> str:
        """A notebook shows the whole result, also where ``latex`` gives only its number."""
        return f"$\\displaystyle {latex.math_mode(self._lines())}$"

    def _repr_markdown_(self) -> str | None:
        """Work that is too long for one formula has one on each line. Notebooks prefer this."""
        return render(self, "markdown") if len(self._repr_latex_()) > _LONGEST_FORMULA else None


class Listing(Sequence[Item]):
    """Makes a result the sequence of the items in one of its fields."""

    #: The name of that field.
    _listed: ClassVar[str]

    def __len__(self) -> int:
        return len(getattr(self, self._listed))

    @overload
    def __getitem__(self, index: int) -> Item: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Item, ...]: ...

    def __getitem__(self, index: int | slice) -> Item | tuple[Item, ...]:
        items: tuple[Item, ...] = getattr(self, self._listed)
        return items[index]


@dataclass(frozen=True, repr=False)
class _CertificateResult(Result):
    """A certificate's verdict as a result, for printing.

    The checker imports nothing of ours, so its own verdict cannot derive from ``Result``.
    """

    valid: bool
    malformed: bool
    statement: str
    kind = "certificate-verdict"

    def _shown(self) -> Sequence[Step]:
        return [step("note.verbatim", line) for line in self.statement.split("\n")]


@dataclass(frozen=True, repr=False)
class _LoneStep(Result):
    """One step as a result, for printing."""

    _step: Step
    kind = "step"
    abridges = True

    @property
    def is_worded(self) -> bool:
        """Whether the rule is one of ours. A user may make a step with any other."""
        find("Trace")  # loads the methods' own rules, for a step that was unpickled alone
        return self._step.rule in FORMULAS or self._step.rule in catalogue_of("en").words

    def _shown(self) -> Sequence[Step]:
        return [self._step]

    def _names(self, shown: Sequence[Step]) -> Names:
        # A quartic's y and t are symbols in its values, and yet they are the method's letters.
        symbols = {key: v for key, v in self._step.named if isinstance(v, Symbol)}
        own = {key: str(symbols[key]) for key in "yt" if key in symbols}
        return Names(set(user_names(shown)) - {"y", "t"}, own)


def lone_step(item: Step) -> _LoneStep:
    """A step as a result, in its own language."""
    return _LoneStep(item, language=language_of(item))


def _as_result(value: Any) -> Result:
    if isinstance(value, Result):
        return value
    if isinstance(value, Step):
        alone = lone_step(value)
        if not alone.is_worded:
            raise OptionError(f"render knows no rule {value.rule!r}")
        return alone
    if hasattr(value, "statement"):
        return _CertificateResult(value.valid, value.malformed, value.statement)
    raise OptionError(f"render takes a result of this library, not a {type(value).__name__}")


@public
def render(
    result: Any,
    format: str = "text",
    *,
    language: str | None = None,
    full: bool = False,
    substeps: bool | None = None,
    document: bool = False,
) -> str:
    """A result as text, LaTeX, Markdown, HTML or JSON.

    Parameters
    ----------
    result : object
        What one of this library's functions returned, or one of its steps.
    format : {"text", "latex", "markdown", "html", "json"}
    language : {"en", "fr"}, optional
        By default, the result's own.
    full : bool
        Never abridge a long derivation. JSON always holds every value.
    substeps : bool, optional
        Open each gcd into its remainders, and each remainder and quotient into its long division.
        HTML and JSON open the gcds unasked where that is cheap.
    document : bool
        Make LaTeX a whole file, and not a fragment.

    Returns
    -------
    str

    Raises
    ------
    OptionError
        For an unknown format or language, and for anything that is no result.

    See Also
    --------
    load_json

    Examples
    --------
    >>> from sympy_sqf_lagrange import render, sqf_decompose
    >>> render(sqf_decompose("x^3 - 3x + 2"), "markdown")
    '$(x + 2) (x - 1)^{2}$'
    """
    shown = _as_result(result)
    choice("format", format, FORMATS)
    if substeps is None and format not in ("html", "json"):
        substeps = False
    style = Style(shown.language if language is None else language, full, substeps)
    if format == "json":
        steps = shown._stored_steps()
        doubts = tuple(sorted(getattr(shown, "doubts", ())))
        remarks = {"doubts": doubts, "unless": getattr(shown, "unless", ())}
        data = shown._data() | {name: own for name, own in remarks.items() if own != ()}
        return json.write(shown.kind, data, steps, style, shown._names(steps))
    lines = shown._lines(style)
    if format == "latex":
        return latex.document(lines) if document else latex.fragment(lines)
    if format == "html":
        return html.write(lines, style.language)
    return markdown.write(lines) if format == "markdown" else text.write(lines)
