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

# Sets that have no sequence on their own always have one together, once they total this many cycles.
CYCLES_TOGETHER = 8

_canonical = lru_cache(maxsize=4096)(canonical)


class ThreeCycleSorter:
    """Makes gaining moves, and the moves that ``sequences`` gives for a canonical shape.

    ``aside`` holds sets of unoriented cycles that have no sequence. Each set is a whole permutation, and no
    two cross. A move may change their shapes, so after every move they are *released*, to be examined again.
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
        """Add crossing cycles to that of ``start``, up to nine in all. Then move, or put them aside."""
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
            intervals = _intervals_to_search(shape)
            newcomer = (
                self._leaving(intervals, positions) if intervals else self._crossing_aside(edges, positions)
            )
        self._put_aside(set(edges))

    def _play(self, shape: bytes, edges: list[int]) -> bool:
        standard, start = _canonical(shape)
        moves = self.sequences(standard)
        if moves is None:
            return False
        self.graph.play(edges[start:] + edges[:start], moves)
        self._release()
        return True

    def _leaving(self, intervals: list[tuple[int, int]], positions: list[int]) -> int:
        """An edge outside the intervals whose cycle has one inside: their greatest element, plus one."""
        greatest = self.graph.order.max
        return (
            int(max([greatest(positions[first] - 1, positions[stop] - 1) for first, stop in intervals])) + 1
        )

    def _crossing_aside(self, edges: list[int], positions: list[int]) -> int | None:
        """An edge that was put aside and whose cycle crosses the set, if there is one."""
        for each in self.aside:
            others = sorted(each.difference(edges))
            interval = {edge: bisect(positions, self.graph.pos(edge)) % len(edges) for edge in others}
            for edge in others:
                if any(interval[other] != interval[edge] for other in self.graph.cycle(edge)):
                    return edge
        return None

    def _put_aside(self, edges: set[int]) -> None:
        # An old set that shares a cycle with the new one is wholly contained in it.
        self.aside = [each for each in self.aside if each.isdisjoint(edges)] + [edges]
        # Taking the largest first uses no set that is not needed, so the table has fewer cases.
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
def _intervals_to_search(shape: bytes) -> list[tuple[int, int]]:
    """The shortest loop's intervals, as ranges of edges. If the loop wraps round, the other intervals."""
    size = len(shape)
    # The loop is chosen on the canonical shape, as the case analysis chooses it.
    standard, start = _canonical(shape)
    intervals = {(interval + start) % size for interval in shortest_loop(standard)}
    if size - 1 in intervals:
        intervals = set(range(size)) - intervals
    firsts = sorted(interval for interval in intervals if interval - 1 not in intervals)
    stops = sorted(interval + 1 for interval in intervals if interval + 1 not in intervals)
    return list(zip(firsts, stops, strict=True))
