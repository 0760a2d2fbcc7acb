"""Sorting a permutation of 3-cycles, by growing a set of crossing cycles until it has a good sequence."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from loglist.sorting._transpositions.shape_search import Cuts
from loglist.sorting._transpositions.shapes import canonical, shortest_loop

if TYPE_CHECKING:
    from loglist.sorting._transpositions.graph import CycleGraph

Sequences = Callable[[bytes], list[Cuts] | None]

# Sets without a sequence of their own always have one together, once they hold this many cycles.
CYCLES_TOGETHER = 8

_canonical = lru_cache(maxsize=4096)(canonical)


class TripleSorter:
    """Makes gaining moves, and the moves that ``sequences`` gives for a canonical shape.

    ``aside`` holds sets of unoriented cycles that have no sequence. Each is a permutation by itself,
    and no two cross. A move may change their shapes, so every move releases them all.
    """

    def __init__(self, graph: CycleGraph, sequences: Sequences) -> None:
        self.graph = graph
        self.sequences = sequences
        self.aside: list[set[int]] = []
        self.released: list[int] = []

    def run(self, edges: Iterable[int]) -> list[int]:
        """Close ``edges``, which must include every open one, and return those that stay aside."""
        while edges:
            self.released = []
            for edge in edges:
                while self.graph.is_open(edge) and not any(edge in each for each in self.aside):
                    self._grow(edge)
            edges = self.released
        return [edge for each in self.aside for edge in sorted(each)]

    def _grow(self, start: int) -> None:
        """From the cycle of ``start``, either gain or put more cycles aside. It takes nine at most."""
        graph = self.graph
        edges: list[int] = []
        newcomer: int | None = start
        while newcomer is not None:
            if graph.is_oriented(newcomer):
                graph.cut(*graph.cycle(newcomer))
                self._release()
                return
            shape, edges, positions = graph.shape(edges + graph.cycle(newcomer))
            if self._play(shape, edges):
                return
            gaps = _gaps_to_search(shape)
            newcomer = self._leaving(gaps, positions) if gaps else self._crossing_aside(edges, positions)
        self._put_aside(set(edges))

    def _play(self, shape: bytes, edges: list[int]) -> bool:
        standard, start = _canonical(shape)
        moves = self.sequences(standard)
        if moves is None:
            return False
        self.graph.play(edges[start:] + edges[:start], moves)
        self._release()
        return True

    def _leaving(self, gaps: list[tuple[int, int]], positions: list[int]) -> int:
        """An edge outside the gaps whose cycle has one inside: the greatest element there, plus one."""
        greatest = self.graph.order.max
        return int(max([greatest(positions[first] - 1, positions[stop] - 1) for first, stop in gaps])) + 1

    def _crossing_aside(self, edges: list[int], positions: list[int]) -> int | None:
        """An edge that was put aside and whose cycle crosses the set, if there is one."""
        for each in self.aside:
            others = sorted(each.difference(edges))
            gap = {edge: bisect(positions, self.graph.pos(edge)) % len(edges) for edge in others}
            for edge in others:
                if any(gap[other] != gap[edge] for other in self.graph.cycle(edge)):
                    return edge
        return None

    def _put_aside(self, edges: set[int]) -> None:
        # A set that shares a cycle with the new one has been taken in whole.
        self.aside = [each for each in self.aside if each.isdisjoint(edges)] + [edges]
        # The largest first, so that no set takes part that could be spared: fewer cases for the table.
        together: list[int] = []
        for each in sorted(self.aside, key=len, reverse=True):
            together += each
            if len(together) >= 3 * CYCLES_TOGETHER:
                shape, together, _ = self.graph.shape(together)
                if not self._play(shape, together):
                    raise RuntimeError("loglist's table of transposition sequences is incomplete")
                return

    def _release(self) -> None:
        while self.aside:
            self.released += sorted(self.aside.pop())


@lru_cache(maxsize=4096)
def _gaps_to_search(shape: bytes) -> list[tuple[int, int]]:
    """The shortest loop's gaps, as ranges of edges; the other gaps if the loop runs round the ends."""
    size = len(shape)
    # The loop is chosen on the canonical shape, as the case analysis chooses it.
    standard, start = _canonical(shape)
    gaps = {(gap + start) % size for gap in shortest_loop(standard)}
    if size - 1 in gaps:
        gaps = set(range(size)) - gaps
    firsts = sorted(gap for gap in gaps if gap - 1 not in gaps)
    stops = sorted(gap + 1 for gap in gaps if gap + 1 not in gaps)
    return list(zip(firsts, stops, strict=True))
