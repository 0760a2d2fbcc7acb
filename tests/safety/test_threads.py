import contextlib
import random
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from support.isolation import compiled_only, isolated

from loglist import Fold, LogList

pytestmark = compiled_only


def in_threads(work):
    sys.setswitchinterval(1e-6)
    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(work, range(4)))


# Fractions run Python code inside the tree's operations, so that threads do switch there.
@pytest.mark.parametrize(("number", "steps"), [(int, 5000), (lambda value: Fraction(value, 3), 60)])
@isolated
def test_single_calls_are_atomic(backend, number, steps):
    xs = LogList(map(number, range(1, 501)), backend=backend)
    handles = list(xs.handles())

    def work(seed):
        rng = random.Random(seed)
        for step in range(steps):
            i, j, k = sorted(rng.sample(range(500), 3))
            xs.append(number(1000 + 4 * step + seed))
            xs.reverse(i, k)
            xs.negate(j, k)
            xs.move(i, j, k)
            assert abs(xs.value(handles[i])) == number(i + 1)
            assert abs(xs[j]) >= number(1) <= abs(xs.min(i, k))

    in_threads(work)
    xs.check()
    assert sorted(map(abs, xs)) == list(map(number, [*range(1, 501), *range(1000, 1000 + 4 * steps)]))


@isolated
def test_splicing_both_ways_neither_deadlocks_nor_loses(backend):
    lists = [LogList(map(Fraction, range(100)), backend=backend) for _ in range(2)]

    def work(seed):
        mine, theirs = lists[seed % 2], lists[1 - seed % 2]
        for _ in range(100):
            mine.splice(50, theirs)
            mine.sum()
            theirs.splice(0, mine.cut(20, 120))

    in_threads(work)
    assert sorted(lists[0] + lists[1]) == sorted([*range(100)] * 2)


@pytest.mark.parametrize("offset", [2**60, 2**100])
@isolated
def test_appends_survive_a_sort_in_another_thread(backend, offset):
    xs = LogList([offset + value * 7919 % 5000 for value in range(5000)], backend=backend)

    def work(seed):
        for step in range(20):
            if seed:
                xs.extend([step] * 5)
            else:
                xs.add(1)
                xs.sort()

    in_threads(work)
    assert len(xs) == 5000 + 3 * 20 * 5


@contextlib.contextmanager
def held_by_another_thread(xs):
    """Yields a list of the other thread's finished calls. It is kept in its first until the event is set."""
    inside, go_on, finished = threading.Event(), threading.Event(), []

    def predicate(_):
        inside.set()
        return go_on.wait()

    xs.folds["f"] = Fold(max, 0)
    thread = threading.Thread(
        target=lambda: [finished.append(xs.folds["f"].reach(predicate)) for _ in range(50)]
    )
    thread.start()
    inside.wait()
    try:
        yield go_on, finished
    finally:
        go_on.set()
        thread.join()


@isolated
def test_a_thread_waits_for_one_call(backend):
    xs = LogList([1, 2, 3], backend=backend)
    with held_by_another_thread(xs) as (go_on, finished):
        # Long enough for this thread to be waiting by then.
        threading.Timer(0.2, go_on.set).start()
        xs.append(4)
    assert finished == [3] + [4] * 49


@isolated
def test_a_wait_can_be_interrupted(backend):
    xs = LogList([1, 2, 3], backend=backend)
    with held_by_another_thread(xs):
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            xs.append(4)
    assert xs == [1, 2, 3]


@pytest.mark.filterwarnings("ignore:.*fork")
@isolated
def test_a_forked_child_gets_an_error_and_not_a_hang(backend):
    xs, idle = LogList([1, 2, 3], backend=backend), LogList([4], backend=backend)

    @isolated
    def child():
        assert idle.sum() == 4
        with pytest.raises(RuntimeError, match="when this process was forked"):
            xs[0]

    with held_by_another_thread(xs):
        child()
    assert xs[0] == 1
