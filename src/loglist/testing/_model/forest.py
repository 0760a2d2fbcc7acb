"""The reference model of ``LinkCutForest``: parent pointers, on which each call walks its path."""

from __future__ import annotations

import copy
import operator
from collections.abc import Iterable, Iterator, MutableMapping
from itertools import pairwise
from typing import Any, Self

from loglist.testing._model import numbers
from loglist.testing._model.numbers import Cell, comparable, is_nan, require_number
from loglist.testing._model.weights import column_of, require_name


class PathColumn:
    """A live view of a number on each vertex, or on each arc under the name of its lower end."""

    def __init__(self, weights: PathWeights, name: str) -> None:
        self._weights = weights
        self._name = name

    def _path(self, v: int, w: int | None = None) -> list[int]:
        """The vertices, or the arcs, from the far end to ``v``."""
        forest = self._weights._forest
        down_to_v = forest._descent(v)
        down_to_w = down_to_v[:1] if w is None else forest._descent(w)
        shared = len(set(down_to_v) & set(down_to_w))
        if not shared:
            raise ValueError(f"{v} and {w} are in different trees")
        top = [] if self._weights._on_arcs else [down_to_v[shared - 1]]
        return down_to_w[shared:][::-1] + top + down_to_v[shared:]

    def _cells(self, v: int, w: int | None = None) -> list[Cell]:
        cells = self._weights._columns[self._name]
        return [cells[vertex] for vertex in self._path(v, w)]

    def _cell(self, v: int) -> Cell:
        if self._weights._forest.parent(v) is None and self._weights._on_arcs:
            raise ValueError(f"{v} is a root, so it has no arc")
        return self._weights._columns[self._name][v]

    def _values(self) -> list[Any]:
        return [cell.value for cell in self._weights._columns[self._name]]

    def __len__(self) -> int:
        return len(self._weights._forest)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values())

    def __getitem__(self, v: int) -> Any:
        return self._cell(v).value

    def __setitem__(self, v: int, a: Any) -> None:
        self._cell(v)._store(require_number(a))

    def sum(self, v: int, w: int | None = None) -> Any:
        return numbers.total(self._cells(v, w))

    def argmin(self, v: int, w: int | None = None) -> int:
        return self._path(v, w)[numbers.extreme(self._cells(v, w), min)]

    def argmax(self, v: int, w: int | None = None) -> int:
        return self._path(v, w)[numbers.extreme(self._cells(v, w), max)]

    def min(self, v: int, w: int | None = None) -> Any:
        return self[self.argmin(v, w)]

    def max(self, v: int, w: int | None = None) -> Any:
        return self[self.argmax(v, w)]

    def add(self, a: Any, v: int, w: int | None = None) -> None:
        cells = self._cells(v, w)
        numbers.store(cells, numbers.added(cells, a))

    def negate(self, v: int, w: int | None = None) -> None:
        cells = self._cells(v, w)
        numbers.store(cells, numbers.negated(cells))


class PathWeights(MutableMapping[str, Any]):
    """Named columns, all on vertices or all on arcs. A root's arc entry is always 0."""

    def __init__(self, forest: ReferenceForest, *, on_arcs: bool) -> None:
        self._forest = forest
        self._on_arcs = on_arcs
        self._columns: dict[str, list[Cell]] = {}

    def __len__(self) -> int:
        return len(self._columns)

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __getitem__(self, name: str) -> PathColumn:
        if name not in self._columns:
            raise KeyError(name)
        return PathColumn(self, name)

    def __setitem__(self, name: str, values: Iterable[Any]) -> None:
        require_name(name)
        self._columns[name] = column_of(values, len(self._forest))
        for root in self._forest._roots() if self._on_arcs else []:
            self._columns[name][root]._store(0)

    def __delitem__(self, name: str) -> None:
        del self._columns[name]


class ReferenceForest:
    """What :class:`loglist.LinkCutForest` does, except ``check``. It uses parent pointers.

    >>> forest = ReferenceForest(4)
    >>> for v, w, cost in [(1, 0, 5), (2, 1, 3), (3, 1, 4)]:
    ...     forest.link(v, w, cost)
    >>> forest.lca(2, 3), forest.path_cost(3), forest.subtree_size(1)
    (1, 9, 3)
    """

    def __init__(self, n: int = 0, *, backend: str = "reference") -> None:
        if n < 0:
            raise ValueError(f"the number of vertices cannot be negative, and is {n}")
        self.backend = backend
        self._parents: list[int | None] = [None] * n
        self.vertex_weights = PathWeights(self, on_arcs=False)
        self.arc_weights = PathWeights(self, on_arcs=True)
        self._own_weights = PathWeights(self, on_arcs=True)
        self._own_weights["cost"] = [0] * n
        self._costs = self._own_weights["cost"]

    def _arc_columns(self) -> list[list[Cell]]:
        return [*self._own_weights._columns.values(), *self.arc_weights._columns.values()]

    def _roots(self) -> list[int]:
        return [v for v, parent in enumerate(self._parents) if parent is None]

    def _descent(self, v: int) -> list[int]:
        """The vertices from the root down to ``v``."""
        above = self.parent(v)
        path = [operator.index(v)]
        while above is not None:
            path.append(above)
            above = self._parents[above]
        return path[::-1]

    def __len__(self) -> int:
        return len(self._parents)

    def copy(self) -> Self:
        return copy.deepcopy(self)

    __copy__ = copy

    def add_vertex(self) -> int:
        self._parents.append(None)
        for cells in [*self._arc_columns(), *self.vertex_weights._columns.values()]:
            cells.append(Cell(0))
        return len(self) - 1

    def parent(self, v: int) -> int | None:
        if not 0 <= operator.index(v) < len(self._parents):
            raise IndexError(f"unknown vertex {v}")
        return self._parents[v]

    def root(self, v: int) -> int:
        return self._descent(v)[0]

    def connected(self, v: int, w: int) -> bool:
        return self.root(v) == self.root(w)

    def depth(self, v: int) -> int:
        return len(self._descent(v)) - 1

    def ancestor(self, v: int, k: int) -> int | None:
        path, k = self._descent(v), operator.index(k)
        if k < 0:
            raise ValueError(f"k cannot be negative, and is {k}")
        return path[-1 - k] if k < len(path) else None

    def lca(self, v: int, w: int) -> int | None:
        shared = [x for x, y in zip(self._descent(v), self._descent(w), strict=False) if x == y]
        return shared[-1] if shared else None

    def subtree_size(self, v: int) -> int:
        children: dict[int | None, list[int]] = {}
        for child, parent in enumerate(self._parents):
            children.setdefault(parent, []).append(child)
        below = self._descent(v)[-1:]
        for vertex in below:
            below.extend(children.get(vertex, []))
        return len(below)

    def link(self, v: int, w: int, cost: Any = 0) -> None:
        require_number(cost)
        if self.connected(v, w) or self.parent(v) is not None:
            raise ValueError(f"{v} must be the root of a tree that does not hold {w}")
        self._parents[v] = operator.index(w)
        self._costs[v] = cost

    def cut(self, v: int) -> Any:
        cost = self.cost(v)
        self._parents[v] = None
        for cells in self._arc_columns():
            cells[v]._store(0)
        return cost

    def evert(self, v: int) -> None:
        path = self._descent(v)
        for upper, lower in pairwise(path):
            self._parents[upper], self._parents[lower] = lower, None
            for cells in self._arc_columns():
                cells[upper], cells[lower] = cells[lower], cells[upper]

    def cost(self, v: int) -> Any:
        return self._costs[v]

    def set_cost(self, v: int, a: Any) -> None:
        self._costs[v] = a

    def path_cost(self, v: int) -> Any:
        return self._costs.sum(v)

    def min_cost_vertex(self, v: int) -> int:
        return self._costs.argmin(v)

    def max_cost_vertex(self, v: int) -> int:
        return self._costs.argmax(v)

    def add_cost(self, v: int, a: Any) -> None:
        self._costs.add(a, v)

    def negate_cost(self, v: int) -> None:
        self._costs.negate(v)

    def search_cost(self, v: int, a: Any) -> int:
        root, *arcs = self._descent(v)
        if is_nan(require_number(a)):
            return root
        return next((arc for arc in arcs if comparable(self.cost(arc)) <= comparable(a)), root)
