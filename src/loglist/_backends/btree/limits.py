"""How full a node may be. docs/design.md gives the reason for each number."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.nodes import FANOUT, Node, lane_of
    from loglist._columns.schema import Schema
    from loglist._cython import Int
    from loglist._memory.refs import NULL


@cython.final
@cython.cclass
class Limits:
    branch_min: Int
    # How many children a new branch gets in a tree with weights or folds.
    branch_fill: Int
    # A branch is split when it has this many. Only the cuts of a range edit give it more, up to its capacity.
    branch_max: Int
    branch_capacity: Int
    plain_min: Int
    plain_max: Int
    # A leaf longer than this is halved before a slice copies part of it, or a write copies it to unshare it.
    copied_max: Int
    # A leaf with numbers is scanned, and one with handles is visited row by row when it is cut.
    annotated_min: Int
    scanned_max: Int
    # Tells ``check`` to allow short nodes. It stays set once memory has run out while they were refilled.
    tolerates_short_nodes: bool

    def use(self, branches: Any, plain_leaves: Any, other_leaves: Any) -> None:
        self.branch_min, self.branch_fill, self.branch_max, self.branch_capacity = branches
        self.plain_min, self.copied_max, self.plain_max = plain_leaves
        self.annotated_min, self.scanned_max = other_leaves
        self.tolerates_short_nodes = False


WIDE_NODES = ((10, 16, FANOUT, FANOUT), (96, 256, 1024), (32, 128))
NARROW_NODES = ((2, 3, 4, 6), (3, 6, 8), (2, 4))

LIMITS = cython.declare(Limits, Limits())
LIMITS.use(*WIDE_NODES)
# Making a fold's product calls the user's function for each child or row.
FOLD_LIMITS = cython.declare(Limits, Limits())
FOLD_LIMITS.use(*NARROW_NODES)


@cython.inline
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
def is_short(limits: Limits, node: Node, count: Int) -> bool:
    """Whether a node would be short with so many members."""
    if node.height:
        return count < limits.branch_min
    return count < limits.plain_min and (
        count < limits.annotated_min or not (node.handles or is_scanned(node))
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def most(limits: Limits, node: Node) -> Int:
    return limits.branch_max if node.height else limits.scanned_max if is_scanned(node) else limits.plain_max


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_scanned(leaf: Node) -> bool:
    return leaf.width > 1 or lane_of(leaf, 0).codes is not NULL


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_plain_leaf(node: Node) -> bool:
    return not node.height and not is_scanned(node)
