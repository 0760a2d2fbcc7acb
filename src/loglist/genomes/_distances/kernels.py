"""The loops that a matrix spends its time in, compiled where they can be."""

from typing import TYPE_CHECKING

from loglist._loader import COMPILED

if COMPILED and not TYPE_CHECKING:
    from loglist.genomes._compiled import Cells, GeneTable, picked_cells
else:
    from loglist.genomes._distances.cells import Cells, picked_cells
    from loglist.genomes._distances.gene_table import GeneTable

__all__ = ["Cells", "GeneTable", "picked_cells"]
