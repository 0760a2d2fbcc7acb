"""Named numeric columns on a forest's vertices or arcs.

In the schema, a column's name is ``(on_vertices, name)``, which puts the arcs' columns first.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.forest import Forest
    from loglist._backends.tree import new_tree
    from loglist._columns.loops import require_addend, require_number
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import OMITTED
    from loglist._containers.changes import ADD, NEGATE
    from loglist._containers.columns import ColumnMapping, column_name, without
    from loglist._containers.container import Container, schema_of, set_tree
    from loglist._containers.forest_paths import (
        change_path,
        extreme_vertex,
        forest_of,
        has_entries,
        hold_forest,
        hold_path,
        leave_forest,
        open_to_root,
        path_total,
        require_arc,
        vertex_number,
    )
    from loglist._containers.queries import extreme_in
    from loglist._cython import Int


@cython.final
@cython.cclass
class PathWeights:
    """A live view of one column. Each call is O(log n), on the path from ``v`` to ``w`` or to the root.

    >>> from loglist import LinkCutForest
    >>> forest = LinkCutForest(3)
    >>> forest.link(1, 0)
    >>> forest.link(2, 0)
    >>> forest.vertex_weights["toll"] = [10, 2, 5]
    >>> toll = forest.vertex_weights["toll"]
    >>> toll.add(1, 2)
    >>> toll.sum(1, 2), toll.argmax(1, 2), list(toll)
    (19, 0, [11, 2, 6])
    """

    if not cython.compiled:
        __slots__ = ("_column", "_key", "_owner", "_schema")

    _owner: Container
    _key: Any
    # The column's number in the schema that the forest last had.
    _schema: Schema | None
    _column: Int

    def __init__(self, owner: Container, key: Any) -> None:
        self._owner, self._key, self._schema = owner, key, None

    @cython.cfunc
    def _column_in(self, forest: Forest) -> Int:
        if forest.schema is not self._schema:
            if self._key not in forest.schema.weights:
                raise KeyError(self._key[1])
            self._column, self._schema = forest.schema.weight_columns[self._key], forest.schema
        return self._column

    @cython.cfunc
    def _open_entry(self, forest: Forest, column: Int, v: Int) -> Int:
        """Returns the row of a vertex or of its arc."""
        if forest.belongs_to_vertices(column):
            return forest.open_vertex(v)
        open_to_root(forest, v)
        require_arc(forest, v)
        return forest.size - 2

    def __len__(self) -> int:
        return forest_of(self._owner).vertex_count

    def __getitem__(self, v: Any) -> Any:
        vertex = vertex_number(v)
        forest = hold_forest(self._owner, vertex)
        try:
            column = self._column_in(forest)
            return forest.get(column, self._open_entry(forest, column, vertex))
        finally:
            leave_forest(forest)

    def __setitem__(self, v: Any, weight: Any) -> None:
        require_number(weight, "a weight")
        self._assign(vertex_number(v), weight)

    @cython.cfunc
    def _assign(self, vertex: Int, weight: Any) -> Any:
        forest = hold_forest(self._owner, vertex)
        try:
            column = self._column_in(forest)
            return forest.put(column, self._open_entry(forest, column, vertex), weight)
        finally:
            leave_forest(forest)

    def __delitem__(self, v: Any) -> None:
        raise TypeError("a weight goes only with its column")

    def __iter__(self) -> Any:
        forest = hold_forest(self._owner, -1)
        try:
            forest.restore_root()
            return iter(forest.snapshot(False)[self._column_in(forest) + 1])
        finally:
            leave_forest(forest)

    def sum(self, v: Any, w: Any = None) -> Any:
        """The sum over the path, 0 if it has no arcs."""
        forest = hold_path(self._owner, v, w)
        try:
            return path_total(forest, self._column_in(forest))
        finally:
            leave_forest(forest)

    def min(self, v: Any, w: Any = None) -> Any:
        """The least weight on the path."""
        return self._extreme(v, w, False, False)

    def max(self, v: Any, w: Any = None) -> Any:
        """The greatest weight on the path."""
        return self._extreme(v, w, True, False)

    def argmin(self, v: Any, w: Any = None) -> Any:
        """The vertex, or arc's lower end, with the least weight; of several, the farthest from ``v``."""
        return self._extreme(v, w, False, True)

    def argmax(self, v: Any, w: Any = None) -> Any:
        """As ``argmin``, for the greatest weight."""
        return self._extreme(v, w, True, True)

    @cython.cfunc
    def _extreme(self, v: Any, w: Any, greatest: bool, as_vertex: bool) -> Any:
        forest = hold_path(self._owner, v, w)
        try:
            column = self._column_in(forest)
            if not has_entries(forest, column):
                raise ValueError(f"a path without arcs has no {'maximum' if greatest else 'minimum'}")
            if as_vertex:
                return extreme_vertex(forest, column, greatest)
            return extreme_in(forest, column, 0, forest.size, greatest, False)
        finally:
            leave_forest(forest)

    def add(self, a: Any, v: Any, w: Any = None) -> None:
        """Add the finite number ``a`` to every weight on the path."""
        require_addend(a)
        self._change(ADD, a, v, w)

    def negate(self, v: Any, w: Any = None) -> None:
        """Change the sign of every weight on the path."""
        self._change(NEGATE, None, v, w)

    @cython.cfunc
    def _change(self, change: Int, a: Any, v: Any, w: Any) -> Any:
        forest = hold_path(self._owner, v, w)
        try:
            return change_path(forest, self._column_in(forest), change, a)
        finally:
            leave_forest(forest)

    def __reduce__(self) -> Any:
        # A view means nothing without its forest, so a copy or a pickle is a snapshot.
        return list, (list(self),)

    def __repr__(self) -> str:
        return repr(list(self))


class ForestWeights(ColumnMapping):
    """A forest's weights on vertices or on arcs. Adding, replacing or removing one is O(n log n)."""

    __slots__ = ("_on_vertices",)

    def __init__(self, owner: Any, on_vertices: Any) -> None:
        self._owner = owner
        self._on_vertices = on_vertices

    def _names(self) -> Any:
        return [
            name for on_vertices, name in schema_of(self._owner).weights if on_vertices == self._on_vertices
        ]

    def _view(self, name: Any) -> Any:
        return PathWeights(self._owner, (self._on_vertices, name))

    def _snapshots(self) -> Any:
        forest = hold_forest(self._owner, -1)
        try:
            forest.restore_root()
            table, columns = forest.snapshot(False), forest.schema.weight_columns
            return {name: table[columns[self._on_vertices, name] + 1] for name in self._names()}
        finally:
            leave_forest(forest)

    def __setitem__(self, name: Any, weights: Any) -> None:
        replant(self._owner, (self._on_vertices, column_name(name, "weight")), list(weights))

    def _remove(self, name: Any) -> Any:
        return replant(self._owner, (self._on_vertices, name), None)


@cython.cfunc
def replant(owner: Container, key: Any, weights: Any) -> Any:
    """Add or replace a column, or remove it for ``None``. Returns the removed weights, or ``OMITTED``."""
    forest = hold_forest(owner, -1)
    try:
        forest.restore_root()
        table, removed = forest.snapshot(True), OMITTED
        if weights is None:
            if key not in forest.schema.weights:
                return removed
            removed = forest.snapshot(False)[forest.schema.weight_columns[key] + 1]
            schema = Schema(without(forest.schema.weights, key), {})
        else:
            if len(weights) != forest.vertex_count:
                raise ValueError(
                    f"weight {key[1]!r} has {len(weights)} values, for {forest.vertex_count} vertices"
                )
            for weight, parent in zip(weights, table[0], strict=True):
                if key[0] or parent is not None:
                    require_number(weight, "a weight")
            schema = Schema({**forest.schema.weights, key: None}, {})
        columns = [
            weights if name == key else table[forest.schema.weight_columns[name] + 1]
            for name in schema.weight_columns
        ]
        result: Forest = new_tree(type(forest), schema)  # type: ignore[assignment]
        result.first_vertex_column = schema.width - len([name for name in schema.weights if name[0]])
        result.plant(table[:2] + columns)
        set_tree(owner, result)
        return removed
    finally:
        leave_forest(forest)
