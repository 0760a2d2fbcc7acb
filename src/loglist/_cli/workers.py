"""The processes behind ``--jobs``, which end quietly and never outlive the command."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from loglist._cli.report import CommandError


class _Pool(ProcessPoolExecutor):
    """A pool whose futures cannot be cancelled. To give up its work, end the workers.

    On Python 3.11, a pool that loses a worker while it holds a cancelled future prints a traceback.
    """

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future = super().submit(function, *args, **kwargs)
        future.cancel = lambda: False  # type: ignore[method-assign]
        return future


@contextmanager
def worker_pool(jobs: int) -> Iterator[Executor]:
    others = set(multiprocessing.active_children())
    pool = _Pool(jobs, initializer=_serve_parent)
    try:
        with _interrupts_deferred():
            # Workers start on demand. Start them all now, so that Ctrl-C cannot hit one that is starting.
            for _ in range(jobs):
                pool.submit(int)
        yield pool
    except BrokenExecutor:
        raise CommandError("a worker process died; it may have run out of memory") from None
    except BaseException:
        # A normal shutdown would wait for the pairs that are being compared, however long they take.
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown()


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _serve_parent() -> None:
    """A terminal sends Ctrl-C to every process, and only the parent should act on it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
