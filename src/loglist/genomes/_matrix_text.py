"""A distance matrix as text, with names that break no table and run in no spreadsheet."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from loglist.genomes._errors import Place, listed

if TYPE_CHECKING:
    from loglist.genomes._matrix import DistanceMatrix

FORMATS = ("tsv", "csv", "phylip", "json")
_FORMULA_STARTS = ("=", "+", "-", "@")


def formatted(matrix: DistanceMatrix, format: str, bounds: bool) -> str:
    if format not in FORMATS:
        raise ValueError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    if format == "json":
        return _json(matrix)
    if format == "phylip":
        return _phylip(matrix)
    names = _safe_names(matrix.names, _csv_name if format == "csv" else _tsv_name)
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if format == "csv" else "\t", lineterminator="\n")
    writer.writerow(["genome", *names])
    writer.writerows([name, *row] for name, row in zip(names, _cells(matrix, bounds), strict=True))
    return text.getvalue()


def _json(matrix: DistanceMatrix) -> str:
    record = {
        "names": matrix.names,
        "distances": matrix.distances,
        "lower_bounds": matrix.lower_bounds,
        "model": matrix.model,
    }
    extras = {
        "failures": [{"pair": pair, "cause": cause} for pair, cause in matrix.failures.items()],
        "dropped": matrix.dropped,
    }
    return json.dumps(record | {key: value for key, value in extras.items() if value}) + "\n"


def _phylip(matrix: DistanceMatrix) -> str:
    """Strict PHYLIP where no name is over ten characters, and relaxed otherwise. No name is cut short."""
    names = _safe_names(matrix.names, _phylip_name)
    width = max([10, *map(len, names)])
    rows = (
        f"{name:<{width}} {' '.join(row)}" for name, row in zip(names, _cells(matrix, False), strict=True)
    )
    return "\n".join([str(len(names)), *rows, ""])


def _cells(matrix: DistanceMatrix, bounds: bool) -> Iterator[list[str]]:
    for distances, lower_bounds in zip(matrix.distances, matrix.lower_bounds, strict=True):
        yield [
            "NA" if upper is None else f"{lower}..{upper}" if bounds and lower != upper else str(upper)
            for upper, lower in zip(distances, lower_bounds, strict=True)
        ]


def _csv_name(name: str) -> str:
    name = re.sub(r"[\r\n]", " ", name)
    # A leading apostrophe makes a spreadsheet take the cell as text.
    return "'" + name if name.lstrip().startswith(_FORMULA_STARTS) else name


def _tsv_name(name: str) -> str:
    # Most tools that read TSV know no quoting.
    return _csv_name(name.replace("\t", " "))


def _phylip_name(name: str) -> str:
    """Spaces would end the name, and the punctuation would break the tree that is built from the matrix."""
    name = re.sub(r"[\s()\[\]:;,'\"]", "_", name)
    return "_" + name if not name or name.startswith(_FORMULA_STARTS) else name


def _safe_names(names: Sequence[str], make_safe: Callable[[str], str]) -> list[str]:
    """A name that was safe already is kept, and no two names become one."""
    taken = {name for name in names if make_safe(name) == name}
    results, changes = [], []
    for name in names:
        safe = stem = make_safe(name)
        if safe != name:
            copy = 1
            while safe in taken:
                copy += 1
                safe = f"{stem}_{copy}"
            taken.add(safe)
            changes.append(f"{name!r} as {safe}")
        results.append(safe)
    if changes:
        Place().note(f"to keep the table safe, wrote {listed(changes, 5)}")
    return results
