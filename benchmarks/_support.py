"""The inputs and figures that the benchmarks share with the tests."""

import sys
from pathlib import Path

# Not as tests.support: some peers install a package called tests, which would hide ours.
sys.path.append(str(Path(__file__).parents[1] / "tests"))

from support import forest_workloads, wider_variants
from support.hard_transpositions import UNORIENTED_FAMILIES
from support.sorting_inputs import PUBLISHED_MEANS

__all__ = ["PUBLISHED_MEANS", "UNORIENTED_FAMILIES", "forest_workloads", "wider_variants"]
