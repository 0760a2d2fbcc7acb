"""Lists that share nodes: neither the collector, nor threads, nor finalizers can tell that they do."""

import gc
import operator
import random
import sys
import tracemalloc
import weakref
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from support.isolation import compiled_only, isolated

from loglist import COMPILED, Fold, LogList
from loglist._core import tiny_nodes

# Each result holds the middle element of xs.
RELATIVES = {
    "copy": lambda xs: xs.copy(),
    "slice": lambda xs: xs[3:-3],
    "reversed": lambda xs: xs[-4:2:-1],
    "sum": lambda xs: xs[3:] + xs[:-3],
    "product": lambda xs: xs * 7,
    "constructed": LogList,
    "extended": lambda xs: operator.iadd(xs[:3], xs),
}


class Thing:
    pass


def latest(earlier, later):
    return later


@pytest.fixture(autouse=True)
def deep_trees_and_no_collections():
    gc.collect()
    gc.disable()
    with tiny_nodes():
        yield
    gc.enable()


def things(columns=False):
    xs = LogList([Thing() for _ in range(60)], backend="btree")
    if columns:
        xs.weights["w"] = range(60)
        # Its products are elements.
        xs.folds["latest"] = Fold(latest, None)
        xs.reverse(5, 50)
        xs.folds["latest"].over()
        xs.handle(30)
    return xs


@pytest.mark.parametrize("name", RELATIVES)
@pytest.mark.parametrize("columns", [False, True])
def test_a_cycle_through_shared_nodes_lives_until_the_last_list_goes(name, columns):
    for survivor in range(2):
        xs = things(columns)
        family = [xs, RELATIVES[name](xs)]
        alive = weakref.WeakSet(xs)
        xs[30].lists = tuple(family)
        middle, kept = weakref.ref(xs[30]), family[survivor]
        del xs, family
        gc.collect()
        assert len(alive) == 60
        for each in middle().lists:
            each.check()
            assert middle() in each
        del kept, each
        gc.collect()
        assert not alive


@pytest.mark.parametrize("name", RELATIVES)
@pytest.mark.parametrize("columns", [False, True])
def test_collecting_lists_leaves_whole_an_element_that_is_held_elsewhere(name, columns):
    # If each list reported the element, the collector would count too many references and clear it.
    xs = things(columns)
    element = xs[30]
    element.payload = [1, 2]
    garbage = [xs, *(RELATIVES[name](xs) for _ in range(5))]
    garbage.append(garbage)
    alive = weakref.WeakSet(xs)
    del xs, garbage
    gc.collect()
    assert set(alive) == {element}
    assert element.payload == [1, 2]


@pytest.mark.parametrize("name", RELATIVES)
def test_collecting_a_list_leaves_its_relative_whole(name):
    xs = things(columns=True)
    handles, ys = list(xs.handles()), RELATIVES[name](xs)
    for element in xs:
        element.payload = [1]
    expected = list(map(id, ys))
    xs.append(xs)
    del xs, element
    gc.collect()
    ys.check()
    assert [id(element) for element in ys if element.payload == [1]] == expected
    assert {handle.owner for handle in handles} == {None}
    assert not any(map(ys.holds, handles))


@pytest.mark.parametrize("columns", [False, True])
def test_a_slice_keeps_alive_only_its_own_elements(columns):
    for start in range(0, 30, 3):
        xs = things(columns)
        alive, ys = weakref.WeakSet(xs), xs[start : 58 - start // 2]
        del xs
        assert set(alive) == set(ys)
        del ys
        assert not alive


def test_having_read_a_leaf_does_not_keep_its_elements_alive():
    xs = LogList([Thing()], backend="btree")
    gone, ys = weakref.ref(next(iter(xs))), xs.copy()
    xs[0] = 1
    del ys
    assert gone() is None


@pytest.mark.parametrize("name", RELATIVES)
def test_handles_stay_with_their_list(name):
    xs = things(columns=True)
    handles, ys = list(xs.handles()), RELATIVES[name](xs)
    assert not any(map(ys.holds, handles))
    with pytest.raises(ValueError, match="not in this list"):
        del ys[handles[30]]
    others = list(ys.handles())
    assert not any(map(xs.holds, others))
    snapshot = xs.copy()
    del xs[10:50]
    assert [handle.owner is xs for handle in handles] == [not 10 <= at < 50 for at in range(60)]
    assert not any(map(snapshot.holds, handles))
    assert list(map(ys.rank, others)) == list(range(len(ys)))


@pytest.mark.parametrize("name", RELATIVES)
def test_a_finalizer_may_edit_the_whole_family(name):
    class Meddler:
        def __del__(self):
            for each in (xs, ys):
                each.insert(20, "new")
                snapshots.append(each.copy())

    xs, snapshots = LogList(range(60), backend="btree"), []
    xs[30] = Meddler()
    ys = RELATIVES[name](xs)
    expected = [[0 if type(value) is Meddler else value for value in each] for each in (xs, ys)]
    for each in (xs, ys):
        assert not snapshots
        for index in [at for at, value in enumerate(each) if type(value) is Meddler]:
            each[index : index + 1] = [0]
    assert [xs, ys] == snapshots == [[*values[:20], "new", *values[20:]] for values in expected]


def test_a_combine_may_edit_a_list_that_shares_the_nodes_being_combined():
    def combine(left, right):
        if relatives:
            relative = relatives.pop()
            relative.reverse(5, 50)
            del relative[::3]
            relative.folds["text"].over()
        return left + right

    text, relatives = [chr(65 + at) for at in range(60)], []
    xs = LogList(text, backend="btree")
    xs.folds["text"] = Fold(combine, "")
    relatives += [xs[at:] for at in range(10)] + [xs.copy()]
    assert xs.folds["text"].over() == "".join(text)
    assert not relatives
    xs.check()


def edit_and_compare(xs, seed, steps):
    """Edit a list and a plain twin of it at random."""
    rng, plain, snapshots = random.Random(seed), list(xs), []
    for _ in range(steps):
        i, j, k = sorted(rng.sample(range(len(plain)), 3))
        assert xs.sum(i, k) == xs.folds["sum"].over(i, k) == sum(plain[i:k])
        handle = xs.handle(k)
        snapshots = [*snapshots[-2:], (xs[i:], plain[i:])]
        for each in (xs, plain):
            each[i:j] = each[i:j][::-1]
            each[j] = Fraction(seed, 7)
        xs.add(1, i, j)
        plain[i:j] = [value + 1 for value in plain[i:j]]
        assert xs.rank(handle) == k
        assert snapshots[0][0] == snapshots[0][1]
    xs.check()
    assert xs == plain


def with_fractions():
    # Fractions and the fold run Python code inside the tree's operations, so that threads do switch there.
    xs = LogList([Fraction(value, 7) for value in range(80)], backend="btree")
    xs.folds["sum"] = Fold(lambda a, b: a + b, 0)
    return xs


@compiled_only
@isolated
def test_threads_need_no_lock_for_lists_that_share():
    sys.setswitchinterval(1e-6)
    with ThreadPoolExecutor(4) as pool:
        for attempt in range(12):
            xs = with_fractions()
            if attempt % 2:
                xs.add(Fraction(1, 3), 5, 70)
                xs.reverse(10, 60)
            list(pool.map(edit_and_compare, [xs, xs.copy(), xs[::-1], xs * 2], range(4), [6] * 4))


@isolated
def test_a_collection_at_every_allocation_clears_nothing():
    xs = with_fractions()
    gc.enable()
    gc.set_threshold(1, 1, 1)
    for seed in range(3):
        cycle = [xs.copy()]
        cycle.append(cycle)
        edit_and_compare(cycle[0], seed, 8 if COMPILED else 1)
    assert xs == with_fractions()


@isolated
def test_a_family_leaks_nothing():
    marker = Fraction(1, 3)

    def level(seed):
        xs = with_fractions()
        xs[::5] = [marker] * 16
        for make in RELATIVES.values():
            ys = make(xs)[:200]
            ys.folds.update(xs.folds)
            edit_and_compare(ys, seed, 3 if COMPILED else 1)
        del xs, ys
        gc.collect()
        return tracemalloc.get_traced_memory()[0], sys.getrefcount(marker)

    tracemalloc.start()
    (memory, references), *_, (memory_after, references_after) = map(level, [1, 2, 3, 1])
    assert references_after == references
    assert memory_after - memory < 2000
