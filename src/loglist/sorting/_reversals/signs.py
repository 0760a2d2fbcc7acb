"""The signs under which an unsigned permutation needs the fewest signed reversals.

Hannenhalli and Pevzner showed that some best choice gives each strip of three or more elements the sign of
its direction, and gives both elements of a strip of two the same sign. So only the *short* strips, of one or
two elements, have a sign to choose.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._breakpoint_graph import BreakpointGraph
    from loglist.sorting._progress import Report
    from loglist.sorting._reversals.decomposition import Decomposition

MOST_SHORT_STRIPS = cython.declare(Int, 12)
_HURDLE_ROUNDS = cython.declare(Int, 8)


@cython.final
@cython.cclass
class SignChooser:
    """Works on a condensed copy: each long strip is one element, and a sorted prefix or suffix is dropped."""

    n: Int
    distance: Int
    lower_bound: Int
    _values: list[int]
    _arena: Arena
    _graph: BreakpointGraph
    _decomposition: Decomposition
    # For each value of the input: its value in the condensed copy, or 0 if it was dropped.
    _condensed: Ints
    _order: Ints
    # For each condensed value: its index, the direction of its strip, and, if the strip is short, the strip's
    # first index and size.
    _places: Ints
    _directions: Ints
    _short_starts: Ints
    _short_sizes: Ints
    _signs: Ints
    _signed: Ints
    _best: Ints

    def __init__(self, values: list[int]) -> None:
        self._values = values
        self._arena = arena = Arena()
        self._condensed = arena.zeros(len(values) + 1)
        scratch = Arena()
        given, sizes = scratch.copy_of(values), scratch.zeros(len(values))
        self.n = n = self._condense(given, sizes)
        self._graph, self._decomposition = BreakpointGraph(n), Decomposition(n)
        self._order, self._signed, self._best = arena.zeros(n), arena.zeros(n), arena.zeros(n)
        self._places, self._directions = arena.zeros(n + 2), arena.zeros(n + 2)
        self._short_starts, self._short_sizes = arena.zeros(n + 2), arena.zeros(n + 2)
        self._signs = arena.zeros(n + 2)
        self.distance, self.lower_bound = n + 2, 0
        place: Int = 0
        for start in range(len(values)):
            size = sizes[start]
            for offset in range(size if size < 3 else 1):
                value = self._condensed[given[start + offset]]
                self._order[place], self._places[value] = value, place
                self._directions[value] = given[start + 1] - given[start] if size > 1 else 0
                self._short_starts[value], self._short_sizes[value] = place - offset, size if size < 3 else 0
                place += 1

    @cython.cfunc
    def _condense(self, given: Ints, sizes: Ints) -> Int:
        """Store each strip's size at its first index, renumber the values, and return how many remain."""
        condensed = self._condensed
        start: Int = 0
        stop: Int = len(self._values)
        while start < stop and given[start] == start + 1:
            start += 1
        while start < stop and given[stop - 1] == stop:
            stop -= 1
        lowest = start + 1
        while start < stop:
            size: Int = 1
            while start + size < stop and abs(given[start + size] - given[start + size - 1]) == 1:
                size += 1
            sizes[start] = size
            condensed[min(given[start], given[start + size - 1])] = 1
            if size == 2:
                condensed[max(given[start], given[start + 1])] = 1
            start += size
        count: Int = 0
        for value in range(lowest, stop + 1):
            count += condensed[value]
            condensed[value] = count
        return count

    def choose(self, largest_group: Int, longest_cycle: Int, first: Int, progress: Report) -> tuple[int, int]:
        """Make one attempt at better signs. Return the best distance and lower bound of all attempts."""
        n, signs = self.n, self._signs
        for value in range(1, n + 1):
            signs[value] = self._directions[value]
        self._decomposition.choose(self._order, signs, largest_group, longest_cycle, progress)
        self.lower_bound = max(self.lower_bound, n + 1 - self._decomposition.most_cycles)
        self._decomposition.take_short_cycles(longest_cycle, first, progress)
        for place in range(n):
            self._signed[place] = self._order[place] * signs[self._order[place]]
        distance = self._measure()
        self._orient_hurdles(distance)
        if self.distance > self.lower_bound:
            self._try_every_choice()
        return self.distance, self.lower_bound

    def signed_values(self) -> list[int]:
        """The given permutation with the best signs so far."""
        signed = []
        value: Int
        for value in self._values:
            condensed = self._condensed[value]
            signed.append(-value if condensed and self._best[self._places[condensed]] < 0 else value)
        return signed

    @cython.cfunc
    @cython.exceptval(check=False)
    def _measure(self) -> Int:
        distance = self._graph.distance(self._signed, self.n)
        if distance < self.distance:
            self.distance = distance
            for place in range(self.n):
                self._best[place] = self._signed[place]
        return distance

    @cython.cfunc
    @cython.exceptval(check=False)
    def _flip(self, value: Int) -> Void:
        start = self._short_starts[value]
        for place in range(start, start + self._short_sizes[value]):
            self._signed[place] = -self._signed[place]

    @cython.cfunc
    def _orient_hurdles(self, distance: Int) -> None:
        """Each round flips a different short strip in every hurdle, and is undone unless that helps."""
        graph, arena = self._graph, Arena()
        if not graph.run_count:
            return
        passed, flipped = arena.zeros(self.n + 1), arena.zeros(self.n + 1)
        for skipped in range(_HURDLE_ROUNDS):
            count: Int = 0
            for gap in range(graph.gap_count if graph.run_count else 0):
                name, value = graph.names[gap], (graph.extremities[2 * gap + 1] + 1) >> 1
                if name == gap:
                    passed[name] = 0
                if not graph.oriented[name] and graph.meetings[name] == 1 and self._short_sizes[value]:
                    if passed[name] == skipped:
                        flipped[count] = value
                        count += 1
                    passed[name] += 1
            if not count:
                return
            for strip in range(count):
                self._flip(flipped[strip])
            if self._measure() >= distance:
                for strip in range(count):
                    self._flip(flipped[strip])
            distance = self._measure()

    @cython.cfunc
    def _try_every_choice(self) -> None:
        """If there are few short strips, try all their signs. A Gray code needs only one flip for each."""
        arena = Arena()
        strips = arena.zeros(MOST_SHORT_STRIPS)
        count: Int = 0
        for value in range(1, self.n + 1):
            if self._short_sizes[value] and self._short_starts[value] == self._places[value]:
                if count == MOST_SHORT_STRIPS:
                    return
                strips[count] = value
                count += 1
        choices: Int = 1 << count
        for choice in range(1, choices):
            bit: Int = 0
            while not choice >> bit & 1:
                bit += 1
            self._flip(strips[bit])
            if self._measure() == self.lower_bound:
                break
        self.lower_bound = self.distance
