import random
from itertools import pairwise
from statistics import mean

import pytest
from support.isolation import same_on_both_builds
from support.rearrangements import (
    all_permutations,
    check_scenario,
    is_signed,
    random_permutation,
    rearranged,
    true_distances,
)
from support.sorting_inputs import PUBLISHED_MEANS, scrambled
from support.wider_variants import seen_from

from loglist import COMPILED
from loglist.sorting import MODELS, sort_by

END_MODELS = [name for name, model in MODELS.items() if model.at_ends]


def breakpoints(model, order):
    n, reverses = len(order), "reversals" in model
    framed = [0] * ("prefix" not in model) + list(order) + [n + 1] * ("suffix" not in model)
    steps = {1, -1} if reverses and not is_signed(model) else {1}
    wraps = set()
    if reverses and "prefix-suffix" in model:
        wraps = {(n, 1), (-1, -n) if is_signed(model) else (1, n)}
    return sum(y - x not in steps and (x, y) not in wraps for x, y in pairwise(framed))


def check_promise(model, order, distance=None):
    scenario = sort_by(model, order)
    check_scenario(model, order, scenario, distance)
    b = breakpoints(model, order)
    assert 2 * scenario.lower_bound >= b, order
    assert len(scenario.moves) <= b + (2 if "reversals" in model else 0), order


@pytest.mark.parametrize("model", END_MODELS)
def test_every_small_permutation_against_its_true_distance(model):
    # A suffix model only mirrors its prefix model, so it stops one size sooner.
    largest = (4 if is_signed(model) else 6 if COMPILED else 5) + (COMPILED and "prefix" in model)
    for n in range(largest + 1):
        for order, distance in true_distances(model, n).items():
            check_promise(model, order, distance)


@pytest.mark.parametrize("model", END_MODELS)
def test_larger_permutations_with_few_strips_keep_the_promise(model):
    # A lost move would show only where few double moves make up for it.
    rng = random.Random(1)
    for _ in range(1000 if COMPILED else 100):
        check_promise(model, scrambled(rng, rng.randint(8, 30), is_signed(model), rng.randint(1, 6)))


@same_on_both_builds
@pytest.mark.parametrize("model", END_MODELS)
def test_strips_of_hundreds_of_elements(model):
    rng = random.Random(4)
    for moves in (1, 2, 3, 5):
        check_promise(model, scrambled(rng, 2000, is_signed(model), moves))
    for size in (254, 255, 256):
        check_promise(model, [*range(size + 1, 2 * size + 1), *range(1, size + 1)])


@same_on_both_builds
@pytest.mark.parametrize("model", PUBLISHED_MEANS)
def test_mean_is_within_one_percent_of_the_published_programs(model):
    rng = random.Random(0)
    orders = [random_permutation(rng, 1000, is_signed(model)) for _ in range(40)]
    assert mean(len(sort_by(model, order).moves) for order in orders) <= 1.01 * PUBLISHED_MEANS[model]


@pytest.mark.parametrize("model", [name for name in END_MODELS if "prefix" not in name])
@pytest.mark.parametrize(
    ("algorithm", "n"), [("greedy", 1000), ("search", 300)] if COMPILED else [(None, 50)]
)
def test_a_suffix_model_mirrors_its_prefix_model(model, algorithm, n):
    order = random_permutation(random.Random(2), n, is_signed(model))
    mirrored = sort_by(model.replace("suffix", "prefix"), seen_from(model, order), algorithm=algorithm)
    expected = [
        (move.kind, tuple(n + 1 + (move.kind == "transposition") - p for p in move.positions[::-1]))
        for move in mirrored.moves
    ]
    moves = sort_by(model, order, algorithm=algorithm).moves
    assert [(move.kind, move.positions) for move in moves] == expected


def algorithm_1_step(order):
    """The paper's Algorithm 1 on a plain list, with each failed test falling through to the next."""
    n = len(order)
    p = [0, *order, n + 1]
    pos = {value: place for place, value in enumerate(p)}
    i = 1
    while abs(p[i + 1] - p[i]) == 1 and i < n:
        i += 1
    if p[1] == 1:
        return "transposition", (1, i + 1, n + 1)
    for k in (pos[p[1] - 1] + 1, pos[p[1] + 1] + 1):
        if k <= n + 1 and abs(p[k - 1] - p[k]) != 1:
            for j in (pos[p[k] - 1] + 1, pos.get(p[k] + 1, n + 1) + 1):
                if 1 < j < k and p[j] != 1 and abs(p[j - 1] - p[j]) != 1:
                    return "transposition", (1, j, k)
    if p[1] <= p[i]:
        x = pos[p[1] - 1]
        return ("reversal", (1, x - 1)) if p[x] == p[x + 1] + 1 else ("transposition", (1, i + 1, x + 1))
    y = pos[p[1] + 1]
    return ("transposition", (1, i + 1, y + 1)) if p[y] == p[y - 1] - 1 else ("reversal", (1, y - 1))


def test_prefix_reversals_and_transpositions_is_algorithm_1_move_for_move():
    rng = random.Random(3)
    for order in [*all_permutations(6), *(random_permutation(rng, 100) for _ in range(10))]:
        for move in sort_by("prefix-reversals-transpositions", order).moves:
            assert (move.kind, move.positions) == algorithm_1_step(order)
            order = rearranged(order, move.kind, move.positions)
        assert list(order) == sorted(order)


def test_the_promise_with_reversals_needs_its_two_extra_moves():
    model, order = "prefix-reversals-transpositions", (1, 5, 4, 2, 3)
    assert (true_distances(model, 5)[order], len(sort_by(model, order).moves)) == (2, 5)
