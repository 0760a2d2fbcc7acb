"""Which columns a tree has."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.loops import require_number
    from loglist._cython import Int


# A set of columns has eight bits for numbers and eight for folds. Where there are more, some share a bit,
# which only means that they are brought up to date together.
NUMBER_COLUMNS = cython.declare(Int, 0x00FF)
FOLD_COLUMNS = cython.declare(Int, 0xFF00)
ALL_COLUMNS = cython.declare(Int, 0xFFFF)


@cython.final
@cython.cclass
class Schema:
    """Column 0 holds the values. The weights follow, and then the folds' measures. A schema never changes.

    Weights and folds each stand in the order of their names, so that lists with the same names agree on it.
    """

    # In the order of their creation: each weight's function, or ``None``; and each ``Fold``.
    weights: dict[Any, Any]
    folds: dict[Any, Any]
    weight_columns: dict[Any, Any]
    fold_columns: dict[Any, Any]
    width: Int
    first_fold: Int
    has_folds: bool
    # For each column: the function that derives it, and the function that combines it; or ``None``.
    functions: list[Any]
    combiners: list[Any]
    # The columns that are computed from the values, and the weights that are assigned.
    derived: list[Any]
    assigned: list[Any]
    assigned_bits: Int
    # A list that was loaded keeps its elements in the folds' columns, and measures them at the first query.
    is_unmeasured: bool
    # While a stored list awaits its values: the schema that it has from then on.
    once_loaded: Any

    def __init__(self, weights: dict[Any, Any], folds: dict[Any, Any]) -> None:
        self.weights, self.folds = weights, folds
        self.first_fold = 1 + len(weights)
        self.width, self.has_folds = self.first_fold + len(folds), bool(folds)
        self.weight_columns = {name: column for column, name in enumerate(sorted(weights), 1)}
        self.fold_columns = {name: column for column, name in enumerate(sorted(folds), self.first_fold)}
        self.functions = [None] + [weights[name] for name in self.weight_columns]
        self.functions += [folds[name].measure for name in self.fold_columns]
        self.combiners = [None] * self.first_fold + [folds[name].combine for name in self.fold_columns]
        self.assigned = [at for at in range(1, self.first_fold) if self.functions[at] is None]
        self.derived = [at for at in range(1, self.width) if at not in self.assigned]
        self.assigned_bits = sum({self.bit(column) for column in self.assigned})
        self.is_unmeasured, self.once_loaded = False, None

    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def bit(self, column: Int) -> Int:
        return 1 << (column & 7) if column < self.first_fold else 256 << ((column - self.first_fold) & 7)

    @cython.cfunc
    def entry_for(self, column: Int, value: Any) -> Any:
        """What a column other than the first holds for a new element."""
        function = self.functions[column]
        if function is None:
            return 0 if column < self.first_fold else value
        entry = function(value)
        if column < self.first_fold:
            require_number(entry, "a derived weight")
        return value if self.is_unmeasured and column >= self.first_fold else entry

    @cython.cfunc
    def entries(self, column: Int, values: Any) -> list[Any]:
        return [self.entry_for(column, value) for value in values]

    @cython.cfunc
    def columns_for(self, values: Any) -> list[Any]:
        """The columns of new rows."""
        return [values] + [self.entries(column, values) for column in range(1, self.width)]

    @cython.inline
    @cython.cfunc
    def row_for(self, value: Any) -> list[Any] | None:
        """A new row's entries after its value, if there are any."""
        return None if self.width == 1 else [self.entry_for(column, value) for column in range(1, self.width)]

    @cython.cfunc
    def has_columns_of(self, other: "Schema") -> bool:
        """Whether the two are seen at a glance to compute the same columns."""
        if self is other:
            return True
        if self.weight_columns != other.weight_columns or self.fold_columns != other.fold_columns:
            return False
        pairs = zip(self.functions + self.combiners, other.functions + other.combiners, strict=True)
        return self.is_unmeasured == other.is_unmeasured and all([mine is theirs for mine, theirs in pairs])


PLAIN_SCHEMA = cython.declare(Schema, Schema({}, {}))


@cython.cfunc
def schema_of_width(width: Int) -> Schema:
    """For columns that have no names."""
    return PLAIN_SCHEMA if width == 1 else Schema(dict.fromkeys(range(1, width)), {})
