"""The ``btree`` backend's reads and edits.

A range edit *fractures* the tree at the range's ends, up to the root, and then rearranges the root's
children, which cannot fail. The short nodes along those *seams* are mended before the next edit.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.balance import fracture
    from loglist._backends.btree.branches import (
        admit_children,
        flip_children,
        free_node,
        is_tagged,
        mark_stale,
        recount,
        reorder_children,
        transfer_children,
    )
    from loglist._backends.btree.building import skeleton
    from loglist._backends.btree.leaves import (
        add_handles,
        close_gap,
        drop_rows,
        open_gap,
        reverse_in_leaf,
        row_of,
        slack_of,
        swap_in_leaf,
        trade_with_leaf,
        trim,
    )
    from loglist._backends.btree.limits import LIMITS, fewest, limits_for, most
    from loglist._backends.btree.nodes import (
        LEAF_FAMILY,
        Node,
        child_at,
        lane_of,
        leaf_of,
        new_node,
        point_at_leaf,
    )
    from loglist._backends.btree.scanning import gather_again, scan_subtree
    from loglist._backends.btree.upkeep import WideUpkeep
    from loglist._backends.handle import PLACE_FINDERS, Handle, new_handle_of
    from loglist._backends.tree import Tree, new_tree, place_in, single_row
    from loglist._columns.column import Scan, mirror_summaries
    from loglist._columns.records import ALL_COLUMNS, FOLD_COLUMNS, MACHINE
    from loglist._columns.rows import read_number, read_row, replace_number, start_row, write_row
    from loglist._columns.summaries import correct_summary, is_repeated_edge
    from loglist._cython import Int, Void
    from loglist._memory.fixed import new_number
    from loglist._memory.lanes import Lane, lane_codes
    from loglist._memory.refs import NO_REF, NULL, Ref, copy_refs, keep, list_refs, load
    from loglist._memory.runtime import borrow, show_nodes_to_collector, strongly


@cython.final
@cython.cclass
class WideTree(WideUpkeep):
    @cython.cfunc
    def fill(self, columns: list[Any]) -> None:
        self.set_root(skeleton(limits_for(self.schema), len(columns[0]), self.schema.width))
        index: Int = 0
        while index < self.size:
            leaf = self.find_leaf(index)
            for column in range(leaf.width):
                copy_refs(lane_of(leaf, column).items, 0, list_refs(columns[column]), index, leaf.size)
            index += leaf.size

    @cython.cfunc
    def clone(self, start: Int, stop: Int) -> Tree:
        if self.schema.width > 1 or stop - start <= LIMITS.plain_min:
            return Tree.clone(self, start, stop)
        # Straight from leaf to leaf: a list in between would count every reference twice more.
        twin: WideTree = new_tree(WideTree, self.schema, [[]])  # type: ignore[assignment]
        twin.set_root(skeleton(LIMITS, stop - start, 1))
        index: Int = 0
        while index < twin.size:
            target, source = twin.seek(0, index), self.seek(0, start + index)
            count = min(self.run, twin.run)
            if source.words:
                for step in range(count):
                    target.items[twin.slot + step] = keep(read_row(source, self.slot + step))
            else:
                copy_refs(target.items, twin.slot, source.items, self.slot, count)
            index += count
        return twin

    @cython.cfunc
    def scan(self, column: Int, start: Int, stop: Int, scan: Scan) -> Int:
        if not scan.is_light:
            self.entered_root(limits_for(self.schema))
        found = scan_subtree(self, self.root, column, start, stop, scan)
        if scan.changes:
            self.finger = NULL
            if scan.is_light:
                gather_again(self.schema, self.root, column, self.root_summary(column))
        return found

    # Single rows.

    @cython.cfunc
    def seek(self, column: Int, index: Int) -> Lane:
        leaf = self.find_leaf(index)
        self.slot = leaf.first + index - self.finger_start
        self.run = self.finger_start + leaf.size - index
        return lane_of(leaf, column)

    @cython.cfunc
    def read_ahead(self) -> None:
        leaf = self.finger
        if lane_of(leaf, 0).words and not lane_of(leaf, 0).has_groups:
            for slot in range(leaf.first, leaf.first + leaf.size):
                read_row(lane_of(leaf, 0), slot)

    @cython.cfunc
    @cython.exceptval(check=False)
    def touch(self, columns: Int) -> Void:
        mark_stale(self.finger, columns)

    @cython.cfunc
    def assign(self, column: Int, index: Int, value: Any) -> Any:
        bit = self.schema.column(column).bit
        node = self.find_leaf_for_edit(index, bit)
        lane, slot = lane_of(node, column), node.first + index - self.finger_start
        old, new = new_number(), new_number()
        if node.stale & bit or not lane_codes(lane)[slot] & MACHINE or not read_number(value, new):
            mark_stale(node, bit)
            return write_row(lane, slot, value)
        # One machine number for another: the summaries above can mostly be corrected on the spot.
        replaced = replace_number(lane, slot, value, old, new)
        repeated = is_repeated_edge(
            self.summary_for(node, column), old, lane, node.first, node.first + node.size
        )
        while node and not node.stale & bit:
            if not correct_summary(self.summary_for(node, column), old, new, repeated):
                mark_stale(node, bit)
            node = node.parent
        return replaced

    @cython.cfunc
    def insert(self, index: Int, value: Any, entries: list[Any] | None) -> None:
        if not self.root:
            self.fill(single_row(value, entries))
            return
        limits = limits_for(self.schema)
        # At the very end, the last leaf takes the row.
        target = min(index, self.size - 1) if self.size else 0
        leaf = self.find_leaf_for_edit(target, ALL_COLUMNS)
        while leaf.size >= most(limits, leaf):
            self.catch_up()
            leaf = self.find_leaf(target)
            if leaf.size >= most(limits, leaf):
                self.divide(limits, leaf, leaf.size >> 1)
                trim(leaf)
                leaf = self.find_leaf(target)
        row = index - self.finger_start
        open_gap(leaf, row, 1)
        start_row(lane_of(leaf, 0), leaf.first + row, value)
        if entries is not None:
            for column in range(1, leaf.width):
                start_row(lane_of(leaf, column), leaf.first + row, entries[column - 1])
        if leaf.handles:
            leaf.handles[leaf.first + row] = NO_REF
        self.resized(leaf, 1)

    @cython.cfunc
    def pop(self, index: Int) -> Any:
        leaf = self.find_leaf_for_edit(index, ALL_COLUMNS)
        if is_due_for_trim(leaf):
            trim(leaf)
        row = index - self.finger_start
        value = read_row(lane_of(leaf, 0), leaf.first + row)
        drop_rows(leaf, row, 1)
        close_gap(leaf, row, 1)
        self.resized(leaf, -1)
        if leaf.parent and leaf.size < fewest(limits_for(self.schema), leaf):
            self.note_seam(self.finger_start)
        return value

    # Without the guard.

    @cython.cfunc
    @cython.exceptval(check=False)
    def open_window(self, index: Int) -> bool:
        node = self.root
        row = index
        while node.height and not node.flipped:
            slot = child_at(node, row)
            if is_tagged(node, slot):
                return False
            row -= node.starts[slot]
            node = node.children[slot]
        lane = lane_of(node, 0)
        if node.flipped or lane.has_groups:
            return False
        self.window = lane.items
        self.window_start = index - row
        self.window_stop = index - row + node.size
        self.window_shift = node.first + row - index
        self.window_is_writable = not lane.words and (node.width == 1 or not self.schema.derived)
        return True

    @cython.cfunc
    @cython.exceptval(check=False)
    def has_quick_finger(self) -> bool:
        """Whether the finger's leaf has nothing but values, and an edit there needs no upkeep first."""
        leaf = self.finger
        return (
            leaf is not NULL
            and not self.seam_count
            and leaf.width == 1
            and not leaf.handles
            and leaf.stale & 1 != 0
        )

    @cython.cfunc
    @cython.exceptval(check=False)
    def insert_quickly(self, index: Int, value: Any) -> bool:
        # Stacks and queues work at the edge of one leaf, where no row has to shift.
        leaf = self.finger
        if not self.has_quick_finger() or leaf.size >= most(LIMITS, leaf):
            return False
        if index == self.finger_start + leaf.size and slack_of(leaf, False):
            start_row(lane_of(leaf, 0), leaf.first + leaf.size, value)
        elif index == self.finger_start and leaf.first:
            leaf.first -= 1
            start_row(lane_of(leaf, 0), leaf.first, value)
        else:
            return False
        leaf.size += 1
        self.resized(leaf, 1)
        return True

    @cython.cfunc
    @cython.exceptval(check=False)
    def pop_quickly(self, index: Int) -> Ref:
        leaf = self.finger
        if (
            not self.has_quick_finger()
            or is_due_for_trim(leaf)
            or (leaf.parent and leaf.size <= fewest(LIMITS, leaf))
        ):
            return NO_REF
        row, lane = index - self.finger_start, lane_of(leaf, 0)
        if (row != 0 and row != leaf.size - 1) or lane.has_groups:
            return NO_REF
        ref = lane.items[leaf.first + row]
        if ref is not NO_REF:
            leaf.first += row == 0
            leaf.size -= 1
            self.resized(leaf, -1)
        return ref

    # Ranges of rows.

    @cython.cfunc
    def leaf_holding(self, start: Int, stop: Int) -> Node:
        """The leaf that holds all of the range, with the finger on it, or ``NULL``."""
        if stop - start > LIMITS.plain_max:
            return NULL  # type: ignore[no-any-return]
        leaf = self.find_leaf(min(start, self.size - 1))
        return leaf if stop <= self.finger_start + leaf.size else NULL

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> None:
        self.catch_up()
        if stop - start == self.size:
            self.root.flipped = not self.root.flipped
            if self.summaries:
                mirror_summaries(self.summaries, 0, self.root.width)
            self.finger = NULL
        elif leaf := self.leaf_holding(start, stop):
            reverse_in_leaf(leaf, start - self.finger_start, stop - self.finger_start)
            mark_stale(leaf, FOLD_COLUMNS)
        else:
            limits = limits_for(self.schema)
            self.note_seam(start)
            self.note_seam(stop)
            self.make_room(limits, 2)
            first = fracture(limits, self.root, start)
            flip_children(limits, self.root, first, fracture(limits, self.root, stop))

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> None:
        self.catch_up()
        if leaf := self.leaf_holding(i, l):
            base = self.finger_start
            swap_in_leaf(leaf, i - base, j - base, k - base, l - base)
            mark_stale(leaf, FOLD_COLUMNS)
            return
        limits = limits_for(self.schema)
        self.note_seam(i)
        self.note_seam(l)
        self.note_seam(j)
        if j < k:
            self.note_seam(k)
        self.make_room(limits, 4)
        root = self.root
        first = fracture(limits, root, i)
        second = fracture(limits, root, j)
        third = fracture(limits, root, k)
        last = fracture(limits, root, l)
        reorder_children(root, first, second)
        reorder_children(root, second, third)
        reorder_children(root, third, last)
        reorder_children(root, first, last)
        recount(root, first, last)
        self.seams[2] = i + l - k
        self.seams[3] = i + l - j

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> None:
        piece: WideTree = other
        if stop - start == self.size:
            root = self.root
            self.set_root(piece.root)
            piece.set_root(root)
        elif not self.trade_in_leaf(start, stop, piece):
            self.trade_children(start, stop, piece)

    @cython.cfunc
    def trade_in_leaf(self, start: Int, stop: Int, piece: "WideTree") -> bool:
        """Trade a few rows within one leaf, if that leaves it neither short nor overfull."""
        if piece.size and (piece.root.height or piece.root.flipped):
            return False
        limits = limits_for(self.schema)
        leaf = self.leaf_holding(start, stop)
        growth = piece.size - (stop - start)
        if not leaf or leaf.size + piece.size > most(limits, leaf):
            return False
        if leaf.parent and leaf.size + growth < fewest(limits, leaf):
            return False
        removed = trade_with_leaf(
            leaf, start - self.finger_start, stop - start, piece.root if piece.size else NULL
        )
        piece.free_nodes()
        piece.set_root(removed)
        self.resized(leaf, growth)
        return True

    @cython.cfunc
    def trade_children(self, start: Int, stop: Int, piece: "WideTree") -> None:
        limits = limits_for(self.schema)
        self.note_seam(start)
        self.note_seam(stop)
        if piece.size:
            piece.note_seam(0)
            piece.note_seam(piece.size)
            piece.make_room(limits, 0)
            while self.root.height < piece.root.height:
                self.raise_root()
        arriving: Int = piece.root.count if piece.size and piece.root.height == self.root.height else 1
        self.make_room(limits, 2 + arriving)
        if piece.size:
            while piece.root.height < self.root.height:
                piece.raise_root()
            admit_children(limits, self.root, piece.root)
        first = fracture(limits, self.root, start)
        count = fracture(limits, self.root, stop) - first
        removed = new_node(self.root.height, self.root.width)
        try:
            admit_children(limits, removed, self.root)
        except MemoryError:
            free_node(removed)
            raise

        transfer_children(removed, 0, self.root, first, count)
        if piece.size:
            transfer_children(self.root, first, piece.root, 0, piece.root.count)
        self.seams[1] = start + piece.size
        self.set_root(self.root)
        piece.free_nodes()
        piece.set_root(removed)
        if count:
            piece.note_seam(0)
            piece.note_seam(stop - start)
            piece.lower_root()
        else:
            piece.free_nodes()
        self.lower_root()

    # Handles.

    @cython.cfunc
    def handle(self, index: Int) -> Handle:
        leaf = self.find_leaf(index)
        add_handles(leaf)
        slot = leaf.first + index - self.finger_start
        if leaf.handles[slot] is NO_REF:
            leaf.handles[slot] = keep(new_handle_of(Handle, LEAF_FAMILY))
            self.has_handles = True
        point_at_leaf(leaf.handles[slot], leaf, slot)
        return load(leaf.handles[slot])  # type: ignore[no-any-return]

    @cython.cfunc
    def rank(self, handle: Handle) -> Int:
        leaf = leaf_of(handle)
        return position_under(self.root, leaf, row_of(leaf, handle)) if leaf else -1

    @cython.cfunc
    def existing_handles(self) -> list[Any]:
        handles: list[Any] = [None] * self.size
        for index in range(self.size):
            leaf = self.find_leaf(index)
            slot = leaf.first + index - self.finger_start
            if leaf.handles and leaf.handles[slot] is not NO_REF:
                handles[index] = load(leaf.handles[slot])
        return handles

    @cython.cfunc
    def adopt_handles(self, handles: list[Any]) -> None:
        for index in range(self.size):
            if handles[index] is not None:
                add_handles(self.find_leaf(index))
        for index in range(self.size):
            if handles[index] is not None:
                handle: Handle = handles[index]
                leaf = self.find_leaf(index)
                slot = leaf.first + index - self.finger_start
                leaf.handles[slot] = keep(handle)
                handle._family = LEAF_FAMILY
                point_at_leaf(borrow(handle), leaf, slot)
        self.has_handles = True


@cython.cfunc
@cython.exceptval(check=False)
def is_due_for_trim(leaf: Node) -> bool:
    """A shrinking leaf is offered to ``trim`` at every 32nd row."""
    return leaf.size & 31 == 0


@cython.cfunc
@cython.exceptval(check=False)
def position_under(root: Node, node: Node, position: Int) -> Int:
    """Where a node's row stands in the tree of ``root``, or -1 if it is in another."""
    while True:
        if node.flipped:
            position = node.size - 1 - position
        if not node.parent:
            return position if node is root else -1
        position += node.parent.starts[node.slot]
        node = node.parent


def place_in_wide_tree(handle: Handle) -> Any:
    node = leaf_of(handle)
    while node and node.parent:
        node = node.parent
    return place_in(strongly(node.tree) if node else None, handle, place_in_wide_tree)


PLACE_FINDERS[LEAF_FAMILY] = place_in_wide_tree
show_nodes_to_collector(WideTree)
