"""Numbers every gene once, and keeps one array for all the genomes that have the same order."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from loglist.genomes._distances.kernels import GeneTable
from loglist.genomes._errors import GenomeError
from loglist.genomes._genome import Genome
from loglist.genomes._rules import Rules


class NumberedOrder(NamedTuple):
    """``codes`` are as gene_table.py defines them. An order that the rules refuse has no chromosomes."""

    number: int
    copies: int
    codes: array[int]
    singles: int
    stops: array[int]
    circles: array[int]


class Numbering:
    """``orders`` are the distinct ones, and ``order_of`` has the number of each genome's."""

    def __init__(self, genomes: Sequence[Genome], rules: Rules) -> None:
        self._rules = rules
        self._table = GeneTable()
        alike: dict[object, list[int]] = {}
        for index, genome in enumerate(genomes):
            alike.setdefault((genome._text, genome._breaks, *rules.circles(genome)), []).append(index)
        self.members = list(alike.values())
        self.order_of = array("i", [0]) * len(genomes)
        self.orders: list[NumberedOrder] = []
        for number, indices in enumerate(self.members):
            self.orders.append(self._numbered(genomes[indices[0]], number, len(indices)))
            for index in indices:
                self.order_of[index] = number
        self.gene_count = len(self._table)

    def flagged_names(self, flags: Mapping[int, array[int]]) -> dict[int, list[str]]:
        """For some orders, by number, the names of the genes that are flagged: words first, then numbers."""
        names = self._table.names() if flags else []
        keys = [(len(name) if name.isdigit() else 0, name) for name in names]
        in_order = array("i", sorted(range(len(names)), key=keys.__getitem__))
        return {
            number: self._table.flagged(self.orders[number].codes, marks, in_order, names)
            for number, marks in flags.items()
        }

    def _numbered(self, genome: Genome, number: int, copies: int) -> NumberedOrder:
        codes, singles = self._table.encode(genome._text, len(genome), bool(self._rules.ignore_signs))
        stops, circles = array("i", [*genome._breaks, len(codes)]), array("i", self._rules.circles(genome))
        if not self._is_allowed(genome) or (singles < len(codes) and not self._rules.drops_repeats):
            stops = array("i")
        return NumberedOrder(number, copies, codes, singles, stops, circles)

    def _is_allowed(self, genome: Genome) -> bool:
        try:
            self._rules.check_genome(genome)
        except GenomeError:
            return False
        return True
