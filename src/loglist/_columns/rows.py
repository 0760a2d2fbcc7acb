"""The numbers in a leaf's lane: finding out what its rows hold, reading them, and changing a range."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.arrays import NumberArray
    from loglist._columns.kinds import FLOATS, HALF, UNROUNDED, UNSEEN, is_single, kind_of_code
    from loglist._columns.lanes import add_numbers, blank_members
    from loglist._columns.numbers import Unrounded, float_as_read, number_for, read_number, unrounded_for
    from loglist._columns.records import Kinds, Lane, Tag, bit_of, new_codes
    from loglist._columns.summaries import code_after, kinds_after
    from loglist._cython import Done, Int, Void
    from loglist._memory.exact import (
        Exacts,
        exact_at,
        float_of,
        free_exacts,
        new_exact,
        new_exacts,
        set_zero,
        word_of,
    )
    from loglist._memory.machine import Buffer, put_float, put_word
    from loglist._memory.packed import add_addend, clear_entries, get_entry, negate_entries, set_entries
    from loglist._memory.refs import (
        NO_REF,
        NULL,
        Refs,
        any_ref,
        clear_ref,
        copy_slots,
        free,
        keep,
        list_refs,
        load,
        share,
        share_refs,
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def has_unseen_rows(lane: Lane) -> bool:
    return not lane.codes or lane.kinds & bit_of(UNSEEN) != 0


@cython.cfunc
def classify_rows(lane: Lane, count: Int) -> Done:
    """Give a code and a value to each row that is ``UNSEEN``."""
    if not lane.codes:
        add_numbers(lane, NULL)
    start: Int = 0
    while start < count:
        stop = start
        while stop < count and lane.codes[stop] == UNSEEN:
            stop += 1
        if start < stop:
            load_rows(lane, start, stop - start, None, 0)
        start = stop + 1
    lane.kinds &= ~bit_of(UNSEEN)


@cython.cfunc
def load_rows(lane: Lane, at: Int, count: Int, array: NumberArray | None, first: Int) -> Done:
    """Give some rows the numbers of their items, or else those of ``array`` from ``first`` on."""
    codes = new_codes(count)
    values: Exacts = NULL
    kinds: Kinds = 0
    try:
        values = new_exacts(count)
        for k in range(count):
            if array is not None:
                codes[k] = array.read(first + k, exact_at(values, k))
            else:
                item = load(lane.items[at + k])
                codes[k] = read_number(item, exact_at(values, k))
                if type(item) is Unrounded:
                    kinds |= UNROUNDED
            kinds |= bit_of(kind_of_code(codes[k]))
        set_entries(lane.numbers, at, values, count)
        copy_slots(lane.codes, at, codes, 0, count)
    finally:
        free(codes)
        if values:
            free_exacts(values, count)
    lane.kinds |= kinds
    for k in range(count if kinds & UNROUNDED else 0):
        if type(load(lane.items[at + k])) is Unrounded:
            clear_ref(lane.items, at + k)


@cython.inline
@cython.cfunc
def read_row(lane: Lane, slot: Int) -> Any:
    if lane.items[slot] is NO_REF:
        make_item(lane, slot)
    return load(lane.items[slot])


@cython.cfunc
def make_item(lane: Lane, slot: Int) -> Done:
    """This is the one write that a shared leaf gets. It changes nothing that any list can see."""
    x = new_exact()
    try:
        get_entry(lane.numbers, slot, x)
        number = number_for(lane.codes[slot], x)
    finally:
        set_zero(x)
    # Another thread may have got here first.
    if lane.items[slot] is NO_REF:
        lane.items[slot] = keep(number)
        lane.has_items = True


@cython.cfunc
def read_rows(lane: Lane, slot: Int, step: Int, count: Int, exactly: bool, refs: Refs, at: Int) -> Done:
    """Fill vacant slots of ``refs`` with every ``step``-th row."""
    for k in range(at, at + count):
        refs[k] = keep(read_row_exactly(lane, slot) if exactly else read_row(lane, slot))
        slot += step


@cython.cfunc
def export_rows(lane: Lane, count: Int, buffer: Buffer, at: Int, step: Int, as_floats: bool) -> Done:
    x = new_exact()
    try:
        for slot in range(count):
            get_entry(lane.numbers, slot, x)
            if not as_floats:
                put_word(buffer, at + slot * step, word_of(x))
            elif lane.codes[slot] < HALF:
                put_float(buffer, at + slot * step, float_of(x))
            else:
                put_float(buffer, at + slot * step, float_as_read(lane.codes[slot], x))
    finally:
        set_zero(x)


@cython.cfunc
def read_row_exactly(lane: Lane, slot: Int) -> Any:
    """As ``read_row``, but an ``Unrounded`` where reading would round. ``classify_rows`` takes that back."""
    x = new_exact()
    unrounded: Any = None
    if lane.kinds & UNROUNDED and lane.codes[slot] != UNSEEN:
        try:
            get_entry(lane.numbers, slot, x)
            unrounded = unrounded_for(lane.codes[slot], x)
        finally:
            set_zero(x)
    return read_row(lane, slot) if unrounded is None else unrounded


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def start_row(lane: Lane, slot: Int, value: Any) -> Void:
    """Fill a vacant slot."""
    lane.items[slot] = keep(value)
    if lane.codes:
        blank_members(lane, slot, slot + 1)


@cython.inline
@cython.cfunc
def fill_lane(lane: Lane, source: Any, first: Int, count: Int) -> Done:
    """Give a new leaf's lane its rows, from a list, a tuple or a ``NumberArray``."""
    if type(source) is NumberArray:
        add_numbers(lane, NULL)
        load_rows(lane, 0, count, source, first)
        lane.kinds, lane.has_items = lane.kinds & ~bit_of(UNSEEN), False
    else:
        share_refs(lane.items, 0, list_refs(source), first, 1, count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def swap_rows(lane: Lane, slot: Int, step: Int, count: Int, refs: Refs, at: Int) -> Void:
    """Exchange the items of every ``step``-th row for some of ``refs``."""
    for k in range(at, at + count):
        old, lane.items[slot] = lane.items[slot], refs[k]
        refs[k] = keep(None) if old is NO_REF else old
        if lane.codes:
            blank_members(lane, slot, slot + 1)
        slot += step


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def kinds_of_rows(lane: Lane, start: Int, stop: Int) -> Kinds:
    kinds: Kinds = lane.kinds & ~UNROUNDED
    if not is_single(kinds):
        kinds = 0
        for slot in range(start, stop):
            kinds |= bit_of(kind_of_code(lane.codes[slot]))
    return kinds | lane.kinds & UNROUNDED if kinds & FLOATS else kinds


@cython.cfunc
@cython.exceptval(check=False)
def tag_rows(lane: Lane, start: Int, stop: Int, count: Int, tag: Tag) -> Void:
    """Change some of a leaf's ``count`` rows, after ``prepare_tag``."""
    kinds = kinds_of_rows(lane, start, stop)
    if kinds & tag.moved:
        if tag.remap.sign < 0:
            negate_entries(lane.numbers, start, stop)
        elif tag.remap.sign == 0:
            clear_entries(lane.numbers, start, stop)
        for slot in range(start, stop):
            lane.codes[slot] = code_after(tag.remap, lane.codes[slot])
    add_addend(lane.numbers, start, stop)
    lane.kinds = kinds_after(tag, kinds) | (0 if stop - start == count else lane.kinds)
    if lane.has_items:
        if any_ref(lane.items, start, stop):
            for slot in range(start, stop):
                clear_ref(lane.items, slot)
        lane.has_items = any_ref(lane.items, 0, start) or any_ref(lane.items, stop, count)
    if tag.item is not NO_REF:
        lane.has_items = True
        for slot in range(start, stop):
            lane.items[slot] = share(tag.item)
