"""Stored forests, lifetime, re-entrancy, threads, and failure half way."""

import copy
import gc
import itertools
import pickle
import random
import tracemalloc
import weakref
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest
from support.forest_arcs import arcs_of
from support.forest_workloads import workload
from support.interrupts import interrupt_repeatedly
from support.isolation import compiled_only, isolated

from loglist import COMPILED, LinkCutForest, LogList
from loglist._stored import new_forest

STORED = Path(__file__).parents[1] / "stored"
DUPLICATES = [copy.copy, copy.deepcopy, LinkCutForest.copy, lambda each: pickle.loads(pickle.dumps(each))]


class Named(LinkCutForest):
    pass


class Weighted(LinkCutForest):
    def over_a_path(self):
        self.arc_weights["w"].add(2**70, 44, 38)
        return self.arc_weights["w"].argmin(40, 45)


class Cost(float):
    pass


def play(forest, calls):
    for name, *arguments in calls:
        getattr(forest, name)(*arguments)
    return forest


def used(backend, n=40):
    links, calls = workload("deep random tree", n, n)
    return play(LinkCutForest(n, backend=backend), links + calls)


def test_a_stored_pickle_loads(backend):
    forest = pickle.loads((STORED / f"forest-1-{backend}.pickle").read_bytes())
    assert forest.backend == backend
    assert arcs_of(forest) == [(1, 2.5), (None, None), (1, Fraction(1, 3)), (2, 10**30), (None, None)]


def test_a_stored_pickle_of_format_2_loads(backend):
    forest = pickle.loads((STORED / f"forest-2-{backend}.pickle").read_bytes())
    assert (forest.backend, arcs_of(forest)) == (backend, [(1, 2.5), (None, None), (1, 0)])
    assert list(forest.vertex_weights["toll"]) == [1, Fraction(1, 3), 10**30]
    assert list(forest.arc_weights["length"]) == [4, 0, 0.5]


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="needs a newer loglist"):
        new_forest(3, "splay", None, 0)


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_a_duplicate_is_equal_and_independent(backend, duplicate):
    forest = used(backend)
    twin = duplicate(forest)
    twin.check()
    arcs = arcs_of(forest)
    assert (twin.backend, arcs_of(twin)) == (backend, arcs)
    # Reading the arcs has changed the trees' shapes, which a pickle does not hold.
    assert pickle.dumps(twin) == pickle.dumps(forest)
    twin.evert(next(v for v in range(40) if twin.parent(v) is not None))
    assert arcs_of(forest) == arcs != arcs_of(twin)


@pytest.mark.parametrize("duplicate", DUPLICATES[1::2])
def test_a_subclass_and_a_cost_that_refers_back_are_kept(backend, duplicate):
    forest, cost = Named(2, backend=backend), Cost(1.5)
    forest.name, cost.owner = "oak", forest
    forest.link(0, 1, cost)
    twin = duplicate(forest)
    assert (type(twin), twin.name, twin.cost(0), twin.cost(0).owner) == (Named, "oak", 1.5, twin)


@isolated
def test_a_deep_forest_is_pickled_checked_and_freed(backend):
    n = 40_000 if COMPILED else 1500
    forest = play(LinkCutForest(n, backend=backend), (("link", v, v - 1, v) for v in range(1, n)))
    twin = pickle.loads(pickle.dumps(forest))
    assert twin.path_cost(n - 1) == n * (n - 1) // 2
    assert twin.min_cost_vertex(n - 1) == 1
    forest.check()
    del forest, twin
    gc.collect()


@isolated
def test_range_arithmetic_on_a_splay_chain_does_not_recurse():
    n = 300_000 if COMPILED else 5000
    xs = LogList(backend="splay")
    for value in range(n):
        xs.append(value)
    assert xs.sum() == n * (n - 1) // 2
    xs.check()
    gc.collect()
    xs.add(1)
    assert (xs.argmin(), xs.min(1, n - 1)) == (0, 2)


@pytest.mark.parametrize("summarised", [False, True])
def test_a_cycle_through_a_cost_is_collected(backend, summarised):
    forest, cost = LinkCutForest(2, backend=backend), Cost(1.5)
    cost.owner = forest
    forest.link(0, 1, cost)
    if summarised:
        forest.path_cost(0)
    alive = weakref.ref(forest)
    del forest, cost
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize("call", ["parent", "path_cost"])
def test_a_cut_cost_is_freed_at_once(backend, call):
    forest, cost = used(backend), Cost(1.5)
    v = forest.add_vertex()
    forest.link(v, 0, cost)
    getattr(forest, call)(v)
    alive = weakref.ref(cost)
    del cost
    forest.cut(v)
    assert alive() is None


def test_a_cost_cannot_edit_the_forest_in_mid_call(backend):
    class Meddling(int):
        def __add__(self, other):
            return forest.cut(1)

    forest = LinkCutForest(3, backend=backend)
    forest.link(1, 0, 4)
    forest.link(2, 1, Meddling(5))
    with pytest.raises(RuntimeError, match="inside one of its own operations"):
        forest.add_cost(2, 1)
    forest.check()
    assert arcs_of(forest) == [(None, None), (0, 4), (1, 5)]


@compiled_only
def test_calls_from_several_threads_are_atomic(backend):
    forest = play(
        LinkCutForest(30, backend=backend), (("link", v, v - 1, Fraction(1, 3)) for v in range(1, 30))
    )
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda v: [forest.add_cost(v, 1) for _ in range(100)], [9, 19, 29]))
    forest.check()
    assert [forest.cost(v) - Fraction(1, 3) for v in (1, 10, 20)] == [300, 200, 100]


@compiled_only
def test_nothing_leaks(backend):
    def churn():
        forest = used(backend, 300)
        forest.add_cost(299, 10**30)
        forest.copy()

    tracemalloc.start()
    try:
        sizes = []
        for _ in range(6):
            churn()
            gc.collect()
            sizes.append(tracemalloc.get_traced_memory()[0])
    finally:
        tracemalloc.stop()
    assert sizes[-1] - sizes[2] < 1000


def laden(backend):
    """Two trees, with additions of large numbers pending all over them."""
    links, _ = workload("deep random tree", 60, 0)
    forest = play(Weighted(60, backend=backend), links)
    forest.cut(47)
    forest.arc_weights["w"] = range(60)
    for v in (59, 58, 46, 45, 44, 20):
        forest.add_cost(v, 2**70 + v)
    return forest


EDITS = [
    *[("evert", 40), ("cut", 21), ("link", 47, 33, 2**80), ("link", 0, 47, 1), ("add_vertex",)],
    *[("add_cost", 41, 2**90), ("negate_cost", 33), ("min_cost_vertex", 43), ("search_cost", 1, 5)],
    *[("path_cost", 42), ("parent", 30), ("connected", 10, 50), ("copy",)],
    *[("lca", 40, 45), ("ancestor", 40, 3), ("subtree_size", 9), ("set_cost", 30, 0.5), ("over_a_path",)],
]


@compiled_only
@pytest.mark.parametrize("call", EDITS, ids=lambda call: call[0])
@isolated
def test_memory_running_out_at_any_allocation_loses_nothing(backend, call):
    import _testcapi

    before, after = arcs_of(laden(backend)), arcs_of(play(laden(backend), [call]))
    name, *arguments = call
    for allowed in itertools.chain(range(60), (60 + step**2 for step in itertools.count())):
        forest = laden(backend)
        method, expected, is_past_the_call = getattr(forest, name), before, False
        _testcapi.set_nomemory(allowed, allowed + 1)
        try:
            method(*arguments)
            expected = after
            # A call may survive the failure, so see whether it is still to come.
            is_past_the_call = True
            for _ in range(200):
                bytearray(9)
            is_past_the_call = False
        except MemoryError:
            pass
        _testcapi.remove_mem_hooks()
        forest.check()
        assert arcs_of(forest) == expected, allowed
        if is_past_the_call:
            break


@compiled_only
@isolated
def test_ctrl_c_at_any_moment_loses_nothing(backend):
    def edges():
        arcs = enumerate(arcs_of(forest))
        return {frozenset((v, parent)): abs(cost) for v, (parent, cost) in arcs if parent is not None}

    # Fractions run Python code inside the trees' operations, where a signal can then arrive.
    links, _ = workload("deep random tree", 60, 0)
    forest = play(LinkCutForest(60, backend=backend), [(*call[:3], Fraction(call[3], 7)) for call in links])
    before, rng = edges(), random.Random(1)
    calls = [forest.evert, forest.negate_cost, forest.path_cost]
    interrupt_repeatedly(lambda: rng.choice(calls)(rng.randrange(60)), 150)
    forest.check()
    assert edges() == before
