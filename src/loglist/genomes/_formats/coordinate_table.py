"""A table with a row for each gene or block, under a header such as ``gene start end strand``."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import Place, counted, listed, quoted
from loglist.genomes._formats.bed import is_bed
from loglist.genomes._formats.cells import delimiter_of, heading_key, table_cells
from loglist.genomes._formats.coordinates import Collector, coordinate, is_reverse
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import is_table_row

# For each role, its headings without case and punctuation, the best first.
_HEADINGS = {
    "gene": "block blockid family genefamily orthogroup gene genename externalgenename symbol genesymbol "
    "marker name geneid genestableid ensemblgeneid locus locustag feature product id",
    "start": "start chrbeg begin beg chrstart chromstart genestart genestartbp txstart startposition "
    "startpos startbp from left minimum position pos",
    "end": "end chrend stop chromend geneend geneendbp txend endposition endpos endbp to right maximum",
    "strand": "strand orientation direction sign",
    "genome": "genome genomeid species speciesname organism strain taxon sample assembly isolate",
    "chromosome": "chr chrom chromosome chromosomename chromosomescaffoldname contig contigid scaffold "
    "sequence sequenceid seq seqid seqname seqnames replicon molecule accession",
}
_BED_COLUMNS = {"chromosome": 0, "start": 1, "end": 2, "gene": 3, "strand": 5}
_LONGEST_HEADER = 5000


class _Header(NamedTuple):
    line: int
    delimiter: str
    columns: dict[str, int]
    headings: list[str]


def is_coordinate_table(source: Source) -> bool:
    """A file that looks like BED is a table if its header gives the columns other roles."""
    header = _find_header(source)
    if header is None or not is_bed(source):
        return header is not None
    row = next(filter(is_table_row, source.head.split("\n")[header.line :]), "")
    # A comment above BED may use the words of a header, but it seldom uses the rows' delimiter.
    return delimiter_of(row) == header.delimiter and not header.columns.items() <= _BED_COLUMNS.items()


def read_coordinate_table(source: Source) -> Iterator[Annotation]:
    """By default the file is one genome, and each genome has one chromosome."""
    header = _find_header(source)
    assert header is not None
    if "gene" not in header.columns:
        raise source.at(header.line).error(
            "no column names the genes; give one column the heading 'gene' or 'block'"
        )
    _note_skipped_columns(header, source.at(header.line))
    collector = Collector(source.place)
    for row_number, (place, line) in enumerate(source.table_rows(after=header.line), 1):
        row = _row(line, row_number, header, place)
        collector.add(row.get("genome", ""), row.get("chromosome", ""), gene_of_row(row, place, "row"))
    return collector.annotations()


def check_cells(row: dict[str, str], place: Place) -> None:
    for role, cell in row.items():
        if not cell:
            raise place.error(f"this row has no {role}")
        if cell.startswith("#") and cell.endswith(("!", "?", "N/A")):
            raise place.error(f"{quoted(cell)} is a spreadsheet's error, not a {role}")


def gene_of_row(row: dict[str, str], place: Place, kind: str) -> Gene:
    start = coordinate(row["start"], place)
    stop = coordinate(row["end"], place) if "end" in row else start
    reverse = is_reverse(row["strand"], place) if "strand" in row else None
    # Genes on the minus strand are often written with the end before the start. On the plus strand, that
    # means a gene across the origin.
    if reverse is not False:
        start, stop = min(start, stop), max(start, stop)
    return Gene(start, stop, reverse, (row["gene"],), place.line, kind)


def _note_skipped_columns(header: _Header, place: Place) -> None:
    """A skipped column may name chromosomes or genomes, whose genes would then be mixed together."""
    used = header.columns.values()
    skipped = [quoted(text) for index, text in enumerate(header.headings) if text and index not in used]
    advice = [
        f"a column of {what} needs the heading {heading!r}"
        for role, what, heading in [("chromosome", "chromosomes", "chr"), ("genome", "genomes", "genome")]
        if role not in header.columns
    ]
    if skipped and advice:
        place.note(f"skipped {counted(len(skipped), 'column')}: {listed(skipped)}; {', and '.join(advice)}")


def _find_header(source: Source) -> _Header | None:
    for number, line in source.first_lines():
        if line.lstrip().startswith(">"):
            return None
        if len(line) > _LONGEST_HEADER or not re.search("[a-zA-Z]{3}", line):
            continue
        delimiter = delimiter_of(line.strip())
        cells = line.lstrip("# ").split(None if delimiter == " " else delimiter)
        headings = list(map(heading_key, cells))
        columns = {}
        for role, choices in _HEADINGS.items():
            if found := [headings.index(choice) for choice in choices.split() if choice in headings]:
                columns[role] = found[0]
        # A comment is a header only if most of its words are known headings.
        remark = line.lstrip().startswith("#") and (len(columns) < 4 or len(headings) > 2 * len(columns))
        if "start" in columns and len(columns) > 2 and columns.keys() & {"end", "strand"} and not remark:
            return _Header(number, delimiter, columns, [cell.strip(' "') for cell in cells])
    return None


def _row(line: str, row_number: int, header: _Header, place: Place) -> dict[str, str]:
    cells = table_cells(line, header.delimiter, place)
    width = len(header.headings)
    # R's write.table numbers the rows, and gives that column no heading. A subset's numbers have gaps.
    if len(cells) == width + 1 and cells[-1] and re.match(rf'"\d+"|{row_number}\b', line):
        del cells[0]
    if any(cells[width:]):
        raise place.error(
            f"this row has {len(cells)} cells, but the header has {width}; "
            "give every column a heading, and put quotation marks around a cell that holds a separator"
        )
    row = {role: cells[index] if index < len(cells) else "" for role, index in header.columns.items()}
    check_cells(row, place)
    return row
