"""The node record of both path trees."""

from __future__ import annotations

from typing import TypeAlias

from loglist._backends.handle import Handle
from loglist._columns.records import Summary, Tag
from loglist._columns.schema import NUMBER_COLUMNS
from loglist._memory.exact import Exact
from loglist._memory.owning import Linked
from loglist._memory.refs import NO_REF, NULL, Ref, Refs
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
CELL_SIZE = 32
RECORD_SIZE = 160


class Cell:
    """One row of one column: what a leaf's lane has in one slot."""

    __slots__ = ("code", "is_unrounded", "items", "value")

    def __init__(self) -> None:
        self.items: Refs = [NO_REF]
        self.value = Exact()
        self.code = 0
        self.is_unrounded = False


class Record:
    """What is known of a subtree in one column. In C, the products overlay the other two fields."""

    __slots__ = ("products", "summary", "tag")

    def __init__(self) -> None:
        # The summary includes the tag, which the node's own row and its children still await.
        self.summary, self.tag = Summary(), Tag()
        # A fold's product forwards and backwards, before the node's pending flip.
        self.products: Refs = [NO_REF, NO_REF]


class PathNode(Linked):
    """A row: a list's element, or a forest's vertex or arc.

    It is a bare value until weights or numeric calls need cells.
    """

    __slots__ = (
        *("above", "back_tilt", "cells", "handle", "index", "left", "lighter", "mass", "next_peer", "parent"),
        *("pending", "previous_peer", "rank", "records", "right", "size", "stale", "tilt", "trail", "tree"),
        *("value", "weight"),
    )

    def __init__(self, size: int, cells: int) -> None:
        self.parent: PathNode = NULL
        self.left: PathNode = NULL
        self.right: PathNode = NULL
        self.size = 1
        self.pending = 0
        # The columns whose record is out of date. So are all ancestors'.
        self.stale = NUMBER_COLUMNS
        self.records: list[Record] = NULL
        self.cells: list[Cell] = [Cell() for _ in range(cells)] or NULL
        self.value: Refs = [NO_REF]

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

new_path_node = PathNode


def add_cell(node: PathNode) -> None:
    """Make a bare value a cell."""
    node.cells = [Cell()]
    node.cells[0].items = node.value


def free_path_node(node: PathNode, has_added_cell: bool) -> None:
    pass


def add_records(node: PathNode, width: int) -> None:
    node.records = [Record() for _ in range(width)]


def cell_of(node: PathNode, column: int) -> Cell:
    return node.cells[column]


def record_of(node: PathNode, column: int) -> Record:
    return node.records[column]


def items_of(node: PathNode, column: int) -> Refs:
    """The row's object, as an array of one."""
    return node.cells[column].items if node.cells else node.value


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
