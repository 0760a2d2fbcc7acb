"""Derived weights and folds when their functions raise, hold elements, or are copied with their owner."""

import contextlib
import copy
import gc
import itertools
import operator
import pickle
import random
import weakref

import numpy
import pytest
from support.isolation import compiled_only
from support.owners import Cell, Document

from loglist import Fold, LogList

COPIERS = {"deepcopy": copy.deepcopy, "pickle": lambda original: pickle.loads(pickle.dumps(original))}


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.parametrize("from_the_list", [False, True])
def test_a_function_meets_its_object_only_when_that_is_restored(backend, copier, from_the_list):
    document = Document(["\ta", "b\t\t"], backend)
    lines = COPIERS[copier](document.lines) if from_the_list else COPIERS[copier](document).lines
    assert lines.weights == {"width": [3, 5]}
    lines.append("\t")
    assert lines.weights == {"width": [3, 5, 2]}
    assert lines.folds["widest"].over() == 5
    assert document.lines == ["\ta", "b\t\t"]


@pytest.mark.parametrize("copier", COPIERS)
def test_a_function_meets_an_element_only_when_that_is_restored(backend, copier):
    row = LogList(backend=backend)
    row.weights.derive("size", len)
    row.folds["total"] = Fold(operator.add, 0, len)
    row += [Cell(row, size) for size in (3, 1, 4)]
    twin = COPIERS[copier](row[1]).row
    assert (twin.weights, twin.folds["total"].over()) == ({"size": [3, 1, 4]}, 8)


@pytest.mark.parametrize("copier", COPIERS)
def test_a_loaded_list_that_was_never_queried_shares_and_splices(backend, copier):
    def loaded():
        return COPIERS[copier](Document(["\t" * (at % 7) for at in range(200)], backend)).lines

    xs, ys = loaded(), loaded()
    early = xs[5:]
    assert xs.folds["widest"].over(0, 3) == 4
    xs += early
    xs.splice(0, early)
    assert [each.folds["widest"].over(0, 2) for each in (xs, ys * 2, ys[::-1])] == [12, 2, 6]


class Tripwire:
    """A ``combine`` that adds, and raises at chosen calls."""

    def __init__(self):
        self.calls, self.raises_at, self.error = 0, (), None

    def arm(self, error, *calls):
        self.calls, self.raises_at, self.error = 0, calls, error

    def __call__(self, left, right):
        self.calls += 1
        if self.calls in self.raises_at:
            raise self.error
        return left + right


def with_tripwire(size, backend):
    xs, tripwire = LogList(range(size), backend=backend), Tripwire()
    xs.folds["sum"] = Fold(tripwire, 0)
    xs.folds["sum"].over()
    # Work is left for the next call.
    xs[size // 2] = size // 2
    return xs, tripwire


@compiled_only
@pytest.mark.parametrize("step", [3, 40])
def test_a_stepped_del_that_is_interrupted_twice_is_done_wholly_or_not_at_all(backend, step):
    whole, thinned = list(range(400)), [value for value in range(400) if value % step]
    for first, gap in itertools.product([1, 2, 5, 20, 60], [1, 3, 10]):
        xs, tripwire = with_tripwire(400, backend)
        tripwire.arm(KeyboardInterrupt, first, first + gap)
        with contextlib.suppress(KeyboardInterrupt):
            del xs[::step]
        tripwire.arm(None)
        assert xs in (whole, thinned)
        assert xs.folds["sum"].over() == sum(xs)


EDITS = {
    "add": lambda xs: xs.add(5, 7, 33),
    "negate": lambda xs: xs.negate(7, 33),
    "fill": lambda xs: xs.fill(5, 7, 33),
    "assign": lambda xs: operator.setitem(xs, slice(7, 33), [1, 2, 3]),
    "assign as many": lambda xs: operator.setitem(xs, slice(7, 33), [1] * 26),
    "assign a slice": lambda xs: operator.setitem(xs, slice(7, 33), xs[3:]),
    "assign extended": lambda xs: operator.setitem(xs, slice(7, 33, 2), [1] * 13),
    "del extended": lambda xs: operator.delitem(xs, slice(1, None, 35)),
    "*=": lambda xs: operator.imul(xs, 3),
    "insert after": lambda xs: xs.insert_after(7, 1),
    "swap": lambda xs: xs.swap(1, 9, 17, 33),
    "sort": lambda xs: xs.sort(reverse=True),
}


@pytest.mark.parametrize("name", EDITS)
def test_a_call_in_which_combine_raises_has_changed_nothing(backend, name):
    done, tripwire = with_tripwire(40, backend)
    tripwire.arm(None)
    EDITS[name](done)
    for call in {1, tripwire.calls // 3, tripwire.calls // 2, tripwire.calls}:
        xs, failing = with_tripwire(40, backend)
        failing.arm(TimeoutError, call)
        try:
            EDITS[name](xs)
        except TimeoutError:
            assert xs == list(range(40))
            EDITS[name](xs)
        failing.arm(None)
        assert xs == done
        assert xs.folds["sum"].over() == sum(done)


REMOVALS = {
    "pop": lambda xs, at: xs.pop(at),
    "assign": lambda xs, at: operator.setitem(xs, at, 0),
    "assign as many": lambda xs, at: operator.setitem(xs, slice(at, at + 2), [0, 0]),
    "del slice": lambda xs, at: operator.delitem(xs, slice(at - 20, at + 20)),
    "del extended": lambda xs, at: operator.delitem(xs, slice(at, None, 150)),
    "fill": lambda xs, at: xs.fill(0, at - 3, at + 3),
}


@pytest.mark.parametrize("name", REMOVALS)
def test_no_product_keeps_a_removed_element_from_editing_the_list(backend, name):
    class Greatest:
        def __gt__(self, other):
            return True

        def __lt__(self, other):
            return False

        def __del__(self):
            xs.append(-1)

    rng = random.Random(1)
    gc.disable()
    try:
        for _ in range(4):
            xs, at = LogList(range(200), backend=backend), rng.randrange(20, 180)
            xs.folds["max"] = Fold(max, 0)
            xs.reverse(10, 190)
            xs[at] = Greatest()
            gone = weakref.ref(xs.folds["max"].over())
            REMOVALS[name](xs, at)
            xs[0]
            assert gone() is None
            assert xs[-1] == -1
    finally:
        gc.enable()


def test_an_error_reaches_only_the_ranges_that_hold_its_element(backend):
    xs = LogList([*range(1000), None], backend=backend)
    xs.folds["sum"] = Fold(operator.add, 0)
    fold = xs.folds["sum"]
    for _ in range(2):
        assert (fold.over(0, 3), fold.over(0, 1000)) == (3, sum(range(1000)))
        assert fold.reach(lambda total: total < 10) == 4
        with pytest.raises(TypeError, match="NoneType"):
            fold.over(990)


def test_an_error_reaches_only_its_own_fold(backend):
    xs = LogList([*range(50), None], backend=backend)
    names = "abcdefghi"
    for name in names:
        xs.folds[name] = Fold(operator.add, 0, None if name == "a" else bool)
    for count in (49, 50):
        with pytest.raises(TypeError, match="NoneType"):
            xs.folds["a"].over()
        assert [xs.folds[name].over() for name in names[1:]] == [count] * 8
        xs.insert(20, 1)


def test_a_list_splices_its_deep_copy_whose_functions_are_copies(backend):
    pairs = LogList([("a", 1), ("b", 2)], backend=backend)
    pairs.weights.derive("second", operator.itemgetter(1))
    pairs.splice(0, copy.deepcopy(pairs))
    assert pairs.weights == {"second": [1, 2, 1, 2]}

    matrices = LogList([numpy.array([[1, 1], [0, 1]])], backend=backend)
    matrices.folds["product"] = Fold(numpy.matmul, numpy.eye(2))
    matrices.splice(0, copy.deepcopy(matrices))
    assert matrices.folds["product"].over().tolist() == [[1, 2], [0, 1]]
