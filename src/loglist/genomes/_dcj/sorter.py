"""A shortest DCJ scenario between genomes with the same genes, on one log-list.

A move that makes a missing adjacency of the goal is always optimal. The list is needed only to tell what kind
of move that is. It holds both ends of every gene, so a reversal does not have to change signs:

    cap ends cap ... cap ends cap    mark    ends mark length ... ends mark length
    the linear chromosomes                   the circles

A *cap* stands for a telomere, and is numbered and mated like an end. In the list, caps and marks are all
-1, so that one ``argmin`` finds where a chromosome stops. Mates meet at odd positions, called *gaps*: the
end at position r lies at gap ``r | 1``, and to its left if r is even.

An excised circle goes back at once, as in Kováč, Warren, Braga and Stoye. The goal's genes are numbered in
order, so the mate of the circle's greatest end lies outside it, unless the goal has circles of its own.
"""

from array import array
from collections.abc import Callable
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.genomes._views import ints_of
    from loglist.sorting._arrays import Arena, Ints

# As in KINDS.
REVERSAL, TRANSLOCATION, FUSION, FISSION, EXCISION, INTEGRATION, CIRCULARIZATION, LINEARIZATION = range(8)
PROBES = cython.declare(Int, 24)


def mates_along(chromosomes: Any, circles: Any, mates: list[int]) -> list[int]:
    """Fill in the mates. A chromosome lists the end by which each of its genes is entered."""
    for index in range(len(chromosomes)):
        last: Int = -1
        entry: Int
        for entry in chromosomes[index]:
            mates[entry] = last
            if last >= 0:
                mates[last] = entry
            last = entry ^ 1
        if last >= 0:
            first: Int = chromosomes[index][0]
            mates[last] = -1
            if circles[index]:
                mates[first], mates[last] = last, first
    return mates


@cython.final
@cython.cclass
class DcjSorter:
    """``now`` and ``goal`` give each end's mate, or -1 at a telomere."""

    _arena: Arena
    _now: Ints
    _goal: Ints
    _first_cap: Int
    _next_cap: Int
    _fissions: list[int]
    _sequence: Any
    # Of the caps and the even ends. An odd end lies beside its gene's other one.
    _handles: list[Any]
    # After most moves we know the position of the end that is joined next, which saves a look-up.
    _known_end: Int
    _known_position: Int
    _probed: Int
    # The position of the mark that the circles lie behind.
    _border: Int
    _chromosomes: Int
    _steps: Ints
    _written: Int

    def __init__(self, now: list[int], goal: list[int], make_sequence: Callable[[list[int]], Any]) -> None:
        spare = [-1] * (now.count(-1) + goal.count(-1))
        self._arena = Arena()
        self._now, self._goal = self._arena.copy_of(now + spare), self._arena.copy_of(goal + spare)
        self._first_cap = self._next_cap = len(now)
        self._chromosomes = 0
        self._fissions = []
        row, values = self._laid_out()
        self._sequence = make_sequence(values)
        self._known_end = -1
        self._handles = [None] * (self._next_cap + 1)
        handles = self._sequence.handles()
        end: Int
        for end in row:
            handle = next(handles)
            if end & 1 == 0 or end >= self._first_cap:
                self._handles[end] = handle

    def run(self, progress: Callable[[int, int], object]) -> Any:
        """Five numbers a move: its kind, and p, x, q, y. It cuts p from x and q from y, and joins p to q."""
        # Each move makes an adjacency of the goal.
        steps = array("i", [0]) * (5 * (self._next_cap // 2))
        self._steps, self._written = ints_of(steps), 0
        # With these out of the way, no circle has to open into a chromosome of its own.
        for first in self._fissions:
            self._join(first)
        end: Int
        for end in range(self._first_cap):
            if end & 2047 == 0:
                progress(end, self._first_cap)
            if self._now[end] != self._goal[end]:
                self._join(end)
        return steps[: self._written]

    @cython.cfunc
    def _laid_out(self) -> tuple[list[int], list[int]]:
        """The end at each position, or -1; and the values of the list."""
        now, placed = self._now, self._arena.zeros(self._first_cap)
        row: list[int] = []
        end: Int
        for end in range(self._first_cap):
            if now[end] < 0:
                cap = self._new_chromosome()
                row.append(cap)
                last = self._walk(end, placed, row)
                row.append(cap + 1)
                self._mate(now, cap, end)
                self._mate(now, cap + 1, last)
        goal_telomeres = [each for each in range(self._first_cap) if self._goal[each] < 0]
        if self._chromosomes == 1 and len(goal_telomeres) == 2 and self._far_end(row[0]) == row[-1]:
            # This costs no more than closing the two paths apart, and spares one line a fission and a fusion.
            self._mate(self._goal, row[0], goal_telomeres[0])
            self._mate(self._goal, row[-1], goal_telomeres[1])
        for end in range(self._first_cap, self._next_cap):
            if self._goal[end] < 0:
                self._mate(self._goal, end, self._far_end(end))
        for end in goal_telomeres:
            if self._goal[end] < 0:
                # Both ends of this path are the goal's telomeres, so it takes an empty chromosome's caps.
                last = self._far_end(end)
                cap = self._new_chromosome()
                row += (cap, cap + 1)
                self._mate(now, cap, cap + 1)
                self._mate(self._goal, cap, end)
                self._mate(self._goal, cap + 1, last)
                self._fissions.append(end)
        if self._chromosomes == 1 and self._goal[row[-1]] == 0:
            # The sorted part should grow from the left, or ``_probe`` finds only sorted ends behind a circle.
            row.reverse()
        self._border = len(row)
        row.append(-1)
        values = row.copy()
        for end in range(self._border):
            if row[end] >= self._first_cap:
                values[end] = -1
        for end in range(0, self._first_cap, 2):
            if not placed[end]:
                start = len(row)
                self._walk(end, placed, row)
                values += [*row[start:], -1, len(row) - start]
                row += (-1, -1)
                self._chromosomes += 1
        return row, values

    @cython.cfunc
    @cython.exceptval(check=False)
    def _new_chromosome(self) -> Int:
        """The first of its two caps."""
        self._chromosomes += 1
        self._next_cap += 2
        return self._next_cap - 2

    @cython.cfunc
    def _walk(self, end: Int, placed: Ints, row: list[int]) -> Int:
        """Append a chromosome's ends to the row, and return the last."""
        last: Int = end
        while end >= 0 and not placed[end]:
            last = end ^ 1
            placed[end] = placed[last] = 1
            row.append(end)
            row.append(last)
            end = self._now[last]
        return last

    @cython.cfunc
    @cython.exceptval(check=False)
    def _far_end(self, end: Int) -> Int:
        """The other end of a path that also lacks its mate in the goal."""
        end = self._now[end]
        while self._goal[end] >= 0:
            end = self._now[self._goal[end]]
        return end

    @cython.cfunc
    @cython.exceptval(check=False)
    def _mate(self, mates: Ints, one: Int, other: Int) -> Void:
        mates[one], mates[other] = other, one

    @cython.cfunc
    def _join(self, p: Int) -> None:
        """Give an end its mate in the goal."""
        sequence = self._sequence
        q: Int = self._goal[p]
        at_p: Int = self._known_position if p == self._known_end else self._position(p)
        at_q: Int = self._position(q)
        self._known_end = -1
        if at_q < at_p:
            p, q, at_p, at_q = q, p, at_q, at_p
        i, j = at_p | 1, at_q | 1
        stop = self._stop(i)
        face_same_way: bool = (at_p ^ at_q) & 1 == 0
        if j <= stop and at_p < i and q < self._first_cap:
            self._known_end, self._known_position = q ^ 1, i + 1
        if j <= stop and face_same_way:
            self._record(REVERSAL, p, q)
            sequence.reverse(i, j)
        elif j <= stop:
            x, y = self._now[p], self._now[q]
            outer: Int = x if at_p & 1 else p
            whole: bool = outer >= self._first_cap and (y if at_p & 1 else q) >= self._first_cap
            self._record(FISSION if i > self._border else CIRCULARIZATION if whole else EXCISION, p, q)
            self._settle_circle(i, j, stop, p if at_p & 1 else x, y if at_p & 1 else q)
        elif j > self._border:
            self._record(self._integration_at(p, i), p, q)
            mark = self._stop(j)
            length: Int = sequence[mark + 1]
            self._resize(stop, length)
            del sequence[mark : mark + 2]
            self._chromosomes -= 1
            self._integrate(mark - length, mark, at_q, at_p)
        else:
            self._record(self._exchange_between(p, q), p, q)
            if face_same_way:
                sequence.reverse(i, j)
            else:
                sequence.swap(i, stop + 1, j, self._stop(j) + 1)

    @cython.cfunc
    def _settle_circle(self, start: Int, stop: Int, host_stop: Int, first: Int, following: Int) -> None:
        """Integrate the new circle in the range, or else put it aside.

        Its ends begin with ``first``, and ``following`` lies at ``stop``.
        """
        sequence = self._sequence
        at_inner: Int
        at_outer: Int
        at_inner, at_outer = self._probe(start, stop, host_stop, first, following)
        if at_inner < 0:
            at_inner = sequence.argmax(start, stop)
            self._probed = sequence[at_inner]
            at_outer = self._position(self._goal[self._probed])
        inner = self._probed
        outer: Int = self._goal[inner]
        if at_outer < stop + 2:
            self._known_end = -1
        if start <= at_outer < stop:
            self._resize(host_stop, start - stop)
            sequence.move(start, stop, len(sequence))
            sequence.extend([-1, stop - start])
            self._chromosomes += 1
            return
        gap = at_outer | 1
        self._record(self._integration_at(outer, gap), inner, outer)
        if gap > self._border or start > self._border:
            new_stop = self._stop(gap)
            if new_stop != host_stop:
                # The later one goes first, because the earlier one may move the border.
                self._resize(max(host_stop, new_stop), stop - start if new_stop > host_stop else start - stop)
                self._resize(min(host_stop, new_stop), start - stop if new_stop > host_stop else stop - start)
        self._integrate(start, stop, at_inner, at_outer)

    @cython.cfunc
    def _probe(self, start: Int, stop: Int, host_stop: Int, inside: Int, outside: Int) -> tuple[int, int]:
        """The positions of an end in the circle, kept as ``_probed``, and of its mate outside; or -1.

        In a small circle most ends qualify. Behind a large circle, most ends are the mates of such ends. So a
        few look-ups on both sides nearly always find one, and the list does not have to keep its maxima.
        """
        now, goal = self._now, self._goal
        for step in range(PROBES):
            if start + step < stop:
                if now[inside] != goal[inside]:
                    found = self._position(goal[inside])
                    if not start <= found < stop:
                        self._probed = inside
                        return start + step, found
                inside = now[inside] if step & 1 else inside ^ 1
            if stop + step < host_stop:
                if now[outside] != goal[outside]:
                    found = self._position(goal[outside])
                    if start <= found < stop:
                        self._probed = goal[outside]
                        return found, stop + step
                outside = now[outside] if step & 1 else outside ^ 1
        return -1, -1

    @cython.cfunc
    def _integrate(self, start: Int, stop: Int, at_inner: Int, at_outer: Int) -> None:
        """Open the range's circle at one end's gap and put it into the other's, so that the two meet."""
        sequence = self._sequence
        opening, gap = at_inner | 1, at_outer | 1
        if (at_inner ^ at_outer) & 1:
            if gap >= stop:
                sequence.swap(start, opening, stop, gap)
            else:
                sequence.swap(gap, start, opening, stop)
        elif gap >= stop:
            sequence.reverse(opening, gap)
            sequence.reverse(start, opening + gap - stop)
        else:
            sequence.reverse(gap, opening)
            sequence.reverse(gap + opening - start, stop)

    @cython.cfunc
    def _position(self, end: Int) -> Int:
        position: Int = self._sequence.rank(self._handles[end if end >= self._first_cap else end & ~1])
        if end & 1 and end < self._first_cap:
            return position + 1 if position & 1 else position - 1
        return position

    @cython.cfunc
    def _stop(self, gap: Int) -> Int:
        """The position of the cap or mark that closes the gap's chromosome."""
        if self._chromosomes == 1:
            return len(self._sequence) - 2
        stop: Int = self._sequence.argmin(gap, len(self._sequence))
        return stop

    @cython.cfunc
    def _resize(self, stop: Int, change: Int) -> None:
        if stop < self._border:
            self._border += change
        else:
            self._sequence[stop + 1] += change

    @cython.cfunc
    def _integration_at(self, end: Int, gap: Int) -> Int:
        if gap > self._border:
            return FUSION
        return LINEARIZATION if min(end, self._now[end]) >= self._first_cap else INTEGRATION

    @cython.cfunc
    def _exchange_between(self, p: Int, q: Int) -> Int:
        """The kind of a move between two linear chromosomes, of which one may be or become empty."""
        x, y = self._now[p], self._now[q]
        if max(min(p, x), min(q, y)) >= self._first_cap:
            return FISSION
        return FUSION if max(min(p, q), min(x, y)) >= self._first_cap else TRANSLOCATION

    @cython.cfunc
    def _record(self, kind: Int, p: Int, q: Int) -> None:
        x, y = self._now[p], self._now[q]
        self._mate(self._now, p, q)
        self._mate(self._now, x, y)
        steps, at = self._steps, self._written
        steps[at], steps[at + 1], steps[at + 2] = kind, self._uncapped(p), self._uncapped(x)
        steps[at + 3], steps[at + 4] = self._uncapped(q), self._uncapped(y)
        self._written += 5

    @cython.cfunc
    @cython.exceptval(check=False)
    def _uncapped(self, end: Int) -> Int:
        return end if end < self._first_cap else -1
