"""``residue`` and ``residuez``, which stand in for SciPy's."""

from collections.abc import Mapping
from itertools import pairwise
from numbers import Number
from typing import Any

import numpy as np
from flint import acb, ctx

from ..algebra.convert import DOUBLE
from ..errors import DomainError, LimitError, choice
from ..inputs.options import Options, Unpack
from ..methods.decomposition import warned_structure
from ..public import public
from ..roots.isolate import check_numerical, is_real
from .floats import expansion
from .fractions import read_fraction

Arrays = tuple[Any, Any, Any]

_RTYPES = ("avg", "mean", "min", "minimum", "max", "maximum")
#: Poles whose sizes differ by less than this are in an order that only rounding decides.
_TIE = 1e-9


def _rounded(ball: acb) -> complex:
    value = complex(*(0.0 if part.contains(0) else float(part) for part in (ball.real, ball.imag)))
    if not np.isfinite(value):
        raise LimitError("a result is too large for a double; partial_fractions has no such limit")
    return value


def _order(poles: Any, falling: list[complex]) -> list[int]:
    """By rising size. Poles of one size come in the order of ``numpy.roots``, as in SciPy."""
    order = sorted(range(len(poles)), key=lambda k: (abs(poles[k]), -poles[k].imag))
    runs = [order[:1]]
    for before, k in pairwise(order):
        if abs(poles[k]) > abs(poles[before]) * (1 + _TIE):
            runs.append([])
        runs[-1].append(k)
    tied = [run for run in runs if len({(z.real, abs(z.imag)) for z in poles[run]}) > 1]
    if tied and np.isfinite(falling).all():
        rough = np.roots(falling if np.any(np.imag(falling)) else np.real(falling))
        owners = abs(rough[:, None] - poles).argmin(axis=1).tolist()
        for run in (run for run in tied if set(run) <= set(owners)):
            run.sort(key=lambda k: (np.abs(rough[np.equal(owners, k)].mean()), owners.index(k)))
    return [k for run in runs for k in run]


def _arrays(pair: Any, options: Mapping[str, Any], in_z: bool) -> Arrays:
    above, below = read_fraction(pair, (), options)
    check_numerical(below.poly, "a residue")
    falling = [complex(c) for c in below.poly.all_coeffs()]
    if in_z and below.poly.TC() == 0:
        raise DomainError("the first coefficient of a must not be zero; take out the power of 1/z")
    found = expansion(above.poly, warned_structure(below, depth=1), DOUBLE, paired=False)
    points, groups = [], []
    with ctx.workprec(found.precision):
        for pole, block in zip(found.poles, found.blocks, strict=True):
            # With w = 1/z and p = 1/pole, c/(w - pole)^k is c (-p)^k/(1 - p w)^k.
            point = 1 / pole.point if in_z else pole.point
            rising = enumerate(reversed(block.numerators), 1)
            groups.append([_rounded(c[0] * (-point) ** k if in_z else c[0]) for k, c in rising])
            points.append(_rounded(point))
    order = _order(np.array(points), falling[::-1] if in_z else falling)
    r = np.array([value for k in order for value in groups[k]], complex)
    p = np.array([points[k] for k in order for _ in groups[k]], complex)
    direct = np.array([_rounded(c) for c in found.quotient.coeffs()], complex)
    direct = direct if in_z else direct[::-1]
    polys = (problem.poly.to_field() for problem in (above, below))
    if not all(is_real(poly.domain, c) for poly in polys for c in poly.rep.to_list()):
        return r, p, direct
    r[p.imag == 0] = r[p.imag == 0].real
    return (
        (r, p, direct.real.copy())
        if p.imag.any()
        else (r.real.copy(), p.real.copy(), direct.real.copy())
    )


def _reversed(row: Any) -> Any:
    if isinstance(row, np.ndarray):
        return np.flip(row)
    if isinstance(row, (list, tuple)):
        return row[::-1]
    if not isinstance(row, Number):
        raise DomainError("residuez takes two lists or arrays: the coefficients of 1, 1/z, ...")
    return row


@public
def residue(b: Any, a: Any, *, rtype: str = "avg", **options: Unpack[Options]) -> Arrays:
    """The partial fractions of b(s)/a(s), laid out as by ``scipy.signal.residue``.

    Here ``tol`` is the relative error of the coefficients, and not a distance between poles as
    in SciPy. The work is done in high precision and rounded once. Data that does not settle the
    multiplicities gives an ``AmbiguityWarning``.

    Parameters
    ----------
    b, a : array_like
        The numerator and the denominator, from the highest power down.
    rtype : str
        Accepted for SciPy's sake. It changes nothing, since poles are not averaged.
    {options}

    Returns
    -------
    r, p, k : numpy.ndarray
        The residues, the poles by rising size, and the polynomial part. A repeated pole is
        listed once for each power, rising.

    Raises
    ------
    NotPolynomialError
        If the denominator is zero.
    {errors}

    See Also
    --------
    residuez, partial_fractions

    Examples
    --------
    >>> from sympy_sqf_lagrange import residue
    >>> residue([1.0, 0.0], [1.0, 3.0, 3.0, 1.0])
    (array([ 0.,  1., -1.]), array([-1., -1., -1.]), array([], dtype=float64))
    """
    choice("rtype", rtype, _RTYPES)
    return _arrays((b, a), options, in_z=False)


@public
def residuez(b: Any, a: Any, *, rtype: str = "avg", **options: Unpack[Options]) -> Arrays:
    """The partial fractions of b(1/z)/a(1/z), laid out as by ``scipy.signal.residuez``.

    The terms are r/(1 - p/z)^m. Here ``tol`` is the relative error of the coefficients, and not a
    distance between poles as in SciPy.

    Parameters
    ----------
    b, a : array_like
        The coefficients of 1, 1/z, 1/z^2 and so on.
    rtype : str
        Accepted for SciPy's sake. It changes nothing, since poles are not averaged.
    {options}

    Returns
    -------
    r, p, k : numpy.ndarray
        The residues, the poles by rising size, and the direct terms by rising powers of 1/z.

    Raises
    ------
    DomainError
        If the first coefficient of ``a`` is zero.
    {errors}

    See Also
    --------
    residue, partial_fractions

    Examples
    --------
    >>> from sympy_sqf_lagrange import residuez
    >>> residuez([2, 3, 4], [1, 3, 3, 1])[:2]
    (array([ 4., -5.,  3.]), array([-1., -1., -1.]))
    """
    choice("rtype", rtype, _RTYPES)
    pair = _reversed(b), _reversed(a)
    return _arrays(pair, options, in_z=True)
