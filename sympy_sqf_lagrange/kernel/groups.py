"""The connected parts of a graph."""

from collections.abc import Iterable

Link = tuple[int, int]


def groups_of(count: int, links: Iterable[Link]) -> list[list[int]]:
    """The points that the links join, group by group."""
    groups = [[k] for k in range(count)]
    for i, j in links:
        small, large = sorted((groups[i], groups[j]), key=len)
        if small is not large:
            large += small
            for k in small:
                groups[k] = large
    return [group for k, group in enumerate(groups) if group[0] == k]
