import copy
import pickle
import pickletools
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from loglist import Fold, LogList
from loglist._stored import new_list

STORED = Path(__file__).parents[1] / "stored"
PROTOCOLS = range(pickle.HIGHEST_PROTOCOL + 1)


class Labelled(LogList):
    __slots__ = ("__dict__", "label")

    def __init__(self, label, values, backend):
        super().__init__(values, backend=backend)
        self.label = label


def test_format_1_still_loads(backend):
    plain, weighted = pickle.loads((STORED / f"list-1-{backend}.pickle").read_bytes())
    assert plain[:-1] == [1, "a", None, 2.5]
    assert plain[-1] is plain
    assert weighted == [Fraction(1, 3), Decimal("1.50"), 10**30]
    assert weighted.weights == {"time": [1, 2, 3], "cost": [0.5, 0, -1]}
    assert list(weighted.weights) == ["time", "cost"]
    assert plain.backend == weighted.backend == backend


def test_format_2_still_loads(backend):
    xs, handle, stale = pickle.loads((STORED / f"list-2-{backend}.pickle").read_bytes())
    assert (xs, xs.backend, xs.rank(handle), stale.owner) == (["log", "list", "s"], backend, 1, None)
    xs.append("too")
    assert xs.weights == {"time": [1, 0.5, 3, 0], "length": [3, 4, 1, 3]}
    assert xs.folds["text"].over() == "LOGLISTSTOO"


class Sized(LogList):
    def __new__(cls, limit, *_):
        self = super().__new__(cls)
        self.made_with = limit
        return self

    def __init__(self, limit, values):
        super().__init__(values)

    def __getnewargs__(self):
        return (self.made_with + 1,)

    def __getstate__(self):
        return None


def test_a_subclass_is_made_by_its_own_new():
    xs = Sized(1, "ab")
    for twin in (pickle.loads(pickle.dumps(xs)), copy.deepcopy(xs), copy.copy(xs)):
        assert (type(twin), twin, twin.made_with) == (Sized, ["a", "b"], 2)


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("weighted", [False, True])
def test_a_list_may_hold_itself(backend, protocol, weighted):
    xs = LogList([1, 2], backend=backend)
    xs.append(xs)
    if weighted:
        xs.weights["w"] = [3, 4, 5]
    for twin in (pickle.loads(pickle.dumps(xs, protocol)), copy.deepcopy(xs)):
        assert twin[2] is twin is not xs
        assert (twin[:2], twin.weights, twin.backend) == ([1, 2], xs.weights, backend)


def test_a_subclass_keeps_its_class_and_attributes(backend):
    xs = Labelled("first", [1, 2], backend)
    xs.note = "second"
    for twin in (pickle.loads(pickle.dumps(xs)), copy.deepcopy(xs), copy.copy(xs), xs.copy()):
        assert (type(twin), twin, twin.label, twin.note) == (Labelled, [1, 2], "first", "second")
        twin.append(3)
        assert xs == [1, 2]


def test_a_pickle_has_no_shape_and_no_movable_name(backend):
    built, edited = LogList(range(200), backend=backend), LogList(range(200), backend=backend)
    for _ in range(2):
        edited.reverse(30, 170)
        edited.negate()
    assert pickle.dumps(built) == pickle.dumps(edited)
    names = {
        arg for _, arg, _ in pickletools.genops(pickle.dumps([built, LogList], 0)) if "loglist" in str(arg)
    }
    assert names == {"loglist._stored new_list", "loglist LogList"}


def test_a_later_format_is_refused_by_name():
    with pytest.raises(ValueError, match="format 4"):
        new_list(4, "btree", None, {})


def test_iterators_resume(backend):
    xs = LogList("abc", backend=backend)
    for iterator, rest in ((iter(xs), "bc"), (reversed(xs), "ba")):
        next(iterator)
        assert "".join(pickle.loads(pickle.dumps(iterator))) == rest
    for iterator, rest in ((xs.islice(0, 2), "b"), (xs.islice(1, 3, reverse=True), "b")):
        next(iterator)
        assert "".join(pickle.loads(pickle.dumps(iterator))) == rest


def test_format_3_still_loads(backend):
    document, row = pickle.loads((STORED / f"list-3-{backend}.pickle").read_bytes())
    lines = document.lines
    assert (lines, lines.backend, lines.rank(document.cursor)) == (["\ta", "b\t\t"], backend, 1)
    lines.append("\t")
    assert lines.weights == {"width": [3, 5, 2], "time": [1, 0.5, 0]}
    assert lines.folds["widest"].over() == 5
    assert (row.weights, row[0].row is row) == ({"size": [3, 1]}, True)


def test_a_list_is_written_in_the_oldest_format_that_will_do(backend):
    def format_of(xs):
        return xs.__reduce__()[1][0]

    xs = LogList(["a", "bc"], backend=backend)
    xs.weights["time"] = [1, 2]
    assert format_of(xs) == 1
    xs.weights.derive("length", len)
    xs.folds["text"] = Fold(max, "", repr)
    assert format_of(xs) == 2
    # An element that may be in a cycle with the list is not ready to be measured while the list loads.
    xs.append([])
    assert format_of(xs) == 3
