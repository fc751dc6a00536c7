"""What earlier releases pickled, and how it becomes today's: their paths, fields and steps.

A migration takes the stored fields of one value, and gives those of the next version. The values
inside it have been restored already.
"""

from collections.abc import Callable, Iterator
from typing import Any

from .homes import find, name_of

Fields = dict[str, Any]


def _same(*names: str) -> dict[str, str]:
    return {name: name for name in names}


#: The paths that 0.1.0 and 0.2.0 wrote: for each module, its attributes and their keys in
#: ``HOMES``. Later pickles name no path, so this table is complete and no move changes it.
OLD_PATHS = {
    "algebra.convert": {"float_domain": "domain.float"},
    "algebra.portable": {
        "_algebraic": "domain.algebraic",
        "_composite": "domain.composite",
        "_exact_poly": "poly.exact",
        "_float_poly": "poly.float",
        "_named": "domain.named",
        "_raw_poly": "poly.raw",
        "_rebuild": "unversioned",
    },
    "apart.fractions": _same("PartialFractions"),
    "apart.terms": _same("Term"),
    "errors": _same(
        *("AmbiguityWarning", "DomainError", "InternalError", "LimitError", "NotPolynomialError"),
        *("OptionError", "ParseError", "SqfError", "UndecidedError", "VariableError"),
    ),
    "explain.step": _same(
        *("Deferred", "Division", "Factored", "Fractions", "Letter", "Role", "Sign", "Span"),
        *("Step", "Table", "Terms", "Weighted"),
    ),
    "methods.chain": {"_followed_by": "substeps.followed_by"},
    "methods.chang_floats": {"_substeps": "substeps.chang_floats"},
    "methods.counts": {"Counts": "Counts", "_gcds": "substeps.counts"},
    "methods.decomposition": _same("Decomposition"),
    "methods.ladder": _same("NearbyStructures"),
    "methods.long_division": {"_divided": "substeps.long_division"},
    "methods.nearby": {"_remainders": "substeps.nearby_gcd"},
    "methods.remainders": {"GcdTrace": "GcdTrace", "_substeps": "substeps.gcd"},
    "methods.rounding": {"_rounded_later": "substeps.rounded"},
    "methods.trace": _same("Trace"),
    "parameters.conditions": _same("RootConditions"),
    "parameters.regions": _same("RootRegion", "RootRegions"),
    "parameters.special": _same("SpecialValue", "SpecialValues"),
    "quartic.classify": _same("Classification"),
    "quartic.descartes": _same("Resolution"),
    "quartic.regions": _same("Region", "Regions"),
    "roots.find": _same("Root", "Roots"),
    "roots.forms": _same("Site"),
    "roots.root": _same("Root", "Roots"),
    "roots.sturm": _same("SturmTrace"),
    "teaching.maker": _same("Exercise"),
    "teaching.marking.mark": _same("MarkedLine", "Marking"),
    "teaching.proofs": _same("Proof"),
    "teaching.worksheets": _same("Worksheet"),
    "verify.checker": {"CertificateVerdict": "CertificateVerdict", "Verdict": "CertificateVerdict"},
    "verify.checks": _same("Check"),
    "verify.cross": _same("CrossCheck", "Row"),
    "verify.verdict": _same("Verdict"),
}


def restore_unversioned(kind: type, values: Fields) -> Any:
    """A dataclass as 0.1.0 and 0.2.0 stored it."""
    return kind(**migrated(0, name_of(kind), values))


def migrated(version: int, name: Any, values: Fields) -> Fields:
    """The fields that were stored at ``version``, as today's."""
    for migrations in MIGRATIONS[version:]:
        if name in migrations:
            values = migrations[name](values)
    return values


# From version 0. Releases 0.1.0 and 0.2.0 both wrote it, and only their fields tell them apart.

#: The cases in which the claims of Viher's theorems end. They were part of the claim's words.
_LISTS = {
    "proof.viher1.claim": [f"list.case_{case}" for case in "123"],
    "proof.viher2.claim": [f"list.clause_{clause}" for clause in "1a 1b 1c 2a 2b 3".split()],
}
#: These rules showed the resolvent's root itself. They now refer to a z that other steps define.
_FORMULAS_FOR_Z = {
    "branch.largest_cases": ("one_real", "repeated_negative", "repeated_positive", "three_real"),
    "branch.any_cases": ("pure", "general"),
}
#: The approximation beside a root's minimal polynomial had more correct bits than this.
_LOOKUP_BITS = 64


def _adding(**added: Any) -> Callable[[Fields], Fields]:
    """The migration of a class that only gained fields."""
    return lambda values: added | values


def _doubts(steps: tuple[Any, ...]) -> Fields:
    """Whether floats left the multiplicities in doubt, which only a note said."""
    ambiguous = any(item.rule in ("note.rivals", "note.vague") for item in steps)
    return {"ambiguous": ambiguous, "suggestion": None}


def _step(values: Fields) -> Fields:
    """The role followed from the rule's name, and some rules have gained operands."""
    rule, operands, roles = values["rule"], dict(values["named"]), find("Role")
    if rule == "sturm.count":  # 0.2.0 has the span, but lost it if its ends were equal
        from sympy import S

        low, high = operands["a"], operands["b"]
        operands["span"] = find("interval")((low, high, S.true, S(high is S.Infinity)))
    role = {"heading": roles.HEADING, "proof": roles.PARAGRAPH}.get(rule.split(".")[0], roles.LINE)
    if role is roles.PARAGRAPH and values["result"] == "checked":
        operands["mark"] = find("Step")("lead.mark")
    if rule in _LISTS:
        operands["items"] = tuple(map(find("Step"), _LISTS[rule]))
    return {"role": role} | values | {"named": tuple(operands.items())}


def _check(values: Fields) -> Fields:
    return {"_plain": values["passed"] and not values["step"].named} | values


def _trace(values: Fields) -> Fields:
    return {"ambiguous": values["decomposition"].ambiguous, "suggestion": None} | values


def _classification(values: Fields) -> Fields:
    return _doubts(values["_notes"]) | values


def _root(values: Fields) -> Fields:
    if "_known" not in values:
        values = dict(values)
        known, lookup = values.pop("_form"), values.pop("_lookup")
        values |= {"_known": known, "_site": _site(*lookup) if lookup else None, "_values": ()}
    # A root without an exact form may be one of floats, whose coefficients were not stored.
    is_exact = values["_known"] is not None or values["_site"] is not None
    return values | {"_discs": None, "_is_certified": is_exact}


def _site(minimal: tuple[int, ...], near: Any) -> Any:
    """The site of a root that is not real, from an approximation whose parts are dyadic."""
    x, y = ((int(part.p), 1 - int(part.q).bit_length()) for part in near.as_real_imag())
    size = max(mantissa.bit_length() + exponent for mantissa, exponent in (x, y) if mantissa)
    radius = 1, size - _LOOKUP_BITS
    return find("Site")(minimal, (x, radius, y, radius), None)


def _resolution(values: Fields) -> Fields:
    if "_steps" in values:
        return values
    values, steps = dict(values), []
    for item in values.pop("steps"):
        steps += [find("Step")(f"cardano.{case}") for case in _FORMULAS_FOR_Z.get(item.rule, ())]
        steps.append(item)
    rules = [item.rule for item in steps]
    branch = steps[rules.index("quartic.D1") + 1 : rules.index("quartic.factors")]
    factors = values.pop("factors")
    working = {"_steps": tuple(steps), "_branch": tuple(branch), "_values": ()}
    return values | working | {"_factors": factors} | _doubts(tuple(steps))


def _gcd_trace(values: Fields) -> Fields:
    from sympy import S

    return {"backward_error": S.Zero, "ambiguous": False, "suggestion": None} | values


def _sturm_trace(values: Fields) -> Fields:
    if "ambiguous" in values:
        return values
    return values | {"steps": tuple(_with_scales(values["steps"]))} | _doubts(values["steps"])


def _with_scales(steps: tuple[Any, ...]) -> Iterator[Any]:
    """The words of S_0 said that all members are scaled. Now S_1 states its own scale."""
    for before, item in zip((None, *steps), steps, strict=False):
        if before is not None and item.rule == "sturm.second":
            scale = before.result.degree() * before.result.LC() / item.result.LC()
            rule = "sturm.second" if (scale - 1).is_zero else "sturm.second_scaled"
            item = find("Step")(rule, item.result, (("c", scale),))
        yield item


# From version 2, whose results held their condition and their doubts only as remarks.

_CONDITIONS = ("note.generic", "note.unless", "note.defined", "note.defined_unless")
#: The doubt that each remark stated.
DOUBTS = {
    "note.rivals": "other-multiplicities",
    "note.vague": "ill-conditioned",
    "note.doubtful": "merged-may-be-distinct",
    "note.unfinished": "search-unfinished",
    "note.suggestion": "close-roots",
    "note.suggestion_doubtful": "close-roots",
    "note.degree": "noisy-leading-coefficient",
    "note.lead_suggestion": "noisy-leading-coefficient",
    "note.all_noise": "noisy-lower-coefficients",
    "note.border": "on-a-border",
    "note.common_ambiguous": "unsettled-common-factor",
    "note.common_suggestion": "possible-cancellation",
    "note.declined": "declined-cancellation",
    "note.lossy": "rounding-changes-response",
    "note.noisy_lead": "dropped-leading-coefficient",
    "apart.dropped": "dropped-terms",
}


def _stated_condition(remarks: tuple[Any, ...]) -> Any:
    from sympy import S

    for note in remarks:
        if note.rule in _CONDITIONS:
            zero = None if note.rule == "note.generic" else note.operands.get("zero", S.One)
            return find("Condition")(note.result, zero, note.operands.get("functions", ()))
    return None


def _from_remarks(field: str, *facts: str) -> Callable[[Fields], Fields]:
    """The migration that reads a result's facts from the steps in one field: by default, both."""

    def migrate(values: Fields) -> Fields:
        doubts = frozenset(DOUBTS[note.rule] for note in values[field] if note.rule in DOUBTS)
        stated = {"_condition": _stated_condition(values[field]), "_doubts": doubts}
        return values | {name: stated[name] for name in facts or stated}

    return migrate


def _decomposition(values: Fields) -> Fields:
    """It now words its condition itself. 0.2.0 had a remark for a result that always holds."""
    others = tuple(n for n in values["_notes"] if n.rule not in (*_CONDITIONS, "note.always"))
    return _from_remarks("_notes")(values) | {"_notes": others}


#: At each index, the migrations from that version to the next, by the keys of ``HOMES``.
MIGRATIONS: list[dict[str, Callable[[Fields], Fields]]] = [
    {
        "Check": _check,
        "Classification": _classification,
        "Counts": _adding(suggestion=None, _factors=(), _bits=0),
        "Decomposition": _adding(suggestion=None),
        "GcdTrace": _gcd_trace,
        "Marking": _adding(complete=None, score=None, _numerator=None),
        "Proof": _adding(_example=None),
        "Region": _adding(_span=None, _naming=()),
        "Resolution": _resolution,
        "Root": _root,
        "RootRegions": _adding(_meetings=()),
        "Roots": _adding(suggestion=None, _parts=None, _with_steps=False, _with_radii=False),
        "Step": _step,
        "SturmTrace": _sturm_trace,
        "Trace": _trace,
    },
    {
        **dict.fromkeys(
            ("FieldRoots", "PartialFractions", "Resolution", "Roots"), _adding(backward_error=None)
        ),
        "Marking": _adding(answer=None, review=("earlier-release",), _remarks=(), _missing=()),
        "Root": _adding(_factor=None),
        "SpecialValue": _adding(_equation=None),
        "Exercise": _adding(_language="en"),
        "Worksheet": _adding(_with_note=False),
    },
    {
        **dict.fromkeys(
            ("Classification", "Counts", "FieldRoots", "Roots"), _from_remarks("_notes")
        ),
        **dict.fromkeys(
            ("CommonFactor", "GcdTrace", "PartialFractions", "ReducedFraction", "Trace", "Verdict"),
            _from_remarks("steps"),
        ),
        "CrossCheck": _from_remarks("_notes", "_condition"),
        "Decomposition": _decomposition,
        "Resolution": _from_remarks("_steps"),
        "SpecialValues": _from_remarks("_working", "_condition"),
        "SturmTrace": _from_remarks("steps", "_doubts"),
    },
]
