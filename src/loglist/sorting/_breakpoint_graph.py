"""The breakpoint graph of a signed permutation, and its reversal distance in linear time.

The permutation is framed by 0 and n + 1. An element has two *extremities*: its tail and its head. The tail is
on the left if the element is positive. The head of v has the number 2v, and its tail 2v - 1.

- *Arc* v, for v in 0..n, joins the head of v to the tail of v + 1. It is *oriented* if the two elements
  differ in sign, and *closed* if its extremities touch.
- A *gap* is the boundary between two neighbouring elements. The graph has only the gaps that are
  breakpoints. They are numbered from the left, and gap g keeps its extremities in the *slots* 2g and 2g + 1.
- Arcs and gaps alternate along *cycles*, and cycles that cross form *components*. A cycle or a component is
  oriented if one of its arcs is.

For example, 0 -2 1 3 has three gaps, which form one cycle:

    element        0     -2      1      3
    extremities    0 |  4  3 |  1  2 |  5
    gap              0       1       2

An extension that includes this file needs only _cython.pxi and _arrays.pxi before it.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints


@cython.final
@cython.cclass
class BreakpointGraph:
    """Reusable arrays for permutations of up to ``capacity`` elements. No method allocates or checks input.

    A cycle or component is named by its first gap, and ``names`` holds that name for each gap. Read the gaps
    as a circle and skip those of oriented components: a *run* is then a stretch of gaps of one component.
    ``runs`` lists the component of each run, and ``meetings`` counts the runs of each component. A hurdle is
    a component with a single run.
    """

    _arena: Arena
    _slots: Ints
    _unfinished: Ints
    extremities: Ints
    names: Ints
    last_gaps: Ints
    oriented: Ints
    runs: Ints
    meetings: Ints
    gap_count: Int
    cycle_count: Int
    run_count: Int

    def __init__(self, capacity: Int) -> None:
        self._arena = arena = Arena()
        gaps = capacity + 1
        self._slots, self.extremities = arena.zeros(2 * gaps), arena.zeros(2 * gaps)
        self.names, self.last_gaps, self.oriented = arena.zeros(gaps), arena.zeros(gaps), arena.zeros(gaps)
        # These share an array, because the stack is empty by the time the runs are listed.
        self._unfinished = self.runs = arena.zeros(gaps)
        self.meetings = arena.zeros(gaps)

    @cython.cfunc
    @cython.exceptval(check=False)
    def distance(self, values: Ints, n: Int) -> Int:
        """Hannenhalli and Pevzner's breakpoints - cycles + hurdles + fortress, for ±1..±n in ``values``."""
        self._find_gaps(values, n)
        self.run_count = 0
        if self._name_cycles():
            return self.gap_count - self.cycle_count
        self._merge_crossing_cycles()
        self._list_unoriented_runs()
        hurdles: Int = 0
        for run in range(self.run_count):
            hurdles += self.meetings[self.runs[run]] == 1
        fortress: bool = hurdles & 1 == 1 and self.simple_hurdle() < 0
        return self.gap_count - self.cycle_count + hurdles + fortress

    @cython.cfunc
    @cython.exceptval(check=False)
    def _find_gaps(self, values: Ints, n: Int) -> Void:
        extremities, slots = self.extremities, self._slots
        left: Int = 0
        slot: Int = 0
        for place in range(n + 1):
            right: Int = values[place] if place < n else n + 1
            if right != left + 1:
                # A minus sign swaps head and tail: for x < 0, 2x ^ -1 is 2|x| - 1.
                # XOR avoids a branch on the sign, which the processor could not predict.
                head, tail = (2 * left) ^ (left >> 31), (2 * right - 1) ^ (right >> 31)
                extremities[slot], extremities[slot + 1] = head, tail
                slots[head], slots[tail] = slot, slot + 1
                slot += 2
            left = right
        self.gap_count = slot >> 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _name_cycles(self) -> bool:
        """Find the cycles. Return whether all are oriented, in which case there is no hurdle."""
        extremities, slots, names = self.extremities, self._slots, self.names
        gap_count = self.gap_count
        for gap in range(gap_count):
            names[gap] = -1
        cycles, all_oriented = 0, 1
        for first in range(gap_count):
            if names[first] >= 0:
                continue
            last: Int = first
            entered: Int = 0
            slot: Int = slots[extremities[2 * first + 1] ^ 1]
            while slot != 2 * first:
                names[slot >> 1] = first
                last = max(last, slot >> 1)
                entered |= slot
                slot = slots[extremities[slot ^ 1] ^ 1]
            # The cycle is oriented exactly if the walk entered some gap from the right, at an odd slot.
            names[first], self.last_gaps[first], self.oriented[first] = first, last, entered & 1
            all_oriented &= entered
            cycles += 1
        self.cycle_count = cycles
        return all_oriented == 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _merge_crossing_cycles(self) -> Void:
        """Form the components. A cycle crosses all that began after its first gap and is unfinished."""
        names, last_gaps, oriented, unfinished = self.names, self.last_gaps, self.oriented, self._unfinished
        top: Int = -1
        for gap in range(self.gap_count):
            cycle = names[gap]
            if cycle == gap:
                top += 1
                unfinished[top] = gap
                continue
            while unfinished[top] > cycle:
                inner, outer = unfinished[top], unfinished[top - 1]
                names[inner] = outer
                last_gaps[outer] = max(last_gaps[outer], last_gaps[inner])
                oriented[outer] |= oriented[inner]
                top -= 1
            if last_gaps[unfinished[top]] == gap:
                top -= 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _list_unoriented_runs(self) -> Void:
        names, oriented, runs, meetings = self.names, self.oriented, self.runs, self.meetings
        count: Int = 0
        previous: Int = -1
        for gap in range(self.gap_count):
            # Every name points leftwards, to a gap whose own name is final by now.
            name = names[names[gap]]
            names[gap] = name
            if not oriented[name] and name != previous:
                meetings[name] = 1 if name == gap else meetings[name] + 1
                runs[count] = previous = name
                count += 1
        if count > 1 and runs[0] == previous:
            meetings[previous] -= 1
            count -= 1
        self.run_count = count

    @cython.cfunc
    @cython.exceptval(check=False)
    def simple_hurdle(self) -> Int:
        """A hurdle whose removal would not make a hurdle of the component around it, or -1."""
        runs, count = self.runs, self.run_count
        for run in range(count):
            before, after = runs[run - 1 if run else count - 1], runs[run + 1 if run + 1 < count else 0]
            if self.meetings[runs[run]] == 1 and not (before == after and self.meetings[before] == 2):
                return runs[run]
        return -1
