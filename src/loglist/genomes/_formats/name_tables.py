"""The tables with which the user renames genes: synonyms and gene families."""

import re

from loglist.genomes._annotation.families import Families, GenomeColumn
from loglist.genomes._errors import quoted
from loglist.genomes._formats.cells import delimiter_of, heading_key, split_cells, table_cells
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import check_readable, content_lines, note_title
from loglist.genomes._formats.tokens import check_not_spreadsheet_error, without_comment
from loglist.genomes._genes import as_gene
from loglist.genomes._limits import MAX_FAMILY_MEMBERS

# Headings of a first column that names the families, without case and punctuation.
_FAMILY_HEADINGS = {
    "orthogroup",
    "hog",
    "og",
    "family",
    "genefamily",
    "group",
    "cluster",
    "gene",
    "name",
    "id",
}
# The other columns of OrthoFinder's N0.tsv that hold no genes.
_OTHER_HEADINGS = {"og", "genetreeparentclade"}
_NO_GENE = {"", "*", "-", ".", "NA", "N/A", "NaN", "nan", "None"}
# A row of OrthoFinder's Orthogroups.txt, which has no columns.
_LISTED_FAMILY = re.compile(r"([^\s,;:]+): +([^\t]*)")


def read_synonyms(source: Source) -> dict[str, str]:
    """Each line has a gene's old name, and then its new name."""
    names: dict[str, str] = {}
    for place, line in content_lines(source.text(), source.place.file):
        text = without_comment(line, place).strip(" \t,;")
        check_readable(text, place)
        cells = [cell for cell in split_cells(text, delimiter_of(text), place) if cell.strip()]
        if len(cells) != 2:
            raise place.error(
                f"expected an old name and a new name, not {quoted(text)}; "
                "put a tab or a comma between them if one has spaces"
            )
        spelling, name = (as_gene(cell, place) for cell in cells)
        if names.setdefault(spelling, name) != name:
            raise place.error(f"{quoted(spelling)} is already renamed to {quoted(names[spelling])}")
    return names


def read_families(source: Source) -> Families:
    """Each row is a family, and each column a genome. A family is named by its first cell."""
    sample = source.sample(20) or [""]
    is_list = all(map(_LISTED_FAMILY.fullmatch, sample))
    delimiter = delimiter_of(re.sub(r'"[^"]*"', "", "".join(sample)))
    columns: dict[int, GenomeColumn] = {}
    skipped: set[int] = set()
    headings: list[str] | None = [] if is_list else None
    count = 0
    for place, line in source.table_rows():
        check_readable(line.replace("\t", " "), place)
        cells = line.split(":", 1) if is_list else table_cells(line, delimiter, place)
        if headings is None:
            if sum(map(bool, cells)) < 2 and (" " in line.strip() or line.startswith("sep=")):
                note_title(line, place)
                continue
            # Any first row may be a header. Unless that is certain, it is read as a family too.
            headings = cells
            words = list(map(heading_key, cells))
            if words[0] in _FAMILY_HEADINGS:
                skipped = {0} | {index for index, word in enumerate(words) if word in _OTHER_HEADINGS}
                continue
        # The first genome may lack the family, or have several genes in it.
        first = cells[0].strip()
        is_named = first not in _NO_GENE and (0 in skipped or len(_members(first)) == 1)
        family = as_gene(first, place) if is_named else f"family_{place.line}"
        for index, cell in enumerate(cells):
            if index in skipped or (is_list and index == 0):
                continue
            check_not_spreadsheet_error(cell, place)
            if index not in columns:
                columns[index] = GenomeColumn(index + 1, headings[index] if index < len(headings) else "")
            for gene in _members(cell):
                columns[index].add(gene, family, place)
                count += 1
        if count > MAX_FAMILY_MEMBERS:
            raise place.error(f"a table of families may list at most {MAX_FAMILY_MEMBERS:,} genes")
    if not count:
        raise source.place.error("the file holds no gene family")
    return Families(list(columns.values()), source.place)


def _members(cell: str) -> list[str]:
    return [gene for gene in re.split(r"[\s,;]+", cell) if gene not in _NO_GENE]
