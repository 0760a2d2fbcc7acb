"""A list's folds by name, and the two calls on each."""

from typing import Any

import loglist._cython as cython
from loglist._fold import Fold

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.tree import MAX_LENGTH, Tree
    from loglist._columns.folds import Product, new_product
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import OMITTED, bound, clamp
    from loglist._containers.columns import ColumnMapping, change_columns, column_name, measure_folds, without
    from loglist._containers.container import Container, hold_tree, schema_of
    from loglist._cython import Int


@cython.final
@cython.cclass
class FoldView:
    """A live view of one named fold."""

    if not cython.compiled:
        __slots__ = ("_name", "_owner")

    _owner: Container
    _name: Any

    def __init__(self, owner: Container, name: Any) -> None:
        self._owner = owner
        self._name = name

    def over(self, start: Any = None, stop: Any = None) -> Any:
        """The range's measures, combined from left to right. O(log n) calls of ``combine``."""
        first, last = bound(start, 0), bound(stop, MAX_LENGTH)
        tree = hold_tree(self._owner)
        try:
            product = self._new_product(tree, None)
            self._multiply(tree, clamp(first, tree.size), clamp(last, tree.size), product)
            return product.value
        finally:
            leave(tree)

    def reach(self, predicate: Any, start: Any = 0) -> Any:
        """The greatest ``stop`` for which ``predicate(over(start, stop))`` holds. O(log n) calls of both.

        The predicate must hold for the identity, and never again once it has failed.

        >>> from loglist import Fold, LogList
        >>> xs = LogList([12, 18, 30, 7, 14])
        >>> import math
        >>> xs.folds["gcd"] = Fold(math.gcd, 0)
        >>> xs.folds["gcd"].reach(lambda divisor: divisor != 1)
        3
        """
        first = bound(start, 0)
        tree = hold_tree(self._owner)
        try:
            product = self._new_product(tree, predicate)
            if not predicate(product.value):
                raise ValueError("reach() needs a predicate that holds for the fold's identity")
            found = self._multiply(tree, clamp(first, tree.size), tree.size, product)
            return tree.size if found < 0 else found
        finally:
            leave(tree)

    @cython.cfunc
    def _new_product(self, tree: Tree, predicate: Any) -> Product:
        fold = tree.schema.folds[self._name]
        return new_product(fold.combine, fold.identity, predicate)

    @cython.cfunc
    def _multiply(self, tree: Tree, start: Int, stop: Int, product: Product) -> Int:
        """The row that ``product`` does not take, or -1."""
        if start >= stop:
            return -1
        measure_folds(tree)
        column: Int = tree.schema.fold_columns[self._name]
        tree.prepare(column, start, stop)
        return tree.multiply(column, start, stop, product)

    def __reduce__(self) -> Any:
        # A view means nothing without its list, so a copy or a pickle is the definition.
        fold = as_fold(self)
        return Fold, (fold.combine, fold.identity, fold.measure)

    def __repr__(self) -> str:
        return f"<view of {as_fold(self)!r}>"


@cython.cfunc
def as_fold(fold: Any) -> Any:
    if isinstance(fold, FoldView):
        view: FoldView = fold
        return schema_of(view._owner).folds[view._name]
    if not isinstance(fold, Fold):
        raise TypeError(f"expected a Fold, not {type(fold).__name__}")
    return fold


class Folds(ColumnMapping):
    """A list's folds by name. Adding, replacing or removing one costs O(n)."""

    __slots__ = ()

    def _names(self) -> Any:
        return schema_of(self._owner).folds

    def _view(self, name: Any) -> Any:
        return FoldView(self._owner, name)

    def _snapshots(self) -> Any:
        return dict(schema_of(self._owner).folds)

    def __setitem__(self, name: Any, fold: Any) -> None:
        put_fold(self._owner, column_name(name, "fold"), as_fold(fold))

    def _remove(self, name: Any) -> Any:
        return put_fold(self._owner, name, None)


@cython.cfunc
def put_fold(items: Container, name: Any, fold: Any) -> Any:
    """Add or replace a fold, or remove it for ``None``. Returns the old one, or ``OMITTED``."""
    tree = hold_tree(items)
    try:
        weights, folds = tree.schema.weights, tree.schema.folds
        if fold is None and name not in folds:
            return OMITTED
        schema = Schema(weights, without(folds, name) if fold is None else {**folds, name: fold})
        change_columns(items, tree, schema, schema.fold_columns.get(name, -1), None)
        return folds.get(name)
    finally:
        leave(tree)
