"""Mauve's ``.backbone``. Each row is a block, and each genome has two columns for the block's ends."""

import re
from collections.abc import Iterator

from loglist.genomes._annotation.chromosome import Annotation, Gene
from loglist.genomes._errors import Place, counted, quoted
from loglist.genomes._formats.cells import delimiter_of, table_cells, without_padding
from loglist.genomes._formats.coordinates import Collector, as_coordinate, coordinate
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import is_table_row

_HEADER = re.compile(
    r"^(?=.*\d[_ ]?right[_ ]?end\b).*\d[_ ]?left[_ ]?end\b|^.*\w_leftend\b", re.MULTILINE | re.IGNORECASE
)
_HEADING = re.compile(r"(.+?)[_ ]?(left|right)[_ ]?end", re.IGNORECASE)
_MINUS_SIGNS = ("-", "\u2212", "\u2013")

# For each genome, the columns of its left and right ends.
_Columns = dict[str, tuple[int, int]]


def is_backbone(source: Source) -> bool:
    return _header_line(source) > 0 or _has_headerless_rows(source)


def read_backbone(source: Source) -> Iterator[Annotation]:
    """Blocks are numbered by their row. Mauve joins a genome's contigs, so each has one chromosome."""
    collector = Collector(source.place)
    header_line = _header_line(source)
    columns: _Columns = {}
    delimiter, width, blocks = "", 0, 0
    for number, line in source.lines():
        if number < header_line or not (number == header_line or is_table_row(line)):
            continue
        place = source.at(number)
        delimiter = delimiter or delimiter_of(line.strip())
        cells = without_padding(
            table_cells(line.lstrip("# ") if number == header_line else line, delimiter, place)
        )
        if not columns:
            width = len(cells)
            columns = (
                _columns(cells, place)
                if header_line
                else {f"seq{n}": (2 * n, 2 * n + 1) for n in range(width // 2)}
            )
            for genome in columns:
                collector.chromosome(genome, "")
            if header_line:
                continue
        if len(cells) > width or len(cells) <= max(map(max, columns.values())):
            raise place.error(f"this row has {counted(len(cells), 'cell')}, but the first row has {width}")
        blocks += 1
        for genome, (left, right) in columns.items():
            if block := _block(str(blocks), cells[left], cells[right], place):
                collector.add(genome, "", block)
    return collector.annotations()


def _header_line(source: Source) -> int:
    """0 if there is no header."""
    header = _HEADER.search(source.head) if "left" in source.head.lower() else None
    return source.head.count("\n", 0, header.start()) + 1 if header else 0


def _has_headerless_rows(source: Source) -> bool:
    """The original Mauve writes no header. Its numbers come in pairs, and are too large to be genes."""
    rows = [line.split() for line in source.sample(20) if len(line) < 10_000]
    if len(rows) < 2 or len(rows[0]) < 4 or any(len(row) != len(rows[0]) or len(row) % 2 for row in rows):
        return False
    lengths = []
    for row in rows:
        for left, right in zip(row[::2], row[1::2], strict=True):
            start, stop = (as_coordinate(cell.removeprefix("-")) for cell in (left, right))
            if start is None or stop is None or start > stop or (left[0] == "-") != (right[0] == "-"):
                return False
            lengths.append(stop - start)
    first, second = ({cell.removeprefix("-") for cell in row} - {"0"} for row in rows[:2])
    return sum(lengths) > 20 * len(lengths) and 2 * len(first & second) < len(first)


def _columns(headings: list[str], place: Place) -> _Columns:
    ends: dict[str, dict[str, int]] = {}
    for index, heading in enumerate(headings):
        if match := _HEADING.fullmatch(heading):
            ends.setdefault(match[1], {})[match[2].lower()] = index
    if not ends or any(len(pair) < 2 for pair in ends.values()):
        raise place.error("each genome needs two columns, such as seq0_leftend and seq0_rightend")
    return {genome: (pair["left"], pair["right"]) for genome, pair in ends.items()}


def _block(name: str, left: str, right: str, place: Place) -> Gene | None:
    """Two zeros mean that the genome lacks the block, and negative ends mean the minus strand."""
    signs = [cell.startswith(_MINUS_SIGNS) for cell in (left, right)]
    start, stop = sorted(
        coordinate(cell[sign:], place) for cell, sign in zip((left, right), signs, strict=True)
    )
    if stop == 0:
        return None
    if signs[0] != signs[1]:
        raise place.error(f"the ends {quoted(left)} and {quoted(right)} of a block must have the same sign")
    return Gene(start, stop, signs[0], (name,), place.line, kind="block")
