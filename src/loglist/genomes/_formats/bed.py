"""BED: ``chrom start end name score strand``. A file is a genome, and each sequence a chromosome."""

import re
from collections.abc import Iterator

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import counted
from loglist.genomes._formats.coordinates import Collector, as_coordinate, coordinate, is_reverse
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import note_title

_NO_ROW = re.compile(r"[ \t]*(?:#|$|```|(?:track|browser)(?:[ \t]|$))")
_SIGNS = ("+", "-", "\u2212")
# A row up to its name, separated by tabs only or by any mix of tabs and spaces.
_TABBED = r"[^\t]+\t *\d+ *\t *\d+ *\t[^\t]+\t"
_SPACED = r"\S+\s+\d+\s+\d+\s+\S+\s+"
# Some files leave out the score, and end the row with the strand.
_STRANDED_ROW = re.compile(
    rf" *(?:{_TABBED}[^\t]*\t *|{_SPACED}\S+\s+)[-+.\u2212](?:\s|$)"
    rf"| *(?:{_TABBED} *|{_SPACED})[-+\u2212]\s*$"
)
# Without a strand, the name must be a word. Otherwise the row could be a genome's name and its genes.
_SHORT_ROW = re.compile(r"[^\t]+\t\d+\t\d+\t[^\W\d][^\t]*(?:\t[\d.]+)?\s*")
# Headings such as g1 and g2 mean a table of gene orders, even if a column of remarks holds a dash.
_NUMBERED_HEADINGS = re.compile(r"\s(?P<stem>[^\W\d]+ ?)1\s+(?P=stem)2\s+(?P=stem)3\s")


def is_bed(source: Source) -> bool:
    rows = [line for _, line in source.first_lines() if not _NO_ROW.match(line)]
    if any(_STRANDED_ROW.match(row[:2000]) for row in rows[:3]):
        return not any(_NUMBERED_HEADINGS.search(row[:2000]) for row in rows[:2])
    if source.place.file.lower().endswith((".bed", ".bed.gz")):
        return bool(rows) and re.match(r"\S+\s+\d+\s+\d+(?:\s|$)", rows[0]) is not None
    return len(rows) > 1 and all(map(_SHORT_ROW.fullmatch, rows))


def read_bed(source: Source) -> Iterator[Annotation]:
    collector = Collector(source.place)
    width = 0
    for number, line in source.lines():
        if _NO_ROW.match(line):
            continue
        place = source.at(number)
        cells = _cells(line.strip(), width)
        if not width and not any(cell.isdigit() for cell in cells[1:3]):
            note_title(line, place)
            continue
        width = width or min(max(len(cells), 4), 6)
        if len(cells) < width:
            raise place.error(
                f"this row has {counted(len(cells), 'column')}, but needs {width}: "
                + ", ".join(["sequence", "start", "end", "name", "score", "strand"][:width])
            )
        start, stop = coordinate(cells[1], place), coordinate(cells[2], place)
        if len(cells) == 5 and cells[4] in _SIGNS:
            cells.insert(4, "")
        reverse = is_reverse(cells[5], place) if len(cells) > 5 else None
        collector.add("", cells[0], Gene(start, stop, reverse, (cells[3],), number))
    return collector.annotations()


def _cells(line: str, width: int) -> list[str]:
    """A name may hold spaces if tabs separate the cells. But a file may also separate them with both."""
    words = [word.strip('"') for word in line.split()]
    cells = [cell.strip(' "') for cell in line.split("\t")]
    if len(cells) < 4 or None in (as_coordinate(cells[1]), as_coordinate(cells[2])):
        return words if len(words) > len(cells) else cells
    if len(cells) > 5 and cells[5] in (*_SIGNS, "."):
        return cells
    # In "gene 5<tab>-", the 5 is part of the name, unless the file has scores.
    if cells[4:] and cells[4] in _SIGNS and width != 6 and words[4] not in ("0", "."):
        return cells
    hides_strand = words[-1] in _SIGNS if len(words) <= 6 else words[5] in _SIGNS and len(cells) > 4
    return words if hides_strand else cells
