"""Deals the pairs out in square tiles, so that an order is sent once for a whole row of a tile."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from math import isqrt
from typing import TYPE_CHECKING, Any, NamedTuple

from loglist.genomes._distances.kernels import Cells
from loglist.genomes._distances.numbering import NumberedOrder, Numbering
from loglist.genomes._orientations import orientations, other_end_to_try
from loglist.genomes._rules import Rules
from loglist.sorting import distance_bounds

if TYPE_CHECKING:
    from concurrent.futures import Executor

# Enough work to hide the cost of sending a tile, and little enough for progress and Ctrl-C to show.
_GENES_IN_KERNEL_TILE = 3_000_000
_GENES_IN_EXACT_TILE = 200_000
_GENES_IN_SORTED_TILE = 5_000
# What a pair costs beside its genes, in genes.
_PAIR_OVERHEAD = 10
# Workers need several tiles each, even of few genomes. But every tile is a future, and all are held at once.
_FEWEST_PARALLEL_BANDS = 6
_MOST_BANDS = 300


class Tile(NamedTuple):
    """Consecutive orders. In a diagonal tile the rows are the columns, and each pair is compared once."""

    rows: list[NumberedOrder]
    columns: list[NumberedOrder]
    is_diagonal: bool
    gene_count: int
    tries_other_end: bool


class TileResult(NamedTuple):
    """The ``tables`` are the distances, lower bounds and shared genes, row by row, with -1 for none.

    ``lost`` flags the genes that an order lost. A *thin* pair shares under half of its smaller order, and
    ``closer`` is a pair that ``either_strand`` would help.
    """

    tables: list[array[int]]
    lost: list[tuple[int, array[int]]]
    has_failures: bool
    has_thin_pairs: bool
    closer: tuple[int, int] | None


def bands(
    numbering: Numbering, rules: Rules, row: int | None, *, in_parallel: bool
) -> Iterator[tuple[list[NumberedOrder], list[NumberedOrder]]]:
    """The rows and columns of each tile: of all pairs, or of the order ``row`` against all."""
    orders = numbering.orders
    work = _GENES_IN_EXACT_TILE if rules.model.exact else _GENES_IN_SORTED_TILE
    if rules.is_dcj or rules.model.name == "signed-reversals":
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
    tiles: Iterable[Tile], rules: Rules, options: dict[str, Any], executor: Executor | None
) -> Generator[tuple[Tile, TileResult], None, None]:
    """``options`` go to ``distance_bounds``."""
    if executor is None:
        yield from ((tile, _compute(tile, rules, options)) for tile in tiles)
        return
    from concurrent.futures import as_completed

    # Dask names a task by its arguments, and a new one must not be taken for one that was cancelled.
    token = os.urandom(16).hex()
    pending = {}
    try:
        for tile in tiles:
            pending[executor.submit(partial(_compute, tile, rules, options), token)] = tile
        for future in as_completed(pending):
            yield pending.pop(future), future.result()
    finally:
        # After an error or an interrupt, the caller's executor is not left with our work.
        for future in pending:
            future.cancel()


def _compute(tile: Tile, rules: Rules, options: dict[str, Any], token: str = "") -> TileResult:
    by_sorting = partial(_by_sorting, rules, partial(distance_bounds, rules.model.name, **options))
    return TileResult(*Cells(tile, rules, by_sorting).fill(tile.is_diagonal))


def _by_sorting(
    rules: Rules,
    measure: Callable[[list[int]], tuple[int, int]],
    permutation: list[int],
    circular: bool,
    tries_other_end: bool,
) -> tuple[int, int, bool]:
    def bounds(values: list[int]) -> tuple[int, int]:
        uppers, lowers = zip(*map(measure, orientations(values, circular, rules)), strict=True)
        return min(uppers), min(lowers)

    def both_ways(values: list[int]) -> tuple[int, int]:
        upper, lower = bounds(values)
        if upper == lower:
            return upper, lower
        # The true distance is symmetric, and so the result does not depend on the genomes' order.
        back, back_lower = bounds(_inverse(values))
        return min(upper, back), max(lower, back_lower)

    upper, lower = both_ways(permutation)
    other = other_end_to_try(permutation, rules) if tries_other_end and upper and not circular else None
    return upper, lower, other is not None and both_ways(other)[0] < upper


def _inverse(permutation: list[int]) -> list[int]:
    inverse = [0] * len(permutation)
    for position, value in enumerate(permutation, 1):
        inverse[abs(value) - 1] = position if value > 0 else -position
    return inverse
