"""The wide tree's state, and the work that its calls share: mending, gathering, and moving the finger."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.balance import fracture, mend
    from loglist._backends.btree.branches import (
        append_child,
        enter,
        free_node,
        mark_stale,
        push_flip,
        summary_of,
    )
    from loglist._backends.btree.housekeeping import (
        check_subtree,
        check_summary,
        subtree_bytes,
        visit_subtree,
    )
    from loglist._backends.btree.leaves import trim
    from loglist._backends.btree.limits import Limits, limits_for
    from loglist._backends.btree.nodes import FourPositions, Node, child_at, new_node, shift_starts
    from loglist._backends.btree.scanning import refresh_subtree
    from loglist._backends.tree import Tree, ensure, leads_to
    from loglist._columns.column import has_tags, release_summaries, visit_summaries
    from loglist._columns.records import (
        ALL_COLUMNS,
        Summaries,
        Summary,
        blank_summaries,
        new_summaries,
        summary_at,
        summary_size,
    )
    from loglist._columns.schema import Schema
    from loglist._cython import Int, Int32, Void
    from loglist._memory.refs import NULL, free
    from loglist._memory.runtime import Visitor, weakly


@cython.cclass
class WideUpkeep(Tree):
    """Nothing here changes which rows there are, or their order."""

    root: Node
    # The root's own summaries, which never have a tag.
    summaries: Summaries
    # The leaf that was last reached, with nothing pending on it or above it, and its first position.
    finger: Node
    finger_start: Int32
    # The positions beside which the last edit may have left short nodes.
    seam_count: Int32
    seams: FourPositions

    @cython.cfunc
    def start(self, schema: Schema) -> None:
        Tree.start(self, schema)
        self.root = self.finger = NULL
        self.summaries = NULL
        self.finger_start = self.seam_count = 0
        if not cython.compiled:
            self.seams = [0, 0, 0, 0]

    def __dealloc__(self) -> None:
        self.free_nodes()

    @cython.cfunc
    @cython.exceptval(check=False)
    def free_nodes(self) -> Void:
        root, summaries = self.root, self.summaries
        self.root = self.finger = NULL
        self.summaries = NULL
        self.size = self.seam_count = self.window_stop = 0
        if summaries:
            release_summaries(summaries, 0, self.schema.width)
            free(summaries)
        if root:
            root.tree = NULL
            free_node(root)

    @cython.cfunc
    @cython.exceptval(check=False)
    def visit_nodes(self, visitor: Visitor) -> Void:
        if self.root:
            visit_subtree(self.root, visitor)
        if self.summaries:
            visit_summaries(self.summaries, self.schema.width, visitor)

    # The root and the shape.

    @cython.final
    @cython.cfunc
    @cython.exceptval(check=False)
    def set_root(self, root: Node) -> Void:
        self.root, self.finger, self.size = root, NULL, 0
        if root:
            root.parent, root.tree, root.stale = NULL, weakly(self), ALL_COLUMNS
            self.size = root.size

    @cython.final
    @cython.cfunc
    def raise_root(self) -> None:
        parent = new_node(self.root.height + 1, self.root.width)
        self.root.stale = ALL_COLUMNS
        append_child(parent, self.root)
        self.set_root(parent)

    @cython.final
    @cython.cfunc
    @cython.exceptval(check=False)
    def lower_root(self) -> Void:
        """Take off roots that have an only child and nothing pending."""
        while self.root.height and self.root.count == 1 and not self.root.flipped:
            root = self.root
            if root.summaries and has_tags(root.summaries, root.width):
                return
            self.set_root(root.children[0])
            if root.summaries:
                release_summaries(root.summaries, 0, root.width)
            root.count = 0
            free_node(root)

    @cython.final
    @cython.inline
    @cython.cfunc
    def entered_root(self, limits: Limits) -> Node:
        if self.root.flipped:
            push_flip(limits, self.root)
        return self.root

    @cython.final
    @cython.cfunc
    def make_room(self, limits: Limits, children: Int) -> None:
        """Leave the root an entered branch that can take so many more children."""
        if not self.root.height or self.root.count + children > limits.branch_max:
            self.raise_root()
        mark_stale(self.entered_root(limits), ALL_COLUMNS)

    @cython.final
    @cython.cfunc
    @cython.exceptval(check=False)
    def note_seam(self, position: Int) -> Void:
        self.seams[self.seam_count] = position
        self.seam_count += 1
        self.finger = NULL

    @cython.cfunc
    def rebalance(self) -> None:
        while self.seam_count:
            self.finger = NULL
            seam = self.seams[self.seam_count - 1]
            if seam > 0:
                self.mend_at(seam - 1)
            if seam < self.size:
                self.mend_at(seam)
            self.seam_count -= 1

    @cython.final
    @cython.cfunc
    def mend_at(self, position: Int) -> None:
        if self.root.height:
            limits = limits_for(self.schema)
            mend(limits, self.entered_root(limits), position)
            self.lower_root()
        else:
            trim(self.root)

    @cython.final
    @cython.cfunc
    def divide(self, limits: Limits, node: Node, kept: Int) -> None:
        """Split a node that has no tag above it into two siblings. The first has ``kept`` members."""
        self.finger = NULL
        if not node.parent:
            self.raise_root()
        elif node.parent.count >= limits.branch_max:
            self.divide(limits, node.parent, node.parent.count >> 1)
        try:
            if node.parent.flipped:
                push_flip(limits, node.parent)
            enter(limits, node.parent, node.slot)
            rows: Int = node.starts[kept] if node.height else kept
            fracture(limits, node.parent, node.parent.starts[node.slot] + rows)
        finally:
            self.lower_root()

    # Summaries.

    @cython.cfunc
    @cython.exceptval(check=False)
    def stale_columns(self) -> Int:
        return self.root.stale if self.root else 0

    @cython.cfunc
    def refresh(self, columns: Int) -> None:
        while self.size and self.root.stale & columns:
            if not self.summaries:
                self.summaries = new_summaries(self.root.width)
                blank_summaries(self.summaries, 0, self.root.width)
            limits = limits_for(self.schema)
            leaf = refresh_subtree(self, limits, self.root, columns, self.summaries, 0)
            while leaf and leaf.size > limits.summarised_max:
                # Even shares, from the end, so that each row moves once.
                shares = (leaf.size - 1) // limits.summarised_max + 1
                self.divide(limits, leaf, leaf.size - leaf.size // shares)
        self.tracked |= columns

    @cython.cfunc
    @cython.exceptval(check=False)
    def root_summary(self, column: Int) -> Summary:
        return summary_at(self.summaries, column)

    @cython.final
    @cython.cfunc
    @cython.exceptval(check=False)
    def summary_for(self, node: Node, column: Int) -> Summary:
        if node.parent:
            return summary_of(node.parent, node.slot, column)
        return summary_at(self.summaries, column)

    # The finger.

    @cython.final
    @cython.cfunc
    def find_leaf(self, index: Int) -> Node:
        """Put the finger on the leaf that holds ``index``, and return that leaf."""
        node = self.finger
        if node and self.finger_start <= index < self.finger_start + node.size:
            return node
        limits = limits_for(self.schema)
        node = self.entered_root(limits)
        row = index
        while node.height:
            slot = child_at(node, row)
            row -= node.starts[slot]
            node = enter(limits, node, slot)
        self.finger = node
        self.finger_start = index - row
        return node

    @cython.final
    @cython.inline
    @cython.cfunc
    def find_leaf_for_edit(self, index: Int, columns: Int) -> Node:
        """``find_leaf``, after catching up, unless the edit would outdate nothing new."""
        if self.seam_count:
            self.catch_up()
        leaf = self.find_leaf(index)
        if self.root.stale & self.tracked and columns & self.tracked & ~leaf.stale:
            self.catch_up()
            leaf = self.find_leaf(index)
        return leaf

    @cython.final
    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def resized(self, node: Node, rows: Int) -> Void:
        """Tell the ancestors that a leaf has grown by ``rows``."""
        self.size += rows
        self.window_stop = 0
        mark_stale(node, ALL_COLUMNS)
        while node.parent:
            shift_starts(node.parent, node.slot, rows)
            node = node.parent
            node.size += rows

    # Housekeeping.

    @cython.cfunc
    def footprint(self) -> Int:
        own = self.schema.width * summary_size() if self.summaries else 0
        return own + subtree_bytes(limits_for(self.schema), self.root) if self.root else 0

    @cython.cfunc
    def check(self) -> None:
        ensure(self.size == (self.root.size if self.root else 0), "the size is the root's")
        if self.root:
            ensure(not self.root.parent and leads_to(self.root.tree, self), "the root knows its tree")
            check_subtree(self, self.root, 0, [self.seams[k] for k in range(self.seam_count)])
            for column in range(self.root.width if self.summaries else 0):
                check_summary(self.schema, self.root, column, self.root_summary(column))
        node = self.finger
        start: Int = 0
        while node and node.parent:
            ensure(not node.flipped and not node.parent.flipped, "no flip is pending above the finger")
            start += node.parent.starts[node.slot]
            node = node.parent
        ensure(not self.finger or start == self.finger_start, "the finger knows its position")
