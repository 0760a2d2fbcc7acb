"""A distance matrix as a heat map."""

from __future__ import annotations

import os
from typing import Any

from loglist.genomes._errors import GenomeError, counted
from loglist.genomes._matrix_text import Matrix
from loglist.genomes._pictures.canvas import canvas, shortened

# With more genomes than these, there is no room for the numbers in the cells, or for the names.
_MOST_NUMBERED = 40
_MOST_NAMED = 150
_LONGEST_NAME = 50
# In inches.
_CELL = 0.32
_LARGEST = 13.0


def draw_heat_map(matrix: Matrix, path: str | os.PathLike[str]) -> None:
    # Imported after canvas, which explains how to install matplotlib (and with it NumPy) if it is missing.
    import matplotlib
    import numpy
    from matplotlib.ticker import MaxNLocator

    if not matrix.names:
        raise GenomeError("a matrix without genomes has no picture")
    distances = numpy.array(matrix.distances, dtype="float32")
    if matrix.to is None:
        rows = columns = similar_side_by_side(distances)
    else:
        rows, columns = numpy.argsort(distances[:, 0], kind="stable").tolist(), [0]
    cells = distances[numpy.ix_(rows, columns)]
    height = min(_CELL * len(rows), _LARGEST if len(rows) <= _MOST_NAMED else _LARGEST / 2)
    width = height if matrix.to is None else 2 * _CELL
    greatest = max(1.0, float(numpy.nanmax(cells)))
    with canvas(path, width, height) as figure:
        axes = figure.add_axes((0, 0, 1, 1))
        colours = matplotlib.colormaps["YlGnBu"].with_extremes(bad="#bbbbbb")
        image = axes.imshow(
            cells, cmap=colours, vmin=0, vmax=greatest, aspect="auto", origin="upper", interpolation="nearest"
        )
        axes.set_title(_title(matrix), loc="left", fontsize=11, fontweight="bold", pad=10)
        _name_rows(axes, matrix, rows, spacing=72 * height / len(rows))
        if len(rows) <= _MOST_NUMBERED:
            _write_numbers(axes, matrix, rows, columns, greatest)
        bar = figure.add_axes((1 + 0.2 / width, 0, 0.15 / width, min(1, 3 / height)))
        figure.colorbar(image, cax=bar, label="moves", ticks=MaxNLocator(6, integer=True))


def similar_side_by_side(distances: Any) -> list[int]:
    """An order that keeps each single-linkage cluster together. O(n²).

    It is the order in which Prim's algorithm reaches the genomes, starting from the most distant one.
    """
    import numpy

    far = float(numpy.nanmax(distances)) + 1
    known = numpy.nan_to_num(distances, nan=far)
    order = [int(known.sum(axis=1).argmax())]
    nearest = numpy.full(len(known), numpy.inf)
    waiting = numpy.ones(len(known), dtype=bool)
    while len(order) < len(known):
        waiting[order[-1]] = False
        nearest = numpy.minimum(nearest, known[order[-1]])
        ties = numpy.flatnonzero(waiting & (nearest == nearest[waiting].min()))
        order.append(int(ties[known[order[-1], ties].argmin()]))
    return order


def _title(matrix: Matrix) -> str:
    remarks = ["grey: cannot be compared"] * bool(matrix.failures)
    remarks += ["some are upper bounds"] * (matrix.distances != matrix.lower_bounds)
    title = f"{counted(len(matrix.names), 'genome')} by {matrix.model}"
    return f"{title} ({'; '.join(remarks)})" if remarks else title


def _name_rows(axes: Any, matrix: Matrix, rows: list[int], spacing: float) -> None:
    """``spacing`` is the distance between two rows, in points."""
    font = min(9.0, 0.8 * spacing)
    names = shortened([matrix.names[row] for row in rows], _LONGEST_NAME) if len(rows) <= _MOST_NAMED else []
    across = names if matrix.to is None else shortened([matrix.to], _LONGEST_NAME)
    axes.set_yticks(range(len(names)), names, fontsize=font)
    # Slanted names are easier to read, but need more room.
    slant = (
        {"rotation": 50, "ha": "right", "rotation_mode": "anchor"} if spacing > 2 * font else {"rotation": 90}
    )
    axes.set_xticks(range(len(across)), across, fontsize=font, **slant)
    axes.tick_params(length=0)


def _write_numbers(axes: Any, matrix: Matrix, rows: list[int], columns: list[int], greatest: float) -> None:
    font = 8 if greatest < 100 else 6.5 if greatest < 1000 else 5.5 if greatest < 10_000 else 4
    for down, row in enumerate(rows):
        for across, column in enumerate(columns):
            distance = matrix.distances[row][column]
            if distance is not None:
                text = f"{'' if distance == matrix.lower_bounds[row][column] else '≤'}{distance}"
                colour = "white" if distance > 0.55 * greatest else "black"
                axes.text(across, down, text, ha="center", va="center", fontsize=font, color=colour)
