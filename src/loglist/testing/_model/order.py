"""The reference model's storage: elements in a sorted list, keyed by labels that follow their order."""

from __future__ import annotations

import operator
import sys
import weakref
from collections.abc import Callable, Iterator, Sized
from typing import Any

from sortedcontainers import SortedKeyList

from loglist.testing._model.numbers import Cell

# Room between fresh labels: about 60 insertions at one spot before all labels are renumbered.
_GAP = 1 << 60


class Element(Cell):
    """One element, which serves as its own handle."""

    __slots__ = ("_home", "label", "weights")

    def __init__(self, value: Any, weights: dict[str, Any] | None = None) -> None:
        self.value, self._exact = value, None
        self.weights = {name: Cell(weight) for name, weight in weights.items()} if weights else {}
        self.label = 0
        self._home: weakref.ref[Any] | None = None

    @property
    def owner(self) -> Any:
        """The list that holds the element, or ``None``."""
        return self._home and self._home()

    def _weight(self, name: str) -> Cell:
        if name not in self.weights:
            self.weights[name] = Cell(0)
        return self.weights[name]

    def duplicate(self) -> Element:
        return Element(self.value, {name: cell.value for name, cell in self.weights.items()})

    def __reduce__(self) -> tuple[Any, ...]:
        # As state, because a value may refer back to the list.
        return Element, (None,), (None, {"value": self.value, "weights": self.weights})


class Order:
    """A sequence of elements with one way to edit it, :meth:`replace`."""

    def __init__(self, owner: object) -> None:
        self._sorted: SortedKeyList[Element, int] = SortedKeyList(key=operator.attrgetter("label"))
        self._home = weakref.ref(owner)
        self.length = 0

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Element]:
        return iter(self._sorted)

    def at(self, where: Any) -> Element:
        """The element at a position, or of a handle."""
        if isinstance(where, Element):
            where = self.rank(where)
        elif not hasattr(where, "__index__"):
            raise TypeError(f"list indices must be integers or slices, not {type(where).__name__}")
        return self._sorted[operator.index(where)]

    def between(self, start: Any, stop: Any) -> list[Element]:
        elements: list[Element] = self._sorted[start:stop]
        return elements

    def bounds(self, start: Any, stop: Any) -> tuple[int, int]:
        """Read a range as a slice's bounds are read; one that runs backwards is empty."""
        start, stop, _ = slice(start, stop).indices(self.length)
        return start, max(start, stop)

    def holds(self, element: Element) -> bool:
        if not isinstance(element, Element):
            raise TypeError(f"expected a handle, not {type(element).__name__}")
        return element._home is self._home

    def rank(self, element: Element) -> int:
        if not self.holds(element):
            raise ValueError("the handle's element is not in this list")
        return self._sorted.bisect_key_left(element.label)

    def replace(self, start: int, stop: int, elements: list[Element]) -> None:
        """Put ``elements``, which no other order may hold, in place of a range."""
        around = self._sorted[max(start - 1, 0) : stop + 1]
        before = around.pop(0) if start else None
        after = around.pop() if stop < self.length else None
        for element in around:
            element._home = None
        if around:
            del self._sorted[start if len(around) == 1 else slice(start, stop)]
        self.length += len(elements) - len(around)
        if not elements:
            return
        room = _GAP * (len(elements) + 1)
        low = before.label if before else (after.label if after else 0) - room
        gap = ((after.label if after else low + room) - low) // (len(elements) + 1)
        if not gap:
            elements = self._sorted[:start] + elements + self._sorted[start:]
            self._sorted.clear()
            gap = _GAP
        for count, element in enumerate(elements, 1):
            element.label, element._home = low + count * gap, self._home
        self._sorted.update(elements)


class Walk(Iterator[Any]):
    """An iterator that goes by position, as ``list``'s do when the list changes under them."""

    def __init__(self, sequence: Sized, read: Callable[[int], Any], positions: range | None = None) -> None:
        self._source: tuple[Sized, Callable[[int], Any]] | None = (sequence, read)
        self._positions = iter(range(sys.maxsize) if positions is None else positions)

    def __next__(self) -> Any:
        position = next(self._positions, None)
        if self._source is None or position is None or position >= len(self._source[0]):
            self._source = None  # Once exhausted, it stays so however the list grows.
            raise StopIteration
        return self._source[1](position)
