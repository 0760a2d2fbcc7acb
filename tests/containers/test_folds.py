"""Folds and derived weights: what the user's functions cost, and what happens when they misbehave."""

import gc
import operator
import random
import weakref
from math import log2

import pytest

from loglist import COMPILED, Fold, LogList

BUSY = "from inside one of its own operations"


def text(values, backend):
    xs = LogList(values, backend=backend)
    xs.folds["text"] = Fold(operator.add, "")
    xs.weights.derive("length", len)
    return xs, xs.folds["text"]


def test_combine_is_called_a_logarithmic_number_of_times(backend):
    def calls_a_step(n):
        count = 0

        def combine(a, b):
            nonlocal count
            count += 1
            return a + b

        rng, xs = random.Random(1), LogList(range(n), backend=backend)
        xs.folds["sum"] = Fold(combine, 0)
        fold, counts = xs.folds["sum"], []
        # The backward products are made once, after the first reversal.
        xs.reverse()
        fold.over()
        for _ in range(100):
            i, j, k = sorted(rng.sample(range(n), 3))
            count = 0
            xs.reverse(i, k)
            xs[j] = 1
            fold.over(i, j)
            fold.reach(lambda total: total < n, i)
            counts.append(count)
        return (sum(counts) / 100 if backend == "splay" else max(counts)) / log2(n)

    assert 0 < calls_a_step(2 ** (16 if COMPILED else 12)) < 1.6 * calls_a_step(2**8)


def test_a_list_that_is_never_reversed_combines_as_little_as_a_segment_tree():
    calls, n = [], 2 ** (16 if COMPILED else 10)
    rng, xs = random.Random(1), LogList(range(n), backend="btree")
    xs.folds["sum"] = Fold(lambda a, b: calls.append(0) or a + b, 0)
    xs.folds["sum"].over()
    calls.clear()
    for _ in range(300):
        xs[rng.randrange(n)] = 1
        xs.folds["sum"].over(*sorted(rng.sample(range(n), 2)))
    assert log2(n) < len(calls) / 300 <= 2.8 * log2(n)


def test_a_combine_that_raises_lets_the_list_be_mended(backend):
    xs, fold = text("abcdefghij", backend)
    fold.over()
    xs[4] = b"e"
    xs.reverse(2, 8)
    xs.append("k")
    with pytest.raises(TypeError, match="bytes"):
        fold.over()
    assert xs.weights["length"].sum() == 11
    xs[5] = "E"
    xs.check()
    assert fold.over() == "abhgfEdcijk"


def test_a_timeout_that_interrupts_combine_is_not_lost(backend):
    pending = []

    def combine(left, right):
        if pending:
            raise pending.pop()
        return left + right

    xs, expected = LogList("abcdefghij", backend=backend), list("abcdefghij")
    xs.folds["text"] = Fold(combine, "")
    xs.folds["text"].over()
    pending.append(TimeoutError())
    with pytest.raises(TimeoutError):
        for index in range(5):
            xs.insert(index, "x")
            expected.insert(index, "x")
        xs.folds["text"].over()
    assert xs.folds["text"].over() == "".join(expected)


def test_a_combine_that_edits_the_list_is_refused(backend):
    xs = LogList("abcdefghij", backend=backend)
    xs.folds["meddling"] = Fold(lambda a, b: xs.clear(), "")
    with pytest.raises(RuntimeError, match=BUSY):
        xs.folds["meddling"].over()
    xs.check()
    assert "".join(xs) == "abcdefghij"


@pytest.mark.parametrize("derive", [False, True])
@pytest.mark.parametrize(
    "arrive",
    [
        lambda xs: xs.append(None),
        lambda xs: xs.insert_after(0, None),
        lambda xs: xs.extend([3, None]),
        lambda xs: operator.setitem(xs, 0, None),
        lambda xs: operator.setitem(xs, slice(0, 2), [3, None]),
    ],
)
def test_a_measure_that_edits_the_list_is_refused(backend, derive, arrive):
    xs = LogList([1, 2], backend=backend)

    def measure(value):
        return xs.pop() if value is None else value

    if derive:
        xs.weights.derive("m", measure)
    else:
        xs.folds["m"] = Fold(max, 0, measure)
    with pytest.raises(RuntimeError, match=BUSY):
        arrive(xs)
    xs.check()
    assert xs == [1, 2]


def test_a_splice_names_the_fold_that_differs(backend):
    (xs, _), (ys, _) = text("ab", backend), text("cd", backend)
    ys.folds["text"] = Fold(max, "")
    with pytest.raises(ValueError, match="folds named 'text' are computed differently"):
        xs.splice(0, ys)
    del ys.folds["text"]
    with pytest.raises(ValueError, match=r"with folds \(\) into one with \('text',\)"):
        xs.splice(0, ys)
    assert (xs, ys) == (["a", "b"], ["c", "d"])
    ys.folds.update(xs.folds)
    xs.splice(0, ys)
    assert xs.folds["text"].over() == "cdab"


def test_bad_definitions_are_named(backend):
    xs = LogList([1], backend=backend)
    for define, message in (
        (lambda: Fold(1, 0), "combine must be callable"),
        (lambda: Fold(max, 0, "size"), "measure must be callable"),
        (lambda: operator.setitem(xs.folds, "f", max), "expected a Fold"),
        (lambda: operator.setitem(xs.folds, 1, Fold(max, 0)), "name must be a str"),
        (lambda: xs.weights.derive("w", 1), "by a callable"),
        (lambda: xs.weights.derive("w", str), "a derived weight must be a real number"),
    ):
        with pytest.raises(TypeError, match=message):
            define()
    assert not xs.folds and not xs.weights


@pytest.mark.parametrize("through", ["function", "product"])
def test_a_cycle_through_a_fold_is_collected(backend, through):
    def make():
        xs = LogList(range(30), backend=backend)
        box = [xs]
        xs.folds["f"] = Fold(lambda a, b: box[0], None)
        xs.folds["f"].over()
        if through == "product":
            box.clear()
        return weakref.ref(xs)

    alive = make()
    gc.collect()
    assert alive() is None
