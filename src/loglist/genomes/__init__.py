"""Read genomes from files, and compare their gene orders by rearrangements."""

from loglist.genomes._comparison import Comparison, compare
from loglist.genomes._dcj.move import DcjMove
from loglist.genomes._errors import GenomeError, GenomeWarning
from loglist.genomes._genome import Genome
from loglist.genomes._matrix import DistanceMatrix, distance_matrix
from loglist.genomes._reading import read_genomes

__all__ = [
    "Comparison",
    "DcjMove",
    "DistanceMatrix",
    "Genome",
    "GenomeError",
    "GenomeWarning",
    "compare",
    "distance_matrix",
    "read_genomes",
]
