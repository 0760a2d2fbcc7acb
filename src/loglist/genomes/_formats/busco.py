"""The ``full_table.tsv`` of BUSCO or compleasm. A file is a genome, and each BUSCO is a marker."""

import os
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import Place, counted, quoted
from loglist.genomes._formats.cells import delimiter_of, heading_key, table_cells
from loglist.genomes._formats.coordinates import (
    Collector,
    check_count,
    coordinate,
    is_reverse,
    is_strand,
)
from loglist.genomes._formats.source import Source

# The last two are compleasm's words.
_FOUND = ("complete", "duplicated", "fragmented", "single", "interspaced")
_ROW = re.compile(
    rf'"?(?:\d+at\d+|[EP]OG09\w+)"? *([\t,; ])[ "]*(?:{"|".join(_FOUND)}|missing)(?![^\s,;"])', re.IGNORECASE
)
_LONGEST_ROW = 5000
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
_RANGED = re.compile(r"(.+):([0-9]{1,18})-([0-9]{1,18})")
_NO_POSITIONS = "this BUSCO table has no starts and ends; only a run with -m genome gives them"

_Row = tuple[str, Gene]


class _Start(NamedTuple):
    """The line of the first row, and how to read the rows."""

    line: int
    delimiter: str
    columns: dict[str, int]


def is_busco(source: Source) -> bool:
    return _find_start(source) is not None


def read_busco(source: Source) -> Iterator[Annotation]:
    collector = Collector(source.place)
    name = _sample_name(source.place.file)
    for sequence, gene in _without_gene_numbers(_without_ranges(_rows(source), source.place)):
        collector.add(name, sequence, gene)
    return collector.annotations()


def _rows(source: Source) -> list[_Row]:
    start = _find_start(source)
    assert start is not None
    rows: list[_Row] = []
    statuses: dict[str, str] = {}
    for place, line in source.table_rows(after=start.line - 1):
        cells = table_cells(line, start.delimiter, place)
        row = {role: cells[index] if index < len(cells) else "" for role, index in start.columns.items()}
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


def _find_start(source: Source) -> _Start | None:
    """Finds the header or else the first row, because the header is often removed with the comments."""
    usual = {role: index for index, role in enumerate(_HEADINGS)}
    for number, line in source.first_lines():
        if len(line) > _LONGEST_ROW:
            return None
        if row := _ROW.match(line):
            return _Start(number, row[1], usual)
        letters = heading_key(line)
        if "status" not in letters or not ("buscoid" in letters or letters.startswith("genestatussequence")):
            continue
        if "start" not in letters:
            raise source.at(number).error(_NO_POSITIONS)
        delimiter = delimiter_of(line.strip())
        headings = list(map(heading_key, line.split(delimiter)))
        columns = {
            role: headings.index(each) for role in _HEADINGS for each in _HEADINGS[role] if each in headings
        }
        # Between spaces, a heading such as "Gene Start" counts as two.
        is_clear = delimiter != " " and columns.keys() >= _HEADINGS.keys() - {"strand"}
        return _Start(number + 1, delimiter, columns if is_clear else usual)
    return None


def _marker(row: dict[str, str], place: Place) -> _Row:
    if row["status"].lower() not in _FOUND:
        raise place.error(f"{quoted(row['status'])} is not a BUSCO status, such as Complete or Missing")
    # A run on proteins or transcripts has a score such as 120.0 and a length in these two columns.
    if row["start"] in ("", "-") or ("." in row["start"][-2:] and "." not in row["end"]):
        raise place.error(_NO_POSITIONS)
    start, stop = sorted(coordinate(row[role], place) for role in ("start", "end"))
    # Older versions have no strand, and the score comes next.
    strand = row.get("strand", "")
    reverse = is_reverse(strand, place) if strand and (is_strand(strand) or not strand[0].isdigit()) else None
    return row["sequence"], Gene(start, stop, reverse, (row["id"],), place.line, kind="block")


def _without_ranges(rows: list[_Row], place: Place) -> list[_Row]:
    """Some versions write a few sequences as chr1:8900-9600, with the region in which the gene was found.

    If a gene lies outside its range, the ranges belong to the names in the assembly, and they stay.
    """
    matches = [_RANGED.fullmatch(sequence) for sequence, _ in rows]
    ranged = [(match, gene) for match, (_, gene) in zip(matches, rows, strict=True) if match]
    for match, gene in ranged:
        start, stop = sorted(map(int, match.group(2, 3)))
        if gene.stop < start or stop < gene.start:
            return rows
    if ranged:
        example = ranged[0][0]
        place.note(
            f"ignored the range after the sequence's name in {counted(len(ranged), 'row')}, "
            f"so {quoted(example[0])} is read as {quoted(example[1])}"
        )
    return [(match[1], row[1]) if match else row for match, row in zip(matches, rows, strict=True)]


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
