"""infercars: ``>block``, and below it a row ``genome.chromosome:start-end +`` for each of its places."""

import re
from collections.abc import Iterator

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import quoted
from loglist.genomes._formats.coordinates import Collector, coordinate, is_reverse
from loglist.genomes._formats.source import Source

_OPENING = re.compile(r"^[ \t]*>.*\n(?:[ \t]*(?:#.*)?\n)*+[^>\n]+:\d+-\d+[ \t]+[-+\u2212](?:\s|$)", re.M)
_ROW = re.compile(r"(.+):(\d+)-(\d+)[ \t]+(\S+)(?:[ \t].*)?")


def is_infercars(source: Source) -> bool:
    return _OPENING.search(source.head) is not None


def read_infercars(source: Source) -> Iterator[Annotation]:
    collector = Collector(source.place)
    block: tuple[str] | None = None
    # The line of a block that has had no row yet.
    awaiting = 0
    for number, text in source.lines():
        line, place = text.strip(), source.at(number)
        if line.startswith(">"):
            block, awaiting = (line[1:].partition(" #")[0].strip(),), number
        elif line and not line.startswith(("#", "```")):
            row = _ROW.fullmatch(line) if len(line) < 2000 else None
            if block is None and row is None:
                place.note(f"skipped {quoted(line)} as a title")
                continue
            if block is None or row is None:
                raise place.error(
                    f"expected '>block' and then 'genome.chromosome:start-end +', not {quoted(line)}"
                )
            # A genome's own name may have dots, so the last one counts.
            genome, _, chromosome = row[1].rpartition(".") if "." in row[1] else (row[1], "", "")
            start, stop = sorted(coordinate(cell, place) for cell in row.group(2, 3))
            gene = Gene(start, stop, is_reverse(row[4], place), block, number, kind="block")
            collector.add(genome, chromosome, gene)
            awaiting = 0
    if awaiting:
        raise source.at(awaiting).error("the last block has no rows; the file seems to be cut short")
    return collector.annotations()
