"""The tree's shape. Each function keeps the rows and their order, even if it raises half way."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.branches import (
        admit_children,
        append_child,
        enter,
        free_node,
        hand_over,
        insert_child,
        mark_stale,
        recount,
        remove_child,
        seat,
        transfer_children,
    )
    from loglist._backends.btree.leaves import transfer_rows, trim
    from loglist._backends.btree.limits import Limits, fewest, fill_of, is_scanned, most
    from loglist._backends.btree.nodes import Node, child_at, lane_of, new_node
    from loglist._columns.records import ALL_COLUMNS
    from loglist._cython import Int
    from loglist._memory.lanes import add_words


@cython.cfunc
def split_off(limits: Limits, node: Node, row: Int) -> Node:
    """Split a node that has been entered. Its first ``row`` rows keep its place, and the rest is returned.

    All memory is taken on the way down and all changes are made on the way up.
    """
    fresh = new_node(node.height, node.width)
    try:
        if not node.height:
            return split_leaf(node, row, fresh)
        admit_children(limits, fresh, node)
        slot = child_at(node, row)
        if row > node.starts[slot]:
            append_child(fresh, split_off(limits, enter(limits, node, slot), row - node.starts[slot]))
            slot += 1
    except BaseException:
        free_node(fresh)
        raise
    hand_over(fresh, node, slot)
    node.size = row
    mark_stale(node, ALL_COLUMNS)
    return fresh


@cython.cfunc
def split_leaf(leaf: Node, row: Int, fresh: Node) -> Node:
    # The fewer rows move, as each may have a handle to tell.
    if row >= leaf.size - row:
        transfer_rows(fresh, 0, leaf, row, leaf.size - row)
        mark_stale(leaf, ALL_COLUMNS)
        return fresh
    transfer_rows(fresh, 0, leaf, 0, row)
    mark_stale(leaf, ALL_COLUMNS)
    seat(leaf.parent, leaf.slot, fresh, leaf.parent.starts[leaf.slot])
    return leaf


@cython.cfunc
def fracture(limits: Limits, branch: Node, row: Int) -> Int:
    """Make a child begin at ``row``, and return its slot. The branch is entered, and has room for it."""
    if row == branch.size:
        return branch.count
    slot = child_at(branch, row)
    if row == branch.starts[slot]:
        return slot
    insert_child(
        branch, slot + 1, split_off(limits, enter(limits, branch, slot), row - branch.starts[slot]), row
    )
    return slot + 1


@cython.cfunc
def mend(limits: Limits, branch: Node, row: Int) -> None:
    """Refill the short nodes on the way down to ``row``. An only child has to wait for the level above."""
    while True:
        slot = refilled_child(limits, branch, row)
        child = branch.children[slot]
        if not child.height:
            trim(child)
            return
        mend(limits, enter(limits, branch, slot), row - branch.starts[slot])
        if child.count >= limits.branch_min or branch.count == 1:
            return
        # With wide nodes this is never so: a refilled branch has more children than one edit leaves short.
        left_waiting: bool = child.count == 1
        refilled_child(limits, branch, row)
        if not left_waiting:
            return


@cython.cfunc
def refilled_child(limits: Limits, branch: Node, row: Int) -> Int:
    while True:
        slot = child_at(branch, row)
        child = branch.children[slot]
        if fill_of(child) >= fewest(limits, child):
            return slot
        if branch.count == 1:
            # So that the child can become the root.
            enter(limits, branch, slot)
            return slot
        if slot + 1 == branch.count or (
            slot and fill_of(branch.children[slot - 1]) < fill_of(branch.children[slot + 1])
        ):
            slot -= 1
        even_out(limits, branch, slot)


@cython.cfunc
def even_out(limits: Limits, branch: Node, slot: Int) -> None:
    """Merge the children at ``slot`` and ``slot + 1`` if they fit in one, or else share their contents."""
    left, right = enter(limits, branch, slot), enter(limits, branch, slot + 1)
    if left.height:
        admit_children(limits, left, right)
        admit_children(limits, right, left)
    elif is_scanned(left) != is_scanned(right):
        # Both need the same limits, or an even share could leave one of them short for ever.
        add_words(lane_of(left, 0))
        add_words(lane_of(right, 0))
    mark_stale(left, ALL_COLUMNS)
    mark_stale(right, ALL_COLUMNS)
    total = fill_of(left) + fill_of(right)
    if total > min(most(limits, left), most(limits, right)):
        kept = total >> 1
        if kept > fill_of(left):
            transfer(left, fill_of(left), right, 0, kept - fill_of(left))
        elif kept < fill_of(left):
            transfer(right, 0, left, kept, fill_of(left) - kept)
        recount(branch, slot, slot + 2)
        return
    if left.height:
        hand_over(left, right, 0)
    elif left.size >= right.size:
        transfer_rows(left, left.size, right, 0, right.size)
    else:
        transfer_rows(right, 0, left, 0, left.size)
        left, right = right, left
        seat(branch, slot, left, branch.starts[slot])
    free_node(right)
    remove_child(branch, slot + 1)


@cython.cfunc
def transfer(target: Node, target_at: Int, source: Node, source_at: Int, count: Int) -> None:
    if target.height:
        transfer_children(target, target_at, source, source_at, count)
    else:
        transfer_rows(target, target_at, source, source_at, count)
