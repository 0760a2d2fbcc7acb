"""The reference model's named weights."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, MutableMapping, Sequence
from typing import Any, SupportsIndex

from loglist.testing._model import numbers
from loglist.testing._model.numbers import Cell, Result, require_number
from loglist.testing._model.order import Element, Order, Walk
from loglist.testing._model.ranges import NumericRanges


class ReferenceColumn(NumericRanges, Sequence[Any]):
    """A live view of the weights of one name."""

    def __init__(self, order: Order, weights: ReferenceWeights, name: str) -> None:
        self._order = order
        self._weights = weights
        self._name = name

    def _cells_of(self, elements: list[Element]) -> list[Cell]:
        if function := self._weights._functions[self._name]:
            return [Cell(function(element.value)) for element in elements]
        return [element._weight(self._name) for element in elements]

    def _cells(self, start: int | None = None, stop: int | None = None) -> list[Cell]:
        return self._cells_of(self._order.between(start, stop))

    def _store(self, cells: list[Cell], results: list[Result]) -> None:
        self._weights._require_writable(self._name)
        numbers.store(cells, results)

    def __len__(self) -> int:
        return len(self._order)

    def __iter__(self) -> Iterator[Any]:
        return Walk(self, self.__getitem__)

    def __getitem__(self, index: SupportsIndex | Element | slice, /) -> Any:
        if isinstance(index, slice):
            return self._values()[index]
        return self._cells_of([self._order.at(index)])[0].value

    def __setitem__(self, index: SupportsIndex | Element | slice, value: Any, /) -> None:
        self._weights._require_writable(self._name)
        if isinstance(index, slice):
            cells, values = self._cells()[index], list(value)
        else:
            cells, values = self._cells_of([self._order.at(index)]), [value]
        if len(values) != len(cells):
            raise ValueError(f"expected {len(cells)} weights, got {len(values)}")
        self._store(cells, [(require_number(new), None) for new in values])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (NumericRanges, list)):
            return NotImplemented
        return self._values() == (other if isinstance(other, list) else other._values())

    def __repr__(self) -> str:
        return repr(self._values())


def require_name(name: object) -> None:
    if not isinstance(name, str):
        raise TypeError(f"a name must be a str, not {type(name).__name__}")


def column_of(values: Iterable[Any], length: int) -> list[Cell]:
    cells = [Cell(require_number(value)) for value in values]
    if len(cells) != length:
        raise ValueError(f"expected {length} weights, got {len(cells)}")
    return cells


class ReferenceWeights(MutableMapping[str, Any]):
    """The columns of one list, by name."""

    def __init__(self, order: Order) -> None:
        self._order = order
        # For each name, the function that derives the column, or None for a plain one.
        self._functions: dict[str, Callable[[Any], Any] | None] = {}

    def _require_writable(self, name: str) -> None:
        if self._functions[name]:
            raise TypeError(f"the weight {name!r} is derived")

    def _admit(self, values: list[Any]) -> None:
        for function in filter(None, self._functions.values()):
            for value in values:
                require_number(function(value))

    def __len__(self) -> int:
        return len(self._functions)

    def __iter__(self) -> Iterator[str]:
        return iter(self._functions)

    def __getitem__(self, name: str) -> ReferenceColumn:
        if name not in self._functions:
            raise KeyError(name)
        return ReferenceColumn(self._order, self, name)

    def __setitem__(self, name: str, values: Iterable[Any]) -> None:
        require_name(name)
        for element, cell in zip(self._order, column_of(values, len(self._order)), strict=True):
            element.weights[name] = cell
        self._functions[name] = None

    def __delitem__(self, name: str) -> None:
        del self._functions[name]
        for element in self._order:
            element.weights.pop(name, None)

    def derive(self, name: str, function: Callable[[Any], Any]) -> None:
        if not callable(function):
            raise TypeError(f"expected a function, not {type(function).__name__}")
        self[name] = [function(element.value) for element in self._order]
        self._functions[name] = function
