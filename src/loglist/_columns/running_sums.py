"""Scans that end at the row where the running sum, as ``sum`` would return it, first exceeds a bound.

How a sum is rounded depends on its terms' types, so a subtree that brings a new type is looked into.
"""

from math import floor
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Scan
    from loglist._columns.groups import (
        edge_of_groups,
        group_edge,
        group_of,
        total_of_groups,
        with_group,
        with_groups,
    )
    from loglist._columns.number_types import type_of_sum
    from loglist._columns.queries import machine_sum_type, part_edge, total_of
    from loglist._columns.records import (
        MINUS_INFINITY,
        NO_TYPE,
        SPECIAL_BITS,
        TYPE_BITS,
        OwnSummary,
        Summaries,
        Summary,
        summary_at,
    )
    from loglist._columns.rows import as_read, read_number, row_group
    from loglist._columns.searches import rounding_margin
    from loglist._columns.summaries import all_groups
    from loglist._cython import Int
    from loglist._memory.fixed import (
        MAGNITUDE_BITS,
        Fixed,
        below,
        fixed_of_units,
        is_negative,
        minus,
        new_number,
        plus,
        power_of_two,
        units_of,
    )
    from loglist._memory.lanes import (
        ANY_CODE,
        Lane,
        Part,
        accumulate_below,
        common_code,
        lane_codes,
        value_in,
    )


@cython.no_gc
@cython.final
@cython.cclass
class MachineRunningSum(Scan):
    limit: Fixed
    # However they are rounded, no sum up to ``safe`` exceeds the limit, and every sum beyond ``sure`` does.
    safe: Fixed
    sure: Fixed
    # The sum so far is the total of this summary's first part. ``terms`` is the set of its terms' types.
    so_far: OwnSummary
    terms: Int

    if not cython.compiled:

        def __init__(self) -> None:
            self.so_far = Summary()

    @cython.cfunc
    def exceeds(self, total: Fixed) -> bool:
        if below(self.sure, total) or not below(self.safe, total):
            return below(self.sure, total)
        return below(self.limit, as_read(type_of_sum(self.terms), total))

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        for step in range(count):
            total, terms = self.so_far.part.total, self.terms
            part: Part = summary_at(summaries, at + step * stride).part
            while part:
                if part.code:
                    total = plus(total, part.total)
                    terms |= 1 << (part.code & TYPE_BITS)
                part = part.next
            if below(self.safe, total) and (terms != self.terms or self.exceeds(total)):
                return step
            self.so_far.part.total, self.terms = total, terms
        return count

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        near = accumulate_below(lane, start, stop, self.safe, self.so_far.part)
        if start < near and common_code(lane, start, near) != ANY_CODE:
            start = near - 1
        for slot in range(start, stop):
            self.terms |= 1 << (lane_codes(lane)[slot] & TYPE_BITS)
            if slot >= near:
                self.so_far.part.total = plus(self.so_far.part.total, value_in(lane, slot))
                if self.exceeds(self.so_far.part.total):
                    return slot
        return stop


@cython.no_gc
@cython.final
@cython.cclass
class WideRunningSum(Scan):
    bound: Any
    groups: tuple[Any, ...]

    @cython.cfunc
    def exceeds(self, groups: tuple[Any, ...]) -> bool:
        total = group_of(total_of_groups(groups))
        return total is not None and bool(group_edge(total, True) > self.bound)

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        for step in range(count):
            groups = with_groups(self.groups, all_groups(summary_at(summaries, at + step * stride)))
            if len(groups) > len(self.groups) or self.exceeds(groups):
                return step
            self.groups = groups
        return count

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        for slot in range(start, stop):
            self.groups = with_group(self.groups, row_group(lane, slot))
            if self.exceeds(self.groups):
                return slot
        return stop


@cython.cfunc
def never_falls(summary: Summary) -> bool:
    """Whether a summary that covers all its rows has no negative number and no NaN."""
    if summary.non_machine:
        return bool(edge_of_groups(all_groups(summary), False) >= 0)
    part: Part = summary.part
    while part and not (part.code and can_be_negative(part)):
        part = part.next
    return not part


@cython.cfunc
@cython.exceptval(check=False)
def can_be_negative(part: Part) -> bool:
    if part.code & SPECIAL_BITS:
        return part.code & MINUS_INFINITY != 0
    # A value a little below zero may read as zero.
    return is_negative(part.low) and is_negative(part_edge(part, False))


@cython.cfunc
def machine_running_sum(summary: Summary, x: Any) -> Scan | None:
    """The scan for any range within a summary that never falls, if machine numbers will do."""
    number = new_number()
    if machine_sum_type(summary) == NO_TYPE:
        return None
    if not read_number(x, number) or number.code & SPECIAL_BITS:
        group = group_of(x)
        if group is None or group.special:
            return None
        far = units_of(power_of_two(MAGNITUDE_BITS + 31))
        number.value = fixed_of_units(max(-1, min(floor(group.low), far)))
    scan = MachineRunningSum()
    margin = rounding_margin(summary, number.value)
    scan.limit, scan.safe, scan.sure = number.value, minus(number.value, margin), plus(number.value, margin)
    scan.terms = 0
    return scan


@cython.cfunc
def wide_running_sum(summary: Summary, x: Any) -> Scan | None:
    """The scan for the summary's range, or ``None`` if only the loop gets it right."""
    group = group_of(x)
    if group is None or total_of(summary) is NotImplemented:
        return None
    scan: WideRunningSum = WideRunningSum.__new__(WideRunningSum)
    scan.bound, scan.groups = group_edge(group, True), ()
    return scan
