"""From a backend's name or class to a tree, and back."""

import os
from typing import Any

import loglist._cython as cython
from loglist._backends.protocol import Backend

if not cython.compiled:
    from loglist._backends.btree.tree import BTreeList
    from loglist._backends.plugged import PluggedTree, is_plugged, plug
    from loglist._backends.tree import Tree, new_tree
    from loglist._columns.schema import PLAIN_SCHEMA
    from loglist._containers.built_in import TREE_CLASSES


TREES_BY_NAME = {cls.name: tree_class for cls, tree_class in TREE_CLASSES.items()}
TREE_NAMES = {tree_class: name for name, tree_class in TREES_BY_NAME.items()}
BACKEND_METHODS = [name for name in vars(Backend) if not name.startswith("_")] + ["__len__"]


@cython.cfunc
def empty_tree(backend: Any, source: str) -> Tree:
    if isinstance(backend, str):
        if backend not in TREES_BY_NAME:
            raise ValueError(
                f"unknown {source} {backend!r}: choose from {', '.join(map(repr, TREES_BY_NAME))}"
            )
        return new_tree(TREES_BY_NAME[backend], PLAIN_SCHEMA)
    if not isinstance(backend, type):
        raise TypeError(f"backend must be a name or a class, not {type(backend).__name__}")
    if backend in TREE_CLASSES:
        return new_tree(TREE_CLASSES[backend], PLAIN_SCHEMA)
    if missing := [name for name in BACKEND_METHODS if not hasattr(backend, name)]:
        raise TypeError(f"{backend.__name__} does not satisfy Backend: it lacks {', '.join(missing)}")
    return plug(backend([[]]), PLAIN_SCHEMA)


@cython.cfunc
def backend_of(tree: Any) -> Any:
    """What ``empty_tree`` takes to make another of this kind."""
    if is_plugged(tree):
        plugged: PluggedTree = tree
        return type(plugged.inner)
    return TREE_NAMES[type(tree)]


@cython.cfunc
def name_of(tree: Tree) -> Any:
    backend = backend_of(tree)
    return backend if isinstance(backend, str) else str(getattr(backend, "name", backend.__name__))


# Each new list looks the variable up, and the dictionary behind ``os.environ`` is many times quicker to ask.
ENVIRONMENT = cython.declare(object, getattr(os.environ, "_data", os.environ))
BACKEND_KEY = cython.declare(object, getattr(os.environ, "encodekey", str)("LOGLIST_BACKEND"))


@cython.inline
@cython.cfunc
def sample_tree(current: Tree, backend: Any) -> Tree:
    """A tree of the kind that ``__init__`` should make. Called again, it keeps a backend that was chosen."""
    if backend is not None:
        return empty_tree(backend, "backend")
    if (
        type(current) is BTreeList
        and BACKEND_KEY in ENVIRONMENT
        and (default := os.environ.get("LOGLIST_BACKEND"))
    ):
        return empty_tree(default, "LOGLIST_BACKEND")
    return current
