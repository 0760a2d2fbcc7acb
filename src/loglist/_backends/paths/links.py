"""The few steps that every change to a path tree's shape is made of."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.nodes import FLIPPED, LOOSE, PathNode
    from loglist._columns.schema import ALL_COLUMNS
    from loglist._cython import Int64, Void
    from loglist._memory.refs import NULL


@cython.final
@cython.cclass
class Tally:
    """Counts each step of a walk, rotation, relinking and summary, so that the bounds can be tested."""

    visits: Int64

    def __init__(self) -> None:
        self.visits = 0


TALLY = cython.declare(Tally, Tally())


def node_visits() -> Any:
    """How many nodes all path trees have visited so far."""
    return TALLY.visits


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def link(node: PathNode, left: PathNode, right: PathNode) -> PathNode:
    """Make a node that has nothing pending the root over two subtrees."""
    TALLY.visits += 1
    node.parent, node.left, node.right = NULL, left, right
    node.size, node.mass = 1, node.weight
    if left:
        left.parent = node
        node.size += left.size
        node.mass += left.mass
    if right:
        right.parent = node
        node.size += right.size
        node.mass += right.mass
    node.stale = ALL_COLUMNS
    node.rank = LOOSE
    return node


@cython.cfunc
@cython.exceptval(check=False)
def detached(node: PathNode) -> PathNode:
    """A subtree, if there is one, as a tree of its own. The old parent must be relinked or freed."""
    if node:
        node.parent = NULL
    return node


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def rotate(node: PathNode) -> Void:
    """Put a node in its parent's place. Neither has anything pending."""
    TALLY.visits += 1
    parent = node.parent
    grandparent = parent.parent
    if parent.left is node:
        inner = parent.left = node.right
        node.right = parent
    else:
        inner = parent.right = node.left
        node.left = parent
    # By difference, which leaves the two outer subtrees out of the cache.
    node.size, parent.size = parent.size, parent.size - node.size
    node.mass, parent.mass = parent.mass, parent.mass - node.mass
    if inner:
        inner.parent = parent
        parent.size += inner.size
        parent.mass += inner.mass
    parent.parent = node
    node.parent = grandparent
    if grandparent:
        if grandparent.left is parent:
            grandparent.left = node
        else:
            grandparent.right = node
    node.stale = parent.stale = ALL_COLUMNS
    node.rank = parent.rank = LOOSE


@cython.cfunc
@cython.exceptval(check=False)
def next_in_preorder(node: PathNode) -> PathNode:
    """Walks a whole tree without a stack, and ignores flips."""
    if node.left:
        return node.left
    if node.right:
        return node.right
    parent = node.parent
    while parent and (parent.right is node or not parent.right):
        node = parent
        parent = node.parent
    return parent.right if parent else parent


@cython.cfunc
@cython.exceptval(check=False)
def next_above(node: PathNode) -> PathNode:
    """The node that follows a subtree above which no flip is pending."""
    while node.parent and node.parent.right is node:
        node = node.parent
    return node.parent


@cython.cfunc
@cython.exceptval(check=False)
def outermost(node: PathNode, last: bool) -> PathNode:
    """The first or last node of a subtree, found without pushing."""
    while True:
        TALLY.visits += 1
        if node.pending & FLIPPED:
            last = not last
        child = node.right if last else node.left
        if not child:
            return node
        node = child
