"""Numbers every gene once, and keeps one array for all the genomes that have the same order."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from loglist.genomes._distances.kernels import mark_repeats
from loglist.genomes._errors import GenomeError
from loglist.genomes._genome import Genome
from loglist.genomes._rules import Rules


class NumberedOrder(NamedTuple):
    """``codes`` are as matching.py defines them. An order that the rules refuse has no chromosomes."""

    number: int
    copies: int
    codes: array[int]
    singles: int
    stops: array[int]
    circles: array[int]


class _Codes(dict[str, int]):
    def __init__(self, ignore_signs: bool) -> None:
        self.names: list[str] = []
        self._minus = 0 if ignore_signs else 1

    def __missing__(self, gene: str) -> int:
        name, code = gene.removeprefix("-"), 4 * len(self.names)
        self.names.append(name)
        self[name], self["-" + name] = code, code + self._minus
        return self[gene]


class Numbering:
    """``orders`` are the distinct ones, and ``order_of`` has the number of each genome's."""

    def __init__(self, genomes: Sequence[Genome], rules: Rules) -> None:
        self._rules = rules
        self._codes = _Codes(rules.ignore_signs)
        self._scratch = array("i")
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
        self.gene_count = len(self._codes.names)

    def names(self, order: NumberedOrder, flags: Sequence[int]) -> set[str]:
        return {self._codes.names[code >> 2] for code in compress(order.codes, flags)}

    def _numbered(self, genome: Genome, number: int, copies: int) -> NumberedOrder:
        codes = array("i", list(map(self._codes.__getitem__, genome._text.split())))
        self._scratch += array("i", [0]) * (len(self._codes.names) - len(self._scratch))
        singles = mark_repeats(codes, self._scratch)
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
