"""The numeric calls on ranges, which a list's values and each of its weights share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from loglist.testing._model import numbers
from loglist.testing._model.numbers import Cell, Result, comparable, is_nan, require_number
from loglist.testing._model.order import Order


class NumericRanges(ABC):
    """Each call costs the length of its range."""

    _order: Order

    @abstractmethod
    def _cells(self, start: int | None = None, stop: int | None = None) -> list[Cell]: ...

    @abstractmethod
    def _store(self, cells: list[Cell], results: list[Result]) -> None: ...

    def _values(self, start: int | None = None, stop: int | None = None) -> list[Any]:
        return [cell.value for cell in self._cells(start, stop)]

    def argmin(self, start: int | None = None, stop: int | None = None) -> int:
        return self._order.bounds(start, stop)[0] + numbers.extreme(self._cells(start, stop), min)

    def argmax(self, start: int | None = None, stop: int | None = None) -> int:
        return self._order.bounds(start, stop)[0] + numbers.extreme(self._cells(start, stop), max)

    def min(self, start: int | None = None, stop: int | None = None) -> Any:
        cells = self._cells(start, stop)
        return cells[numbers.extreme(cells, min)].value

    def max(self, start: int | None = None, stop: int | None = None) -> Any:
        cells = self._cells(start, stop)
        return cells[numbers.extreme(cells, max)].value

    def sum(self, start: int | None = None, stop: int | None = None) -> Any:
        return numbers.total(self._cells(start, stop))

    def add(self, a: Any, start: int | None = None, stop: int | None = None) -> None:
        cells = self._cells(start, stop)
        self._store(cells, numbers.added(cells, a))

    def negate(self, start: int | None = None, stop: int | None = None) -> None:
        cells = self._cells(start, stop)
        self._store(cells, numbers.negated(cells))

    def fill(self, value: Any, start: int | None = None, stop: int | None = None) -> None:
        cells = self._cells(start, stop)
        self._store(cells, [(require_number(value), None)] * len(cells))

    def locate(self, x: Any, start: int | None = None, stop: int | None = None) -> int | None:
        offset = numbers.locate(self._cells(start, stop), x)
        return None if offset is None else self._order.bounds(start, stop)[0] + offset

    def search(self, b: Any, above: bool = False) -> int | None:
        if is_nan(require_number(b)):
            return None
        b, held = comparable(b), [comparable(number) for number in numbers.numbers_in(self._cells())]
        if b in held:
            return held.index(b)
        if above:
            return min((index for index, number in enumerate(held) if number > b), default=None)
        return max((index for index, number in enumerate(held) if number < b), default=None)
