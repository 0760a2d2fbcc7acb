"""A file that is a single order, with one gene a line."""

from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from loglist.genomes._errors import quoted
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._formats.cells import SEPARATOR, as_one_word
from loglist.genomes._formats.row_layout import Line, looks_like_name, note_titles
from loglist.genomes._formats.tokens import feed
from loglist.genomes._genes import is_integer, reads_as_integer, spelled, unsigned
from loglist.genomes._genome import Genome

_PADDING = ' \t,;"'
_HEADINGS = {"gene", "genes", "name", "names", "order", "gene_name", "gene_order", "symbol", "block"}
# No file holds so many orders of one element, so the rest need not be seen.
_SAMPLE = 200
_LONE_PER_CROWDED = 5


class Column(NamedTuple):
    titles: int
    numeric: bool


def find_column(lines: Iterator[Line]) -> Column | None:
    cells = [text.strip(_PADDING) for _, text in islice(lines, _SAMPLE)]
    return _column_of_numbers(cells) or _column_of_names(cells)


def read_column(lines: Iterator[Line], column: Column) -> Genome:
    note_titles(islice(lines, column.titles))
    builder: GenomeBuilder | None = None
    for place, text in lines:
        builder = builder or GenomeBuilder("1", place)
        cell = text.strip(_PADDING)
        gene = cell if column.numeric else as_one_word(cell)
        if SEPARATOR.search(gene):
            what = "number" if column.numeric else "gene"
            raise place.error(f"{quoted(cell)} is more than one {what}, unlike the other lines")
        if column.numeric and is_integer(gene := spelled(gene, place)):
            builder.add([gene], place)
        else:
            feed(builder, gene, place, integers_only=column.numeric)
    assert builder is not None
    return builder.finish()


def _column_of_numbers(cells: list[str]) -> Column | None:
    titles = numbers = 0
    for cell in cells:
        if not numbers and looks_like_name(cell):
            if sum(map(reads_as_integer, SEPARATOR.split(cell, 100))) > 1:
                return None
            titles += 1
        elif SEPARATOR.search(cell) or cell in ("[]", "()"):
            return None
        else:
            numbers += 1
    return Column(titles, numeric=True) if numbers > 1 else None


def _column_of_names(cells: list[str]) -> Column | None:
    """Lone names, of which a few may have a space, as "16S rRNA" has. A row's words would come again."""
    titles = len(list(takewhile(lambda cell: SEPARATOR.search(cell) or cell == "sep=", cells)))
    if titles < len(cells) and cells[titles].lower() in _HEADINGS:
        titles += 1
    lone = [unsigned(cell) for cell in cells[titles:] if not SEPARATOR.search(cell)]
    crowded = len(cells) - titles - len(lone)
    if sum(map(looks_like_name, lone)) < max(2, titles, _LONE_PER_CROWDED * crowded):
        return None
    words = (word for cell in filter(SEPARATOR.search, cells) for word in SEPARATOR.split(cell, 100))
    return Column(titles, numeric=False) if set(lone).isdisjoint(map(unsigned, words)) else None
