"""Machine numbers in and out: ``from_buffer``, ``numpy.asarray``, and arrays as weights."""

import ctypes
import math
from array import array
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

from loglist import LogList

INTEGERS, FLOATS = "bBhHiIlLqQ", "efd"


def sample(letter, length=300):
    """A vector with the extremes of its type, long enough for several leaves."""
    if letter == "?":
        values = [True, False, False]
    elif letter in INTEGERS:
        values = [numpy.iinfo(letter).min, numpy.iinfo(letter).max, 0, 1, 100]
    else:
        limits = numpy.finfo(letter)
        values = [0.1, -0.0, 0.0, limits.max, limits.min, limits.smallest_subnormal, math.inf, math.nan, -2.5]
    return numpy.resize(numpy.array(values, letter), length)


def spelled(values):
    """Tells apart the types, and the two zeros."""
    return [(type(value), repr(value)) for value in values]


def assert_same_array(actual, expected):
    assert (actual.dtype, actual.shape) == (expected.dtype, expected.shape)
    assert spelled(actual.tolist()) == spelled(expected.tolist())


@pytest.mark.parametrize("letter", "?" + INTEGERS + FLOATS)
def test_each_format_reads_as_tolist_gives_it(backend, letter):
    for order in "<>":
        vector = sample(letter, 140).astype(order + letter)
        unaligned = numpy.frombuffer(b"\0" + vector[:9].tobytes(), vector.dtype, offset=1)
        repeated = numpy.broadcast_to(vector[1], 5)
        for view in (vector, vector[::-7], vector[1::13], vector[:0], vector[:1], unaligned, repeated):
            xs = LogList.from_buffer(view, backend=backend)
            xs.check()
            assert (spelled(xs), xs.backend) == (spelled(view.tolist()), backend)


@pytest.mark.parametrize(
    ("buffer", "expected"),
    [
        (b"\x00\xff", [0, 255]),
        (bytearray(b"a"), [97]),
        (array("f", [0.5, -2]), [0.5, -2.0]),
        (memoryview(array("h", [1, -2, 3]))[::-2], [3, 1]),
        (memoryview(array("q", [-1])).cast("B").cast("n"), [-1] * (8 // ctypes.sizeof(ctypes.c_ssize_t))),
        (memoryview(b"\x00\x02").cast("?"), [False, True]),
        ((ctypes.c_long * 2)(-1, 2), [-1, 2]),
        ((ctypes.c_uint16.__ctype_be__ * 2)(1, 65280), [1, 65280]),
        (numpy.array([(1, 2.5), (2, -1)], "b,d")["f1"], [2.5, -1.0]),
    ],
)
def test_any_kind_of_buffer_will_do(backend, buffer, expected):
    assert spelled(LogList.from_buffer(buffer, backend=backend)) == spelled(expected)


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        ([1, 2], TypeError, "expected a buffer.*'list'"),
        ("12", TypeError, "expected a buffer.*'str'"),
        (numpy.zeros((2, 3)), ValueError, r"one dimension.*\(2, 3\)"),
        (numpy.array(1.5), ValueError, r"one dimension.*\(\)"),
        (numpy.zeros(2, complex), TypeError, "format is 'Zd'"),
        (numpy.zeros(2, object), TypeError, "format is 'O'"),
        (numpy.zeros(2, "g"), TypeError, "format is 'g'"),
        (numpy.zeros(2, "U1"), TypeError, "format is '1w'"),
        (numpy.zeros(2, "b,d"), TypeError, "format is 'T"),
        (numpy.zeros(2, "datetime64[s]"), TypeError, "expected a buffer"),
        (memoryview(b"ab").cast("c"), TypeError, "format is 'c'"),
    ],
)
def test_any_other_buffer_is_refused_with_the_reason(source, error, message):
    with pytest.raises(error, match=message):
        LogList.from_buffer(source)


def test_too_long_a_buffer_is_refused():
    with pytest.raises(MemoryError, match="at most 2,147,483,646 elements"):
        LogList.from_buffer(numpy.broadcast_to(numpy.int8(1), 2**31 - 1))


def test_the_buffer_is_copied_and_released(backend):
    numbers = array("i", range(300))
    xs = LogList.from_buffer(numbers, backend=backend)
    numbers[0] = 7
    # An array refuses to grow while its buffer is in use.
    numbers.append(8)
    xs[1] = 9
    assert (xs[:3], len(xs), numbers[1]) == ([0, 9, 2], 300, 1)


def test_a_subclass_gets_its_own_class():
    class Samples(LogList):
        pass

    xs = Samples.from_buffer(b"ab")
    assert (type(xs), xs) == (Samples, [97, 98])


@pytest.mark.parametrize("letter", "?bQfd")
def test_numeric_calls_agree_with_a_list_of_the_same_objects(backend, letter):
    vector = sample(letter) if letter in "?bQ" else numpy.linspace(-1e-20, 3e9, 300).astype(letter)

    def results(xs):
        found = [xs.sum(), xs.min(3, 290), xs.argmax(1), *xs[5:250][::-1]]
        xs.add(3, 10, 200)
        xs.insert(150, 0.5)
        return spelled([*found, xs.sum(), *xs])

    assert results(LogList.from_buffer(vector, backend=backend)) == results(LogList(vector.tolist()))


COLUMNS = {
    **{f"{letter} as Python's": sample(letter).tolist() for letter in "?bqQfd"},
    **{f"{letter} as NumPy's": list(sample(letter)) for letter in "?bBilqLQefd"},
    "ints and floats": [1, 2.5, 2**53 + 1] * 100,
    "ints and bools": [True, 2, 3] * 100,
    "two widths": [numpy.float32(0.1), numpy.int8(1), numpy.int64(2**53 + 1)] * 100,
    "narrow and Python's": [numpy.float32(0.1), 0.1, 1] * 100,
    "signed and unsigned": [numpy.uint64(2**53 + 1), numpy.int8(-1), 1] * 100,
    "beyond 64 bits": [2**64, 1, -(2**63) - 1] * 100,
    "a huge int among floats": [2**70, 0.5, 1] * 100,
    "Fraction": [Fraction(1, 3), 1, 2] * 100,
    "Decimal": [Decimal("1.50")] * 300,
    "empty": [],
}


@pytest.mark.parametrize("name", COLUMNS)
def test_an_array_is_that_of_a_list(name):
    values = COLUMNS[name]
    xs = LogList(values, backend="btree")
    xs.weights["w"] = values
    if values:
        xs.argmin(0, 1)
    xs.reverse(7, 280)
    for each in (xs, xs.weights["w"], xs[20:], xs[:1]):
        assert_same_array(numpy.asarray(each), numpy.asarray(list(each)))
        assert_same_array(numpy.asarray(each, object), numpy.asarray(list(each), object))


@pytest.mark.parametrize("letter", "?qd")
def test_an_array_shows_pending_changes_and_is_a_copy(backend, letter):
    xs = LogList.from_buffer(numpy.arange(400).astype(letter), backend=backend)
    snapshot = xs.copy()
    for change in (lambda: xs.add(1, 3, 390), lambda: xs.add(0.1, 130), xs.negate, lambda: xs.fill(7)):
        change()
        exported = numpy.asarray(xs)
        assert_same_array(exported, numpy.asarray(list(xs.copy())))
        exported[:] = 0
    assert xs == [7] * 400
    assert_same_array(numpy.asarray(snapshot), numpy.arange(400).astype(letter))


def test_a_conversion_that_a_list_refuses_is_refused():
    xs = LogList.from_buffer(array("q", [1, 300]))
    assert_same_array(numpy.asarray(xs, "f"), numpy.array([1, 300], "f"))
    with pytest.raises(OverflowError):
        numpy.asarray(xs, "b")
    with pytest.raises(ValueError, match="copy"):
        numpy.asarray(xs, copy=False)


def test_pandas_makes_the_column_that_it_makes_of_a_list():
    pandas = pytest.importorskip("pandas")
    for name, values in COLUMNS.items():
        xs = LogList(values[:9], backend="btree")
        xs.weights["w"] = values[:9]
        if values:
            xs.argmin(0, 1)
        for make in (pandas.Series, pandas.array, lambda column: pandas.DataFrame({"a": column})["a"]):
            expected = make(values[:9])
            for column in map(make, (xs, xs.weights["w"])):
                assert (column.dtype, spelled(column)) == (expected.dtype, spelled(expected)), name


@pytest.mark.filterwarnings("ignore:overflow|invalid value")
@pytest.mark.parametrize("letter", "?" + INTEGERS + FLOATS + "g")
def test_an_array_as_a_weight_is_the_list_of_its_scalars(backend, letter):
    vector = sample(letter, 140)
    for view in (vector, vector.astype(vector.dtype.newbyteorder())[::-1]):
        xs = LogList(range(140), backend=backend)
        xs.weights["array"], xs.weights["list"] = view, list(view)
        assert spelled(xs.weights["array"]) == spelled(view)
        first, second = (spelled([w.sum(0, 3), w.max(), w.argmin(2, 5)]) for w in xs.weights.values())
        assert first == second


def test_a_wrong_array_leaves_the_weight_as_it_was(backend):
    xs = LogList("ab", backend=backend)
    xs.weights["w"] = vector = numpy.array([1, 2])
    vector[0] = 7
    for wrong, error, message in [
        (numpy.zeros(3), ValueError, "has 3 values, but the list has 2"),
        (numpy.zeros((2, 1)), TypeError, "must be a real number"),
        (numpy.zeros(2, complex), TypeError, "must be a real number"),
        (numpy.ma.array([1, 2], mask=[0, 1]), TypeError, "must be a real number"),
    ]:
        with pytest.raises(error, match=message):
            xs.weights["w"] = wrong
    assert xs.weights == {"w": [1, 2]}
