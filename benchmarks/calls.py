"""Running sums, calls by handle and folds, beside what a Python programmer would use for each."""

import random

import numpy
from atcoder.segtree import SegTree

from benchmarks import _works as works
from benchmarks._timing import print_header, print_verdict, race
from loglist import Fold, LogList

PRIME = 998_244_353


class SumTree:
    """The usual one behind a prioritised replay buffer: a heap of sums, over a power of two of leaves."""

    def __init__(self, values):
        self.size = len(values)
        self.sums = [0.0] * self.size + list(values)
        for node in range(self.size - 1, 0, -1):
            self.sums[node] = self.sums[2 * node] + self.sums[2 * node + 1]

    def sum(self):
        return self.sums[1]

    def locate(self, x):
        sums, size, node = self.sums, self.size, 1
        while node < size:
            node += node
            if sums[node] <= x:
                x -= sums[node]
                node += 1
        return node - size

    def __setitem__(self, index, value):
        sums, node = self.sums, index + self.size
        sums[node] = value
        while node > 1:
            node >>= 1
            sums[node] = sums[2 * node] + sums[2 * node + 1]


@works.looping(lambda xs, steps: [works.rng.random() * total for total in [xs.sum()] * steps])
def locate(xs, points):
    for x in points:
        xs.locate(x)


@works.looping(
    lambda xs, steps: [(0.999 * works.rng.random(), numpy.float32(works.rng.random())) for _ in range(steps)]
)
def replay(xs, draws):
    for fraction, priority in draws:
        xs[xs.locate(fraction * xs.sum())] = priority


def running_sums(n, rng):
    floats = [rng.random() for _ in range(n)]
    yield "`locate`", (locate, LogList(floats)), "sum tree", (locate, SumTree(floats)), 1 / 4
    priorities = [1.0, *map(numpy.float32, floats[1:])]
    yield "a replay step", (replay, LogList(priorities)), "sum tree", (replay, SumTree(priorities)), 1 / 3


def handles(n):
    xs = LogList(range(n))
    every = list(xs.handles())
    on_handles = works.looping(lambda xs, steps: works.rng.choices(every, k=steps))

    def each(call):
        return on_handles(lambda xs, chosen: [call(handle) for handle in chosen]), xs

    def set_by_rank(handle):
        xs[xs.rank(handle)] = 7

    def set_by_handle(handle):
        xs[handle] = 7

    def insert_and_pop_by_rank(handle):
        at = xs.rank(handle)
        xs.insert(at, 7)
        xs.pop(xs.rank(xs.handle(at)))

    yield "`xs[h]`", each(lambda handle: xs[handle]), "by `rank`", each(lambda handle: xs[xs.rank(handle)]), 1
    yield "`xs[h] = v`", each(set_by_handle), "by `rank`", each(set_by_rank), 1
    by_handle = each(lambda handle: xs.pop(xs.insert_before(handle, 7)))
    yield "`insert_before` and `pop(h)`", by_handle, "by `rank`", each(insert_and_pop_by_rank), 1


def then(first, second):
    """Of two maps x -> ax + b."""
    return first[0] * second[0] % PRIME, (first[1] * second[0] + second[1]) % PRIME


def updating_and_asking(update, ask, values):
    @works.looping(lambda xs, steps: [sorted(works.rng.sample(range(len(values)), 3)) for _ in range(steps)])
    def work(_, draws):
        for i, j, k in draws:
            update(j, values[i])
            ask(i, k)

    return work, None


def folds(n, rng):
    numbers = [rng.randrange(PRIME) for _ in range(n)]
    for title, fold, values in (
        ("a sum", Fold(lambda a, b: (a + b) % PRIME, 0), numbers),
        ("affine maps", Fold(then, (1, 0)), list(zip(numbers, reversed(numbers), strict=True))),
    ):
        xs, peer = LogList(values), SegTree(fold.combine, fold.identity, values)
        xs.folds["fold"] = fold
        ours = updating_and_asking(xs.__setitem__, xs.folds["fold"].over, values)
        yield (
            f"an update and `over`, {title}",
            ours,
            "`SegTree`",
            updating_and_asking(peer.set, peer.prod, values),
            1,
        )


def run(quick):
    n, rng = 2 ** (14 if quick else 18), random.Random(2)
    print_header("Work", "n", "Ours", "Peer", "Ratio", "Target", "Met")
    for rows in (running_sums(n, rng), handles(n), folds(n, rng)):
        for title, mine, peer, other, target in rows:
            ours, theirs = race({"ours": mine, peer: other}, 3 if quick else 15).values()
            print_verdict(title, n, ours, peer, theirs, target)
