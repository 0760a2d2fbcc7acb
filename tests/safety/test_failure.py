"""An operation that fails half way leaves a valid list that has lost nothing."""

import array
import contextlib
import itertools
import operator
import random
import sys
from decimal import Decimal
from fractions import Fraction

import pytest
from support.interrupts import interrupt_repeatedly
from support.isolation import compiled_only, isolated

from loglist import Fold, LogList
from loglist._core import tiny_nodes

EDITS = {
    "insert": lambda xs, ys: xs.insert(30, 5),
    "pop": lambda xs, ys: xs.pop(31),
    "set": lambda xs, ys: operator.setitem(xs, 30, 5),
    "assign": lambda xs, ys: operator.setitem(xs, slice(9, 41), [1, 2, 3]),
    "assign extended": lambda xs, ys: operator.setitem(xs, slice(9, 41, 16), [1, 2]),
    "del slice": lambda xs, ys: operator.delitem(xs, slice(9, 41)),
    "del extended": lambda xs, ys: operator.delitem(xs, slice(9, 41, 3)),
    "*=": lambda xs, ys: operator.imul(xs, 2),
    "cut": lambda xs, ys: xs.cut(9, 41),
    "splice": lambda xs, ys: xs.splice(17, ys),
    "reverse": lambda xs, ys: xs.reverse(9, 41),
    "swap": lambda xs, ys: xs.swap(3, 17, 22, 49),
    "add": lambda xs, ys: xs.add(3, 9, 41),
    "add fraction": lambda xs, ys: xs.add(Fraction(1, 7), 9, 41),
    "argmin": lambda xs, ys: xs.argmin(9, 41),
    "sort": lambda xs, ys: xs.sort(),
    "copy": lambda xs, ys: xs.copy(),
    "handle": lambda xs, ys: xs.handle(33),
    "del two": lambda xs, ys: operator.delitem(xs, slice(9, 70, 50)),
    "fill": lambda xs, ys: xs.fill(0.25, 9, 41),
    "fill fraction": lambda xs, ys: xs.fill(Fraction(1, 7), 9, 41),
    "locate": lambda xs, ys: xs.locate(5000, 2, 18),
    "insert after": lambda xs, ys: xs.insert_after(30, 5),
    "new fold": lambda xs, ys: operator.setitem(xs.folds, "new", Fold(max, 0)),
    "new weight": lambda xs, ys: operator.setitem(xs.weights, "new", [1] * len(xs)),
    "slice": lambda xs, ys: xs[5:60],
    "backward slice": lambda xs, ys: xs[60:5:-1],
    "+": lambda xs, ys: xs + ys,
    "list +": lambda xs, ys: operator.add([1], xs),
    "*": lambda xs, ys: ys * 23,
    "extend": lambda xs, ys: xs.extend(ys),
    "assign a list": lambda xs, ys: operator.setitem(xs, slice(9, 41), ys),
    "assign as many": lambda xs, ys: operator.setitem(xs, slice(9, 29), ys),
    "assign itself": lambda xs, ys: operator.setitem(xs, slice(9, 41), xs),
    "from_buffer": lambda xs, ys: LogList.from_buffer(FLOATS, backend=xs.backend),
}
FLOATS = array.array("d", [0.5, 1e-300, 3] * 7)


def prepared(backend, extras):
    """Two lists with work pending all over them."""
    xs = LogList(range(1000, 1090), backend=backend)
    handles = [xs.handle(at) for at in range(0, 80, 7)] if extras else []
    if extras:
        xs.weights["w"] = range(90)
        xs.add(2**70, 5, 35)
        xs.weights["w"].add(0.5, 2, 70)
    if extras == "derived":
        xs.weights.derive("size", abs)
        xs.folds["ends"] = Fold(lambda a, b: a, None)
        xs.folds["ends"].over()
    xs.reverse(3, 66)
    ys = xs.cut(70, 90)
    if extras:
        xs.negate(20, 60)
    return xs, ys, handles


def with_relatives(xs, ys, handles):
    """The same, and lists that share all of their nodes."""
    return xs, ys, handles, xs.copy(), ys[::-1]


def contents(xs, ys, handles, *relatives):
    rows = []
    for each in (xs, ys, *relatives):
        each.check()
        ranks = []
        for handle in handles:
            with contextlib.suppress(ValueError):
                ranks.append(each.rank(handle))
        weights = {name: w[:] for name, w in each.weights.items()}
        rows.append((list(each), each.sum(), weights, [fold.over() for fold in each.folds.values()], ranks))
    return rows


@compiled_only
@pytest.mark.parametrize("extras", [False, True, "derived"])
@pytest.mark.parametrize(
    ("backend", "shared"), [("btree", False), ("btree", True), ("splay", False), ("biased", False)]
)
@isolated
def test_memory_running_out_at_any_allocation_changes_nothing(backend, shared, extras):
    import _testcapi

    def fresh():
        return with_relatives(*prepared(backend, extras)) if shared else prepared(backend, extras)

    failures = 0
    with tiny_nodes():
        before = contents(*fresh())
        for name, edit in EDITS.items():
            state = fresh()
            edit(*state[:2])
            after = contents(*state)
            for allowed in itertools.chain(range(40), (40 + step**2 for step in itertools.count())):
                state = fresh()
                xs, ys = state[:2]
                expected, is_past_the_call = before, False
                # Python itself cannot handle an exception while no allocation at all succeeds.
                _testcapi.set_nomemory(allowed, allowed + 1)
                try:
                    edit(xs, ys)
                    expected = after
                    # A call may survive the failure, so see whether it is still to come.
                    is_past_the_call = True
                    for _ in range(2000):
                        bytearray(9)
                    is_past_the_call = False
                except MemoryError:
                    pass
                _testcapi.remove_mem_hooks()
                assert contents(*state) == expected, (name, allowed)
                if is_past_the_call:
                    break
                if expected is before:
                    failures += 1
                    edit(xs, ys)
                    assert contents(*state) == after, (name, allowed)
    assert failures > len(EDITS)


@compiled_only
@isolated
def test_ctrl_c_at_any_moment_loses_nothing(backend):
    # Fractions run Python code inside the tree's operations, where a signal can then arrive.
    xs = LogList([Fraction(value, 7) for value in range(400)], backend=backend)
    rng, original = random.Random(1), xs.copy()
    snapshots = [xs[::-1]]

    def step():
        i, j, k = sorted(rng.sample(range(400), 3))
        rng.choice([xs.negate, xs.reverse, xs.argmin])(i, k)
        xs.move(i, j, k)
        if backend == "btree":
            snapshots[0] = xs[j:] + xs[:j]
            xs[i:k] = xs[i:k][::-1]

    interrupt_repeatedly(step, 300)
    for each in (xs, *snapshots):
        each.check()
        assert sorted(map(abs, each)) == original == [Fraction(value, 7) for value in range(400)]


INTERRUPTED = {
    "negate": lambda xs: xs.negate(7, 53),
    "fill": lambda xs: xs.fill(Fraction(1, 3), 7, 53),
    "assign weights": lambda xs: operator.setitem(xs.weights["w"], slice(7, 53), [Fraction(1, 9)] * 46),
    "del two": lambda xs: (operator.delitem(xs, slice(9, 70, 50)), xs.folds["sum"].over()),
    "insert after": lambda xs: xs.insert_after(30, 5, w=2),
    "locate": lambda xs: xs.weights["w"].locate(Fraction(121, 3)),
    "assign a slice": lambda xs: (operator.setitem(xs, slice(7, 53), xs[60:5:-1]), xs.folds["sum"].over()),
    "*=": lambda xs: (operator.imul(xs, 3), xs.folds["sum"].over()),
}


@compiled_only
@pytest.mark.parametrize("name", INTERRUPTED)
def test_a_call_that_is_interrupted_in_any_python_function_is_done_wholly_or_not_at_all(backend, name):
    def pending():
        xs = LogList(range(70), backend=backend)
        xs.weights["w"] = [Fraction(value, 7) for value in range(70)]
        xs.sum()
        xs.weights["w"].add(Fraction(1, 3))
        # Its functions are the Python code that most calls run.
        xs.folds["sum"] = Fold(lambda a, b: a + b, 0, lambda value: value)
        xs.folds["sum"].over()
        xs[20] = xs[20]
        return xs

    def interrupt(*_):
        if next(entered) == allowed:
            raise KeyboardInterrupt

    with tiny_nodes():
        INTERRUPTED[name](done := pending())
        outcomes = [contents(each, each, []) for each in (pending(), done)]
        for allowed in (step**2 for step in itertools.count()):
            xs, entered = pending(), itertools.count()
            snapshot = xs.copy() if allowed % 2 else None
            with contextlib.suppress(KeyboardInterrupt):
                sys.settrace(interrupt)
                INTERRUPTED[name](xs)
                sys.settrace(None)
            assert contents(xs, xs, []) in outcomes
            assert snapshot is None or contents(snapshot, snapshot, []) == outcomes[0]
            if next(entered) <= allowed:
                break
        assert allowed > 1
        del xs, done, snapshot


@pytest.mark.parametrize(
    ("odd_one", "addend", "error"),
    [
        (Decimal(1), 0.5, TypeError),
        (0.5, Decimal(1), TypeError),
        (10**400, 0.5, OverflowError),
        ("a", 1, TypeError),
    ],
)
def test_an_impossible_add_fails_at_the_call(backend, odd_one, addend, error):
    values = [*range(200), odd_one, *range(200)]
    xs = LogList(values, backend=backend)
    with pytest.raises(error):
        xs.add(addend)
    assert xs == values
    xs.add(addend, 0, 200)
    assert xs == [value + addend for value in values[:200]] + values[200:]


def test_a_pending_add_counts_when_the_next_is_judged(backend):
    xs = LogList(range(300), backend=backend)
    xs.add(Decimal("0.5"), 100, 200)
    with pytest.raises(TypeError):
        xs.add(0.5)
    assert xs == [value + Decimal("0.5") * (100 <= value < 200) for value in range(300)]


def test_a_failed_sort_keeps_order_and_handles(backend):
    xs = LogList([3, 1, "a", 2], backend=backend)
    handles = list(xs.handles())
    with pytest.raises(TypeError):
        xs.sort()
    assert xs == [3, 1, "a", 2]
    assert [xs.rank(handle) for handle in handles] == [0, 1, 2, 3]
