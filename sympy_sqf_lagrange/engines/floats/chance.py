"""How likely a structure is to be an accident, when the size of the data's error is unknown.

The polynomials with given multiplicities form a surface of codimension c = n - K. Scatter n simple
roots at the spacing of the structure's own. The chance that their polynomial comes as near to the
surface as the data does is the volume of a tube around it, counted in roots: Laplace's
approximation. For one double root this is the gap between the two simple roots over the distance
to the next; for a ring of m roots it falls much faster. Unlike a ratio of distances, it still
tells structures apart when the rings of several multiple roots overlap.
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

#: Merges that chance would bring about more often than this, in a thousand, may be accidents.
ACCIDENT = log(0.001)


def log_coincidences(data: FloatData, roots: Structured, errors: Sequence[float]) -> list[float]:
    """The same chance for each multiple root alone, without a fit, where the error is known.

    The error lets a root of multiplicity m spread over a radius rho. Roots scattered at the
    distance d of its neighbour fall that close with a chance of about (rho/d)^(m-1). It says
    nothing once the ring reaches the neighbour, and is then 1.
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
    """Whether few roots merged, among others so ill-conditioned that some were bound to."""
    if 2 * len(roots) <= data.degree:
        return False
    return sum(log_coincidences(data, roots, errors)) + log(len(roots)) > ACCIDENT


def log_rarity_of_simple_roots(cloud: Cloud) -> float:
    """``log_rarity`` for the data as it is, where the Jacobian is Vandermonde's determinant."""
    return cloud.data.degree * cloud.data.logs[-1] + float(cloud.log_distances.sum()) / 2


def log_rarity(data: FloatData, fit: Fit, weights: Sequence[float]) -> float:
    """The lower this is, the better the structure explains the data.

    ``weights`` give the errors up to a factor. The difference between two structures is the
    logarithm of the chance that the one fits so well by accident, if the other is true.
    """
    roots = fit.roots
    lost = data.degree - len(roots)
    # No fit counts as nearer than rounding alone could tell.
    misses = np.maximum(fit.residuals, np.subtract(data.rounding, log(2 * data.degree)))
    distance = fit._replace(residuals=misses).log_distance(weights)
    tube = lost * (distance + log(pi) / 2) - lgamma(lost / 2 + 1)
    spacing = 0.0
    for (z, m), (gap, _) in zip(roots, neighbours(roots), strict=True):
        spacing += (m - 1) * (gap if len(roots) > 1 else log_size(z)) - lgamma(m)
    with ctx.workprec(working_precision(data, roots)):
        volume = slopes_at(data, fit, weights).log_volume()
    # The slopes are those of relative changes.
    volume -= log_size(fit.leading) + sum(log_size(z) for z, _ in roots)
    return volume + sum(weights) + tube - spacing
