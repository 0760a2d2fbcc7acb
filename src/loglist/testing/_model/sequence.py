"""The reference model of ``LogList``."""

from __future__ import annotations

import operator
import reprlib
import sys
from collections.abc import Callable, Iterable, Iterator, MutableSequence
from typing import Any, Self, SupportsIndex, TypeVar, overload

from loglist.testing._model import numbers
from loglist.testing._model.folds import ReferenceFolds
from loglist.testing._model.numbers import Cell, Result
from loglist.testing._model.order import Element, Order, Walk
from loglist.testing._model.ranges import NumericRanges
from loglist.testing._model.weights import ReferenceWeights

T = TypeVar("T")


def _comparison(compare: Callable[[Any, Any], Any]) -> Callable[[Any, object], Any]:
    def method(self: ReferenceList[Any], other: object) -> Any:
        if not isinstance(other, (list, ReferenceList)):
            return NotImplemented
        return compare(self._values(), other if isinstance(other, list) else other._values())

    return method


class ReferenceList(MutableSequence[T], NumericRanges):
    """What :class:`loglist.LogList` does, except ``check``. It is built on sortedcontainers.

    Reading a position or a rank costs O(log n). A call on a range walks the range, and any edit may
    walk the list.

    >>> xs = ReferenceList([5, 3, 8, 1])
    >>> eight = xs.handle(2)
    >>> xs.move(2, 4, 0)
    >>> xs.add(10, 0, 2)
    >>> xs, xs.rank(eight), xs.argmin()
    ([18, 11, 5, 3], 0, 3)
    """

    _weights: ReferenceWeights
    _folds: ReferenceFolds
    _backend: str

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        self = super().__new__(cls)
        self._start_empty()
        return self

    def _start_empty(self) -> None:
        self._order = Order(self)
        self._weights = ReferenceWeights(self._order)
        self._folds = ReferenceFolds(self._order)
        self._backend = "reference"

    def __init__(self, iterable: Iterable[T] = (), /, *, backend: str | None = None) -> None:
        self._backend = backend or self._backend
        self.clear()
        self.extend(iterable)

    @classmethod
    def from_buffer(cls, buffer: Any, *, backend: str | None = None) -> Self:
        """For the formats that ``memoryview`` can read."""
        values: list[Any] = memoryview(buffer).tolist()
        return cls(values, backend=backend)

    @property
    def backend(self) -> str:
        """Only a label, so that ``splice`` can refuse a list of another backend."""
        return self._backend

    @property
    def weights(self) -> ReferenceWeights:
        return self._weights

    @property
    def folds(self) -> ReferenceFolds:
        return self._folds

    def _take_columns(self, other: ReferenceList[Any]) -> None:
        self._weights._functions.update(other._weights._functions)
        self._folds._folds.update(other._folds._folds)

    def _like(self, elements: list[Element]) -> Self:
        made = type(self).__new__(type(self))
        made._backend = self._backend
        made._take_columns(self)
        made._order.replace(0, 0, elements)
        return made

    def _admit(self, values: list[Any]) -> list[Any]:
        """Let the user's functions refuse values before anything changes. Reads call them afresh."""
        self._weights._admit(values)
        self._folds._admit(values)
        return values

    def _cells(self, start: int | None = None, stop: int | None = None) -> list[Cell]:
        cells: list[Any] = self._order.between(start, stop)
        return cells

    def _store(self, cells: list[Cell], results: list[Result]) -> None:
        self._admit([value for value, _ in results])
        numbers.store(cells, results)

    def _value_at(self, index: int) -> Any:
        return self._order.at(index).value

    def _clamp(self, position: SupportsIndex) -> int:
        return self._order.bounds(operator.index(position), None)[0]

    def _positions(self, start: int | None, stop: int | None) -> range:
        """The positions that a forward iterator visits. Without a stop it follows the list's end."""
        first, last = self._order.bounds(start, stop)
        return range(first, sys.maxsize if stop is None else last)

    # What list does.

    def __len__(self) -> int:
        return self._order.length

    def __iter__(self) -> Iterator[T]:
        return Walk(self._order, self._value_at)

    def __reversed__(self) -> Iterator[T]:
        return self.islice(reverse=True)

    @overload
    def __getitem__(self, index: SupportsIndex | Element, /) -> T: ...
    @overload
    def __getitem__(self, index: slice, /) -> Self: ...
    def __getitem__(self, index: SupportsIndex | Element | slice, /) -> Any:
        if isinstance(index, slice):
            return self._like([element.duplicate() for element in list(self._order)[index]])
        return self._order.at(index).value

    @overload
    def __setitem__(self, index: SupportsIndex | Element, value: T, /) -> None: ...
    @overload
    def __setitem__(self, index: slice, value: Iterable[T], /) -> None: ...
    def __setitem__(self, index: SupportsIndex | Element | slice, value: Any, /) -> None:
        if not isinstance(index, slice):
            self._store([self._order.at(index)], [(value, None)])
            return
        values = list(value)
        positions = range(len(self))[index]
        if len(values) == len(positions):
            self._store(self._cells()[index], [(new, None) for new in values])
        elif positions.step == 1:
            elements = [Element(new) for new in self._admit(values)]
            self._order.replace(positions.start, positions.start + len(positions), elements)
        else:
            raise ValueError(f"cannot assign {len(values)} values to an extended slice of {len(positions)}")

    def __delitem__(self, index: SupportsIndex | Element | slice, /) -> None:
        if not isinstance(index, slice):
            position = self._order.rank(self._order.at(index))
            self._order.replace(position, position + 1, [])
        elif (positions := range(len(self))[index]).step == 1:
            self._order.replace(positions.start, positions.start + len(positions), [])
        else:
            for position in sorted(positions, reverse=True):
                self._order.replace(position, position + 1, [])

    def insert(self, index: SupportsIndex, value: T, /) -> None:
        self._insert(self._clamp(index), value, {})

    def _insert(self, position: int, value: T, weights: dict[str, Any]) -> Element:
        for name, weight in weights.items():
            self._weights._require_writable(name)
            numbers.require_number(weight)
        self._admit([value])
        element = Element(value, weights)
        self._order.replace(position, position, [element])
        return element

    def extend(self, values: Iterable[T], /) -> None:
        elements = [Element(value) for value in values]
        self._admit([element.value for element in elements])
        self._order.replace(len(self), len(self), elements)

    def pop(self, index: SupportsIndex | Element = -1, /) -> T:
        value: T = self._order.at(index).value
        del self[index]
        return value

    def clear(self) -> None:
        self._order.replace(0, len(self), [])

    def index(self, value: Any, start: SupportsIndex = 0, stop: SupportsIndex = sys.maxsize, /) -> int:
        return self._values().index(value, start, stop)

    def sort(self, *, key: Callable[[T], Any] | None = None, reverse: bool = False) -> None:
        before = list(self._order)
        after = sorted(before, key=lambda e: e.value if key is None else key(e.value), reverse=reverse)
        if list(self._order) != before:
            raise ValueError("list modified during sort")
        self._order.replace(0, len(self), after)

    def copy(self) -> Self:
        return self[:]

    def __add__(self, other: list[T] | ReferenceList[T]) -> Self:
        if not isinstance(other, (list, ReferenceList)):
            return NotImplemented
        return self.copy().__iadd__(other)

    def __radd__(self, other: list[T]) -> Self:
        if not isinstance(other, list):
            return NotImplemented
        joined = self._like([Element(value) for value in other + self._values()])
        joined.weights.clear()  # Only a left operand keeps its weights and folds.
        joined.folds.clear()
        return joined

    def __mul__(self, count: SupportsIndex) -> Self:
        return self.copy().__imul__(count)

    __rmul__ = __mul__

    def __imul__(self, count: SupportsIndex) -> Self:
        repeated = list(self._order) * operator.index(count)
        if not repeated:
            self.clear()
        self._order.replace(len(self), len(self), [element.duplicate() for element in repeated[len(self) :]])
        return self

    __eq__ = _comparison(operator.eq)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    @reprlib.recursive_repr("[...]")
    def __repr__(self) -> str:
        return repr(self._values())

    def __copy__(self) -> Self:
        return self.copy()

    def __getstate__(self) -> tuple[Any, ...]:
        attributes = {
            name: v for name, v in vars(self).items() if name not in ("_order", "_weights", "_folds")
        }
        return attributes, list(self._order), self._weights._functions, self._folds._folds

    def __setstate__(self, state: tuple[Any, ...] | dict[str, Any]) -> None:
        if isinstance(state, dict):  # The old format. Its oldest protocols bypass __new__.
            self._start_empty()
            elements, names = list(state.pop("_order")._sorted), state.pop("_weights").names
            state = state, elements, dict.fromkeys(names), {}
        attributes, elements, functions, folds = state
        vars(self).update(attributes)
        self._order.replace(0, 0, elements)
        self._weights._functions.update(functions)
        self._folds._folds.update(folds)

    def __reduce__(self) -> tuple[Any, ...]:
        return ReferenceList.__new__, (type(self),), self.__getstate__()

    # Handles.

    def _handle_or_none(self, index: int) -> Element | None:
        return self._order.at(index) if 0 <= index < len(self) else None

    def first(self) -> Element | None:
        return self._handle_or_none(0)

    def last(self) -> Element | None:
        return self._handle_or_none(len(self) - 1)

    def handle(self, index: int, /) -> Element:
        return self._order.at(operator.index(index))

    def handles(self, start: int | None = None, stop: int | None = None) -> Iterator[Element]:
        return Walk(self._order, self.handle, self._positions(start, stop))

    def holds(self, handle: Element, /) -> bool:
        return self._order.holds(handle)

    def rank(self, handle: Element, /) -> int:
        return self._order.rank(handle)

    def value(self, handle: Element, /) -> T:
        return self[self.rank(handle)]

    def after(self, handle: Element, /) -> Element | None:
        return self._handle_or_none(self.rank(handle) + 1)

    def before(self, handle: Element, /) -> Element | None:
        return self._handle_or_none(self.rank(handle) - 1)

    def span(self, x: Element, y: Element, /) -> tuple[int, int]:
        start, last = self.rank(x), self.rank(y)
        if last < start:
            raise ValueError("the second handle comes before the first")
        return start, last + 1

    def insert_before(self, where: SupportsIndex | Element, value: T, /, **weights: Any) -> Element:
        position = self.rank(where) if isinstance(where, Element) else self._clamp(where)
        return self._insert(position, value, weights)

    def insert_after(self, where: SupportsIndex | Element, value: T, /, **weights: Any) -> Element:
        return self._insert(self.rank(self._order.at(where)) + 1, value, weights)

    # Ranges.

    def islice(self, start: int | None = None, stop: int | None = None, reverse: bool = False) -> Iterator[T]:
        positions = range(*self._order.bounds(start, stop))[::-1] if reverse else self._positions(start, stop)
        return Walk(self._order, self._value_at, positions)

    def cut(self, start: int | None = None, stop: int | None = None) -> Self:
        start, stop = self._order.bounds(start, stop)
        elements = self._order.between(start, stop)
        self._order.replace(start, stop, [])
        return self._like(elements)

    def splice(self, index: int, other: Self, /) -> None:
        position = self._clamp(index)
        if not isinstance(other, ReferenceList):
            raise TypeError(f"expected a ReferenceList, not {type(other).__name__}")
        if other is self:
            raise ValueError("cannot splice a list into itself")
        if other.backend != self.backend:
            raise ValueError("cannot splice a list of another backend")
        if not (self or self._weights or self._folds):
            self._take_columns(other)
        if (other._weights._functions, other._folds._folds) != (self._weights._functions, self._folds._folds):
            raise ValueError("both lists must have the same weights and folds")
        elements = list(other._order)
        other.clear()
        self._order.replace(position, position, elements)

    @overload
    def reverse(self) -> None: ...
    @overload
    def reverse(self, start: int | None, stop: int | None) -> None: ...
    def reverse(self, start: Any = ..., stop: Any = ...) -> None:
        if start is ... and stop is ...:
            start = stop = None
        elif start is ... or stop is ...:
            raise TypeError("reverse takes both bounds or none")
        start, stop = self._order.bounds(start, stop)
        self._order.replace(start, stop, self._order.between(start, stop)[::-1])

    def move(self, start: int, stop: int, to: int) -> None:
        start, stop = self._order.bounds(start, stop)
        to = self._clamp(to)
        if start < to < stop:
            raise ValueError("cannot move a range into itself")
        if to <= start:
            self.swap(to, to, start, stop)
        else:
            self.swap(start, stop, to, to)

    def swap(self, i: int, j: int, k: int, l: int) -> None:
        (i, j), (k, l) = (slice(*bounds).indices(len(self))[:2] for bounds in ((i, j), (k, l)))
        if not i <= j <= k <= l:
            raise ValueError("swap needs i <= j <= k <= l")
        between = self._order.between
        self._order.replace(i, l, between(k, l) + between(j, k) + between(i, j))

    def rotate(self, k: int = 1) -> None:
        k = operator.index(k)
        if self:
            self.move(len(self) - k % len(self), len(self), 0)
