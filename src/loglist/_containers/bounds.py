"""Positions as users give them.

A position is read in two steps: ``bound`` runs its ``__index__``, which may change the list, and only then
does ``clamp`` hold it against the length.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.handle import Handle, followed
    from loglist._backends.tree import Tree
    from loglist._cython import Int
    from loglist._memory.runtime import NOT_SMALL, clipped_index, small_index


# The default of an argument for which None has a meaning of its own.
OMITTED = cython.declare(object, object())


@cython.inline
@cython.cfunc
def position_of(index: Any) -> Int:
    quick = small_index(index)
    return clipped_index(index) if quick == NOT_SMALL else quick


@cython.inline
@cython.cfunc
def bound(index: Any, default: Int) -> Int:
    return default if index is None else position_of(index)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def clamp(index: Int, size: Int) -> Int:
    return max(index + size, 0) if index < 0 else min(index, size)


@cython.inline
@cython.cfunc
def element_index(index: Int, size: Int, message: str) -> Int:
    if index < -size or index >= size:
        raise IndexError(message)
    return index + size if index < 0 else index


@cython.inline
@cython.cfunc
def subscript(key: Any) -> Int:
    """A position; or 0 for a handle, which ``element_at`` looks up once the tree is held."""
    quick = small_index(key)
    if quick != NOT_SMALL:
        return quick
    if isinstance(key, Handle):
        return 0
    if type(key) is not int and not hasattr(type(key), "__index__"):
        raise TypeError(f"list indices must be integers or slices, not {type(key).__name__}")
    return clipped_index(key)


@cython.inline
@cython.cfunc
def element_at(tree: Tree, key: Any, index: Int, message: str) -> Int:
    """The row that ``key`` names, given its ``subscript``."""
    if type(key) is not int and isinstance(key, Handle):
        return rank_in(tree, key)
    return element_index(index, tree.size, message)


@cython.inline
@cython.cfunc
def as_handle(handle: Any) -> Handle:
    if not isinstance(handle, Handle):
        raise TypeError(f"expected a Handle, not {type(handle).__name__}")
    return followed(handle)


@cython.inline
@cython.cfunc
def rank_in(tree: Tree, handle: Any) -> Int:
    rank = tree.rank(as_handle(handle))
    if rank < 0:
        raise ValueError("the handle's element is not in this list: it was removed, or is in another")
    return rank
