"""Files with a genome or a gene on each line: plain files, Mauve's permutations, and spreadsheets."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from loglist.genomes._errors import Place, quoted
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._formats.cells import PLAIN_ROW, SEPARATOR, row_text, split_row
from loglist.genomes._formats.column import find_column, read_column
from loglist.genomes._formats.row_layout import (
    Layout,
    Line,
    find_layout,
    is_only_a_header,
    require_one_separator,
)
from loglist.genomes._formats.tokens import add_line
from loglist.genomes._genes import unsigned
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_GENOMES


def read_rows(scan: Callable[[], Iterator[Line]]) -> list[Genome]:
    """Each call of ``scan`` reads the lines again, so that millions of them are never held in a list."""

    def lines() -> Iterator[Line]:
        return ((place, row_text(line, place)) for place, line in scan())

    if column := find_column(lines()):
        return [read_column(lines(), column)]
    rows = _without_margin(list(islice(lines(), MAX_GENOMES + 1)))
    if len(rows) > MAX_GENOMES:
        raise rows[-1][0].error(f"a file may have at most {MAX_GENOMES:,} rows")
    if not rows or is_only_a_header(rows):
        return []
    layout = find_layout(rows)
    body = rows[layout.start :]
    if layout.named:
        require_one_separator(body)
    genomes = [_read_row(line, layout, number) for number, line in enumerate(body, 1)]
    if layout.named:
        last = genomes[-1]
        if layout.numeric and last.name.lower() in ("total", "totals", "sum"):
            raise last._place.error(f"{quoted(last.name)} looks like a row of totals; remove it")
        _check_no_gene_in_a_name(genomes, body)
    _check_not_transposed(genomes)
    return genomes


def _without_margin(lines: list[Line]) -> list[Line]:
    """Drop the empty columns to the left of a table."""
    margin = min((len(text) - len(text.lstrip("\t,;")) for _, text in lines), default=0)
    return [(place, text[margin:]) for place, text in lines] if margin else lines


def _read_row(line: Line, layout: Layout, number: int) -> Genome:
    place, text = line
    name = ""
    if layout.named or layout.columns or ",," in f",{text}" or not PLAIN_ROW.fullmatch(text):
        row = split_row(text, place)
        if layout.columns:
            row = layout.columns.of(row, place)
        if layout.named and row.cells:
            name = row.cells[0].removesuffix(":")
        if "" in row.cells[layout.named :]:
            place.note("skipped an empty cell before the last gene")
        text = row.text(int(layout.named), numeric=layout.numeric)
    builder = GenomeBuilder(name or str(number), place)
    add_line(builder, text, place, integers_only=layout.numeric)
    if not builder.size and line[1].strip() not in ("[]", "()"):
        raise place.error(f"{quoted(line[1].strip())} has no genes")
    return builder.finish()


def _check_no_gene_in_a_name(genomes: Sequence[Genome], lines: Sequence[Line]) -> None:
    """Refuse ``man;1`` as a name if its row lacks the gene 1 and a neighbouring row has that gene."""
    for index, (genome, (place, text)) in enumerate(zip(genomes, lines, strict=True)):
        *start, gene = map(unsigned, SEPARATOR.split(genome.name))
        if not start or f'"{genome.name}"' in text:
            continue
        if _has_gene(genomes[index - 1], gene) and not _has_gene(genome, gene):
            raise place.error(
                f"the name {quoted(genome.name)} seems to end in the gene {quoted(gene)}; use one separator "
                "throughout, or put the name in quotation marks"
            )


def _has_gene(genome: Genome, gene: str) -> bool:
    # ``genome.genes`` would cache a tuple that is ten times the size of the text.
    return gene in map(unsigned, genome._text.split())


def _check_not_transposed(genomes: Sequence[Genome]) -> None:
    """Refuse a table in which the columns hold the same genes, and the rows do not."""
    width = len(genomes[0])
    if width < 2 or len(genomes) <= width or any(len(genome) != width for genome in genomes):
        return
    first, second = (
        {unsigned(genome._text.split(" ", 2)[column]) for genome in genomes} for column in (0, 1)
    )
    if first == second and len(first) == len(genomes):
        raise Place(genomes[0]._place.file).error(
            "each genome seems to be a column; transpose the table, so that each is a row"
        )
