"""The tree's shape. Each function keeps the rows and their order, even if it raises half way.

Each is given a branch that has been entered to be edited.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.descent import enter_to_edit
    from loglist._backends.btree.handles import has_slot, relink_child
    from loglist._backends.btree.limits import Limits, is_short, most
    from loglist._backends.btree.members import (
        adopt_child,
        blank_twin,
        close_children_gap,
        make_room,
        move_members,
        rows_in,
        rows_of_child,
        trim,
    )
    from loglist._backends.btree.nodes import Node, child_at, drop_node, is_shared, lane_of
    from loglist._cython import Done, Int
    from loglist._memory.packed import tighten
    from loglist._memory.refs import NULL


@cython.cfunc
def split_child(branch: Node, slot: Int, row: Int) -> Node:
    """The child's first ``row`` rows keep its place, and a node of the rest is returned.

    All memory is taken on the way down, and all changes are made on the way up. The caller corrects the
    branch's starts.
    """
    child = enter_to_edit(branch, slot)
    fresh = blank_twin(child)
    inner: Int = 0
    rest: Node = NULL
    try:
        make_room(fresh, child, min(row, child.count - row), False)
        if child.height:
            inner = child_at(child, row)
            if row > child.starts[inner]:
                rest = split_child(child, inner, row - child.starts[inner])
                inner += 1
    except BaseException:
        drop_node(fresh)
        raise
    if child.height:
        if rest:
            adopt_child(fresh, 0, rest, rows_in(rest))
            relink_child(fresh, 0)
        move_members(fresh, fresh.count, child, inner, child.count - inner)
        child.starts[inner] = row
    elif row >= child.count - row:
        move_members(fresh, 0, child, row, child.count - row)
    else:
        # The fewer rows move, as each may have a handle to tell.
        move_members(fresh, 0, child, 0, row)
        branch.children[slot], fresh = fresh, child
    relink_child(branch, slot)
    return fresh


@cython.cfunc
def split_at_row(branch: Node, row: Int) -> Int:
    """Make a child begin at ``row``, and return its slot. The branch has room for one more."""
    slot = child_at(branch, row)
    if slot == branch.count or row == branch.starts[slot]:
        return slot
    adopt_child(branch, slot + 1, split_child(branch, slot, row - branch.starts[slot]), 0)
    branch.starts[slot + 1] = row
    relink_child(branch, slot + 1)
    return slot + 1


@cython.inline
@cython.cfunc
def has_short_node(limits: Limits, root: Node, row: Int) -> bool:
    """Whether ``mend`` has work on the way down to ``row``. If it has none, the leaf is trimmed."""
    node = root
    is_own: bool = not is_shared(root)
    while node.height:
        slot = child_at(node, row)
        row = node.starts[slot + 1] - 1 - row if has_slot(node.flipped, slot) else row - node.starts[slot]
        node = node.children[slot]
        if is_short(limits, node, node.count):
            return True
        is_own &= not is_shared(node)
    if is_own:
        trim(node)
    return False


@cython.cfunc
def mend(limits: Limits, branch: Node, row: Int) -> Done:
    """Refill the short nodes on the way down to ``row``. An only child has to wait for the level above."""
    is_due: bool = True
    while is_due:
        slot = refilled_child(limits, branch, row)
        child = branch.children[slot]
        is_due = False
        if child.height:
            mend(limits, enter_to_edit(branch, slot), row - branch.starts[slot])
            child = branch.children[slot]
            if child.count < limits.branch_min and branch.count > 1:
                # Only with narrow nodes can a branch that was just refilled be down to one child.
                is_due = child.count == 1
                refilled_child(limits, branch, row)
        elif not is_shared(child):
            trim(child)
    for column in range(branch.lanes_in_use):
        tighten(lane_of(branch, column).numbers)


@cython.inline
@cython.cfunc
def refilled_child(limits: Limits, branch: Node, row: Int) -> Int:
    while True:
        slot = child_at(branch, row)
        if branch.count == 1 or not is_short(limits, branch.children[slot], branch.children[slot].count):
            return slot
        if slot + 1 == branch.count or (
            slot and rows_of_child(branch, slot - 1) < rows_of_child(branch, slot + 1)
        ):
            slot -= 1
        even_out(limits, branch, slot)


@cython.cfunc
def even_out(limits: Limits, branch: Node, slot: Int) -> Done:
    """Merge the children at ``slot`` and ``slot + 1`` if they fit in one, or else share their members."""
    left, right = enter_to_edit(branch, slot), enter_to_edit(branch, slot + 1)
    total = left.count + right.count
    kept = total >> 1
    if total <= min(most(limits, left), most(limits, right)):
        # The fewer rows move, as each may have a handle to tell.
        kept = total if left.height or left.count >= right.count else 0
    if kept > left.count:
        make_room(left, right, kept - left.count, False)
        move_members(left, left.count, right, 0, kept - left.count)
    elif kept < left.count:
        make_room(right, left, left.count - kept, False)
        move_members(right, 0, left, kept, left.count - kept)
    elif not left.height:
        # An even share is enough for a scanned leaf, but can leave a plain one short. So both become scanned.
        make_room(left, right, 0, False)
        make_room(right, left, 0, False)
    branch.starts[slot + 1] = branch.starts[slot] + rows_in(left)
    relink_child(branch, slot)
    relink_child(branch, slot + 1)
    if not left.count or not right.count:
        empty = right if left.count else left
        close_children_gap(branch, slot + 1 if left.count else slot, 1)
        drop_node(empty)
    elif not left.height:
        trim(left)
        trim(right)
