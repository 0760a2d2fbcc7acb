"""The work that is timed. Each function takes a container and a number of steps, and returns the loop."""

import random
from collections import deque
from functools import partial

import numpy
from pyrsistent_extras import psequence
from sortedcontainers import SortedList

from loglist import LogList

BACKENDS = ("btree", "splay", "biased")
MAKERS = {
    **{backend: partial(LogList, backend=backend) for backend in BACKENDS},
    "list": list,
    "deque": deque,
    "NumPy": numpy.array,
    "SortedList": SortedList,
    "psequence": psequence,
}

rng = random.Random(1)


def positions(limit, steps):
    return rng.choices(range(limit), k=steps)


def thirds(xs, steps):
    """Random ranges of a third of the list, each with a random place before it."""
    third = len(xs) // 3
    return [(i, i + third, rng.randrange(i)) for i in rng.choices(range(1, len(xs) - third), k=steps)]


def looping(draw):
    """Make a work of ``function(xs, draws)``, whose draws are made before the clock starts."""
    return lambda function: lambda xs, steps: partial(function, xs, draw(xs, steps))


at_random = looping(lambda xs, steps: positions(len(xs), steps))
on_thirds = looping(thirds)
repeatedly = looping(lambda xs, steps: [None] * steps)


@at_random
def read(xs, places):
    for i in places:
        xs[i]


@at_random
def write(xs, places):
    for i in places:
        xs[i] = 7


@at_random
def write_persistent(xs, places):
    for i in places:
        xs = xs.set(i, 7)


@repeatedly
def append_pop(xs, steps):
    # In runs, so that the list really grows and shrinks.
    run = steps[:256]
    for _ in range(len(steps) // len(run)):
        for _ in run:
            xs.append(7)
        for _ in run:
            xs.pop()


@repeatedly
def at_front(xs, steps):
    run = steps[:256]
    for _ in range(len(steps) // len(run)):
        for _ in run:
            xs.pop(0)
        for _ in run:
            xs.insert(0, 7)


@repeatedly
def at_front_of_deque(xs, steps):
    run = steps[:256]
    for _ in range(len(steps) // len(run)):
        for _ in run:
            xs.popleft()
        for _ in run:
            xs.appendleft(7)


at_two_places = looping(
    lambda xs, steps: list(zip(positions(len(xs), steps), positions(len(xs), steps), strict=True))
)


@at_two_places
def insert_delete(xs, places):
    for i, j in places:
        xs.insert(i, 7)
        del xs[j]


@at_two_places
def insert_delete_sorted(xs, places):
    for i, j in places:
        xs.add(i)
        del xs[j]


@at_two_places
def insert_delete_persistent(xs, places):
    for i, j in places:
        xs = xs.insert(i, 7).delete(j)


@on_thirds
def reverse(xs, ranges):
    for i, j, _ in ranges:
        xs.reverse(i, j)


@on_thirds
def reverse_by_slices(xs, ranges):
    for i, j, _ in ranges:
        xs[i:j] = xs[j - 1 : i - 1 : -1]


@on_thirds
def reverse_by_two_slices(xs, ranges):
    for i, j, _ in ranges:
        xs[i:j] = xs[i:j][::-1]


@on_thirds
def move(xs, ranges):
    for i, j, to in ranges:
        xs.move(i, j, to)


@on_thirds
def move_by_slices(xs, ranges):
    for i, j, to in ranges:
        piece = xs[i:j]
        del xs[i:j]
        xs[to:to] = piece


@on_thirds
def move_array(xs, ranges):
    for i, j, to in ranges:
        xs[to:j] = numpy.concatenate((xs[i:j], xs[to:i]))


@on_thirds
def move_persistent(xs, ranges):
    for i, j, to in ranges:
        xs = xs[:to] + xs[i:j] + xs[to:i] + xs[j:]


on_two_thirds = looping(lambda xs, steps: list(zip(thirds(xs, steps), thirds(xs, steps), strict=True)))


@on_two_thirds
def add_min(xs, ranges):
    for (i, j, _), (k, l, _) in ranges:
        xs.add(3, i, j)
        xs.min(k, l)


@on_two_thirds
def add_min_array(xs, ranges):
    for (i, j, _), (k, l, _) in ranges:
        xs[i:j] += 3
        xs[k:l].min()


@on_two_thirds
def add_min_by_slices(xs, ranges):
    for (i, j, _), (k, l, _) in ranges:
        xs[i:j] = [x + 3 for x in xs[i:j]]
        min(xs[k:l])


def rank_work(xs):
    handles = list(xs.handles())

    @looping(lambda xs, steps: rng.choices(handles, k=steps))
    def rank(xs, chosen):
        for handle in chosen:
            xs.rank(handle)

    return rank


@repeatedly
def iterate(xs, steps):
    for _ in steps:
        for _ in xs:
            pass


def calling(function):
    """A work that calls ``function(xs)`` at each step."""

    @repeatedly
    def work(xs, steps):
        for _ in steps:
            function(xs)

    return work


def sort(xs, steps):
    copies = [xs.copy() for _ in range(steps)]
    return lambda: [copy.sort() for copy in copies]


@on_thirds
def slice_out(xs, ranges):
    for i, j, _ in ranges:
        xs[i:j]
