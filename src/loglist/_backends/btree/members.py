"""Moving, sharing and reversing the members of nodes, with all their lanes.

Only ``make_room`` and the functions that make or resize a node can fail. No target is shared.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import claim_members, take_over_handles
    from loglist._backends.btree.limits import is_plain_leaf, is_scanned
    from loglist._backends.btree.nodes import (
        Node,
        copy_starts,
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
        move_items_to_start,
        resize_lane,
        reverse_members,
        shift_members,
    )
    from loglist._columns.records import Kinds, Slots, slide_items, slots_between
    from loglist._cython import Done, Int, Void
    from loglist._memory.refs import (
        NO_REF,
        NULL,
        copy_slots,
        exchange_refs,
        fill_slots,
        new_refs,
        resized_refs,
        reverse_slots,
        vacate_refs,
    )


# So many slots are one small allocation, which is not worth trimming or growing bit by bit.
SMALL_LEAF = cython.declare(Int, 48)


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


@cython.inline
@cython.cfunc
def blank_twin(node: Node) -> Node:
    return new_node(node.height, node.width, node.capacity if node.height else 0)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def use_lanes(branch: Node) -> Void:
    for column in range(branch.lanes_in_use, branch.width):
        lane_of(branch, column).stale = slots_between(0, branch.count)
    branch.lanes_in_use = branch.width


@cython.cfunc
def resize_leaf(leaf: Node, capacity: Int) -> Done:
    if lane_of(leaf, 0).lead:
        move_items_to_start(lane_of(leaf, 0), leaf.count)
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
        resize_leaf(leaf, count + (count >> 2) + 4 if leaf.capacity else count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_loose(leaf: Node) -> bool:
    return leaf.capacity + lane_of(leaf, 0).lead > leaf.count + (leaf.count >> 1) + SMALL_LEAF


@cython.inline
@cython.cfunc
def trim(leaf: Node) -> Done:
    if is_loose(leaf):
        resize_leaf(leaf, leaf.count + (leaf.count >> 3) + 2)


@cython.cfunc
def add_handles(leaf: Node) -> Done:
    if not leaf.handles:
        leaf.handles = new_refs(leaf.capacity)


@cython.inline
@cython.cfunc
def make_room(target: Node, source: Node, count: Int, shares: bool) -> Done:
    """Get ready for ``insert_members``. Unless ``target`` is new, ``source`` must not be shared either."""
    if not target.height:
        reserve(target, target.count + count if shares or target.capacity else max(count, SMALL_LEAF))
        if not shares and source.handles:
            add_handles(target)
    elif source.lanes_in_use:
        use_lanes(target)
    for column in range(source.lanes_in_use):
        admit_members(lane_of(target, column), lane_of(source, column))
        if not target.count:
            lane_of(target, column).kinds = 0


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def moved_slots(slots: Slots, first: Int, count: Int, at: Int) -> Slots:
    """Of a set, the ``count`` members from ``first`` on, once they begin at ``at``."""
    return (slots >> first & slots_between(0, count)) << at


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def with_gap(slots: Slots, at: Int, count: Int) -> Slots:
    """The set after ``count`` members are put in before the one at ``at``."""
    return slots & slots_between(0, at) | (slots & ~slots_between(0, at)) << count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def without_gap(slots: Slots, at: Int, count: Int) -> Slots:
    after: Kinds = slots & ~slots_between(0, at + count)
    return slots & slots_between(0, at) | after >> count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_bare(leaf: Node) -> bool:
    """Whether the leaf is a single array, which can therefore grow and shrink at its front too."""
    return not is_scanned(leaf) and not leaf.handles


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def slide_leaf(leaf: Node, distance: Int) -> Void:
    """Let a bare leaf's first slot be another one of its array."""
    slide_items(lane_of(leaf, 0), distance)
    leaf.capacity = lane_of(leaf, 0).capacity


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def open_rows_gap(leaf: Node, at: Int, count: Int) -> Void:
    """For a leaf with room. The caller fills the gap in each lane."""
    if 2 * at + SMALL_LEAF < leaf.count and is_bare(leaf):
        open_gap_in_front(leaf, at, count)
    else:
        for column in range(leaf.width if at < leaf.count else 0):
            shift_members(lane_of(leaf, column), at, leaf.count, count)
        if leaf.handles:
            copy_slots(leaf.handles, at + count, leaf.handles, at, leaf.count - at)
            fill_slots(leaf.handles, at, at + count, NO_REF)
    leaf.count += count


@cython.cfunc
@cython.exceptval(check=False)
def open_gap_in_front(leaf: Node, at: Int, count: Int) -> Void:
    lane = lane_of(leaf, 0)
    if lane.lead < count:
        # All rows move up once, by half of the slack, so that the next few gaps find room in front.
        distance = (leaf.capacity - leaf.count + count) >> 1
        copy_slots(lane.items, distance, lane.items, 0, leaf.count)
        vacate_refs(lane.items, 0, distance)
        slide_leaf(leaf, distance)
    slide_leaf(leaf, -count)
    copy_slots(lane.items, 0, lane.items, count, at)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def open_children_gap(branch: Node, at: Int, count: Int, rows: Int) -> Void:
    """The caller fills the gap in each lane, and gives the children and their starts."""
    after = branch.count - at
    if after:
        for column in range(branch.lanes_in_use):
            lane = lane_of(branch, column)
            shift_members(lane, at, branch.count, count)
            lane.stale = with_gap(lane.stale, at, count)
        copy_slots(branch.children, at + count, branch.children, at, after)
        copy_starts(branch, at + count + 1, branch, at + 1, after, rows)
        branch.flipped = with_gap(branch.flipped, at, count)
        branch.tagged = with_gap(branch.tagged, at, count)
        branch.handled = with_gap(branch.handled, at, count)
    branch.starts[at + count] = branch.starts[at] + rows
    branch.count += count


@cython.inline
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
        copy_starts(target, at + 1, source, first + 1, count, target.starts[at] - source.starts[first])
        for k in range(count if shares else 0):
            share_node(target.children[at + k])
        target.flipped |= moved_slots(source.flipped, first, count, at)
        target.tagged |= moved_slots(source.tagged, first, count, at)
        target.handled |= 0 if shares else moved_slots(source.handled, first, count, at)
    for column in range(target.lanes_in_use):
        lane = lane_of(target, column)
        copy_members(lane, at, lane_of(source, column), first, count, shares)
        if target.height:
            lane.stale |= moved_slots(lane_of(source, column).stale, first, count, at)
    if not shares and (source.handles or (source.height and source.handled)):
        claim_members(target, at, at + count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def close_rows_gap(leaf: Node, at: Int, count: Int) -> Void:
    """Remove slots whose references have been moved or dropped."""
    if 2 * at + count + SMALL_LEAF < leaf.count and is_bare(leaf):
        copy_slots(lane_of(leaf, 0).items, count, lane_of(leaf, 0).items, 0, at)
        vacate_refs(lane_of(leaf, 0).items, 0, count)
        slide_leaf(leaf, count)
    else:
        for column in range(leaf.width):
            shift_members(lane_of(leaf, column), at + count, leaf.count, -count)
        if leaf.handles:
            copy_slots(leaf.handles, at, leaf.handles, at + count, leaf.count - at - count)
            vacate_refs(leaf.handles, leaf.count - count, leaf.count)
    leaf.count -= count


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def close_children_gap(branch: Node, at: Int, count: Int) -> Void:
    for column in range(branch.lanes_in_use):
        lane = lane_of(branch, column)
        shift_members(lane, at + count, branch.count, -count)
        lane.stale = without_gap(lane.stale, at, count)
    rows = branch.starts[at + count] - branch.starts[at]
    branch.count -= count
    if at < branch.count:
        copy_slots(branch.children, at, branch.children, at + count, branch.count - at)
        copy_starts(branch, at + 1, branch, at + count + 1, branch.count - at, -rows)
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


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def adopt_child(branch: Node, at: Int, child: Node, rows: Int) -> Void:
    """Take over the hold on a child, which gets no summaries. The caller links it."""
    open_children_gap(branch, at, 1, rows)
    branch.children[at] = child
    for column in range(branch.lanes_in_use):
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
    for column in range(node.lanes_in_use):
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
    """Exchange the members ``[i, j)`` and ``[k, l)``."""
    if is_plain_leaf(node):
        exchange_refs(lane_of(node, 0).items, i, j, k, l)
        if node.handles:
            exchange_refs(node.handles, i, j, k, l)
    else:
        # Each member is flipped twice, and so reads as before.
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
    twin = copy_of_members(node, 0, node.count, min(node.capacity, node.count + SMALL_LEAF))
    if has_own_handles:
        take_over_handles(twin, node)
    drop_node(node)
    return twin
