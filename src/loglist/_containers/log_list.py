"""``LogList`` itself. ``_core.pyi`` has its types as users see them."""

import operator
from collections import deque
from collections.abc import MutableSequence
from types import GenericAlias
from typing import Any

import loglist._cython as cython
from loglist._containers.interop import LIST_SIGNATURE, caller_runs, pydantic_schema
from loglist._containers.subclasses import new_arguments, new_instance, own_state, restore_state

if not cython.compiled:
    from loglist._backends.btree.shortcuts import copy_quickly, extend_quickly, is_one_array, join_quickly
    from loglist._backends.btree.tree import BTreeList
    from loglist._backends.guard import leave
    from loglist._backends.handle import Handle
    from loglist._backends.tree import MAX_LENGTH, OWN_AND_PLAIN, Tree
    from loglist._columns.arrays import NumberArray, array_of_buffer
    from loglist._columns.schema import PLAIN_SCHEMA, Schema
    from loglist._containers.bounds import (
        OMITTED,
        as_handle,
        bound,
        clamp,
        element_index,
        position_of,
        rank_in,
        subscript,
    )
    from loglist._containers.container import (
        check_tree,
        container_bytes,
        hold_pair,
        hold_tree,
        leave_pair,
        schema_of,
        set_tree,
        take_turn,
    )
    from loglist._containers.editing import (
        assign_extended,
        btree_of,
        delete_extended,
        emptied,
        fill_repeated,
        has_shortcuts,
        held_values_or_copy,
        repeat_in_place,
        replace_range,
        sort_rows,
        swap_blocks,
        values_or_copy,
    )
    from loglist._containers.elements import (
        element_of,
        insert_beside,
        insert_element,
        neighbour,
        pop_element,
        remove_element,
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
    )
    from loglist._containers.registry import name_of, sample_tree
    from loglist._containers.splicing import splice_in
    from loglist._containers.weights import Weights
    from loglist._cython import Done, Int
    from loglist._memory.refs import NO_REF, keep, load, take
    from loglist._memory.runtime import (
        NOT_SMALL,
        Py_EQ,
        Py_GE,
        Py_GT,
        Py_LE,
        Py_LT,
        Py_NE,
        clipped_index,
        construct_by,
        fit_slice,
        keep_spare_lists,
        machine_index,
        mark_as_sequence,
        new_rows,
        publish,
        read_slice,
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
    else:
        __signature__ = LIST_SIGNATURE

    def __cinit__(self) -> None:
        tree: BTreeList = BTreeList.__new__(BTreeList)
        tree.start(PLAIN_SCHEMA)
        self._loglist_tree, tree.owner = tree, weakly(self)

    def __init__(self, iterable: Any = (), /, *, backend: Any = None) -> None:
        sample = sample_tree(self._loglist_tree, backend)
        # As with list, whatever code the iterable runs finds the list empty.
        if self._loglist_tree.size and (iterable is self or not is_closed(iterable)):
            emptied(self)
        start_list(self, sample, arriving(iterable, sample, PLAIN_SCHEMA))

    @classmethod
    def from_buffer(cls, buffer: Any, *, backend: Any = None) -> Any:
        """A list of the machine numbers in a one-dimensional buffer, such as an ``array`` or a NumPy vector.

        They read as Python ints, floats or bools, but no object is made until one is read. O(n).

        >>> from array import array
        >>> LogList.from_buffer(array("d", [0.5, 2])).sum()
        2.5
        """
        numbers = array_of_buffer(buffer)
        items: LogList = cls() if backend is None else cls(backend=backend)
        start_list(items, items._loglist_tree, numbers)
        return items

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
        index = quick_index(self, key)
        if index >= 0 and (ref := peek(self, index)) is not NO_REF:
            return load(ref)
        return sliced(self, key) if type(key) is slice else element_of(self, key, subscript(key))

    def __setitem__(self, key: Any, value: Any) -> None:
        index = quick_index(self, key)
        if (
            index >= 0
            and not self._loglist_tree.tracked
            and in_window(self, index, True)
            and self._loglist_tree.window_leaf == OWN_AND_PLAIN
        ):
            index = self._loglist_tree.window_slot(index)
            old = take(self._loglist_tree.window, index)
            self._loglist_tree.window[index] = keep(value)
            del old
        elif type(key) is slice:
            assign_slice(self, key, value)
        else:
            replace_element(self, key, subscript(key), value)

    def __delitem__(self, key: Any) -> None:
        if type(key) is slice:
            delete_slice(self, key)
        else:
            message = "list assignment index out of range"
            pop_element(self, key, subscript(key), message, message)

    def __iter__(self) -> Any:
        return new_cursor(self, 0, MAX_LENGTH, False)

    def __reversed__(self) -> Any:
        return new_cursor(self, 0, MAX_LENGTH, True)

    def __contains__(self, value: Any) -> bool:
        take_turn(self)
        return find_value(self, value, 0, MAX_LENGTH) >= 0

    def index(self, value: Any, start: Any = 0, stop: Any = 9223372036854775807, /) -> Any:
        """The first position of ``value``. O(n); for O(log n), keep a handle and ask for its ``rank``."""
        first, last = clipped_index(start), clipped_index(stop)
        take_turn(self)
        size = self._loglist_tree.size
        found = find_value(self, value, clamp(first, size), clamp(last, size) if last < 0 else last)
        # An empty list has the running Python's message.
        return found if found >= 0 else list.index([], value)

    def count(self, value: Any, /) -> Any:
        """How many elements equal ``value``. O(n)."""
        count: Int = 0
        found: Int = -1
        take_turn(self)
        while (found := find_value(self, value, found + 1, MAX_LENGTH)) >= 0:
            count += 1
        return count

    def append(self, value: Any, /) -> None:
        """Add an element at the end. O(log n)."""
        insert_element(self, MAX_LENGTH, value, False)

    def insert(self, index: Any, value: Any, /) -> None:
        """Add an element before ``index``. O(log n)."""
        quick = small_index(index)
        insert_element(self, machine_index(index) if quick == NOT_SMALL else quick, value, False)

    def pop(self, index: Any = -1, /) -> Any:
        """Remove and return the element at a position or handle, by default the last. O(log n)."""
        at = small_index(index)
        if at == NOT_SMALL and not isinstance(index, Handle):
            at = machine_index(index)
        return pop_element(self, index, at, "pop index out of range", "pop from empty list")

    def extend(self, values: Any, /) -> None:
        """Append k values. O(k + log n); on btree, O(log n) from another ``LogList``."""
        extend_list(self, values)

    def remove(self, value: Any, /) -> None:
        """Remove the first element that equals ``value``. O(n)."""
        remove_element(self, value)

    def clear(self) -> None:
        """Remove all elements. The weights and folds keep their names."""
        if has_shortcuts(self) and is_one_array(btree_of(self)) and not self._loglist_tree.has_handles:
            # The list is empty before the first element goes.
            btree_of(self).free_nodes()
        else:
            emptied(self)

    def sort(self, *, key: Any = None, reverse: Any = False) -> None:
        """Sort stably. Handles and weights follow their elements. O(n log n)."""
        sort_rows(self, key, reverse)

    def copy(self) -> Any:
        """A shallow copy, with the weights, folds and backend. It has handles of its own. O(1) on btree."""
        return copy_of(self)

    def __copy__(self) -> Any:
        return copy_of(self)

    def __repr__(self) -> Any:
        return repr_of(self)

    def __eq__(self, other: Any) -> Any:
        return compare_with(self, other, Py_EQ)

    def __ne__(self, other: Any) -> Any:
        return compare_with(self, other, Py_NE)

    def __lt__(self, other: Any) -> Any:
        return compare_with(self, other, Py_LT)

    def __le__(self, other: Any) -> Any:
        return compare_with(self, other, Py_LE)

    def __gt__(self, other: Any) -> Any:
        return compare_with(self, other, Py_GT)

    def __ge__(self, other: Any) -> Any:
        return compare_with(self, other, Py_GE)

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, (LogList, list)):
            return NotImplemented
        return concatenated(self, other)

    def __radd__(self, other: Any) -> Any:
        # Python asks the right operand before it lets a list extend itself. An answer would rebind the
        # name, and every other reference to that list would silently miss the new elements.
        if not isinstance(other, list) or caller_runs(OWN_FRAMES) == "+=":
            return NotImplemented
        result = list_like(self._loglist_tree, PLAIN_SCHEMA)
        values = values_or_copy(self, result._loglist_tree, PLAIN_SCHEMA)
        extend_list(result, other)
        replace_range(result, MAX_LENGTH, MAX_LENGTH, values)
        return result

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
        repeat_in_place(self, machine_index(times))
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
        return element_of(self, as_handle(handle), 0)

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
            piece = list_like(tree, tree.schema)
            first = clamp(first, tree.size)
            tree.exchange(first, max(first, clamp(last, tree.size)), piece._loglist_tree)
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
        call, values, has_places = describe_list(self, LogList)
        if has_places:
            return new_list, call, self.__getstate__(), None, iter([(slice(None), values)])
        return new_list, call, self.__getstate__(), iter(values if iterates_plainly(self) else self)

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


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def quick_index(items: LogList, key: Any) -> Int:
    """The position that a small ``int`` names; otherwise a negative number."""
    index = small_index(key)
    return index if index >= 0 else index + items._loglist_tree.size


# Values that arrive in a list.

# Iterating over these runs no other code, so ``extend`` may take all their values at once.
CLOSED_ITERABLES = cython.declare(
    frozenset, frozenset([list, tuple, range, str, bytes, set, frozenset, dict, deque])
)


@cython.inline
@cython.cfunc
def is_closed(values: Any) -> bool:
    return type(values) is list or isinstance(values, LogList) or type(values) in CLOSED_ITERABLES


@cython.inline
@cython.cfunc
def iterates_plainly(values: Any) -> bool:
    return type(values) is LogList or (
        isinstance(values, LogList) and type(values).__iter__ is LogList.__iter__
    )


@cython.inline
@cython.cfunc
def arriving(values: Any, target: Tree, schema: Schema) -> Any:
    """Any iterable, as ``replace_range`` takes it."""
    # Interpreted, other code can run between any two lines, and change a list that is being read.
    if (cython.compiled and type(values) is list) or type(values) is tuple:
        return values
    return values_or_copy(values, target, schema) if iterates_plainly(values) else list(values)


@cython.inline
@cython.cfunc
def start_list(items: LogList, sample: Tree, values: Any) -> Any:
    """Give a list the backend of ``sample``, and only these values. Returns what keeps any old ones alive."""
    tree = hold_tree(items)
    try:
        if type(values) is BTreeList:
            return set_tree(items, values)
        is_fresh: bool = tree is sample and not tree.size and tree.schema is PLAIN_SCHEMA
        if is_fresh and type(tree) is BTreeList and type(values) is not NumberArray:
            return tree.replace(0, 0, values)
        return set_tree(items, sample.holding(PLAIN_SCHEMA, [values]))
    finally:
        leave(tree)


@cython.cfunc
def make_list(iterable: Any) -> Any:
    """What ``LogList(iterable)`` does."""
    items: LogList = LogList.__new__(LogList)
    sample = sample_tree(items._loglist_tree, None)
    is_default: bool = sample is items._loglist_tree
    if (
        is_default
        and type(iterable) is LogList
        and has_shortcuts(iterable)
        and is_one_array(btree_of(iterable))
    ):
        copy_quickly(btree_of(items), btree_of(iterable))
    elif not is_default or type(iterable) is not tuple or len(iterable):
        start_list(items, sample, arriving(iterable, sample, PLAIN_SCHEMA))
    return items


@cython.cfunc
def extend_list(items: LogList, values: Any) -> None:
    is_quick: bool = type(values) is LogList and has_shortcuts(items) and has_shortcuts(values)
    if is_quick and extend_quickly(btree_of(items), btree_of(values), 1):
        return
    take_turn(items)
    if is_closed(values):
        replace_range(items, MAX_LENGTH, MAX_LENGTH, arriving(values, items._loglist_tree, schema_of(items)))
    else:
        # One by one, as list does, because a generator may look at what it has added so far.
        for value in values:
            insert_element(items, MAX_LENGTH, value, True)


@cython.cfunc
def assign_slice(items: LogList, key: Any, values: Any) -> Done:
    rows = new_rows()
    read_slice(key, rows)
    take_turn(items)
    if rows.step == 1:
        replace_range(items, rows.start, rows.stop, arriving(values, items._loglist_tree, schema_of(items)))
    else:
        assign_extended(items, rows, all_values(values) if iterates_plainly(values) else list(values))


@cython.cfunc
def delete_slice(items: LogList, key: Any) -> Done:
    rows = new_rows()
    read_slice(key, rows)
    if rows.step == 1:
        take_turn(items)
        replace_range(items, rows.start, rows.stop, ())
    else:
        delete_extended(items, rows)


# New lists that are made from a list.


@cython.inline
@cython.cfunc
def list_like(tree: Tree, schema: Schema) -> LogList:
    """An empty list of the tree's backend."""
    result: LogList = LogList.__new__(LogList)
    if type(tree) is BTreeList:
        result._loglist_tree.schema = schema
    else:
        set_tree(result, tree.blank(schema))
    return result


@cython.inline
@cython.cfunc
def copy_of_rows(tree: Tree, start: Int, step: Int, count: Int) -> LogList:
    result = list_like(tree, tree.schema)
    if count:
        result._loglist_tree.fill_by_slice(tree, start, step, count)
    return result


@cython.cfunc
def sliced(items: LogList, key: Any) -> LogList:
    rows = new_rows()
    read_slice(key, rows)
    tree = hold_tree(items)
    try:
        fit_slice(rows, tree.size)
        return copy_of_rows(tree, rows.start, rows.step, rows.count)
    finally:
        leave(tree)


@cython.cfunc
def copy_of(items: LogList) -> Any:
    tree = hold_tree(items)
    try:
        twin = copy_of_rows(tree, 0, 1, tree.size)
    finally:
        leave(tree)
    if type(items) is LogList:
        return twin
    result = new_instance(type(items), LogList, new_arguments(items))
    set_tree(result, emptied(twin))
    restore_state(result, items.__getstate__())
    return result


@cython.cfunc
def concatenated(items: LogList, other: Any) -> LogList:
    has_peer = iterates_plainly(other)
    if has_peer and has_shortcuts(items):
        result: LogList = LogList.__new__(LogList)
        # Ask again: making an object can start the collector, and a finalizer may change either list.
        if (
            has_shortcuts(items)
            and has_shortcuts(other)
            and join_quickly(btree_of(result), btree_of(items), btree_of(other))
        ):
            return result
    pair = hold_pair(items, other if has_peer else items)
    try:
        tree = pair.first
        result = copy_of_rows(tree, 0, 1, tree.size)
        values = held_values_or_copy(pair.second, tree, tree.schema) if has_peer else None
    finally:
        leave_pair(pair)
    # Only now, because a derived weight's function may read either list.
    replace_range(result, MAX_LENGTH, MAX_LENGTH, values if has_peer else arriving(other, tree, tree.schema))
    return result


@cython.inline
@cython.cfunc
def is_repeat_count(times: Any) -> bool:
    # An array has __index__ too, but multiplies the elements, as it does a list's.
    return type(times) is int or (
        hasattr(type(times), "__index__") and not hasattr(type(times), "__array_ufunc__")
    )


@cython.cfunc
def multiplied(items: LogList, times: Any) -> Any:
    if not is_repeat_count(times):
        return NotImplemented
    count = machine_index(times)
    tree = hold_tree(items)
    try:
        result = list_like(tree, tree.schema)
        fill_repeated(result._loglist_tree, tree, count, 0)
        return result
    finally:
        leave(tree)


@cython.inline
@cython.cfunc
def compare_with(items: LogList, other: Any, relation: Int) -> Any:
    return compare(items, other if isinstance(other, LogList) else None, other, relation)


MutableSequence.register(LogList)
mark_as_sequence(LogList)
repeat_as_sequence(LogList)
construct_by(LogList, make_list)
keep_spare_lists(LogList)
publish(LogList, b"loglist.LogList")
new_list.__module__ = "loglist._stored"
