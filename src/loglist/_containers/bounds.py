"""Positions as users give them.

A position is read in two steps: ``bound`` runs its ``__index__``, which may change the list, and only then
does ``clamp`` hold it against the length.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.handle import Handle, followed
    from loglist._backends.tree import Tree
    from loglist._cython import Int, Int64
    from loglist._memory.runtime import clipped_index, small_index


# Positions are 32-bit integers inside the trees, and the greatest is a padding value.
MAX_LENGTH = cython.declare(Int, 2**31 - 2)
# The default of an argument for which None has a meaning of its own.
OMITTED = cython.declare(object, object())


@cython.inline
@cython.cfunc
def position_of(index: Any) -> Int:
    quick = small_index(index)
    return quick if quick >= 0 else clipped_index(index)


@cython.inline
@cython.cfunc
def bound(index: Any, default: Int) -> Int:
    return default if index is None else position_of(index)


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
    if quick >= 0 or isinstance(key, Handle):
        return max(quick, 0)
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


@cython.cfunc
def plain_slice(key: Any) -> Any:
    """The same slice with plain integers, so that ``indices`` runs no other code."""
    parts = []
    for part in [key.start, key.stop, key.step]:
        if part is not None and type(part) is not int and not hasattr(type(part), "__index__"):
            raise TypeError("slice indices must be integers or None or have an __index__ method")
        parts.append(None if part is None else clipped_index(part))
    return slice(parts[0], parts[1], parts[2])


@cython.cfunc
def require_room(size: Int, extra: Int64) -> bool:
    if extra > MAX_LENGTH - size:
        raise MemoryError(f"a LogList holds at most {MAX_LENGTH:,} elements")
    return True
