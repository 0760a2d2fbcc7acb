"""O(log n), shown by counting the lines that each call runs in the interpreted build."""

import enum
import operator
import random
import sys
from fractions import Fraction

import pytest

from loglist import COMPILED, Fold, LogList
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
    "fill and locate": lambda xs, i, j, k: (xs.fill(2, i, k), xs.locate(k - i, i, k)),
    "by handle": lambda xs, i, j, k: xs.pop(xs.insert_after(xs.handle(j), xs[xs.handle(i)])),
    "owner": lambda xs, i, j, k: xs.holds(xs.handle(j)) and xs.handle(i).owner,
    "lazy ranges": lambda xs, i, j, k: (next(xs.islice(i, k, reverse=True)), next(xs.handles(i, k))),
    "del extended": lambda xs, i, j, k: (xs.__delitem__(slice(-4, None, 2)), xs.extend([1, 2])),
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


@pytest.mark.parametrize("number", [int, Fraction])
def test_each_call_grows_with_the_logarithm(backend, number):
    # A tag costs many lines to push, and a very short list has too few pending to compare with.
    base = 9
    with tiny_nodes():
        small, large = costs(backend, 2**base, number), costs(backend, 2**13, number)
    # The splay tree promises the mean, the others each call. A walk would cost 16 times more at least.
    measure = sum if backend == "splay" else max
    for name in CALLS:
        assert measure(large[name]) / 13 <= 3 * measure(small[name]) / base, name


def test_a_plain_piece_is_spliced_in_without_being_summarised(backend):
    def cost(size):
        xs, piece = LogList(range(100), backend=backend), LogList(range(size), backend=backend)
        xs.sum()
        return lines_run(lambda: [xs.splice(50, piece), *(xs.reverse(3, 60 + step) for step in range(9))])

    with tiny_nodes():
        assert cost(2**14) <= 5 * cost(2**7)


@pytest.mark.parametrize("backend", ["btree", "biased"])
@pytest.mark.parametrize("shrink", [0, 1])
def test_an_assignment_of_many_values_pays_for_itself(backend, shrink):
    def cost(size):
        xs = LogList(range(size), backend=backend)
        xs.sum()
        xs[10 : size // 2] = range(size // 2 - 10 - shrink)
        return lines_run(lambda: (xs.append(1), xs.sum()))

    with tiny_nodes():
        assert cost(2**13) <= 4 * cost(2**7)


def test_weights_and_folds_keep_the_bound(backend):
    def cost(size):
        rng, xs = random.Random(1), LogList(range(size), backend=backend)
        xs.weights.derive("size", abs)
        xs.folds["greatest"] = Fold(max, 0)
        weight, fold, counts = xs.weights["size"], xs.folds["greatest"], []
        for _ in range(11):
            i, j, k = sorted(rng.sample(range(size), 3))
            calls = (xs.reverse, i, k), (xs.__setitem__, j, 5), (weight.locate, k, i), (fold.over, i, k)
            counts.append(sum(lines_run(*call) for call in (*calls, (fold.reach, size.__gt__, i))))
        return (sum if backend == "splay" else max)(counts[1:])

    assert cost(2**13) / 13 <= 2.5 * cost(2**7) / 7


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


def assigned(xs, start, stop, values):
    xs[start:stop] = values
    return xs


SHARING = {
    "copy": lambda xs, i, j, k: xs.copy(),
    "slice": lambda xs, i, j, k: xs[i:k],
    "backward slice": lambda xs, i, j, k: xs[k:i:-1],
    "whole backward slice": lambda xs, i, j, k: xs[::-1],
    "+": lambda xs, i, j, k: xs[:i] + xs[j:k] + xs[i:j] + xs[k:],
    "extend": lambda xs, i, j, k: (ys := xs[:j]).extend(xs) or ys,
    "+=": lambda xs, i, j, k: operator.iadd(xs[:j], xs[i:]),
    "assign": lambda xs, i, j, k: assigned(xs.copy(), i, j, xs[:k]),
    "*": lambda xs, i, j, k: xs * 3,
    "*=": lambda xs, i, j, k: operator.imul(xs[i:], 3),
    "delete": lambda xs, i, j, k: assigned(xs.copy(), i, k, []),
}
COLUMNS = ["none", "summaries", "weight", "derived weight", "fold"]


def with_extras(size, columns):
    """A list with these columns, and a handle on each element."""
    xs = LogList(range(size), backend="btree")
    if columns == "weight":
        xs.weights["w"] = [0.5] * size
    elif columns == "derived weight":
        xs.weights.derive("w", abs)
    elif columns == "fold":
        xs.folds["f"] = Fold(max, 0)
    xs.reverse(3, size - 3)
    use(xs, columns)
    list(xs.handles())
    return xs


def use(xs, columns):
    """An edit and the queries, which would meet any work that an earlier call put off."""
    xs[len(xs) // 3] = 5
    for column in [xs] * (columns == "summaries") + list(xs.weights.values()):
        column.sum()
    for fold in xs.folds.values():
        fold.over()


@pytest.mark.parametrize("columns", COLUMNS)
def test_sharing_grows_with_the_logarithm(columns):
    calls = dict(SHARING)
    if columns != "weight":
        # Assigned weights stay in place, so each row has to be visited.
        calls["assign as many"] = lambda xs, i, j, k: assigned(xs.copy(), i, k, xs[i:k][::-1])

    def costs(size):
        rng, xs = random.Random(1), with_extras(size, columns)
        # The ranges are long, so that none is copied element by element.
        cuts = [[size * part // 8 + rng.randrange(size // 8) for part in (1, 3, 6)] for _ in range(3)]
        return {
            name: max(lines_run(lambda at, call=call: use(call(xs, *at), columns), at) for at in cuts)
            for name, call in calls.items()
        }

    with tiny_nodes():
        small, large = costs(2**7), costs(2**12)
    # A walk would cost 32 times more.
    for name in calls:
        assert large[name] / 12 <= 2.5 * small[name] / 7, name


@pytest.mark.parametrize("columns", COLUMNS)
def test_repeating_grows_with_the_logarithm_of_the_count(columns):
    def cost(size, times):
        xs = with_extras(size, columns)
        return max(lines_run(lambda k: use(xs * k, columns), k) for k in (times - 1, times))

    with tiny_nodes():
        for size in (1, 50):
            assert cost(size, 2**24) / 24 <= 2.5 * cost(size, 2**6) / 6


def test_a_copy_rounds_only_the_floats_that_an_add_has_touched():
    def cost(size):
        xs = LogList([0.1] * size, backend="btree")
        xs.add(1e15, 40, 43)
        copies = []
        count = lines_run(lambda: copies.append(xs.copy()) or copies[0].sum())
        for each in (xs, *copies):
            each.add(-1e15, 40, 43)
        assert (xs[41], copies[0][41]) == (0.1, 0.125)
        return count

    with tiny_nodes():
        assert cost(2**12) / 12 <= 2.5 * cost(2**7) / 7


def test_the_owner_of_the_handles_edits_and_deletes_shared_rows_in_logarithmic_time():
    def cost(size):
        xs = LogList(range(size), backend="btree")
        # The range's own handles are among what a deletion frees, so it has only one.
        handles = [*xs.handles(0, size // 8), xs.handle(size // 2), *xs.handles(-size // 8)]
        snapshot = xs.copy()
        count = lines_run(lambda: (xs.insert(9, 0), assigned(xs, size // 4, -size // 4, [])))
        assert (len(snapshot), sum(not xs.holds(handle) for handle in handles)) == (size, 1)
        return count

    with tiny_nodes():
        assert cost(2**12) / 12 <= 2.5 * cost(2**7) / 7


class Colour(enum.IntEnum):
    RED = 1


NO_PASS = {
    "fill with an IntEnum": lambda xs, w: xs.fill(Colour.RED),
    "* 0": lambda xs, w: xs * 0,
    "*= 1": lambda xs, w: operator.imul(xs, 1),
    "index in a short range": lambda xs, w: w.index(5, 0, 10),
    "== []": lambda xs, w: w == [],
}


@pytest.mark.parametrize("name", NO_PASS)
def test_a_call_that_needs_no_pass_over_the_list_makes_none(backend, name):
    def cost(size):
        xs = LogList(range(size), backend=backend)
        xs.weights["w"] = range(size)
        xs.sum()
        return lines_run(NO_PASS[name], xs, xs.weights["w"])

    with tiny_nodes():
        assert cost(2**10) <= 3 * cost(2**6)
