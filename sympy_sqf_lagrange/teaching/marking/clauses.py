"""One line of a student's work, as the mathematical statements among its words.

"So g = gcd(f, f') = x - 1, and x = 1 is a double root" has two clauses. Nothing is computed here:
each side of a clause is still text. Words are passed over, apart from the few that say what a
formula is, such as "derivative of", "remainder" and "double".
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from ...errors import ParseError
from ...explain.notation import GREEK
from ...inputs.functions import FUNCTIONS
from .plain_line import plain_line

#: What the words say of a formula. "square-free" is the claim that P has no repeated root,
#: "repeated" is its opposite, and "chosen" marks a value that is put in, as in "let x = 1".
Topic = Literal["", "gcd", "derivative", "answer", "root", "square-free", "repeated", "chosen"]

#: The functions of polynomials that a student may write, under each of their names.
CALLS = {
    **dict.fromkeys(["gcd", "pgcd", "hcf", "gcf", "mcd", "ggt"], "gcd"),
    **{"rem": "rem", "quo": "quo", "deg": "deg", "diff": "diff", "lim": "lim"},
}
_LETTERS = re.compile(
    r"(?<![\\A-Za-z])(?:[cdjlnqs]'(?=[^\W\d_]{2}))?[^\W\d_²³¹⁰⁴-⁹]+(?:['-][^\W\d_]{3,}|'[st]\b)*"
)
_SHORT_WORDS = frozenset(
    "so is of by to we it in at as an or on if no be do my ok up and the let for get put set has "
    "are not but now use its ans all one two six via see try fix mix box yes ie eg "
    "et ou où de du le la un en au ce il car est les des par pas qed aux".split()
)
_RELATION = re.compile(r"([=~≠<>≤≥])")
_MULTIPLICITY = re.compile(
    r"\b(?:(simple|single|once)|(double|twice)|(triple|thrice)|(quadruple)"
    r"|(?:multiplicit[yé]|mult\.?|ordre|order)\W*(?:of |de )?([0-9]{1,4})\b)",
    re.IGNORECASE,
)
_SQUARE_FREE = re.compile(
    r"\b(?:[Pf](?:\(\w\))?|[Pp]olyn\w+) (?:(?:is|est) (?:already |itself |déjà )?"
    r"(?:square.?free|sans facteur carré)|has no (?:repeated|multiple) )"
)
_TOPICS: dict[Topic, str] = {
    "gcd": r"\b(?:p?gcd|hcf|gcf)\b",
    "derivative": r"deriv|dériv|differentiat",
    "root": r"\broots?\b|racine|\bzeroe?s\b|solution(?=s)",
    "answer": r"\bans(?:wer)?\b|réponse|r[eé]sult|d[eé]composition|factori[sz]ation|\bfinal",
    "chosen": r"\b(?:let|put|set|sub|soit|pos[eo]|at|when)\w*\b",
}
_ROOTS_ARE = re.compile(
    r"^(?!.*r[eé]solv).*\b(?:roots|zeros|racines|solutions|root(?= is))(?: are| is| sont)?$"
)
_REPEATED = re.compile(r"\b(?:[Pf](?:\(\w\))?|[Pp]olyn\w+) (?:is not|isn't) square.?free")
#: Words between two formulas that say that they are equal.
_EQUALS = re.compile(
    r"(?:which |this |that |to |and |we |I )*(?:is|equals?|gives?|giving|yields?|gets?|leaves|"
    r"obtain|find|est|vaut|donne|on obtient)(?: us| equal to| égal à| just| simply)?"
)


@dataclass(frozen=True)
class Clause:
    """Some ``sides`` with a relation between each two: one of = ~ ≠ < > ≤ ≥."""

    sides: tuple[str, ...]
    relations: tuple[str, ...] = ()
    topic: Topic = ""
    #: Whether it starts with a relation, and so goes on from the last side of the clause before.
    continues: bool = False
    #: What is said to be left over, if the clause is a division.
    remainder: str = ""
    #: The multiplicity that is claimed for a root, or 0.
    multiplicity: int = 0
    #: Whether it is one of several values that are given at once, as in "A = ±2".
    is_one_of_several: bool = False
    #: Whether it stands in a remark beside the line, where it may be passed over.
    is_aside: bool = False


class _Phrase(NamedTuple):
    """A formula, and the words and marks that come before it."""

    before: str
    formula: str

    @property
    def words(self) -> str:
        return " ".join(re.findall(r"[^\W\d]+(?:'\w+)?", self.before))


def clauses_of(line: str, variable: str, symbols: Collection[str], comma: bool) -> list[Clause]:
    """The clauses of a line. ``symbols`` are the exercise's; ``comma`` is for decimal commas."""
    text = plain_line(line, variable, symbols, comma)
    multiplicities = [_multiplicity(match) for match in _MULTIPLICITY.finditer(text)]
    pieces = _joined(list(_pieces(_MULTIPLICITY.sub(" root ", text), variable, symbols)))
    clauses = list(_clauses(pieces, variable, says_roots=bool(multiplicities)))
    if any(clause.relations for clause in clauses):  # a lone formula beside these is only mentioned
        clauses = [c for c in clauses if c.relations or c.topic in ("answer", "gcd")]
    if re.search(r"\b(?:or|ou|if|si)\b", text, re.IGNORECASE):  # a condition that is only quoted
        clauses = [c for c in clauses if not set(c.relations) & set("<>≤≥")]
    roots = [k for k, clause in enumerate(clauses) if _gives_a_root(clause, variable)]
    if roots and re.search(r"(?:\bnot|n't|\bpas)\b(?! r[eé][ae]l)", text):
        raise ParseError("say which numbers are roots, and not which are not")
    if len(multiplicities) == len(roots) or (len(multiplicities) == 1 and "±" in text):
        for k, multiplicity in zip(roots, multiplicities * len(roots), strict=False):
            clauses[k] = replace(clauses[k], multiplicity=multiplicity)
    if _SQUARE_FREE.search(text) and not re.search(r"(?i)\b(?:if|whether|unless|si)\b", text):
        clauses.append(Clause((), topic="square-free"))
    if _REPEATED.search(text):
        clauses.append(Clause((), topic="repeated"))
    return [one for clause in clauses for one in _each_sign(clause)]


def _multiplicity(match: re.Match[str]) -> int:
    return int(match[5]) if match[5] else match.lastindex or 0


def _gives_a_root(clause: Clause, variable: str) -> bool:
    first = clause.sides[0] if clause.relations else ""
    return bool(re.fullmatch(rf"(?i){re.escape(variable)}(?:_?\{{?[0-9]\}}?)?", first))


def _is_word(match: re.Match[str], variable: str, symbols: Collection[str]) -> bool:
    """Whether a run of letters is prose, and not a name, a function or a product such as Bx."""
    run, text = match[0], match.string
    before, after = text[: match.start()], text[match.end() :]
    if len(run) == 1 or run in symbols:
        stands_free = not re.search(r"[-+*/^=(0-9]\s*$", before) and re.match(
            r" +[^\W\d]{2}", after
        )
        return run in "aAIà" and run not in symbols and bool(stands_free)
    name = run.lower()
    if name in CALLS:
        return not re.match(
            r"\s*[(\[]" if name != "deg" else r"\s*(?:[A-Za-z](?![a-z])|p?gcd|\()", after
        )
    if name == "mod":
        return bool(re.match(r"\s*[0-9]+\s*(?:$|[).,;])", after))
    if name in _SHORT_WORDS:
        return not (run.isupper() and re.match(r"\s*[-+=]", after)) and variable not in run[1:2]
    if (
        name in FUNCTIONS
        and name != "root"
        or name in GREEK
        or name.endswith("sqrt")
        or name == "pi"
    ):
        return False
    touches = re.search(r"(?:[-+*/^=]\s*|[0-9_)])$", before) or re.match(
        r"[_^(0-9]|\s*[-+*/=]", after
    )
    if re.fullmatch(r"[A-Za-zα-ω]{2,3}", run) and (touches or variable in run or run.isupper()):
        return False
    return not after.startswith("(")  # an unknown function stays, so that it is not misread


def _pieces(text: str, variable: str, symbols: Collection[str]) -> Iterator[_Phrase]:
    """The runs of mathematics between words and punctuation."""
    is_prose = [False] * len(text)
    for match in _LETTERS.finditer(text):
        if _is_word(match, variable, symbols):
            is_prose[match.start() : match.end()] = [True] * len(match[0])
    _mark_punctuation(text, is_prose)
    start = end = 0
    for k in range(len(text) + 1):
        if k < len(text) and not is_prose[k]:
            continue
        if formula := text[start:k].strip():
            lead = text[end:start] + text[start:k][: text[start:k].index(formula)]
            yield _Phrase(lead, formula)
            end = start + text[start:k].index(formula) + len(formula)
        start = k + 1


def _mark_punctuation(text: str, is_prose: list[bool]) -> None:
    """Count as prose the brackets around words, and the marks outside all other brackets."""
    opened: list[int] = []
    inside = [False] * len(text)
    for k, letter in enumerate(text):
        if letter in "([{":
            opened.append(k)
        elif letter in ")]}" and opened:
            start = opened.pop()
            is_remark = any(is_prose[start:k]) or _RELATION.search(text[start:k])
            if is_remark:
                is_prose[start] = is_prose[k] = True
            else:
                inside[start:k] = [True] * (k - start)
    operand, wide = r"[\w)\]}']", r"(?:\s{3,}|\t\s*)"
    marks = rf"[,;:!?\"“”—–]|\.(?![0-9])|(?<={operand}){wide}(?=[\w(])|(?<=\s)-+(?=\s+[^\W\d]{{3}})"
    for match in re.finditer(marks, text):
        if not inside[match.start()] and not (match[0][0] == "-" and not is_prose[match.end() + 1]):
            is_prose[match.start() : match.end()] = [True] * len(match[0])


def _first_side(formula: str) -> tuple[str, str]:
    """A formula's first side, and the rest from the relation on."""
    match = _RELATION.search(formula)
    return (formula[: match.start()], formula[match.start() :]) if match else (formula, "")


def _joined(pieces: list[_Phrase]) -> list[_Phrase]:
    """The pieces, with phrases such as "the gcd of f and g is h" turned into one formula."""
    done: list[_Phrase] = []
    for piece in pieces:
        words, (side, rest) = piece.words.lower(), _first_side(piece.formula)
        last = done[-1] if done and not _RELATION.search(done[-1].formula) else None
        earlier = last.words.lower() if last else ""
        if (
            last
            and re.search(r"(?:gcd|hcf|gcf) (?:of|de)$", earlier)
            and words in ("and", "et", "with", "et de")
        ):
            piece = _Phrase(last.before, f"gcd({last.formula}, {side}){rest}")
        elif last and re.search(r"divi\w+ .*(?:by|par)$|divi\w+ (?:by|par)$", f"{earlier} {words}"):
            piece = _Phrase(last.before, f"({last.formula})/({side}){rest}")
        elif last and side and _EQUALS.fullmatch(words) and _is_a_subject(last.formula, rest):
            piece = _Phrase(last.before, f"{last.formula} = {piece.formula}")
        else:
            last = None
            if side and re.search(r"(?:derivative of|dérivée de|differentiat\w+)$", words):
                piece = piece if "'" in side else _Phrase(" ", f"diff({side}){rest}")
        done[len(done) - bool(last) :] = [piece]
    return done


def _is_a_subject(formula: str, rest: str) -> bool:
    """Whether "A is B" states what A equals. In "P gives Q_1 = 1" it does not."""
    is_operation = re.match(r"(?i)p?gcd|diff|\(.*\)/\(", formula)
    return not rest and bool(
        is_operation or re.fullmatch(r"[A-Za-z][_0-9{}']*(?:\(\w\))?", formula)
    )


def _topic(words: str) -> Topic:
    """The topic of the last of these words that has one."""
    found = [(m.start(), t) for t, p in _TOPICS.items() for m in re.finditer(p, words.lower())]
    return max(found)[1] if found else ""


def _clauses(pieces: list[_Phrase], variable: str, says_roots: bool) -> Iterator[Clause]:
    last, is_aside = None, False
    for piece in pieces:
        is_aside = is_aside or bool(last and re.match(r"(?:\s{3,}|\t\s*)[^\W\d]{2}", piece.before))
        words, topic = piece.words.lower(), _topic(piece.words)
        parts = [part.strip() for part in _RELATION.split(piece.formula)]
        sides, relations = parts[::2], parts[1::2]
        is_number = not relations and not re.search(
            r"[^\W\d]", re.sub(r"sqrt|\bi\b|i$", "", sides[0])
        )
        if (
            last
            and last.relations
            and not relations
            and re.search(r"rem(?:ainder)?$|reste$", words)
        ):
            last = replace(last, remainder=sides[0])
            continue
        if last and is_number and last.relations[:1] == ("=",) and _lists_values(words, last):
            yield replace(last, is_one_of_several=True)
            last = replace(last, sides=(last.sides[0], sides[0]), relations=("=",))
            last = replace(last, is_one_of_several=True)
            continue
        if (
            is_number
            and re.search(r"[0-9]", sides[0])
            and _ROOTS_ARE.search(words)
            and not says_roots
        ):
            sides, relations = [variable, *sides], ["="]
        elif is_number and not (topic == "gcd" and _EQUALS.search(words)):
            continue
        if not relations and re.search(r"(?:\bnot|n't|\bpas)$", words):
            raise ParseError("say what the polynomial is, and not what it is not")
        names_a_property = re.search(r"\b(?:of|de|du)$", words) and topic not in ("answer", "gcd")
        continues = not sides[0] and not re.search(r"[^\W\d]", words.replace("so", ""))
        if relations and not continues and (not sides[0] or names_a_property):
            sides, relations = sides[1:], relations[1:]  # "the answer = ...", "the part of P = ..."
            if not relations and not re.search(r"[^\W\d]", sides[0]) and topic != "gcd":
                continue
        if last:
            yield last
        last = Clause(
            tuple(sides[continues:]), tuple(relations), topic, continues, is_aside=is_aside
        )
    if last:
        yield last


def _lists_values(words: str, last: Clause) -> bool:
    """Whether a number after this clause is one more value of its name, as in "x = 1, 2 or 3"."""
    is_single_name = re.fullmatch(r"[^\W\d]", last.sides[0])
    return bool(is_single_name) and re.sub(r"root ?", "", words) in ("", "or", "and", "ou", "et")


def _each_sign(clause: Clause) -> list[Clause]:
    """A clause with ± or with x_{1,2}, as the two clauses that it stands for."""
    sides = [re.sub(r"(?<=[^\W\d])_?\{?[0-9],[0-9]\}?$", "", side) for side in clause.sides]
    count = max((side.count("±") for side in sides), default=0)
    if not count:
        return [clause]
    patterns = ["++", "--", "+-", "-+"][: 2 if count == 1 else 4]

    def signed(side: str, signs: str) -> str:
        other = "+" if signs[0] == "-" else "-"
        return side.replace("±", signs[0], 1).replace("±", signs[1]).replace("∓", other)

    return [
        replace(clause, sides=tuple(signed(s, signs) for s in sides), is_one_of_several=True)
        for signs in patterns
    ]
