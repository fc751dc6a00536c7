"""Chang's routine as he ran it: monic subtraction in floating point, with a fixed threshold."""

from collections.abc import Callable
from itertools import pairwise, zip_longest
from math import inf
from typing import Any

from sympy import Expr, Poly, S

from .. import progress
from ..errors import UndecidedError
from ..explain.step import Deferred, Step, step
from ..kernel.sympy_internals import make_poly
from ..results.sharing import Sharing
from ..results.structure import Structure, allowance_of, brief
from .gcds import Derivation, subtraction_steps, with_derivative
from .recovered import Chain

#: A coefficient below this counts as zero, and so does a difference below this share.
THRESHOLD = 1e-6
_CHEAP_DEGREE = 40

#: Coefficients from the highest power down.
Floats = list[Any]


def _broken(cause: str) -> UndecidedError:
    return UndecidedError(
        f"Chang's floating-point routine broke down on this input: {cause}. Leave out method "
        "(--method): the default is reliable on floats"
    )


def _monic(poly: Floats) -> Floats:
    return [c / poly[0] for c in poly]


def _without_x(poly: Floats) -> tuple[int, Floats]:
    power = next(k for k, c in enumerate(reversed(poly)) if c)
    return power, _monic(poly[: len(poly) - power])


def _derivative(poly: Floats) -> Floats:
    return [c * k for c, k in zip(poly, range(len(poly) - 1, 0, -1), strict=False)]


def _subtract(f: Floats, g: Floats) -> tuple[list[Floats], int]:
    """The remainder sequence of two polynomials, and their common power of x.

    The last polynomial only confirms the one before it, which is the gcd: it has been through
    one subtraction fewer.
    """
    (f_power, first), (g_power, second) = _without_x(f), _without_x(g)
    sequence = [first, second]
    while len(sequence[-1]) > 1 and len(sequence[-2]) > 1:
        older, newer = sequence[-2:]
        difference = [a - b for a, b in zip_longest(older, newer, fillvalue=0)]
        largest = max(map(abs, difference))
        if not largest < inf or len(sequence) > 2 * max(len(f), len(g)) + 2:
            raise _broken("its remainders overflow or do not end")
        if largest < THRESHOLD * max(map(abs, older)) and len(older) == len(newer):
            return sequence, min(f_power, g_power)
        kept = [k for k, c in enumerate(difference) if abs(c) >= THRESHOLD]
        if not kept:
            raise _broken("a remainder fell under its threshold")
        sequence.append(_monic(difference[kept[0] : kept[-1] + 1]))
    return sequence, min(f_power, g_power)


def _gcd(poly: Floats) -> Floats:
    sequence, power = _subtract(poly, _derivative(poly))
    return min(sequence[-2:], key=len) + [0 * poly[0]] * power


def _quotient(dividend: Floats, divisor: Floats) -> Floats:
    """Long division by a monic polynomial. The remainder is left to the final check."""
    if len(divisor) > len(dividend):
        raise _broken("its quotients grow in degree")
    power = _without_x(dividend)[0] - _without_x(divisor)[0]
    quotient: Floats = []
    for c in dividend[: len(dividend) - len(divisor) + 1]:
        quotient.append(
            c - sum(q * d for q, d in zip(reversed(quotient), divisor[1:], strict=False))
        )
    return quotient if power <= 0 else quotient[:-power] + [0 * dividend[0]] * power


def _to_floats(poly: Poly) -> Floats:
    """Machine numbers for doubles, which round the same way and are far quicker."""
    falling = poly.rep.to_list()
    if poly.domain.precision == 53 and all(1e-300 < abs(c) < 1e302 for c in falling if c):
        return list(map(float if poly.domain.is_RealField else complex, falling))
    return list(falling)


def _to_poly(falling: Floats, like: Poly) -> Poly:
    return make_poly([like.domain.dtype(c) for c in falling], like.domain, like.gen)


def _substeps(poly: Poly) -> tuple[Step, ...]:
    floats = _to_floats(poly)
    sequence, power = _subtract(floats, _derivative(floats))
    remainders = [_to_poly(remainder, poly) for remainder in sequence]
    return with_derivative(subtraction_steps(remainders, power))


def chang_remainders(chain: Chain) -> Callable[[int], Deferred]:
    """For each gcd of the chain, its substeps."""
    return lambda k: Deferred(_substeps, (chain.gcds[k],), chain.gcds[k].degree() <= _CHEAP_DEGREE)


def chang_chain(structure: Structure, poly: Poly) -> tuple[Chain, Expr]:
    """The chain of a float polynomial and its backward error, checked against ``structure``."""
    gcds = [_monic(_to_floats(poly))]
    try:
        while len(gcds[-1]) > 1:
            gcds.append(_gcd(gcds[-1]))
            progress.report(len(gcds[0]) - len(gcds[-1]), poly.degree())
    except (OverflowError, ZeroDivisionError):
        raise _broken("its remainders overflow") from None
    if tuple(len(gcd) - 1 for gcd in gcds) != structure.degrees:
        raise _broken("the multiplicities that it finds are not those that the data supports")
    quotients = [_quotient(*pair) for pair in pairwise(gcds)]
    parts = [_quotient(*pair) for pair in pairwise([*quotients, gcds[-1]])]
    chain = Chain(*(tuple(_to_poly(p, poly) for p in group) for group in (gcds, quotients, parts)))
    error = _product_error(structure, chain, poly)
    if not error <= THRESHOLD:
        raise _broken(f"its parts multiply back with a relative error of {error.evalf(2)}")
    return chain, error


def _product_error(structure: Structure, chain: Chain, poly: Poly) -> Expr:
    assert structure.recovery is not None
    unlimited = structure.recovery.allowance.without_limit()
    return unlimited.of_powers(poly.LC(), ((part, m) for m, part in enumerate(chain.parts, 1)))


def chang_gcd(sharing: Sharing) -> tuple[Derivation, Expr, Step]:
    """The gcd of two float polynomials, checked against ``sharing``, its error, and a remark."""
    f, g = (problem.shown for problem in sharing.problems)
    try:
        sequence, power = _subtract(_to_floats(f), _to_floats(g))
    except (OverflowError, ZeroDivisionError):
        raise _broken("its remainders overflow") from None
    remainders = [_to_poly(remainder, f) for remainder in sequence]
    steps = subtraction_steps(remainders, power)
    gcd = steps[-1].result
    if gcd.degree() != sharing.found.gcd.degree():
        raise _broken(
            f"its gcd has degree {gcd.degree()}, where the data supports "
            f"{sharing.found.gcd.degree()}"
        )
    error = _gcd_error(sharing, gcd)
    if not error <= max(THRESHOLD, 2 * sharing.found.backward_error):
        raise _broken(f"its gcd multiplies back with a relative error of {brief(error)}")
    remark = step("note.chang_gcd", brief(error), threshold=str(THRESHOLD))
    return (gcd, tuple(remainders), steps), error, remark


def _gcd_error(sharing: Sharing, gcd: Poly) -> Expr:
    """The backward error of Chang's gcd, with the cofactors of the checked one."""
    assert sharing.precision is not None
    given = (allowance_of(problem.poly, sharing.precision) for problem in sharing.problems)
    cofactors = sharing.output(sharing.found.cofactors)
    pairs = zip(sharing.found.allowances or given, cofactors, strict=True)
    errors = (own.without_limit().of_powers(S.One, ((gcd, 1), (rest, 1))) for own, rest in pairs)
    return max(errors)
