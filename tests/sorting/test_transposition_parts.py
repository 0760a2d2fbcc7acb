"""The parts on which the bounds for transpositions rest, each against brute force."""

import random
from importlib.resources import files
from itertools import combinations, islice, permutations

import pytest
from support.hard_transpositions import BAD_COMPONENTS, cycle_bound, cycles_of, links_of, necklace
from support.isolation import same_on_both_builds
from support.rearrangements import random_permutation, rearranged
from support.sorting_inputs import EXHAUSTIVE

import loglist
from loglist.sorting._transpositions import case_analysis as analysis
from loglist.sorting._transpositions import sequences
from loglist.sorting._transpositions.first_moves import first_of_two_gains
from loglist.sorting._transpositions.shape_search import Cycles, transposed
from loglist.sorting._transpositions.shapes import canonical, rotated, shortest_loop
from loglist.sorting._transpositions.simple import Simplification


def after(links, i, j, k):
    """The links after a move, without the closed gaps."""
    follows = dict(enumerate(links)) | {i: links[k], j: links[i], k: links[j]}
    gaps = [*range(i), *range(j, k), *range(i, j), *range(k, len(links))]
    gaps = [gap for gap in gaps if follows[gap] != gap]
    return [gaps.index(follows[gap]) for gap in gaps]


def bound(links):
    return sum(len(cycle) // 2 for cycle in cycles_of(links))


def gaining_moves(links):
    before = bound(links)
    return (cuts for cuts in combinations(range(len(links)), 3) if bound(after(links, *cuts)) < before)


def gains(shape, moves):
    links = list(shape)
    for i, j, k in moves:
        assert 0 <= i < j < k < len(links)
        links = after(links, i, j, k)
    assert all(len(cycle) == 3 for cycle in cycles_of(links))
    return bound(shape) - bound(links)


@same_on_both_builds
def test_a_move_on_a_shape_is_the_move_on_its_permutation():
    for order in permutations(range(1, 6)):
        links = links_of(order)
        for cuts in combinations(range(6), 3):
            moved = links_of(rearranged(order, "transposition", [cut + 1 for cut in cuts]))
            kept = [gap for gap, to in enumerate(moved) if gap != to]
            expected = [kept.index(moved[gap]) for gap in kept]
            assert list(transposed(bytes(links), *cuts)) == after(links, *cuts) == expected


@same_on_both_builds
def test_the_waste_of_each_move_is_told_without_making_it():
    rng = random.Random(0)
    for _ in range(150):
        links = links_of(random_permutation(rng, 9))
        before, expected = bound(links), {0: [], 1: [], 2: []}
        for cuts in combinations(range(10), 3):
            expected[1 + bound(after(links, *cuts)) - before].append(cuts)
        assert {waste: Cycles(bytes(links)).moves(waste, False) for waste in expected} == expected


@same_on_both_builds
def test_simplifying_keeps_the_lower_bound():
    rng = random.Random(1)
    for _ in range(300):
        order = random_permutation(rng, rng.randrange(8, 40))
        simple = Simplification(order)
        assert links_of(simple.values()) == list(simple.successors())
        assert {len(cycle) for cycle in cycles_of(simple.successors())} <= {2, 3}
        assert cycle_bound(simple.values()) == cycle_bound(order)


def random_simple_links(rng):
    """Few cycles, mostly unoriented and often interleaving, so that two gains in a row are rare."""
    turns = rng.randrange(5)
    labels = list(range(turns)) * 3
    for label, length in enumerate([3] * rng.randrange(3) + [2] * rng.choice([0, 0, 0, 2, 2, 4]), turns):
        for _ in range(length):
            labels.insert(rng.randint(0, len(labels)), label)
    links, all_oriented = [0] * len(labels), rng.random() < 0.6
    for label in set(labels):
        gaps = [gap for gap, each in enumerate(labels) if each == label]
        step = -2 if (all_oriented and label < turns) or rng.random() < 0.1 else -1
        for place, gap in enumerate(gaps):
            links[gap] = gaps[place + (step if len(gaps) == 3 else -1)]
    return links


@same_on_both_builds
def test_two_gaining_moves_in_a_row_are_found_whenever_they_exist():
    rng = random.Random(2)
    outcomes = []
    for _ in range(10_000 if EXHAUSTIVE else 300):
        links = random_simple_links(rng)
        cuts = first_of_two_gains(links)
        if cuts is None:
            assert not any(any(gaining_moves(after(links, *first))) for first in gaining_moves(links)), links
        else:
            assert bound(after(links, *cuts)) < bound(links), links
            assert any(gaining_moves(after(links, *cuts))), links
        outcomes.append(cuts is None)
    assert 0.1 < sum(outcomes) / len(outcomes) < 0.9


def test_rotations_share_a_canonical_shape():
    shape = bytes(links_of(BAD_COMPONENTS[2]))
    for turned in (rotated(shape, start) for start in range(len(shape))):
        standard, start = canonical(turned)
        assert standard == rotated(turned, start) == canonical(shape)[0]


def test_three_cycles_always_give_two_gains_in_three_moves():
    levels = list(analysis.grow(sequences.three_for_two))
    assert len(levels) == 3
    for shapes, stuck in levels:
        assert all(map(shortest_loop, stuck))
        for shape in shapes - stuck:
            moves = sequences.three_for_two(shape)
            assert (len(moves), gains(shape, moves)) == (3, 2)


@same_on_both_builds
def test_every_sequence_of_the_table_has_a_ratio_of_11_to_8():
    for word in sequences.table():
        shape = sequences.decode(word)
        moves = sequences.eleven_for_eight(shape)
        assert canonical(shape)[0] == shape
        assert 0 < 8 * len(moves) <= 11 * gains(shape, moves)


def test_growing_ends_at_nine_cycles_and_puts_aside_the_five_known_components():
    depth = 9 if EXHAUSTIVE else 6 if loglist.COMPILED else 4
    aside = set()
    for shapes, stuck in islice(analysis.grow(sequences.eleven_for_eight), depth):
        aside |= {shape for shape in stuck if not shortest_loop(shape)}
        for shape in shapes - stuck:
            moves = sequences.eleven_for_eight(shape)
            assert 0 < 8 * len(moves) <= 11 * gains(shape, moves)
    assert bool(stuck) == (depth < 9)
    known = [bytes(links_of(order)) for order in BAD_COMPONENTS if len(order) < 3 * depth]
    assert aside == {canonical(shape)[0] for shape in known}


def test_whatever_is_put_aside_has_a_sequence_together():
    shapes = analysis.combinations([canonical(bytes(links_of(order)))[0] for order in BAD_COMPONENTS])
    assert {len(shape) // 3 for shape in shapes} == {8, 9, 10, 11, 12}
    assert all(map(sequences.eleven_for_eight, shapes))


def test_the_search_gives_the_entry_of_the_table():
    shape = canonical(bytes(links_of(necklace(7))))[0]
    assert sequences.encode(shape) in sequences.table()
    assert analysis.search_hard(shape) == sequences.eleven_for_eight(shape)


@pytest.mark.skipif(not EXHAUSTIVE, reason="takes minutes; set LOGLIST_EXHAUSTIVE=1")
def test_the_table_is_what_the_case_analysis_writes():
    shipped = files(sequences.__package__).joinpath(sequences.TABLE_NAME).read_text("ascii")
    assert analysis.write_table(print) == shipped
