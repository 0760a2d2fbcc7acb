"""Depth-first search for moves on a shape, which ``shapes`` defines."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Int64

    Cuts = tuple[int, int, int]


class OutOfSteps(Exception):
    """The search has visited as many shapes as it was allowed to."""


@cython.final
@cython.cclass
class ShapeSearch:
    """Looks for moves that leave only 3-cycles, and at most ``cycles_left`` of them, within ``steps`` visits.

    A move lowers the lower bound by one (it gains), keeps it, or raises it by one. Its *waste* is 0, 1 or 2
    accordingly. So the length of a sequence is the fall in the bound plus the total waste. With ``odd_only``,
    the shape must have no even cycle, and no move may make one.
    """

    cycles_left: Int
    steps: Int64
    odd_only: bool
    failed_with: dict[bytes, int]

    def __init__(self, cycles_left: Int, steps: Int64, odd_only: bool) -> None:
        self.cycles_left = cycles_left
        self.steps = steps
        self.odd_only = odd_only
        self.failed_with = {}

    @cython.ccall
    def find(self, shape: bytes, slack: Int) -> list[Cuts] | None:
        """Moves that waste at most ``slack`` in all, or None if there are none."""
        self.steps -= 1
        if self.steps < 0:
            raise OutOfSteps
        if self.failed_with.get(shape, -1) >= slack:
            return None
        cycles = Cycles(shape)
        if cycles.only_three_cycles and len(shape) <= 3 * self.cycles_left:
            return []
        for waste in range(min(slack, 1 if self.odd_only else 2) + 1):
            for cuts in cycles.moves(waste, self.odd_only):
                i, j, k = cuts
                rest = self.find(transposed(shape, i, j, k), slack - waste)
                if rest is not None:
                    return [cuts, *rest]
        self.failed_with[shape] = slack
        return None


@cython.final
@cython.cclass
class Cycles:
    """For each edge of a shape: its cycle, its place along that cycle, and the cycle's length."""

    size: Int
    cycle: bytearray
    place: bytearray
    length: bytearray
    only_three_cycles: bool
    only_odd: bool

    def __init__(self, shape: bytes) -> None:
        self.size = size = len(shape)
        self.cycle, self.place, self.length = bytearray(size), bytearray(size), bytearray(size)
        self.only_three_cycles = self.only_odd = True
        for first in range(size):
            if self.length[first]:
                continue
            length: Int = 1
            edge: Int = shape[first]
            while edge != first:
                length, edge = length + 1, shape[edge]
            for place in range(length):
                self.cycle[edge], self.place[edge], self.length[edge] = first, place, length
                edge = shape[edge]
            self.only_three_cycles &= length == 3
            self.only_odd &= length & 1 == 1

    @cython.ccall
    def moves(self, waste: Int, odd_only: bool) -> list[Cuts]:
        """The moves with that waste; ``odd_only`` leaves out those that cut one cycle into even ones."""
        found = []
        # Without even cycles, a move gains only by cutting one cycle three times.
        one_cycle: bool = waste == 0 and self.only_odd
        for i in range(self.size):
            for j in range(i + 1, self.size):
                if one_cycle and self.cycle[i] != self.cycle[j]:
                    continue
                for k in range(j + 1, self.size):
                    if one_cycle and self.cycle[i] != self.cycle[k]:
                        continue
                    if self._waste(i, j, k, odd_only) == waste:
                        found.append((i, j, k))
        return found

    @cython.cfunc
    def _waste(self, i: Int, j: Int, k: Int, odd_only: bool) -> Int:
        """The waste of a move: 1 - (odd cycles added) / 2. It is -1 if ``odd_only`` rules the move out."""
        if self.cycle[i] == self.cycle[j] == self.cycle[k]:
            first, second = self._distance_along(i, j), self._distance_along(i, k)
            if first > second:
                return 1
            odd: Int = (first & 1) + ((second - first) & 1) + ((self.length[i] - second) & 1)
            return -1 if odd_only and odd < 3 else 0 if odd > 1 else 1
        if self.cycle[i] == self.cycle[j]:
            return self._waste_of_two(i, j, k, odd_only)
        if self.cycle[j] == self.cycle[k]:
            return self._waste_of_two(j, k, i, odd_only)
        if self.cycle[k] == self.cycle[i]:
            return self._waste_of_two(k, i, j, odd_only)
        odd = (self.length[i] & 1) + (self.length[j] & 1) + (self.length[k] & 1)
        return 2 if odd > 1 else 1

    @cython.cfunc
    def _waste_of_two(self, a: Int, b: Int, other: Int, odd_only: bool) -> Int:
        """The part from ``a`` to ``b`` becomes a cycle, and the rest joins the cycle of ``other``."""
        part = self._distance_along(a, b)
        before: Int = (self.length[a] & 1) + (self.length[other] & 1)
        after: Int = (part & 1) + ((self.length[a] + self.length[other] - part) & 1)
        return 0 if after > before else 1 if after == before else 2

    @cython.cfunc
    def _distance_along(self, a: Int, b: Int) -> Int:
        distance: Int = self.place[b] - self.place[a]
        return distance if distance > 0 else distance + self.length[a]


@cython.ccall
def transposed(shape: bytes, i: Int, j: Int, k: Int) -> bytes:
    """The shape after the move that cuts edges ``i < j < k``, without the edges that it closes."""
    size = len(shape)
    successor = bytearray(shape)
    successor[i], successor[j], successor[k] = shape[k], shape[i], shape[j]
    order, new_position = bytearray(size), bytearray(size)
    count: Int = 0
    for position in range(size):
        edge = position
        if i <= position < k:
            edge += j - i if position < i + k - j else j - k
        if successor[edge] != edge:
            order[count], new_position[edge] = edge, count
            count += 1
    for position in range(count):
        order[position] = new_position[successor[order[position]]]
    del order[count:]
    return bytes(order)
