"""The ways down. A reader steps under pending flips. A writer *enters* each node: it copies the node if that
is shared, and pushes its pending flip and tags into it. Entering changes no row, even if it fails.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import has_slot, link_child
    from loglist._backends.btree.members import flip_members, rows_in, rows_of_child, unshared
    from loglist._backends.btree.nodes import Node, Place, Trail, add_to_starts, child_at, is_shared, lane_of
    from loglist._columns.children import get_tag, prepare_tag, remove_tag, set_child_items, tag_children
    from loglist._columns.records import Tag, new_tag, slots_between
    from loglist._columns.rows import tag_rows
    from loglist._columns.summaries import clear_tag
    from loglist._cython import Done, Int, Void
    from loglist._memory.refs import NO_REF


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def find_leaf(root: Node, index: Int, place: Place) -> bool:
    """Set ``place`` to the leaf that holds a row, unless a tag lies in the way."""
    node = root
    row, rows = index, rows_in(root)
    step: Int = 1
    place.is_under_shared = False
    for _ in range(root.height):
        slot = child_at(node, row)
        if has_slot(node.tagged, slot):
            return False
        row, rows = row - node.starts[slot], rows_of_child(node, slot)
        if has_slot(node.flipped, slot):
            row, step = rows - 1 - row, -step
        place.is_under_shared |= is_shared(node)
        node = node.children[slot]
    place.leaf, place.step, place.origin = node, step, index - step * row
    place.start = place.origin if step > 0 else place.origin + 1 - rows
    place.stop = place.start + rows
    return True


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def rows_in_reach(place: Place, index: Int, step: Int, count: Int) -> Int:
    """How many of ``count`` rows, every ``step``-th from ``index`` on, lie in the leaf."""
    room = place.stop - 1 - index if step > 0 else index - place.start
    stride = max(step, -step)
    return count if (count - 1) * stride <= room else 1 + (room if stride == 1 else room // stride)


@cython.inline
@cython.cfunc
def own_child(branch: Node, slot: Int) -> Node:
    """The child, for this list alone. The branch must not be shared."""
    if is_shared(branch.children[slot]):
        branch.children[slot] = unshared(branch.children[slot], has_slot(branch.handled, slot))
        link_child(branch, slot, has_slot(branch.handled, slot))
    return branch.children[slot]


@cython.inline
@cython.cfunc
def enter(branch: Node, slot: Int) -> Node:
    child = own_child(branch, slot)
    if has_slot(branch.flipped | branch.tagged, slot):
        push_into(branch, slot)
    return child


@cython.cfunc
def push_into(branch: Node, slot: Int) -> Done:
    for column in range(branch.width if has_slot(branch.tagged, slot) else 0):
        if lane_of(branch, column).codes:
            push_tag(branch, slot, column)
    if has_slot(branch.flipped, slot):
        flip_members(branch.children[slot], 0, branch.children[slot].count)
    branch.tagged &= ~slots_between(slot, slot + 1)
    branch.flipped &= ~slots_between(slot, slot + 1)


@cython.cfunc
def push_tag(branch: Node, slot: Int, column: Int) -> Done:
    """For a child that is not shared."""
    child = branch.children[slot]
    tag = new_tag()
    try:
        if get_tag(lane_of(branch, column), slot, tag):
            prepare_tag(lane_of(child, column), tag, rows_in(child))
            remove_tag(lane_of(branch, column), slot)
            tag_members(child, column, 0, child.count, tag)
    finally:
        clear_tag(tag)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def tag_members(node: Node, column: Int, start: Int, stop: Int, tag: Tag) -> Void:
    if node.height:
        tag_children(lane_of(node, column), start, stop, node.starts, tag)
        node.tagged |= slots_between(start, stop)
    else:
        tag_rows(lane_of(node, column), start, stop, node.count, tag)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def outdate(branch: Node, slot: Int) -> Void:
    """Mark an entered child's summaries as stale. Its products go at once, as they may hold its elements."""
    for column in range(branch.lanes_in_use):
        lane = lane_of(branch, column)
        lane.stale |= slots_between(slot, slot + 1)
        if lane.items:
            set_child_items(lane, slot, NO_REF)


@cython.inline
@cython.cfunc
def enter_to_edit(branch: Node, slot: Int) -> Node:
    child = enter(branch, slot)
    outdate(branch, slot)
    return child


@cython.inline
@cython.cfunc
def enter_leaf(root: Node, index: Int, trail: Trail) -> Node:
    """Enter all nodes down to a row, or to the end of the last leaf. The root must not be shared."""
    node = root
    # Stacks and queues work at the end, where no search is needed.
    is_last: bool = index >= rows_in(root) - 1
    trail.length = root.height
    for depth in range(root.height):
        slot = node.count - 1 if is_last else child_at(node, index)
        trail.nodes[depth], trail.slots[depth] = node, slot
        index -= node.starts[slot]
        node = enter(node, slot)
    trail.row = index
    return node


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def note_edit(trail: Trail, growth: Int) -> Void:
    """Tell the branches on a trail that its leaf has changed, and has grown by so many rows."""
    for depth in range(trail.length):
        branch = trail.nodes[depth]
        add_to_starts(branch, trail.slots[depth] + 1, branch.count + 1, growth)
        outdate(branch, trail.slots[depth])
