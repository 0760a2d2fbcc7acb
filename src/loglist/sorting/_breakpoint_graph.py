"""The breakpoint graph of a signed permutation, and its reversal distance in linear time.

The permutation is framed by 0 and n + 1. *Arc* v, one of 0..n, joins the *ends* 2v (the head of v) and
2v + 1 (the tail of v + 1). A *gap* is a place where two ends meet; one that holds both ends of an arc is
no breakpoint, and is left out. The others are numbered from left to right, and gap g holds its ends in the
*slots* 2g and 2g + 1. Arcs and gaps alternate along *cycles*; cycles that cross form *components*. An arc
is *oriented* if its two elements differ in sign, and so is a cycle or component that has such an arc.

An extension that includes this file needs only _cython.pxi and _arrays.pxi before it.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints


@cython.final
@cython.cclass
class BreakpointGraph:
    """A workspace for permutations of up to ``capacity`` elements. No call allocates or checks its input.

    A cycle or component is named by its first gap. ``runs`` lists the unoriented components as a walk round
    the circle meets them, and ``meetings`` says how often it meets each.
    """

    _arena: Arena
    _slots: Ints
    _unfinished: Ints
    ends: Ints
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
        self._slots, self.ends = arena.zeros(2 * gaps), arena.zeros(2 * gaps)
        self.names, self.last_gaps, self.oriented = arena.zeros(gaps), arena.zeros(gaps), arena.zeros(gaps)
        # The stack is empty by the time the runs are listed.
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
        ends, slots = self.ends, self._slots
        left: Int = 0
        slot: Int = 0
        for place in range(n + 1):
            right: Int = values[place] if place < n else n + 1
            if right != left + 1:
                # The head of -x is the tail of x, and ~(-2x) is 2x - 1. Signs are too random to branch on.
                head, tail = (2 * left) ^ (left >> 31), (2 * right - 1) ^ (right >> 31)
                ends[slot], ends[slot + 1] = head, tail
                slots[head], slots[tail] = slot, slot + 1
                slot += 2
            left = right
        self.gap_count = slot >> 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _name_cycles(self) -> bool:
        """Whether every cycle is oriented, so that there is no hurdle to look for."""
        ends, slots, names = self.ends, self._slots, self.names
        gap_count = self.gap_count
        for gap in range(gap_count):
            names[gap] = -1
        cycles, all_oriented = 0, 1
        for first in range(gap_count):
            if names[first] >= 0:
                continue
            last: Int = first
            entered: Int = 0
            slot: Int = slots[ends[2 * first + 1] ^ 1]
            while slot != 2 * first:
                names[slot >> 1] = first
                last = max(last, slot >> 1)
                entered |= slot
                slot = slots[ends[slot ^ 1] ^ 1]
            # Only an oriented arc turns the walk round, so that it enters a gap from the right.
            names[first], self.last_gaps[first], self.oriented[first] = first, last, entered & 1
            all_oriented &= entered
            cycles += 1
        self.cycle_count = cycles
        return all_oriented == 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _merge_crossing_cycles(self) -> Void:
        """A cycle crosses whatever has begun since its own first gap and has not yet ended."""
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
