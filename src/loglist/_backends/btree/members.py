"""Moving, sharing and reversing the members of nodes, with all their lanes.

Only ``make_room`` and the functions that make or resize a node can fail. No target is shared.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import claim_members, take_over_handles
    from loglist._backends.btree.nodes import (
        NO_START,
        Node,
        add_to_starts,
        drop_node,
        lane_of,
        mirror_starts,
        mirrored,
        new_node,
        share_node,
    )
    from loglist._columns.lanes import (
        admit_members,
        blank_members,
        copy_members,
        resize_lane,
        reverse_members,
        shift_members,
    )
    from loglist._columns.records import Kinds, Slots, slots_between
    from loglist._cython import Done, Int, Void
    from loglist._memory.refs import (
        NO_REF,
        NULL,
        copy_slots,
        fill_slots,
        new_refs,
        resized_refs,
        reverse_slots,
        vacate_refs,
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def rows_in(node: Node) -> Int:
    return node.starts[node.count] if node.height else node.count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def rows_of_child(branch: Node, slot: Int) -> Int:
    return branch.starts[slot + 1] - branch.starts[slot]


@cython.cfunc
def blank_twin(node: Node) -> Node:
    return new_node(node.height, node.width, node.capacity if node.height else 0)


@cython.cfunc
def resize_leaf(leaf: Node, capacity: Int) -> Done:
    leaf.capacity = min(leaf.capacity, capacity)
    for column in range(leaf.width):
        resize_lane(lane_of(leaf, column), capacity)
    if leaf.handles:
        leaf.handles = resized_refs(leaf.handles, capacity)
    leaf.capacity = capacity


@cython.inline
@cython.cfunc
def reserve(leaf: Node, count: Int) -> Done:
    """A leaf that grows gets some slack, as a ``list`` does."""
    if count > leaf.capacity:
        resize_leaf(leaf, count + (count >> 3) + 4 if leaf.capacity else count)


@cython.inline
@cython.cfunc
def trim(leaf: Node) -> Done:
    if leaf.capacity > leaf.count + (leaf.count >> 2) + 24:
        resize_leaf(leaf, leaf.count + (leaf.count >> 4) + 2)


@cython.cfunc
def add_handles(leaf: Node) -> Done:
    if not leaf.handles:
        leaf.handles = new_refs(leaf.capacity)


@cython.cfunc
def make_room(target: Node, source: Node, count: Int, shares: bool) -> Done:
    """Get ready for ``insert_members``. Unless ``target`` is new, ``source`` must not be shared either."""
    if not target.height:
        reserve(target, target.count + count)
        if not shares and source.handles:
            add_handles(target)
    for column in range(target.width):
        admit_members(lane_of(target, column), lane_of(source, column))
        if not target.count:
            lane_of(target, column).kinds = 0


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def with_gap(slots: Slots, at: Int, count: Int, arriving: Slots) -> Slots:
    """The set after ``count`` members are put in before ``at``. The low bits of ``arriving`` are theirs."""
    after: Kinds = slots & ~slots_between(0, at)
    return slots & slots_between(0, at) | (arriving & slots_between(0, count)) << at | after << count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def without_gap(slots: Slots, at: Int, count: Int) -> Slots:
    after: Kinds = slots & ~slots_between(0, at + count)
    return slots & slots_between(0, at) | after >> count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def open_rows_gap(leaf: Node, at: Int, count: Int) -> Void:
    """The caller fills the gap in each lane."""
    for column in range(leaf.width if at < leaf.count else 0):
        shift_members(lane_of(leaf, column), at, leaf.count, count)
    if leaf.handles:
        copy_slots(leaf.handles, at + count, leaf.handles, at, leaf.count - at)
        fill_slots(leaf.handles, at, at + count, NO_REF)
    leaf.count += count


@cython.cfunc
@cython.exceptval(check=False)
def open_children_gap(branch: Node, at: Int, count: Int, rows: Int) -> Void:
    """The caller fills the gap in each lane, and gives the children and their starts."""
    after = branch.count - at
    if after:
        for column in range(branch.width):
            lane = lane_of(branch, column)
            shift_members(lane, at, branch.count, count)
            lane.stale = with_gap(lane.stale, at, count, 0)
        copy_slots(branch.children, at + count, branch.children, at, after)
        copy_slots(branch.starts, at + count + 1, branch.starts, at + 1, after)
        add_to_starts(branch, at + count + 1, at + count + 1 + after, rows)
        branch.flipped = with_gap(branch.flipped, at, count, 0)
        branch.tagged = with_gap(branch.tagged, at, count, 0)
        branch.handled = with_gap(branch.handled, at, count, 0)
    branch.starts[at + count] = branch.starts[at] + rows
    branch.count += count


@cython.cfunc
@cython.exceptval(check=False)
def insert_members(target: Node, at: Int, source: Node, first: Int, count: Int, shares: bool) -> Void:
    """Put in some members of ``source``. If ``shares``, it keeps them and their handles."""
    if not target.height:
        open_rows_gap(target, at, count)
        if not shares and source.handles:
            copy_slots(target.handles, at, source.handles, first, count)
    else:
        open_children_gap(target, at, count, source.starts[first + count] - source.starts[first])
        copy_slots(target.children, at, source.children, first, count)
        copy_slots(target.starts, at + 1, source.starts, first + 1, count)
        add_to_starts(target, at + 1, at + 1 + count, target.starts[at] - source.starts[first])
        for k in range(count if shares else 0):
            share_node(target.children[at + k])
        target.flipped |= with_gap(0, at, count, source.flipped >> first)
        target.tagged |= with_gap(0, at, count, source.tagged >> first)
        target.handled |= with_gap(0, at, count, 0 if shares else source.handled >> first)
    for column in range(target.width):
        lane = lane_of(target, column)
        copy_members(lane, at, lane_of(source, column), first, count, shares)
        if target.height:
            lane.stale |= with_gap(0, at, count, lane_of(source, column).stale >> first)
    if not shares:
        claim_members(target, at, at + count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def close_rows_gap(leaf: Node, at: Int, count: Int) -> Void:
    """Remove slots whose references have been moved or dropped."""
    for column in range(leaf.width):
        shift_members(lane_of(leaf, column), at + count, leaf.count, -count)
    if leaf.handles:
        copy_slots(leaf.handles, at, leaf.handles, at + count, leaf.count - at - count)
        vacate_refs(leaf.handles, leaf.count - count, leaf.count)
    leaf.count -= count


@cython.cfunc
@cython.exceptval(check=False)
def close_children_gap(branch: Node, at: Int, count: Int) -> Void:
    for column in range(branch.width):
        lane = lane_of(branch, column)
        shift_members(lane, at + count, branch.count, -count)
        lane.stale = without_gap(lane.stale, at, count)
    rows = branch.starts[at + count] - branch.starts[at]
    branch.count -= count
    if at < branch.count:
        copy_slots(branch.children, at, branch.children, at + count, branch.count - at)
        copy_slots(branch.starts, at + 1, branch.starts, at + count + 1, branch.count - at)
        add_to_starts(branch, at + 1, branch.count + 1, -rows)
    fill_slots(branch.starts, branch.count + 1, branch.count + 1 + count, NO_START)
    if not cython.compiled:
        fill_slots(branch.children, branch.count, branch.count + count, NULL)
    branch.flipped = without_gap(branch.flipped, at, count)
    branch.tagged = without_gap(branch.tagged, at, count)
    branch.handled = without_gap(branch.handled, at, count)


@cython.cfunc
@cython.exceptval(check=False)
def move_members(target: Node, at: Int, source: Node, first: Int, count: Int) -> Void:
    if count:
        insert_members(target, at, source, first, count, False)
        if source.height:
            close_children_gap(source, first, count)
        else:
            close_rows_gap(source, first, count)


@cython.cfunc
def share_members(target: Node, at: Int, source: Node, first: Int, count: Int) -> Done:
    make_room(target, source, count, True)
    insert_members(target, at, source, first, count, True)


@cython.cfunc
@cython.exceptval(check=False)
def adopt_child(branch: Node, at: Int, child: Node, rows: Int) -> Void:
    """Take over the hold on a child, which gets no summaries. The caller links it."""
    open_children_gap(branch, at, 1, rows)
    branch.children[at] = child
    for column in range(branch.width):
        lane = lane_of(branch, column)
        lane.stale |= slots_between(at, at + 1)
        if lane.items:
            fill_slots(lane.items, 2 * at, 2 * at + 2, NO_REF)
        if lane.codes:
            blank_members(lane, at, at + 1)


@cython.cfunc
@cython.exceptval(check=False)
def flip_members(node: Node, start: Int, stop: Int) -> Void:
    """Reverse the order of all rows in some members."""
    for column in range(node.width):
        lane = lane_of(node, column)
        reverse_members(lane, start, stop)
        if node.height:
            lane.stale = mirrored(lane.stale, start, stop)
    if node.handles:
        reverse_slots(node.handles, start, stop)
    if node.height and start < stop:
        reverse_slots(node.children, start, stop)
        mirror_starts(node, start, stop)
        node.flipped = mirrored(node.flipped, start, stop) ^ slots_between(start, stop)
        node.tagged = mirrored(node.tagged, start, stop)
        node.handled = mirrored(node.handled, start, stop)


@cython.cfunc
@cython.exceptval(check=False)
def swap_members(node: Node, i: Int, j: Int, k: Int, l: Int) -> Void:
    """Exchange the members ``[i, j)`` and ``[k, l)``. Each is flipped twice, and so reads as before."""
    flip_members(node, i, j)
    if j < k:
        flip_members(node, j, k)
    flip_members(node, k, l)
    flip_members(node, i, l)


@cython.cfunc
def copy_of_members(node: Node, first: Int, count: Int, capacity: Int) -> Node:
    """A new node that shares some members. ``capacity`` is for a leaf."""
    twin = blank_twin(node)
    try:
        if not node.height:
            resize_leaf(twin, capacity)
        share_members(twin, 0, node, first, count)
    except BaseException:
        drop_node(twin)
        raise
    return twin


@cython.cfunc
def unshared(node: Node, has_own_handles: bool) -> Node:
    """A copy that takes the place of one hold on a shared node."""
    twin = copy_of_members(node, 0, node.count, node.capacity)
    if has_own_handles:
        take_over_handles(twin, node)
    drop_node(node)
    return twin
