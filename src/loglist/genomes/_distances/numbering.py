"""Numbers every gene once, and keeps one array for all the genomes that have the same order."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from loglist.genomes._distances.kernels import GeneTable
from loglist.genomes._errors import GenomeError
from loglist.genomes._genome import Genome
from loglist.genomes._rules import Rules
from loglist.genomes._trnas import TrnaCounts, count_trnas, trnas_in_doubt

_NO_TRNAS: TrnaCounts = frozenset()


class NumberedOrder(NamedTuple):
    """``genome_count`` genomes have this order, and ``singles`` genes occur only once in it.

    ``codes`` are as gene_table.py defines them. ``stops`` tells where each chromosome ends, and is empty if
    the rules refuse the order. Orders with equal ``trnas`` share that object, so that it is quick to compare.
    """

    number: int
    genome_count: int
    codes: array[int]
    singles: int
    stops: array[int]
    circles: array[int]
    signs_are_free: bool
    trnas: TrnaCounts


class Numbering:
    """``orders`` are the distinct gene orders. ``order_of`` has the index of each genome's order in it."""

    def __init__(self, genomes: Sequence[Genome], rules: Rules) -> None:
        self._rules = rules
        self._table = GeneTable()
        alike: dict[object, list[int]] = {}
        for index, genome in enumerate(genomes):
            key = genome._text, genome._breaks, genome.has_strands, *rules.circles(genome)
            alike.setdefault(key, []).append(index)
        self.members = list(alike.values())
        self.order_of = array("i", [0]) * len(genomes)
        self.orders: list[NumberedOrder] = []
        for number, indices in enumerate(self.members):
            self.orders.append(self._numbered(genomes[indices[0]], number, len(indices)))
            for index in indices:
                self.order_of[index] = number
        self.gene_count = len(self._table)
        names = trnas_in_doubt(self._table.text())
        if names:
            self._count_trnas(genomes, names)
        self.trna_numbers = {name: self._table.encode(name, 1, False)[0][0] >> 2 for name in names}
        has_repeats = any(order.singles < len(order.codes) for order in self.orders)
        # Whether some pair may need its copies matched or its signs chosen, which can take seconds.
        self.needs_choices = any(order.signs_are_free for order in self.orders) or (
            rules.matches_copies and bool(has_repeats or names)
        )

    def flagged_names(self, flags: Mapping[int, array[int]]) -> dict[int, list[str]]:
        """The names of each order's flagged genes, sorted with words before numbers."""
        names = self._table.names() if flags else []
        keys = [(len(name) if name.isdigit() else 0, name) for name in names]
        in_order = array("i", sorted(range(len(names)), key=keys.__getitem__))
        return {
            number: self._table.flagged(self.orders[number].codes, marks, in_order, names)
            for number, marks in flags.items()
        }

    def _numbered(self, genome: Genome, number: int, genomes: int) -> NumberedOrder:
        codes, singles = self._table.encode(genome._text, len(genome), bool(self._rules.ignore_signs))
        stops, circles = array("i", [*genome._breaks, len(codes)]), array("i", self._rules.circles(genome))
        if not self._is_allowed(genome):
            stops = array("i")
        return NumberedOrder(
            number, genomes, codes, singles, stops, circles, self._rules.chooses_signs(genome), _NO_TRNAS
        )

    def _count_trnas(self, genomes: Sequence[Genome], names: set[str]) -> None:
        distinct: dict[TrnaCounts, TrnaCounts] = {}
        for number, indices in enumerate(self.members):
            counts = frozenset(each for each in count_trnas(genomes[indices[0]]._text) if each[0] in names)
            self.orders[number] = self.orders[number]._replace(trnas=distinct.setdefault(counts, counts))

    def _is_allowed(self, genome: Genome) -> bool:
        try:
            self._rules.check_genome(genome)
        except GenomeError:
            return False
        return True
