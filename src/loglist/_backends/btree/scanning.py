"""Gathering summaries, and offering them to a scan. A range is given in the rows of the node at hand."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.branches import add_summaries, enter, mark_stale
    from loglist._backends.btree.leaves import capacity_of, reshape
    from loglist._backends.btree.limits import Limits, is_scanned
    from loglist._backends.btree.nodes import ALL_SLOTS, Node, child_at, lane_of, slots_between
    from loglist._backends.tree import Tree
    from loglist._columns.column import Scan, clear_summary, mirror_summaries
    from loglist._columns.records import Summaries, Summary, summary_at
    from loglist._columns.schema import Schema
    from loglist._cython import Int
    from loglist._memory.lanes import add_words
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
        if columns & ~tree.tracked:
            node.outdated = ALL_SLOTS
        for slot in range(node.count):
            if node.outdated >> slot & 1:
                child = node.children[slot]
                if child.stale & columns:
                    too_long = refresh_subtree(
                        tree, limits, child, columns, node.summaries, slot * node.width
                    )
                    if too_long:
                        return too_long
                if not child.stale & tree.tracked:
                    node.outdated &= ~slots_between(slot, slot + 1)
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
def scan_subtree(limits: Limits, node: Node, column: Int, start: Int, stop: Int, scan: Scan, bit: Int) -> Int:
    """``Tree.scan`` on a node that has been entered. ``bit`` is the column's."""
    if scan.changes:
        mark_stale(node, bit)
    if not node.height:
        found = scan.pass_rows(lane_of(node, column), node.first + start, node.first + stop) - node.first
        return found if found < stop else -1
    slot, last = child_at(node, start), child_at(node, stop - 1)
    # The children before this slot end within the range.
    inside = last + 1 if stop == (node.starts[last + 1] if last + 1 < node.count else node.size) else last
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
        child, offset = enter(limits, node, slot), node.starts[slot]
        found = scan_subtree(
            limits, child, column, max(start - offset, 0), min(stop - offset, child.size), scan, bit
        )
        if found >= 0:
            return offset + found
        slot += 1
    return -1
