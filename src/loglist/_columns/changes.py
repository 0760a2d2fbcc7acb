"""Applying a tag to a range, all or nothing."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Scan, clear_summary
    from loglist._columns.groups import (
        Group,
        Shift,
        group_of,
        is_exact_on,
        new_shift,
        setting_shift,
        shift_after,
        shifted_group,
        shifted_groups,
    )
    from loglist._columns.number_types import NumberType, is_numpy, number_type
    from loglist._columns.records import (
        ADDS,
        INT,
        LIMIT,
        LONG,
        MACHINE,
        MINUS,
        NEGATES,
        NO_TYPE,
        PENDING,
        SAME_TYPES,
        SETS,
        TYPE_BITS,
        WIDE,
        Summaries,
        Summary,
        Tag,
        summary_at,
        type_after,
    )
    from loglist._columns.rows import narrow_group, read_number, row_group, store_group
    from loglist._columns.summaries import all_groups, set_groups, wide_groups
    from loglist._columns.tags import (
        clear_tag,
        only_adds,
        set_filling_tag,
        set_tag,
        set_wide_tag,
        shift_of,
        tag_row,
        tag_rows,
        tag_summary,
        value_after,
    )
    from loglist._cython import Int, Void
    from loglist._memory.fixed import ZERO, Fixed, below, greater, lesser, magnitude, negated, new_number
    from loglist._memory.lanes import Lane, Part, lane_codes, make_room_for
    from loglist._memory.refs import NO_REF, NULL


@cython.no_gc
@cython.final
@cython.cclass
class Change(Scan):
    """Is offered everything twice. It first works out whatever can fail, and after ``commit`` it acts."""

    tag: Tag
    # The tag's wide form, if wide numbers are involved; and the results for them, in the order of the offers.
    shift: Shift | None
    results: list[Any]
    taken: Int

    @cython.cfunc
    @cython.exceptval(check=False)
    def commit(self) -> Void:
        self.changes = True

    @cython.cfunc
    @cython.exceptval(check=False)
    def steps_under(self, summary: Summary) -> bool:
        return only_adds(summary)

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        if self.shift is None:
            for step in range(count if self.changes else 0):
                tag_summary(summary_at(summaries, at + step * stride), self.tag)
        elif self.changes:
            for step in range(count):
                self.commit_summary(summary_at(summaries, at + step * stride))
        else:
            for step in range(count):
                self.stage_summary(summary_at(summaries, at + step * stride), self.shift)
        return count

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        if self.tag.shift is NO_REF:
            if self.changes and stop - start == 1 and lane_codes(lane)[start] & MACHINE:
                tag_row(lane, start, self.tag)
            elif self.changes:
                tag_rows(lane, start, stop, self.tag)
            else:
                make_room_for(lane, self.tag.offset, not self.tag.flags & SETS)
        if self.shift is not None:
            self.pass_wide_rows(lane, start, stop, self.shift)
        return stop

    @cython.cfunc
    def pass_wide_rows(self, lane: Lane, start: Int, stop: Int, shift: Shift) -> None:
        for slot in range(start, stop):
            code = lane_codes(lane)[slot]
            if code == WIDE or (code & MACHINE and self.tag.shift is not NO_REF):
                if self.changes:
                    store_group(lane, slot, self.next_result())
                else:
                    self.results.append(shifted_group(row_group(lane, slot), shift))

    @cython.cfunc
    def next_result(self) -> Any:
        self.taken += 1
        return self.results[self.taken - 1]

    @cython.cfunc
    def stage_summary(self, summary: Summary, shift: Shift) -> None:
        # Only machine numbers beneath it keep a machine tag's offset from overflowing.
        if self.tag.shift is NO_REF and has_machine_numbers(summary):
            self.results += (shifted_groups(wide_groups(summary), shift), None)
        else:
            pending = shift_after(shift, shift_of(summary.tag)) if summary.tag.flags else shift
            self.results += (shifted_groups(all_groups(summary), shift), pending)

    @cython.cfunc
    def commit_summary(self, summary: Summary) -> None:
        groups, pending = self.next_result(), self.next_result()
        if pending is None:
            tag_summary(summary, self.tag)
        else:
            clear_summary(summary)
            set_wide_tag(summary.tag, pending)
        if groups:
            set_groups(summary, groups)


@cython.cfunc
@cython.exceptval(check=False)
def has_machine_numbers(summary: Summary) -> bool:
    part: Part = summary.part
    while part and not part.code:
        part = part.next
    return part is not NULL


@cython.cfunc
def change_by(tag: Tag, non_machine: Int) -> Change:
    """``non_machine`` has at least the codes of all the targets' summaries."""
    change: Change = Change.__new__(Change)
    change.tag = tag
    if tag.shift is NO_REF and (tag.flags & SETS or not non_machine & WIDE):
        change.shift = None
    else:
        change.shift, change.results, change.taken = shift_of(tag), [], 0
    return change


@cython.cfunc
def hand_down_to_rows(summary: Summary, lane: Lane, start: Int, stop: Int) -> None:
    """Apply a summary's tag to all the rows that it stands for."""
    change = change_by(summary.tag, summary.non_machine)
    change.pass_rows(lane, start, stop)
    change.commit()
    change.pass_rows(lane, start, stop)
    if not lane.has_groups:
        lane.has_items = False
    clear_tag(summary.tag)


@cython.cfunc
def hand_down_to_summaries(summary: Summary, summaries: Summaries, at: Int, count: Int, stride: Int) -> None:
    change = change_by(summary.tag, summary.non_machine)
    change.pass_summaries(summaries, at, count, stride)
    change.commit()
    change.pass_summaries(summaries, at, count, stride)
    clear_tag(summary.tag)


@cython.cfunc
def make_shifting_tag(tag: Tag, a: Any) -> bool:
    """Set ``tag`` to add the finite ``a`` or, for ``None``, to negate. False if ``a`` is opaque."""
    number = new_number()
    if a is None:
        # Only bool changes its type.
        set_tag(tag, PENDING | NEGATES | MINUS, ZERO, SAME_TYPES | INT)
    elif read_number(a, number):
        set_tag(tag, PENDING | ADDS, number.value, number_type(number.code & TYPE_BITS).machine_sums)
    else:
        group = group_of(a)
        if group is None:
            return False
        shift = new_shift(PENDING | ADDS, group.low, number_type(group.code).sums, group.exponent)
        set_wide_tag(tag, shift)
    return True


@cython.cfunc
def make_filling_tag(tag: Tag, value: Any) -> bool:
    """Set ``tag`` to replace numbers by ``value``. False if that would not read back as the same type."""
    number = new_number()
    if read_number(value, number):
        set_filling_tag(tag, number.code, number.value)
        return True
    group = group_of(value)
    if group is None or group.has_subclass:
        return False
    set_wide_tag(tag, setting_shift(group))
    return True


@cython.cfunc
def stays_machine(summary: Summary, tag: Tag, in_type: bool) -> bool:
    """Whether a machine tag leaves the machine numbers within ``LIMIT`` and, if asked, within their types."""
    part: Part = summary.part
    while part:
        if part.code:
            ends = value_after(tag, part.low), value_after(tag, part.high)
            low, high = lesser(ends[0], ends[1]), greater(ends[0], ends[1])
            if below(low, negated(LIMIT)) or below(LIMIT, high):
                return False
            kind = type_after(tag.types, part.code & TYPE_BITS)
            if in_type and is_numpy(kind) and not numpy_holds(number_type(kind), part, tag, low, high):
                return False
        part = part.next
    return True


@cython.cfunc
def numpy_holds(known: NumberType, part: Part, tag: Tag, low: Fixed, high: Fixed) -> bool:
    if known.promotes_by_value:
        plain = greater(magnitude(part.low), magnitude(part.high)) if part.code & TYPE_BITS == INT else ZERO
        if below(number_type(LONG).greatest, greater(plain, magnitude(tag.offset))):
            return False
    low, high = lesser(lesser(low, part.low), tag.offset), greater(greater(high, part.high), tag.offset)
    return not below(low, known.least) and not below(known.greatest, high)


@cython.cfunc
def is_plainly_exact(summary: Summary, tag: Tag) -> bool:
    """Whether machine arithmetic alone shows that a shifting tag gives what the loop would."""
    return not summary.non_machine and tag.shift is NO_REF and stays_machine(summary, tag, True)


@cython.cfunc
def fit_tag(summary: Summary, tag: Tag, a: Any) -> bool:
    """Tell whether a shifting tag is exact on a range, and give it the form that the range needs."""
    if is_plainly_exact(summary, tag):
        return True
    amount: Group | None = None if a is None else group_of(a)
    addend: Int = NO_TYPE if amount is None else amount.code
    shift = checked = shift_of(tag)
    if amount is not None:
        # A machine tag has no room to say which sums are of no known type.
        checked = new_shift(shift.flags, shift.offset, number_type(addend).sums, shift.exponent)
    group: Group
    for group in all_groups(summary):
        if not is_exact_on(checked, addend, group):
            return False
        if amount is not None and amount.has_subclass and is_numpy(group.code):
            return False
    # Such an amount as an IntEnum needs no wide tag.
    number = new_number()
    if tag.shift is not NO_REF and amount is not None and narrow_group(amount, number):
        set_tag(tag, shift.flags, number.value, number_type(addend).machine_sums)
    if tag.shift is NO_REF and not stays_machine(summary, tag, False):
        set_wide_tag(tag, shift)
    return True
