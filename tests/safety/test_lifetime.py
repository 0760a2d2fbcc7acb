"""Elements go when they should, cycles are collected, depth does not crash, and nothing leaks."""

import copy
import gc
import pickle
import random
import sys
import tracemalloc
import weakref
from fractions import Fraction

import pytest
from support.isolation import isolated

from loglist import COMPILED, LogList


class Thing:
    pass


@pytest.fixture
def no_collector():
    gc.disable()
    yield
    gc.enable()


def with_extras(values, backend):
    xs = LogList(values, backend=backend)
    xs.weights["w"] = range(len(xs))
    xs.weights["w"].add(1, 1, -1)
    xs.reverse(1, -1)
    return xs, list(xs.handles())


@pytest.mark.parametrize("size", [1, 3000])
def test_dropping_a_list_frees_its_elements_at_once(backend, no_collector, size):
    things = [Thing() for _ in range(size)]
    alive = weakref.WeakSet(things)
    plain = LogList(things, backend=backend)
    xs, handles = with_extras(things, backend)
    del things, plain, xs
    assert not alive
    with pytest.raises(ValueError, match="not in this list"):
        LogList([1], backend=backend).rank(handles[0])


@pytest.mark.parametrize(
    "remove",
    [
        lambda xs, at: xs.pop(at),
        lambda xs, at: xs.cut(at, at + 1),
        lambda xs, at: xs.__delitem__(slice(at, None)),
        lambda xs, at: xs.__delitem__(slice(at, None, 2)),
        lambda xs, at: xs.__setitem__(at, 0),
        lambda xs, at: xs.clear(),
    ],
)
@pytest.mark.parametrize("number", [False, True])
def test_a_removed_element_is_freed_at_once(backend, no_collector, remove, number):
    class Number(Fraction):
        pass

    xs, _handles = with_extras([Number(1) if number else Thing() for _ in range(200)], backend)
    gone = weakref.ref(xs[70])
    remove(xs, 70)
    assert gone() is None


def test_cycles_are_collected(backend):
    class Sublist(LogList):
        pass

    for link in (lambda xs: xs, iter, lambda xs: xs.weights["w"], lambda xs: (xs, xs.first())):
        xs = Sublist([Thing(), 1], backend=backend)
        xs.weights["w"] = [1, 2]
        xs.append(link(xs))
        xs.attribute = xs
        watched = weakref.ref(xs[0])
        del xs
        gc.collect()
        assert watched() is None


def test_a_cycle_with_nothing_else_to_break_it_is_collected(backend):
    marker = Thing()
    references = sys.getrefcount(marker)
    xs = LogList([marker], backend=backend)
    xs.append(xs)
    del xs
    gc.collect()
    assert sys.getrefcount(marker) == references


@pytest.mark.parametrize("list_first", [False, True])
def test_a_finalizer_in_a_cycle_finds_a_working_list(backend, list_first):
    seen = []

    class Owner:
        def __del__(self):
            self.lines.insert(1500, "x")
            self.lines.check()
            seen.append(list(self.lines[1499:1502]))

    # Finalizers run in the order of creation.
    owner = None if list_first else Owner()
    lines = LogList(range(3000), backend=backend)
    owner = owner or Owner()
    owner.lines = lines
    lines.append(owner)
    del owner, lines
    gc.collect()
    assert seen == [[1499, "x", 1500]]


def nest(make, depth):
    inner = make([])
    for _ in range(depth):
        inner = make([inner])
    return inner


@isolated
def test_a_deep_nest_is_freed_and_refused_but_never_crashes(backend):
    def make(values):
        return LogList(values, backend=backend)

    # From 3.14 on, C code may recurse for as long as the stack lasts.
    depth = 200_000 if COMPILED else 10_000 if sys.version_info < (3, 14) else 50_000
    deep, twin = nest(make, depth), nest(make, depth)
    for recurse in (pickle.dumps, copy.deepcopy, repr, twin.__eq__):
        with pytest.raises(RecursionError):
            recurse(deep)
    gc.collect()
    del deep, twin, recurse


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda xs: pickle.loads(pickle.dumps(xs))])
def test_a_nest_is_copied_as_deep_as_a_list_is(backend, duplicate):
    def manages(make, depth):
        try:
            return duplicate(nest(make, depth)) is not None
        except RecursionError:
            return False

    deepest = max(depth for depth in range(100, 1000, 25) if manages(list, depth))
    assert manages(lambda values: LogList(values, backend=backend), deepest - 10)


@isolated
def test_a_splay_chain_is_copied_pickled_and_freed():
    size = 1_000_000 if COMPILED else 20_000
    xs = LogList(backend="splay")
    for value in range(size):
        xs.append(value)
    gc.collect()
    for twin in (xs.copy(), pickle.loads(pickle.dumps(xs))):
        assert len(twin) == size
    assert xs.sum() == size * (size - 1) // 2
    del xs


@isolated
def test_a_long_random_run_leaks_nothing(backend):
    shared = [Thing(), 10**30, Fraction(1, 3), 2.5]

    def churn(seed):
        rng = random.Random(seed)
        xs, handles = with_extras([rng.choice(shared[1:]) for _ in range(120)], backend)
        for _ in range(25 if COMPILED else 5):
            i, j, k = sorted(rng.sample(range(len(xs)), 3))
            xs.splice(i, xs.cut(j, k))
            xs.move(i, j, k)
            xs[i:j] = [*xs[i:j], shared[0]]
            with pytest.raises(TypeError):
                xs.add(1)
            xs.remove(shared[0])
            xs.add(rng.choice([1, 0.5, shared[2]]), i, j)
            xs.weights["w"].add(rng.choice([1, shared[1]]), j, k)
            xs.negate(i, k)
            handles[0] = xs.handle(xs.argmin(i, k))
            xs[j] = rng.choice(shared[1:])
        xs.sort()
        del xs[::2]
        pickle.loads(pickle.dumps(xs))

    def level():
        gc.collect()
        return tracemalloc.get_traced_memory()[0], [sys.getrefcount(item) for item in shared]

    tracemalloc.start()
    churn(0)
    memory, references = level()
    for seed in range(1, 5):
        churn(seed)
    memory_after, references_after = level()
    assert references_after == references
    assert memory_after - memory < 3000
