"""Sorting by transpositions. docs/transpositions.md has the method and its guarantees."""

from loglist.sorting._transpositions._algorithms import sort_15, sort_1375
from loglist.sorting._transpositions._retries import improve

__all__ = ["improve", "sort_15", "sort_1375"]
