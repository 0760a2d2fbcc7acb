"""One row of a plain file or a spreadsheet, split into cells."""

import csv
import re
from typing import NamedTuple

from loglist.genomes._errors import Place
from loglist.genomes._formats.text import check_readable
from loglist.genomes._formats.tokens import unbracketed, without_comment

# A row is split at the first of these that it holds. The names are for messages.
DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma"}
SEPARATOR = re.compile(r"[ \t,;]")
# A row of plain numbers, which needs no splitting into cells.
PLAIN_ROW = re.compile(r"[-0-9 ]*|[-0-9,]*[0-9]")
_QUOTED = re.compile(r'"[^"]*"')
# A first cell may hold a '#', as in strain#2.
_NAME_WITH_HASH = re.compile(r' *"[^"]*"|[^\W\d][^\t,;#]*#[^ \t,;]+(?=[\t,;])')
_NAME_AND_COLON = re.compile(r'([^\t,;:"]+):[ \t]+(?=[-+\u2212\d\[(])')
_INNER_SEPARATOR = re.compile(r"[ \t,]")


class Row(NamedTuple):
    cells: list[str]
    delimiter: str

    def text(self, start: int, *, numeric: bool) -> str:
        """The cells from ``start`` on, as one line of genes."""
        cells = [cell for cell in self.cells[start:] if cell]
        if len(cells) < 2 or self.delimiter == " " or not _INNER_SEPARATOR.search("".join(cells)):
            return " ".join(cells)
        spaced = sum(1 for cell in cells if _INNER_SEPARATOR.search(cell.rstrip(" $@|*)")))
        if numeric or 2 * spaced >= len(cells):
            # Between runs of genes, a semicolon ends a chromosome.
            return (" ; " if self.delimiter == ";" and spaced else " ").join(cells)
        return " ".join(map(as_one_word, cells))


def as_one_word(cell: str) -> str:
    """Where each cell is one gene, "16S rRNA" becomes 16S_rRNA."""
    return re.sub(r"(?<=\w) +(?=\w)", "_", cell)


def row_text(line: str, place: Place) -> str:
    if PLAIN_ROW.fullmatch(line):
        return line
    name = _NAME_WITH_HASH.match(line) if "#" in line else None
    text = without_comment(line, place, name.end() if name else 0)
    check_readable(text, place)
    return text


def split_row(text: str, place: Place) -> Row:
    if labelled := _NAME_AND_COLON.match(text):
        return Row([labelled[1].strip(), text[labelled.end() :].strip()], ":")
    text = unbracketed(text)
    if text.count('"') % 2:
        raise place.error("a quotation mark is not closed; a cell may not span lines")
    bare = _QUOTED.sub("x", text).strip(" \t,;")
    delimiter = delimiter_of(bare)
    if delimiter == " ":
        return Row(text.replace('"', " ").strip(" \t,;").split(), " ")
    return Row(without_padding([cell.strip() for cell in split_cells(text, delimiter, place)]), delimiter)


def delimiter_of(text: str) -> str:
    return next((each for each in DELIMITERS if each in text), " ")


def split_cells(text: str, delimiter: str, place: Place) -> list[str]:
    if '"' not in text:
        return text.split(delimiter)
    try:
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise place.error(f"the row cannot be split into cells: {error}") from None


def table_cells(line: str, delimiter: str, place: Place) -> list[str]:
    """The cells of a table's row, without the spaces around them. A run of spaces is one delimiter."""
    if delimiter == " ":
        line = " ".join(line.split())
    return [cell.strip() for cell in split_cells(line, delimiter, place)]


def heading_key(heading: str) -> str:
    """A column's heading without case, spaces and punctuation."""
    return re.sub("[^a-z0-9]", "", heading.lower())


def without_padding(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip(",;"):
        cells.pop()
    return cells
