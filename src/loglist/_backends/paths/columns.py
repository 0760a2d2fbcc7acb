"""The walks over one column of a path tree. A range is given in the rows of the node at hand.

A *twig*, a subtree of at most ``twig_size`` rows, has no records: its rows are visited instead.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.cells import classify_cell, draft_tagged_cell, merge_cell
    from loglist._backends.paths.drafts import Drafts, close_drafts, commit_drafts, draft_record, new_drafts
    from loglist._backends.paths.links import TALLY
    from loglist._backends.paths.nodes import (
        FLIPPED,
        TAGGED,
        PathNode,
        add_cell,
        add_records,
        cell_of,
        items_of,
        record_of,
        size_of,
    )
    from loglist._backends.tree import Tree
    from loglist._columns.folds import FAILED, NO_FACTOR, combined
    from loglist._columns.records import Kinds, Summary, Tag, new_summary
    from loglist._columns.schema import FOLD_COLUMNS, NUMBER_COLUMNS
    from loglist._columns.summaries import (
        ALL_FIGURES,
        clear_tag,
        compose_tag,
        is_pending,
        merge_summary,
        release_summary,
        start_summary,
        step_out,
        step_under,
        tag_summary,
    )
    from loglist._cython import Done, Int, Int32, Void
    from loglist._memory.refs import NO_REF, NULL, Ref, clear_ref, free, keep, load, reverse_slots
    from loglist._memory.runtime import Flag


@cython.cclass
class PathShape(Tree):
    """What the walks need to know of a tree. ``PathTree`` has its calls."""

    root: PathNode
    twig_size: Int32
    # Whether each walk down has to be paid for by lifting the node where it ends.
    splays: Flag
    has_tilts: Flag


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_twig(tree: PathShape, node: PathNode) -> bool:
    return node.size <= tree.twig_size


# Handing down what is pending.


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def flip_subtree(node: PathNode) -> Void:
    if node:
        node.pending ^= FLIPPED


@cython.cfunc
@cython.exceptval(check=False)
def push_flip(tree: PathShape, node: PathNode) -> Void:
    node.pending ^= FLIPPED
    node.left, node.right = node.right, node.left
    if tree.has_tilts:
        node.tilt, node.back_tilt = node.back_tilt, node.tilt
    for column in range(tree.schema.first_fold, tree.schema.width if node.records else 0):
        reverse_slots(record_of(node, column).products, 0, 2)
    flip_subtree(node.left)
    flip_subtree(node.right)


@cython.inline
@cython.cfunc
def push(tree: PathShape, node: PathNode) -> Done:
    """If this fails, the node reads as it did."""
    if node.pending & TAGGED:
        for column in range(tree.schema.first_fold):
            if is_pending(record_of(node, column).tag):
                push_path_tag(tree, node, column)
        node.pending ^= TAGGED
    if node.pending:
        push_flip(tree, node)


@cython.cfunc
def push_path_tag(tree: PathShape, node: PathNode, column: Int) -> Done:
    drafts, tag = new_drafts(), record_of(node, column).tag
    try:
        draft_tagged_contents(tree, node, column, tag, drafts)
        commit_drafts(drafts)
        clear_tag(tag)
    finally:
        close_drafts(drafts)


@cython.cfunc
def draft_tagged_contents(tree: PathShape, node: PathNode, column: Int, tag: Tag, drafts: Drafts) -> Done:
    draft_tagged_cell(drafts, cell_of(node, column), tag)
    if node.left:
        draft_tagged_subtree(tree, node.left, column, tag, drafts)
    if node.right:
        draft_tagged_subtree(tree, node.right, column, tag, drafts)


@cython.inline
@cython.cfunc
def draft_tagged_subtree(tree: PathShape, node: PathNode, column: Int, tag: Tag, drafts: Drafts) -> Done:
    if is_twig(tree, node):
        draft_tagged_contents(tree, node, column, tag, drafts)
    else:
        record = draft_record(drafts, record_of(node, column))
        compose_tag(record.tag, record.summary.kinds, tag)
        tag_summary(record.summary, tag)
        node.pending |= TAGGED


# Summaries.


@cython.cfunc
def refresh_path(tree: PathShape, root: PathNode, columns: Int) -> Done:
    """Bring stale records up to date, children first. After a failure, it can go on where it stopped."""
    node = root
    while root.stale & columns:
        if node.left and node.left.stale & columns:
            node = node.left
        elif node.right and node.right.stale & columns:
            node = node.right
        else:
            TALLY.visits += 1
            if columns & NUMBER_COLUMNS:
                refresh_numbers(tree, node, columns & node.stale)
            if columns & node.stale & FOLD_COLUMNS:
                drop_products(tree, node)
            node.stale &= ~columns
            node = node.parent


@cython.inline
@cython.cfunc
def refresh_numbers(tree: PathShape, node: PathNode, columns: Int) -> Done:
    if not node.cells:
        add_cell(node)
    if is_twig(tree, node):
        if node.records:
            drop_records(tree, node)
    elif not node.records:
        add_records(node, tree.schema.width)
    for column in range(tree.schema.first_fold):
        if columns & tree.schema.bit(column):
            classify_cell(cell_of(node, column))
            if node.records:
                regather(tree, node, column)


@cython.inline
@cython.cfunc
def regather(tree: PathShape, node: PathNode, column: Int) -> Done:
    summary = record_of(node, column).summary
    kinds: Kinds = summary.kinds
    try:
        summarise_node(tree, node, column, summary)
    except BaseException:
        # A tag that is pending above still needs to know them.
        summary.kinds = kinds
        raise


@cython.inline
@cython.cfunc
def summarise_node(tree: PathShape, node: PathNode, column: Int, summary: Summary) -> Done:
    start_summary(summary, ALL_FIGURES)
    merge_contents(tree, node, column, summary)
    if node.pending & TAGGED and is_pending(record_of(node, column).tag):
        tag_summary(summary, record_of(node, column).tag)


@cython.cfunc
def merge_contents(tree: PathShape, node: PathNode, column: Int, into: Summary) -> Done:
    if node.left:
        merge_subtree(tree, node.left, column, into)
    if node.right:
        merge_subtree(tree, node.right, column, into)
    merge_cell(into, cell_of(node, column))


@cython.inline
@cython.cfunc
def merge_subtree(tree: PathShape, node: PathNode, column: Int, into: Summary) -> Done:
    if is_twig(tree, node):
        merge_contents(tree, node, column, into)
    else:
        merge_summary(into, record_of(node, column).summary)


@cython.cfunc
@cython.exceptval(check=False)
def drop_products(tree: PathShape, node: PathNode) -> Void:
    for column in range(tree.schema.first_fold, tree.schema.width if node.records else 0):
        clear_ref(record_of(node, column).products, 0)
        clear_ref(record_of(node, column).products, 1)


@cython.cfunc
@cython.exceptval(check=False)
def drop_records(tree: PathShape, node: PathNode) -> Void:
    drop_products(tree, node)
    for column in range(tree.schema.first_fold):
        release_summary(record_of(node, column).summary)
        clear_tag(record_of(node, column).tag)
    free(node.records)
    node.records = NULL
    node.pending &= FLIPPED


# Reading and changing a range. These recurse only down to its two ends, and step under what is pending.


@cython.cfunc
def survey_path(tree: PathShape, node: PathNode, column: Int, start: Int, stop: Int, into: Summary) -> Done:
    TALLY.visits += 1
    if start <= 0 and stop >= node.size:
        merge_subtree(tree, node, column, into)
    elif node.pending & TAGGED and is_pending(tag := record_of(node, column).tag):
        spare = new_summary()
        try:
            part = step_under(into, spare, tag)
            survey_contents(tree, node, column, start, stop, part)
            step_out(into, part, tag)
        finally:
            release_summary(spare)
    else:
        survey_contents(tree, node, column, start, stop, into)


@cython.inline
@cython.cfunc
def survey_contents(
    tree: PathShape, node: PathNode, column: Int, start: Int, stop: Int, into: Summary
) -> Done:
    if node.pending & FLIPPED:
        start, stop = node.size - stop, node.size - start
    row = size_of(node.left)
    # The side that the range cuts comes first, so that the summary is mostly still empty under a tag.
    if node.left and 0 < start < row:
        survey_path(tree, node.left, column, start, stop, into)
    if node.right and row + 1 < stop:
        survey_path(tree, node.right, column, start - row - 1, stop - row - 1, into)
    if node.left and start <= 0:
        survey_path(tree, node.left, column, start, stop, into)
    if start <= row < stop:
        merge_cell(into, cell_of(node, column))


@cython.cfunc
def draft_change(
    tree: PathShape, node: PathNode, column: Int, start: Int, stop: Int, tag: Tag, drafts: Drafts
) -> Done:
    TALLY.visits += 1
    if start <= 0 and stop >= node.size:
        draft_tagged_subtree(tree, node, column, tag, drafts)
    else:
        # Additions that change no kind can be made in any order, so one may stay pending above another.
        if node.pending & TAGGED:
            record = record_of(node, column)
            if is_pending(record.tag) and (record.tag.moved or record.summary.kinds & tag.moved):
                push_path_tag(tree, node, column)
        node.stale |= tree.schema.bit(column)
        if node.pending & FLIPPED:
            start, stop = node.size - stop, node.size - start
        row = size_of(node.left)
        if node.left and start < row:
            draft_change(tree, node.left, column, start, stop, tag, drafts)
        if start <= row < stop:
            draft_tagged_cell(drafts, cell_of(node, column), tag)
        if node.right and row + 1 < stop:
            draft_change(tree, node.right, column, start - row - 1, stop - row - 1, tag, drafts)


# A fold's products.


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def product_of(node: PathNode, column: Int, backwards: bool) -> Ref:
    if node.size == 1:
        return items_of(node, column)[0]
    return (
        record_of(node, column).products[backwards != (node.pending & FLIPPED != 0)]
        if node.records
        else NO_REF
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def lacks_product(tree: PathShape, node: PathNode, column: Int) -> bool:
    if not node:
        return False
    return product_of(node, column, False) is NO_REF or (
        tree.was_reversed and product_of(node, column, True) is NO_REF
    )


@cython.cfunc
def make_path_products(tree: PathShape, column: Int) -> bool:
    """``Tree.make_products``, children first and without recursion, for a tree with no stale product."""
    node: PathNode = tree.root if lacks_product(tree, tree.root, column) else NULL
    child: PathNode = NULL
    while node:
        TALLY.visits += 1
        if not child and lacks_product(tree, node.left, column):
            node = node.left
        elif child is not node.right and lacks_product(tree, node.right, column):
            node, child = node.right, NULL
        else:
            if not node.records:
                add_records(node, tree.schema.width)
            for direction in range(1 + tree.was_reversed):
                if record_of(node, column).products[direction] is NO_REF:
                    product = product_of_contents(node, column, tree.schema.combiners[column], direction == 1)
                    record_of(node, column).products[direction] = (
                        NO_REF if product is FAILED else keep(product)
                    )
            node, child = node.parent, node
    return not lacks_product(tree, tree.root, column)


@cython.cfunc
def product_of_contents(node: PathNode, column: Int, combine: Any, backwards: bool) -> Any:
    first, last = node.right if backwards else node.left, node.left if backwards else node.right
    product = combined(combine, factor_of(first, column, backwards), load(items_of(node, column)[0]))
    return combined(combine, product, factor_of(last, column, backwards))


@cython.inline
@cython.cfunc
def factor_of(node: PathNode, column: Int, backwards: bool) -> Any:
    if not node:
        return NO_FACTOR
    return (
        FAILED if product_of(node, column, backwards) is NO_REF else load(product_of(node, column, backwards))
    )
