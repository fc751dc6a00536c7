"""How likely a structure is to be an accident, when the size of the data's error is unknown.

An accident means that the true roots are simple, and merely happen to lie close.

Among polynomials of degree n, those with K distinct roots of given multiplicities form a surface of
codimension n - K. Suppose that the data lies at a distance d from it. Scatter n simple roots at
random, about as far apart as the structure's distinct roots are. The chance that their polynomial
falls within d of the surface is the volume of a tube of radius d around it, measured in the space
of the roots. That volume is estimated from the Jacobian at the fit (Laplace's approximation).

For one double root, the chance is about the gap between the two simple roots over the distance to
the next root. For a root of multiplicity m it falls much faster with the gap. Unlike such a ratio
of distances, the volume still tells structures apart when the rings of several multiple roots
overlap.
"""

from collections.abc import Sequence
from math import inf, lgamma, log, pi

import numpy as np
from flint import ctx

from ...kernel.logarithms import log_size, log_value
from .cloud import Cloud, log_distances, neighbours
from .data import FloatData, Structured
from .model import Fit, working_precision
from .slopes import slopes_at

#: A merge counts as a possible accident if its chance is above one in a thousand.
ACCIDENT = log(0.001)


def log_coincidences(data: FloatData, roots: Structured, errors: Sequence[float]) -> list[float]:
    """For each multiple root, the log of the chance that it is an accident under these errors.

    An error E spreads a root z of multiplicity m over the radius rho, where rho^m = |E(z)| / |c_n
    prod (z - z_j)^m_j| over the other roots. Roots that are scattered as far as the nearest other
    root, at the distance d, fall that close with a chance of about (rho/d)^(m-1). For rho >= d the
    chance is 1.
    """
    table = log_distances([z for z, _ in roots])
    rests = table @ [m for _, m in roots]
    np.fill_diagonal(table, inf)
    chances = []
    for (z, m), rest, gap in zip(roots, rests, table.min(axis=1), strict=True):
        if m > 1:
            spread = (log_value(errors, log_size(z)) - data.logs[-1] - rest) / m
            chances.append((m - 1) * min(0.0, spread - gap))
    return chances


def is_accidental(data: FloatData, roots: Structured, errors: Sequence[float]) -> bool:
    """Whether all the merges together could be an accident.

    That is asked only if over half of the roots stay distinct. Among many ill-conditioned roots,
    some pair is likely to lie within the error.
    """
    if 2 * len(roots) <= data.degree:
        return False
    return sum(log_coincidences(data, roots, errors)) + log(len(roots)) > ACCIDENT


def log_rarity_of_simple_roots(cloud: Cloud) -> float:
    """``log_rarity`` for the data as it is, where the Jacobian is Vandermonde's determinant."""
    return cloud.data.degree * cloud.data.logs[-1] + float(cloud.log_distances.sum()) / 2


def log_rarity(data: FloatData, fit: Fit, weights: Sequence[float]) -> float:
    """A structure's score: the lower it is, the better the structure explains the data.

    It is the log of the tube's volume over the volume in which the roots are scattered. The score
    of A minus that of B is the log of the chance that A fits so well by accident if B is true.
    ``weights`` are the logs of the coefficients' errors, up to a common factor.
    """
    roots = fit.roots
    codimension = data.degree - len(roots)
    # A residual far below the rounding error is luck, so each counts as at least 1/(2n) of it.
    # Of n residuals that are spread evenly, the smallest is about that size.
    misses = np.maximum(fit.residuals, np.subtract(data.rounding, log(2 * data.degree)))
    distance = fit._replace(residuals=misses).log_distance(weights)
    # The volume of a ball of that radius, with one dimension for each condition.
    tube = codimension * (distance + log(pi) / 2) - lgamma(codimension / 2 + 1)
    spacing = 0.0
    for (z, m), (gap, _) in zip(roots, neighbours(roots), strict=True):
        spacing += (m - 1) * (gap if len(roots) > 1 else log_size(z)) - lgamma(m)
    with ctx.workprec(working_precision(data, roots)):
        volume = slopes_at(data, fit, weights).log_volume()
    # The Jacobian is for relative changes of the unknowns; this converts it to absolute ones.
    volume -= log_size(fit.leading) + sum(log_size(z) for z, _ in roots)
    return volume + sum(weights) + tube - spacing
