"""``algorithm="search"``. LOGLIST_EXHAUSTIVE=1 takes every permutation where the tests take samples."""

import random
from itertools import combinations
from statistics import mean

import pytest
from support.counting_sequence import counting
from support.hard_transpositions import UNORIENTED_FAMILIES, cycle_bound
from support.isolation import same_on_both_builds
from support.rearrangements import (
    all_permutations,
    check_scenario,
    is_signed,
    random_permutation,
    true_distances,
)
from support.sorting_inputs import EXHAUSTIVE, scrambled
from support.wider_variants import SAMPLES, sample, wider_mean

from loglist import COMPILED, LogList
from loglist.sorting import MODELS, distance_bounds, sort_by
from loglist.sorting._sort import sort_on
from loglist.sorting._transpositions.parity import bias, has_negative_bias

if COMPILED:
    from loglist.sorting._compiled import Lookahead
else:
    from loglist.sorting._ends.lookahead import Lookahead

SEARCHED = [name for name, model in MODELS.items() if not model.exact]
END_MODELS = [name for name, model in MODELS.items() if model.at_ends]


def searched(model, order, distance=None):
    scenario, default = sort_by(model, order, algorithm="search"), sort_by(model, order)
    check_scenario(model, order, scenario, distance)
    assert len(scenario.moves) <= len(default.moves), order
    assert scenario.lower_bound >= default.lower_bound, order
    assert scenario.optimal == (len(scenario.moves) == scenario.lower_bound), order
    return scenario


def no_progress(done, total):
    pass


def test_just_the_models_that_are_not_exact_have_it():
    assert [name for name, model in MODELS.items() if "search" in model.algorithms[1:]] == SEARCHED
    with pytest.raises(ValueError, match="only the models that are not exact"):
        sort_by("signed-reversals", [1], algorithm="search")


@pytest.mark.parametrize("model", SEARCHED)
def test_small_permutations_get_their_true_distance(model):
    for n in range((5 if is_signed(model) else 7) + (2 if EXHAUSTIVE else COMPILED)):
        cases = list(true_distances(model, n).items())
        stride = 1 + len(cases) // (150 if COMPILED else 50)
        for order, distance in cases if EXHAUSTIVE else cases[::stride] + cases[-10:]:
            assert searched(model, order, distance).optimal, order


@pytest.mark.parametrize("model", END_MODELS)
def test_the_largest_size_that_is_searched_to_the_end_is_proven(model):
    rng = random.Random(0)
    for _ in range(10):
        order = random_permutation(rng, 6 if is_signed(model) else 8, is_signed(model))
        assert searched(model, order).optimal


@pytest.mark.parametrize("model", END_MODELS)
def test_the_lookahead_sorts_every_small_permutation_by_itself(model):
    # They hold every way to be stuck, which larger ones meet seldom.
    for n in range(2, (4 if is_signed(model) else 5) + COMPILED + EXHAUSTIVE):
        for order in all_permutations(n, is_signed(model)):
            xs = list(order)
            moves = Lookahead(model, list(order), LogList).run(no_progress)
            for move in moves:
                move.apply(xs)
            assert xs == sorted(map(abs, order))
            assert len(moves) <= 2 * n


@pytest.mark.parametrize("model", SEARCHED)
def test_it_never_loses_to_the_default(model):
    rng, signed = random.Random(1), is_signed(model)
    for _ in range(40 if COMPILED else 1):
        searched(model, random_permutation(rng, rng.randint(9, 40 if COMPILED else 11), signed))
        searched(model, scrambled(rng, rng.randint(9, 200), signed, rng.randint(1, 8 if COMPILED else 3)))


@same_on_both_builds
@pytest.mark.parametrize("model", SEARCHED)
def test_the_calls_on_the_sequence_are_linear_in_number(model):
    for n in (100, 400):
        rng = random.Random(n)
        necklace = UNORIENTED_FAMILIES["necklace"](n, rng)
        for order in (random_permutation(rng, n, is_signed(model)), [*range(n, 0, -1)], necklace):
            make_sequence, calls = counting(LogList)
            check_scenario(model, order, sort_on(make_sequence, model, order, algorithm="search"))
            assert calls.total() <= 300 * n


@same_on_both_builds
@pytest.mark.parametrize("model", [name for name in END_MODELS if "prefix" in name])
@pytest.mark.parametrize("n", SAMPLES if EXHAUSTIVE else [100, 300])
def test_fewer_moves_than_the_wider_variants(model, n):
    counts = [distance_bounds(model, order, algorithm="search")[0] for order in sample(n, is_signed(model))]
    assert mean(counts) < wider_mean(model, n)


@same_on_both_builds
def test_the_bias_is_the_sign_of_a_sum_over_subsequences():
    for order in [*all_permutations(5), *(random_permutation(random.Random(seed), 8) for seed in range(40))]:
        subsequences = [each for size in range(len(order) + 1) for each in combinations(order, size)]
        total = sum((-1) ** sum(x > y for x, y in combinations(each, 2)) for each in subsequences)
        assert bias(list(order)) == (total > 0) - (total < 0), order


@pytest.mark.parametrize("n", range(2, 7 + COMPILED + 2 * EXHAUSTIVE))
def test_a_negative_bias_costs_a_move_and_outlasts_the_sweep(n):
    for order, distance in true_distances("transpositions", n).items():
        negative = bias(list(order)) < 0
        assert distance >= cycle_bound(order) + negative, order
        assert has_negative_bias(list(order), LogList, no_progress) == negative, order


@same_on_both_builds
def test_the_sweep_keeps_the_bias_of_large_permutations():
    rng = random.Random(2)
    orders = [random_permutation(rng, 40) for _ in range(200)]
    negative = [bias(order) < 0 for order in orders]
    assert [has_negative_bias(order, LogList, no_progress) for order in orders] == negative
    assert 10 < sum(negative) < 50


@same_on_both_builds
def test_nearly_all_public_transposition_inputs_are_proven(shared_data):
    lines = (shared_data / "permutations" / "large100.txt").read_text().split()
    orders = [[int(word) for word in line.split(",")[1:]] for line in lines]
    assert mean(searched("transpositions", order).optimal for order in orders) >= 0.99
