"""Calls on single elements of a list, by position or by handle.

What a call removes is returned, so that no ``__del__`` runs until the caller has a whole list again.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.shortcuts import pop_quickly, push_quickly
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle
    from loglist._backends.tree import MAX_LENGTH, require_room
    from loglist._containers.bounds import OMITTED, clamp, element_at, rank_in, subscript
    from loglist._containers.changes import overwrite
    from loglist._containers.container import Container, hold_tree, resume_tree, take_tree, take_turn
    from loglist._containers.editing import btree_of, has_shortcuts, insert_row
    from loglist._containers.reading import find_value
    from loglist._containers.weights import entries_with
    from loglist._cython import Done, Int
    from loglist._memory.refs import NO_REF, release


@cython.cfunc
def element_of(items: Container, key: Any, index: Int) -> Any:
    tree = hold_tree(items)
    try:
        return tree.get(0, element_at(tree, key, index, "list index out of range"))
    finally:
        leave(tree)


@cython.cfunc
def replace_element(items: Container, key: Any, index: Int, value: Any) -> Any:
    tree = hold_tree(items)
    try:
        index = element_at(tree, key, index, "list assignment index out of range")
        if tree.schema.width > 1 and (tree.schema.derived or tree.schema.once_loaded is not None):
            return overwrite(tree, 0, index, 1, [value])
        return tree.assign(0, index, value)
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def pop_element(items: Container, key: Any, index: Int, message: str, if_empty: str) -> Any:
    if -1 <= index <= 0 and type(key) is int and has_shortcuts(items):
        ref = pop_quickly(btree_of(items), index < 0)
        if ref is not NO_REF:
            return release(ref)
    return guarded_pop(items, key, index, message, if_empty)


@cython.cfunc
def guarded_pop(items: Container, key: Any, index: Int, message: str, if_empty: str) -> Any:
    tree = hold_tree(items)
    try:
        return tree.pop(element_at(tree, key, index, message if tree.size else if_empty))
    finally:
        leave(tree)


@cython.cfunc
def remove_element(items: Container, value: Any) -> Any:
    take_turn(items)
    index = find_value(items, value, 0, MAX_LENGTH)
    if index < 0:
        raise ValueError("list.remove(x): x not in list")
    tree = resume_tree(items)
    try:
        # The comparison may have shortened the list.
        return tree.pop(index) if index < tree.size else None
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def insert_element(items: Container, index: Int, value: Any, resumes: bool) -> Done:
    is_last: bool = index >= items._loglist_tree.size
    is_at_end: bool = (is_last or index == 0) and has_shortcuts(items)
    if not is_at_end or not push_quickly(btree_of(items), is_last, value):
        guarded_insert(items, index, value, resumes)


@cython.cfunc
def guarded_insert(items: Container, index: Int, value: Any, resumes: bool) -> Done:
    tree = take_tree(items, resumes)
    try:
        insert_row(tree, clamp(index, tree.size), value)
    finally:
        leave(tree)


@cython.cfunc
def insert_beside(items: Container, where: Any, after: bool, value: Any, weights: dict[Any, Any]) -> Handle:
    index = subscript(where)
    tree = hold_tree(items)
    try:
        if after or isinstance(where, Handle):
            index = element_at(tree, where, index, "there is no element to insert after") + after
        require_room(tree.size, 1)
        return tree.insert_with_handle(
            clamp(index, tree.size), value, entries_with(tree.schema, value, weights)
        )
    finally:
        leave(tree)


@cython.cfunc
def neighbour(items: Container, handle: Any, step: Int) -> Any:
    """The handle ``step`` away from ``handle``, or from just outside the list for ``OMITTED``."""
    tree = hold_tree(items)
    try:
        index = step + (rank_in(tree, handle) if handle is not OMITTED else -1 if step > 0 else tree.size)
        return tree.handle(index) if 0 <= index < tree.size else None
    finally:
        leave(tree)
