"""The B-tree's node. docs/design.md draws one.

All that is known of a child lies in its parent, so several lists can share a node. A shared node never
changes what it means: a writer first copies it. In C a node is an object that the garbage collector tracks,
and its reference count tells whether it is shared.
"""

from __future__ import annotations

from bisect import bisect_right
from typing import Any

from loglist._backends.handle import Handle
from loglist._columns.records import Lane, Slots, Starts, slots_between
from loglist._memory.refs import NULL, Ref, Refs
from loglist._memory.runtime import Visitor, Weak, link_to

FANOUT = 32
LEAF_FAMILY = 1


class Node:
    """A leaf, whose *members* are rows, or a branch, whose members are children."""

    __slots__ = (
        *("__weakref__", "capacity", "children", "count", "flipped", "handled", "handles", "height", "lanes"),
        *("lanes_in_use", "slot", "starts", "tagged", "tree", "was_shared", "weak_parent", "width"),
    )

    def __init__(self, height: int, width: int, capacity: int) -> None:
        self.height, self.width, self.capacity = height, width, capacity
        self.count = 0
        self.lanes = [Lane() for _ in range(width)]
        for lane in self.lanes:
            lane.capacity, lane.is_branch = capacity, height > 0
            lane.stale = slots_between(0, FANOUT if height else 0)
        # Until a branch gets summaries, all its slots count as stale, and edits skip its lanes.
        self.lanes_in_use = 0 if height else width
        self.was_shared = False

        # Branches only. The sets are of the children whose rows are to be read backwards, and of those that
        # may have a tag in some column.
        self.children: list[Node] = [NULL] * FANOUT if height else NULL
        self.starts: Starts = [0] * (FANOUT + 1) if height else NULL
        self.flipped: Slots = 0
        self.tagged: Slots = 0

        # The rest leads from a handle up to its list, and means nothing to other lists. See handles.py.
        self.handles: Refs = NULL
        self.handled: Slots = 0
        self.parent = NULL
        # Where among its parent's children the node was last seen.
        self.slot = 0
        self.tree: Weak = NULL

    @property
    def parent(self) -> Node:
        return self.weak_parent and self.weak_parent()  # type: ignore[no-any-return]

    @parent.setter
    def parent(self, parent: Node) -> None:
        self.weak_parent: Any = link_to(parent)


class Trail:
    """The branches on a way down with the slot taken in each, and the row reached in the leaf."""

    __slots__ = ("length", "nodes", "row", "slots", "stops")

    def __init__(self) -> None:
        self.length = self.row = 0
        self.nodes: list[Node] = [NULL] * 96
        self.slots = [0] * 96
        self.stops = [0] * 96


class Place:
    """A leaf with its positions in the list. Position i is in slot ``(i - origin) * step``."""

    __slots__ = ("is_under_shared", "leaf", "origin", "start", "step", "stop")

    def __init__(self) -> None:
        self.leaf: Node = NULL
        self.start = self.stop = self.origin = self.step = 0
        self.is_under_shared = False


# In C, the last two lie on the stack, and a new trail holds rubbish.
new_node, new_trail, new_place = Node, Trail, Place


def lane_of(node: Node, column: int) -> Lane:
    return node.lanes[column]


def node_bytes(node: Node) -> int:
    return (480 if node.height else 80) + 88 * node.width


def is_shared(node: Node) -> bool:
    """Whether another branch or list holds the node. Here it stays so, which only causes needless copies."""
    return node.was_shared


def share_node(node: Node) -> Node:
    node.was_shared = True
    return node


def drop_node(node: Node) -> None:
    """Give up one hold on a node, if there is one. The last frees it, which can run any ``__del__``."""


def visit_node(visitor: Visitor, node: Node) -> None:
    pass


def child_at(branch: Node, row: int) -> int:
    """The slot of the child that holds a row, or ``count`` for the row after the last."""
    return bisect_right(branch.starts, row, 0, branch.count + 1) - 1


def add_to_starts(branch: Node, first: int, stop: int, rows: int) -> None:
    branch.starts[first:stop] = [start + rows for start in branch.starts[first:stop]]


def copy_starts(target: Node, at: int, source: Node, first: int, count: int, rows: int) -> None:
    """Copy some starts, and add ``rows`` to each."""
    target.starts[at : at + count] = [start + rows for start in source.starts[first : first + count]]


def mirror_starts(branch: Node, first: int, last: int) -> None:
    """For children from ``first`` up to ``last`` that have been put in the opposite order."""
    ends = branch.starts[first] + branch.starts[last]
    branch.starts[first : last + 1] = [ends - start for start in reversed(branch.starts[first : last + 1])]


def mirrored(slots: Slots, start: int, stop: int) -> Slots:
    inside = slots & slots_between(start, stop)
    return slots ^ inside | int(f"{inside >> start:0{stop - start}b}"[::-1], 2) << start


def leaf_of(handle: Handle) -> Node:
    """The handle's leaf, or ``NULL`` if it is stale or another backend's."""
    leaf: Node = handle._node and handle._node() if handle._family == LEAF_FAMILY else NULL
    return leaf


def point_at_leaf(handle: Ref, leaf: Node, slot: int) -> None:
    handle._node, handle._slot = link_to(leaf), slot


def prefetch_leaves(root: Node, column: int, first: int, last: int) -> None:
    """Start to load the numbers around two rows, so that a walk waits for memory once and not for each."""


def prefetch_members(node: Node, column: int) -> None:
    """Start to load a node's items and children, while a user's function runs."""
