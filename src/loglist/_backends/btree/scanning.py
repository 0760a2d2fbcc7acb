"""Gathering summaries, and offering them to a scan. A range is given in the rows of the node at hand."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.branches import add_summaries, enter, mark_stale, push_tags, summary_of
    from loglist._backends.btree.leaves import capacity_of, reshape
    from loglist._backends.btree.limits import Limits, is_scanned, limits_for
    from loglist._backends.btree.nodes import (
        ALL_SLOTS,
        Node,
        Slots,
        child_at,
        first_slot,
        lane_of,
        prefetch_children,
        slots_between,
    )
    from loglist._backends.tree import Tree
    from loglist._columns.column import Scan, clear_summary, mirror_summaries
    from loglist._columns.records import Summaries, Summary, summary_at
    from loglist._columns.schema import Schema
    from loglist._columns.tags import restore_tag
    from loglist._cython import Int
    from loglist._memory.lanes import add_words, prefetch_rows
    from loglist._memory.refs import NULL


@cython.cfunc
def gather_node(schema: Schema, node: Node, column: Int, into: Summary) -> None:
    if node.height:
        schema.column(column).gather(into, node.summaries, column, node.count, node.width)
    else:
        add_words(lane_of(node, column))
        schema.column(column).gather_rows(into, lane_of(node, column), node.first, node.first + node.size)


@cython.cfunc
def refresh_subtree(
    tree: Tree, limits: Limits, node: Node, columns: Int, summaries: Summaries, at: Int
) -> Node:
    """Refresh the node's ``summaries`` from ``at`` on, or stop and return a leaf that is too long."""
    if node.height:
        add_summaries(limits, node)
        due: Slots = (ALL_SLOTS if columns & ~tree.tracked else node.outdated) & slots_between(0, node.count)
        outdated: Slots = 0
        while due:
            slot = first_slot(due)
            due &= due - 1
            child = node.children[slot]
            if child.stale & columns:
                too_long = refresh_subtree(tree, limits, child, columns, node.summaries, slot * node.width)
                if too_long:
                    return too_long
            if child.stale & tree.tracked:
                outdated |= slots_between(slot, slot + 1)
        node.outdated = outdated
    elif node.size > limits.summarised_max:
        return node
    elif not is_scanned(node) and capacity_of(node) > limits.summarised_max:
        reshape(node, node.size, 0)
    for column in range(node.width):
        if tree.schema.column(column).bit & columns & node.stale:
            clear_summary(summary_at(summaries, at + column))
            gather_node(tree.schema, node, column, summary_at(summaries, at + column))
            if node.flipped:
                mirror_summaries(summaries, at + column, 1)
    node.stale &= ~columns
    return NULL  # type: ignore[no-any-return]


@cython.cfunc
def scan_subtree(tree: Tree, node: Node, column: Int, start: Int, stop: Int, scan: Scan) -> Int:
    """``Tree.scan`` on a node that has been entered, unless the scan is light."""
    if node.flipped:
        start, stop = node.size - stop, node.size - start
    if scan.changes and not scan.is_light:
        mark_stale(node, tree.schema.column(column).bit)
    if not node.height:
        lane = lane_of(node, column)
        prefetch_rows(lane, node.first + start, node.first + stop)
        found = scan.pass_rows(lane, node.first + start, node.first + stop) - node.first
        return found if found < stop else -1
    slot, last = child_at(node, start), child_at(node, stop - 1)
    # The children before this slot end within the range.
    inside = last + 1 if stop == (node.starts[last + 1] if last + 1 < node.count else node.size) else last
    prefetch_children(node, slot, last)
    while slot <= last:
        if start <= node.starts[slot] and slot < inside:
            passed = scan.pass_summaries(
                node.summaries, slot * node.width + column, inside - slot, node.width
            )
            if scan.changes:
                node.tagged |= slots_between(slot, inside)
            slot += passed
            if slot > last:
                break
        found = scan_child(
            tree, node, slot, column, start - node.starts[slot], stop - node.starts[slot], scan
        )
        if found >= 0:
            return node.starts[slot] + found
        slot += 1
    return -1


@cython.cfunc
def scan_child(tree: Tree, branch: Node, slot: Int, column: Int, start: Int, stop: Int, scan: Scan) -> Int:
    child, summary = branch.children[slot], summary_of(branch, slot, column)
    is_under: bool = False
    if not scan.is_light:
        enter(limits_for(tree.schema), branch, slot)
    elif summary.tag.flags:
        is_under = scan.steps_under(summary)
        if not is_under:
            push_tags(branch, slot)
    found = scan_subtree(tree, child, column, max(start, 0), min(stop, child.size), scan)
    if is_under:
        scan.steps_out(summary)
    if scan.changes and scan.is_light:
        gather_again(tree.schema, child, column, summary)
    return found


@cython.cfunc
def gather_again(schema: Schema, node: Node, column: Int, summary: Summary) -> bool:
    clear_summary(summary)
    gather_node(schema, node, column, summary)
    restore_tag(summary)
    return True
