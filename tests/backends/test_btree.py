"""Cases of the B-tree that the stateful machine seldom reaches."""

import itertools
import random
import sys

import pytest

from loglist import COMPILED, LogList
from loglist._core import tiny_nodes


@pytest.mark.parametrize("seed", range(4))
def test_cuts_close_together_in_a_deep_tree(seed):
    # They leave chains of only children, the hardest thing to mend. Only some leaves have handles.
    rng = random.Random(seed)
    with tiny_nodes():
        plain = list(range(300))
        xs = LogList(plain, backend="btree")
        handles = {value: xs.handle(value) for value in plain[::60]}
        for _ in range(2000 if COMPILED else 250):
            middle, reach = rng.randrange(300), rng.choice([3, 12, 40, 300])
            i, j, k, l = sorted(min(max(middle + rng.randint(-reach, reach), 0), 300) for _ in range(4))
            match rng.randrange(4):
                case 0:
                    xs.swap(i, j, k, l)
                    plain[i:l] = plain[k:l] + plain[j:k] + plain[i:j]
                case 1:
                    xs.reverse(i, l)
                    plain[i:l] = plain[i:l][::-1]
                case _:
                    piece = xs.cut(j, k)
                    xs.check()
                    piece.reverse()
                    piece.check()
                    xs.splice(i, piece)
                    plain[i:k] = plain[j:k][::-1] + plain[i:j]
            xs.check()
        assert xs == plain
        assert {value: plain[xs.rank(handle)] for value, handle in handles.items()} == {v: v for v in handles}
        del xs, piece


def test_a_short_plain_leaf_is_refilled_from_a_summarised_neighbour():
    xs = LogList(range(640), backend="btree")
    xs.sum()
    xs.splice(64, LogList(range(40), backend="btree"))
    xs.reverse(0, 300)
    xs.check()
    assert xs.sum() == sum(range(640)) + sum(range(40))


def test_cut_leaves_give_back_their_memory():
    rng = random.Random(1)
    xs = LogList([None] * 20_000, backend="btree")
    for _ in range(300):
        xs.reverse(*sorted(rng.sample(range(20_000), 2)))
    assert sys.getsizeof(xs) <= 12.5 * len(xs)


def test_a_leaf_that_is_cut_short_is_trimmed():
    xs = LogList([None] * 20_480, backend="btree")
    for leaf in range(19):
        xs.cut(100 * (leaf + 1), 100 * (leaf + 1) + 930)
    xs.append(None)
    assert sys.getsizeof(xs) <= 16 * len(xs)


def test_popping_keeps_leaves_full():
    with tiny_nodes():
        xs = LogList(range(200), backend="btree")
        while xs:
            xs.pop(len(xs) // 3)
            xs.check()
        del xs


@pytest.mark.parametrize("summarised", [False, True])
@pytest.mark.parametrize("size", [9, 56 if COMPILED else 28])
def test_every_cut_of_a_short_list(summarised, size):
    # Among them are cuts on the edges of nodes, which split nothing.
    with tiny_nodes():
        for start, stop in itertools.combinations(range(size + 1), 2):
            xs = LogList(range(size), backend="btree")
            if summarised:
                xs.sum()
            piece = xs.cut(start, stop)
            for part in (xs, piece):
                part.reverse()
                part.check()
            assert (piece.sum(), xs.sum() + piece.sum()) == (sum(range(start, stop)), sum(range(size)))
        del xs, piece, part
