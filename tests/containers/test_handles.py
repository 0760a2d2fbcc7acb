"""Handles beside their list: owners, deep copies and pickles."""

import copy
import pickle
from types import SimpleNamespace

import pytest
from support.row_backend import RowBackend

from loglist import LogList

DUPLICATES = [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))]


def test_the_owner_follows_the_element_and_is_not_kept_alive(backend):
    xs = LogList(range(3000), backend=backend)
    handle = xs.handle(1500)
    assert handle.owner is xs
    piece = xs.cut(1000, 2000)
    assert handle.owner is piece
    piece.sort(reverse=True)
    assert handle.owner is piece
    del piece
    assert handle.owner is None


@pytest.mark.parametrize("duplicate", DUPLICATES)
@pytest.mark.parametrize("list_first", [False, True])
def test_handles_are_copied_with_their_list(backend, duplicate, list_first):
    xs = LogList("abcd", backend=backend)
    stale = xs.last()
    del xs[stale]
    table = {xs.handle(1): "b", stale: "gone"}
    twins = duplicate((xs, table) if list_first else (table, xs))
    ys, copied = twins if list_first else twins[::-1]
    live, dead = copied
    assert (ys.rank(live), live.owner is ys, dead.owner) == (1, True, None)
    assert copied[ys.handle(1)] == "b"
    assert not xs.holds(live)


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_elements_may_hold_their_own_handles(backend, duplicate):
    xs = LogList(backend=backend)
    for _ in range(5):
        node = SimpleNamespace()
        node.handle = xs.insert_before(0, node)
    ys = duplicate(xs)
    assert [ys.rank(node.handle) for node in ys] == [0, 1, 2, 3, 4]


def test_a_handle_that_is_deep_copied_alone_stays_with_its_list(backend):
    xs = LogList("abc", backend=backend)
    handle = xs.handle(1)
    twin = copy.deepcopy(copy.deepcopy(handle))
    assert twin == handle == twin and {handle: 1}[twin] == 1
    assert (xs[twin], twin.owner is xs) == ("b", True)


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_behind_a_users_backend(duplicate):
    xs = LogList("abc", backend=RowBackend)
    ys, handle = duplicate((xs, xs.handle(1)))
    assert ys.rank(handle) == 1
    with pytest.raises(TypeError, match="built-in backend"):
        _ = handle.owner


def test_an_unknown_weight_is_named_and_nothing_is_inserted(backend):
    xs = LogList("ab", backend=backend)
    xs.weights["cost"] = [1, 2]
    with pytest.raises(KeyError, match="no weight named 'price'"):
        xs.insert_after(0, "c", cost=3, price=4)
    assert (xs, xs.weights) == (["a", "b"], {"cost": [1, 2]})
