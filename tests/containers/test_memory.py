"""How many bytes the compiled lists take."""

import random
import sys
import tracemalloc
from array import array

import pytest
from support.isolation import compiled_only

from loglist import LogList

pytestmark = compiled_only


@pytest.fixture
def allocated():
    """A function that tells how many bytes have been taken, and not given back, since it was last called."""

    def since_last_call():
        taken = tracemalloc.get_traced_memory()[0]
        tracemalloc.clear_traces()
        return taken

    tracemalloc.start()
    yield since_last_call
    tracemalloc.stop()


def test_an_empty_list_takes_at_most_160_bytes(allocated):
    lists = [None] * 1000
    allocated()
    for index in range(1000):
        lists[index] = LogList(backend="btree")
    assert 0 < allocated() // 1000 <= 160
    assert sys.getsizeof(lists[0]) <= 160


def test_a_snapshot_and_an_edit_take_at_most_40_kilobytes(request):
    lines = LogList([f"line {number}" for number in range(100_000)], backend="btree")
    lines.weights.derive("length", len)
    lines.weights["height"] = [1.5] * len(lines)
    handles, rng, snapshots = list(lines.handles()), random.Random(1), []
    lines.weights["length"].sum()
    allocated = request.getfixturevalue("allocated")
    for edit in [lines.__setitem__, lines.insert, lambda at, _: lines.pop(at)] * 30:
        allocated()
        snapshots.append(lines.copy())
        edit(rng.randrange(99_000), "edited")
        lines.weights["length"].sum()
        assert 0 < allocated() <= 40_000
    assert lines.rank(handles[-1]) == len(lines) - 1


def test_from_buffer_makes_no_object_until_one_is_read():
    numbers = array("d", range(20_000))
    before = sys.getallocatedblocks()
    xs = LogList.from_buffer(numbers, backend="btree")
    assert (xs.sum(), xs[777], xs[5000:].argmin()) == (sum(numbers), 777, 0)
    assert sys.getallocatedblocks() - before < 2000
    values = list(xs)
    assert sys.getallocatedblocks() - before > len(values) - 200
