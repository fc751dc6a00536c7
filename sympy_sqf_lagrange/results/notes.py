"""Remarks on what a result assumes about its domain and its floats."""

from sympy import Poly

from ..engines.independence import may_obey_relation
from ..explain.step import Step, step
from ..inputs.precision import Precision
from ..kernel.balls import to_float
from ..kernel.flat import characteristic_of, parameters_of
from ..kernel.galois import is_galois
from ..kernel.logarithms import from_log, log_size
from ..kernel.unknowns import names_in

#: From here on a field's size is written as a power.
_LARGEST_SIZE_SHOWN = 10**6
#: A coefficient that has lost two digits to cancellation is worth a remark.
_LOSS_SHOWN = 100


def cancellation_notes(precision: Precision) -> list[Step]:
    """For floats: what was taken as 0 when the inputs were expanded, and what has lost digits."""
    records = precision.cancellation
    notes = [
        step("note.terms_cancel", own.dropped.as_expr().evalf(2))
        for own in records
        if not own.dropped.is_zero
    ]
    rows = (row for own in records for row in zip(own.rising, own.errors, strict=True))
    shares = [error - max(map(log_size, pair)) for pair, error in rows if any(pair)]
    if shares and max(shares) > log_size(precision.tol * _LOSS_SHOWN):
        notes.append(step("note.terms_nearly_cancel", to_float(from_log(max(shares)), 53).evalf(2)))
    return notes


def domain_notes(poly: Poly) -> tuple[Step, ...]:
    """What is taken as independent, and the modulus or the finite field."""
    notes = [*variable_notes(poly)]
    if constants := tuple(p for p in parameters_of(poly.domain) if p.is_number):
        notes.append(step("note.constants", constants))
    if (modulus := characteristic_of(poly.domain)) and not is_galois(poly.domain):
        notes.append(step("note.modulus", modulus))
    return (*notes, *field_notes(poly))


def variable_notes(poly: Poly) -> tuple[Step, ...]:
    """A remark on variables such as sin(a) and cos(a), whose relations are not used."""
    if all(gen.is_Symbol for gen in poly.gens):
        return ()
    names = {item: names_in(item) for item in (*poly.gens, *parameters_of(poly.domain))}
    pairs = ((gen, other) for gen in poly.gens for other in names if other != gen)
    tied = {item for p in pairs if names[p[0]] & names[p[1]] and may_obey_relation(p) for item in p}
    return (step("note.variables", tuple(item for item in names if item in tied)),) if tied else ()


def field_notes(poly: Poly) -> tuple[Step, ...]:
    """Over GF(p^n), which field it is. The polynomials themselves do not show that."""
    if not is_galois(poly.domain):
        return ()
    prime, equation = characteristic_of(poly.domain), poly.domain.equation
    size = prime ** equation.degree()
    name = str(size) if size < _LARGEST_SIZE_SHOWN else f"{prime}^{equation.degree()}"
    return (step("note.field", equation, size=name, p=prime),)
