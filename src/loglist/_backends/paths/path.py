"""The rows of one path tree, by position: a whole list, or a forest's exposed path."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.links import TALLY
    from loglist._backends.paths.nodes import (
        FLIPPED,
        TAGGED,
        OwnLane,
        PathNode,
        add_cell,
        item_in,
        lane_in,
        size_of,
        summaries_of,
    )
    from loglist._backends.tree import Tree
    from loglist._columns.changes import Change, change_by
    from loglist._columns.column import Column, Scan, clear_summary, mirror_summaries, release_summaries
    from loglist._columns.records import Summary, blank_summaries, new_summaries, summary_at
    from loglist._columns.rows import read_row
    from loglist._columns.schema import Schema
    from loglist._columns.tags import clear_tag, restore_tag
    from loglist._cython import Int, Void
    from loglist._memory.fixed import word_length
    from loglist._memory.lanes import Lane
    from loglist._memory.refs import NULL, free, load


# A splay tree takes a walk as it is, unless it is longer than any in a balanced tree.
LONG_WALK = cython.declare(Int, 64)


@cython.cclass
class PathTree(Tree):
    root: PathNode
    # The row that was last reached, with nothing pending on it or above it, and its position.
    finger: PathNode
    finger_at: Int
    # A *twig*, a subtree of at most so many rows, has no summaries: its rows are visited instead.
    twig_size: Int
    # Whether each walk down has to be paid for by lifting the node where it ends.
    splays: bool
    has_tilts: bool
    view: OwnLane

    @cython.cfunc
    def start(self, schema: Schema) -> None:
        Tree.start(self, schema)
        self.root = self.finger = NULL
        self.finger_at = 0
        self.twig_size = 1
        self.splays = self.has_tilts = False
        if not cython.compiled:
            self.view = NULL

    @cython.cfunc
    @cython.exceptval(check=False)
    def lift(self, node: PathNode) -> Void:
        """Make a node that has nothing pending on it or above it the root."""

    @cython.cfunc
    def reach(self, index: Int) -> PathNode:
        """The row at ``index``, from the root. No rotation brings anything pending above it again."""
        node = descend(self, self.root, index)
        if self.splays:
            self.lift(node)
        self.finger, self.finger_at = node, index
        return node

    @cython.cfunc
    def walk_to(self, index: Int) -> PathNode:
        """As ``reach``, but from the finger if that is on the row or beside it."""
        origin = node = self.finger
        if not node or not -1 <= index - self.finger_at <= 1:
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

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        node = self.walk_to(index)
        return read_row(lane_in(node, column, self.view), 0) if node.cells else load(item_in(node, 0))

    @cython.cfunc
    def seek(self, column: Int, index: Int) -> Lane:
        self.slot, self.run = 0, 1
        return lane_in(self.walk_to(index), column, self.view)

    @cython.cfunc
    @cython.exceptval(check=False)
    def touch(self, columns: Int) -> Void:
        node = self.finger
        steps: Int = 0
        while node and columns & ~node.stale:
            node.stale |= columns
            node = node.parent
            steps += 1
        TALLY.visits += steps
        if self.splays and steps > LONG_WALK:
            self.lift(self.finger)

    @cython.cfunc
    @cython.exceptval(check=False)
    def stale_columns(self) -> Int:
        return self.root.stale if self.root else 0

    @cython.cfunc
    def refresh(self, columns: Int) -> None:
        if self.root:
            refresh_path(self, self.root, columns)
        if not self.splays:
            self.tracked |= columns

    @cython.cfunc
    def prepare(self, column: Int, start: Int, stop: Int) -> None:
        # Splaying outdates every summary on the way, so a walk that is short enough is taken as it is.
        if (
            self.splays
            and stop - start < self.size
            and (is_deep(self.root, start) or is_deep(self.root, stop - 1))
        ):
            self.reach(stop - 1)
            self.reach(start)
        Tree.prepare(self, column, start, stop)

    @cython.cfunc
    @cython.exceptval(check=False)
    def root_summary(self, column: Int) -> Summary:
        return NULL if is_twig(self, self.root) else summary_at(summaries_of(self.root), column)

    @cython.cfunc
    def scan(self, column: Int, start: Int, stop: Int, scan: Scan) -> Int:
        if scan.is_light:
            if scan.changes:
                self.finger = NULL
            return scan_lightly(self, self.root, column, start, stop, scan)
        # Without recursion, since a search can lead down a splay tree's long chain.
        stale = self.schema.column(column).bit if scan.changes else 0
        node = deepest = self.root
        position: Int = 0
        depth: Int = 0
        greatest_depth: Int = 0
        from_above: bool = True
        while node and position < stop:
            TALLY.visits += 1
            if not from_above:
                if position >= start and scan.pass_rows(lane_in(node, column, self.view), 0, 1) == 0:
                    break
                position += 1
                if node.right:
                    node, from_above = node.right, True
                    depth += 1
                    continue
            elif position + node.size <= start or (
                start <= position and position + node.size <= stop and passes_over(self, node, column, scan)
            ):
                position += node.size
            else:
                if node.pending:
                    push(self, node)
                node.stale |= stale
                if depth > greatest_depth:
                    deepest, greatest_depth = node, depth
                from_above = node.left is not NULL
                if from_above:
                    node = node.left
                    depth += 1
                continue
            while node.parent and node.parent.right is node:
                node = node.parent
                depth -= 1
            node, from_above = node.parent, False
            depth -= 1
        if scan.changes:
            self.finger = NULL
        if self.splays and greatest_depth > LONG_WALK:
            self.lift(deepest)
        return position if node and position < stop else -1


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_twig(tree: PathTree, node: PathNode) -> bool:
    return node.size <= tree.twig_size


@cython.cfunc
@cython.exceptval(check=False)
def is_deep(node: PathNode, row: Int) -> bool:
    """Whether a row lies deeper than it could in a red-black tree."""
    steps = 2 * word_length(node.size)
    while steps:
        TALLY.visits += 1
        if node.pending & FLIPPED:
            row = node.size - 1 - row
        before = size_of(node.left)
        if row == before:
            return False
        if row < before:
            node = node.left
        else:
            row -= before + 1
            node = node.right
        steps -= 1
    return True


@cython.cfunc
def scan_lightly(tree: PathTree, node: PathNode, column: Int, start: Int, stop: Int, scan: Scan) -> Int:
    """The range is given in the node's rows. It recurses only down to its two ends, and into twigs."""
    TALLY.visits += 1
    if start <= 0 and stop >= node.size and passes_over(tree, node, column, scan):
        return -1
    summary: Summary = summary_at(summaries_of(node), column) if node.pending & TAGGED else NULL
    is_under: bool = summary is not NULL and summary.tag.flags != 0
    if is_under and not scan.steps_under(summary):
        is_under = False
        push(tree, node)
    if node.pending & FLIPPED:
        start, stop = node.size - stop, node.size - start
    row = size_of(node.left)
    if node.left and start < row:
        scan_lightly(tree, node.left, column, start, stop, scan)
    if start <= row < stop:
        scan.pass_rows(lane_in(node, column, tree.view), 0, 1)
    if node.right and row + 1 < stop:
        scan_lightly(tree, node.right, column, start - row - 1, stop - row - 1, scan)
    if is_under:
        scan.steps_out(summary)
    if scan.changes and not is_twig(tree, node):
        summary = summary_at(summaries_of(node), column)
        clear_summary(summary)
        gather_contents(tree, node, column, tree.schema.column(column), summary)
        restore_tag(summary)
    return -1


@cython.inline
@cython.cfunc
def descend(tree: PathTree, node: PathNode, row: Int) -> PathNode:
    while True:
        TALLY.visits += 1
        if node.pending:
            push(tree, node)
        before = size_of(node.left)
        if row == before:
            return node
        if row < before:
            node = node.left
        else:
            row -= before + 1
            node = node.right


@cython.cfunc
@cython.exceptval(check=False)
def flip_subtree(tree: PathTree, node: PathNode) -> Void:
    if node:
        node.pending ^= FLIPPED
        if tree.schema.has_folds and node.summaries:
            mirror_summaries(summaries_of(node), 0, tree.schema.width)


@cython.cfunc
@cython.exceptval(check=False)
def pass_flip_down(tree: PathTree, node: PathNode) -> Void:
    if node.pending & FLIPPED:
        node.pending ^= FLIPPED
        node.left, node.right = node.right, node.left
        if tree.has_tilts:
            node.tilt, node.back_tilt = node.back_tilt, node.tilt
        flip_subtree(tree, node.left)
        flip_subtree(tree, node.right)


@cython.cfunc
def push(tree: PathTree, node: PathNode) -> bool:
    """Hand down what is pending. If this fails, the node reads as it did."""
    for column in range(tree.schema.width if node.pending & TAGGED else 0):
        summary = summary_at(summaries_of(node), column)
        if summary.tag.flags:
            change = change_by(summary.tag, summary.non_machine)
            # Among machine numbers nothing can fail, because a cell has room for any.
            if change.shift is not None:
                offer_contents(tree, node, column, change)
            change.commit()
            offer_contents(tree, node, column, change)
            clear_tag(summary.tag)
    pass_flip_down(tree, node)
    node.pending = 0
    return True


@cython.inline
@cython.cfunc
def passes_over(tree: PathTree, node: PathNode, column: Int, scan: Scan) -> bool:
    """Offer a subtree by its summary, if it has one."""
    if is_twig(tree, node) or not scan.pass_summaries(summaries_of(node), column, 1, 1):
        return False
    if scan.changes:
        node.pending |= TAGGED
    return True


@cython.cfunc
def offer_contents(tree: PathTree, node: PathNode, column: Int, change: Change) -> None:
    if node.left and not passes_over(tree, node.left, column, change):
        offer_contents(tree, node.left, column, change)
    change.pass_rows(lane_in(node, column, tree.view), 0, 1)
    if node.right and not passes_over(tree, node.right, column, change):
        offer_contents(tree, node.right, column, change)


@cython.cfunc
def gather_contents(tree: PathTree, node: PathNode, column: Int, kind: Column, into: Summary) -> None:
    if tree.schema.has_folds:
        pass_flip_down(tree, node)
    if node.left and is_twig(tree, node.left):
        gather_contents(tree, node.left, column, kind, into)
    elif node.left:
        kind.gather(into, summaries_of(node.left), column, 1, 1)
    kind.gather_rows(into, lane_in(node, column, tree.view), 0, 1)
    if node.right and is_twig(tree, node.right):
        gather_contents(tree, node.right, column, kind, into)
    elif node.right:
        kind.gather(into, summaries_of(node.right), column, 1, 1)


@cython.cfunc
def refresh_path(tree: PathTree, root: PathNode, columns: Int) -> None:
    """Bring stale summaries up to date, children first. After a failure, it can go on where it stopped."""
    node = root
    while root.stale & columns:
        if node.left and node.left.stale & columns:
            node = node.left
        elif node.right and node.right.stale & columns:
            node = node.right
        else:
            refresh_row(tree, node, columns)
            node = node.parent


@cython.cfunc
def refresh_row(tree: PathTree, node: PathNode, columns: Int) -> None:
    TALLY.visits += 1
    width = tree.schema.width
    if not node.cells:
        add_cell(node)
    if is_twig(tree, node):
        drop_summaries(node, width)
    else:
        if not node.summaries:
            node.summaries = new_summaries(width)
            blank_summaries(summaries_of(node), 0, width)
        for column in range(width):
            kind = tree.schema.column(column)
            if kind.bit & columns & node.stale:
                clear_summary(summary_at(summaries_of(node), column))
                gather_contents(tree, node, column, kind, summary_at(summaries_of(node), column))
    node.stale &= ~columns


@cython.cfunc
@cython.exceptval(check=False)
def drop_summaries(node: PathNode, width: Int) -> Void:
    summaries = summaries_of(node)
    if summaries:
        node.summaries = NULL
        node.pending &= FLIPPED
        release_summaries(summaries, 0, width)
        free(summaries)
