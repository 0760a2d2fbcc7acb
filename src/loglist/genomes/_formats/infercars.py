"""infercars: ``>block``, and below it a row ``genome.chromosome:start-end +`` for each of its copies."""

import re
from collections.abc import Iterator

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import quoted
from loglist.genomes._formats.coordinates import Collector, coordinate, is_reverse
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import note_title

_OPENING = re.compile(r"^[ \t]*>.*\n(?:[ \t]*(?:#.*)?\n)*+[^>\n]+:\d+-\d+[ \t]+[-+\u2212](?:\s|$)", re.M)
_ROW = re.compile(r"(.+):(\d+)-(\d+)[ \t]+(\S+)(?:[ \t].*)?")


def is_infercars(source: Source) -> bool:
    return _OPENING.search(source.head) is not None


def read_infercars(source: Source) -> Iterator[Annotation]:
    collector = Collector(source.place)
    block: tuple[str] | None = None
    empty_block_line = 0
    for number, text in source.lines():
        line, place = text.strip(), source.at(number)
        if line.startswith(">"):
            block, empty_block_line = (line[1:].partition(" #")[0].strip(),), number
        elif line and not line.startswith(("#", "```")):
            row = _ROW.fullmatch(line) if len(line) < 2000 else None
            if block is None and row is None:
                note_title(line, place)
                continue
            if block is None or row is None:
                raise place.error(
                    f"expected '>block' and then 'genome.chromosome:start-end +', not {quoted(line)}"
                )
            # A genome's name may have dots, so the chromosome starts after the last one.
            genome, _, chromosome = row[1].rpartition(".") if "." in row[1] else (row[1], "", "")
            start, stop = sorted(coordinate(cell, place) for cell in row.group(2, 3))
            gene = Gene(start, stop, is_reverse(row[4], place), block, number, kind="block")
            collector.add(genome, chromosome, gene)
            empty_block_line = 0
    if empty_block_line:
        raise source.at(empty_block_line).error("the last block has no rows; the file seems to be cut short")
    return collector.annotations()
