"""A list as one solid path, whose arcs are the elements. Its vertices carry nothing, and are left out.

A *piece* is a tree whose root is its first row, so that it can be appended without a search.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle, new_handle_of, point_handle
    from loglist._backends.paths.cells import read_entry
    from loglist._backends.paths.columns import flip_subtree
    from loglist._backends.paths.housekeeping import check_row, column_bytes, free_row, visit_row
    from loglist._backends.paths.links import TALLY, detached, link, next_in_preorder, outermost
    from loglist._backends.paths.nodes import (
        FLIPPED,
        SHORT_NODE_SIZE,
        PathNode,
        add_cell,
        cell_of,
        items_of,
        new_path_node,
        node_of,
        size_of,
    )
    from loglist._backends.paths.path import PathTree
    from loglist._backends.tree import ensure, leads_to, place_in, take_guard
    from loglist._columns.arrays import NumberArray
    from loglist._columns.schema import Schema
    from loglist._cython import Done, Int, Int32, Void
    from loglist._memory.refs import NO_REF, NULL, drop, keep, list_refs, load, share
    from loglist._memory.runtime import Visitor, link_to, strongly, weakly


@cython.cclass
class PathList(PathTree):
    head: PathNode
    tail: PathNode
    # What marks this backend's handles.
    family: Int32

    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        PathTree.start(self, schema)
        self.head = self.tail = NULL
        # About one node in five then has summaries. A fold's cost is in its calls, and not in memory.
        self.twig_size = 1 if schema.has_folds else 7

    def __dealloc__(self) -> None:
        self.free_nodes()

    @cython.cfunc
    @cython.exceptval(check=False)
    def free_nodes(self) -> Void:
        node = self.root
        self.root = NULL
        self.edited(NULL, NULL)
        if node:
            node.tree = NULL
        # Leaves first: a __del__ may ask for a handle's rank, and climb from a node that is still here.
        while node:
            if node.left or node.right:
                node = node.left if node.left else node.right
                continue
            parent = node.parent
            if parent and parent.left is node:
                parent.left = NULL
            elif parent:
                parent.right = NULL
            self.free_element(node)
            node = parent

    @cython.cfunc
    @cython.exceptval(check=False)
    def free_element(self, node: PathNode) -> Void:
        # A rebuilt tree may have adopted the handle.
        if node.handle is not NO_REF and node_of(load(node.handle), self.family) is node:
            point_handle(load(node.handle), NULL, 0)
        drop(node.handle)
        free_row(self, node, self.schema.width == 1)

    @cython.cfunc
    def new_element(self) -> PathNode:
        return new_path_node(SHORT_NODE_SIZE, self.schema.width if self.schema.width > 1 else 0)

    @cython.cfunc
    def fill(self, columns: list[Any]) -> Done:
        self.root = self.new_element()
        self.grow(self.root, columns, 0, len(columns[0]))
        self.edited(outermost(self.root, False), outermost(self.root, True))

    @cython.cfunc
    def grow(self, node: PathNode, columns: list[Any], start: Int, stop: Int) -> Done:
        """Make a blank node the root of a balanced tree. From the top, so that a failure leaks none."""
        middle = (start + stop) >> 1
        for column in range(self.schema.width):
            if type(columns[column]) is NumberArray:
                array: NumberArray = columns[column]
                if not node.cells:
                    add_cell(node)
                cell_of(node, column).code = array.read(middle, cell_of(node, column).value)
            else:
                items_of(node, column)[0] = share(list_refs(columns[column])[middle])
        if start < middle:
            node.left = self.new_element()
            node.left.parent = node
            self.grow(node.left, columns, start, middle)
        if middle + 1 < stop:
            node.right = self.new_element()
            node.right.parent = node
            self.grow(node.right, columns, middle + 1, stop)
        node.size = stop - start
        node.rank = node.right.rank + 1 if node.right else 1

    @cython.cfunc
    def row_at(self, index: Int) -> PathNode:
        """As ``reach``, but ``NULL`` beyond either end."""
        return self.reach(index) if 0 <= index < self.size else NULL

    @cython.cfunc
    @cython.exceptval(check=False)
    def set_root(self, root: PathNode) -> Void:
        self.root = root
        if root:
            root.tree = weakly(self)

    @cython.cfunc
    @cython.exceptval(check=False)
    def cut_before(self, node: PathNode) -> PathNode:
        """Take off a row that has been reached, and all after it, as a piece."""
        if node:
            self.lift(node)
            self.root = detached(node.left)
            link(node, NULL, node.right)
        return node

    @cython.cfunc
    @cython.exceptval(check=False)
    def append_piece(self, piece: PathNode) -> Void:
        if piece:
            self.root = link(piece, self.root, piece.right)

    @cython.cfunc
    @cython.exceptval(check=False)
    def edited(self, head: PathNode, tail: PathNode) -> Void:
        self.head, self.tail, self.finger = head, tail, NULL
        self.size = size_of(self.root)
        self.set_root(self.root)

    @cython.cfunc
    def insert(self, index: Int, value: Any, entries: list[Any] | None) -> Done:
        self.catch_up()
        after = self.row_at(index)
        node = self.new_element()
        items_of(node, 0)[0] = keep(value)
        for column in range(1, self.schema.width):
            items_of(node, column)[0] = share(list_refs(entries)[column - 1])

        self.cut_before(after)
        self.append_piece(node)
        self.append_piece(after)
        self.edited(self.head if index else node, self.tail if after else node)

    @cython.cfunc
    def pop(self, index: Int) -> Any:
        self.catch_up()
        after = self.row_at(index + 1)
        tail = self.tail if after else self.row_at(index - 1)
        node = self.reach(index)
        value = read_entry(node, 0)

        self.cut_before(after)
        self.cut_before(node)
        self.append_piece(after)
        self.edited(self.head if index else after, tail)
        self.drop_stale_products()
        self.free_element(node)
        return value

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> Done:
        piece: PathList = other
        incoming = piece.row_at(0)
        tail = self.tail if stop < self.size else piece.tail if incoming else self.row_at(start - 1)
        after = self.row_at(stop)
        last = self.row_at(stop - 1 if start < stop else -1)
        first = self.row_at(start if start < stop else -1)

        self.cut_before(after)
        self.cut_before(first)
        self.append_piece(piece.cut_before(incoming))
        self.append_piece(after)
        self.edited(self.head if start else incoming if incoming else after, tail)
        piece.root = first
        piece.edited(first, last)
        self.has_handles = piece.has_handles = self.has_handles or piece.has_handles
        self.drop_stale_products()
        piece.drop_stale_products()

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> Done:
        self.note_reversal()
        self.catch_up()
        if stop - start == self.size:
            flip_subtree(self.root)
            self.edited(self.tail, self.head)
        else:
            last = self.reach(stop - 1)
            first = self.reach(start)

            # The two end rows trade places, and what lies between them is flipped.
            self.cut_before(last)
            self.cut_before(first)
            between, rest = first.right, last.right
            flip_subtree(between)
            self.root = link(first, link(last, self.root, between), rest)
            self.edited(self.head if start else last, self.tail if rest else first)

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> Done:
        self.catch_up()
        tail = self.tail if l < self.size else self.reach(j - 1)
        after = self.row_at(l)
        second = self.reach(k)
        between = self.row_at(j if j < k else -1)
        first = self.reach(i)

        self.cut_before(after)
        self.cut_before(second)
        self.cut_before(between)
        self.cut_before(first)
        self.append_piece(second)
        self.append_piece(between)
        self.append_piece(first)
        self.append_piece(after)
        self.edited(self.head if i else second, tail)

    @cython.cfunc
    def handle(self, index: Int) -> Handle:
        node = self.head if index == 0 else self.tail if index == self.size - 1 else self.walk_to(index)
        if node.handle is NO_REF:
            self.attach(new_handle_of(Handle, 0), node)
        return load(node.handle)  # type: ignore[no-any-return]

    @cython.cfunc
    @cython.exceptval(check=False)
    def attach(self, handle: Handle, node: PathNode) -> Void:
        node.handle = keep(handle)
        handle._family = self.family
        point_handle(handle, link_to(node), 0)
        self.has_handles = True

    @cython.cfunc
    def rank(self, handle: Handle) -> Int:
        node = node_of(handle, self.family)
        if not node:
            return -1
        position = size_of(node.left)
        while True:
            TALLY.visits += 1
            if node.pending & FLIPPED:
                position = node.size - 1 - position
            if not node.parent:
                break
            if node.parent.right is node:
                position += node.parent.size - node.size
            node = node.parent
        if node is not self.root:
            if self.splays:
                splay_elsewhere(strongly(node.tree), position)
            return -1
        if self.splays:
            self.reach(position)
        return position

    @cython.cfunc
    def existing_handles(self) -> list[Any]:
        handles: list[Any] = [None] * self.size
        for index in range(self.size):
            node = self.walk_to(index)
            if node.handle is not NO_REF:
                handles[index] = load(node.handle)
        return handles

    @cython.cfunc
    def adopt_handles(self, handles: list[Any]) -> None:
        for index in range(self.size):
            if handles[index] is not None:
                self.attach(handles[index], self.walk_to(index))

    @cython.cfunc
    @cython.exceptval(check=False)
    def visit_nodes(self, visitor: Visitor) -> Void:
        node = self.root
        while node:
            visit_row(self, node, visitor)
            node = next_in_preorder(node)

    @cython.cfunc
    def footprint(self) -> Int:
        total: Int = 0
        node = self.root
        while node:
            total += SHORT_NODE_SIZE + column_bytes(self, node)
            node = next_in_preorder(node)
        return total

    @cython.cfunc
    def check(self) -> None:
        ensure(self.size == size_of(self.root), "the size is the root's")
        node = self.root
        if node:
            ensure(not node.parent and leads_to(node.tree, self), "the root knows its tree")
            ensure(self.head is outermost(node, False), "the head is the first row")
            ensure(self.tail is outermost(node, True), "the tail is the last row")
        else:
            ensure(not self.head and not self.tail, "an empty list has no ends")
        while node:
            check_row(self, node)
            ensure(
                node.handle is NO_REF or node_of(load(node.handle), self.family) is node,
                "a handle knows its node",
            )
            node = next_in_preorder(node)
        node = self.finger
        position = size_of(node.left) if node else self.finger_at
        while node:
            ensure(not node.pending, "nothing is pending above the finger")
            if node.parent and node.parent.right is node:
                position += node.parent.size - node.size
            node = node.parent
        ensure(position == self.finger_at, "the finger knows its position")


@cython.cfunc
def splay_elsewhere(tree: PathList | None, position: Int) -> None:
    """Pay for a climb in another list's tree, unless that is in use."""
    if tree is not None and not tree.holder:
        take_guard(tree, False)
        try:
            tree.reach(position)
        finally:
            leave(tree)


def place_in_path(handle: Handle) -> Any:
    node = node_of(handle, handle._family)
    while node and node.parent:
        TALLY.visits += 1
        node = node.parent
    return place_in(strongly(node.tree) if node else None, handle, place_in_path)
