"""Calls on single elements of a list, by position or by handle.

What a call removes is returned, so that no ``__del__`` runs until the caller has a whole list again.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle
    from loglist._containers.arithmetic import overwrite
    from loglist._containers.bounds import (
        MAX_LENGTH,
        OMITTED,
        clamp,
        element_at,
        rank_in,
        require_room,
        subscript,
    )
    from loglist._containers.container import Container, hold_tree
    from loglist._containers.weights import entries_with
    from loglist._cython import Int
    from loglist._memory.refs import NO_REF, release


@cython.cfunc
def replace_element(items: Container, key: Any, index: Int, value: Any) -> Any:
    tree = hold_tree(items)
    try:
        index = element_at(tree, key, index, "list assignment index out of range")
        return overwrite(tree, 0, index, 1, [value]) if tree.schema.derived else tree.assign(0, index, value)
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def pop_element(items: Container, key: Any, index: Int, message: str) -> Any:
    if cython.compiled and type(key) is int and not items._loglist_tree.holder:
        ref = items._loglist_tree.pop_quickly(index if index >= 0 else index + items._loglist_tree.size)
        if ref is not NO_REF:
            return release(ref)
    return guarded_pop(items, key, index, message)


@cython.cfunc
def guarded_pop(items: Container, key: Any, index: Int, message: str) -> Any:
    tree = hold_tree(items)
    try:
        return tree.pop(element_at(tree, key, index, message))
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def insert_element(items: Container, index: Int, value: Any) -> bool:
    size = items._loglist_tree.size
    is_free: bool = cython.compiled and not items._loglist_tree.holder and size < MAX_LENGTH
    if is_free and index >= 0 and items._loglist_tree.insert_quickly(min(index, size), value):
        return True
    return guarded_insert(items, index, value)


@cython.cfunc
def guarded_insert(items: Container, index: Int, value: Any) -> bool:
    tree = hold_tree(items)
    try:
        require_room(tree.size, 1)
        tree.insert(clamp(index, tree.size), value, tree.schema.row_for(value))
        return True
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
