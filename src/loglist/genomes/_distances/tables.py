"""Gathers the tiles of the distinct orders, and spreads them out over all the genomes."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from loglist.genomes._distances.kernels import picked_cells
from loglist.genomes._distances.numbering import Numbering
from loglist.genomes._distances.tiles import Tile, TileResult

Table = list[list[int | None]]

_DISTANCES, _LOWER_BOUNDS, _SHARED = range(3)


class Tables:
    """The cells of all pairs or, given ``to``, of each genome against the one with that index."""

    def __init__(self, numbering: Numbering, to: int | None, *, exact: bool) -> None:
        self._numbering, self._to = numbering, to
        self._size = size = len(numbering.orders)
        kinds = (_DISTANCES, _SHARED) if exact else (_DISTANCES, _LOWER_BOUNDS, _SHARED)
        self._cells = {kind: array("i", [-1]) * (size * size if to is None else size) for kind in kinds}
        # The flags of an order's dropped genes, as the bits of one number.
        self._dropped: dict[int, int] = {}
        self.has_failures = self.shares_few = False
        self.closer: tuple[int, int] | None = None
        self.renamed: dict[str, str] = {}
        self.advice: set[str] = set()

    def add(self, tile: Tile, result: TileResult) -> None:
        size, width, left = self._size, len(tile.columns), tile.columns[0].number
        for kind, cells in self._cells.items():
            if self._to is not None:
                cells[left : left + width] = result.tables[kind]
                continue
            for row, order in enumerate(tile.rows):
                skip = row if tile.is_diagonal else 0
                part = result.tables[kind][row * width + skip : (row + 1) * width]
                i, start, stop = order.number, left + skip, left + width
                cells[i * size + start : i * size + stop] = part
                cells[start * size + i : stop * size : size] = part
        for number, flags in result.dropped:
            self._dropped[number] = self._dropped.get(number, 0) | int.from_bytes(flags, "little")
        self.has_failures |= result.has_failures
        self.shares_few |= result.shares_few
        self.renamed |= result.renamed
        self.advice |= result.advice
        if result.closer is not None:
            self.closer = min(result.closer, self.closer or result.closer)

    def pairs_in(self, tile: Tile) -> int:
        rows, columns = (sum(order.genome_count for order in band) for band in (tile.rows, tile.columns))
        if self._to is not None:
            return columns - (tile.columns[0].number <= tile.rows[0].number <= tile.columns[-1].number)
        return rows * (rows - 1) // 2 if tile.is_diagonal else rows * columns

    def spread(self, matches_copies: bool) -> tuple[Table, Table, Table]:
        """The distances, the lower bounds and the shared genes."""
        orders = self._numbering.orders
        longest = max((len(order.codes) for order in orders), default=0)
        # No model needs more moves than this. The index -1, which marks a failed pair, finds None.
        values = [*range(3 * longest + 4), None]
        zeros = [0] * len(orders)
        distances = self._spread(_DISTANCES, values, zeros)
        if _LOWER_BOUNDS in self._cells:
            lower_bounds = self._spread(_LOWER_BOUNDS, values, zeros)
        else:
            lower_bounds = [row.copy() for row in distances]
        sizes = [len(order.codes) if matches_copies else order.singles for order in orders]
        return distances, lower_bounds, self._spread(_SHARED, values, sizes)

    def dropped_genes(self) -> dict[int, list[str]]:
        """By the number of an order, the genes that any pair dropped from it."""
        flags = {}
        for number, bits in self._dropped.items():
            codes = self._numbering.orders[number].codes
            flags[number] = array("i", bits.to_bytes(len(codes) * codes.itemsize, "little"))
        return self._numbering.flagged_names(flags)

    def _spread(self, kind: int, values: list[int | None], diagonal: Sequence[int]) -> Table:
        cells, order_of = self._cells[kind], self._numbering.order_of
        if self._to is not None:
            column = picked_cells(cells, 0, order_of, values)
            column[self._to] = diagonal[order_of[self._to]]
            return [[cell] for cell in column]
        table = [picked_cells(cells, number * self._size, order_of, values) for number in order_of]
        for index, number in enumerate(order_of):
            table[index][index] = diagonal[number]
        return table
