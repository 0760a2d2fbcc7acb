"""The column of numbers: a list's values, a weight, or a forest's costs."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Column
    from loglist._columns.loops import require_number
    from loglist._columns.records import Summaries, Summary
    from loglist._columns.summaries import gather_numbers, gather_summaries
    from loglist._cython import Int
    from loglist._memory.lanes import Lane


@cython.final
@cython.cclass
class NumberColumn(Column):
    # What derives a weight from its element; ``None`` for one that is assigned.
    function: Any

    def __init__(self, bit: Int, function: Any) -> None:
        self.bit = bit
        self.function = function

    @cython.cfunc
    def entry_for(self, value: Any) -> Any:
        if self.function is None:
            return 0
        weight = self.function(value)
        require_number(weight, "a derived weight")
        return weight

    @cython.cfunc
    def gather_rows(self, into: Summary, lane: Lane, start: Int, stop: Int) -> None:
        gather_numbers(into, lane, start, stop)

    @cython.cfunc
    def gather(self, into: Summary, summaries: Summaries, at: Int, count: Int, stride: Int) -> None:
        gather_summaries(into, summaries, at, count, stride)
