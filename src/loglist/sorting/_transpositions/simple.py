"""Converting to a simple permutation, whose cycles have two or three edges, and converting moves back."""

from array import array

import loglist._cython as cython

if not cython.compiled:
    from collections.abc import Sequence

    from loglist._cython import Int
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._move import TRANSPOSITION, Move, new_move
    from loglist.sorting._permutation import SequenceFactory
    from loglist.sorting._progress import Report


@cython.final
@cython.cclass
class Simplification:
    """A simple permutation with the same lower bound as a given unsorted one.

    Each strip becomes one element, and new elements split the long cycles into 3-cycles. Edges are numbered
    from left to right, from 0. ``_successors`` holds the successor of each, and ``_origins`` its position in
    the given permutation.
    """

    _arena: Arena
    _count: Int
    _successors: Ints
    _origins: Ints

    def __init__(self, values: list[int]) -> None:
        self._arena, scratch = Arena(), Arena()
        size = 2 * len(values) + 4
        slots, numbers = _linked_slots(values, scratch), scratch.zeros(size)
        _split_cycles(slots, size)
        self._count = 0
        for slot in range(size):
            numbers[slot] = self._count
            self._count += slots[slot] != 0
        self._successors, self._origins = self._arena.zeros(self._count), self._arena.zeros(self._count)
        for slot in range(size):
            if slots[slot]:
                self._successors[numbers[slot]] = numbers[slots[slot]]
                self._origins[numbers[slot]] = slot >> 1

    def successors(self) -> Sequence[int]:
        return array("i", [self._successors[edge] for edge in range(self._count)])

    def values(self) -> list[int]:
        """The permutation. The edge to the right of a value leads to the edge on the left of the next."""
        values = [0] * (self._count - 1)
        edge: Int = 0
        for value in range(1, self._count):
            values[self._successors[edge]] = value
            edge = self._successors[edge] + 1
        return values

    def map_back(self, moves: list[Move], make_sequence: SequenceFactory, progress: Report) -> list[Move]:
        """The same moves on the given permutation. Those that move only new elements are dropped."""
        origins = self._origins
        widths = make_sequence([origins[edge + 1] - origins[edge] for edge in range(self._count - 1)])
        width_of, move_widths = widths.sum, widths.move
        mapped = []
        for done in range(len(moves)):
            if not done & 1023:
                progress(done, len(moves))
            move: Move = moves[done]
            i, j, k = move._i, move._j, move._k
            first: Int = width_of(i - 1, j - 1)
            second: Int = width_of(j - 1, k - 1)
            if first and second:
                start: Int = origins[0] + width_of(0, i - 1)
                mapped.append(new_move(TRANSPOSITION, start, start + first, start + first + second, 0))
            move_widths(i - 1, j - 1, k - 1)
        return mapped


@cython.cfunc
def _linked_slots(values: list[int], arena: Arena) -> Ints:
    """The open edges' successors. Position p has slot 2p + 1, and slot 2p is free for a new edge."""
    n = len(values)
    slot_of = arena.zeros(n + 2)
    slot_of[n + 1] = 2 * n + 3
    for place in range(n):
        value: Int = values[place]
        slot_of[value] = 2 * place + 3
    slots = arena.zeros(2 * n + 4)
    for left in range(n + 1):
        slot = slot_of[left] + 2 if left else 3
        if slot_of[left + 1] != slot:
            slots[slot] = slot_of[left + 1]
    return slots


@cython.cfunc
def _split_cycles(slots: Ints, size: Int) -> None:
    """End each cycle after three edges. A new edge, just left of the third, starts a cycle of the rest."""
    seen = bytearray(size)
    for first in range(3, size, 2):
        if seen[first] or not slots[first]:
            continue
        start = first
        while True:
            last = slots[start]
            seen[last] = 1
            if slots[last] != first:
                last = slots[last]
                seen[last] = 1
            rest, slots[last] = slots[last], start
            if rest == first:
                break
            start = last - 1
            slots[start] = rest
