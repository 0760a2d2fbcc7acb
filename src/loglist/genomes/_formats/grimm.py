"""Files in which ``>name`` starts each genome: GRIMM, GRAPPA, UniMoG, CREx, MITOS, Sibelia."""

import re
from collections.abc import Iterable, Iterator

from loglist.genomes._errors import Place, quoted
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._formats.text import check_readable
from loglist.genomes._formats.tokens import add_line, without_comment
from loglist.genomes._genome import Genome

HEADER = re.compile(r'^[ \t]*("?)>', re.MULTILINE)
_ONLY_NUMBERS = re.compile(r"[-+0-9 \t,;$|@)]+")
_SPACED_GENES = re.compile(r"[^ \t;][ \t,]+[^ \t;$|@)]")


def read_grimm(lines: Iterable[tuple[Place, str]]) -> Iterator[Genome]:
    builder: GenomeBuilder | None = None
    count = 0
    for place, line in lines:
        if header := HEADER.match(line):
            if builder is not None:
                yield _finished(builder)
            count += 1
            builder = GenomeBuilder(_name(line, header, place) or str(count), place)
        elif builder is not None:
            text = without_comment(line, place)
            check_readable(text, place)
            if ">" in text:
                raise place.error("a '>' must be at the start of its line; a line break may be missing")
            add_line(builder, _without_cell_borders(text, place), place)
        elif _ONLY_NUMBERS.fullmatch(line):
            place.note(f"skipped {quoted(line)}, because text before the first '>' is a comment")
    if builder is not None:
        yield _finished(builder)


def _name(line: str, header: re.Match[str], place: Place) -> str:
    # A '#' that touches the name is part of it, as in sample#2. A spreadsheet pads the row with separators.
    name = re.split(r"[ \t]#", line[header.end() :], maxsplit=1)[0].rstrip(" \t,;")
    if header[1]:
        name = name.rstrip('" \t,;').replace('""', '"')
    check_readable(name, place)
    return name.strip()


def _without_cell_borders(text: str, place: Place) -> str:
    """In ``3;1;2`` the semicolons come from a spreadsheet, and end no chromosomes."""
    if text.strip(" \t;").count(";") < 2 or _SPACED_GENES.search(text):
        return text
    Place(place.file).note("semicolons between single genes are read as separators, not as chromosome ends")
    return text.replace(";", " ")


def _finished(builder: GenomeBuilder) -> Genome:
    genome = builder.finish()
    if not builder.size:
        raise genome._place.error(
            f"{quoted(genome.name)} has no genes; they belong on the lines below the name"
        )
    return genome
