"""The model is the judge of everything else, so it is held to CPython's tests and to worked answers."""

import copy
import math
import operator
import pickle
from collections import deque
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

from loglist import Fold, LogList, LogSequence
from loglist.testing import Mismatch, ReferenceList

FIRST_RELEASE = Path(__file__).parents[1] / "stored" / "reference-1.pickle"

list_tests = pytest.importorskip("test.list_tests", reason="this Python was installed without its test suite")


class TestBehavesAsList(list_tests.CommonTest):
    type2test = ReferenceList


def weighted(text):
    xs = ReferenceList(text)
    xs.weights["w"] = range(1, len(text) + 1)
    return xs


def test_it_is_a_log_sequence():
    assert isinstance(ReferenceList(), LogSequence)


@pytest.mark.parametrize(
    ("call", "arguments", "expected"),
    [
        ("reverse", (1, 4), "adcbef"),
        ("reverse", (-2, None), "abcdfe"),
        ("reverse", (4, 1), "abcdef"),
        ("move", (1, 3, 5), "adebcf"),
        ("move", (3, 5, 1), "adebcf"),
        ("move", (1, 3, 3), "abcdef"),
        ("move", (0, 1, 99), "bcdefa"),
        ("swap", (0, 1, 3, 6), "defbca"),
        ("swap", (2, 2, -2, 5), "abecdf"),
        ("sort", (), "abcdef"),
    ],
)
def test_rearranging_carries_handles_and_weights(call, arguments, expected):
    xs = weighted("abcdef")
    handles = list(xs.handles())
    getattr(xs, call)(*arguments)
    assert "".join(xs) == expected
    assert [xs.rank(handle) for handle in handles] == [expected.index(letter) for letter in "abcdef"]
    assert list(xs.weights["w"]) == ["abcdef".index(letter) + 1 for letter in expected]


@pytest.mark.parametrize("k", range(-7, 8))
def test_rotate_is_deques(k):
    xs, expected = ReferenceList("abcde"), deque("abcde")
    xs.rotate(k)
    expected.rotate(k)
    assert xs == list(expected)


def test_handles_follow_a_cut_and_a_splice():
    xs = weighted("abcde")
    b, d = xs.handle(1), xs.handle(3)
    piece = xs.cut(*xs.span(b, d))
    assert (xs, piece, piece.rank(d)) == (["a", "e"], ["b", "c", "d"], 2)
    with pytest.raises(ValueError, match="not in this list"):
        xs.rank(b)
    xs.splice(2, piece)
    assert (xs.rank(b), xs.value(xs.before(b)), xs.after(d)) == (2, "e", None)
    assert (list(xs.weights["w"]), piece, list(piece.weights)) == ([1, 5, 2, 3, 4], [], ["w"])


def test_which_edits_keep_weights():
    xs = weighted("abc")
    assert list((xs + xs).weights["w"]) == [1, 2, 3, 0, 0, 0]
    assert list((xs * 2).weights["w"]) == [1, 2, 3, 1, 2, 3]
    assert list(xs[::-2].weights["w"]) == [3, 1]
    xs[:2] = "xy"
    assert list(xs.weights["w"]) == [1, 2, 3]
    xs[:2] = "z"
    assert list(xs.weights["w"]) == [0, 3]


@pytest.mark.parametrize("list_type", [ReferenceList, LogList])
def test_a_column_reads_as_a_sequence(list_type):
    xs = list_type([4, 7, 4])
    xs.weights["w"] = xs
    w = xs.weights["w"]
    assert (w.count(4), w.index(4, 1), 7 in w) == (2, 2, True)
    assert [w == other for other in ([4, 7, 4], xs, w, [4, 7], (4, 7, 4))] == [True, True, True, False, False]


def test_ranks_survive_running_out_of_labels():
    xs, expected = ReferenceList([0, 1]), [0, 1]
    for value in range(2, 300):
        xs.insert(1, value)
        expected.insert(1, value)
    assert xs == expected
    assert [xs.rank(handle) for handle in xs.handles()] == list(range(300))


def test_arithmetic_keeps_types():
    xs = ReferenceList([3, True, Fraction(1, 2), 1.5, "a"])
    xs.add(1, 0, 3)
    xs.negate(1, 4)
    assert repr(xs) == "[4, -2, Fraction(-3, 2), -1.5, 'a']"
    assert (xs.argmax(2, 4), xs.min(0, 4), xs.sum(0, 3), xs.sum(4, 4)) == (2, -2, Fraction(1, 2), 0)


def test_floats_are_rounded_once_but_a_copy_holds_what_was_read():
    xs = ReferenceList([0.2, 0.1, 0.3])
    xs.add(1e15)
    xs.sort()
    copies = [xs.copy(), copy.deepcopy(xs)]
    for each in (xs, *copies):
        each.add(-1e15)
    assert (xs, copies) == ([0.1, 0.2, 0.3], [[0.125, 0.25, 0.25]] * 2)
    assert ReferenceList([0.1] * 10).sum() == ReferenceList([1e300, 1, -1e300]).sum() == 1.0


def test_a_float32_is_not_rounded_by_way_of_a_float():
    xs = ReferenceList([numpy.float32(1)])
    xs.add(numpy.float32(2**-24))
    assert xs[0] == 1
    xs.add(numpy.float32(2**-100))
    assert xs[0] == numpy.float32(1 + 2**-23)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((-1,), 0),
        ((1,), 0),
        ((2,), 2),
        ((4.5,), 2),
        ((6,), None),
        ((0, 1), 2),
        ((3, 1, 3), None),
        ((math.nan,), None),
    ],
)
def test_locate(arguments, expected):
    assert ReferenceList([2, 0, 3, 1]).locate(*arguments) == expected


def test_edits_by_handle():
    xs = weighted("ac")
    b = xs.insert_after(xs.first(), "b", w=7)
    d = xs.insert_before(99, "d")
    xs.fill(0.5, 1, 2)
    xs.weights["w"][d] = 9
    assert (xs, list(xs.weights["w"]), xs[b]) == (["a", 0.5, "c", "d"], [1, 7, 2, 9], 0.5)
    assert (xs.pop(b), xs.holds(b), b.owner, d.owner is xs) == (0.5, False, None, True)
    ys, g = pickle.loads(pickle.dumps((xs, d)))
    assert (ys.rank(g), xs.holds(g), list(ys.weights["w"])) == (2, False, [1, 2, 9])


def test_only_an_open_ended_iterator_follows_growth():
    xs = ReferenceList("abc")
    iterators = [xs.islice(1), xs.islice(1, 99), xs.islice(1, reverse=True), map(xs.value, xs.handles(-1))]
    xs.append("d")
    assert ["".join(iterator) for iterator in iterators] == ["bcd", "bc", "cb", "cd"]


def test_derived_weights_and_folds_follow_the_elements():
    xs = ReferenceList(["to", "be", "or"])
    xs.weights.derive("width", len)
    xs.folds["line"] = Fold(operator.add, "", str.upper)
    xs[1] = "bee"
    xs.reverse()
    ys = ReferenceList()
    ys.splice(0, xs[1:])
    assert (list(ys.weights["width"]), ys.folds["line"].over()) == ([3, 2], "BEETO")
    assert [xs.folds["line"].reach(lambda line: len(line) <= 4, start) for start in range(4)] == [1, 2, 3, 3]
    with pytest.raises(TypeError):
        xs.extend(["not", 2])
    with pytest.raises(TypeError, match="derived"):
        xs.weights["width"].add(1)
    assert xs == ["or", "bee", "to"]


def test_the_first_nan_is_both_extremes():
    xs = ReferenceList([1, Decimal("NaN"), math.nan, -5])
    assert (xs.argmin(), xs.argmax(), xs.argmin(2)) == (1, 1, 2)


@pytest.mark.parametrize(
    ("b", "below", "above"), [(0, None, 0), (1, 0, 0), (3, 1, 1), (2, 0, 1), (4, 2, 3), (9, 3, None)]
)
def test_search(b, below, above):
    xs = ReferenceList([1, 3, 3, 7])
    assert (xs.search(b), xs.search(b, above=True)) == (below, above)


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (TypeError, lambda xs: xs.add(0.5)),
        (TypeError, lambda xs: xs.add(1j)),
        (ValueError, lambda xs: xs.add(math.inf)),
        (ValueError, lambda xs: xs.min(1, 1)),
        (ValueError, lambda xs: xs.move(0, 2, 1)),
        (ValueError, lambda xs: xs.swap(0, 2, 1, 3)),
        (ValueError, lambda xs: xs.swap(0, 1, 3, 2)),
        (ValueError, lambda xs: xs.span(xs.last(), xs.first())),
        (TypeError, lambda xs: xs.rank(0)),
        (TypeError, lambda xs: xs.fill("a")),
        (ValueError, lambda xs: ReferenceList([1, -1]).locate(0)),
        (IndexError, lambda xs: xs.insert_after(3, 0)),
        (KeyError, lambda xs: xs.insert_before(0, 0, unknown=1)),
        (ValueError, lambda xs: xs.pop(weighted("a").first())),
        (TypeError, lambda xs: xs.weights.derive("w", str)),
        (ValueError, lambda xs: xs.splice(0, xs)),
        (ValueError, lambda xs: xs.splice(0, weighted("a"))),
        (ValueError, lambda xs: xs.splice(0, ReferenceList(backend="other"))),
        (ValueError, lambda xs: xs.weights.update(w=[1])),
        (TypeError, lambda xs: xs.weights.update(w="abc")),
    ],
)
def test_a_refused_call_changes_nothing(error, call):
    xs = ReferenceList([1, 2, Decimal(3)])
    with pytest.raises(error):
        call(xs)
    assert (repr(xs), len(xs.weights)) == ("[1, 2, Decimal('3')]", 0)


@pytest.mark.parametrize("stored", pickle.loads(FIRST_RELEASE.read_bytes()), ids=["protocol 0", "protocol 5"])
def test_the_first_releases_pickles_load(stored):
    loaded = pickle.loads(stored)
    for xs, five, mismatch in (loaded, pickle.loads(pickle.dumps(loaded))):
        assert (type(xs), xs, xs.backend) == (ReferenceList, [8, 3, 5, 2.5], "label")
        xs.insert(0, 9)
        assert (list(xs.weights["w"]), xs.rank(five)) == ([0, 3, 2, 1, 0], 3)
        assert (type(mismatch), mismatch.args) == (Mismatch, ("why",))
