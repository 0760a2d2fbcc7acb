"""Seeded families of permutations for the sorting benchmarks. Each takes n and gives about n elements."""

import random

from benchmarks._support import UNORIENTED_FAMILIES


def shuffled(n, signed, seed=0):
    rng = random.Random(seed)
    order = list(range(1, n + 1))
    rng.shuffle(order)
    return [rng.choice((value, -value)) for value in order] if signed else order


def reversed_order(n, signed):
    """Every gap is a breakpoint, except under unsigned reversals; the signs, if any, are all plus."""
    return list(range(n, 0, -1))


def nearly_sorted(n, signed):
    """The identity with one element in twenty exchanged with its neighbour."""
    order = list(range(1, n + 1))
    for i in random.Random(0).sample(range(n - 1), n // 20):
        order[i], order[i + 1] = order[i + 1], -order[i] if signed else order[i]
    return order


def after_reversals(n, moves, seed):
    """The identity after some random unsigned reversals."""
    rng, order = random.Random(seed), list(range(1, n + 1))
    for _ in range(moves):
        start, stop = sorted(rng.sample(range(n + 1), 2))
        order[start:stop] = order[start:stop][::-1]
    return order


def seeded(family):
    return lambda n, signed: family(n, random.Random(0))


FAMILIES = {
    "random": shuffled,
    "reversed": reversed_order,
    "nearly sorted": nearly_sorted,
    **{name: seeded(family) for name, family in UNORIENTED_FAMILIES.items()},
}
