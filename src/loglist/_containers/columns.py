"""Giving a list other columns, and what the mappings of named columns share."""

from collections.abc import MutableMapping
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.tree import Tree
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import OMITTED
    from loglist._containers.changes import write_columns
    from loglist._containers.container import Container, set_tree
    from loglist._cython import Done, Int


class ColumnMapping(MutableMapping[str, Any]):
    """A list's weights or folds, or a forest's weights. Its values are live views."""

    __slots__ = ("_owner",)

    def __init__(self, owner: Any) -> None:
        self._owner = owner

    def _names(self) -> Any:
        """In the order of their creation."""
        raise NotImplementedError

    def _view(self, name: Any) -> Any:
        raise NotImplementedError

    def _snapshots(self) -> Any:
        """For each name, what outlasts its view and can be assigned again."""
        raise NotImplementedError

    def _remove(self, name: Any) -> Any:
        """Returns the column's snapshot, or ``OMITTED`` if there is no such column."""
        raise NotImplementedError

    def __len__(self) -> int:
        return len(self._names())

    def __iter__(self) -> Any:
        return iter(self._names())

    def __getitem__(self, name: Any) -> Any:
        if not isinstance(name, str) or name not in self._names():
            raise KeyError(name)
        return self._view(str.__str__(name))

    def __delitem__(self, name: Any) -> None:
        self.pop(name)

    def pop(self, name: Any, default: Any = OMITTED, /) -> Any:
        """Remove a column, and return its weights as a ``list``, or its ``Fold``."""
        snapshot = self._remove(name) if isinstance(name, str) else OMITTED
        if snapshot is OMITTED and default is OMITTED:
            raise KeyError(name)
        return default if snapshot is OMITTED else snapshot

    def popitem(self) -> Any:
        while names := list(self):
            # Another thread may take it first.
            if (snapshot := self._remove(names[-1])) is not OMITTED:
                return names[-1], snapshot
        raise KeyError("there is no column to remove")

    def __reduce__(self) -> Any:
        return dict, (self._snapshots(),)

    def __repr__(self) -> str:
        return repr(self._snapshots())


@cython.cfunc
def column_name(name: Any, kind: str) -> Any:
    if not isinstance(name, str):
        raise TypeError(f"a {kind}'s name must be a str, not {type(name).__name__}")
    return str.__str__(name)


@cython.cfunc
def without(mapping: Any, name: Any) -> Any:
    remaining = dict(mapping)
    del remaining[name]
    return remaining


@cython.cfunc
def change_columns(items: Container, tree: Tree, schema: Schema, column: Int, entries: Any) -> Done:
    """Give a list whose tree is held other columns. Each keeps its entries, except ``column``.

    If ``entries`` is ``None``, that column is computed from the values.
    """
    old = tree.schema
    schema.is_unmeasured = old.is_unmeasured
    if entries is None and column > 0:
        entries = schema.entries(column, tree.read(0, 0, 1, tree.size, False))
    sources: list[Any] = [0, *[old.weight_columns.get(name) for name in schema.weight_columns]]
    sources += [old.fold_columns.get(name) for name in schema.fold_columns]
    columns = [
        entries if at == column else tree.read(sources[at], 0, 1, tree.size, True)
        for at in range(schema.width)
    ]
    set_tree(items, tree.rebuilt(schema, columns, None))


@cython.cfunc
def measure_folds(tree: Tree) -> Done:
    """Give the folds of a list that was loaded their measures, in place of the elements themselves."""
    if tree.schema.is_unmeasured:
        schema = Schema(tree.schema.weights, tree.schema.folds)
        columns = list(range(schema.first_fold, schema.width))
        if tree.size and columns:
            values = tree.read(0, 0, 1, tree.size, False)
            write_columns(tree, columns, 0, 1, [schema.entries(column, values) for column in columns])
        tree.schema = schema
