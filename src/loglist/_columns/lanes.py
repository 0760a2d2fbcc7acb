"""A lane's arrays: making them, and moving members within and between lanes. No value changes here."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import DECIMAL, REMAPPED, UNSEEN
    from loglist._columns.records import (
        Lane,
        add_child_kinds,
        add_remaps,
        bit_of,
        child_arrays_bytes,
        new_codes,
        resized_codes,
        slide_items,
    )
    from loglist._cython import Done, Int, Void
    from loglist._memory.packed import (
        Packed,
        clear_entries,
        close_packed,
        copy_entries,
        is_open,
        is_wide,
        match_formats,
        open_packed,
        packed_bytes,
        resize_packed,
        reverse_entries,
    )
    from loglist._memory.refs import (
        NO_REF,
        REF_SIZE,
        copy_slots,
        drop_refs,
        fill_slots,
        free,
        new_refs,
        resized_refs,
        reverse_slots,
        share_refs,
        vacate_refs,
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def items_each(lane: Lane) -> Int:
    return 2 if lane.is_branch else 1


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def entries_each(lane: Lane) -> Int:
    return 4 if lane.is_branch else 1


@cython.cfunc
def add_numbers(lane: Lane, model: Packed) -> Done:
    """Give a lane its arrays for numbers, in the format of ``model``. Its rows are ``UNSEEN``."""
    if lane.is_branch and not lane.child_kinds:
        add_child_kinds(lane)
    if not is_open(lane.numbers):
        open_packed(lane.numbers, lane.capacity * entries_each(lane), model)
    # The codes come last, because they tell that all is there.
    lane.codes = new_codes(lane.capacity)
    lane.kinds, lane.has_items = 0 if lane.is_branch else bit_of(UNSEEN), True


@cython.cfunc
def add_child_items(lane: Lane) -> Done:
    if not lane.items:
        lane.items = new_refs(2 * lane.capacity)


@cython.cfunc
@cython.exceptval(check=False)
def move_items_to_start(lane: Lane, count: Int) -> Void:
    """Give up the lead. The capacity stays, because the lane's other arrays have no more."""
    lead: Int = lane.lead
    slide_items(lane, -lead)
    copy_slots(lane.items, 0, lane.items, lead, count)
    vacate_refs(lane.items, count, count + lead)
    lane.capacity -= lead


@cython.inline
@cython.cfunc
def resize_lane(lane: Lane, capacity: Int) -> Done:
    """For a leaf. If this fails, each array still has room for the lesser of the two capacities."""
    lane.capacity = min(lane.capacity, capacity)
    lane.items = resized_refs(lane.items, capacity)
    if lane.codes:
        lane.codes = resized_codes(lane.codes, capacity)
    if is_open(lane.numbers):
        resize_packed(lane.numbers, capacity)
    lane.capacity = capacity


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def free_lane(lane: Lane, count: Int) -> Void:
    if lane.items:
        drop_refs(lane.items, 0, count * items_each(lane))
        slide_items(lane, -lane.lead)
        free(lane.items)
    if is_open(lane.numbers) or lane.child_kinds:
        close_packed(lane.numbers)
        free(lane.codes)
        free(lane.child_kinds)
        free(lane.remaps)


@cython.cfunc
@cython.exceptval(check=False)
def lane_bytes(lane: Lane) -> Int:
    total: Int = (lane.lead + lane.capacity) * items_each(lane) * REF_SIZE if lane.items else 0
    if lane.codes:
        total += (
            lane.capacity + packed_bytes(lane.numbers) + (child_arrays_bytes(lane) if lane.is_branch else 0)
        )
    return total


@cython.inline
@cython.cfunc
def admit_members(target: Lane, source: Lane) -> Done:
    """Make ``target`` able to take members of ``source``. If both have numbers, neither may be shared."""
    if source.items and not target.items:
        add_child_items(target)
    if source.codes:
        if not target.codes:
            add_numbers(target, source.numbers)
        if source.kinds & REMAPPED:
            add_remaps(target)
        match_formats(target.numbers, source.numbers)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def copy_members(target: Lane, at: Int, source: Lane, first: Int, count: Int, shares: bool) -> Void:
    """Fill vacant slots. If ``shares``, the source keeps its members; else the caller vacates them."""
    each = items_each(target)
    if not source.items:
        if target.items:
            fill_slots(target.items, at * each, (at + count) * each, NO_REF)
    elif shares:
        share_refs(target.items, at * each, source.items, first * each, 1, count * each)
    else:
        copy_slots(target.items, at * each, source.items, first * each, count * each)
    if source.codes:
        copy_numbers(target, at, source, first, count)
    elif target.codes:
        blank_members(target, at, at + count)


@cython.cfunc
@cython.exceptval(check=False)
def copy_numbers(target: Lane, at: Int, source: Lane, first: Int, count: Int) -> Void:
    for figure in range(entries_each(target)):
        copy_entries(
            target.numbers,
            figure * target.capacity + at,
            source.numbers,
            figure * source.capacity + first,
            count,
        )
    copy_slots(target.codes, at, source.codes, first, count)
    if target.is_branch:
        copy_slots(target.child_kinds, at, source.child_kinds, first, count)
        if source.kinds & REMAPPED:
            copy_slots(target.remaps, at, source.remaps, first, count)
    target.kinds |= source.kinds
    target.has_items |= source.has_items


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def blank_members(lane: Lane, start: Int, stop: Int) -> Void:
    """In a lane with numbers: make rows ``UNSEEN``, or leave children without a summary and a tag."""
    if lane.is_branch:
        fill_slots(lane.child_kinds, start, stop, 0)
        for figure in range(4):
            clear_entries(lane.numbers, figure * lane.capacity + start, figure * lane.capacity + stop)
    else:
        fill_slots(lane.codes, start, stop, UNSEEN)
        lane.kinds |= bit_of(UNSEEN)
        lane.has_items = True


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def shift_members(lane: Lane, start: Int, stop: Int, distance: Int) -> Void:
    """Move the last members, ``start`` to ``stop``, up to open a gap or down to close one."""
    each = items_each(lane)
    if lane.items and start < stop:
        copy_slots(lane.items, (start + distance) * each, lane.items, start * each, (stop - start) * each)
    if lane.codes and start < stop:
        copy_numbers(lane, start + distance, lane, start, stop - start)
    if lane.items and distance < 0:
        vacate_refs(lane.items, (stop + distance) * each, stop * each)
    if lane.codes and distance < -1 and is_wide(lane.numbers):
        # Numbers that have left should not keep the format wide.
        for figure in range(entries_each(lane)):
            clear_entries(
                lane.numbers, figure * lane.capacity + stop + distance, figure * lane.capacity + stop
            )


@cython.cfunc
@cython.exceptval(check=False)
def reverse_members(lane: Lane, start: Int, stop: Int) -> Void:
    """This also exchanges each child's two products, as reversing that child requires."""
    if lane.items:
        reverse_slots(lane.items, start * items_each(lane), stop * items_each(lane))
    if lane.codes:
        for figure in range(entries_each(lane)):
            reverse_entries(lane.numbers, figure * lane.capacity + start, figure * lane.capacity + stop)
        if not lane.is_branch or lane.kinds & bit_of(DECIMAL):
            reverse_slots(lane.codes, start, stop)
        if lane.is_branch:
            reverse_slots(lane.child_kinds, start, stop)
        if lane.kinds & REMAPPED:
            reverse_slots(lane.remaps, start, stop)
