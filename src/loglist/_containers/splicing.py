"""Moving all elements of one list into another."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.tree import Tree
    from loglist._containers.bounds import clamp
    from loglist._containers.container import Container, hold_tree, set_tree
    from loglist._containers.editing import blank_like, exchange_rows
    from loglist._containers.registry import backend_of, name_of
    from loglist._cython import Int
    from loglist._memory.runtime import same


@cython.cfunc
def splice_in(items: Container, index: Int, source: Container) -> None:
    if source is items:
        raise ValueError("cannot splice a list into itself")
    # In one order for all threads, so that two that splice each way cannot each hold one list.
    first = hold_tree(items if id(items) < id(source) else source)
    try:
        second = hold_tree(source if id(items) < id(source) else items)
        try:
            splice_held(items, index, source._loglist_tree)
        finally:
            leave(second)
    finally:
        leave(first)


@cython.cfunc
def splice_held(items: Container, index: Int, piece: Tree) -> None:
    tree = items._loglist_tree
    if backend_of(tree) is not backend_of(piece):
        raise ValueError(f"cannot splice a {name_of(piece)!r} list into a {name_of(tree)!r} list")
    if not tree.size and tree.schema.width == 1 and piece.schema.width > 1:
        tree = blank_like(tree, piece.schema)
        exchange_rows(tree, 0, 0, piece)
        set_tree(items, tree)
        return
    if tree.schema is not piece.schema:
        require_same("weights", tree.schema.weights, piece.schema.weights)
        require_same("folds", tree.schema.folds, piece.schema.folds)
    index = clamp(index, tree.size)
    exchange_rows(tree, index, index, piece)


@cython.cfunc
def require_same(kind: str, mine: Any, theirs: Any) -> None:
    if mine.keys() != theirs.keys():
        raise ValueError(f"cannot splice a list with {kind} {tuple(theirs)} into one with {tuple(mine)}")
    for name in mine:
        if not same(mine[name], theirs[name]):
            raise ValueError(f"cannot splice lists whose {kind} named {name!r} are computed differently")
