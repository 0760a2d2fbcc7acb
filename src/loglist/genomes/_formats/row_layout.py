"""Finds how a file without ``>`` lines is laid out: titles, a header row, a column of names."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from loglist.genomes._errors import Place, quoted
from loglist.genomes._formats.cells import DELIMITERS, Row, split_row, without_padding
from loglist.genomes._formats.text import MOST_TITLES, note_title
from loglist.genomes._genes import reads_as_integer

Line = tuple[Place, str]

_NAME_HEADINGS = {"", "name", "names", "genome", "species", "taxon", "organism", "strain", "sample"}
_ORDER_HEADINGS = {"genes", "order", "gene order", "gene_order", "blocks", "permutation"}
_WORD = re.compile(r'[^ \t,;"\[\]$|@*]+')
# A damaged number must be refused as such, and never be taken for a name or a title.
_LIKE_NUMBERS = re.compile(
    r"[-+\u2010-\u2015\u2212\d.,;()\[\]{}$|@*' \t]*|[-+]?(?:nan|inf|infinity|n/a)", re.I
)
_SAMPLE = 1000


class Columns(NamedTuple):
    name: int | None
    genes: list[int]
    width: int

    def of(self, row: Row, place: Place) -> Row:
        """The row's name, if there is one, and then its genes."""
        if len(row.cells) > self.width:
            raise place.error(f"this row has {len(row.cells)} cells, but the header has {self.width}")
        wanted = self.genes if self.name is None else [self.name, *self.genes]
        cells = [row.cells[index] if index < len(row.cells) else "" for index in wanted]
        return Row(without_padding(cells), row.delimiter)


class Layout(NamedTuple):
    """``start`` is the first row that holds an order."""

    start: int
    numeric: bool
    named: bool
    columns: Columns | None = None


def looks_like_name(cell: str) -> bool:
    return not _LIKE_NUMBERS.fullmatch(cell) and not all(map(reads_as_integer, _words(cell)))


def find_layout(lines: Sequence[Line]) -> Layout:
    samples = (_words(lines[index][1]) for index in (-1, len(lines) // 2, (len(lines) - 1) // 2))
    numeric = any(2 * sum(map(reads_as_integer, words)) >= len(words) for words in samples)
    start = _count_number_titles(lines) if numeric else _count_word_titles(lines)
    for place, text in lines[:start]:
        note_title(text, place)
    header = _header(lines, start)
    if header is not None:
        if columns := _numbered_columns(header, lines[start - 1][0]):
            return Layout(start, numeric, columns.name is not None, columns)
        if header.cells[0].lower() in {*_NAME_HEADINGS, "id"}:
            return Layout(start, numeric, named=True)
    body = lines[start:]
    return Layout(start, numeric, _numbers_are_named(body) if numeric else _words_are_named(body))


def is_only_a_header(lines: Sequence[Line]) -> bool:
    """Whether the file ends with a row such as ``name,g1,g2``, below nothing but titles."""
    last = lines[-1][1].lower()
    if len(lines) > MOST_TITLES or _LIKE_NUMBERS.fullmatch(last) or last.count('"') % 2:
        return False
    cells = _row((lines[-1][0], last)).cells
    headings = [cell for cell in cells if cell not in {*_NAME_HEADINGS, "id"}]
    if not headings or not any(set(cells) - set(headings)):
        return False
    stem = headings[0].rstrip("0123456789")
    numbered = headings[:2] in ([f"{stem}{n}", f"{stem}{n + 1}"][: len(headings)] for n in (0, 1))
    if not ((numbered and stem.rstrip(" _").isalpha()) or set(headings) <= _ORDER_HEADINGS):
        return False
    # A genome may be called "sample", and then it shares its genes with the rows above.
    return all(_unsigned(_words(text.lower())).isdisjoint(headings) for _, text in lines[:-1])


def require_one_separator(lines: Sequence[Line]) -> None:
    """Refuse a row with two kinds of delimiter, because its name could end at either."""
    users = {_row(line).delimiter: line[0] for line in lines}
    used = [separator for separator in DELIMITERS if separator in users]
    if len(used) < 2:
        return
    for line in lines:
        row = _row(line)
        for other in used:
            if row.delimiter in used and other != row.delimiter and any(other in cell for cell in row.cells):
                raise line[0].error(
                    f"this row mixes a {DELIMITERS[row.delimiter]} with the {DELIMITERS[other]}s that "
                    f"separate line {users[other].line}; use one separator, and put a name that holds "
                    "another in quotation marks"
                )


def _words(text: str) -> list[str]:
    """The first words of a line, which are enough to recognise it."""
    return [match[0].strip("()") for match in islice(_WORD.finditer(text), _SAMPLE)]


def _row(line: Line) -> Row:
    return split_row(line[1], line[0])


def _first_cell(line: Line) -> str:
    if _LIKE_NUMBERS.fullmatch(line[1]):
        return ""
    return next(filter(None, _row(line).cells), "")


def _count_number_titles(lines: Sequence[Line]) -> int:
    """Above numbered genes, a title or header starts with a word that no run of numbers follows."""
    last_width = len(_words(lines[-1][1]))
    for index, line in enumerate(lines[: min(len(lines) - 1, MOST_TITLES)]):
        if _numbers_the_columns(line, lines[index + 1]):
            return index + 1
        if not looks_like_name(_first_cell(line)):
            return index
        row = _row(line)
        words = _words(line[1])
        mixed = any(separator in row.cells[0] for separator in DELIMITERS)
        if mixed and len(words) == last_width > 1 and all(map(reads_as_integer, words[1:])):
            # This is a genome. A stray delimiter has put most of its genes in the first cell.
            return index
        rest = _words(" ".join(row.cells[1:]))
        integers = sum(map(reads_as_integer, rest))
        fills_table = integers and len(rest) + 1 == last_width and (row.delimiter != " " or len(rest) == 1)
        if fills_table or (integers > 1 and 2 * integers > len(rest)):
            return index
    return min(len(lines) - 1, MOST_TITLES)


def _numbers_the_columns(line: Line, following: Line) -> bool:
    """Whether this is a header such as ``genome,1,2,3``, or the ``,0,1,2`` of a data frame."""
    if line[1].lstrip(" ")[:1].isdigit():
        return False
    row = _row(line)
    if len(row.cells) < 2 or row.cells[0].lower() not in _NAME_HEADINGS:
        return False
    below = _row(following).cells
    first = 0 if row.cells[1] == "0" else 1
    counts_up = all(cell == str(number) for number, cell in enumerate(row.cells[1:], first))
    return counts_up and len(below) == len(row.cells) and bool(row.cells[0] or below[0])


def _unsigned(words: list[str]) -> set[str]:
    return {word.lstrip("+-\u2212\u2013") for word in words}


def _count_word_titles(lines: Sequence[Line]) -> int:
    """Above named genes, a title or header is a row whose words occur in no later row."""
    genes = [_unsigned(_words(text)) for _, text in lines[: 2 * MOST_TITLES]]
    for index, words in enumerate(genes[:MOST_TITLES]):
        if any(not words.isdisjoint(later) for later in genes[index + 1 :]):
            return index
    return 0


def _header(lines: Sequence[Line], start: int) -> Row | None:
    """The last title, if it has a cell for each column below."""
    if start == 0:
        return None
    header, first = _row(lines[start - 1]), _row(lines[start])
    fits = header.delimiter == first.delimiter != " " and len(header.cells) >= len(first.cells) > 1
    return header if fits else None


def _numbered_columns(header: Row, place: Place) -> Columns | None:
    """Headings such as ``g1`` and ``g2`` say which columns hold genes, and in what order."""
    matches = [re.fullmatch(r"([^0-9]*)([0-9]{1,9})", heading.lower()) for heading in header.cells]
    genes = sorted((int(match[2]), index) for index, match in enumerate(matches) if match)
    stems = {match[1] for match in matches if match}
    if len(stems) != 1 or len(genes) < 2 or len(dict(genes)) < len(genes):
        return None
    others = [index for index, match in enumerate(matches) if not match]
    # A heading that says "name" is the best choice, and an empty one the next.
    others.sort(
        key=lambda index: (header.cells[index].lower() not in _NAME_HEADINGS, not header.cells[index])
    )
    for index in others[1:]:
        place.note(f"skipped the column {quoted(header.cells[index])}, because its heading is not numbered")
    return Columns(others[0] if others else None, [index for _, index in genes], len(header.cells))


def _numbers_are_named(lines: Sequence[Line]) -> bool:
    """A word before the numbers is a name, if every row has one."""
    worded = [line for line in lines if looks_like_name(_first_cell(line))]
    if not worded:
        return False
    place, cell, row = worded[0][0], _first_cell(worded[0]), _row(worded[0])
    if 2 * len(worded) <= len(lines) or (len(lines) == 1 and row.delimiter == " "):
        return False
    if len(worded) < len(lines):
        place = next(line[0] for line in lines if not looks_like_name(_first_cell(line)))
        raise place.error(
            "this row has no name, unlike the others; if its first number is its name, "
            "add a header row that starts with 'name'"
        )
    if all(_may_end_in_gene(_row(line)) for line in lines):
        raise place.error(
            f"{quoted(cell)} may be a name, or a name and a gene; use one separator throughout, "
            "or add a header row that starts with 'name'"
        )
    return True


def _may_end_in_gene(row: Row) -> bool:
    """In ``mouse 3,1,2`` the 3 is probably no part of the name."""
    name, genes = _words(row.cells[0]), " ".join(row.cells[1:]).replace("-", "").replace("+", "").split()
    if row.delimiter not in DELIMITERS or len(name) < 2 or not re.fullmatch(r"[-+]?[0-9]{1,9}", name[-1]):
        return False
    number = abs(int(name[-1]))
    return str(number) not in genes and number < len(genes) + len(name)


def _words_are_named(lines: Sequence[Line]) -> bool:
    """Beside named genes, the first column names the genomes if its cells differ and none is a gene."""
    firsts: set[frozenset[str]] = set()
    others: set[str] = set()
    for line in lines:
        cells = [cell for cell in _row(line).cells if cell]
        firsts.update(frozenset(_unsigned(cell.split())) for cell in cells[:1])
        others |= _unsigned(" ".join(cells[1:]).split())
    named = len(firsts) > 1 and bool(others) and not any(words <= others for words in firsts)
    if named:
        Place(lines[0][0].file).note("the first column is read as the genomes' names")
    return named
