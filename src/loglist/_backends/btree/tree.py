"""The ``btree`` backend: the root of a tree of shared nodes, and each call's way from there.

A range edit splits the tree at the range's ends, up to the root, and then rearranges the root's children,
which cannot fail. Last, it refills the short nodes beside each *seam*, where rows have new neighbours.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.balance import has_short_node, mend, split_at_row
    from loglist._backends.btree.descent import enter_leaf, enter_to_edit, find_leaf, note_edit, rows_in_reach
    from loglist._backends.btree.handles import (
        any_handle,
        attach_handle,
        handle_in,
        has_slot,
        link_child,
        link_trail,
        position_under,
        release_handle,
        release_handles,
    )
    from loglist._backends.btree.housekeeping import check_subtree, subtree_bytes
    from loglist._backends.btree.leaves import (
        append_refs,
        empty_leaf,
        leaf_of_refs,
        replace_in_leaf,
        thin_leaf,
    )
    from loglist._backends.btree.limits import LIMITS, is_plain_leaf, is_scanned, is_short, limits_for, most
    from loglist._backends.btree.members import (
        add_handles,
        adopt_child,
        blank_twin,
        close_children_gap,
        close_rows_gap,
        flip_members,
        make_room,
        move_members,
        open_rows_gap,
        reserve,
        rows_in,
        swap_members,
        trim,
        unshared,
    )
    from loglist._backends.btree.nodes import (
        LEAF_FAMILY,
        Node,
        Place,
        Trail,
        drop_node,
        is_shared,
        lane_of,
        leaf_of,
        new_node,
        new_place,
        new_trail,
        prefetch_leaves,
        share_node,
        visit_node,
    )
    from loglist._backends.btree.numbers import (
        change_node,
        is_behind,
        outdate_column,
        refresh_node,
        replace_in_summaries,
        round_floats,
        search_node,
        survey_node,
    )
    from loglist._backends.btree.products import make_child_products, multiply_node
    from loglist._backends.btree.sharing import blank_subtree, slice_of
    from loglist._backends.handle import PLACE_FINDERS, Handle
    from loglist._backends.tree import (
        OWN,
        OWN_AND_PLAIN,
        SHARED,
        Tree,
        ensure,
        leads_to,
        place_in,
        require_room,
    )
    from loglist._columns.arrays import NumberArray
    from loglist._columns.children import merge_members
    from loglist._columns.folds import Product
    from loglist._columns.kinds import DECIMAL, FRACTION, UNKNOWN, UNROUNDED
    from loglist._columns.lanes import blank_members
    from loglist._columns.probes import Probe
    from loglist._columns.records import Summary, Tag, bit_of, new_summary, new_tag
    from loglist._columns.rows import (
        export_rows,
        fill_lane,
        make_item,
        read_row,
        read_rows,
        start_row,
        swap_rows,
    )
    from loglist._columns.schema import Schema
    from loglist._columns.summaries import make_filling_tag, release_summary
    from loglist._cython import Done, Int, Void
    from loglist._memory.machine import Buffer
    from loglist._memory.refs import (
        NO_REF,
        NULL,
        Refs,
        blank_list,
        clear_ref,
        keep,
        list_length,
        list_refs,
        load,
        release,
        share_refs,
    )
    from loglist._memory.runtime import Visitor, keep_spare_trees, show_nodes_to_collector, strongly, weakly


@cython.final
@cython.cclass
class BTreeList(Tree):
    # NULL while the list is empty. ``has_handles`` is the root's mark: see handles.py.
    root: Node

    if not cython.compiled:
        root = NULL

    def __dealloc__(self) -> None:
        self.free_nodes()

    @cython.cfunc
    @cython.exceptval(check=False)
    def free_nodes(self) -> Void:
        root, self.root = self.root, NULL
        self.size = 0
        self.close_window()
        if root and self.has_handles:
            release_handles(root)
        drop_node(root)

    @cython.cfunc
    @cython.exceptval(check=False)
    def visit_nodes(self, visitor: Visitor) -> Void:
        visit_node(visitor, self.root)

    # The root.

    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def set_root(self, root: Node) -> Void:
        self.root, self.size = root, rows_in(root) if root else 0
        if root and self.has_handles:
            root.parent, root.tree = NULL, weakly(self)

    @cython.inline
    @cython.cfunc
    def own_root(self) -> Node:
        if is_shared(self.root):
            self.set_root(unshared(self.root, self.has_handles))
        return self.root

    @cython.cfunc
    def raise_root(self, sibling: Node, copies: Int) -> Done:
        """Make a new root over some copies of ``sibling``, followed by the old root if there is one."""
        model = self.root if self.root else sibling
        parent = new_node(model.height + 1, model.width, limits_for(self.schema).branch_capacity)
        for slot in range(copies):
            adopt_child(parent, slot, share_node(sibling), rows_in(sibling))
        if self.root:
            adopt_child(parent, copies, self.root, self.size)
            link_child(parent, copies, self.has_handles)
        self.set_root(parent)

    @cython.cfunc
    def lower_root(self) -> Done:
        """Take off roots that have an only child."""
        while self.root.height and self.root.count == 1:
            root = self.own_root()
            child = enter_to_edit(root, 0)
            close_children_gap(root, 0, 1)
            self.set_root(child)
            drop_node(root)

    @cython.cfunc
    def root_with_room(self, children: Int) -> Node:
        """The root, as a branch that is not shared and can take so many more children."""
        if not self.root.height or self.root.count + children > self.root.capacity:
            self.raise_root(NULL, 0)
        return self.own_root()

    # The shape.

    @cython.inline
    @cython.cfunc
    def mend_at(self, index: Int) -> Done:
        if has_short_node(limits_for(self.schema), self.root, index):
            mend(limits_for(self.schema), self.own_root(), index)
        if self.root.count == 1:
            self.lower_root()

    @cython.cfunc
    def mend_seam(self, seam: Int) -> Done:
        """This follows an edit that has taken effect, so running out of memory only leaves nodes short."""
        try:
            if 0 < seam < self.size:
                self.mend_at(seam - 1)
                self.mend_at(seam)
            else:
                self.lower_root()
                if not self.root.height:
                    # A lone leaf is never short. This only trims its spare room.
                    self.mend_at(0)
        except BaseException as error:
            limits_for(self.schema).tolerates_short_nodes = True
            if not isinstance(error, MemoryError):
                raise

    @cython.cfunc
    def split_above(self, index: Int) -> Done:
        """Split the leaf at ``index`` or, if its parent is full, the highest full node above it."""
        limits, trail = limits_for(self.schema), new_trail()
        enter_leaf(self.own_root(), index, trail)
        note_edit(trail, 0)
        depth = trail.length
        while depth and trail.nodes[depth - 1].count >= limits.branch_max:
            depth -= 1
        if not depth:
            self.raise_root(NULL, 0)
        parent, slot = trail.nodes[depth - 1] if depth else self.root, trail.slots[depth - 1] if depth else 0
        node = parent.children[slot]
        kept = node.count >> 1
        if index == self.size:
            # A list that grows at its end leaves full nodes behind.
            kept = node.count - max(1, node.count >> 3)
        split_at_row(parent, parent.starts[slot] + (node.starts[kept] if node.height else kept))
        if parent.height == 1:
            trim(parent.children[slot])
            trim(parent.children[slot + 1])

    @cython.inline
    @cython.cfunc
    def shorten_leaf(self, index: Int) -> Done:
        """Halve a leaf that is about to be copied, if it is long. It is likely to be copied again."""
        place = new_place()
        if find_leaf(self.root, index, place) and place.leaf.count > LIMITS.copied_max:
            self.split_above(index)

    @cython.inline
    @cython.cfunc
    def open_leaf(self, index: Int, trail: Trail) -> Node:
        """Enter a leaf in order to edit it, after catching up if the edit would outdate anything new."""
        if is_shared(self.root) and self.root.height:
            self.shorten_leaf(min(index, self.size - 1))
        leaf = enter_leaf(self.own_root(), index, trail)
        if self.tracked and trail.length and self.is_behind_elsewhere(trail):
            self.catch_up()
            leaf = enter_leaf(self.own_root(), index, trail)
        return leaf

    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def is_behind_elsewhere(self, trail: Trail) -> bool:
        parent, slot = trail.nodes[trail.length - 1], trail.slots[trail.length - 1]
        for column in range(parent.width):
            is_elsewhere: bool = lane_of(self.root, column).stale != 0 and not has_slot(
                lane_of(parent, column).stale, slot
            )
            if is_elsewhere and self.tracked & self.schema.bit(column):
                return True
        return False

    @cython.cfunc
    def leaf_holding(self, start: Int, stop: Int, trail: Trail) -> Node:
        """The leaf that holds all of a range, opened; or ``NULL``."""
        if stop - start > LIMITS.plain_max:
            return NULL  # type: ignore[no-any-return]
        leaf = self.open_leaf(start, trail)
        return leaf if trail.row + stop - start <= leaf.count else NULL

    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def has_room_in(self, leaf: Node, growth: Int) -> bool:
        """Whether a leaf would be neither short nor overfull if it grew by so many rows."""
        limits, count = limits_for(self.schema), leaf.count + growth
        if growth >= 0:
            return count <= most(limits, leaf)
        return count > 0 and (leaf is self.root or not is_short(limits, leaf, count))

    @cython.cfunc
    def leaf_with_room(self, index: Int, trail: Trail) -> Node:
        """Enter the leaf at ``index``, after splitting it if it is full."""
        self.catch_up()
        while not self.has_room_in(leaf := enter_leaf(self.own_root(), index, trail), 1):
            self.split_above(index)
        return leaf

    # Filling.

    @cython.cfunc
    def blank(self, schema: Schema) -> Tree:
        tree: BTreeList = BTreeList.__new__(BTreeList)
        tree.start(schema)
        return tree

    @cython.cfunc
    def fill(self, columns: list[Any]) -> Done:
        width, place = self.schema.width, new_place()
        is_scanned: bool = width > 1 or type(columns[0]) is NumberArray
        self.set_root(blank_subtree(limits_for(self.schema), width, len(columns[0]), is_scanned))
        while place.stop < self.size:
            find_leaf(self.root, place.stop, place)
            for column in range(width):
                fill_lane(lane_of(place.leaf, column), columns[column], place.start, place.leaf.count)
        if is_scanned:
            self.refresh(self.schema.assigned_bits | (type(columns[0]) is NumberArray))

    @cython.cfunc
    def fill_by_slice(self, source: Any, start: Int, step: Int, count: Int) -> Done:
        original = cython.cast(BTreeList, source)
        first = start if step > 0 else start + 1 - count
        is_long: bool = count > limits_for(self.schema).scanned_max or (count == original.size and step == 1)
        if step in (1, -1) and is_long:
            self.share_range(original, first, first + count)
            if step < 0:
                self.reverse(0, count)
        elif is_plain_leaf(original.root):
            self.set_root(leaf_of_refs(lane_of(original.root, 0).items, start, step, count))
        else:
            self.copy_rows(original, start, step, count)

    @cython.cfunc
    def copy_rows(self, source: "BTreeList", start: Int, step: Int, count: Int) -> Done:
        width, place = self.schema.width, new_place()
        root = self.root = blank_subtree(limits_for(self.schema), width, count, width > 1)
        while place.stop < count:
            find_leaf(root, place.stop, place)
            for column in range(width):
                items = lane_of(place.leaf, column).items
                source.read_into(items, column, start + place.start * step, step, place.leaf.count, False)
        self.set_root(root)
        if self.schema.assigned_bits:
            self.refresh(self.schema.assigned_bits)

    @cython.cfunc
    def share_range(self, source: "BTreeList", start: Int, stop: Int) -> Done:
        is_whole: bool = stop - start == source.size
        if not is_whole and source.root.height:
            source.shorten_leaf(start)
            source.shorten_leaf(stop - 1)
        source.catch_up()
        self.tracked, self.was_reversed = source.tracked, source.was_reversed
        self.set_root(share_node(source.root) if is_whole else slice_of(source.root, start, stop))
        self.lower_root()
        # A copy holds floats as they read, although the original may know more of their bits.
        for column in range(self.schema.first_fold if source.added else 0):
            if source.added & self.schema.bit(column) and self.kinds_in(column, 0, self.size) & UNROUNDED:
                round_floats(self.own_root(), column)
                self.refresh(self.schema.bit(column))

    @cython.cfunc
    def fill_by_repeating(self, source: Any, times: Int) -> Done:
        original = cython.cast(BTreeList, source)
        if not is_plain_leaf(original.root) or original.size * times > LIMITS.plain_max:
            self.fill_by_stacking(original.sharing_copy(), times)
        else:
            leaf = empty_leaf(1, original.size * times)
            for _ in range(times):
                append_refs(leaf, original.root, original.size)
            self.set_root(leaf)

    @cython.cfunc
    def sharing_copy(self) -> "BTreeList":
        copy: BTreeList = self.blank(self.schema)  # type: ignore[assignment]
        copy.fill_by_slice(self, 0, 1, self.size)
        return copy

    @cython.cfunc
    def fill_by_stacking(self, unit: "BTreeList", times: Int) -> Done:
        """Repeat a tree by making it the child of new branches, many times over."""
        limits = limits_for(self.schema)
        # First it is doubled, a few times at most, until none of its nodes is short.
        while times > 1:
            unit.mend_at(0)
            unit.mend_at(unit.size - 1)
            if unit.root.count >= (limits.branch_min if unit.root.height else 2 * limits.plain_min):
                break
            if times & 1:
                self.exchange(self.size, self.size, unit.sharing_copy())
            unit.exchange(unit.size, unit.size, unit.sharing_copy())
            times >>= 1
        # Then the tower gets a level for each digit of ``times``, while the unit grows by the base.
        tower: BTreeList = self.blank(self.schema)  # type: ignore[assignment]
        while times:
            unit.catch_up()
            if tower.root or times % limits.branch_fill:
                tower.raise_root(unit.root, times % limits.branch_fill)
            if times := times // limits.branch_fill:
                unit.raise_root(unit.root, limits.branch_fill - 1)
        tower.tracked, tower.was_reversed = unit.tracked, unit.was_reversed
        tower.lower_root()
        self.exchange(self.size, self.size, tower)

    # Reading.

    @cython.inline
    @cython.cfunc
    def reach(self, index: Int, place: Place) -> Done:
        if not find_leaf(self.root, index, place):
            self.reach_under_tags(index, place)

    @cython.cfunc
    def reach_under_tags(self, index: Int, place: Place) -> Done:
        enter_leaf(self.own_root(), index, new_trail())
        find_leaf(self.root, index, place)

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        place = new_place()
        self.reach(index, place)
        return read_row(lane_of(place.leaf, column), (index - place.origin) * place.step)

    @cython.cfunc
    def get_in_turn(self, index: Int) -> Any:
        if self.window_covers(index) and (ref := self.window[self.window_slot(index)]) is not NO_REF:
            return load(ref)
        self.close_window()
        place = new_place()
        self.reach(index, place)
        lane = lane_of(place.leaf, 0)
        # Making a Fraction or a Decimal costs far more than coming back for it.
        if lane.codes and not lane.kinds & (bit_of(FRACTION) | bit_of(DECIMAL)):
            for slot in range(place.leaf.count):
                if lane.items[slot] is NO_REF:
                    make_item(lane, slot)
        value = read_row(lane, (index - place.origin) * place.step)
        self.open_window(index, False)
        return value

    @cython.cfunc
    def read_into(self, refs: Refs, column: Int, start: Int, step: Int, count: Int, exactly: bool) -> Done:
        place = new_place()
        done: Int = 0
        while done < count:
            index = start + done * step
            self.reach(index, place)
            lane, run = lane_of(place.leaf, column), rows_in_reach(place, index, step, count - done)
            slot, stride = (index - place.origin) * place.step, step * place.step
            if lane.codes:
                read_rows(lane, slot, stride, run, exactly, refs, done)
            else:
                share_refs(refs, done, lane.items, slot, stride, run)
            done += run

    @cython.cfunc
    @cython.exceptval(check=False)
    def open_window(self, index: Int, is_for_writing: bool) -> bool:
        place = new_place()
        if not find_leaf(self.root, index, place):
            return False
        lane = lane_of(place.leaf, 0)
        self.window, self.window_origin, self.window_step = lane.items, place.origin, place.step
        self.window_start, self.window_stop = place.start, place.stop
        self.window_leaf = SHARED
        # A reader is spared the leaf's first bytes, which are seldom in the cache.
        if is_for_writing and not is_shared(place.leaf) and not place.is_under_shared:
            self.window_leaf = OWN if is_scanned(place.leaf) else OWN_AND_PLAIN
        return True

    @cython.cfunc
    def export(self, column: Int, buffer: Buffer, as_floats: bool) -> Done:
        """Write a prepared column of machine numbers to a buffer of doubles or of 64-bit integers."""
        place = new_place()
        while place.stop < self.size:
            self.reach(place.stop, place)
            export_rows(
                lane_of(place.leaf, column), place.leaf.count, buffer, place.origin, place.step, as_floats
            )

    # Writing.

    @cython.cfunc
    def assign(self, column: Int, index: Int, value: Any) -> Any:
        trail = new_trail()
        leaf = self.open_leaf(index, trail)
        lane = lane_of(leaf, column)
        if lane.codes and not replace_in_summaries(trail, leaf, column, value):
            outdate_column(trail, column)
            blank_members(lane, trail.row, trail.row + 1)
        old, lane.items[trail.row], lane.has_items = lane.items[trail.row], keep(value), True
        return None if old is NO_REF else release(old)

    @cython.cfunc
    def open_rows(self, start: Int, step: Int, count: Int) -> Done:
        trail, place = new_trail(), new_place()
        while count:
            leaf = enter_leaf(self.own_root(), start, trail)
            note_edit(trail, 0)
            place.start, place.stop = start - trail.row, start - trail.row + leaf.count
            run = rows_in_reach(place, start, step, count)
            start, count = start + run * step, count - run

    @cython.cfunc
    def swap_entries(self, column: Int, start: Int, step: Int, entries: list[Any]) -> Done:
        place = new_place()
        done: Int = 0
        while done < len(entries):
            index = start + done * step
            find_leaf(self.root, index, place)
            run = rows_in_reach(place, index, step, len(entries) - done)
            swap_rows(lane_of(place.leaf, column), index - place.origin, step, run, list_refs(entries), done)
            done += run

    # Adding and removing rows.

    @cython.cfunc
    def insert(self, index: Int, value: Any, entries: list[Any] | None) -> Done:
        if not self.root:
            self.set_root(empty_leaf(self.schema.width, 4))
        trail = new_trail()
        leaf = self.open_leaf(index, trail)
        if not self.has_room_in(leaf, 1):
            leaf = self.leaf_with_room(index, trail)
        reserve(leaf, leaf.count + 1)
        open_rows_gap(leaf, trail.row, 1)
        start_row(lane_of(leaf, 0), trail.row, value)
        for column in range(1, leaf.width):
            start_row(lane_of(leaf, column), trail.row, load(list_refs(entries)[column - 1]))
        self.size += 1
        note_edit(trail, 1)

    @cython.cfunc
    def pop(self, index: Int) -> Any:
        trail = new_trail()
        leaf = self.open_leaf(index, trail)
        if leaf.count == 1 and leaf is not self.root:
            self.mend_at(index)
            leaf = enter_leaf(self.own_root(), index, trail)
        trim(leaf)
        value = read_row(lane_of(leaf, 0), trail.row)
        needs_mending: bool = not self.has_room_in(leaf, -1)
        note_edit(trail, -1)
        if leaf.handles:
            release_handle(leaf, trail.row)
        for column in range(leaf.width):
            clear_ref(lane_of(leaf, column).items, trail.row)
        close_rows_gap(leaf, trail.row, 1)
        self.size -= 1
        if not self.size:
            self.free_nodes()
        elif needs_mending:
            self.mend_seam(index - trail.row)
        return value

    @cython.cfunc
    def replace(self, start: Int, stop: Int, values: Any) -> Any:
        if self.schema.width > 1 or list_length(values) > LIMITS.plain_max:
            return Tree.replace(self, start, stop, values)
        if not self.root:
            if list_length(values):
                self.set_root(leaf_of_refs(list_refs(values), 0, 1, list_length(values)))
            return None
        trail = new_trail()
        leaf = self.leaf_holding(start, stop, trail)
        growth = list_length(values) - (stop - start)
        if not leaf or not self.has_room_in(leaf, growth):
            return Tree.replace(self, start, stop, values)
        require_room(self.size, growth)
        removed = replace_in_leaf(leaf, trail.row, stop - start, values)
        self.size += growth
        note_edit(trail, growth)
        return removed

    @cython.cfunc
    def share_values(self, schema: Schema) -> Tree | None:
        if self.size <= limits_for(schema).scanned_max or not schema.has_columns_of(self.schema):
            return None
        copy, tag = self.sharing_copy(), new_tag()
        if schema.assigned_bits:
            make_filling_tag(tag, 0)
            for column in schema.assigned:
                if copy.kinds_in(column, 0, copy.size) & UNKNOWN:
                    return None
                copy.change(column, 0, copy.size, tag)
        return copy

    @cython.cfunc
    def remove_every(self, start: Int, step: Int, count: Int) -> Any:
        trail, place = new_trail(), new_place()
        self.catch_up()
        removed = blank_list(count * self.schema.width)
        self.open_rows(start, step, count)
        # No leaf may be left empty.
        done: Int = 0
        while done < count and self.root.height:
            find_leaf(self.root, start + done * step, place)
            if place.leaf.count == 1:
                self.mend_at(place.start)
            else:
                done += rows_in_reach(place, start + done * step, step, count - done)
        # From here on, nothing fails. A row that is still to go has moved down by the number that have gone.
        done = 0
        while done < count:
            leaf = enter_leaf(self.root, start + done * (step - 1), trail)
            run = min(count - done, 1 + (leaf.count - 1 - trail.row) // step)
            thin_leaf(leaf, trail.row, step, run, list_refs(removed), done * leaf.width)
            self.size -= run
            note_edit(trail, -run)
            done += run
        self.mend_seams(start, step - 1, count)
        return removed

    @cython.cfunc
    def mend_seams(self, seam: Int, step: Int, count: Int) -> Done:
        """``mend_seam`` for every ``step``-th, but once for each leaf."""
        place = new_place()
        while count:
            self.mend_seam(seam)
            is_found: bool = seam < self.size and find_leaf(self.root, seam, place)
            run = rows_in_reach(place, seam, step, count) if is_found else 1
            seam, count = seam + run * step, count - run

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> Done:
        piece: BTreeList = other
        if stop - start == self.size:
            root, self.has_handles, piece.has_handles = self.root, piece.has_handles, self.has_handles
            self.set_root(piece.root)
            piece.set_root(root)
        elif not self.trade_in_leaf(start, stop, piece):
            arriving: Int = piece.size
            try:
                self.trade_at_root(start, stop, piece)
                stop = start + arriving
            finally:
                self.mend_seam(start)
                if start < stop:
                    self.mend_seam(stop)
                if piece.root:
                    piece.mend_seam(0)

    @cython.cfunc
    def trade_in_leaf(self, start: Int, stop: Int, piece: "BTreeList") -> bool:
        if piece.root and piece.root.height:
            return False
        trail, growth = new_trail(), piece.size - (stop - start)
        leaf = self.leaf_holding(start, stop, trail)
        if not leaf or not self.has_room_in(leaf, growth):
            return False
        note_edit(trail, 0)
        self.trade_members(leaf, trail.row, stop - start, piece)
        note_edit(trail, growth)
        if leaf.handles:
            link_trail(trail)
        self.set_root(self.root)
        return True

    @cython.cfunc
    def trade_at_root(self, start: Int, stop: Int, piece: "BTreeList") -> Done:
        # The two roots become equally high, with room in this one for the other's children.
        while piece.root and piece.root.height > self.root.height:
            self.raise_root(NULL, 0)
        is_level: bool = piece.root is not NULL and piece.root.height == self.root.height
        root = self.root_with_room(2 + (piece.root.count if is_level else 1))
        while piece.root and piece.root.height < root.height:
            piece.raise_root(NULL, 0)
        first = split_at_row(root, start)
        self.trade_members(root, first, split_at_row(root, stop) - first, piece)
        self.set_root(root)

    @cython.cfunc
    def trade_members(self, node: Node, first: Int, count: Int, piece: "BTreeList") -> Done:
        """Trade some members of an entered node for those of the piece's root, which is as high."""
        arriving: Node = piece.own_root() if piece.root else NULL
        if arriving:
            make_room(node, arriving, arriving.count, False)
        leaving: Node = blank_twin(node) if count else NULL
        if leaving:
            try:
                make_room(leaving, node, count, False)
            except BaseException:
                drop_node(leaving)
                raise
            move_members(leaving, 0, node, first, count)
        if arriving:
            move_members(node, first, arriving, 0, arriving.count)
            drop_node(arriving)
        self.has_handles = piece.has_handles = self.has_handles or piece.has_handles
        piece.set_root(leaving)

    # Rearranging rows.

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> Done:
        self.note_reversal()
        self.catch_up()
        trail = new_trail()
        if stop - start == self.size:
            flip_members(self.own_root(), 0, self.root.count)
        elif leaf := self.leaf_holding(start, stop, trail):
            flip_members(leaf, trail.row, trail.row + stop - start)
            note_edit(trail, 0)
        else:
            try:
                root = self.root_with_room(2)
                first = split_at_row(root, start)
                flip_members(root, first, split_at_row(root, stop))
            finally:
                self.mend_seam(start)
                self.mend_seam(stop)

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> Done:
        self.catch_up()
        trail = new_trail()
        if leaf := self.leaf_holding(i, l, trail):
            swap_members(leaf, trail.row, trail.row + j - i, trail.row + k - i, trail.row + l - i)
            note_edit(trail, 0)
        else:
            try:
                root = self.root_with_room(4)
                first, second, third = split_at_row(root, i), split_at_row(root, j), split_at_row(root, k)
                swap_members(root, first, second, third, split_at_row(root, l))
                j, k = i + l - k, i + l - j
            finally:
                self.mend_seam(i)
                self.mend_seam(j)
                if j < k:
                    self.mend_seam(k)
                self.mend_seam(l)

    # Summaries and products.

    @cython.cfunc
    def refresh(self, columns: Int) -> Done:
        for column in range(self.schema.first_fold if self.root else 0):
            while columns & self.schema.bit(column) and is_behind(self.root, column):
                row = refresh_node(self.own_root(), column, limits_for(self.schema).scanned_max)
                if row >= 0:
                    self.split_above(row)
        self.tracked |= columns

    @cython.cfunc
    def make_products(self, column: Int) -> bool:
        combine = self.schema.combiners[column]
        return not self.root.height or make_child_products(self.root, column, combine, self.was_reversed)

    @cython.cfunc
    def survey(self, column: Int, start: Int, stop: Int, into: Summary) -> Done:
        if stop - start == self.size:
            merge_members(into, lane_of(self.root, column), 0, self.root.count, self.size)
        else:
            prefetch_leaves(self.root, column, start, stop - 1)
            survey_node(self.root, column, start, stop, into)

    @cython.cfunc
    def change(self, column: Int, start: Int, stop: Int, tag: Tag) -> Done:
        prefetch_leaves(self.root, column, start, stop - 1)
        change_node(self.own_root(), column, start, stop, tag)

    @cython.cfunc
    def search(self, column: Int, start: Int, stop: Int, probe: Probe) -> Int:
        member = new_summary()
        try:
            return search_node(self.own_root(), column, start, stop, probe, member)
        finally:
            release_summary(member)

    @cython.cfunc
    def multiply(self, column: Int, start: Int, stop: Int, product: Product) -> Int:
        return multiply_node(self.root, column, start, stop, False, product)

    # Handles.

    @cython.cfunc
    def leaf_for_handles(self, index: Int, trail: Trail) -> Node:
        leaf = enter_leaf(self.own_root(), index, trail)
        add_handles(leaf)
        link_trail(trail)
        self.has_handles = True
        self.set_root(self.root)
        return leaf

    @cython.cfunc
    def handle(self, index: Int) -> Handle:
        trail = new_trail()
        leaf = self.leaf_for_handles(index, trail)
        return handle_in(leaf, trail.row)

    @cython.cfunc
    def handle_in_turn(self, index: Int, previous: Handle | None) -> Handle:
        leaf: Node = NULL if previous is None else leaf_of(previous)
        if (
            leaf
            and self.window_covers(index)
            and self.window_leaf != SHARED
            and lane_of(leaf, 0).items is self.window
        ):
            return handle_in(leaf, self.window_slot(index))
        self.close_window()
        handle = self.handle(index)
        self.open_window(index, True)
        return handle

    @cython.cfunc
    def rank(self, handle: Handle) -> Int:
        leaf = leaf_of(handle)
        return position_under(self.root, leaf, handle) if leaf and self.has_handles else -1

    @cython.cfunc
    def may_have_handles(self, start: Int, stop: Int) -> bool:
        return self.has_handles and start < stop and any_handle(self.root, start, stop)

    @cython.cfunc
    def existing_handles(self) -> list[Any]:
        handles: list[Any] = [None] * self.size
        trail = new_trail()
        index: Int = 0
        while index < self.size:
            leaf = enter_leaf(self.own_root(), index, trail)
            for slot in range(leaf.count if leaf.handles else 0):
                if leaf.handles[slot] is not NO_REF:
                    handles[index + slot] = load(leaf.handles[slot])
            index += leaf.count
        return handles

    @cython.cfunc
    def adopt_handles(self, handles: list[Any]) -> None:
        trail, place = new_trail(), new_place()
        for index in range(self.size):
            if index >= place.stop and handles[index] is not None:
                place.stop = self.leaf_for_handles(index, trail).count + index - trail.row
        place.stop = 0
        for index in range(self.size):
            if handles[index] is not None:
                if index >= place.stop:
                    find_leaf(self.root, index, place)
                attach_handle(handles[index], place.leaf, index - place.start)

    # Housekeeping.

    @cython.cfunc
    def footprint(self) -> Int:
        return subtree_bytes(self.root) if self.root else 0

    @cython.cfunc
    def check(self) -> None:
        ensure(self.size == (rows_in(self.root) if self.root else 0), "the size is the root's")
        if self.root:
            is_linked: bool = not self.has_handles or (
                not self.root.parent and leads_to(self.root.tree, self)
            )
            ensure(is_linked, "a root with handles knows its tree")
            check_subtree(self.schema, self.root, True, True, self.has_handles)


def place_in_btree(handle: Handle) -> Any:
    node = leaf_of(handle)
    while node and node.parent:
        node = node.parent
    return place_in(strongly(node.tree) if node else None, handle, place_in_btree)


PLACE_FINDERS[LEAF_FAMILY] = place_in_btree
show_nodes_to_collector(BTreeList)
keep_spare_trees(BTreeList)
