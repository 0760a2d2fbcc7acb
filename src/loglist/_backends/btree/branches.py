"""A branch's children with their summaries, and what is pending on them."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.leaves import free_leaf, reverse_in_leaf
    from loglist._backends.btree.limits import FOLD_LIMITS, Limits
    from loglist._backends.btree.nodes import ALL_SLOTS, Node, lane_of, slots_between, vacate
    from loglist._columns.changes import hand_down_to_rows, hand_down_to_summaries
    from loglist._columns.column import mirror_summaries, release_summaries
    from loglist._columns.records import (
        Summary,
        blank_summaries,
        new_summaries,
        summary_at,
        summary_size,
        swap_summaries,
    )
    from loglist._cython import Int, Void
    from loglist._memory.refs import NULL, REF_SIZE, free, move


@cython.cfunc
@cython.exceptval(check=False)
def free_node(node: Node) -> Void:
    """Free a subtree that is no longer part of any tree."""
    if not node.height:
        free_leaf(node)
        return
    for slot in range(node.count):
        free_node(node.children[slot])
    if node.summaries:
        release_summaries(node.summaries, 0, node.count * node.width)
        free(node.summaries)
    node.parent = NULL
    free(node)


@cython.cfunc
def add_summaries(limits: Limits, branch: Node) -> None:
    if not branch.summaries:
        branch.summaries = new_summaries(limits.branch_max * branch.width)
        blank_summaries(branch.summaries, 0, branch.count * branch.width)


@cython.inline
@cython.cfunc
def admit_children(limits: Limits, target: Node, source: Node) -> None:
    """Get a branch ready to take children of another."""
    if source.summaries:
        add_summaries(limits, target)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def summary_of(branch: Node, slot: Int, column: Int) -> Summary:
    return summary_at(branch.summaries, slot * branch.width + column)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def mark_stale(node: Node, columns: Int) -> Void:
    while columns & ~node.stale:
        node.stale |= columns
        if not node.parent:
            return
        node.parent.outdated |= slots_between(node.slot, node.slot + 1)
        node = node.parent


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_tagged(branch: Node, slot: Int) -> bool:
    return branch.tagged >> slot & 1 != 0


@cython.inline
@cython.cfunc
def enter(limits: Limits, branch: Node, slot: Int) -> Node:
    """A child, once all that was pending on it has been carried out on its own children or rows."""
    child = branch.children[slot]
    if is_tagged(branch, slot):
        push_tags(branch, slot)
    if child.flipped:
        push_flip(limits, child)
    return child


@cython.cfunc
def push_tags(branch: Node, slot: Int) -> None:
    child = branch.children[slot]
    for column in range(branch.width):
        summary = summary_of(branch, slot, column)
        if not summary.tag.flags:
            continue
        if child.height:
            hand_down_to_summaries(summary, child.summaries, column, child.count, child.width)
            child.tagged = ALL_SLOTS
        else:
            hand_down_to_rows(summary, lane_of(child, column), child.first, child.first + child.size)
    branch.tagged &= ~slots_between(slot, slot + 1)


@cython.cfunc
@cython.exceptval(check=False)
def push_flip(limits: Limits, node: Node) -> Void:
    node.flipped = False
    if node.height:
        flip_children(limits, node, 0, node.count)
    else:
        reverse_in_leaf(node, 0, node.size)


@cython.cfunc
@cython.exceptval(check=False)
def flip_children(limits: Limits, branch: Node, start: Int, stop: Int) -> Void:
    """Reverse the rows of a run of children."""
    reorder_children(branch, start, stop)
    if limits is FOLD_LIMITS and branch.summaries:
        mirror_summaries(branch.summaries, start * branch.width, (stop - start) * branch.width)
    rows: Int = branch.starts[start]
    for slot in range(start, stop):
        branch.children[slot].flipped = not branch.children[slot].flipped
        rows = seat(branch, slot, branch.children[slot], rows)


@cython.cfunc
@cython.exceptval(check=False)
def reorder_children(branch: Node, start: Int, stop: Int) -> Void:
    """Reverse the order of a run of children, and not their rows. The caller recounts."""
    stop -= 1
    while start < stop:
        branch.children[start], branch.children[stop] = branch.children[stop], branch.children[start]
        for column in range(branch.width if branch.summaries else 0):
            swap_summaries(branch.summaries, start * branch.width + column, stop * branch.width + column)
        start += 1
        stop -= 1
    forget_slots(branch, branch)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def forget_slots(branch: Node, source: Node) -> Void:
    """Note that children of ``source`` have come to other slots of ``branch``, which may be the same."""
    branch.outdated = ALL_SLOTS
    if source.tagged or branch.tagged:
        branch.tagged = ALL_SLOTS


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def move_summaries(target: Node, target_at: Int, source: Node, source_at: Int, count: Int) -> Void:
    """For children that change slots."""
    width = target.width
    if source.summaries:
        move(
            target.summaries,
            target_at * width,
            source.summaries,
            source_at * width,
            count * width,
            summary_size(),
        )
    elif target.summaries:
        blank_summaries(target.summaries, target_at * width, count * width)
    forget_slots(target, source)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def seat(branch: Node, slot: Int, child: Node, start: Int) -> Int:
    """Make ``child`` begin at row ``start`` of the branch, and return where it ends."""
    branch.children[slot] = child
    branch.starts[slot] = start
    child.parent = branch
    child.slot = slot
    return start + child.size


@cython.cfunc
@cython.exceptval(check=False)
def recount(branch: Node, start: Int, stop: Int) -> Void:
    """Seat a run of children again, after their order or their shares of its rows have changed."""
    rows: Int = branch.starts[start]
    for slot in range(start, stop):
        rows = seat(branch, slot, branch.children[slot], rows)


@cython.cfunc
@cython.exceptval(check=False)
def insert_child(branch: Node, slot: Int, child: Node, start: Int) -> Void:
    """Seat a child that is stale in every column. Those after it keep their rows."""
    if branch.summaries:
        move_summaries(branch, slot + 1, branch, slot, branch.count - slot)
        blank_summaries(branch.summaries, slot * branch.width, branch.width)
    for later in range(branch.count, slot, -1):
        seat(branch, later, branch.children[later - 1], branch.starts[later - 1])
    seat(branch, slot, child, start)
    branch.count += 1


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def append_child(branch: Node, child: Node) -> Void:
    insert_child(branch, branch.count, child, branch.size)
    branch.size += child.size


@cython.cfunc
@cython.exceptval(check=False)
def remove_child(branch: Node, slot: Int) -> Void:
    """Close the slot of a child whose rows have gone to the one before."""
    branch.count -= 1
    if branch.summaries:
        release_summaries(branch.summaries, slot * branch.width, branch.width)
        move_summaries(branch, slot, branch, slot + 1, branch.count - slot)
    for later in range(slot, branch.count):
        seat(branch, later, branch.children[later + 1], branch.starts[later + 1])
    vacate(branch, branch.count)


@cython.cfunc
@cython.exceptval(check=False)
def hand_over(target: Node, source: Node, first: Int) -> Void:
    """Move the children from ``first`` on to the end of ``target``. The caller corrects the source's size."""
    move_summaries(target, target.count, source, first, source.count - first)
    # One loop for all that changes, since each loop of unknown length costs a mispredicted jump.
    count: Int = target.count
    rows: Int = target.size
    for slot in range(first, source.count):
        rows = seat(target, count, source.children[slot], rows)
        vacate(source, slot)
        count += 1
    target.count, target.size = count, rows
    source.count = first


@cython.cfunc
@cython.exceptval(check=False)
def transfer_children(target: Node, target_at: Int, source: Node, source_at: Int, count: Int) -> Void:
    """Move a run of children from anywhere to anywhere."""
    move_children(target, target_at + count, target, target_at, target.count - target_at)
    move_children(target, target_at, source, source_at, count)
    move_children(source, source_at, source, source_at + count, source.count - source_at - count)
    reseat_all(target, target.count + count)
    reseat_all(source, source.count - count)


@cython.cfunc
@cython.exceptval(check=False)
def move_children(target: Node, target_at: Int, source: Node, source_at: Int, count: Int) -> Void:
    move(target.children, target_at, source.children, source_at, count, REF_SIZE)
    move_summaries(target, target_at, source, source_at, count)


@cython.cfunc
@cython.exceptval(check=False)
def reseat_all(branch: Node, count: Int) -> Void:
    for slot in range(count, branch.count):
        vacate(branch, slot)
    branch.count = count
    branch.size = 0
    for slot in range(count):
        branch.size = seat(branch, slot, branch.children[slot], branch.size)
