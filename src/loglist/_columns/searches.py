"""Scans that end at the first row with some property. They compare values as they read, after rounding."""

from math import ceil, floor
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Scan
    from loglist._columns.groups import Group, edge_of_groups, group_edge, group_of
    from loglist._columns.number_types import finest_exponent, is_numpy, precision_of
    from loglist._columns.queries import extreme_part, part_edge
    from loglist._columns.records import (
        BEYOND,
        FLOAT,
        HALF,
        LIMIT,
        MACHINE,
        NOT_A_NUMBER,
        SPECIAL_BITS,
        TYPE_BITS,
        WIDE,
        Summaries,
        Summary,
        summary_at,
    )
    from loglist._columns.rows import as_read, read_number
    from loglist._columns.summaries import all_groups, wide_groups
    from loglist._cython import Int
    from loglist._memory.fixed import (
        ZERO,
        Fixed,
        below,
        fixed_of_units,
        magnitude,
        minus,
        negated,
        new_number,
        plus,
        power_of_two,
        shifted_right,
        units_of,
    )
    from loglist._memory.lanes import Lane, Part, first_reaching, lane_codes, value_in
    from loglist._memory.refs import load


@cython.no_gc
@cython.final
@cython.cclass
class Probe(Scan):
    """Seeks a value that is at most, or at least, some bound. A NaN bound matches NaN and nothing else."""

    upwards: bool
    seeks_nan: bool
    # The bound for machine numbers, and as a ``group_edge`` for wide ones.
    limit: Fixed
    bound: Any
    # No finite machine number short of this rounds to the limit, so most are judged without rounding them.
    reach: Fixed
    # Whether the range holds only finite machine numbers.
    plain: bool

    @cython.cfunc
    @cython.exceptval(check=False)
    def admits(self, code: Int, value: Fixed) -> bool:
        if self.seeks_nan or code & SPECIAL_BITS == NOT_A_NUMBER:
            return self.seeks_nan and code & SPECIAL_BITS == NOT_A_NUMBER
        if not code & SPECIAL_BITS and falls_short(value, self.reach, self.upwards):
            return False
        return not falls_short(as_read(code, value), self.limit, self.upwards)

    @cython.cfunc
    def admits_group(self, group: Group) -> bool:
        if self.seeks_nan or group.special == NOT_A_NUMBER:
            return self.seeks_nan and group.special == NOT_A_NUMBER
        edge = group_edge(group, self.upwards)
        return bool(edge >= self.bound if self.upwards else edge <= self.bound)

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        for step in range(count):
            summary = summary_at(summaries, at + step * stride)
            part: Part = summary.part
            while part:
                if part.code and self.admits(part.code, part.high if self.upwards else part.low):
                    return step
                part = part.next
            if summary.non_machine & WIDE:
                for group in wide_groups(summary):
                    if self.admits_group(group):
                        return step
        return count

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        while True:
            if self.plain:
                start = first_reaching(lane, start, stop, self.reach, self.upwards)
            if start == stop:
                break
            code = lane_codes(lane)[start]
            if code & MACHINE and self.admits(code, value_in(lane, start)):
                break
            if code == WIDE and self.admits_group(load(lane.items[start])):
                break
            start += 1
        return start


@cython.cfunc
@cython.exceptval(check=False)
def falls_short(value: Fixed, limit: Fixed, upwards: bool) -> bool:
    return below(value, limit) if upwards else below(limit, value)


@cython.cfunc
@cython.exceptval(check=False)
def rounding_margin(summary: Summary, value: Fixed) -> Fixed:
    """More than reading can move a number near ``value``, in any of the summary's types."""
    coarsest: Int = FLOAT + 1
    part: Part = summary.part
    while part:
        if part.code & TYPE_BITS >= HALF:
            coarsest = min(coarsest, part.code & TYPE_BITS)
        elif is_numpy(part.code & TYPE_BITS):
            # A sum of NumPy's integers can be a float.
            coarsest = min(coarsest, FLOAT)
        part = part.next
    if coarsest > FLOAT:
        return ZERO
    return plus(
        shifted_right(magnitude(value), precision_of(coarsest) - 2), power_of_two(finest_exponent(coarsest))
    )


@cython.cfunc
def machine_probe(summary: Summary, limit: Fixed, upwards: bool) -> Probe:
    probe: Probe = Probe.__new__(Probe)
    probe.upwards, probe.seeks_nan, probe.limit = upwards, False, limit
    margin = rounding_margin(summary, limit)
    probe.reach = minus(limit, margin) if upwards else plus(limit, margin)
    probe.plain = not summary.non_machine
    part: Part = summary.part
    while part:
        probe.plain = probe.plain and not part.code & SPECIAL_BITS
        part = part.next
    return probe


@cython.cfunc
def wide_probe(summary: Summary, bound: Any, upwards: bool) -> Probe:
    """A probe for a ``group_edge``."""
    if isinstance(bound, float):
        limit = BEYOND if bound > 0 else negated(BEYOND)
    else:
        # Outside the machine numbers, and still short of the infinities.
        far = 2 * units_of(LIMIT)
        limit = fixed_of_units(max(-far, min(ceil(bound) if upwards else floor(bound), far)))
    probe = machine_probe(summary, limit, upwards)
    probe.bound, probe.seeks_nan = bound, bound != bound
    return probe


@cython.cfunc
def extreme_probe(summary: Summary, greatest: bool) -> Probe:
    """Seeks the first least or greatest value of the summary's range."""
    if summary.non_machine & WIDE:
        return wide_probe(summary, edge_of_groups(all_groups(summary), greatest), greatest)
    part = extreme_part(summary, greatest)
    probe = machine_probe(summary, part_edge(part, greatest), greatest)
    probe.seeks_nan = part.code & SPECIAL_BITS == NOT_A_NUMBER
    return probe


@cython.cfunc
def bisecting_probe(summary: Summary, b: Any) -> Probe | None:
    """Seeks the first value from ``b`` upwards; ``None`` if ``b`` is opaque."""
    number = new_number()
    if not summary.non_machine and read_number(b, number):
        return machine_probe(summary, as_read(number.code, number.value), True)
    group = group_of(b)
    return None if group is None else wide_probe(summary, group_edge(group, True), True)
