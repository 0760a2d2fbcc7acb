"""Progress reports from long runs.

This module must stay uncompiled. Python handles signals only in interpreted code, so making a report is also
what lets Ctrl-C stop a compiled loop.
"""

from __future__ import annotations

from collections.abc import Callable

# What an algorithm calls, with ``done`` and ``total``, every thousand or so steps.
Report = Callable[[int, int], object]


class Progress:
    """Passes reports on to the user's callback, if there is one."""

    __slots__ = ("_callback", "_done", "_total")

    def __init__(self, callback: Report | None = None) -> None:
        self._callback = callback
        self._done = self._total = 0

    def report(self, done: int, total: int) -> None:
        if self._callback is not None:
            # An algorithm's count can fall, but a progress bar should never move backwards.
            self._done, self._total = min(max(done, self._done), total), total
            self._callback(self._done, total)

    def finish(self) -> None:
        total = self._total or 1
        self.report(total, total)


def stage(progress: Report, start: int, stop: int, whole: int) -> Report:
    """A callback for one stage of a run. It scales its reports to ``start..stop`` out of ``whole``."""
    return lambda done, total: progress(start + (stop - start) * done // max(total, 1), whole)
