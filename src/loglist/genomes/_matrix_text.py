"""A distance matrix as text. Names are changed if they would break the table or run as a formula."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Protocol

from loglist.genomes._errors import GenomeError, Place, listed

MATRIX_FORMATS = ("tsv", "csv", "phylip", "json")
# A spreadsheet may split at commas, semicolons and tabs all at once, whichever the file was written with.
_FORMULA_START = re.compile(r"""(?:^|(?<=[,;\t]))(?=[\s"]*[-=+@])""")
_PHYLIP_WIDTH = 10


class Matrix(Protocol):
    """The fields of a ``DistanceMatrix``. Its module imports this one, so this one cannot import it."""

    @property
    def model(self) -> str: ...
    @property
    def names(self) -> list[str]: ...
    @property
    def to(self) -> str | None: ...
    @property
    def distances(self) -> list[list[int | None]]: ...
    @property
    def lower_bounds(self) -> list[list[int | None]]: ...
    @property
    def shared(self) -> list[list[int | None]]: ...
    @property
    def failures(self) -> dict[tuple[str, str], str]: ...
    @property
    def dropped(self) -> dict[str, list[str]]: ...


class _CellTexts(dict[int | None, str]):
    """Remembers the text of each number, because most distances occur many times."""

    def __missing__(self, cell: int | None) -> str:
        self[cell] = text = "NA" if cell is None else str(cell)
        return text


def matrix_text(matrix: Matrix, format: str, bounds: bool) -> str:
    check_matrix_format(format, matrix.to)
    if format == "json":
        return _json(matrix)
    if format == "phylip":
        return _phylip(matrix)
    separator = "," if format == "csv" else "\t"
    names = [
        _quoted(name, separator)
        for name in _safe_names(matrix.names, _csv_name if format == "csv" else _tsv_name)
    ]
    columns = names if matrix.to is None else [names[matrix.names.index(matrix.to)]]
    rows = (
        f"{name}{separator}{row}" for name, row in zip(names, _rows(matrix, separator, bounds), strict=True)
    )
    return "\n".join([separator.join(["genome", *columns]), *rows, ""])


def check_matrix_format(format: str, to: str | None) -> None:
    if format not in MATRIX_FORMATS:
        raise ValueError(f"unknown format {format!r}; choose from {', '.join(MATRIX_FORMATS)}")
    if format == "phylip" and to is not None:
        raise GenomeError("the phylip format needs all pairs; leave out --to, or choose tsv, csv or json")


def _json(matrix: Matrix) -> str:
    record = {
        "names": matrix.names,
        "distances": matrix.distances,
        "lower_bounds": matrix.lower_bounds,
        "model": matrix.model,
    }
    extras = {
        "shared": matrix.shared,
        "to": matrix.to,
        "failures": [{"pair": pair, "cause": cause} for pair, cause in matrix.failures.items()],
        "dropped": matrix.dropped,
    }
    return json.dumps(record | {key: value for key, value in extras.items() if value}) + "\n"


def _phylip(matrix: Matrix) -> str:
    """Strict PHYLIP where no name is over ten bytes, and relaxed otherwise. No name is cut short."""
    names = _safe_names(matrix.names, _phylip_name)
    sizes = [len(name.encode(errors="backslashreplace")) for name in names]
    if long := [name for name, size in zip(names, sizes, strict=True) if size > _PHYLIP_WIDTH]:
        Place().note(
            "PHYLIP's own programs cannot read this file, because they allow 10 bytes for a name; "
            f"shorten {listed(long, 3)}, or use a program that reads relaxed PHYLIP"
        )
    if matrix.failures:
        Place().note(
            "PHYLIP's own programs cannot read this file, because it has missing distances (NA); "
            "leave out the genomes that cannot be compared"
        )
    width = max([_PHYLIP_WIDTH, *sizes])
    rows = (
        f"{name}{' ' * (width - size)} {row}"
        for name, size, row in zip(names, sizes, _rows(matrix, " ", False), strict=True)
    )
    return "\n".join([str(len(names)), *rows, ""])


def _rows(matrix: Matrix, separator: str, bounds: bool) -> Iterator[str]:
    texts = _CellTexts()
    for distances, lower_bounds in zip(matrix.distances, matrix.lower_bounds, strict=True):
        if bounds and distances != lower_bounds:
            pairs = zip(distances, lower_bounds, strict=True)
            yield separator.join(
                [texts[upper] if lower == upper else f"{lower}..{upper}" for upper, lower in pairs]
            )
        else:
            yield separator.join(map(texts.__getitem__, distances))


def _quoted(name: str, separator: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="").writerow([name])
    return text.getvalue()


def _csv_name(name: str) -> str:
    # A leading apostrophe makes a spreadsheet take the cell as text.
    return _FORMULA_START.sub("'", re.sub(r"[\r\n]", " ", name))


def _tsv_name(name: str) -> str:
    # Most tools that read TSV know no quoting.
    return _csv_name(name.replace("\t", " "))


def _phylip_name(name: str) -> str:
    """Spaces would end the name, and the punctuation would break the tree that is built from the matrix."""
    name = re.sub(r"[\s()\[\]:;,'\"]", "_", name)
    return "_" + name if not name or _FORMULA_START.match(name) else name


def _safe_names(names: Sequence[str], make_safe: Callable[[str], str]) -> list[str]:
    """A name that is already safe stays as it is, and different names stay different."""
    taken = {name for name in names if make_safe(name) == name}
    results, changes = [], []
    for name in names:
        safe = stem = make_safe(name)
        if safe != name:
            suffix = 1
            while safe in taken:
                suffix += 1
                safe = f"{stem}_{suffix}"
            taken.add(safe)
            changes.append(f"{name!r} as {safe}")
        results.append(safe)
    if changes:
        Place().note(
            f"to keep names from breaking the table or running as formulas, wrote {listed(changes, 5)}"
        )
    return results
