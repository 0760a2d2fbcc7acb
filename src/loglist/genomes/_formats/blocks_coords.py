"""The ``blocks_coords.txt`` of Sibelia and maf2synteny: a table of sequences, then one for each block."""

import re
from collections.abc import Iterator

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import counted, quoted
from loglist.genomes._formats.coordinates import Collector, coordinate, is_reverse
from loglist.genomes._formats.source import Source

_HEADER = re.compile(r"^ *Seq_id[ \t]+Size[ \t]+Description", re.M)
_BLOCK = re.compile(r"Block +#(\d+)")


def is_blocks_coords(source: Source) -> bool:
    return _HEADER.search(source.head) is not None


def read_blocks_coords(source: Source) -> Iterator[Annotation]:
    """Each sequence is a genome, as in the permutations that the same programs write."""
    collector = Collector(source.place)
    names: dict[str, str] = {}
    taken: set[str] = set()
    block, begun, ends_with_dashes, number = "", False, True, 0
    for number, text in source.lines():
        line, place = text.strip(), source.at(number)
        begun = begun or line.startswith("Seq_id")
        if not begun or not line or line.startswith(("#", "Seq_id", "```")):
            continue
        if ends_with_dashes := not line.strip("-"):
            continue
        if opening := _BLOCK.fullmatch(line):
            block = opening[1]
        elif not block:
            cells = line.split(maxsplit=2)
            if len(cells) < 3:
                raise place.error("a sequence needs its number, its size and its name")
            if cells[0] in names or cells[2] in taken:
                raise place.error(f"the sequence {quoted(line)} repeats an earlier number or name")
            names[cells[0]] = cells[2]
            taken.add(cells[2])
            collector.chromosome(cells[2], "")
        else:
            cells = line.split()
            if len(cells) < 5:
                raise place.error(
                    f"this row has {counted(len(cells), 'column')}, but its block's header has 5"
                )
            if cells[0] not in names:
                raise place.error(f"the sequence {quoted(cells[0])} is not in the table at the top")
            start, stop = sorted(coordinate(cell, place) for cell in cells[2:4])
            gene = Gene(start, stop, is_reverse(cells[1], place), (block,), number, kind="block")
            collector.add(names[cells[0]], "", gene)
    if not ends_with_dashes:
        source.at(number).note("no line of dashes closes the last block, so the file may be cut short")
    return collector.annotations()
