"""Named numeric columns that travel with a list's elements."""

import sys
from collections.abc import Iterator, Sequence
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.tree import Tree
    from loglist._columns.loops import require_number, require_numbers
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import element_at, plain_slice, subscript
    from loglist._containers.container import Container, hold_tree, schema_of
    from loglist._containers.editing import assign_slice, change_columns
    from loglist._containers.mappings import ColumnMapping, column_name, without
    from loglist._containers.numeric_calls import NumericCalls
    from loglist._cython import Int


@cython.final
@cython.cclass
class WeightColumn(NumericCalls):
    """A live view of one named weight, with the numeric calls of the list itself."""

    if not cython.compiled:
        __slots__ = ("_name", "_owner")

    _owner: Container
    _name: Any

    def __init__(self, owner: Container, name: Any) -> None:
        self._owner = owner
        self._name = name

    @cython.cfunc
    def _loglist_hold(self) -> Tree:
        return hold_tree(self._owner)

    @cython.cfunc
    def _loglist_column(self, tree: Tree, writes: bool) -> Int:
        return weight_column(tree.schema, self._name, writes)

    def __len__(self) -> int:
        return self._owner._loglist_tree.size

    def __getitem__(self, key: Any) -> Any:
        rows = plain_slice(key) if isinstance(key, slice) else None
        index = subscript(key) if rows is None else 0
        tree = hold_tree(self._owner)
        try:
            column = weight_column(tree.schema, self._name, False)
            if rows is not None:
                return [tree.get(column, row) for row in range(*rows.indices(tree.size))]
            return tree.get(column, element_at(tree, key, index, "weight index out of range"))
        finally:
            leave(tree)

    def __setitem__(self, key: Any, weight: Any) -> None:
        if isinstance(key, slice):
            self._assign(plain_slice(key), 0, require_numbers(list(weight), "a weight"))
        else:
            index = subscript(key)
            require_number(weight, "a weight")
            self._assign(key, index, weight)

    @cython.cfunc
    def _assign(self, key: Any, index: Int, weight: Any) -> Any:
        tree = hold_tree(self._owner)
        try:
            column = weight_column(tree.schema, self._name, True)
            if isinstance(key, slice):
                return assign_slice(tree, column, key, weight, "a slice of weights")
            return tree.assign(column, element_at(tree, key, index, "weight index out of range"), weight)
        finally:
            leave(tree)

    def __delitem__(self, key: Any) -> None:
        raise TypeError("a weight goes only with its element: delete from the list")

    def __iter__(self) -> Iterator[Any]:
        index = 0
        while index < len(self):
            yield self[index]
            index += 1

    def index(self, weight: Any, start: Any = 0, stop: Any = sys.maxsize, /) -> Any:
        return self[:].index(weight, start, stop)

    def count(self, weight: Any, /) -> Any:
        return self[:].count(weight)

    def __reduce__(self) -> Any:
        # A view means nothing without its list, so a copy or a pickle is a snapshot.
        return list, (self[:],)

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, (NumericCalls, list)):
            return NotImplemented
        return self[:] == list(other)  # type: ignore[arg-type]

    def __repr__(self) -> str:
        return repr(self[:])


Sequence.register(WeightColumn)


@cython.cfunc
def weight_column(schema: Schema, name: Any, writes: bool) -> Int:
    column: Int = schema.weight_columns[name]
    if writes and schema.derived and schema.weights[name] is not None:
        raise TypeError(f"the weight {name!r} is derived from the elements, and cannot be changed")
    return column


class Weights(ColumnMapping):
    """A list's weights by name. Adding, replacing or removing a whole column costs O(n)."""

    __slots__ = ()

    def _names(self) -> Any:
        return schema_of(self._owner).weights

    def _view(self, name: Any) -> Any:
        return WeightColumn(self._owner, name)

    def _snapshot(self, name: Any) -> Any:
        return self[name][:]

    def __setitem__(self, name: Any, weights: Any) -> None:
        put_weight(self._owner, column_name(name, "weight"), None, require_numbers(list(weights), "a weight"))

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
        put_weight(self._owner, column_name(name, "weight"), function, None)

    def __delitem__(self, name: Any) -> None:
        remove_column(self._owner, name, False)


@cython.cfunc
def put_weight(items: Container, name: Any, function: Any, weights: Any) -> Any:
    tree = hold_tree(items)
    try:
        schema = Schema({**tree.schema.weights, name: function}, tree.schema.folds)
        column = schema.weight_columns[name]
        if function is not None:
            weights = schema.entries(column, tree.read(0, 0, tree.size, False))
        elif len(weights) != tree.size:
            raise ValueError(f"weight {name!r} has {len(weights)} values, but the list has {tree.size}")
        return change_columns(items, tree, schema, column, weights)
    finally:
        leave(tree)


@cython.cfunc
def remove_column(items: Container, name: Any, is_fold: bool) -> Any:
    tree = hold_tree(items)
    try:
        weights, folds = tree.schema.weights, tree.schema.folds
        schema = Schema(weights, without(folds, name)) if is_fold else Schema(without(weights, name), folds)
        return change_columns(items, tree, schema, -1, None)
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
