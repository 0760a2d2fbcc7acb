"""Summaries of numbers: the least, greatest and total value for each code, gathered or corrected."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import set_extra
    from loglist._columns.groups import new_group, with_group, with_groups
    from loglist._columns.records import (
        ABSENT,
        BEYOND,
        MACHINE,
        SPECIAL_BITS,
        TYPE_BITS,
        UNSEEN,
        WIDE,
        Summaries,
        Summary,
        new_part,
        summary_at,
    )
    from loglist._columns.rows import classify_rows
    from loglist._cython import Int, Void
    from loglist._memory.fixed import (
        ZERO,
        Number,
        below,
        equal,
        greater,
        lesser,
        minus,
        negated,
        plus,
        units_of,
    )
    from loglist._memory.lanes import (
        ANY_CODE,
        CODE_MASK,
        NO_CODE,
        Lane,
        Part,
        common_code,
        first_reaching,
        lane_codes,
        measure_values,
        merge_part,
        next_code,
        value_in,
    )
    from loglist._memory.refs import keep, load


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def find_part(summary: Summary, code: Int) -> Part:
    part: Part = summary.part
    while part and part.code != code:
        part = part.next
    return part


@cython.inline
@cython.cfunc
def open_part(summary: Summary, code: Int) -> Part:
    """The part for ``code``, started empty if there was none."""
    first: Part = summary.part
    return first if first.code == code else open_other_part(summary, code)


@cython.cfunc
def open_other_part(summary: Summary, code: Int) -> Part:
    part = find_part(summary, code)
    if part:
        return part
    part = find_part(summary, 0)
    if not part:
        part = new_part()
        part.next, summary.part.next = summary.part.next, part
    part.code, part.count = code, 0
    part.low, part.high, part.total = BEYOND, negated(BEYOND), ZERO
    return part


@cython.cfunc
def wide_groups(summary: Summary) -> tuple[Any, ...]:
    return load(summary.extra) if summary.non_machine & WIDE else ()


@cython.cfunc
@cython.exceptval(check=False)
def set_groups(summary: Summary, groups: tuple[Any, ...]) -> Void:
    set_extra(summary, keep(groups))
    summary.non_machine |= WIDE


@cython.cfunc
def all_groups(summary: Summary) -> tuple[Any, ...]:
    """The wide form of all of a summary's numbers."""
    groups = wide_groups(summary)
    part: Part = summary.part
    while part:
        if part.code:
            group = new_group(part.code & TYPE_BITS, part.code & SPECIAL_BITS, part.count, 0, 0, 0)
            if not group.special:
                group.low, group.high = units_of(part.low), units_of(part.high)
                group.total = units_of(part.total)
            groups = with_group(groups, group)
        part = part.next
    return groups


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def sole_code(summary: Summary) -> Int:
    """The code of all that a summary holds, or 0."""
    return 0 if summary.part.next or summary.non_machine else summary.part.code


@cython.cfunc
def gather_summaries(into: Summary, summaries: Summaries, at: Int, count: Int, stride: Int) -> None:
    stop = at + count * stride
    while at < stop:
        if code := sole_code(summary_at(summaries, at)):
            at = gather_run(open_part(into, code), summaries, at, stop, stride)
        else:
            gather_mixture(into, summary_at(summaries, at))
            at += stride


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def gather_run(target: Part, summaries: Summaries, at: Int, stop: Int, stride: Int) -> Int:
    """Merge summaries while they have the target's code alone. The few locals stay in registers."""
    least = greatest = target
    total, count = target.total, target.count
    while True:
        part: Part = summary_at(summaries, at).part
        least = part if below(part.low, least.low) else least
        greatest = part if below(greatest.high, part.high) else greatest
        total = plus(total, part.total)
        count += part.count
        at += stride
        if at >= stop or sole_code(summary_at(summaries, at)) != target.code:
            break
    target.low, target.high, target.total, target.count = least.low, greatest.high, total, count
    return at


@cython.cfunc
def gather_mixture(into: Summary, other: Summary) -> None:
    part: Part = other.part
    while part:
        if part.code:
            merge_part(open_part(into, part.code), part)
        part = part.next
    if other.non_machine & WIDE:
        set_groups(into, with_groups(wide_groups(into), wide_groups(other)))
    into.non_machine |= other.non_machine


@cython.inline
@cython.cfunc
def gather_numbers(into: Summary, lane: Lane, start: Int, stop: Int) -> None:
    code = lane_codes(lane)[start]
    if stop - start == 1 and code & MACHINE:
        part, value = open_part(into, code & CODE_MASK), value_in(lane, start)
        part.low, part.high = lesser(part.low, value), greater(part.high, value)
        part.total = plus(part.total, value)
        part.count += 1
    elif stop - start > 1 or code != ABSENT:
        gather_each_code(into, lane, start, stop)


@cython.cfunc
def gather_each_code(into: Summary, lane: Lane, start: Int, stop: Int) -> None:
    code = common_code(lane, start, stop)
    if code == UNSEEN or (code == ANY_CODE and next_code(lane, start, stop, 0) == UNSEEN):
        classify_rows(lane, start, stop)
        code = common_code(lane, start, stop)
    if code != ANY_CODE:
        gather_code(into, lane, start, stop, code, ANY_CODE)
        return
    while (code := next_code(lane, start, stop, code + 1)) != NO_CODE:
        gather_code(into, lane, start, stop, code, code)


@cython.cfunc
def gather_code(into: Summary, lane: Lane, start: Int, stop: Int, code: Int, wanted: Int) -> None:
    if code & MACHINE:
        measure_values(lane, start, stop, wanted, open_part(into, code))
    elif code == WIDE:
        groups = wide_groups(into)
        for slot in range(start, stop):
            if lane_codes(lane)[slot] == WIDE:
                groups = with_group(groups, load(lane.items[slot]))
        set_groups(into, groups)
    elif code != ABSENT:
        into.non_machine |= code


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def correct_summary(summary: Summary, old: Number, new: Number, repeated: bool) -> bool:
    """Replace one machine number by another, or tell that only gathering again can.

    ``repeated`` says that some other row under the summary holds the old number too.
    """
    source, target = find_part(summary, old.code & CODE_MASK), find_part(summary, new.code & CODE_MASK)
    if not target:
        return False
    if not repeated:
        if equal(old.value, source.low) and (source is not target or below(old.value, new.value)):
            return False
        if equal(old.value, source.high) and (source is not target or below(new.value, old.value)):
            return False
    source.total = minus(source.total, old.value)
    source.count -= 1
    target.total = plus(target.total, new.value)
    target.count += 1
    target.low, target.high = lesser(target.low, new.value), greater(target.high, new.value)
    return True


@cython.cfunc
@cython.exceptval(check=False)
def is_repeated_edge(summary: Summary, old: Number, lane: Lane, start: Int, stop: Int) -> bool:
    """Whether a number is the least or greatest of its part, and some row still holds it."""
    part = find_part(summary, old.code & CODE_MASK)
    upwards = equal(old.value, part.high)
    if not upwards and not equal(old.value, part.low):
        return False
    slot = first_reaching(lane, start, stop, old.value, upwards)
    return slot < stop and lane_codes(lane)[slot] == old.code and equal(value_in(lane, slot), old.value)
