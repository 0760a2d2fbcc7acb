"""Exact sorting by block interchanges, after Christie.

Let x be the smallest misplaced value. Let y be any value that stands between position x and the element x,
such that y + 1 stands to the right of x. One interchange then puts x in its place and y just before y + 1.
Each of these two adjacencies adds a cycle to the breakpoint graph. No interchange can add more than two
cycles, so the scenario is a shortest one.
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
    """Sorts one permutation. It may ask for ``probes`` ranks to find y, and then uses range maxima.

    The greatest value before x is always a valid y, but a list that keeps maxima is slower at every later
    edit. A doubling search over ranks takes a few probes on most inputs, and O(log n) at worst. The limit on
    probes keeps the whole run within O(n log n).
    """

    permutation: Permutation
    probes_left: Int
    # Two values with inside < outside. The first stands left of x, and the second right of it. The search
    # narrows them down to y and y + 1.
    inside: Int
    inside_position: Int
    outside: Int
    outside_position: Int

    def __init__(self, values: list[int], make_sequence: SequenceFactory, probes: Int) -> None:
        self.permutation, self.probes_left = Permutation(values, make_sequence), probes
        self.inside = self.inside_position = self.outside = self.outside_position = 0

    def run(self, progress: Report) -> list[Move]:
        permutation = self.permutation
        for x in range(1, permutation.n):
            occupant = permutation.at(x)
            if occupant != x:
                boundary = permutation.pos(x)
                self._find_y(x, occupant, boundary)
                permutation.interchange(x, self.inside_position + 1, boundary, self.outside_position)
            if x & 1023 == 1:
                progress(x, permutation.n)
        return permutation.moves

    @cython.cfunc
    def _find_y(self, x: Int, occupant: Int, boundary: Int) -> None:
        if self.probes_left <= 0:
            largest: Int = self.permutation.sequence.max(x - 1, boundary - 1)
            self.inside_position, self.outside_position = (
                self.permutation.pos(largest),
                self.permutation.pos(largest + 1),
            )
            return
        self.inside, self.inside_position = occupant, x
        self.outside = self.outside_position = self.permutation.n + 1
        if occupant == self.permutation.n or not self._probe(occupant + 1, boundary):
            return
        # Starting from the side with fewer elements nearly halves the probes on random input.
        if not (
            x + self.permutation.n < 2 * boundary < 2 * self.permutation.n and self._gallop_down(x, boundary)
        ):
            self._gallop_up(boundary)
        while self.inside + 1 < self.outside:
            self._probe((self.inside + self.outside) >> 1, boundary)

    @cython.cfunc
    def _gallop_up(self, boundary: Int) -> None:
        self.outside = self.outside_position = self.permutation.n + 1
        step: Int = 1
        while self.inside + step < self.outside and self._probe(self.inside + step, boundary):
            step *= 2

    @cython.cfunc
    def _gallop_down(self, x: Int, boundary: Int) -> bool:
        """Pick a value right of x, and look for a smaller one left of x. Return whether one was found."""
        self.outside_position = (boundary + self.permutation.n + 1) >> 1
        self.outside = self.permutation.at(self.outside_position)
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
        position = self.permutation.pos(value)
        if position < boundary:
            self.inside, self.inside_position = value, position
        else:
            self.outside, self.outside_position = value, position
        return position < boundary
