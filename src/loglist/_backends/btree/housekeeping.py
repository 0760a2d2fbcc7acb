"""Walks over all nodes: to show them to the collector, to count their bytes, and to check them."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.branches import is_tagged, summary_of
    from loglist._backends.btree.leaves import capacity_of, slack_of
    from loglist._backends.btree.limits import Limits, fill_of, limits_for
    from loglist._backends.btree.nodes import FANOUT, NO_START, Node, lane_of, leaf_of, node_size
    from loglist._backends.btree.scanning import gather_node
    from loglist._backends.tree import Tree, ensure
    from loglist._columns.column import visit_summaries
    from loglist._columns.queries import Survey, summary_agrees
    from loglist._columns.records import ALL_COLUMNS, FOLD_COLUMNS, Summary, summary_size
    from loglist._columns.schema import Schema
    from loglist._cython import Int, Void
    from loglist._memory.lanes import lane_bytes
    from loglist._memory.refs import NO_REF, NULL, REF_SIZE, load
    from loglist._memory.runtime import Visitor, visit


@cython.cfunc
@cython.exceptval(check=False)
def visit_subtree(node: Node, visitor: Visitor) -> Void:
    if node.height:
        for slot in range(node.count):
            visit_subtree(node.children[slot], visitor)
        if node.summaries:
            visit_summaries(node.summaries, node.count * node.width, visitor)
        return
    for column in range(node.width):
        items = lane_of(node, column).items
        for slot in range(node.first, node.first + node.size):
            visit(visitor, items[slot])


@cython.cfunc
def subtree_bytes(limits: Limits, node: Node) -> Int:
    total = node_size(node.height, node.width)
    if node.height:
        for slot in range(node.count):
            total += subtree_bytes(limits, node.children[slot])
        return total + (limits.branch_max * node.width * summary_size() if node.summaries else 0)
    for column in range(node.width):
        total += lane_bytes(lane_of(node, column))
    return total + (capacity_of(node) * REF_SIZE if node.handles else 0)


@cython.cfunc
def check_subtree(tree: Tree, node: Node, start: Int, seams: list[Any]) -> None:
    """``start`` is the node's first position. Nodes that touch a seam may be short, or be only children."""
    limits = limits_for(tree.schema)
    at_seam = False
    for seam in seams:
        at_seam = at_seam or start <= seam <= start + node.size
    if node.parent:
        least = limits.branch_min if node.height else limits.annotated_min
        ensure(fill_of(node) >= (1 if at_seam else least), "no node is short")
    ensure(fill_of(node) <= (limits.branch_max if node.height else limits.plain_max), "no node is overfull")
    if node.height:
        check_children(tree, node, start, seams)
        return
    ensure(node.first >= 0 and slack_of(node, False) >= 0, "rows lie within the lanes")
    for slot in range(node.first, node.first + node.size if node.handles else 0):
        handle = node.handles[slot]
        ensure(handle is NO_REF or leaf_of(load(handle)) is node, "a handle knows its leaf")


@cython.cfunc
def check_children(tree: Tree, branch: Node, start: Int, seams: list[Any]) -> None:
    if branch.flipped:
        seams = [2 * start + branch.size - seam for seam in seams]
    rows: Int = 0
    for slot in range(branch.count):
        child = branch.children[slot]
        ensure(child.parent is branch and child.slot == slot, "a child knows its place")
        ensure(child.height == branch.height - 1 and child.width == branch.width, "all leaves are alike")
        ensure(branch.starts[slot] == rows, "starts are the running total of sizes")
        ensure(not child.stale & ~branch.stale, "a stale node has a stale parent")
        ensure(branch.outdated >> slot & 1 or not child.stale & tree.tracked, "a stale child is noted")
        ensure(branch.summaries is not NULL or child.stale == ALL_COLUMNS, "a summary that counts exists")
        check_subtree(tree, child, start + rows, seams)
        for column in range(branch.width if branch.summaries else 0):
            summary = summary_of(branch, slot, column)
            ensure(not summary.tag.flags or is_tagged(branch, slot), "a tag is noted")
            check_summary(tree.schema, child, column, summary)
        rows += child.size
    ensure(rows == branch.size, "a branch's size is that of its children")
    for slot in range(branch.count, FANOUT):
        ensure(branch.starts[slot] == NO_START, "unused starts are padded")


@cython.cfunc
def check_summary(schema: Schema, node: Node, column: Int, summary: Summary) -> None:
    if schema.column(column).bit & (node.stale | FOLD_COLUMNS):
        ensure(not summary.tag.flags, "a stale summary has no tag")
    else:
        contents = Survey()
        gather_node(schema, node, column, contents.summary)
        ensure(summary_agrees(summary, contents.summary), "a summary is that of its contents, after its tag")
