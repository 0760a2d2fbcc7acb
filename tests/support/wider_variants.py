"""Mean moves of the wider variants (2-PTx and its kin) on seeded permutations.

The programs are those of compbiogroup/sorting-permutations-by-prefix-and-suffix-rearrangements.
"""

import random

_MODELS = [
    "prefix-transpositions",
    "prefix-suffix-transpositions",
    "prefix-reversals-transpositions",
    "prefix-suffix-reversals-transpositions",
    "signed-prefix-reversals-transpositions",
    "signed-prefix-suffix-reversals-transpositions",
]

# For each n: how many permutations, and the mean in each of those models.
_MEANS = {
    9: (1000, [4.902, 4.488, 4.786, 4.576, 7.354, 6.76]),
    12: (1000, [6.717, 6.169, 6.635, 6.362, 9.684, 8.932]),
    15: (1000, [8.489, 7.873, 8.358, 8.057, 11.952, 11.132]),
    20: (1000, [11.407, 10.647, 11.382, 10.968, 15.742, 14.695]),
    30: (500, [17.212, 16.232, 17.426, 16.808, 23.326, 21.842]),
    50: (300, [28.75, 27.307, 29.583, 28.427, 38.48, 36.273]),
    70: (200, [40.25, 38.15, 41.825, 40.28, 54.225, 50.91]),
    100: (100, [58.0, 55.2, 60.96, 58.12, 77.93, 73.25]),
    150: (40, [87.4, 83.25, 92.7, 88.375, 117.475, 111.625]),
    300: (20, [179.7, 170.0, 189.5, 179.2, 238.8, 226.75]),
}

SAMPLES = {n: count for n, (count, _) in _MEANS.items()}


def sample(n, signed):
    """The permutations that the programs were run on."""
    for seed in range(SAMPLES[n]):
        rng, order = random.Random(seed), list(range(1, n + 1))
        rng.shuffle(order)
        yield [rng.choice((value, -value)) for value in order] if signed else order


def wider_mean(model, n):
    return _MEANS[n][1][_MODELS.index(model if "prefix" in model else model.replace("suffix", "prefix"))]


def seen_from(model, order):
    """The mirror image for a suffix model, which has no program of its own."""
    if "prefix" in model:
        return order
    return [(len(order) + 1 if value > 0 else -len(order) - 1) - value for value in reversed(order)]
