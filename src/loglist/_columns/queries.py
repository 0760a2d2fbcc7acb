"""What a range's summary tells by itself: its sum, and its least or greatest value."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Scan, release_summary
    from loglist._columns.groups import Group, shifted_groups, total_of_groups
    from loglist._columns.number_types import number_type, type_of_sum
    from loglist._columns.records import (
        FLOAT,
        HALF,
        INT,
        LONG,
        NO_TYPE,
        NON_NUMBER,
        NOT_A_NUMBER,
        NUMPY_TYPES,
        OPAQUE,
        SINGLE,
        SPECIAL_BITS,
        TYPE_BITS,
        WIDE,
        OwnSummary,
        Summaries,
        Summary,
    )
    from loglist._columns.rows import as_read, boxed
    from loglist._columns.summaries import all_groups, gather_numbers, gather_summaries
    from loglist._columns.tags import add_to_parts, only_adds, shift_of
    from loglist._cython import Int, Void
    from loglist._memory.fixed import (
        ZERO,
        Fixed,
        below,
        equal,
        greater,
        is_negative,
        is_zero,
        lesser,
        minus,
        negated,
        plus,
        times,
    )
    from loglist._memory.lanes import Lane, Part
    from loglist._memory.refs import NULL


@cython.no_gc
@cython.final
@cython.cclass
class Survey(Scan):
    """Gathers a range into a summary of its own, whose tag is free for the caller's use."""

    summary: OwnSummary

    def __init__(self) -> None:
        self.is_light = True
        if not cython.compiled:
            self.summary = Summary()

    def __dealloc__(self) -> None:
        release_summary(self.summary)

    @cython.cfunc
    @cython.exceptval(check=False)
    def steps_under(self, summary: Summary) -> bool:
        # What was gathered before is lowered, so that one addition on the way out is right for all of it.
        if only_adds(summary):
            add_to_parts(self.summary, negated(summary.tag.offset))
        return only_adds(summary)

    @cython.cfunc
    @cython.exceptval(check=False)
    def steps_out(self, summary: Summary) -> Void:
        add_to_parts(self.summary, summary.tag.offset)

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        gather_summaries(self.summary, summaries, at, count, stride)
        return count

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        gather_numbers(self.summary, lane, start, stop)
        return stop


@cython.cfunc
@cython.exceptval(check=False)
def covers_all_rows(summary: Summary) -> bool:
    """Whether its figures leave out no row, so that the loop may be spared."""
    return not summary.non_machine & (OPAQUE | NON_NUMBER)


@cython.cfunc
def machine_sum_type(summary: Summary) -> Int:
    """The type of the sum, if machine arithmetic alone shows that the loop would not overflow."""
    terms: Int = 0
    lowest, highest = ZERO, ZERO
    part: Part = summary.part
    while part:
        if part.code & SPECIAL_BITS:
            return NO_TYPE
        if part.code:
            terms |= 1 << (part.code & TYPE_BITS)
            lowest = plus(lowest, times(lesser(part.low, ZERO), part.count))
            highest = plus(
                highest, times(greater(part.high, ZERO), part.count) if is_negative(part.low) else part.total
            )
        part = part.next
    if summary.non_machine:
        return NO_TYPE
    if not terms & NUMPY_TYPES:
        return FLOAT if terms >> FLOAT else INT
    # No sum of machine numbers overflows a float of 32 bits or more.
    for code in range(INT + 1, SINGLE):
        if terms >> code & 1:
            known = number_type(code)
            if known.promotes_by_value:
                known = number_type(LONG)
            if below(lowest, known.least) or below(known.greatest, highest):
                return NO_TYPE
    code = type_of_sum(terms)
    by_value: bool = terms >> INT & 1 != 0 and code != NO_TYPE and number_type(code).promotes_by_value
    return NO_TYPE if by_value and below(number_type(LONG).greatest, minus(highest, lowest)) else code


@cython.cfunc
@cython.exceptval(check=False)
def machine_total(summary: Summary) -> Fixed:
    total = ZERO
    part: Part = summary.part
    while part:
        if part.code:
            total = plus(total, part.total)
        part = part.next
    return total


@cython.cfunc
def total_of(summary: Summary) -> Any:
    """The sum, or ``NotImplemented`` if only the loop gets it right."""
    code = machine_sum_type(summary)
    if code != NO_TYPE:
        return boxed(code, machine_total(summary))
    return total_of_groups(all_groups(summary)) if covers_all_rows(summary) else NotImplemented


@cython.cfunc
@cython.exceptval(check=False)
def part_edge(part: Part, greatest: bool) -> Fixed:
    return as_read(part.code, part.high if greatest else part.low)


@cython.cfunc
@cython.exceptval(check=False)
def extreme_part(summary: Summary, greatest: bool) -> Part:
    """A part with the least or greatest machine number as it reads, or with NaN."""
    best: Part = NULL
    part: Part = summary.part
    while part:
        if part.code & SPECIAL_BITS == NOT_A_NUMBER:
            return part
        if part.code and (
            not best or below(part_edge(part, greatest), part_edge(best, greatest)) != greatest
        ):
            best = part
        part = part.next
    return best


@cython.cfunc
def extreme_of(summary: Summary, greatest: bool) -> Any:
    """The least or greatest value, or ``NotImplemented`` if it depends on which row comes first."""
    if summary.non_machine:
        return NotImplemented
    best = extreme_part(summary, greatest)
    edge = part_edge(best, greatest)
    if best.code & TYPE_BITS >= HALF and (is_zero(edge) or best.code & SPECIAL_BITS == NOT_A_NUMBER):
        return NotImplemented
    part: Part = summary.part
    while part:
        if part.code and part is not best and equal(part_edge(part, greatest), edge):
            return NotImplemented
        part = part.next
    return boxed(best.code, edge)


@cython.cfunc
def summary_agrees(summary: Summary, below_it: Summary) -> bool:
    """Whether a summary is ``below_it``, that of its subtree's contents, after its tag."""
    groups = all_groups(below_it)
    if summary.tag.flags:
        groups = shifted_groups(groups, shift_of(summary.tag))
    same_codes = not (summary.non_machine ^ below_it.non_machine) & ~WIDE
    return same_codes and figures_of(groups) == figures_of(all_groups(summary))


@cython.cfunc
def figures_of(groups: tuple[Any, ...]) -> set[Any]:
    figures = set()
    group: Group
    for group in groups:
        figures.add((group.code, group.special, group.count, group.low, group.high, group.total))
    return figures
