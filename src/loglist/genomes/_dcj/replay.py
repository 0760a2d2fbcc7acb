"""The genomes after each DCJ move, each written to look as much like the previous one as possible."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from loglist.genomes._dcj.move import DcjMove, ends_of, entered_by
from loglist.genomes._genes import opposite, unsigned
from loglist.genomes._genome import Genome


def replayed(source: Genome, moves: Iterable[DcjMove]) -> Iterator[Genome]:
    """O(n) for each move."""
    chromosomes: list[list[str]] = source._split(source._text.split())
    mates: dict[str, str] = {}
    for genes, circular in zip(chromosomes, source.circular_chromosomes, strict=True):
        _link(mates, [*genes, *genes[:1]] if circular else genes)
    for move in moves:
        cut = _cut_ends(move)
        for end in cut:
            mates.pop(end, None)
        for one, other in move.joined:
            if other is not None:
                mates[one], mates[other] = other, one
        placed = set()
        if move.kind == "deletion":
            placed = set(map(unsigned, move.genes))
        else:
            _link(mates, move.genes)
        anchors = [gene for genes in chromosomes if genes for gene in (_steady_gene(genes, cut), *genes)]
        chromosomes, circles = [], []
        for anchor in (*anchors, *move.genes):
            if unsigned(anchor) not in placed:
                genes, circular = _chromosome_of(anchor, mates)
                placed.update(map(unsigned, genes))
                chromosomes.append(genes)
                circles.append(circular)
        yield source._with(chromosomes, circles)


def cut_gaps(genes: Sequence[str], circular: bool, move: DcjMove) -> list[int]:
    """Where the move cuts a chromosome: gap i lies before gene i. A circle closes at its last gap."""
    cut = _cut_ends(move)
    gaps = {index + side for index, gene in enumerate(genes) for side in (0, 1) if ends_of(gene)[side] in cut}
    return sorted(gaps - {0} if circular else gaps)


def _cut_ends(move: DcjMove) -> set[str]:
    return {end for pair in move.cut for end in pair if end is not None}


def _link(mates: dict[str, str], genes: Iterable[str]) -> None:
    for (_, left), (right, _) in pairwise(map(ends_of, genes)):
        mates[left], mates[right] = right, left


def _steady_gene(genes: Sequence[str], cut: set[str]) -> str:
    """A gene that keeps its direction: not the first, if the move takes the chromosome's start."""
    return genes[-1] if ends_of(genes[0])[0] in cut and ends_of(genes[-1])[1] not in cut else genes[0]


def _chromosome_of(anchor: str, mates: dict[str, str]) -> tuple[list[str], bool]:
    onwards = _run_from(anchor, mates)
    if ends_of(onwards[-1])[1] in mates:
        return onwards, True
    return [*map(opposite, _run_from(opposite(anchor), mates)[:0:-1]), *onwards], False


def _run_from(first: str, mates: dict[str, str]) -> list[str]:
    genes = [first]
    while (end := mates.get(ends_of(genes[-1])[1])) is not None and entered_by(end) != first:
        genes.append(entered_by(end))
    return genes
