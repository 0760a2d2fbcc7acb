"""The node record of the wide tree."""

from __future__ import annotations

from bisect import bisect_right
from typing import TypeAlias

from loglist._backends.handle import Handle
from loglist._backends.pointers import link_to
from loglist._columns.records import ALL_COLUMNS, Summaries
from loglist._memory.lanes import Lane
from loglist._memory.owning import Linked
from loglist._memory.refs import NULL, Ref, Refs
from loglist._memory.runtime import Weak

FANOUT = 32
LEAF_ROWS = 1024
# What marks this backend's handles.
LEAF_FAMILY = 1
NO_START = 2**31 - 1

FourPositions: TypeAlias = list[int]

# A set of a branch's slots, a bit for each.
Slots: TypeAlias = int
ALL_SLOTS: Slots = 2**FANOUT - 1


class Node(Linked):
    """A leaf, which has a lane for each of ``width`` columns, or a branch."""

    __slots__ = (
        *("children", "count", "first", "flipped", "handles", "height", "lanes", "outdated", "parent"),
        *("size", "slot", "stale", "starts", "summaries", "tagged", "tree", "width"),
    )

    def __init__(self, height: int, width: int) -> None:
        self.parent: Node = NULL
        self.slot = 0
        # On a root only.
        self.tree: Weak = NULL
        self.height = height
        self.width = width
        self.size = 0
        # Whether the order of the node's children or rows still has to be reversed.
        self.flipped = False
        # The columns whose summary of this node is out of date. So are all above it, and none has a tag.
        self.stale = ALL_COLUMNS

        # Leaves only. The rows take the same slots in each lane and among the handles, from ``first`` on.
        self.lanes = [] if height else [Lane() for _ in range(width)]
        self.handles: Refs = NULL
        self.first = 0

        # Branches only. ``starts`` has each child's first row.
        self.count = 0
        self.children: list[Node] = [NULL] * FANOUT if height else []
        self.starts = [NO_START] * FANOUT if height else []
        # Once any column is summarised: ``width`` summaries for each child, side by side.
        self.summaries: Summaries = NULL
        # The children whose summaries may have a tag, and those that may be stale in a tracked column.
        self.tagged: Slots = 0
        self.outdated: Slots = ALL_SLOTS

    def below(self) -> list[Node]:
        return self.children


new_node = Node


def lane_of(leaf: Node, column: int) -> Lane:
    return leaf.lanes[column]


def node_size(height: int, width: int) -> int:
    """In C, in bytes."""
    return 472 if height else 48 + 24 * width


def child_at(branch: Node, row: int) -> int:
    """The slot of the child that holds ``row``."""
    return bisect_right(branch.starts, row) - 1


def shift_starts(branch: Node, after: int, rows: int) -> None:
    for slot in range(after + 1, branch.count):
        branch.starts[slot] += rows


def vacate(branch: Node, slot: int) -> None:
    branch.children[slot] = NULL
    branch.starts[slot] = NO_START


def slots_between(start: int, stop: int) -> Slots:
    return (1 << stop) - (1 << start)


def leaf_of(handle: Handle) -> Node:
    """The handle's leaf, or ``NULL`` if it is stale or another backend's."""
    leaf: Node = handle._node and handle._node() if handle._family == LEAF_FAMILY else NULL
    return leaf


def point_at_leaf(handle: Ref, leaf: Node, slot: int) -> None:
    handle._node = link_to(leaf)
    handle._slot = slot


def find_ref(refs: Refs, start: int, stop: int, ref: Ref) -> int:
    """The slot of a reference that is there."""
    return next(slot for slot in range(start, stop) if refs[slot] is ref)


def reverse_refs(refs: Refs, start: int, stop: int) -> None:
    refs[start:stop] = refs[start:stop][::-1]


def swap_refs(refs: Refs, at: int, first: int, between: int, second: int) -> None:
    """Exchange two runs of a leaf's slots, given by their lengths."""
    run = refs[at : at + first + between + second]
    refs[at : at + len(run)] = run[first + between :] + run[first : first + between] + run[:first]


def prefetch_children(branch: Node, first: int, last: int) -> None:
    """Start loading two children and the summaries from one to the other, so that the waits overlap."""


def first_slot(slots: Slots) -> int:
    return (slots & -slots).bit_length() - 1
