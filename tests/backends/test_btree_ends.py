"""Work at the two ends of a B-tree with real-sized nodes. Tiny nodes never take these short cuts."""

import random
import sys

import pytest

from loglist import COMPILED, LogList


def burst(rng, xs, plain, make):
    """Many pushes or pops, at or near one end."""
    at, count = rng.choice([0, 0, 0, -1, -1, 1, 5, -3]), rng.choice([1, 7, 60, 300, 1200])
    if rng.random() < (0.6 if len(plain) < 2500 else 0.2):
        for value in map(make, range(count)):
            for each in (xs, plain):
                each.append(value) if at == -1 else each.insert(at, value)
    else:
        for _ in range(min(count, len(plain) - 6)):
            assert xs.pop(at) == plain.pop(at)


def disturb(rng, xs, plain, make):
    """Some other call, mostly near an end."""
    n = len(plain)
    i, j = sorted(rng.choice([rng.randrange(9), rng.randint(0, n), max(n - 5, 0)]) % (n + 1) for _ in "ij")
    match rng.randrange(9):
        case 0:
            xs[i:j] = plain[i:j] = [make(number) for number in range(rng.choice([0, 2, 90]))]
        case 1:
            xs.reverse(i, j)
            plain[i:j] = plain[i:j][::-1]
        case 2:
            xs.move(i, j, n)
            plain[i:] = plain[j:] + plain[i:j]
        case 3:
            xs.splice(0, xs.cut(i, j))
            plain[:j] = plain[i:j] + plain[:i]
        case 4:
            xs[:i] = xs[i:j]
            plain[:i] = plain[i:j]
        case 5:
            del xs[i:j:3], plain[i:j:3]
        case 6:
            xs.reverse()
            plain.reverse()
        case 7 if rng.random() < 0.2:
            assert list(map(xs.rank, xs.handles(i, min(j, i + 70)))) == list(range(i, min(j, i + 70)))
        case 8 if rng.random() < 0.2:
            assert xs.sum(i, j) == sum(plain[i:j])
            xs.add(1, i, j)
            plain[i:j] = [value + 1 for value in plain[i:j]]


def use_as_a_deque(seed, steps):
    rng, snapshots = random.Random(seed), []
    # Each of these is stored in another way once the list has summaries.
    base = [1000, 2**70, 10**80][seed % 3]
    xs, plain = LogList(backend="btree"), []
    for _ in range(steps):
        rng.choice([burst, disturb])(rng, xs, plain, base.__add__)
        if rng.random() < 0.15:
            where = slice(rng.choice([0, 3]), None, rng.choice([1, 1, -1]))
            snapshots = [*snapshots[-1:], (xs[where], plain[where])]
            if rng.random() < 0.3:
                (xs, plain), snapshots[0] = snapshots[0], (xs, plain)
        for actual, expected in [(xs, plain), *snapshots]:
            actual.check()
            assert len(actual) == len(expected)
            assert rng.random() < 0.7 or actual == expected
    assert xs == plain


@pytest.mark.parametrize("seed", range(3))
def test_pushes_and_pops_among_other_calls(seed):
    use_as_a_deque(seed, 1500 if COMPILED else 60)


@pytest.mark.parametrize("length", [3, 200, 1500])
def test_a_queue_neither_grows_nor_keeps_what_has_left(length):
    marker = object()
    references = sys.getrefcount(marker)
    queue = LogList([marker] * length, backend="btree")
    for number in range(20_000 if COMPILED else 2000):
        queue.append(number)
        queue.pop(0)
    assert sys.getrefcount(marker) == references
    assert sys.getsizeof(queue) <= 3000 + 20 * length
