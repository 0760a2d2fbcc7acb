"""The built-in trees behind the ``Backend`` protocol."""

import operator
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.biased.list import BiasedList
    from loglist._backends.btree.tree import BTreeList
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle
    from loglist._backends.splay import SplayList
    from loglist._backends.tree import Tree, new_tree
    from loglist._columns.loops import is_nan, require_addend, require_number
    from loglist._columns.schema import PLAIN_SCHEMA, schema_of_width
    from loglist._containers.changes import ADD, FILL, NEGATE, change_in
    from loglist._containers.container import Container, check_tree, hold_tree
    from loglist._containers.queries import extreme_in, first_at_least, locate_in, require_values, total_in
    from loglist._cython import Int


@cython.cclass
class BuiltInBackend(Container):
    """``LogList`` does not go through these methods, unless it is given a subclass or a wrapper."""

    if not cython.compiled:
        __slots__ = ()

    def __cinit__(self) -> None:
        tree_classes = [TREE_CLASSES[cls] for cls in type(self).__mro__ if cls in TREE_CLASSES]
        self._loglist_tree = new_tree(tree_classes[0], PLAIN_SCHEMA)

    def __init__(self, columns: Any, /) -> None:
        lists = checked_columns(columns)
        tree = hold_tree(self)
        try:
            self._loglist_tree = tree.holding(schema_of_width(len(lists)), lists)
        finally:
            leave(tree)

    def __len__(self) -> int:
        return self._loglist_tree.size

    def get(self, column: Int, index: Int, /) -> Any:
        tree = hold_rows(self, column, index, index + 1)
        try:
            return tree.get(column, index)
        finally:
            leave(tree)

    def set(self, column: Int, index: Int, value: Any, /) -> Any:
        tree = hold_rows(self, column, index, index + 1)
        try:
            return tree.assign(column, index, value)
        finally:
            leave(tree)

    def read(self, column: Int, start: Int, stop: Int, /) -> Any:
        tree = hold_rows(self, column, start, stop)
        try:
            return tree.read(column, start, 1, stop - start, False)
        finally:
            leave(tree)

    def exchange(self, start: Int, stop: Int, other: Any, /) -> None:
        if not isinstance(other, BuiltInBackend) or other is self:
            raise TypeError("exchange() takes another backend of the same class")
        tree = hold_rows(self, 0, start, stop)
        try:
            piece = hold_tree(other)
            try:
                if type(piece) is not type(tree) or piece.schema.width != tree.schema.width:
                    raise ValueError("exchange() takes a backend of the same class, with as many columns")
                tree.exchange(start, stop, piece)
            finally:
                leave(piece)
        finally:
            leave(tree)

    def reverse(self, start: Int, stop: Int, /) -> None:
        tree = hold_rows(self, 0, start, stop)
        try:
            if stop - start > 1:
                tree.reverse(start, stop)
        finally:
            leave(tree)

    def handle(self, index: Int, /) -> Any:
        tree = hold_rows(self, 0, index, index + 1)
        try:
            return tree.handle(index)
        finally:
            leave(tree)

    def rank(self, token: Any, /) -> Any:
        tree = hold_tree(self)
        try:
            return tree.rank(token) if isinstance(token, Handle) else -1
        finally:
            leave(tree)

    def rebuilt(self, columns: Any, order: Any, /) -> Any:
        lists = checked_columns(columns)
        rows = None if order is None else [operator.index(row) for row in order]
        result: BuiltInBackend = type(self)([[]])
        tree = hold_tree(self)
        try:
            sources = range(tree.size) if rows is None else {row for row in rows if 0 <= row < tree.size}
            if len(sources) != len(lists[0]) or (rows is not None and len(rows) != len(sources)):
                raise ValueError("the order must name a different old row for each new one")
            result._loglist_tree = tree.rebuilt(schema_of_width(len(lists)), lists, rows)
            # Its handles have gone, so it is not left with their rows.
            self._loglist_tree = tree.blank(PLAIN_SCHEMA)
        finally:
            leave(tree)
        return result

    def total(self, column: Int, start: Int, stop: Int, /) -> Any:
        tree = hold_rows(self, column, start, stop)
        try:
            return total_in(tree, column, start, stop) if start < stop else 0
        finally:
            leave(tree)

    def extreme(self, column: Int, start: Int, stop: Int, greatest: bool, /) -> Any:
        tree = hold_rows(self, column, start, stop)
        try:
            require_values(start, stop, greatest)
            return extreme_in(tree, column, start, stop, greatest, True)
        finally:
            leave(tree)

    def bisect(self, column: Int, b: Any, /) -> Any:
        require_number(b, "the value to search for")
        unordered = is_nan(b)
        tree = hold_rows(self, column, 0, 0)
        try:
            return 0 if unordered or not tree.size else first_at_least(tree, column, b)
        finally:
            leave(tree)

    def locate(self, column: Int, x: Any, start: Int, stop: Int, /) -> Any:
        require_number(x, "the running sum to locate")
        tree = hold_rows(self, column, start, stop)
        try:
            return locate_in(tree, column, start, stop, x) if start < stop else None
        finally:
            leave(tree)

    def shift(self, column: Int, start: Int, stop: Int, a: Any, /) -> None:
        if a is not None:
            require_addend(a)
        tree = hold_rows(self, column, start, stop)
        try:
            if start < stop:
                change_in(tree, column, start, stop, NEGATE if a is None else ADD, a)
        finally:
            leave(tree)

    def fill(self, column: Int, start: Int, stop: Int, value: Any, /) -> None:
        require_number(value, "the value to fill with")
        tree = hold_rows(self, column, start, stop)
        try:
            if start < stop:
                change_in(tree, column, start, stop, FILL, value)
        finally:
            leave(tree)

    def check(self) -> None:
        check_tree(self)


class BTree(BuiltInBackend):
    """The default backend: a counted B-tree, whose nodes lists can share."""

    __module__ = "loglist.backends"
    name = "btree"


class Splay(BuiltInBackend):
    """A splay tree, whose bounds are amortized."""

    __module__ = "loglist.backends"
    name = "splay"


class Biased(BuiltInBackend):
    """The paper's globally biased binary tree."""

    __module__ = "loglist.backends"
    name = "biased"


TREE_CLASSES: dict[Any, Any] = {BTree: BTreeList, Splay: SplayList, Biased: BiasedList}


@cython.cfunc
def checked_columns(columns: Any) -> list[Any]:
    lists = [list(column) for column in columns]
    if len({len(column) for column in lists}) != 1:
        raise ValueError("a backend takes one or more columns, all equally long")
    return lists


@cython.cfunc
def hold_rows(backend: BuiltInBackend, column: Int, start: Int, stop: Int) -> Tree:
    tree = hold_tree(backend)
    if not (0 <= column < tree.schema.width and 0 <= start <= stop <= tree.size):
        leave(tree)
        raise IndexError(
            f"no rows {start}:{stop} of column {column} among {tree.size} rows of {tree.schema.width}"
        )
    return tree
