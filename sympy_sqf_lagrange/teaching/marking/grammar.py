"""The grammar of a student's line. A line is read whole by these rules, or it is not judged.

The rules match the line's *shape*: its words in lower case, and each formula as a capital for its
kind with its number. "So x = 1 is a double root" has the shape ``so R1 is double root``.

    R   a value for the variable, as x = 1      C   any other chain of equalities
    L   a counter, as i = 2                     N   a number
    G   a name of P      K   a power of x       E   any other expression
"""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from .words import RELATION, items_of

#: "square-free" claims that P has no repeated root, "repeated" that it has one, and "absent" that
#: it has no term in some power. A "trial" is only put in, as in "let x = 1", and claims nothing.
Topic = Literal["", "answer", "square-free", "repeated", "trial", "absent"]

_MANY = 10**6
_COUNTS = {
    **dict.fromkeys(["simple", "single", "once", "one", "un"], range(1, 2)),
    **dict.fromkeys(["double", "twice", "two", "deux"], range(2, 3)),
    **dict.fromkeys(["triple", "three", "trois"], range(3, 4)),
    **dict.fromkeys(["quadruple", "four", "quatre"], range(4, 5)),
    **dict.fromkeys(["repeated", "multiple"], range(2, _MANY)),
    **dict.fromkeys(["not", "pas"], range(1)),
}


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
    #: The multiplicities that a sentence about a root allows, if it is one.
    multiplicity: range | None = None
    #: Whether it is one of several values that are given at once, as in "A = ±2".
    is_one_of_several: bool = False


class Parsed(NamedTuple):
    """A line's clauses. If it was not read whole, they are just the formulas in sight."""

    clauses: list[Clause]
    #: The words from where the grammar stopped, or "" if it read the line whole.
    unread: str = ""


def _chain(formula: str, topic: Topic = "") -> Clause:
    parts = [part.strip() for part in RELATION.split(formula)]
    continues = len(parts) > 1 and not parts[0]
    return Clause(tuple(parts[::2][continues:]), tuple(parts[1::2]), topic, continues)


class _Found(NamedTuple):
    """What a rule has matched: its part of the shape, and the formulas in that."""

    shape: str
    formulas: list[str]
    variable: str

    def equation(self, subject: str) -> list[Clause]:
        """``subject``, with the first formulas in its slots, equal to what follows those."""
        count = subject.count("{}")
        operands, (*last, value) = self.formulas[:count], self.formulas[max(count - 1, 0) :]
        if count and not last:  # as in "the gcd of f and g = x - 1"
            operands[-1], _, value = value.partition("=")
        return [_chain(f"{subject.format(*operands)} = {value.lstrip('= ')}")]

    def listed(self) -> list[Clause]:
        """A chain, or a name with several values."""
        return self.roots() if self.formulas[1:] else [_chain(self.formulas[0])]

    def roots(self) -> list[Clause]:
        """One clause for each listed value. A value that is listed twice is a double root."""
        is_counted = bool(re.search(r"(?:multiplicit|ord)\S+ (?:of )?N", self.shape))
        listed = [f for f in self.formulas if not re.fullmatch(_GIVEN, f)]
        (first, *values), counts = listed, (_COUNTS.get(word) for word in self.shape.split())
        claimed = next((own for own in counts if own is not None), None)
        if is_counted and (number := values.pop()).isdigit():
            claimed = range(int(number), int(number) + 1)
        name, _, value = first.rpartition("=")
        values = [own.rpartition("=")[2].strip() for own in (value, *values)]
        clauses = [_chain(f"{name or self.variable} = {own}") for own in dict.fromkeys(values)]
        if len(clauses) < len(values):
            times = (values.count(own) for own in dict.fromkeys(values))
            return [
                replace(c, multiplicity=range(m, m + 1))
                for c, m in zip(clauses, times, strict=True)
            ]
        is_sentence = not name or name.strip().lower() == self.variable.lower()
        is_sentence &= claimed is None and bool(re.search(_PHRASES["root"], self.shape))
        claimed = range(1, _MANY) if is_sentence else claimed
        return [
            replace(c, multiplicity=claimed, is_one_of_several=len(values) > 1) for c in clauses
        ]


_GIVEN = r"[PpfF](?:\(\w\))?"
#: The phrases of which the rules are made. In a rule, a capital alone is a formula of that kind.
_PHRASES = {
    "expression": "[ENKG]",
    "value": "[RN]",
    "is": "is(?: equal to)?|equals|gives|yields|leaves|est|vaut|donne|to be|:",
    "gcd": "gcd|pgcd|hcf|greatest common divisor|highest common factor",
    "root": "root|zero|solution|racine",
    "count": "N|one|two|three|four|un|deux|trois",
    "times": "simple|single|double|triple|quadruple|repeated|multiple|twice|once"
    "|(?:of |with |de )?(?:multiplicity|multiplicité|order|d'ordre) (?:of )?<count>",
    "counted_root": "<times> <root>|<root> <times>",
    "others": "(?: (?:, )?(?:,|or|and|ou|et) N(?! (?:is|est|has|<times>)))*",
    "it": "G|it|polynomial|polynôme",
    "of_it": "(?: (?:of|de) G)?",
    "no_repeated": "no (?:repeated|multiple) (?:roots?|factors?)|pas de racines? multiples?",
    "answer": "(?:final )?(?:answer|ans|result)|final|réponse|résultat"
    "|(?:square.free )?(?:d[eé]composition|factori[sz]ation)",
    "scaling": "(?:multiply|divid)(?:e|ing)?(?: through| both sides)?"
    "|(?:on|je) (?:multiplie|divise)|en (?:multipliant|divisant)",
    "is_what": "<expression> <is> [ENKGCR]|C",
}
#: Words that claim nothing.
_CONNECTIVES = (
    # Links
    "so|hence|therefore|thus|then|and|or|now|next|first|also|finally|again|where|with|since|because"
    "|but|as expected|as well|as|i e|that is|such that|by hand|by|from|into|back(?: to K)?|here"
    "|aussi|mais|comme|d'abord|once more|grouping|system|système|changement de variable"
    "|donc|alors|ainsi|puis|ensuite|et|ou|d'où|car|avec|soit|enfin|finalement|par|de même|tels? que"
    # What the writer does
    "|(?:we |i )?(?:get|have|find|obtain|found|got|need|take|used?|want|pick|stop|differentiated)"
    "|giving|taking|using|write|let|put|set|choose|notice|note|check(?:ing)?"
    "|(?:this |which |that )?(?:gives|means|leaves)(?: us)?"
    "|sub|add(?:ing)?|subtract(?:ing)?|expand(?:ing)?|multiply(?:ing)?(?: out| through)?"
    "|(?:substitut|divid|compar|equat|solv|eliminat|differentiat|factori[sz])(?:e|ing)"
    "|(?:on|je) (?:a|obtien[st]|trouve|pose|prends?|écri[st]|dérive|cherche|calcule|choisi[st])"
    "|(?:on|je) (?:factorise|développe|identifie|divise|remplace|compare)"
    "|posons|en (?:posant|identifiant|développant|divisant)|(?:ce qui )?donne"
    "|clear(?:ing)? (?:denominators|fractions)|form|(?:sous )?forme"
    # The names of methods and of steps
    "|euclid(?:'s|ean)?|algorithm|(?:long |polynomial )?division|cover.up|rule|method|shift"
    "|(?:mak(?:e|ing) (?:it )?)?monic|coefficients?(?: of)?|coeffs?|terms?|const(?:ants?)?"
    "|depressed|reduced|quartic|(?:resolvent|cubic|résolvante)(?: is| est)?"
    "|(?:l')?algorithme|(?:d')?euclide|euclidienne|identification|vérification|conclusion"
    "|(?:méthode de )?(?:descartes|lagrange)(?:'s)?|calcul(?: de| du)?"
    # Closing words
    "|ok|yes|oui|exactly|works|done|qed|convient|cqfd"
)
#: Each rule, and what it asserts. The first one that matches is taken.
_RULES: dict[str, Callable[[_Found], list[Clause]]] = {
    "<gcd> (?:of|de) <expression> (?:and|et|et de) <is_what>": lambda f: f.equation("gcd({}, {})"),
    "(?:derivative of|dérivée de) <is_what>": lambda f: f.equation("diff({})"),
    "dividing <expression> by <is_what>": lambda f: f.equation("({})/({})"),
    "<expression> divided by <is_what>": lambda f: f.equation("({})/({})"),
    "<gcd> <is> [ENKGCR]": lambda f: f.equation("gcd"),
    "(?:deriv(?:ative)?|dérivée)(?: <is>| ,)? [ENKGCR]": lambda f: f.equation("P'"),
    "<answer>(?: <is>)*(?: ;)? [ECKG]": lambda f: [_chain(f.formulas[0].lstrip("= "), "answer")],
    # Roots
    "<value> (?:is|est|n'est)(?: also| not| pas)?(?: <times>)? <root>(?: <times>)?<of_it>": (
        _Found.roots
    ),
    r"<value> (?:(?:has|is|est) <times>|\( (?:<counted_root>|<times>) \))": _Found.roots,
    "R(?: ,)? (?:<counted_root>|<times>)(?! (?:at|is|:))": _Found.roots,
    "(?:there is |<it> has )?<counted_root>(?: at| is| en| est| :)? <value>": _Found.roots,
    r"<root>s?(?: are| sont| is)?(?: :)? <value><others>(?! \()": _Found.roots,
    "<it> (?:is not|isn't) square.free": lambda f: [Clause((), topic="repeated")],
    "(?:<it> (?:is|est)|it'?s)(?: already| déjà)? (?:square.?free|sans facteur carré)"
    "|(?:<it> (?:has|n'a) |there are )?<no_repeated>": lambda f: [Clause((), topic="square-free")],
    "(?:(?:there is |<it> has )?no (?:K|cubic) term|pas de terme en K)"
    "(?:(?: ,)?(?: so)? no shift(?: needed)?)?": (
        lambda f: [_chain(f.formulas[-1] if f.formulas else f"{f.variable}^3", "absent")]
    ),
    # Divisions
    "E (?:is|est) (?:factor|facteur)<of_it>": lambda f: [_chain(f"rem(P, {f.formulas[0]}) = 0")],
    "E (?:divides|divise) <expression>": lambda f: [
        _chain("rem({1}, {0}) = 0".format(*f.formulas))
    ],
    # What is done to an equation that then follows
    "(?:(?:take|taking|factor|factoring) out|<scaling> (?:by|par)) [NKE]"
    "(?= (?::|,|and|et|puis)[^A-Z]*[CR])": lambda f: [],
    "C(?: ,)?(?: with)? (?:remainder|reste)(?: is| :)? <expression>": lambda f: [
        replace(_chain(f.formulas[0]), remainder=f.formulas[1])
    ],
    "(?:let it be|it'?s|(?:it|fraction) is(?: equal to)?) E(?!.*[A-Z])": _Found.listed,
    "[EG] (?:is|equals|est|vaut) <expression>": lambda f: f.equation("{}"),
    # A value that is put in or tried
    "(?:let|put|putting|set|sub|substituting|choosing|when|at|for|if|pour|en(?: prenant)?|si) R"
    "(?! (?:or|ou))"
    "|(?:try|trying|test|essayons) [CRE]|R (?::|gives|donne)": lambda f: [
        _chain(f.formulas[0], "trial")
    ],
    # A loop's counter, and the power whose terms are compared
    "(?:for )?L :|at N :|K (?::|terms?|coefficients?|coeffs?)": lambda f: [],
    # Formulas alone
    "(?:(?:which )?has root |roots? |racines? |when |for |pour )?[CR]<others>"
    "(?: (?:is|est) <root>)?": _Found.listed,
    "L(?: (?:is|est) <root>)?|[EK](?!.*[A-Z])": lambda f: [_chain(f.formulas[0])],
    f"{_CONNECTIVES}|[,;:.!()]": lambda f: [],
}


def _written_out(rule: str) -> str:
    return re.sub(r"<(\w+)>", lambda name: f"(?:{_written_out(_PHRASES[name[1]])})", rule)


#: A kind in a rule stands for that capital with any number.
_PATTERNS = {
    re.compile("(?:{}) ".format(re.sub(r"\[[A-Z]+\]|\b[A-Z]\b(?![]-])", r"\g<0>\\d+", text))): read
    for text, read in ((_written_out(rule), read) for rule, read in _RULES.items())
}
#: These are left out of the shape.
_ARTICLES = frozenset("the a an le la une les sa".split())
_VOCABULARY = _ARTICLES | {
    w for rule in _PATTERNS for w in re.findall("[a-zà-ÿ]{2,}", rule.pattern)
}


def parsed(text: str, variable: str, symbols: Collection[str]) -> Parsed:
    """The clauses of a respelled line. ``symbols`` are the exercise's own."""
    items = list(items_of(text, symbols, _VOCABULARY))
    names = [
        _kind(item.text, variable) + str(k) if item.is_formula else item.text.lower()
        for k, item in enumerate(items)
    ]
    # "A" is an article, except in the French "on a".
    kept = [k for k, n in enumerate(names) if n not in _ARTICLES or names[k - 1 : k] == ["on"]]
    shape, start, clauses = "".join(f"{names[k]} " for k in kept), 0, list[Clause]()
    while start < len(shape):
        match = next(filter(None, (rule.match(shape, start) for rule in _PATTERNS)), None)
        if match is None:
            seen = (_each_sign(_chain(item.text)) for item in items if item.is_formula)
            stop = items[kept[shape.count(" ", 0, start)]]
            return Parsed([one for both in seen for one in both], text[stop.start :].strip())
        formulas = [items[int(k)].text for k in re.findall(r"[A-Z](\d+)", match[0])]
        clauses += _PATTERNS[match.re](_Found(match[0], formulas, variable))
        start = match.end()
    subjects = [clause.sides[:1] for clause in clauses]
    several = (
        replace(c, is_one_of_several=True) if subjects.count(c.sides[:1]) > 1 else c
        for c in clauses
    )
    return Parsed([one for clause in several for one in _each_sign(clause)])


def _kind(formula: str, variable: str) -> str:
    """The capital that stands for a formula in the shape."""
    left, *right = RELATION.split(formula)
    last = re.sub(r"\\?(?:sqrt|frac)|i\b|i(?=[√\\s])", "", right[-1] if right else left)
    is_number = not re.search(r"[^\W\d]", last)
    if not right:
        if re.fullmatch(rf"(?i){re.escape(variable)}(?:\^\{{?\d\}}?|[²³])?", formula):
            return "K"
        return "G" if re.fullmatch(_GIVEN, formula) else "N" if is_number else "E"
    if right[:-1] == ["="] and is_number and left.strip().lower() == variable.lower():
        return "R"
    return "L" if re.fullmatch(r"[i-n] ?= ?\d+", formula) else "C"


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
