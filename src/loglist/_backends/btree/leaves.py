"""A leaf's lanes. A *row* counts from the leaf's first element, a *slot* from a lane's start."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.limits import is_scanned
    from loglist._backends.btree.nodes import (
        Node,
        find_ref,
        lane_of,
        leaf_of,
        new_node,
        point_at_leaf,
        reverse_refs,
        swap_refs,
    )
    from loglist._backends.handle import Handle
    from loglist._cython import Int, Void
    from loglist._memory.lanes import (
        close_lane,
        make_room_for_rows,
        move_rows,
        open_lane,
        reverse_rows,
        trade_lanes,
    )
    from loglist._memory.refs import NO_REF, NULL, REF_SIZE, blank_refs, drop_refs, free, load, move, new_refs
    from loglist._memory.runtime import borrow


# A lane of so many slots is one small allocation, and is not worth trimming or growing bit by bit.
SMALL_LANE = cython.declare(Int, 48)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def capacity_of(leaf: Node) -> Int:
    return lane_of(leaf, 0).capacity


@cython.cfunc
def open_lanes(leaf: Node, capacity: Int, first: Int, handled: bool) -> None:
    """Give a new leaf vacant slots. If this raises, the leaf can still be freed."""
    for column in range(leaf.width):
        open_lane(lane_of(leaf, column), capacity)
    if handled:
        leaf.handles = new_refs(capacity)
    leaf.first = first


@cython.cfunc
@cython.exceptval(check=False)
def free_leaf(leaf: Node) -> Void:
    drop_rows(leaf, 0, leaf.size)
    for column in range(leaf.width):
        close_lane(lane_of(leaf, column))
    free(leaf.handles)
    free(leaf)


@cython.cfunc
def admit_rows(target: Node, source: Node, row: Int, count: Int) -> None:
    """Give a leaf's lanes whatever some rows of another need, apart from the slots."""
    for column in range(source.width):
        make_room_for_rows(lane_of(target, column), lane_of(source, column), source.first + row, count)
    if source.handles:
        add_handles(target)


@cython.cfunc
def add_handles(leaf: Node) -> None:
    if not leaf.handles:
        leaf.handles = new_refs(capacity_of(leaf))
        blank_refs(leaf.handles, leaf.first, leaf.size)


@cython.cfunc
def reshape(leaf: Node, capacity: Int, first: Int) -> None:
    """Move the rows into new lanes."""
    spare = new_node(0, leaf.width)
    try:
        open_lanes(spare, capacity, first, leaf.handles is not NULL)
        admit_rows(spare, leaf, 0, leaf.size)
        move_slots(spare, first, leaf, leaf.first, leaf.size)
        for column in range(leaf.width):
            trade_lanes(lane_of(leaf, column), lane_of(spare, column))
        leaf.handles, spare.handles = spare.handles, leaf.handles
        leaf.first = first
    finally:
        free_leaf(spare)


@cython.cfunc
def trim(leaf: Node) -> None:
    """Give back slots once a third of them are empty."""
    if capacity_of(leaf) > leaf.size + (leaf.size >> 1) + SMALL_LANE:
        slack = leaf.size >> 3
        reshape(leaf, leaf.size + 2 * slack + 1, slack)


@cython.cfunc
@cython.exceptval(check=False)
def move_slots(target: Node, target_at: Int, source: Node, source_at: Int, count: Int) -> Void:
    if not count:
        return
    for column in range(source.width):
        move_rows(lane_of(target, column), target_at, lane_of(source, column), source_at, count)
    if source.handles:
        move(target.handles, target_at, source.handles, source_at, count, REF_SIZE)
    elif target.handles:
        blank_refs(target.handles, target_at, count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def slack_of(leaf: Node, front: bool) -> Int:
    return leaf.first if front else capacity_of(leaf) - leaf.first - leaf.size


@cython.cfunc
def open_gap(leaf: Node, row: Int, count: Int) -> None:
    """Make ``count`` vacant rows before ``row``, by shifting the shorter side."""
    size = leaf.size
    front: bool = row < size - row
    if (size < SMALL_LANE or count > 1) and slack_of(leaf, front) < count:
        # Shifting the longer side is cheaper than new lanes, unless it would recur for row after row.
        front = not front
    if slack_of(leaf, front) < count:
        slack = ((size + count) >> 2) + 2
        # A leaf that has only ever grown at its end keeps all its slack there.
        before = min(leaf.first, slack >> 1) if row == size else slack >> 1
        reshape(leaf, size + count + slack, before + count if front else before)
    if front:
        leaf.first -= count
        move_slots(leaf, leaf.first, leaf, leaf.first + count, row)
    else:
        move_slots(leaf, leaf.first + row + count, leaf, leaf.first + row, size - row)
    leaf.size += count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def close_gap(leaf: Node, row: Int, count: Int) -> Void:
    leaf.size -= count
    if row < leaf.size - row:
        move_slots(leaf, leaf.first + count, leaf, leaf.first, row)
        leaf.first += count
    else:
        move_slots(leaf, leaf.first + row, leaf, leaf.first + row + count, leaf.size - row)


@cython.cfunc
def start_leaf(leaf: Node, source: Node, row: Int, count: Int) -> None:
    """Give a new leaf room for some rows of another."""
    # A few rows that are cut off are often merged with others at once, so there is room on both sides.
    slack = max(0, SMALL_LANE - count) >> 1
    open_lanes(leaf, count + 2 * slack, slack, False)
    admit_rows(leaf, source, row, count)


@cython.cfunc
def trade_with_leaf(leaf: Node, row: Int, count: Int, incoming: Node) -> Node:
    """Replace some rows by all of another leaf's, and return them as a new leaf. Either may be ``NULL``."""
    removed: Node = new_node(0, leaf.width) if count else NULL
    try:
        # The leaf is made ready for the new rows first, and the new leaf for what it then is.
        if incoming:
            admit_rows(leaf, incoming, 0, incoming.size)
        if removed:
            start_leaf(removed, leaf, row, count)
        if incoming:
            open_gap(leaf, row + count, incoming.size)
            fill_gap(leaf, row + count, incoming, 0, incoming.size)
    except MemoryError:
        if removed:
            free_leaf(removed)
        raise
    if removed:
        removed.size = count
        fill_gap(removed, 0, leaf, row, count)
    return removed


@cython.cfunc
def transfer_rows(target: Node, target_row: Int, source: Node, source_row: Int, count: Int) -> None:
    """Move rows between two leaves that have nothing pending. If it raises, no row has moved."""
    if capacity_of(target):
        admit_rows(target, source, source_row, count)
        open_gap(target, target_row, count)
    else:
        start_leaf(target, source, source_row, count)
        target.size = count
    fill_gap(target, target_row, source, source_row, count)


@cython.cfunc
@cython.exceptval(check=False)
def fill_gap(target: Node, target_row: Int, source: Node, source_row: Int, count: Int) -> Void:
    move_slots(target, target.first + target_row, source, source.first + source_row, count)
    close_gap(source, source_row, count)
    if source.handles:
        for slot in range(target.first + target_row, target.first + target_row + count):
            if target.handles[slot] is not NO_REF:
                point_at_leaf(target.handles[slot], target, slot)


@cython.cfunc
@cython.exceptval(check=False)
def reverse_in_leaf(leaf: Node, start: Int, stop: Int) -> Void:
    if leaf.handles:
        reverse_refs(leaf.handles, leaf.first + start, leaf.first + stop)
    for column in range(leaf.width):
        reverse_rows(lane_of(leaf, column), leaf.first + start, leaf.first + stop)


@cython.cfunc
@cython.exceptval(check=False)
def swap_in_leaf(leaf: Node, i: Int, j: Int, k: Int, l: Int) -> Void:
    """Exchange the rows ``[i, j)`` and ``[k, l)``."""
    if is_scanned(leaf):
        reverse_in_leaf(leaf, i, j)
        reverse_in_leaf(leaf, j, k)
        reverse_in_leaf(leaf, k, l)
        reverse_in_leaf(leaf, i, l)
        return
    swap_refs(lane_of(leaf, 0).items, leaf.first + i, j - i, k - j, l - k)
    if leaf.handles:
        swap_refs(leaf.handles, leaf.first + i, j - i, k - j, l - k)


@cython.cfunc
@cython.exceptval(check=False)
def row_of(leaf: Node, handle: Handle) -> Int:
    """Where a handle is in its leaf. Moves within the leaf leave its hint alone."""
    slot = handle._slot
    if not leaf.first <= slot < leaf.first + leaf.size or leaf.handles[slot] is not borrow(handle):
        slot = handle._slot = find_ref(leaf.handles, leaf.first, leaf.first + leaf.size, borrow(handle))
    return slot - leaf.first


@cython.cfunc
@cython.exceptval(check=False)
def drop_rows(leaf: Node, start: Int, count: Int) -> Void:
    """Give up the references of some rows. The handles go stale before any ``__del__`` can use one."""
    if not count:
        return
    start += leaf.first
    if leaf.handles:
        for slot in range(start, start + count):
            handle = leaf.handles[slot]
            # A rebuilt tree may have adopted it.
            if handle is not NO_REF and leaf_of(load(handle)) is leaf:
                point_at_leaf(handle, NULL, 0)
        drop_refs(leaf.handles, start, count)
    for column in range(leaf.width):
        drop_refs(lane_of(leaf, column).items, start, count)
