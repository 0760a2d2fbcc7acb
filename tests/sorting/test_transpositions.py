"""The transpositions model as a user meets it. LOGLIST_EXHAUSTIVE=1 widens the searches."""

import random
from functools import cache
from itertools import product
from statistics import mean

import pytest
from support.counting_sequence import counting
from support.hard_transpositions import (
    BAD_COMPONENTS,
    UNORIENTED_FAMILIES,
    cycle_bound,
    cycles_of,
    has_only_unoriented_triples,
    links_of,
    necklace,
    nested,
    side_by_side,
)
from support.isolation import same_on_both_builds
from support.rearrangements import check_scenario, random_permutation, rearranged, true_distances
from support.sorting_inputs import EXHAUSTIVE

import loglist
from loglist.sorting import distance_bounds, sort_by
from loglist.sorting._sort import sort_on
from loglist.testing import ReferenceList

MODEL = "transpositions"
ALGORITHMS = ["1.375", "1.5"]
SCALE = 50 if EXHAUSTIVE else 4 if loglist.COMPILED else 1


def nearly_sorted(n, rng):
    order = list(range(1, n + 1))
    for _ in range(n // 10):
        place = rng.randrange(n - 5)
        order[place : place + 5] = rng.sample(order[place : place + 5], 5)
    return order


def disturbed(n, rng):
    """Unoriented cycles after a few moves, which leave some long and some even ones among them."""
    order = rng.choice(list(UNORIENTED_FAMILIES.values()))(n, rng)
    for _ in range(rng.randint(1, 3)):
        order = rearranged(order, "transposition", sorted(rng.sample(range(1, len(order) + 2), 3)))
    return order


FAMILIES = {
    "random": lambda n, rng: random_permutation(rng, n),
    "reversed": lambda n, rng: list(range(n, 0, -1)),
    "nearly sorted": nearly_sorted,
    "disturbed": disturbed,
    **UNORIENTED_FAMILIES,
}


def checked(order, algorithm="1.375", distance=None):
    """The scenario, once it is known to sort and to keep its algorithm's promise."""
    scenario = sort_by(MODEL, order, algorithm=algorithm)
    check_scenario(MODEL, order, scenario, distance)
    bound = cycle_bound(order)
    assert scenario.lower_bound == bound
    promise = (11 * bound + 6) // 8 if algorithm == "1.375" else 3 * bound // 2
    assert len(scenario.moves) <= promise, order
    return scenario


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("n", range(9 if loglist.COMPILED or EXHAUSTIVE else 8))
def test_small_permutations_against_their_true_distances(n, algorithm):
    cases = list(true_distances(MODEL, n).items())
    if not EXHAUSTIVE and n > (7 if loglist.COMPILED else 6):
        cases = random.Random(n).sample(cases, 250 * SCALE)
    for order, distance in cases:
        scenario = checked(order, algorithm, distance)
        assert scenario.optimal or algorithm == "1.5"


def test_the_example_on_which_the_published_algorithm_takes_an_extra_move():
    assert len(checked([4, 3, 2, 1, 8, 7, 6, 5]).moves) == 4


def test_the_default_is_1375():
    order = necklace(30)
    assert sort_by(MODEL, order) == checked(order, "1.375") != checked(order, "1.5")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_promise_holds(family, algorithm):
    rng = random.Random(family)
    for n in [
        *(rng.randrange(20, 100) for _ in range(6 * SCALE if loglist.COMPILED else 2 * SCALE)),
        200 * SCALE,
    ]:
        order = FAMILIES[family](n, rng)
        assert family not in UNORIENTED_FAMILIES or has_only_unoriented_triples(order)
        checked(order, algorithm)


def test_necklaces_of_every_small_size():
    for cycles in range(2, 14 + 2 * SCALE):
        checked(necklace(cycles))


def test_components_without_a_sequence_are_sorted_together():
    rng = random.Random(0)
    for parts in product(BAD_COMPONENTS, repeat=3 if loglist.COMPILED else 2):
        checked(side_by_side(parts))
        checked(nested(parts, rng))


@pytest.mark.parametrize("pairs", [4, 40])
def test_interleaving_pairs_take_eleven_moves_for_eight_cycles(pairs):
    # One pair at a time would take twelve.
    assert len(checked(side_by_side([[5, 4, 3, 2, 1]] * pairs)).moves) == 11 * pairs // 4


def test_one_gaining_move_does_not_spoil_two_in_a_row():
    # Not every oriented cycle here leaves a gaining move behind, and the sweep meets a wrong one first.
    start = [7, 5, 11, 3, 1, 8, 6, 4, 2, 10, 9]
    order = side_by_side([start] + [[5, 4, 3, 2, 1]] * 4)
    assert max(map(len, cycles_of(links_of(order)))) == 3
    bound = cycle_bound(order)
    for move in checked(order).moves[:2]:
        move.apply(order)
    assert cycle_bound(order) == bound - 2


@same_on_both_builds
@pytest.mark.parametrize(("name", "published"), [("20", 9.923), ("100", 49.877), ("500", 249.630)])
def test_fewer_moves_than_the_best_published_program(shared_data, name, published):
    lines = (shared_data / "permutations" / f"large{name}.txt").read_text().split()
    orders = [[int(word) for word in line.split(",")[1:]] for line in lines]
    assert mean(distance_bounds(MODEL, order)[0] for order in orders) < published
    for order in orders[::20]:
        checked(order)


@cache
def sorted_on_the_reference_model(algorithm):
    rng = random.Random(1)
    orders = [family(70 if loglist.COMPILED else 40, rng) for family in FAMILIES.values()]
    return [(order, sort_on(ReferenceList, MODEL, order, algorithm=algorithm)) for order in orders]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_backend_makes_the_moves_of_the_reference_model(backend, algorithm):
    for order, expected in sorted_on_the_reference_model(algorithm):
        assert sort_by(MODEL, order, algorithm=algorithm, backend=backend) == expected


def calls_made(order, algorithm):
    make_sequence, calls = counting(loglist.LogList)
    sort_on(make_sequence, MODEL, order, algorithm=algorithm)
    return calls


@same_on_both_builds
@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_calls_on_the_list_are_linear_in_n(family, algorithm):
    for n in (100, 300 * SCALE):
        order = FAMILIES[family](n, random.Random(n))
        assert calls_made(order, algorithm).total() <= 25 * len(order)


@same_on_both_builds
def test_random_input_leaves_little_to_map_back():
    calls = calls_made(random_permutation(random.Random(2), 3000), "1.5")
    assert calls["sum"] < calls["move"] / 20


@same_on_both_builds
def test_random_input_needs_ranks_and_moves_only():
    calls = calls_made(random_permutation(random.Random(2), 3000), "1.375")
    assert calls.keys() == {"handles", "rank", "move"}
    assert calls["rank"] < 5 * calls["move"]


@same_on_both_builds
@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("family", ["random", "pairs side by side"])
def test_progress_is_reported_on_the_way(family, algorithm):
    shares = []
    order = FAMILIES[family](3000, random.Random(3))
    sort_by(MODEL, order, algorithm=algorithm, progress=lambda done, total: shares.append(done / total))
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert any(0.1 < share < 0.9 for share in shares)
