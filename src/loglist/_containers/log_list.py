"""``LogList`` itself. ``_core.pyi`` has its types as users see them."""

import operator
from collections.abc import MutableSequence
from types import GenericAlias
from typing import Any

import loglist._cython as cython
from loglist._containers.interop import caller_runs, pydantic_schema
from loglist._containers.subclasses import new_arguments, new_instance, own_state, restore_state

if not cython.compiled:
    from loglist._backends.btree.tree import WideTree
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle
    from loglist._backends.tree import Tree
    from loglist._columns.records import FOLD_COLUMNS
    from loglist._columns.schema import PLAIN_SCHEMA
    from loglist._containers.bounds import (
        MAX_LENGTH,
        OMITTED,
        as_handle,
        bound,
        clamp,
        element_at,
        element_index,
        plain_slice,
        position_of,
        rank_in,
        require_room,
        subscript,
    )
    from loglist._containers.container import check_tree, container_bytes, hold_tree, set_tree
    from loglist._containers.editing import (
        assign_extended,
        blank_like,
        delete_extended,
        emptied,
        exchange_rows,
        insert_new_rows,
        repeated,
        replace_range,
        require_repeat_room,
        sort_rows,
        swap_blocks,
    )
    from loglist._containers.elements import (
        insert_beside,
        insert_element,
        neighbour,
        pop_element,
        replace_element,
    )
    from loglist._containers.fold_views import Folds
    from loglist._containers.numeric_calls import NumericCalls
    from loglist._containers.pickling import LIST_FORMATS, describe_list, tree_of_places
    from loglist._containers.reading import (
        all_values,
        compare,
        find_value,
        in_window,
        new_cursor,
        peek,
        repr_of,
        sliced,
    )
    from loglist._containers.registry import empty_tree, name_of
    from loglist._containers.splicing import splice_in
    from loglist._containers.weights import Weights
    from loglist._cython import Int
    from loglist._memory.refs import NO_REF, keep, load, take
    from loglist._memory.runtime import (
        clipped_index,
        environment,
        machine_index,
        mark_as_sequence,
        publish,
        repeat_as_sequence,
        small_index,
        weakly,
    )


# Python frames between a special method and the code that uses the operator.
OWN_FRAMES = 0 if cython.compiled else 1


@cython.cclass
class LogList(NumericCalls):
    """A ``list`` on which edits, range arithmetic and "where is this element now?" cost O(log n).

    ``backend`` is ``"btree"`` (the default), ``"splay"``, ``"biased"`` or a class that satisfies ``Backend``.

    >>> xs = LogList(range(6))
    >>> xs.reverse(1, 4)
    >>> xs.move(0, 2, 6)
    >>> xs, xs.sum(0, 3)
    ([2, 1, 4, 5, 0, 3], 7)
    """

    if not cython.compiled:
        __slots__ = ()

    def __cinit__(self) -> None:
        tree: Tree = WideTree.__new__(WideTree)
        tree.start(PLAIN_SCHEMA)
        self._loglist_tree, tree.owner = tree, weakly(self)

    def __init__(self, iterable: Any = (), /, *, backend: Any = None) -> None:
        sample = sample_tree(self._loglist_tree, backend)
        if self._loglist_tree.size:
            emptied(self)
        # A compiled tree reads a list without running other code, so it needs no copy of its own.
        values = iterable if cython.compiled and type(iterable) is list else materialised(iterable)
        require_room(0, len(values))
        tree = sample.spawn(PLAIN_SCHEMA, [values])
        old = hold_tree(self)
        set_tree(self, tree)
        leave(old)

    @property
    def backend(self) -> Any:
        """The backend's name."""
        return name_of(self._loglist_tree)

    @property
    def weights(self) -> Any:
        """Named numeric columns that travel with the elements.

        >>> xs = LogList("abc")
        >>> xs.weights["cost"] = [3, 1, 2]
        >>> xs.reverse()
        >>> xs[xs.weights["cost"].argmax()]
        'a'
        """
        return Weights(self)

    @property
    def folds(self) -> Any:
        """Named products of the elements, each given by a :class:`Fold`."""
        return Folds(self)

    # What list does.

    def __len__(self) -> int:
        return self._loglist_tree.size

    def __getitem__(self, key: Any) -> Any:
        index = small_index(key)
        if index >= 0 and (ref := peek(self, index)) is not NO_REF:
            return load(ref)
        return guarded_item(self, key)

    def __setitem__(self, key: Any, value: Any) -> None:
        index = small_index(key)
        if (
            index >= 0
            and not self._loglist_tree.tracked & (1 | FOLD_COLUMNS)
            and in_window(self, index)
            and self._loglist_tree.window_is_writable
        ):
            index += self._loglist_tree.window_shift
            old = take(self._loglist_tree.window, index)
            self._loglist_tree.window[index] = keep(value)
            del old
        elif not isinstance(key, slice):
            replace_element(self, key, subscript(key), value)
        elif key.step is None or (key := plain_slice(key)).step == 1:
            replace_range(self, bound(key.start, 0), bound(key.stop, MAX_LENGTH), materialised(value))
        else:
            assign_extended(self, key, materialised(value))

    def __delitem__(self, key: Any) -> None:
        if not isinstance(key, slice):
            pop_element(self, key, subscript(key), "list assignment index out of range")
        elif key.step is None or (key := plain_slice(key)).step == 1:
            replace_range(self, bound(key.start, 0), bound(key.stop, MAX_LENGTH), [])
        else:
            delete_extended(self, key)

    def __iter__(self) -> Any:
        return new_cursor(self, 0, MAX_LENGTH, False)

    def __reversed__(self) -> Any:
        return new_cursor(self, 0, MAX_LENGTH, True)

    def __contains__(self, value: Any) -> bool:
        return find_value(self, value, 0, MAX_LENGTH) >= 0

    def index(self, value: Any, start: Any = 0, stop: Any = 9223372036854775807, /) -> Any:
        """The first position of ``value``. O(n); for O(log n), keep a handle and ask for its ``rank``."""
        first, last = clipped_index(start), clipped_index(stop)
        size = self._loglist_tree.size
        found = find_value(self, value, clamp(first, size), clamp(last, size) if last < 0 else last)
        # An empty list has the running Python's message.
        return found if found >= 0 else list.index([], value)

    def count(self, value: Any, /) -> Any:
        """How many elements equal ``value``. O(n)."""
        count: Int = 0
        found: Int = -1
        while (found := find_value(self, value, found + 1, MAX_LENGTH)) >= 0:
            count += 1
        return count

    def append(self, value: Any, /) -> None:
        """Add an element at the end. O(log n)."""
        insert_element(self, MAX_LENGTH, value)

    def insert(self, index: Any, value: Any, /) -> None:
        """Add an element before ``index``. O(log n)."""
        quick = small_index(index)
        insert_element(self, quick if quick >= 0 else machine_index(index), value)

    def pop(self, index: Any = -1, /) -> Any:
        """Remove and return the element at a position or handle, by default the last. O(log n)."""
        at = small_index(index)
        if at < 0 and not isinstance(index, Handle):
            at = -1 if type(index) is int and index == -1 else machine_index(index)
        message = "pop index out of range" if self._loglist_tree.size else "pop from empty list"
        return pop_element(self, index, at, message)

    def extend(self, values: Any, /) -> None:
        """Append k values. O(k + log n); ``splice`` moves another list's elements in O(log n)."""
        extend_list(self, values)

    def remove(self, value: Any, /) -> None:
        """Remove the first element that equals ``value``. O(n)."""
        index = find_value(self, value, 0, MAX_LENGTH)
        if index < 0:
            raise ValueError("list.remove(x): x not in list")
        replace_range(self, index, index + 1, [])

    def clear(self) -> None:
        """Remove all elements. The weights and folds keep their names."""
        emptied(self)

    def sort(self, *, key: Any = None, reverse: Any = False) -> None:
        """Sort stably. Handles and weights follow their elements. O(n log n)."""
        sort_rows(self, key, reverse)

    def copy(self) -> Any:
        """A shallow copy, with the weights, folds and backend. Its elements have their own handles. O(n)."""
        return copy_of(self)

    def __copy__(self) -> Any:
        return copy_of(self)

    def __repr__(self) -> Any:
        return repr_of(self)

    def __eq__(self, other: Any) -> Any:
        return compare_with(self, other, operator.eq)

    def __ne__(self, other: Any) -> Any:
        return compare_with(self, other, operator.ne)

    def __lt__(self, other: Any) -> Any:
        return compare_with(self, other, operator.lt)

    def __le__(self, other: Any) -> Any:
        return compare_with(self, other, operator.le)

    def __gt__(self, other: Any) -> Any:
        return compare_with(self, other, operator.gt)

    def __ge__(self, other: Any) -> Any:
        return compare_with(self, other, operator.ge)

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, (LogList, list)):
            return NotImplemented
        result = guarded_item(self, slice(None))
        replace_range(result, MAX_LENGTH, MAX_LENGTH, materialised(other))
        return result

    def __radd__(self, other: Any) -> Any:
        # Python asks the right operand before it lets a list extend itself. An answer would rebind the
        # name, and every other reference to that list would silently miss the new elements.
        if not isinstance(other, list) or caller_runs(OWN_FRAMES) == "+=":
            return NotImplemented
        return list_around(self._loglist_tree.spawn(PLAIN_SCHEMA, [list(other) + all_values(self)]))

    def __iadd__(self, values: Any) -> Any:
        extend_list(self, values)
        return self

    def __mul__(self, times: Any) -> Any:
        return multiplied(self, times)

    def __rmul__(self, times: Any) -> Any:
        return multiplied(self, times)

    def __imul__(self, times: Any) -> Any:
        if not is_repeat_count(times):
            return NotImplemented
        count = machine_index(times)
        if count <= 0:
            emptied(self)
            return self
        tree = hold_tree(self)
        try:
            require_repeat_room(tree, count)
            insert_new_rows(tree, tree.size, tree.size, repeated(tree, count - 1))
        finally:
            leave(tree)
        return self

    # Handles.

    def first(self) -> Any:
        """The first element's handle, ``None`` if the list is empty. O(log n); O(1) on splay and biased."""
        return neighbour(self, OMITTED, 1)

    def last(self) -> Any:
        """The last element's handle, ``None`` if the list is empty. O(log n); O(1) on splay and biased."""
        return neighbour(self, OMITTED, -1)

    def after(self, handle: Any, /) -> Any:
        """The next element's handle, ``None`` at the end. O(log n)."""
        return neighbour(self, handle, 1)

    def before(self, handle: Any, /) -> Any:
        """The previous element's handle, ``None`` at the start. O(log n)."""
        return neighbour(self, handle, -1)

    def handle(self, index: Any, /) -> Any:
        """The handle of the element at ``index``. O(log n)."""
        at = position_of(index)
        tree = hold_tree(self)
        try:
            return tree.handle(element_index(at, tree.size, "list index out of range"))
        finally:
            leave(tree)

    def handles(self, start: Any = None, stop: Any = None) -> Any:
        """An iterator over the handles of the range's k elements. O(log n + k) in all."""
        cursor = new_cursor(self, bound(start, 0), bound(stop, MAX_LENGTH), False)
        cursor._gives_handles = True
        return cursor

    def islice(self, start: Any = None, stop: Any = None, reverse: Any = False) -> Any:
        """An iterator over the range's k values, which copies nothing. O(log n + k) in all.

        >>> "".join(LogList("abcde").islice(1, 4, reverse=True))
        'dcb'
        """
        return new_cursor(self, bound(start, 0), bound(stop, MAX_LENGTH), reverse)

    def rank(self, handle: Any, /) -> Any:
        """The position of the handle's element. O(log n).

        >>> xs = LogList("abc")
        >>> a = xs.first()
        >>> xs.reverse()
        >>> xs.rank(a)
        2
        """
        tree = hold_tree(self)
        try:
            return rank_in(tree, handle)
        finally:
            leave(tree)

    def holds(self, handle: Any, /) -> Any:
        """Whether the handle's element is in this list. O(log n)."""
        tree = hold_tree(self)
        try:
            return tree.rank(as_handle(handle)) >= 0
        finally:
            leave(tree)

    def value(self, handle: Any, /) -> Any:
        """The current value of the handle's element. O(log n)."""
        return guarded_item(self, as_handle(handle))

    def span(self, x: Any, y: Any, /) -> Any:
        """The range ``(start, stop)`` from handle ``x`` through handle ``y``. O(log n)."""
        tree = hold_tree(self)
        try:
            start, last = rank_in(tree, x), rank_in(tree, y)
        finally:
            leave(tree)
        if last < start:
            raise ValueError(f"the second handle (at {last}) comes before the first (at {start})")
        return start, last + 1

    def insert_before(self, where: Any, value: Any, /, **weights: Any) -> Any:
        """Add an element, with any weights, before a handle or position, and return its handle. O(log n).

        >>> queue = LogList(["build", "ship"])
        >>> test = queue.insert_before(queue.last(), "test")
        >>> queue, queue.rank(test)
        (['build', 'test', 'ship'], 1)
        """
        return insert_beside(self, where, False, value, weights)

    def insert_after(self, where: Any, value: Any, /, **weights: Any) -> Any:
        """Add an element, with any weights, after a handle or position, and return its handle. O(log n)."""
        return insert_beside(self, where, True, value, weights)

    # Range edits.

    def cut(self, start: Any = None, stop: Any = None) -> Any:
        """Remove the range and return it, with its handles, weights and folds. O(log n).

        >>> xs = LogList("abcde")
        >>> piece = xs.cut(1, 3)
        >>> xs.splice(3, piece)
        >>> xs, piece
        (['a', 'd', 'e', 'b', 'c'], [])
        """
        first, last = bound(start, 0), bound(stop, MAX_LENGTH)
        tree = hold_tree(self)
        try:
            # Made first, so that nothing can fail once the elements are out.
            piece = list_around(blank_like(tree, tree.schema))
            first = clamp(first, tree.size)
            exchange_rows(tree, first, max(first, clamp(last, tree.size)), piece._loglist_tree)
            return piece
        finally:
            leave(tree)

    def splice(self, index: Any, other: Any, /) -> None:
        """Move all of ``other`` in before ``index``, leaving it empty. O(log n)."""
        at = position_of(index)
        if not isinstance(other, LogList):
            raise TypeError(f"splice() takes a LogList, not {type(other).__name__}")
        splice_in(self, at, other)

    def reverse(self, start: Any = ..., stop: Any = ...) -> None:
        """Reverse the range, or the whole list. O(log n)."""
        if start is ... and stop is ...:
            start = stop = None
        elif start is ... or stop is ...:
            raise TypeError("reverse() takes both bounds of a range, or neither")
        first, last = bound(start, 0), bound(stop, MAX_LENGTH)
        tree = hold_tree(self)
        try:
            first, last = clamp(first, tree.size), clamp(last, tree.size)
            if last - first > 1:
                tree.reverse(first, last)
        finally:
            leave(tree)

    def move(self, start: Any, stop: Any, to: Any) -> None:
        """Put the range before the element that is now at ``to``: a transposition. O(log n).

        >>> xs = LogList("abcde")
        >>> xs.move(0, 2, 4)
        >>> "".join(xs)
        'cdabe'
        """
        first, last, target = bound(start, 0), bound(stop, MAX_LENGTH), position_of(to)
        tree = hold_tree(self)
        try:
            first, target = clamp(first, tree.size), clamp(target, tree.size)
            last = max(first, clamp(last, tree.size))
            if first < target < last:
                raise ValueError(f"cannot move the range {first}:{last} to {target}, which lies inside it")
            if target <= first:
                swap_blocks(tree, target, first, first, last)
            else:
                swap_blocks(tree, first, last, last, target)
        finally:
            leave(tree)

    def swap(self, i: Any, j: Any, k: Any, l: Any) -> None:
        """Exchange the ranges ``[i, j)`` and ``[k, l)``: a block interchange. O(log n).

        >>> xs = LogList("abcde")
        >>> xs.swap(0, 1, 3, 5)
        >>> "".join(xs)
        'debca'
        """
        a, b, c, d = position_of(i), position_of(j), position_of(k), position_of(l)
        tree = hold_tree(self)
        try:
            a, b, c, d = clamp(a, tree.size), clamp(b, tree.size), clamp(c, tree.size), clamp(d, tree.size)
            if not a <= b <= c <= d:
                raise ValueError(f"swap() needs i <= j <= k <= l, not {a}, {b}, {c}, {d}")
            swap_blocks(tree, a, b, c, d)
        finally:
            leave(tree)

    def rotate(self, k: Any = 1) -> None:
        """Move the last ``k`` elements to the front, as ``deque.rotate`` does. O(log n)."""
        steps = operator.index(k)
        tree = hold_tree(self)
        try:
            if tree.size:
                middle = -steps % tree.size
                swap_blocks(tree, 0, middle, middle, tree.size)
        finally:
            leave(tree)

    # Housekeeping, and other libraries.

    def check(self) -> None:
        """Raise ``AssertionError`` if one of the backend's invariants is broken. O(n)."""
        check_tree(self)

    def __sizeof__(self) -> Any:
        return container_bytes(self)

    def __getstate__(self) -> Any:
        return own_state(self)

    def __reduce__(self) -> Any:
        call, has_places = describe_list(self, LogList)
        if has_places:
            return new_list, call, self.__getstate__(), None, iter([(slice(None), all_values(self))])
        return new_list, call, self.__getstate__(), iter(self)

    @classmethod
    def __class_getitem__(cls, item: Any) -> Any:
        return GenericAlias(cls, item)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        return pydantic_schema(cls, source, handler)

    @property
    def __array_priority__(self) -> Any:
        # Between a NumPy scalar's and an array's, so that a scalar lets the list repeat itself.
        if caller_runs(OWN_FRAMES) not in ("*", "*="):
            raise AttributeError("__array_priority__")
        return -1.0


def new_list(version: Any, backend: Any, subclass: Any, contents: Any) -> Any:
    """A stored list that is empty, or has places that its values will be assigned to."""
    if version not in LIST_FORMATS:
        raise ValueError(f"this LogList was stored in format {version}; reading it needs a newer loglist")
    cls = subclass or LogList
    items = LogList.__new__(cls) if version == 1 else new_instance(cls, LogList, contents["arguments"])
    set_tree(items, tree_of_places(version, backend, contents))
    return items


@cython.cfunc
def sample_tree(current: Tree, backend: Any) -> Tree:
    """A tree of the kind that ``__init__`` should make. Called again, it keeps a backend that was chosen."""
    if backend is not None:
        return empty_tree(backend, "backend")
    default = environment(b"LOGLIST_BACKEND") if type(current) is WideTree else None
    return empty_tree(default, "LOGLIST_BACKEND") if default else current


@cython.cfunc
def list_around(tree: Tree) -> LogList:
    result: LogList = LogList.__new__(LogList)
    set_tree(result, tree)
    return result


@cython.cfunc
def copy_of(items: LogList) -> Any:
    twin: LogList = guarded_item(items, slice(None))
    if type(items) is LogList:
        return twin
    result = new_instance(type(items), LogList, new_arguments(items))
    set_tree(result, emptied(twin))
    restore_state(result, items.__getstate__())
    return result


@cython.cfunc
def materialised(values: Any) -> list[Any]:
    """A new list that no other code can reach."""
    if isinstance(values, LogList) and type(values).__iter__ is LogList.__iter__:
        return all_values(values)
    return list(values)


@cython.cfunc
def compare_with(items: LogList, other: Any, relation: Any) -> Any:
    return compare(items, other if isinstance(other, LogList) else None, other, relation)


@cython.cfunc
def guarded_item(items: LogList, key: Any) -> Any:
    rows = plain_slice(key) if isinstance(key, slice) else None
    index = subscript(key) if rows is None else 0
    tree = hold_tree(items)
    try:
        if rows is not None:
            return list_around(sliced(tree, rows))
        return tree.get(0, element_at(tree, key, index, "list index out of range"))
    finally:
        leave(tree)


@cython.cfunc
def extend_list(items: LogList, values: Any) -> None:
    if isinstance(values, LogList) or type(values) in (list, tuple, range, str):
        replace_range(items, MAX_LENGTH, MAX_LENGTH, materialised(values))
        return
    # One by one, as list does, because a generator may look at what it has added so far.
    for value in values:
        insert_element(items, MAX_LENGTH, value)


@cython.cfunc
def is_repeat_count(times: Any) -> bool:
    # An array has __index__ too, but multiplies the elements, as it does a list's.
    return hasattr(type(times), "__index__") and not hasattr(type(times), "__array_ufunc__")


@cython.cfunc
def multiplied(items: LogList, times: Any) -> Any:
    if not is_repeat_count(times):
        return NotImplemented
    count = machine_index(times)
    tree = hold_tree(items)
    try:
        return list_around(repeated(tree, count))
    finally:
        leave(tree)


MutableSequence.register(LogList)
mark_as_sequence(LogList)
repeat_as_sequence(LogList)
publish(LogList, b"loglist.LogList")
new_list.__module__ = "loglist._stored"
