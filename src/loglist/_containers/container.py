"""An object that stands in front of a tree."""

from sys import getsizeof
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import give_guard, is_in_use, leave
    from loglist._backends.tree import Tree, take_guard
    from loglist._columns.schema import Schema
    from loglist._cython import Done, Void
    from loglist._memory.refs import NULL
    from loglist._memory.runtime import Initialised, address_of, thread_id, weakly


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
def take_tree(container: Container, resumes: bool) -> Tree:
    if container._loglist_tree.holder:
        return wait_for_tree(container, resumes)
    # This repeats ``take_guard``, because passing it the tree would add reference counting to every call.
    give_guard(container._loglist_tree, thread_id())
    container._loglist_tree.close_window()
    return container._loglist_tree


@cython.cfunc
def wait_for_tree(container: Container, resumes: bool) -> Tree:
    while True:
        tree = container._loglist_tree
        take_guard(tree, resumes)
        if tree is container._loglist_tree:
            return tree
        # It was replaced during the wait.
        leave(tree)


# A call takes the guard in one of two ways, and must ``leave`` it each time. It either holds the tree once
# and does all its work, or it takes its turn and then resumes for each step. guard.py says why.


@cython.inline
@cython.cfunc
def hold_tree(container: Container) -> Tree:
    return take_tree(container, False)


@cython.inline
@cython.cfunc
def take_turn(container: Container) -> Done:
    if container._loglist_tree.holder:
        leave(wait_for_tree(container, False))


@cython.inline
@cython.cfunc
def resume_tree(container: Container) -> Tree:
    return take_tree(container, True)


@cython.inline
@cython.cfunc
def resume_in_turn(container: Container) -> Tree:
    """``resume_tree`` for the tree's ``_in_turn`` calls, which use the window before they close it."""
    if container._loglist_tree.holder:
        return wait_for_tree(container, True)
    give_guard(container._loglist_tree, thread_id())
    return container._loglist_tree


@cython.inline
@cython.cfunc
def take_turns(first: Container, second: Container) -> Done:
    """``take_turn``, until both containers can be resumed without a wait."""
    take_turn(first)
    take_turn(second)
    while is_in_use(first._loglist_tree) or is_in_use(second._loglist_tree):
        leave(resume_tree(first))
        leave(resume_tree(second))


@cython.final
@cython.no_gc
@cython.freelist(2)
@cython.cclass
class HeldPair:
    first: Tree
    second: Tree


@cython.cfunc
def hold_pair(first: Container, second: Container) -> HeldPair:
    """Hold two containers, which may be one. The caller must ``leave_pair``."""
    pair: HeldPair = HeldPair.__new__(HeldPair)
    # In one order for all threads, so that two threads cannot each hold one and wait for the other.
    is_in_order: bool = address_of(first) < address_of(second)
    earlier = later = hold_tree(first if is_in_order else second)
    if first is not second:
        try:
            later = hold_tree(second if is_in_order else first)
        except BaseException:
            leave(earlier)
            raise
    pair.first, pair.second = earlier if is_in_order else later, later if is_in_order else earlier
    return pair


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def leave_pair(pair: HeldPair) -> Void:
    leave(pair.first)
    if pair.first is not pair.second:
        leave(pair.second)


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
