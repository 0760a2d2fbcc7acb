"""For each node of a path tree: freeing it, showing it to the collector, counting its bytes, checking it."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.columns import PathShape, drop_records, is_twig, summarise_node
    from loglist._backends.paths.nodes import (
        CELL_SIZE,
        RECORD_SIZE,
        TAGGED,
        PathNode,
        cell_of,
        free_path_node,
        items_of,
        record_of,
        size_of,
    )
    from loglist._backends.tree import ensure
    from loglist._columns.kinds import UNSEEN
    from loglist._columns.records import new_summary
    from loglist._columns.summaries import is_pending, release_summary, summaries_agree
    from loglist._cython import Int, Void
    from loglist._memory.exact import set_zero
    from loglist._memory.refs import NULL, clear_ref
    from loglist._memory.runtime import Visitor, visit


@cython.cfunc
@cython.exceptval(check=False)
def free_row(tree: PathShape, node: PathNode, has_added_cell: bool) -> Void:
    """Free a node that nothing links to. This can run any ``__del__``."""
    if node.records:
        drop_records(tree, node)
    for column in range(tree.schema.width):
        clear_ref(items_of(node, column), 0)
        if node.cells:
            set_zero(cell_of(node, column).value)
    free_path_node(node, has_added_cell)


@cython.cfunc
@cython.exceptval(check=False)
def visit_row(tree: PathShape, node: PathNode, visitor: Visitor) -> Void:
    for column in range(tree.schema.width):
        visit(visitor, items_of(node, column)[0])
        if node.records and column < tree.schema.first_fold:
            visit(visitor, record_of(node, column).tag.item)
        elif node.records:
            visit(visitor, record_of(node, column).products[0])
            visit(visitor, record_of(node, column).products[1])


@cython.cfunc
@cython.exceptval(check=False)
def column_bytes(tree: PathShape, node: PathNode) -> Int:
    return tree.schema.width * ((CELL_SIZE if node.cells else 0) + (RECORD_SIZE if node.records else 0))


@cython.cfunc
def check_row(tree: PathShape, node: PathNode) -> None:
    check_link(node, node.left)
    check_link(node, node.right)
    ensure(node.size == size_of(node.left) + 1 + size_of(node.right), "a size counts the rows")
    for column in range(tree.schema.first_fold):
        if node.records:
            ensure(node.pending & TAGGED or not is_pending(record_of(node, column).tag), "a tag is noted")
        if not node.stale & tree.schema.bit(column):
            ensure(
                node.cells is not NULL and cell_of(node, column).code != UNSEEN, "a summarised row is known"
            )
            if not is_twig(tree, node):
                ensure(node.records is not NULL, "a summary that counts exists")
                check_record(tree, node, column)


@cython.cfunc
def check_record(tree: PathShape, node: PathNode, column: Int) -> None:
    true = new_summary()
    try:
        summarise_node(tree, node, column, true)
        ensure(
            summaries_agree(record_of(node, column).summary, true),
            "a summary is that of its contents, after its tag",
        )
    finally:
        release_summary(true)


@cython.cfunc
def check_link(node: PathNode, child: PathNode) -> None:
    if child:
        ensure(child.parent is node, "a child knows its parent")
        ensure(not child.stale & ~node.stale, "a stale node has a stale parent")
