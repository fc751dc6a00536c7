"""The name under which each class and function is stored, and where it lives today."""

from importlib import import_module
from typing import Any

PACKAGE = __name__.partition(".")[0]

#: After a move or a renaming, change the path here. Pickles hold the keys, so never change one.
HOMES = {
    # Results
    "CertificateVerdict": "verify.checker.CertificateVerdict",
    "ClassMarks": "teaching.class_marks.ClassMarks",
    "Classification": "quartic.classify.Classification",
    "CommonFactor": "results.common_factor.CommonFactor",
    "Counts": "methods.counts.Counts",
    "CrossCheck": "verify.cross.CrossCheck",
    "Decomposition": "results.decomposition.Decomposition",
    "FieldRoots": "roots.in_field.FieldRoots",
    "GcdTrace": "methods.gcd_trace.GcdTrace",
    "MarkedLine": "teaching.marking.marking.MarkedLine",
    "Marking": "teaching.marking.marking.Marking",
    "NearbyStructures": "results.nearby.NearbyStructures",
    "PartialFractions": "apart.fractions.PartialFractions",
    "Proof": "teaching.proofs.Proof",
    "ReducedFraction": "apart.cancel.ReducedFraction",
    "Region": "quartic.along_parameter.Region",
    "Regions": "quartic.along_parameter.Regions",
    "Resolution": "quartic.descartes.Resolution",
    "Discs": "roots.discs.Discs",
    "Root": "roots.root.Root",
    "RootConditions": "parameters.conditions.RootConditions",
    "RootRegion": "parameters.regions.RootRegion",
    "RootRegions": "parameters.regions.RootRegions",
    "Roots": "roots.root.Roots",
    "RootsVerdict": "verify.roots.verdict.RootsVerdict",
    "SpecialValue": "parameters.special.SpecialValue",
    "SpecialValues": "parameters.special.SpecialValues",
    "SturmTrace": "roots.sturm.SturmTrace",
    "Term": "apart.terms.Term",
    "Trace": "methods.trace.Trace",
    "Verdict": "verify.verdict.Verdict",
    "Worksheet": "teaching.worksheets.Worksheet",
    # Their parts
    "Check": "verify.checks.Check",
    "Condition": "results.condition.Condition",
    "Exercise": "teaching.maker.Exercise",
    "Row": "verify.cross.Row",
    "Site": "roots.forms.Site",
    # Steps, and the values that they show
    "Deferred": "explain.step.Deferred",
    "Division": "explain.step.Division",
    "Factored": "explain.step.Factored",
    "Fractions": "explain.step.Fractions",
    "Letter": "explain.step.Letter",
    "Role": "explain.step.Role",
    "Sign": "explain.step.Sign",
    "Span": "explain.step.Span",
    "Step": "explain.step.Step",
    "Table": "explain.step.Table",
    "Terms": "explain.step.Terms",
    "Weighted": "explain.step.Weighted",
    # The functions of deferred substeps, each of which is stored as a "function"
    "function": "stored.homes.find",
    "substeps.chang_floats": "methods.chang_floats._substeps",
    "substeps.counts": "methods.counts._gcds",
    "substeps.elimination": "apart.elimination.elimination",
    "substeps.followed_by": "methods.authors.hermite._followed_by",
    "substeps.gcd": "methods.gcds._substeps",
    "substeps.long_division": "methods.long_division._divided",
    "substeps.nearby_gcd": "methods.recovered._remainders",
    "substeps.scaled_division": "methods.long_division._divided_multiple",
    "substeps.rounded": "explain.rounding._rounded_later",
    # Polynomials, their domains, and what else SymPy does not pickle whole
    "domain.algebraic": "kernel.portable._algebraic",
    "domain.composite": "kernel.portable._composite",
    "domain.finite": "kernel.portable._finite",
    "domain.float": "kernel.convert.float_domain",
    "domain.galois": "kernel.galois.galois_field",
    "domain.named": "kernel.portable._named",
    "domain.numbers": "kernel.portable._with_numbers",
    "guarded": "kernel.guarded.GuardedNumber",
    "interval": "kernel.sympy_internals.interval_as_written",
    "poly.exact": "kernel.portable._exact_poly",
    "poly.float": "kernel.portable._float_poly",
    "poly.galois": "kernel.galois._field_poly",
    "poly.raw": "kernel.portable._raw_poly",
    # Errors
    "AmbiguityWarning": "errors.AmbiguityWarning",
    "DomainError": "errors.DomainError",
    "InternalError": "errors.InternalError",
    "LimitError": "errors.LimitError",
    "NotPolynomialError": "errors.NotPolynomialError",
    "OptionError": "errors.OptionError",
    "ParseError": "errors.ParseError",
    "ReadingWarning": "errors.ReadingWarning",
    "SqfError": "errors.SqfError",
    "UndecidedError": "errors.UndecidedError",
    "VariableError": "errors.VariableError",
    # What pickles without a version call
    "unversioned": "stored.migrations.restore_unversioned",
}

_NAMES = {f"{PACKAGE}.{path}": name for name, path in HOMES.items()}
_found: dict[str, Any] = {}


def find(name: Any) -> Any:
    """The class or function with this stored name. A user's own stands for itself."""
    if not isinstance(name, str):
        return name
    if name not in _found:
        if name not in HOMES:
            raise find("ParseError")(
                f"this pickle holds a {name!r}, which this release of sympy-sqf-lagrange does not "
                "know; upgrade the package to open it"
            )
        module, _, attribute = HOMES[name].rpartition(".")
        _found[name] = getattr(import_module(f"{PACKAGE}.{module}"), attribute)
    return _found[name]


def name_of(maker: Any) -> Any:
    """The inverse of :func:`find`."""
    path = f"{maker.__module__}.{maker.__qualname__}"
    if not path.startswith(f"{PACKAGE}."):
        return maker
    if path not in _NAMES:
        raise TypeError(f"cannot pickle {path}; give it a name in {__name__}.HOMES")
    return _NAMES[path]
