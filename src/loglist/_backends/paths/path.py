"""The rows of one path tree, by position: a whole list, or a forest's exposed path."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.cells import merge_cell, read_entry, read_entry_exactly, write_entry
    from loglist._backends.paths.columns import (
        PathShape,
        draft_change,
        is_twig,
        make_path_products,
        product_of,
        push,
        refresh_path,
        survey_path,
    )
    from loglist._backends.paths.drafts import close_drafts, commit_drafts, new_drafts
    from loglist._backends.paths.links import TALLY
    from loglist._backends.paths.nodes import FLIPPED, PathNode, cell_of, items_of, record_of, size_of
    from loglist._backends.tree import Tree
    from loglist._columns.folds import Product
    from loglist._columns.probes import Probe
    from loglist._columns.records import Summary, Tag, new_summary
    from loglist._columns.schema import FOLD_COLUMNS, Schema
    from loglist._columns.summaries import ALL_FIGURES, release_summary, start_summary
    from loglist._cython import Done, Int, Int32, Void
    from loglist._memory.exact import word_length
    from loglist._memory.refs import NO_REF, NULL, Refs, keep, load


# A splay tree takes a walk as it is, unless it is longer than any in a balanced tree.
LONG_WALK = cython.declare(Int, 64)
# A row this near the finger is reached from there.
NEAR_ROWS = cython.declare(Int, 4)


@cython.cclass
class PathTree(PathShape):
    # The row that was last reached, with nothing pending on it or above it, and its position.
    finger: PathNode
    finger_at: Int32

    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        Tree.start(self, schema)
        self.root = self.finger = NULL
        self.finger_at, self.twig_size = 0, 1
        self.splays = self.has_tilts = False

    @cython.cfunc
    @cython.exceptval(check=False)
    def lift(self, node: PathNode) -> Void:
        """Make a node that has nothing pending on it or above it the root."""

    @cython.final
    @cython.cfunc
    def reach(self, index: Int) -> PathNode:
        """The row at ``index``, from the root. No rotation brings anything pending above it again."""
        node = descend(self, self.root, index)
        if self.splays:
            self.lift(node)
        self.finger, self.finger_at = node, index
        return node

    @cython.final
    @cython.cfunc
    def walk_to(self, index: Int) -> PathNode:
        """As ``reach``, but from the finger if that is near."""
        origin = node = self.finger
        if not node or not -NEAR_ROWS <= index - self.finger_at <= NEAR_ROWS:
            return self.reach(index)
        before = TALLY.visits
        start = self.finger_at - size_of(node.left)
        while not start <= index < start + node.size:
            TALLY.visits += 1
            parent = node.parent
            if parent.right is node:
                start -= parent.size - node.size
            node = parent
        node = descend(self, node, index - start)
        if self.splays and TALLY.visits - before > LONG_WALK:
            self.lift(origin)
            self.lift(node)
        self.finger, self.finger_at = node, index
        return node

    # Reading and writing rows.

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        return read_entry(self.walk_to(index), column)

    @cython.cfunc
    def read_into(self, refs: Refs, column: Int, start: Int, step: Int, count: Int, exactly: bool) -> Done:
        for k in range(count):
            node = self.walk_to(start + k * step)
            refs[k] = keep(read_entry_exactly(node, column) if exactly else read_entry(node, column))

    @cython.cfunc
    def assign(self, column: Int, index: Int, value: Any) -> Any:
        self.catch_up()
        return self.put(column, index, value)

    @cython.final
    @cython.cfunc
    def put(self, column: Int, index: Int, value: Any) -> Any:
        """``assign``, without catching up."""
        node = self.walk_to(index)
        old, bit = write_entry(node, column, value), self.schema.bit(column)
        steps: Int = 0
        while node and not node.stale & bit:
            node.stale |= bit
            node, steps = node.parent, steps + 1
        TALLY.visits += steps
        if self.splays and steps > LONG_WALK:
            self.lift(self.finger)
        return old

    @cython.cfunc
    def open_rows(self, start: Int, step: Int, count: Int) -> Done:
        for k in range(count):
            self.walk_to(start + k * step)

    @cython.cfunc
    def swap_entries(self, column: Int, start: Int, step: Int, entries: list[Any]) -> Done:
        for k in range(len(entries)):
            entries[k] = self.put(column, start + k * step, entries[k])
        if column >= self.schema.first_fold:
            self.drop_stale_products()

    # Summaries and products.

    @cython.final
    @cython.inline
    @cython.cfunc
    def drop_stale_products(self) -> Done:
        """It cannot fail. It follows each removal, because a product may hold the removed element."""
        if self.schema.has_folds and self.root:
            refresh_path(self, self.root, FOLD_COLUMNS)

    @cython.cfunc
    @cython.exceptval(check=False)
    def tracks(self) -> bool:
        return not self.splays

    @cython.cfunc
    def refresh(self, columns: Int) -> Done:
        if self.root and self.root.stale & columns:
            refresh_path(self, self.root, columns)
        if not self.splays:
            self.tracked |= columns

    @cython.cfunc
    def make_products(self, column: Int) -> bool:
        self.drop_stale_products()
        return make_path_products(self, column)

    @cython.cfunc
    def prepare(self, column: Int, start: Int, stop: Int) -> Done:
        # Splaying outdates every record on the way, so a walk that is short enough is taken as it is.
        if (
            self.splays
            and stop - start < self.size
            and (is_deep(self.root, start) or is_deep(self.root, stop - 1))
        ):
            self.reach(stop - 1)
            self.reach(start)
        Tree.prepare(self, column, start, stop)

    @cython.cfunc
    def survey(self, column: Int, start: Int, stop: Int, into: Summary) -> Done:
        survey_path(self, self.root, column, start, stop, into)

    @cython.cfunc
    def change(self, column: Int, start: Int, stop: Int, tag: Tag) -> Done:
        drafts = new_drafts()
        self.finger = NULL
        try:
            draft_change(self, self.root, column, start, stop, tag, drafts)
            commit_drafts(drafts)
        finally:
            close_drafts(drafts)

    @cython.cfunc
    def search(self, column: Int, start: Int, stop: Int, probe: Probe) -> Int:
        return self.first_refused(column, start, stop, probe, None)

    @cython.cfunc
    def multiply(self, column: Int, start: Int, stop: Int, product: Product) -> Int:
        return self.first_refused(column, start, stop, None, product)

    @cython.final
    @cython.cfunc
    def first_refused(
        self, column: Int, start: Int, stop: Int, probe: Probe | None, product: Product | None
    ) -> Int:
        """Offer a range to one of the two. It does not recurse, since a splay tree can be one long chain."""
        node = deepest = self.root
        position: Int = 0
        depth: Int = 0
        greatest_depth: Int = 0
        from_above: bool = True
        while node and position < stop:
            TALLY.visits += 1
            if not from_above:
                if position >= start and not accepts_row(node, column, probe, product):
                    break
                position += 1
                if node.right:
                    node, from_above, depth = node.right, True, depth + 1
                    continue
            elif position + node.size <= start or (
                start <= position <= stop - node.size
                and not is_twig(self, node)
                and accepts_subtree(node, column, probe, product)
            ):
                position += node.size
            else:
                push(self, node)
                if depth > greatest_depth:
                    deepest, greatest_depth = node, depth
                from_above = node.left is not NULL
                if from_above:
                    node, depth = node.left, depth + 1
                continue
            while node.parent and node.parent.right is node:
                node, depth = node.parent, depth - 1
            node, from_above, depth = node.parent, False, depth - 1
        if self.splays and greatest_depth > LONG_WALK:
            self.lift(deepest)
        return position if node and position < stop else -1


@cython.inline
@cython.cfunc
def accepts_subtree(node: PathNode, column: Int, probe: Probe | None, product: Product | None) -> bool:
    if product is not None:
        return product_of(node, column, False) is not NO_REF and product.takes(
            load(product_of(node, column, False))
        )
    return probe is not None and probe.passes(record_of(node, column).summary)


@cython.cfunc
def accepts_row(node: PathNode, column: Int, probe: Probe | None, product: Product | None) -> bool:
    if product is not None:
        return product.takes(load(items_of(node, column)[0]))
    row = new_summary()
    try:
        start_summary(row, ALL_FIGURES)
        merge_cell(row, cell_of(node, column))
        return not row.count or (probe is not None and probe.passes(row))
    finally:
        release_summary(row)


@cython.cfunc
@cython.exceptval(check=False)
def is_deep(node: PathNode, row: Int) -> bool:
    """Whether a row lies deeper than it could in a red-black tree."""
    for _ in range(2 * word_length(node.size)):
        TALLY.visits += 1
        if node.pending & FLIPPED:
            row = node.size - 1 - row
        before = size_of(node.left)
        if row == before:
            return False
        if row < before:
            node = node.left
        else:
            node, row = node.right, row - before - 1
    return True


@cython.inline
@cython.cfunc
def descend(tree: PathShape, node: PathNode, row: Int) -> PathNode:
    while True:
        TALLY.visits += 1
        push(tree, node)
        before = size_of(node.left)
        if row == before:
            return node
        if row < before:
            node = node.left
        else:
            node, row = node.right, row - before - 1
