"""The cycles of an unsigned permutation, and the distances that follow from counting them in O(n).

The permutation is framed by 0 and n + 1. *Edge* v, for v in 1..n+1, is the boundary just left of the element
v. Its *successor* is edge x + 1, where x is the element on its left. Following successors divides the edges
into cycles. A cycle is *odd* if it has an odd number of edges.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena, Ints


def interchange_distance(values: list[int]) -> Int:
    """The block-interchange distance, (n + 1 - cycles) / 2."""
    return (len(values) + 1 - _count_cycles(values, False)) >> 1


def odd_cycle_bound(values: list[int]) -> Int:
    """A lower bound on the transposition distance, (n + 1 - odd cycles) / 2."""
    return (len(values) + 1 - _count_cycles(values, True)) >> 1


@cython.cfunc
def edge_successors(values: list[int], arena: Arena) -> Ints:
    successor = arena.zeros(len(values) + 2)
    left: Int = 0
    edge: Int
    for edge in values:
        successor[edge] = left + 1
        left = edge
    successor[len(values) + 1] = left + 1
    return successor


@cython.cfunc
def _count_cycles(values: list[int], odd_only: bool) -> Int:
    arena = Arena()
    successor = edge_successors(values, arena)
    count: Int = 0
    for first in range(1, len(values) + 2):
        edge = first
        length: Int = 0
        # A successor of 0 marks an edge whose cycle has been counted.
        while successor[edge]:
            following = successor[edge]
            successor[edge] = 0
            edge, length = following, length + 1
        count += length & 1 if odd_only else length > 0
    return count
