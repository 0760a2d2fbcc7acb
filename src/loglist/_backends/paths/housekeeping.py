"""For each node of a path tree: freeing it, showing it to the collector, counting its bytes, checking it."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.nodes import (
        CELL_SIZE,
        TAGGED,
        PathNode,
        item_in,
        lane_in,
        size_of,
        summaries_of,
    )
    from loglist._backends.paths.path import PathTree, drop_summaries, gather_contents, is_twig
    from loglist._backends.tree import ensure
    from loglist._columns.column import visit_summaries
    from loglist._columns.queries import Survey, summary_agrees
    from loglist._columns.records import ALL_COLUMNS, FOLD_COLUMNS, summary_at, summary_size
    from loglist._cython import Int, Void
    from loglist._memory.refs import NULL, clear_ref, free
    from loglist._memory.runtime import Visitor, visit


@cython.cfunc
@cython.exceptval(check=False)
def free_row(tree: PathTree, node: PathNode) -> Void:
    """Free a node that nothing links to. This can run any ``__del__``."""
    for column in range(tree.schema.width):
        clear_ref(lane_in(node, column, tree.view).items, 0)
    drop_summaries(node, tree.schema.width)
    free(node)


@cython.cfunc
@cython.exceptval(check=False)
def visit_row(tree: PathTree, node: PathNode, visitor: Visitor) -> Void:
    for column in range(tree.schema.width):
        visit(visitor, item_in(node, column))
    if node.summaries:
        visit_summaries(summaries_of(node), tree.schema.width, visitor)


@cython.cfunc
@cython.exceptval(check=False)
def column_bytes(tree: PathTree, node: PathNode) -> Int:
    return tree.schema.width * ((CELL_SIZE if node.cells else 0) + (summary_size() if node.summaries else 0))


@cython.cfunc
def check_row(tree: PathTree, node: PathNode) -> None:
    check_link(node, node.left)
    check_link(node, node.right)
    ensure(node.size == size_of(node.left) + 1 + size_of(node.right), "a size counts the rows")
    ensure(node.cells is not NULL or node.stale == ALL_COLUMNS, "summaries need cells")
    ensure(
        node.summaries is not NULL or node.stale == ALL_COLUMNS or is_twig(tree, node),
        "a summary that counts exists",
    )
    for column in range(tree.schema.width if node.summaries else 0):
        kind, summary = tree.schema.column(column), summary_at(summaries_of(node), column)
        ensure(not summary.tag.flags or node.pending & TAGGED, "a tag is noted")
        if kind.bit & (node.stale | FOLD_COLUMNS):
            ensure(not summary.tag.flags, "a stale summary has no tag")
        else:
            contents = Survey()
            gather_contents(tree, node, column, kind, contents.summary)
            ensure(
                summary_agrees(summary, contents.summary), "a summary is that of its contents, after its tag"
            )


@cython.cfunc
def check_link(node: PathNode, child: PathNode) -> None:
    if child:
        ensure(child.parent is node, "a child knows its parent")
        ensure(not child.stale & ~node.stale, "a stale node has a stale parent")
