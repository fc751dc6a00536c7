"""Unicode's mathematical symbols in math mode, for LaTeX with only amsmath, MathJax and KaTeX."""

import re
import unicodedata

from ..notation import GREEK

_CAPITALS = frozenset("Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split())
#: Each word is a symbol followed by its LaTeX. Without amssymb, a tick is a small radical sign.
_TABLE = r"""
    −- ∕/ ⁄/ ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∙\cdot ∗\ast ∘\circ ⊕\oplus ⊗\otimes
    √\surd ∛{}^3\!\surd ∜{}^4\!\surd ′{}^\prime ∞\infty ∂\partial ∇\nabla ∆\Delta
    ∑\sum ∏\prod ∫\int ≠\ne ≈\approx ≃\simeq ≅\cong ∼\sim ≡\equiv ≢\not\equiv ∝\propto ≔:=
    ≤\le ≥\ge ⩽\le ⩾\ge ≦\le ≧\ge ≪\ll ≫\gg ∣\vert ∤\not\vert ∥\Vert ‖\Vert ⊥\perp
    →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto
    ⟶\longrightarrow ⟵\longleftarrow ⟷\longleftrightarrow ⟼\longmapsto ↪\hookrightarrow
    ⟹\Longrightarrow ⟸\Longleftarrow ⟺\Longleftrightarrow ➔\to ➜\to
    ↑\uparrow ↓\downarrow ↗\nearrow ↘\searrow ∈\in ∉\notin ∋\ni ∅\emptyset ∖\setminus
    ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∀\forall ∃\exists ∄\not\exists
    ¬\neg ∧\wedge ∨\vee ∴.{}^{\textstyle.}. ∵{}^{\textstyle.}.{}^{\textstyle.}
    ✓\scriptstyle\surd ✔\scriptstyle\surd ✗\times ✘\times ✕\times •\bullet …\ldots ⋯\cdots ⋮\vdots
    ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ℓ\ell ℜ\Re ℑ\Im ℏ\hbar
    ℕ\mathbf{N} ℤ\mathbf{Z} ℚ\mathbf{Q} ℝ\mathbf{R} ℂ\mathbf{C} 𝔽\mathbf{F}
    ϵ\epsilon ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho ς\varsigma οo
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
"""
_SYMBOLS = {word[0]: word[1:] for word in _TABLE.split()}
#: The LaTeX around a variant of other characters, by the tag of its Unicode decomposition.
_VARIANTS = {
    "<super>": "{}^{%s}",
    "<sub>": "{}_{%s}",
    **dict.fromkeys(("<font>", "<wide>", "<small>", "<compat>"), "%s"),
}


def is_greek(word: str) -> bool:
    """Whether a word names a Greek letter that LaTeX has a command for."""
    return word in GREEK or word == "pi" or word in _CAPITALS


def _greek(character: str) -> str:
    match = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    word = match[2].lower().replace("lamda", "lambda") if match else ""
    return word.capitalize() if match and match[1] == "CAPITAL" else word


def symbol(character: str) -> str | None:
    """A symbol beyond ASCII as one group for math mode, or ``None`` if it is no known symbol."""
    if character in _SYMBOLS:
        return f"{{{_SYMBOLS[character]}}}"
    if is_greek(word := _greek(character)):
        return f"{{\\{word}}}"
    tag, *codes = unicodedata.decomposition(character).split() or [""]
    bases = [chr(int(code, 16)) for code in codes]
    if tag == "<fraction>":
        above, _, below = "".join(bases).partition("⁄")
        return rf"{{\tfrac{{{above}}}{{{below}}}}}"
    # Only harmless ASCII is let through: a full-width backslash or brace must not become markup.
    inner = [c if re.fullmatch(r"[-+=()/.,0-9A-Za-z]", c) else symbol(c) for c in bases]
    if tag in _VARIANTS and all(inner):
        return "{" + _VARIANTS[tag] % "".join(filter(None, inner)) + "}"
    return None
