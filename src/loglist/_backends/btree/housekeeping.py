"""Walks over all nodes: to count their bytes, and to check them."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import has_slot
    from loglist._backends.btree.limits import limits_for
    from loglist._backends.btree.members import rows_in, rows_of_child
    from loglist._backends.btree.nodes import Node, lane_of, leaf_of, node_bytes
    from loglist._backends.btree.numbers import is_behind, summarise_child
    from loglist._backends.tree import ensure
    from loglist._columns.children import get_tag, merge_members
    from loglist._columns.lanes import lane_bytes
    from loglist._columns.records import new_summary, new_tag
    from loglist._columns.schema import Schema
    from loglist._columns.summaries import (
        ALL_FIGURES,
        clear_tag,
        release_summary,
        start_summary,
        summaries_agree,
    )
    from loglist._cython import Int
    from loglist._memory.refs import NO_REF, NULL, REF_SIZE, load


@cython.cfunc
def subtree_bytes(node: Node) -> Int:
    """A shared node counts in full."""
    total = node_bytes(node) + (node.capacity * REF_SIZE if node.handles else 0)
    for column in range(node.width):
        total += lane_bytes(lane_of(node, column))
    for slot in range(node.count if node.height else 0):
        total += subtree_bytes(node.children[slot])
    return total


@cython.cfunc
def check_subtree(schema: Schema, node: Node, is_first: bool, is_last: bool, has_own_handles: bool) -> None:
    """The first and last node of each level may be short."""
    limits = limits_for(schema)
    fewest = limits.branch_min if node.height else limits.annotated_min
    ensure(
        node.count >= (1 if is_first or is_last or limits.tolerates_short_nodes else fewest),
        "no node is short",
    )
    ensure(node.count <= node.capacity and node.width == schema.width, "a node has room for its members")
    ensure(node.height or node.count <= limits.plain_max, "no leaf is too long")
    if node.height:
        check_children(schema, node, is_first, is_last, has_own_handles)
    for slot in range(node.count if has_own_handles and node.handles else 0):
        handle = node.handles[slot]
        ensure(handle is NO_REF or leaf_of(load(handle)) is node, "a handle knows its leaf")


@cython.cfunc
def check_children(
    schema: Schema, branch: Node, is_first: bool, is_last: bool, has_own_handles: bool
) -> None:
    ensure(branch.starts[0] == 0, "starts begin at zero")
    for slot in range(branch.count):
        child = branch.children[slot]
        is_handled: bool = has_own_handles and has_slot(branch.handled, slot)
        ensure(child.height == branch.height - 1, "all leaves are equally deep")
        ensure(rows_of_child(branch, slot) == rows_in(child), "starts are the running total of sizes")
        ensure(not is_handled or child.parent is branch, "a handled child knows its parent")
        at_start: bool = is_first and slot == 0
        at_end: bool = is_last and slot + 1 == branch.count
        if has_slot(branch.flipped, slot):
            at_start, at_end = at_end, at_start
        check_subtree(schema, child, at_start, at_end, is_handled)
        for column in range(schema.first_fold):
            check_summary(branch, slot, column)


@cython.cfunc
def check_summary(branch: Node, slot: Int, column: Int) -> None:
    lane = lane_of(branch, column)
    kept, true, tag = new_summary(), new_summary(), new_tag()
    try:
        if lane.codes and not has_slot(branch.tagged, slot):
            ensure(not get_tag(lane, slot, tag), "a tag is noted")
        if not has_slot(lane.stale, slot):
            ensure(lane.codes is not NULL, "a summary that counts exists")
            ensure(not is_behind(branch.children[slot], column), "a stale node has a stale parent")
            ensure(not lane.child_kinds[slot] & ~lane.kinds, "a lane has the kinds of its members")
            start_summary(kept, ALL_FIGURES)
            merge_members(kept, lane, slot, slot + 1, rows_of_child(branch, slot))
            summarise_child(branch, slot, column, true, tag)
            ensure(summaries_agree(kept, true), "a summary is that of its contents, after its tag")
    finally:
        release_summary(kept)
        release_summary(true)
        clear_tag(tag)
