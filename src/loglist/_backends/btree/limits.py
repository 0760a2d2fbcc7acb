"""How full a node may be. docs/design.md gives the reason for each number."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.nodes import FANOUT, LEAF_ROWS, Node, lane_of
    from loglist._columns.schema import Schema
    from loglist._cython import Int
    from loglist._memory.refs import NULL


@cython.final
@cython.cclass
class Limits:
    branch_min: Int
    branch_max: Int
    # How many children a branch of a tree with weights or folds starts with.
    branch_fill: Int
    plain_min: Int
    plain_max: Int
    # A leaf with words is scanned, and one with handles is visited row by row when it is cut.
    annotated_min: Int
    summarised_max: Int

    def use(self, branches: Any, plain_leaves: Any, other_leaves: Any) -> None:
        self.branch_min, self.branch_fill, self.branch_max = branches
        self.plain_min, self.plain_max = plain_leaves
        self.annotated_min, self.summarised_max = other_leaves


WIDE_NODES = ((10, 16, FANOUT), (64, LEAF_ROWS), (16, 128))
NARROW_NODES = ((2, 3, 6), (3, 8), (2, 4))

LIMITS = cython.declare(Limits, Limits())
LIMITS.use(*WIDE_NODES)
# Gathering a fold calls the user's function for each child or row.
FOLD_LIMITS = cython.declare(Limits, Limits())
FOLD_LIMITS.use(*NARROW_NODES)


@cython.cfunc
def limits_for(schema: Schema) -> Limits:
    return FOLD_LIMITS if schema.has_folds else LIMITS


@contextmanager
def tiny_nodes() -> Iterator[None]:
    """Make small inputs give deep trees, for tests. No list may be used both inside and outside."""
    LIMITS.use(*NARROW_NODES)
    try:
        yield
    finally:
        LIMITS.use(*WIDE_NODES)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def fill_of(node: Node) -> Int:
    return node.count if node.height else node.size


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def fewest(limits: Limits, node: Node) -> Int:
    if node.height:
        return limits.branch_min
    return limits.annotated_min if node.handles or is_scanned(node) else limits.plain_min


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def most(limits: Limits, node: Node) -> Int:
    if node.height:
        return limits.branch_max
    return limits.summarised_max if is_scanned(node) else limits.plain_max


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_scanned(leaf: Node) -> bool:
    return leaf.width > 1 or lane_of(leaf, 0).words is not NULL
