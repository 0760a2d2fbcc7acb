"""The ``biased`` forest: between calls, the solid arcs are exactly the heavy ones.

A vertex's *size* counts its subtree, and its *weight* leaves out what comes in by its solid arc. A way to the
root has at most log n light arcs. Changing the solid arc at a vertex costs the logarithm of a ratio of
sizes, and along that way these logarithms add up to one log n.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.biased.balance import check_ranks, join_loose, rank_for, split_at, tilt_of
    from loglist._backends.biased.dashed import check_dashed, hang, heavy_arc, put_under, unhang
    from loglist._backends.paths.columns import push, refresh_path
    from loglist._backends.paths.forest import Forest, reveal
    from loglist._backends.paths.links import TALLY, detached, link, outermost
    from loglist._backends.paths.nodes import FLIPPED, FOREIGN, PathNode
    from loglist._backends.tree import ensure
    from loglist._columns.schema import NUMBER_COLUMNS, Schema
    from loglist._cython import Int, Void
    from loglist._memory.refs import NULL
    from loglist._memory.runtime import show_nodes_to_collector


@cython.final
@cython.cclass
class BiasedForest(Forest):
    # Set while paths are rearranged, and left so if that fails half way.
    unsettled: bool

    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        Forest.start(self, schema)
        self.has_tilts = True
        self.unsettled = False

    @cython.cfunc
    @cython.exceptval(check=False)
    def lift(self, node: PathNode) -> Void:
        self.root = split_at(node)

    @cython.cfunc
    @cython.exceptval(check=False)
    def weigh(self, vertex: PathNode, weight: Int) -> Void:
        vertex.weight = vertex.mass = vertex.tilt = vertex.back_tilt = weight
        vertex.rank = rank_for(weight)

    @cython.cfunc
    def connected(self, v: Int, w: Int) -> bool:
        return top_tree_of(self.vertices[v]) is top_tree_of(self.vertices[w])

    @cython.cfunc
    def meet(self, v: Int, w: Int) -> Int:
        if not self.connected(v, w):
            return -1
        mine, theirs = self.vertices[v], self.vertices[w]
        my_tree, their_tree = tree_of(mine), tree_of(theirs)
        while my_tree is not their_tree:
            # A path is lighter than every path above it.
            if their_tree.parent and (not my_tree.parent or their_tree.parent.mass <= my_tree.parent.mass):
                theirs = their_tree.parent.above
                their_tree = tree_of(theirs)
            else:
                mine = my_tree.parent.above
                my_tree = tree_of(mine)
        return mine.index if row_in_tree(mine) <= row_in_tree(theirs) else theirs.index

    @cython.cfunc
    def expose(self, vertex: PathNode) -> None:
        self.recover()
        self.unsettled = True
        arc: PathNode = NULL
        while True:
            reveal(self, vertex)
            dashed = self.switch_arc(vertex, arc)
            if dashed:
                refresh_path(self, dashed.right, NUMBER_COLUMNS)
            arc = self.root.parent
            if not arc:
                break
            vertex = arc.above
        self.unsettled = False

    @cython.cfunc
    def conceal(self, tree: PathNode) -> None:
        if self.unsettled:
            return
        self.unsettled = True
        try:
            self.restore_heavy_paths(rejoined(self, tree))
        except MemoryError:
            # The call has done its work, so it succeeds. The next one recovers first.
            return
        finally:
            self.root = NULL
        self.unsettled = False

    @cython.cfunc
    def restore_heavy_paths(self, tree: PathNode) -> None:
        """Going down a solid path, make each light arc dashed, and a heavy one beside it solid."""
        while True:
            # The first vertex that outweighs all below it: its solid arc is light, or it has none.
            node = tree
            below: Int = 0
            while not node.weight:
                TALLY.visits += 1
                push(self, node)
                if tilt_of(node.left, False) >= below + node.right.mass:
                    below += node.right.mass
                    node = node.left
                else:
                    node = node.right
            heavy = heavy_arc(node, node.mass + below)
            if not below and not heavy:
                refresh_path(self, tree, NUMBER_COLUMNS)
                return
            dashed = self.switch_arc(node, heavy)
            refresh_path(self, self.root, NUMBER_COLUMNS)
            if not dashed:
                return
            tree = dashed.right

    @cython.cfunc
    def switch_arc(self, vertex: PathNode, arc: PathNode) -> PathNode:
        """Make the solid arc into a vertex dashed, and the dashed ``arc`` solid. Either may be ``NULL``.

        Nothing is pending above the vertex. Returns the old solid arc; ``self.root`` is the vertex's tree.
        """
        old: PathNode = NULL
        upper: PathNode = NULL
        below: Int = 0
        tree = vertex
        holder = tree.parent
        while holder and not holder.above:
            TALLY.visits += 1
            if holder.left is tree:
                old = old if old else holder
                below += holder.right.mass
            elif not upper:
                upper = holder
            tree = holder
            holder = tree.parent
        if not old and not arc:
            self.root = tree
            return old

        # Split on both sides of the vertex, change its weight, and join it in again.
        detached(tree)
        if old:
            detached(split_at(old).left)
            hang(old, vertex, old.right, below)
        if upper:
            split_at(upper)
        self.weigh(vertex, vertex.mass + below - (arc.mass if arc else 0))
        tree = link(arc, vertex, unhang(arc)) if arc else vertex
        if upper:
            tree = link(upper, upper.left, tree)
            tree.rank = FOREIGN
        put_under(holder, tree)

        self.root = rejoined(self, tree)
        if old:
            rejoined(self, old.right)
        return old

    @cython.cfunc
    def recover(self) -> None:
        """O(n log n), after a failure."""
        if not self.unsettled:
            return
        for index in range(self.vertex_count):
            rejoined(self, tree_of(self.vertices[index]))
        for index in range(self.vertex_count):
            self.restore_heavy_paths(tree_of(self.vertices[index]))
        self.root = NULL
        self.unsettled = False

    @cython.cfunc
    def check(self) -> None:
        self.recover()
        Forest.check(self)
        for index in range(self.vertex_count):
            tree = tree_of(self.vertices[index])
            if outermost(tree, False).index == index:
                check_ranks(tree, -1, -1)
                ensure(
                    tree.rank >= 0 and (tree.size == 1 or not tree.stale & NUMBER_COLUMNS),
                    "no upkeep is left for later",
                )
                check_heavy(tree, 0, False)


@cython.cfunc
@cython.exceptval(check=False)
def tree_of(node: PathNode) -> PathNode:
    """The root of a node's path tree."""
    parent = node.parent
    while parent and not parent.above:
        TALLY.visits += 1
        node = parent
        parent = node.parent
    return node


@cython.cfunc
@cython.exceptval(check=False)
def row_in_tree(vertex: PathNode) -> Int:
    """A vertex's position on its solid path, found without pushing."""
    node = vertex
    row: Int = 0
    while node.parent and not node.parent.above:
        TALLY.visits += 1
        if node.parent.right is node:
            row += node.parent.size - node.size
        node = node.parent
        if node.pending & FLIPPED:
            row = node.size - 1 - row
    return row


@cython.cfunc
@cython.exceptval(check=False)
def top_tree_of(node: PathNode) -> PathNode:
    """The path tree that holds the root of a node's tree."""
    tree = tree_of(node)
    while tree.parent:
        tree = tree_of(tree.parent.above)
    return tree


@cython.cfunc
def rejoined(forest: Forest, tree: PathNode) -> PathNode:
    holder = tree.parent
    tree = join_loose(forest, tree)
    put_under(holder, tree)
    return tree


@cython.cfunc
def check_heavy(node: PathNode, below: Int, flipped: bool) -> None:
    """``below`` is the weight of the path below this subtree."""
    if node.weight:
        size = node.mass + below
        ensure(not below or below > size >> 1, "a solid arc is heavy")
        ensure(check_dashed(node) <= size >> 1, "a dashed arc is light")
        return
    if node.pending & FLIPPED:
        flipped = not flipped
    upper = node.right if flipped else node.left
    lower = node.left if flipped else node.right
    check_heavy(upper, below + lower.mass, flipped)
    check_heavy(lower, below, flipped)


show_nodes_to_collector(BiasedForest)
