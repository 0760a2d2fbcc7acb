"""An element's identity."""

from collections.abc import Callable
from typing import Any, Self

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Int32, Void
    from loglist._memory.refs import NULL
    from loglist._memory.runtime import NodeLink, publish


# For each family of handles, its backend's way from a handle to the list and the position of its element.
PLACE_FINDERS: dict[int, Callable[[Any], Any]] = {}


@cython.cclass
class Handle:
    """Stands for one element of a :class:`LogList`, and follows it through every edit.

    A handle keeps neither the element nor the list alive.

    >>> from loglist import LogList
    >>> xs = LogList("abc")
    >>> b = xs.handle(1)
    >>> xs.insert(0, "z")
    >>> xs.rank(b), xs[b], b.owner is xs
    (2, 'b', True)
    """

    if not cython.compiled:
        __slots__ = ("_family", "_node", "_slot")

    # The element's node, which owns the handle and clears this link when the element goes.
    _node: NodeLink
    # Which backend's kind of node that is, or 0 for none.
    _family: Int32
    # Where in the node the element was last seen.
    _slot: Int32

    def __init__(self) -> None:
        raise TypeError("handles come from a LogList: use its handle(), first() or last()")

    @property
    def owner(self) -> Any:
        """The list that holds the element, or ``None``. O(log n)."""
        return self._place()[0]

    def _place(self) -> Any:
        """The list and the position, or ``None`` twice."""
        return PLACE_FINDERS[self._family](self) if self._node else (None, None)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        owner, position = self._place()
        if owner is None:
            return self
        if id(owner) in memo:
            twin = memo[id(owner)]
            # A subclass's copy may still be receiving its elements.
            return twin.handle(position) if position < len(twin) else self
        stand_in: StandIn = new_handle_of(StandIn, 0)
        stand_in.original, stand_in.hash = followed(self), hash(self)
        memo.setdefault((id(owner), StandIn), []).append((position, stand_in))
        return stand_in

    def __reduce__(self) -> Any:
        return restore_handle, self._place()


@cython.final
@cython.cclass
class StandIn(Handle):
    """A deep copy of a handle whose list has not been copied. It is the original until that happens."""

    if not cython.compiled:
        __slots__ = ("hash", "original")

    # None once it has become a handle into the list's copy.
    original: Handle | None
    hash: Any

    def _place(self) -> Any:
        return Handle._place(followed(self))

    def __eq__(self, other: Any) -> Any:
        return followed(self) is followed(other) if isinstance(other, Handle) else NotImplemented

    def __hash__(self) -> Any:
        return self.hash


@cython.cfunc
def followed(handle: Handle) -> Handle:
    if type(handle) is StandIn:
        stand_in: StandIn = handle
        if stand_in.original is not None:
            return stand_in.original
    return handle


@cython.cfunc
def new_handle_of(cls: Any, family: Int) -> Any:
    handle: Handle = Handle.__new__(Handle) if cls is Handle else cls.__new__(cls)
    handle._node, handle._family, handle._slot = NULL, family, 0
    return handle


@cython.cfunc
@cython.exceptval(check=False)
def point_handle(handle: Handle, node: NodeLink, slot: Int) -> Void:
    handle._node, handle._slot = node, slot


def restore_handle(owner: Any, position: Any) -> Any:
    return new_handle_of(Handle, 0) if owner is None else owner.handle(position)


publish(Handle, b"loglist.Handle")
restore_handle.__module__ = "loglist._stored"
