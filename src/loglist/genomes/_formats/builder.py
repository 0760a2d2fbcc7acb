"""How the readers put a genome together."""

import io
from array import array

from loglist.genomes._errors import Place, quoted
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_GENES, MAX_NAME_LENGTH


class GenomeBuilder:
    """Collects one genome's genes and chromosome ends, line by line."""

    def __init__(self, name: str, place: Place) -> None:
        if len(name) > MAX_NAME_LENGTH:
            raise place.error(f"the name {quoted(name)} is longer than {MAX_NAME_LENGTH} characters")
        self._name = name
        self._place = place
        self._text = io.StringIO()
        self._starts = array("i")
        self._numbers = array("i")
        self._ends = array("i", [0])
        self._shapes: list[bool | None] = []
        self.size = 0

    def add(self, genes: list[str], place: Place) -> None:
        if not genes:
            return
        self._starts.append(self.size)
        self._numbers.append(place.line)
        self.size += len(genes)
        if self.size > MAX_GENES:
            raise place.error(f"a genome may have at most {MAX_GENES:,} genes")
        self._text.write(" ".join(genes) + " ")

    def end_chromosome(self, circular: bool | None) -> None:
        if self.size > self._ends[-1]:
            self._ends.append(self.size)
            self._shapes.append(circular)

    def finish(self) -> Genome:
        self.end_chromosome(None)
        genome = Genome(self._name, ())
        genome._place = self._place
        genome._text = self._text.getvalue()[:-1]
        genome._breaks = tuple(self._ends[1:-1])
        genome._mark(self._shapes)
        if any(number != self._place.line for number in self._numbers):
            genome._lines = self._starts, self._numbers
        return genome
