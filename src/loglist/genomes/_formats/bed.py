"""BED: ``chrom start end name score strand``. A file is a genome, and each sequence a chromosome."""

import re
from collections.abc import Iterator

from loglist.genomes._annotation.features import Feature
from loglist.genomes._annotation.renaming import Renamer
from loglist.genomes._errors import counted
from loglist.genomes._formats.coordinates import Sequences, coordinate, is_reverse
from loglist.genomes._formats.source import Source
from loglist.genomes._genome import Genome

_NO_ROW = re.compile(r"[ \t]*(?:#|$|```|(?:track|browser)(?:[ \t]|$))")
_SIGNS = ("+", "-", "\u2212")
# A row up to its name, between tabs and between spaces.
_TABBED = r"[^\t]+\t *\d+ *\t *\d+ *\t[^\t]+\t"
_SPACED = r"\S+ +\d+ +\d+ +\S+ +"
# Some leave out the score, and end the row with its strand.
_STRANDED_ROW = re.compile(
    rf" *(?:{_TABBED}[^\t]*\t *|{_SPACED}\S+ +)[-+.\u2212](?:\s|$)"
    rf"| *(?:{_TABBED} *|{_SPACED})[-+\u2212]\s*$"
)
# Only a word for a name tells a shorter row from a named order of numbers.
_SHORT_ROW = re.compile(r"[^\t]+\t\d+\t\d+\t[^\W\d][^\t]*(?:\t[\d.]+)?\s*")
# Under headings such as g1 and g2 stand orders, even if a column of remarks holds a dash.
_NUMBERED_HEADINGS = re.compile(r"\s(?P<stem>[^\W\d]+ ?)1\s+(?P=stem)2\s+(?P=stem)3\s")


def is_bed(source: Source) -> bool:
    rows = [line for line in source.head.split("\n", 50)[:50] if not _NO_ROW.match(line)]
    if any(_STRANDED_ROW.match(row[:2000]) for row in rows[:3]):
        return not any(_NUMBERED_HEADINGS.search(row[:2000]) for row in rows[:2])
    if source.place.file.lower().endswith((".bed", ".bed.gz")):
        return bool(rows) and re.match(r"\S+\s+\d+\s+\d+(?:\s|$)", rows[0]) is not None
    return len(rows) > 1 and all(map(_SHORT_ROW.fullmatch, rows))


def read_bed(source: Source, renamer: Renamer) -> Iterator[Genome]:
    sequences = Sequences(source.place)
    width = 0
    for number, line in source.lines():
        if _NO_ROW.match(line):
            continue
        place = source.at(number)
        cells = [cell.strip(' "') for cell in line.strip().split("\t" if "\t" in line.strip() else None)]
        if not width and not any(cell.isdigit() for cell in cells[1:3]):
            place.note("skipped this line as a title or header")
            continue
        width = width or min(max(len(cells), 4), 6)
        if len(cells) < width:
            raise place.error(
                f"this row has {counted(len(cells), 'column')}, and needs {width}: "
                + ", ".join(["sequence", "start", "end", "name", "score", "strand"][:width])
            )
        start, stop = coordinate(cells[1], place), coordinate(cells[2], place)
        if len(cells) == 5 and cells[4] in _SIGNS:
            cells.insert(4, "")
        reverse = is_reverse(cells[5], place) if len(cells) > 5 else None
        sequences.add("", cells[0], Feature(start, stop, reverse, (cells[3],), number))
    return sequences.genomes(renamer)
