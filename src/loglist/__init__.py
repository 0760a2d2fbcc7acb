"""A drop-in ``list`` on which edits, range arithmetic and ranks all cost O(log n)."""

from loglist._backends.protocol import Backend
from loglist._core import Handle, LinkCutForest, LogList
from loglist._fold import Fold
from loglist._loader import COMPILED
from loglist._protocols import LogSequence, RichLogSequence

__version__ = "0.3.0"

__all__ = [
    "COMPILED",
    "Backend",
    "Fold",
    "Handle",
    "LinkCutForest",
    "LogList",
    "LogSequence",
    "RichLogSequence",
]
