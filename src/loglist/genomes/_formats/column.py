"""A file that holds one genome, with a gene on each line."""

from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from loglist.genomes._errors import quoted
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._formats.cells import SEPARATOR, as_one_word
from loglist.genomes._formats.row_layout import Line, looks_like_name
from loglist.genomes._formats.text import note_title
from loglist.genomes._formats.tokens import add_line
from loglist.genomes._genes import is_integer, reads_as_integer, spelled, unsigned
from loglist.genomes._genome import Genome

_PADDING = ' \t,;"'
_HEADINGS = {"gene", "genes", "name", "names", "order", "gene_name", "gene_order", "symbol", "block"}
# If this many lines have one gene each, the file is not a list of genomes.
_SAMPLE = 200
# For each line of several words, there must be this many lines of one word.
_SINGLE_PER_SPACED = 5


class Column(NamedTuple):
    titles: int
    numeric: bool


def find_column(lines: Iterator[Line]) -> Column | None:
    cells = [text.strip(_PADDING) for _, text in islice(lines, _SAMPLE)]
    return _column_of_numbers(cells) or _column_of_names(cells)


def read_column(lines: Iterator[Line], column: Column) -> Genome:
    for place, text in islice(lines, column.titles):
        note_title(text, place)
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
            add_line(builder, gene, place, integers_only=column.numeric)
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
    """A few names may have a space, as in "16S rRNA". But if their words recur, the lines are genomes."""
    titles = len(list(takewhile(lambda cell: SEPARATOR.search(cell) or cell == "sep=", cells)))
    if titles < len(cells) and cells[titles].lower() in _HEADINGS:
        titles += 1
    single = [unsigned(cell) for cell in cells[titles:] if not SEPARATOR.search(cell)]
    spaced = len(cells) - titles - len(single)
    if sum(map(looks_like_name, single)) < max(2, titles, _SINGLE_PER_SPACED * spaced):
        return None
    words = (word for cell in filter(SEPARATOR.search, cells) for word in SEPARATOR.split(cell, 100))
    return Column(titles, numeric=False) if set(single).isdisjoint(map(unsigned, words)) else None
