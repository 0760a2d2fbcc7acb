"""Which columns a tree has."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.column import Column
    from loglist._columns.folds import FoldColumn
    from loglist._columns.numbers import NumberColumn
    from loglist._cython import Int


@cython.final
@cython.cclass
class Schema:
    """Column 0 holds the values. The weights follow, and then the folds. A schema never changes.

    Each of the two stands in the order of its names, so that lists with the same names agree on it.
    """

    # In the order of their creation: each weight's function, or ``None``; and each ``Fold``.
    weights: dict[Any, Any]
    folds: dict[Any, Any]
    weight_columns: dict[Any, Any]
    fold_columns: dict[Any, Any]
    columns: list[Any]
    width: Int
    has_folds: bool
    # The columns that are computed from the values.
    derived: list[Any]

    def __init__(self, weights: dict[Any, Any], folds: dict[Any, Any]) -> None:
        self.weights, self.folds = weights, folds
        self.weight_columns, self.fold_columns = {}, {}
        self.columns, self.derived = [NumberColumn(1, None)], []
        for at, name in enumerate(sorted(weights)):
            self.weight_columns[name] = self.add(
                NumberColumn(2 << at % 7, weights[name]), weights[name] is not None
            )
        for at, name in enumerate(sorted(folds)):
            self.fold_columns[name] = self.add(FoldColumn(256 << at % 8, folds[name]), True)
        self.width = len(self.columns)
        self.has_folds = bool(folds)

    @cython.cfunc
    def add(self, column: Column, is_derived: bool) -> Int:
        if is_derived:
            self.derived.append(len(self.columns))
        self.columns.append(column)
        return len(self.columns) - 1

    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.inline
    @cython.cfunc
    def column(self, at: Int) -> Column:
        return self.columns[at]  # type: ignore[no-any-return]

    @cython.cfunc
    def entries(self, at: Int, values: list[Any]) -> list[Any]:
        column = self.column(at)
        return [column.entry_for(value) for value in values]

    @cython.cfunc
    def columns_for(self, values: list[Any]) -> list[Any]:
        """The columns of new rows."""
        columns = [values]
        for at in range(1, self.width):
            columns.append(self.entries(at, values))
        return columns

    @cython.cfunc
    def row_for(self, value: Any) -> list[Any] | None:
        """A new row's entries after its value, if there are any."""
        if self.width == 1:
            return None
        return [self.column(at).entry_for(value) for at in range(1, self.width)]


PLAIN_SCHEMA = cython.declare(Schema, Schema({}, {}))


@cython.cfunc
def schema_of_width(width: Int) -> Schema:
    """For columns that have no names."""
    return PLAIN_SCHEMA if width == 1 else Schema(dict.fromkeys(range(1, width)), {})
