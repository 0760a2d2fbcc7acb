"""The splay tree, as a list and as the solid paths of a forest. Its bounds are amortized."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.handle import PLACE_FINDERS
    from loglist._backends.paths.forest import Forest, reveal
    from loglist._backends.paths.links import detached, link, rotate
    from loglist._backends.paths.list import PathList, place_in_path
    from loglist._backends.paths.nodes import PathNode, mass_of, size_of
    from loglist._backends.tree import ensure
    from loglist._columns.schema import Schema
    from loglist._cython import Int, Void
    from loglist._memory.refs import NULL
    from loglist._memory.runtime import show_nodes_to_collector


SPLAY_FAMILY = cython.declare(Int, 2)


@cython.cfunc
@cython.exceptval(check=False)
def splay(node: PathNode) -> PathNode:
    """Rotate a node to the root, in the order that about halves the depth of each node on the way."""
    while parent := node.parent:
        if grandparent := parent.parent:
            rotate(parent if (grandparent.left is parent) == (parent.left is node) else node)
        rotate(node)
    return node


@cython.final
@cython.cclass
class SplayList(PathList):
    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        PathList.start(self, schema)
        self.splays = True
        self.family = SPLAY_FAMILY

    @cython.cfunc
    @cython.exceptval(check=False)
    def lift(self, node: PathNode) -> Void:
        self.set_root(splay(node))


@cython.final
@cython.cclass
class SplayForest(Forest):
    """Whichever paths the last calls left solid stay so."""

    # The vertex at which the last ``expose`` came to the root's solid path.
    junction: Int

    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        Forest.start(self, schema)
        self.splays = True

    @cython.cfunc
    @cython.exceptval(check=False)
    def lift(self, node: PathNode) -> Void:
        self.root = splay(node)

    @cython.cfunc
    def lift_in_own_path(self, node: PathNode) -> PathNode:
        """Returns the vertex that the path hangs from."""
        top = reveal(self, node)
        above, top.above = top.above, NULL
        splay(node).above = above
        return above

    @cython.cfunc
    def expose(self, vertex: PathNode) -> None:
        node = vertex
        lower: PathNode = NULL
        while node:
            # Only this can fail, and any choice of solid paths is a valid forest.
            above = self.lift_in_own_path(node)
            node.weight += mass_of(node.right) - mass_of(lower)
            if node.right:
                detached(node.right).above = node
            if lower:
                lower.above = NULL
            lower = link(node, node.left, lower)
            self.junction = node.index
            node = above
        self.lift(vertex)

    @cython.cfunc
    def open_vertex(self, v: Int) -> Int:
        self.root = self.finger = self.vertices[v]
        self.lift_in_own_path(self.root)
        self.size, self.finger_at = self.root.size, size_of(self.root.left)
        return self.finger_at

    @cython.cfunc
    def meet(self, v: Int, w: Int) -> Int:
        self.open_path(v)
        self.open_path(w)
        # In another tree, v is still at the top.
        return self.junction if v == w or self.vertices[v].parent or self.vertices[v].above else -1

    @cython.cfunc
    def check(self) -> None:
        Forest.check(self)
        hanging = [1] * self.vertex_count
        for index in range(self.vertex_count + self.arc_count):
            node = self.vertices[index] if index < self.vertex_count else self.arcs[index - self.vertex_count]
            ensure(
                node.mass == mass_of(node.left) + node.weight + mass_of(node.right), "a mass is its subtree's"
            )
            if node.above:
                hanging[node.above.index] += node.mass
        for index in range(self.vertex_count):
            ensure(
                self.vertices[index].weight == hanging[index], "a vertex weighs 1 and all that hangs from it"
            )


PLACE_FINDERS[SPLAY_FAMILY] = place_in_path
show_nodes_to_collector(SplayList)
show_nodes_to_collector(SplayForest)
