"""The rules for numbers, at the edges that a random run seldom reaches."""

import decimal
import itertools
import math
import random
import signal
import subprocess
import sys
import weakref
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

from loglist import LogList


def spelled(values):
    return [repr(value) for value in values]


def test_reads_change_no_later_read(backend):
    rng = random.Random(1)
    values = [rng.uniform(-1, 1) * 10 ** rng.randrange(-12, 12) for _ in range(300)]
    quiet, probed = LogList(values, backend=backend), LogList(values, backend=backend)
    for _ in range(40):
        start, stop = sorted(rng.sample(range(301), 2))
        amount = rng.random() * 10 ** rng.randrange(-3, 9)
        for xs in (quiet, probed):
            xs.add(amount, start, stop)
        seen = list(probed)[start:stop]
        assert probed.argmin(start, stop) == start + seen.index(min(seen))
        assert probed.max(start, stop) == max(seen)
    assert (quiet.sum(), quiet) == (probed.sum(), probed)


def test_floats_are_rounded_once(backend):
    xs = LogList([0.1] * 200, backend=backend)
    xs.add(1e15, 0, 150)
    xs.add(-1e15, 0, 150)
    assert xs == [0.1] * 200
    assert xs.sum() == math.fsum([0.1] * 200)


@pytest.mark.parametrize("tiny", [1e-18, 2.0**-70, 1e-300])
def test_values_that_round_to_the_same_float_tie(backend, tiny):
    xs = LogList([tiny, 0.0] * 100, backend=backend)
    xs.add(1.0)
    assert xs.argmin() == xs.argmax() == xs.search(1.0) == 0


def test_untouched_values_are_the_stored_objects(backend):
    values = [10**6, 0.25, True, Fraction(1, 3), numpy.float32(2), -0.0] * 40
    xs = LogList(values, backend=backend)
    xs.add(1, 0, 100)
    assert all(mine is stored for mine, stored in zip(xs[100:], values[100:], strict=True))
    assert xs.max(103, 106) is True


@pytest.mark.parametrize("zero", [0.0, -0.0, numpy.float64(0)])
def test_the_sign_of_zero(backend, zero):
    xs, expected = LogList([zero] * 200, backend=backend), zero
    for step in ("negate", "negate", "negate", "add", "negate"):
        xs.negate() if step == "negate" else xs.add(0)
        expected = -expected if step == "negate" else expected + 0
        assert spelled([xs[99], xs.min()]) == spelled([expected] * 2)


@pytest.mark.parametrize("edge", [2**50, 2**53, 2**63, 2**126])
def test_integers_outgrow_machine_words_exactly(backend, edge):
    values = [edge - 100 + step for step in range(200)]
    xs = LogList(values, backend=backend)
    for amount in (2**50, 2**50, -edge, 3):
        for _ in range(20):
            xs.add(amount, 7, 190)
        xs.negate(3, 150)
        values[7:190] = [value + 20 * amount for value in values[7:190]]
        values[3:150] = [-value for value in values[3:150]]
        assert (xs.sum(), xs.min(), xs.max()) == (sum(values), min(values), max(values))
    assert xs == values


def test_many_great_machine_numbers_sum_exactly(backend):
    xs = LogList([2**50 - 1] * 5000, backend=backend)
    xs.add(-3)
    assert xs.sum() == (2**50 - 4) * 5000


def test_decimals_keep_their_places_and_their_context(backend):
    values = [Decimal("1.50"), Decimal("2E+3"), 4]
    xs = LogList(values, backend=backend)
    xs.add(Decimal("0.1"))
    assert spelled([*xs, xs.sum()]) == spelled(map(Decimal, ["1.60", "2000.1", "4.1", "2005.80"]))
    with decimal.localcontext(prec=3):
        xs.add(1)
    assert spelled(xs) == spelled(map(Decimal, ["2.60", "2.00E+3", "5.1"]))


def test_overflow_is_the_loops(backend):
    xs = LogList([1e308, 1.0], backend=backend)
    xs.add(1e308)
    xs.add(-1e308)
    assert xs == [math.inf, 0.0]
    small = LogList(numpy.array([100, 1], dtype=numpy.int8), backend=backend)
    with pytest.warns(RuntimeWarning, match="overflow"):
        small.add(numpy.int8(100))
    assert spelled(small) == spelled([numpy.int8(-56), numpy.int8(101)])


def test_nan_and_infinity(backend):
    xs = LogList([1, math.inf, math.nan, -math.inf, math.nan], backend=backend)
    xs.add(1)
    assert xs.argmin() == xs.argmax() == 2
    assert math.isnan(xs.min()) and math.isnan(xs.sum())
    xs.negate()
    assert (xs.min(0, 2), xs.max(0, 2), xs.sum(3, 4)) == (-math.inf, -2, math.inf)
    for amount in (math.nan, math.inf, Decimal("NaN"), numpy.float32("inf")):
        with pytest.raises(ValueError, match="finite"):
            xs.add(amount)


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize(
    "values",
    [
        [0.5, numpy.int8(1), numpy.float16(1)],
        [numpy.int64(2**63 - 1), numpy.int64(2**63 - 1), 2.0],
        [1e300, Fraction(1, 2), numpy.float64(1), Fraction(1, 2)],
    ],
)
def test_a_sum_of_mixed_numpy_types_is_the_loops(backend, values):
    assert repr(LogList(values, backend=backend).sum()) == repr(sum(values))


def test_a_negative_decimal_zero_keeps_its_sign(backend):
    xs = LogList([Decimal("-0")], backend=backend)
    xs.add(Decimal("-0"))
    assert spelled(xs) == ["Decimal('-0')"]


@pytest.mark.parametrize("tiny", [0.0, 1e-300])
@pytest.mark.parametrize(
    ("rebuild", "kept"),
    [
        (lambda xs: xs.sort(), slice(None)),
        (lambda xs: xs.weights.update(w=[0] * 5), slice(None)),
        (lambda xs: xs.weights.derive("w", abs), slice(None)),
        (lambda xs: xs.__delitem__(slice(1, None, 2)), slice(None, None, 2)),
    ],
)
def test_rebuilding_a_list_rounds_nothing(backend, rebuild, kept, tiny):
    values = [tiny, 0.1, 0.2, 0.3, 0.4]
    xs = LogList(values, backend=backend)
    xs.add(1e15)
    rebuild(xs)
    xs.add(-1e15)
    assert xs == values[kept]


def test_a_short_float_is_rounded_once(backend):
    # Rounded to a double first, the sum would be a tie, and go down to 1.
    for tiny in (2.0**-60, 2.0**-200):
        xs = LogList([numpy.float32(1)], backend=backend)
        xs.add(numpy.float32(2.0**-24))
        xs.add(tiny)
        # Before NumPy 2, a Python float makes the sum a double.
        assert xs[0] == 1 + 2.0 ** (-23 if type(xs[0]) is numpy.float32 else -24)


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("amount", [False, 1, 2**40, 2**63, 2**70, 0.5, signal.SIGINT])
@pytest.mark.parametrize("value", [numpy.float32(1.5), numpy.int8(3), numpy.uint64(3), True, signal.SIGINT])
def test_types_are_promoted_as_the_running_numpy_does(backend, value, amount):
    for first, second in ((value, amount), (amount, value)):
        xs = LogList([first] * 20, backend=backend)
        try:
            expected = first + second
        except OverflowError:
            with pytest.raises(OverflowError):
                xs.add(second)
        else:
            xs.add(second)
            assert repr((type(xs[7]), xs[7])) == repr((type(expected), expected))


def test_an_add_may_be_the_first_call_to_meet_numpy(backend):
    program = f"""
import numpy, loglist
xs = loglist.LogList([numpy.float32(1.5)] * 3, backend={backend!r})
xs.add(True)
print(type(xs[0]) is type(numpy.float32(1.5) + True), float(xs[0]))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["True", "2.5"]


def test_locate_compares_the_sum_as_it_is_returned(backend):
    xs = LogList([0.1] * 300, backend=backend)
    for stop in range(1, 300):
        total = xs.sum(0, stop)
        assert (xs.locate(total), xs.locate(math.nextafter(total, 0))) == (stop, stop - 1)


def test_fill_frees_other_elements_at_once(backend):
    xs = LogList([set() for _ in range(200)], backend=backend)
    gone, handle = weakref.ref(xs[100]), xs.handle(100)
    xs.fill(1.5)
    assert (gone(), xs[handle], xs.sum()) == (None, 1.5, 300)


@pytest.mark.parametrize("size", [1, 300])
def test_the_sign_of_a_zero_is_that_of_the_loop(backend, size):
    for value, amount in itertools.product([0.0, -0.0, 0], repeat=2):
        xs = LogList([value] * size, backend=backend)
        xs.add(amount)
        assert set(map(repr, xs)) == {repr(value + amount)}


def test_numpy_bools_are_summed_as_the_loop_sums_them(backend):
    flags = numpy.array([True, True, False])
    xs = LogList(flags, backend=backend)
    assert (repr(xs.sum()), xs.argmin(), xs.locate(1)) == (repr(sum(flags)), 2, 1)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_extreme_that_takes_two_searches_is_found_in_a_long_chain(backend, sign):
    # A first search looks for the int rounded to a float. It finds nothing, but rotates a splay tree.
    xs = LogList([sign * 2.0**61], backend=backend)
    xs.add(0.1)
    for _ in range(100):
        xs.append(sign * (2**60 + 1))
    assert (xs.argmin() if sign > 0 else xs.argmax()) == 1


def test_the_loop_compares_numpy_scalars_without_rounding(backend):
    # The Decimal sends the call to the loop. As a float32, the first value would be infinite too.
    xs = LogList([2.6e95, numpy.float32("inf"), Decimal("1e-300")], backend=backend)
    assert xs.argmax() == 1
