"""The user's own pairs of names: on each line a spelling, and then the name that it stands for."""

from loglist.genomes._errors import quoted
from loglist.genomes._formats.cells import delimiter_of, split_cells
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import check_readable, content_lines
from loglist.genomes._formats.tokens import without_comment
from loglist.genomes._genes import as_gene


def read_synonyms(source: Source) -> dict[str, str]:
    names: dict[str, str] = {}
    for place, line in content_lines(source.text(), source.place.file):
        text = without_comment(line, place).strip(" \t,;")
        check_readable(text, place)
        cells = [cell for cell in split_cells(text, delimiter_of(text), place) if cell.strip()]
        if len(cells) != 2:
            raise place.error(
                f"expected a spelling and then its name, not {quoted(text)}; "
                "put a tab or a comma between them if one has spaces"
            )
        spelling, name = (as_gene(cell, place) for cell in cells)
        if names.setdefault(spelling, name) != name:
            raise place.error(f"{quoted(spelling)} already stands for {quoted(names[spelling])}")
    return names
