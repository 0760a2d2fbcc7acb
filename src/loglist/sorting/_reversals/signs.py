"""The signs under which an unsigned permutation needs the fewest signed reversals.

After Hannenhalli and Pevzner, some best choice gives a strip of three or more the sign of its direction, and
both elements of a strip of two the same sign. So only lone elements and strips of two are *open*.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._breakpoint_graph import BreakpointGraph
    from loglist.sorting._progress import Report
    from loglist.sorting._reversals.decomposition import Decomposition

MOST_OPEN_STRIPS = cython.declare(Int, 12)
_HURDLE_ROUNDS = cython.declare(Int, 8)


@cython.final
@cython.cclass
class SignChooser:
    """Works on a condensed permutation, in which a long strip is one element and the sorted ends are gone."""

    n: Int
    distance: Int
    lower_bound: Int
    _values: list[int]
    _arena: Arena
    _graph: BreakpointGraph
    _decomposition: Decomposition
    # By given value: its value when condensed, or 0.
    _condensed: Ints
    _order: Ints
    # By condensed value: its position from 0, its strip's direction, and the first position and size of its
    # strip if that is open.
    _places: Ints
    _directions: Ints
    _open_starts: Ints
    _open_sizes: Ints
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
        self._open_starts, self._open_sizes = arena.zeros(n + 2), arena.zeros(n + 2)
        self._signs = arena.zeros(n + 2)
        self.distance, self.lower_bound = n + 2, 0
        place: Int = 0
        for start in range(len(values)):
            size = sizes[start]
            for offset in range(size if size < 3 else 1):
                value = self._condensed[given[start + offset]]
                self._order[place], self._places[value] = value, place
                self._directions[value] = given[start + 1] - given[start] if size > 1 else 0
                self._open_starts[value], self._open_sizes[value] = place - offset, size if size < 3 else 0
                place += 1

    @cython.cfunc
    def _condense(self, given: Ints, sizes: Ints) -> Int:
        """Put each strip's size where it starts, number the values anew, and tell how many are left."""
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

    def choose(self, most_tried: Int, longest: Int, first: Int, progress: Report) -> tuple[int, int]:
        """Try for better signs, within the limits of ``Decomposition``. Return the best bounds so far."""
        n, signs = self.n, self._signs
        for value in range(1, n + 1):
            signs[value] = self._directions[value]
        self._decomposition.choose(self._order, signs, most_tried, longest, progress)
        self.lower_bound = max(self.lower_bound, n + 1 - self._decomposition.most_cycles)
        self._decomposition.take_short_cycles(longest, first, progress)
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
        start = self._open_starts[value]
        for place in range(start, start + self._open_sizes[value]):
            self._signed[place] = -self._signed[place]

    @cython.cfunc
    def _orient_hurdles(self, distance: Int) -> None:
        """Flip one open strip in every hurdle at once, a different one each round, where that pays."""
        graph, arena = self._graph, Arena()
        if not graph.run_count:
            return
        passed, flipped = arena.zeros(self.n + 1), arena.zeros(self.n + 1)
        for skipped in range(_HURDLE_ROUNDS):
            count: Int = 0
            for gap in range(graph.gap_count if graph.run_count else 0):
                name, value = graph.names[gap], (graph.ends[2 * gap + 1] + 1) >> 1
                if name == gap:
                    passed[name] = 0
                if not graph.oriented[name] and graph.meetings[name] == 1 and self._open_sizes[value]:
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
        """If few strips are open, go through their signs in the order of a Gray code."""
        arena = Arena()
        strips = arena.zeros(MOST_OPEN_STRIPS)
        count: Int = 0
        for value in range(1, self.n + 1):
            if self._open_sizes[value] and self._open_starts[value] == self._places[value]:
                if count == MOST_OPEN_STRIPS:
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
