"""Permutations with more structure than random ones have."""

import os

from support.rearrangements import rearranged

# Whether to take every permutation where the tests otherwise take samples.
EXHAUSTIVE = os.environ.get("LOGLIST_EXHAUSTIVE") == "1"


def scrambled(rng, n, signed, moves):
    """The identity after a few random transpositions and reversals, which leave long strips."""
    order = list(range(1, n + 1))
    for _ in range(moves):
        i, j, k = sorted(rng.sample(range(1, n + 2), 3))
        if rng.random() < 0.5:
            order = rearranged(order, "transposition", (i, j, k))
        else:
            order = rearranged(order, "signed-reversal" if signed else "reversal", (i, j))
    return order
