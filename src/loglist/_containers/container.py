"""An object that stands in front of a tree."""

from sys import getsizeof
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import give_guard, leave
    from loglist._backends.tree import Tree, hold
    from loglist._columns.schema import Schema
    from loglist._memory.refs import NULL
    from loglist._memory.runtime import Initialised, thread_id, weakly


# The trashcan frees a deep nest of containers without recursion. The tree's own clearing breaks any cycle.
@cython.trashcan(True)
@cython.no_gc_clear
@cython.cclass
class Container(Initialised):
    """Users subclass containers, so all that is internal is a function, or has a name with this prefix."""

    if not cython.compiled:
        __slots__ = ("__weakref__", "_loglist_tree")

    if cython.compiled:
        __weakref__: object
    _loglist_tree: Tree

    def __dealloc__(self) -> None:
        if self._loglist_tree is not None:
            self._loglist_tree.owner = NULL


@cython.inline
@cython.cfunc
def hold_tree(container: Container) -> Tree:
    """The container's tree, with its guard taken. The caller must ``leave`` it."""
    if container._loglist_tree.holder:
        return wait_for_tree(container)
    # As ``hold`` does. Calling it would count references, which a short call feels.
    give_guard(container._loglist_tree, thread_id())
    container._loglist_tree.window_stop = 0
    return container._loglist_tree


@cython.cfunc
def wait_for_tree(container: Container) -> Tree:
    tree = hold(container._loglist_tree)
    while tree is not container._loglist_tree:
        # It was replaced during the wait.
        leave(tree)
        tree = hold(container._loglist_tree)
    return tree


@cython.cfunc
def set_tree(container: Container, tree: Tree) -> Tree:
    """Replace the container's tree, and return the one that it had."""
    old, container._loglist_tree = container._loglist_tree, tree
    old.owner = NULL
    tree.owner = weakly(container)
    return old


@cython.cfunc
def check_tree(container: Container) -> None:
    tree = hold_tree(container)
    try:
        tree.check()
    finally:
        leave(tree)


@cython.cfunc
def container_bytes(container: Container) -> Any:
    tree = hold_tree(container)
    try:
        return object.__sizeof__(container) + getsizeof(tree) + tree.footprint()
    finally:
        leave(tree)


@cython.cfunc
def schema_of(container: Container) -> Schema:
    return container._loglist_tree.schema
