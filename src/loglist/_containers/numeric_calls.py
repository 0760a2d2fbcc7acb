"""The numeric calls, which a list's values and each of its weights share."""

from functools import partial
from typing import Any

import loglist._cython as cython
from loglist._containers.interop import call_with_lists

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.tree import MAX_LENGTH, Tree
    from loglist._columns.loops import is_nan, require_addend, require_number
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import bound, clamp
    from loglist._containers.changes import ADD, FILL, NEGATE, change_in
    from loglist._containers.container import Container, hold_tree
    from loglist._containers.export import exported, is_exportable
    from loglist._containers.queries import extreme_in, first_at_least, locate_in, require_values, total_in
    from loglist._cython import Int


@cython.cclass
class NumericCalls(Container):
    if not cython.compiled:
        __slots__ = ()

    def min(self, start: Any = None, stop: Any = None) -> Any:
        """The least value in the range, or NaN if there is one. O(log n).

        >>> from loglist import LogList
        >>> LogList([4, 1, 3, 2]).min(2, 4)
        2
        """
        return call_extreme(self, start, stop, False, False)

    def max(self, start: Any = None, stop: Any = None) -> Any:
        """The greatest value in the range, or NaN if there is one. O(log n)."""
        return call_extreme(self, start, stop, True, False)

    def argmin(self, start: Any = None, stop: Any = None) -> Any:
        """The leftmost position, in the whole list, of the range's least value. O(log n).

        >>> from loglist import LogList
        >>> LogList([0, 5, 2, 2]).argmin(1, 4)
        2
        """
        return call_extreme(self, start, stop, False, True)

    def argmax(self, start: Any = None, stop: Any = None) -> Any:
        """The leftmost position, in the whole list, of the range's greatest value. O(log n)."""
        return call_extreme(self, start, stop, True, True)

    def sum(self, start: Any = None, stop: Any = None) -> Any:
        """The sum of the range, 0 if it is empty. Floats are summed exactly and rounded once. O(log n).

        >>> from loglist import LogList
        >>> LogList([0.1] * 10).sum()
        1.0
        """
        first, last = bound(start, 0), bound(stop, MAX_LENGTH)
        tree = hold_numbers(self)
        try:
            column = column_of(self, tree, False)
            first, last = clamp(first, tree.size), clamp(last, tree.size)
            return total_in(tree, column, first, last) if first < last else 0
        finally:
            leave(tree)

    def locate(self, x: Any, start: Any = None, stop: Any = None) -> Any:
        """The least position at which the range's running sum exceeds ``x``, or ``None``. O(log n).

        >>> from loglist import LogList
        >>> lengths = LogList([3, 0, 2, 5])
        >>> lengths.locate(2), lengths.locate(3), lengths.locate(10)
        (0, 2, None)
        """
        require_number(x, "the running sum to locate")
        first, last = bound(start, 0), bound(stop, MAX_LENGTH)
        tree = hold_numbers(self)
        try:
            column = column_of(self, tree, False)
            first, last = clamp(first, tree.size), clamp(last, tree.size)
            return locate_in(tree, column, first, last, x) if first < last else None
        finally:
            leave(tree)

    def add(self, a: Any, start: Any = None, stop: Any = None) -> None:
        """Add the finite number ``a`` to every value in the range. O(log n).

        >>> from loglist import LogList
        >>> xs = LogList([1, 2, 3])
        >>> xs.add(10, 1, 3)
        >>> xs
        [1, 12, 13]
        """
        require_addend(a)
        call_change(self, start, stop, ADD, a)

    def negate(self, start: Any = None, stop: Any = None) -> None:
        """Change the sign of every value in the range. O(log n)."""
        call_change(self, start, stop, NEGATE, None)

    def fill(self, value: Any, start: Any = None, stop: Any = None) -> None:
        """Set every value in the range to a number. The elements, and so their handles, stay. O(log n).

        >>> from loglist import LogList
        >>> xs = LogList([1, 2, 3])
        >>> xs.fill(0.5, 1, 3)
        >>> xs
        [1, 0.5, 0.5]
        """
        require_number(value, "the value to fill with")
        call_change(self, start, stop, FILL, value)

    def search(self, b: Any, above: Any = False) -> Any:
        """In increasing values: the position of ``b``, else of the nearest below (or above). O(log n).

        >>> from loglist import LogList
        >>> xs = LogList([10, 20, 30])
        >>> xs.search(20), xs.search(25), xs.search(25, above=True), xs.search(5)
        (1, 1, 2, None)
        """
        require_number(b, "the value to search for")
        unordered, upwards = is_nan(b), bool(above)
        tree = hold_numbers(self)
        try:
            column = column_of(self, tree, False)
            if unordered or not tree.size:
                return None
            index = first_at_least(tree, column, b)
            if index < tree.size and (upwards or tree.get(column, index) == b):
                return index
            return None if upwards or not index else index - 1
        finally:
            leave(tree)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        return call_with_lists(NumericCalls, function, args, kwargs)

    @property
    def __array__(self) -> Any:
        # NumPy and pandas treat whatever has this differently from a list, unless it holds only numbers.
        tree = hold_numbers(self)
        try:
            if not is_exportable(tree, column_of(self, tree, False)):
                raise AttributeError("__array__")
        finally:
            leave(tree)
        return partial(as_array, self)


@cython.cclass
class ColumnView(NumericCalls):
    """The numeric calls on a named weight of another container. It has no tree of its own."""

    if not cython.compiled:
        __slots__ = ("_name", "_owner")

    _owner: Container
    _name: Any

    def __init__(self, owner: Container, name: Any) -> None:
        self._owner, self._name, self._loglist_tree = owner, name, None  # type: ignore[assignment]


@cython.inline
@cython.cfunc
def hold_numbers(numbers: Any) -> Tree:
    return hold_tree(
        cython.cast(ColumnView, numbers)._owner if is_view(numbers) else cython.cast(Container, numbers)
    )


@cython.inline
@cython.cfunc
def column_of(numbers: Any, tree: Tree, writes: bool) -> Int:
    return (
        weight_column(tree.schema, cython.cast(ColumnView, numbers)._name, writes) if is_view(numbers) else 0
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_view(numbers: Any) -> bool:
    return cython.cast(Container, numbers)._loglist_tree is None


@cython.cfunc
def weight_column(schema: Schema, name: Any, writes: bool) -> Int:
    column: Int = schema.weight_columns[name]
    if writes and schema.derived and schema.weights[name] is not None:
        raise TypeError(f"the weight {name!r} is derived from the elements, and cannot be changed")
    return column


def as_array(numbers: Any, dtype: Any = None, copy: Any = None) -> Any:
    import numpy

    if copy is False:
        raise ValueError("a LogList's numbers cannot be used as an array without a copy")
    tree = hold_numbers(numbers)
    try:
        column = column_of(numbers, tree, False)
        array = exported(numpy, tree, column) if is_exportable(tree, column) else None
        # Converting an array to another type wraps or truncates where converting a list would raise.
        if array is not None and (dtype is None or array.dtype == dtype):
            return array
        values = tree.read(column, 0, 1, tree.size, False)
    finally:
        leave(tree)
    return numpy.array(values, dtype)


@cython.cfunc
def call_extreme(numbers: NumericCalls, start: Any, stop: Any, greatest: bool, as_index: bool) -> Any:
    first, last = bound(start, 0), bound(stop, MAX_LENGTH)
    tree = hold_numbers(numbers)
    try:
        column = column_of(numbers, tree, False)
        first, last = clamp(first, tree.size), clamp(last, tree.size)
        require_values(first, last, greatest)
        return extreme_in(tree, column, first, last, greatest, as_index)
    finally:
        leave(tree)


@cython.cfunc
def call_change(numbers: NumericCalls, start: Any, stop: Any, change: Int, a: Any) -> Any:
    first, last = bound(start, 0), bound(stop, MAX_LENGTH)
    tree = hold_numbers(numbers)
    try:
        column = column_of(numbers, tree, True)
        first, last = clamp(first, tree.size), clamp(last, tree.size)
        return change_in(tree, column, first, last, change, a) if first < last else None
    finally:
        leave(tree)
