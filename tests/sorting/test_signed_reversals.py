import random
from functools import cache

import pytest
from support.counting_sequence import counting
from support.isolation import same_on_both_builds
from support.rearrangements import check_scenario, random_permutation, true_distances
from support.reversals import formula_distance, formula_terms, guarded_hurdles, nested, scrambled, substituted
from support.sorting_inputs import EXHAUSTIVE

import loglist
from loglist.sorting import distance_bounds, sort_by
from loglist.sorting._sort import sort_on
from loglist.testing import ReferenceList

MODEL = "signed-reversals"
ROUNDS = 1500 if EXHAUSTIVE else 500 if loglist.COMPILED else 100


def distance(permutation):
    upper, lower = distance_bounds(MODEL, permutation)
    assert upper == lower
    return upper


def check_shortest(permutation, expected):
    scenario = sort_by(MODEL, permutation)
    check_scenario(MODEL, permutation, scenario, expected)
    assert scenario.optimal


def tangled(rng):
    """Nested components under a few reversals, which need both hurdle clearing and repair."""
    order = nested(rng, rng.randint(1, 10), largest=rng.choice((3, 5, 14)))
    return scrambled(rng, order, rng.randint(0, 5))


@same_on_both_builds
def test_the_plain_formula_agrees_with_the_search():
    for permutation, expected in true_distances(MODEL, 5).items():
        assert formula_distance(permutation) == expected


@pytest.mark.parametrize("n", range(6 + loglist.COMPILED))
def test_every_small_distance(n):
    for permutation, expected in true_distances(MODEL, n).items():
        assert distance(permutation) == expected, permutation


@pytest.mark.parametrize("n", range(7))
def test_every_small_scenario_is_shortest(n):
    stride = 1 if n < 5 + loglist.COMPILED or EXHAUSTIVE else 7 if loglist.COMPILED else 8 * n - 1
    for permutation, expected in list(true_distances(MODEL, n).items())[::stride]:
        check_shortest(permutation, expected)


@pytest.mark.parametrize(
    ("permutation", "expected"),
    [
        pytest.param([1, -5, 4, -3, 2], 3, id="cabbage"),
        pytest.param([1, -7, 6, -10, 9, -8, 2, -11, -3, 5, 4], 7, id="mouse X"),
        pytest.param([2, 4, 3, 5, 1, 6, 8, 10, 9, 11, 7, 12, 14, 16, 15, 17, 13], 16, id="fortress"),
    ],
)
def test_known_answers(permutation, expected):
    assert distance(permutation) == formula_distance(permutation) == expected
    check_shortest(permutation, expected)


def test_hurdles_and_fortresses_match_the_formula():
    rng = random.Random(1)
    met = set()
    for _ in range(200):
        permutation = scrambled(rng, guarded_hurdles(rng, rng.randint(1, 7)), rng.choice((0, 0, 1)))
        cycles, hurdles, fortress = formula_terms(permutation)
        met.add((hurdles, fortress))
        expected = len(permutation) + 1 - cycles + hurdles + fortress
        assert distance(permutation) == expected, permutation
        check_shortest(permutation, expected)
    assert met >= {(hurdles, 0) for hurdles in range(8)} | {(3, 1), (5, 1), (7, 1)}


def test_nested_components_match_the_formula():
    rng = random.Random(2)
    for _ in range(ROUNDS):
        permutation = tangled(rng)
        expected = formula_distance(permutation)
        assert distance(permutation) == expected, permutation
        check_shortest(permutation, expected)


def test_a_large_component_cut_off_by_an_unsafe_reversal():
    rng = random.Random(3)
    for _ in range(ROUNDS):
        permutation = scrambled(rng, random_permutation(rng, rng.randint(5, 60)), rng.randint(1, 2))
        check_shortest(permutation, distance(permutation))


def test_an_unsafe_reversal_whose_block_lacks_only_middle_values():
    # Neither the least nor the greatest negative element leads to a safe reversal.
    permutation = [10, 2, -8, -4, -7, -3, 9, 5, 6, 1]
    check_shortest(permutation, formula_distance(permutation))


@cache
def sorted_on_the_reference_model():
    rng, (count, n) = random.Random(4), (25, 150) if loglist.COMPILED else (10, 60)
    inputs = [tangled(rng) for _ in range(count)] + [family(rng, n) for family in FAMILIES]
    return [(permutation, sort_on(ReferenceList, MODEL, permutation)) for permutation in inputs]


def test_every_backend_makes_the_moves_of_the_reference_model(backend):
    for permutation, expected in sorted_on_the_reference_model():
        assert sort_by(MODEL, permutation, backend=backend) == expected


def random_signed(rng, n):
    return random_permutation(rng, n, signed=True)


def descending(rng, n):
    return list(range(n, 0, -1))


def against_the_sweep(rng, n):
    """Each reversal orients only arcs that a sweep has already passed."""
    return [*(first + offset for first in range(0, n - 2, 2) for offset in (2, 1)), n, 1 - n]


def many_hurdles(rng, n):
    return [first + offset for first in range(0, n, 3) for offset in (2, 1, 3)]


def deep_nest(rng, n):
    order = [2, 1]
    while len(order) < n:
        order = substituted([2, 1], rng.randrange(2), order)
    return order


def unsafe_at_once(rng, n):
    """The first reversal leaves one unoriented component, and the moves after it are taken back."""
    half = n // 2
    positive = [value + 1 for value in random_permutation(rng, half)]
    rest = [value + half + 2 if value > 0 else value - half - 2 for value in random_signed(rng, half)]
    return [-value for value in reversed([1, *positive[: half // 2]])] + [
        *positive[half // 2 :],
        half + 2,
        *rest,
    ]


FAMILIES = [random_signed, descending, against_the_sweep, many_hurdles, deep_nest, unsafe_at_once]


def tally_of(permutation):
    """The calls on sequences, and the elements that are put in them."""

    def make_sequence(values):
        tally["elements"] += len(values)
        return loglist.LogList(values)

    counted, tally = counting(make_sequence)
    check_scenario(MODEL, permutation, sort_on(counted, MODEL, permutation), distance(permutation))
    return tally


@same_on_both_builds
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [200, 1000])
def test_the_work_on_sequences_is_linear(family, n):
    tally = tally_of(family(random.Random(n), n))
    assert tally.pop("elements") <= 5 * n
    assert tally.total() <= 20 * n


@same_on_both_builds
def test_random_input_needs_little_but_ranks_and_one_reversal_a_move():
    n = 2000
    tally = tally_of(random_signed(random.Random(5), n))
    assert tally["reverse"] < 1.05 * n
    assert tally["rank"] < 3.5 * n
    assert tally["min"] + tally["max"] + tally["negate"] + tally["swap"] < 0.05 * n


@pytest.mark.parametrize("family", FAMILIES if loglist.COMPILED else FAMILIES[:1])
def test_a_long_run_reports_progress(family):
    permutation = family(random.Random(6), 1500)
    reports = []
    sort_by(MODEL, permutation, progress=lambda done, total: reports.append((done, total)))
    total = distance(permutation)
    assert any(0 < done < total for done, _ in reports)
    assert reports[-1] == (total, total)
