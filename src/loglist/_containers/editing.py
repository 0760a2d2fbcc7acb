"""Bulk edits of a list. Arguments are materialised before the tree is held.

What an edit removes is returned, so that no ``__del__`` runs until the caller has a whole list again.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.tree import Tree, any_group, hold
    from loglist._columns.schema import Schema
    from loglist._containers.arithmetic import overwrite
    from loglist._containers.bounds import MAX_LENGTH, clamp, require_room
    from loglist._containers.container import Container, hold_tree, set_tree
    from loglist._cython import Int, Int64


# Removing rows one by one costs about as much as rebuilding so many times their number.
REBUILD_RATIO = cython.declare(Int, 32)


@cython.cfunc
def blank_like(tree: Tree, schema: Schema) -> Tree:
    return tree.spawn(schema, schema.columns_for([]))


@cython.cfunc
def exchange_rows(tree: Tree, start: Int, stop: Int, piece: Tree) -> bool:
    if start < stop or piece.size:
        require_room(tree.size - (stop - start), piece.size)
        tree.exchange(start, stop, piece)
    return True


@cython.cfunc
def insert_new_rows(tree: Tree, start: Int, stop: Int, piece: Tree) -> Tree:
    """``exchange_rows`` for rows that the call has made, and therefore pays for summarising."""
    piece.track(tree.tracked)
    exchange_rows(tree, start, stop, piece)
    return piece


@cython.cfunc
def replace_range(items: Container, start: Int, stop: Int, values: list[Any]) -> Any:
    """``items[start:stop] = values``, for bounds that are not clamped yet."""
    tree = hold_tree(items)
    try:
        start = clamp(start, tree.size)
        stop = max(start, clamp(stop, tree.size))
        count = len(values)
        # Typing and deleting in an editor: no piece has to be built.
        if count == 1 and start == stop:
            require_room(tree.size, 1)
            return tree.insert(start, values[0], tree.schema.row_for(values[0]))
        if count == 0 and stop - start == 1:
            return tree.pop(start)
        if count == stop - start:
            return overwrite(tree, 0, start, 1, values)
        return insert_new_rows(tree, start, stop, tree.spawn(tree.schema, tree.schema.columns_for(values)))
    finally:
        leave(tree)


@cython.cfunc
def assign_slice(tree: Tree, column: Int, key: Any, values: list[Any], kind: str) -> Any:
    """Assign as many values as the slice has."""
    rows = range(*key.indices(tree.size))
    if len(rows) != len(values):
        raise ValueError(f"attempt to assign sequence of size {len(values)} to {kind} of size {len(rows)}")
    return overwrite(tree, column, rows.start, rows.step if len(rows) > 1 else 1, values)


@cython.cfunc
def assign_extended(items: Container, key: Any, values: list[Any]) -> Any:
    tree = hold_tree(items)
    try:
        return assign_slice(tree, 0, key, values, "extended slice")
    finally:
        leave(tree)


@cython.cfunc
def delete_extended(items: Container, key: Any) -> Any:
    tree = hold_tree(items)
    try:
        rows = range(*key.indices(tree.size))
        if len(rows) <= tree.size // REBUILD_RATIO:
            return cut_each(tree, sorted(rows, reverse=True))
        order = list(range(tree.size))
        del order[key]
        return set_tree(items, rearranged(tree, exact_columns(tree), order))
    finally:
        leave(tree)


@cython.cfunc
def cut_each(tree: Tree, rows: list[Any]) -> Any:
    """Remove falling rows, all or none."""
    pieces = [blank_like(tree, tree.schema) for _ in rows]
    done: Int = 0
    try:
        while done < len(rows):
            tree.exchange(rows[done], rows[done] + 1, pieces[done])
            done += 1
    except BaseException:
        while done:
            done -= 1
            tree.exchange(rows[done], rows[done], pieces[done])
        raise
    return pieces


@cython.cfunc
def exact_columns(tree: Tree) -> list[Any]:
    return [tree.read(column, 0, tree.size, True) for column in range(tree.schema.width)]


@cython.cfunc
def rearranged(tree: Tree, columns: list[Any], order: list[Any]) -> Tree:
    """The tree that replaces ``tree``: its rows ``order``, with their weights and handles."""
    return tree.rebuilt(tree.schema, [[values[row] for row in order] for values in columns], order)


@cython.cfunc
def emptied(items: Container) -> Tree:
    """Give the list an empty tree, and return the one that it had."""
    tree = hold_tree(items)
    try:
        return set_tree(items, blank_like(tree, tree.schema))
    finally:
        leave(tree)


@cython.cfunc
def sort_rows(items: Container, key: Any, reverse: Any) -> None:
    tree = result = hold_tree(items)
    try:
        columns = exact_columns(tree)
        values = tree.read(0, 0, tree.size, False) if any_group(columns[0]) else columns[0]
        # As in list.sort, the list is empty meanwhile, so that keys and comparisons cannot reach it.
        set_tree(items, blank_like(tree, tree.schema))
        try:
            if tree.has_handles or tree.schema.width > 1 or values is not columns[0]:
                keys = values if key is None else [key(value) for value in values]
                result = rearranged(
                    tree, columns, sorted(range(len(values)), key=keys.__getitem__, reverse=reverse)
                )
            else:
                values.sort(key=key, reverse=reverse)
                result = tree.spawn(tree.schema, columns)
        finally:
            meanwhile = set_tree(items, result)
    finally:
        leave(tree)
    # Another thread may still be adding to it.
    leave(hold(meanwhile))
    if meanwhile.size:
        raise ValueError("list modified during sort")


@cython.cfunc
def require_repeat_room(tree: Tree, times: Int) -> None:
    count: Int64 = max(0, min(times, MAX_LENGTH + 1))
    require_room(0, count * tree.size)


@cython.cfunc
def repeated(tree: Tree, times: Int) -> Tree:
    """New rows: those of ``tree``, ``times`` over."""
    require_repeat_room(tree, times)
    return tree.spawn(
        tree.schema, [tree.read(at, 0, tree.size, False) * times for at in range(tree.schema.width)]
    )


@cython.cfunc
def swap_blocks(tree: Tree, i: Int, j: Int, k: Int, l: Int) -> bool:
    # With one block empty, the other still changes places with what lies between them.
    if i == j:
        j = k
    elif k == l:
        k = j
    if i < j and k < l:
        tree.swap(i, j, k, l)
    return True


@cython.cfunc
def change_columns(items: Container, tree: Tree, schema: Schema, column: Int, entries: Any) -> Tree:
    """Give a list whose tree is held other columns. Each keeps its entries, except ``column``."""
    old = tree.schema
    sources: list[Any] = [0, *[old.weight_columns.get(name) for name in schema.weight_columns]]
    sources += [old.fold_columns.get(name) for name in schema.fold_columns]
    columns = [
        entries if at == column else tree.read(sources[at], 0, tree.size, True) for at in range(schema.width)
    ]
    return set_tree(items, tree.rebuilt(schema, columns, None))
