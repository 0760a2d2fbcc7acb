"""Machine tags: making them, composing them, and applying them to summaries and rows. None of it can fail."""

from functools import lru_cache
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import clear_summary
    from loglist._columns.groups import (
        Group,
        Shift,
        composed_flags,
        new_shift,
        opposite_special,
        setting_shift,
    )
    from loglist._columns.records import (
        ABSENT,
        ADDS,
        DECIMAL,
        FLOAT,
        FRACTION,
        HALF,
        INT,
        MACHINE,
        MINUS,
        NEGATES,
        NO_TYPE,
        PENDING,
        RETYPED,
        SETS,
        SMALL_OFFSET,
        SPECIAL_BITS,
        TYPE_BITS,
        Summary,
        Tag,
        TypeMap,
        type_after,
    )
    from loglist._columns.rows import machine_group
    from loglist._columns.summaries import find_part, sole_code, wide_groups
    from loglist._cython import Int, Void
    from loglist._memory.fixed import Fixed, below, magnitude, minus, negated, plus, times, units_of
    from loglist._memory.lanes import (
        ANY_CODE,
        CODE_MASK,
        Lane,
        Part,
        any_item,
        common_code,
        lane_codes,
        merge_part,
        recode,
        set_value,
        shift_values,
        value_in,
    )
    from loglist._memory.refs import NO_REF, clear_ref, drop, keep, load


@cython.cfunc
@cython.exceptval(check=False)
def clear_tag(tag: Tag) -> Void:
    drop(tag.shift)
    tag.shift = NO_REF
    tag.flags = 0


@cython.cfunc
@cython.exceptval(check=False)
def set_tag(tag: Tag, flags: Int, offset: Fixed, types: TypeMap) -> Void:
    clear_tag(tag)
    tag.flags, tag.offset, tag.types = flags, offset, types


@cython.cfunc
@cython.exceptval(check=False)
def set_filling_tag(tag: Tag, code: Int, value: Fixed) -> Void:
    set_tag(tag, PENDING | SETS | (code & (SPECIAL_BITS | MINUS)), value, code & TYPE_BITS)


@cython.cfunc
@cython.exceptval(check=False)
def code_after(tag: Tag, code: Int) -> Int:
    if tag.flags & SETS:
        return MACHINE | type_after(tag.types, 0) | (tag.flags & (SPECIAL_BITS | MINUS))
    kind = type_after(tag.types, code & TYPE_BITS)
    if kind < HALF:
        return MACHINE | kind
    special = opposite_special(code & SPECIAL_BITS) if tag.flags & NEGATES else code & SPECIAL_BITS
    return MACHINE | kind | special | ((0 if tag.flags & ADDS else code & MINUS) ^ (tag.flags & MINUS))


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def value_after(tag: Tag, value: Fixed) -> Fixed:
    return minus(tag.offset, value) if tag.flags & NEGATES else plus(tag.offset, value)


@cython.cfunc
@cython.exceptval(check=False)
def types_after(outer: TypeMap, inner: TypeMap) -> TypeMap:
    types: TypeMap = 0
    for before in range(FLOAT, -1, -1):
        types = types << 4 | type_after(outer, type_after(inner, before))
    return types


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def compose_tag(inner: Tag, tag: Tag) -> Void:
    """Make ``inner`` do what it did, and then ``tag``."""
    if not inner.flags or tag.flags & SETS:
        set_tag(inner, tag.flags & ~RETYPED, tag.offset, tag.types)
    elif inner.flags & SETS:
        set_filling_tag(inner, code_after(tag, code_after(inner, 0)), value_after(tag, inner.offset))
    else:
        inner.offset = value_after(tag, inner.offset)
        inner.flags = composed_flags(tag.flags & ~RETYPED, inner.flags)
        # Adding the same types again changes no type.
        if tag.types != inner.types:
            inner.types = types_after(tag.types, inner.types)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def add_to_part(part: Part, offset: Fixed) -> Void:
    part.low, part.high = plus(part.low, offset), plus(part.high, offset)
    part.total = plus(part.total, times(offset, part.count))


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def add_to_parts(summary: Summary, offset: Fixed) -> Void:
    part: Part = summary.part
    while part:
        if part.code:
            add_to_part(part, offset)
        part = part.next


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def only_adds(summary: Summary) -> bool:
    """Whether a summary's tag does no more than add a small amount, so that other additions commute."""
    plain: bool = summary.tag.flags == PENDING | ADDS and not summary.non_machine
    return plain and below(magnitude(summary.tag.offset), SMALL_OFFSET)


@cython.cfunc
@cython.exceptval(check=False)
def keeps_types(summary: Summary, tag: Tag) -> bool:
    """Whether a machine tag only adds, and changes none of the types of a summary of machine numbers."""
    part: Part = summary.part
    while part and (not part.code or type_after(tag.types, part.code & TYPE_BITS) == part.code & TYPE_BITS):
        part = part.next
    return not part and not summary.non_machine and tag.flags == PENDING | ADDS


@cython.cfunc
@cython.exceptval(check=False)
def restore_tag(summary: Summary) -> Void:
    """Apply its own tag, which ``only_adds`` if there is one, to a summary that has been gathered anew."""
    if summary.tag.flags:
        add_to_parts(summary, summary.tag.offset)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def tag_summary(summary: Summary, tag: Tag) -> Void:
    """Apply a machine tag to the machine parts, and pass it on to what is below."""
    kind = summary.part.code & TYPE_BITS
    inner: Tag = summary.tag
    if tag.flags != PENDING | ADDS or not sole_code(summary) or type_after(tag.types, kind) != kind:
        tag_any_summary(summary, tag)
        return
    add_to_part(summary.part, tag.offset)
    if inner.flags == tag.flags and inner.types == tag.types:
        inner.offset = plus(inner.offset, tag.offset)
    else:
        compose_tag(inner, tag)


@cython.cfunc
@cython.exceptval(check=False)
def tag_any_summary(summary: Summary, tag: Tag) -> Void:
    compose_tag(summary.tag, tag)
    if tag.flags & SETS:
        fill_summary(summary, tag)
        return
    part: Part = summary.part
    recoded = False
    while part:
        if part.code:
            if tag.flags & NEGATES:
                part.low, part.high, part.total = negated(part.high), negated(part.low), negated(part.total)
            add_to_part(part, tag.offset)
            if tag.flags & NEGATES or type_after(tag.types, part.code & TYPE_BITS) != part.code & TYPE_BITS:
                part.code = code_after(tag, part.code) & CODE_MASK
                recoded = True
        part = part.next
    if recoded:
        summary.tag.flags |= RETYPED
        merge_equal_codes(summary)


@cython.cfunc
@cython.exceptval(check=False)
def merge_equal_codes(summary: Summary) -> Void:
    part: Part = summary.part.next
    while part:
        if part.code and (first := find_part(summary, part.code)) is not part:
            merge_part(first, part)
            part.code = 0
        part = part.next


@cython.cfunc
@cython.exceptval(check=False)
def fill_summary(summary: Summary, tag: Tag) -> Void:
    count: Int = 0
    part: Part = summary.part
    while part:
        count += part.count if part.code else 0
        part = part.next
    group: Group
    for group in wide_groups(summary):
        count += group.count
    clear_summary(summary)
    part = summary.part
    part.code, part.count = code_after(tag, 0) & CODE_MASK, count
    part.low = part.high = tag.offset
    part.total = times(tag.offset, count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def tag_row(lane: Lane, slot: Int, tag: Tag) -> Void:
    """``tag_rows`` for one machine number."""
    set_value(lane, slot, tag.offset if tag.flags & SETS else value_after(tag, value_in(lane, slot)))
    lane_codes(lane)[slot] = code_after(tag, lane_codes(lane)[slot])
    clear_ref(lane.items, slot)


@cython.cfunc
@cython.exceptval(check=False)
def tag_rows(lane: Lane, start: Int, stop: Int, tag: Tag) -> Void:
    """Apply a machine tag to the machine numbers of a lane that has room for it; with SETS, to all."""
    codes = lane_codes(lane)
    if tag.flags & SETS:
        for slot in range(start, stop):
            if codes[slot] != ABSENT:
                codes[slot] = code_after(tag, 0)
                set_value(lane, slot, tag.offset)
                clear_ref(lane.items, slot)
        return
    shift_values(lane, start, stop, tag.flags & NEGATES != 0, tag.offset)
    if any_item(lane, start, stop):
        for slot in range(start, stop):
            if codes[slot] & MACHINE:
                clear_ref(lane.items, slot)
    code = common_code(lane, start, stop)
    if code == ANY_CODE:
        for slot in range(start, stop):
            if codes[slot] & MACHINE:
                codes[slot] = code_after(tag, codes[slot])
    elif code & MACHINE and (code_after(tag, code) != code or code & TYPE_BITS >= HALF):
        recode(lane, start, stop, 0 if tag.flags & ADDS else MINUS, code_after(tag, code))


@cython.cfunc
@cython.exceptval(check=False)
def set_wide_tag(tag: Tag, shift: Shift) -> Void:
    clear_tag(tag)
    tag.shift = keep(shift)
    tag.flags = shift.flags


@lru_cache(maxsize=256)
def unpacked_types(packed: Any) -> Any:
    types = [packed >> (4 * code) & TYPE_BITS for code in range(FLOAT + 1)]
    # A Fraction or Decimal outlasts only the adding of integers. After that a Fraction is what an int is.
    return (*types, FRACTION, DECIMAL) if types[INT] == INT else (*types, types[INT], NO_TYPE)


@cython.cfunc
def shift_of(tag: Tag) -> Shift:
    """The wide form of a tag that does something."""
    if tag.shift is not NO_REF:
        return load(tag.shift)  # type: ignore[no-any-return]
    if tag.flags & SETS:
        return setting_shift(machine_group(code_after(tag, 0), tag.offset))
    return new_shift(tag.flags, units_of(tag.offset), unpacked_types(tag.types), 0)
