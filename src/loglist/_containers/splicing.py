"""Moving all elements of one list into another."""

import pickle
from contextlib import suppress
from typing import Any

import loglist._cython as cython
from loglist._fold import Fold

if not cython.compiled:
    from loglist._backends.plugged import is_plugged
    from loglist._containers.bounds import clamp
    from loglist._containers.columns import measure_folds
    from loglist._containers.container import Container, hold_pair, leave_pair, set_tree
    from loglist._containers.registry import backend_of, name_of
    from loglist._cython import Done, Int
    from loglist._memory.runtime import same


@cython.cfunc
def splice_in(items: Container, index: Int, source: Container) -> Done:
    if source is items:
        raise ValueError("cannot splice a list into itself")
    agreed: Any = None
    while True:
        pair = hold_pair(items, source)
        tree, piece = pair.first, pair.second
        try:
            if type(tree) is not type(piece) or (
                is_plugged(tree) and backend_of(tree) is not backend_of(piece)
            ):
                raise ValueError(f"cannot splice a {name_of(piece)!r} list into a {name_of(tree)!r} list")
            if not tree.size and tree.schema.width == 1 and piece.schema.width > 1:
                adopted = tree.blank(piece.schema)
                adopted.exchange(0, 0, piece)
                set_tree(items, adopted)
                break
            if tree.schema.is_unmeasured != piece.schema.is_unmeasured:
                measure_folds(tree)
                measure_folds(piece)
            mine, theirs = tree.schema, piece.schema
            # Folds with the same functions may still differ in their identities, so they are compared below.
            if (
                mine is theirs
                or agreed == (mine, theirs)
                or (mine.has_columns_of(theirs) and not mine.has_folds)
            ):
                tree.exchange(clamp(index, tree.size), clamp(index, tree.size), piece)
                break
        finally:
            leave_pair(pair)
        # Comparing two definitions can run any code, and that may read either list.
        require_same("weights", mine.weights, theirs.weights)
        require_same("folds", mine.folds, theirs.folds)
        agreed = (mine, theirs)


@cython.cfunc
def require_same(kind: str, mine: Any, theirs: Any) -> Done:
    if mine.keys() != theirs.keys():
        raise ValueError(f"cannot splice a list with {kind} {tuple(theirs)} into one with {tuple(mine)}")
    for name in mine:
        if not defines_the_same(mine[name], theirs[name]):
            raise ValueError(f"cannot splice lists whose {kind} named {name!r} are computed differently")


@cython.cfunc
def defines_the_same(mine: Any, theirs: Any) -> bool:
    if isinstance(mine, Fold) and isinstance(theirs, Fold):
        return all(
            [
                defines_the_same(getattr(mine, part), getattr(theirs, part))
                for part in ("combine", "identity", "measure")
            ]
        )
    # Arrays refuse to be compared, and the copy of an ``itemgetter`` is not equal to it.
    with suppress(Exception):
        if same(mine, theirs):
            return True
    with suppress(Exception):
        return pickle.dumps(mine) == pickle.dumps(theirs)
    return False
