"""The column of a user's fold. Its rows are the measures, and a summary has their product each way."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Column, Scan, set_extra
    from loglist._columns.records import Summaries, Summary, summary_at
    from loglist._cython import Int
    from loglist._memory.lanes import Lane
    from loglist._memory.refs import NO_REF, drop, keep, load


@cython.final
@cython.cclass
class FoldColumn(Column):
    combine: Any
    measure: Any

    def __init__(self, bit: Int, fold: Any) -> None:
        self.bit = bit
        self.combine = fold.combine
        self.measure = fold.measure

    @cython.cfunc
    def entry_for(self, value: Any) -> Any:
        return value if self.measure is None else self.measure(value)

    @cython.cfunc
    def gather_rows(self, into: Summary, lane: Lane, start: Int, stop: Int) -> None:
        for slot in range(start, stop):
            self.extend(into, load(lane.items[slot]), load(lane.items[slot]))

    @cython.cfunc
    def gather(self, into: Summary, summaries: Summaries, at: Int, count: Int, stride: Int) -> None:
        for step in range(count):
            summary = summary_at(summaries, at + step * stride)
            self.extend(into, load(summary.extra), load(summary.tag.shift))

    @cython.cfunc
    def extend(self, into: Summary, forwards: Any, backwards: Any) -> None:
        if into.extra is not NO_REF:
            forwards = self.combine(load(into.extra), forwards)
            backwards = self.combine(backwards, load(into.tag.shift))
        old, into.tag.shift = into.tag.shift, keep(backwards)
        set_extra(into, keep(forwards))
        drop(old)


@cython.no_gc
@cython.final
@cython.cclass
class Product(Scan):
    """Combines a range from left to right, for as long as ``predicate``, if there is one, holds."""

    combine: Any
    predicate: Any
    value: Any
    is_empty: bool

    @cython.cfunc
    def takes(self, factor: Any) -> bool:
        value = factor if self.is_empty else self.combine(self.value, factor)
        if self.predicate is not None and not self.predicate(value):
            return False
        self.value, self.is_empty = value, False
        return True

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        for step in range(count):
            if not self.takes(load(summary_at(summaries, at + step * stride).extra)):
                return step
        return count

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        while start < stop and self.takes(load(lane.items[start])):
            start += 1
        return start


@cython.cfunc
def new_product(fold: Any, predicate: Any) -> Product:
    product: Product = Product.__new__(Product)
    product.combine, product.predicate = fold.combine, predicate
    product.value, product.is_empty = fold.identity, True
    return product
