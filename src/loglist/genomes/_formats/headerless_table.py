"""Tables of coordinates that have no header: ntSynt's blocks, and the markers of syngraph or MCScanX."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import GenomeError, Place, counted, listed
from loglist.genomes._formats.cells import delimiter_of, table_cells, without_padding
from loglist.genomes._formats.coordinate_table import check_cells, gene_of_row
from loglist.genomes._formats.coordinates import Collector, as_coordinate, check_count, is_strand
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import note_title

_SAMPLE = 200
_MOST_TITLES = 5
_MOST_COLUMNS = 12
_NTSYNT = {"gene": 0, "genome": 1, "chromosome": 2, "start": 3, "end": 4, "strand": 5}
_NUMBER = re.compile(r"[-+\u2212\[({]*([0-9]+)[\])}$|@*]*")
# Headings such as g1 and g2 mean a table of gene orders.
_NUMBERED_HEADINGS = re.compile(r"\b(?P<stem>[^\W\d]+ ?)1\W+(?P=stem)2\b")
_ADD_HEADER = "add a header row, such as 'gene chr start end strand'"


class _Sample(NamedTuple):
    """The first rows of a table, below ``titles`` other lines. The end's column follows ``start``."""

    delimiter: str
    titles: int
    rows: list[list[str]]
    start: int

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def has_strands(self, index: int) -> bool:
        """A column that is all 1 or all H could as well name a chromosome."""
        cells = set(self.column(index))
        return all(map(is_strand, cells)) and (len(cells) > 1 or not cells.pop().isalnum())


def is_ntsynt(source: Source) -> bool:
    sample = _sample(source)
    return sample is not None and _is_ntsynt(sample)


def is_headerless_table(source: Source) -> bool:
    return _sample(source) is not None


def read_headerless_table(source: Source) -> Iterator[Annotation]:
    sample = _sample(source)
    assert sample is not None
    ntsynt = _is_ntsynt(sample)
    columns = _NTSYNT if ntsynt else _marker_columns(sample, source.place)
    rows: list[tuple[str, str, Gene]] = []
    titles, needed = sample.titles, max(columns.values()) + 1
    for place, line in source.table_rows():
        if titles:
            titles -= 1
            note_title(line, place)
            continue
        cells = _cells(line, sample.delimiter, place)
        if not needed <= len(cells) <= (_MOST_COLUMNS if ntsynt else needed):
            raise place.error(
                f"this row has {counted(len(cells), 'cell')}, but the first has {len(sample.rows[0])}"
            )
        row = {role: cells[index] for role, index in columns.items()}
        check_cells(row, place)
        gene = gene_of_row(row, place, "block" if ntsynt else "row")
        rows.append((row.get("genome", ""), row.get("chromosome", ""), gene))
        check_count(len(rows), place)
    if not ntsynt:
        rows = _with_roles_settled(rows, columns, source.place)
    collector = Collector(source.place)
    for genome, chromosome, gene in rows:
        collector.add(genome, chromosome, gene)
    return collector.annotations()


def _cells(line: str, delimiter: str, place: Place) -> list[str]:
    return without_padding(table_cells(line.lstrip("\t,;"), delimiter, place))


def _sample(source: Source) -> _Sample | None:
    """``None`` unless two neighbouring columns hold the starts and ends of genes."""
    lines = source.sample(_SAMPLE)
    if len(lines) < 2 or any(len(line) > 2000 or line.lstrip(' "').startswith(">") for line in lines):
        return None
    delimiter = delimiter_of(lines[len(lines) // 2].strip())
    try:
        rows = [_cells(line, delimiter, source.place) for line in lines]
    except GenomeError:
        return None
    titles = 0
    width = len(rows[len(rows) // 2])
    while titles < min(_MOST_TITLES, len(rows) - 2) and _is_title(rows[titles], width):
        if _NUMBERED_HEADINGS.search(lines[titles]):
            return None
        titles += 1
    # A damaged row must not hide the format. It is reported when the table is read.
    body = [row for row in rows[titles:] if len(row) == width]
    if not 3 <= width <= _MOST_COLUMNS or len(body) < max(2, 0.6 * (len(rows) - titles)):
        return None
    lengths = {index: length for index in range(width - 1) if (length := _relative_length(body, index))}
    return _Sample(delimiter, titles, body, min(lengths, key=lengths.__getitem__)) if lengths else None


def _is_title(row: list[str], width: int) -> bool:
    """A full row with one number is a damaged row, and must not be skipped."""
    return sum(as_coordinate(cell) is not None for cell in row) < (1 if len(row) == width else 2)


def _relative_length(rows: list[list[str]], start: int) -> float | None:
    """If these two columns may be starts and ends: a gene's typical length, relative to its position."""
    cells = ((as_coordinate(row[start]), as_coordinate(row[start + 1])) for row in rows)
    pairs = [(a, b) for a, b in cells if a is not None and b is not None]
    if len(pairs) < max(2, 0.9 * len(rows) - 1) or _median(abs(b - a) for a, b in pairs) < 5:
        return None
    # A cell with only a sign is a strand, so the table cannot hold gene orders.
    if not any(sign in rows[0] for sign in "+-") and _may_be_gene_orders(rows, start, pairs):
        return None
    return _median(abs(b - a) / max(a, b, 1) for a, b in pairs)


def _may_be_gene_orders(rows: list[list[str]], start: int, pairs: list[tuple[int, int]]) -> bool:
    """Gene numbers are small, or occur in the next row too. Neither is true of coordinates."""
    numbers = [[match[1] for cell in row if (match := _NUMBER.fullmatch(cell))] for row in rows]
    count = sum(map(len, numbers))
    if max(map(max, pairs)) <= 1.5 * count:
        return True
    if count == len(rows) * len(rows[0]) and (len(rows[0]) > 4 or any(a > b for a, b in pairs)):
        return True
    alike = 0
    for row, (own, below) in zip(rows, pairwise(numbers), strict=False):
        # One block may start where the last one ends, and 1 may be a strand.
        shared = set(own).intersection(below) - {row[start + 1], "1"}
        alike += len(shared) > 1 or (set(own) == set(below) and own != below)
    return 2 * alike >= len(rows)


def _median(values: Iterable[float]) -> float:
    ordered = sorted(values)
    return ordered[len(ordered) // 2]


def _is_ntsynt(sample: _Sample) -> bool:
    """Its first column numbers the blocks, and each block has a row for every genome."""
    if len(sample.rows[0]) < 6 or not sample.has_strands(5):
        return False
    blocks, genomes = sample.column(0), sample.column(1)
    has_ends = any(all(as_coordinate(row[index]) is not None for index in (0, 3, 4)) for row in sample.rows)
    return has_ends and len(set(blocks)) < len(blocks) and not any(map(str.isdigit, genomes))


def _marker_columns(sample: _Sample, place: Place) -> dict[str, int]:
    """If two columns have names, the first is taken for the gene. ``_with_roles_settled`` may swap them."""
    columns = {"start": sample.start, "end": sample.start + 1}
    others = [index for index in range(len(sample.rows[0])) if index not in columns.values()]
    strands = [index for index in others if sample.has_strands(index)]
    names = [index for index in others if index not in strands]
    # A number after the coordinates may be a length or a score.
    unclear = any(
        index > sample.start and re.fullmatch(r"[-+.\deE]+", sample.rows[0][index]) for index in names
    )
    if len(strands) > 1 or not 1 <= len(names) <= 2 or unclear:
        raise place.error(f"this is a table of coordinates, but its other columns are unclear; {_ADD_HEADER}")
    return (
        columns
        | dict(zip(("gene", "chromosome"), names, strict=False))
        | dict(zip(["strand"], strands, strict=False))
    )


def _with_roles_settled(
    rows: list[tuple[str, str, Gene]], columns: dict[str, int], place: Place
) -> list[tuple[str, str, Gene]]:
    """The column whose values repeat more is the chromosome."""
    genes, chromosomes = {gene.names[0] for *_, gene in rows}, {chromosome for _, chromosome, _ in rows}
    if "chromosome" in columns and len(genes) == len(chromosomes):
        raise place.error(f"this table does not show which column has the chromosomes; {_ADD_HEADER}")
    if 2 * max(len(genes), len(chromosomes)) <= len(rows):
        raise place.error(
            f"no column of this table seems to name the genes, because all their values repeat; {_ADD_HEADER}"
        )
    if len(genes) < len(chromosomes):
        columns = columns | {"gene": columns["chromosome"], "chromosome": columns["gene"]}
        rows = [("", gene.names[0], gene._replace(names=(name,))) for _, name, gene in rows]
        _note_several_species(genes, place)
    roles = ", ".join(sorted(columns, key=columns.__getitem__))
    place.note(f"the table has no header; its columns are read as {roles}")
    return rows


def _note_several_species(chromosomes: set[str], place: Place) -> None:
    """MCScanX keeps all species in one file, and calls their chromosomes at1, at2, vv1 and so on."""
    prefixes = sorted({name[:2] for name in chromosomes})
    if len(prefixes) > 1 and all(re.match(r"[A-Za-z]{2}(?:\d|chr|$)", name, re.I) for name in chromosomes):
        place.note(
            f"the file is read as one genome; if {listed(prefixes)} in its chromosomes' names stand for "
            "species, give each species a file of its own"
        )
