"""The first step of Elias and Hartman: find two gaining moves in a row on a simple permutation. O(n log n).

A move reverses the orientation of exactly those 3-cycles that interleave with its three cuts.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._transpositions.shape_search import Cuts
from loglist.sorting._transpositions.shapes import ORIENTED

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import transposed
else:
    from loglist.sorting._transpositions.shape_search import transposed


def first_of_two_gains(successors: Sequence[int]) -> Cuts | None:
    """The edges of a gaining move that another can follow, if there is one.

    Edges are numbered from left to right, and ``successors`` holds their successors.
    """
    pairs = list(islice(((a, b) for a, b in enumerate(successors) if a < b and successors[b] == a), 3))
    oriented = list(_three_cycles(successors, oriented=True))
    if not pairs:
        return _among_oriented(oriented, successors) if oriented else None
    # Any two 2-cycles give a gaining move, which may as well come second.
    if oriented:
        return oriented[0]
    edges = sorted(pairs[0] + pairs[1])
    shape = bytes([edges.index(successors[edge]) for edge in edges])
    for i, j, k in combinations(range(4), 3):
        cuts = edges[i], edges[j], edges[k]
        if (
            len(pairs) > 2
            or transposed(shape, i, j, k) == ORIENTED
            or any(_interleave(cuts, other) for other in _three_cycles(successors, oriented=False))
        ):
            return cuts
    return None


def _among_oriented(oriented: list[Cuts], successors: Sequence[int]) -> Cuts | None:
    """An oriented cycle whose move leaves another cycle oriented, or makes one oriented."""
    count = len(oriented)
    for number in range(count if count > 1 else 0):
        if not _interleave(oriented[number], oriented[number - 1]):
            return oriented[number]
    # All oriented cycles interleave, so their edges alternate. Two consecutive ones have the same effect on a
    # cycle, unless it has an edge between theirs. That leaves four candidates for each unoriented cycle.
    edges = sorted(edge for cycle in oriented for edge in cycle)
    for other in _three_cycles(successors, oriented=False):
        for number in (0, *(bisect(edges, edge) % count for edge in other)):
            if _interleave(oriented[number], other):
                return oriented[number]
    return None


def _three_cycles(successors: Sequence[int], oriented: bool) -> Iterator[Cuts]:
    """The 3-cycles of one orientation, each from its leftmost edge."""
    for a, b in enumerate(successors):
        c = successors[b]
        if a < b and a < c and (b < c) == oriented:
            yield a, b, c


def _interleave(cuts: Cuts, cycle: Cuts) -> bool:
    return len({bisect(cuts, edge) % 3 for edge in cycle}) == 3
