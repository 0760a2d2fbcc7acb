"""The reference model's folds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, MutableMapping
from functools import reduce
from itertools import accumulate, takewhile
from typing import Any

from loglist.testing._model.order import Order
from loglist.testing._model.weights import require_name


def _measures(fold: Any, values: list[Any]) -> list[Any]:
    return values if fold.measure is None else [fold.measure(value) for value in values]


class ReferenceFold:
    """A live view of the fold of one name."""

    def __init__(self, order: Order, folds: dict[str, Any], name: str) -> None:
        self._order = order
        self._folds = folds
        self._name = name

    def over(self, start: int | None = None, stop: int | None = None) -> Any:
        fold = self._folds[self._name]
        values = [element.value for element in self._order.between(start, stop)]
        return reduce(fold.combine, _measures(fold, values), fold.identity)

    def reach(self, predicate: Callable[[Any], object], start: int = 0) -> int:
        fold = self._folds[self._name]
        if not predicate(fold.identity):
            raise ValueError("the predicate must hold for the identity")
        values = [element.value for element in self._order.between(start, None)]
        prefixes = accumulate([fold.identity, *_measures(fold, values)], fold.combine)
        return self._order.bounds(start, None)[0] + len(list(takewhile(predicate, prefixes))) - 1


class ReferenceFolds(MutableMapping[str, Any]):
    """The folds of one list, by name. Of a ``Fold`` it reads only the three fields."""

    def __init__(self, order: Order) -> None:
        self._order = order
        self._folds: dict[str, Any] = {}

    def _admit(self, values: list[Any]) -> None:
        for fold in self._folds.values():
            _measures(fold, values)

    def __len__(self) -> int:
        return len(self._folds)

    def __iter__(self) -> Iterator[str]:
        return iter(self._folds)

    def __getitem__(self, name: str) -> ReferenceFold:
        if name not in self._folds:
            raise KeyError(name)
        return ReferenceFold(self._order, self._folds, name)

    def __setitem__(self, name: str, fold: Any) -> None:
        require_name(name)
        if not hasattr(fold, "combine"):
            raise TypeError(f"expected a Fold, not {type(fold).__name__}")
        _measures(fold, [element.value for element in self._order])
        self._folds[name] = fold

    def __delitem__(self, name: str) -> None:
        del self._folds[name]
