"""Which moves to make on a shape. Short sequences are searched for, and long ones are read from a table."""

from __future__ import annotations

import sys
from functools import cache
from importlib.resources import files
from itertools import count
from string import ascii_lowercase, digits
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._transpositions.shape_search import Cuts

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import OutOfSteps, ShapeSearch
else:
    from loglist.sorting._transpositions.shape_search import OutOfSteps, ShapeSearch

TABLE_NAME = "sequences.txt"
_NUMERALS = digits + ascii_lowercase

# Enough for every shape of nine edges, so that permutations of eight get a shortest scenario.
REMAINDER_STEPS = 2000


def search_three_cycles(shape: bytes, gains: int, waste: int) -> list[Cuts] | None:
    """Moves that close ``gains`` of a shape's 3-cycles, leave 3-cycles only and waste ``waste`` at most."""
    cycles_left = len(shape) // 3 - gains
    return (
        ShapeSearch(cycles_left, sys.maxsize, odd_only=True).find(shape, waste) if cycles_left >= 0 else None
    )


@cache
def three_for_two(shape: bytes) -> list[Cuts] | None:
    return search_three_cycles(shape, gains=2, waste=1)


# The case analysis lists every shape that can be asked for, so this cache is bounded.
@cache
def eleven_for_eight(shape: bytes) -> list[Cuts] | None:
    """At most 11 moves for 8 gains on a canonical shape of unoriented 3-cycles, if such are known."""
    written = table().get(encode(shape))
    if written is None:
        return search_three_cycles(shape, gains=3, waste=1)
    return [(i, j, k) for i, j, k in map(decode, written.split())]


def shortest_finish(shape: bytes) -> list[Cuts] | None:
    """The fewest moves that close every edge, or None if a short search does not find them."""
    search = ShapeSearch(0, REMAINDER_STEPS, odd_only=False)
    try:
        return next(moves for slack in count() if (moves := search.find(shape, slack)) is not None)
    except OutOfSteps:
        return None


@cache
def table() -> dict[str, str]:
    lines = files(__package__).joinpath(TABLE_NAME).read_text("ascii").splitlines()
    return dict(line.split(" ", 1) for line in lines if not line.startswith("#"))


def encode(edges: bytes | Cuts) -> str:
    return "".join([_NUMERALS[edge] for edge in edges])


def decode(word: str) -> bytes:
    return bytes(map(_NUMERALS.index, word))
