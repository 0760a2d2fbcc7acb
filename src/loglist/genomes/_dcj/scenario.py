"""From two genomes to numbered ends, and from the sorter's steps to moves in the genes' names."""

from collections.abc import Callable, Iterator
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Any

from loglist._loader import COMPILED
from loglist.genomes._dcj.indels import ABSENT, TELOMERE, AddedCircles, complete
from loglist.genomes._dcj.move import KINDS, DcjMove, ends_of, new_dcj_move
from loglist.genomes._genes import opposite
from loglist.genomes._genome import Genome
from loglist.sorting._progress import Progress

if COMPILED and not TYPE_CHECKING:
    from loglist.genomes._compiled import DcjSorter
else:
    from loglist.genomes._dcj.sorter import DcjSorter

_Step = tuple[int, int, int, int, int]


def dcj_moves(
    source: Genome,
    target: Genome,
    make_sequence: Callable[[list[int]], Any],
    progress: Callable[[int, int], object] | None = None,
) -> list[DcjMove]:
    """A shortest scenario, in O(n) calls on one ``LogSequence``. No gene may be repeated."""
    labels, now, goal = _numbered(source, target)
    lost = range(goal.count(ABSENT))
    gained = [end for end, mate in enumerate(now) if mate == ABSENT] if ABSENT in now else []
    complete(now, goal, lost, gained)
    reporter = Progress(progress)
    numbers = iter(DcjSorter(now, goal, make_sequence).run(reporter.report))
    steps = zip(numbers, numbers, numbers, numbers, numbers, strict=True)
    if lost or gained:
        deleted, inserted = AddedCircles(goal, now, lost, labels), AddedCircles(now, goal, gained, labels)
        first, last = (
            list(deleted.whole_chromosomes("deletion")),
            list(inserted.whole_chromosomes("insertion")),
        )
        moves = [*first, *(_with_indels(step, deleted, inserted, labels) for step in steps), *last]
    else:
        moves = list(_moves(steps, labels))
    reporter.finish()
    return moves


def _numbered(source: Genome, target: Genome) -> tuple[list[str | None], list[int], list[int]]:
    """Each end's label, and its mates in both. The source's own genes come first, then the target's."""
    ours, theirs = source._text.split(), target._text.split()
    entries = dict(zip(theirs, range(0, 2 * len(theirs), 2), strict=True))
    found = [entries[gene] if gene in entries else entries.get(opposite(gene), -2) + 1 for gene in ours]
    lost = [gene for gene, entry in zip(ours, found, strict=True) if entry < 0]
    shift, size = 2 * len(lost), 2 * (len(lost) + len(theirs))
    if lost:
        own = iter(range(0, shift, 2))
        found = [next(own) if entry < 0 else entry + shift for entry in found]
    # The last label serves the index TELOMERE.
    labels = [*chain.from_iterable(map(ends_of, lost + theirs)), None]
    return labels, _mates(source, found, size), _mates(target, range(shift, size, 2), size)


def _mates(genome: Genome, entries: list[int] | range, size: int) -> list[int]:
    mates = [ABSENT] * size
    for chromosome, circular in zip(genome._split(entries), genome.circular_chromosomes, strict=True):
        for left, right in pairwise(chromosome):
            mates[left ^ 1], mates[right] = right, left ^ 1
        if chromosome:
            first, last = chromosome[0], chromosome[-1] ^ 1
            mates[first], mates[last] = (last, first) if circular else (TELOMERE, TELOMERE)
    return mates


def _moves(steps: Iterator[_Step], labels: list[str | None]) -> Iterator[DcjMove]:
    for kind, p, x, q, y in steps:
        a, b, c, d = labels[p], labels[x], labels[q], labels[y]
        yield new_dcj_move(KINDS[kind], (a, b, c, d), (a, c, b, d))


def _with_indels(
    step: _Step, deleted: AddedCircles, inserted: AddedCircles, labels: list[str | None]
) -> DcjMove:
    _, p, x, q, y = step
    for kind, a, first, last, b in (
        ("insertion", p, q, y, x),
        ("insertion", q, p, x, y),
        ("deletion", x, p, q, y),
        ("deletion", p, x, y, q),
    ):
        circles = inserted if kind == "insertion" else deleted
        if circles.is_opened_at(first) if kind == "insertion" else circles.is_closed_by(first, last):
            if first & 1:
                # Read the run as its genome has it, which enters each gene by the even end.
                a, first, last, b = b, last, first, a
            closed, around = (labels[a], labels[b]), (labels[a], labels[first], labels[last], labels[b])
            cut, joined = (closed, around) if kind == "insertion" else (around, closed)
            return new_dcj_move(kind, cut, joined, circles.genes_from(first))
    return next(_moves(iter([step]), labels))
