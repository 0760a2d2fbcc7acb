"""Lists every shape that the 1.375 algorithm can meet, and so proves its bound and writes its table.

Run ``python -m loglist.sorting._transpositions.case_analysis FILE``.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement, count
from pathlib import Path
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._transpositions.sequences import encode, search_three_cycles
from loglist.sorting._transpositions.shape_search import Cuts
from loglist.sorting._transpositions.shapes import UNORIENTED, canonical, rotated, shortest_loop
from loglist.sorting._transpositions.three_cycles import CYCLES_TOGETHER, Sequences

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import Cycles, OutOfSteps, ShapeSearch, transposed
else:
    from loglist.sorting._transpositions.shape_search import Cycles, OutOfSteps, ShapeSearch, transposed

MOST_CYCLES = 9

HEADER = """\
# Written by case_analysis.py. Each line is a canonical shape that has no four moves with three gains,
# then its moves. A character is an edge's number in base 36; edges are renumbered after each move.
"""


def extensions(shape: bytes) -> set[bytes]:
    """The shapes that ``ThreeCycleSorter`` can reach by adding one unoriented cycle to ``shape``."""
    loop = shortest_loop(shape)
    return {
        _with_cycle(shape, intervals)
        for intervals in combinations_with_replacement(range(len(shape)), 3)
        if (0 < sum(interval in loop for interval in intervals) < 3 if loop else intervals[0] != intervals[2])
    }


def _with_cycle(shape: bytes, intervals: tuple[int, ...]) -> bytes:
    a, b, c = (interval + 1 + earlier for earlier, interval in enumerate(intervals))
    numbers = [edge for edge in range(len(shape) + 3) if edge not in (a, b, c)]
    grown = bytearray(len(shape) + 3)
    for edge, successor in zip(numbers, shape, strict=True):
        grown[edge] = numbers[successor]
    grown[a], grown[b], grown[c] = c, a, b
    return canonical(bytes(grown))[0]


def grow(sequences: Sequences) -> Iterator[tuple[set[bytes], set[bytes]]]:
    """For 1, 2, 3... cycles: the shapes that growing can reach, and those of them with no sequence."""
    shapes = {UNORIENTED}
    while shapes:
        stuck = {shape for shape in shapes if sequences(shape) is None}
        yield shapes, stuck
        shapes = {grown for shape in stuck for grown in extensions(shape)}


def combinations(parts: list[bytes]) -> set[bytes]:
    """All ways to nest or line up ``parts``, with repeats, that have enough cycles and need every part."""
    enough = 3 * CYCLES_TOGETHER
    found = set()
    # If no two parts cross, one of them lies in a single interval of the rest, so it can be added last.
    partial = {(part, len(part)) for part in parts}
    while partial:
        joined = {
            (_with_part(shape, part, interval, start), min(smallest, len(part)))
            for shape, smallest in partial
            for part in parts
            if len(shape) + len(part) - min(smallest, len(part)) < enough
            for interval in range(len(shape))
            for start in range(len(part))
        }
        found |= {shape for shape, _ in joined if len(shape) >= enough}
        partial = {(shape, smallest) for shape, smallest in joined if len(shape) < enough}
    return found


def _with_part(shape: bytes, part: bytes, interval: int, start: int) -> bytes:
    return canonical(rotated(shape, interval) + bytes([len(shape) + edge for edge in rotated(part, start)]))[
        0
    ]


def _search_eleven(shape: bytes) -> list[Cuts] | None:
    """Eleven moves with eight gains. Many first moves lead nowhere, so each gets a limit that grows."""
    cycles_left = len(shape) // 3 - 8
    # A shape can be sorted completely only if it is a whole permutation.
    if cycles_left < 0 or (cycles_left == 0 and shortest_loop(shape)):
        return None
    beginnings: list[tuple[bytes, list[Cuts]]] = []
    reached = _advance({shape: []}, waste=1)
    while reached:
        beginnings[:0] = reached.items()
        reached = _advance(reached, waste=0)
    for attempt in count():
        unfinished = []
        for state, moves in beginnings:
            try:
                rest = ShapeSearch(cycles_left, 300 * 4**attempt, odd_only=True).find(state, 2)
            except OutOfSteps:
                unfinished.append((state, moves))
                continue
            if rest is not None:
                return moves + rest
        beginnings = unfinished
        if not beginnings:
            break
    return None


def _advance(states: dict[bytes, list[Cuts]], waste: int) -> dict[bytes, list[Cuts]]:
    return {
        transposed(state, *cuts): [*moves, cuts]
        for state, moves in states.items()
        for cuts in Cycles(state).moves(waste, odd_only=True)
    }


def search_hard(shape: bytes) -> list[Cuts] | None:
    """What the table holds for a shape: eight moves with six gains, or else eleven with eight."""
    return search_three_cycles(shape, gains=6, waste=2) or _search_eleven(shape)


def write_table(report: Callable[[str], object]) -> str:
    lines = []

    def sequences(shape: bytes) -> list[Cuts] | None:
        moves = search_three_cycles(shape, gains=3, waste=1)
        if moves is None and (moves := search_hard(shape)) is not None:
            lines.append(" ".join([encode(shape), *map(encode, moves)]) + "\n")
        return moves

    parts = []
    for cycles, (shapes, stuck) in enumerate(grow(sequences), 1):
        aside = [shape for shape in stuck if not shortest_loop(shape)]
        report(
            f"{cycles} cycles: {len(shapes)} shapes, {len(stuck)} with no sequence, {len(aside)} put aside"
        )
        if stuck and cycles == MOST_CYCLES:
            raise SystemExit(f"growing does not end at {MOST_CYCLES} cycles")
        parts += aside
    together = combinations(parts)
    if not all(map(sequences, together)):
        raise SystemExit("some sets that are put aside have no sequence together")
    report(f"put aside together: {len(together)} shapes; in the table: {len(lines)}")
    return HEADER + "".join(sorted(lines, key=lambda line: (line.index(" "), line)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Regenerate the table of 11/8 sequences.")
    parser.add_argument("file", type=Path, help="where to write it")
    parser.parse_args().file.write_text(write_table(print), "ascii")
