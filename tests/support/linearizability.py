"""Checks that calls made by several threads at once could have happened one after another, in some order.

One call is stopped in the middle of its work, inside ``pause``. The other threads then start one by one, and
each runs until it has to wait. So a call that takes several turns finds other calls waiting between them.
"""

import itertools
import sys
import threading
import time
from dataclasses import dataclass
from typing import Any

# What ``pause`` does. Nothing, unless threads are running.
_pauses = []


def pause(value=0):
    """A function for the container to call, in which other threads get to run."""
    if _pauses:
        _pauses[-1]()
    return value


class Pausing(int):
    """A number that pauses when it is summed."""

    def __radd__(self, other):
        return other + pause(int(self))


@dataclass
class Call:
    line: str
    began: int = 0
    ended: int = 0
    outcome: Any = None


def _outcome(code, names):
    try:
        return eval(code, names)
    except (LookupError, ValueError, TypeError) as error:
        return type(error)


def _run_at_once(names, threads, codes):
    clock, inside, go_on = itertools.count(), threading.Event(), threading.Event()

    def work(calls):
        for call in calls:
            call.began = next(clock)
            call.outcome = _outcome(codes[call.line], names)
            call.ended = next(clock)

    workers = [threading.Thread(target=work, args=[calls], daemon=True) for calls in threads]
    _pauses[:] = [lambda: time.sleep(0), lambda: (_pauses.pop(), inside.set(), go_on.wait())]
    # With so long an interval, a thread runs until it waits for something.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(5)
    try:
        for worker in workers:
            worker.start()
            assert inside.wait(20), "the first call did not pause"
        go_on.set()
        for worker in workers:
            worker.join(20)
    finally:
        sys.setswitchinterval(interval)
        _pauses.clear()
    assert all(call.ended for calls in threads for call in calls), "a call hung, or raised another error"


def check_linearizable(start, show, lines):
    """``lines`` holds each thread's expressions. The first of the first thread must reach ``pause``.

    ``start()`` gives fresh variables for them, of which ``containers`` is compared at the end. ``show`` turns
    a result into something comparable.
    """
    codes = {line: compile(line, line, "eval") for own in lines for line in own}
    threads, names = [[Call(line) for line in own] for own in lines], start()
    _run_at_once(names, threads, codes)
    calls = sorted(itertools.chain(*threads), key=lambda call: call.ended)
    for call in calls:
        call.outcome = show(call.outcome)

    def can_be_completed(order, rest):
        replay = start()
        outcomes = [_outcome(codes[call.line], replay) for call in order]
        if order and show(outcomes[-1]) != order[-1].outcome:
            return False
        if not rest:
            return show(replay["containers"]) == show(names["containers"])
        # No call can come before one that had ended when it began.
        return any(
            can_be_completed([*order, call], [other for other in rest if other is not call])
            for call in rest
            if call.began < rest[0].ended
        )

    history = "\n".join(map(str, calls))
    assert can_be_completed([], calls), f"no order of these calls explains their results:\n{history}"
