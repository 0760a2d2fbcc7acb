"""The DCJ and DCJ-indel distances, in linear time.

The mates of two genomes join the ends of their n shared genes into c cycles, and into paths. A path stops
at a telomere of either genome (A, B) or at a gene that only one has (a, b). With s circles that hold no
shared gene, Bohnenkämper's form of the distance is

    n - c + s + ceil((ab + max(Aa, Ba) + max(Ab, Bb) - AB) / 2)

Where all genes are shared, that is the n - c - AB / 2 of Bergeron, Mixtacki and Stoye.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.genomes._distances.shared_genes import UNSHARED, OrderView, SharedGenes
    from loglist.sorting._arrays import Arena, Ints

# An end's mate is another end, UNSHARED, or one of these.
TELOMERE = cython.declare(Int, -1)
WALKED = cython.declare(Int, -3)
# Where a path may stop. No two pairs of these have the same sum, so that names a kind of path.
OUR_TELOMERE = cython.declare(Int, 0)
OUR_GENE = cython.declare(Int, 1)
THEIR_TELOMERE = cython.declare(Int, 3)
THEIR_GENE = cython.declare(Int, 7)


@cython.final
@cython.cclass
class Adjacencies:
    """The mates of one genome's shared genes."""

    mates: Ints
    # The ends at which a path stops.
    loose: Ints
    loose_count: Int
    # Unshared genes beside a telomere, each of which is a path by itself; and circles of unshared genes.
    tips: Int
    lone_circles: Int

    def __init__(self, arena: Arena, capacity: Int) -> None:
        self.mates, self.loose = arena.zeros(2 * capacity), arena.zeros(2 * capacity)

    @cython.cfunc
    @cython.exceptval(check=False)
    def link(self, order: OrderView, genes: Ints) -> Void:
        self.loose_count = self.tips = self.lone_circles = 0
        start: Int = 0
        for chromosome in range(order.chromosomes):
            stop: Int = order.stops[chromosome]
            self._link_chromosome(genes, start, stop, order.circles[chromosome] == 1)
            start = stop

    @cython.cfunc
    @cython.exceptval(check=False)
    def _link_chromosome(self, genes: Ints, start: Int, stop: Int, circular: bool) -> Void:
        mates = self.mates
        before: Int = TELOMERE
        while start < stop and genes[start] < 0:
            before = UNSHARED if genes[start] == UNSHARED else before
            start += 1
        if start == stop:
            if before == UNSHARED:
                self.lone_circles += circular
                self.tips += 0 if circular else 2
            return
        first: Int = genes[start]
        last: Int = first ^ 1
        for index in range(start + 1, stop):
            end: Int = genes[index]
            if end >= 0 and last >= 0:
                mates[end], mates[last] = last, end
                last = end ^ 1
            elif end >= 0:
                self._leave_loose(end, UNSHARED)
                last = end ^ 1
            elif end == UNSHARED:
                self._leave_loose(last, UNSHARED)
                last = UNSHARED
        if not circular:
            self.tips += (before == UNSHARED) + (last == UNSHARED)
            self._leave_loose(first, before)
            self._leave_loose(last, TELOMERE)
        elif before == UNSHARED or last == UNSHARED:
            self._leave_loose(first, UNSHARED)
            self._leave_loose(last, UNSHARED)
        else:
            mates[first], mates[last] = last, first

    @cython.cfunc
    @cython.exceptval(check=False)
    def _leave_loose(self, end: Int, beside: Int) -> Void:
        if end >= 0:
            self.mates[end] = beside
            self.loose[self.loose_count] = end
            self.loose_count += 1


@cython.final
@cython.cclass
class AdjacencyGraph:
    """A workspace for genomes of up to ``capacity`` genes."""

    _arena: Arena
    _ours: Adjacencies
    _theirs: Adjacencies
    # The target that ``_theirs`` holds with all its genes, if any. The next source can then reuse it.
    _whole_target: object
    _paths: Ints

    def __init__(self, capacity: Int) -> None:
        self._arena = arena = Arena()
        self._ours, self._theirs = Adjacencies(arena, capacity), Adjacencies(arena, capacity)
        self._whole_target = None
        self._paths = arena.zeros(2 * THEIR_GENE + 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def distance(self, source: OrderView, shared_genes: SharedGenes, shared: Int) -> Int:
        ours, theirs, paths = self._ours, self._theirs, self._paths
        ours.link(source, shared_genes.ours)
        if not shared_genes.is_whole or shared_genes.target is not self._whole_target:
            theirs.link(shared_genes.target, shared_genes.theirs)
            self._whole_target = shared_genes.target if shared_genes.is_whole else None
        for kind in range(2 * THEIR_GENE + 1):
            paths[kind] = 0
        paths[OUR_TELOMERE + OUR_GENE], paths[THEIR_TELOMERE + THEIR_GENE] = ours.tips, theirs.tips
        self._count_paths()
        halves: Int = (
            paths[OUR_GENE + THEIR_GENE]
            + max(paths[OUR_TELOMERE + OUR_GENE], paths[THEIR_TELOMERE + OUR_GENE])
            + max(paths[OUR_TELOMERE + THEIR_GENE], paths[THEIR_TELOMERE + THEIR_GENE])
            - paths[OUR_TELOMERE + THEIR_TELOMERE]
        )
        return shared - self._cycles(shared) + ours.lone_circles + theirs.lone_circles + ((halves + 1) >> 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _count_paths(self) -> Void:
        mates = self._ours.mates
        for index in range(self._ours.loose_count):
            end: Int = self._ours.loose[index]
            if mates[end] != WALKED:
                kind: Int = OUR_TELOMERE if mates[end] == TELOMERE else OUR_GENE
                kind += self._walk(end)
                self._paths[kind] += 1
        # The paths that are left stop in the target at both ends.
        for index in range(self._theirs.loose_count):
            end = self._theirs.loose[index]
            mate: Int = mates[end]
            if mate != WALKED:
                mates[end] = WALKED
                kind = (THEIR_TELOMERE if self._theirs.mates[end] == TELOMERE else THEIR_GENE) + self._walk(
                    mate
                )
                self._paths[kind] += 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _walk(self, end: Int) -> Int:
        """Follow a path, first to this end's mate in the target, and return where it stops."""
        ours, theirs = self._ours.mates, self._theirs.mates
        while end >= 0:
            ours[end] = WALKED
            mate: Int = theirs[end]
            if mate < 0:
                return THEIR_TELOMERE if mate == TELOMERE else THEIR_GENE
            end = ours[mate]
            ours[mate] = WALKED
        return OUR_TELOMERE if end == TELOMERE else OUR_GENE

    @cython.cfunc
    @cython.exceptval(check=False)
    def _cycles(self, shared: Int) -> Int:
        ours, theirs = self._ours.mates, self._theirs.mates
        cycles: Int = 0
        for gene in range(shared):
            # The target mates an odd end with an even one, so every cycle has both.
            end: Int = 2 * gene
            cycles += ours[end] != WALKED
            while ours[end] != WALKED:
                ours[end] = WALKED
                mate: Int = theirs[end]
                end = ours[mate]
                ours[mate] = WALKED
        return cycles
