"""``residue`` and ``residuez``, which stand in for SciPy's."""

import warnings
from collections.abc import Mapping, Sequence
from numbers import Number, Real
from typing import Any, Literal

import numpy as np

from ..errors import AmbiguityWarning, DomainError, choice
from ..inputs.options import OptionsBesideTol, Unpack
from ..kernel.convert import to_rational
from ..public import public
from ..roots.isolate import check_numerical, is_real
from .arrays import Arrays, arrays, rounded_expansion
from .fraction_input import read_fraction
from .merging import as_given, reproducing, within_stated_error

_RTYPES = ("avg", "mean", "min", "minimum", "max", "maximum")
#: The frames from a warning up to the caller of a public function.
_CALLER = 4


def _expanded(
    pair: tuple[object, object],
    tol: float | Literal["auto"] | None,
    options: Mapping[str, object],
    in_z: bool,
) -> Arrays:
    """The work of ``residue``, or with ``in_z`` of ``residuez``, on the pair (b, a)."""
    keeps_apart = isinstance(tol, Real) and tol == 0
    above, below = read_fraction(pair, (), {**options, "tol": None if keeps_apart else tol})
    check_numerical(below.poly, "a residue")
    if in_z and below.poly.TC() == 0:
        raise DomainError("the first coefficient of a must not be zero; take out the power of 1/z")
    precision = below.precision
    if keeps_apart:
        found, warning = rounded_expansion(above.poly, as_given(below), in_z), ""
    elif precision is None or (tol in (None, "auto") and not precision.atol):
        found, warning = reproducing(above.poly, below, in_z)
    else:
        unstated = read_fraction(pair, (), options)[1]
        distance = None if tol in (None, "auto") else float(to_rational(precision.tol))
        found, warning = within_stated_error(above.poly, below, unstated, distance, in_z)
    if warning:
        warnings.warn(warning, AmbiguityWarning, stacklevel=_CALLER)
    falling = [complex(c) for c in below.poly.all_coeffs()]
    polys = (problem.poly.to_field() for problem in (above, below))
    real = not any(map(_has_complex_type, pair)) and all(
        is_real(poly.domain, c) for poly in polys for c in poly.rep.to_list()
    )
    return arrays(found, falling[::-1] if in_z else falling, in_z, real)


def _has_complex_type(row: object) -> bool:
    if isinstance(row, np.ndarray):
        return np.iscomplexobj(row)
    entries = row if isinstance(row, list) else [row]
    return any(isinstance(entry, (complex, np.complexfloating)) for entry in entries)


def _plain(row: object) -> object:
    """Any kind of array that SciPy takes, as a list or one of NumPy's. An empty one is zero."""
    if hasattr(row, "to_numpy"):
        row = row.to_numpy()
    elif isinstance(row, (np.ndarray, np.poly1d)):
        row = np.atleast_1d(row)
    elif isinstance(row, Sequence) and not isinstance(row, (str, bytes)):
        row = list(row)
    is_empty = row.size == 0 if isinstance(row, np.ndarray) else isinstance(row, list) and not row
    return [0] if is_empty else row


def _reversed(row: object) -> object:
    if isinstance(row, np.ndarray):
        return np.flip(row)
    if isinstance(row, list):
        return row[::-1]
    if not isinstance(row, Number):
        raise DomainError("residuez takes two lists or arrays: the coefficients of 1, 1/z, ...")
    return row


@public
def residue(
    b: Any,
    a: Any,
    tol: float | Literal["auto"] | None = None,
    rtype: str = "avg",
    **options: Unpack[OptionsBesideTol],
) -> Arrays:
    """The partial fractions of b(s)/a(s), laid out as by ``scipy.signal.residue``.

    Here ``tol`` is the relative error of the coefficients, and not a distance between poles as
    in SciPy. Without it, poles are merged only if the expansion still reproduces b/a, and
    ``tol=0`` merges none that differ. The work is done in high precision and rounded once. Data
    that does not settle the multiplicities gives an ``AmbiguityWarning``.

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
    return _expanded((_plain(b), _plain(a)), tol, options, in_z=False)


@public
def residuez(
    b: Any,
    a: Any,
    tol: float | Literal["auto"] | None = None,
    rtype: str = "avg",
    **options: Unpack[OptionsBesideTol],
) -> Arrays:
    """The partial fractions of b(1/z)/a(1/z), laid out as by ``scipy.signal.residuez``.

    The terms are r/(1 - p/z)^m. Poles are merged as by ``residue``: ``tol`` is the relative error
    of the coefficients, and not a distance between poles as in SciPy.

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
    pair = _reversed(_plain(b)), _reversed(_plain(a))
    return _expanded(pair, tol, options, in_z=True)
