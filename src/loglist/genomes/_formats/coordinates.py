"""What the formats with coordinates share: checking a row's cells, and making genomes of the rows."""

import re
from collections.abc import Iterable, Iterator

from loglist.genomes._annotation.features import Feature, Sequence
from loglist.genomes._annotation.renaming import Renamer
from loglist.genomes._errors import Place, counted, quoted
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._formats.text import check_readable
from loglist.genomes._genes import reads_as_integer, spelled
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_GENES

# A mitochondrion's strands are heavy and light or, in insects, majority (J) and minority (N).
_FORWARD = ("+", "1", "+1", "1.0", "plus", "forward", "f", "h", "j")
_REVERSE = ("-", "-1", "-1.0", "\u2212", "\u22121", "\u2013", "\u20131", "minus", "reverse", "r", "l", "n")
_IS_REVERSE = dict.fromkeys(_FORWARD, False) | dict.fromkeys(_REVERSE, True)
_UNKNOWN_STRANDS = (".", "?")


def coordinate(cell: str, place: Place) -> int:
    if cell.isascii() and cell.isdigit() and len(cell) < 19:
        return int(cell)
    # A coordinate is whole, so that 1.500 and 1,500 can only be thousands.
    if re.fullmatch(r"[1-9][0-9]{0,2}([,. '])[0-9]{3}(?:\1[0-9]{3}){0,4}", cell):
        return int(re.sub("[^0-9]", "", cell))
    if len(cell) < 30 and reads_as_integer(cell) and (number := spelled(cell, place)).isdigit():
        return int(number)
    raise place.error(f"{quoted(cell)} is not a coordinate; write a whole number")


def is_reverse(cell: str, place: Place) -> bool | None:
    """``None`` where the file says that the strand is not known."""
    strand = _IS_REVERSE.get(cell.lower())
    if strand is None and cell not in _UNKNOWN_STRANDS:
        raise place.error(f"{quoted(cell)} is not a strand; write + or -, or 1 or -1")
    return strand


def genome_of(name: str, sequences: Iterable[Sequence], renamer: Renamer, place: Place) -> Genome:
    """A chromosome for each sequence that has genes. A name that is empty is left to the caller."""
    check_readable(name, place)
    builder = GenomeBuilder(name, place)
    has_strands = False
    strandless: list[int] = []
    for sequence in sequences:
        has_strands = has_strands or any(each.reverse is not None for each in sequence.features)
        strandless += [each.line for each in sequence.features if each.reverse is None]
        for gene, line in renamer.ordered_genes(sequence, place.file):
            here = Place(place.file, line)
            if not gene.isprintable():
                check_readable(gene, here)
            builder.add([gene], here)
        builder.end_chromosome(sequence.circular)
    if has_strands and strandless:
        Place(place.file, min(strandless)).note(
            f"no strand is given for {counted(len(strandless), 'gene')}, so + is assumed; "
            "--ignore-signs compares without strands"
        )
    genome = builder.finish()
    genome._has_strands = has_strands
    return genome


class Sequences:
    """The features of a file, which come in any order, by genome and sequence."""

    def __init__(self, file: Place) -> None:
        self._file = file
        self._genomes: dict[str, dict[str, Sequence]] = {}
        self._count = 0

    def get(self, genome: str, name: str) -> Sequence:
        sequences = self._genomes.setdefault(genome, {})
        if name not in sequences:
            sequences[name] = Sequence()
        return sequences[name]

    def add(self, genome: str, name: str, feature: Feature) -> None:
        self._count += 1
        check_count(self._count, Place(self._file.file, feature.line))
        self.get(genome, name).features.append(feature)

    def genomes(self, renamer: Renamer) -> Iterator[Genome]:
        for name, sequences in self._genomes.items():
            line = min((each.features[0].line for each in sequences.values() if each.features), default=0)
            if genome := genome_of(name, sequences.values(), renamer, Place(self._file.file, line)):
                yield genome


def check_count(count: int, place: Place) -> None:
    if count > MAX_GENES:
        raise place.error(
            f"a file may have at most {MAX_GENES:,} genes and transcripts; split it into several"
        )
