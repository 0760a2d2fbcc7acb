"""The way from a handle up to its list.

A leaf holds the handles of its rows, a branch marks the children with handles below them as ``handled``, and
those children know their ``parent``. All of this belongs to the one list whose root leads to it through
marks. Any other list that shares the nodes has no such mark at its root, and copies them without. When the
handles' own list copies a node, the copy takes them over. So a node that is not shared holds only marks of
its own list.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.nodes import LEAF_FAMILY, Node, Trail, leaf_of, point_at_leaf
    from loglist._backends.handle import Handle, new_handle_of
    from loglist._columns.records import Slots, slots_between
    from loglist._cython import Int, Void
    from loglist._memory.exact import trailing_zeros
    from loglist._memory.refs import NO_REF, NULL, any_ref, clear_ref, find_ref, free, keep, load
    from loglist._memory.runtime import borrow


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def has_slot(slots: Slots, slot: Int) -> bool:
    return slots >> slot & 1 != 0


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def link_child(branch: Node, slot: Int, is_handled: bool) -> Void:
    if is_handled:
        branch.handled |= slots_between(slot, slot + 1)
        branch.children[slot].parent, branch.children[slot].slot = branch, slot
    else:
        branch.handled &= ~slots_between(slot, slot + 1)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def relink_child(branch: Node, slot: Int) -> Void:
    """For a child that is not shared, and may have gained or lost handles."""
    child = branch.children[slot]
    link_child(branch, slot, child.handled != 0 if child.height else child.handles is not NULL)


@cython.cfunc
@cython.exceptval(check=False)
def link_trail(trail: Trail) -> Void:
    for depth in range(trail.length):
        link_child(trail.nodes[depth], trail.slots[depth], True)


@cython.cfunc
@cython.exceptval(check=False)
def claim_members(node: Node, start: Int, stop: Int) -> Void:
    """Tell the handles or handled children that have come from another node."""
    if node.height:
        left: Slots = node.handled & slots_between(start, stop)
        while left:
            slot = trailing_zeros(left)
            node.children[slot].parent, node.children[slot].slot = node, slot
            left &= left - 1
    elif node.handles:
        handles = node.handles
        for row in range(start, stop):
            if handles[row] is not NO_REF:
                point_at_leaf(handles[row], node, row)


@cython.cfunc
@cython.exceptval(check=False)
def take_over_handles(twin: Node, node: Node) -> Void:
    if node.height:
        twin.handled, node.handled = node.handled, 0
    else:
        twin.handles, node.handles = node.handles, NULL
    node.parent, node.tree = NULL, NULL
    claim_members(twin, 0, twin.count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def attach_handle(handle: Handle, leaf: Node, slot: Int) -> Void:
    leaf.handles[slot], handle._family = keep(handle), LEAF_FAMILY
    point_at_leaf(leaf.handles[slot], leaf, slot)


@cython.inline
@cython.cfunc
def handle_in(leaf: Node, slot: Int) -> Handle:
    if leaf.handles[slot] is NO_REF:
        attach_handle(new_handle_of(Handle, 0), leaf, slot)
    return load(leaf.handles[slot])  # type: ignore[no-any-return]


@cython.cfunc
@cython.exceptval(check=False)
def release_handle(leaf: Node, slot: Int) -> Void:
    """The row's handle becomes stale, unless a rebuilt tree has adopted it."""
    if leaf.handles[slot] is not NO_REF:
        if leaf_of(load(leaf.handles[slot])) is leaf:
            point_at_leaf(leaf.handles[slot], NULL, 0)
        clear_ref(leaf.handles, slot)


@cython.cfunc
@cython.exceptval(check=False)
def release_handles(node: Node) -> Void:
    """For a subtree that the handles' own list lets go of. Other lists may still share it."""
    if node.height:
        while node.handled:
            release_handles(node.children[trailing_zeros(node.handled)])
            node.handled &= node.handled - 1
    elif node.handles:
        for slot in range(node.count):
            release_handle(node, slot)
        free(node.handles)
        node.handles = NULL
    node.parent, node.tree = NULL, NULL


@cython.cfunc
@cython.exceptval(check=False)
def any_handle(node: Node, start: Int, stop: Int) -> bool:
    """Whether some row of a range has a handle, in a subtree of the handles' own list."""
    if not node.height:
        return node.handles is not NULL and any_ref(node.handles, max(start, 0), min(stop, node.count))
    for slot in range(node.count):
        first, last = start - node.starts[slot], stop - node.starts[slot]
        rows = node.starts[slot + 1] - node.starts[slot]
        if has_slot(node.handled, slot) and first < rows and last > 0:
            if has_slot(node.flipped, slot):
                first, last = rows - last, rows - first
            if any_handle(node.children[slot], first, last):
                return True
    return False


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def position_under(root: Node, leaf: Node, handle: Handle) -> Int:
    """Where a handle's row stands in the tree of ``root``, or -1 if it is in another."""
    if handle._slot >= leaf.count or leaf.handles[handle._slot] is not borrow(handle):
        handle._slot = find_ref(leaf.handles, leaf.count, borrow(handle))
    node = leaf
    position: Int = handle._slot
    while parent := node.parent:
        slot: Int = node.slot
        if not has_slot(parent.handled, slot) or parent.children[slot] is not node:
            # The same node can be a child twice, but it is handled only once.
            slot = 0
            while parent.children[slot] is not node or not has_slot(parent.handled, slot):
                slot += 1
            node.slot = slot
        if has_slot(parent.flipped, slot):
            position = parent.starts[slot + 1] - 1 - position
        else:
            position += parent.starts[slot]
        node = parent
    return position if node is root else -1
