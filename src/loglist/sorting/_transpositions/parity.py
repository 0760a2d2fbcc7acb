"""A lower bound from the parity of inversions, which may exceed the bound from odd cycles by one.

Let Q(x) be the parity of the inversions within a set x of elements: a quadratic form over GF(2). A
transposition of the blocks A and B adds the product |x ∩ A| |x ∩ B| to it, and the identity has Q = 0. So d
transpositions write Q as a sum of d products of linear forms. Q has rank n + 1 - cycles, and half that many
products are enough only if Q is 0 on more than half of all sets. docs/transpositions.md has the rest.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import CycleGraph
else:
    from loglist.sorting._transpositions.graph import CycleGraph

# Computing the bias takes quadratic time, so it is skipped if the sweep leaves more open edges than this.
MOST_EDGES_FOR_PARITY = 128


def has_negative_bias(values: list[int], make_sequence: SequenceFactory, progress: Report) -> bool:
    """Whether the bias is known to be negative. Neither sweeping nor merging a strip changes its sign."""
    graph = CycleGraph(values, make_sequence, progress)
    graph.sweep(0)
    if graph.open_count > MOST_EDGES_FOR_PARITY:
        return False
    # Each strip begins at an open edge. The last open edge begins the strip of n + 1, which is left out.
    return bias(graph.shape(graph.open_edges())[1][:-1]) < 0


def bias(values: list[int]) -> int:
    """1, 0 or -1, as more, equally many or fewer subsequences have an even number of inversions than an odd.

    O(n²) operations on n-bit integers.
    """
    n = len(values)
    # Bit j of row i is the term x_i x_j, and bit i of ``linear`` the term x_i.
    rows = [0] * n
    smaller = 0
    for i in sorted(range(n), key=values.__getitem__):
        rows[i] = smaller ^ ((1 << i) - 1)
        smaller |= 1 << i
    linear = constant = 0
    for i in range(n):
        if not rows[i]:
            continue
        # Q = (x_i + B)(x_j + A) + AB + the rest, where A and B are the other factors of x_i and x_j.
        # The first product is 0 three times in four whatever the other variables are, so it can go.
        j = rows[i].bit_length() - 1
        both = 1 << i | 1 << j
        a, b, a_one, b_one = rows[i] & ~both, rows[j] & ~both, linear >> i & 1, linear >> j & 1
        linear = linear & ~both ^ a & b ^ a * b_one ^ b * a_one
        constant ^= a_one & b_one
        rows[j] = 0
        for k in range(i + 1, n):
            if k != j:
                rows[k] = rows[k] & ~both ^ b * (a >> k & 1) ^ a * (b >> k & 1)
    return 0 if linear else -1 if constant else 1
