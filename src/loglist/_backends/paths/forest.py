"""What the two forests share: the nodes, and everything that is done to an exposed path.

A solid path is spelled from the root downwards, vertices and arcs in turn. Vertices are the even rows.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.cells import classify_cell, read_entry, read_entry_exactly, write_entry
    from loglist._backends.paths.columns import flip_subtree, push
    from loglist._backends.paths.housekeeping import check_row, column_bytes, free_row, visit_row
    from loglist._backends.paths.links import TALLY, detached, link, next_above
    from loglist._backends.paths.nodes import (
        LONG_NODE_SIZE,
        SHORT_NODE_SIZE,
        PathNode,
        PathNodes,
        cell_of,
        new_path_node,
        new_path_nodes,
    )
    from loglist._backends.paths.path import PathTree
    from loglist._backends.tree import ensure
    from loglist._columns.kinds import ABSENT
    from loglist._columns.schema import Schema
    from loglist._cython import Int, Void
    from loglist._memory.refs import NULL, REF_SIZE, free
    from loglist._memory.runtime import Visitor


@cython.cclass
class Forest(PathTree):
    """From ``open_path(v)`` to ``close_path()``, the rows are the path from the root down to ``v``."""

    # The two tables own all nodes. There are fewer arcs than vertices, so they grow together.
    vertices: PathNodes
    arcs: PathNodes
    vertex_count: Int
    arc_count: Int
    capacity: Int
    # The columns before this one belong to arcs, and the others to vertices.
    first_vertex_column: Int
    # A path between any two vertices is opened by making one the root. If the true root is still
    # ``displaced`` by that ``usurper``, it has to be restored before a call that depends on it. Else -1.
    displaced: Int
    usurper: Int

    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        PathTree.start(self, schema)
        self.vertices = self.arcs = NULL
        self.vertex_count = self.arc_count = self.capacity = 0
        self.first_vertex_column = 1
        self.displaced = self.usurper = -1

    def __dealloc__(self) -> None:
        self.free_nodes()

    @cython.cfunc
    def expose(self, vertex: PathNode) -> None:
        """Make one solid path from the root to ``vertex`` and no further, with ``self.root`` its tree."""
        raise NotImplementedError

    @cython.cfunc
    def conceal(self, tree: PathNode) -> None:
        """Put a path back in order once a call is done with it. It raises no ``MemoryError``."""

    @cython.cfunc
    def meet(self, v: Int, w: Int) -> Int:
        """The lowest common ancestor, or -1. No path is open before, and one may be after."""
        raise NotImplementedError

    @cython.cfunc
    def connected(self, v: Int, w: Int) -> bool:
        """Afterwards, the path of ``w`` may be opened without closing another."""
        return self.meet(v, w) >= 0

    @cython.cfunc
    def open_vertex(self, v: Int) -> Int:
        """Open some path through ``v``, and return its row."""
        self.open_path(v)
        return self.size - 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def weigh(self, vertex: PathNode, weight: Int) -> Void:
        """Set the weight of a vertex that has no children in its tree."""
        vertex.weight = vertex.mass = weight

    @cython.cfunc
    def reserve(self, capacity: Int) -> None:
        vertices = new_path_nodes(capacity)
        try:
            arcs = new_path_nodes(capacity)
        except MemoryError:
            free(vertices)
            raise
        for index in range(self.vertex_count):
            vertices[index] = self.vertices[index]
        for index in range(self.arc_count):
            arcs[index] = self.arcs[index]
        free(self.vertices)
        free(self.arcs)
        self.vertices, self.arcs, self.capacity = vertices, arcs, capacity

    @cython.cfunc
    @cython.exceptval(check=False)
    def belongs_to_vertices(self, column: Int) -> bool:
        return column >= self.first_vertex_column

    @cython.cfunc
    def rows_with_entries(self, column: Int, start: Int, stop: Int) -> Any:
        return range(start + (not self.belongs_to_vertices(column)), stop, 2)

    @cython.cfunc
    def new_row(self, is_vertex: bool, entries: list[Any] | None) -> PathNode:
        """``entries`` has one for each column, or is ``None`` for zeros. It may have been read exactly."""
        node = new_path_node(LONG_NODE_SIZE if self.has_tilts else SHORT_NODE_SIZE, self.schema.width)
        try:
            for column in range(self.schema.width):
                if self.belongs_to_vertices(column) == is_vertex:
                    write_entry(node, column, 0 if entries is None else entries[column])
                    classify_cell(cell_of(node, column))
                else:
                    cell_of(node, column).code = ABSENT
        except BaseException:
            free_row(self, node, False)
            raise
        return node

    @cython.cfunc
    def add_vertex(self, entries: list[Any] | None) -> None:
        if self.vertex_count == self.capacity:
            self.reserve(self.capacity + (self.capacity >> 1) + 4)
        vertex = self.new_row(True, entries)
        vertex.index = self.vertex_count
        self.weigh(vertex, 1)
        self.vertices[self.vertex_count] = vertex
        self.vertex_count += 1

    # Paths.

    @cython.cfunc
    def open_path(self, v: Int) -> None:
        self.finger = NULL
        self.expose(self.vertices[v])
        self.size = self.root.size

    @cython.cfunc
    def close_path(self) -> None:
        tree = self.root
        self.root = self.finger = NULL
        self.size = 0
        if tree and not self.splays:
            self.conceal(tree)

    @cython.cfunc
    def vertex_at(self, depth: Int) -> Int:
        """The vertex of the open path that has ``depth`` arcs above it."""
        return self.reach(2 * depth).index

    @cython.cfunc
    @cython.exceptval(check=False)
    def flip_path(self) -> Void:
        flip_subtree(self.root)
        self.finger = NULL

    @cython.cfunc
    def restore_root(self) -> None:
        """No path is open before or after."""
        if self.displaced >= 0:
            self.open_path(self.displaced)
            self.flip_path()
            self.displaced = -1
            self.close_path()

    @cython.cfunc
    def evert(self, v: Int, for_good: bool) -> None:
        """Make ``v`` the root, perhaps only as a usurper. No path is open before or after."""
        self.open_path(v)
        root = self.vertex_at(0) if self.displaced >= 0 or not for_good else -1
        if self.displaced >= 0 and root == self.usurper:
            root = self.displaced
        elif self.displaced >= 0:
            self.close_path()
            self.restore_root()
            self.open_path(v)
        self.flip_path()
        self.displaced, self.usurper = -1 if for_good or root == v else root, v
        self.close_path()

    @cython.cfunc
    def extend_path(self, v: Int, entries: list[Any] | None) -> None:
        """Hang ``v``, the root of another tree, below the open path."""
        upper = self.root
        try:
            self.open_path(v)
            arc = self.new_row(False, entries)
        except BaseException:
            try:
                self.close_path()
            finally:
                self.root = upper
            raise
        arc.index = self.arc_count
        self.arcs[self.arc_count] = arc
        self.arc_count += 1
        self.root = link(arc, upper, self.root)

    @cython.cfunc
    def cut_last_arc(self) -> Any:
        """Remove the open path's last arc, and return its cost."""
        cost = self.get(0, self.size - 2)
        arc = self.finger

        self.lift(arc)
        upper, lower = detached(arc.left), detached(arc.right)
        self.arc_count -= 1
        self.arcs[arc.index] = self.arcs[self.arc_count]
        self.arcs[arc.index].index = arc.index
        self.arcs[self.arc_count] = self.finger = NULL
        free_row(self, arc, False)
        try:
            self.conceal(lower)
        finally:
            self.root = upper
        return cost

    # All nodes.

    @cython.cfunc
    def snapshot(self, exactly: bool) -> list[Any]:
        """For each vertex, its parent or ``None``; and then each column, an arc at its lower end. O(n)."""
        table = [[0 if column else None] * self.vertex_count for column in range(self.schema.width + 1)]
        for index in range(self.vertex_count):
            if not self.vertices[index].parent:
                self.record_path(self.vertices[index], table, exactly)
        for index in range(self.arc_count):
            if not self.arcs[index].parent:
                self.record_path(self.arcs[index], table, exactly)
        return table

    @cython.cfunc
    def record_path(self, top: PathNode, table: list[Any], exactly: bool) -> None:
        """Walk one solid path in order. If it hangs from a vertex, it begins with the arc to that vertex."""
        previous = top.above
        arc = node = first_pushed(self, top)
        while node:
            if node.weight:
                table[0][node.index] = previous.index if previous else None
                for column in range(0 if previous else self.first_vertex_column, self.schema.width):
                    row = node if self.belongs_to_vertices(column) else arc
                    table[column + 1][node.index] = (
                        read_entry_exactly(row, column) if exactly else read_entry(row, column)
                    )
                previous = node
            else:
                arc = node
            node = first_pushed(self, node.right) if node.right else next_above(node)

    @cython.cfunc
    def plant(self, table: list[Any]) -> None:
        """Make a new forest the one of a ``snapshot``."""
        parents = table[0]
        self.reserve(len(parents))
        for v in range(len(parents)):
            self.add_vertex([column[v] for column in table[1:]])
        for v in range(len(parents)):
            if parents[v] is not None:
                self.open_path(parents[v])
                self.extend_path(v, [column[v] for column in table[1:]])
                self.close_path()

    @cython.cfunc
    @cython.exceptval(check=False)
    def visit_nodes(self, visitor: Visitor) -> Void:
        for index in range(self.vertex_count):
            visit_row(self, self.vertices[index], visitor)
        for index in range(self.arc_count):
            visit_row(self, self.arcs[index], visitor)

    @cython.cfunc
    @cython.exceptval(check=False)
    def free_nodes(self) -> Void:
        vertices, vertex_count = self.vertices, self.vertex_count
        arcs, arc_count = self.arcs, self.arc_count
        self.vertices = self.arcs = NULL
        self.vertex_count = self.arc_count = self.capacity = 0
        self.displaced = -1
        for index in range(vertex_count):
            free_row(self, vertices[index], False)
        for index in range(arc_count):
            free_row(self, arcs[index], False)
        free(vertices)
        free(arcs)

    @cython.cfunc
    def footprint(self) -> Int:
        total: Int = 2 * REF_SIZE * self.capacity
        total += (self.vertex_count + self.arc_count) * (
            LONG_NODE_SIZE if self.has_tilts else SHORT_NODE_SIZE
        )
        for index in range(self.vertex_count):
            total += column_bytes(self, self.vertices[index])
        for index in range(self.arc_count):
            total += column_bytes(self, self.arcs[index])
        return total

    @cython.cfunc
    def check(self) -> None:
        ensure(not self.root, "no path is open between calls")
        for index in range(self.vertex_count):
            ensure(self.vertices[index].index == index, "a vertex knows its number")
            check_row(self, self.vertices[index])
        for index in range(self.arc_count):
            arc = self.arcs[index]
            ensure(arc.index == index, "an arc knows its place in the table")
            # A biased forest's dashed arc only holds a tree, and keeps no account of it.
            if self.splays or not arc.above:
                check_row(self, arc)


@cython.cfunc
def first_pushed(tree: PathTree, node: PathNode) -> PathNode:
    push(tree, node)
    while node.left:
        node = node.left
        push(tree, node)
    return node


@cython.cfunc
def reveal(tree: PathTree, node: PathNode) -> PathNode:
    """Push all the way from the top of a path tree through ``node``, and return that top."""
    top = step = node
    while top.parent:
        TALLY.visits += 1
        top.parent.trail = top
        top = top.parent
        if top.pending:
            step = top
    while True:
        push(tree, step)
        if step is node:
            return top
        step = step.trail
