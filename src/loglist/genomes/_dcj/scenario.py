"""From two genomes to numbered ends, and from the sorter's steps to moves in the genes' names."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from loglist._loader import COMPILED
from loglist.genomes._dcj.indels import ABSENT, AddedCircles, complete
from loglist.genomes._dcj.move import KINDS, DcjMove, Fields, adjacency, ends_of, moves_in
from loglist.genomes._genes import opposite
from loglist.genomes._genome import Genome
from loglist.sorting._progress import Progress

if COMPILED and not TYPE_CHECKING:
    from loglist.genomes._compiled import DcjSorter, mates_along
else:
    from loglist.genomes._dcj.sorter import DcjSorter, mates_along


class _Steps:
    """The sorter's five numbers for each move, and the signed gene that each even end enters."""

    def __init__(self, numbers: Sequence[int], genes: list[str]) -> None:
        self._numbers, self._genes = numbers, genes

    def __len__(self) -> int:
        return len(self._numbers) // 5

    def __getitem__(self, index: int) -> Fields:
        p, x, q, y = map(self.label, self.ends(index))
        cut, joined = adjacency(p, x) + adjacency(q, y), adjacency(p, q) + adjacency(x, y)
        return KINDS[self._numbers[5 * index]], cut, joined, ()

    def ends(self, index: int) -> Sequence[int]:
        return self._numbers[5 * index + 1 : 5 * index + 5]

    def label(self, end: int) -> str | None:
        return None if end < 0 else ends_of(self._genes[end >> 1])[end & 1]


def dcj_moves(
    source: Genome,
    target: Genome,
    make_sequence: Callable[[list[int]], Any],
    progress: Callable[[int, int], object] | None = None,
) -> list[DcjMove]:
    """A shortest scenario, in O(n) calls on one ``LogSequence``. No gene may be repeated."""
    genes, now, goal = _numbered(source, target)
    lost = range(2 * (len(genes) - len(target)))
    gained = [end for end, mate in enumerate(now) if mate == ABSENT] if len(genes) > len(source) else []
    complete(now, goal, lost, gained)
    reporter = Progress(progress)
    steps = _Steps(DcjSorter(now, goal, make_sequence).run(reporter.report), genes)
    deleted, inserted = (
        AddedCircles(goal, now, lost, steps.label),
        AddedCircles(now, goal, gained, steps.label),
    )
    first, last = list(deleted.whole_chromosomes("deletion")), list(inserted.whole_chromosomes("insertion"))
    moves = moves_in(steps, len(steps))
    if lost or gained:
        moves = [_as_indel(steps, index, deleted, inserted) or move for index, move in enumerate(moves)]
    reporter.finish()
    return first + moves + last


def _numbered(source: Genome, target: Genome) -> tuple[list[str], list[int], list[int]]:
    """The genes, the source's own first and then the target's; and each end's mates in both genomes."""
    ours, theirs = source._text.split(), target._text.split()
    entries = dict(zip(theirs, range(0, 2 * len(theirs), 2), strict=True))
    found = [entries[gene] if gene in entries else entries.get(opposite(gene), -2) + 1 for gene in ours]
    lost = []
    if -1 in found:
        lost = [gene for gene, entry in zip(ours, found, strict=True) if entry < 0]
        own = iter(range(0, 2 * len(lost), 2))
        found = [next(own) if entry < 0 else entry + 2 * len(lost) for entry in found]
    size = 2 * (len(lost) + len(theirs))
    now, goal = (
        mates_along(genome._split(row), genome.circular_chromosomes, [ABSENT] * size)
        for genome, row in ((source, found), (target, range(2 * len(lost), size, 2)))
    )
    return lost + theirs, now, goal


def _as_indel(steps: _Steps, index: int, deleted: AddedCircles, inserted: AddedCircles) -> DcjMove | None:
    """The step as an insertion or a deletion, if it is one. Call this for every step, in order."""
    p, x, q, y = steps.ends(index)
    for kind, a, first, last, b in (
        ("insertion", p, q, y, x),
        ("insertion", q, p, x, y),
        ("deletion", x, p, q, y),
        ("deletion", p, x, y, q),
    ):
        circles = inserted if kind == "insertion" else deleted
        if circles.is_opened_at(first) if kind == "insertion" else circles.is_closed_by(first, last):
            # Read the run as its genome has it, which enters each gene by the even end.
            ends = (b, last, first, a) if first & 1 else (a, first, last, b)
            left, entry, leaving, right = map(steps.label, ends)
            closed, around = [(left, right)], [(left, entry), (leaving, right)]
            cut, joined = (closed, around) if kind == "insertion" else (around, closed)
            return DcjMove(kind, cut, joined, circles.genes_from(ends[1]))
    return None
