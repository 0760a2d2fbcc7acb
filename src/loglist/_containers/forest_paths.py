"""Holding a forest and opening its paths, with the checks on the vertices that users give."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.paths.forest import Forest
    from loglist._containers.changes import change_in
    from loglist._containers.container import Container, hold_tree
    from loglist._containers.queries import extreme_in, total_in
    from loglist._cython import Int
    from loglist._memory.runtime import clipped_index, small_index


# Sizes are 32-bit integers inside the trees, and count the arcs as well.
MAX_VERTICES = cython.declare(Int, 2**30)


@cython.cfunc
def vertex_number(v: Any) -> Int:
    number = small_index(v)
    if number >= 0:
        return number
    if not hasattr(type(v), "__index__"):
        raise TypeError(f"a vertex must be an integer, not {type(v).__name__}")
    number = clipped_index(v)
    if not 0 <= number < MAX_VERTICES:
        raise IndexError(f"unknown vertex {v}: vertices are numbered from 0 to n - 1")
    return number


@cython.cfunc
def require_capacity(count: Int) -> None:
    if count > MAX_VERTICES:
        raise MemoryError(f"a LinkCutForest holds at most {MAX_VERTICES:,} vertices")


@cython.cfunc
def forest_of(owner: Container) -> Forest:
    forest: Any = owner._loglist_tree
    return forest  # type: ignore[no-any-return]


@cython.cfunc
def hold_forest(owner: Container, greatest_vertex: Int) -> Forest:
    """The forest, which has that vertex. The caller must ``leave_forest``."""
    hold_tree(owner)
    forest = forest_of(owner)
    if greatest_vertex >= forest.vertex_count:
        leave(forest)
        raise IndexError(f"unknown vertex {greatest_vertex}: the forest has {forest.vertex_count} vertices")
    return forest


@cython.cfunc
def leave_forest(forest: Forest) -> bool:
    try:
        forest.close_path()
    finally:
        leave(forest)
    return True


@cython.cfunc
def open_to_root(forest: Forest, v: Int) -> bool:
    forest.restore_root()
    forest.open_path(v)
    return True


@cython.cfunc
def hold_path(owner: Container, v: Any, w: Any) -> Forest:
    """As ``hold_forest``, with the path open from ``w``, or from the root for ``None``, to ``v``."""
    lower, upper = vertex_number(v), -1 if w is None else vertex_number(w)
    forest = hold_forest(owner, max(lower, upper))
    try:
        if upper < 0:
            forest.restore_root()
        else:
            forest.evert(upper, False)
            if not forest.connected(upper, lower):
                raise ValueError(f"there is no path from {lower} to {upper}: they are in different trees")
        forest.open_path(lower)
    except BaseException:
        leave_forest(forest)
        raise
    return forest


@cython.cfunc
def require_arc(forest: Forest, v: Any) -> bool:
    if forest.size == 1:
        raise ValueError(f"vertex {v} is a root, so it has no arc to a parent")
    return True


@cython.cfunc
def has_entries(forest: Forest, column: Int) -> bool:
    return forest.size > 1 or forest.belongs_to_vertices(column)


@cython.cfunc
def path_total(forest: Forest, column: Int) -> Any:
    return total_in(forest, column, 0, forest.size) if has_entries(forest, column) else 0


@cython.cfunc
def change_path(forest: Forest, column: Int, change: Int, a: Any) -> Any:
    return change_in(forest, column, 0, forest.size, change, a) if has_entries(forest, column) else None


@cython.cfunc
def extreme_vertex(forest: Forest, column: Int, greatest: bool) -> Int:
    """The vertex with the path's first least or greatest entry; for an arc, its lower end."""
    row: Int = extreme_in(forest, column, 0, forest.size, greatest, True)
    later = forest.vertex_at((row + 1) >> 1)
    if not row & 1 or forest.displaced < 0:
        return later
    earlier = forest.vertex_at(row >> 1)
    forest.close_path()
    open_to_root(forest, later)
    return later if parent_on_path(forest) == earlier else earlier


@cython.cfunc
def parent_on_path(forest: Forest) -> Int:
    """Of the open path's last vertex; -1 if there is none."""
    return forest.vertex_at((forest.size >> 1) - 1) if forest.size > 1 else -1
