"""The cells of one tile: each row's order against each column's."""

from array import array
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.genomes._distances.adjacency_graph import AdjacencyGraph
    from loglist.genomes._distances.shared_genes import DROPPED, UNSHARED, OrderView, SharedGenes
    from loglist.genomes._views import ints_of
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._breakpoint_graph import BreakpointGraph


@cython.final
@cython.cclass
class Cells:
    """Computes the linear-time distances. It passes the other pairs to ``slow_pairs``, from tiles.py."""

    _arena: Arena
    _values: Ints
    _rows: list[OrderView]
    _columns: list[OrderView]
    _shared_genes: SharedGenes
    _reversals: BreakpointGraph
    _adjacencies: AdjacencyGraph
    _slow_pairs: Any
    _trna_numbers: dict[str, int]
    _gene_count: Int
    _matches_copies: bool
    _allows_repeats: bool
    _is_dcj: bool
    _is_reversals: bool
    _either_strand: bool
    _tries_other_end: bool
    # These describe the pair that was compared last.
    _has_copies: bool
    _lower_bound: Int
    _other_end_is_closer: bool

    def __init__(self, tile: Any, rules: Any, slow_pairs: Any) -> None:
        self._rows = list(map(OrderView, tile.rows))
        self._columns = list(map(OrderView, tile.columns))
        capacity: Int = 1
        for order in tile.rows + tile.columns:
            capacity = max(capacity, len(order.codes) + 1)
        self._arena = Arena()
        self._values = self._arena.zeros(capacity)
        self._shared_genes = SharedGenes(capacity, tile.gene_count, self._rows[0], rules)
        self._is_dcj, self._is_reversals = rules.is_dcj, rules.model.name == "signed-reversals"
        self._reversals = BreakpointGraph(capacity if self._is_reversals else 0)
        self._adjacencies = AdjacencyGraph(capacity if self._is_dcj else 0)
        self._slow_pairs, self._trna_numbers, self._gene_count = (
            slow_pairs,
            tile.trna_numbers,
            tile.gene_count,
        )
        self._matches_copies = rules.matches_copies
        self._allows_repeats = rules.matches_copies or rules.drops_repeats
        self._either_strand, self._tries_other_end = rules.either_strand, tile.tries_other_end

    def fill(self, is_diagonal: bool) -> tuple[Any, ...]:
        """The first fields of a ``TileResult``. A diagonal tile has nothing below its diagonal."""
        width: Int = len(self._columns)
        tables = [array("i", [-1]) * (len(self._rows) * width) for _ in range(3)]
        distances, lower_bounds, shares = ints_of(tables[0]), ints_of(tables[1]), ints_of(tables[2])
        failures: Int = 0
        sharing_few: Int = 0
        closer = None
        for row in range(len(self._rows)):
            row_order: OrderView = self._rows[row]
            for column in range(row if is_diagonal else 0, width):
                target: OrderView = row_order
                source: OrderView = self._columns[column]
                if source.number == target.number and source.genome_count == 1:
                    continue
                if source.trnas is not target.trnas and (
                    renames := self._slow_pairs.trnas_to_rename(source.trnas, target.trnas)
                ):
                    source = source.renamed(renames, self._trna_numbers)
                    target = target.renamed(renames, self._trna_numbers)
                shared = self._count_shared(source, target)
                if shared < 0:
                    failures += 1
                    continue
                cell: Int = row * width + column
                distances[cell] = self._distance(source, shared)
                lower_bounds[cell], shares[cell] = self._lower_bound, shared
                sharing_few += 2 * shared < min(source.size, target.size)
                if self._other_end_is_closer and self._tries_other_end:
                    closer, self._tries_other_end = (target.number, source.number), False
        dropped = []
        view: OrderView
        renamed: OrderView
        for view in self._rows + self._columns:
            for renamed in view.renamed_views.values():
                view.has_dropped |= renamed.has_dropped
            if view.has_dropped:
                dropped.append((view.number, view.dropped_flags))
        return tables, dropped, failures > 0, sharing_few > 0, closer

    @cython.cfunc
    @cython.exceptval(check=False)
    def _count_shared(self, source: OrderView, target: OrderView) -> Int:
        """How many genes the pair shares, or -1 if the rules refuse the pair."""
        # An order that the rules refuse has no chromosome.
        if source.chromosomes == 0 or target.chromosomes == 0:
            return -1
        if not self._is_dcj and source.circles[0] != target.circles[0]:
            return -1
        has_repeats: bool = source.singles < source.size or target.singles < target.size
        if has_repeats and not self._allows_repeats:
            return -1
        if target is not self._shared_genes.target:
            self._shared_genes.aim_at(target)
        self._has_copies = has_repeats and self._matches_copies
        return (
            self._shared_genes.count_copies(source)
            if self._has_copies
            else self._shared_genes.count_singles(source)
        )

    @cython.cfunc
    def _distance(self, source: OrderView, shared: Int) -> Int:
        shared_genes = self._shared_genes
        circular: bool = source.circles[0] == 1
        signs_are_free: bool = source.signs_are_free or shared_genes.target.signs_are_free
        self._other_end_is_closer = False
        if self._is_dcj and (signs_are_free or self._has_copies):
            upper, self._lower_bound = self._slow_pairs.by_matching(
                self._chromosomes(source, shared_genes.ours, self._gene_count),
                self._chromosomes(shared_genes.target, shared_genes.theirs, self._gene_count + 1),
                signs_are_free,
            )
            return int(upper)
        if self._is_dcj:
            self._lower_bound = self._adjacencies.distance(source, shared_genes, shared)
        elif signs_are_free or not self._is_reversals:
            shared_genes.write_permutation(source.size, self._values)
            permutation = [self._values[index] for index in range(shared)]
            upper, self._lower_bound, self._other_end_is_closer = self._slow_pairs.by_sorting(
                permutation, circular, self._tries_other_end
            )
            return int(upper)
        elif circular and shared:
            shared_genes.write_opened_circle(source.size, shared, self._values)
            self._lower_bound = self._reversals.distance(self._values, shared - 1)
        else:
            shared_genes.write_permutation(source.size, self._values)
            self._lower_bound = self._linear_reversals(shared)
        return self._lower_bound

    @cython.cfunc
    def _chromosomes(self, order: OrderView, genes: Ints, own_family: Int) -> list[Any]:
        """For ``best_matching``. The unshared genes become one family, which the other genome lacks."""
        chromosomes = []
        start: Int = 0
        for chromosome in range(order.chromosomes):
            kept = []
            for index in range(start, order.stops[chromosome]):
                if genes[index] != DROPPED:
                    kept.append(2 * own_family if genes[index] == UNSHARED else genes[index])
            chromosomes.append((kept, order.circles[chromosome] == 1))
            start = order.stops[chromosome]
        return chromosomes

    @cython.cfunc
    @cython.exceptval(check=False)
    def _linear_reversals(self, n: Int) -> Int:
        graph, values = self._reversals, self._values
        distance = graph.distance(values, n)
        if distance == 0 or not (self._either_strand or self._tries_other_end):
            return distance
        # Reading from the other end is a reversal of the whole order. Without hurdles, that helps only if it
        # splits a cycle, which needs both outer gaps to be breakpoints of one component.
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
    # Filling a list of the right size is quicker than growing one.
    picked: list[Any] = [None] * size
    for index in range(size):
        picked[index] = values[cells[start + offsets[index]]]
    return picked
