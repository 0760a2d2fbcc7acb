"""The cells of one tile: each row's order against each column's."""

from array import array
from collections.abc import Callable
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.genomes._distances.adjacency_graph import AdjacencyGraph
    from loglist.genomes._distances.matching import Matcher, OrderView
    from loglist.genomes._views import ints_of
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._breakpoint_graph import BreakpointGraph


@cython.final
@cython.cclass
class Cells:
    """``by_sorting(permutation, circular, tries_other_end)`` serves the models that have no kernel here.

    It returns an upper and a lower bound, and whether the other end was closer.
    """

    _arena: Arena
    _values: Ints
    _rows: list[OrderView]
    _columns: list[OrderView]
    _matcher: Matcher
    _reversals: BreakpointGraph
    _adjacencies: AdjacencyGraph
    _by_sorting: Callable[..., tuple[int, int, bool]]
    _is_dcj: bool
    _is_reversals: bool
    _either_strand: bool
    _tries_other_end: bool
    _lower_bound: Int
    _other_end_is_closer: bool

    def __init__(self, tile: Any, rules: Any, by_sorting: Callable[..., tuple[int, int, bool]]) -> None:
        self._rows = list(map(OrderView, tile.rows))
        self._columns = list(map(OrderView, tile.columns))
        capacity: Int = 1
        for order in tile.rows + tile.columns:
            capacity = max(capacity, len(order.codes) + 1)
        self._arena = Arena()
        self._values = self._arena.zeros(capacity)
        self._matcher = Matcher(capacity, tile.gene_count, self._rows[0], rules)
        self._is_dcj, self._is_reversals = rules.is_dcj, rules.model.name == "signed-reversals"
        self._reversals = BreakpointGraph(capacity if self._is_reversals else 0)
        self._adjacencies = AdjacencyGraph(capacity if self._is_dcj else 0)
        self._by_sorting = by_sorting
        self._either_strand, self._tries_other_end = rules.either_strand, tile.tries_other_end

    def fill(self, is_diagonal: bool) -> tuple[Any, ...]:
        """The fields of a ``TileResult``. A diagonal tile has nothing below its diagonal."""
        width: Int = len(self._columns)
        tables = [array("i", [-1]) * (len(self._rows) * width) for _ in range(3)]
        distances, lower_bounds, shares = ints_of(tables[0]), ints_of(tables[1]), ints_of(tables[2])
        failures: Int = 0
        thin: Int = 0
        closer = None
        for row in range(len(self._rows)):
            target: OrderView = self._rows[row]
            self._matcher.aim_at(target)
            for column in range(row if is_diagonal else 0, width):
                source: OrderView = self._columns[column]
                if source.number == target.number and source.copies == 1:
                    continue
                shared = self._matcher.match(source) if self._may_meet(source, target) else -1
                if shared < 0:
                    failures += 1
                    continue
                cell: Int = row * width + column
                distances[cell] = self._distance(source, shared)
                lower_bounds[cell], shares[cell] = self._lower_bound, shared
                thin += 2 * shared < min(source.size, target.size)
                if self._other_end_is_closer and self._tries_other_end:
                    closer, self._tries_other_end = (target.number, source.number), False
        lost = []
        view: OrderView
        for view in self._rows + self._columns:
            if view.has_lost:
                lost.append((view.number, view.lost_flags))
        return tables, lost, failures > 0, thin > 0, closer

    @cython.cfunc
    @cython.exceptval(check=False)
    def _may_meet(self, source: OrderView, target: OrderView) -> bool:
        # An order that the rules refuse has no chromosome.
        if source.chromosomes == 0 or target.chromosomes == 0:
            return False
        return self._is_dcj or source.circles[0] == target.circles[0]

    @cython.cfunc
    def _distance(self, source: OrderView, shared: Int) -> Int:
        circular: bool = source.circles[0] == 1
        self._other_end_is_closer = False
        if self._is_dcj:
            self._lower_bound = self._adjacencies.distance(source, self._matcher, shared)
        elif not self._is_reversals:
            self._matcher.write_permutation(source.size, self._values)
            permutation = [self._values[index] for index in range(shared)]
            upper: Int
            upper, self._lower_bound, self._other_end_is_closer = self._by_sorting(
                permutation, circular, self._tries_other_end
            )
            return upper
        elif circular and shared:
            self._matcher.write_opened_circle(source.size, shared, self._values)
            self._lower_bound = self._reversals.distance(self._values, shared - 1)
        else:
            self._matcher.write_permutation(source.size, self._values)
            self._lower_bound = self._reversals_on_a_line(shared)
        return self._lower_bound

    @cython.cfunc
    @cython.exceptval(check=False)
    def _reversals_on_a_line(self, n: Int) -> Int:
        graph, values = self._reversals, self._values
        distance = graph.distance(values, n)
        if distance == 0 or not (self._either_strand or self._tries_other_end):
            return distance
        # To flip the line is a reversal between its outer gaps. With no hurdle to clear, that gains only if
        # it splits a cycle, and so only if both gaps are breakpoints of one component.
        joined: bool = values[0] != 1 and values[n - 1] != n and graph.names[graph.gap_count - 1] == 0
        if graph.run_count == 0 and not joined:
            return distance
        for index in range(n):
            values[index] += n + 1 if values[index] < 0 else -n - 1
        flipped = graph.distance(values, n)
        self._other_end_is_closer = flipped < distance
        return min(distance, flipped) if self._either_strand else distance


def picked_cells(table: Any, start: Int, columns: Any, values: list[Any]) -> list[Any]:
    """``values[table[start + column]]`` for each of the columns, so that equal cells share one object."""
    cells, offsets = ints_of(table), ints_of(columns)
    size: Int = len(columns)
    return [values[cells[start + offsets[index]]] for index in range(size)]
