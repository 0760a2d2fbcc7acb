"""O(log n), shown by counting the lines that each call runs in the interpreted build."""

import random
import sys
from fractions import Fraction

import pytest

from loglist import COMPILED, LogList
from loglist._core import tiny_nodes

pytestmark = pytest.mark.skipif(COMPILED, reason="only interpreted lines can be counted")

CALLS = {
    "read": lambda xs, i, j, k: xs[j],
    "write": lambda xs, i, j, k: xs.__setitem__(j, 5),
    "insert and pop": lambda xs, i, j, k: (xs.insert(i, 5), xs.pop(k)),
    "cut and splice": lambda xs, i, j, k: xs.splice(i, xs.cut(j, k)),
    "reverse": lambda xs, i, j, k: xs.reverse(i, k),
    "move": lambda xs, i, j, k: xs.move(i, j, k),
    "swap": lambda xs, i, j, k: xs.swap(i // 2, i, j, k),
    "rank": lambda xs, i, j, k: xs.rank(xs.handle(j)),
    "add": lambda xs, i, j, k: xs.add(3, i, k),
    "negate": lambda xs, i, j, k: xs.negate(i, k),
    "argmin": lambda xs, i, j, k: xs.argmin(i, k),
    "sum": lambda xs, i, j, k: xs.sum(i, k),
}


def lines_run(call, *arguments):
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1
        return trace

    sys.settrace(trace)
    try:
        call(*arguments)
    finally:
        sys.settrace(None)
    return count


def costs(backend, size, number):
    rng = random.Random(1)
    xs = LogList(map(number, range(size)), backend=backend)
    xs.sum()
    counts = {name: [] for name in CALLS}
    for _ in range(12):
        for name, call in CALLS.items():
            counts[name].append(lines_run(call, xs, *sorted(rng.sample(range(size), 3))))
    return counts


# A tag over fractions costs many lines to push, and a very short list has too few pending to compare with.
@pytest.mark.parametrize(("number", "base"), [(int, 7), (Fraction, 9)])
def test_each_call_grows_with_the_logarithm(backend, number, base):
    with tiny_nodes():
        small, large = costs(backend, 2**base, number), costs(backend, 2**14, number)
    # The splay tree promises the mean, the others each call. A walk would cost 32 times more at least.
    measure = sum if backend == "splay" else max
    for name in CALLS:
        assert measure(large[name]) / 14 <= 2.5 * measure(small[name]) / base, name


def test_a_plain_piece_is_spliced_in_without_being_summarised(backend):
    def cost(size):
        xs, piece = LogList(range(100), backend=backend), LogList(range(size), backend=backend)
        xs.sum()
        return lines_run(lambda: [xs.splice(50, piece), *(xs.reverse(3, 60 + step) for step in range(9))])

    with tiny_nodes():
        assert cost(2**14) <= 5 * cost(2**7)


def test_iteration_and_handles_are_linear(backend):
    def cost(size):
        xs = LogList(range(size), backend=backend)
        return lines_run(lambda: (list(xs), list(reversed(xs)), list(xs.handles()))) / size

    assert cost(2**12) <= 1.25 * cost(2**7)


@pytest.mark.parametrize("backend", ["btree", "biased"])
def test_many_edits_leave_no_pile_of_work_for_one_call(backend):
    def cost(edits):
        xs = LogList(range(2**12), backend=backend)
        xs.sum()
        for index in random.Random(1).sample(range(2**12), edits):
            xs[index] = 0
        return lines_run(xs.sum)

    with tiny_nodes():
        assert cost(1000) <= 8 * cost(1)
