"""Roots that lie much nearer to each other than to the rest, whatever the data's error.

The roots are joined by a minimum spanning tree. The *level* of a link is the log of the least
error, relative to the Newton polygon, that could merge its ends. A cluster's level is the highest
of its links'.
"""

from collections.abc import Iterator
from math import inf, log

import numpy as np
from flint import ctx

from ...kernel.groups import Link, groups_of
from ...kernel.logarithms import log_size
from .chance import ACCIDENT
from .cloud import centres, log_distances, log_values, spanning_tree
from .data import FloatData, Structured

#: The largest relative error that is inferred from the roots alone. Data with a larger one usually
#: shows that by having few digits.
ROUGHEST = log(1e-4)
#: A cluster is tight if its radius is at most a third of its distance to the other roots.
_TIGHT = log(1 / 3)
#: Levels are estimates, so errors within a factor of 3 count as equal.
_SAME_LEVEL = log(3)
#: The product of (radius/gap)^(m-1) over the clusters roughly estimates the chance of an accident.
#: They are fitted only if that is below 30 times ``ACCIDENT``.
_ROUGH_CHANCE = ACCIDENT + log(30)
#: How many sets of clusters are fitted. The true one is nearly always the first or second.
_MOST_CLUSTERINGS = 4
#: A root counts as real, or two as conjugate, if their arguments say so to within this angle.
_ON_AXIS = 1e-6


class Clusters:
    """Distinct roots, joined by their shortest links in the order of the error that each needs."""

    def __init__(self, data: FloatData, roots: Structured) -> None:
        self.data, self.roots = data, roots
        self.points = [z for z, _ in roots]
        self.counts = np.array([m for _, m in roots])
        with ctx.workprec(2 * data.bits):
            self.table = log_distances(self.points)
        edges = spanning_tree(self.table)
        self.edges = sorted(zip(self._levels(edges), edges, strict=True))

    def _levels(self, edges: list[tuple[float, int, int]]) -> list[float]:
        """The level of each link: log |P| at its midpoint, relative to sum h_k |z|^k there.

        An error E can move a root to a point only if |E| >= |P| at that point.
        """
        lengths, left, right = (np.array(column) for column in zip(*edges, strict=True))
        # The midpoint's distance to another root is taken as the geometric mean of the ends'.
        distances = (self.table[left] + self.table[right]) / 2
        for end in (left, right):
            distances[np.arange(len(edges)), end] = lengths - log(2)
        radii = np.array(list(map(log_size, self.points)))
        sizes = log_values(self.data.hull, np.maximum(radii[left], radii[right]))
        return list(self.data.logs[-1] + distances @ self.counts - sizes)

    def at(self, level: float) -> list[list[int]]:
        """The groups that are joined by the links up to this level."""
        return groups_of(len(self.points), (e[1:] for own, e in self.edges if own <= level))

    def after(self, count: int) -> list[list[int]]:
        """The groups that are joined by the ``count`` links of the lowest levels."""
        return groups_of(len(self.points), (edge[1:] for _, edge in self.edges[:count]))

    def merged(self, groups: list[list[int]]) -> Structured:
        with ctx.workprec(2 * self.data.bits):
            return centres(self.roots, groups)

    def real_merges(self) -> Iterator[Structured]:
        """Two merges that keep P real: the closest conjugate pair, and the closest real roots."""
        points = np.array([complex(z / abs(z)) for z in self.points])
        on_axis = abs(points.imag) < _ON_AXIS
        mirrored = abs(points[:, None] - points.conj()) < _ON_AXIS
        for allowed in (mirrored & ~on_axis, np.outer(on_axis, on_axis)):
            gaps = np.where(np.triu(allowed, 1), self.table, inf)
            if gaps.min() < inf:
                link = divmod(int(gaps.argmin()), len(points))
                yield self.merged(groups_of(len(points), [link]))

    def tight(self) -> list[Structured]:
        """Guesses that each merge all tight clusters up to some level, the likeliest first."""
        found, links = [], []
        ratios: dict[int, float] = {}
        clusters = sorted(self._tight_clusters())
        for k, (level, ratio, own) in enumerate(clusters):
            links += own
            members = {end for link in own for end in link}
            ratios = {inner: r for inner, r in ratios.items() if inner not in members}
            ratios[own[0][0]] = len(own) * ratio
            # Two conjugate clusters come at about the same level, and must be merged together.
            if k + 1 == len(clusters) or clusters[k + 1][0] > level + _SAME_LEVEL:
                found.append((log(len(self.points)) + sum(ratios.values()), len(links)))
        likely = [count for chance, count in sorted(found) if chance < _ROUGH_CHANCE]
        counts = likely[:_MOST_CLUSTERINGS]
        return [self.merged(groups_of(len(self.points), links[:count])) for count in counts]

    def evident(self) -> Structured | None:
        """The guess that merges each cluster which, taken alone, is too tight for an accident."""
        tight = self._tight_clusters()
        rare = ACCIDENT - log(len(self.points))
        links = [link for _, ratio, own in tight if len(own) * ratio < rare for link in own]
        return self.merged(groups_of(len(self.points), links)) if links else None

    def _tight_clusters(self) -> Iterator[tuple[float, float, list[Link]]]:
        """For each tight cluster its level, log(radius/gap), and its links.

        This is single-linkage clustering. The links are added from the shortest up, so the link
        that joins a cluster to another gives its gap. The gap of the last cluster, which holds all
        the roots, is its distance from 0.
        """
        if self.edges[0][0] > ROUGHEST:
            return
        links: list[list[tuple[float, Link]]] = [[] for _ in self.points]
        longest, highest = ([-inf] * len(self.points) for _ in range(2))

        def judged(k: int, gap: float) -> Iterator[tuple[float, float, list[Link]]]:
            if links[k] and longest[k] - log(2) - gap <= _TIGHT and highest[k] <= ROUGHEST:
                level, own = highest[k], [link for _, link in links[k]]
                members = sorted({end for link in own for end in link})
                pairs = self.table[np.ix_(members, members)][np.triu_indices(len(members), 1)]
                if (ratio := pairs.max() - log(2) - gap) <= _TIGHT:
                    yield level, ratio, own

        leader = list(range(len(self.points)))
        for level, (length, *ends) in sorted(self.edges, key=lambda edge: edge[1]):
            small, large = sorted((leader[k] for k in ends), key=lambda k: len(links[k]))
            yield from (*judged(small, length), *judged(large, length))
            for k in (small, *(end for _, link in links[small] for end in link)):
                leader[k] = large
            links[large] += [*links[small], (level, (ends[0], ends[1]))]
            longest[large], highest[large] = length, max(highest[large], highest[small], level)
        yield from judged(leader[0], log_size(self.points[0]))
