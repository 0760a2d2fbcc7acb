"""The node record of both path trees."""

from __future__ import annotations

from typing import TypeAlias

from loglist._backends.handle import Handle
from loglist._columns.records import ALL_COLUMNS, Summaries
from loglist._memory.lanes import Lane, add_words, open_lane
from loglist._memory.owning import Linked
from loglist._memory.refs import NO_REF, NULL, Ref
from loglist._memory.runtime import Weak

# What a node still has to do to its own row and its children.
FLIPPED = 1
TAGGED = 2

# In place of a rank, on a node whose children have changed. FOREIGN: they were not neighbours before.
LOOSE = -1
FOREIGN = -2

# In C, in bytes. Only a biased forest needs long nodes.
SHORT_NODE_SIZE = 80
LONG_NODE_SIZE = 112
CELL_SIZE = 40


class PathNode(Linked):
    """A row: a list's element, or a forest's vertex or arc.

    It is a bare value until weights or summaries need *cells*, which are lanes of one slot with words.
    """

    __slots__ = (
        *("above", "back_tilt", "cells", "handle", "index", "lanes", "left", "lighter", "mass", "next_peer"),
        *("parent", "pending", "previous_peer", "rank", "right", "size", "stale", "summaries", "tilt"),
        *("trail", "tree", "weight"),
    )

    def __init__(self, size: int, cells: int) -> None:
        self.parent: PathNode = NULL
        self.left: PathNode = NULL
        self.right: PathNode = NULL
        self.size = 1
        self.pending = 0
        # The columns whose summary is out of date. So are all ancestors', and none of them has a tag.
        self.stale = ALL_COLUMNS
        self.summaries: Summaries = NULL
        self.lanes = [Lane() for _ in range(cells or 1)]
        self.cells: list[Lane] = self.lanes if cells else NULL
        for lane in self.lanes:
            open_lane(lane, 1)
            if cells:
                add_words(lane)

        # Lists only; the tree on a root only.
        self.handle: Ref = NO_REF
        self.tree: Weak = NULL

        # Forests only. A vertex weighs 1 and all that hangs from it, and ``mass`` is a subtree's weight.
        self.weight = self.mass = 0
        # A vertex's number, or an arc's place in the table of arcs.
        self.index = 0
        # On the topmost node of a path that hangs from a vertex: that vertex.
        self.above: PathNode = NULL
        # The way back down after a climb, which would otherwise need a stack.
        self.trail: PathNode = NULL

        # Biased trees only. In a forest, ``tilt`` is the most by which one of the subtree's vertices
        # outweighs all to its right, and ``back_tilt`` the same to the left.
        self.rank = LOOSE
        self.tilt = self.back_tilt = 0
        # The dashed arcs into one vertex.
        self.lighter: PathNode = NULL
        self.next_peer: PathNode = NULL
        self.previous_peer: PathNode = NULL

    def below(self) -> list[PathNode]:
        return [self.left, self.right]


PathNodes: TypeAlias = list[PathNode]
# Room inside its owner for ``lane_in``.
OwnLane: TypeAlias = Lane

new_path_node = PathNode


def add_cell(node: PathNode) -> None:
    """Make a bare value a cell."""
    add_words(node.lanes[0])
    node.cells = node.lanes


def remove_cell(node: PathNode) -> None:
    """Undo ``add_cell``, in a node that is about to be freed."""


def lane_in(node: PathNode, column: int, view: Lane) -> Lane:
    """A cell or bare value as a lane. In C that is ``view``, until its next use."""
    return node.lanes[column]


def summaries_of(node: PathNode) -> Summaries:
    return node.summaries


def new_path_nodes(count: int) -> PathNodes:
    return [NULL] * count


def size_of(node: PathNode) -> int:
    return node.size if node else 0


def mass_of(node: PathNode) -> int:
    return node.mass if node else 0


def node_of(handle: Handle, family: int) -> PathNode:
    """The handle's node, or ``NULL`` if it is stale or another backend's."""
    node: PathNode = handle._node and handle._node() if handle._family == family else NULL
    return node


def item_in(node: PathNode, column: int) -> Ref:
    return node.lanes[column].items[0]
