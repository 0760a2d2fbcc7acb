"""The loops that a matrix spends its time in, compiled where they can be."""

from typing import TYPE_CHECKING

from loglist._loader import COMPILED

if COMPILED and not TYPE_CHECKING:
    from loglist.genomes._compiled import Cells, mark_repeats, picked_cells
else:
    from loglist.genomes._distances.cells import Cells, picked_cells
    from loglist.genomes._distances.matching import mark_repeats

__all__ = ["Cells", "mark_repeats", "picked_cells"]
