"""Unsigned reversals. LOGLIST_EXHAUSTIVE=1 widens the searches."""

import random
from itertools import pairwise, product

import pytest
from support.isolation import same_on_both_builds
from support.rearrangements import check_scenario, random_permutation, rearranged, true_distances
from support.sorting_inputs import EXHAUSTIVE

from loglist import COMPILED, LogList
from loglist.sorting import _reversals, distance_bounds, sort_by

MODEL = "reversals"
SCALE = 100 if EXHAUSTIVE else 8 if COMPILED else 1


def checked(order, distance=None, algorithm=None):
    scenario = sort_by(MODEL, order, algorithm=algorithm)
    check_scenario(MODEL, order, scenario, distance)
    breakpoints = sum(abs(x - y) != 1 for x, y in pairwise([0, *order, len(order) + 1]))
    # A reversal closes at most two, so this is the promise of 2d.
    assert len(scenario.moves) <= breakpoints <= 2 * scenario.lower_bound, order
    assert all(move.positions[0] < move.positions[1] for move in scenario.moves)
    return scenario


def least_signed_distance(order):
    signings = product(*[(value, -value) for value in order])
    return min(distance_bounds("signed-reversals", signed)[0] for signed in signings)


def after_reversals(rng, n, moves):
    order = list(range(1, n + 1))
    for _ in range(moves):
        order = rearranged(order, "reversal", sorted(rng.sample(range(1, n + 1), 2)))
    return order


def with_strips(rng, order, sizes):
    """Each element becomes a strip. Most run upwards, which makes hurdles."""
    strips, start = {}, 1
    for value in sorted(order):
        size = rng.choice(sizes)
        strips[value] = range(start, start + size)[:: rng.choice((1, 1, 1, -1))]
        start += size
    return [each for value in order for each in strips[value]]


@pytest.mark.parametrize("n", range(7 + COMPILED + 2 * EXHAUSTIVE))
def test_every_small_permutation_gets_a_shortest_scenario(n):
    for order, distance in true_distances(MODEL, n).items():
        assert checked(order, distance).optimal


def test_up_to_twelve_it_matches_the_best_of_all_signs():
    rng = random.Random(0)
    for _ in range(2 * SCALE):
        strips = with_strips(rng, random_permutation(rng, rng.randint(4, 8)), (1, 2, 2, 3))
        for order in (random_permutation(rng, 12 if COMPILED else 9), strips):
            if len(order) <= 12:
                assert checked(order, least_signed_distance(order)).optimal


def test_up_to_twelve_it_is_always_proven():
    rng = random.Random(1)
    assert all(checked(random_permutation(rng, 12)).optimal for _ in range(20 * SCALE))


@pytest.mark.parametrize("longest", [1, 2, 3, 5, 13])
def test_the_bound_on_cycles_holds_where_no_group_is_tried_out(longest):
    for order, distance in list(true_distances(MODEL, 7).items())[:: 1 if COMPILED else 61]:
        chooser = _reversals.SignChooser(list(order))
        upper, lower = chooser.choose(0, longest, 0, lambda done, total: None)
        assert lower <= distance <= upper == distance_bounds("signed-reversals", chooser.signed_values())[0]


@same_on_both_builds
def test_short_cycles_never_beat_trying_every_sign():
    rng = random.Random(2)
    for _ in range(5 * SCALE):
        order = random_permutation(rng, rng.randint(13, 20))
        best = _reversals._sort(_reversals.Effort(20, 5, 1), order, LogList, lambda done, total: None)
        for longest in (2, 5, 13):
            rough = _reversals._sort(
                _reversals.Effort(0, longest, 2), order, LogList, lambda done, total: None
            )
            check_scenario(MODEL, order, rough)
            assert rough.lower_bound <= best.lower_bound <= len(rough.moves), order


def test_a_long_order_with_few_rearrangements_is_proven():
    rng = random.Random(3)
    for n, moves in [(37, 6), (150, 20), (1000, 80)] * SCALE:
        scenario = checked(after_reversals(rng, n, moves))
        assert scenario.optimal
        assert len(scenario.moves) <= moves


def test_long_strips_leave_no_sign_open_even_among_hurdles():
    rng = random.Random(4)
    for _ in range(10 * SCALE):
        assert checked(with_strips(rng, random_permutation(rng, 15), (3, 4))).optimal


def test_a_hurdle_in_each_of_many_places_is_oriented():
    # The natural signs of 3 4 1 2 make a hurdle, and the other signs of one strip do not.
    block = (3, 4, 1, 2, 5, 6, 7)
    order = [7 * copy + value for copy in range(20) for value in block]
    assert len(checked(order).moves) == 20 * true_distances(MODEL, 4)[3, 4, 1, 2]


@pytest.mark.parametrize("n", [60, 400] if COMPILED else [60])
def test_search_narrows_the_gap_from_both_sides(n):
    order = random_permutation(random.Random(5), n)
    default, search = checked(order), checked(order, algorithm="search")
    assert default.lower_bound < search.lower_bound <= len(search.moves) < len(default.moves)


def test_the_published_answers(shared_data):
    def orders(name):
        lines = (shared_data / "genomes" / name).read_text().splitlines()
        return [[int(word) for word in line.split()] for line in lines if line[:1].isdigit()]

    rows = orders("rosalind_rear_sample.txt") + orders("grimm_gollan12.txt")
    pairs = zip(rows[::2], rows[1::2], strict=True)
    bounds = [distance_bounds(MODEL, [target.index(gene) + 1 for gene in source]) for source, target in pairs]
    assert bounds == [(distance, distance) for distance in (9, 4, 5, 7, 0, 11)]
