"""What the formats with coordinates share: reading a row's cells, and collecting the rows by genome."""

import re
from collections.abc import Iterable, Iterator

from loglist.genomes._annotation.chromosome import Annotation, Chromosome, Gene
from loglist.genomes._errors import Place, quoted
from loglist.genomes._genes import reads_as_integer, spelled
from loglist.genomes._limits import MAX_GENES

# A mitochondrion's strands are heavy and light or, in insects, majority (J) and minority (N).
_FORWARD = ("+", "1", "+1", "1.0", "plus", "forward", "f", "h", "j")
_REVERSE = ("-", "-1", "-1.0", "\u2212", "\u22121", "\u2013", "\u20131", "minus", "reverse", "r", "l", "n")
_IS_REVERSE = dict.fromkeys(_FORWARD, False) | dict.fromkeys(_REVERSE, True)
_UNKNOWN_STRANDS = (".", "?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([,. '])[0-9]{3}(?:\1[0-9]{3}){0,4}")


def as_coordinate(cell: str) -> int | None:
    if cell.isascii() and cell.isdigit() and len(cell) < 19:
        return int(cell)
    # A coordinate is a whole number, so 1.500 and 1,500 can only mean 1500.
    if _THOUSANDS.fullmatch(cell):
        return int(re.sub("[^0-9]", "", cell))
    is_number = len(cell) < 30 and reads_as_integer(cell) and cell[1:2] not in ("+", "-")
    return int(number) if is_number and (number := spelled(cell, Place())).isdigit() else None


def coordinate(cell: str, place: Place) -> int:
    number = as_coordinate(cell)
    if number is None:
        raise place.error(f"{quoted(cell)} is not a coordinate; write a whole number")
    return number


def is_strand(cell: str) -> bool:
    return cell.lower() in _IS_REVERSE or cell in _UNKNOWN_STRANDS


def is_reverse(cell: str, place: Place) -> bool | None:
    """``None`` if the file says that the strand is not known."""
    strand = _IS_REVERSE.get(cell.lower())
    if strand is None and cell not in _UNKNOWN_STRANDS:
        raise place.error(f"{quoted(cell)} is not a strand; write + or -, or 1 or -1")
    return strand


def check_count(count: int, place: Place) -> None:
    if count > MAX_GENES:
        raise place.error(
            f"a file may have at most {MAX_GENES:,} genes and transcripts; split it into several"
        )


class Collector:
    """Sorts the genes of a file, which come in any order, into genomes and chromosomes."""

    def __init__(self, file: Place) -> None:
        self._file = file.file
        self._genomes: dict[str, dict[str, Chromosome]] = {}
        self._count = 0

    def chromosome(self, genome: str, name: str) -> Chromosome:
        chromosomes = self._genomes.setdefault(genome, {})
        if name not in chromosomes:
            chromosomes[name] = Chromosome(name)
        return chromosomes[name]

    def add(self, genome: str, chromosome: str, gene: Gene) -> None:
        self._count += 1
        check_count(self._count, Place(self._file, gene.line))
        self.chromosome(genome, chromosome).genes.append(gene)

    def add_chromosome(self, genome: str, chromosome: Chromosome) -> None:
        self._genomes.setdefault(genome, {})[chromosome.name] = chromosome

    def annotations(self) -> Iterator[Annotation]:
        genomes = {
            name: filled
            for name, chromosomes in self._genomes.items()
            if (filled := [each for each in chromosomes.values() if each.genes])
        }
        for one, other in _spelled_alike(genomes):
            self._check_distinct(one, other, genomes)
        for name, chromosomes in genomes.items():
            for one, other in _spelled_alike(each.name for each in chromosomes):
                self._place_of([self._genomes[name][other]]).note(
                    f"{quoted(one)} and {quoted(other)} are read as two chromosomes; "
                    "if they are one, spell them alike"
                )
            yield Annotation(name, chromosomes, self._place_of(chromosomes))

    def _check_distinct(self, one: str, other: str, genomes: dict[str, list[Chromosome]]) -> None:
        """Two genomes share most of their genes, and two parts of one genome do not."""
        a, b = ({gene.names[0] for each in genomes[name] for gene in each.genes} for name in (one, other))
        if 2 * len(a & b) < min(len(a), len(b)):
            raise self._place_of(genomes[other]).error(
                f"{quoted(one)} and {quoted(other)} seem to be one genome, spelled in two ways; "
                "spell them alike or, if they are two genomes, give them clearly different names"
            )

    def _place_of(self, chromosomes: list[Chromosome]) -> Place:
        return Place(self._file, min(each.genes[0].line for each in chromosomes))


def _spelled_alike(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Pairs of names that differ only in case, or in spaces and underscores."""
    first: dict[str, str] = {}
    for name in names:
        earlier = first.setdefault(" ".join(name.casefold().replace("_", " ").split()), name)
        if earlier != name:
            yield earlier, name
