"""Lets an interpreted tree go at once when it is dropped, although its nodes link to their parents."""

from __future__ import annotations

import weakref
from functools import cache
from typing import Any

from loglist._memory.runtime import Visitor


class Linked:
    """A node with a ``parent``."""

    __slots__ = ("__weakref__", "weak_parent")

    weak_parent: Any

    def below(self) -> list[Any]:
        """The children; ``None`` may stand among them."""
        raise NotImplementedError


class OwnsNodes:
    """Makes the parent links under ``root`` weak when the tree is dropped.

    They cannot be weak from the start, nor be cut here: the collector clears weak references before it
    runs any ``__del__`` in a cycle, and an element's ``__del__`` may still use the list, before or after.
    """

    def traverse(self, visitor: Visitor) -> None:
        """``visit`` every reference that is owned. It may neither allocate nor change anything."""

    def free_nodes(self) -> None:
        """Free all nodes, leaving the tree valid and empty before the first element is dropped."""

    def __del__(self) -> None:
        root = getattr(self, "root", None)
        nodes: list[Any] = [root] if isinstance(root, Linked) else []
        while nodes:
            if node := nodes.pop():
                parent, node.parent = node.parent, None
                node.__class__ = _with_weak_parent(node.__class__)
                node.parent = parent
                nodes += node.below()


def _weak_parent(node: Linked) -> Any:
    return node.weak_parent and node.weak_parent()


def _set_weak_parent(node: Linked, parent: Linked | None) -> None:
    node.weak_parent = parent and weakref.ref(parent)


@cache
def _with_weak_parent(cls: type) -> type:
    return type(cls.__name__, (cls,), {"__slots__": (), "parent": property(_weak_parent, _set_weak_parent)})
