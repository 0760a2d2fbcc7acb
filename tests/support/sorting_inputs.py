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


# Each is the mean of 100 random permutations of 1,000, from the programs in
# compbiogroup/sorting-permutations-by-prefix-and-suffix-rearrangements.
PUBLISHED_MEANS = {
    "prefix-transpositions": 670.6,
    "prefix-suffix-transpositions": 642.2,
    "prefix-reversals-transpositions": 705.9,
    "prefix-suffix-reversals-transpositions": 665.2,
    "signed-prefix-reversals-transpositions": 890.6,
    "signed-prefix-suffix-reversals-transpositions": 868.2,
}
