"""Reading a list's values: one at a time, in turn, and to search or compare.

Comparing an element can run any code, so each loop fetches one element at a time and holds nothing between.
"""

import operator
from typing import Any, Self

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle
    from loglist._backends.tree import MAX_LENGTH, SHARED
    from loglist._containers.bounds import clamp
    from loglist._containers.container import Container, hold_tree, resume_in_turn, take_turn, take_turns
    from loglist._cython import Int
    from loglist._memory.refs import NO_REF, Ref, identical_run, list_length, list_refs, load
    from loglist._memory.runtime import Py_EQ, Py_NE, clipped_index, compared, enter_repr, leave_repr, same


# What ``value_at`` returns beyond the end.
END = cython.declare(object, object())


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def in_window(items: Container, index: Int, is_for_writing: bool) -> bool:
    """Whether ``index``, which is not negative, is or can be put in the tree's window."""
    # Interpreted, other code can run between any two lines, so the tree always has to be held.
    if not cython.compiled:
        return False
    # No local name for the tree: counting that reference would cost as much as the read.
    if items._loglist_tree.window_covers(index) and not (
        is_for_writing and items._loglist_tree.window_leaf == SHARED
    ):
        return True
    return (
        index < items._loglist_tree.size
        and not items._loglist_tree.holder
        and items._loglist_tree.open_window(index, is_for_writing)
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def peek(items: Container, index: Int) -> Ref:
    """The value at ``index``, which is not negative, if the window has it; else ``NO_REF``."""
    return (
        items._loglist_tree.window[items._loglist_tree.window_slot(index)]
        if in_window(items, index, False)
        else NO_REF
    )


@cython.inline
@cython.cfunc
def value_at(items: Container, index: Int) -> Any:
    """One step of a call that has taken its turn."""
    ref = peek(items, index)
    if ref is not NO_REF:
        return load(ref)
    return (
        END
        if index >= items._loglist_tree.size and not items._loglist_tree.holder
        else guarded_value_at(items, index)
    )


@cython.cfunc
def guarded_value_at(items: Container, index: Int) -> Any:
    tree = resume_in_turn(items)
    try:
        return tree.get_in_turn(index) if index < tree.size else END
    finally:
        leave(tree)


@cython.cfunc
def all_values(items: Container) -> list[Any]:
    tree = hold_tree(items)
    try:
        return tree.read(0, 0, 1, tree.size, False)
    finally:
        leave(tree)


@cython.cfunc
def find_value(items: Container, value: Any, start: Int, stop: Int) -> Int:
    for index in range(start, stop):
        item = value_at(items, index)
        if item is END:
            break
        if same(item, value):
            return index
    return -1


@cython.cfunc
def handle_at(items: Container, index: Int, previous: Handle | None) -> Any:
    tree = resume_in_turn(items)
    try:
        return tree.handle_in_turn(index, previous) if index < tree.size else END
    finally:
        leave(tree)


@cython.final
@cython.freelist(8)
@cython.cclass
class Cursor:
    """Counts positions, as ``list``'s iterators do, so that the list may change under it."""

    if not cython.compiled:
        __slots__ = ("_gives_handles", "_index", "_last_handle", "_source", "_start", "_step", "_stop")

    # None once exhausted.
    _source: Container | None
    _index: Int
    _step: Int
    _start: Int
    _stop: Int
    _gives_handles: bool
    _last_handle: Any

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Any:
        # The window first, with no local name for the list or its tree, whose references would be counted.
        index = self._index
        if (
            cython.compiled
            and self._source is not None
            and self._source._loglist_tree.window_covers(index)
            and self._start <= index < self._stop
            and not self._gives_handles
        ):
            ref = self._source._loglist_tree.window[self._source._loglist_tree.window_slot(index)]
            if ref is not NO_REF:
                self._index = index + self._step
                return load(ref)
        item = self._fetch_next()
        if item is END:
            # Raised here, it costs no traceback.
            raise StopIteration
        return item

    @cython.cfunc
    def _fetch_next(self) -> Any:
        source, index = self._source, self._index
        if source is not None and self._start <= index < self._stop:
            # First, because the read may wait while another thread uses this iterator.
            self._index = index + self._step
            if self._gives_handles:
                item = self._last_handle = handle_at(source, index, self._last_handle)
            else:
                item = value_at(source, index)
            if item is not END:
                return item
        self._source = None
        return END

    def __length_hint__(self) -> Any:
        stop = 0 if self._source is None else min(self._stop, self._source._loglist_tree.size)
        if not self._start <= self._index < stop:
            return 0
        return stop - self._index if self._step > 0 else self._index + 1 - self._start

    def __reduce__(self) -> Any:
        if self._source is None:
            return iter, ((),)
        if self._start == 0 and self._stop == MAX_LENGTH and not self._gives_handles:
            return iter if self._step > 0 else reversed, (self._source,), self._index
        call = (
            ("handles", self._start, self._stop)
            if self._gives_handles
            else ("islice", self._start, self._stop, self._step < 0)
        )
        return operator.methodcaller(*call), (self._source,), self._index

    def __setstate__(self, index: Any) -> None:
        self._index = max(-1, min(clipped_index(index), MAX_LENGTH))


@cython.cfunc
def new_cursor(source: Container, start: Int, stop: Int, backwards: bool) -> Cursor:
    """For bounds that are not clamped yet. A ``stop`` of ``MAX_LENGTH`` follows the list's end."""
    cursor: Cursor = Cursor.__new__(Cursor)
    take_turn(source)
    size = source._loglist_tree.size
    cursor._source, cursor._gives_handles, cursor._last_handle = source, False, None
    cursor._start, cursor._stop = clamp(start, size), stop if stop == MAX_LENGTH else clamp(stop, size)
    cursor._index, cursor._step = (min(cursor._stop, size) - 1, -1) if backwards else (cursor._start, 1)
    return cursor


@cython.cfunc
def repr_of(items: Container) -> Any:
    take_turn(items)
    if enter_repr(items):
        return "[...]"
    try:
        parts: list[str] = []
        while (item := value_at(items, len(parts))) is not END:
            parts.append(repr(item))
        return f"[{', '.join(parts)}]"
    finally:
        leave_repr(items)


@cython.cfunc
def compare(mine: Container, peer: Container | None, other: Any, relation: Int) -> Any:
    """With ``peer`` if there is one, and else with ``other``."""
    if peer is None and not isinstance(other, list):
        return NotImplemented
    take_turns(mine, mine if peer is None else peer)
    equality: bool = relation in (Py_EQ, Py_NE)
    length: Int = list_length(other) if peer is None else peer._loglist_tree.size
    if equality and mine._loglist_tree.size != length:
        return relation == Py_NE
    index: Int = 0
    while True:
        index += identical_from(mine, peer, other, index)
        left = value_at(mine, index)
        if peer is not None:
            right = value_at(peer, index)
        else:
            right = load(list_refs(other)[index]) if index < list_length(other) else END
        if left is END or right is END:
            return compared(left is not END, right is not END, relation)
        if not same(left, right):
            return relation == Py_NE if equality else compared(left, right, relation)
        index += 1


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def identical_from(mine: Container, peer: Container | None, plain: Any, index: Int) -> Int:
    """How many elements from ``index`` on are seen, without leaving the windows, to be the same objects."""
    if not in_window(mine, index, False) or (peer is not None and not in_window(peer, index, False)):
        return 0
    these, slot, step = (
        mine._loglist_tree.window,
        mine._loglist_tree.window_slot(index),
        mine._loglist_tree.window_step,
    )
    if peer is None:
        count = min(mine._loglist_tree.window_stop, list_length(plain)) - index
        return identical_run(these, slot, step, list_refs(plain), index, 1, count)
    count = min(mine._loglist_tree.window_stop, peer._loglist_tree.window_stop) - index
    those = peer._loglist_tree.window
    return identical_run(
        these, slot, step, those, peer._loglist_tree.window_slot(index), peer._loglist_tree.window_step, count
    )
