"""Finds the genes that two orders share, and renumbers them in the target's order.

Genes come as the codes of gene_table.py. After renumbering, the target's k-th shared gene is 2k, and 2k + 1
where the source has it the other way round.
"""

from array import array
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.genomes._views import ints_of
    from loglist.sorting._arrays import Arena, Ints

# Both are even, so they stay distinct when a gene's strand is added to the lowest bit.
UNSHARED = cython.declare(Int, -2)
DROPPED = cython.declare(Int, -4)


@cython.final
@cython.cclass
class OrderView:
    """A ``NumberedOrder`` as compiled code reads it, and a flag for each gene that some pair has dropped."""

    order: Any
    dropped_flags: Any
    codes: Ints
    stops: Ints
    circles: Ints
    dropped: Ints
    number: Int
    genome_count: Int
    size: Int
    singles: Int
    chromosomes: Int
    has_dropped: bool
    signs_are_free: bool
    trnas: object
    # Views of this order with some tRNAs renamed. They flag their dropped genes in the same array.
    renamed_views: dict[Any, Any]

    def __init__(self, order: Any) -> None:
        self.order = order
        self.signs_are_free, self.trnas, self.renamed_views = order.signs_are_free, order.trnas, {}
        self.number, self.genome_count = order.number, order.genome_count
        self.codes, self.stops, self.circles = (
            ints_of(order.codes),
            ints_of(order.stops),
            ints_of(order.circles),
        )
        self.size, self.singles, self.chromosomes = len(order.codes), order.singles, len(order.stops)
        self.dropped_flags = array("i", [0]) * self.size
        self.dropped = ints_of(self.dropped_flags)
        self.has_dropped = False

    @cython.cfunc
    def renamed(self, renames: Any, numbers: dict[str, int]) -> Any:
        """``renames`` are pairs of names, and ``numbers`` has the number of each name."""
        if renames not in self.renamed_views:
            renamed = self.order.codes[:]
            codes = ints_of(renamed)
            singles: Int = self.singles
            for old_name, new_name in renames:
                old: Int = numbers[old_name]
                new: Int = numbers[new_name]
                copies: Int = 0
                for index in range(self.size):
                    copies += codes[index] >> 2 == old or codes[index] >> 2 == new
                for index in range(self.size):
                    if codes[index] >> 2 == old or codes[index] >> 2 == new:
                        singles -= copies > 1 and not codes[index] & 2
                        codes[index] = 4 * new + 2 * (copies > 1) + (codes[index] & 1)
            view = OrderView(self.order._replace(codes=renamed, singles=singles))
            view.dropped_flags, view.dropped = self.dropped_flags, self.dropped
            self.renamed_views[renames] = view
        return self.renamed_views[renames]


@cython.final
@cython.cclass
class SharedGenes:
    """``count_singles`` writes the source's genes to ``ours``, and the target's to ``theirs``.

    Each gene is written as its new number, as UNSHARED or as DROPPED.
    """

    _arena: Arena
    _places: Ints
    _identity: Ints
    _ranks: Ints
    # By gene, all 0 between calls.
    _copies: Ints
    _fate_of_unshared: Int
    _keeps_unshared: bool
    _min_shared: Int
    target: OrderView
    ours: Ints
    theirs: Ints
    # Whether the last pair shared all its genes.
    is_whole: bool

    def __init__(self, capacity: Int, gene_count: Int, first_target: OrderView, rules: Any) -> None:
        self._arena = arena = Arena()
        self._places = arena.zeros(gene_count)
        self._copies = arena.zeros(gene_count if rules.matches_copies else 0)
        self._identity, self._ranks, self.ours = (
            arena.zeros(capacity),
            arena.zeros(capacity),
            arena.zeros(capacity),
        )
        for index in range(gene_count):
            self._places[index] = UNSHARED
        for index in range(capacity):
            self._identity[index] = 2 * index
        self._fate_of_unshared = DROPPED if rules.shared_genes else UNSHARED
        self._keeps_unshared, self._min_shared = rules.keeps_unshared, rules.min_shared
        self.target = first_target
        self.aim_at(first_target)

    @cython.cfunc
    @cython.exceptval(check=False)
    def aim_at(self, target: OrderView) -> Void:
        places = self._places
        for index in range(self.target.size):
            places[self.target.codes[index] >> 2] = UNSHARED
        self.target = target
        for index in range(target.size):
            code = target.codes[index]
            places[code >> 2] = DROPPED if code & 2 else 2 * index + (code & 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def count_singles(self, source: OrderView) -> Int:
        """How many genes the pair shares, or -1 if the rules refuse it."""
        places, ours, codes = self._places, self.ours, source.codes
        size = source.size
        signs: Int = 0
        for index in range(size):
            found = places[codes[index] >> 2] ^ (codes[index] & 1)
            ours[index] = found
            signs |= found
        self.is_whole = signs >= 0 and size == source.singles and size == self.target.size
        if self.is_whole:
            self.theirs = self._identity
            return size if size >= self._min_shared else -1
        self.theirs = self._ranks
        shared = self._rank_shared(source)
        if shared >= 0:
            self._renumber(source)
        return shared

    @cython.cfunc
    @cython.exceptval(check=False)
    def count_copies(self, source: OrderView) -> Int:
        """As ``count_singles``, but keeps repeats. A gene is written as twice its number, plus its strand."""
        copies, target = self._copies, self.target
        self.theirs = self._ranks
        for index in range(target.size):
            code = target.codes[index]
            self.theirs[index] = 2 * (code >> 2) + (code & 1)
            copies[code >> 2] += 1
        shared: Int = 0
        for index in range(source.size):
            code = source.codes[index]
            self.ours[index] = 2 * (code >> 2) + (code & 1)
            if copies[code >> 2]:
                copies[code >> 2] -= 1
                shared += 1
        for index in range(target.size):
            copies[target.codes[index] >> 2] = 0
        if not self._keeps_unshared and shared < max(source.size, target.size):
            return -1
        return shared if shared >= self._min_shared else -1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _rank_shared(self, source: OrderView) -> Int:
        ours, ranks, fate = self.ours, self._ranks, self._fate_of_unshared
        codes, size = self.target.codes, self.target.size
        for index in range(size):
            ranks[index] = DROPPED if codes[index] & 2 else fate
        unshared: Int = 0
        codes = source.codes
        for index in range(source.size):
            found = ours[index]
            if codes[index] & 2:
                # Drop it from the target too, or its one copy there would count as an insertion.
                if found >= 0:
                    ranks[found >> 1] = DROPPED
                ours[index] = DROPPED
            elif found >= 0:
                ranks[found >> 1] = 0
            else:
                ours[index] = fate if found >= UNSHARED else DROPPED
                unshared += ours[index] == UNSHARED
        shared: Int = 0
        for index in range(size):
            if ranks[index] == 0:
                ranks[index] = 2 * shared
                shared += 1
            else:
                unshared += ranks[index] == UNSHARED
        if not self._keeps_unshared and (unshared > 0 or shared == 0):
            return -1
        return shared if shared >= self._min_shared else -1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _renumber(self, source: OrderView) -> Void:
        ours, ranks, target = self.ours, self._ranks, self.target
        for index in range(source.size):
            found = ours[index]
            if found >= 0:
                ours[index] = ranks[found >> 1] | (found & 1)
            elif found == DROPPED:
                source.dropped[index], source.has_dropped = 1, True
        for index in range(target.size):
            if ranks[index] == DROPPED:
                target.dropped[index], target.has_dropped = 1, True

    @cython.cfunc
    @cython.exceptval(check=False)
    def write_permutation(self, size: Int, values: Ints) -> Void:
        """Write the source's shared genes as a permutation of ±1..±n. ``size`` counts all its genes."""
        ours = self.ours
        count: Int = 0
        for index in range(size):
            found = ours[index]
            # Signs are too random to branch on.
            values[count] = (((found >> 1) + 1) ^ -(found & 1)) + (found & 1)
            count += found >= 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def write_opened_circle(self, size: Int, shared: Int, values: Ints) -> Void:
        """As ``write_permutation``, but the target is read from the first shared gene, which is left out."""
        ours = self.ours
        first: Int = 0
        while ours[first] < 0:
            first += 1
        anchor, backwards = ours[first] >> 1, ours[first] & 1
        count: Int = 0
        for index in range(first + 1, size):
            found = ours[index]
            step: Int = (((found >> 1) - anchor) ^ -backwards) + backwards
            step += shared & (step >> 31)
            negative = (found ^ backwards) & 1
            values[count] = (step ^ -negative) + negative
            count += found >= 0
