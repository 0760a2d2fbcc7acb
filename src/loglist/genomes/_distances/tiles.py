"""Splits the matrix into square tiles for the workers, so that an order is sent once for many pairs."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from math import isqrt
from typing import TYPE_CHECKING, Any, NamedTuple

from loglist.genomes._choices import REVERSALS_ADVICE
from loglist.genomes._distances.kernels import Cells
from loglist.genomes._distances.numbering import NumberedOrder, Numbering
from loglist.genomes._orientations import orientations, other_end_to_try
from loglist.genomes._rules import Rules
from loglist.genomes._trnas import Renames, TrnaCounts, trnas_to_rename
from loglist.sorting import distance_bounds

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    from loglist.genomes._matching.links import Chromosomes

# The work in one tile. It must outweigh sending the tile, but still let progress and Ctrl-C get through.
_GENES_IN_KERNEL_TILE = 3_000_000
_GENES_IN_EXACT_TILE = 200_000
_GENES_IN_SORTED_TILE = 5_000
_GENES_IN_SEARCHED_TILE = 500
# The fixed cost of a pair, counted as this many genes.
_PAIR_OVERHEAD = 10
# Each worker needs several tiles, even in a small matrix. But all the tiles are in memory at once.
_FEWEST_PARALLEL_BANDS = 6
_MOST_BANDS = 300
_SECONDS_BETWEEN_TICKS = 0.25


class Tile(NamedTuple):
    """Consecutive orders. In a diagonal tile the rows are the columns, and each pair is compared once."""

    rows: list[NumberedOrder]
    columns: list[NumberedOrder]
    is_diagonal: bool
    gene_count: int
    trna_numbers: dict[str, int]
    tries_other_end: bool


class TileResult(NamedTuple):
    """The ``tables`` are the distances, lower bounds and shared genes, row by row, with -1 for none.

    The other fields are for the notes. ``dropped`` flags the genes that any pair dropped from an order.
    ``shares_few`` is true if a pair shares less than half of its smaller order. ``closer`` is a pair that
    ``either_strand`` would bring closer. ``renamed`` has the tRNAs that any pair renamed. ``advice`` says
    what would prove more about the choice of copies or signs.
    """

    tables: list[array[int]]
    dropped: list[tuple[int, array[int]]]
    has_failures: bool
    shares_few: bool
    closer: tuple[int, int] | None
    renamed: dict[str, str]
    advice: set[str]


def bands(
    numbering: Numbering, rules: Rules, row: int | None, *, in_parallel: bool
) -> Iterator[tuple[list[NumberedOrder], list[NumberedOrder]]]:
    """The rows and columns of each tile: of all pairs, or of the order ``row`` against all."""
    orders = numbering.orders
    work = _GENES_IN_EXACT_TILE if rules.model.exact else _GENES_IN_SORTED_TILE
    if numbering.needs_choices:
        work = _GENES_IN_SEARCHED_TILE
    elif rules.is_dcj or rules.model.name == "signed-reversals":
        work = _GENES_IN_KERNEL_TILE
    pairs = work // (max((len(order.codes) for order in orders), default=0) + _PAIR_OVERHEAD)
    side = isqrt(pairs) if row is None else pairs
    if in_parallel:
        side = min(side, len(orders) // _FEWEST_PARALLEL_BANDS)
    side = max(side, 1 + len(orders) // _MOST_BANDS)
    cut = [orders[start : start + side] for start in range(0, len(orders), side)]
    if row is not None:
        return (([orders[row]], columns) for columns in cut)
    return ((rows, columns) for index, rows in enumerate(cut) for columns in cut[index:])


def computed(
    tiles: Iterable[Tile],
    rules: Rules,
    options: dict[str, Any],
    executor: Executor | None,
    tick: Callable[[], object],
) -> Generator[tuple[Tile, TileResult], None, None]:
    """``options`` go to ``distance_bounds``. ``tick`` is called now and then during a slow tile."""
    if executor is None:
        yield from ((tile, _compute(tile, rules, options, tick)) for tile in tiles)
        return
    from queue import Empty, SimpleQueue

    # Dask names a task by its arguments. The token keeps it from taking a new task for a cancelled one.
    token = os.urandom(16).hex()
    pending: dict[Future[TileResult], Tile] = {}
    finished: SimpleQueue[Future[TileResult]] = SimpleQueue()
    try:
        for tile in tiles:
            future = executor.submit(partial(_compute, tile, rules, options, None), token)
            pending[future] = tile
            future.add_done_callback(finished.put)
        while pending:
            try:
                future = finished.get(timeout=_SECONDS_BETWEEN_TICKS)
            except Empty:
                tick()
            else:
                yield pending.pop(future), future.result()
    finally:
        # After an error or an interrupt, the caller's executor is not left with our work.
        for future in pending:
            future.cancel()


def _compute(
    tile: Tile, rules: Rules, options: dict[str, Any], tick: Callable[[], object] | None, token: str = ""
) -> TileResult:
    slow_pairs = _SlowPairs(rules, options, tick)
    found = Cells(tile, rules, slow_pairs).fill(tile.is_diagonal)
    return TileResult._make((*found, slow_pairs.renamed, slow_pairs.advice))


class _SlowPairs:
    """Compares the pairs that ``Cells`` cannot, and collects the notes about them."""

    def __init__(self, rules: Rules, options: dict[str, Any], tick: Callable[[], object] | None) -> None:
        # A pair under signed reversals comes here only if its signs are to be chosen.
        self._chooses_signs = rules.model.name == "signed-reversals"
        self._rules = rules.without_signs() if self._chooses_signs else rules
        self._options, self._tick = options, tick
        self.renamed: dict[str, str] = {}
        self.advice: set[str] = set()

    def trnas_to_rename(self, one: TrnaCounts, other: TrnaCounts) -> Renames:
        renames = trnas_to_rename(one, other)
        self.renamed.update(renames)
        return renames

    def by_matching(self, source: Chromosomes, target: Chromosomes, signs_are_free: bool) -> tuple[int, int]:
        """An upper and a lower bound."""
        from loglist.genomes._matching import best_matching

        best = best_matching(
            source,
            target,
            signs_are_free=signs_are_free,
            time_limit=self._rules.time_limit,
            report=lambda _: self._tick and self._tick(),
        )
        if best.advice:
            self.advice.add(best.advice)
        return best.moves, best.lower_bound

    def by_sorting(
        self, permutation: list[int], circular: bool, tries_other_end: bool
    ) -> tuple[int, int, bool]:
        """An upper and a lower bound, and whether the target's other end is closer."""
        if self._chooses_signs:
            permutation = list(map(abs, permutation))
        upper, lower = self._both_ways(permutation, circular)
        if self._chooses_signs and lower < upper:
            self.advice.add(REVERSALS_ADVICE)
        if not tries_other_end or not upper or circular:
            return upper, lower, False
        other = other_end_to_try(permutation, self._rules)
        return upper, lower, other is not None and self._both_ways(other, circular)[0] < upper

    def _both_ways(self, permutation: list[int], circular: bool) -> tuple[int, int]:
        upper, lower = self._bounds(permutation, circular)
        if upper == lower:
            return upper, lower
        # The true distance is symmetric. With both directions, the result is the same whichever comes first.
        back, back_lower = self._bounds(_inverse(permutation), circular)
        return min(upper, back), max(lower, back_lower)

    def _bounds(self, permutation: list[int], circular: bool) -> tuple[int, int]:
        ways = orientations(permutation, circular, self._rules)
        bounds = [distance_bounds(self._rules.model.name, way, **self._options) for way in ways]
        uppers, lowers = zip(*bounds, strict=True)
        return min(uppers), min(lowers)


def _inverse(permutation: list[int]) -> list[int]:
    inverse = [0] * len(permutation)
    for position, value in enumerate(permutation, 1):
        inverse[abs(value) - 1] = position if value > 0 else -position
    return inverse
