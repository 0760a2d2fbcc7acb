"""New subtrees: blank ones to be filled, and slices that share all but their two edges."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import has_slot
    from loglist._backends.btree.leaves import blank_leaf
    from loglist._backends.btree.limits import Limits
    from loglist._backends.btree.members import adopt_child, copy_of_members, rows_of_child
    from loglist._backends.btree.nodes import Node, add_to_starts, child_at, drop_node, lane_of, new_node
    from loglist._columns.children import set_child_items
    from loglist._columns.records import slots_between
    from loglist._cython import Done, Int, Int64
    from loglist._memory.refs import NO_REF


@cython.cfunc
def blank_subtree(limits: Limits, width: Int, rows: Int, is_scanned: bool) -> Node:
    """A tree of rows that have no items yet. The nodes of each level are equally full."""
    leaf_max = limits.scanned_max if is_scanned else limits.plain_max
    if rows <= leaf_max:
        return blank_leaf(width, rows)
    leaves = (rows - 1) // leaf_max + 1
    fill = limits.branch_fill if is_scanned else limits.branch_max
    height: Int = 0
    reach: Int64 = 1
    while reach < leaves:
        height, reach = height + 1, reach * fill
    return blank_node(limits, width, height, rows, leaves, reach // fill, fill)


@cython.cfunc
def blank_node(
    limits: Limits, width: Int, height: Int, rows: Int, leaves: Int, reach: Int, fill: Int
) -> Node:
    """Each of its children has at most ``reach`` of its leaves."""
    if not height:
        return blank_leaf(width, rows)
    node = new_node(height, width, limits.branch_capacity)
    try:
        for left in range((leaves - 1) // reach + 1, 0, -1):
            child_leaves = leaves // left
            child_rows = rows // leaves * child_leaves + min(child_leaves, rows % leaves)
            child = blank_node(limits, width, height - 1, child_rows, child_leaves, reach // fill, fill)
            adopt_child(node, node.count, child, child_rows)
            rows, leaves = rows - child_rows, leaves - child_leaves
    except BaseException:
        drop_node(node)
        raise
    return node


@cython.cfunc
def slice_of(node: Node, start: Int, stop: Int) -> Node:
    """The nodes on its two edges are new, and may be short."""
    if not node.height:
        return copy_of_members(node, start, stop - start, stop - start)
    first, last = child_at(node, start), child_at(node, stop - 1)
    part = copy_of_members(node, first, last + 1 - first, 0)
    try:
        if first < last:
            cut_child(part, last - first, 0, stop - node.starts[last])
        cut_child(part, 0, start - node.starts[first], min(stop, node.starts[first + 1]) - node.starts[first])
    except BaseException:
        drop_node(part)
        raise
    return part


@cython.cfunc
def cut_child(branch: Node, slot: Int, start: Int, stop: Int) -> Done:
    """Keep only a range of the child. Its flip and tags stay pending."""
    rows, whole = rows_of_child(branch, slot), branch.children[slot]
    if stop - start < rows:
        is_flipped: bool = has_slot(branch.flipped, slot)
        branch.children[slot] = slice_of(
            whole, rows - stop if is_flipped else start, rows - start if is_flipped else stop
        )
        drop_node(whole)
        add_to_starts(branch, slot + 1, branch.count + 1, stop - start - rows)
        for column in range(branch.lanes_in_use):
            lane = lane_of(branch, column)
            lane.stale |= slots_between(slot, slot + 1)
            if not lane.codes:
                # A fold's products. In a column of numbers, the items belong to the tag.
                set_child_items(lane, slot, NO_REF)
