"""Bulk edits of a list. Arguments are made ready before the tree is held.

What an edit removes is returned, so that no ``__del__`` runs until the caller has a whole list again.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.shortcuts import extend_quickly
    from loglist._backends.btree.tree import BTreeList
    from loglist._backends.guard import leave
    from loglist._backends.tree import MAX_LENGTH, Tree, private_copy, require_room, take_guard
    from loglist._columns.schema import Schema
    from loglist._containers.bounds import clamp
    from loglist._containers.changes import overwrite
    from loglist._containers.container import Container, hold_tree, resume_tree, set_tree
    from loglist._cython import Done, Int, Int64
    from loglist._memory.refs import list_length
    from loglist._memory.runtime import Rows, fit_slice


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def has_shortcuts(items: Container) -> bool:
    return cython.compiled and type(items._loglist_tree) is BTreeList


@cython.inline
@cython.cfunc
def btree_of(items: Any) -> BTreeList:
    """For a list that ``has_shortcuts``."""
    return cython.cast(BTreeList, cython.cast(Container, items)._loglist_tree)


@cython.cfunc
def values_or_copy(source: Container, target: Tree, schema: Schema) -> Any:
    """A list's values, for a tree like ``target``: as a tree that shares them, or else as a list."""
    tree = hold_tree(source)
    try:
        return held_values_or_copy(tree, target, schema)
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def held_values_or_copy(tree: Tree, target: Tree, schema: Schema) -> Any:
    copy = tree.share_values(schema) if type(tree) is type(target) else None
    return tree.read(0, 0, 1, tree.size, False) if copy is None else copy


@cython.cfunc
def replace_range(items: Container, start: Int, stop: Int, values: Any) -> Any:
    """``items[start:stop] = values``, for bounds that are not clamped yet.

    ``values`` is a list or a tuple, which other code may change, or comes from ``values_or_copy``. The
    caller has taken its turn before it got them, so that ``xs[i:j] = xs`` is one step for other threads.
    """
    tree = resume_tree(items)
    try:
        start = clamp(start, tree.size)
        stop = max(start, clamp(stop, tree.size))
        if type(values) is BTreeList:
            copy: Tree = values
            if can_take_copy(tree, start, stop, copy):
                tree.exchange(start, stop, copy)
                return copy
            values = copy.read(0, 0, 1, copy.size, False)
        count = list_length(values)
        if count == stop - start:
            return overwrite(tree, 0, start, 1, private_copy(values))
        # Typing and deleting in an editor: no piece has to be built.
        if count == 1 and start == stop:
            return insert_row(tree, start, values[0])
        if count == 0 and stop - start == 1:
            return tree.pop(start)
        return tree.replace(start, stop, values)
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def insert_row(tree: Tree, index: Int, value: Any) -> None:
    require_room(tree.size, 1)
    tree.insert(index, value, tree.schema.row_for(value))


@cython.cfunc
def can_take_copy(tree: Tree, start: Int, stop: Int, copy: Tree) -> bool:
    if type(tree) is not type(copy) or not tree.schema.has_columns_of(copy.schema):
        return False
    if copy.size != stop - start:
        return True
    # An assignment that keeps the length keeps the elements, and so their handles and weights.
    if tree.schema.assigned_bits or tree.may_have_handles(start, stop):
        return False
    # Assigning a range to itself is the way to measure elements again after they were changed in place.
    if tree.schema.derived and copy.size == tree.size:
        return cython.cast(BTreeList, tree).root is not cython.cast(BTreeList, copy).root
    return not tree.schema.derived or tree.get(0, start) is not copy.get(0, 0)


@cython.cfunc
def assign_rows(tree: Tree, column: Int, rows: Rows, values: list[Any], kind: str) -> Any:
    """Assign as many values as the slice has."""
    fit_slice(rows, tree.size)
    if rows.count != len(values):
        raise ValueError(f"attempt to assign sequence of size {len(values)} to {kind} of size {rows.count}")
    return overwrite(tree, column, rows.start, rows.step, values)


@cython.cfunc
def assign_extended(items: Container, rows: Rows, values: list[Any]) -> Any:
    tree = resume_tree(items)
    try:
        return assign_rows(tree, 0, rows, values, "extended slice")
    finally:
        leave(tree)


@cython.cfunc
def delete_extended(items: Container, rows: Rows) -> Any:
    tree = hold_tree(items)
    try:
        fit_slice(rows, tree.size)
        if not rows.count:
            return None
        start, step = min(rows.start, rows.start + (rows.count - 1) * rows.step), max(rows.step, -rows.step)
        if step == 1:
            return tree.replace(start, start + rows.count, ())
        if (removed := tree.remove_every(start, step, rows.count)) is not NotImplemented:
            return removed
        order = list(range(tree.size))
        del order[start : start + rows.count * step : step]
        return set_tree(items, rearranged(tree, order))
    finally:
        leave(tree)


@cython.cfunc
def rearranged(tree: Tree, order: list[Any]) -> Tree:
    """The tree that replaces ``tree``: its rows ``order``, with their weights and handles."""
    columns = [tree.read(column, 0, 1, tree.size, True) for column in range(tree.schema.width)]
    return tree.rebuilt(tree.schema, [[values[row] for row in order] for values in columns], order)


@cython.cfunc
def emptied(items: Container) -> Tree:
    """Give the list an empty tree, and return the one that it had."""
    tree = hold_tree(items)
    try:
        return set_tree(items, tree.blank(tree.schema))
    finally:
        leave(tree)


@cython.cfunc
def sort_rows(items: Container, key: Any, reverse: Any) -> Done:
    tree = hold_tree(items)
    try:
        values = tree.read(0, 0, 1, tree.size, False)
        # A row may be more than its value: it may have a handle, weights, or more bits than it shows.
        is_plain: bool = not (tree.has_handles or tree.added or tree.schema.width > 1)
        # As in list.sort, the list is empty meanwhile, so that keys and comparisons cannot reach it.
        set_tree(items, tree.blank(tree.schema))
        try:
            if not is_plain:
                keys = values if key is None else [key(value) for value in values]
                order = sorted(range(len(values)), key=keys.__getitem__, reverse=reverse)
            elif key is None and reverse is False:
                values.sort()
            else:
                values.sort(key=key, reverse=reverse)
        finally:
            meanwhile = set_tree(items, tree)
        if is_plain:
            overwrite(tree, 0, 0, 1, values)
        else:
            set_tree(items, rearranged(tree, order))
    finally:
        leave(tree)
    # Another thread may still be adding to it.
    take_guard(meanwhile, False)
    leave(meanwhile)
    if meanwhile.size:
        raise ValueError("list modified during sort")


@cython.inline
@cython.cfunc
def fill_repeated(result: Tree, tree: Tree, times: Int, kept: Int) -> Done:
    """Fill a blank tree with the rows of ``tree``, ``times`` over, if there is room beside ``kept`` rows."""
    if times > 0 and tree.size:
        count: Int64 = min(times, MAX_LENGTH + 1)
        require_room(kept, count * tree.size)
        result.fill_by_repeating(tree, times)


@cython.cfunc
def repeat_in_place(items: Container, times: Int) -> Any:
    if times <= 0:
        return emptied(items)
    if has_shortcuts(items) and extend_quickly(btree_of(items), btree_of(items), times - 1):
        return None
    tree = hold_tree(items)
    try:
        piece = tree.blank(tree.schema)
        fill_repeated(piece, tree, times - 1, tree.size)
        tree.take_new_rows(tree.size, tree.size, piece)
        return piece
    finally:
        leave(tree)


@cython.cfunc
def swap_blocks(tree: Tree, i: Int, j: Int, k: Int, l: Int) -> Done:
    # With one block empty, the other still changes places with what lies between them.
    if i == j:
        j = k
    elif k == l:
        k = j
    if i < j and k < l:
        tree.swap(i, j, k, l)
