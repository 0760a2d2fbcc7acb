"""Exact sorting by block interchanges, after Christie.

Let x be the least misplaced value, and y any value that stands between position x and x itself while
y + 1 stands beyond x. One interchange then brings x home and y next to y + 1. Each of the two
adjacencies splits a cycle off the breakpoint graph, and no interchange adds more than two cycles, so
the scenario is a shortest one.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._move import Move
    from loglist.sorting._permutation import Permutation, SequenceFactory
    from loglist.sorting._progress import Report


@cython.final
@cython.cclass
class Interchanger:
    """One run, which may spend ``probes`` ranks on looking for y before it turns to range maxima.

    The greatest value before x is always a y, but a list that keeps maxima pays for them at every later
    edit. Searching by rank takes a few probes on most inputs and O(log n) at worst, so it is the fixed
    allowance of probes that keeps a run within O(n log n).
    """

    work: Permutation
    probes_left: Int
    # The search narrows inside < outside, which stand on the two sides of x, down to y and y + 1.
    inside: Int
    inside_place: Int
    outside: Int
    outside_place: Int

    def __init__(self, values: list[int], make_sequence: SequenceFactory, probes: Int) -> None:
        self.work, self.probes_left = Permutation(values, make_sequence), probes
        self.inside = self.inside_place = self.outside = self.outside_place = 0

    def run(self, progress: Report) -> list[Move]:
        work = self.work
        for x in range(1, work.n):
            occupant = work.at(x)
            if occupant != x:
                boundary = work.pos(x)
                self._find_crossing(x, occupant, boundary)
                work.interchange(x, self.inside_place + 1, boundary, self.outside_place)
            if x & 1023 == 1:
                progress(x, work.n)
        return work.moves

    @cython.cfunc
    def _find_crossing(self, x: Int, occupant: Int, boundary: Int) -> None:
        if self.probes_left <= 0:
            largest: Int = self.work.sequence.max(x - 1, boundary - 1)
            self.inside_place, self.outside_place = self.work.pos(largest), self.work.pos(largest + 1)
            return
        self.inside, self.inside_place = occupant, x
        self.outside = self.outside_place = self.work.n + 1
        if occupant == self.work.n or not self._probe(occupant + 1, boundary):
            return
        # Going on from the thinner side of the boundary nearly halves the ranks on random input.
        if not (x + self.work.n < 2 * boundary < 2 * self.work.n and self._gallop_down(x, boundary)):
            self._gallop_up(boundary)
        while self.inside + 1 < self.outside:
            self._probe((self.inside + self.outside) >> 1, boundary)

    @cython.cfunc
    def _gallop_up(self, boundary: Int) -> None:
        self.outside = self.outside_place = self.work.n + 1
        step: Int = 1
        while self.inside + step < self.outside and self._probe(self.inside + step, boundary):
            step *= 2

    @cython.cfunc
    def _gallop_down(self, x: Int, boundary: Int) -> bool:
        """Look for an inside value below an outside one, which may fail."""
        self.outside_place = (boundary + self.work.n + 1) >> 1
        self.outside = self.work.at(self.outside_place)
        step: Int = 1
        while self.outside - step > x:
            if self._probe(self.outside - step, boundary):
                return True
            step *= 2
        return False

    @cython.cfunc
    def _probe(self, value: Int, boundary: Int) -> bool:
        """Narrow the search at ``value``, and tell whether it stands before the boundary."""
        self.probes_left -= 1
        place = self.work.pos(value)
        if place < boundary:
            self.inside, self.inside_place = value, place
        else:
            self.outside, self.outside_place = value, place
        return place < boundary
