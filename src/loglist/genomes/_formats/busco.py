"""The ``full_table.tsv`` of BUSCO or compleasm. A file is a genome, and each BUSCO is a marker."""

import os
import re
from collections.abc import Iterator
from itertools import pairwise

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import Place, quoted
from loglist.genomes._formats.cells import table_cells
from loglist.genomes._formats.coordinates import (
    Collector,
    as_coordinate,
    check_count,
    coordinate,
    is_reverse,
    is_strand,
)
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import is_table_row

# The last two are compleasm's words.
_FOUND = ("complete", "duplicated", "fragmented", "single", "interspaced")
_ROW = re.compile(
    rf'^[ \t,;"]*[^\s,;"#]+"? *([\t,; ])[ "]*(?:{"|".join(_FOUND)}|missing)(?![^\s,;"])', re.M | re.I
)
# A header is often removed with the comments, but the names of the markers are telling too.
_SIGNATURE = re.compile(
    r'^[#\s,;"]*(?:busco[ _.]?id\b|gene\W+status\W+sequence|\d+at\d+\b|[EP]OG09\w+)', re.M | re.I
)
_HEADINGS = {
    "id": ("buscoid", "gene"),
    "status": ("status",),
    "sequence": ("sequence", "contig"),
    "start": ("genestart", "start"),
    "end": ("geneend", "end"),
    "strand": ("strand",),
}
# The folders that BUSCO makes inside the one that the user names.
_OWN_FOLDER = re.compile(r".*_odb\d+|auto_lineage|busco|busco_output", re.I)

_Row = tuple[str, Gene]


def is_busco(source: Source) -> bool:
    return _ROW.search(source.head) is not None and _SIGNATURE.search(source.head) is not None


def read_busco(source: Source) -> Iterator[Annotation]:
    collector = Collector(source.place)
    name = _sample_name(source.place.file)
    for sequence, gene in _without_gene_numbers(_rows(source)):
        collector.add(name, sequence, gene)
    return collector.annotations()


def _rows(source: Source) -> list[_Row]:
    first = _ROW.search(source.head)
    assert first is not None
    first_line = source.head.count("\n", 0, first.end()) + 1
    columns = {role: index for index, role in enumerate(_HEADINGS)}
    rows: list[_Row] = []
    statuses: dict[str, str] = {}
    for number, line in source.lines():
        place = source.at(number)
        if number < first_line:
            columns = _header(line, first[1]) or columns
        elif is_table_row(line):
            cells = table_cells(line.lstrip("\t,;"), first[1], place)
            row = {role: cells[index] if index < len(cells) else "" for role, index in columns.items()}
            status = row["status"].lower()
            if status in ("complete", "single") and statuses.get(row["id"]) == status:
                raise place.error(
                    f"{quoted(row['id'])} is listed twice as a single copy; give each genome its own file"
                )
            if status != "missing":
                statuses[row["id"]] = status
                rows.append(_marker(row, place))
                check_count(len(rows), place)
    return rows


def _header(line: str, delimiter: str) -> dict[str, int] | None:
    headings = [re.sub("[^a-z]", "", cell.lower()) for cell in line.lstrip("\t,;").split(delimiter)]
    columns = {
        role: headings.index(choice)
        for role, choices in _HEADINGS.items()
        for choice in choices
        if choice in headings
    }
    # Between spaces, a heading such as "Gene Start" would count as two.
    return columns if delimiter != " " and columns.keys() >= _HEADINGS.keys() - {"strand"} else None


def _marker(row: dict[str, str], place: Place) -> _Row:
    if row["status"].lower() not in _FOUND:
        raise place.error(f"{quoted(row['status'])} is not a BUSCO status, such as Complete or Missing")
    if not row["end"] or as_coordinate(row["start"]) is None:
        raise place.error(
            "this BUSCO row has no start and end; only a run in genome mode (-m genome) gives positions"
        )
    start, stop = sorted(coordinate(row[role], place) for role in ("start", "end"))
    # Older versions have no strand, and the score comes next.
    strand = row.get("strand", "")
    reverse = is_reverse(strand, place) if strand and (is_strand(strand) or not strand[0].isdigit()) else None
    sequence = row["sequence"]
    # Some versions add the gene's own range to the name of its sequence.
    ranged = re.fullmatch(r"(.+):([0-9]{1,18})-([0-9]{1,18})", sequence)
    if ranged and abs(min(int(ranged[2]), int(ranged[3])) - start) <= stop - start:
        sequence = ranged[1]
    return sequence, Gene(start, stop, reverse, (row["id"],), place.line, kind="block")


def _without_gene_numbers(rows: list[_Row]) -> list[_Row]:
    """For prokaryotes, some versions give the gene's name, such as contig_7_54, in place of the contig's.

    The numbers then rise with the coordinates on each contig, which the numbers of true contigs do not.
    """
    parts = [re.fullmatch(r"(.+)_([0-9]{1,9})", sequence) for sequence, _ in rows]
    numbered = sorted(
        (part[1], int(part[2]), gene.start) for part, (_, gene) in zip(parts, rows, strict=True) if part
    )
    neighbours = [(a, b) for a, b in pairwise(numbered) if a[0] == b[0]]
    if len(numbered) < len(rows) or len(neighbours) < 5:
        return rows
    if any(a[2] != b[2] if a[1] == b[1] else a[2] > b[2] for a, b in neighbours):
        return rows
    return [(sequence.rpartition("_")[0], gene) for sequence, gene in rows]


def _sample_name(path: str) -> str:
    """BUSCO gives every table the same name, in a folder for each sample. Empty if the file was renamed."""
    folder, name = os.path.split(os.path.abspath(path))
    if not re.match(r"full_table(?:_busco_format)?\.", name):
        return ""
    while _OWN_FOLDER.fullmatch(os.path.basename(folder)):
        folder = os.path.dirname(folder)
    return os.path.basename(folder)
