"""``LinkCutForest``: Python's conventions and error messages around the two forests."""

import copy
from typing import Any

import loglist._cython as cython
from loglist._containers.interop import FOREST_SIGNATURE
from loglist._containers.subclasses import new_arguments, new_instance, own_state, set_own_state

if not cython.compiled:
    from loglist._backends.biased.forest import BiasedForest
    from loglist._backends.guard import leave
    from loglist._backends.paths.forest import Forest
    from loglist._backends.splay import SplayForest
    from loglist._backends.tree import new_tree
    from loglist._columns.loops import is_nan, require_addend, require_number
    from loglist._columns.schema import PLAIN_SCHEMA
    from loglist._containers.changes import ADD, NEGATE
    from loglist._containers.container import Container, check_tree, container_bytes, hold_tree, set_tree
    from loglist._containers.forest_paths import (
        change_path,
        extreme_vertex,
        forest_of,
        hold_forest,
        hold_path,
        leave_forest,
        open_to_root,
        parent_on_path,
        path_total,
        require_arc,
        require_capacity,
        vertex_number,
    )
    from loglist._containers.forest_weights import ForestWeights, replant
    from loglist._containers.queries import first_at_least
    from loglist._cython import Int
    from loglist._memory.runtime import clipped_index, publish


FORESTS: dict[Any, Any] = {"splay": SplayForest, "biased": BiasedForest}
FOREST_FORMATS = (1, 2)


@cython.cclass
class LinkCutForest(Container):
    """Rooted trees on vertices ``0..n-1``, with a cost on each arc, that can be linked, cut and everted.

    "The path" of a vertex runs from it to its root. ``backend`` is ``"splay"``, on which each O(log n) is
    amortized, or ``"biased"``, on which it holds for every single call. A refused call changes nothing.

    >>> forest = LinkCutForest(4)
    >>> forest.link(1, 0, cost=5)
    >>> forest.link(2, 1, cost=3)
    >>> forest.root(2), forest.path_cost(2), forest.connected(2, 3)
    (0, 8, False)
    """

    if not cython.compiled:
        __slots__ = ()
    else:
        __signature__ = FOREST_SIGNATURE

    def __cinit__(self) -> None:
        self._loglist_tree = new_tree(SplayForest, PLAIN_SCHEMA)

    def __init__(self, n: Any = 0, *, backend: Any = "splay") -> None:
        if not isinstance(backend, str):
            raise TypeError(f"a forest's backend must be a name, not {type(backend).__name__}")
        if backend not in FORESTS:
            raise ValueError(f"unknown backend {backend!r}: choose from {', '.join(map(repr, FORESTS))}")
        count = clipped_index(n)
        if count < 0:
            raise ValueError(f"the number of vertices cannot be negative, and is {n}")
        require_capacity(count)
        forest: Forest = new_tree(FORESTS[backend], PLAIN_SCHEMA)  # type: ignore[assignment]
        forest.reserve(count)
        for _ in range(count):
            forest.add_vertex(None)
        old = hold_tree(self)
        set_tree(self, forest)
        leave(old)

    @property
    def backend(self) -> Any:
        """The backend's name."""
        return "splay" if forest_of(self).splays else "biased"

    @property
    def vertex_weights(self) -> Any:
        """Named numeric columns with a weight for each vertex."""
        return ForestWeights(self, True)

    @property
    def arc_weights(self) -> Any:
        """Named numeric columns with a weight for each arc, which its lower end names."""
        return ForestWeights(self, False)

    def __len__(self) -> int:
        return forest_of(self).vertex_count

    def __repr__(self) -> str:
        counts = f"vertices={forest_of(self).vertex_count} arcs={forest_of(self).arc_count}"
        return f"<{type(self).__name__} {counts} backend={self.backend!r}>"

    # The shape.

    def add_vertex(self) -> Any:
        """Add a tree of one vertex, and return that vertex. Amortized O(1).

        >>> LinkCutForest(2).add_vertex()
        2
        """
        forest = hold_forest(self, -1)
        try:
            require_capacity(forest.vertex_count + 1)
            vertex: Any = forest.vertex_count
            forest.add_vertex(None)
            return vertex
        finally:
            leave_forest(forest)

    def parent(self, v: Any) -> Any:
        """The parent of ``v``, or ``None`` if ``v`` is a root. O(log n)."""
        forest = hold_path(self, v, None)
        try:
            return parent_on_path(forest) if forest.size > 1 else None
        finally:
            leave_forest(forest)

    def root(self, v: Any) -> Any:
        """The root of the tree that holds ``v``. O(log n)."""
        forest = hold_path(self, v, None)
        try:
            return forest.vertex_at(0)
        finally:
            leave_forest(forest)

    def depth(self, v: Any) -> Any:
        """How many arcs lead from ``v`` up to the root. O(log n)."""
        forest = hold_path(self, v, None)
        try:
            return forest.size >> 1
        finally:
            leave_forest(forest)

    def ancestor(self, v: Any, k: Any) -> Any:
        """The vertex ``k`` arcs above ``v``, or ``None`` if the root is nearer. O(log n)."""
        steps = clipped_index(k)
        if steps < 0:
            raise ValueError(f"the number of arcs to go up cannot be negative, and is {k}")
        forest = hold_path(self, v, None)
        try:
            return forest.vertex_at((forest.size >> 1) - steps) if steps <= forest.size >> 1 else None
        finally:
            leave_forest(forest)

    def subtree_size(self, v: Any) -> Any:
        """How many vertices are at or below ``v``. O(log n)."""
        forest = hold_path(self, v, None)
        try:
            # All below the end of the open path hangs from it.
            return forest.reach(forest.size - 1).weight
        finally:
            leave_forest(forest)

    def connected(self, v: Any, w: Any) -> Any:
        """Whether ``v`` and ``w`` are in the same tree. O(log n)."""
        first, second = vertex_number(v), vertex_number(w)
        forest = hold_forest(self, max(first, second))
        try:
            return forest.connected(first, second)
        finally:
            leave_forest(forest)

    def lca(self, v: Any, w: Any) -> Any:
        """The lowest common ancestor of ``v`` and ``w``, or ``None`` across trees. O(log n).

        >>> forest = LinkCutForest(4)
        >>> forest.link(1, 0)
        >>> forest.link(2, 0)
        >>> forest.lca(1, 2), forest.lca(1, 3)
        (0, None)
        """
        first, second = vertex_number(v), vertex_number(w)
        forest = hold_forest(self, max(first, second))
        try:
            forest.restore_root()
            meeting = forest.meet(first, second)
            return None if meeting < 0 else meeting
        finally:
            leave_forest(forest)

    def link(self, v: Any, w: Any, cost: Any = 0) -> None:
        """Make the root ``v`` a child of ``w``, which is in another tree. O(log n).

        >>> forest = LinkCutForest(2)
        >>> forest.link(0, 1, 2.5)
        >>> forest.link(1, 0)
        Traceback (most recent call last):
        ValueError: cannot link 1 to 0: both are in one tree, so it would close a cycle
        """
        link_vertices(self, vertex_number(v), vertex_number(w), cost)

    def cut(self, v: Any) -> Any:
        """Remove the arc from ``v`` to its parent, and return its cost. O(log n).

        >>> forest = LinkCutForest(2)
        >>> forest.link(0, 1, 7)
        >>> forest.cut(0), forest.parent(0)
        (7, None)
        """
        forest = hold_path(self, v, None)
        try:
            require_arc(forest, v)
            return forest.cut_last_arc()
        finally:
            leave_forest(forest)

    def evert(self, v: Any) -> None:
        """Make ``v`` the root of its tree, by turning round the arcs of its path. O(log n).

        >>> forest = LinkCutForest(2)
        >>> forest.link(0, 1, 7)
        >>> forest.evert(0)
        >>> forest.parent(1), forest.cost(1)
        (0, 7)
        """
        vertex = vertex_number(v)
        forest = hold_forest(self, vertex)
        try:
            forest.evert(vertex, True)
        finally:
            leave_forest(forest)

    # The costs.

    def cost(self, v: Any) -> Any:
        """The cost of the arc from ``v`` to its parent. O(log n)."""
        forest = hold_path(self, v, None)
        try:
            require_arc(forest, v)
            return forest.get(0, forest.size - 2)
        finally:
            leave_forest(forest)

    def set_cost(self, v: Any, a: Any) -> None:
        """Replace the cost of the arc from ``v`` to its parent. O(log n)."""
        require_number(a, "a cost")
        replace_cost(self, v, a)

    def path_cost(self, v: Any) -> Any:
        """The sum of the costs on the path, 0 for a root. O(log n)."""
        forest = hold_path(self, v, None)
        try:
            return path_total(forest, 0)
        finally:
            leave_forest(forest)

    def min_cost_vertex(self, v: Any) -> Any:
        """The lower end of the path's cheapest arc; of several, the one nearest the root. O(log n).

        >>> forest = LinkCutForest(4)
        >>> for v, cost in [(1, 2), (2, 2), (3, 9)]:
        ...     forest.link(v, v - 1, cost)
        >>> forest.min_cost_vertex(3), forest.max_cost_vertex(3)
        (1, 3)
        """
        return extreme_cost_vertex(self, v, False)

    def max_cost_vertex(self, v: Any) -> Any:
        """The lower end of the path's dearest arc; of several, the one nearest the root. O(log n)."""
        return extreme_cost_vertex(self, v, True)

    def add_cost(self, v: Any, a: Any) -> None:
        """Add the finite number ``a`` to every cost on the path. O(log n).

        >>> forest = LinkCutForest(3)
        >>> forest.link(1, 0, 5)
        >>> forest.link(2, 1, 3)
        >>> forest.add_cost(1, 10)
        >>> forest.cost(1), forest.cost(2)
        (15, 3)
        """
        require_addend(a)
        change_costs(self, v, ADD, a)

    def negate_cost(self, v: Any) -> None:
        """Change the sign of every cost on the path. O(log n)."""
        change_costs(self, v, NEGATE, None)

    def search_cost(self, v: Any, a: Any) -> Any:
        """Where costs strictly increase up the path: the vertex whose arc costs ``a``. O(log n).

        If there is none, it is the vertex with the greatest cost below ``a``, and failing that the root.

        >>> forest = LinkCutForest(3)
        >>> forest.link(1, 0, 20)
        >>> forest.link(2, 1, 10)
        >>> forest.search_cost(2, 20), forest.search_cost(2, 15), forest.search_cost(2, 5)
        (1, 2, 0)
        """
        require_number(a, "the cost to search for")
        unordered = is_nan(a)
        forest = hold_path(self, v, None)
        try:
            count = 0 if unordered or forest.size == 1 else count_costs_at_most(forest, a)
            return forest.vertex_at((forest.size >> 1) + 1 - count if count else 0)
        finally:
            leave_forest(forest)

    # Housekeeping.

    def check(self) -> None:
        """Raise ``AssertionError`` if one of the backend's invariants is broken. O(n log n)."""
        check_tree(self)

    def __sizeof__(self) -> Any:
        return container_bytes(self)

    def copy(self) -> Any:
        """A forest with the same arcs, costs, weights and backend. O(n log n)."""
        return copy.copy(self)

    def __reduce__(self) -> Any:
        forest = hold_forest(self, -1)
        try:
            forest.restore_root()
            table = forest.snapshot(False)
        finally:
            leave_forest(forest)
        parents = table[0]
        # The costs follow the call, because one of them may refer back to the forest.
        state = (
            parents,
            [None if parent is None else cost for parent, cost in zip(parents, table[1], strict=True)],
            own_state(self),
        )
        weights = {key: table[forest.schema.weight_columns[key] + 1] for key in forest.schema.weights}
        if type(self) is LinkCutForest and not weights:
            return new_forest, (1, self.backend, None, len(parents)), state
        subclass = None if type(self) is LinkCutForest else type(self)
        return new_forest, (2, self.backend, subclass, (len(parents), new_arguments(self))), (*state, weights)

    def __setstate__(self, state: Any) -> None:
        parents, costs, attributes = state[:3]
        for v, (parent, cost) in enumerate(zip(parents, costs, strict=True)):
            if parent is not None:
                link_vertices(self, v, vertex_number(parent), cost)
        for key, weights in state[3].items() if len(state) > 3 else ():
            replant(self, key, weights)
        set_own_state(self, attributes)


def new_forest(version: Any, backend: Any, subclass: Any, contents: Any) -> Any:
    """A stored forest without arcs. Its state follows: parents, costs, attributes, and any weights."""
    if version not in FOREST_FORMATS:
        raise ValueError(f"this forest was stored in format {version}; reading it needs a newer loglist")
    cls = subclass or LinkCutForest
    forest = LinkCutForest.__new__(cls) if version == 1 else new_instance(cls, LinkCutForest, contents[1])
    LinkCutForest.__init__(forest, contents if version == 1 else contents[0], backend=backend)
    return forest


@cython.cfunc
def link_vertices(owner: Container, child: Int, parent: Int, cost: Any) -> None:
    require_number(cost, "a cost")
    forest = hold_forest(owner, max(child, parent))
    try:
        open_to_root(forest, child)
        if forest.size > 1:
            raise ValueError(f"cannot link {child}, which is not a root: evert or cut it first")
        forest.close_path()
        if forest.connected(child, parent):
            raise ValueError(
                f"cannot link {child} to {parent}: both are in one tree, so it would close a cycle"
            )
        forest.open_path(parent)
        forest.extend_path(child, [cost] + [0] * (forest.schema.width - 1))
    finally:
        leave_forest(forest)


@cython.cfunc
def replace_cost(owner: Container, v: Any, cost: Any) -> Any:
    forest = hold_path(owner, v, None)
    try:
        require_arc(forest, v)
        return forest.put(0, forest.size - 2, cost)
    finally:
        leave_forest(forest)


@cython.cfunc
def extreme_cost_vertex(owner: Container, v: Any, greatest: bool) -> Int:
    forest = hold_path(owner, v, None)
    try:
        require_arc(forest, v)
        return extreme_vertex(forest, 0, greatest)
    finally:
        leave_forest(forest)


@cython.cfunc
def change_costs(owner: Container, v: Any, change: Int, a: Any) -> Any:
    forest = hold_path(owner, v, None)
    try:
        return change_path(forest, 0, change, a)
    finally:
        leave_forest(forest)


@cython.cfunc
def count_costs_at_most(forest: Forest, a: Any) -> Int:
    """Where they increase from the open path's lower end."""
    forest.flip_path()
    try:
        row = first_at_least(forest, 0, a)
        return (row >> 1) + (1 if row < forest.size and forest.get(0, row) == a else 0)
    finally:
        forest.flip_path()


publish(LinkCutForest, b"loglist.LinkCutForest")
new_forest.__module__ = "loglist._stored"
