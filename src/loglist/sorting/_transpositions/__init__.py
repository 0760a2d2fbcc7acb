"""Sorting by transpositions. docs/transpositions.md explains the method and its guarantees."""
