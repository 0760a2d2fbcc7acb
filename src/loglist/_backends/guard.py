"""The one guard. Whoever works on a tree's nodes holds it, until it calls ``leave``.

Other code can run in the middle of a call: a ``__del__``, a signal handler, a user's ``combine``, and with
any of them another thread. It must not find the nodes half changed.

A call waits in line for the guard once. ``leave`` promises the guard to the first thread in line, which gets
it when it next runs. A call that has to let go in between, to compare elements say, *resumes*: it takes the
guard back from a thread that has only the promise. So no other thread gets in unless Python code runs, just
as with ``list``. Compiled, the GIL makes each step here atomic.
"""

import os
from _thread import allocate_lock
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Void
    from loglist._memory.owning import OwnsNodes
    from loglist._memory.runtime import Flag, Short, ThreadId, thread_id


@cython.cclass
class Guarded(OwnsNodes):
    # The thread that holds the guard, or 0; and how many forks this process had behind it at the time.
    holder: ThreadId
    forks_when_held: Short
    has_waiters: Flag
    is_promised: Flag


@cython.final
@cython.cclass
class Waiter:
    guarded: Guarded
    thread: ThreadId
    # A lock that is released to wake the thread.
    alarm: Any
    is_woken: bool


@cython.final
@cython.cclass
class Process:
    forks: Short
    waiters: list[Waiter]

    def __init__(self) -> None:
        self.forks = 0
        self.waiters = []

    def start_child(self) -> None:
        self.forks += 1
        self.waiters = []


PROCESS = cython.declare(Process, Process())
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=PROCESS.start_child)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def give_guard(guarded: Guarded, thread: ThreadId) -> Void:
    guarded.holder, guarded.forks_when_held = thread, PROCESS.forks


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_in_use(guarded: Guarded) -> bool:
    return guarded.holder != 0 and not guarded.is_promised


@cython.cfunc
def wait_for_guard(guarded: Guarded, resumes: bool) -> None:
    """Take a guard that is held or promised."""
    if resumes and guarded.is_promised:
        guarded.is_promised = False
        give_guard(guarded, thread_id())
        return
    waiter = Waiter()
    waiter.guarded, waiter.thread, waiter.is_woken = guarded, thread_id(), False
    waiter.alarm = allocate_lock()
    waiter.alarm.acquire()
    # A signal handler can interrupt its own thread's wait.
    if guarded.holder == waiter.thread or first_waiter(guarded, waiter.thread) is not None:
        raise RuntimeError("the container was used from inside one of its own operations")
    if guarded.holder and guarded.forks_when_held != PROCESS.forks:
        raise RuntimeError("another thread was using the container when this process was forked")
    waiters = PROCESS.waiters
    waiters.append(waiter)
    try:
        guarded.has_waiters = True
        while guarded.holder and guarded.holder != waiter.thread:
            waiter.alarm.acquire()
            waiter.is_woken = False
    except BaseException:
        waiters.remove(waiter)
        if guarded.holder == waiter.thread:
            leave(guarded)
        raise
    waiters.remove(waiter)
    guarded.is_promised = False
    give_guard(guarded, waiter.thread)


@cython.cfunc
def first_waiter(guarded: Guarded, thread: ThreadId) -> Waiter | None:
    """The first in line for the guard: of one thread or, for 0, of any."""
    waiter: Waiter
    for waiter in PROCESS.waiters:
        if waiter.guarded is guarded and (not thread or thread == waiter.thread):
            return waiter
    return None


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def leave(guarded: Guarded) -> Void:
    guarded.holder = 0
    if guarded.has_waiters:
        promise_guard(guarded)


@cython.cfunc
@cython.exceptval(check=False)
def promise_guard(guarded: Guarded) -> Void:
    waiter = first_waiter(guarded, 0)
    guarded.has_waiters = guarded.is_promised = waiter is not None
    if waiter is not None:
        give_guard(guarded, waiter.thread)
        if not waiter.is_woken:
            waiter.is_woken = True
            waiter.alarm.release()
