"""The one guard. Whoever works on a tree's nodes holds it, from ``hold`` to ``leave``.

Other code can run in the middle of a call: a ``__del__``, a signal handler, a user's ``combine``, and with
any of them another thread. It must not find the nodes half changed. Threads get the guard in the order in
which they asked for it. Compiled, the GIL makes taking a free guard atomic.
"""

import os
from _thread import allocate_lock
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int32, Void
    from loglist._memory.owning import OwnsNodes
    from loglist._memory.runtime import ThreadId, thread_id


@cython.cclass
class Guarded(OwnsNodes):
    # The thread that holds the guard, or 0; and how many forks this process had behind it at the time.
    holder: ThreadId
    forks_when_held: Int32
    has_waiters: bool


@cython.final
@cython.cclass
class Waiter:
    guarded: Guarded
    thread: ThreadId
    turn: Any
    is_served: bool


@cython.final
@cython.cclass
class Process:
    forks: Int32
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


@cython.cfunc
@cython.exceptval(check=False)
def give_guard(guarded: Guarded, thread: ThreadId) -> Void:
    guarded.holder = thread
    guarded.forks_when_held = PROCESS.forks


@cython.cfunc
def wait_for_guard(guarded: Guarded) -> None:
    """Take a guard that is held, once those who asked before are done."""
    waiter = Waiter()
    waiter.guarded, waiter.thread, waiter.is_served = guarded, thread_id(), False
    waiter.turn = allocate_lock()
    waiter.turn.acquire()
    # A signal handler can interrupt its own thread's wait.
    if guarded.holder == waiter.thread or next_waiter(guarded, waiter.thread) is not None:
        raise RuntimeError("the container was used from inside one of its own operations")
    if guarded.holder and guarded.forks_when_held != PROCESS.forks:
        raise RuntimeError("another thread was using the container when this process was forked")
    waiters = PROCESS.waiters
    waiters.append(waiter)
    try:
        if guarded.holder:
            guarded.has_waiters = True
            waiter.turn.acquire()
        else:
            give_guard(guarded, waiter.thread)
    except BaseException:
        if waiter.is_served:
            leave(guarded)
        raise
    finally:
        waiters.remove(waiter)


@cython.cfunc
def next_waiter(guarded: Guarded, thread: ThreadId) -> Waiter | None:
    """The first who still waits for the guard: of one thread or, for 0, of any."""
    waiter: Waiter
    for waiter in PROCESS.waiters:
        if waiter.guarded is guarded and not waiter.is_served and (not thread or thread == waiter.thread):
            return waiter
    return None


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def leave(guarded: Guarded) -> Void:
    guarded.holder = 0
    if guarded.has_waiters:
        serve_waiter(guarded)


@cython.cfunc
@cython.exceptval(check=False)
def serve_waiter(guarded: Guarded) -> Void:
    waiter = next_waiter(guarded, 0)
    guarded.has_waiters = waiter is not None
    if waiter is not None:
        give_guard(guarded, waiter.thread)
        waiter.is_served = True
        waiter.turn.release()
