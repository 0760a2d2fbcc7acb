"""Named numeric columns that travel with a list's elements."""

import sys
from collections.abc import Iterator, Sequence
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._columns.arrays import array_of_numpy
    from loglist._columns.loops import require_number, require_numbers
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import OMITTED, element_at, subscript
    from loglist._containers.columns import ColumnMapping, change_columns, column_name, without
    from loglist._containers.container import (
        Container,
        hold_tree,
        resume_tree,
        schema_of,
        take_tree,
        take_turn,
    )
    from loglist._containers.editing import assign_rows
    from loglist._containers.numeric_calls import ColumnView, NumericCalls, weight_column
    from loglist._cython import Done, Int
    from loglist._memory.runtime import Rows, clipped_index, fit_slice, new_rows, read_slice


@cython.final
@cython.cclass
class WeightColumn(ColumnView):
    """A live view of one named weight, with the numeric calls of the list itself."""

    if not cython.compiled:
        __slots__ = ()

    def __len__(self) -> int:
        return self._owner._loglist_tree.size

    def __getitem__(self, key: Any) -> Any:
        rows = new_rows()
        if isinstance(key, slice):
            read_slice(key, rows)
            return weights_in(self, rows, False)
        index = subscript(key)
        tree = hold_tree(self._owner)
        try:
            column = weight_column(tree.schema, self._name, False)
            return tree.get(column, element_at(tree, key, index, "weight index out of range"))
        finally:
            leave(tree)

    def __setitem__(self, key: Any, weight: Any) -> None:
        if isinstance(key, slice):
            assign_weights(self, key, weight)
        else:
            assign_weight(self, key, weight)

    def __delitem__(self, key: Any) -> None:
        raise TypeError("a weight goes only with its element: delete from the list")

    def __iter__(self) -> Iterator[Any]:
        return weights_in_turn(self, False)

    def __reversed__(self) -> Iterator[Any]:
        return weights_in_turn(self, True)

    def index(self, weight: Any, start: Any = 0, stop: Any = sys.maxsize, /) -> Any:
        rows = new_rows()
        rows.start, rows.stop, rows.step = clipped_index(start), clipped_index(stop), 1
        weights = weights_in(self, rows, False)
        return rows.start + weights.index(weight)

    def count(self, weight: Any, /) -> Any:
        return self[:].count(weight)

    def __reduce__(self) -> Any:
        # A view means nothing without its list, so a copy or a pickle is a snapshot.
        return list, (self[:],)

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, (NumericCalls, list)):
            return NotImplemented
        theirs: Any = other
        take_turn(self._owner)
        if len(self) != len(theirs):
            return False
        rows, values = new_rows(), list(theirs)
        read_slice(slice(None), rows)
        return weights_in(self, rows, True) == values

    def __repr__(self) -> str:
        return repr(self[:])


Sequence.register(WeightColumn)


@cython.cfunc
def weights_in(view: ColumnView, rows: Rows, resumes: bool) -> list[Any]:
    tree = take_tree(view._owner, resumes)
    try:
        fit_slice(rows, tree.size)
        return tree.read(
            weight_column(tree.schema, view._name, False), max(rows.start, 0), rows.step, rows.count, False
        )
    finally:
        leave(tree)


def weights_in_turn(view: ColumnView, backwards: bool) -> Iterator[Any]:
    take_turn(view._owner)
    index: Int = view._owner._loglist_tree.size - 1 if backwards else 0
    while index >= 0:
        tree = resume_tree(view._owner)
        try:
            if index >= tree.size:
                break
            weight = tree.get(weight_column(tree.schema, view._name, False), index)
        finally:
            leave(tree)
            del tree
        yield weight
        index += -1 if backwards else 1


@cython.cfunc
def assign_weight(view: ColumnView, key: Any, weight: Any) -> Any:
    index = subscript(key)
    require_number(weight, "a weight")
    tree = hold_tree(view._owner)
    try:
        column = weight_column(tree.schema, view._name, True)
        return tree.assign(column, element_at(tree, key, index, "weight index out of range"), weight)
    finally:
        leave(tree)


@cython.cfunc
def assign_weights(view: ColumnView, key: Any, weights: Any) -> Any:
    rows = new_rows()
    read_slice(key, rows)
    take_turn(view._owner)
    numbers = require_numbers(list(weights), "a weight")
    tree = resume_tree(view._owner)
    try:
        return assign_rows(
            tree, weight_column(tree.schema, view._name, True), rows, numbers, "a slice of weights"
        )
    finally:
        leave(tree)


class Weights(ColumnMapping):
    """A list's weights by name. Adding, replacing or removing a whole column costs O(n)."""

    __slots__ = ()

    def _names(self) -> Any:
        return schema_of(self._owner).weights

    def _view(self, name: Any) -> Any:
        return WeightColumn(self._owner, name)

    def _snapshots(self) -> Any:
        tree = hold_tree(self._owner)
        try:
            columns = tree.schema.weight_columns
            return {name: tree.read(columns[name], 0, 1, tree.size, False) for name in tree.schema.weights}
        finally:
            leave(tree)

    def __setitem__(self, name: Any, weights: Any) -> None:
        name, array = column_name(name, "weight"), array_of_numpy(weights)
        take_turn(self._owner)
        put_weight(
            self._owner, name, None, require_numbers(list(weights), "a weight") if array is None else array
        )

    def derive(self, name: Any, function: Any) -> None:
        """Add a read-only column of ``function(element)``, computed as each element arrives or is assigned.

        >>> from loglist import LogList
        >>> lines = LogList(["one", "three"])
        >>> lines.weights.derive("length", len)
        >>> lines.append("eleven")
        >>> lines.weights["length"]
        [3, 5, 6]
        """
        if not callable(function):
            raise TypeError(f"a weight is derived by a callable, not by {type(function).__name__}")
        take_turn(self._owner)
        put_weight(self._owner, column_name(name, "weight"), function, None)

    def _remove(self, name: Any) -> Any:
        return remove_weight(self._owner, name)


@cython.cfunc
def put_weight(items: Container, name: Any, function: Any, weights: Any) -> Done:
    tree = resume_tree(items)
    try:
        if function is None and len(weights) != tree.size:
            raise ValueError(f"weight {name!r} has {len(weights)} values, but the list has {tree.size}")
        schema = Schema({**tree.schema.weights, name: function}, tree.schema.folds)
        change_columns(items, tree, schema, schema.weight_columns[name], weights)
    finally:
        leave(tree)


@cython.cfunc
def remove_weight(items: Container, name: Any) -> Any:
    tree = hold_tree(items)
    try:
        if name not in tree.schema.weights:
            return OMITTED
        weights = tree.read(tree.schema.weight_columns[name], 0, 1, tree.size, False)
        change_columns(items, tree, Schema(without(tree.schema.weights, name), tree.schema.folds), -1, None)
        return weights
    finally:
        leave(tree)


@cython.cfunc
def entries_with(schema: Schema, value: Any, weights: dict[Any, Any]) -> list[Any] | None:
    """A new row's entries, with some weights given."""
    entries = schema.row_for(value)
    for name, weight in weights.items():
        if entries is None or name not in schema.weights:
            raise KeyError(f"the list has no weight named {name!r}")
        require_number(weight, "a weight")
        entries[weight_column(schema, name, True) - 1] = weight
    return entries
