"""The summaries and tags in a branch's lane, and the calls that treat any lane's members alike.

A child's summary includes its tag, which all rows below the child still await.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import (
        DECIMAL,
        FINITE,
        FIRST_DECIMAL,
        FLOATS,
        NUMBERS,
        REMAPPED,
        UNITS,
        UNROUNDED,
        is_single,
        kind_of_code,
    )
    from loglist._columns.lanes import add_child_items
    from loglist._columns.records import (
        Codes,
        Kinds,
        Lane,
        Starts,
        Summary,
        Tag,
        add_remaps,
        bit_of,
        copy_remap,
        new_codes,
        new_remap,
        put_remap,
        remap_at,
    )
    from loglist._columns.rows import kinds_of_rows
    from loglist._columns.summaries import (
        HIGH,
        LOW,
        TOTAL,
        compose_remap,
        finest_after,
        is_pending,
        kinds_after,
        merge_high,
        merge_low,
        merge_total,
    )
    from loglist._cython import Done, Int, Void
    from loglist._memory.exact import new_exact, set_zero
    from loglist._memory.packed import (
        add_addend,
        add_multiples,
        clear_entries,
        gather_entries,
        get_entry,
        get_extreme,
        get_total,
        is_zero_entry,
        negate_entries,
        prepare_addend,
        set_entry,
        swap_entries,
    )
    from loglist._memory.refs import NO_REF, NULL, Ref, clear_ref, free, share


# Where each figure's entries begin. A row is its own low, high and total.


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def highs_of(lane: Lane) -> Int:
    return lane.capacity if lane.is_branch else 0


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def totals_of(lane: Lane) -> Int:
    return 2 * highs_of(lane)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def offsets_of(lane: Lane) -> Int:
    return 3 * lane.capacity


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def kinds_of_members(lane: Lane, start: Int, stop: Int) -> Kinds:
    if not lane.is_branch:
        return kinds_of_rows(lane, start, stop)
    kinds: Kinds = lane.kinds & ~REMAPPED
    if not is_single(kinds):
        kinds = 0
        for slot in range(start, stop):
            kinds |= lane.child_kinds[slot]
    return kinds & ~REMAPPED


@cython.cfunc
def merge_members(into: Summary, lane: Lane, start: Int, stop: Int, rows: Int) -> Done:
    """Merge some members, which hold so many rows, into a summary."""
    kinds = kinds_of_members(lane, start, stop)
    x = new_exact()
    skipped: Codes = NULL
    try:
        if into.figures & (LOW | HIGH) and kinds & FINITE:
            if kinds & ~(FINITE | UNROUNDED):
                skipped = mark_non_finite(lane, start, stop)
            if into.figures & LOW:
                get_extreme(lane.numbers, start, stop, skipped, False, x)
                merge_low(into, x)
            if into.figures & HIGH:
                get_extreme(lane.numbers, highs_of(lane) + start, highs_of(lane) + stop, skipped, True, x)
                merge_high(into, x)
        if into.figures & TOTAL:
            get_total(lane.numbers, totals_of(lane) + start, totals_of(lane) + stop, x)
            merge_total(into, x)
    finally:
        set_zero(x)
        if skipped:
            free(skipped)
    into.kinds, into.count = into.kinds | kinds, into.count + rows
    for slot in range(start, stop if kinds & bit_of(DECIMAL) else start):
        is_decimal: bool = lane.child_kinds[slot] & bit_of(DECIMAL) != 0 if lane.is_branch else True
        if is_decimal and FIRST_DECIMAL <= lane.codes[slot] < into.finest:
            into.finest = lane.codes[slot]


@cython.cfunc
def mark_non_finite(lane: Lane, start: Int, stop: Int) -> Codes:
    marks = new_codes(stop - start)
    for slot in range(start, stop):
        kinds = lane.child_kinds[slot] if lane.is_branch else bit_of(kind_of_code(lane.codes[slot]))
        marks[slot - start] = not kinds & FINITE
    return marks


@cython.inline
@cython.cfunc
def store_summary(lane: Lane, slot: Int, summary: Summary) -> Done:
    if not summary.kinds & FINITE:
        set_zero(summary.low)
        set_zero(summary.high)
    set_entry(lane.numbers, slot, summary.low)
    set_entry(lane.numbers, highs_of(lane) + slot, summary.high)
    set_entry(lane.numbers, totals_of(lane) + slot, summary.total)
    lane.child_kinds[slot] = summary.kinds | lane.child_kinds[slot] & REMAPPED
    lane.codes[slot] = summary.finest
    lane.kinds |= summary.kinds


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def gather_in_place(lane: Lane, slot: Int, below: Lane, count: Int, rows: Int) -> bool:
    """Summarise a child straight from the numbers of its lane, if nothing else matters and they fit."""
    kinds = kinds_of_members(below, 0, count)
    if kinds & (~(FINITE | UNROUNDED) | bit_of(DECIMAL)) or lane.child_kinds[slot] & REMAPPED:
        return False
    if not gather_entries(lane.numbers, slot, lane.capacity, below.numbers, highs_of(below), count, rows):
        return False
    below.kinds = kinds | below.kinds & REMAPPED
    if kinds & FLOATS and not is_zero_entry(lane.numbers, offsets_of(lane) + slot):
        kinds |= UNROUNDED
    lane.child_kinds[slot], lane.codes[slot] = kinds, UNITS
    lane.kinds |= kinds
    return True


@cython.inline
@cython.cfunc
def get_tag(lane: Lane, slot: Int, tag: Tag) -> bool:
    """Set a blank tag to a child's, and tell whether it does anything."""
    get_entry(lane.numbers, offsets_of(lane) + slot, tag.offset)
    if lane.kinds & REMAPPED and lane.child_kinds[slot] & REMAPPED:
        copy_remap(tag.remap, remap_at(lane, slot))
        # A plain tag that came later has left its mark only on the summary.
        tag.moved, tag.remap.adds = NUMBERS, lane.child_kinds[slot] & UNROUNDED != 0
        tag.item = share(lane.items[2 * slot]) if lane.items else NO_REF
    return is_pending(tag)


@cython.cfunc
@cython.exceptval(check=False)
def remove_tag(lane: Lane, slot: Int) -> Void:
    clear_entries(lane.numbers, offsets_of(lane) + slot, offsets_of(lane) + slot + 1)
    lane.child_kinds[slot] &= ~REMAPPED
    set_child_items(lane, slot, NO_REF)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def set_child_items(lane: Lane, slot: Int, item: Ref) -> Void:
    for at in range(2 * slot, 2 * slot + 2 if lane.items else 0):
        clear_ref(lane.items, at)
        lane.items[at] = share(item)


@cython.inline
@cython.cfunc
def prepare_tag(lane: Lane, tag: Tag, rows: Int) -> Done:
    """Do all that can fail in tagging members of a node of so many rows. It changes no value."""
    if lane.kinds & tag.moved and lane.is_branch:
        add_remaps(lane)
        if tag.item is not NO_REF:
            add_child_items(lane)
    prepare_addend(lane.numbers, tag.offset, rows if lane.is_branch else 1)


@cython.cfunc
@cython.exceptval(check=False)
def tag_children(lane: Lane, start: Int, stop: Int, starts: Starts, tag: Tag) -> Void:
    """Change some children's summaries and tags, after ``prepare_tag``."""
    highs, totals, offsets = highs_of(lane), totals_of(lane), offsets_of(lane)
    is_remapped: bool = lane.kinds & tag.moved != 0
    if is_remapped and tag.remap.sign <= 0:
        for figure in range(4):
            if tag.remap.sign:
                negate_entries(lane.numbers, figure * highs + start, figure * highs + stop)
            else:
                clear_entries(lane.numbers, figure * highs + start, figure * highs + stop)
        swap_entries(lane.numbers, start, highs + start, stop - start)
    add_addend(lane.numbers, start, stop)
    add_addend(lane.numbers, highs + start, highs + stop)
    add_addend(lane.numbers, offsets + start, offsets + stop)
    add_multiples(lane.numbers, totals, starts, start, stop)
    if is_remapped:
        for slot in range(start, stop):
            remap_child(lane, slot, tag)
    elif lane.kinds & FLOATS:
        lane.kinds |= UNROUNDED
        for slot in range(start, stop):
            lane.child_kinds[slot] |= UNROUNDED if lane.child_kinds[slot] & FLOATS else 0


@cython.cfunc
@cython.exceptval(check=False)
def remap_child(lane: Lane, slot: Int, tag: Tag) -> Void:
    remap = new_remap()
    kinds: Kinds = lane.child_kinds[slot]
    lane.child_kinds[slot] = kinds_after(tag, kinds) | (REMAPPED if kinds & (tag.moved | REMAPPED) else 0)
    lane.kinds |= lane.child_kinds[slot]
    if kinds & tag.moved:
        if kinds & REMAPPED:
            copy_remap(remap, remap_at(lane, slot))
        compose_remap(remap, not kinds & REMAPPED, False, tag.remap)
        put_remap(lane, slot, remap)
        lane.codes[slot] = finest_after(tag.remap, lane.codes[slot] if kinds & bit_of(DECIMAL) else UNITS)
        set_child_items(lane, slot, tag.item)
