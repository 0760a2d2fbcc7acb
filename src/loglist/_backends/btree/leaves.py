"""Edits within one leaf that is not shared."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import release_handle
    from loglist._backends.btree.members import close_rows_gap, open_rows_gap, reserve, trim
    from loglist._backends.btree.nodes import Node, drop_node, lane_of, new_node
    from loglist._columns.lanes import blank_members, shift_members
    from loglist._cython import Int, Void
    from loglist._memory.refs import (
        NO_REF,
        NULL,
        Refs,
        blank_list,
        copy_slots,
        fill_slots,
        list_length,
        list_refs,
        resized_refs,
        share_refs,
        vacate_refs,
    )


@cython.inline
@cython.cfunc
def empty_leaf(width: Int, capacity: Int) -> Node:
    leaf = new_node(0, width, capacity)
    try:
        for column in range(width):
            lane_of(leaf, column).items = resized_refs(NULL, capacity)
    except BaseException:
        drop_node(leaf)
        raise
    return leaf


@cython.inline
@cython.cfunc
def blank_leaf(width: Int, rows: Int) -> Node:
    """Its rows have no items yet."""
    leaf = empty_leaf(width, rows)
    for column in range(width):
        fill_slots(lane_of(leaf, column).items, 0, rows, NO_REF)
    leaf.count = rows
    return leaf


@cython.inline
@cython.cfunc
def leaf_of_refs(refs: Refs, start: Int, step: Int, count: Int) -> Node:
    """A leaf of one column, with every ``step``-th of some objects."""
    leaf = empty_leaf(1, count)
    share_refs(lane_of(leaf, 0).items, 0, refs, start, step, count)
    leaf.count = count
    return leaf


@cython.cfunc
def replace_in_leaf(leaf: Node, row: Int, count: Int, values: Any) -> Any:
    """Put values in place of ``count`` rows of a one-column leaf. Returns what keeps the old ones alive."""
    arriving, lane = list_length(values), lane_of(leaf, 0)
    trim(leaf)
    reserve(leaf, leaf.count + arriving - count)
    removed = blank_list(count) if count else None
    if count:
        copy_slots(list_refs(removed), 0, lane.items, row, count)
    for slot in range(row, row + count if leaf.handles else row):
        release_handle(leaf, slot)
    if arriving > count:
        open_rows_gap(leaf, row + count, arriving - count)
    elif arriving < count:
        close_rows_gap(leaf, row + arriving, count - arriving)
    share_refs(lane.items, row, list_refs(values), 0, 1, arriving)
    if lane.codes and arriving:
        blank_members(lane, row, row + arriving)
    return removed


@cython.cfunc
@cython.exceptval(check=False)
def thin_leaf(leaf: Node, row: Int, step: Int, count: Int, removed: Refs, at: Int) -> Void:
    """Take out every ``step``-th row, and move its items to ``removed``."""
    for column in range(leaf.width):
        lane = lane_of(leaf, column)
        for k in range(count):
            slot = row + k * step
            removed[at + column * count + k] = lane.items[slot]
            shift_members(lane, slot + 1, slot + step if k + 1 < count else leaf.count, -1 - k)
    for k in range(count if leaf.handles else 0):
        slot = row + k * step
        release_handle(leaf, slot)
        copy_slots(
            leaf.handles,
            slot - k,
            leaf.handles,
            slot + 1,
            step - 1 if k + 1 < count else leaf.count - 1 - slot,
        )
    leaf.count -= count
    if leaf.handles:
        vacate_refs(leaf.handles, leaf.count, leaf.count + count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def append_refs(leaf: Node, source: Node, count: Int) -> Void:
    """Add the first values of a plain leaf to one that has room for them. The two may be the same leaf."""
    share_refs(lane_of(leaf, 0).items, leaf.count, lane_of(source, 0).items, 0, 1, count)
    leaf.count += count
